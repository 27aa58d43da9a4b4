"""Changes to a network: the one way in which a trial, a scenario or a plan is applied."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal, TypeAlias, TypedDict

from pyflow.base.exact import UNLIMITED, Capacity, Quantity, QuantityText, simplify
from pyflow.building.fields import read_field
from pyflow.errors import InputError
from pyflow.network import Network, NodeId
from pyflow.whatif.live import Live
from pyflow.whatif.live.changed_network import ChangedNetwork

NodeLimit: TypeAlias = Literal["capacity", "supply", "demand"]


class Trial(TypedDict, total=False):
    """Changes to make at once, in the order of these fields. Edges go by position."""

    # A factor on every demand.
    growth: QuantityText
    # An added edge adds its ends too, so this is needed only for a node without edges.
    added_nodes: list[NodeId]
    # From, to, capacity and reverse.
    added: list[tuple[NodeId, NodeId, QuantityText, QuantityText | None]]
    # Edge, capacity and reverse.
    capacities: list[tuple[int, QuantityText, QuantityText | None]]
    limits: list[tuple[NodeId, NodeLimit, QuantityText]]
    failed_edges: list[int]
    failed_nodes: list[NodeId]


def apply(trial: Trial, live: Live) -> None:
    """Make a trial's changes, with one repair."""
    setters = {
        "capacity": live.set_node_capacity,
        "supply": live.set_supply,
        "demand": live.set_demand,
    }
    with live.together():
        if "growth" in trial:
            network = live.network
            for number, demand in grown_demands(network, trial["growth"]).items():
                live.set_demand(network.ids[number], demand)
        for node in trial.get("added_nodes", ()):
            live.add_node(node)
        for tail, head, capacity, reverse in trial.get("added", ()):
            live.add_edge(tail, head, capacity, reverse=reverse)
        for edge, capacity, reverse in trial.get("capacities", ()):
            live.set_capacity(edge, capacity, reverse=reverse)
        for node, name, limit in trial.get("limits", ()):
            setters[name](node, limit)
        live.fail(*trial.get("failed_edges", ()), nodes=trial.get("failed_nodes", ()))


def state_of(live: Live) -> ChangedNetwork:
    """What a live network began as, and what has been done to it."""
    return live._state


def network_after(live: Live) -> Network:
    """A live network as it is now, where a capacity that was changed is no longer a default."""
    return _less_defaults(live.network, state_of(live).base)


def _less_defaults(after: Network, before: Network) -> Network:
    kept = {edge for edge in before.defaulted if after.capacities[edge] == before.capacities[edge]}
    return replace(after, defaulted=kept)


def grown_demands(network: Network, growth: object) -> dict[int, Quantity]:
    """By sink, its demand times `growth`."""
    factor = read_field("growth", growth)
    demands = {number: network.node(number).demand for number in network.sink_nodes}
    if all(demand is None for demand in demands.values()):
        raise InputError("no sink has a demand that could grow", code="missing", field="growth")
    return {number: simplify(factor * x) for number, x in demands.items() if x is not None}


def grown(network: Network, growth: object) -> Network:
    """The network with every demand multiplied by `growth`."""
    state = ChangedNetwork(network)
    for number, demand in grown_demands(network, growth).items():
        state.set_node(number, "demand", demand)
    return state.network()


def widened(
    network: Network, edges: Mapping[int, Capacity], nodes: Mapping[int, Capacity]
) -> Network:
    """The network with this much added to edges and nodes. See `widen_edge` and `widen_node`."""
    state = ChangedNetwork(network)
    for edge, extra in edges.items():
        widen_edge(state, edge, extra)
    for node, extra in nodes.items():
        widen_node(state, node, extra)
    return _less_defaults(state.network(), network)


def widen_edge(state: ChangedNetwork, edge: int, extra: Capacity) -> None:
    """Give an edge `extra` more than it began with, both ways if it is two-way."""
    back = state.base.edge_fields.reverse.get(edge)
    state.set_edge(edge, _sum(state.base.capacities[edge], extra), back and _sum(back, extra))


def widen_node(state: ChangedNetwork, node: int, extra: Capacity) -> None:
    """Give a node `extra` more capacity than it began with, or a source more supply."""
    field = "supply" if node in state.sources else "capacity"
    state.set_node(node, field, _sum(getattr(state.base.node(node), field), extra))


def _sum(most: Capacity, extra: Capacity) -> Capacity:
    # Adding `math.inf` to a whole number of hundreds of digits would overflow.
    return UNLIMITED if UNLIMITED in (most, extra) else most + extra
