"""The Answer panel, for every kind of problem."""

from fractions import Fraction

import pytest
from playwright.sync_api import expect

from tests.browser.app.visitor import DIAMOND
from tests.browser.graph.stage import network, solved
from tests.support.networks import random_document

SURPLUS = [("Must take in", "5"), ("Can pass on", "2")]


def number(text):
    return Fraction(text.replace("\N{MINUS SIGN}", "-"))


def test_the_bottleneck_the_routes_and_the_certificate(visitor):
    visitor.open(DIAMOND, 5)
    panel = visitor.show("Answer")
    expect(panel.get_by_test_id("summary")).to_contain_text("The bottleneck is a → t and b → t.")
    assert visitor.bars("Bottleneck") == [("b → t", "3"), ("a → t", "2")]
    assert sum(number(amount) for _, amount in visitor.bars("Routes")) == 5
    checks = panel.get_by_test_id("certificate").get_by_role("listitem")
    expect(checks).to_have_text(solved(DIAMOND)["certificate"])


def test_a_route_lights_up_while_it_is_pointed_at_or_focused(visitor):
    visitor.open(network("s a 2", "a t 2", "s t 1"), 3)
    routes = visitor.show("Answer").get_by_role("list", name="Routes")
    glows = visitor.graph.locator("[data-layer=glows] > *")
    routes.get_by_role("button", name="s → a → t").hover()
    expect(glows).to_have_count(3 + 2)
    visitor.value.hover()
    expect(glows).to_have_count(0)
    routes.get_by_role("button", name="s → t").focus()
    expect(glows).to_have_count(2 + 1)


def test_the_parts_of_the_only_minimum_cut_add_up_to_the_value(visitor):
    features = ("bounds", "node-capacities", "terminals")
    limits = [{"id": "x", "demand": "2"}, {"id": "a", "capacity": "1"}]
    documents = [
        network("s a 6", "s b 5", "a b 6 min=3", "a t 6", "b t 5"),
        network("s x 9", "s a 9", "a t 9", sinks=["x", "t"], nodes=limits),
        network("x t 9", "s t 1", sources=["s", "x"], nodes=[{"id": "x", "supply": "2"}]),
    ]
    documents += [random_document(seed, features=features, most_nodes=5) for seed in range(24)]
    named = ""
    for document in documents:
        answer = solved(document, trace=False)
        value, found = answer["value"], answer["findings"]
        if found and any(found["every"].values()) and not any(found["some"].values()):
            visitor.open(document, value)
            for more in visitor.show("Answer").get_by_role("button", name="more of").all()[:1]:
                more.click()
            parts = visitor.bars("Bottleneck")
            assert sum(number(amount) for _, amount in parts) == Fraction(value)
            named += " ".join(name for name, _ in parts)
    assert all(kind in named for kind in ("capacity", "supply", "demand", "flows back"))


def test_removed_loops_are_listed_and_can_be_kept(visitor):
    visitor.open_example("todinov-fig4")
    visitor.sees(30)
    visitor.show("Answer")
    [(loop, amount)] = visitor.bars("Loops removed")
    assert (set(loop.split(" → ")), amount) == ({"2", "3", "4"}, "10")
    expect(visitor.amount(5)).to_have_text("0/10")
    visitor.panel.get_by_role("checkbox", name="Keep the loops").check()
    expect(visitor.amount(5)).to_have_text("10/10")


def test_loops_are_removed_from_the_visitors_own_flows(visitor):
    own = network("s a 9 flow=2", "a b 9 flow=5", "b a 9 flow=3", "b t 9 flow=2")
    visitor.open(own, 9)
    visitor.show("Answer")
    visitor.button("Check them for loops").click()
    assert [amount for _, amount in visitor.bars("Loops removed")] == ["3"]
    visitor.button("Use the loop-free flows").click()
    assert [edge["flow"] for edge in visitor.document()["edges"]] == ["2", "2", "0", "2"]


def test_an_examples_note_goes_once_an_edit_makes_it_untrue(visitor):
    visitor.open_example("todinov-fig4")
    visitor.set_capacity(0, 1)
    visitor.sees(11)
    expect(visitor.show("Answer")).not_to_contain_text("Figure 4")
    visitor.button("Undo").click()
    expect(visitor.panel).to_contain_text("Figure 4")
    visitor.button("Close the panel").click()
    expect(visitor.sentence).to_contain_text("Figure 4")


def test_the_residual_view_stands_beside_the_flow_view(visitor):
    visitor.open(network("s a 5", "a t 3"), 3)
    visitor.page.get_by_role("radio", name="Both").check()
    residual = visitor.page.get_by_role("application", name="Residual network")
    expect(visitor.amount(0)).to_have_text("3/5")
    amounts = residual.locator('[data-label=amount][data-edge="0"]')
    expect(amounts).to_have_count(2)
    assert sorted(amounts.all_text_contents()) == ["2", "3"]


@pytest.mark.parametrize(
    ("edges", "headline", "evidence", "bars"),
    [
        (["s a inf", "a t inf"], "Unbounded", "The unlimited path", [("s → a → t", "∞")]),
        (["s a 9 min=5", "a t 2"], "No flow fits", "Where the minimums fail", SURPLUS),
    ],
)
def test_a_network_without_a_maximum_shows_why(visitor, edges, headline, evidence, bars):
    visitor.open(network(*edges))
    expect(visitor.value).to_have_text(headline)
    assert visitor.value.get_attribute("data-value") is None
    visitor.show("Answer")
    assert visitor.bars(evidence) == bars


def test_a_sink_that_goes_short_comes_first(visitor):
    nodes = [{"id": "x", "demand": "2"}, {"id": "y", "demand": "5"}]
    visitor.open(network("s x 9", "s y 3", sinks=["x", "y"], nodes=nodes), 5)
    visitor.show("Answer")
    bars = [(" ".join(name.split()), amount) for name, amount in visitor.bars("What arrives")]
    assert bars == [("y short by 2", "3 of 5"), ("x", "2 of 2")]


def test_demands_that_are_all_met_are_no_bottleneck(visitor):
    visitor.open(network("s t 9", nodes=[{"id": "t", "demand": "2"}]), 2)
    expect(visitor.show("Answer")).to_contain_text("The network is not the limit")
    expect(visitor.panel).not_to_contain_text("Bottleneck")


def test_gains_show_prices_and_the_method_that_stands_in(visitor):
    visitor.open(network("s a 10 gain=0.5", "a t 99 gain=0.8"), 4, method="dinic")
    expect(visitor.show("Answer")).to_contain_text("stands in for Dinic")
    assert ("a", "0.8") in visitor.bars("Node prices")
    assert visitor.bars("Bottleneck") == [("s → a", "10")]


def test_a_mixture_shows_its_commodities(visitor):
    nodes = [{"id": "s", "mix": {"oil": "0.7", "water": "0.3"}}]
    visitor.open(network("s t 10", nodes=nodes, maximize="oil"), 10)
    expect(visitor.page.locator(".headline")).to_contain_text("of which 7 oil")
    visitor.show("Answer")
    assert visitor.bars("Commodities") == [("oil", "7"), ("water", "3")]


def test_the_cheapest_flow_shows_its_cost(visitor):
    visitor.open(network("s a 2", "a t 2 cost=5", "a t 1 cost=1"), 2, method="min-cost")
    expect(visitor.page.locator(".headline")).to_contain_text("at a cost of 6")


def test_a_value_too_long_to_show_is_rounded_and_also_given_exactly(visitor):
    exact = "123456789012345678901234567891"
    visitor.open(network(f"s t {exact}"), exact)
    expect(visitor.value).to_have_text("≈1.23457e29")
    expect(visitor.show("Answer").get_by_test_id("exact-value")).to_have_text(exact)
