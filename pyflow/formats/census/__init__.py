"""Counts a large file's edges from its text, in a second or two and in little memory.

A count may fall short of what the reader would find, since the reader keeps the limit too. It must
not run over, or a file that could be read would be refused.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from pyflow.base.limits import MAX_EDGES, MAX_NODES, check_count
from pyflow.formats.census import graphs, tables
from pyflow.formats.decoded.options import Options, is_named
from pyflow.formats.encodings import pieces
from pyflow.formats.inputs import ZIP, Member
from pyflow.formats.recognising import format_of

_PIECE = 2**20
# A piece ends after a line or, in a file that is one line, between two items.
_ENDS = ("\n", ">", "]", "}", ")", ";", " ")
# In these formats an edge or a node takes at least so many bytes, or else one of these signs.
_SHORTEST = {"graphml": 14, "gexf": 14, "gml": 10}
_SIGNS = {"json": b"[{", "literal": b"[{(", "dot": b"-", "matpower": b"\n\r;", "pajek": b"\n\r \t"}
_LIST_OF_ROWS = re.compile(r"[\w\s=]*+\[\s*+\[[\d\s.,]{2000}")
_ROWS_AS_LINES = str.maketrans("[]\n", " \n ")


class Count(NamedTuple):
    """A file's edges or, if it is a table, the rows that may be edges."""

    name: str
    found: int
    # For a table: its first and last lines, and how many of the rows that were found they hold.
    sample: bytes | None = None
    sampled: int = 0


class Census:
    """One file and its format, which is empty if the file is not to be counted."""

    def __init__(self, file: Member, options: Options, *, main: bool) -> None:
        self.file, self._options, self._main = file, options, main
        self._content, self.format, self._width = file.content or b"", "", 0
        dropped = bool(file.name) and any(is_named(file.name, name) for name in options.drop)
        if not (dropped or self._content.startswith(ZIP)):
            head = next(self._text(), "")
            self.format = format_of(head, options.format if file.job != "nodes" else None)
            if self.format in ("csv", "matrix"):
                self._width = tables.width_as_matrix(head)
                self.format = "matrix" if self._width else "csv"
            elif self.format in ("json", "literal") and _LIST_OF_ROWS.match(head):
                self._width = tables.width_as_matrix(head.translate(_ROWS_AS_LINES))

    def at_most(self) -> int:
        """A bound that costs next to nothing, and spares an ordinary file the count."""
        if self._width:
            return len(self._content) // 2
        if self.format in _SHORTEST:
            return len(self._content) // _SHORTEST[self.format]
        return sum(map(self._content.count, _SIGNS.get(self.format, b"\n\r"))) + 1

    def count(self) -> Count:
        """Count the edges, and refuse a file that has too many of anything else."""
        name, own = self.file.name, self.format
        if own == "csv":
            return Count(name, *tables.rows_and_sample(self._text()))
        if own == "matrix":
            return Count(name, tables.entries(self._text(), self._width))
        if self._width:
            lines = (piece.translate(_ROWS_AS_LINES) for piece in self._text())
            return Count(name, tables.entries(lines, self._width))
        if own in ("json", "literal"):
            check_count(graphs.longest_list(self._text()), MAX_EDGES, "edges or nodes", so_far=True)
        edges = graphs.EDGES[own](self._text()) if own in graphs.EDGES else 0
        if own in graphs.NODES and edges <= MAX_EDGES:
            check_count(graphs.NODES[own](self._text()), MAX_NODES, "nodes", so_far=True)
        return Count(name, edges)

    def _text(self) -> Iterator[str]:
        whole = _between_items(pieces(self._content, self._options.encoding, _PIECE))
        return _without(whole, self._options.dropped_lines(self.file.name, main=self._main))


def edges_in(counts: Sequence[Count], edge_rows: Mapping[str, int]) -> int:
    """The edges in all, given how many rows of each table's sample proved to be edges."""
    total = 0
    for name, found, sample, sampled in counts:
        if sample is None:
            total += found
        elif edges := edge_rows.get(name):
            others = max(sampled - edges, 0)
            # A few are its header and its totals. More come again and again, as subtotals do.
            total += found - others if others <= tables.FEW else found * edges // sampled
        elif len(counts) == 1:
            total += found - MAX_NODES - tables.FEW  # Whatever else they are, not all are nodes.
    return total


def _between_items(text: Iterator[str]) -> Iterator[str]:
    rest = ""
    for piece in chain(text, ["\n"]):
        whole = rest + piece
        end = next((at + 1 for mark in _ENDS if (at := whole.rfind(mark)) >= 0), len(whole))
        rest = whole[end:]
        yield whole[:end]


def _without(text: Iterator[str], dropped: Sequence[range]) -> Iterator[str]:
    """The pieces, with the lines that the user drops left empty."""
    first = 1
    for piece in text:
        after = first + piece.count("\n") if dropped else first
        spans = [span for span in dropped if span.start <= after and span.stop > first]
        lines = piece.split("\n") if spans else [piece]
        for span in spans:
            start, stop = max(span.start - first, 0), min(span.stop - first, len(lines))
            lines[start:stop] = [""] * (stop - start)
        yield "\n".join(lines)
        first = after
