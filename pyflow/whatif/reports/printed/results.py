"""Runs the analyses of a printed report."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING

from pyflow.certificate import verify
from pyflow.errors import InputError, quote, suggestion
from pyflow.explain.findings import Findings
from pyflow.network import Network
from pyflow.problems.maxima import findings
from pyflow.solution import Solution
from pyflow.solve import solve
from pyflow.whatif.jobs import Progress
from pyflow.whatif.reports.printed.parts import PARTS, Study
from pyflow.whatif.reports.reinforce import Goal
from pyflow.whatif.reports.report import Report, Row

if TYPE_CHECKING:
    from concurrent.futures import Executor

_STEPS_A_PART = 100


@dataclass
class Results:
    """What a report says. `reports` and `omitted`, which gives reasons, go by the part's name."""

    network: Network
    solution: Solution
    certificate: list[str]
    found: Findings | None = None
    reports: dict[str, Report[Row]] = field(default_factory=dict)
    omitted: dict[str, str] = field(default_factory=dict)


def analyse(
    network: Network,
    choices: Mapping[str, bool],
    goal: Goal,
    executor: "Executor | None",
    progress: Progress | None,
) -> Results:
    """Solve, and answer each question that is chosen, or that is not ruled out and suits."""
    for name in choices.keys() - PARTS.keys():
        raise InputError(
            f"{quote(name)} is not a part of the report{suggestion(name, PARTS)}; "
            f"the parts are {', '.join(PARTS)}",
            code="unknown-name",
        )
    solution = solve(network)
    results = Results(network, solution, verify(network, solution))
    if solution.flows is None:
        return results
    results.found = findings(network, solution)
    study = Study(network, solution, results.found, goal, executor)
    reasons = {
        name: (None if choices[name] else "it was not asked for")
        if name in choices
        else part.reason_to_omit(study)
        for name, part in PARTS.items()
    }
    wanted = [name for name, reason in reasons.items() if reason is None]

    def report(part: int, done: int, total: int) -> None:
        if progress:
            progress(
                _STEPS_A_PART * part + _STEPS_A_PART * done // max(total, 1),
                _STEPS_A_PART * len(wanted),
            )

    for position, name in enumerate(wanted):
        report(position, 0, 1)
        try:
            results.reports[name] = PARTS[name].analyse(
                replace(study, progress=partial(report, position))
            )
        except InputError as error:
            # A goal that the user set is theirs to mend. Otherwise the analysis does not apply.
            if name == "reinforcement" and goal:
                raise
            reasons[name] = error.text.rstrip(".")
    results.omitted = {name: reason for name, reason in reasons.items() if reason}
    return results
