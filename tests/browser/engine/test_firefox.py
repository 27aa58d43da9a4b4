"""The main path in the Firefox that PYFLOW_FIREFOX names, driven over WebDriver BiDi."""

import os
import re
import shutil

import pytest
from playwright.sync_api import expect

from pyflow.methods import METHODS
from tests.browser.support import (
    TIMEOUT_MS,
    link,
    wait_for_engine,
    wait_for_offline,
    wait_for_value,
)
from tests.support.cases import document
from tools.site import SINGLE_FILE

FIREFOX = shutil.which(os.environ.get("PYFLOW_FIREFOX", ""))
# A stock Firefox lacks the command with which Playwright sets these.
NO_EMULATION = dict.fromkeys(
    ("color_scheme", "contrast", "forced_colors", "reduced_motion"), "null"
)
DIMACS = "p max 4 5\nn 1 s\nn 4 t\na 1 2 5\na 1 3 4\na 2 3 2\na 2 4 2\na 3 4 9\n"

pytestmark = pytest.mark.skipif(not FIREFOX, reason="set PYFLOW_FIREFOX to a Firefox to run these")


@pytest.fixture(scope="module")
def firefox(playwright):
    launched = playwright.firefox.launch(channel="moz-firefox", executable_path=FIREFOX)
    yield launched
    launched.close()


@pytest.fixture
def new_page(firefox):
    thrown = []

    def opened():
        page = firefox.new_page(**NO_EMULATION)
        page.set_default_timeout(TIMEOUT_MS)
        page.on("pageerror", thrown.append)
        return page

    yield opened
    for context in firefox.contexts:
        context.close()
    assert thrown == []


@pytest.mark.parametrize("single_file", [False, True], ids=["hosted", "single file"])
def test_open_solve_step_and_share(new_page, site, site_url, single_file, tmp_path):
    page = new_page()
    page.goto((site / SINGLE_FILE).as_uri() if single_file else site_url)
    wait_for_value(page)
    (tmp_path / "pipes.max").write_text(DIMACS)
    page.get_by_test_id("file-input").set_input_files(tmp_path / "pipes.max")
    wait_for_value(page, 8)

    sentence = page.get_by_test_id("step-text")
    for method in METHODS:
        page.get_by_test_id("method").select_option(method)
        wait_for_value(page, 8)
        page.get_by_test_id("step-next").click()
        expect(page.locator(".player-position")).to_contain_text("Step 1 of")
        earlier = sentence.text_content()
        page.get_by_test_id("step-next").click()
        expect(sentence).not_to_have_text(earlier)
    page.get_by_test_id("step-back").click()
    expect(sentence).to_have_text(earlier)
    page.get_by_test_id("share").click()
    expect(page).to_have_url(re.compile("#v1:"))

    elsewhere = new_page()
    elsewhere.goto(page.url)
    wait_for_value(elsewhere, 8)
    expect(elsewhere.get_by_test_id("method")).to_have_value(method)
    expect(elsewhere.get_by_test_id("step-text")).to_have_text(earlier)


def test_a_fault_a_retry_and_then_a_solve_with_the_server_stopped(new_page, host):
    page = new_page()
    host.faults = {".wasm": lambda request: request.send_error(404)}
    page.goto(host.url)
    wait_for_engine(page, "failed")
    expect(page.get_by_test_id("error")).to_contain_text("pyodide.asm.wasm is missing")
    host.faults = {}
    page.get_by_test_id("retry").click()
    wait_for_value(page)
    wait_for_offline(page)

    host.stop()
    page.goto(f"{host.url}index.html{link(document('ursani-2015-fig1'))}")
    wait_for_value(page, 30)
