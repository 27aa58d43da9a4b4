"""The questions that a printed report can answer, and which of them it answers unasked."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from pyflow.explain.findings import Findings
from pyflow.network import Network
from pyflow.problems.maxima import findings
from pyflow.problems.refusals import require_cuts
from pyflow.solution import Solution
from pyflow.whatif.availability import availability
from pyflow.whatif.headroom import find_headroom
from pyflow.whatif.jobs import Progress
from pyflow.whatif.live.reoptimisers import afresh_note
from pyflow.whatif.reports.availability import availability_report
from pyflow.whatif.reports.bottlenecks import bottleneck_report
from pyflow.whatif.reports.contingency import contingency_report
from pyflow.whatif.reports.headroom import headroom_report
from pyflow.whatif.reports.pairs import pairs_report
from pyflow.whatif.reports.reinforce import Goal, reinforce_report
from pyflow.whatif.reports.report import Report, Row
from pyflow.whatif.reports.scenarios import scenarios_report
from pyflow.whatif.reports.shortfall import shortfall_report
from pyflow.whatif.reports.upgrades import upgrades_report
from pyflow.whatif.scenarios import compare_scenarios
from pyflow.whatif.upgrades import upgrades

if TYPE_CHECKING:
    from concurrent.futures import Executor

MOST_ROWS = 10
_SLOW = "it can take long on a network of this size"


@dataclass(frozen=True)
class Study:
    """A network with a maximum flow, and what the analyses are to be run with."""

    network: Network
    solution: Solution
    found: Findings
    goal: Goal
    executor: "Executor | None"
    progress: Progress | None = None


class Part(NamedTuple):
    """A section of the report.

    Attributes:
        question: Its heading.
        analyse: Raises `InputError` if the analysis does not apply.
        reason_to_omit: Why it is left out unless asked for, or "" if that needs no saying.
        bars: By table, the cell that its bars show, or the two that are the ends of a range.
    """

    question: str
    analyse: Callable[[Study], Report[Row]]
    reason_to_omit: Callable[[Study], str | None]
    bars: Mapping[str, tuple[str, ...]]


def _shortfall(study: Study) -> Report[Row]:
    network, solution, found = study.network, study.solution, study.found
    require_cuts(network, "shortfall")
    if found.shares is None:
        found = findings(network, solution, shares=True, progress=study.progress)
    return shortfall_report(network, solution, found)


def _has_demand(study: Study) -> bool:
    return any(end.role == "sink" and end.limit for end in study.solution.terminals)


def _why_no_shortfall(study: Study) -> str | None:
    if len(study.solution.terminals) == 2 and not _has_demand(study):
        return ""
    return None if study.found.shares or study.found.priced else _SLOW


def _if_larger(edges: int, edges_afresh: int) -> Callable[[Study], str | None]:
    def reason(study: Study) -> str | None:
        most = edges_afresh if afresh_note(study.network) else edges
        return _SLOW if len(study.network.capacities) > most else None

    return reason


def _why_no_availability(study: Study) -> str | None:
    network = study.network
    if not (network.edge_fields.mtbf or any(node.mtbf for node in network.node_fields.values())):
        return "the network gives no times between failures, so all of them would be assumed"
    return _if_larger(2_000, 50)(study)


def _why_no_plan(study: Study) -> str | None:
    if study.goal:
        return None
    nodes = study.network.node_fields.values()
    if not (
        study.network.edge_fields.upgrade_cost or any(x.upgrade_cost is not None for x in nodes)
    ):
        return "there are no upgrade costs, and no target, budget or growth was given"
    return _if_larger(5_000, 5_000)(study)


PARTS = {
    "bottlenecks": Part(
        "What holds the flow back?",
        lambda study: bottleneck_report(study.network, study.solution, study.found),
        lambda _: None,
        {"limits": ("capacity",)},
    ),
    "shortfall": Part(
        "Who gets what?",
        _shortfall,
        _why_no_shortfall,
        dict.fromkeys(("sinks", "sources", "commodities"), ("least", "most")),
    ),
    "headroom": Part(
        "How far can demand grow?",
        lambda study: headroom_report(study.network, find_headroom(study.network)),
        lambda study: None if _has_demand(study) else "",
        {"binding": ("capacity",)},
    ),
    "failures": Part(
        "What if one edge fails?",
        lambda study: contingency_report(
            study.network, nodes=False, executor=study.executor, progress=study.progress
        ),
        _if_larger(20_000, 300),
        {"ranked": ("loss",)},
    ),
    "pairs": Part(
        "Which two failures are worse together than apart?",
        lambda study: pairs_report(
            study.network,
            top=MOST_ROWS,
            hidden=True,
            executor=study.executor,
            progress=study.progress,
        ),
        _if_larger(2_000, 40),
        {"pairs": ("loss",)},
    ),
    "availability": Part(
        "How much can be counted on?",
        lambda study: availability_report(
            study.network,
            availability(study.network, executor=study.executor, progress=study.progress),
        ),
        _why_no_availability,
        {"levels": ("low", "high"), "blame": ("low", "high")},
    ),
    "upgrades": Part(
        "What is worth widening by itself?",
        lambda study: upgrades_report(
            study.network, upgrades(study.network, progress=study.progress), study.progress
        ),
        _if_larger(20_000, 300),
        dict.fromkeys(("ranked", "nodes"), ("gain",)),
    ),
    "reinforcement": Part(
        "What does more flow cost?",
        lambda study: reinforce_report(study.network, study.goal, study.progress),
        _why_no_plan,
        {"plan": ("cost",)},
    ),
    "scenarios": Part(
        "How do the scenarios compare?",
        lambda study: scenarios_report(
            study.network, compare_scenarios(study.network, progress=study.progress)
        ),
        lambda study: None if study.network.scenarios else "",
        {"scenarios": ("value",)},
    ),
}
