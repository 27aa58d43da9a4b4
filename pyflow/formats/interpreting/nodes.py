"""Joins tables of nodes to the edges, and turns their rows into fields and terminals."""

import re
from collections.abc import Sequence
from typing import Any

from pyflow.base.exact import to_capacity
from pyflow.base.words import counted, listed
from pyflow.errors import InputError, nearest, quote
from pyflow.formats.decoded.numerals import is_measure, is_number, negated, value_of
from pyflow.formats.decoded.options import remedy
from pyflow.formats.decoded.table import Table
from pyflow.formats.decoded.vocabulary import is_harmless, node_meaning, simplified
from pyflow.formats.interpreting.assembly import Assembly, Rows
from pyflow.formats.interpreting.columns.quantities import read_quantities
from pyflow.formats.interpreting.columns.roles import (
    INCIDENTAL_TO_NODES,
    NODE_NUMBERS,
    NODE_ROLES,
    Roles,
    is_text,
)
from pyflow.formats.interpreting.columns.unused import account_for_columns
from pyflow.formats.interpreting.edges import check_blanks, drop_unreadable, unguarded
from pyflow.formats.interpreting.names import loose_forms
from pyflow.formats.interpreting.terminals import ways_in_and_out
from pyflow.network import NodeId

_LIMITS = ("node_capacity", "supply", "demand")
_OPPOSITE = {"supply": "demand", "demand": "supply"}
_KINDS = {
    "source": ("source",),
    "sink": ("sink",),
    "target": ("sink",),
    "sourceandsink": ("source", "sink"),
}


def declare(assembly: Assembly, table: Table) -> None:
    """Number the nodes that a format declares, ahead of any edge."""
    ids = table.ids or []
    if set(map(type, ids)) == {str} and len(set(ids)) == len(ids) and all(ids):
        assembly.builder.add_nodes(assembly.named(ids))
        return
    seen: set[object] = set()
    for row, (given, node) in enumerate(zip(ids, assembly.named(ids), strict=True)):
        try:
            assembly.builder.add_node(node)
            if given in seen:
                raise InputError(f"the node {quote(node)} is listed twice", code="duplicate")
        except InputError as error:
            raise table.locate(error, row) from None
        seen.add(given)


def note_undeclared(assembly: Assembly, declared: int) -> None:
    """Tell of the nodes that only the edges name, in a format that lists its nodes."""
    vouched = all(table.vouched for table in assembly.edge_tables)
    if declared and not vouched and (others := list(assembly.builder.numbers)[declared:]):
        count = counted(len(others), "undeclared node")
        assembly.note("undeclared-nodes", f"The edges name {count}, such as {quote(others[0])}.")


def key_columns(assembly: Assembly, table: Table) -> dict[int, int]:
    """For each column that could name a table's nodes, how many of the network's it names."""
    known = set(map(str, assembly.builder.numbers))
    known.update(node.label for node in assembly.builder.node_fields.values() if node.label)
    counts = {}
    for index, name in enumerate(table.names):
        meaning = node_meaning(name)
        if meaning is None or meaning.role in ("node", "node_label"):
            names = set(assembly.named(unguarded(table.column(index), table)))
            counts[index] = len(names & known) or len(
                set(loose_forms([*names])) & set(loose_forms([*known]))
            )
    return counts


def add_node_tables(assembly: Assembly, tables: Sequence[Table]) -> None:
    """Add what the tables say of the nodes. They give the terminals, if nothing else has."""
    alone = sum(table.ids is None for table in tables) <= 1
    joined = _Joined(assembly)
    for table in tables:
        offered = NODE_ROLES if table.ids is None else NODE_ROLES[1:]
        roles = Roles(
            assembly, table, offered, alone=len(tables) == 1 or (alone and table.ids is None)
        )
        roles.shown.job = "nodes"
        ids = _join(roles) if table.ids is None else assembly.named(table.ids)
        roles.take_by_name(node_meaning)
        if table.ids is None:
            _take_limit_of_terminals(roles, ids)
        fields = _fields(roles)
        joined.add(roles, ids, fields)
        account_for_columns(roles)
        own = {"node", "role", *fields, *(f"node_{field}" for field in fields)}
        held = {at for role, at in roles.columns.items() if role in own}
        assembly.node_rows.append(Rows(table, range(len(ids)), ids, held, roles.taken()))
    for role, terminals in (("source", assembly.sources), ("sink", assembly.sinks)):
        # Terminals that the file names outright leave supplies and demands as mere limits.
        terminals.extend(joined.marked[role] or ([] if terminals else joined.limited[role]))


def _join(roles: Roles) -> Sequence[NodeId]:
    """Each row's node. The key is the column whose values the edges use."""
    assembly, table = roles.assembly, roles.table
    if "node" not in roles:
        _choose_key(roles)
    roles.given.add("node")
    builder = assembly.builder
    known = {node.label: node.id for node in builder.node_fields.values() if node.label}
    known |= {str(node): node for node in builder.numbers}
    names = assembly.named(unguarded(roles.cells("node"), table))
    if strangers := [name for name in dict.fromkeys(names) if name and name not in known]:
        # One spelling in each table, and no other candidate, leaves no doubt that they are one.
        unlisted = list(known.keys() - set(names))
        forms = loose_forms(unlisted)
        by_form = dict(zip(forms, unlisted, strict=True)) if len(set(forms)) == len(forms) else {}
        pairs = []
        for name, form in zip(strangers, loose_forms(strangers), strict=True):
            if form in by_form:
                known[name] = known[by_form.pop(form)]
                pairs.append(f"{quote(name)} to {quote(known[name])}")
        if pairs:
            assembly.note("node-names", f"Joined {listed(pairs)}{roles.where()}.")
    return [known.get(name, name) for name in names]


def _choose_key(roles: Roles) -> None:
    table, counts = roles.table, key_columns(roles.assembly, roles.table)

    def merit(index: int) -> tuple[int, bool, int, int]:
        meaning = node_meaning(table.names[index])
        is_id = meaning is not None and meaning.role == "node"
        return counts[index], is_id, -(meaning.rank if meaning else 9), -index

    free = sorted((index for index in roles.free() if index in counts), key=merit, reverse=True)
    usable = free and (counts[free[0]] or node_meaning(table.names[free[0]]))
    if not usable or not any(table.names):
        message = 'a node table needs a header with "node" and a field such as "supply" or "x"'
        raise table.locate(InputError(message, code="missing", usage="--column node=NAME"), 0)
    key = roles.columns["node"] = free[0]
    for rival in free[1:2]:
        as_likely = counts[rival] == counts[key] and merit(rival)[1] == merit(key)[1]
        if counts[key] and as_likely and table.column(rival) != table.column(key):
            roles.assembly.warn(
                "ambiguous-key",
                f"{table.title(key)} was taken for the node, but {table.title(rival)} fits too",
                *(roles.using(f"Join on {table.title(at)}", "node", at) for at in (key, rival)),
                at=(table.locate, 0),
            )
    if simplified(table.names[key]) not in ("node", "id"):
        text = f"Joined the nodes{roles.where()} to the edges on {table.title(key)}."
        roles.assembly.note("column-roles", text)


def _take_limit_of_terminals(roles: Roles, ids: Sequence[NodeId]) -> None:
    """In a table of nodes that no edge enters, such as reservoirs, a limit is their supply."""
    if roles.given & {*_LIMITS} or "supply" in roles or "demand" in roles or "role" in roles:
        return
    table, numbers = roles.table, roles.assembly.builder.numbers
    entered, left = ways_in_and_out(roles.assembly.builder)
    own = {numbers[node] for node in ids if node in numbers}
    role = "supply" if own <= left - entered else "demand" if own <= entered - left else None
    unknown = [
        at
        for at in roles.free()
        if not (is_text(table, at) or is_harmless(table.names[at]))
        and any(is_measure(cell) and value_of(cell) != 0 for cell in table.column(at))
    ]
    if not role or not own:
        return
    if "node_capacity" in roles.columns:
        roles.columns[role] = roles.columns.pop("node_capacity")
    elif len(unknown) == 1:
        roles.columns[role] = unknown[0]
        way = "enters" if role == "supply" else "leaves"
        title = table.title(unknown[0])
        text = f"no edge {way} the nodes of this table, so {title} was taken for their {role}"
        fixes = roles.using(f"It is the {role}", role, unknown[0]), roles.dropping(unknown[0])
        roles.assembly.warn("guessed-limit", text, *fixes, at=(table.locate, 0))


def _fields(roles: Roles) -> dict[str, list[str]]:
    """The cells for each field of a node, and for its role."""
    table, drawn = roles.table, {}
    if "pos" in table.names and "x" not in roles and "y" not in roles:
        roles.settled.add(table.names.index("pos"))
        drawn = _coordinates(table.column(table.names.index("pos")))
    for role in roles.columns.keys() & set(_LIMITS) - roles.given:
        meaning = node_meaning(roles.name(role))
        if meaning and meaning.rank and is_text(table, roles.columns[role]):
            del roles.columns[role]  # "Demand profile" is not the demand.
    cells = read_quantities(roles, NODE_NUMBERS, drawn)
    drop_unreadable(roles, cells, INCIDENTAL_TO_NODES)
    for role in (role for role in _LIMITS if role in roles.columns):
        check_blanks(roles, role, cells[role])
    for axis in sorted(cells.keys() & {"x", "y", "north"}):
        if odd := next((cell for cell in cells[axis] if cell and not is_number(cell)), None):
            text = f"Ignored positions that are not numbers, such as {quote(odd)}."
            roles.assembly.note("unused-column", text)
            cells[axis] = [cell if is_number(cell) else "" for cell in cells[axis]]
    if "north" in cells:  # On the drawing, y grows downward.
        cells.setdefault("y", list(map(negated, cells["north"])))
        del cells["north"]
    if "role" in roles and _KINDS.keys().isdisjoint(map(simplified, set(roles.cells("role")))):
        del roles.columns["role"]
    for role in ("node_label", "commodity", "mix", "role"):
        if role in roles:
            cells[role] = unguarded(roles.cells(role), table)
    return {role.removeprefix("node_"): column for role, column in cells.items()}


def _coordinates(pairs: list[str]) -> dict[str, list[str]]:
    """networkx keeps a position as a pair, with y growing upward."""
    numbers = [[*re.findall(r"-?[\d.]+(?:e[+-]?\d+)?(?![\d(])", pair), "", ""] for pair in pairs]
    return {"x": [pair[0] for pair in numbers], "north": [pair[1] for pair in numbers]}


class _Joined:
    """Adds the rows of one table after another, and remembers the terminals that they imply."""

    def __init__(self, assembly: Assembly) -> None:
        self.assembly = assembly
        self.marked: dict[str, list[NodeId]] = {"source": [], "sink": []}
        self.limited: dict[str, list[NodeId]] = {"source": [], "sink": []}
        self._limits: dict[tuple[NodeId, str], Any] = {}
        self._repeats = False

    def add(self, roles: Roles, ids: Sequence[NodeId], cells: dict[str, list[str]]) -> None:
        table = roles.table
        strangers = [
            row for row, node in enumerate(ids) if node not in self.assembly.builder.numbers
        ]
        self._account_for(roles, ids, strangers, cells)
        for row, node in enumerate(ids) if cells else ():
            fields: dict[str, Any] = {name: own[row] for name, own in cells.items() if own[row]}
            try:
                if node != "" or fields:
                    self._add_row(table, row, node, fields)
            except InputError as error:
                raise table.locate(error, row) from None

    def _add_row(self, table: Table, row: int, node: NodeId, fields: dict[str, Any]) -> None:
        assembly = self.assembly
        for kind in _KINDS.get(simplified(fields.pop("role", "")), ()):
            self.marked[kind].append(node)
        for name, other in _OPPOSITE.items():
            if fields.get(name, "").startswith("-") and other not in fields:
                fields[other] = fields.pop(name)[1:]
                assembly.note("numbers", f"A negative {name} was read as a {other}.")
        if fields.get("label") == str(node):
            del fields["label"]
        if "mix" in fields:
            fields["mix"] = _shares(fields["mix"])
        assembly.builder.add_node(node, fields)
        for name in [name for name in ("capacity", "supply", "demand") if name in fields]:
            amount = to_capacity(fields[name])
            if earlier := self._limits.get((node, name)):
                amount += earlier
                assembly.builder.add_node(node, {name: amount})
                if not self._repeats:
                    text = f"{quote(node)} has more than one {name}, and the amounts were added"
                    assembly.warn("repeated-node", text, at=(table.locate, row))
                self._repeats = True
            self._limits[node, name] = amount
            if amount and name != "capacity":
                self.limited["source" if name == "supply" else "sink"].append(node)

    def _account_for(
        self, roles: Roles, ids: Sequence[NodeId], rows: list[int], cells: dict[str, list[str]]
    ) -> None:
        """Report the rows that joined no edge. One with a limit or a role could matter."""
        assembly, rows = self.assembly, [row for row in rows if ids[row] != ""]
        limits = [cells[name] for name in ("capacity", "supply", "demand") if name in cells]
        weighty = [
            row
            for row in rows
            if any(value_of(own[row]) for own in limits) or ("role" in cells and cells["role"][row])
        ]
        if weighty and not roles.table.vouched:
            names = [quote(ids[row]) for row in weighty]
            unlisted = [str(node) for node in assembly.builder.numbers.keys() - set(ids)]
            meant = nearest(str(ids[weighty[0]]), sorted(unlisted)[:5000])
            text = f"no edge touches {listed(names)}, so nothing can flow there"
            fixes = []
            if meant:
                text += f"; the edges have {quote(meant)}"
                fixes = [remedy(f"It is {quote(meant)}", rename={str(ids[weighty[0]]): meant})]
            assembly.warn("unjoined-nodes", text, *fixes, at=(roles.table.locate, weighty[0]))
        elif rows:
            count = counted(len(rows), "node")
            text = f"No edge touches {count} of the node table, such as {quote(ids[rows[0]])}."
            assembly.note("unjoined-nodes", text)


def _shares(text: str) -> dict[str, str]:
    pairs = (part.rpartition("=") for part in text.split(";"))
    return {name.strip(): re.sub(r" ?%$", "e-2", share.strip()) for name, _, share in pairs}
