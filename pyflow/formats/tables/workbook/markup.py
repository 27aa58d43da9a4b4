"""What a workbook's XML says that openpyxl, reading row by row, does not pass on."""

import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from pyflow.base.limits import (
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    MAX_WORKBOOK_CELLS,
    check_count,
    check_size,
)
from pyflow.errors import InputError

_CHUNK = 2**20
# Chunks overlap by more than any of the patterns below can match.
_OVERLAP = 10_000
_FORMULA = re.compile(
    rb'<c r="(\w{1,10})"([^<>]{0,200})><f[^<>]{0,200}?(?:/>|>[^<]{0,8200}</f>)'
    rb"(?:<v>([^<]{0,400})</v>|<v ?/>|</c>)"
)
_HIDDEN_ROW = re.compile(rb'<(?:\w{1,9}:)?row (?=[^<>]{0,300}\bhidden="[1t])[^<>]*?\br="(\d{1,9})"')
# Cells that are merged down one column.
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):\1(\d{1,7})"')
_ROW = (b"<row ", b"<row>", b"<row/", b"<x:row")
_CELL = (b"<c ", b"<c>", b"<c/", b"<x:c ")
_STALE = re.compile(rb'fullCalcOnLoad="[1t]')


class Merge(NamedTuple):
    """A column, from 0, and the first and last row that are one cell in it."""

    column: int
    first: int
    last: int


@dataclass
class Markup:
    """What was found in one part of a workbook. Cells go by addresses such as "C2"."""

    hidden_rows: set[int] = field(default_factory=set)
    merges: set[Merge] = field(default_factory=set)
    # The first formula without a stored result, and the first whose result is 0.
    without_result: str | None = None
    with_zero: str | None = None
    has_results: bool = False
    # The program that wrote the workbook asks for every formula to be worked out on opening.
    stale: bool = False

    def scan(self, text: bytes) -> None:
        """Take in a piece of XML, and refuse what would harm the library."""
        if b"<!ENTITY" in text.replace(b"\0", b""):
            message = "the workbook's XML has entities of its own, which pyflow refuses"
            raise InputError(message, code="unsupported")
        if b"hidden=" in text:
            self.hidden_rows.update(map(int, _HIDDEN_ROW.findall(text)))
        for letters, first, last in _MERGED.findall(text):
            column = sum((sign - 64) * 26**place for place, sign in enumerate(letters[::-1])) - 1
            self.merges.add(Merge(column, int(first), int(last)))
        for cell, attributes, result in _FORMULA.findall(text) if b"<f" in text else ():
            if result == b"0":
                self.with_zero = self.with_zero or cell.decode()
            elif result or b't="str"' in attributes:
                self.has_results = True
            else:
                self.without_result = self.without_result or cell.decode()
        self.stale = self.stale or bool(_STALE.search(text))


def scan(archive: zipfile.ZipFile) -> dict[str, Markup]:
    """The markup of each part, by its path."""
    parts = archive.infolist()
    # No part yields more than the size that it declares.
    check_size(sum(part.file_size for part in parts), MAX_UNPACKED_BYTES, "the unpacked file")
    if "[Content_Types].xml" not in archive.namelist():
        message = "the file is a zip archive but not xlsx; unpack it, or save as xlsx"
        raise InputError(message, code="unsupported")
    found: dict[str, Markup] = {}
    cells = 0
    for part in parts:
        markup, rows = found.setdefault(part.filename, Markup()), 0
        for piece, start in _pieces(archive, part):
            markup.scan(piece)
            # The library takes a hundred times as long to come upon the same limits.
            if "worksheets/" in part.filename:
                rows += _count(_ROW, piece, start)
                cells += _count(_CELL, piece, start)
                check_count(rows, MAX_ROWS, "rows", so_far=True)
                check_count(cells, MAX_WORKBOOK_CELLS, "cells", so_far=True)
    return found


def _count(tags: tuple[bytes, ...], piece: bytes, start: int) -> int:
    return sum(piece.count(tag, max(start - len(tag) + 1, 0)) for tag in tags)


def _pieces(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[tuple[bytes, int]]:
    """Overlapping pieces of a part, each with the position where its new bytes start."""
    with archive.open(part) as stream:
        tail = b""
        while chunk := stream.read(_CHUNK):
            yield tail + chunk, len(tail)
            tail = chunk[-_OVERLAP:]
