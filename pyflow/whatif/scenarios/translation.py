"""From a scenario's changes to a trial, and from a changed network back to changes."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, get_args

from pyflow.base.exact import UNLIMITED, Capacity, Quantity, to_text
from pyflow.base.words import listed
from pyflow.building.fields import read_field
from pyflow.building.scenarios import ChangeJson
from pyflow.errors import InputError, quote, suggestion
from pyflow.network import Network, Scenario
from pyflow.whatif.changes import NodeLimit, Trial, grown_demands
from pyflow.whatif.live.changed_network import ChangedNetwork
from pyflow.whatif.scenarios.edges import DESCRIPTION_KEYS, describe, locate

_NODE_LIMITS: tuple[NodeLimit, ...] = get_args(NodeLimit)
_KINDS = ("fail", "set", "add", "scale")


def trial_of(network: Network, scenario: Scenario) -> Trial:
    """A scenario's changes, with its edges found. `InputError` says which change does not fit."""
    trial = Trial(added_nodes=[], added=[], capacities=[], limits=[])
    trial |= Trial(failed_edges=[], failed_nodes=[])
    new = {str(change.get("node")) for change in scenario.changes if change.get("do") == "add"}
    for number, change in enumerate(scenario.changes, 1):
        try:
            _add_change(network, change, trial, new)
        except InputError as error:
            raise error.at(f"change {number}") from None
    return trial


def _add_change(network: Network, change: ChangeJson, trial: Trial, new: Collection[str]) -> None:
    def node(name: str) -> str:
        """An unknown name is never taken for a new node: it may be one that was renamed."""
        if name not in new:
            network.node_number(name)
        return name

    def edge() -> int:
        return locate(network, _checked(change["edge"], ("from", "to"), DESCRIPTION_KEYS))

    kind, subject = change.get("do"), "edge" if "edge" in change else "node"
    rest = {key: value for key, value in change.items() if key not in ("do", "edge")}
    match kind, subject:
        case "fail", "edge":
            _checked(rest, ())
            trial["failed_edges"].append(edge())
        case "fail", _:
            trial["failed_nodes"].append(node(_checked(rest, ("node",))["node"]))
        case "set", "edge":
            _checked(rest, ("capacity",), ("reverse",))
            trial["capacities"].append((edge(), rest["capacity"], rest.get("reverse")))
        case "set", _:
            name = node(_checked(rest, ("node",), _NODE_LIMITS)["node"])
            if len(rest) == 1:
                raise InputError("it sets no capacity, supply or demand", code="missing")
            trial["limits"] += [(name, key, rest[key]) for key in _NODE_LIMITS if key in rest]
        case "add", "edge":
            _checked(rest, ())
            added = _checked(change["edge"], ("from", "to", "capacity"), ("reverse",))
            ends = node(added["from"]), node(added["to"])
            trial["added"].append((*ends, added["capacity"], added.get("reverse")))
        case "add", _:
            trial["added_nodes"].append(_checked(rest, ("node",))["node"])
        case "scale", "node":
            trial["growth"] = times(trial.get("growth"), _checked(rest, ("demand",))["demand"])
        case "scale", _:
            raise InputError("only the demands can be scaled, not an edge", code="unsupported")
        case _:
            kinds = listed(list(map(quote, _KINDS)))
            raise InputError(f'"do" must be one of {kinds}', code="unknown-name")


def times(so_far: str | None, growth: str) -> str:
    """One growth on top of another."""
    return to_text(read_field("growth", so_far or 1) * read_field("growth", growth))


def _checked(
    fields: object, needed: Collection[str], optional: Collection[str] = ()
) -> Mapping[str, Any]:
    """A field that is not understood would change the answer, so it is refused."""
    if not isinstance(fields, Mapping):
        raise InputError(
            f'an edge is an object with "from" and "to", not {quote(fields)}', code="wrong-type"
        )
    for key, value in fields.items():
        if key not in needed and key not in optional:
            hint = suggestion(key, [*needed, *optional])
            raise InputError(f"{quote(key)} is not a field here{hint}", code="unknown-name")
        if not isinstance(value, str):
            raise InputError(f"{quote(key)} must be text or a number", code="wrong-type")
        if key in ("reverse", *_NODE_LIMITS):
            read_field(key, value)
    for key in (key for key in needed if key not in fields):
        raise InputError(f"{quote(key)} is missing", code="missing")
    return fields


def changes_of(state: ChangedNetwork, growth: object = None) -> list[ChangeJson]:
    """The changes that lead from a network as it began to `state`, of which `growth` was one."""
    base, changes, demands = state.base, [], {}
    if growth is not None:
        demands = grown_demands(base, growth)
        changes.append({"do": "scale", "demand": to_text(read_field("growth", growth))})
    new_nodes = ({"do": "add", "node": str(node)} for node in state.ids[len(base.ids) :])
    return [*changes, *new_nodes, *_edge_changes(state), *_node_changes(state, demands)]


def _edge_changes(state: ChangedNetwork) -> Iterator[ChangeJson]:
    base = state.base
    for edge, along in enumerate(state.capacities):
        against, failed = state.reverse.get(edge, 0), edge in state.failed_edges
        if edge >= len(base.capacities):
            head, tail = (str(state.ids[node]) for node in state.heads[2 * edge : 2 * edge + 2])
            limits = _limits(0, 0, 0) if failed else _limits(along, against, 0)
            yield {"do": "add", "edge": {"from": tail, "to": head, **limits}}
            continue
        before = base.edge_fields.reverse.get(edge, 0)
        if (along, against) != (base.capacities[edge], before):
            limits = _limits(along, against, along if before else 0)
            yield {"do": "set", "edge": describe(base, edge), **limits}
        if failed:
            yield {"do": "fail", "edge": describe(base, edge)}


def _limits(along: Capacity, against: Capacity, implied: Capacity) -> dict[str, str]:
    back = {} if against == implied else {"reverse": to_text(against)}
    return {"capacity": to_text(along), **back}


def _node_changes(state: ChangedNetwork, demands: Mapping[int, Quantity]) -> Iterator[ChangeJson]:
    for number, node in sorted(state.node_fields.items()):
        old = state.base.node_fields.get(number)
        before = {name: getattr(old, name, None) for name in _NODE_LIMITS}
        before["demand"] = demands.get(number, before["demand"])
        now = {name: getattr(node, name) for name in _NODE_LIMITS}
        limits: dict[str, str] = {
            n: to_text(UNLIMITED if x is None else x) for n, x in now.items() if x != before[n]
        }
        if limits:
            yield {"do": "set", "node": str(node.id), **limits}
    yield from ({"do": "fail", "node": str(state.ids[n])} for n in sorted(state.failed_nodes))
