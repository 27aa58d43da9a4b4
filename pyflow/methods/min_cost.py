"""The cheapest maximum flow: find any maximum flow, then cancel negative cycles.

A maximum flow is the cheapest exactly when its residual graph has no cycle of negative cost (Klein
1967). The network simplex finds those cycles. Each node's price, or potential, is the cost of
reaching it through the basis forest, so an arc of negative reduced cost closes such a cycle. When
no residual arc has one, the prices are the proof.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import cycle

from pyflow.base.limits import MAX_PIVOTS, MORE_PIVOTS_AN_EDGE, Budget
from pyflow.explain.narrator import Narrator
from pyflow.methods.search import breadth_first
from pyflow.methods.shared.augmenting import found_breadth_first, sent, tell_no_path
from pyflow.methods.shared.filling import source_capacity
from pyflow.methods.shared.routing import route
from pyflow.methods.shared.simplex_basis import Forest, in_blocks, shared_end
from pyflow.residual import Residual
from pyflow.trace import Reason

PSEUDOCODE = (
    "find a maximum flow, whatever it costs",
    "while a cycle with room has a negative cost:",
    "    send all that fits round it",
    "price the nodes, which proves that no flow is cheaper",
)


def run(graph: Residual, narrator: Narrator | None) -> None:
    """Find a maximum flow along shortest paths. Without costs, that is all there is to do."""
    if narrator:
        narrator.recorder.begin(PSEUDOCODE)
    balance = [0] * len(graph.arcs)
    balance[graph.source] = source_capacity(graph)
    balance[graph.sink] = -balance[graph.source]
    for path, amount in route(graph, balance):
        if narrator:
            step = sent(narrator, path, amount, 0, _found(narrator, path, amount))
            narrator.tell_push(step, path, amount)
    tell_no_path(narrator, line=0)


def _found(narrator: Narrator, path: list[int], amount: int) -> Reason | None:
    """Routing leaves no search to show, so one is made to show that its path was a shortest."""
    if not narrator.recorder.takes_searches:
        return None
    before = replace(narrator.graph, room=list(narrator.graph.room))
    before.push(path, -amount)
    reached = breadth_first(before, [before.source], before.sink)
    reached.update((before.heads[arc], arc) for arc in path)
    return found_breadth_first(narrator, reached, path)


def cancel_cycles(
    graph: Residual, costs: Sequence[int], prices: list[int]
) -> Iterator[tuple[list[int], int]]:
    """Make the flow the cheapest of its value, yielding each cycle and what was sent round it.

    `costs` is by arc. `prices` starts at 0 for every node and ends as the proof.
    """
    heads, room = graph.heads, graph.room
    forest = Forest(heads, len(prices))
    blocks = in_blocks([(arc, heads[arc ^ 1], heads[arc], cost) for arc, cost in enumerate(costs)])
    advice = "it is one of the rare ones that lead the simplex method a very long way round"
    idle, pivots = 0, Budget(MAX_PIVOTS + MORE_PIVOTS_AN_EDGE * len(heads) // 2, "pivots", advice)
    for block in cycle(blocks):
        graph.scans += len(block)
        best, entering = 0, None
        for arc, tail, head, cost in block:
            if room[arc] and (reduced := cost + prices[tail] - prices[head]) < best:
                best, entering = reduced, arc
        if entering is None:
            idle += 1
            if idle == len(blocks):
                return
            continue
        idle = 0
        pivots.spend(1)
        top, loop, amount = _pivot(graph, forest, entering)
        if top is not None:
            shift = best if top == heads[entering] else -best
            for node in forest.below(top):
                prices[node] += shift
        if amount:
            yield loop, amount


def _pivot(graph: Residual, forest: Forest, entering: int) -> tuple[int | None, list[int], int]:
    """Saturate the cycle that the entering arc closes, and update the basis.

    Returns the root of the subtree that moved (if one did), the cycle, and the amount sent.
    """
    heads, room = graph.heads, graph.room
    tail, head = heads[entering ^ 1], heads[entering]
    behind, ahead = forest.climb(tail), forest.climb(head)
    root = heads[behind[-1]] if behind else tail
    if root != (heads[ahead[-1]] if ahead else head):
        # The arc joins two trees and closes no cycle, so only the forest changes.
        last = next((heads[arc ^ 1] for arc in behind if not room[arc ^ 1]), root)
        return forest.hang(entering, last), [], 0
    if shared := shared_end(behind, ahead):
        del behind[-shared:], ahead[-shared:]
    loop = [*(arc ^ 1 for arc in reversed(behind)), entering, *ahead]
    rooms = [room[arc] for arc in reversed(loop)]
    amount = min(rooms)
    if amount:
        graph.push(loop, amount)
    return forest.exchange(loop, len(behind), len(loop) - 1 - rooms.index(amount)), loop, amount
