"""Turns a table whose roles are known into edges."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import compress
from typing import Any

from pyflow.base.exact import UNLIMITED
from pyflow.base.limits import MAX_EDGES, check_count
from pyflow.base.words import counted
from pyflow.building.fields import read_field
from pyflow.errors import InputError, quote
from pyflow.formats.decoded.numerals import is_blank, is_number, value_of
from pyflow.formats.decoded.table import Locate, Table
from pyflow.formats.decoded.vocabulary import edge_meaning, simplified
from pyflow.formats.interpreting import repeats
from pyflow.formats.interpreting.assembly import PREVIEW_ROWS, Assembly, Rows
from pyflow.formats.interpreting.columns import edge_states
from pyflow.formats.interpreting.columns.edge_roles import require_capacity
from pyflow.formats.interpreting.columns.formula import in_formula
from pyflow.formats.interpreting.columns.quantities import read_quantities
from pyflow.formats.interpreting.columns.roles import EDGE_NUMBERS, INCIDENTAL_TO_EDGES, Roles
from pyflow.formats.interpreting.columns.unused import account_for_columns

# Names that a spreadsheet would run as a formula, or a reader take for a comment.
GUARDED = re.compile(r"'*(?:[=+\-@#%\t\r]|//)")
_SIGNS_OF_NO_LIMIT = ("-1", "-9", "-99", "-999", "-9999")
_NO_GAIN_IS_SO_LARGE = 10


def unguarded(names: list[str], table: Table) -> list[str]:
    """Names without the apostrophe that kept them from being formulas."""
    if table.unguarded or table.delimiter in ("", "cell") or "'" not in "".join(names):
        return names
    return [name[1:] if name[:1] == "'" and GUARDED.match(name) else name for name in names]


def ends_of(roles: Roles) -> tuple[Sequence[Any], Sequence[Any]]:
    """The tail and the head of each edge."""
    given = roles.table.ends or (unguarded(roles.cells(end), roles.table) for end in ("from", "to"))
    tails, heads = map(roles.assembly.named, given)
    return tails, heads


def add_edges(assembly: Assembly, roles: Roles) -> None:
    """Add an edge for each row."""
    table, options = roles.table, assembly.options
    check_count(len(table), MAX_EDGES, "edges")
    require_capacity(roles)
    tails, heads = ends_of(roles)
    for end, names in (("from", tails), ("to", heads)) if table.ends is None else ():
        if "" in names:
            error = InputError(f'the "{end}" node is missing', code="missing", field=end)
            raise table.locate(error, names.index(""))
    ways, closed = edge_states.ways(roles), edge_states.closed_rows(roles)
    fields: dict[str, Sequence[Any]] = dict(_fields(roles))
    account_for_columns(roles, fields.get("capacity", ()))
    repeats.check_repeats(roles, tails, heads)
    two_way = table.two_way
    if ways:
        tails, heads, two_way = _directed(tails, heads, two_way, ways)
        two_way = repeats.unless_listed_both_ways(roles, tails, heads, two_way)
    for role in fields.keys() & {"capacity", "reverse", "min"} if closed else ():
        fields[role] = ["0" if row in closed else cell for row, cell in enumerate(fields[role])]
    given = fields.get("capacity") or [""] * len(table)
    fields["capacity"] = fill_capacities(assembly, given, table.locate)
    roles.shown.read["capacity"] = list(map(str, fields["capacity"][:PREVIEW_ROWS]))
    if any(both := _two_way(assembly, two_way, given, fields.get("flow"))):
        rows = zip(
            both, fields["capacity"], fields.get("reverse") or [""] * len(table), strict=True
        )
        fields["reverse"] = [
            most if is_both and back == "" else back for is_both, most, back in rows
        ]
    locate = table.locate
    places: Sequence[int] = range(len(table))
    if options.two_way and (mirrors := repeats.ways_back(roles, tails, heads, fields["capacity"])):
        kept = [row not in mirrors for row in range(len(table))]
        tails, heads, places = (list(compress(cells, kept)) for cells in (tails, heads, places))
        fields = {role: list(compress(cells, kept)) for role, cells in fields.items()}
        locate = lambda error, row: table.locate(error, places[row])  # noqa: E731
    if "" in given:
        numbered = enumerate(places, len(assembly.builder.capacities))
        assembly.builder.defaulted.update(edge for edge, row in numbered if given[row] == "")
    _add_rows(assembly, tails, heads, fields, locate)
    changed = {"capacity", "reverse", "min"} if closed else set()
    if assembly.renamed or "backward" in (ways or ()):
        changed |= {"from", "to"}
    _record_rows(roles, places, {"from", "to", *fields} - changed)


def _record_rows(roles: Roles, kept: Sequence[int], held_roles: set[str]) -> None:
    columns, count = roles.columns, len(roles.assembly.builder.capacities)
    if "label" in columns and roles.name("label").casefold() != "label":
        held_roles = held_roles - {
            "label"
        }  # Its own name is how the user joins other tables to it.
    held = {at for role, at in columns.items() if role in held_roles}
    # These two say the same when they are read again.
    acting = roles.taken() - {columns.get(role) for role in {"label", "open"} - roles.given}
    edges = range(count - len(kept), count)
    roles.assembly.edge_rows.append(
        Rows(roles.table, kept, edges, held, acting, columns.get("flow"))
    )


def _fields(roles: Roles) -> dict[str, list[str]]:
    table = roles.table
    fields = read_quantities(roles, EDGE_NUMBERS, _flows_drawn_with_capacities(roles))
    audited = "flow" if roles.assembly.options.for_audit else None
    drop_unreadable(roles, fields, (role for role in INCIDENTAL_TO_EDGES if role != audited))
    for role in fields.keys() & roles.columns.keys() - {"capacity"}:
        check_blanks(roles, role, fields[role])
    if "gain" in roles.columns and "gain" not in roles.given:
        _check_gains(roles, fields["gain"])
    if "label" in roles.columns:
        fields["label"] = unguarded(roles.cells("label"), table)
    return fields


def _flows_drawn_with_capacities(roles: Roles) -> dict[str, list[str]]:
    """Textbooks write "3/10" on an edge for a flow of 3 within a capacity of 10."""
    if "capacity" not in roles.columns:
        return {}
    table, index = roles.table, roles.columns["capacity"]
    if "label" in roles.columns and table.ends and (flows := _labels_repeating(roles)):
        return flows
    if "/" not in "".join(table.column(index, 50)):
        return {}
    cells = roles.cells("capacity")
    parts = [[part.strip() for part in cell.rpartition("/")[::2]] for cell in cells]
    if not all(is_number(flow) for flow, _ in parts if flow):
        return {}
    drawn = simplified(table.names[index]) in ("label", "xlabel")
    if drawn or roles.columns.get("flow") == index:
        roles.assembly.note("column-roles", 'Figures such as "3/10" were read as flow/capacity.')
        flows = {} if drawn and "flow" in roles else {"flow": [flow for flow, _ in parts]}
        return flows | {"capacity": [most for _, most in parts]}
    pairs = ((value_of(flow), value_of(most)) for flow, most in parts if most)
    if "flow" not in roles and all(
        flow is not None and flow <= (most or 0) for flow, most in pairs
    ):
        row = next(row for row, cell in enumerate(cells) if cell)
        text = f"{quote(cells[row])} may be a flow and a capacity, but all were read as fractions"
        fix = roles.using("They are flow/capacity", "capacity flow", index)
        roles.assembly.warn("flow-or-fraction", text, fix, at=(table.locate, row))
    return {}


def _labels_repeating(roles: Roles) -> dict[str, list[str]] | None:
    """Labels that only draw the capacity, or the flow and the capacity, are no names."""
    capacities = roles.cells("capacity")
    pairs = list(zip(roles.cells("label"), capacities, strict=True))
    if not all(label == most or label.endswith(f"/{most}") for label, most in pairs):
        return None
    roles.settled.add(roles.columns.pop("label"))
    for index in roles.free():
        if (meaning := edge_meaning(roles.table.names[index])) and meaning.role == "label":
            roles.columns.setdefault("label", index)
    flows = [label.removesuffix(most).removesuffix("/") for label, most in pairs]
    usable = any(flows) and "flow" not in roles and not _first_fault("flow", flows)
    return {"capacity": capacities} | ({"flow": flows} if usable else {})


def drop_unreadable(roles: Roles, fields: dict[str, list[str]], optional: Iterable[str]) -> None:
    """Take out, with a warning, each optional field with a bad value, unless it was asked for."""
    for role in optional:
        guessed = role in fields and role not in roles.given
        if guessed and (fault := _first_fault(role.removeprefix("node_"), fields[role])):
            del fields[role]
            _leave_out(roles, role, *fault)


def _first_fault(role: str, cells: list[str]) -> tuple[InputError, int] | None:
    for cell in dict.fromkeys(filter(None, cells)):
        try:
            read_field(role, cell)
        except InputError as error:
            return error, cells.index(cell)
    return None


def _leave_out(roles: Roles, role: str, fault: InputError, row: int) -> None:
    if role not in roles.columns:
        return
    index = roles.columns.pop(role)
    roles.settled.add(index)
    text = f"{fault.text}, so {roles.table.title(index)} was not used"
    roles.assembly.warn(
        "unreadable-column", text, roles.dropping(index), at=(roles.table.locate, row)
    )


def check_blanks(roles: Roles, role: str, numbers: list[str]) -> None:
    """Warn where a number is unknown, and not just absent. A table's every edge has some cost."""
    if "" not in numbers or not any(numbers):
        return
    cells = roles.cells(role)
    every = role == "cost" and roles.table.delimiter
    for row, (cell, number) in enumerate(zip(cells, numbers, strict=True)):
        if not number and (
            every or cell[:1] in ("?", "#") or (cell and role == "cost" and is_blank(cell))
        ):
            found = f"is {quote(cell)}" if cell else "is blank"
            taken = "0" if role == "cost" else "absent"
            text = f"the {role.replace('_', ' ')} {found}, and was taken to be {taken}"
            roles.assembly.warn("missing-number", text, at=(roles.table.locate, row))
            return


def _check_gains(roles: Roles, gains: list[str]) -> None:
    large = (cell for cell in dict.fromkeys(gains) if (value_of(cell) or 0) > _NO_GAIN_IS_SO_LARGE)
    if cell := next(large, None):
        name = in_formula(roles.table, roles.columns["gain"])
        roles.assembly.warn(
            "large-gain",
            f"a gain of {cell} multiplies the flow {cell} times, but may be meant as a percentage",
            roles.using("They are percentages", "gain", f"{name} / 100"),
            at=(roles.table.locate, gains.index(cell)),
        )


def _directed(
    tails: Sequence[Any],
    heads: Sequence[Any],
    two_way: Sequence[bool] | bool,
    ways: Sequence[edge_states.Way | None],
) -> tuple[Sequence[Any], Sequence[Any], list[bool]]:
    """The ends and directions, with a column's word in place of the format's where it has one."""
    usual = [two_way] * len(ways) if isinstance(two_way, bool) else two_way
    both = [own if way is None else way == "both" for way, own in zip(ways, usual, strict=True)]
    rows = list(zip(ways, tails, heads, strict=True))
    tails = [head if way == "backward" else tail for way, tail, head in rows]
    heads = [tail if way == "backward" else head for way, tail, head in rows]
    return tails, heads, both


def _two_way(
    assembly: Assembly,
    two_way: Sequence[bool] | bool,
    capacities: Sequence[object],
    flows: Sequence[object] | None,
) -> Sequence[bool]:
    if assembly.options.two_way or isinstance(two_way, bool):
        two_way = [assembly.options.two_way or bool(two_way)] * len(capacities)
    elif count := sum(two_way):
        assembly.note("direction", f"Read {counted(count, 'edge')} as two-way.")
    if flows and assembly.options.for_audit:
        rows = zip(two_way, capacities, flows, strict=True)
        return [both or runs_backward(assembly, most, flow) for both, most, flow in rows]
    return two_way


def runs_backward(assembly: Assembly, capacity: object, flow: object) -> bool:
    """With no capacity to say otherwise, a negative flow in an audit runs against its edge."""
    return assembly.options.for_audit and capacity == "" and str(flow).startswith("-")


def fill_capacities(
    assembly: Assembly, capacities: Sequence[object], locate: Locate
) -> Sequence[object]:
    """The capacities with the default in each blank, which is an error if there is none."""
    missing = capacities.count("")
    if not missing:
        return capacities
    default = assembly.options.default_capacity
    if missing == len(capacities):
        cause = "no edge has a capacity"
    else:
        verb = "has" if missing == 1 else "have"
        cause = f"{missing:,} of {len(capacities):,} edges {verb} no capacity"
    if default is not None:
        assembly.note(
            "default-capacity", f"{cause.capitalize()}, so the default of {default} stands in."
        )
    elif assembly.options.for_audit:
        default = UNLIMITED
    else:
        message = f"{cause}; give a default, which may be inf"
        error = InputError(message, code="missing", usage="--default-capacity N")
        raise locate(error, capacities.index(""))
    return [default if capacity == "" else capacity for capacity in capacities]


def _add_rows(
    assembly: Assembly,
    tails: Sequence[Any],
    heads: Sequence[Any],
    columns: Mapping[str, Sequence[object]],
    locate: Locate,
) -> None:
    capacities = columns["capacity"]
    others = {name: cells for name, cells in columns.items() if name != "capacity"}
    fields = {name: [None if c == "" else c for c in cells] for name, cells in others.items()}
    if assembly.builder.add_columns(tails, heads, {"capacity": capacities, **fields}):
        return
    rows = zip(tails, heads, capacities, *fields.values(), strict=True)
    for row, (tail, head, capacity, *values) in enumerate(rows):
        try:
            assembly.builder.add_edge(tail, head, capacity, dict(zip(fields, values, strict=True)))
        except InputError as error:
            raise locate(_with_advice(error, columns), row) from None


def _with_advice(error: InputError, columns: Mapping[str, Sequence[object]]) -> InputError:
    if error.code != "negative" or error.field not in ("capacity", "reverse", "min"):
        return error
    negative = {
        str(cell).removesuffix(".0") for cell in columns[error.field] if str(cell)[:1] == "-"
    }
    if len(negative) == 1 and (sign := negative.pop()) in _SIGNS_OF_NO_LIMIT:
        message = f"{error.text}; say so if {sign} means no limit, or write 0 for a closed edge"
        return InputError(message, code="negative", field=error.field, usage=f"--no-limit {sign}")
    if error.field == "capacity":
        return error.reworded(f"{error.text}; write inf for no limit and 0 for a closed edge")
    return error
