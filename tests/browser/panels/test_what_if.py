"""The what-if panel: trials, failures, plans and scenarios."""

import csv
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

import pyflow
from pyflow.examples.generators import random_network
from tests.browser.app.visitor import unpack
from tests.browser.support import expect_accessible, link, wait_for_engine, wait_for_value
from tools import ROOT

CUT_EDGES = "[data-layer=cut-edges] [data-edge]"
WIDE, PHONE = {"width": 1280, "height": 800}, {"width": 375, "height": 720}
PLACES = {"s": (0, 100), "a": (200, 0), "<b>": (200, 200), "t": (400, 100)}
ROWS = [
    ("s", "a", 4),
    ("s", "<b>", 3),
    ("a", "t", 3),
    ("<b>", "t", 5),
    ("a", "<b>", 2, {"reverse": 2}),
]
DIAMOND = pyflow.Network.from_edges(
    ROWS, "s", "t", nodes={name: {"x": x, "y": y} for name, (x, y) in PLACES.items()}
)
GROWTH = pyflow.read(ROOT / "docs/samples/growth.json")
TABS = dict.fromkeys(("Single", "Pairs", "Availability"), "Failures")
TABS |= dict.fromkeys(("Upgrades", "Headroom", "Reinforce"), "Plan")
PANEL = "[data-panel=whatif]"


@pytest.fixture(scope="module")
def shared(new_module_page, site_url):
    page = new_module_page(reduced_motion="reduce")
    page.goto(site_url)
    wait_for_value(page)
    return page


@pytest.fixture
def show(shared, request):
    """Opens a network afresh in the shared page, at one part of the panel."""

    def show_part(part, network=DIAMOND, size=WIDE, **fields):
        shared.set_viewport_size(size)
        if shared.locator(PANEL).count():
            button(shared, "Close the panel").click()
        document = network.to_document() | fields | {"title": request.node.name}
        shared.evaluate("fragment => location.hash = fragment", link(document))
        expect(shared).to_have_title(re.compile(re.escape(request.node.name)))
        wait_for_value(shared)
        button(shared, "What if").click()
        turn_to(shared, part)
        return shared

    return show_part


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def turn_to(page, part):
    for name in filter(None, (TABS.get(part), part)):
        page.get_by_role("radio", name=name, exact=True).check()


def enter(page, label, text):
    page.get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Enter")


def expect_said(page, text):
    expect(page.get_by_test_id("whatif-summary")).to_contain_text(text)


def expect_trial(page, value, loss=None):
    expect(page.get_by_test_id("trial-value")).to_have_attribute("data-value", str(value))
    if loss is not None:
        expect(page.get_by_test_id("trial-loss")).to_have_attribute("data-value", str(loss))


def figure_on_drawing(page, text):
    return page.get_by_test_id("graph").get_by_text(text, exact=True)


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def bars(page, name):
    return page.get_by_role("list", name=name).get_by_role("button")


def downloaded_rows(page, name):
    with page.expect_download() as download:
        button(page, name).click()
    return list(csv.DictReader(Path(download.value.path()).read_text("utf-8").splitlines()))


def test_a_click_fails_an_edge_and_the_repair_plays(show):
    page = show("Try")
    expect_trial(page, 7)
    page.mouse.click(*centre(figure_on_drawing(page, "4/4")))
    expect_trial(page, 3, loss=4)
    for beat in ("less room here than the flow uses", "Take 4 off s → a"):
        page.get_by_test_id("step-next").click()
        expect(page.get_by_test_id("step-text")).to_contain_text(beat)
    expect_accessible(page)

    page.mouse.click(*centre(figure_on_drawing(page, "0/4")))
    expect_trial(page, 7)


def test_dragging_an_edge_changes_its_capacity(show):
    page = show("Try")
    expect_trial(page, 7)
    x, y = centre(figure_on_drawing(page, "4/4"))
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x, y + 60, steps=6)
    expect_trial(page, 5, loss=2)
    page.mouse.move(x, y - 30, steps=6)
    page.mouse.up()
    expect_trial(page, 8, loss=-1)
    expect(page.get_by_label("Capacity of s → a, exactly")).to_have_value("5")
    expect(button(page, "Fail s → a")).to_be_visible()


def test_a_trial_leaves_the_document_alone_until_it_is_kept(show):
    page = show("Try")
    slider = page.get_by_role("slider", name="Capacity of s → a")
    x, y = centre(slider)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(slider.bounding_box()["x"], y, steps=8)
    expect_trial(page, 3, loss=4)
    page.mouse.move(x + slider.bounding_box()["width"] / 2, y, steps=8)
    page.mouse.up()
    expect_trial(page, 8, loss=-1)
    button(page, "Fail a ↔ <b>").click()
    expect_trial(page, 6)

    turn_to(page, "Single")
    wait_for_value(page, 7)
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    turn_to(page, "Try")
    expect_trial(page, 6)
    button(page, "Keep").click()
    turn_to(page, "Single")
    wait_for_value(page, 6)
    page.get_by_role("button", name="Undo").first.click()
    wait_for_value(page, 7)


def test_a_trial_by_keyboard_with_nodes_and_a_new_edge(show):
    page = show("Try")
    page.get_by_role("slider", name="Capacity of s → <b>").press("ArrowLeft")
    expect_trial(page, 6)
    exactly = page.get_by_label("Capacity of s → <b>, exactly")
    exactly.fill("wide")
    exactly.press("Enter")
    expect(exactly).to_have_accessible_description(re.compile("Write a number"))
    exactly.fill("1/3")
    exactly.press("Enter")
    expect_trial(page, "13/3")
    button(page, "Reset").press("Enter")
    expect_trial(page, 7)

    page.get_by_text("Nodes, supplies and demands").press("Enter")
    button(page, "Fail <b>").press("Enter")
    expect_trial(page, 3)
    page.get_by_text("Add an edge").press("Enter")
    for field, text in {"From": "s", "To": "t", "Capacity": "10"}.items():
        page.get_by_label(field, exact=True).fill(text)
    page.keyboard.press("Enter")
    expect_trial(page, 13)
    assert downloaded_rows(page, "CSV")[0]["flow"] == "10"
    expect_accessible(page, PANEL)
    button(page, "Keep").press("Enter")
    turn_to(page, "Upgrades")
    wait_for_value(page, 13)


def test_single_failures_are_ranked_and_drawn(show):
    page = show("Single")
    ranked = ["s → a−4", "<b> → t−4", "s → <b>−3", "a → t−2", "a ↔ <b>−1"]
    expect(bars(page, "Flow lost")).to_contain_text(ranked)
    expect(bars(page, "Flow lost").first).to_contain_text("t goes short by overload")
    expect(page.get_by_test_id("whatif-checked")).to_contain_text("the value in each row")
    expect(figure_on_drawing(page, "−4")).to_have_count(2)
    values = {int(row["edge"]): int(row["value"]) for row in downloaded_rows(page, "CSV")}
    assert values == dict(enumerate(pyflow.contingency(DIAMOND)))
    expect_accessible(page, PANEL)
    button(page, "Picture").click()
    with page.expect_download() as download:
        button(page, "Download").click()
    assert Path(download.value.path()).read_text("utf-8").count(">−4<") == 2
    page.keyboard.press("Escape")

    with_nodes = page.get_by_label("Fail each node too")
    with_nodes.check()
    expect(bars(page, "Flow lost").first).to_contain_text("node s−7")
    with_nodes.uncheck()
    bars(page, "Flow lost").filter(has_text="a → t").click()
    button(page, "Try this failure").click()
    expect(page.get_by_role("heading", name="What if this changes?")).to_be_focused()
    expect_trial(page, 5, loss=2)


def test_an_upgrade_can_be_tried(show):
    page = show("Upgrades")
    expect(bars(page, "Flow gained")).to_have_text(["s → a+1from 4 to 5", "s → <b>+1from 3 to 4"])
    expect(figure_on_drawing(page, "+1")).to_have_count(2)
    expect_accessible(page, PANEL)
    bars(page, "Flow gained").first.click()
    button(page, "Try this upgrade").click()
    expect_trial(page, 8, loss=-1)


def test_when_no_upgrade_helps_both_cuts_can_be_drawn(show):
    page = show("Upgrades", pyflow.Network.from_edges([("s", "a", 2), ("a", "t", 2)], "s", "t"))
    expect(page.get_by_test_id("whatif-summary")).to_contain_text(
        "No single edge can raise it. The cut nearest the source is s → a. "
        "The cut nearest the sink is a → t."
    )
    for cut, edge in (("Nearest the sink", 1), ("Nearest the source", 0)):
        turn_to(page, cut)
        expect(page.get_by_test_id("graph").locator(CUT_EDGES)).to_have_attribute(
            "data-edge", str(edge)
        )


def test_availability_matches_python_and_its_curve_can_be_read(show):
    page = show("Availability")
    page.get_by_text("Failure and repair times").click()
    page.get_by_label("Time to repair").fill("100")
    page.keyboard.press("Enter")
    result = pyflow.availability(DIAMOND, mttr=100)
    expect(page.get_by_test_id("whatif-summary")).to_contain_text("mttr 100,")
    share = page.get_by_test_id("availability").get_attribute("data-share")
    assert float(share) == pytest.approx(result.share, abs=1e-9)
    expect(bars(page, "Most to blame").first).to_contain_text(
        DIAMOND.edge_name(result.blame[0].edge)
    )

    curve = page.get_by_role("slider", name="Duration curve")
    curve.press("ArrowRight")
    expect(curve).to_contain_text(f"At least {result.curve[1][0]} for")
    ends = re.search(r"for (.+)% to (.+)% of the time", curve.get_attribute("aria-valuetext"))
    expected = [100 * end for end in result.curve_intervals[1]]
    assert list(map(float, ends.groups())) == pytest.approx(expected, abs=0.05)
    assert result.unsupported
    levels = page.get_by_role("table", name="What to count on").get_by_role("rowheader")
    expect(levels).to_have_text([f"{100 * level[0]:g}%" for level in result.levels])
    expect(page.get_by_test_id("availability")).to_have_text(re.compile("^Failure times are assu"))
    assert len(downloaded_rows(page, "Curve")) == len(result.curve)
    expect_accessible(page, PANEL)


def test_a_node_that_fails_is_in_the_blame(show):
    rows = [("s", "a", 2, {"mttr": 0}), ("a", "t", 2, {"mttr": 0})]
    nodes = {"a": {"mtbf": 90, "mttr": 10}}
    page = show("Availability", pyflow.Network.from_edges(rows, "s", "t", nodes=nodes))
    expect(bars(page, "Most to blame")).to_have_text([re.compile(r"node a[\d.]+% to [\d.]+%")])


def test_a_trial_says_and_marks_the_same_once_it_is_kept(show):
    page = show("Try", GROWTH)
    enter(page, "Multiply every demand by", "1.5")
    button(page, "Fail pump → farm").click()
    for _ in ("on trial", "kept"):
        expect_trial(page, 10)
        expect_said(page, "is cut off from every source, so 6 l/s is lost.")
        expect_said(page, "Every maximum flow leaves town short by 2 l/s.")
        for mark in ("cut off", "short"):
            expect(figure_on_drawing(page, mark)).to_have_count(1)
        expect_said(page, "The bottleneck is pump → town.")
        expect(page.get_by_text("bottleneck: in every minimum cut", exact=True)).to_be_visible()
        if button(page, "Keep").is_enabled():
            button(page, "Keep").click()
            expect(page.get_by_test_id("trial-loss")).to_be_hidden()


def test_on_a_large_network_the_ranges_follow_the_drag(show):
    rows = [("s", "h", 8), ("h", "a", 1), ("h", "b", 9), *[("x", "y", 1)] * 500]
    nodes = {"a": {"demand": 4}, "b": {"demand": 4}}
    page = show("Try", pyflow.Network.from_edges(rows, "s", ["a", "b"], nodes=nodes))
    expect_said(page, "Every maximum flow leaves a short by 3.")
    slider = page.get_by_role("slider", name="Capacity of s → h")
    x, y = centre(slider)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - slider.bounding_box()["width"] / 3, y)
    expect_said(page, "A maximum flow may leave a and b short.")
    held = centre(slider)
    page.mouse.up()
    assert held == (x, y)
    expect_said(page, "A fair share gives each")


def test_a_hidden_pair_is_shown_and_tried(show):
    rows = [("s", "a", 9), ("s", "a", 8), ("a", "t", 3), ("s", "t", 1)]
    page = show("Pairs", pyflow.Network.from_edges(rows, "s", "t"))
    expect(bars(page, "Flow lost").first).to_contain_text("a → t and s → t−4")
    page.get_by_label("Only hidden pairs").check()
    expect(bars(page, "Flow lost")).to_contain_text(["s → a #0 and s → a #1−3"])
    expect(bars(page, "Flow lost")).to_contain_text("no loss from either alone")
    assert [row["value"] for row in downloaded_rows(page, "CSV")] == ["1"]
    bars(page, "Flow lost").click()
    expect_accessible(page, PANEL)
    page.get_by_label("Only hidden pairs").uncheck()
    bars(page, "Flow lost").filter(has_text="#0 and s → a #1").click()
    button(page, "Try these failures").click()
    expect_trial(page, 1, loss=3)


def test_headroom_and_what_would_raise_it(show):
    warning = {"code": "unit", "text": "The unit is a guess.", "option": "--unit"}
    page = show("Headroom", GROWTH, warnings=[warning])
    expect(page.get_by_test_id("headroom")).to_have_text("+16.7%")
    expect(bars(page, "What binds first")).to_have_text(["capacity of pump14 l/s"])
    expect(page.get_by_text("fills first as demand grows", exact=True)).to_be_visible()
    assert [row["node"] for row in downloaded_rows(page, "CSV")] == ["pump"]
    notice = page.get_by_text("The CSV rests on that reading. The unit is a guess.")
    expect(notice).to_be_visible()
    notice.locator("..").get_by_role("button").click()
    button(page, "Try this demand").click()
    expect_trial(page, 14)

    turn_to(page, "Upgrades")
    bars(page, "Headroom if lifted").filter(has_text="capacity of pump+25%").click()
    button(page, "Try it without this limit").click()
    expect_trial(page, 15)


def test_picking_a_row_zooms_to_its_place(show):
    grid = random_network("grid", 1, nodes=100)
    page = show("Upgrades", grid)
    nodes = page.get_by_test_id("graph").locator("[data-layer=nodes] [data-node]")
    expect(nodes).to_have_count(len(grid.nodes))
    expect(nodes.first).to_be_in_viewport()
    expect(nodes.last).to_be_in_viewport()
    bars(page, "Flow gained").first.click()
    expect(nodes.last).not_to_be_in_viewport()


def test_a_plan_for_a_budget_or_a_target(show):
    page = show("Reinforce", GROWTH)
    enter(page, "Multiply every demand by", "1.5")
    enter(page, "Or a budget", "8")
    expect_said(page, "A budget of 8 raises the maximum flow from 14 l/s to 16 l/s.")
    curve = page.get_by_role("slider", name="Flow against cost")
    expect(curve).to_contain_text("This plan: 16 l/s for a cost of 8.")
    curve.press("ArrowRight")
    expect(curve).to_contain_text("17 l/s for a cost of 12. Each l/s more costs 5.")

    enter(page, "Target flow (l/s)", "30")
    expect(page.locator(PANEL).get_by_role("alert")).to_contain_text("30 l/s is out of reach")
    enter(page, "Target flow (l/s)", "18")
    expect(page.get_by_label("Or a budget")).to_have_value("")
    plan = ["works → towncosts 12", "capacity of pumpcosts 5"]
    expect(bars(page, "The plan")).to_contain_text(plan)
    expect(figure_on_drawing(page, "+3")).to_be_visible()
    assert [row["cost"] for row in downloaded_rows(page, "Curve")] == ["0", "12", "17"]
    expect_accessible(page, PANEL)
    button(page, "Try this plan").click()
    expect_trial(page, 18)


def test_an_analysis_that_does_not_apply_says_so_by_name(show):
    leaky = pyflow.Network.from_edges([("s", "t", 5, {"gain": "0.5"})], "s", "t")
    page = show("Headroom", leaky)
    refusal = page.locator(PANEL).get_by_role("alert")
    expect(refusal).to_have_text(re.compile("headroom.*gains", re.IGNORECASE))
    turn_to(page, "Reinforce")
    expect(refusal).to_have_text(re.compile("reinforce.*gains", re.IGNORECASE))


def test_a_scenario_is_saved_compared_renamed_opened_and_shared(show):
    page = show("Try", GROWTH)
    button(page, "Fail pump → town").click()
    page.get_by_text("Save as a scenario").click()
    enter(page, "Name of the scenario", "<i>Leak")
    flows = page.locator("[data-figure=value]")
    expect(flows).to_have_text([f"Flow {value} l/s" for value in (12, 14, 8, 4)])
    expect_accessible(page, PANEL)

    button(page, "Rename <i>Leak").click()
    enter(page, "New name", "Burst")
    expect(page.get_by_text("There is already a scenario called Burst.")).to_be_visible()
    enter(page, "New name", "Leak")
    button(page, "Delete Dry summer").click()
    expect(flows).to_have_count(3)
    page.get_by_role("button", name="Undo").first.click()
    expect(flows).to_have_count(4)
    assert downloaded_rows(page, "CSV")[-1]["name"] == "Leak"

    page.get_by_test_id("share").click()
    shared_link = page.get_by_role("textbox", name="Link").input_value()
    page.keyboard.press("Escape")
    travelled = pyflow.Network.from_document(unpack(shared_link)["network"])
    assert pyflow.try_scenario(travelled, "Leak").value == 4
    button(page, "Try Dry summer").click()
    expect_trial(page, 14)
    expect(page.get_by_label("Multiply every demand by")).to_have_value("1.25")


def test_a_scenario_follows_its_edge_or_says_that_it_has_gone(show):
    spur = [
        {"do": "add", "node": "well"},
        {"do": "add", "edge": {"from": "s", "to": "well", "capacity": 9}},
        {"do": "add", "edge": {"from": "well", "to": "t", "capacity": 2}},
        {"do": "fail", "edge": {"from": "a", "to": "t"}},
    ]
    burst = [{"do": "fail", "edge": {"from": "s", "to": "a"}}]
    scenarios = [{"name": "Spur", "changes": spur}, {"name": "Burst", "changes": burst}]
    page = show("Scenarios", scenarios=scenarios)
    expect(page.locator("[data-figure=value]")).to_have_text(["Flow 7", "Flow 7", "Flow 3"])
    page.mouse.click(*centre(figure_on_drawing(page, "4/4")))
    page.keyboard.press("Delete")
    expect(page.get_by_role("list", name="Scenarios")).to_contain_text(
        'Does not fit the network: change 1: there is no edge from "s" to "a".'
    )
    button(page, "Try Spur").click()
    expect_trial(page, 5)
    expect(figure_on_drawing(page, "well")).to_be_visible()


def test_the_report_opens_from_the_foot_of_the_panel(show):
    page = show("Scenarios")
    button(page.locator(PANEL), "Report…").click()
    expect(page.get_by_role("dialog")).to_have_accessible_name(re.compile("report", re.IGNORECASE))
    page.keyboard.press("Escape")


def test_other_kinds_say_that_they_are_solved_afresh(show):
    bounded = pyflow.Network.from_edges([("s", "a", 5), ("a", "t", 4, {"min": 2})], "s", "t")
    page = show("Try", bounded)
    expect(page.get_by_text("each case is solved afresh")).to_be_visible()
    button(page, "Fail s → a").click()
    expect(page.get_by_test_id("trial-value")).to_have_text("No flow fits")


def test_every_part_fits_a_phone(show):
    page = show("Try", GROWTH, size=PHONE)
    for part in ("Try", *TABS, "Scenarios"):
        turn_to(page, part)
        expect(page.get_by_test_id("whatif-summary")).to_be_visible()
        assert page.get_by_test_id("graph").bounding_box()["height"] > 150
        for box in ("html", ".side-panel-body", ".stage"):
            assert page.locator(box).evaluate("box => box.scrollWidth <= box.clientWidth")


def test_a_long_job_waits_to_be_asked_shows_progress_and_stops(show):
    page = show("Availability", random_network("grid", 1, nodes=200))
    panel = page.locator(PANEL)
    page.get_by_text("Failure and repair times").click()
    page.get_by_label("Time to simulate").fill("1e8")
    page.keyboard.press("Enter")
    button(panel, "Simulate").click()
    expect(panel.get_by_role("progressbar")).to_have_attribute("value", "0")
    button(panel, "Stop").click()
    expect(button(panel, "Simulate")).to_be_focused()
    wait_for_engine(page)
    turn_to(page, "Single")
    button(panel, "Rank the failures").click()
    expect(bars(page, "Flow lost").first).to_be_visible()
