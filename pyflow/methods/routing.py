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
    budget = len(heads) // 2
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
                path, node = [], start
                continue
            graph.scans += len(arcs[node])
            lowest = far
            for arc in arcs[node]:
                if room[arc]:
                    if distance[heads[arc]] < distance[node]:
                        path.append(arc)
                        node = heads[arc]
                        break
                    lowest = min(lowest, distance[heads[arc]])
            else:
                distance[node] = lowest + 1
                budget -= len(arcs[node]) + 1
                if budget < 0:
                    budget = len(heads) // 2
                    goals = [other for other in unbalanced if balance[other] < 0]
                    distance, _ = distances_to(graph, goals, room)
                    path, node = [], start
                elif path:
                    node = heads[path.pop() ^ 1]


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
    _mirror(graph, balance)
    yield from route(graph, balance)
    _mirror(graph, balance)


def _mirror(graph: Residual, balance: list[int]) -> None:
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
