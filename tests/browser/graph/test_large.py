"""Networks too large to label, to draw edge by edge, or to draw whole."""

import json
from functools import cache

import pytest
from playwright.sync_api import expect

from pyflow.examples.generators import random_network
from tests.browser.graph.stage import findings, network, solved, street_map
from tests.browser.support import expect_accessible

TURNS_WHILE_ARRANGING = """async (json) => {
  harness.open(JSON.parse(json));
  let turns = 0;
  for (; document.querySelector("[aria-busy=true]"); turns++) await new Promise(setTimeout);
  return turns;
}"""
TOUCHED_BY_STEPS = (
    """(steps) => steps.map((step) => harness.touchedBy(() => harness.set({ step })))"""
)
# Labels are left out: where one finds room may depend on the steps before.
LINES_AND_NODES = "harness.shapes().filter((shape) => !shape.startsWith('[\"labels'))"


STREETS = street_map(40)
SINGLE_EDGES = "[data-edge]:not([data-label])"


@cache
def generated(kind, nodes):
    return random_network(kind, 1, nodes).to_document()


def test_labels_thin_out_as_the_view_zooms_out_and_the_cuts_stay(stage):
    solution = stage.solve(generated("grid", 40))
    stage.button("Zoom in").click(click_count=2)
    counts = []
    for _ in range(5):
        counts.append(len(stage.labels()))
        stage.button("Zoom out").click()
    assert counts[0] == len(solution["flows"])
    assert counts == sorted(counts, reverse=True)
    assert set() < set(map(int, stage.labels())) <= set(solution["cut"]["edges"])


def test_a_step_on_3000_edges_touches_only_its_own_path(stage):
    steps = stage.solve(generated("layered", 1500), "edmonds-karp", step=20)["trace"]["steps"]
    longest = max(len(step["changes"]) for step in steps[19:30])
    touched = stage.page.evaluate(TOUCHED_BY_STEPS, [*range(21, 30), 28])
    # The path that goes out and the one that lights up: an edge and a node, with glow and label.
    assert 0 < min(touched) <= max(touched) <= 2 * 6 * (longest + 1) < 3000 / 4


@pytest.mark.parametrize("method", ["mbt", "dual", "route-merging"])
def test_stepping_a_large_network_draws_what_a_fresh_drawing_does(stage, method):
    solution = stage.solve(generated("layered", 60), method, step=0)
    stage.button("Zoom in").click()
    middle = len(solution["trace"]["steps"]) // 2
    stage.page.evaluate(TOUCHED_BY_STEPS, [*range(1, middle + 5), middle])
    stepped = stage.read(LINES_AND_NODES)
    stage.set(solution=solution)
    assert stage.read(LINES_AND_NODES) == stepped


def test_among_many_nodes_the_duals_terminals_are_still_named_and_joined(stage):
    trace = stage.solve(generated("layered", 400), "dual", step=4)["trace"]
    assert {"new source", "new sink"} <= stage.labels("name").keys()
    joins = stage.page.locator("[data-helper=terminal]:not([data-label])")
    expect(joins).to_have_count(len(trace["steps"][3]["show"]["edges"]))


def test_the_page_goes_on_answering_during_a_long_layout(stage):
    request = json.dumps({"document": generated("layered", 1500), "layout": "force"})
    assert stage.page.evaluate(TURNS_WHILE_ARRANGING, request) >= 5
    assert len(stage.read("harness.layout()")) > 1400


def find(stage, query):
    stage.graph.press("/")
    stage.page.keyboard.type(query)
    stage.press("Enter")


def pixel_of(stage, node):
    return stage.page.evaluate("harness.pixelOf", node)


def test_a_large_network_is_a_few_paths_with_its_bottleneck_in_front(stage):
    stage.open(STREETS, solution=solved(STREETS, trace=False), findings=findings(every=[3000]))
    assert len(STREETS["edges"]) > 6000 > 20 * stage.graph.locator("*").count()
    edge = STREETS["edges"][3000]
    assert stage.labels()["3000"].endswith(f"{edge['from']} → {edge['to']}")


def test_detail_comes_with_zooming_in_and_follows_a_pan(stage):
    stage.open(STREETS)
    assert stage.labels() == {}
    stage.button("Zoom in").click(click_count=6)
    assert "20-20" in stage.places
    assert "27-20" not in stage.places
    assert len(stage.labels()) > 50
    stage.drag((1270, 5), (10, 5))
    expect(stage.node("27-20")).to_be_attached()
    stage.button("Fit to view").click()
    expect(stage.page.locator(SINGLE_EDGES)).to_have_count(0)


def test_a_merged_node_is_made_a_terminal_and_a_drag_on_one_pans(stage):
    x, y = pixel_of(stage.open(STREETS), "10-30")
    stage.drag((x, y), (x + 50, y))
    assert pixel_of(stage, "10-30") == pytest.approx([x + 50, y], abs=1)
    stage.page.mouse.click(x + 50, y)
    stage.button("Sink").click()
    assert stage.document["sinks"] == ["37-37", "10-30"]
    assert stage.read("harness.edits.length") == 1
    assert pixel_of(stage, "10-30") == pytest.approx([x + 50, y], abs=1)


def test_the_keyboard_walks_among_merged_nodes_and_edges(stage):
    stage.open(STREETS).graph.focus()
    stage.press("Enter", "ArrowRight", "ArrowDown")
    assert stage.read("harness.props.selection") == {"node": "3-3"}
    stage.press("e", "e")
    edge = STREETS["edges"][stage.read("harness.props.selection.edge")]
    assert "3-3" in (edge["from"], edge["to"])


def test_the_search_selects_zooms_and_speaks(stage):
    stage.open(STREETS)
    stage.button("Find a node or an edge").click()
    stage.page.keyboard.type("31-")
    expect(stage.page.get_by_role("status")).to_contain_text("found; type more")
    expect_accessible(stage.page, ".graph-search")
    stage.page.get_by_role("option", name="31-2 node").click()
    assert stage.places["31-2"] == pytest.approx([640, 377], abs=5)
    expect(stage.page.locator("[aria-live]")).to_contain_text("Node 31-2")
    expect(stage.graph).to_be_focused()

    stage.graph.press("/")
    stage.page.keyboard.type("5-30 to 6-30")
    stage.press("ArrowDown", "Enter")
    edge = stage.read("harness.props.selection.edge")
    assert (STREETS["edges"][edge]["from"], STREETS["edges"][edge]["to"]) == ("6-30", "5-30")
    expect(stage.amount(edge)).to_be_in_viewport()


def test_a_small_network_has_the_searchs_key_but_no_button(stage):
    before = stage.open(network("s a 1", "a t 1")).places
    expect(stage.button("Find a node or an edge")).to_have_count(0)
    find(stage, "nut")
    expect(stage.page.get_by_role("status")).to_have_text("Nothing has that name.")
    stage.press("Escape")
    find(stage, "a")
    assert stage.read("[harness.props.selection, harness.edits]") == [{"node": "a"}, []]
    assert stage.places == before


def test_a_panel_can_zoom_to_what_it_names(stage):
    stage.open(STREETS).read("harness.zoomTo({ nodes: ['30-5'], edges: [] })")
    expect(stage.node("30-5")).to_be_in_viewport()
    stage.read("harness.zoomTo({ nodes: ['30-5', '25-9'] })")
    for node in ("30-5", "25-9"):
        expect(stage.node(node)).to_be_in_viewport()


def test_past_50_000_edges_a_neighbourhood_is_drawn_and_the_search_moves_it(stage):
    notice = stage.page.locator(".graph-notice")
    stage.open(street_map(113))
    expect(notice).to_contain_text("showing 3,000 of 50,624 edges, around the source")
    find(stage, "90-90")
    expect(notice).to_contain_text("around what you looked for")
    expect(stage.node("90-90")).to_be_in_viewport()
    stage.button("Source").click()
    assert stage.read("harness.props.document.sources") == ["2-2", "90-90"]
    expect(stage.node("90-90")).to_be_in_viewport()
