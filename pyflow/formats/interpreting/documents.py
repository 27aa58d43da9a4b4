"""A pyflow document among the drafts. Its fields need no interpreting, but options still apply."""

from collections.abc import Mapping
from typing import Any

from pyflow.building import document as documents
from pyflow.errors import InputError, quote
from pyflow.formats.decoded.draft import Draft
from pyflow.formats.decoded.numerals import is_measure
from pyflow.formats.decoded.options import remedy
from pyflow.formats.decoded.table import as_cell, by_position
from pyflow.formats.decoded.vocabulary import is_harmless
from pyflow.formats.interpreting.assembly import Assembly
from pyflow.formats.interpreting.edges import fill_capacities, runs_backward
from pyflow.network import EDGE_FIELDS, NODE_FIELDS

_KNOWN = {
    "edges": {"from", "to", "capacity", documents.DEFAULT, *EDGE_FIELDS},
    "nodes": {"id", *NODE_FIELDS},
}


def add_document(assembly: Assembly, draft: Draft) -> None:
    """Add the document's nodes and edges, and take over the warnings that were saved with it."""
    document, options, builder = dict(draft.document or {}), assembly.options, assembly.builder
    changes = options.two_way or options.for_audit or options.capacity is not None
    if _is_objects(document.get("edges")) and (changes or options.default_capacity is not None):
        document["edges"] = _with_options(assembly, document["edges"])
    if assembly.renamed and _is_objects(document.get("edges")):
        _rename(assembly, document)
    try:
        settings = documents.add_document(document, builder)
    except InputError as error:
        if error.code == "missing" and (error.field or "").endswith(".capacity"):
            error.option = "--default-capacity"
        raise draft.placed(error) from None
    assembly.sources += settings.pop("sources")
    assembly.sinks += settings.pop("sinks")
    assembly.settings |= {name: value for name, value in settings.items() if value is not None}
    assembly.exact_names = True
    settling = {remedy("", drop=[name]).option for name in options.drop}
    assembly.saved = [
        warning
        for warning in builder.warnings
        if warning.code not in options.accept and warning.option not in settling
    ]
    for key in _KNOWN if builder.notes else ():
        _warn_of_unknown_numbers(assembly, key, document.get(key, ()))


def _is_objects(items: object) -> bool:
    return isinstance(items, list) and all(isinstance(item, dict) for item in items)


def _with_options(assembly: Assembly, edges: list[dict[str, Any]]) -> list[dict[str, Any]]:
    name, edges = str(assembly.options.capacity or "capacity"), list(map(dict, edges))
    given = ["" if edge.get(name) is None else edge.pop(name) for edge in edges]
    capacities = fill_capacities(assembly, given, by_position("edges"))
    for edge, most, capacity in zip(edges, given, capacities, strict=True):
        edge["capacity"] = capacity
        if most == "":
            edge[documents.DEFAULT] = capacity
        if assembly.options.two_way or runs_backward(assembly, most, edge.get("flow")):
            edge.setdefault("reverse", capacity)
    return edges


def _rename(assembly: Assembly, document: dict[str, Any]) -> None:
    def renamed(item: Mapping[str, Any], *keys: str) -> dict[str, Any]:
        return {**item, **{key: assembly.named([item[key]])[0] for key in keys if key in item}}

    def in_change(change: dict[str, Any]) -> dict[str, Any]:
        edge = change.get("edge")
        ends = {"edge": renamed(edge, "from", "to")} if isinstance(edge, dict) else {}
        return renamed(change, "node") | ends

    document |= renamed(document, "separator")
    document["edges"] = [renamed(edge, "from", "to") for edge in document["edges"]]
    if _is_objects(document.get("scenarios")):
        document["scenarios"] = [
            each | {"changes": list(map(in_change, each["changes"]))}
            if _is_objects(each.get("changes"))
            else each
            for each in document["scenarios"]
        ]
    for role in ("sources", "sinks"):
        if isinstance(document.get(role), list):
            document[role] = assembly.named(document[role])
    if _is_objects(document.get("nodes")):
        merged: dict[str, dict[str, Any]] = {}
        for node in (renamed(node, "id") for node in document["nodes"]):
            merged[str(node.get("id"))] = node | merged.get(str(node.get("id")), {})
        document["nodes"] = list(merged.values())


def _warn_of_unknown_numbers(assembly: Assembly, key: str, items: list[dict[str, Any]]) -> None:
    seen = {*_KNOWN[key], *assembly.options.drop}
    for position, item in enumerate(items):
        for name in [name for name in item if name not in seen]:
            if is_harmless(name):
                seen.add(name)
            elif isinstance(item[name], bool) or is_measure(as_cell(item[name])):
                seen.add(name)
                content = "yes and no" if isinstance(item[name], bool) else "numbers"
                text = (
                    f"{quote(name)} holds {content} that may bear on the answer, but was not used"
                )
                fix = remedy("Leave it out", drop=[name])
                assembly.warn("unused-column", text, fix, at=(by_position(key), position))
