"""The shape of every analysis's report: sentences, tables, and the facts that JSON holds."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypedDict, TypeVar

from pyflow.formats.writers.csv_text import as_name, csv_text
from pyflow.network import Network, NodeId
from pyflow.trace import Step
from pyflow.whatif.reports.columns import Column, Row

__all__ = ["EDGE_COLUMNS", "EdgeRow", "Report", "Row", "Table", "edge_row"]

Facts_co = TypeVar("Facts_co", bound=Mapping[str, object], covariant=True)

EdgeRow = TypedDict("EdgeRow", {"edge": int, "from": NodeId, "to": NodeId, "name": str})
EDGE_COLUMNS = tuple(EdgeRow.__annotations__)
_IDS = frozenset({"from", "to", "node"})
_NUMBER = re.compile(r"-?(?:inf|[\d./]+(?:[eE][+-]?\d+)?)")
_PLAIN_ARROWS = str.maketrans({"→": "->", "↔": "<->"})


def edge_row(network: Network, edge: int) -> EdgeRow:
    """The cells that say which edge a row is about."""
    tail, head = (network.ids[node] for node in network.ends(edge))
    return {"edge": edge, "from": tail, "to": head, "name": network.edge_name(edge)}


@dataclass(frozen=True)
class Table:
    """`rows` are those that show an effect, the largest first. `others` yields the rest."""

    title: str
    # The keys of the cells that CSV holds.
    columns: Sequence[str]
    shown: Sequence[Column]
    rows: Sequence[Row]
    others: Callable[[], Iterable[Row]] = tuple
    # Whether a reader gets it only by asking for it.
    on_request: bool = False

    def to_csv(self) -> str:
        """Every row, as the text of a CSV file."""
        rows = (*self.rows, *self.others())
        return csv_text([self.columns, *([_cell(row, c) for c in self.columns] for row in rows)])


def _cell(row: Row, column: str) -> object:
    value = row.get(column)
    if not isinstance(value, str):
        return value
    if column in _IDS:
        return as_name(value)
    # Any other text may hold the user's names.
    return value if _NUMBER.fullmatch(value) else as_name(value.translate(_PLAIN_ARROWS))


@dataclass(frozen=True)
class Report(Generic[Facts_co]):
    """An analysis, ready to print or to show."""

    headline: str
    details: list[str]
    # Why each case was solved afresh, if it was.
    note: str | None
    facts: Facts_co
    # In the order for reading.
    tables: dict[str, Table]
    # Only for a trial: what its changes did to the value, and the steps of the repair.
    effect: str | None = None
    steps: Sequence[Step] = ()
    # A sentence on exactly what the checker has proved.
    checked: str | None = None
    # The table that CSV gives unless another is asked for, if it is not the first.
    main: str | None = None

    @property
    def usual_tables(self) -> list[Table]:
        """The tables that a reader gets without asking."""
        return [table for table in self.tables.values() if not table.on_request]

    @property
    def summary(self) -> list[str]:
        """All the sentences, in order."""
        return [self.headline, *filter(None, [self.effect]), *self.details]

    def to_json(self) -> dict[str, object]:
        """The object that `--json` prints."""
        return {**self.facts, "summary": self.summary, "note": self.note, "checked": self.checked}
