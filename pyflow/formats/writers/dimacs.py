"""Writing DIMACS: one source, one sink and one-way arcs, with the same maximum flow."""

from collections.abc import Iterator

from pyflow.base.exact import UNLIMITED, Capacity, to_text
from pyflow.base.words import counted
from pyflow.building.document import SETTINGS
from pyflow.errors import InputError, printable
from pyflow.formats.writers.losses import loss_sentence, of, of_network
from pyflow.network import EDGE_FIELDS, NODE_FIELDS, Network

_Arc = tuple[int, int, Capacity]
_CHANGE_THE_ANSWER = ("min", "gain")


def render(network: Network) -> tuple[bytes, list[str]]:
    """The file, and sentences on how it differs from the network."""
    if not network.source_nodes or not network.sink_nodes:
        raise InputError(
            "DIMACS needs a source and a sink; choose them",
            code="missing",
            usage="--source ID --sink ID",
        )
    plain = _Plain(network)
    lines = [f"c {printable(network.title)}"] if network.title else []
    if plain.renamed:
        names = map(network.node_name, range(len(network.ids)))
        lines += [
            f"c node {n} is {printable(name)}" for n, name in zip(plain.entry, names, strict=True)
        ]
    lines += [f"p max {plain.count} {len(plain.arcs)}", f"n {plain.source} s", f"n {plain.sink} t"]
    lines += [f"a {tail} {head} {to_text(most)}" for tail, head, most in plain.arcs]
    notes = [*loss_sentence("DIMACS", list(_lost(network))), *plain.notes]
    if network.maximize or any(getattr(network.edge_fields, name) for name in _CHANGE_THE_ANSWER):
        notes.append("The file's maximum flow may therefore differ from the network's.")
    return "\n".join([*lines, ""]).encode(), notes


class _Plain:
    """The network in DIMACS's terms. Flow comes to a node at `entry` and leaves it from `exit`."""

    def __init__(self, network: Network) -> None:
        self.count = len(network.ids)
        numbers = {str(number): number for number in range(1, self.count + 1)}
        self.renamed = not all(str(node) in numbers for node in network.ids)
        self.entry = [*numbers.values()] if self.renamed else [*map(int, network.ids)]
        self.exit = list(self.entry)
        self.notes = ["Nodes are numbered, and comments give their names."] * self.renamed
        through = self._split_nodes(network)
        self.arcs = [*self._edges(network), *through]
        self.source = self._terminal(network, network.source_nodes, "supply")
        self.sink = self._terminal(network, network.sink_nodes, "demand")
        self._limit_capacities()

    def _split_nodes(self, network: Network) -> list[_Arc]:
        terminals, arcs = {*network.source_nodes, *network.sink_nodes}, []
        for number, node in network.node_fields.items():
            if node.capacity is not None and number not in terminals:
                self.count += 1
                self.exit[number] = self.count
                arcs.append((self.entry[number], self.count, node.capacity))
        if arcs:
            self.notes.append("Each node with a capacity became two, joined by an arc.")
        return list(arcs)

    def _edges(self, network: Network) -> Iterator[_Arc]:
        for edge, most in enumerate(network.capacities):
            tail, head = network.ends(edge)
            yield self.exit[tail], self.entry[head], most
        for edge, most in network.edge_fields.reverse.items():
            tail, head = network.ends(edge)
            yield self.exit[head], self.entry[tail], most
        if two_way := len(network.edge_fields.reverse):
            self.notes.append(f"{counted(two_way, 'two-way edge')} became an arc each way.")

    def _terminal(self, network: Network, nodes: tuple[int, ...], field: str) -> int:
        limits = [getattr(network.node(node), field) for node in nodes]
        if limits == [None]:
            return self.entry[nodes[0]]
        self.count += 1
        for node, limit in zip(nodes, limits, strict=True):
            ends = self.count, self.entry[node]
            tail, head = ends if field == "supply" else reversed(ends)
            self.arcs.append((tail, head, UNLIMITED if limit is None else limit))
        role = "feeds every source" if field == "supply" else "drains every sink"
        self.notes.append(f"Node {self.count} is new, and {role} up to its {field}.")
        return self.count

    def _limit_capacities(self) -> None:
        finite = [most for _, _, most in self.arcs if not isinstance(most, float)]
        if len(finite) < len(self.arcs):
            ample = int(sum(finite)) + 1
            self.arcs = [(tail, head, min(most, ample)) for tail, head, most in self.arcs]
            self.notes.append(f"No limit is written as {ample}; a flow that large means unbounded.")
        if not all(isinstance(most, int) for most in finite):
            self.notes.append("Some capacities are not whole numbers, which most solvers refuse.")


def _lost(network: Network) -> Iterator[str]:
    for field in (field for field in NODE_FIELDS if field not in ("capacity", "supply", "demand")):
        if any(getattr(node, field) is not None for node in network.node_fields.values()):
            yield of("node", field)
    terminals = {"supply": set(network.source_nodes), "demand": set(network.sink_nodes)}
    for number, node in network.node_fields.items():
        for field, limited in terminals.items():
            if getattr(node, field) is not None and number not in limited:
                yield f"a {field} that has no effect"
        if node.capacity is not None and any(number in nodes for nodes in terminals.values()):
            yield "a node capacity that has no effect"
    for field in EDGE_FIELDS:
        if field != "reverse" and getattr(network.edge_fields, field):
            yield of("edge", field)
    yield from (of_network(name) for name in SETTINGS if getattr(network, name) is not None)
    if network.scenarios:
        yield of_network("scenarios")
