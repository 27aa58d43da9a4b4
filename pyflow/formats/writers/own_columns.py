"""Carries the user's own columns from the tables that were read to one that is written."""

import re
from collections.abc import Iterator, Sequence

from pyflow.formats.decoded.table import Exact, Measured, Table
from pyflow.formats.decoded.vocabulary import edge_meaning, node_meaning
from pyflow.formats.interpreting.assembly import Rows
from pyflow.formats.interpreting.columns.roles import AS_GIVEN
from pyflow.formats.interpreting.edges import unguarded
from pyflow.formats.writers.columns import Columns
from pyflow.network import NodeId

# By the first column of a table that pyflow writes, those that hold its results.
_RESULTS = {"from": ("flow", "used (%)", "bottleneck"), "id": ("gives", "takes")}
# One more, which it has only where there are several minimum cuts.
TIES = "bottleneck in"
_REPEATABLE = ("label", "open", "node", "node_label")
# With a leading zero, digits are a code.
_NUMBER = re.compile(r"-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d{1,3})?", re.ASCII)
_MIDNIGHT = re.compile(r"(?<=^\d{4}-\d\d-\d\d) 00:00:00$")


def earlier_results(names: Sequence[str]) -> set[int]:
    """The positions of the columns in which an earlier run of pyflow wrote its results."""
    own = _RESULTS.get("".join(names[:1]), ())
    if not own or not set(own) <= set(names):
        return set()
    return {names.index(name) for name in (*own, TIES) if name in names}


def add_own_columns(
    columns: Columns, tables: Sequence[Rows], owners: Sequence[NodeId], *, solved: bool
) -> None:
    """Add whatever `columns` does not already say, each cell on the row of its edge or node."""
    tables = [rows for rows in tables if _is_spreadsheet(rows.table)]
    positions = {owner: at for at, owner in enumerate(owners)} if tables else {}
    own: Columns = {}
    for rows in tables:
        for name, index in _carried(rows, columns, solved=solved):
            given = _cells(rows.table, index)
            cells = own.setdefault(name, [""] * len(owners))
            for row, owner in zip(rows.kept, rows.owners, strict=True):
                if given[row] and (at := positions.get(owner)) is not None:
                    # A node may have several rows.
                    is_first = cells[at] in ("", given[row])
                    cells[at] = given[row] if is_first else f"{cells[at]}; {given[row]}"
    columns |= own


def _is_spreadsheet(table: Table) -> bool:
    return bool(table.delimiter) and not table.mirrored


def _carried(rows: Rows, written: Columns, *, solved: bool) -> Iterator[tuple[str, int]]:
    """The name and position of each column to carry. No name lets one act again when read back."""
    table, held = rows.table, set(rows.held)
    if solved:
        held = held - {rows.flow} | earlier_results(table.names)
    meaning_of = edge_meaning if "from" in written else node_meaning
    used = {name.casefold() for name in written}
    for index, title in enumerate(unguarded(table.names, table)):
        if index in held or not (title or any(table.column(index))):
            continue
        stem = title.removesuffix(AS_GIVEN) or f"column {index + 1}"
        claims = (meaning := meaning_of(stem)) and meaning.role not in _REPEATABLE
        acts = index in rows.acting or claims or title in table.harmless
        mark = AS_GIVEN * bool(acts or stem.casefold() in used)
        name, count = stem + mark, 1
        while name.casefold() in used:
            count += 1
            name = f"{stem} {count}{mark}"
        used.add(name.casefold())
        yield name, index


def _cells(table: Table, index: int) -> list[str]:
    cells = unguarded(table.column(index), table)
    if table.delimiter == "cell":
        cells = list(map(_as_shown, cells))
    return [Exact(cell) if _NUMBER.fullmatch(cell) else cell for cell in cells]


def _as_shown(cell: str) -> str:
    if isinstance(cell, Measured):
        return f"{cell.shown}{'' if cell.unit == '%' else ' '}{cell.unit}"
    return _MIDNIGHT.sub("", cell)
