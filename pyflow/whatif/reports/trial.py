"""A set of changes tried on a live network, and what they do to its flow."""

from typing import Literal, TypedDict

from pyflow.base.exact import Quantity, QuantityText, simplify, to_text
from pyflow.certificate import verify
from pyflow.explain.summary import explanation, headline
from pyflow.network import NodeId
from pyflow.problems.maxima import findings
from pyflow.solution_json import SolutionJson, optional_text, solution_json
from pyflow.whatif.live import Live
from pyflow.whatif.reports.columns import EDGE_NAME, POSITION, quantity_column
from pyflow.whatif.reports.figures import (
    flow_phrase,
    loss_between,
    share_of,
    signed_text,
    with_share,
)
from pyflow.whatif.reports.report import EdgeRow, Report, Table, edge_row


class Trial(TypedDict, total=False):
    """Changes to make at once. Edges are added first, so the other changes can name them."""

    # From, to, capacity and reverse.
    added: list[tuple[NodeId, NodeId, QuantityText, QuantityText | None]]
    # Edge, capacity and reverse.
    capacities: list[tuple[int, QuantityText, QuantityText | None]]
    limits: list[tuple[NodeId, Literal["capacity", "supply", "demand"], QuantityText]]
    failed_edges: list[int]
    failed_nodes: list[NodeId]


class ChangeRow(EdgeRow):
    before: QuantityText
    flow: QuantityText
    change: QuantityText


class TrialFacts(SolutionJson):
    before: QuantityText | None
    loss: QuantityText
    share: float | None
    changes: list[ChangeRow]


def trial_report(live: Live, trial: Trial, *, trace: bool) -> Report[TrialFacts]:
    """Make the changes to `live`, check the new answer, and set it beside the old one."""
    before, old_flows = live.value, live.flows or []
    _apply(trial, live)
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

    flows = solution.flows or []
    old_flows = old_flows + [0] * (len(flows) - len(old_flows))
    changes: dict[int, Quantity] = {
        edge: simplify(flow - old_flows[edge])
        for edge, flow in enumerate(flows)
        if flow != old_flows[edge]
    }

    def row(edge: int) -> ChangeRow:
        return {
            **edge_row(network, edge),
            "before": to_text(old_flows[edge]),
            "flow": to_text(flows[edge]),
            "change": to_text(changes.get(edge, 0)),
        }

    facts: TrialFacts = {
        **solution_json(solution),
        "before": optional_text(before),
        "loss": signed_text(loss),
        "share": share_of(loss, before),
        "changes": list(map(row, sorted(changes, key=lambda e: min(changes[e], -changes[e])))),
    }
    table = Table(
        "Changed flows",
        list(ChangeRow.__annotations__),
        [
            POSITION,
            EDGE_NAME,
            *(quantity_column(key, network.unit) for key in ("before", "flow", "change")),
        ],
        facts["changes"],
        lambda: (row(edge) for edge in range(len(flows)) if edge not in changes),
    )
    found = None if solution.flows is None else findings(network, solution)
    sentences = headline(network, solution), explanation(network, solution, found)
    steps = solution.trace.steps if solution.trace else ()
    return Report(*sentences, live.note, facts, {"changes": table}, effect, steps)


def _apply(trial: Trial, live: Live) -> None:
    setters = {
        "capacity": live.set_node_capacity,
        "supply": live.set_supply,
        "demand": live.set_demand,
    }
    with live.together():
        for tail, head, capacity, reverse in trial.get("added", ()):
            live.add_edge(tail, head, capacity, reverse=reverse)
        for edge, capacity, reverse in trial.get("capacities", ()):
            live.set_capacity(edge, capacity, reverse=reverse)
        for node, name, limit in trial.get("limits", ()):
            setters[name](node, limit)
        live.fail(*trial.get("failed_edges", ()), nodes=trial.get("failed_nodes", ()))
