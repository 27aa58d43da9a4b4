"""What is typed stays with its network, through other edits, other networks and reloads."""

from playwright.sync_api import expect

from tests.browser.app.visitor import DIAMOND, Visitor
from tests.browser.graph.stage import network
from tests.browser.support import link

PASTE = """(text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
}"""


def text_view(visitor):
    return visitor.show("Text").get_by_role("textbox", name="Edges as text")


def type_at_the_end(visitor, text):
    text_view(visitor).click()
    visitor.press("Control+End")
    visitor.page.keyboard.insert_text(text)


def reopen(visitor, title):
    visitor.recent().get_by_text(title, exact=True).click()
    expect(visitor.title).to_have_value(title)


def reload(visitor):
    visitor.wait_until_saved()
    visitor.page.reload()


def test_deleting_all_the_text_and_undoing_that_loses_nothing(visitor):
    node = {"id": "a", "x": 5, "y": 7, "capacity": "3", "label": "Pump"}
    document = network("s a 5", "a t 5", nodes=[node], remarks=[{"by": "the utility"}])
    document["edges"][0]["laid"] = "long ago"
    visitor.open(document, 3)
    before = visitor.document()
    text_view(visitor).click()
    visitor.press("Control+a", "Delete")
    expect(visitor.node("a")).to_have_count(0)
    visitor.press("Control+z")
    visitor.sees(3)
    assert visitor.document() == before
    text_view(visitor).fill("source: s\nsink: t")
    visitor.sees(0)


def test_a_bad_line_and_a_comment_outlast_an_edit_and_new(visitor):
    title = visitor.open(DIAMOND, 5)
    type_at_the_end(visitor, "# to check\ns t many")
    errors = visitor.page.get_by_test_id("text-errors")
    expect(errors).to_contain_text("many")
    visitor.set_capacity(3, 1)
    visitor.sees(4)
    visitor.button("New").click()
    reopen(visitor, title)
    expect(errors).to_contain_text("many")
    expect(text_view(visitor)).to_contain_text("a t 1b t 3# to checks t many")


def test_text_typed_just_before_new_is_read_when_its_network_returns(visitor):
    title = visitor.open(DIAMOND, 5)
    text_view(visitor).click()
    visitor.press("Control+End")
    visitor.button("New").evaluate(
        """async (button) => {
            document.execCommand("insertText", false, "s t 10");
            await new Promise(requestAnimationFrame);
            button.click();
        }"""
    )
    visitor.sees(0)
    reopen(visitor, title)
    visitor.sees(15)


def test_a_half_typed_field_stays_with_its_network_when_a_link_opens(visitor):
    title = visitor.open(DIAMOND | {"unit": "MW"}, 5)
    unit = visitor.show("Edit").get_by_label("Unit", exact=True)
    unit.fill("L/")
    visitor.open(DIAMOND | {"unit": "MW"}, 5)
    expect(unit).to_have_value("MW")
    reopen(visitor, title)
    expect(unit).to_have_value("L/")


def test_comments_half_typed_fields_and_undo_outlast_a_reload(page, site_url):
    visitor = Visitor(page, site_url + link(DIAMOND), python=False)
    type_at_the_end(visitor, "# to check")
    reload(visitor)
    expect(visitor.panel).to_contain_text("# to check")

    visitor.set_capacity(0, 7)
    panel = visitor.show("Edit")
    new_end = panel.get_by_role("form", name="Add an edge").get_by_label("From")
    new_end.fill("Wel")
    panel.get_by_text("Bounds, gain, cost").click()
    cost = panel.get_by_label("Cost per unit", exact=True)
    cost.fill("12")
    reload(visitor)
    expect(new_end).to_have_value("Wel")
    expect(cost).to_have_value("12")
    cost.press("Enter")
    expect(text_view(visitor)).to_contain_text("s a 7 cost=12")

    # Share puts the link in the address bar, which a reload then opens.
    visitor.share()
    reload(visitor)
    visitor.button("Undo").click()
    visitor.button("Undo").click()
    expect(text_view(visitor)).to_contain_text("s a 4s b 3")
    expect(visitor.panel).to_contain_text("# to check")


def test_a_pasted_link_outlasts_a_reload_and_new(page, site_url):
    visitor = Visitor(page, site_url, python=False)
    expect(visitor.graph).to_be_visible()
    # A network with no sink opens without waiting for Python.
    pasted = link(DIAMOND | {"title": "Pasted", "sinks": []}, view="residual")
    page.evaluate(PASTE, site_url + pasted)
    expect(visitor.title).to_have_value("Pasted")
    reload(visitor)
    expect(page.get_by_role("radio", name="Residual")).to_be_checked()
    visitor.button("New").click()
    expect(visitor.recent()).to_have_text(["Pasted"])


def test_what_is_half_typed_on_the_drawing_outlasts_a_reload(page, site_url):
    visitor = Visitor(page, site_url + link(DIAMOND), python=False)
    visitor.node("a").dblclick()
    page.get_by_label("Name in place").fill("Pum")
    reload(visitor)
    expect(visitor.panel.get_by_label("Name", exact=True).first).to_have_value("Pum")
