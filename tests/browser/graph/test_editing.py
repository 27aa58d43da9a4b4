"""Editing on the canvas by mouse, touch and keyboard."""

from functools import partial

import pytest
from playwright.sync_api import expect

from tests.browser.graph.stage import centre, network

EDGES = ["s a 5", "s b 4", "a t 3", "b t 2"]


@pytest.fixture
def canvas(stage):
    stage.page.mouse.move(0, 0)
    return stage.open(network(*EDGES))


def retype(drawing, text):
    expect(drawing.page.get_by_role("textbox")).to_be_focused()
    drawing.page.keyboard.type(text)
    drawing.press("Enter")


def assert_unmoved(before, after, but=()):
    for name in before.keys() - set(but):
        assert after[name] == pytest.approx(before[name], abs=0.5), name


def swipe(phone, start, end):
    touch = phone.page.context.new_cdp_session(phone.page)
    halfway = [(a + b) / 2 for a, b in zip(start, end, strict=True)]
    for kind, (x, y) in (("touchStart", start), ("touchMove", halfway), ("touchMove", end)):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_dragging_a_node_is_one_edit_that_moves_it_alone_and_places_all(canvas):
    before = canvas.places
    target = [before["a"][0] + 70, before["a"][1] - 50]
    canvas.drag(before["a"], target)
    assert canvas.places["a"] == pytest.approx(target, abs=4)
    assert_unmoved(before, canvas.places, but="a")
    (edit,) = canvas.read("harness.edits")
    assert all({"x", "y"} <= node.keys() for node in edit["nodes"])
    assert len(edit["nodes"]) == 4


def test_undoing_a_drag_puts_the_node_back(canvas):
    before = canvas.places
    canvas.read("void (harness.first = harness.props.document)")
    canvas.drag(before["a"], (before["a"][0] + 70, 90))
    canvas.read("harness.set({ document: harness.first })")
    assert_unmoved(before, canvas.places)


def test_a_double_click_adds_a_node_there(canvas):
    before = canvas.places
    canvas.page.mouse.dblclick(300, 120)
    assert canvas.places["c"] == pytest.approx([300, 120], abs=4)
    assert_unmoved(before, canvas.places)


def test_the_handle_pulls_an_edge_and_asks_for_its_capacity(canvas):
    before = canvas.places
    canvas.page.mouse.move(*before["a"])
    canvas.drag(centre(canvas.page.locator(".graph-handle")), before["b"])
    retype(canvas, "1/3")
    assert canvas.edges == [*EDGES, "a b 1/3"]
    assert_unmoved(before, canvas.places)


def test_an_edge_pulled_into_the_open_ends_at_a_new_node(canvas):
    canvas.page.mouse.move(*canvas.places["a"])
    canvas.drag(centre(canvas.page.locator(".graph-handle")), (1000, 100))
    retype(canvas, "7")
    assert canvas.edges == [*EDGES, "a c 7"]
    assert canvas.places["c"] == pytest.approx([1000, 100], abs=4)


def test_a_capacity_changes_in_place(canvas):
    canvas.page.mouse.dblclick(*centre(canvas.amount(2)))
    retype(canvas, "2.5")
    assert canvas.labels()["2"] == "2.5"
    assert len(canvas.read("harness.edits")) == 1


@pytest.mark.parametrize("text", ["-1", "many", "1/0"])
def test_a_bad_capacity_is_explained_and_changes_nothing(canvas, text):
    canvas.page.mouse.dblclick(*centre(canvas.amount(2)))
    retype(canvas, text)
    expect(canvas.page.get_by_role("alert")).not_to_be_empty()
    canvas.press("Escape")
    expect(canvas.graph).to_be_focused()
    assert canvas.read("harness.edits") == []


def test_an_even_two_way_edge_stays_even(stage):
    stage.open(network("s t 4 reverse=4"))
    stage.page.mouse.dblclick(*centre(stage.amount(0)))
    retype(stage, "6")
    assert stage.document["edges"] == [{"from": "s", "to": "t", "capacity": "6", "reverse": "6"}]


def test_a_renamed_node_keeps_its_place_and_its_edges(canvas):
    before = canvas.places
    canvas.page.mouse.dblclick(*before["a"])
    retype(canvas, "b")
    expect(canvas.page.get_by_role("alert")).to_have_text("There is already a node called b.")
    retype(canvas, "ay")
    assert canvas.edges == ["s bay 5", "s b 4", "bay t 3", "b t 2"]
    assert canvas.places["bay"] == pytest.approx(before["a"], abs=0.5)


def test_buttons_mark_flip_and_delete(canvas):
    canvas.page.mouse.click(*canvas.places["a"])
    canvas.button("Source").click()
    expect(canvas.button("Source")).to_have_attribute("aria-pressed", "true")
    assert canvas.document["sources"] == ["s", "a"]
    canvas.button("Sink").click()
    assert (canvas.document["sources"], canvas.document["sinks"]) == (["s"], ["t", "a"])
    canvas.button("Delete").click()
    canvas.page.mouse.click(*centre(canvas.amount(1)))
    canvas.button("Flip").click()
    assert canvas.edges == ["s b 4", "t b 2"]


def test_tidying_up_forgets_the_places(canvas):
    before = canvas.places
    canvas.drag(before["s"], (900, 100))
    canvas.button("Tidy up").click()
    expect(canvas.graph).to_have_attribute("aria-busy", "false")
    assert_unmoved(before, canvas.places)
    assert not any("x" in node for node in canvas.document["nodes"])


def test_a_network_is_built_from_nothing_by_keyboard_alone(stage):
    stage.open(network(sources=(), sinks=())).graph.focus()
    stage.press("n", "s", "n", "n", "t", "ArrowLeft", "l", "ArrowRight", "Enter")
    retype(stage, "4")
    stage.press("Escape", "Enter", "l", "ArrowRight", "Enter")
    retype(stage, "9")
    assert stage.edges == ["b c 4", "a b 9"]
    assert (stage.document["sources"], stage.document["sinks"]) == (["a"], ["c"])
    assert stage.read("harness.blemishes()") == []


def test_the_keyboard_visits_announces_moves_and_deletes(stage):
    stage.solve(network(*EDGES))
    said = stage.page.locator("[aria-live]")
    before = stage.places
    stage.graph.focus()
    stage.press("Enter")
    expect(said).to_have_text("Node s, source, 2 edges, on the source's side of the cut.")
    stage.press("e", "e")
    expect(said).to_have_text("Edge s to b, flow 2, capacity 4.")
    stage.press("Delete", "Enter", "Shift+ArrowUp")
    assert stage.edges == ["s a 5", "a t 3", "b t 2"]
    assert stage.places["s"][1] < before["s"][1] - 10


def test_with_nothing_selected_the_arrows_are_left_to_the_player(canvas):
    canvas.read("addEventListener('keydown', ({ key }) => (harness.heard = key))")
    canvas.graph.focus()
    canvas.press("ArrowRight", "Enter", "ArrowLeft")
    assert canvas.read("harness.heard") == "ArrowRight"


def test_touch_adds_connects_and_retypes(phone):
    phone.open(network(*EDGES))
    phone.button("Add a node").tap()
    phone.button("Connect").tap()
    phone.page.touchscreen.tap(*phone.places["t"])
    retype(phone, "8")
    phone.page.touchscreen.tap(*centre(phone.amount(0)))
    phone.button("Capacity").tap()
    retype(phone, "6")
    assert phone.edges == ["s a 6", *EDGES[1:], "c t 8"]


def test_a_finger_drags_a_node_and_pulls_an_edge(phone):
    phone.open(network(*EDGES))
    swipe(phone, phone.places["a"], (150, 60))
    assert phone.places["a"] == pytest.approx([150, 60], abs=4)
    phone.page.touchscreen.tap(*phone.places["a"])
    swipe(phone, centre(phone.page.locator(".graph-handle")), phone.places["b"])
    retype(phone, "1")
    assert phone.edges == [*EDGES, "a b 1"]


def test_the_buttons_for_a_node_fit_a_phone(phone):
    phone.open(network(*EDGES), selection={"node": "a"})
    for name in ("Rename", "Delete"):
        expect(phone.button(name)).to_be_in_viewport(ratio=1)


def test_a_read_only_drawing_offers_no_edit(stage):
    stage.open(network(*EDGES), mode="view")
    stage.page.mouse.dblclick(*stage.places["a"])
    expect(stage.page.get_by_role("textbox")).to_have_count(0)
    expect(stage.page.get_by_role("button")).to_have_count(3)


def test_picking_tells_a_residual_arc_from_its_reverse(stage):
    stage.solve(network("s a 5", "a t 3"), mode="pick", view="residual")
    stage.page.mouse.click(
        *centre(stage.amount(0).and_(stage.page.locator("[data-direction='-1']")))
    )
    stage.graph.focus()
    stage.press("Enter", "Enter", "e", "Enter")
    picks = [[{"edge": 0}, -1], [{"node": "s"}, 1], [{"edge": 0}, 1]]
    assert stage.read("harness.picks") == picks


@pytest.mark.parametrize("screen", ["stage", "phone"])
def test_a_panel_can_take_drags_on_an_edge_in_place_of_panning(request, screen):
    drawing = request.getfixturevalue(screen)
    before = drawing.open(network(*EDGES), mode="pick").places
    x, y = centre(drawing.amount(2))
    pull = partial(swipe, drawing) if screen == "phone" else drawing.drag
    pull((x, y), (x + 10, y - 60))
    first, *_, last = drawing.read("harness.picks")
    assert (first, last) == ([2, 0, "start"], [2, pytest.approx(70, abs=1), "move"])
    assert drawing.places == before
