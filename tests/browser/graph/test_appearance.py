"""What the drawing says about a network and its answer."""

from itertools import combinations
from math import dist

import pytest
from playwright.sync_api import expect

from tests.browser.graph.stage import centre, example, findings, network
from tests.browser.support import expect_accessible

DIAMOND = network("s a 10", "s b 4", "a b 8", "a t 3", "b t 6")
MIDDLE = """(path) => {
  const { x, y } = path.getPointAtLength(path.getTotalLength() / 2).matrixTransform(path.getCTM());
  return [x, y];
}"""


def width(path):
    return float(path.get_attribute("stroke-width"))


def test_edges_show_capacities_until_there_is_a_flow(stage):
    stage.open(network("s a 2.5", "a t inf", "s t 1/3"))
    assert stage.labels() == {"0": "2.5", "1": "∞", "2": "1/3"}
    assert stage.legend == ["capacity"]
    stage.solve(stage.document)
    assert stage.labels() == {"0": "2.5/2.5", "1": "2.5/∞", "2": "1/3 of 1/3"}


def test_an_edge_is_as_wide_as_its_capacity_and_as_full_as_its_flow(stage):
    stage.solve(network("s a 10", "a b 4", "b c 2", "c t 2", "t s 5"))
    walls = [width(stage.edge(edge).locator("[stroke*=pipe]")) for edge in range(4)]
    assert walls[0] > walls[1] > walls[2]
    shares = [width(stage.edge(edge).locator("[stroke*=flow]")) / walls[edge] for edge in (0, 1, 3)]
    assert shares[0] < shares[1] < shares[2] == 1
    expect(stage.edge(4).locator("[stroke*=flow]")).to_have_count(0)


def test_the_cut_is_marked_by_strokes_as_well_as_colour(stage):
    solution = stage.solve(DIAMOND)
    marked = stage.page.locator("[data-layer=cut-edges] > g")
    assert marked.evaluate_all("(all) => all.map((g) => +g.dataset.edge).sort()") == [3, 4]
    assert solution["cut"]["edges"] == [3, 4]
    expect(stage.edge(3).locator("[stroke*=cut]")).to_have_count(3)  # Its flow and two strokes.
    tinted = stage.page.locator("[data-layer=side] > g").bounding_box()
    inside = {name for name, (x, _) in stage.places.items() if x < tinted["x"] + tinted["width"]}
    assert inside == set(solution["cut"]["source_side"])


def test_parallel_and_opposite_edges_and_loops_run_apart(stage):
    stage.solve(network("s t 1", "s t 2", "s t 3", "t s 4", "t t 5", "t t 6"))
    middles = [stage.edge(edge).locator("path").first.evaluate(MIDDLE) for edge in range(6)]
    assert min(dist(a, b) for a, b in combinations(middles, 2)) > 20
    assert stage.read("harness.blemishes()") == []


def test_an_edge_bends_around_a_node_in_its_way(stage):
    nodes = [{"id": name, "x": 100 * column, "y": 0} for column, name in enumerate("sat")]
    stage.open(network("s a 1", "a t 1", "s t 1", nodes=nodes))
    middle = stage.edge(2).locator("path").first.evaluate(MIDDLE)
    assert dist(middle, stage.places["a"]) > stage.node("a").bounding_box()["height"] / 2 + 5


def test_a_two_way_edge_points_the_way_that_it_flows(stage):
    stage.solve(network("t s 2 reverse=7"))
    assert stage.labels() == {"0": "7/7\n2 back"}
    head = centre(stage.edge(0).locator("[fill*=cut]"))
    assert dist(head, stage.places["t"]) < dist(head, stage.places["s"])


def test_the_residual_view_has_an_arc_for_what_can_be_added_and_one_for_what_can_be_undone(stage):
    stage.solve(network("s a 10", "a t 4", "t s 3"), view="residual")
    assert stage.labels() == {"0": "6", "-0": "4", "-1": "4", "2": "3"}
    expect(stage.page.locator("[data-direction='-1'] [stroke-dasharray]")).to_have_count(2)


def test_the_residual_view_undoes_no_flow_below_a_minimum(stage):
    stage.solve(network("s a 10 min=3", "a t 4 min=4"), view="residual")
    assert stage.labels() == {"0": "6", "-0": "1"}


def test_nodes_show_their_limits_and_what_passes(stage):
    nodes = [{"id": "s", "supply": "9"}, {"id": "a", "capacity": "4"}, {"id": "t", "demand": "6"}]
    stage.solve(network("s a 10", "a t 10", nodes=nodes))
    assert stage.labels("duty") == {"s": "supply 4/9", "a": "limit 4/4", "t": "demand 4/6"}


def test_among_many_demands_the_unmet_one_stands_out(stage):
    sinks = [f"t{k}" for k in range(9)]
    edges = [f"s {sink} {1 if sink == 't4' else 5}" for sink in sinks]
    stage.solve(network(*edges, sinks=sinks, nodes=[{"id": t, "demand": "2"} for t in sinks]))
    warned = stage.page.locator("[data-label=duty]:has([stroke*=warn])")
    stage.set(findings=None)
    assert warned.count() == stage.graph.locator("[stroke*=cut]").count() == 0
    stage.set(findings=findings(every=[4], short={"t4": "always"}))
    assert warned.all_text_contents() == ["demand 1/2short"]
    assert {"short in every maximum flow", "bottleneck: in every minimum cut"} <= set(stage.legend)


def test_an_edge_in_only_some_minimum_cuts_differs_by_more_than_colour(stage):
    document = network("s a 2", "a t 2", "s t 1")
    stage.solve(document, findings=findings(every=[2], some=[0, 1]))
    hollow = [stage.edge(edge).locator("[stroke*=surface]").count() for edge in range(3)]
    assert hollow == [1, 1, 0]
    assert "bottleneck: in only some minimum cuts" in stage.legend


def test_an_infeasible_network_names_the_nodes_that_prove_it(stage):
    document, solution = example("infeasible")
    stage.open(document, solution=solution)
    named = {node for node, text in stage.labels("duty").items() if "unbalanced" in text}
    assert named == set(solution["infeasible"]["nodes"])
    assert not any("bottleneck" in entry for entry in stage.legend)


def test_with_gains_prices_and_limits_stand_in_for_the_cut(stage):
    stage.solve(network("s a 10 gain=0.5", "a t 9"))
    assert stage.labels("note")["t"] == "price 1"
    expect(stage.page.locator("[data-layer=cut-edges] > g")).to_have_attribute("data-edge", "0")


def test_an_unbounded_network_lights_its_path(stage):
    stage.solve(network("s a inf", "a t inf", "s t 1"))
    expect(stage.page.locator("[data-layer=glows] path")).to_have_count(2)


def test_an_answer_to_another_network_is_not_drawn(stage):
    stage.open(DIAMOND, solution=example("dinic")[1])
    assert list(stage.labels().values()) == ["10", "4", "8", "3", "6"]


def test_a_route_lights_up_and_goes_out(stage):
    stage.solve(DIAMOND, highlight={"nodes": ["s", "a", "t"], "edges": [0, 3]})
    expect(stage.page.locator("[data-layer=glows] > g")).to_have_count(5)
    stage.set(highlight=None)
    expect(stage.page.locator("[data-layer=glows] > g")).to_have_count(0)


def test_a_panel_can_fail_an_edge_and_annotate_it(stage):
    stage.solve(DIAMOND)
    stage.read("""harness.set({ decorations: {
      flows: ["2", "4", "2", "0", "6"],
      edges: new Map([[3, { failed: true, note: "−3" }]]),
      nodes: new Map([["a", { excess: "3" }], ["b", { failed: true }]]),
    } })""")
    assert stage.labels()["3"] == "0/3"
    assert stage.labels("note") == {"3": "−3", "b": "failed"}
    assert stage.labels("excess") == {"a": "+3"}
    expect(stage.edge(3).locator("[stroke-dasharray]")).to_have_count(1)
    assert {"excess", "failed"} <= set(stage.legend)


def test_the_tooltip_is_exact_where_the_label_is_rounded(stage):
    stage.solve(network("s t 25900.20064"))
    assert stage.labels() == {"0": "≈25900/25900"}
    stage.page.mouse.move(*centre(stage.amount(0)))
    expect(stage.graph.locator("title")).to_contain_text("flow 25900.20064, capacity 25900.20064")


def test_a_projector_gets_larger_type(stage):
    stage.solve(DIAMOND)
    usual = stage.amount(0).bounding_box()["height"]
    stage.set(large=True)
    assert stage.amount(0).bounding_box()["height"] > 1.3 * usual
    assert stage.read("harness.blemishes()") == []


def test_markup_in_a_name_stays_text(stage):
    name = "<b>&amp;</b>"
    stage.solve(network(f"s {name} 1", f"{name} t 1"))
    assert stage.node(name).text_content() == name
    expect(stage.graph.locator("b")).to_have_count(0)


@pytest.mark.parametrize("selection", [None, {"node": "a"}, {"edge": 0}])
def test_it_is_accessible(stage, selection):
    stage.solve(DIAMOND, selection=selection)
    expect(stage.graph).to_have_accessible_name("Network: 4 nodes and 5 edges")
    expect_accessible(stage.page, ".graph")
