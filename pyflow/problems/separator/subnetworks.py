"""Divides a network at its separator, and finds maximum flows in the parts."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from pyflow.base.exact import Capacity, Quantity
from pyflow.base.limits import FEW_COMMODITIES, MAX_COMMODITIES_BY_EDGES, check_count
from pyflow.errors import InputError, quote
from pyflow.methods import Method
from pyflow.network import EdgeFields, Network
from pyflow.problems.plain import Request, conclude, prepare
from pyflow.problems.shared.reduce import close_arcs, reduce
from pyflow.reduction import Reduction
from pyflow.solution import Solution


class Routed(NamedTuple):
    """A maximum flow in one part, in the whole network's numbering."""

    solution: Solution
    reduction: Reduction

    def amounts(self, role: str) -> dict[int, Quantity]:
        """What each source gives, or each sink takes."""
        number = self.reduction.network.node_number
        return {number(end.id): end.amount for end in self.solution.terminals if end.role == role}


@dataclass(frozen=True)
class Part:
    """The network that brings the mixture to the separator, or takes one commodity from it."""

    # The whole network, with no capacity outside this part.
    network: Network
    # The part's nodes, without the separator.
    nodes: set[int]
    separator: int

    def route(
        self, method: Method, supplies: Mapping[int, Quantity | None], *, keep_loops: bool
    ) -> Routed:
        """The maximum flow when only these nodes give, and each no more than this."""
        reduction = self.reduction(supplies)
        solution = prepare(reduction, None)
        if solution is None:
            method.load().run(reduction.graph, None)
            request = Request(reduction.network, method, None, keep_loops)
            solution = conclude(request, reduction, method.name)
        return Routed(solution, reduction)

    def reduction(self, supplies: Mapping[int, Quantity | None]) -> Reduction:
        """The plain problem in which only these nodes give, and each no more than this."""
        whole = self.network
        fields = whole.node_fields | {
            node: whole.node(node)._replace(supply=supplies.get(node, 0))
            for node in whole.source_nodes
        }
        scale = math.lcm(whole.scale, *(most.denominator for most in supplies.values() if most))
        reduction = reduce(replace(whole, node_fields=fields, scale=scale), join=True)
        self._close_the_way_back(reduction)
        return reduction

    def _close_the_way_back(self, reduction: Reduction) -> None:
        """No mixture leaves the separator and no commodity enters it, not even round a loop."""
        entering = self.separator in self.network.source_nodes
        arcs = reduction.graph.arcs[self.separator]
        close_arcs(reduction, {a ^ entering for a in arcs if reduction.user_arc(a) is not None})


def divide(network: Network, separator: int) -> tuple[Part, dict[str, Part]]:
    """The part before the separator, and the part of each commodity that a sink takes."""
    before = _reach(network, network.source_nodes, separator)
    for sink in network.sink_nodes:
        if sink in before:
            raise InputError(
                f"the mixture can reach the sink {quote(network.ids[sink])} without passing the "
                f"separator {quote(network.ids[separator])}; every route must go through it",
                code="conflict",
                field="separator",
            )
    after = _reach(network, [separator], separator)
    sinks: dict[str, list[int]] = {}
    for sink in network.sink_nodes:
        sinks.setdefault(network.node(sink).commodity or "", []).append(sink)
    owners: dict[int, str] = {}
    outlets = {}
    for name, own in sinks.items():
        nodes = _reach(network, own, separator, backward=True) & after
        for node in sorted(nodes):
            if owners.setdefault(node, name) != name:
                raise InputError(
                    f"{quote(owners[node])} and {quote(name)} can both pass node "
                    f"{quote(network.ids[node])}; after the separator each commodity needs "
                    "a network of its own",
                    code="conflict",
                    field="commodity",
                )
        outlets[name] = _part(network, nodes, separator, (separator,), tuple(own))
    return _part(network, before, separator, network.source_nodes, (separator,)), outlets


def has_outlet(network: Network, separator: int, commodity: str) -> bool:
    """Whether edges lead from the separator to a sink of the commodity, even of capacity 0."""
    _check_commodities(network)  # This is the first of the searches that each one takes.
    after = _reach(network, [separator], separator, closed_too=True)
    return any(network.node(n).commodity == commodity for n in after & {*network.sink_nodes})


def _check_commodities(network: Network) -> None:
    count = len({network.node(sink).commodity for sink in network.sink_nodes})
    if count > FEW_COMMODITIES:
        size = count * len(network.capacities)
        check_count(size, MAX_COMMODITIES_BY_EDGES, "pairs of a commodity and an edge")


def _reach(
    network: Network,
    starts: Iterable[int],
    separator: int,
    *,
    backward: bool = False,
    closed_too: bool = False,
) -> set[int]:
    """The nodes that flow can reach from these, or come from, short of the separator."""
    reverse = network.edge_fields.reverse
    queue = list(starts)
    seen = {*queue, separator}
    for node in queue:
        for arc in network.arcs[node]:
            edge, against = arc >> 1, arc & 1 != backward
            passable = edge in reverse if against else closed_too or network.capacities[edge]
            if passable and (head := network.heads[arc]) not in seen:
                seen.add(head)
                queue.append(head)
    return seen - {separator}


def _part(
    network: Network,
    nodes: set[int],
    separator: int,
    sources: tuple[int, ...],
    sinks: tuple[int, ...],
) -> Part:
    inside = nodes | {separator}
    edges = {
        arc >> 1 for node in nodes for arc in network.arcs[node] if network.heads[arc] in inside
    }
    capacities: list[Capacity] = [0] * len(network.capacities)
    for edge in edges:
        capacities[edge] = network.capacities[edge]
    reverse = {edge: most for edge, most in network.edge_fields.reverse.items() if edge in edges}
    # As the sink of the first part, the separator takes what its capacity lets through.
    middle = network.node(separator)
    own = replace(
        network,
        capacities=capacities,
        edge_fields=EdgeFields(reverse=reverse),
        node_fields=network.node_fields | {separator: middle._replace(demand=middle.capacity)},
        source_nodes=sources,
        sink_nodes=sinks,
        unlimited_arcs=[arc for arc in network.unlimited_arcs if arc >> 1 in edges],
    )
    return Part(own, nodes, separator)
