from playwright.sync_api import expect

from tests.browser.app.visitor import WELCOME_VALUE, Visitor
from tests.support.cases import load

HOSPITAL = next(row["network"] for row in load("decisions") if row["name"] == "hospital-first")


def test_the_report_has_the_drawing_and_stands_by_itself(page, new_page, site_url, tmp_path):
    visitor = Visitor(page, site_url, WELCOME_VALUE)
    visitor.open(HOSPITAL | {"unit": "MW"}, 12)
    visitor.menu("Write a report…")
    preview = visitor.dialog.frame_locator("iframe").locator("body")
    expect(preview).to_contain_text("it falls short by 6 MW, of 18 MW")
    visitor.dialog.get_by_role("checkbox", name="What if one edge fails?").uncheck()
    visitor.dialog.get_by_label("Budget").fill("6")
    visitor.press("Enter")
    expect(preview).to_contain_text("A budget of 6 raises the maximum flow from 12 MW to 15 MW.")
    with page.expect_download() as download:
        visitor.button("Download").click()
    download.value.save_as(tmp_path / "report.html")

    reader = new_page(offline=True, viewport={"width": 375, "height": 700})
    reader.goto((tmp_path / "report.html").as_uri())
    expect(reader.get_by_role("heading", name="What does more flow cost?")).to_be_visible()
    expect(reader.get_by_role("heading", name="What if one edge fails?")).to_have_count(0)
    drawing = reader.get_by_role("img", name="The network and its flow")
    assert drawing.evaluate("(image) => image.naturalWidth") > 100
    assert reader.evaluate("() => document.documentElement.scrollWidth") <= 375
