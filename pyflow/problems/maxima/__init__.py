"""What holds for every maximum flow, worked out from the one that a method found."""

from collections.abc import Callable

from pyflow.base.garbage_collection import collector_paused
from pyflow.explain.bottleneck import bottleneck
from pyflow.explain.findings import Findings, Limits, Share, Shares, Shortage
from pyflow.network import Network, NodeId
from pyflow.problems.maxima.cuts import MinimumCuts
from pyflow.solution import Solution

# A terminal's range can take a search of the network. An answer works the ranges out unasked only
# while the terminals times the edges stay below this.
QUICK_SHARES = 5_000_000


@collector_paused()
def findings(
    network: Network,
    solution: Solution,
    *,
    shares: bool | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Findings:
    """The findings for an optimal solution. Without its `shares`, this takes linear time.

    By default the shares are worked out if that is quick.
    """
    if solution.cut is None:
        limits = _priced_limits(network, solution)
        stranded: dict[NodeId, Shortage] = dict.fromkeys(cut_off(network), "cut off")
        return Findings(limits, limits, limits, stranded, priced=True)
    cuts = MinimumCuts(network, solution)
    every, some, nearest = cuts.in_every(), cuts.in_some(), cuts.nearest()
    if shares is None:
        shares = len(solution.terminals) * len(network.capacities) <= QUICK_SHARES
    ranges = _shares(cuts, solution, progress) if shares else None
    return Findings(every, some, nearest, _short(cuts, ranges), ranges)


def _shares(
    cuts: MinimumCuts, solution: Solution, progress: Callable[[int, int], None] | None
) -> Shares:
    if len(solution.terminals) == 2:
        source, sink = ({end.id: Share(*[end.amount] * 3)} for end in solution.terminals)
        return Shares(
            sink, source, {n: Share(x, x, x) for n, x in (solution.commodities or {}).items()}
        )
    from pyflow.problems.maxima.terminals import Terminals  # Kept off the page's start-up path.

    return Terminals(cuts).shares(progress)


def _priced_limits(network: Network, solution: Solution) -> Limits:
    priced = bottleneck(network, solution)
    assert priced is not None, "an optimal solution has a cut or prices"
    nodes = [node for node in priced.nodes if network.node(network.node_number(node)).capacity]
    return Limits(priced.edges, nodes, priced.supplies, priced.demands)


def _short(cuts: MinimumCuts, shares: Shares | None) -> dict[NodeId, Shortage]:
    """A sink that can reach the joined sink has unmet demand, or can give way to one that has."""
    network = cuts.reduction.network
    sinks = [network.node(number) for number in network.sink_nodes if cuts.far[number]]
    wanting = {sink.id: sink.demand for sink in sinks if sink.demand}
    stranded = set(cut_off(network) if wanting else ())
    is_alone = len(wanting.keys() - stranded) == 1 and all(x.demand is not None for x in sinks)

    def kind(sink: NodeId) -> Shortage:
        if sink in stranded:
            return "cut off"
        is_sure = shares.sinks[sink].most < wanting[sink] if shares else is_alone
        return "always" if is_sure else "may"

    return {sink: kind(sink) for sink in wanting}


def cut_off(network: Network) -> list[NodeId]:
    """The sinks with a demand that no open route reaches from a source with anything to give."""
    terminals = {*network.source_nodes, *network.sink_nodes}
    shut = {n for n, node in network.node_fields.items() if node.capacity == 0} - terminals
    queue = [node for node in network.source_nodes if network.node(node).supply != 0]
    seen, reverse = {*queue, *shut}, network.edge_fields.reverse
    for node in queue:
        for arc in network.arcs[node]:
            is_open = arc >> 1 in reverse if arc & 1 else network.capacities[arc >> 1]
            if is_open and network.heads[arc] not in seen:
                seen.add(network.heads[arc])
                queue.append(network.heads[arc])
    sinks = (network.node(number) for number in network.sink_nodes if number not in seen)
    return [sink.id for sink in sinks if sink.demand]
