"""Drives the drawing on a page of its own, with answers solved here and not in the browser."""

import json
from pathlib import Path

from playwright.sync_api import expect

from pyflow import bridge

HARNESS = Path(__file__).with_name("harness.html")


def solved(document, method="auto", trace=True):
    """The answer as the page receives it."""
    request = json.dumps({"network": document, "method": method, "trace": trace})
    return json.loads(bridge.handle("solving.solve", request, [], lambda *_: None)[0])["result"]


def network(*edges, sources=("s",), sinks=("t",), **fields):
    """A document from edges written as "a b 5", each optionally followed by field=value."""
    rows = [edge.split() for edge in edges]
    listed = [
        {"from": tail, "to": head, "capacity": capacity, **dict(f.split("=") for f in more)}
        for tail, head, capacity, *more in rows
    ]
    return {"pyflow": 1, "sources": [*sources], "sinks": [*sinks], "edges": listed, **fields}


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
            expect(self.graph).to_have_attribute("aria-busy", "false")
        return self

    def set(self, **props):
        self.page.evaluate("(props) => harness.set(props)", props)

    def node(self, name):
        return self.page.locator(f"[data-layer=nodes] [data-node={json.dumps(name)}]")

    def amount(self, edge):
        return self.page.locator(f'[data-label=amount][data-edge="{edge}"]')

    def centre(self, locator):
        box = locator.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def read(self, expression):
        return self.page.evaluate(f"() => {expression}")

    @property
    def document(self):
        return self.read("harness.props.document")
