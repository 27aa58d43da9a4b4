"""The maximum flow that gives each sink its fair share (Megiddo 1974)."""

from collections.abc import Callable
from dataclasses import replace
from math import lcm

from pyflow.errors import InputError
from pyflow.problems.maxima.cuts import MinimumCuts
from pyflow.problems.maxima.terminals import Terminals
from pyflow.problems.plain import Request
from pyflow.problems.refusals import require_cuts
from pyflow.solution import Solution


def solve_fairly(solver: Callable[[Request], Solution], request: Request) -> Solution:
    """Find the shares from any maximum flow, then solve again with them as the terminals' limits.

    So every method can find the fair flow, and tell its steps.
    """
    network = request.network
    require_cuts(network, "a fair share", option="--share")
    clashes = {
        "the method min-cost": request.method.name == "min-cost" and network.edge_fields.cost,
        "a start from given flows": request.start is not None,
    }
    for name in (name for name, clash in clashes.items() if clash):
        raise InputError(
            f"a fair share with {name} is not supported",
            code="unsupported",
            field="share",
            option="--share",
        )
    if len(network.source_nodes) == len(network.sink_nodes) == 1:
        return solver(request)
    first = solver(replace(request, recorder=None, keep_loops=True))
    if first.flows is None:
        return solver(request)

    nodes = dict(network.node_fields)
    received, sent = Terminals(MinimumCuts(network, first)).fair()
    for number, amount in received.items():
        nodes[number] = network.node(number)._replace(demand=amount)
    for number, amount in sent.items():
        nodes[number] = nodes.get(number, network.node(number))._replace(supply=amount)
    scale = lcm(network.scale, *(x.denominator for x in (*received.values(), *sent.values())))
    fair = solver(replace(request, network=replace(network, node_fields=nodes, scale=scale)))

    # The first solution's proof holds for every maximum flow of the network as it really is.
    ends = zip(first.terminals, fair.terminals, strict=True)
    reason = "Each terminal was first limited to its fair share."
    return replace(
        fair,
        cut=first.cut,
        prices=first.prices,
        capacity_prices=first.capacity_prices,
        terminals=[real._replace(amount=shared.amount) for real, shared in ends],
        reason=" ".join(filter(None, [reason, fair.reason])),
    )
