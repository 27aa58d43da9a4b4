"""Who loses supply in an outage and why, and the proof of what the outage leaves.

Nothing here depends on which maximum flow is held. It rests on the open routes, on the two sides
that all minimum cuts share, and on the fair shares.
"""

from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from pyflow.base.exact import UNLIMITED, Capacity, Quantity
from pyflow.certificate import verify
from pyflow.errors import VerificationError
from pyflow.methods.search import breadth_first
from pyflow.problems.maxima.cuts import MinimumCuts
from pyflow.problems.maxima.terminals import Terminals
from pyflow.whatif.live.reoptimisers import LocalRepair, Reoptimiser, Value, value_of

# No route is left to a sink; the routes from sources with some to spare are full; the sources
# within reach have too little; or no flow meets the lower bounds.
Cause: TypeAlias = Literal["cut off", "overload", "supply", "minimums"]


class Outage(NamedTuple):
    """What is down at one time, and what that leaves.

    Attributes:
        edges: The positions of the edges that are down.
        nodes: The positions, in `network.nodes`, of the nodes that are down.
        value: The maximum flow then, or `None` if the lower bounds cannot be met.
    """

    edges: tuple[int, ...]
    nodes: tuple[int, ...]
    value: Value


class Harm(NamedTuple):
    """What an outage does to the sinks, which go by number."""

    causes: tuple[Cause, ...] = ()
    cut_off: tuple[int, ...] = ()
    # Those that were sure of their demand and no longer are, or whose fair share falls.
    short: tuple[int, ...] = ()
    # Whether `short` is one sink that has no other to pass the loss to.
    is_certain: bool = False


class Inquiry:
    """Looks into outages one by one. It takes over a reoptimiser in which nothing has failed."""

    def __init__(self, reoptimiser: Reoptimiser) -> None:
        self._reoptimiser, self._state = reoptimiser, reoptimiser.state
        network = self._network = reoptimiser.state.base
        self.intact = reoptimiser.value
        self._sinks = {n for n in network.sink_nodes if network.node(n).demand != 0}
        self._shut = {n for n, node in network.node_fields.items() if node.capacity == 0}
        self._shut -= self._state.sources | self._state.sinks
        self._closed: set[int] = set()
        self._cuts: MinimumCuts | None = None
        is_local = isinstance(reoptimiser, LocalRepair)
        # Gains and a separator leave no minimum cut to tell who goes short.
        self.has_cuts = not network.edge_fields.gain and network.separator is None
        # With one source and one sink, the value tells all.
        self.is_simple = is_local and len(network.source_nodes) == len(network.sink_nodes) == 1
        self._had: dict[int, Quantity] = {}
        self._were_short: set[int] = set()
        if self.intact and not isinstance(self.intact, float) and not self.is_simple:
            self._sinks &= self._reach(self._giving())
            if self.has_cuts:
                self._were_short = self._can_go_short()
                demands = {sink: network.node(sink).demand or 0 for sink in self._sinks}
                self._had = self._fair() if self._were_short else demands
        # Whether `harm` costs about as much as a solve, rather than a few searches.
        self.is_slow = not is_local or (bool(self._were_short) and len(network.sink_nodes) > 1)

    def check(self, outage: Outage) -> None:
        """Have the checker prove the outage's value, on the network with that outage."""
        self._enter(outage)
        # A repair may leave loops, which do not bear on the value.
        solution = replace(self._reoptimiser.solution(), loops=None)
        verify(self._state.network(), solution)
        if value_of(solution) != outage.value:
            raise VerificationError(
                f"without the edges {list(outage.edges)} and the nodes "
                f"{[self._network.ids[node] for node in outage.nodes]} the maximum flow is "
                f"{value_of(solution)}, not {outage.value}"
            )

    def harm(self, outage: Outage) -> Harm:
        """Who loses by the outage. Nobody does unless it lowers a finite maximum."""
        if outage.value is None:
            return Harm(() if self.intact is None else ("minimums",))
        if self.intact in (None, UNLIMITED) or outage.value >= (self.intact or 0):
            return Harm()
        if self.is_simple:
            sink = self._network.sink_nodes
            return Harm(("overload",), (), sink, True) if outage.value else Harm(("cut off",), sink)
        self._enter(outage)
        exposed = self._can_go_short() if self.has_cuts else self._sinks
        upstream = self._reach(exposed, backward=1)
        cut_off = exposed - self._reach(self._giving() & upstream, among=upstream)
        short = exposed - cut_off if self.has_cuts else set()
        is_certain = len(short) == 1
        if already := short & self._were_short:
            fair = self._fair()
            short -= {sink for sink in already if fair[sink] >= self._had[sink]}
        causes: list[Cause] = ["cut off"] if cut_off else []
        causes += self._why_short(short) if short else ()
        return Harm(tuple(causes), tuple(sorted(cut_off)), tuple(sorted(short)), is_certain)

    def _why_short(self, short: set[int]) -> list[Cause]:
        upstream = self._reach(short, backward=1)
        sources = self._giving() & upstream
        crowded = short & self._reach(sources & self._can_spare(), among=upstream)
        causes: list[Cause] = ["overload"] if crowded else []
        return causes + (["supply"] if crowded != short or self._have_too_little(sources) else [])

    def _have_too_little(self, sources: set[int]) -> bool:
        """Whether the sinks that depend on these sources had more than they could give at all."""
        limits = [self._network.node(source).supply for source in sources]
        supply: Capacity = UNLIMITED if None in limits else sum(filter(None, limits))
        if supply >= (self.intact or 0):
            return False
        dependent = self._reach(sources) - self._reach(self._giving() - sources)
        return supply < sum(self._had.get(sink, 0) for sink in dependent)

    def _enter(self, outage: Outage) -> None:
        edges, nodes = self._state.fail_only(set(outage.edges), set(outage.nodes))
        if edges or nodes:
            self._reoptimiser.update(edges, nodes)
            self._closed = {*outage.edges, *self._state.edges_at(outage.nodes)}
            self._cuts = None

    def _minimum_cuts(self) -> MinimumCuts:
        self._cuts = self._cuts or MinimumCuts(self._state.network(), self._reoptimiser.solution())
        return self._cuts

    def _can_go_short(self) -> set[int]:
        """The sinks on the sink side of every minimum cut."""
        if not isinstance(self._reoptimiser, LocalRepair):
            far = self._minimum_cuts().far
            return {sink for sink in self._sinks if far[sink]}
        graph = self._reoptimiser.plain.graph
        opposite = graph.room[:]
        opposite[::2], opposite[1::2] = graph.room[1::2], graph.room[::2]
        return self._sinks.intersection(breadth_first(graph, [graph.sink], room=opposite))

    def _can_spare(self) -> set[int]:
        """The sources on the source side of every minimum cut."""
        if not isinstance(self._reoptimiser, LocalRepair):
            near = self._minimum_cuts().near
            return {source for source in self._state.sources if near[source]}
        graph = self._reoptimiser.plain.graph
        return self._state.sources.intersection(breadth_first(graph, [graph.source]))

    def _fair(self) -> dict[int, Quantity]:
        value, sinks = self._reoptimiser.value, self._network.sink_nodes
        if len(sinks) == 1 and not isinstance(value, float):
            return {sinks[0]: value or 0}
        return Terminals(self._minimum_cuts()).fair()[0]

    def _giving(self) -> set[int]:
        return self._stocked - self._state.failed_nodes

    @cached_property
    def _stocked(self) -> set[int]:
        return {source for source in self._state.sources if self._network.node(source).supply != 0}

    @cached_property
    def _open(self) -> list[bool]:
        """By arc, whether flow can take it while nothing has failed."""
        network = self._network
        limits = (
            (most, network.edge_fields.reverse.get(edge, 0))
            for edge, most in enumerate(network.capacities)
        )
        return [bool(most) for both in limits for most in both]

    def _reach(
        self, starts: Iterable[int], *, backward: int = 0, among: Collection[int] | None = None
    ) -> set[int]:
        """The nodes that open routes lead to from `starts` or, `backward`, that lead to them."""
        heads, arcs, is_open = self._network.heads, self._network.arcs, self._open
        closed, shut = self._closed, self._shut
        queue = list(starts)
        seen = set(queue)
        for node in queue:
            for arc in arcs[node]:
                head = heads[arc]
                if head in seen or not is_open[arc ^ backward] or arc >> 1 in closed:
                    continue
                if head not in shut and (among is None or head in among):
                    seen.add(head)
                    queue.append(head)
        return seen
