"""The report's tables, with a bar in each row, and its curves."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction

from pyflow.base.words import counted, readable
from pyflow.whatif.reports.columns import Row, exact_number
from pyflow.whatif.reports.printed.markup import Markup, element
from pyflow.whatif.reports.printed.parts import MOST_ROWS
from pyflow.whatif.reports.report import Table

_BAR = 80
_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 640, 240, 84, 30, 28, 44
_TICKS = 4


def size_of(cell: object) -> Fraction:
    """A cell's number for drawing. What is absent, unlimited or negative has no length."""
    number = 0 if cell is None else exact_number(str(cell))
    return Fraction(0 if isinstance(number, float) else max(number, 0))


def table_of(table: Table, bars: Sequence[str], *, whole: bool = False) -> Markup:
    """The first rows of a table, unless it is wanted `whole`. `bars` are one cell, or a range."""
    rows = table.rows if whole else table.rows[:MOST_ROWS]
    # A position means nothing to a reader who does not have the file.
    columns = [column for column in table.shown if column.heading != "#"]
    kinds = ["number" if column.numeric else None for column in columns]
    longest = max((size_of(row.get(key)) for row in rows for key in bars), default=0)
    has_bars = longest and len(rows) > 1

    def line(row: Row) -> Markup:
        cells = (
            element("td", _unbroken(c.cell(row)), class_=k)
            for c, k in zip(columns, kinds, strict=True)
        )
        ends = (size_of(row.get(key)) / longest for key in bars)
        return element("tr", cells, _bar([*ends]) if has_bars else None)

    headings = (element("th", c.heading, class_=k) for c, k in zip(columns, kinds, strict=True))
    rest = len(table.rows) - len(rows)
    return element(
        "table",
        element(
            "caption",
            table.title,
            f", the first {len(rows)} of {counted(len(table.rows), 'row')}" * bool(rest),
        ),
        element("thead", element("tr", headings, element("td") if has_bars else None)),
        element("tbody", map(line, rows)),
    )


def _unbroken(text: str) -> str:
    """Keeps the two ends of an edge on one line."""
    return re.sub(" ([→↔]) ", "\N{NO-BREAK SPACE}\\1\N{NO-BREAK SPACE}", text)


def _bar(ends: Sequence[Fraction]) -> Markup:
    """A solid bar, and for a range a pale one up to its other end."""
    shapes = [
        element("rect", class_=kind, width=f"{float(_BAR * end):.1f}", height=9)
        for kind, end in zip(("solid", "pale"), ends, strict=False)
    ]
    picture = element("svg", reversed(shapes), width=_BAR, height=9, aria_hidden="true")
    return element("td", picture, class_="bar")


def curve_of(
    title: str,
    axes: tuple[str, str],
    points: Sequence[tuple[Fraction, Fraction]],
    marked: tuple[Fraction, Fraction] | None = None,
) -> Markup | None:
    """A line through the points, with one marked as the plan. A single point is no curve."""
    everything = [*points, *filter(None, [marked])]
    across, up = ([point[axis] for point in everything] for axis in (0, 1))
    if len(set(across)) < 2 or len(set(up)) < 2:
        return None
    xs, ys = _ticks(min(across), max(across)), _ticks(min(up), max(up))

    def x_of(x: Fraction) -> float:
        return round(_LEFT + (_WIDTH - _LEFT - _RIGHT) * float((x - xs[0]) / (xs[-1] - xs[0])), 1)

    def y_of(y: Fraction) -> float:
        return round(_TOP + (_HEIGHT - _TOP - _BOTTOM) * float((ys[-1] - y) / (ys[-1] - ys[0])), 1)

    shapes = [
        *(element("line", x1=_LEFT, x2=x_of(xs[-1]), y1=y_of(y), y2=y_of(y)) for y in ys),
        *(element("text", readable(y), x=_LEFT - 8, y=y_of(y) + 4, text_anchor="end") for y in ys),
        *(
            element("text", readable(x), x=x_of(x), y=y_of(ys[0]) + 18, text_anchor="middle")
            for x in xs
        ),
        element("text", axes[0], x=x_of(xs[-1]), y=_HEIGHT - 6, text_anchor="end"),
        element("text", axes[1], x=0, y=12),
        element(
            "polyline",
            points=" ".join(
                f"{x_of(x)},{y_of(y)}" for x, y in sorted(everything, key=lambda p: p[0])
            ),
        ),
    ]
    if marked:
        x, y = x_of(marked[0]), y_of(marked[1])
        shapes += (
            element("circle", cx=x, cy=y, r=5),
            element("text", "the plan", x=x, y=y - 10, text_anchor="middle"),
        )
    picture = element(
        "svg", shapes, viewBox=f"0 0 {_WIDTH} {_HEIGHT}", role="img", aria_label=title
    )
    return element("figure", element("figcaption", title), picture, class_="curve")


def _ticks(least: Fraction, most: Fraction) -> list[Fraction]:
    """Round numbers from at most `least` to at least `most`."""
    gap = (most - least) / _TICKS
    power = Fraction(10) ** math.floor(math.log10(gap.numerator) - math.log10(gap.denominator))
    step = next(power * times for times in (1, 2, 5, 10, 20) if power * times >= gap)
    return [step * n for n in range(math.floor(least / step), math.ceil(most / step) + 1)]
