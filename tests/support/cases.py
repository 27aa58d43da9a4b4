"""The networks with known answers in tests/cases."""

import json
from pathlib import Path

FOLDER = Path(__file__).parents[1] / "cases"


def load(*names):
    return [case for name in names for case in json.loads((FOLDER / f"{name}.json").read_text())]


PLAIN_CASES = load("papers", "traps", "ursani-2012-appendix")
PROBLEM_CASES = load("problems")


def document(name):
    return next(case["network"] for case in PLAIN_CASES + PROBLEM_CASES if case["name"] == name)
