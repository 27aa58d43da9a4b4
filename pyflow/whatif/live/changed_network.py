"""A network as it stands after changes, each of which is checked before it is made."""

import math
import numbers
from collections.abc import Iterable
from copy import copy
from dataclasses import replace

from pyflow.base.exact import UNLIMITED, Capacity, to_text
from pyflow.base.limits import MAX_DENOMINATOR_DIGITS
from pyflow.building.builder import NetworkBuilder
from pyflow.building.fields import read_field
from pyflow.errors import InputError, quote
from pyflow.network import EDGE_FIELDS, EdgeFields, Network, Node, NodeId, number_of

_LARGEST_SCALE = 10**MAX_DENOMINATOR_DIGITS


class ChangedNetwork:
    """Nodes and edges go by number. What has failed keeps its capacity for when it returns."""

    def __init__(self, network: Network) -> None:
        self.base = network
        self.ids = list(network.ids)
        self.heads = list(network.heads)
        self.arcs = list(map(list, network.arcs))
        self.capacities = list(network.capacities)
        # An edge stays two-way while its capacity is 0.
        self.reverse = dict(network.edge_fields.reverse)
        self.node_fields = dict(network.node_fields)
        self.scale = network.scale
        self.failed_edges: set[int] = set()
        self.failed_nodes: set[int] = set()
        self.sources, self.sinks = set(network.source_nodes), set(network.sink_nodes)
        self._numbers = {str(node_id): number for number, node_id in enumerate(self.ids)}

    def copy_from(self, other: "ChangedNetwork") -> None:
        """Become a copy of `other` that shares nothing mutable with it."""
        vars(self).update({name: copy(part) for name, part in vars(other).items()})
        self.arcs = list(map(list, other.arcs))

    def edge_number(self, edge: object) -> int:
        """An edge's position, checked."""
        count = len(self.capacities)
        if type(edge) is not int:
            if isinstance(edge, bool) or not isinstance(edge, numbers.Integral):
                raise InputError(
                    f"an edge is known by its position, not by {quote(edge)}", code="wrong-type"
                )
            edge = int(edge)
        if not 0 <= edge < count:
            known = f"the edges are numbered 0 to {count - 1}" if count else "there are no edges"
            raise InputError(f"there is no edge {quote(edge)}; {known}", code="out-of-range")
        return edge

    def node_number(self, node_id: NodeId) -> int:
        """The number of the node with this id."""
        return number_of(node_id, self._numbers)

    def node(self, number: int) -> Node:
        """A node with its fields, as if it had not failed."""
        return self.node_fields.get(number) or Node(self.ids[number])

    def edges_at(self, nodes: Iterable[int]) -> list[int]:
        """The edges that touch these nodes."""
        return [arc >> 1 for node in nodes for arc in self.arcs[node]]

    def fail_only(self, edges: set[int], nodes: set[int]) -> tuple[list[int], list[int]]:
        """Fail these and restore the rest. Returns the edges and the nodes that this changes."""
        switched = sorted(self.failed_nodes ^ nodes)
        changed = sorted(self.failed_edges ^ edges) + self.edges_at(switched)
        self.failed_edges, self.failed_nodes = set(edges), set(nodes)
        return changed, switched

    def limits(self, edge: int) -> tuple[Capacity, Capacity]:
        """An edge's capacity now, forward and in reverse: 0 if it or one of its ends has failed."""
        failed = self.failed_nodes
        if edge in self.failed_edges or (
            failed and (self.heads[2 * edge] in failed or self.heads[2 * edge + 1] in failed)
        ):
            return 0, 0
        return self.capacities[edge], self.reverse.get(edge, 0)

    def current_node(self, number: int) -> Node:
        """A node with the limits that are in force now.

        A node that is both source and sink can feed itself without an edge, so its failure must
        also take its supply away.
        """
        node = self.node(number)
        closed = number in self.failed_nodes and number in self.sources and number in self.sinks
        return node._replace(supply=0) if closed else node

    def set_edge(self, edge: int, capacity: object, reverse: object = None) -> None:
        """Set an edge's capacity. Without `reverse`, a two-way edge gets it both ways."""
        along = read_field("capacity", capacity)
        against = along if edge in self.reverse else 0
        if reverse is not None:
            against = read_field("reverse", reverse)
        least = self.base.edge_fields.min.get(edge, 0)
        if 0 < along < least:
            raise InputError(
                f"the capacity {to_text(along)} is below the min {to_text(least)} of edge {edge}",
                code="out-of-range",
                field="capacity",
            )
        if against and (least or edge in self.base.edge_fields.gain) and edge not in self.reverse:
            raise InputError(
                f"edge {edge} has a min or a gain, so it cannot become two-way",
                code="unsupported",
                field="reverse",
            )
        self._make_whole(along, against)
        self.capacities[edge] = along
        if against or edge in self.reverse:
            self.reverse[edge] = against

    def set_node(self, number: int, field: str, value: object) -> None:
        """Set a node's capacity, supply or demand; `None` takes the limit off."""
        limit = UNLIMITED if value is None else read_field(field, value)
        node = self.node(number)._replace(**{field: None if limit == UNLIMITED else limit})  # type: ignore[arg-type]
        source, sink = number in self.sources, number in self.sinks
        fault = None
        if field == "capacity" and (source or sink):
            fault = "is a source or a sink, so its supply or demand limits it, not a capacity"
        elif (field == "supply" and not source) or (field == "demand" and not sink):
            fault = f"is not a {'source' if field == 'supply' else 'sink'}, so it has no {field}"
        elif source and sink and node.supply is None and node.demand is None:
            fault = "is both a source and a sink, so it needs a finite supply or demand"
        if fault:
            raise InputError(f"{quote(node.id)} {fault}", code="conflict", field=field)
        self._make_whole(limit)
        self.node_fields[number] = node

    def add_node(self, node_id: NodeId, capacity: object = None) -> int:
        """Add a node that has no edges yet, and return its number."""
        checked = NetworkBuilder()
        checked.add_node(node_id, {"capacity": capacity})
        if str(node_id) in self._numbers:
            raise InputError(f"{quote(node_id)} is already a node of the network", code="duplicate")
        number = len(self.ids)
        for node in checked.node_fields.values():
            self._make_whole(node.capacity or 0)
            self.node_fields[number] = node
        self.ids += checked.numbers
        self.arcs.append([])
        self._numbers[str(node_id)] = number
        return number

    def add_edge(self, tail: NodeId, head: NodeId, capacity: object, reverse: object) -> int:
        """Add an edge, declaring its ends, and return its position."""
        checked = NetworkBuilder()
        checked.add_edge(tail, head, capacity, {"reverse": reverse})
        along, against = checked.capacities[0], checked.edge_fields.reverse.get(0, 0)
        self._make_whole(along, against)
        edge = len(self.capacities)
        start, end = (
            self._numbers[str(name)] if str(name) in self._numbers else self.add_node(name)
            for name in (tail, head)
        )
        self.heads += (end, start)
        self.arcs[start].append(2 * edge)
        self.arcs[end].append(2 * edge + 1)
        self.capacities.append(along)
        if against:
            self.reverse[edge] = against
        return edge

    def _make_whole(self, *limits: Capacity) -> None:
        scale = math.lcm(self.scale, *(x.denominator for x in limits if not isinstance(x, float)))
        if scale >= _LARGEST_SCALE:
            raise InputError(
                f"the common denominator of the capacities would pass {MAX_DENOMINATOR_DIGITS} "
                "digits; write them as decimals",
                code="too-large",
            )
        self.scale = scale

    def network(self, edges: Iterable[int] = (), nodes: Iterable[int] = ()) -> Network:
        """The network now, or with these failures too. A closed edge has no capacity and no min."""
        failed = self.failed_nodes.union(nodes)
        capacities, reverse = list(self.capacities), dict(self.reverse)
        for edge in (*self.failed_edges, *edges, *self.edges_at(failed)):
            capacities[edge] = reverse[edge] = 0
        reverse = {edge: most for edge, most in sorted(reverse.items()) if most}
        floors = {e: least for e, least in self.base.edge_fields.min.items() if capacities[e]}
        closed = {n: self.node(n)._replace(supply=0) for n in failed & self.sources & self.sinks}
        unlimited = [2 * edge for edge, most in enumerate(capacities) if isinstance(most, float)]
        unlimited += [2 * edge + 1 for edge, most in reverse.items() if isinstance(most, float)]
        heads = self.heads
        return replace(
            self.base,
            ids=list(self.ids),
            heads=list(heads),
            arcs=list(map(list, self.arcs)),
            capacities=capacities,
            edge_fields=replace(self.base.edge_fields, reverse=reverse, min=floors),
            node_fields=self.node_fields | closed,
            scale=self.scale,
            unlimited_arcs=sorted(unlimited),
            self_loops=[e for e in range(len(capacities)) if heads[2 * e] == heads[2 * e + 1]],
            defaulted={e for e in self.base.defaulted if capacities[e] == self.base.capacities[e]},
        )

    def unshared_network(self) -> Network:
        """The network now, for a caller who might alter it."""
        network = self.network()
        columns = {name: dict(getattr(network.edge_fields, name)) for name in EDGE_FIELDS}
        nodes = {
            number: node if node.mix is None else node._replace(mix=dict(node.mix))
            for number, node in network.node_fields.items()
        }
        return replace(network, edge_fields=EdgeFields(**columns), node_fields=nodes)
