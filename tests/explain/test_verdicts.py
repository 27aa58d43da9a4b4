"""What is said of the bottleneck and of who goes short."""

import pytest

import pyflow
from pyflow.explain.summary import verdict
from pyflow.problems.maxima import findings
from tests.problems.solving import solved, written


def said(document, **options):
    network, solution = solved(document)
    return " ".join(verdict(network, solution, findings(network, solution, **options)))


def towns(*edges, **demands):
    nodes = {name: {"demand": demand} for name, demand in demands.items()}
    return written(*edges, nodes=nodes, sinks=" ".join(demands), unit="MW")


SHARED_MAIN = towns("s h 10", "h a 10", "h b 10", a=10, b=10)
SAID = {
    "closed edges and nodes are no bottleneck": (
        written("s t 3", "s t 0", "s z 9", "z t 9", nodes={"z": {"capacity": 0}}),
        "The bottleneck is s → t #0.",
    ),
    "a tie": (
        written("s a 2", "a t 2"),
        (
            "There are several minimum cuts and nothing is in all of them, so widening one edge "
            "alone gains nothing. The bottleneck nearest the source is s → a. Further on, every "
            "maximum flow also fills a → t."
        ),
    ),
    "a tie beside a sure thing": (
        written("s a 2", "a t 2", "s t 1"),
        (
            "Every minimum cut includes s → t: widening it lets more through. "
            "Only some include s → a and a → t: widening one of those alone gains nothing."
        ),
    ),
    "an edge that only happens to be full": (
        written("s a 2", "s a 2", "a t 3"),
        "The bottleneck is a → t.",
    ),
    "met demands are not blamed": (
        towns("s a 9", "s b 2", "s c 0", a=4, b=2, c=1840),
        (
            "Demand is not met: it falls short by 1,840 MW, of 1,846 MW. "
            "c is cut off from every source, so 1,840 MW is lost. Every other demand is met."
        ),
    ),
    "either may go short": (
        SHARED_MAIN,
        (
            "Demand is not met: it falls short by 10 MW, of 20 MW. How far a and b go short "
            "depends on the flow chosen. A fair share gives each at least 50% of its demand. "
            "The bottleneck is s → h."
        ),
    ),
    "one is always short": (
        towns("s a 3", "s b 9", a=5, b=5),
        (
            "Demand is not met: it falls short by 2 MW, of 10 MW. "
            "Every maximum flow leaves a short by 2 MW. The bottleneck is s → a."
        ),
    ),
    "all is met, if only just": (
        towns("s a 5", a=5),
        "The network is not the limit: every demand is met.",
    ),
    "the other commodities vary": (
        written(
            *("x h 9", "y h 9", "h t 4"),
            nodes={
                "x": {"mix": {"oil": 0.5, "gas": 0.5}},
                "y": {"mix": {"oil": 0.5, "water": 0.5}},
            },
            sources="x y",
            maximize="oil",
        ),
        (
            "The rest is 0 to 2 of gas and 0 to 2 of water, depending on which best flow is "
            "chosen. The bottleneck is h → t."
        ),
    ),
}


@pytest.mark.parametrize("name", SAID)
def test_the_verdict(name):
    document, expected = SAID[name]
    assert said(document) == expected


def test_without_the_ranges_it_says_only_who_may_go_short():
    assert "A maximum flow may leave a and b short." in said(SHARED_MAIN, shares=False)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("pipes.csv", "from,to,capacity\ns,a,9\na,t,\n"),
        (
            "pipes.json",
            '{"edges": [{"from": "s", "to": "a", "capacity": 9}, {"from": "a", "to": "t"}]}',
        ),
    ],
)
def test_a_default_capacity_is_named_until_it_is_changed(name, text, tmp_path):
    (tmp_path / name).write_text(text)
    document = pyflow.read(tmp_path / name, source="s", sink="t", default_capacity=4).to_document()
    assert said(document).endswith(
        "The file gives no capacity for a → t, so this rests on the default of 4."
    )
    document["edges"][1]["capacity"] = "5"
    assert said(document) == "The bottleneck is a → t."
