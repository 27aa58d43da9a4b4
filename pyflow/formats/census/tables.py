"""Counts the rows of a table of text, or the entries of a matrix."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from math import isqrt

from pyflow.base.limits import MAX_EDGES
from pyflow.errors import InputError
from pyflow.formats.census.counting import matches, unquoted
from pyflow.formats.decoded.vocabulary import is_node_header
from pyflow.formats.tables.delimited import split
from pyflow.formats.tables.grid import TOP, usual_width
from pyflow.formats.tables.headers import find_edge_header

# So many rows of a sample may be titles, a header and totals.
FEW = 10
_FIRST_LINES, _LAST_LINES = 2_000, 20
# A line with two cells, which is no comment.
_ROW = r"\n[ \t,;|]*+(?![#%]|//)[^\s,;|]++[ \t,;|]++[^\s,;|]"
_ENTRY = r"[\s,;|][0.]*+[1-9][^\s,;|]*+"
# A line of words after an empty one.
_HEADER_BELOW = re.compile(r"\n[ \t,;|]*+\n(?:[^\n,;|\t]*+\n)??([^\d\n]++)(?=\n)")


def rows_and_sample(text: Iterable[str]) -> tuple[int, bytes, int]:
    """How many rows may be edges, the first and last lines, and how many of the rows are there."""
    seen: list[str] = []
    rows = matches(_ROW, unquoted(_first_table(text, seen), "x"))
    sample = "".join(seen)
    if sample.count("\n") > _FIRST_LINES + _LAST_LINES:
        first = sample.split("\n", _FIRST_LINES)[:-1]
        sample = "\n".join([*first, *sample.rsplit("\n", _LAST_LINES)[1:]])
    return rows, sample.encode(), matches(_ROW, unquoted([sample], "x"))


def _first_table(text: Iterable[str], seen: list[str]) -> Iterator[str]:
    """The pieces up to any table of nodes below the edges. `seen` keeps the first and the last."""
    for piece in text:
        below = (
            found for found in _HEADER_BELOW.finditer(piece) if seen and _is_of_nodes(found[1])
        )
        end = next(below, None)
        part = piece[: end.start() + 1] if end else piece
        seen[1:] = [*seen[1:][-1:], part]
        yield part
        if end:
            return


def _is_of_nodes(line: str) -> bool:
    return is_node_header([cell.strip('" ') for cell in re.split(r"[,;|\t]| +", line[:500])])


def width_as_matrix(head: str) -> int:
    """The width of a table that has no header for edges, and is wide enough to hold too many."""
    with suppress(InputError):
        grid = split("\n".join(head.split("\n", FEW)[:FEW]))
        if grid.rows and find_edge_header(grid) is None:
            width = usual_width(grid.rows)
            return width if width > isqrt(MAX_EDGES) else 0
    return 0


def entries(text: Iterable[str], size: int) -> int:
    """The cells that are not 0, less any names, totals and diagonal, if the table is square."""
    lines = 0

    def tallied() -> Iterator[str]:
        nonlocal lines
        for piece in text:
            lines += piece.count("\n")
            yield piece

    pieces = tallied()
    found = matches(_ENTRY, pieces)
    for _ in pieces:  # Counting may have stopped short of the last line.
        pass
    return found - 5 * size if abs(lines - size) <= TOP else 0
