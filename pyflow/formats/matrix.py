"""Capacity matrices: the cell in row i and column j is the capacity from i to j."""

from dataclasses import replace
from typing import NamedTuple

from pyflow.errors import InputError, quote
from pyflow.formats.draft import Draft, ask
from pyflow.formats.grid import Grid, note_titles
from pyflow.formats.numerals import is_blank, is_number, plain_numbers, readings


class _Shape(NamedTuple):
    """Where a matrix starts, and which of its sides carry names."""

    titles: int
    # The names along the top, without a corner cell.
    top: list[str] | None
    named_rows: bool

    @property
    def first(self) -> int:
        return self.titles + (self.top is not None)


def recognises(grid: Grid, draft: Draft) -> bool:
    """Whether the rows are a matrix and not a list of edges."""
    shape = _shape(grid)
    if shape is None:
        return False
    body = grid.rows[shape.first :]
    if shape.named_rows:
        return True
    if all(_is_zero(row[at]) for at, row in enumerate(body) if at < len(row)):
        if len(body) == 3:
            draft.note("Three rows of three numbers were read as a matrix (--format csv).")
        return True
    if len(body) == 3 and shape.top is None:
        draft.note("Three rows of three numbers were read as edges (--format matrix).")
    elif len(body) > 5:
        return True
    elif len(body) > 3 and shape.top is None and not draft.options.chosen_columns():
        message = "these numbers may be a matrix or a list of edges; say which"
        raise ask(message, "--format matrix or csv")
    return False


def _shape(grid: Grid) -> _Shape | None:
    titles = 0
    while titles < len(grid.rows) - 1 and _is_title(grid, titles):
        titles += 1
    first, rest = grid.rows[titles], grid.rows[titles + 1 :]
    if len(first) < 2 or not rest:
        return None
    head = _trimmed(first)
    if len(rest) <= 2 * len(head) or not first[0]:
        sides = [row[0] for row in rest]
        for top in (head[1:], head):
            same = sorted(top) == sorted(sides) and len(set(top)) == len(top) > 1
            # Numbers for names need a corner that is no number, or rows longer than the header.
            cornered = not is_number(first[0]) if top is not head else len(rest[0]) > len(head)
            if same and cornered and _all_numbers(rest, 1):
                return _Shape(titles, top, named_rows=True)
        if not first[0] and len(head) > 2 and _all_numbers(rest, 1):
            # An index column beside edges has a blank corner too, but its rows are numbered.
            if not all(map(str.isdigit, sides)) or set(sides) <= set(head):
                return _Shape(titles, head[1:], named_rows=True)
    if len(first) == len(rest) + 1 and _all_numbers([first, *rest], 0):
        if all(len(row) == len(first) for row in rest) or len(first) > 4:
            return _Shape(titles, None, named_rows=False)
    if len(head) == len(rest) and not any(map(is_number, head)) and _all_numbers(rest, 0):
        return _Shape(titles, head, named_rows=False)
    if all(len(row) == len(rest) + 2 for row in grid.rows[titles:]) and len(rest) > 1:
        named = not any(is_number(row[0]) for row in grid.rows[titles:])
        if named and _all_numbers(grid.rows[titles:], 1):
            return _Shape(titles, None, named_rows=True)
    return None


def _is_title(grid: Grid, at: int) -> bool:
    row, below = grid.rows[at], grid.rows[at + 1]
    if len(_trimmed(row)) == 1:
        return len(row) == 1 or not is_number(row[0])
    words = grid.delimiter == " " and not all(map(is_number, row))
    return (
        words
        and not all(map(is_number, row[1:]))
        and (not any(map(is_number, below)) or len(row) not in (len(below), len(below) - 1))
    )


def _trimmed(row: list[str]) -> list[str]:
    return row[: max(at for at, cell in enumerate(row, 1) if cell)]


def _all_numbers(rows: list[list[str]], start: int) -> bool:
    """Nearly all, so that a slip is reported as one and does not hide the matrix."""
    cells = [cell for row in rows[:30] for cell in row[start : start + 30] if not is_blank(cell)]
    return 5 * sum(map(is_number, cells)) > 4 * len(cells)


def _is_zero(cell: str) -> bool:
    if cell == "0" or is_blank(cell):
        return True
    return any(not number.strip("+-0.") for number in readings(cell.lower().split("e")[0]).values())


def read(grid: Grid, draft: Draft) -> None:
    """Add an edge for each cell that is neither blank nor 0."""
    draft.preview.format = "matrix"
    shape = _shape(grid) or _Shape(0, None, named_rows=False)
    body = grid.part(shape.first)
    titles = [row for row in range(shape.titles) if not grid.rows[row][0].isdigit()]
    note_titles(grid, titles, draft)
    for row in set(range(shape.titles)) - set(titles):
        draft.check_declared(int(grid.rows[row][0][:18]), len(body.rows), "rows", grid.lines[row])
    numbers = [str(number) for number in range(len(body.rows))]
    tails = [row[0] for row in body.rows] if shape.named_rows else shape.top or numbers
    heads = shape.top or tails
    if shape.top is None and not shape.named_rows:
        draft.note("The matrix has no names, so its nodes are numbered from 0.")
    for names in (tails, heads):
        if "" in names or len(set(names)) < len(names):
            error = InputError("each row and column of a matrix needs a name of its own")
            raise grid.locate(error, shape.titles)
    for name in (*tails, *heads):
        draft.builder.add_node(name)
    cells = _cells(replace(body, rows=[row[shape.named_rows :] for row in body.rows]), len(heads))
    edges = {(tails[row], heads[column]): (row, cell) for row, column, cell in cells}
    if draft.options.two_way:
        _fold_mirrored(edges)
    rows = [row for row, _ in edges.values()]
    table = replace(body.table([]), locate=lambda error, edge: body.locate(error, rows[edge]))
    capacities = plain_numbers(draft, table, {"capacity": [cell for _, cell in edges.values()]})
    ends = [tail for tail, _ in edges], [head for _, head in edges]
    draft.add_edges(ends, capacities, table.locate)


def _cells(body: Grid, width: int) -> list[tuple[int, int, str]]:
    cells = []
    for at, row in enumerate(body.rows):
        # Between spaces, a missing cell would shift the rest unseen.
        if any(row[width:]) or (len(row) < width and body.delimiter == " "):
            message = f"this row of the matrix has {len(row)} cells, not {width}"
            raise body.locate(InputError(f"{message}: {quote(' '.join(row))}"), at)
        cells += [(at, column, cell) for column, cell in enumerate(row) if not _is_zero(cell)]
    return cells


def _fold_mirrored(edges: dict[tuple[str, str], tuple[int, str]]) -> None:
    """A symmetric matrix lists each two-way edge twice."""
    for (tail, head), (row, cell) in list(edges.items()):
        mirror = edges.get((head, tail))
        if mirror and mirror[0] > row and mirror[1] == cell:
            del edges[head, tail]
