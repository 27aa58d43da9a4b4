"""Puts the prices of a reduction's nodes into the user's terms."""

from collections.abc import Sequence

from pyflow.exact import Quantity, simplify
from pyflow.network import Network
from pyflow.reduction import Reduction
from pyflow.solution import Solution
from pyflow.words import figure


def attach_prices(solution: Solution, reduction: Reduction, prices: Sequence[Quantity]) -> None:
    """A node's price is its outlet's, and its capacity's is the rise from its inlet to there."""
    ids = reduction.network.ids
    solution.prices = {name: prices[reduction.outlet(node)] for node, name in enumerate(ids)}
    solution.capacity_prices = {
        ids[node]: simplify(rise)
        for node in reduction.through_edges
        if (rise := prices[reduction.outlet(node)] - prices[node]) > 0
    }


def price_labels(network: Network, solution: Solution) -> list[tuple[int, str | None]]:
    """The solution's prices as a step's labels."""
    prices = solution.prices or {}
    return [(node, f"price {figure(prices[name])}") for node, name in enumerate(network.ids)]
