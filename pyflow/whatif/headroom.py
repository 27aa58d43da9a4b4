"""Headroom: how far all demand can grow, by Newton's method on cuts (Radzik 1992)."""

from dataclasses import replace
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from pyflow.base.exact import UNLIMITED, Capacity, Quantity, simplify
from pyflow.certificate import verify
from pyflow.errors import InputError
from pyflow.explain.findings import Limits
from pyflow.network import Network, NodeId
from pyflow.problems.maxima.cuts import MinimumCuts
from pyflow.problems.refusals import require_cuts
from pyflow.solution import Solution
from pyflow.solve import require_terminals, solve


class Headroom(NamedTuple):
    """How far demand can grow, and what stops it.

    Attributes:
        factor: The largest factor on all demands at which all are met, or `math.inf`.
        demand: The sum of the demands as they are now.
        binding: The limits that every flow fills at that factor.
        sinks: The sinks that could then get no more.
        solution: A flow that meets the grown demands.
    """

    factor: Capacity
    demand: Quantity
    binding: Limits
    sinks: list[NodeId]
    solution: Solution


def headroom(network: Network) -> Capacity:
    """Find the largest factor on all demands at which all are still met, in a few solves.

    A sink without a demand takes nothing here. Below 1, the demands cannot be met as they are.

    Returns:
        An `int` or a `Fraction`, or `math.inf` if nothing limits the demands.

    Raises:
        InputError: No sink has a demand, no factor suits the lower bounds, or the network has gains
            or a separator.

    >>> network = Network.from_edges([("s", "t", 6)], "s", "t", nodes={"t": {"demand": 4}})
    >>> headroom(network)
    Fraction(3, 2)
    """
    return find_headroom(network).factor


def find_headroom(network: Network) -> Headroom:
    """`headroom`, with what binds. The checker proves each solve, and so both sides of the limit.

    Where demands are not met, the minimum cut lets through less than the demand behind it. Their
    ratio is the next factor to try, and no larger one can work.
    """
    require_terminals(network)
    require_cuts(network, "headroom")
    demands = {number: network.node(number).demand or 0 for number in network.sink_nodes}
    if not (total := simplify(sum(demands.values()))):
        raise InputError("headroom needs a sink with a demand", code="missing", field="demand")
    factor = first = _too_much(network, min(filter(None, demands.values())))
    while True:
        grown = _with_demands(network, {node: factor * x for node, x in demands.items()})
        solution = solve(grown, keep_loops=True)
        verify(grown, solution)
        if solution.cut is None or solution.value is None:
            raise InputError(
                "there is no headroom: at no factor do the demands suit the minimums",
                code="no-maximum",
                field="min",
            )
        if solution.value == factor * total:
            break
        met = sum(demands[network.node_number(sink)] for sink in solution.cut.demands)
        factor = Fraction(solution.value - factor * met) / (total - met)
    if factor == first:
        return Headroom(UNLIMITED, total, Limits([], [], [], []), [], solution)
    cuts = MinimumCuts(grown, solution)
    behind = [network.ids[node] for node, x in demands.items() if x and not cuts.near[node]]
    return Headroom(simplify(factor), total, cuts.in_some()._replace(demands=[]), behind, solution)


def _too_much(network: Network, least_demand: Quantity) -> Fraction:
    """A factor at which even the least demand is more than all the finite limits together."""
    limits = [*network.capacities, *network.edge_fields.reverse.values()]
    limits += [
        x or 0 for node in network.node_fields.values() for x in (node.capacity, node.supply)
    ]
    finite = sum(limit for limit in limits if not isinstance(limit, float))
    return Fraction((finite + sum(network.edge_fields.min.values())) // least_demand + 1)


def _with_demands(network: Network, demands: dict[int, Fraction]) -> Network:
    changed = {n: network.node(n)._replace(demand=simplify(x)) for n, x in demands.items()}
    scale = lcm(network.scale, *(demand.denominator for demand in demands.values()))
    # Which commodity arrives has no bearing on whether a demand is met.
    return replace(network, node_fields=network.node_fields | changed, scale=scale, maximize=None)
