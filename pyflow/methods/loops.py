"""Loop removal (Todinov 2013, algorithm 1; Ursani et al. 2015, procedure 4).

A depth-first search follows the edges that carry flow. When it meets its own path, the smallest
flow comes off that loop. Unlike the published searches it starts from every node and resumes at
the first edge that emptied, so no loop is missed. It takes O(nm) at worst.
"""

from collections.abc import Iterator, Sequence
from itertools import compress

from pyflow import words
from pyflow.exact import Quantity, scale_down, scale_up
from pyflow.network import Network
from pyflow.solution import Loop, Loops
from pyflow.trace import Recorder, Step

MAX_LISTED_LOOPS = 100

PSEUDOCODE = ("while flow goes round a loop:", "    take its smallest flow off every edge of it")
BALANCING_PSEUDOCODE = (
    "while flow goes round a loop:",
    "    empty its smallest edge",
    "    balance that edge's ends along the rest of the loop",
)

_UNSEEN, _FINISHED = -1, -2


def remove_loops(
    network: Network,
    flows: list[int],
    scale: int,
    recorder: Recorder | None,
    *,
    by_balancing: bool = False,
) -> Loops:
    """Take every loop off `flows`, which are in units of 1 / `scale`, down to each edge's min."""
    floors = {edge: scale_up(least, scale) for edge, least in network.edge_fields.min.items()}
    for edge, floor in floors.items():
        flows[edge] -= floor
    if recorder:
        recorder.begin(BALANCING_PSEUDOCODE if by_balancing else PSEUDOCODE)
    loops, total = Loops(), 0
    for arcs, amount in cancel_loops(network.heads, len(network.ids), flows):
        loops.count += 1
        total += amount * len(arcs)
        if loops.count <= MAX_LISTED_LOOPS:
            loops.removed.append(Loop(scale_down(amount, scale), [arc >> 1 for arc in arcs]))
        if recorder:
            emptied = next(position for position, arc in enumerate(arcs) if not flows[arc >> 1])
            tell = _tell_by_balancing if by_balancing and len(arcs) > 1 else _tell_cancelled
            tell(recorder, arcs, emptied, scale_down(amount, scale))
    for edge, floor in floors.items():
        flows[edge] += floor
    loops.flow = scale_down(total, scale)
    return loops


def cancel_loops(
    heads: Sequence[int], node_count: int, flows: list[int], finished: list[int] | None = None
) -> Iterator[tuple[list[int], int]]:
    """Cancel loops in `flows` until none is left, yielding the arcs and the amount of each.

    `finished` gets every node, each after all those that its flow goes on to.
    """
    finished = [] if finished is None else finished
    untried = list(map(iter, _carrying(heads, node_count, flows)))
    # For a node on the path, the number of arcs before it.
    place = [_UNSEEN] * node_count
    path: list[int] = []
    for root in range(node_count):
        if place[root] == _FINISHED:
            continue
        node, place[root] = root, 0
        while True:
            for arc in untried[node]:
                if place[heads[arc]] != _FINISHED:
                    break
            else:
                place[node] = _FINISHED
                finished.append(node)
                if not path:
                    break
                node = heads[path.pop() ^ 1]
                continue
            path.append(arc)
            node = heads[arc]
            if place[node] == _UNSEEN:
                place[node] = len(path)
                continue
            start = place[node]
            loop = path[start:]
            amount, emptied = _take_off(loop, flows)
            # Back up to the first edge that emptied. Those beyond it must be tried again.
            for arc in path[start + emptied + 1 :]:
                tail = heads[arc ^ 1]
                place[tail] = _UNSEEN
                if flows[arc >> 1]:
                    untried[tail] = iter([arc, *untried[tail]])
            node = heads[loop[emptied] ^ 1]
            del path[start + emptied :]
            yield loop, amount


def _carrying(heads: Sequence[int], node_count: int, flows: list[int]) -> list[list[int]]:
    """The arcs along which flow leaves each node."""
    leaving: list[list[int]] = [[] for _ in range(node_count)]
    if min(flows, default=0) >= 0:
        # The usual case needs no look at any flow but for `compress`, which runs in C.
        for arc in compress(range(0, len(heads), 2), flows):
            leaving[heads[arc + 1]].append(arc)
    else:
        for edge in compress(range(len(flows)), flows):
            arc = 2 * edge + (flows[edge] < 0)
            leaving[heads[arc ^ 1]].append(arc)
    return leaving


def _take_off(loop: list[int], flows: list[int]) -> tuple[int, int]:
    """Take a loop's smallest flow off it. Returns that, and the first position that emptied."""
    carried = [abs(flows[arc >> 1]) for arc in loop]
    amount = min(carried)
    for arc in loop:
        flows[arc >> 1] += amount if arc & 1 else -amount
    return amount, carried.index(amount)


def _lowered(arcs: Sequence[int], amount: Quantity) -> list[tuple[int, Quantity]]:
    return [(arc >> 1, amount if arc & 1 else -amount) for arc in arcs]


def _tell_cancelled(recorder: Recorder, arcs: list[int], emptied: int, amount: Quantity) -> None:
    network, path, edge = recorder.network, recorder.path(arcs), arcs[emptied] >> 1
    text = (
        f"Take {words.figure(amount)} off the loop "
        f"{words.route([network.node_name(node) for node in path.nodes])}, where it only goes "
        f"round; that {_emptying(network, edge)}."
    )
    recorder.add(Step("loops", text, _lowered(arcs, amount), line=1, path=path))


def _tell_by_balancing(recorder: Recorder, arcs: list[int], emptied: int, amount: Quantity) -> None:
    network, smallest, figure = recorder.network, arcs[emptied], words.figure(amount)
    tail, head = network.heads[smallest ^ 1], network.heads[smallest]
    loop = recorder.path(arcs)
    text = (
        f"Flow only goes round the loop "
        f"{words.route([network.node_name(node) for node in loop.nodes])}, so take {figure} off "
        f"its smallest edge; that {_emptying(network, smallest >> 1)}."
    )
    excess = [(tail, amount), (head, -amount)]
    recorder.add(Step("loops", text, _lowered([smallest], amount), 1, loop, excess))

    rest = arcs[emptied + 1 :] + arcs[:emptied]
    path = recorder.path(rest)
    text = (
        f"Balance {figure} along {words.route([network.node_name(node) for node in path.nodes])}, "
        f"which cancels the deficit at {words.node(network.node_name(head))} against the excess at "
        f"{words.node(network.node_name(tail))}."
    )
    recorder.add(Step("loops", text, _lowered(rest, amount), 2, path, [(tail, 0), (head, 0)]))


def _emptying(network: Network, edge: int) -> str:
    name = network.edge_name(edge)
    return f"brings {name} to its minimum" if edge in network.edge_fields.min else f"empties {name}"
