"""Small networks that the tests of planning share."""

import csv
import io

import pyflow

ROWS = [
    ("s", "=a", 4, {"label": "intake"}),
    ("s", "b", 3),
    ("=a", "t", 3),
    ("b", "t", 5),
    ("=a", "b", 2, {"reverse": 2}),
]
DIAMOND = pyflow.Network.from_edges(ROWS, "s", "t").to_document()


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))
