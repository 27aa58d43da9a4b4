"""Who goes short: the least, the most and the fair share of each terminal."""

from typing import TypedDict

from pyflow.base.exact import QuantityText, simplify, to_text
from pyflow.explain.findings import Findings, Share, Shortage
from pyflow.explain.summary import headline
from pyflow.explain.verdicts import (
    name_of,
    other_commodities,
    total_limit,
    total_short,
    who_goes_short,
)
from pyflow.network import Network, NodeId
from pyflow.solution import Solution
from pyflow.solution_json import optional_text
from pyflow.whatif.reports.bottlenecks import CHECKED
from pyflow.whatif.reports.columns import quantity_column, share_column, text_column
from pyflow.whatif.reports.figures import share_of
from pyflow.whatif.reports.report import Report, Table


class Range(TypedDict):
    least: QuantityText
    most: QuantityText
    fair: QuantityText


class TerminalRow(Range):
    node: NodeId
    name: str
    # Its demand or supply, if it has one, and the part of that which its fair share is.
    limit: QuantityText | None
    share: float | None
    priority: QuantityText | None
    short: Shortage | None


class CommodityRow(Range):
    name: str


class ShortfallFacts(TypedDict):
    value: QuantityText | None
    # These two are `None` unless every sink has a demand.
    demand: QuantityText | None
    short: QuantityText | None
    sinks: list[TerminalRow]
    sources: list[TerminalRow]
    commodities: list[CommodityRow]


def _range(share: Share) -> Range:
    return {"least": to_text(share.least), "most": to_text(share.most), "fair": to_text(share.fair)}


def shortfall_report(
    network: Network, solution: Solution, found: Findings
) -> Report[ShortfallFacts]:
    """What each terminal has over all the maximum flows. Sinks that can lose most come first."""
    sinks, sources, commodities = found.shares or ({}, {}, {})

    def rows(shares: dict[NodeId, Share], field: str) -> list[TerminalRow]:
        nodes = [network.node(network.node_number(node)) for node in shares]
        if field == "demand":
            nodes.sort(key=lambda node: shares[node.id].least - (node.demand or 0))
        else:
            nodes.sort(key=lambda node: -shares[node.id].most)
        return [
            {
                "node": node.id,
                "name": name_of(network, node.id),
                "limit": optional_text(getattr(node, field)),
                **_range(shares[node.id]),
                "share": share_of(shares[node.id].fair, getattr(node, field)),
                "priority": optional_text(node.priority) if field == "demand" else None,
                "short": found.short.get(node.id) if field == "demand" else None,
            }
            for node in nodes
        ]

    demand = total_limit(network, "demand")
    facts: ShortfallFacts = {
        "value": optional_text(solution.value),
        "demand": optional_text(demand),
        "short": None if demand is None else to_text(simplify(demand - (solution.value or 0))),
        "sinks": rows(sinks, "demand"),
        "sources": rows(sources, "supply"),
        "commodities": [{"name": name, **_range(share)} for name, share in commodities.items()],
    }
    ranges = [quantity_column(key, network.unit) for key in Range.__annotations__]
    keys = ["node", "name", "limit", *Range.__annotations__, "share"]
    turns = [text_column("priority", numeric=True)] * any(row["priority"] for row in facts["sinks"])
    met = [row for row in facts["sinks"] if row["least"] == row["limit"]]
    tables = {
        "sinks": Table(
            "What each sink receives",
            [*keys, "priority", "short"],
            [
                text_column("name", "sink"),
                *turns,
                quantity_column("limit", network.unit, "demand"),
                *ranges,
                share_column("share", "of demand"),
            ],
            [row for row in facts["sinks"] if row["least"] != row["limit"]],
            lambda: met,
        ),
        "sources": Table(
            "What each source sends",
            keys,
            [
                text_column("name", "source"),
                quantity_column("limit", network.unit, "supply"),
                *ranges,
                share_column("share", "of supply"),
            ],
            facts["sources"],
            on_request=len(sources) < 2,
        ),
        "commodities": Table(
            "What arrives of each commodity",
            ["name", *Range.__annotations__],
            [text_column("name", "commodity"), *ranges],
            facts["commodities"],
        ),
    }
    details = [
        *other_commodities(network, solution, found),
        *total_short(network, solution),
        *who_goes_short(network, found),
    ]
    if met and not found.short:
        details.append("Every maximum flow meets every demand.")
    return Report(headline(network, solution), details, None, facts, tables, checked=CHECKED)
