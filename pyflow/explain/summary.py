"""A solution in words, for the command's report, the page and the last step of a trace."""

from collections.abc import Iterable, Iterator

from pyflow.base import words
from pyflow.base.exact import Capacity, simplify
from pyflow.base.words import counted, listed, readable, route
from pyflow.explain.bottleneck import bottleneck, forced_back
from pyflow.network import Network, NodeId
from pyflow.solution import Cut, Infeasibility, Loops, Solution, Walk
from pyflow.trace import Path


def summary(network: Network, solution: Solution) -> list[str]:
    """The answer in a few sentences: the value first, then what limits it."""
    return [headline(network, solution), *explanation(network, solution)]


def explanation(network: Network, solution: Solution) -> list[str]:
    """The sentences that follow the headline."""
    if solution.value is None:
        return []
    sentences = [
        _contents(network, solution),
        _losses(network, solution),
        _bottleneck(network, solution),
        _shortfall(network, solution),
        *_left_aside(network, solution),
    ]
    return list(filter(None, sentences))


def closing_sentence(network: Network, solution: Solution) -> str:
    """The answer in one sentence."""
    opening = headline(network, solution)
    if solution.commodities or _is_cheapest(network, solution) or solution.cut is None:
        return opening
    parts = cut_parts(network, solution.cut)
    if not parts:
        return opening
    back = _less_forced_back(network, solution.cut)
    return f"{opening[:-1]}, since no more can pass {listed(parts)}{back}."


def loops_sentence(network: Network, loops: Loops) -> str:
    """What loop removal found."""
    if not loops.count:
        return "No flow goes round a loop."
    flow = measured(network, loops.flow)
    return f"Removing {counted(loops.count, 'loop')} took {flow} off the edges in all."


def evidence(network: Network, solution: Solution) -> Path | None:
    """The nodes and edges to highlight as the answer's proof, where that is not a cut."""
    if solution.infeasible:
        return Path([network.node_number(node) for node in solution.infeasible.nodes])
    if solution.flows is not None:
        limits, flows = None if solution.cut else bottleneck(network, solution), solution.flows
        if limits is None:
            return None
        return Path(
            list(map(network.node_number, [*limits.nodes, *limits.supplies, *limits.demands])),
            [(edge, 1 if flows[edge] > 0 else -1) for edge in limits.edges],
        )
    nodes: list[int] = []
    edges: list[tuple[int, int]] = []
    for walk in filter(None, (solution.cycle, solution.path)):
        stops = [network.node_number(node) for node in walk.nodes]
        steps = zip(stops, walk.edges, strict=False)
        nodes += stops
        edges += [(edge, 1 if network.ends(edge)[0] == node else -1) for node, edge in steps]
    return Path(nodes, edges) if nodes else None


def headline(network: Network, solution: Solution) -> str:
    """The value in a sentence, or the reason why there is none."""
    if solution.infeasible:
        return _infeasible(network, solution.infeasible)
    if solution.value is None:
        return _unbounded(network, solution)
    value = measured(network, solution.value)
    if solution.commodities and network.maximize:
        most = measured(network, solution.commodities[network.maximize])
        return f"The most {network.maximize} that can arrive is {most}, in a flow of {value}."
    sinks = _terminals(network, network.sinks, "sink")
    if network.edge_fields.gain:
        return f"The most that can arrive at {sinks} is {value}."
    cost = f", at a least cost of {readable(solution.cost or 0)}" * _is_cheapest(network, solution)
    sources = _terminals(network, network.sources, "source")
    return f"The maximum flow from {sources} to {sinks} is {value}{cost}."


def _is_cheapest(network: Network, solution: Solution) -> bool:
    return solution.cost is not None and bool(network.edge_fields.cost)


def _unbounded(network: Network, solution: Solution) -> str:
    path, cycle = _walked(network, solution.path), _walked(network, solution.cycle)
    if solution.cycle is None:
        return f"The flow is unbounded: nothing limits the path {path}."
    if solution.path is None:
        return f"The cost is unbounded: nothing limits the cycle {cycle}, whose cost is negative."
    way_out = f" or the path {path}" if solution.path.edges else ""
    return (
        f"The flow is unbounded: the cycle {cycle} multiplies it, "
        f"and nothing limits that cycle{way_out}."
    )


def _infeasible(network: Network, proof: Infeasibility) -> str:
    nodes = listed([words.node(_name(network, node)) for node in proof.nodes])
    together = " together" if len(proof.nodes) > 1 else ""
    must, can = ("take in", "pass on") if proof.kind == "surplus" else ("send out", "get")
    priced = bool(together and network.edge_fields.gain)
    weighed = ", counting each unit at its node's price" * priced
    return (
        f"No flow meets the minimums: {nodes}{together} must {must} "
        f"{measured(network, proof.required)} and can {can} only "
        f"{measured(network, proof.possible)}{weighed}."
    )


def _contents(network: Network, solution: Solution) -> str | None:
    amounts = (solution.commodities or {}).items()
    rest = [f"{measured(network, x)} of {n}" for n, x in amounts if x and n != network.maximize]
    return f"The rest is {listed(rest)}." if rest else None


def _losses(network: Network, solution: Solution) -> str | None:
    if not network.edge_fields.gain or not solution.value:
        return None
    given = simplify(sum(end.amount for end in solution.terminals if end.role == "source"))
    if not (lost := given - solution.value):
        return None
    givers = "The source gives" if len(network.sources) == 1 else "The sources give"
    change = f"{measured(network, max(lost, -lost))} is {'gained' if lost < 0 else 'lost'}"
    return f"{givers} {measured(network, given)}, so {change} on the way."


def _bottleneck(network: Network, solution: Solution) -> str | None:
    cut = bottleneck(network, solution)
    if cut is None:
        return None
    parts = cut_parts(network, cut)
    if not parts:
        return "No route leads from a source to a sink." if solution.cut else None
    ends = solution.terminals
    if len(parts) == len(cut.demands) and solution.commodity_prices is None:
        every = all(end.short == 0 for end in ends if end.role == "sink")
        which = "every demand" if every else "every demand that it can reach"
        return f"The network is not the limit: {which} is met."
    if len(parts) == len(cut.supplies) == len(network.sources):
        return "The network is not the limit: every source gives all that it has."
    return f"The bottleneck is {listed(parts)}{_less_forced_back(network, cut)}."


def _less_forced_back(network: Network, cut: Cut) -> str:
    back = list(map(network.edge_name, forced_back(network, cut)))
    return f", less what {listed(back, 4)} must carry back across it" if back else ""


def _shortfall(network: Network, solution: Solution) -> str | None:
    short = [
        f"{words.node(_name(network, sink.id))} by {measured(network, sink.short)}"
        for sink in solution.terminals
        if sink.role == "sink" and sink.short
    ]
    return f"Demand is not met: it falls short at {listed(short)}." if short else None


def _left_aside(network: Network, solution: Solution) -> Iterator[str]:
    """The fields that play no part in this answer, and what would bring them in."""
    if network.edge_fields.cost and solution.cost is None:
        plain = solution.prices is None
        yield f"Costs are left aside{'; the method min-cost finds the cheapest flow' * plain}."
    if not network.maximize and any(x.mix or x.commodity for x in network.node_fields.values()):
        yield "Mixes and commodities are left aside, since no commodity is set to maximize."


def cut_parts(network: Network, cut: Cut) -> list[str]:
    """The name of each edge and each limit of a node that a cut passes through."""
    limits = (("capacity", cut.nodes), ("supply", cut.supplies), ("demand", cut.demands))
    return [
        *map(network.edge_name, cut.edges),
        *(f"the {kind} of {_name(network, node)}" for kind, nodes in limits for node in nodes),
    ]


def _terminals(network: Network, ids: tuple[NodeId, ...], role: str) -> str:
    return _name(network, ids[0]) if len(ids) == 1 else counted(len(ids), role)


def _walked(network: Network, walk: Walk | None) -> str:
    nodes: Iterable[NodeId] = walk.nodes if walk else ()
    return route([_name(network, node) for node in nodes])


def _name(network: Network, node_id: NodeId) -> str:
    return network.node_name(network.node_number(node_id))


def measured(network: Network, amount: Capacity) -> str:
    """An amount with the network's unit, for a sentence."""
    return f"{readable(amount)} {network.unit}" if network.unit else readable(amount)
