"""The simulation, against exact enumeration of the failure states."""

import math
from collections import Counter
from itertools import product

import pytest

import pyflow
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
TIMES = {"mtbf": 100, "mttr": 12}


def states(document):
    """Each set of edges that can be down, with its probability and the throughput then."""
    times = [TIMES | edge for edge in document["edges"]]
    downtimes = [int(t["mttr"]) / (int(t["mttr"]) + int(t["mtbf"])) for t in times]
    for flags in product((False, True), repeat=len(times)):
        chance = math.prod(q if down else 1 - q for q, down in zip(downtimes, flags, strict=True))
        down = {edge for edge, flag in enumerate(flags) if flag}
        yield down, chance, fresh_value(without(document, down)) or 0


def simulate(document, **options):
    return pyflow.availability(pyflow.Network.from_document(document), **TIMES | options)


def exact_share(document):
    return sum(chance * value for _, chance, value in states(document)) / fresh_value(document)


@pytest.mark.parametrize("document", [BRIDGE, TOWN, BUNDLE, BOUNDED, LEAKY])
def test_the_interval_holds_the_exact_share_about_19_times_in_20(document):
    exact = exact_share(document)
    results = [simulate(document, duration=5000, seed=seed) for seed in range(40)]
    assert sum(low <= exact <= high for low, high in (r.interval for r in results)) >= 35
    # Nor is it much wider than the estimates' own scatter calls for.
    scatter = math.sqrt(sum((r.share - exact) ** 2 for r in results) / len(results))
    assert sum(r.interval[1] - r.share for r in results) / len(results) < 3 * scatter


@pytest.mark.parametrize("document", [BRIDGE, TOWN])
def test_the_curve_and_the_blame_agree_with_enumeration(document):
    result, every = simulate(document, duration=400_000), list(states(document))
    assert result.maximum == fresh_value(document)
    assert float(result.expected) == pytest.approx(
        sum(p * value for _, p, value in every), rel=0.005
    )
    assert result.curve[-1].time == 1
    for level, time in result.curve:
        assert time == pytest.approx(sum(p for _, p, value in every if value >= level), abs=0.01)

    values = {frozenset(down): value for down, _, value in every}
    won_back = Counter()
    for down, chance, value in every:
        for edge in down:
            won_back[edge] += chance * (values[frozenset(down - {edge})] - value) / result.maximum
    blame = {each.edge: each.share for each in result.blame}
    assert blame == pytest.approx(dict(+won_back), rel=0.15)
    assert list(blame.values()) == sorted(blame.values(), reverse=True)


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
        (document_of([("s", "t", "inf")]), {}, "unbounded.*needs a finite maximum"),
        (document_of([("t", "s", 1)]), {}, "is 0. Availability needs"),
    ],
)
def test_bad_input_is_refused(document, options, message):
    with pytest.raises(pyflow.InputError, match=message):
        simulate(document, **options)
