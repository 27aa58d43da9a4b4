"""Rates for many sources, by pricing the outlets (Dantzig and Wolfe 1960).

Put a price on each commodity's outlet, and a unit from a source has a worth of its own. The best
plan at those prices serves the sources greedily, the worthiest first, since what they can give
together is a polymatroid. A small programme finds the blend of the plans so far that fits the
outlets and holds most, and its dual gives the next prices. When no plan beats that blend at those
prices, it is optimal, and they prove it. No plan comes twice, so this ends.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from math import lcm
from operator import mul

from pyflow.base.exact import Quantity, scale_down, scale_up, simplify
from pyflow.base.limits import MAX_SEPARATOR_WORK, Budget
from pyflow.methods.search import distances_to
from pyflow.methods.shared.in_turn import InTurn
from pyflow.problems.separator.programme import Limit
from pyflow.problems.separator.simplex import Tableau
from pyflow.problems.separator.subnetworks import Part
from pyflow.problems.shared.reduce import settle_capacities

Plan = dict[int, Quantity]


def budget_for_separator() -> Budget:
    """The work that one network with a separator may take."""
    advice = "join sources that have the same mix, or use fewer commodities or shorter numbers"
    return Budget(MAX_SEPARATOR_WORK, "steps of work for a separator", advice)


class Pricing:
    """Finds the rates that hold most by `shares`, within the inlet and the `outlets`' limits."""

    def __init__(
        self, inlet: Part, shares: Mapping[int, Quantity], outlets: Sequence[Limit], budget: Budget
    ) -> None:
        self.outlets, self.budget = outlets, budget
        self.free = _with_unlimited_route(inlet)
        network = inlet.network
        supplies = {n: network.node(n).supply for n in shares if n not in self.free}
        self.reduction = inlet.reduction(supplies)
        settle_capacities(self.reduction)
        # By source: its share of the commodity of interest, then of each outlet's, all made whole.
        columns = [shares, *(outlet.multiples for outlet in outlets)]
        budget.spend(len(shares) * len(columns))
        self._unit = lcm(*{share.denominator for column in columns for share in column.values()})
        self._contents = {
            node: [scale_up(column.get(node, 0), self._unit) for column in columns]
            for node in shares
        }
        # This is the dual: the least that the inlet's rent and the outlets' prices can come to, if
        # they must pay for each plan. A plan's weight in the blend is the price of its row.
        self._tableau = Tableau([-1, *(-outlet.most for outlet in outlets)])
        self._plans: list[Plan] = []
        self.pivots = 0

    def unlimited_source(self) -> int | None:
        """A source that holds the commodity of interest, and that nothing holds back."""
        contents = self._contents
        return next((n for n in self.free if contents[n][0] and not any(contents[n][1:])), None)

    def improve(self) -> Iterator[Quantity]:
        """Add plans until the blend is optimal, yielding what it holds after each."""
        for source in self.free:
            # It can give any multiple of a unit beside any plan, so it pays no rent.
            self._add({source: 1}, rented=False)
        while True:
            rent, *prices = self._tableau.values()
            plan, worth = self._best_plan(prices)
            if worth <= rent:
                return
            self._add(plan, rented=True)
            yield -self._tableau.goal[-1]

    def prices(self) -> list[Quantity]:
        """What one more unit of each outlet would add."""
        return self._tableau.values()[1:]

    def rates(self) -> dict[int, Quantity]:
        """Each source's rate in the blend."""
        rates: dict[int, Quantity] = dict.fromkeys(self._contents, 0)
        for row, plan in enumerate(self._plans):
            for node, rate in plan.items() if (weight := self._tableau.price(row)) else ():
                rates[node] = simplify(rates[node] + weight * rate)
        return rates

    def _best_plan(self, prices: Sequence[Quantity]) -> tuple[Plan, Quantity]:
        reduction, contents = self.reduction, self._contents
        scale = lcm(*(price.denominator for price in prices))
        weights = [scale, *(-scale_up(price, scale) for price in prices)]
        worth = {node: sum(map(mul, weights, own)) for node, own in contents.items()}
        graph = replace(reduction.graph, room=list(reduction.graph.capacity), scans=0, moves=0)
        demands = [0] * len(graph.arcs)
        demands[graph.sink] = sum(graph.capacity)
        for edge in reduction.supply_edges.values():
            graph.room[2 * edge] = 0
        routing, given = InTurn(graph, demands), {}
        for node in sorted((n for n in worth if worth[n] > 0), key=lambda n: -worth[n]):
            most = graph.capacity[2 * reduction.supply_edges[node]]
            if amount := sum(amount for _, amount in routing.send(node, most)):
                given[node] = amount
        reduction.graph.scans += graph.scans
        reduction.graph.moves += graph.moves
        self.budget.spend(len(graph.heads) + graph.scans + graph.moves)
        self.budget.spend(len(contents) * len(weights), scale * self._unit)
        total = sum(worth[node] * amount for node, amount in given.items())
        plan = {node: reduction.quantity(amount) for node, amount in given.items()}
        return plan, scale_down(total, scale * self._unit * reduction.scale)

    def _add(self, plan: Plan, *, rented: bool) -> None:
        scale, tableau = self.reduction.scale, self._tableau
        amounts = [scale_up(rate, scale) for rate in plan.values()]
        columns = zip(*(self._contents[node] for node in plan), strict=True)
        held, *loads = (
            scale_down(-sum(map(mul, amounts, column)), scale * self._unit) for column in columns
        )
        tableau.add_row([-rented, *loads], held)
        self._plans.append(plan)
        for _ in tableau.optimise(self.budget):
            self.pivots += 1


def _with_unlimited_route(inlet: Part) -> list[int]:
    """The sources from which any amount can get to the separator and through it."""
    network = inlet.network
    reduction = inlet.reduction({})
    settle_capacities(reduction)  # It closes self-loops, which would bridge a split node.
    graph, unlimited = reduction.graph, [0] * len(reduction.graph.heads)
    for arc in reduction.unlimited_arcs:
        unlimited[arc] = 1
    distance, _ = distances_to(graph, [graph.sink], unlimited)
    return [
        node
        for node in network.source_nodes
        if network.node(node).supply is None and distance[node] < len(distance)
    ]
