"""A set of changes tried on a live network, and what they do to its flow."""

from dataclasses import dataclass, field

from pyflow.certificate import verify
from pyflow.describe import summary
from pyflow.exact import simplify, to_text
from pyflow.network import NodeId
from pyflow.whatif.live import Live
from pyflow.whatif.reports.common import (
    EDGE_COLUMNS,
    Report,
    Table,
    edge_row,
    flow_phrase,
    loss_between,
    share_of,
    signed_text,
    value_text,
    with_share,
)


@dataclass
class Trial:
    """Changes to make at once. Edges are added first, so the other changes can name them."""

    # From, to, capacity and reverse.
    added: list[tuple[NodeId, NodeId, object, object]] = field(default_factory=list)
    # Edge, capacity and reverse.
    capacities: list[tuple[int, object, object]] = field(default_factory=list)
    # Node, "capacity" or "supply" or "demand", and the limit.
    limits: list[tuple[NodeId, str, object]] = field(default_factory=list)
    failed_edges: list[int] = field(default_factory=list)
    failed_nodes: list[NodeId] = field(default_factory=list)

    def apply(self, live: Live) -> None:
        """Make the changes, with one repair."""
        setters = {
            "capacity": live.set_node_capacity,
            "supply": live.set_supply,
            "demand": live.set_demand,
        }
        with live.together():
            for tail, head, capacity, reverse in self.added:
                live.add_edge(tail, head, capacity, reverse=reverse)
            for edge, capacity, reverse in self.capacities:
                live.set_capacity(edge, capacity, reverse=reverse)
            for node, name, limit in self.limits:
                setters[name](node, limit)
            live.fail(*self.failed_edges, nodes=self.failed_nodes)


def trial_report(live: Live, trial: Trial, *, trace: bool) -> Report:
    """Make the changes to `live`, check the new answer, and set it beside the old one."""
    before, old_flows = live.value, dict(enumerate(live.flows or ()))
    trial.apply(live)
    network, solution = live.network, live.solution(trace=trace)
    verify(network, solution)

    loss = loss_between(before, live.value)
    if live.value == before:
        effect = "The changes leave it as it was."
    elif None in (before, live.value) or isinstance(loss, float):
        effect = f"Before the changes it was {flow_phrase(network, before)}."
    else:
        gap = f"{with_share(network, max(loss, -loss), before)} {'less' if loss > 0 else 'more'}"
        effect = f"That is {gap} than the {flow_phrase(network, before)} before the changes."
    headline, *rest = summary(network, solution)

    flows = solution.flows or []
    changes = [simplify(flow - old_flows.get(edge, 0)) for edge, flow in enumerate(flows)]
    rows = [
        edge_row(network, edge)
        | {
            "before": to_text(old_flows.get(edge, 0)),
            "flow": to_text(flows[edge]),
            "change": to_text(changes[edge]),
        }
        for edge in sorted(range(len(flows)), key=lambda edge: min(changes[edge], -changes[edge]))
    ]
    table = Table([*EDGE_COLUMNS, "before", "flow", "change"], rows, sum(map(bool, changes)))
    facts = {
        "before": value_text(before),
        "loss": signed_text(loss),
        "share": share_of(loss, before),
    }
    return Report(
        [headline, effect, *rest], live.note, solution.to_json() | facts, {"changes": table}
    )
