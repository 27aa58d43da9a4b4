"""The rules that the page has too. tests/web/model holds the page to the same tables."""

import json
from dataclasses import fields

import pytest

from pyflow import InputError, Network
from pyflow.base.exact import to_capacity, to_text
from pyflow.base.words import readable
from pyflow.network import EDGE_FIELDS, EdgeFields
from tests.support.cases import FOLDER


def rows(name):
    return json.loads((FOLDER / name).read_text("utf-8"))


@pytest.mark.parametrize("row", rows("numbers.json"), ids=lambda row: row["text"][:20])
def test_the_grammar_of_numbers(row):
    try:
        outcome = {"value": to_text(to_capacity(row["text"]))}
    except InputError as error:
        outcome = {"code": error.code}
    assert {"text": row["text"]} | outcome == row


@pytest.mark.parametrize("row", rows("edge-names.json"))
def test_the_name_of_an_edge(row):
    edges = [*row.get("others", []), row["edge"]]
    network = Network.from_document({"nodes": row["nodes"], "edges": edges})
    assert network.edge_name(len(edges) - 1) == row["name"]


@pytest.mark.parametrize("row", rows("readable-numbers.json"), ids=lambda row: row["exact"])
def test_a_number_for_reading(row):
    assert readable(to_capacity(row["exact"])) == row["shown"]


def test_every_field_of_an_edge_has_its_column():
    assert tuple(field.name for field in fields(EdgeFields)) == EDGE_FIELDS
