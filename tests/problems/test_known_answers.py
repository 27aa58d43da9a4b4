"""The shared cases, and small networks whose answers can be worked out on paper."""

import math
from fractions import Fraction

import pytest

import pyflow
from pyflow.methods import METHODS
from tests.problems.solving import plant, solved, written
from tests.support.cases import PLAIN_CASES, PROBLEM_CASES

ANSWERED = [case for case in PLAIN_CASES if "value" in case["expect"]]


def by_name(case):
    return case["name"]


@pytest.mark.parametrize("case", PROBLEM_CASES, ids=by_name)
def test_each_problem_case_by_every_method(case):
    expected = dict(case["expect"])
    commodities = expected.pop("commodities", {})
    for method in [case["method"]] if "method" in case else METHODS:
        for trace in (False, True):
            answer = solved(case["network"], method, trace=trace)[1].to_json()
            assert {key: answer[key] for key in expected} == expected, method
            assert commodities.items() <= answer.get("commodities", {}).items(), method


@pytest.mark.parametrize("case", ANSWERED, ids=by_name)
def test_min_cost_on_plain_cases_with_and_without_costs(case):
    document = case["network"]
    free = solved(document, "min-cost", trace=True)[1]
    assert (free.to_json()["value"], free.cost) == (case["expect"]["value"], 0)
    priced = document | {"edges": [edge | {"cost": 1} for edge in document["edges"]]}
    cheapest = solved(priced, "min-cost")[1]
    assert (cheapest.value, cheapest.cut) == (free.value, free.cut)
    assert cheapest.cost == sum(map(abs, cheapest.flows)) <= sum(map(abs, free.flows))


@pytest.mark.parametrize(
    ("edges", "flows", "cost"),
    [
        (["s t 1", "a b 4 cost=-3", "b a 2 cost=1"], [1, 2, 2], -4),
        (["s t 1", "a a 5 cost=-0.5"], [1, 5], Fraction(-5, 2)),
        (["s a 9", "a t 1", "a s 3 cost=-1"], [4, 1, 3], -3),
        (["s a 2", "t a 0 reverse=1 cost=3", "a t 5 cost=4"], [2, -1, 1], 7),
        (["s a 4", "a t 4 cost=1", "a t 4 cost=9 min=1"], [4, 3, 1], 12),
        (["s t 1", "a b inf cost=-2", "b c inf", "c a 1e30 cost=1"], [1, *[10**30] * 3], -(10**30)),
        (["s t 1", "a b 4 cost=-1", "b a 4 cost=1"], [1, 0, 0], 0),
    ],
    ids=["loop", "self-loop", "into source", "two-way", "minimum", "unlimited", "free loop"],
)
def test_the_cheapest_flow(edges, flows, cost):
    solution = solved(written(*edges), "min-cost", trace=True)[1]
    assert (solution.flows, solution.cost) == (flows, cost)


def test_an_unlimited_negative_cycle_makes_the_cost_unbounded():
    document = written("s t 1", "a b inf cost=-2", "b a inf cost=1")
    solution = solved(document, "min-cost")[1]
    assert (solution.status, sorted(solution.cycle.edges)) == ("unbounded", [1, 2])
    assert solved(document)[1].value == 1
    document["nodes"] = [{"id": "a", "capacity": 7}]
    assert solved(document, "min-cost")[1].cost == -7


def test_the_work_for_costs_does_not_grow_with_the_capacities():
    """On the networks of Zadeh (1973), cheapest paths one by one take 2^k steps."""
    k = 24
    edges = []
    for i in range(k):
        out, into = ((1, 2), (3, 2))[i] if i < 2 else (5 * 2 ** (i - 2),) * 2
        edges += [f"s a{i} {out}", f"b{i} t {into}"]
        edges += [f"a{i} b{j} inf cost={2 ** max(i, j) - 1}" for j in range(k) if i != j or not i]
    solution = solved(written(*edges), "min-cost")[1]
    assert solution.counts["edge_updates"] < 10_000


@pytest.mark.parametrize(
    ("edges", "flows"),
    [
        (["s a 9 gain=1/3", "a t 2 gain=1/7"], [6, 2]),
        (["s t 0", "a a 4 gain=1.5", "a t 9"], [0, 4, 2]),
        (["a s 0 reverse=4 gain=0.5", "a t 9"], [-4, 2]),
        (["s t 1", "t a 5 gain=2", "a t 20"], [1, 5, 10]),
        (["s a 9 gain=0.5", "s b 9", "b a 9 gain=0.8", "a t 4"], [0, 5, 5, 4]),
        (["s a 9", "a b 9 gain=2", "b a 9 gain=0.75", "a t 1"], [0, 2, 4, 1]),
    ],
    ids=["thirds", "self-loop", "two-way", "through the sink", "least loss", "cycle before source"],
)
def test_flows_with_gains(edges, flows):
    assert solved(written(*edges), trace=True)[1].flows == flows


def test_a_node_capacity_limits_what_arrives_after_the_gain():
    solution = solved(written("s a 9 gain=2", "a t 99", nodes={"a": {"capacity": 6}}))[1]
    assert (solution.flows, solution.capacity_prices) == ([3, 6], {"a": 1})


def test_an_unlimited_generating_cycle_is_unbounded_only_with_an_unlimited_way_out():
    cycle = ["s t 1", "a b inf gain=2", "b a inf gain=0.6"]
    network, solution = solved(written(*cycle, "b t inf"))
    assert (sorted(solution.cycle.edges), solution.path.edges[-1]) == ([1, 2], 3)
    assert pyflow.max_flow_value(network) == math.inf
    assert solved(written(*cycle, "b t 5"))[1].value == 6


def test_a_long_chain_of_losses_stays_exact():
    edges = [f"{n} {n + 1} 1 gain=0.9" for n in range(1_200)]
    assert solved(written(*edges, sources="0", sinks="1200"))[1].value == Fraction(9, 10) ** 1_200


def test_a_solution_with_gains_names_the_solver_that_ran():
    solution = solved(written("s t 4 gain=0.5"), "dinic")[1]
    assert solution.method == "gain-simplex"
    assert "dinic" in solution.reason


def test_a_separator_is_unbounded_only_if_every_commodity_can_leave_freely():
    edges = ["w U inf", "U tank inf"]
    assert solved(plant(*edges, "U drain inf"))[1].path.nodes == ["w", "U", "tank"]
    assert solved(plant(*edges, "U drain 3"))[1].commodities == {"oil": 3, "water": 3}


def test_a_closed_outlet_stops_the_well_and_a_closed_bypass_is_no_fault():
    solution = solved(plant("w U 9", "U tank 9", "U drain 0", "w tank 0"))[1]
    assert (solution.value, solution.commodity_prices) == (0, {"oil": 0, "water": 1})


def test_the_separator_s_own_capacity_counts():
    solution = solved(plant("w U 9", "U tank 9", "U drain 9", nodes={"U": {"capacity": 4}}))[1]
    assert (solution.value, solution.capacity_prices) == (4, {"U": Fraction(1, 2)})


def test_nodes_may_be_numbers_and_the_separator_may_be_node_0():
    nodes = [{"id": 1, "mix": {"oil": 1}}, {"id": 2, "commodity": "oil"}]
    edges = [{"from": 1, "to": 0, "capacity": 5}, {"from": 0, "to": 2, "capacity": 3}]
    top = {"sources": [1], "sinks": [2], "separator": 0, "maximize": "oil"}
    solution = solved({"pyflow": 1, "nodes": nodes, "edges": edges, **top}, trace=True)[1]
    assert solution.commodities == {"oil": 3}
