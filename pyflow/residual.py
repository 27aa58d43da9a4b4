"""The plain problem that every method solves: one source, one sink, whole capacities."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(slots=True)
class Residual:
    """A flow, held as the room that it leaves on each arc.

    Edge `e` has arc `2 * e` along it and `2 * e + 1` against it. A method starts from the feasible
    flow in `room`, which is empty unless lower bounds needed one, and leaves a maximum flow there.
    Self-loops, arcs into the source and arcs out of the sink have no capacity.
    """

    source: int
    sink: int
    # The node that each arc leads to, and the arcs that leave each node. These two may be the
    # network's own lists, so nothing may change them.
    heads: list[int]
    arcs: list[list[int]]
    # What each arc can take: when its edge is empty, and now.
    capacity: list[int]
    room: list[int]
    # The work done, by one rule for all methods: `scans` counts each edge at a node whenever a
    # method scans that node, and `moves` each edge along which it moves flow.
    scans: int = 0
    moves: int = 0
    # What a method has to tell the user even when it is not traced.
    remark: str | None = None
    # Set by a method that takes the loops off as it goes, so that nobody searches for them twice.
    loop_free: bool = False

    def flow(self, arc: int) -> int:
        """The net flow along an arc."""
        return self.capacity[arc] - self.room[arc]

    def value(self) -> int:
        """The flow into the sink."""
        return -sum(map(self.flow, self.arcs[self.sink]))

    def bottleneck(self, path: Iterable[int]) -> int:
        """The most that fits along these arcs."""
        return min(map(self.room.__getitem__, path))

    def push(self, path: Sequence[int], amount: int) -> None:
        """Move `amount` along these arcs."""
        room = self.room
        for arc in path:
            room[arc] -= amount
            room[arc ^ 1] += amount
        self.moves += len(path)

    def counts(self) -> dict[str, int]:
        """The work done, as a solution reports it."""
        return {"edge_traversals": self.scans + self.moves, "edge_updates": self.moves}


def arcs_by_node(heads: Sequence[int], node_count: int) -> list[list[int]]:
    """The arcs that leave each node."""
    arcs: list[list[int]] = [[] for _ in range(node_count)]
    for arc in range(len(heads)):
        arcs[heads[arc ^ 1]].append(arc)
    return arcs
