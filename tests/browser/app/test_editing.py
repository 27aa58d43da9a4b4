"""The inspector, the text view and the table, in step with each other and with the drawing."""

from playwright.sync_api import expect

from tests.browser.app.visitor import DIAMOND
from tests.browser.graph.stage import network
from tests.support.oracles import networkx_value

# Notes the value that the page claims at each moment that it shows the new capacity.
WATCH_VALUES = """() => {
    window.claims = new Set();
    new MutationObserver(() => {
        const capacity = document.querySelector("tbody tr[aria-rowindex] td:nth-child(5)");
        const { value } = document.querySelector("[data-testid=value]").dataset;
        if (capacity?.textContent === "8") claims.add(value ?? null);
    }).observe(document.body, { subtree: true, attributes: true, childList: true });
}"""


def text_view(visitor):
    return visitor.show("Text").get_by_role("textbox", name="Edges as text")


def test_a_network_is_built_from_nothing_and_every_step_is_undone_and_redone(visitor):
    visitor.button("New").click()
    visitor.sees(0)
    form = visitor.show("Edit").get_by_role("form", name="Add an edge")
    form.get_by_label("From").focus()
    values = [0]
    for row, value in (("s\ta\t4", 0), ("a\tt\t2.5", "2.5"), ("s\tt\t1/3", "17/6")):
        for cell in row.split("\t"):
            visitor.page.keyboard.type(cell)
            visitor.press("Tab")
        visitor.press("Enter")
        values.append(visitor.sees(value))

    visitor.let_go()
    for value in reversed(values[:-1]):
        visitor.press("Control+z")
        visitor.sees(value)
    expect(visitor.button("Undo")).to_be_disabled()
    expect(visitor.node("a")).to_have_count(0)
    for value in values[1:]:
        visitor.press("Control+Shift+z")
        visitor.sees(value)
    expect(visitor.button("Redo")).to_be_disabled()


def test_the_inspector_sets_every_field_of_an_edge(visitor):
    visitor.open(DIAMOND, 5)
    visitor.set_capacity(2, 7)
    panel = visitor.show("Edit")
    panel.get_by_text("Bounds, gain, cost").click()
    fields = {
        "To": ("to", "t"),
        "From": ("from", "b"),
        "Capacity": ("capacity", "inf"),
        "Reverse capacity": ("reverse", "1/3"),
        "Minimum flow": ("min", "1"),
        "Gain": ("gain", "0.9"),
        "Cost per unit": ("cost", "-2"),
        "Your own flow": ("flow", "1.5"),
        "Time between failures": ("mtbf", "1e3"),
        "Time to repair": ("mttr", "8"),
        "Label": ("label", "Old main"),
    }
    for label, (_, text) in fields.items():
        visitor.enter(label, text)
    assert visitor.document()["edges"][2] == dict(fields.values())
    visitor.enter("Gain", "")
    assert "gain" not in visitor.document()["edges"][2]


def test_the_inspector_sets_every_field_of_a_node_and_of_the_network(visitor):
    visitor.open(DIAMOND, 5)
    panel = visitor.show("Edit")
    visitor.enter("Find a node", "a")
    visitor.enter("Capacity", "1")
    visitor.sees(4)
    panel.get_by_role("radio", name="Both").check()
    panel.get_by_text("Label, position and mixture").click()
    panel.get_by_text("Mixtures", exact=True).click()
    typed = {"Supply": "3", "Demand": "2", "Label": "Well", "x": "10", "y": "-20"}
    typed |= {"Mixture": "crude oil 0.7, water 0.3", "Commodity taken from the separator": "water"}
    typed |= {"Name": "w", "Network title": "Field", "Unit": "m³/h"}
    typed |= {"Commodity to maximise": "crude oil", "Separator": "b"}
    for label, text in typed.items():
        visitor.enter(label, text)

    document = visitor.document()
    node = {"id": "w", "capacity": "1", "supply": "3", "demand": "2", "label": "Well"}
    node |= {"x": 10, "y": -20, "mix": {"crude oil": "0.7", "water": "0.3"}, "commodity": "water"}
    assert node in document["nodes"]
    top = {"title": "Field", "unit": "m³/h", "maximize": "crude oil", "separator": "b"}
    assert document.items() >= (top | {"sources": ["s", "w"], "sinks": ["t", "w"]}).items()
    assert document["edges"][0]["to"] == "w"


def test_a_field_refuses_what_it_cannot_hold_and_says_why(visitor):
    visitor.open(DIAMOND, 5)
    panel = visitor.show("Edit")
    visitor.enter("Find a node", "a")
    for label, text, objection in (
        ("Capacity", "lots", "Write a number"),
        ("Capacity", "-1", "cannot be negative"),
        ("Name", "b", "already a node called b"),
    ):
        visitor.enter(label, text)
        expect(panel).to_contain_text(objection)
        visitor.press("Escape")
        expect(panel).not_to_contain_text(objection)
    expect(visitor.button("Undo")).to_be_disabled()


def test_what_is_typed_stays_with_its_edge_when_another_is_selected(visitor):
    visitor.open(network("s a 5", "a t 5"), 5)
    capacity = visitor.show("Edit").get_by_label("Capacity", exact=True).first
    visitor.amount(0).click()
    capacity.fill("lots")
    visitor.amount(1).click()
    expect(capacity).to_have_value("5")
    capacity.fill("2")
    visitor.amount(0).click()
    visitor.sees(2)
    assert [edge["capacity"] for edge in visitor.document()["edges"]] == ["5", "2"]


def test_delete_spares_a_selection_that_is_out_of_sight(visitor):
    visitor.open(DIAMOND, 5)
    visitor.node("a").click()
    visitor.show("Compare")
    expect(visitor.value).to_have_count(0)
    visitor.press("Delete")
    visitor.show("Answer")
    expect(visitor.button("Undo")).to_be_disabled()


def test_an_edit_that_python_refuses_is_explained_and_can_be_undone(visitor):
    visitor.open(network("s t 5 min=2"), 5)
    visitor.set_capacity(0, 1)
    expect(visitor.error).to_contain_text("min")
    assert visitor.value.get_attribute("data-value") is None
    visitor.show("Answer")
    visitor.button("Show the edge").click()
    expect(visitor.panel.get_by_label("Minimum flow")).to_have_value("2")
    visitor.button("Undo").click()
    visitor.sees(5)
    expect(visitor.error).to_be_hidden()


def test_a_stale_value_never_looks_current(visitor):
    visitor.open(network("s t 5"), 5)
    visitor.page.evaluate(WATCH_VALUES)
    visitor.set_capacity(0, 8)
    visitor.sees(8)
    assert visitor.page.evaluate("() => [...claims]") == [None, "8"]


def test_typed_text_is_drawn_and_edits_come_back_as_text(visitor):
    visitor.open(DIAMOND, 5)
    editor = text_view(visitor)
    expect(editor).to_contain_text("a b 2")
    editor.fill('source: s\nsink: t\n# mains\ns "New York" 6\n"New York" t 4.5 reverse=1')
    visitor.sees("4.5")
    expect(visitor.node("New York")).to_be_visible()
    expect(editor).to_contain_text("# mains")

    visitor.set_capacity(1, 9)
    visitor.sees(6)
    expect(text_view(visitor)).to_contain_text('"New York" t 9 reverse=1')
    visitor.button("Undo").click()
    visitor.button("Undo").click()
    visitor.sees(5)
    expect(editor).to_contain_text("a b 2")


def test_typing_keeps_what_the_text_does_not_show(visitor):
    node = {"id": "a", "x": 5, "y": 7, "capacity": "3", "label": "Pump"}
    visitor.open(network("s a 5", "a t 5", nodes=[node], unit="L/s"), 3)
    text_view(visitor).click()
    visitor.press("Control+End")
    visitor.page.keyboard.type("s t 1")
    visitor.sees(4)
    document = visitor.document()
    assert node in document["nodes"]
    assert document["unit"] == "L/s"


def test_errors_in_the_text_are_on_their_lines_and_change_nothing(visitor):
    visitor.open(DIAMOND, 5)
    editor = text_view(visitor)
    editor.fill("source: s\nsink: t\ns a many\na t 1\na t -1")
    errors = visitor.page.get_by_test_id("text-errors")
    expect(errors.get_by_role("button")).to_have_text(["Line 3", "Line 5"])
    expect(editor.locator(".cm-lintRange-error")).to_have_text(["s a many", "a t -1"])
    expect(visitor.button("Undo")).to_be_disabled()
    visitor.show("Answer")
    expect(text_view(visitor)).to_contain_text("s a many")
    editor.fill("source: s\nsink: t\ns t 1")
    visitor.sees(1)
    expect(errors).to_be_hidden()


def test_the_table_sorts_by_amount_filters_and_selects(visitor):
    visitor.open(network("s a 10", "s b 9", "a t inf label=P7", "b t 1/3"), "31/3")
    panel = visitor.show("Table")
    for order in (["∞", "10", "9", "1/3"], ["1/3", "9", "10", "∞"]):
        panel.get_by_role("button", name="Capacity").click()
        expect(visitor.column("Capacity")).to_have_text(order)
    panel.get_by_role("searchbox").fill("p7")
    expect(visitor.column("From")).to_have_text(["a"])
    visitor.rows().first.click()
    expect(panel.get_by_label("Capacity of P7 (a → t)")).to_have_value("inf")
    panel.get_by_role("searchbox").fill("b")
    expect(visitor.column("From")).to_have_text(["b", "s"])
    visitor.rows().first.click()
    visitor.press("ArrowDown", "Delete")
    visitor.sees(10)


def test_a_seed_gives_the_same_random_network_each_time(visitor):
    def generate(seed):
        visitor.menu("Random network…")
        visitor.dialog.get_by_label("Seed").fill(seed)
        visitor.button("Generate").click()
        expect(visitor.dialog).to_be_hidden()
        document = visitor.document()
        visitor.sees(networkx_value(document))
        return document["edges"]

    assert generate("7") != generate("8") != generate("7") == generate("7")
    visitor.menu("Random network…")
    visitor.dialog.get_by_label("Nodes").fill("plenty")
    visitor.button("Generate").click()
    expect(visitor.dialog.get_by_role("alert")).to_contain_text("whole number")
