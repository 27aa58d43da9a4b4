"""Work is never lost: not to a reload, a link, another tab, or storage that fails."""

import pytest
from playwright.sync_api import expect

from tests.browser.app.visitor import DIAMOND, FIXTURES, Visitor, fixture
from tests.browser.support import expect_accessible, link

PLANT = """async ({ indexedDB: { name, version, stores }, localStorage: settings }) => {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
        for (const [store, records] of Object.entries(stores)) {
            const created = request.result.createObjectStore(store, { keyPath: "id" });
            for (const record of records) {
                for (const file of record.input?.files ?? []) {
                    file.bytes = new TextEncoder().encode(file.bytes);
                }
                created.put(record);
            }
        }
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    request.result.close();
    Object.assign(localStorage, settings);
}"""
NOTE_CONNECTIONS = """window.connections = new Set();
const { transaction } = IDBDatabase.prototype;
IDBDatabase.prototype.transaction = function (...details) {
    connections.add(this);
    return transaction.apply(this, details);
};"""
FAULTS = {
    "storage is full": """IDBObjectStore.prototype.put = () => {
        throw new DOMException("", "QuotaExceededError");
    };""",
    "blocks storage": """for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
        Object.defineProperty(window, name, {
            get() { throw new DOMException("", "SecurityError"); },
        });
    }""",
}


def plant(page, site_url, stored):
    """Fill the browser's storage before the app first runs."""
    page.goto(site_url + "licences.txt")
    page.evaluate(PLANT, stored)


def test_work_survives_a_reload_an_example_and_a_link(newcomer):
    newcomer.title.fill("Mine")
    newcomer.set_capacity(2, 1)
    newcomer.method.select_option("dinic")
    newcomer.sees(12)
    newcomer.wait_until_saved()
    newcomer.page.reload()
    newcomer.sees(12)
    expect(newcomer.method).to_have_value("dinic")

    newcomer.set_capacity(2, 2)
    newcomer.open_example("todinov-fig4")
    expect(newcomer.page.get_by_text("Your last network is kept")).to_be_visible()
    linked = newcomer.open(DIAMOND, 5)
    newcomer.set_capacity(3, 1)
    recent = newcomer.recent()
    expect(recent).to_have_text([linked, "Mine"])
    recent.last.click()
    newcomer.sees(13)

    newcomer.recent()
    newcomer.button(f"Delete {linked}").click()
    newcomer.button("Delete for good").click()
    expect(recent).to_have_text(["Mine"])


def test_two_tabs_keep_both_their_versions(newcomer, site_url):
    newcomer.title.fill("Shared")
    newcomer.wait_until_saved()
    other = Visitor(newcomer.page.context.new_page(), site_url, python=False)
    expect(other.title).to_have_value("Shared")
    other.title.fill("Theirs")
    other.wait_until_saved()
    newcomer.title.fill("Ours")
    expect(newcomer.page.get_by_text("Both versions are kept")).to_be_visible()
    expect(other.recent()).to_have_text(["Ours", "Theirs"])
    for tab, title in ((other, "Theirs"), (newcomer, "Ours")):
        tab.page.reload()
        expect(tab.title).to_have_value(title)


@pytest.mark.parametrize("warning", FAULTS)
def test_failing_storage_warns_and_the_tab_holds_the_work(page, site_url, warning):
    page.add_init_script(FAULTS[warning])
    visitor = Visitor(page, site_url, python=False)
    visitor.title.fill("Mine")
    expect(page.get_by_text(warning)).to_be_visible()
    expect(visitor.button("Save as a file")).to_be_visible()
    expect(page.get_by_test_id("save-state")).to_have_text("Not saved")
    visitor.open_example("todinov-fig4")
    expect(visitor.title).not_to_have_value("Mine")
    visitor.recent().click()
    expect(visitor.title).to_have_value("Mine")
    with page.expect_event("dialog") as asked:
        page.close(run_before_unload=True)
    assert asked.value.type == "beforeunload"
    asked.value.accept()


def test_a_connection_that_the_browser_closed_is_opened_again(page, site_url):
    page.add_init_script(NOTE_CONNECTIONS)
    visitor = Visitor(page, site_url, python=False)
    for title in ("One", "Two"):
        visitor.title.fill(title)
        visitor.wait_until_saved()
        page.evaluate("() => connections.forEach((connection) => connection.close())")
    page.reload()
    expect(visitor.title).to_have_value("Two")


def test_a_network_that_another_tab_deleted_is_not_called_saved(page, site_url):
    visitor = Visitor(page, site_url, python=False)
    visitor.title.fill("Mine")
    visitor.wait_until_saved()
    other = Visitor(page.context.new_page(), site_url, python=False)
    other.button("New").click()
    other.recent()
    other.button("Delete Mine").click()
    other.button("Delete for good").click()
    expect(page.get_by_test_id("save-state")).to_have_text("Not saved")
    visitor.button("Save it again").click()
    visitor.wait_until_saved()
    page.reload()
    expect(visitor.title).to_have_value("Mine")


def test_a_backup_carries_every_network_to_another_browser(page, new_page, site_url, tmp_path):
    page.add_init_script("navigator.storage.persist = async () => (window.wasAsked = true)")
    visitor = Visitor(page, site_url, python=False)
    for title in ("One", "Two"):
        visitor.button("New").click()
        visitor.title.fill(title)
        visitor.wait_until_saved()
    visitor.recent()
    assert page.evaluate("() => window.wasAsked")
    with page.expect_download() as download:
        visitor.button("Back up all").click()
    backup = tmp_path / download.value.suggested_filename
    download.value.save_as(backup)

    other = Visitor(new_page(), site_url, python=False)
    other.page.get_by_test_id("file-input").set_input_files(backup)
    outcome = other.page.get_by_test_id("backup-outcome")
    expect(outcome).to_have_text("Restored 2 networks.")
    expect(other.dialog.locator(".recent-open b")).to_have_text(["Two", "One"])
    other.page.get_by_test_id("backup-input").set_input_files(FIXTURES / "document-v1.json")
    expect(outcome).to_contain_text("not a pyflow backup")
    expect_accessible(other.page)


def test_what_version_1_saved_opens(page, site_url):
    stored = fixture("saved-v1.json")
    plant(page, site_url, stored)
    visitor = Visitor(page, site_url, stored["value"])
    expect(visitor.method).to_have_value("dual")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    assert visitor.document() == stored["indexedDB"]["stores"]["documents"][0]["network"]
    expect(visitor.recent()).to_have_text(["Water main"])


def test_a_warning_that_version_1_saved_with_its_file_can_be_settled(page, site_url):
    stored = fixture("saved-v1-origin.json")
    plant(page, site_url, stored)
    visitor = Visitor(page, site_url, stored["value"])
    page.get_by_test_id("warning").get_by_role("button").first.click()
    visitor.sees(stored["settled"])
    expect(visitor.recent()).to_have_text(["Ring road"])


def test_a_damaged_record_fails_only_once_and_is_kept(page, site_url):
    stored = fixture("saved-v1.json")
    stored["indexedDB"]["stores"]["documents"][0]["network"]["edges"] = "damaged"
    plant(page, site_url, stored)
    visitor = Visitor(page, site_url, python=False)
    expect(visitor.error).to_contain_text("The saved network could not be opened")
    page.reload()
    expect(visitor.title).to_have_value("Water for a town")
    expect(visitor.error).to_be_hidden()
    expect(visitor.recent()).to_have_text(["Water main"])


def test_a_network_that_stopped_the_page_is_left_closed_after_a_reload(page, site_url):
    # A page that hangs or crashes gets neither an answer nor the event that says it is leaving.
    page.add_init_script("addEventListener('pagehide', (e) => e.stopImmediatePropagation())")
    visitor = Visitor(page, site_url + link(DIAMOND), python=False)
    expect(visitor.graph).to_be_visible()
    page.reload()
    expect(visitor.error).to_contain_text("left closed")
    expect(visitor.title).to_have_value("Water for a town")
    visitor.button("Try it again").click()
    expect(visitor.node("a")).to_be_visible()
