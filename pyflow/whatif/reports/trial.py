"""A set of changes tried on a live network, and what they do to its flow."""

from dataclasses import dataclass

from pyflow.base.exact import Quantity, QuantityText, simplify, to_text
from pyflow.certificate import verify
from pyflow.explain.findings import Findings
from pyflow.explain.summary import explanation, headline
from pyflow.network import Network, Scenario
from pyflow.problems.maxima import findings
from pyflow.solution import Solution
from pyflow.solution_json import SolutionJson, optional_text, solution_json
from pyflow.whatif.changes import Trial, apply, network_after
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
from pyflow.whatif.scenarios import apply_scenario

# For wherever the table of changed flows is shown.
ONE_OF_SEVERAL = (
    "The table shows one of what may be several maximum flows, before and after; another would "
    "show other changes."
)
_CHECKED = "The answer after the changes is checked, and the rest is worked out exactly from it."


class ChangeRow(EdgeRow):
    before: QuantityText
    flow: QuantityText
    change: QuantityText


class TrialFacts(SolutionJson):
    before: QuantityText | None
    loss: QuantityText
    share: float | None
    changes: list[ChangeRow]


@dataclass(frozen=True, kw_only=True)
class TrialReport(Report[TrialFacts]):
    """A report, with the changed network and the answer that its sentences describe."""

    network: Network
    solution: Solution
    findings: Findings | None


def trial_report(
    live: Live,
    trial: Trial,
    *,
    trace: bool,
    scenario: Scenario | None = None,
    shares: bool | None = None,
) -> TrialReport:
    """Make the changes to `live`, a scenario's first, and set the new answer beside the old one.

    `shares` is as for `findings`.
    """
    before, old_flows = live.value, live.flows or []
    with live.together():
        if scenario:
            apply_scenario(scenario, live)
        apply(trial, live)
    network, solution = network_after(live), live.solution(trace=trace)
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
        "Changed flows, in one of the maximum flows",
        list(ChangeRow.__annotations__),
        [
            POSITION,
            EDGE_NAME,
            *(quantity_column(key, network.unit) for key in ("before", "flow", "change")),
        ],
        facts["changes"],
        lambda: (row(edge) for edge in range(len(flows)) if edge not in changes),
    )
    found = None if solution.flows is None else findings(network, solution, shares=shares)
    sentences = headline(network, solution), explanation(network, solution, found)
    steps = solution.trace.steps if solution.trace else ()
    return TrialReport(
        *sentences,
        live.note,
        facts,
        {"changes": table},
        effect,
        steps,
        _CHECKED,
        network=network,
        solution=solution,
        findings=found,
    )
