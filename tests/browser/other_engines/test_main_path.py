"""The main job in Firefox and WebKit: open a file, solve, step, share and reload."""

from selenium.webdriver import Keys

from tests.browser.app.visitor import WELCOME_VALUE, unpack
from tests.browser.other_engines.tab import marked
from tests.browser.support import Host, damaged_copy
from tests.formats.samples import workbook
from tools.site import SINGLE_FILE

# The value is 5.5, and the bottleneck is a → t and b → t.
PIPES = "from,to,capacity\ns,a,4\ns,b,3\na,b,2\na,t,2.5\nb,t,3\n"


def open_step_and_share(tab, folder):
    """Returns the link, which is to the second step."""
    tab.sees(WELCOME_VALUE)
    (folder / "pipes.csv").write_text(PIPES)
    tab.open_file(folder / "pipes.csv")
    tab.sees("5.5")
    tab.find(marked("summary"), "The bottleneck is a → t and b → t")

    tab.click(f"{marked('method')} option[value=edmonds-karp]")
    tab.sees("5.5")
    while "Step 2 of" not in (position := tab.read(".player-position")):
        tab.click(marked("step-next"))
        tab.until(lambda: tab.read(".player-position") != position, "the next step")

    tab.click(marked("share"))
    tab.find(marked("link-length"), "copied")
    address = tab.pasted()
    assert address == tab.run("return location.href")
    held = unpack(address)
    assert (held["method"], held["step"], len(held["network"]["edges"])) == ("edmonds-karp", 2, 5)
    tab.press(Keys.ESCAPE)
    return address


def test_the_hosted_page_works_and_then_does_without_its_server(tab, site, tmp_path):
    with Host(site) as host:
        tab.visit(host.url)
        address = open_step_and_share(tab, tmp_path)
        sentence = tab.read(marked("step-text"))
        tab.find(f"{marked('offline')}[data-state=ready]")

    tab.visit(address)
    tab.sees("5.5")
    tab.find(".player-position", "Step 2 of")
    tab.find(marked("step-text"), sentence)

    rows = [["from", "to", "capacity"], ["s", "t", 17]]
    (tmp_path / "book.xlsx").write_bytes(workbook(Edges=rows))
    tab.open_file(tmp_path / "book.xlsx")
    tab.sees(17)
    tab.find(f"{marked('save-state')}[data-state=saved]")
    assert tab.run("return location.hash") == ""
    tab.reload()
    tab.sees(17)


def test_the_single_file_works_from_a_disk(tab, site, tmp_path):
    copy = tmp_path / "pyflow (1) é.html"
    copy.write_bytes((site / SINGLE_FILE).read_bytes())
    tab.visit(copy.as_uri())
    open_step_and_share(tab, tmp_path)
    tab.reload()
    tab.sees("5.5")
    tab.find(".player-position", "Step 2 of")


def test_another_project_at_the_address_is_shown(tab, site, tmp_path):
    (tmp_path / "index.html").write_text("<!doctype html><h1>Another project</h1>")
    with Host(site) as host:
        tab.visit(host.url)
        tab.find(f"{marked('offline')}[data-state=ready]")
        host.folder = tmp_path
        tab.reload()
        tab.find("h1", "Another project")


def test_escape_closes_a_dialog_from_its_search_box(tab, site_url):
    tab.visit(site_url)
    tab.click("[popovertarget=main-menu]")
    tab.click("#main-menu button", "Examples")
    tab.find("dialog [type=search]").send_keys(Keys.ESCAPE)
    tab.until(lambda: tab.run("return !document.querySelector('dialog[open]')"), "it to close")


def test_a_damaged_single_file_says_so(tab, site, tmp_path):
    tab.visit(damaged_copy(site / SINGLE_FILE, tmp_path).as_uri())
    tab.find(marked("error"), "pyodide.asm.wasm is damaged")
