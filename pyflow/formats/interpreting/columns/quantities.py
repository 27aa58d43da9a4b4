"""Columns of numbers as they were typed, made plain and brought to one unit."""

import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import chain, repeat
from typing import NamedTuple

from pyflow.base.exact import UNLIMITED, to_capacity, to_text
from pyflow.errors import InputError, quote
from pyflow.formats.decoded import units
from pyflow.formats.decoded.numerals import is_blank, is_number, readings, split_unit, value_of
from pyflow.formats.decoded.options import remedy
from pyflow.formats.decoded.table import Exact, Measured, Table
from pyflow.formats.decoded.vocabulary import simplified
from pyflow.formats.interpreting.assembly import PREVIEW_ROWS, Assembly
from pyflow.formats.interpreting.columns.roles import Roles

LIMITS = ("capacity", "reverse", "node_capacity", "supply", "demand")
# The roles in one group are converted to one unit.
_GROUPS = {
    **dict.fromkeys((*LIMITS, "min", "flow", "upgrade_limit", "node_upgrade_limit"), "flow"),
    **dict.fromkeys(("mtbf", "mttr", "node_mtbf", "node_mttr"), "time"),
    **dict.fromkeys(("upgrade_cost", "node_upgrade_cost"), "price"),
    "cost": "cost",
}
# Capacities that are all in percent of something keep that as their unit, and are no fractions.
_PERCENT = "percent"
_MARK_OPTION = '--decimal "." or ","'
_AS_PRINTED = re.compile(r"-?\d+(?:\.\d+)?(?:e[+-]?\d+)?|inf", re.ASCII)
_MAYBE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}(?:e.*)?")
# Between commas, and in formats with a grammar, nobody writes decimal commas.
_POINT_IS_DECIMAL = (",", "")
_MULTIPLE = re.compile(r"(?i).|bn|mn|mio\.?|mill?\w*|bill?\w*|th\w*|tsd\.?|e[+-]?\d*")


class _Column(NamedTuple):
    role: str
    name: str
    cells: list[str]
    # Each row's unit, from a column of units or a workbook's number formats.
    units: Sequence[str] | None


def read_quantities(
    roles: Roles, wanted: Iterable[str], replaced: Mapping[str, list[str]] | None = None
) -> dict[str, list[str]]:
    """The plain numbers for each of these roles that the table fills, with "" for a blank.

    `replaced` has cells to use in place of a role's own. What is no number is left as it is, for
    the builder to refuse.
    """
    assembly, table, replaced = roles.assembly, roles.table, replaced or {}
    columns: dict[tuple[str, int], _Column] = {}
    for role in wanted:
        if formula := roles.formulas.get(role):
            for index in formula.columns:
                rate = units.is_rate(units.unit_in(table.names[index]) or "") and not formula.scaled
                columns[role, index] = _column(roles, "reverse" if rate else "", index)
        elif role in roles.columns:
            column = _column(roles, role, roles.columns[role])
            columns[role, -1] = column._replace(cells=replaced.get(role, column.cells))
        elif role in replaced:
            columns[role, -1] = _Column(role, "", replaced[role], None)
    roles.shown.in_formulas = sorted({index for _, index in columns if index >= 0})
    roles.shown.units = sorted(roles.units)
    plain = dict(zip(columns, _plain(assembly, table, list(columns.values())), strict=True))
    result = {role: cells for (role, index), cells in plain.items() if index < 0}
    for role in roles.formulas.keys() & set(wanted):
        formula = roles.formulas[role]
        result[role] = formula.cells([plain[role, index] for index in formula.columns])
    if assembly.options.no_limit is not None:
        _read_no_limit(assembly, result)
    roles.shown.read |= {role: cells[:PREVIEW_ROWS] for role, cells in result.items()}
    return result


def unit_column(roles: Roles, index: int) -> int | None:
    """The column that holds another's units, as "LinkSpeedUnits" does for "LinkSpeed"."""
    name = simplified(roles.table.names[index])
    names = (f"{name}unit", f"{name}units") if name else ()
    return next(
        (at for at, other in enumerate(roles.table.names) if simplified(other) in names), None
    )


def _column(roles: Roles, role: str, index: int) -> _Column:
    table, own = roles.table, unit_column(roles, index)
    if own is None and _GROUPS.get(role) == "flow":
        own = roles.columns.get("unit", roles.columns.get("node_unit"))
    if own is not None and (own in roles.settled or "unit" in roles.given - roles.columns.keys()):
        own = None
    cells, given = table.column(index), None
    if own is not None:
        roles.units.add(own)
        given = ["" if is_number(cell) or is_blank(cell) else cell for cell in table.column(own)]
    if table.delimiter == "cell" and Measured in map(type, cells):
        rows = zip(cells, given or repeat(""), strict=False)
        given = [cell.unit if isinstance(cell, Measured) else unit for cell, unit in rows]
        cells = [cell.shown if isinstance(cell, Measured) else cell for cell in cells]
    return _Column(role, table.names[index], cells, given)


def _plain(assembly: Assembly, table: Table, columns: list[_Column]) -> list[list[str]]:
    typed = [_typed_cells(column.cells) for column in columns]
    split = [_with_units(column, own) for column, own in zip(columns, typed, strict=True)]
    spelled: dict[str, str] = {}
    if assembly.options.decimal == "," or not _need_no_care(list(chain(*typed)), table.delimiter):
        bare = {
            cell: (parts[cell][0] if cell in parts else cell, column)
            for column, own, parts in zip(columns, typed, split, strict=True)
            for cell in own
        }
        spelled = _with_one_decimal_mark(assembly, table, bare)
    result = []
    for column, own, parts in zip(columns, typed, split, strict=True):
        cells = column.cells
        if any(spelled.get(cell, cell) != cell for cell in own):
            cells = [cell if type(cell) is Exact else spelled.get(cell, cell) for cell in cells]
        result.append(_in_one_unit(assembly, table, column, cells, parts))
    return result


def _typed_cells(cells: list[str]) -> list[str]:
    """The distinct cells that are more than digits, in order."""
    joined = "".join(cells)
    if joined.isascii() and joined.isdigit():
        return []
    distinct = dict.fromkeys(cell for cell in cells if cell and type(cell) is not Exact)
    return [cell for cell in distinct if not (cell.isdigit() and cell.isascii())]


def _need_no_care(typed: list[str], delimiter: str) -> bool:
    """Whether all numbers are as programs write them, and no point could separate thousands."""
    if not all(map(_AS_PRINTED.fullmatch, typed)):
        return False
    proves_point = ("." in cell and not _MAYBE_THOUSANDS.fullmatch(cell) for cell in typed)
    return delimiter in _POINT_IS_DECIMAL or any(proves_point)


def _with_units(column: _Column, typed: list[str]) -> dict[str, tuple[str, str]]:
    """The number and the unit of each cell that has a unit. "1O" is a slip, and "5k" has none."""
    parts = {cell: found for cell in typed if not cell[-1].isdigit() or cell[0].isalpha()
             if (found := split_unit(cell))}  # fmt: skip
    if column.role == "cost":
        signs = units.CURRENCIES
        parts |= {c: (c, sign) for c in typed for sign in signs if sign in c and is_number(c)}
    if not parts:
        return parts
    own = units.unit_in(column.name)
    some_bare = any(is_number(cell) and value_of(cell) for cell in set(column.cells) - set(parts))

    def is_unit(cell: str, unit: str) -> bool:
        known = units.read_unit(unit)
        if unit == "%" or unit in units.CURRENCIES or (own and units.ratio(unit, own)):
            return True
        if known.known and known.kind != "multiple" and (unit[1:] or " " in cell):
            return True
        return not some_bare and not _MULTIPLE.fullmatch(unit)

    return {cell: found for cell, found in parts.items() if is_unit(cell, found[1])}


def _with_one_decimal_mark(
    assembly: Assembly, table: Table, cells: Mapping[str, tuple[str, _Column]]
) -> dict[str, str]:
    """Each cell's one meaning, under the decimal mark that the table's other numbers prove."""
    options = {cell: readings(text) for cell, (text, _) in cells.items()}
    marks = {mark for found in options.values() if len(found) == 1 for mark in found}
    spelled = {}
    for cell, (text, column) in cells.items():
        found = options[cell]
        if len(set(found.values())) < 2:
            spelled[cell] = next(chain(found.values(), ["" if is_blank(cell) else cell]))
        elif mark := assembly.options.decimal or _likely_mark(
            assembly, text, marks, table.delimiter
        ):
            spelled[cell] = found[mark]
        else:
            message = (
                f"{quote(text)} may mean {found['.']} or {found[',']}; choose the decimal mark"
            )
            error = InputError(message, code="ambiguous", usage=_MARK_OPTION)
            raise table.locate(error, column.cells.index(cell))
    return spelled


def _likely_mark(assembly: Assembly, cell: str, marks: set[str], delimiter: str) -> str | None:
    """The decimal mark that the other numbers prove, or else that the delimiter makes likely."""
    # Where the decimal mark is a comma, spreadsheets put semicolons between cells.
    point_is_likely = delimiter == "," if "," in cell else delimiter != ";"
    if len(marks) > 1 or not (marks or point_is_likely):
        return None
    mark = min(marks, default=".")
    if mark not in cell:
        others = "Points" if mark == "," else "Commas"
        text = f"{others} in numbers were read as thousands separators."
        assembly.note("numbers", text, usage=_MARK_OPTION)
    elif not marks and delimiter not in _POINT_IS_DECIMAL:
        text = "Points in numbers were read as decimal points."
        assembly.note("numbers", text, usage=_MARK_OPTION)
    return mark


def _in_one_unit(
    assembly: Assembly,
    table: Table,
    column: _Column,
    numbers: list[str],
    parts: Mapping[str, tuple[str, str]],
) -> list[str]:
    """The numbers in their group's unit. A cell's unit outranks its row's and its column's."""
    group, default = _GROUPS.get(column.role), units.unit_in(column.name)
    if default == "%" and group:
        default = _PERCENT if column.role == "capacity" else None
        if group == "flow" and _PERCENT not in (default, assembly.units.get(group)):
            text = f"{quote(column.name)} is in percent, but its numbers were taken as amounts"
            assembly.warn("mixed-units", text, at=(table.locate, 0))
    if group == "flow":
        default = default or assembly.options.unit
    if not (parts or column.units or default):
        if column.role in LIMITS and any(map(_needs_unit, numbers[:PREVIEW_ROWS])):
            assembly.unitless.append((table, column.name or column.role))
        return numbers
    given: Sequence[str] = [default or ""]
    if parts or column.units:
        rows = zip(column.cells, column.units or repeat(""), strict=False)
        given = [parts[cell][1] if cell in parts else unit or default or "" for cell, unit in rows]
    found = dict.fromkeys(unit for unit, number in zip(given, numbers, strict=False) if number)
    if len(given) == 1:
        found = dict.fromkeys(given)
    target = _target(assembly, table, column, default, given, numbers)
    factors = {unit: _factor(assembly, table, column, unit, target, given) for unit in found}
    if set(factors.values()) <= {1}:
        return numbers
    pairs = list(zip(numbers, given if len(given) > 1 else repeat(given[0]), strict=False))
    converted = {pair: _times(pair[0], factors.get(pair[1], 1)) for pair in set(pairs)}
    return list(map(converted.__getitem__, pairs))


def _target(
    assembly: Assembly,
    table: Table,
    column: _Column,
    default: str | None,
    given: Sequence[str],
    numbers: Sequence[str],
) -> str | None:
    """The unit to convert to: the network's, or else the column's, or else its cells' smallest."""
    group = _GROUPS.get(column.role, "")
    known = assembly.units.get(group) or (
        assembly.settings.get("unit") if group == "flow" else None
    )
    named = [unit for unit in dict.fromkeys(given) if unit not in ("", "%")]
    if known or not (default or named):
        return known
    alike = (unit for unit in named if units.ratio(unit, named[0]))
    target = default or min(alike, key=lambda unit: units.read_unit(unit).size)
    if group:
        assembly.units[group] = target
    if group == "flow" and (column.role == "capacity" or units.is_rate(target)):
        assembly.settings["unit"] = "%" if target == _PERCENT else target
    rows = enumerate(zip(given, numbers, strict=False))
    unitless = (row for row, (unit, number) in rows if not unit and _needs_unit(number))
    if group == "flow" and (bare := next(unitless, None)) is not None:
        text = f"{quote(numbers[bare])} has no unit, unlike others, and was taken to be in {target}"
        fix = remedy(f"They are in {target}", unit=target)
        assembly.warn("missing-unit", text, fix, at=(table.locate, bare))
    return target


def check_units(assembly: Assembly) -> None:
    """A column without a unit shares that of the others, but only if they have just one."""
    for table, name in assembly.unitless if assembly.converted else ():
        target = assembly.units.get("flow") or assembly.settings.get("unit", "")
        text = (
            f"{quote(name)} has no unit where others have several, and was taken to be in {target}"
        )
        fix = remedy(f"It is in {target}", unit=target)
        assembly.warn("missing-unit", text, fix, at=(table.locate, 0))


def _needs_unit(number: str) -> bool:
    return value_of(number) not in (None, 0, UNLIMITED)


def _factor(
    assembly: Assembly,
    table: Table,
    column: _Column,
    unit: str,
    target: str | None,
    given: Sequence[str],
) -> Fraction | int:
    if unit == "%":
        return Fraction(1, 100)
    if not unit or not target:
        return 1
    factor = units.ratio(unit, target)
    if factor is None:
        text = (
            f"{quote(column.name or column.role)} is in {quote(unit)}, which cannot be converted "
            f"to {quote(target)}; the numbers were taken as they stand"
        )
        assembly.warn("mixed-units", text, at=(table.locate, given.index(unit)))
    elif factor != 1:
        assembly.converted |= _GROUPS.get(column.role) == "flow"
        assembly.note("unit", f"Converted {unit} to {target}.")
    return factor or 1


def _times(number: str, factor: Fraction | int) -> str:
    with suppress(InputError):
        value = to_capacity(number)
        return number if isinstance(value, float) else Exact(to_text(value * factor))
    return number


def _read_no_limit(assembly: Assembly, columns: dict[str, list[str]]) -> None:
    sign = to_capacity(assembly.options.no_limit)
    for role in columns.keys() & {*LIMITS, "min"}:
        meant = {cell for cell in set(columns[role]) if value_of(cell) == sign}
        none = "" if role == "min" else "inf"
        columns[role] = [none if cell in meant else cell for cell in columns[role]]
