"""The page's printed report."""

from dataclasses import replace
from typing import TypedDict

from pyflow.bridge.call import Call, WithNetwork
from pyflow.building.document import from_document
from pyflow.whatif.reports.printed.layout import page_of
from pyflow.whatif.reports.printed.parts import PARTS
from pyflow.whatif.reports.printed.results import analyse
from pyflow.whatif.reports.reinforce import Goal


class ReportRequest(WithNetwork):
    # The parts that the user has put in or left out.
    parts: dict[str, bool]
    goal: Goal
    # The drawing as SVG, and the notes from reading, which a document does not hold.
    picture: str
    notes: list[str]


class PartJson(TypedDict):
    name: str
    question: str
    included: bool
    # Why it is left out, if that needs saying.
    reason: str | None


class ReportReply(TypedDict):
    html: str
    parts: list[PartJson]


def report(request: ReportRequest, call: Call) -> ReportReply:
    """Write the report, and say which parts it has."""
    network = from_document(request["network"])
    network = replace(network, notes=tuple(dict.fromkeys([*request["notes"], *network.notes])))
    results = analyse(network, request["parts"], request["goal"], None, call.progress)
    return {
        "html": page_of(results, request["picture"]),
        "parts": [
            {
                "name": name,
                "question": part.question,
                "included": name in results.reports,
                "reason": results.omitted.get(name),
            }
            for name, part in PARTS.items()
        ],
    }
