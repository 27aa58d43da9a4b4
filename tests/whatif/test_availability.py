"""The simulation, against exact enumeration of the failure states."""

import math
from collections import Counter, defaultdict
from itertools import compress, count, product
from statistics import mean

import pytest

import pyflow
from pyflow.whatif.reports.availability import availability_report
from tests.whatif.changes import fresh_value, without


def document_of(rows, source="s", sink="t", **options):
    return pyflow.Network.from_edges(rows, source, sink, **options).to_document()


BRIDGE = document_of(
    [
        ("s", "a", 4, {"mtbf": 40, "mttr": 10}),
        ("s", "b", 3, {"mtbf": 300}),
        ("a", "b", 2, {"reverse": 2, "mttr": 50}),
        ("a", "t", "2.5"),
        ("b", "t", 5, {"mtbf": 20, "mttr": 1}),
        ("s", "t", 1, {"mttr": 0}),
    ]
)
TOWN = document_of(
    [("p", "x", 6), ("q", "x", 5), ("q", "v", 2), ("x", "u", 5), ("x", "v", 5), ("u", "v", 3)],
    ["p", "q"],
    ["u", "v"],
    nodes={"p": {"supply": 5}, "x": {"capacity": 7}, "u": {"demand": 4}, "v": {"demand": 6}},
    two_way=True,
)
# So many edges are down at once that states are repaired rather than remembered.
BUNDLE = document_of([("s", "t", most, {"mttr": 400}) for most in range(1, 10)])
BOUNDED = document_of([("s", "a", 5), ("a", "t", 4, {"min": 2}), ("a", "t", 3)])
LEAKY = document_of([("s", "a", 5, {"gain": "0.5"}), ("a", "t", 2), ("s", "t", 1)])
PLANT = document_of(
    [("p", "x", 6), ("q", "x", 5), ("x", "t", 7), ("q", "t", 2)],
    ["p", "q"],
    nodes={"p": {"mtbf": 200, "mttr": 30}, "x": {"mtbf": 900}, "q": {"mttr": 50}},
)
# Only double failures matter here, and a sample holds few of them.
SPARE = document_of(
    [(*ends, 4, {"mtbf": 150, "mttr": mttr}) for ends in ("sa", "at") for mttr in (1, 4)],
    nodes={"t": {"demand": 4}},
)
# The minimum drives flow backward, so that the failure of its edge raises the value.
FORCED = document_of([("s", "t", 5), ("s", "t", 3), ("t", "s", 2, {"min": 2}), ("s", "t", 1)])
TIMES = {"mtbf": 100, "mttr": 12}


def states(document):
    """Each set of edges and nodes that can be down, with its probability and the throughput."""
    nodes = {node["id"]: node for node in document.get("nodes", ()) if "mtbf" in node}
    parts = dict(enumerate(document["edges"])) | nodes
    times = [TIMES | part for part in parts.values()]
    downtimes = [int(t["mttr"]) / (int(t["mttr"]) + int(t["mtbf"])) for t in times]
    for flags in product((False, True), repeat=len(times)):
        chance = math.prod(q if down else 1 - q for q, down in zip(downtimes, flags, strict=True))
        down = set(compress(parts, flags))
        yield down, chance, fresh_value(without(document, down, down)) or 0


def exact_blame(every):
    values = {frozenset(down): value for down, _, value in every}
    won_back = Counter()
    for down, chance, value in every:
        for part in down:
            won_back[part] += chance * (values[frozenset(down - {part})] - value)
    return Counter({part: amount / values[frozenset()] for part, amount in won_back.items()})


def simulate(document, **options):
    return pyflow.availability(pyflow.Network.from_document(document), **TIMES | options)


def holds(interval, exact):
    return interval[0] - 1e-12 <= exact <= interval[1] + 1e-12


@pytest.mark.parametrize(
    "document", [BRIDGE, TOWN, BUNDLE, BOUNDED, LEAKY, PLANT, SPARE, FORCED], ids=count()
)
def test_each_interval_holds_the_exact_figure_about_19_times_in_20(document):
    every, ids = list(states(document)), pyflow.Network.from_document(document).ids
    exact = sum(chance * value for _, chance, value in every) / fresh_value(document)
    blame = exact_blame(every)
    times = {least: sum(p for _, p, x in every if x >= least) for least in {x for *_, x in every}}
    results = [simulate(document, duration=5000, seed=seed) for seed in range(40)]
    assert sum(holds(result.interval, exact) for result in results) >= 35
    # Nor is it much wider than the estimates' own scatter calls for.
    scatter = math.sqrt(sum((r.share - exact) ** 2 for r in results) / len(results))
    assert document is SPARE or mean(r.interval[1] - r.share for r in results) < 3 * scatter

    hits = defaultdict(list)
    for result in results:
        for level, interval in zip(result.curve, result.curve_intervals, strict=True):
            hits["curve"].append(holds(interval, times[level.value]))
        for time, _, interval in result.levels:
            hits["levels"].append(holds(interval, max(x for x in times if times[x] >= time)))
        for culprit in result.culprits:
            own = blame[culprit.edge if culprit.node is None else ids[culprit.node]]
            hits["blame"].append(holds(culprit.interval, own))
            hits["ranks"].append(
                holds(culprit.rank, 1 + sum(x > own + 1e-12 for x in blame.values()))
            )
    assert len(hits) == 4
    assert {kind: mean(own) for kind, own in hits.items() if mean(own) < 0.93} == {}


@pytest.mark.parametrize("document", [BRIDGE, TOWN, PLANT])
def test_the_curve_and_the_blame_agree_with_enumeration(document):
    result, every = simulate(document, duration=400_000), list(states(document))
    assert result.maximum == fresh_value(document)
    assert float(result.expected) == pytest.approx(
        sum(p * value for _, p, value in every), rel=0.005
    )
    assert result.curve[-1].time == 1
    for level, time in result.curve:
        assert time == pytest.approx(sum(p for _, p, value in every if value >= level), abs=0.01)

    ids = pyflow.Network.from_document(document).ids
    blame = {x.edge if x.node is None else ids[x.node]: x.share for x in result.culprits}
    assert blame == pytest.approx(dict(+exact_blame(every)), rel=0.15)
    assert list(blame.values()) == sorted(blame.values(), reverse=True)
    assert [(x.edge, x.share) for x in result.blame] == [
        x for x in blame.items() if x[0] not in ids
    ]
    # A long sample narrows the intervals enough to name the worst.
    assert result.culprits[0].rank in ((1, 1), (1, 2))
    assert result.culprits[0].interval[1] < 1.2 * result.culprits[0].interval[0]
    values = {frozenset(down): value for down, _, value in every}
    for edges, nodes, value in result.worst:
        down = frozenset([*edges, *(ids[node] for node in nodes)])
        assert values[down] == value < min(values[down - {part}] for part in down)
    assert result.worst[0].value == result.curve[-1].value


def test_a_level_is_left_out_until_the_duration_that_is_named():
    short = simulate(LEAKY, duration=3000)
    assert [level.time for level in short.levels] == [0.5, 0.9]
    assert short.unsupported == {0.99: 24_000, 0.999: 240_000, 0.9999: 2_400_000}
    assert simulate(LEAKY, duration=24_000).levels[-1].time == 0.99


def test_the_report_says_first_what_is_assumed_and_then_what_is_left_out():
    def report_on(document):
        network = pyflow.Network.from_document(document)
        return availability_report(network, simulate(document, duration=3000))

    report = report_on(PLANT)
    assert report.headline.startswith("Failure times are assumed. Expect ")
    assert report.details[:2] == [
        "The defaults, mtbf 100 and mttr 12, serve 4 of 4 edges, for want of times in the file.",
        "The default mttr of 12 serves 1 node with only an mtbf.",
    ]
    assert "too short to give the flow for 90%, 99%, 99.9% and 99.99%" in report.details[3]
    assert "p" in [row["node"] for row in report.facts["node_blame"]]
    rare = report_on(SPARE)
    assert rare.headline.startswith("Expect ")
    assert rare.facts["blame"]
    assert rare.tables["blame"].rows == []
    assert "seen too seldom to measure" in rare.details[-1]


def test_a_seed_gives_the_figures_of_release_1_0_0():
    result = simulate(BRIDGE, duration=2000, seed=3)
    figures = [result.share, *result.interval, result.curve[1].time, result.blame[0].share]
    assert figures == pytest.approx(
        [0.79297794936, 0.75099319979, 0.83496269893, 0.64513582259, 0.08397887324], rel=1e-9
    )


def test_a_loss_too_rare_to_be_seen_is_still_within_the_interval():
    pair = document_of([("s", "a", 1), ("a", "t", 1), ("a", "t", 1)])
    pair["edges"][0]["mttr"] = 0
    result = simulate(pair, mtbf=10_000, mttr=1, duration=100_000)
    assert result.share == 1
    assert result.interval[0] < 1 - 10_001**-2 < result.interval[1]


def test_the_seed_decides_the_result():
    first, again, other = (simulate(BRIDGE, duration=2000, seed=seed) for seed in (3, "3", 4))
    assert first == again
    assert first.share != other.share
    assert (first.defaulted, first.defaults, first.duration) == (4, (100, 12), 2000)


def test_edges_that_are_never_down_give_the_whole_maximum():
    result = simulate(TOWN, mttr=0)
    assert (result.share, result.interval, result.blame) == (1, (1, 1), [])


@pytest.mark.parametrize(
    ("document", "options", "message"),
    [
        (BRIDGE, {"mtbf": 0}, "mtbf 0 must be above 0"),
        (BRIDGE, {"mttr": "soon"}, 'mttr "soon" is not a number'),
        (BRIDGE, {"duration": -1}, "duration -1 must be above 0"),
        (BRIDGE, {"duration": "1e50"}, "the most is 1,000,000,000"),
        (BRIDGE, {"seed": 1.5}, "the seed must be a whole number"),
        (BRIDGE, {"executor": 2}, "must be a concurrent.futures.Executor"),
        (document_of([("s", "t", 1, {"mtbf": "1e400"})]), {}, r"edges\[0\]: mtbf must lie between"),
        (
            document_of([("s", "t", 1)], nodes={"s": {"mtbf": "1e400"}}),
            {},
            r"nodes\[0\]: mtbf must lie between",
        ),
        (document_of([("s", "t", "inf")]), {}, "unbounded.*needs a finite maximum"),
        (document_of([("t", "s", 1)]), {}, "is 0. Availability needs"),
    ],
)
def test_bad_input_is_refused(document, options, message):
    with pytest.raises(pyflow.InputError, match=message):
        simulate(document, **options)
