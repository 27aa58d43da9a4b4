"""What marks an edge or a node in each format that has a grammar."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TypeAlias

from pyflow.base.limits import MAX_EDGES
from pyflow.formats.census.counting import between, matches, unquoted

Counter: TypeAlias = Callable[[Iterable[str]], int]

_LINE = r"\n[ \t]*+"
_NOT_ZERO = r"[0.]*+[1-9]\S*+"
# By section: an edge is a line, each vertex after a line's first, or a cell.
_PAJEK_EDGE = {
    **dict.fromkeys(("arcs", "edges"), rf"{_LINE}\d"),
    **dict.fromkeys(("arcslist", "edgeslist"), r"(?<=\d)[ \t]++\d"),
    "matrix": rf"\s{_NOT_ZERO}",
}
_BRACKETS = bytes.maketrans(b"{}()", b"[][]")
_NOT_BRACKETS = bytes(set(range(256)) - set(b'[]{}()"'))
# An edge may hold its attributes, or a line its points, this many levels down.
_LEVELS = 4


def longest_list(text: Iterable[str]) -> int:
    """For JSON and a program's lists: more than the limit if that many items stand side by side."""
    brackets, too_many = "".join(unquoted(map(_structure, text))).encode(), b"." * (MAX_EDGES + 1)
    for _ in range(_LEVELS if len(brackets) > 2 * MAX_EDGES else 0):
        # Each round leaves a dot for every item that holds no more than dots.
        brackets = brackets.replace(b"[]", b".")
        if too_many in brackets:
            return len(too_many)
        brackets = re.sub(rb"\[\.++\]", b"[]", brackets.replace(b"[.]", b"[]"))
    return 0


def _structure(piece: str) -> str:
    """The brackets, all made square, and the quotes that have any between them."""
    unescaped = piece.replace("\\\\", "").replace('\\"', "") if "\\" in piece else piece
    return unescaped.encode().translate(_BRACKETS, _NOT_BRACKETS).replace(b'""', b"").decode()


def _elements(tag: str, text: Iterable[str]) -> int:
    return matches(rf"<{tag}\s", between("<!--", "-->", text, inside=False))


def _gml_lists(key: str, text: Iterable[str]) -> int:
    return matches(rf"{key}\s*+\[", _without_comments("#", unquoted(text)))


def _dot(text: Iterable[str]) -> int:
    code = between(r"/\*", r"\*/", _without_comments("#|//", unquoted(text)), inside=False)
    return matches("-[->]", code)


def _without_comments(start: str, text: Iterable[str]) -> Iterator[str]:
    return (re.sub(rf"(?:{start}).*", "", piece) for piece in text)


def _matrix_market(text: Iterable[str]) -> int:
    """In a dense matrix, 0 is no edge. One line has the counts."""
    return matches(rf"{_LINE}{_NOT_ZERO}", text) - 1


def _pajek(text: Iterable[str]) -> int:
    count, pattern = 0, None
    for piece in _without_comments("%", text):
        first, *sections = piece.split("*")
        count += matches(pattern, [first]) if pattern else 0
        for section in sections:
            heading, _, rows = section.partition("\n")
            pattern = _PAJEK_EDGE.get("".join(heading.lower().split()[:1]))
            count += matches(pattern, [rows]) if pattern else 0
        if count > MAX_EDGES:
            break
    return count


def _epanet(text: Iterable[str]) -> int:
    links = between(r"(?i)\[(?:PIPE|PUMP|VALVE)S?\]", r"\[", text)
    return matches(rf"{_LINE}[^\s;]", links)


def _matpower(text: Iterable[str]) -> int:
    rows = between(r"branch\s*+=\s*+\[", r"\]", _without_comments("%", text))
    return matches(r"[\n;][ \t]*+\d", rows)


def _ampl(text: Iterable[str]) -> int:
    """The rows of the longest statement, since several may each list all the edges."""
    longest = rows = 0
    for piece in _without_comments("#", text):
        parts = piece.split(";")
        # A statement that begins and ends within one piece is short.
        rows += matches(rf"{_LINE}\S++[ \t,]++\S", parts[:1])
        longest = max(longest, rows)
        rows = matches(rf"{_LINE}\S++[ \t,]++\S", parts[-1:]) if parts[1:] else rows
        if longest > MAX_EDGES + 1:
            break
    return longest - 1


EDGES: dict[str, Counter] = {
    "text": partial(matches, rf"{_LINE}(?!(?i:source|sink)s?\s*+:)[^\s#]"),
    "edgelist": partial(matches, rf"{_LINE}[^\s#]"),
    "dimacs": partial(matches, rf"{_LINE}[aA][ \t]"),
    "tntp": partial(matches, rf"{_LINE}[^\s<~;]"),
    "graphml": partial(_elements, "edge"),
    "gexf": partial(_elements, "edge"),
    "gml": partial(_gml_lists, "edge"),
    "dot": _dot,
    "mtx": _matrix_market,
    "pajek": _pajek,
    "epanet": _epanet,
    "matpower": _matpower,
    "ampl": _ampl,
}
NODES: dict[str, Counter] = {
    "graphml": partial(_elements, "node"),
    "gexf": partial(_elements, "node"),
    "gml": partial(_gml_lists, "node"),
}
