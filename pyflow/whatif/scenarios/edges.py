"""How a scenario names an edge: by its ends and fields, since positions change with every edit.

A description that fits no edge, or several, is an error and never a guess.
"""

from collections.abc import Mapping

from pyflow.base.exact import to_text
from pyflow.base.words import counted
from pyflow.building.fields import read_field
from pyflow.errors import InputError, quote
from pyflow.network import Network

# The fields that can tell parallel edges apart, in the order in which they are tried.
MARKS = ("label", "capacity", "reverse", "min", "gain", "cost")
DESCRIPTION_KEYS = ("from", "to", *MARKS, "copy", "copies")


def describe(network: Network, edge: int) -> dict[str, str]:
    """An edge's ends and label, and whatever else is needed to tell it from every other."""
    tail, head = network.ends(edge)
    description = {"from": str(network.ids[tail]), "to": str(network.ids[head])}
    alike = _between(network, tail, head)
    for name in MARKS:
        own = _mark(network, edge, name)
        same = [other for other in alike if _mark(network, other, name) == own]
        if same != alike or (name == "label" and own):
            description[name], alike = own, same
    if len(alike) > 1:
        description |= {"copy": str(alike.index(edge) + 1), "copies": str(len(alike))}
    return description


def locate(network: Network, description: Mapping[str, str]) -> int:
    """The position of the one edge that fits a description."""
    tail, head = (network.node_number(description[end]) for end in ("from", "to"))
    marks = {name: description[name] for name in MARKS if name in description}
    exact = {n: x if n == "label" else to_text(read_field(n, x)) for n, x in marks.items()}
    found = [
        edge
        for edge in _between(network, tail, head)
        if all(_mark(network, edge, name) == value for name, value in exact.items())
    ]
    which = f"from {quote(description['from'])} to {quote(description['to'])}"
    if marks:
        which += " with " + " and ".join(f"the {name} {quote(x)}" for name, x in marks.items())
    if not found:
        turned = not _between(network, tail, head) and _between(network, head, tail)
        hint = "; one is written the other way round" if turned else ""
        raise InputError(f"there is no edge {which}{hint}", code="unknown-name")
    copies, now = description.get("copies", "1"), counted(len(found), "edge")
    if copies != str(len(found)):
        cause = f"it was written for {quote(copies)} alike, but the network has {now} {which}"
        if copies == "0":
            cause = f"its edge {which} was deleted, and another now looks like it"
        elif "copies" not in description:
            cause = f'{now} lead {which}; add a "label", a "capacity", or "copy" and "copies"'
        raise InputError(cause, code="ambiguous")
    numbered = {str(number): edge for number, edge in enumerate(found, 1)}
    copy = description.get("copy", "1" if len(found) == 1 else "")
    if copy not in numbered:
        raise InputError(f'"copy" must be from 1 to {copies}', code="out-of-range")
    return numbered[copy]


def _between(network: Network, tail: int, head: int) -> list[int]:
    return [arc >> 1 for arc in network.arcs[tail] if not arc & 1 and network.heads[arc] == head]


def _mark(network: Network, edge: int, name: str) -> str:
    value = getattr(network.edge(edge), name)
    return (value or "") if name == "label" else to_text(value)
