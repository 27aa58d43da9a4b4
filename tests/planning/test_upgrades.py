"""Upgrades, against fresh solves."""

import math
from dataclasses import replace
from fractions import Fraction

import pytest

import pyflow
from pyflow.certificate.cuts import check_cut
from pyflow.examples import gallery
from tests.planning.samples import DIAMOND
from tests.support.networks import random_document
from tests.whatif.changes import LOCAL_FEATURES, fresh_value

FEATURES = [*LOCAL_FEATURES, ("bounds",), ("bounds", "node-capacities", "terminals")]
LEAKY = [("s", "a", 2, {"gain": "0.5"}), ("a", "t", 3), ("a", "t", 4, {"gain": "0.25"})]
OIL_FIELD = next(each["network"] for each in gallery() if each["name"] == "oil-field")


def network_of(rows):
    return pyflow.Network.from_edges(rows, "s", "t")


def widened(document, edge, **limits):
    edges = list(document["edges"])
    edges[edge] = edges[edge] | {name: str(limit) for name, limit in limits.items()}
    return document | {"edges": edges}


def check_upgrades(document, measure=fresh_value):
    result = pyflow.upgrades(pyflow.Network.from_document(document))
    assert result.value == measure(document)
    for upgrade, edge in zip(result.edges, document["edges"], strict=True):
        ways = ["capacity", *["reverse"] * (edge.get("reverse", "0") != "0")]
        top = measure(widened(document, upgrade.edge, **dict.fromkeys(ways, "inf")))
        assert top == result.value + upgrade.gain
        way = ways[upgrade.backward]
        assert str(upgrade.now) == edge[way] or upgrade.now == Fraction(edge[way])
        if upgrade.gain in (0, math.inf):
            assert upgrade.capacity == upgrade.now + upgrade.gain
        else:
            less = upgrade.capacity - Fraction(1, 10**6)
            assert measure(widened(document, upgrade.edge, **{way: upgrade.capacity})) == top
            assert measure(widened(document, upgrade.edge, **{way: less})) < top
    return result


@pytest.mark.parametrize("features", FEATURES, ids=str)
def test_upgrades_equal_fresh_solves_and_both_cuts_are_minimum_cuts(features):
    helped = 0
    for seed in range(60):
        document = random_document(seed, features=features)
        network = pyflow.Network.from_document(document)
        solution = pyflow.solve(network)
        if solution.status != "optimal":
            with pytest.raises(pyflow.InputError, match="no maximum to raise"):
                pyflow.upgrades(network)
            continue
        result = check_upgrades(document)
        helped += len(result.ranked)
        assert result.source_cut == solution.cut
        check_cut(network, replace(solution, cut=result.sink_cut))
        assert set(result.source_cut.source_side) <= set(result.sink_cut.source_side)
    assert helped > 10


def test_with_gains_the_gain_stops_at_the_last_bend():
    result = check_upgrades(network_of(LEAKY).to_document())
    assert result.ranked == [(0, 3, 2, 14, False)]
    assert "gains" in result.note


def test_with_mixtures_upgrades_measure_the_commodity():
    def oil(document):
        return pyflow.solve(pyflow.Network.from_document(document)).commodities["oil"]

    assert len(check_upgrades(OIL_FIELD, oil).ranked) > 1


def test_when_no_edge_helps_the_cuts_are_the_first_and_the_last():
    result = pyflow.upgrades(network_of([("s", "a", 2), ("a", "b", 2), ("b", "t", 2)]))
    assert (result.ranked, result.source_cut.edges, result.sink_cut.edges) == ([], [0], [2])


def test_upgrades_name_the_best_edge_or_else_both_cuts(run):
    assert "The best is intake (s → =a): from 4 to 5 brings 1 (14.3%) more." in run("upgrades")
    chain = pyflow.Network.from_edges([("s", "a", 2), ("a", "t", 2)], "s", "t").to_document()
    assert run("upgrades", document=chain).splitlines()[1:4] == [
        "No single edge can raise it.",
        "The cut nearest the source is s → a.",
        "The cut nearest the sink is a → t.",
    ]
    supplied = DIAMOND | {"nodes": [{"id": "t", "demand": 2}]}
    assert "Every demand is already met." in run("upgrades", document=supplied)
