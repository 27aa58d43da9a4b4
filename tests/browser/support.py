"""A host for the built site, and what browser tests and benchmarks do with a page."""

import base64
import gzip
import json
import threading
import zlib
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import expect, sync_playwright

from tools import NODE_MODULES
from tools.browsers import find_chromium
from tools.serve import HOST, SiteHandler, SiteServer

SUB_PATH = "/courses/flow/"
TIMEOUT_MS = 60_000  # Generous, for a loaded machine: no test waits it out.
AXE = NODE_MODULES / "axe-core" / "axe.min.js"
RUN_AXE = """async (within) => {
  // Colours are measured at rest, not in the middle of a fade.
  const fades = document.getAnimations().filter((a) => a.effect.getTiming().iterations < Infinity);
  fades.forEach((fade) => fade.finish());
  const { violations } = await axe.run(within, { resultTypes: ["violations"], preload: false });
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`));
}"""


class Host:
    """Serves a folder on loopback under a sub-path, with no special headers.

    `faults` maps the end of a file's name to a function that answers in place of the server.
    """

    def __init__(self, folder):
        self.folder = Path(folder)
        self.faults = {}
        self.sent = []  # The path of every file that went out in full.
        self._server = SiteServer((HOST, 0), partial(_Handler, self))
        self.url = f"http://{HOST}:{self._server.server_port}{SUB_PATH}"
        threading.Thread(target=self._server.serve_forever, args=[0.05], daemon=True).start()

    def compressed_size(self, paths):
        """What sending these files costs on a host that uses gzip."""
        return sum(len(gzip.compress((self.folder / path).read_bytes(), 6)) for path in paths)

    def stop(self):
        self._server.shutdown()
        self._server.server_close()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()


class _Handler(SiteHandler):
    def __init__(self, host, *arguments):
        self.host = host
        super().__init__(*arguments, directory=str(host.folder))

    def do_GET(self):  # noqa: N802 - the base class names it.
        path = urlsplit(self.path).path
        if not path.startswith(SUB_PATH):
            return self.send_error(404)
        self.path = path.removeprefix(SUB_PATH[:-1])
        fault = next((f for end, f in self.host.faults.copy().items() if path.endswith(end)), None)
        if fault:
            return fault(self)
        self.host.sent.append(self.path[1:] or "index.html")
        return super().do_GET()

    def content(self):
        return Path(self.translate_path(self.path)).read_bytes()

    def answer(self, content, media_type=None, headers=None):
        self.send_response(200)
        self.send_header("Content-Type", media_type or self.guess_type(self.path))
        self.send_header("Content-Length", str(len(content)))
        for header in (headers or {}).items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(content)


@contextmanager
def chromium(*flags):
    options = {"executable_path": find_chromium(), "args": ["--disable-gpu", *flags]}
    with sync_playwright() as playwright, playwright.chromium.launch(**options) as browser:
        yield browser


def link(network, **fields):
    """The fragment that opens `network`, with `method` and `step` if they are given."""
    packer = zlib.compressobj(wbits=-15)
    packed = packer.compress(json.dumps({"network": network, **fields}).encode()) + packer.flush()
    return "#v1:" + base64.urlsafe_b64encode(packed).decode().rstrip("=")


def damaged_copy(single_file, folder):
    """A copy of the single file with a stretch of its packed WebAssembly overwritten."""
    content = single_file.read_bytes()
    start = content.index(b'"packed"', content.index(b'"name": "pyodide.asm.wasm"')) + 100_000
    copy = folder / single_file.name
    copy.write_bytes(content[:start] + b"A" * 400 + content[start + 400 :])
    return copy


def wait_for_engine(page, status="ready"):
    expect(page.locator("body")).to_have_attribute("data-engine", status, timeout=TIMEOUT_MS)


def wait_for_value(page, value=None):
    """Wait for an answer (for this one, if `value` is given) and return it as the page holds it."""
    shown = page.get_by_test_id("value")
    wanted = "[data-value]" if value is None else f'[data-value="{value}"]'
    shown.and_(page.locator(wanted)).wait_for(state="attached", timeout=TIMEOUT_MS)
    return shown.get_attribute("data-value") if value is None else str(value)


def wait_for_offline(page, state="ready"):
    expect(page.get_by_test_id("offline")).to_have_attribute(
        "data-state", state, timeout=TIMEOUT_MS
    )


def open_file(page, name, content):
    """Open bytes as the user opens a file."""
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.get_by_test_id("file-input").set_input_files(file)


def drop(page, *paths):
    """Drag files or folders from the disk onto the page."""
    devtools = page.context.new_cdp_session(page)
    data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
    for kind in ("dragEnter", "dragOver", "drop"):
        devtools.send("Input.dispatchDragEvent", {"type": kind, "x": 200, "y": 300, "data": data})
    devtools.detach()


def expect_accessible(page, within="html"):
    """Fail on whatever axe-core finds under the CSS selector `within`, in light and in dark."""
    if not page.evaluate("() => 'axe' in window"):
        page.evaluate(AXE.read_text("utf-8"))  # A script tag would break the page's policy.
    found = []
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        page.evaluate("() => new Promise(requestAnimationFrame)")
        found += [f"{scheme}: {violation}" for violation in page.evaluate(RUN_AXE, within)]
    assert not found, "\n".join(found)
