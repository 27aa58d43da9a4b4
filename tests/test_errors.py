"""Errors and notes are data: nothing depends on their English."""

import ast
import json
import pickle
from typing import get_args

import pytest

import pyflow
from pyflow.bridge import handle
from pyflow.errors import ErrorCode
from tools import ROOT


def test_every_error_is_raised_with_a_code():
    without = [
        f"{path.relative_to(ROOT)}:{node.lineno}"
        for path in (ROOT / "pyflow").rglob("[!.]*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") == "InputError"
        and "code" not in [keyword.arg for keyword in node.keywords]
    ]
    assert without == []


def test_the_manual_explains_every_code():
    manual = (ROOT / "docs" / "python.md").read_text("utf-8")
    assert [code for code in get_args(ErrorCode) if f"`{code}`" not in manual] == []


def test_an_error_keeps_its_data_when_it_is_placed_and_when_it_crosses_processes():
    with pytest.raises(pyflow.InputError) as caught:
        pyflow.read(b"from,to,capacity\ns,a,5\na,t,")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.code, error.line, error.option) == ("missing", 3, "--default-capacity")
    assert str(error) == f"{error.text} (--default-capacity N)"


def test_the_page_gets_a_note_with_its_code_and_without_its_option():
    text = "s t {'capacity': 5}"
    assert "--two-way" in pyflow.read(text.encode()).notes[0]
    notes = json.loads(handle("files.read", json.dumps({"text": text}))[0])["result"]["notes"]
    assert notes[0]["code"] == "direction"
    assert not any("--" in note["text"] for note in notes)


def test_a_bad_duration_is_named_whatever_it_holds():
    network = pyflow.Network.from_edges([("s", "t", 5)], "s", "t")
    with pytest.raises(pyflow.InputError, match='duration "mtbf" is not a number') as caught:
        pyflow.availability(network, duration="mtbf")
    assert (caught.value.field, caught.value.option) == ("duration", "--duration")
