"""Mixtures from many sources, where the published procedures give way to quicker ones."""

import random

import pytest

import pyflow
from pyflow.methods import METHODS
from pyflow.problems import mixtures, published, separator
from tests.problems import documents
from tests.problems.oracle import Programme
from tests.problems.solving import plant, solved, texts
from tests.problems.test_against_highs import answers, close
from tests.support.traces import assert_playable


@pytest.mark.parametrize("limit", ["MOST_SOURCES_BY_EDGES", "MOST_WORK_ON_ROWS"])
def test_pricing_agrees_with_highs_whenever_it_takes_over(limit, monkeypatch):
    monkeypatch.setattr(separator, limit, 200 if "ROWS" in limit else 0)
    priced = unbounded = after_rows = 0
    for seed, programme, solution in answers(documents.with_separator, METHODS):
        oil = solution.commodities["oil"] if solution.commodities else float("inf")
        assert oil == close(programme.most_wanted()), seed
        priced += "prices on the outlets" in solution.reason
        unbounded += solution.status == "unbounded"
        after_rows += "plans" in solution.counts and solution.counts["added_rows"] > 0
    assert priced > 20
    assert unbounded > 2
    assert (after_rows > 5) == ("ROWS" in limit)


def test_an_unlimited_self_loop_is_no_way_round_a_nodes_capacity(monkeypatch):
    monkeypatch.setattr(separator, "MOST_SOURCES_BY_EDGES", 0)
    edges = ("w h inf", "h h 0 reverse=inf", "h U inf", "U tank 9", "U drain 9")
    assert solved(plant(*edges, nodes={"h": {"capacity": "4"}}))[1].commodities["oil"] == 2


def test_exchanges_alone_find_the_richest_mixture(monkeypatch):
    monkeypatch.setattr(mixtures, "MOST_SOURCES_BY_EDGES", 0)
    for seed, programme, solution in answers(documents.with_mixture, ["mbt"]):
        if solution.status == "optimal":
            assert solution.commodities["oil"] == close(programme.most_wanted()), seed


def with_wide_trunks(sources, *, meshed):
    """An oil field in which the outlets bind as well as the pipes."""
    document, rng = documents.oil_field(sources, meshed=meshed), random.Random(1)
    for edge in document["edges"]:
        if edge["from"][0] == "h":
            edge["capacity"] = str(int(edge["capacity"]) * rng.randint(1, 9))
    return document


@pytest.mark.parametrize("meshed", [False, True])
def test_a_thousand_sources_take_a_few_plans(meshed):
    document = with_wide_trunks(1_000, meshed=meshed)
    network, solution = solved(document, trace=True)
    assert solution.commodities["oil"] == close(Programme(document).most_wanted())
    assert 1 < solution.counts["plans"] < 100
    assert solution.counts["edge_traversals"] < 20_000_000
    assert len(texts(solution, "prices")) == solution.counts["plans"] + 1
    assert_playable(network, solution)


@pytest.mark.parametrize("limit", ["MOST_SOURCES_BY_EDGES", "MOST_SEPARATOR_WORK"])
def test_a_printed_run_that_is_too_long_stops_and_the_answer_stands(limit, monkeypatch):
    monkeypatch.setattr(published, limit, 100)
    network = pyflow.Network.from_document(documents.oil_field(30))
    solution = pyflow.solve(network, trace=True, as_published=True)
    pyflow.verify(network, solution)
    assert solution.published.outcome == "stopped"
    assert "takes too long to follow" in solution.published.summary
    assert solution.published.trace.steps[solution.published.step - 1].note == "fault"
