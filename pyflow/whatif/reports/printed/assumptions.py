"""What a report's figures take for granted, and what the model leaves out."""

from collections.abc import Iterator

from pyflow.base.words import counted, listed
from pyflow.explain.verdicts import measured, nodes_listed, total_limit
from pyflow.network import Network

TERMS = (
    "Flow enters at sources and leaves at sinks. An edge is a pipe, line or road between two "
    "nodes, written a → b, or a ↔ b if it runs both ways. A minimum cut is a set of limits that "
    "together decide the maximum flow. ≈ marks a rounded figure."
)
LEFT_OUT = (
    (
        "Flow obeys capacities and conservation only. Pressure in pipes, voltage and phase on "
        "power lines, and congestion and choice of route on roads are not modelled. So these "
        "figures are upper bounds: the real network may carry less."
    ),
    "Flow is steady: there is no storage, no travel time, and no change of demand over a day.",
    "After a failure, flow is rerouted at once and in the best way. No failure causes another.",
)


def assumptions(network: Network) -> Iterator[str]:
    """The network as it was solved, in sentences."""
    fields, edges = network.edge_fields, len(network.capacities)
    size = f"The network has {counted(len(network.ids), 'node')} and {counted(edges, 'edge')}"
    if len(fields.reverse) in (0, edges):
        yield f"{size}, each carrying flow {'either' if fields.reverse else 'only one'} way."
    else:
        yield f"{size}, of which {len(fields.reverse):,} can carry flow either way."
    for verb, ids, limit in (
        ("enters", network.sources, "supply"),
        ("leaves", network.sinks, "demand"),
    ):
        total = total_limit(network, limit)
        unlimited = sum(getattr(network.node(network.node_number(n)), limit) is None for n in ids)
        if total is not None:
            most = f"The {limit} is {measured(network, total)}{' in all' * (len(ids) > 1)}."
        elif unlimited == len(ids):
            most = f"The {limit} there has no limit."
        else:
            most = f"At {unlimited:,} of them the {limit} has no limit."
        yield f"Flow {verb} at {nodes_listed(network, ids)}. {most}"
    yield f"Flows are in {network.unit}." if network.unit else "The network names no unit of flow."
    if network.defaulted:
        default = measured(network, network.capacities[min(network.defaulted)])
        names = listed([network.edge_name(edge) for edge in sorted(network.defaulted)])
        yield (
            f"For want of a capacity in the file, a default of {default} stands in on "
            f"{counted(len(network.defaulted), 'edge')}: {names}."
        )
    counts = {
        "have no limit": len({arc >> 1 for arc in network.unlimited_arcs}),
        "are closed": sum(
            not x and e not in fields.reverse for e, x in enumerate(network.capacities)
        ),
        "have a minimum flow": len(fields.min),
        "gain or lose flow": len(fields.gain),
    }
    yield from (f"Edges that {what}: {count:,}." for what, count in counts.items() if count)
