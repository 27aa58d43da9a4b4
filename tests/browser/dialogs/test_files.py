"""Opening and saving files in the page."""

import io
import json
import shutil

import openpyxl
import pytest
from playwright.sync_api import expect

import pyflow
from tests.browser.support import drop, expect_accessible, open_file, wait_for_value
from tests.formats.samples import MATPOWER, TNTP, TNTP_NODES, workbook

TOWN = {
    "mains.csv": "from,to,capacity\nwell,mill,2 m³/s\nmill,town,900 l/s\n",
    "places.csv": "node,supply (l/s),demand (l/s)\nwell,1500,\ntown,,1200\n",
    "spurs.csv": "from,to,capacity (l/s)\nmill,farm,200\nfarm,town,100\n",
}
PIPES = "from,to,capacity\ns,=SUM(A1),5\n=SUM(A1),t,2.5\ns,t,1\n"


@pytest.fixture(scope="module")
def page(new_module_page, site_url):
    page = new_module_page()
    page.goto(site_url)
    wait_for_value(page)
    return page


def choose(page, label, value):
    page.get_by_role("dialog").get_by_label(label, exact=True).select_option(value)
    expect(page.get_by_test_id("import")).to_have_attribute("aria-busy", "false")


def press(page, name):
    page.get_by_role("dialog").get_by_role("button", name=name, exact=True).click()


def open_save_dialog(page, title):
    page.keyboard.press("Control+s")
    page.get_by_role("radio", name=title).check()


def saved(page, title):
    open_save_dialog(page, title)
    with page.expect_download() as download:
        press(page, "Download")
    return download.value.path().read_bytes()


def test_a_tntp_file_with_its_node_file_asks_for_the_terminals(page):
    files = [("town_node.tntp", TNTP_NODES), ("town_net.tntp", TNTP)]
    page.get_by_test_id("file-input").set_input_files(
        [{"name": name, "mimeType": "text/plain", "buffer": text.encode()} for name, text in files]
    )
    expect(page.get_by_test_id("import")).to_contain_text("Choose the source and the sink.")
    expect_accessible(page, within="dialog[open]")
    choose(page, "Source", "1")
    choose(page, "Sink", "1")
    expect(page.get_by_test_id("error")).to_contain_text("are the same node")
    choose(page, "Sink", "4")
    press(page, "Open")
    wait_for_value(page, "700.5")
    nodes = json.loads(saved(page, "pyflow document"))["nodes"]
    assert (nodes[3]["x"], nodes[3]["y"]) == (30, -5)


@pytest.fixture
def town(tmp_path):
    folder = tmp_path / "Old town"
    folder.mkdir()
    for name, text in TOWN.items():
        (folder / name).write_text(text, "utf-8")
    return folder


def test_dropped_tables_are_joined_and_the_preview_changes_their_jobs(page, town):
    drop(page, *sorted(town.iterdir()))
    wait_for_value(page, "1000")
    expect(page.get_by_test_id("warning").or_(page.get_by_role("dialog"))).to_have_count(0)
    page.get_by_text("How the file was read").click()
    page.get_by_role("button", name="Change how it is read").click()
    rows = page.get_by_role("region", name="The first rows")
    expect(rows).to_contain_text("2 m³/s → 2,000")
    expect_accessible(page, within="dialog[open]")
    choose(page, "Use the table spurs.csv as", "none")
    page.get_by_label("Capacity formula").fill("capacity * 3")
    page.get_by_role("button", name="places.csv").click()
    expect(rows.get_by_label("Use demand (l/s) as")).to_have_value("demand")
    choose(page, "Use demand (l/s) as", "")
    choose(page, "Sink", "town")
    press(page, "Open")
    wait_for_value(page, "1500")


@pytest.mark.parametrize("packed", [False, True])
def test_a_dropped_folder_or_zip_opens_as_one_network(page, town, packed):
    (town / "map.png").write_bytes(b"\x89PNG\0")
    drop(page, shutil.make_archive(town.with_name("Packed"), "zip", town) if packed else town)
    expect(page).to_have_title(f"{'Packed' if packed else 'Old town'} · pyflow")
    wait_for_value(page, "1000")
    expect(page.get_by_test_id("warning")).to_have_count(0)
    expect(page.get_by_test_id("reading")).to_contain_text('Did not open "map.png"')


def test_a_matpower_case_opens_with_no_question(page):
    open_file(page, "three_towns.m", MATPOWER.encode())
    wait_for_value(page, "110")
    expect(page.get_by_test_id("notes")).to_contain_text("transport bound")
    expect(page.get_by_role("dialog")).to_have_count(0)


def test_chardet_is_fetched_only_for_a_file_in_an_old_code_page(page):
    fetched = []
    page.context.on("request", lambda request: fetched.append(request.url.rpartition("/")[2]))
    text = "from,to,capacity\n東京,大阪,{}\n"
    open_file(page, "new.csv", text.format(11).encode())
    wait_for_value(page, "11")
    assert not any(name.endswith(".whl") for name in fetched)
    open_file(page, "old.csv", text.format(12).encode("cp932"))
    wait_for_value(page, "12")
    expect(page.get_by_test_id("summary")).to_contain_text("from 東京 to 大阪")
    assert [name.partition("-")[0] for name in fetched if name.endswith(".whl")] == ["chardet"]


def test_a_workbook_opens_and_its_answer_saves_as_one(page):
    edges = [["From", "To", "Capacity (l/s)"], ["Well", "+Tank", 12.5], ["+Tank", "Town", 20]]
    open_file(page, "water.xlsx", workbook(Pipes=edges, Nodes=[["node", "demand"], ["Town", 9]]))
    wait_for_value(page, "9")
    content = saved(page, "Excel workbook")
    rows = list(openpyxl.load_workbook(io.BytesIO(content))["Edges"].values)
    assert rows[1][:4] == ("Well", "+Tank", 12.5, 9)
    assert pyflow.max_flow_value(pyflow.read(content)) == 9


def test_columns_and_direction_are_picked_in_the_preview(page):
    open_file(page, "roads.csv", b"from,to,summer,winter\ns,a,30,13\nt,a,40,17\n")
    expect(page.get_by_test_id("error")).to_contain_text('choose from "summer" and "winter"')
    expect(page.get_by_test_id("error")).not_to_contain_text("--")
    press(page, "Open")
    expect(page.get_by_test_id("import").get_by_role("status")).to_be_focused()
    choose(page, "Use winter as", "capacity")
    choose(page, "Direction", "both")
    press(page, "Open")
    wait_for_value(page, "13")


def test_open_takes_a_default_capacity_that_is_still_being_typed(page):
    open_file(page, "gaps.csv", b"from,to,capacity\ns,a,\na,t,80\n")
    expect(page.get_by_test_id("error")).to_contain_text("Line 2: 1 of 2 edges has no capacity")
    page.get_by_label("Default capacity").fill("21")
    press(page, "Open")
    wait_for_value(page, "21")


def test_a_number_with_two_readings_is_asked_about(page):
    open_file(page, "either.csv", b"from;to;capacity\ns;t;1,234\n")
    expect(page.get_by_test_id("error")).to_contain_text("may mean 1234 or 1.234")
    choose(page, "Decimal mark", ",")
    press(page, "Open")
    wait_for_value(page, "1.234")


def test_a_bad_file_leaves_the_network_as_it_was(page):
    open_file(page, "pipes.csv", PIPES.encode())
    wait_for_value(page, "3.5")
    open_file(page, "bad.max", b"p max 2 1\nn 1 s\nn 2 t\na 1 2 <b>\n")
    expect(page.get_by_test_id("error")).to_contain_text('bad.max. Line 4: capacity "<b>"')
    assert wait_for_value(page) == "3.5"
    page.get_by_role("button", name="Choose how to read it").click()
    expect(page.get_by_role("region", name="Lines of the file")).to_contain_text("4a 1 2 <b>")
    press(page, "Cancel")


def test_saving_says_what_the_format_loses(page):
    open_file(page, "pipes.csv", PIPES.encode())
    wait_for_value(page, "3.5")
    open_save_dialog(page, "DIMACS")
    expect(page.get_by_test_id("save-outcome")).to_contain_text("Nodes are numbered")
    expect_accessible(page, within="dialog[open]")
    press(page, "Close")
    assert b"s,'=SUM(A1),5,2.5," in saved(page, "CSV")
