"""The flows that a network's edges state: read them, check them, and start a method from them."""

import math
from collections.abc import Sequence
from dataclasses import replace

from pyflow.base import words
from pyflow.base.exact import Quantity, scale_up, simplify, to_text
from pyflow.base.limits import MAX_DENOMINATOR_DIGITS
from pyflow.base.words import figure
from pyflow.errors import ErrorCode, InputError, quote
from pyflow.explain.narrator import Narrator
from pyflow.network import Network
from pyflow.problems.shared.reduce import limited_nodes
from pyflow.reduction import Reduction
from pyflow.trace import Step


def given_flows(network: Network, purpose: str) -> list[Quantity]:
    """Each edge's `flow`, or 0. Refuses a network with none, or with one outside its limits."""
    fields = network.edge_fields
    if not fields.flow:
        raise InputError(
            f'no edge has a flow to {purpose}; add a "flow" field or column',
            code="missing",
            field="flow",
        )
    flows = [fields.flow.get(edge, 0) for edge in range(len(network.capacities))]
    for edge, flow in enumerate(flows):
        least = fields.min.get(edge, -fields.reverse.get(edge, 0))
        if not least <= flow <= network.capacities[edge]:
            raise InputError(
                f"edges[{edge}] ({network.edge_name(edge)}): the flow {figure(flow)} is outside "
                f"its limits of {to_text(least) if least != -math.inf else '-∞'} to "
                f"{figure(network.capacities[edge])}",
                code="out-of-range",
                field=f"edges[{edge}].flow",
            )
    return flows


def common_scale(network: Network, flows: Sequence[Quantity]) -> int:
    """The least factor that makes both the network's quantities and these flows whole."""
    scale, largest = network.scale, 10**MAX_DENOMINATOR_DIGITS
    for denominator in {flow.denominator for flow in flows}:
        scale = math.lcm(scale, denominator)
        if scale >= largest:
            raise InputError(
                f"the common denominator of the flows passes {MAX_DENOMINATOR_DIGITS} digits",
                code="too-large",
                field="flow",
            )
    return scale


def feasible_start(network: Network) -> tuple[Network, list[Quantity]]:
    """The given flows, once they are known to be feasible, and the network at a scale for them."""
    flows = given_flows(network, "start from")
    arriving, leaving = _totals(network, flows)
    capacities = limited_nodes(network)
    sources, sinks = set(network.source_nodes), set(network.sink_nodes)
    for number, (inflow, outflow) in enumerate(zip(arriving, leaving, strict=True)):
        node, net = network.node(number), simplify(outflow - inflow)
        code: ErrorCode = "out-of-range"
        if net and number not in (sources if net > 0 else sinks):
            code, fault = "conflict", f"takes in {figure(inflow)} and passes on {figure(outflow)}"
        elif node.supply is not None and net > node.supply:
            fault = f"gives {figure(net)}, and its supply is {figure(node.supply)}"
        elif node.demand is not None and -net > node.demand:
            fault = f"takes {figure(-net)}, and its demand is {figure(node.demand)}"
        elif inflow > capacities.get(number, inflow):
            fault = f"takes in {figure(inflow)}, and its capacity is {figure(capacities[number])}"
        else:
            continue
        raise InputError(
            f"the given flows are not feasible: node {quote(node.id)} {fault}",
            code=code,
            field="flow",
        )
    return replace(network, scale=common_scale(network, flows)), flows


def passes_a_terminal(network: Network, flows: Sequence[Quantity]) -> bool:
    """Whether flow enters a source or leaves a sink, which only joined terminals allow."""
    arriving, leaving = _totals(network, flows)
    return any(arriving[n] for n in network.source_nodes) or any(
        leaving[n] for n in network.sink_nodes
    )


def put_on_graph(
    reduction: Reduction, flows: Sequence[Quantity], narrator: Narrator | None
) -> None:
    """Put feasible flows on an empty graph, and make them the start of the trace."""
    network, graph, scale = reduction.network, reduction.graph, reduction.scale
    # The graph has no room on a self-loop, so what is above its minimum comes off.
    idle = {e: flows[e] - network.edge_fields.min.get(e, 0) for e in network.self_loops}
    kept = [flow - idle.get(edge, 0) for edge, flow in enumerate(flows)]
    arriving, leaving = _totals(network, kept)
    amounts = {edge: flow for edge, flow in enumerate(kept) if flow}
    for twin, edge in reduction.twins.items():
        amounts[edge], amounts[twin] = max(kept[edge], 0), max(-kept[edge], 0)
    amounts |= {edge: arriving[node] for node, edge in reduction.through_edges.items()}
    amounts |= {e: max(leaving[n] - arriving[n], 0) for n, e in reduction.supply_edges.items()}
    amounts |= {e: max(arriving[n] - leaving[n], 0) for n, e in reduction.demand_edges.items()}
    for edge, amount in amounts.items():
        above = scale_up(amount, scale) - reduction.floors.get(edge, 0)
        graph.room[2 * edge] -= above
        graph.room[2 * edge + 1] += above
    if narrator:
        narrator.recorder.trace.initial = list(flows)
        text = f"Start from the given flows, which bring {narrator.amount(graph.value())} to "
        step = Step("start", f"{text}{narrator.name(graph.sink)}.")
        step.changes = [(edge, simplify(-amount)) for edge, amount in idle.items() if amount]
        if step.changes:
            loops = words.listed([network.edge_name(edge) for edge, _ in step.changes])
            step.detail = [f"What only goes round {loops} comes off."]
        narrator.recorder.add(step)


def _totals(network: Network, flows: Sequence[Quantity]) -> tuple[list[Quantity], list[Quantity]]:
    """Each node's inflow and outflow."""
    arriving: list[Quantity] = [0] * len(network.ids)
    leaving = list(arriving)
    for edge, flow in enumerate(flows):
        if flow:
            tail, head = network.ends(edge)[:: 1 if flow > 0 else -1]
            leaving[tail] += max(flow, -flow)
            arriving[head] += max(flow, -flow)
    return arriving, leaving
