"""Checks that no plan of reinforcement is cheaper, by the same duality as `prices`.

Each limit may also buy more capacity, and does so wherever a unit of it earns more than its price.
"""

from collections.abc import Mapping
from typing import TypeAlias

from pyflow.base.exact import Capacity, Quantity, simplify
from pyflow.base.words import figure
from pyflow.certificate.constraints import directions
from pyflow.certificate.prices import open_market, require_exact
from pyflow.certificate.requirements import present, require
from pyflow.network import Network
from pyflow.solution import Solution

# By edge or by node: the price of one more unit, and the most that can be added.
Offered: TypeAlias = Mapping[int, tuple[Quantity, Capacity]]


def check_bill(offers: Offered, added: Mapping[int, Quantity]) -> Quantity:
    """Only what is on offer is added. Returns what it costs."""
    require_exact(added.values(), "an addition")
    allowed = all(key in offers and 0 <= x <= offers[key][1] for key, x in added.items())
    require(allowed, "the plan adds capacity that is not on offer")
    return sum(offers[key][0] * amount for key, amount in added.items())


def check_cheapest(
    network: Network, edges: Offered, nodes: Offered, proof: Solution, reward: Quantity
) -> None:
    """The proof's `value` cannot be had below its `cost`, nor each unit more below `reward`."""
    require_exact([reward], "the reward")
    require(reward >= 0, "the reward is negative")
    market = open_market(network, proof)
    market.trade_edges({})
    market.trade_sources({})
    market.trade_sinks(reward)
    # One price widens both ways, so a unit earns what the two directions earn together.
    by_edge: dict[int, Quantity] = {}
    for edge, tail, head, _, _ in directions(network):
        by_edge[edge] = by_edge.get(edge, 0) + max(market.selling[head] - market.buying[tail], 0)
    by_node = market.rents | {node: market.selling[node] for node in network.source_nodes}
    for offers, earned, kind in ((edges, by_edge, "an edge"), (nodes, by_node, "a node")):
        for key, (price, most) in offers.items():
            market.trade(earned.get(key, 0) - price, most, f"what is added to {kind}")
    least = simplify(reward * present(proof.value, "value") - market.earnings)
    require(least == proof.cost, f"the prices allow a plan that costs only {figure(least)}")
