"""The page's what-if operations."""

import json
import pickle
from functools import lru_cache
from typing import NotRequired, TypedDict

from pyflow import whatif
from pyflow.bridge.call import Call, WithNetwork
from pyflow.building.document import from_document
from pyflow.whatif.changes import Trial
from pyflow.whatif.reports.availability import AvailabilityFacts, availability_report
from pyflow.whatif.reports.contingency import ContingencyFacts, contingency_report
from pyflow.whatif.reports.report import Report, Row
from pyflow.whatif.reports.trial import TrialFacts, trial_report
from pyflow.whatif.reports.upgrades import UpgradesFacts, upgrades_report


class ReportJson(TypedDict):
    """A `Report`, less its facts."""

    summary: list[str]
    headline: str
    details: list[str]
    note: str | None
    # Each table as the text of a file, by its name.
    csv: dict[str, str]


def _report_json(report: Report[Row], *, csv: bool = True) -> ReportJson:
    return {
        "summary": report.summary,
        "headline": report.headline,
        "details": report.details,
        "note": report.note,
        "csv": {name: table.to_csv() for name, table in report.tables.items() if csv},
    }


class TrialRequest(WithNetwork):
    trial: Trial
    trace: NotRequired[bool]
    # The table has a row for every edge, so it is made only on request.
    csv: NotRequired[bool]


class TrialReply(TrialFacts, ReportJson):
    pass


def trial(request: TrialRequest, _call: Call) -> TrialReply:
    """Try changes. Each trial starts from the document's own flow, so one repair shows them all."""
    live = pickle.loads(_solved(json.dumps(request["network"])))
    report = trial_report(live, request["trial"], trace=request.get("trace", False))
    return {**report.facts, **_report_json(report, csv=request.get("csv", False))}


@lru_cache(maxsize=1)
def _solved(document: str) -> bytes:
    """A live network, packed so that each trial can have a copy without solving again."""
    return pickle.dumps(whatif.Live(from_document(json.loads(document))))


class ContingencyRequest(WithNetwork, total=False):
    # Whether to fail each node too.
    nodes: bool


class ContingencyReply(ContingencyFacts, ReportJson):
    pass


def contingency(request: ContingencyRequest, call: Call) -> ContingencyReply:
    """Rank the single failures."""
    network, nodes = from_document(request["network"]), request.get("nodes", False)
    report = contingency_report(network, nodes=nodes, executor=None, progress=call.progress)
    return {**report.facts, **_report_json(report)}


class UpgradesReply(UpgradesFacts, ReportJson):
    pass


def upgrades(request: WithNetwork, call: Call) -> UpgradesReply:
    """Rank the single upgrades."""
    network = from_document(request["network"])
    result = whatif.upgrades(network, progress=call.progress)
    report = upgrades_report(network, result, call.progress)
    return {**report.facts, **_report_json(report)}


class AvailabilityRequest(WithNetwork, total=False):
    # As typed. One that is empty takes its default.
    mtbf: str
    mttr: str
    duration: str
    seed: str


class AvailabilityReply(AvailabilityFacts, ReportJson):
    pass


def availability(request: AvailabilityRequest, call: Call) -> AvailabilityReply:
    """Simulate failures and repairs."""
    network = from_document(request["network"])
    given = {name: value for name, value in request.items() if value and name != "network"}
    result = whatif.availability(network, **given, executor=None, progress=call.progress)
    report = availability_report(network, result)
    return {**report.facts, **_report_json(report)}
