"""Simplex mass balancing (Ursani et al. 2015, procedure 3): mixtures that meet at a separator.

Maximum flows in the sub-networks give a linear programme for the sources' rates. As published it
limits each source and all sources together, but no group that shares a bottleneck. So when its
rates cannot be routed, the minimum cut names such groups; each gets a row, and the simplex goes on.
No row comes twice and there are finitely many cuts, so this ends.

That takes a maximum flow for each source, and can take very many rows. Where either is too much,
`pricing` finds the rates instead.
"""

import math
from collections.abc import Iterator, Mapping
from functools import cached_property

from pyflow.base import words
from pyflow.base.exact import Quantity, scale_down, scale_up, simplify
from pyflow.methods import METHODS
from pyflow.methods.loop_removal import remove_loops
from pyflow.methods.search import breadth_first
from pyflow.problems.mixtures import commodities_in, shares_of, sources_by_edges
from pyflow.problems.plain import Request
from pyflow.problems.separator.narration import Narration
from pyflow.problems.separator.pricing import Pricing, budget_for_separator
from pyflow.problems.separator.pricing_narration import PricingNarration
from pyflow.problems.separator.programme import Limit, Programme
from pyflow.problems.separator.subnetworks import Part, Routed, divide
from pyflow.problems.shared.prices import attach_prices, tolls
from pyflow.problems.shared.terminals import terminals_of
from pyflow.solution import Solution, Walk

# The published method is followed up to this many sources times edges, and this much work in all.
MOST_SOURCES_BY_EDGES = 100_000
MOST_WORK_ON_ROWS = 10_000_000
# Setting up a part and reading its answer costs about this many steps for each edge.
_STEPS_TO_SET_UP = 10


def solve_separator(request: Request) -> Solution:
    """The rates and flows that bring the most of one commodity out of the separator."""
    plant = Plant(request)
    if by_rows := sources_by_edges(request.network) <= MOST_SOURCES_BY_EDGES:
        plant.measure_sources()
    plant.measure_commodities()
    source = (plant.programme if by_rows else plant.pricing).unlimited_source()
    reason = "It solves the sub-networks, and the simplex method chooses the rates."
    if source is not None:
        solution = Solution("unbounded", path=plant.unlimited_path(source))
    else:
        if (chosen := plant.choose_by_rows() if by_rows else None) is None:
            chosen = plant.choose_by_prices()
            reason = "It solves the sub-networks, and prices on the outlets choose the rates."
        mixture, charges = chosen
        solution = plant.join(mixture, plant.route_commodities(mixture), charges)
        if not request.keep_loops:
            _remove_loops(request, solution)
    solution.method, solution.counts = plant.method.name, plant.counts
    solution.reason = reason
    return solution


def _remove_loops(request: Request, solution: Solution) -> None:
    network, flows = request.network, solution.flows or []
    scale = math.lcm(network.scale, *{flow.denominator for flow in flows})
    scaled = [scale_up(flow, scale) for flow in flows]
    by_balancing = request.method.name in ("auto", "mbt")
    solution.loops = remove_loops(
        network, scaled, scale, request.recorder, by_balancing=by_balancing
    )
    solution.flows = [scale_down(flow, scale) for flow in scaled]


class Plant:
    """The two sides of the separator, and the programme that links them."""

    def __init__(self, request: Request, *, adds_rows: bool = True) -> None:
        self.network = network = request.network
        self.method = METHODS["mbt"] if request.method.name == "auto" else request.method
        self.separator = network.node_number(str(network.separator))
        self.programme = Programme(shares_of(network, network.maximize))
        self.narration: Narration | None = None
        if request.recorder:
            self.narration = Narration(request.recorder, self.programme, adds_rows=adds_rows)
        self.commodity_rows: dict[str, int] = {}
        self.counts = {"edge_traversals": 0, "edge_updates": 0, "pivots": 0, "added_rows": 0}
        self.budget = budget_for_separator()
        self.inlet, self.outlets = divide(network, self.separator)

    @cached_property
    def pricing(self) -> Pricing:
        """The other way to the rates. The commodities must have been measured."""
        outlets = [self.programme.limits[row] for row in self.commodity_rows.values()]
        return Pricing(self.inlet, self.programme.shares, outlets, self.budget)

    def route(
        self, part: Part, supplies: Mapping[int, Quantity | None], *, keep_loops: bool = False
    ) -> Routed:
        """A maximum flow in one part. A flow that is to be joined keeps its loops until then."""
        routed = part.route(self.method, supplies, keep_loops=keep_loops)
        for name, count in routed.solution.counts.items():
            self.counts[name] = self.counts.get(name, 0) + count
        return routed

    def measure_sources(self) -> None:
        """One row from the maximum flow of all sources, and one from that of each alone."""
        network = self.network
        supplies = {node: network.node(node).supply for node in network.source_nodes}
        groups = [("all sources", supplies)] if len(supplies) > 1 else []
        groups += [(network.node_name(node), {node: most}) for node, most in supplies.items()]
        for name, group in groups:
            found = self.route(self.inlet, group).solution
            if found.value is not None:
                self.programme.add(Limit(name, dict.fromkeys(group, 1), found.value))
            if self.narration:
                self.narration.tell_sources(self.inlet, list(group), found)

    def measure_commodities(self) -> None:
        """One row from the maximum flow of each commodity's network."""
        for name, part in self.outlets.items():
            found = self.route(part, {self.separator: None}).solution
            shares = {node: x for node, x in shares_of(self.network, name).items() if x}
            if found.value is not None and shares:
                self.commodity_rows[name] = self.programme.add(Limit(name, shares, found.value))
            if self.narration:
                self.narration.tell_commodity(part, name, found)

    def unlimited_path(self, source: int) -> Walk:
        """From a source that no row limits, through the separator, to a sink of interest."""
        outlet = self.outlets[self.network.maximize or ""]
        first = self.route(self.inlet, {source: None}).solution.path
        second = self.route(outlet, {self.separator: None}).solution.path
        assert first is not None
        assert second is not None
        return Walk(first.nodes + second.nodes[1:], first.edges + second.edges)

    def choose_by_rows(self) -> tuple[Routed, dict[str, Quantity]] | None:
        """The mixture and the outlets' prices, from adding rows until the rates can be routed.

        It is `None` if that takes too much work.
        """
        programme, narration = self.programme, self.narration
        if narration:
            narration.tell_programme()
        while tried := self.try_rates(MOST_WORK_ON_ROWS):
            rates, routed = tried
            if routed.amounts("source") == rates:
                price = programme.tableau.price
                return routed, {name: price(row) for name, row in self.commodity_rows.items()}
            for limit, nodes in self.overdrawn_groups(routed, rates):
                programme.add(limit)
                self.counts["added_rows"] += 1
                if narration:
                    narration.tell_added(limit, rates, nodes, routed.solution)
            if narration:
                narration.tell_emptied()
        return None

    def choose_by_prices(self) -> tuple[Routed, dict[str, Quantity]]:
        """The mixture and the outlets' prices, from the best blend of plans."""
        pricing = self.pricing
        narration = PricingNarration(self.narration, pricing) if self.narration else None
        for held in pricing.improve():
            self.counts["plans"] = self.counts.get("plans", 0) + 1
            if narration:
                narration.tell_plan(held)
        for name, count in (pricing.reduction.graph.counts() | {"pivots": pricing.pivots}).items():
            self.counts[name] += count
        rates = pricing.rates()
        routed = self.route(self.inlet, rates, keep_loops=True)
        if narration:
            narration.tell_blend(rates, routed.solution)
        return routed, dict(zip(self.commodity_rows, pricing.prices(), strict=True))

    def try_rates(self, most_work: int) -> tuple[dict[int, Quantity], Routed] | None:
        """Solve the programme as it stands, and route as much of its rates as fits.

        It gives up once the work in all has passed `most_work`.
        """
        programme, narration = self.programme, self.narration
        for row, column in programme.tableau.optimise(self.budget):
            if self.budget.spent > most_work:
                return None
            self.counts["pivots"] += 1
            if narration:
                narration.tell_pivot(row, column)
        rates = programme.rates()
        routed = self.route(self.inlet, rates, keep_loops=True)
        self.budget.spend(_STEPS_TO_SET_UP * len(self.network.capacities))
        self.budget.spend(routed.solution.counts["edge_traversals"])
        if narration:
            narration.tell_optimum()
            narration.tell_routed(routed.solution)
        return rates, routed

    def overdrawn_groups(
        self, routed: Routed, rates: Mapping[int, Quantity]
    ) -> Iterator[tuple[Limit, set[int]]]:
        """A new row, with its nodes, for each group of sources whose rates could not be routed.

        A group is a connected piece of the minimum cut's source side. What it gave is its limit.
        """
        graph, given = routed.reduction.graph, routed.amounts("source")
        room = routed.reduction.open_room()
        near = breadth_first(graph, [graph.source], room=room)
        del near[graph.source]
        linked = [
            int(head in near and bool(room[arc] or room[arc ^ 1]))
            for arc, head in enumerate(graph.heads)
        ]
        placed: set[int] = set()
        for source, rate in rates.items():
            if given[source] < rate and source not in placed:
                piece = set(breadth_first(graph, [source], room=linked))
                placed |= piece
                group = [node for node in rates if node in piece]
                name = words.listed(list(map(self.network.node_name, group)), 3)
                most = simplify(sum(given[node] for node in group))
                yield Limit(name, dict.fromkeys(group, 1), most), piece

    def route_commodities(self, mixture: Routed) -> dict[str, Routed]:
        """Send each commodity of the mixture on to its sinks."""
        amounts = commodities_in(self.network, mixture.amounts("source"))
        routed = {}
        for name, part in self.outlets.items():
            routed[name] = self.route(part, {self.separator: amounts.get(name, 0)}, keep_loops=True)
            if self.narration:
                self.narration.tell_delivered(name, routed[name].solution)
        return routed

    def joined_flows(self, mixture: Routed, commodities: Mapping[str, Routed]) -> list[Quantity]:
        """The flows of all the parts together."""
        parts = [mixture, *commodities.values()]
        return list(map(sum, zip(*(part.solution.flows or () for part in parts), strict=True)))

    def join(
        self, mixture: Routed, commodities: Mapping[str, Routed], charges: Mapping[str, Quantity]
    ) -> Solution:
        """The parts as one flow, with the prices that prove it."""
        network, rates = self.network, mixture.amounts("source")
        taken = {n: x for part in commodities.values() for n, x in part.amounts("sink").items()}
        solution = Solution(
            "optimal",
            value=mixture.solution.value,
            flows=self.joined_flows(mixture, commodities),
            terminals=terminals_of(network, rates, taken),
            commodities=commodities_in(network, rates),
        )
        self._price(solution, mixture, commodities, {n: charges.get(n, 0) for n in self.outlets})
        return solution

    def _price(
        self,
        solution: Solution,
        mixture: Routed,
        commodities: Mapping[str, Routed],
        charges: dict[str, Quantity],
    ) -> None:
        """Attach the dual values.

        A commodity's price is the dual value of its row. A unit from a source is worth its share
        of the commodity to maximise, less the prices of all that it holds.
        """
        network, offers = self.network, {}
        for number, rate in mixture.amounts("source").items():
            node = network.node(number)
            if rate != node.supply:
                charged = sum(x * charges.get(name, 0) for name, x in (node.mix or {}).items())
                offers[number] = simplify(self.programme.shares[number] - charged)
        found = tolls(mixture.reduction, offers)
        attach_prices(solution, mixture.reduction, found, falling=True)
        prices, capacity_prices = solution.prices or {}, solution.capacity_prices or {}
        # The separator is a sink in that part, so a toll on it is the price of its own capacity.
        if found[self.separator]:
            capacity_prices[network.ids[self.separator]] = found[self.separator]
        for name, routed in commodities.items():
            found = tolls(routed.reduction, {self.separator: charges[name]})
            attach_prices(routed.solution, routed.reduction, found, falling=True)
            prices |= {node: toll for node, toll in (routed.solution.prices or {}).items() if toll}
            capacity_prices |= routed.solution.capacity_prices or {}
        prices[network.ids[self.separator]] = 0
        solution.prices, solution.capacity_prices = prices, capacity_prices
        solution.commodity_prices = charges
