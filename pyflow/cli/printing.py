"""Printing lines, tables and JSON on any terminal."""

import json
import sys
from collections.abc import Iterable, Sequence

from pyflow.base.streams import for_text_stream
from pyflow.errors import printable

MAX_REPORT_ROWS = 40

_ASCII = {"→": "->", "↔": "<->", "∞": "inf", "…": "...", "≈": "~", "−": "-", "±": "+/-"}


def print_lines(lines: Iterable[str]) -> None:
    """Print text that may hold the user's names, in symbols that the terminal has."""
    encoding = sys.stdout.encoding or "utf-8"
    spelled = {
        ord(sign): text for sign, text in _ASCII.items() if not sign.encode(encoding, "ignore")
    }
    sys.stdout.writelines(f"{printable(line).translate(spelled)}\n" for line in lines)


def print_json(value: object) -> None:
    """Print one JSON value on one line."""
    sys.stdout.write(json.dumps(value) + "\n")


def print_file(text: str) -> None:
    """Print the text of a CSV or HTML file, in UTF-8."""
    if hasattr(sys.stdout, "buffer"):
        # Bytes keep the encoding and the line ends the same on every system.
        sys.stdout.buffer.write(text.encode())
    else:
        sys.stdout.write(for_text_stream(text))


def table(header: Sequence[str], rows: Iterable[Sequence[str]], align: str) -> list[str]:
    """The lines of a table. `align` has "<" or ">" for each column."""
    cells = [header, *([printable(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    formats = [f"{side}{width}" for side, width in zip(align, widths, strict=True)]
    return ["  ".join(map(format, row, formats)).rstrip() for row in cells]


def print_aside(lines: Iterable[str]) -> None:
    """Print on standard error, beside output that a program will read."""
    sys.stderr.writelines(f"{printable(line)}\n" for line in lines)
