"""How the maximum flow can be divided among the sinks, or among the sources.

The amounts that the sinks can take together form a polymatroid. One maximum flow turns into any
other by moving amounts from sink to sink along paths with room, on the sink side of the minimum
cuts. The sources do the same on their side, and neither choice bears on the other.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import gcd
from typing import TypeAlias

from pyflow.base.exact import Quantity, simplify
from pyflow.methods.search import START, breadth_first
from pyflow.methods.shared.routing import route
from pyflow.residual import Residual, arcs_by_node

# The weight of each terminal among those that are served in one turn.
Tier: TypeAlias = Mapping[int, int]


class Side:
    """The terminals on one side of the minimum cuts, and the room between them.

    The sources' side is turned round, so that on both an amount moves along the arcs from the
    terminal that gives it up to the one that takes it over. Nodes are numbered as in the graph.

    Attributes:
        amounts: What each terminal has now.
    """

    def __init__(self, graph: Residual, inside: Sequence[bool], edges: Mapping[int, int]) -> None:
        """`edges` has, by terminal, its edge to the joined sink or from the joined source."""
        self.amounts = {node: graph.flow(2 * edge) for node, edge in edges.items()}
        self._most = {
            node: self.amounts[node] + graph.room[2 * edge] for node, edge in edges.items()
        }
        self._free = {node for node in edges if inside[node]}
        heads, turn, joined = graph.heads, inside[graph.source], (graph.source, graph.sink)
        among = inside if len(self._free) > 1 else ()
        self._nodes = [node for node, own in enumerate(among) if own and node not in joined]
        room = [0] * len(heads)
        for node in self._nodes:
            for arc in graph.arcs[node]:
                if inside[heads[arc]] and heads[arc] not in joined:
                    room[arc] = graph.room[arc ^ turn]
        self._graph = replace(graph, room=room)

    def extremes(self, terminal: int, peers: Collection[int]) -> tuple[int, int]:
        """The least and the most that a terminal can have, by exchanges with its peers.

        The flow is left as it ends up, since any maximum flow is as good a start for the next.
        """
        amounts, most = self.amounts, self._most
        if terminal not in self._free:
            return amounts[terminal], amounts[terminal]
        peers = self._free.intersection(peers)
        self._exchange(terminal, peers, 1, lambda node: amounts[node])
        highest = amounts[terminal]
        self._exchange(terminal, peers, 0, lambda node: most[node] - amounts[node])
        return amounts[terminal], highest

    def _exchange(
        self, start: int, peers: set[int], backward: int, offer: Callable[[int], int]
    ) -> None:
        """Pass all that can go from `start` to its peers, or `backward` from them to it.

        The search spreads from `start` and ends once that is satisfied, so most stay local.
        """
        graph, amounts, sign = self._graph, self.amounts, 1 if backward else -1
        heads, room = graph.heads, graph.room
        own = self._most[start] - amounts[start] if backward else amounts[start]
        wanted = min(own, sum(map(offer, peers)) - offer(start))
        while before := wanted:
            reached, queue = {start: START}, [start]
            for node in queue:
                if node != start and node in peers and offer(node):
                    path, back = [], node
                    while back != start:
                        path.append(reached[back] ^ backward)
                        back = heads[reached[back] ^ 1]
                    amount = min(wanted, offer(node), graph.bottleneck(path))
                    graph.push(path, amount)
                    amounts[start] += sign * amount
                    amounts[node] -= sign * amount
                    if not (wanted := wanted - amount):
                        return
                    if offer(node):
                        continue  # The way here is full, so it leads no further.
                for arc in graph.arcs[node]:
                    if room[arc ^ backward] and heads[arc] not in reached:
                        reached[heads[arc]] = arc
                        queue.append(heads[arc])
            if wanted == before:
                return

    def serve_in_turn(self, tiers: Sequence[Iterable[int]]) -> None:
        """Give each tier all that it can take from the later ones."""
        later = {node for tier in tiers for node in tier} & self._free
        for tier in tiers[:-1]:
            served = self._free.intersection(tier)
            later -= served
            wants = {node: self.amounts[node] - self._most[node] for node in served}
            if any(wants.values()):
                excess = wants | {node: self.amounts[node] for node in later}
                left = _route(self._graph, excess)
                for node, before in excess.items():
                    self.amounts[node] -= before - left[node]

    def fair(self, tiers: Sequence[Tier]) -> dict[int, Quantity]:
        """Serve the tiers in turn, and level each one's amounts in proportion to its weights."""
        self.serve_in_turn(tiers)
        shares: dict[int, Quantity] = dict(self.amounts)
        for tier in tiers:
            weights = {node: weight for node, weight in tier.items() if node in self._free}
            if len(weights) > 1:
                shares |= _level(self._graph, self._nodes, weights, self.amounts)
        return shares


def _route(graph: Residual, excess: Mapping[int, int]) -> list[int]:
    """Route excess to deficits, and return what is left at each node."""
    balance = [0] * len(graph.arcs)
    for node, amount in excess.items():
        balance[node] = amount
    for _ in route(graph, balance):
        pass
    return balance


def _level(
    whole: Residual, nodes: list[int], weights: Tier, amounts: Mapping[int, int]
) -> dict[int, Quantity]:
    """The amounts that are as nearly proportional as the room allows (Fujishige 1980).

    Try to give all the same fraction. If that fails, a full cut parts those that have more from
    those that have less, and each part is levelled by itself.
    """
    shares: dict[int, Quantity] = {}
    parts = [(whole, nodes, {node: (node, amounts[node]) for node in weights}, 1)]
    while parts:
        outer, inside, held, scale = parts.pop()
        total = sum(amount for _, amount in held.values())
        weight = sum(weights[terminal] for terminal, _ in held.values())
        factor = weight // gcd(total, weight) if held else 1
        graph, numbers = _part(outer, inside if len(held) > 1 else list(held), factor)
        due = {numbers[n]: (t, weights[t] * total * factor // weight) for n, (t, _) in held.items()}
        excess = {numbers[n]: x * factor - due[numbers[n]][1] for n, (_, x) in held.items()}
        left = _route(graph, excess)
        if not any(left):
            shares |= {t: simplify(Fraction(x, scale * factor)) for t, x in due.values()}
            continue
        richer = breadth_first(graph, [node for node, amount in enumerate(left) if amount > 0])
        for is_richer in (True, False):
            own = [node for node in range(len(left)) if (node in richer) == is_richer]
            now = {n: (t, x + left[n]) for n, (t, x) in due.items() if (n in richer) == is_richer}
            parts.append((graph, own, now, scale * factor))
    return shares


def _part(graph: Residual, nodes: list[int], factor: int) -> tuple[Residual, dict[int, int]]:
    """The graph among these nodes with its room multiplied, and their new numbers."""
    numbers = {node: number for number, node in enumerate(nodes)}
    heads: list[int] = []
    room: list[int] = []
    for node in nodes:
        for arc in graph.arcs[node]:
            if not arc & 1 and graph.heads[arc] in numbers:
                heads += (numbers[graph.heads[arc]], numbers[node])
                room += (graph.room[arc] * factor, graph.room[arc ^ 1] * factor)
    # It has no terminals, and only its room is ever read.
    return Residual(START, START, heads, arcs_by_node(heads, len(nodes)), room, room), numbers
