"""Starting fast, stopping, lasting, and keeping to itself."""

import threading

import pytest
from playwright.sync_api import expect

from pyflow.examples.generators import random_network
from tests.browser.support import link, wait_for_engine, wait_for_value
from tools.site import SINGLE_FILE

# The worker's thread blocks at its next reply, as it does in a job that never ends.
NEVER_REPLY = "() => { self.postMessage = () => { for (;;); }; }"
# Put before the worker's script, to get at Python's memory.
MEMORY_PROBE = b"""{
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (module, imports) => {
    const made = await instantiate(module, imports);
    self.memory ??= made.exports?.memory ?? imports?.env?.memory;
    return made;
  };
}"""
SOLVE_MANY = """async (count) => {
  const picker = document.querySelector('[data-testid="method"]');
  const answer = () => document.querySelector('[data-testid="value"][data-value]');
  const until = async (condition) => {
    while (!condition()) await new Promise((resolve) => setTimeout(resolve));
  };
  let solves = 0;
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    solves++;
    postMessage.call(this, message);
  };
  for (let k = 1; k <= count; k++) {
    picker.value = picker.value === "mbt" ? "dinic" : "mbt";
    picker.dispatchEvent(new Event("change", { bubbles: true }));
    await until(() => solves >= k && document.body.dataset.engine === "ready" && answer());
  }
  Worker.prototype.postMessage = postMessage;
}"""


def test_the_first_example_can_be_edited_before_python_with_under_150_kb_of_script(page, host):
    released = threading.Event()
    host.faults = {
        "worker.js": lambda request: (released.wait(), request.answer(request.content()))
    }
    try:
        page.goto(host.url)
        graph = page.get_by_test_id("graph")
        edges = graph.locator("[data-edge]")
        expect(edges.first).to_be_attached()
        before = edges.count()
        graph.locator("[data-node]").first.click()
        page.keyboard.press("Delete")
        expect(edges).not_to_have_count(before)
        wait_for_engine(page, "loading")
        assert 0 < host.compressed_size(p for p in host.sent if p.endswith("js")) <= 150_000
        page.keyboard.press("ControlOrMeta+z")
    finally:
        released.set()
    wait_for_value(page)


@pytest.mark.parametrize("single_file", [False, True], ids=["hosted", "single file"])
def test_stop_ends_a_job_and_the_next_one_works(page, site, site_url, single_file):
    page.goto((site / SINGLE_FILE).as_uri() if single_file else site_url)
    value = wait_for_value(page)
    assert not page.evaluate("() => crossOriginIsolated")
    [worker] = page.workers
    worker.evaluate(NEVER_REPLY)
    page.get_by_test_id("method").select_option("dual")
    wait_for_engine(page, "busy")

    page.get_by_label("Title", exact=True).fill("Typed meanwhile")
    expect(page).to_have_title("Typed meanwhile · pyflow")
    with worker.expect_event("close"):
        # Stop waits for nothing: the status has changed by the time that the click returns.
        status = page.get_by_test_id("stop").evaluate(
            "(stop) => (stop.click(), document.body.dataset.engine)"
        )
        assert status == "loading"
        expect(page.get_by_test_id("error")).to_have_count(0)

        page.get_by_test_id("method").select_option("mbt")
        wait_for_value(page, value)


def test_two_hundred_solves_do_not_grow_memory(page, host):
    host.faults = {"worker.js": lambda request: request.answer(MEMORY_PROBE + request.content())}
    page.goto(host.url + link(random_network("layered", 1, nodes=40).to_document()))
    wait_for_value(page)
    devtools = page.context.new_cdp_session(page)

    def memory():
        devtools.send("HeapProfiler.collectGarbage")
        return {
            "python": page.workers[0].evaluate("() => memory.buffer.byteLength"),
            "page": devtools.send("Runtime.getHeapUsage")["usedSize"],
            **devtools.send("Memory.getDOMCounters"),
        }

    page.evaluate(SOLVE_MANY, 20)
    before = memory()
    page.evaluate(SOLVE_MANY, 200)
    after = memory()
    assert after["python"] == before["python"]
    # Keeping every answer would take about ten times this allowance, which is for compiled code.
    assert after["page"] - before["page"] < 1_000_000
    assert after["nodes"] <= before["nodes"]
    assert after["jsEventListeners"] <= before["jsEventListeners"]


def test_the_policy_refuses_inline_script_and_other_origins(browser, host, site_url):
    # Two loopback ports are two origins.
    with browser.new_context(service_workers="block") as context:
        page = context.new_page()
        page.goto(site_url)
        refused = page.evaluate(
            """async (elsewhere) => {
              const refused = [];
              document.onsecuritypolicyviolation = (e) => refused.push(e.effectiveDirective);
              document.head.append(Object.assign(document.createElement("script"), { text: "1" }));
              await fetch(elsewhere, { mode: "no-cors" }).catch(() => {});
              await Object.assign(new Image(), { src: elsewhere }).decode().catch(() => {});
              await new Promise((resolve) => setTimeout(resolve));
              return refused;
            }""",
            host.url + "icon.svg",
        )
    assert set(refused) == {"script-src-elem", "connect-src", "img-src"}
    assert host.sent == []
