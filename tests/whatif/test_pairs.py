"""The worst pairs of failures, against a fresh solve without each pair."""

import json
import math
import random
from itertools import combinations, count, islice

import pytest

import pyflow
from pyflow.examples.generators import GENERATORS, random_network
from pyflow.whatif.live.detours import Detours
from tests.problems import documents
from tests.support.networks import random_document
from tests.whatif.changes import LOCAL_FEATURES, closed, fresh_value
from tools import ROOT

CASES = json.loads((ROOT / "tests" / "cases" / "decisions.json").read_text("utf-8"))


def every_pair(edges, value_without):
    """Each pair that leaves less than either alone, worst first, and whether it is hidden."""

    def loss(value):
        return 0 if value == intact else (intact or 0) - (value or 0)

    intact, alone, found = value_without(), list(map(value_without, range(edges))), []
    for first, second in combinations(range(edges), 2):
        value = value_without(first, second)
        if (value or 0) < min(alone[first] or 0, alone[second] or 0):
            hidden = loss(value) > loss(alone[first]) + loss(alone[second])
            found.append(((first, second), value, (alone[first], alone[second]), hidden))
    return sorted(found, key=lambda pair: pair[1] or 0)


def compare(network, pairs):
    for hidden in (False, True):
        wanted = [pair[:3] for pair in pairs if pair[3] or not hidden]
        amounts = [value or 0 for _, value, _ in wanted]
        wanted = [(*pair, amounts.count(pair[1] or 0) > 1) for pair in wanted]
        for top in (None, 1, 4):
            assert pyflow.worst_failures(network, top, hidden) == wanted[:top]
    return len(pairs)


def compare_with_fresh_solves(document):
    pairs = every_pair(len(document["edges"]), lambda *edges: fresh_value(closed(document, edges)))
    return compare(pyflow.Network.from_document(document), pairs)


@pytest.mark.parametrize(
    "case", [case for case in CASES if "pairs" in case["expect"]], ids=lambda case: case["name"]
)
def test_the_shared_cases(case):
    pairs = pyflow.worst_failures(pyflow.Network.from_document(case["network"]), top=None)
    assert [[*pair.edges, str(pair.value)] for pair in pairs] == case["expect"]["pairs"]


def test_awkward_networks_that_are_repaired_locally():
    networks = (
        random_document(seed, features=LOCAL_FEATURES[seed % 4], most_nodes=5) for seed in count()
    )
    assert sum(map(compare_with_fresh_solves, islice(filter(fresh_value, networks), 80))) > 50


def mesh(seed):
    """A small power grid: two-way lines, two plants, three loads, and some limited junctions."""
    rng = random.Random(seed)
    rows = [(*rng.sample(range(8), 2), rng.randint(1, 9)) for _ in range(14)]
    fields = ["supply"] * 2 + ["demand"] * 3 + ["capacity"] * 2
    nodes = {
        n: {field: rng.randint(2, 6 if field == "demand" else 14)} for n, field in enumerate(fields)
    }
    return pyflow.Network.from_edges(rows, [0, 1], [2, 3, 4], nodes=nodes, two_way=True)


def test_meshes_with_several_sources_and_sinks():
    assert sum(compare_with_fresh_solves(mesh(seed).to_document()) for seed in range(20)) > 50


@pytest.mark.parametrize(
    ("make", "seeds"),
    [
        (lambda seed: random_document(seed, features=("bounds",), most_nodes=4), 40),
        (lambda seed: documents.with_gains(seed, 3), 25),
        (lambda seed: documents.with_gains_and_bounds(seed, 3), 15),
        (lambda seed: documents.with_mixture(seed, 3), 25),
        (lambda seed: documents.with_separator(seed, 1), 1),
    ],
    ids=["bounds", "gains", "gains and bounds", "mixtures", "separator"],
)
def test_networks_that_are_solved_afresh(make, seeds):
    assert sum(compare_with_fresh_solves(make(seed)) for seed in range(seeds)) > 0


@pytest.mark.parametrize("kind", GENERATORS)
def test_larger_networks_where_detours_are_long(kind):
    network = random_network(kind, 4, nodes=12 if kind == "dense" else 30)
    assert compare(network, every_pair(len(network.edges), pyflow.Live(network).value_without))


def test_two_unlimited_routes_are_a_hidden_pair():
    network = pyflow.Network.from_edges([("s", "t", x) for x in ("inf", 3, "inf")], "s", "t")
    assert pyflow.worst_failures(network, hidden=True) == [((0, 2), 3, (math.inf,) * 2, False)]


@pytest.mark.parametrize("hidden", [False, True])
def test_few_pairs_are_tried_even_where_all_tie(monkeypatch, hidden):
    rows = [row for n in range(200) for row in (("s", n, 1), (n, "t", 1), (n, "t", 1))]
    tried, value = [], Detours.value
    monkeypatch.setattr(Detours, "value", lambda *given: tried.append(1) or value(*given))
    pairs = pyflow.worst_failures(pyflow.Network.from_edges(rows, "s", "t"), 2, hidden)
    assert [pair.edges for pair in pairs] == ([(1, 2), (4, 5)] if hidden else [(0, 3), (0, 6)])
    assert len(tried) < len(rows)


@pytest.mark.parametrize("top", [0, -1, 2.5, "3", True])
def test_a_bad_top_is_refused(top):
    with pytest.raises(pyflow.InputError, match="top must be a whole number, 1 or more"):
        pyflow.worst_failures(random_network("grid", 1), top)
