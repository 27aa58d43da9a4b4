"""Cuts a failing document down until no one change leaves it failing."""

from fractions import Fraction

_NEEDED = {"id", "from", "to", "mix", "commodity"}
_NUMBERS = ("capacity", "reverse", "min", "cost", "gain", "supply", "demand")


def shrink(document, fails):
    """A smaller document for which `fails` is still true."""
    while smaller := next(filter(fails, _simpler(document)), None):
        document = smaller
    return document


def _simpler(document):
    """Each document that is one step simpler, the boldest steps first."""
    for node in document["nodes"]:
        yield _without_node(document, node["id"])
    for part in ("edges", "sources", "sinks"):
        for at in range(len(document[part])):
            yield document | {part: document[part][:at] + document[part][at + 1 :]}
    for part in ("edges", "nodes"):
        rows = document[part]
        for at, row in enumerate(rows):
            for simpler in _simpler_rows(row, needs_capacity=part == "edges"):
                yield document | {part: [*rows[:at], simpler, *rows[at + 1 :]]}


def _without_node(document, name):
    return document | {
        "nodes": [node for node in document["nodes"] if node["id"] != name],
        "edges": [edge for edge in document["edges"] if name not in (edge["from"], edge["to"])],
        "sources": [source for source in document["sources"] if source != name],
        "sinks": [sink for sink in document["sinks"] if sink != name],
    }


def _simpler_rows(row, needs_capacity):
    for field in row:
        if field not in _NEEDED and not (needs_capacity and field == "capacity"):
            yield {name: value for name, value in row.items() if name != field}
        if field in _NUMBERS:
            yield from (row | {field: str(number)} for number in _simpler_numbers(row[field]))


def _simpler_numbers(text):
    if text == "inf":
        return [1, 10]
    number = Fraction(text)
    if number.denominator > 1:
        return [1, round(number)]
    nearer = {1, int(number / 2), number - 1} if abs(number) < 20 else {1, int(number / 2)}
    return sorted(other for other in nearer if abs(other) < abs(number))
