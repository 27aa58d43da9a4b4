"""The searches that methods share. Each follows the arcs that have room."""

from collections.abc import Iterable, Sequence
from itertools import chain

from pyflow.residual import Residual

# The entry of a node where a search starts, in place of the arc that reached it.
START = -1


def breadth_first(
    graph: Residual,
    starts: Iterable[int],
    goal: int | None = None,
    room: Sequence[int] | None = None,
) -> dict[int, int]:
    """The arc by which each node is first reached, nearest node first, until `goal` is."""
    heads, arcs = graph.heads, graph.arcs
    room = graph.room if room is None else room
    reached = dict.fromkeys(starts, START)
    queue = list(reached)
    scans = 0
    for node in queue:
        leaving = arcs[node]
        scans += len(leaving)
        for arc in leaving:
            if room[arc] and (head := heads[arc]) not in reached:
                reached[head] = arc
                queue.append(head)
        if goal in reached:
            break
    graph.scans += scans
    return reached


def depth_first(graph: Residual, start: int, goal: int) -> dict[int, int]:
    """The arc by which each node is reached, always going on from the newest, until `goal` is."""
    heads, arcs, room = graph.heads, graph.arcs, graph.room
    reached = {start: START}
    stack = [iter(arcs[start])]
    graph.scans += len(arcs[start])
    while stack:
        for arc in stack[-1]:
            if room[arc] and (head := heads[arc]) not in reached:
                reached[head] = arc
                if head == goal:
                    return reached
                stack.append(iter(arcs[head]))
                graph.scans += len(arcs[head])
                break
        else:
            stack.pop()
    return reached


def path_to(graph: Residual, reached: dict[int, int], node: int) -> list[int] | None:
    """The arcs by which a search came to `node`, if it did."""
    if node not in reached:
        return None
    path = []
    while (arc := reached[node]) != START:
        path.append(arc)
        node = graph.heads[arc ^ 1]
    return path[::-1]


def shortest_path(graph: Residual, start: int, goal: int) -> list[int] | None:
    """A path with room and the fewest arcs, if there is one."""
    return path_to(graph, breadth_first(graph, [start], goal), goal)


def source_side(graph: Residual, room: Sequence[int]) -> tuple[list[bool], list[int]]:
    """Whether the source reaches each node, and the arcs that lead out of those that it does."""
    heads, arcs = graph.heads, graph.arcs
    near = [False] * len(arcs)
    near[graph.source] = True
    queue = [graph.source]
    leaving = []
    for node in queue:
        for arc in arcs[node]:
            if not near[heads[arc]]:
                if room[arc]:
                    near[heads[arc]] = True
                    queue.append(heads[arc])
                else:
                    leaving.append(arc)
    return near, [arc for arc in leaving if not near[heads[arc]]]


def distances_to(
    graph: Residual, goals: Iterable[int], room: Sequence[int], barred: Sequence[int] = ()
) -> tuple[list[int], list[list[int]]]:
    """Each node's distance to the nearest goal, and the nodes at each distance.

    A node with no way there gets the number of nodes, and so does each of `barred`.
    """
    heads, arcs = graph.heads, graph.arcs
    far = len(arcs)
    distance = [far] * far
    layer = list(goals)
    for node in (*layer, *barred):
        distance[node] = 0
    layers = []
    while layer:
        layers.append(layer)
        depth = len(layers)
        following = []
        for node in layer:
            for arc in arcs[node]:
                if distance[heads[arc]] == far and room[arc ^ 1]:
                    tail = heads[arc]
                    distance[tail] = depth
                    following.append(tail)
        layer = following
    for node in barred:
        distance[node] = far
    graph.scans += sum(map(len, map(arcs.__getitem__, chain.from_iterable(layers))))
    return distance, layers
