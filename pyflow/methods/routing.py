"""Routes excess to deficits along shortest paths: the engine of the methods that fill edges.

Each node keeps a lower bound on its distance to a deficit (Ahuja and Orlin 1991). A path only steps
to a node whose bound is one less, so it is a shortest one; at a dead end the bound rises. The
bounds start at 1 without any search, so a few unbalanced nodes cost only work near them.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import compress
from operator import neg

from pyflow.methods.search import distances_to
from pyflow.residual import Residual


def route(graph: Residual, balance: list[int]) -> Iterator[tuple[list[int], int]]:
    """Move all the excess in `balance` that can reach a deficit, yielding each path and amount.

    The path is valid only until the next one is asked for.
    """
    heads, arcs, room = graph.heads, graph.arcs, graph.room
    far = len(arcs)
    unbalanced = list(compress(range(far), balance))
    distance = [1] * far
    for node in unbalanced:
        if balance[node] < 0:
            distance[node] = 0
    # The arcs that led one step nearer when each node was last scanned, the next to try last.
    nearer: dict[int, list[int]] = {}
    next_search = graph.scans + len(heads)
    for start in unbalanced:
        path: list[int] = []
        node = start
        while balance[start] > 0 and distance[start] < far:
            if balance[node] < 0:
                amount = min(balance[start], -balance[node], graph.bottleneck(path))
                graph.push(path, amount)
                balance[start] -= amount
                balance[node] += amount
                yield path, amount
                node = _cut_at_first_full(graph, path, node)
                continue
            options, own = nearer.get(node), distance[node]
            while options:
                arc = options[-1]
                if room[arc] and distance[heads[arc]] < own:
                    path.append(arc)
                    node = heads[arc]
                    break
                options.pop()
            else:
                distance[node], nearer[node] = _scan(graph, node, distance)
                if graph.scans > next_search:
                    # Bounds creep up by one at a time. Now and then, a search makes them exact.
                    goals = [other for other in unbalanced if balance[other] < 0]
                    distance, _ = distances_to(graph, goals, room)
                    next_search = graph.scans + len(heads)
                    path, node, nearer = [], start, {}
                elif path and distance[node] > own:
                    node = heads[path.pop() ^ 1]


def _scan(graph: Residual, node: int, distance: list[int]) -> tuple[int, list[int]]:
    """One more than the least distance among a node's neighbours, and the arcs to those."""
    heads, room, leaving = graph.heads, graph.room, graph.arcs[node]
    graph.scans += len(leaving)
    least = len(distance)
    options: list[int] = []
    for arc in reversed(leaving):
        if room[arc] and (other := distance[heads[arc]]) <= least:
            if other < least:
                least, options = other, [arc]
            else:
                options.append(arc)
    return least + 1, options


def _cut_at_first_full(graph: Residual, path: list[int], end: int) -> int:
    """Keep the part of a path that still has room, and return where it ends."""
    room = graph.room
    for position, arc in enumerate(path):
        if not room[arc]:
            del path[position:]
            return graph.heads[arc ^ 1]
    return end


def route_one_way(graph: Residual, balance: list[int]) -> Iterator[tuple[list[int], int]]:
    """Like `route`, but no path takes back what an earlier one moved."""
    limited = replace(graph, room=list(graph.room), scans=0)
    for path, amount in route(limited, balance):
        for arc in path:
            limited.room[arc ^ 1] -= amount
        graph.push(path, amount)
        yield path, amount
    graph.scans += limited.scans


def route_backward(graph: Residual, balance: list[int]) -> Iterator[tuple[list[int], int]]:
    """Like `route`, but each path starts at a deficit, and the flow moves against its arcs."""
    mirror(graph, balance)
    yield from route(graph, balance)
    mirror(graph, balance)


def mirror(graph: Residual, balance: list[int]) -> None:
    """Turn every arc round and swap excess with deficit, so that one code serves both ways."""
    room = graph.room
    room[::2], room[1::2] = room[1::2], room[::2]
    balance[:] = map(neg, balance)


def with_circulation(graph: Residual, tail: int, head: int, capacity: int) -> Residual:
    """A copy of the graph with one more edge, whose arc is `len(graph.heads)`."""
    arc = len(graph.heads)
    arcs = list(graph.arcs)
    arcs[tail] = [*arcs[tail], arc]
    arcs[head] = [*arcs[head], arc + 1]
    return replace(
        graph,
        heads=[*graph.heads, head, tail],
        arcs=arcs,
        capacity=[*graph.capacity, capacity, 0],
        room=[*graph.room, capacity, 0],
    )
