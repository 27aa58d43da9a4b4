"""The pyflow document: the one format that holds everything in a network."""

from collections.abc import Callable, Mapping, Sequence
from itertools import chain
from typing import Annotated, Any, NotRequired, TypeAlias, TypedDict, cast

from pyflow.base.exact import to_text
from pyflow.base.garbage_collection import collector_paused
from pyflow.base.limits import MAX_COLUMNS, check_count
from pyflow.base.words import listed
from pyflow.building.column_builder import ColumnBuilder
from pyflow.building.fields import LATER_EDGE_FIELDS, LATER_NODE_FIELDS, read_field
from pyflow.building.scenarios import ScenarioJson, read_scenarios, scenarios_json
from pyflow.errors import InputError, Message, ReadingWarning, nearest, quote
from pyflow.network import EDGE_FIELDS, NODE_FIELDS, Edge, Network, Node, NodeId

VERSION = 1

# The annotations let the page's types take their fields from `Node` and `Edge` themselves.
NodeJson: TypeAlias = Annotated[dict[str, object], Node]
EdgeJson: TypeAlias = Annotated[dict[str, NodeId], Edge]


class Settings(TypedDict, total=False):
    title: str
    unit: str
    maximize: str
    separator: NodeId


class WarningJson(TypedDict):
    code: str
    text: str
    option: str


class Document(Settings):
    """A document as pyflow writes it, with every quantity as text."""

    pyflow: int
    sources: list[NodeId]
    sinks: list[NodeId]
    nodes: NotRequired[list[NodeJson]]
    edges: list[EdgeJson]
    # Those of the reading that the document came from, until they are settled.
    warnings: NotRequired[list[WarningJson]]
    scenarios: NotRequired[list[ScenarioJson]]


SETTINGS = tuple(Settings.__annotations__)
_TOP_KEYS = frozenset(Document.__annotations__)
_NODE_KEYS = frozenset({"id", *NODE_FIELDS})
_EDGE_ENDS = ("from", "to", "capacity")
# The default that stood in for a missing capacity. It counts only while the capacity equals it, so
# a program that changes the capacity need not know of it.
DEFAULT = "default_capacity"
_EDGE_KEYS = frozenset({*_EDGE_ENDS, *EDGE_FIELDS, DEFAULT})
_LATER_KEYS = {
    _TOP_KEYS: ("scenarios",),
    _NODE_KEYS: LATER_NODE_FIELDS,
    _EDGE_KEYS: (*LATER_EDGE_FIELDS, DEFAULT),
}


def from_document(document: object) -> Network:
    """The network of a parsed document."""
    builder = ColumnBuilder()
    with collector_paused():
        return builder.build(**add_document(document, builder))


def add_document(document: object, builder: ColumnBuilder) -> dict[str, Any]:
    """Add a document's nodes and edges, and return the arguments for `build`."""
    if not isinstance(document, Mapping):
        raise InputError(
            f"a pyflow document is a JSON object, not {quote(document)}", code="wrong-type"
        )
    _check_version(document.get("pyflow", VERSION))
    if "edges" not in document:
        raise InputError('the document has no "edges"', code="missing", field="edges")
    reader = _Reader(builder)
    reader.known(document, _TOP_KEYS)
    _add_each(document, "nodes", reader.add_node)
    edges, first = _list(document, "edges"), len(builder.capacities)
    if not _add_at_once(edges, builder):
        _add_each(document, "edges", reader.add_edge)
    builder.defaulted.update(
        position
        for position, edge in enumerate(edges, first)
        if DEFAULT in edge and edge[DEFAULT] == edge["capacity"]
    )
    builder.warnings += _saved_warnings(document.get("warnings", []), reader)
    scenarios, fault = read_scenarios(document.get("scenarios"))
    builder.scenarios += scenarios
    if fault:
        reader.unreadable["scenarios"] = fault
    if reader.ignored:
        names = listed([*map(quote, reader.ignored)], 10)
        text = f"Ignored fields that pyflow does not know: {names}."
        builder.notes.append(Message("unused-column", text))
    for fault in reader.unreadable.values():
        builder.notes.append(Message("unreadable-column", f"Ignored a field: {fault}."))
    terminals = {role: _list(document, role) for role in ("sources", "sinks")}
    return terminals | {name: document.get(name) for name in SETTINGS}


def _saved_warnings(items: object, reader: "_Reader") -> list[ReadingWarning]:
    """Another program's "warnings" is an unknown field like any other."""
    keys = tuple(WarningJson.__annotations__)
    if isinstance(items, list) and all(
        isinstance(item, dict) and all(isinstance(item.get(key), str) for key in keys)
        for item in items
    ):
        return [ReadingWarning(*map(item.get, keys)) for item in items]
    reader.ignored["warnings"] = None
    return []


def warnings_json(network: Network) -> list[WarningJson]:
    """A network's warnings, as a document and the command's JSON hold them."""
    return [
        {"code": each.code, "text": each.text, "option": each.option} for each in network.warnings
    ]


def _add_each(document: Mapping[str, Any], key: str, add: Callable[[object], None]) -> None:
    for position, item in enumerate(_list(document, key)):
        try:
            add(item)
        except InputError as error:
            place = f"{key}[{position}]"
            field = f"{place}.{error.field}" if error.field else place
            raise error.at(place + _identify(item), field=field) from None


def _add_at_once(edges: Sequence[Any], builder: ColumnBuilder) -> bool:
    if set(map(type, edges)) != {dict}:
        return False
    keys = set(chain.from_iterable(edges))
    if not _EDGE_KEYS >= keys >= set(_EDGE_ENDS):
        return False
    columns = {key: [edge.get(key) for edge in edges] for key in keys - {DEFAULT}}
    return builder.add_columns(columns.pop("from"), columns.pop("to"), columns)


class _Reader:
    def __init__(self, builder: ColumnBuilder) -> None:
        self.builder = builder
        self.ignored: dict[str, None] = {}
        # By field, why the first of its values that was left out could not be read.
        self.unreadable: dict[str, str] = {}

    def add_node(self, item: object) -> None:
        fields = self.known(item, _NODE_KEYS)
        if "id" not in fields:
            raise InputError('"id" is missing', code="missing", field="id")
        count = len(self.builder.numbers)
        if self.builder.add_node(fields.pop("id"), fields) < count:
            raise InputError("this id is listed twice", code="duplicate", field="id")

    def add_edge(self, item: object) -> None:
        fields = self.known(item, _EDGE_KEYS)
        try:
            tail, head, capacity = fields.pop("from"), fields.pop("to"), fields.pop("capacity")
        except KeyError as missing:
            raise InputError(
                f'"{missing.args[0]}" is missing', code="missing", field=missing.args[0]
            ) from None
        fields.pop(DEFAULT, None)
        self.builder.add_edge(tail, head, capacity, fields)

    def known(self, item: object, keys: frozenset[str]) -> dict[str, Any]:
        """The item's known fields. A misspelt one would change the answer, so it is refused."""
        if not isinstance(item, dict | Mapping):
            raise InputError(
                f"expected an object with fields, not {quote(item)}", code="wrong-type"
            )
        later = _LATER_KEYS.get(keys, ())
        for key in () if keys.issuperset(item) else map(str, item):
            if key not in keys and key not in self.ignored:
                meant = nearest(key, sorted(keys.difference(later)))
                if meant and meant not in item and _alike(key, meant):
                    raise InputError(
                        f"{quote(key)} is not a field; did you mean {quote(meant)}?",
                        code="unknown-name",
                        field=key,
                    )
                self.ignored[key] = None
                check_count(len(self.ignored), MAX_COLUMNS, "unknown fields")
        fields = {key: value for key, value in item.items() if key in keys}
        for key in later:
            try:
                if key in LATER_NODE_FIELDS and fields.get(key) is not None:
                    read_field(key, fields[key])
            except InputError as error:
                self.unreadable.setdefault(key, error.text)
                del fields[key]
        return fields


def _alike(key: str, meant: str) -> bool:
    # Typos rarely touch the start of a word, and this keeps "note" from being taken for "nodes".
    return key[:3].casefold() == meant[:3] or sorted(key.casefold()) == sorted(meant)


def _check_version(version: object) -> None:
    if type(version) is int and version > VERSION:
        raise InputError(
            f"the document is in format {version}, from a later version of pyflow; "
            f"this one reads format {VERSION}",
            code="unsupported",
            field="pyflow",
        )
    if isinstance(version, bool) or version not in (VERSION, str(VERSION), f"{VERSION}.0"):
        raise InputError(
            f'"pyflow" must be {VERSION}, not {quote(version)}', code="wrong-type", field="pyflow"
        )


def _list(document: Mapping[str, Any], key: str) -> list[Any] | tuple[Any, ...]:
    items = document.get(key, [])
    if not isinstance(items, list | tuple):
        raise InputError(
            f'"{key}" must be a list, not {quote(items)}', code="wrong-type", field=key
        )
    return items


def _identify(item: object) -> str:
    if not isinstance(item, Mapping):
        return ""
    names = [quote(item[key]) for key in ("id", "from", "to") if key in item]
    return f" ({' → '.join(names)})" if names else ""


def to_document(network: Network) -> Document:
    """The document of a network, with every quantity as exact text."""
    document: dict[str, Any] = {"pyflow": VERSION}
    settings = {name: getattr(network, name) for name in SETTINGS}
    document |= {name: value for name, value in settings.items() if value is not None}
    document |= {"sources": list(network.sources), "sinks": list(network.sinks)}
    ids, tails, heads = network.ids, network.heads[1::2], network.heads[::2]
    mentioned = dict.fromkeys(node for ends in zip(tails, heads, strict=True) for node in ends)
    if network.node_fields or list(mentioned) != list(range(len(ids))):
        document["nodes"] = [_node_item(network.node(number)) for number in range(len(ids))]
    edges = [
        {"from": ids[tail], "to": ids[head], "capacity": to_text(capacity)}
        for tail, head, capacity in zip(tails, heads, network.capacities, strict=True)
    ]
    for name in EDGE_FIELDS:
        for edge, value in getattr(network.edge_fields, name).items():
            edges[edge][name] = value if name == "label" else to_text(value)
    for edge in network.defaulted:
        edges[edge][DEFAULT] = edges[edge]["capacity"]
    document["edges"] = edges
    if network.warnings:
        document["warnings"] = warnings_json(network)
    if network.scenarios:
        document["scenarios"] = scenarios_json(network.scenarios)
    return cast("Document", document)


def _node_item(node: Node) -> NodeJson:
    item = {name: value for name, value in node._asdict().items() if value is not None}
    for name in item.keys() & {"capacity", "supply", "demand", *LATER_NODE_FIELDS}:
        item[name] = to_text(item[name])
    if node.mix:
        item["mix"] = {name: to_text(share) for name, share in node.mix.items()}
    return item
