"""How a table's rows are shown to a reader, on the command and in the printed report."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from pyflow.base.exact import Capacity
from pyflow.base.words import readable
from pyflow.whatif.reports.figures import percent

# Quantities are exact text, shares are floats from 0 to 1, and `None` is an empty cell.
Row: TypeAlias = Mapping[str, object]


class Column(NamedTuple):
    """A column for reading. CSV and JSON hold the exact cells instead."""

    heading: str
    cell: Callable[[Row], str]
    numeric: bool = True


def text_column(key: str, heading: str | None = None, *, numeric: bool = False) -> Column:
    """A column of names, words or counts."""
    return Column(heading or key, lambda row: _shown(row.get(key), str, ""), numeric)


def quantity_column(
    key: str, unit: str | None, heading: str | None = None, *, absent: str = ""
) -> Column:
    """A column of quantities, grouped and rounded, with their unit in the heading."""
    title = (heading or key) + (f" ({unit})" if unit else "")
    return Column(title, lambda row: _shown(row.get(key), _rounded, absent))


def share_column(key: str, heading: str | None = None) -> Column:
    """A column of shares, as percentages."""
    return Column(
        heading or key, lambda row: _shown(row.get(key), lambda share: percent(float(share)), "")
    )


def _shown(value: object, show: Callable[[str], str], absent: str) -> str:
    return absent if value is None else show(str(value))


def exact_number(text: str) -> Capacity:
    """The number in a cell, which may be negative, unlimited, or longer than an input may be."""
    if text.endswith("inf"):
        return float(text)
    # By way of `Decimal`, since `int` refuses thousands of digits.
    top, _, bottom = text.partition("/")
    return Fraction(Decimal(top)) / Fraction(Decimal(bottom or 1))


def _rounded(exact: str) -> str:
    return readable(exact_number(exact))


POSITION = text_column("edge", "#", numeric=True)
EDGE_NAME = text_column("name", "edge")
