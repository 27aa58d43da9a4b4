"""Drives the drawing on a page of its own, with answers solved here and not in the browser."""

import json
import random
from contextlib import contextmanager
from pathlib import Path

from pyflow import bridge
from pyflow.examples import gallery
from tests.browser.support import Host
from tools.site import build_site

HARNESS = Path(__file__).with_name("harness.html")
PHONE = {"viewport": {"width": 375, "height": 440}, "has_touch": True, "is_mobile": True}


def solved(document, method="auto", trace=True):
    """The answer as the page receives it."""
    request = json.dumps({"network": document, "method": method, "trace": trace})
    reply = json.loads(bridge.handle("solving.solve", request, [], lambda *_: None)[0])
    assert "result" in reply, reply
    return reply["result"]


def example(name):
    """A gallery example's document and its answer by its own method."""
    (found,) = (entry for entry in gallery() if entry["name"] == name)
    return found["network"], solved(found["network"], found["method"])


@contextmanager
def hosted(folder, harness=HARNESS):
    """The address of the drawing's page, built in `folder`."""
    with Host(build_site(folder, harness)) as host:
        yield host.url


def network(*edges, sources=("s",), sinks=("t",), **fields):
    """A document from edges written as "a b 5", each optionally followed by field=value."""
    rows = [edge.split() for edge in edges]
    listed = [
        {"from": tail, "to": head, "capacity": capacity, **dict(f.split("=") for f in more)}
        for tail, head, capacity, *more in rows
    ]
    return {"pyflow": 1, "sources": [*sources], "sinks": [*sinks], "edges": listed, **fields}


def street_map(side):
    """A square of two-way streets, whose junctions are named "x-y" and have coordinates."""
    rng = random.Random(1)
    places = [(x, y) for x in range(side) for y in range(side)]
    nodes = [
        {"id": f"{x}-{y}", "x": 10 * x + rng.randint(0, 3), "y": 10 * y + rng.randint(0, 3)}
        for x, y in places
    ]
    edges = [
        f"{a} {b} {rng.randint(10, 99)}"
        for x, y in places
        if x > 0
        for ends in ((f"{x - 1}-{y}", f"{x}-{y}"), (f"{y}-{x - 1}", f"{y}-{x}"))
        for a, b in (ends, ends[::-1])
    ]
    return network(*edges, sources=["2-2"], sinks=[f"{side - 3}-{side - 3}"], nodes=nodes)


def findings(every=(), some=(), short=None):
    """Findings from the edges in every minimum cut, those in some, and each short sink's kind."""
    others = {"nodes": [], "supplies": [], "demands": []}
    return {
        "every": {"edges": [*every], **others},
        "some": {"edges": [*some], **others},
        "short": [{"id": sink, "kind": kind} for sink, kind in (short or {}).items()],
    }


class Stage:
    def __init__(self, page, url):
        self.page = page
        self.graph = page.get_by_test_id("graph")
        page.goto(url)

    def open(self, document, **props):
        # One string crosses to the page far sooner than a large object does.
        self.page.evaluate(
            "(json) => harness.open(JSON.parse(json))", json.dumps({"document": document, **props})
        )
        if props.get("mode") != "export":
            self.page.locator("[data-testid=graph][aria-busy=false]").wait_for()
        return self

    def solve(self, document, method="auto", **props):
        """Open a document with its answer, and return the answer."""
        solution = solved(document, method)
        self.open(document, solution=solution, **props)
        return solution

    def set(self, **props):
        self.page.evaluate("(json) => harness.set(JSON.parse(json))", json.dumps(props))
        if "layout" in props:  # On a busy machine, a layout takes more than one slice of time.
            self.page.locator("[data-testid=graph][aria-busy=false]").wait_for()

    def read(self, expression):
        return self.page.evaluate(f"() => {expression}")

    def node(self, name):
        return self.page.locator(f"[data-layer=nodes] [data-node={json.dumps(name)}]")

    def edge(self, edge):
        return self.page.locator(f'[data-edge="{edge}"]:not([data-label])')

    def amount(self, edge):
        return self.page.locator(f'[data-label=amount][data-edge="{edge}"]')

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def labels(self, kind="amount"):
        return self.read(f"harness.labels({kind!r})")

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()
        # Clicks are swallowed until the next timer, and a busy page takes input ahead of timers.
        self.page.evaluate("() => new Promise((done) => setTimeout(done))")

    @property
    def places(self):
        return self.read("harness.places()")

    @property
    def legend(self):
        return self.page.locator(".graph-legend li").all_text_contents()

    @property
    def document(self):
        return self.read("harness.props.document")

    @property
    def edges(self):
        """The document's edges, written as `network` takes them."""
        return [f"{e['from']} {e['to']} {e['capacity']}" for e in self.document["edges"]]


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
