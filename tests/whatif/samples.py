"""Small networks that the tests of the analyses share."""

import csv
import io

import pyflow
from pyflow.examples import gallery
from tests.whatif.changes import LOCAL_FEATURES

ROWS = [
    ("s", "=a", 4, {"label": "intake"}),
    ("s", "b", 3),
    ("=a", "t", 3),
    ("b", "t", 5),
    ("=a", "b", 2, {"reverse": 2}),
]
DIAMOND = pyflow.Network.from_edges(ROWS, "s", "t").to_document()
FEATURES = [*LOCAL_FEATURES, ("bounds",), ("bounds", "node-capacities", "terminals")]
LEAKY = [("s", "a", 2, {"gain": "0.5"}), ("a", "t", 3), ("a", "t", 4, {"gain": "0.25"})]
OIL_FIELD = next(each["network"] for each in gallery() if each["name"] == "oil-field")


def network_of(rows):
    return pyflow.Network.from_edges(rows, "s", "t")


def widened(document, edge, **limits):
    edges = list(document["edges"])
    edges[edge] = edges[edge] | {name: str(limit) for name, limit in limits.items()}
    return document | {"edges": edges}


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))
