"""Upgrades, against fresh solves."""

import json
import math
from dataclasses import replace
from fractions import Fraction
from importlib import import_module

import pytest

import pyflow
from pyflow.certificate.cuts import check_cut
from tests.support.networks import random_document
from tests.whatif.changes import fresh_value
from tests.whatif.samples import DIAMOND, FEATURES, LEAKY, OIL_FIELD, network_of, rows_of, widened

# `pyflow.whatif.upgrades` is the function.
MODULE = import_module("pyflow.whatif.upgrades")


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
    for node, gain, now, capacity in result.nodes:

        def with_capacity(most, node=node):
            nodes = [
                x | {"capacity": str(most)} if x["id"] == node else x for x in document["nodes"]
            ]
            return measure(document | {"nodes": nodes})

        assert with_capacity(now) + gain == with_capacity("inf") == with_capacity(capacity)
        if 0 < gain < math.inf:
            assert with_capacity(capacity - Fraction(1, 10**6)) < result.value + gain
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
    result = check_upgrades(
        network_of(LEAKY).to_document() | {"nodes": [{"id": "a", "capacity": "0.5"}]}
    )
    assert result.ranked_nodes == [("a", Fraction(1, 2), Fraction(1, 2), 1)]


def test_with_mixtures_upgrades_measure_the_commodity():
    def oil(document):
        return pyflow.solve(pyflow.Network.from_document(document)).commodities["oil"]

    assert len(check_upgrades(OIL_FIELD, oil).ranked) > 1


def test_when_no_edge_helps_the_cuts_are_the_first_and_the_last():
    result = pyflow.upgrades(network_of([("s", "a", 2), ("a", "b", 2), ("b", "t", 2)]))
    assert (result.ranked, result.source_cut.edges, result.sink_cut.edges) == ([], [0], [2])


def test_upgrades_name_the_best_edge_or_else_both_cuts(run):
    assert "Tied for best are intake (s → =a) and s → b: each alone can bring 1 (14.3%)" in run(
        "upgrades"
    )
    chain = pyflow.Network.from_edges([("s", "a", 2), ("a", "t", 2)], "s", "t").to_document()
    assert run("upgrades", document=chain).splitlines()[1:4] == [
        "No single edge can raise it.",
        "The cut nearest the source is s → a.",
        "The cut nearest the sink is a → t.",
    ]
    assert "use reinforce" in run("upgrades", document=chain)
    supplied = DIAMOND | {"nodes": [{"id": "t", "demand": 2}]}
    assert "Every demand is already met." in run("upgrades", document=supplied)


def test_nodes_are_ranked_beside_the_edges(run):
    rows = [("s", "a", 9), ("a", "t", 6), ("s", "b", 1), ("b", "t", 1)]
    nodes = {"a": {"capacity": 2}, "b": {"capacity": 5}}
    network = pyflow.Network.from_edges(rows, "s", "t", nodes=nodes)
    result = pyflow.upgrades(network)
    assert (result.ranked, result.nodes) == ([], [("a", 4, 2, 6), ("b", 0, 5, 5)])
    document = network.to_document() | {"unit": "MW"}
    assert run("upgrades", document=document).splitlines()[1:3] == [
        "1 node can raise it by being widened alone.",
        "The best is the capacity of a: from 2 to 6 MW brings 4 MW (133%) more.",
    ]
    printed = run("upgrades", "--csv", "--table", "nodes", document=document)
    assert [(row["node"], row["gain"]) for row in rows_of(printed)] == [("a", "4"), ("b", "0")]


def test_a_node_of_capacity_0_is_barred_unless_it_has_a_price():
    def ranked(**fields):
        rows, nodes = [("s", "a", 3), ("a", "t", 3)], {"a": {"capacity": 0, **fields}}
        return pyflow.upgrades(pyflow.Network.from_edges(rows, "s", "t", nodes=nodes)).ranked_nodes

    assert (ranked(), ranked(upgrade_cost=5)) == ([], [("a", 3, 0, 3)])


def test_a_capacity_that_was_a_default_is_said(run):
    edges = [{"from": "s", "to": "a"}, {"from": "a", "to": "t", "capacity": 5}]
    options = {"document": {"sources": ["s"], "sinks": ["t"], "edges": edges}}
    assert "no capacity for s → a" in run("upgrades", "--default-capacity", "2", **options)
    answer = json.loads(run("upgrades", "--default-capacity", "2", "--json", **options))
    assert answer["ranked"][0]["default"]


def test_where_every_demand_is_met_it_says_what_would_raise_the_headroom(run):
    rows = [("s", "a", 6), ("a", "t", 8), ("s", "b", 3), ("b", "t", 3)]
    document = pyflow.Network.from_edges(rows, "s", "t", nodes={"t": {"demand": 5}}).to_document()
    printed = run("upgrades", document=document)
    assert "All demand can grow by 80%, from 5 to 9" in printed
    assert "The best to widen is s → a: demand could then grow by 120%, to 11." in printed
    ranked = json.loads(run("upgrades", "--json", document=document))["headroom"]["ranked"]
    assert [(row["edge"], row["factor"]) for row in ranked] == [(0, "2.2"), (2, "1.8"), (3, "1.8")]


@pytest.mark.parametrize("fault", [(1, 1), (-1, -1), (0, -1)], ids=["more", "less", "too narrow"])
@pytest.mark.parametrize("nodes", [{}, {"a": {"capacity": 1}}], ids=["edge", "node"])
def test_a_wrong_row_fails_its_check(monkeypatch, fault, nodes):
    def wrong(*arguments):
        gain, now, capacity = honest(*arguments)
        return gain + fault[0], now, capacity + fault[1]

    honest = MODULE._Trials._figures
    monkeypatch.setattr(MODULE._Trials, "_figures", wrong)
    network = pyflow.Network.from_edges([("s", "a", 3), ("a", "t", 6)], "s", "t", nodes=nodes)
    with pytest.raises(pyflow.VerificationError, match="does not bring the gain"):
        pyflow.upgrades(network)


def test_a_repair_that_stops_short_fails_the_check(monkeypatch):
    monkeypatch.setattr(MODULE, "widen_edge", lambda state, edge, _: state.set_edge(edge, 3))
    with pytest.raises(pyflow.VerificationError, match="edge 0, which has no limit"):
        pyflow.upgrades(network_of([("s", "a", 2), ("a", "t", 5)]))


def test_the_report_says_how_many_rows_are_checked(run):
    rows = [row for n in range(45) for row in (("s", n, 1), (n, "t", 2))]
    printed = run("upgrades", document=network_of(rows).to_document())
    assert "for the best 40 edges so is the gain" in printed
    assert "Tied for best are s → 0, " in printed
