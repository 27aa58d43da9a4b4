"""The stored site is deleted, its host is in trouble, or another project takes its address."""

from playwright.sync_api import expect

from tests.browser.app.visitor import WELCOME_VALUE
from tests.browser.support import open_file, wait_for_offline, wait_for_value

DELETE = """async (ending) => {
  for (const name of await caches.keys()) {
    const cache = await caches.open(name);
    const files = (await cache.keys()).filter(({ url }) => url.endsWith(ending));
    await (ending ? Promise.all(files.map((file) => cache.delete(file))) : caches.delete(name));
  }
}"""
STORED = """async () => {
  const all = await Promise.all((await caches.keys()).map((name) => caches.open(name)));
  return (await Promise.all(all.map((cache) => cache.keys()))).flat().map(({ url }) => url).sort();
}"""
WORKERS = "async () => (await navigator.serviceWorker.getRegistrations()).length"


def hang_up(request):
    request.close_connection = True


def open_menu(page):
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("offline")).to_be_hidden()
    page.evaluate("() => new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
    page.get_by_role("button", name="Menu", exact=True).click()


def test_deleted_files_are_missed_and_stored_again(visited, host):
    page, whole = visited, visited.evaluate(STORED)
    for ending, look in [
        (".wasm", lambda: open_menu(page)),
        ("index.html", lambda: page.evaluate("() => dispatchEvent(new Event('focus'))")),
        (".png", page.reload),
    ]:
        host.faults = {"": hang_up}
        page.evaluate(DELETE, ending)
        look()
        wait_for_offline(page, "failed")

        host.faults = {}
        host.sent.clear()
        page.evaluate("() => dispatchEvent(new Event('online'))")
        wait_for_offline(page)
        assert page.evaluate(STORED) == whole
        assert not any(path.endswith(".whl") for path in host.sent)

    page.evaluate(DELETE, "")
    page.reload()
    wait_for_offline(page)
    assert page.evaluate(STORED) == whole
    host.stop()
    page.reload()
    wait_for_value(page, WELCOME_VALUE)


def test_it_outlasts_a_fault_yields_to_another_project_and_keeps_the_work(
    visited, host, site, tmp_path
):
    page = visited
    open_file(page, "own.csv", b"from,to,capacity\ns,t,41.5\n")
    wait_for_value(page, "41.5")
    expect(page.get_by_test_id("save-state")).to_have_attribute("data-state", "saved")
    for fault in (hang_up, lambda request: request.send_error(503)):
        host.faults = {"": fault}
        page.reload()
        wait_for_value(page, "41.5")

    (tmp_path / "index.html").write_text("<!doctype html><title>Another project</title>")
    (tmp_path / "licences.txt").write_text("Its own")
    host.folder, host.faults = tmp_path, {}
    page.evaluate("() => caches.open('theirs').then((cache) => cache.add('licences.txt'))")
    page.goto("about:blank")
    page.goto(host.url)
    expect(page).to_have_title("Another project")
    assert page.evaluate("() => fetch('licences.txt').then((file) => file.text())") == "Its own"
    assert page.evaluate(WORKERS) == 0
    assert page.evaluate("() => caches.has('theirs')")

    host.folder = site
    page.reload()
    wait_for_value(page, "41.5")
    wait_for_offline(page)


def test_a_page_at_a_spare_port_says_where_the_saved_networks_are(page, site_url):
    page.goto(f"{site_url}#usual-port=8000")
    expect(page.get_by_text("Networks saved at 8000 do not show here")).to_be_visible()
    assert page.url == site_url
