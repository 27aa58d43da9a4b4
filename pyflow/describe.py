"""A solution in words, for the command's report, the page and the last step of a trace."""

from collections.abc import Iterable

from pyflow.exact import Quantity
from pyflow.network import Network, NodeId
from pyflow.solution import Cut, Infeasibility, Loops, Solution, Walk
from pyflow.trace import Path
from pyflow.words import counted, figure, listed, route


def summary(network: Network, solution: Solution) -> list[str]:
    """The answer in a few sentences: the value first, then what limits it."""
    sentences = [_headline(network, solution)]
    if solution.cut:
        sentences.append(_bottleneck(network, solution.cut))
    if solution.commodities:
        amounts = [f"{_measured(network, x)} of {name}" for name, x in solution.commodities.items()]
        sentences.append(f"It holds {listed(amounts)}.")
    if solution.cost is not None:
        sentences.append(f"The least that it can cost is {figure(solution.cost)}.")
    short = [
        f"{_name(network, sink.id)} by {_measured(network, sink.short)}"
        for sink in solution.terminals
        if sink.role == "sink" and sink.short
    ]
    if short:
        sentences.append(f"Demand is not met: it falls short at {listed(short)}.")
    return sentences


def closing_sentence(network: Network, solution: Solution) -> str:
    """The answer in one sentence."""
    headline = _headline(network, solution)
    if solution.cut and not solution.commodities and (parts := _cut_parts(network, solution.cut)):
        return f"{headline[:-1]}, since no more can pass {listed(parts)}."
    return headline


def loops_sentence(network: Network, loops: Loops) -> str:
    """What loop removal found."""
    if not loops.count:
        return "No flow goes round a loop."
    flow = _measured(network, loops.flow)
    return f"Removing {counted(loops.count, 'loop')} took {flow} off the edges in all."


def evidence(network: Network, solution: Solution) -> Path | None:
    """What to light up to show that a network is unbounded or infeasible."""
    if solution.infeasible:
        return Path([network.node_number(node) for node in solution.infeasible.nodes])
    walk = solution.path or solution.cycle
    if walk is None:
        return None
    nodes = [network.node_number(node) for node in walk.nodes]
    steps = zip(nodes, walk.edges, strict=False)
    return Path(nodes, [(edge, 1 if network.ends(edge)[0] == node else -1) for node, edge in steps])


def _headline(network: Network, solution: Solution) -> str:
    if solution.infeasible:
        return _infeasible(network, solution.infeasible)
    if solution.value is None:
        return _unbounded(network, solution)
    value = _measured(network, solution.value)
    if solution.commodities and network.maximize:
        most = _measured(network, solution.commodities[network.maximize])
        return f"The most {network.maximize} that can arrive is {most}, in a flow of {value}."
    sources, sinks = (
        _terminals(network, network.sources, "source"),
        _terminals(network, network.sinks, "sink"),
    )
    return f"The maximum flow from {sources} to {sinks} is {value}."


def _unbounded(network: Network, solution: Solution) -> str:
    if solution.cycle is None:
        path = _walked(network, solution.path)
        return f"The flow is unbounded: nothing limits the path {path}."
    cycle = _walked(network, solution.cycle)
    if network.edge_fields.gain:
        return f"The flow is unbounded: the cycle {cycle} multiplies it without limit."
    return f"The cost is unbounded: nothing limits the cycle {cycle}, whose cost is negative."


def _infeasible(network: Network, proof: Infeasibility) -> str:
    nodes = listed([_name(network, node) for node in proof.nodes])
    together = " together" if len(proof.nodes) > 1 else ""
    must, can = ("take in", "pass on") if proof.kind == "surplus" else ("send out", "get")
    return (
        f"No flow meets the minimums: {nodes}{together} must {must} "
        f"{_measured(network, proof.required)} and can {can} only "
        f"{_measured(network, proof.possible)}."
    )


def _bottleneck(network: Network, cut: Cut) -> str:
    parts = _cut_parts(network, cut)
    if not parts:
        return "No route leads from a source to a sink."
    if len(parts) == len(cut.demands):
        return "The network is not the limit: every demand that it can reach is met."
    if len(parts) == len(cut.supplies):
        return "The network is not the limit: every source gives all that it has."
    return f"The bottleneck is {listed(parts)}."


def _cut_parts(network: Network, cut: Cut) -> list[str]:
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


def _measured(network: Network, amount: Quantity) -> str:
    return f"{figure(amount)} {network.unit}" if network.unit else figure(amount)
