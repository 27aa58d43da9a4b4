"""The answer in words, and the command's report, for each kind."""

from fractions import Fraction

import pytest

from pyflow.cli.solve_report import MAX_REPORT_ROWS, solution_report
from pyflow.explain.bottleneck import bottleneck
from pyflow.explain.summary import summary
from pyflow.problems.maxima import findings
from tests.problems import documents
from tests.problems.solving import solved, written
from tests.support.cases import document as case

SAID = {
    "node-capacity": "The maximum flow from s to t is 6. "
    "The bottleneck is s → t and the capacity of a.",
    "lower-bound": "The maximum flow from s to t is 6. "
    "The bottleneck is s → a and b → t, less what a → b must carry back across it.",
    "lower-bound-infeasible": "No flow meets the minimums: "
    "a must take in 6 and can pass on only 4.",
    "losses": "The most that can arrive at t is 6.3. "
    "The source gives 10, so 3.7 is lost on the way. Every best flow uses all of s → a and a → t.",
    "generating-cycle": "The most that can arrive at t is 11. "
    "The source gives 1, so 10 is gained on the way. Every best flow uses all of s → t and a → b.",
    "pitfall-blend": "The most oil that can arrive is 3.4, in a flow of 5. "
    "The rest is 1.6 of water. The bottleneck is b → t and c → t.",
    "separator": "The most oil that can arrive is 9, in a flow of 15. "
    "In this flow the rest is 6 of water. Every best flow uses all of A → U and U → drain.",
    "cheapest": "The maximum flow from s to t is 4. The bottleneck is s → a. "
    "Costs are left aside; the method min-cost finds the cheapest flow.",
}


def said(document, method="auto"):
    network, solution = solved(document, method)
    found = None if solution.flows is None else findings(network, solution)
    return " ".join(summary(network, solution, found))


def report(document, method="auto", *, every_edge=False):
    lines = solution_report(*solved(document, method), every_edge=every_edge)
    return [" ".join(line.split()) for line in lines]


@pytest.mark.parametrize("name", SAID)
def test_each_kind_in_words(name):
    assert said(case(name)) == SAID[name]


def test_the_least_cost_is_in_the_first_sentence():
    assert said(case("cheapest"), "min-cost").startswith(
        "The maximum flow from s to t is 4, at a least cost of 22."
    )


def test_a_mix_that_plays_no_part_is_mentioned():
    assert "left aside" in said(written("s t 4", nodes={"s": {"mix": {"oil": 1}}}))


def test_cycles_without_a_limit():
    assert said(written("s t 1", "a a inf cost=-1"), "min-cost") == (
        "The cost is unbounded: nothing limits the cycle a → a, whose cost is negative."
    )
    assert said(written("s t 1", "a a inf gain=2", "a t inf")) == (
        "The flow is unbounded: the cycle a → a multiplies it, "
        "and nothing limits that cycle or the path a → t."
    )


@pytest.mark.parametrize("make", [documents.with_gains, documents.with_separator])
def test_widening_edges_outside_a_priced_bottleneck_changes_nothing(make):
    def score(solution):
        return solution.commodities["oil"] if solution.commodities else solution.value

    for seed in range(100):
        document = make(seed)
        network, solution = solved(document)
        if solution.status == "optimal":
            named = bottleneck(network, solution).edges
            for position, edge in enumerate(document["edges"]):
                if position in named:
                    assert solution.flows[position] in (
                        network.edge(position).capacity,
                        -network.edge(position).reverse,
                    )
                elif solution.flows[position] > 0 and edge["capacity"] != "inf":
                    edge["capacity"] = str(Fraction(edge["capacity"]) + 5)
            assert score(solved(document)[1]) == score(solution), seed


def test_the_report_has_the_columns_of_its_kind():
    assert {"# edge flow capacity arrives", "1 a → t 6 6 4.8 bottleneck"} <= {
        *report(case("losses"))
    }
    assert "1 a → t 1 4 9" in report(case("cheapest"), "min-cost")
    assert "2 a → b 3 4 3" in report(case("lower-bound"))
    assert "Method: Gain simplex." in report(case("losses"))[-1]


def test_a_long_report_keeps_the_sinks_that_are_short():
    count = MAX_REPORT_ROWS + 5
    sinks = {f"t{n}": {"demand": 1 + (n == count - 1)} for n in range(count)}
    document = written(*(f"s {name} 1" for name in sinks), nodes=sinks, sinks=" ".join(sinks))
    lines = report(document)
    assert f"t{count - 1} takes 1 2 short by 1" in lines
    assert "… and 6 more terminals; --all lists every one." in lines
    assert sum("takes" in line for line in report(document, every_edge=True)) == count
