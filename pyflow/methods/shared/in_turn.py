"""Routes from one node after another, each as much as fits, without a whole search for each.

Flow moves only along shortest paths and no demand ever grows, so distance labels stay valid from
one start to the next, and a node that reaches no demand never will again.
"""

from collections.abc import Iterator

from pyflow.methods.search import distances_to
from pyflow.residual import Residual

# Once a start's label has risen this often in a row, a search tells whether it is cut off.
_RISES_BEFORE_SEARCH = 2


class InTurn:
    """`demands` has what each node still takes. Between turns, the caller may lower any of them."""

    def __init__(self, graph: Residual, demands: list[int]) -> None:
        self.graph, self.demands = graph, demands
        self._far = len(graph.arcs)
        self._relabel_all()

    def send(self, start: int, most: int) -> Iterator[tuple[list[int], int]]:
        """Send up to `most` from a node that has no demand, yielding each path and amount."""
        graph, demands = self.graph, self.demands
        while most and (path := self._path_from(start)):
            end = graph.heads[path[-1]]
            amount = min(most, demands[end], graph.bottleneck(path))
            graph.push(path, amount)
            demands[end] -= amount
            most -= amount
            yield path, amount

    def _path_from(self, start: int) -> list[int]:
        """A shortest path to a demand, or an empty one."""
        graph, demands, distance, tried = self.graph, self.demands, self._distance, self._tried
        heads, arcs, room = graph.heads, graph.arcs, graph.room
        path: list[int] = []
        node, rises = start, 0
        while not demands[node] and distance[start] < self._far:
            leaving, own = arcs[node], distance[node]
            for at in range(tried[node], len(leaving)):
                if room[arc := leaving[at]] and distance[heads[arc]] < own:
                    tried[node], node = at, heads[arc]
                    path.append(arc)
                    break
            else:
                graph.scans += 2 * len(leaving)
                nearest = min((distance[heads[a]] for a in leaving if room[a]), default=self._far)
                distance[node], tried[node] = min(nearest + 1, self._far), 0
                if graph.scans > self._relabel_at:
                    self._relabel_all()
                    distance, tried, node, path = self._distance, self._tried, start, []
                elif path:
                    node = heads[path.pop() ^ 1]
                elif (rises := rises + 1) == _RISES_BEFORE_SEARCH:
                    self._close_if_cut_off(start)
        return path

    def _close_if_cut_off(self, start: int) -> None:
        graph, distance = self.graph, self._distance
        queue, seen = [start], {start}
        for node in queue:
            if self.demands[node]:
                return
            graph.scans += len(graph.arcs[node])
            for arc in graph.arcs[node]:
                head = graph.heads[arc]
                if graph.room[arc] and distance[head] < self._far and head not in seen:
                    seen.add(head)
                    queue.append(head)
        for node in queue:
            distance[node] = self._far

    def _relabel_all(self) -> None:
        graph = self.graph
        goals = [node for node, demand in enumerate(self.demands) if demand]
        self._distance, _ = distances_to(graph, goals, graph.room)
        # By node, how many of its arcs are known to lead no nearer.
        self._tried = [0] * self._far
        self._relabel_at = graph.scans + 2 * len(graph.heads) + self._far
