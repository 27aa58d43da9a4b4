"""The service worker, updates, the installable app and the single file."""

import json
import re
from collections import Counter

import pytest
from playwright.sync_api import expect

from tests.browser.support import damaged_copy, link, open_file, wait_for_offline, wait_for_value
from tests.formats.samples import workbook
from tests.support.cases import document
from tools import ROOT
from tools.site import PAGE, SINGLE_FILE, build_site

NETWORK = document("ursani-2015-fig1")
OWN_FILE = json.dumps(
    {
        "pyflow": 1,
        "title": "My own network",
        "sources": ["s"],
        "sinks": ["t"],
        "edges": [{"from": "s", "to": "t", "capacity": "41.5"}],
    }
).encode()
EPANET = b"""[JUNCTIONS]
town 10 500
[RESERVOIRS]
lake 50
[PIPES]
main lake town 1000 100 130
[OPTIONS]
Units LPS
[COORDINATES]
lake 0 0
town 30 40
"""
STATUS_OF = "(url) => fetch(url).then((response) => response.status, () => 0)"
WIDTH_OF = """(src) => {
  const image = Object.assign(new Image(), { src });
  return image.decode().then(() => image.width);
}"""
STORES = "() => caches.keys()"


@pytest.fixture(scope="module")
def next_site(tmp_path_factory):
    """A later build, whose page and script both differ and say so."""
    folder = tmp_path_factory.mktemp("next")
    main = json.dumps(str(ROOT / "web" / "main.jsx"))
    (folder / "main.jsx").write_text(f'import {main}; document.body.dataset.script = "next";')
    html = PAGE.read_text("utf-8").replace("<body", '<body data-page="next"')
    (folder / "index.html").write_text(html, "utf-8")
    return build_site(folder / "site", folder / "index.html")


def builds_in(page):
    return [page.locator("body").get_attribute(f"data-{part}") for part in ("page", "script")]


def open_what_needs_more_packages(page):
    """Only chardet can tell this code page, and only openpyxl read a workbook."""
    open_file(page, "old.csv", "from,to,capacity\n東京,大阪,6\n".encode("cp932"))
    wait_for_value(page, "6")
    expect(page.get_by_test_id("summary")).to_contain_text("from 東京 to 大阪")
    open_file(page, "book.xlsx", workbook(Edges=[["from", "to", "capacity"], ["s", "t", 17]]))
    wait_for_value(page, "17")


def look_for_update(page):
    page.evaluate("() => dispatchEvent(new Event('online'))")


def test_after_one_visit_of_under_9_mb_it_solves_with_the_server_stopped(visited, host, site):
    expect(visited.get_by_text("pyflow is ready for offline use.")).to_be_visible()
    assert host.compressed_size(host.sent) <= 9_000_000
    heavy = Counter(path for path in host.sent if path.endswith((".wasm", ".zip", ".whl")))
    assert set(heavy.values()) == {1}
    host.stop()

    page = visited.context.new_page()
    visited.close()
    page.goto(f"{host.url}index.html?from=slides{link(NETWORK, method='dual')}")
    wait_for_value(page, "30")
    open_file(page, "own.json", OWN_FILE)
    wait_for_value(page, "41.5")
    open_file(page, "town.inp", EPANET)
    page.get_by_label("Velocity").fill("2")
    page.keyboard.press("Enter")
    expect(page.get_by_test_id("notes")).to_contain_text("ignores pressure")
    assert float(wait_for_value(page)) == pytest.approx(15.708, abs=1e-3)
    open_what_needs_more_packages(page)
    wait_for_offline(page)
    files = [path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()]
    unstored = {path for path in files if page.evaluate(STATUS_OF, path) != 200}
    assert unstored == {"sw.js", SINGLE_FILE}


def test_one_file_short_is_not_called_ready_until_it_arrives(new_page, host, site):
    extra = next(site.rglob("openpyxl*.whl")).name
    host.faults = dict.fromkeys([extra, ".wasm"], lambda request: request.answer(b"half a file"))
    page = new_page(service_workers="allow")
    page.goto(host.url)
    wait_for_offline(page, "failed")

    # Python's own retry is the moment to try again, and one file is still short.
    del host.faults[".wasm"]
    with page.context.expect_event("serviceworker"):
        page.get_by_test_id("retry").click()
    wait_for_value(page)
    wait_for_offline(page, "failed")
    assert page.evaluate("() => navigator.serviceWorker.controller") is None

    host.faults = {}
    look_for_update(page)
    wait_for_offline(page)


def test_an_update_is_offered_never_mixed_and_keeps_documents(visited, host, next_site):
    page = visited
    open_file(page, "own.json", OWN_FILE)
    wait_for_value(page, "41.5")
    old_script = page.locator("script[src*=main]").get_attribute("src")
    host.folder = next_site
    host.sent.clear()

    # Until the user accepts the new version, even a new tab is the old one throughout.
    other = page.context.new_page()
    other.goto(host.url)
    wait_for_offline(other, "update")
    wait_for_offline(page, "update")
    assert builds_in(other) == [None, None]
    assert not any(path.endswith(".wasm") for path in host.sent)

    with page.expect_navigation():
        page.get_by_role("button", name="Reload").filter(visible=True).click()
    wait_for_value(page, "41.5")
    wait_for_offline(page)
    assert builds_in(page) == ["next", "next"]
    assert page.title().startswith("My own network")

    # The other tab keeps its own files, which the server has lost, until it reloads too.
    assert not (next_site / old_script).exists()
    assert other.evaluate(STATUS_OF, old_script) == 200
    with other.expect_navigation():
        other.get_by_role("button", name="Reload").filter(visible=True).click()
    assert builds_in(other) == ["next", "next"]
    wait_for_offline(other)
    other.reload()
    wait_for_offline(other)
    assert len(other.evaluate(STORES)) == 1


def test_a_broken_deployment_leaves_the_old_version_working(visited, host, next_site):
    new_script = next(next_site.glob("assets/main-*.js")).name
    host.folder = next_site
    host.faults = {new_script: lambda request: request.send_error(404)}
    outcome = visited.evaluate("""async () => {
        const { installing: next } = await (await navigator.serviceWorker.ready).update();
        return new Promise((resolve) => (next.onstatechange = () => resolve(next.state)));
    }""")
    assert outcome == "redundant"
    visited.reload()
    wait_for_value(visited)
    wait_for_offline(visited)
    assert builds_in(visited) == [None, None]


def test_the_browser_finds_the_app_installable(page, site_url):
    page.goto(site_url)
    devtools = page.context.new_cdp_session(page)
    found = devtools.send("Page.getAppManifest")
    assert found["errors"] == []
    manifest = found["manifest"]
    assert (manifest["startUrl"], manifest["scope"]) == (site_url, site_url)
    assert manifest["display"] == "kStandalone"
    for icon in manifest["icons"]:
        width = page.evaluate(WIDTH_OF, icon["url"])
        assert icon["sizes"] in (f"{width}x{width}", "0x0")


def test_the_single_file_is_the_whole_app_with_the_network_off(page, new_page, site_url, tmp_path):
    page.goto(site_url)
    with page.expect_download() as offered:
        page.locator("a", has_text="Download as one file").dispatch_event("click")
    stick = tmp_path / "USB stick" / offered.value.suggested_filename
    offered.value.save_as(stick)
    page.close()
    assert stick.stat().st_size <= 12_000_000

    page = new_page(offline=True)
    requests = []
    page.on("request", lambda request: requests.append(request.url.partition(":")[0]))
    page.goto(stick.as_uri())
    wait_for_value(page)
    open_what_needs_more_packages(page)
    open_file(page, "own.csv", b"from,to,capacity\nsource,a,7\na,sink,2.5\n")
    wait_for_value(page, "2.5")
    page.get_by_test_id("share").click()
    expect(page).to_have_url(re.compile("#v1:"))
    assert [scheme for scheme in requests if scheme not in ("data", "blob")] == ["file"]

    elsewhere = new_page(offline=True)
    elsewhere.goto(page.url)
    wait_for_value(elsewhere, "2.5")


def test_a_single_file_that_is_damaged_or_cut_short_says_so(page, site, tmp_path):
    copy = damaged_copy(site / SINGLE_FILE, tmp_path)
    page.goto(copy.as_uri())
    expect(page.get_by_test_id("error")).to_contain_text("pyodide.asm.wasm is damaged")
    copy.write_bytes((site / SINGLE_FILE).read_bytes()[:5_000_000])
    page.reload()
    expect(page.get_by_test_id("error")).to_contain_text("cut short or damaged")
    wait_for_offline(page, "damaged")
