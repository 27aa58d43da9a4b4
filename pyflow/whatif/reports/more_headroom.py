"""Where every demand is met: the headroom, and what widening each binding limit would make it."""

from fractions import Fraction
from typing import TypedDict

from pyflow.base.exact import UNLIMITED, Capacity, Quantity, QuantityText, simplify, to_text
from pyflow.base.words import listed
from pyflow.explain.verdicts import measured, total_limit
from pyflow.network import Network
from pyflow.whatif.changes import widened
from pyflow.whatif.headroom import Headroom, find_headroom
from pyflow.whatif.jobs import Progress, run_tasks
from pyflow.whatif.reports.bottlenecks import LimitRow
from pyflow.whatif.reports.columns import POSITION, Column, Row, quantity_column, text_column
from pyflow.whatif.reports.figures import percent, share_of
from pyflow.whatif.reports.headroom import headroom_report
from pyflow.whatif.reports.report import Report, Table

# Each limit costs several solves. So only the largest are tried, and in a large network only as
# many as keep their number times the edges within the second limit.
MOST_TRIED = 40
MOST_TRIED_BY_EDGES = 20_000


class RaiseRow(LimitRow):
    # The headroom, and the demand that could be met, if this limit alone were lifted.
    factor: QuantityText
    most: QuantityText


class MoreHeadroomFacts(TypedDict):
    factor: QuantityText
    most: QuantityText
    binding: list[LimitRow]
    # Those of `binding` that were tried, the best first.
    ranked: list[RaiseRow]


def more_headroom_report(
    network: Network, value: Quantity, progress: Progress | None
) -> Report[MoreHeadroomFacts] | None:
    """`None` unless the network has a headroom, and `value` meets every demand."""
    if network.maximize or network.edge_fields.gain or not value:
        return None
    if value != total_limit(network, "demand"):
        return None
    now = find_headroom(network)
    report = headroom_report(network, now)
    binding = report.facts["binding"]
    count = max(1, min(MOST_TRIED, MOST_TRIED_BY_EDGES // max(len(network.capacities), 1)))
    tried = sorted(binding, key=lambda row: -Fraction(row["capacity"]))[:count]
    factors = run_tasks(_headroom_without, network, tried, None, progress)
    ranked = sorted(zip(factors, tried, strict=True), key=lambda pair: -pair[0])
    rows = [
        RaiseRow(**row, factor=to_text(factor), most=to_text(_most(factor, now)))
        for factor, row in ranked
    ]
    details = [report.headline, *report.details]
    if ranked:
        if len(tried) < len(binding):
            details.append(f"Of those {len(binding):,} limits, the {count} largest were tried.")
        best = [row["name"] for factor, row in ranked if factor == ranked[0][0]]
        details.append(_verdict(network, now, ranked[0][0], best))
        details.append(
            "For the cheapest way to meet a larger demand, use reinforce with a growth factor."
        )
    facts: MoreHeadroomFacts = {
        "factor": report.facts["factor"],
        "most": report.facts["most"],
        "binding": binding,
        "ranked": rows,
    }
    checked = (
        "The maximum is checked, and so is each headroom: by a flow that meets the grown demands "
        "and, if it is finite, a cut that stops any more."
    )
    tables = {"headroom": headroom_table(network, rows)}
    return Report("Every demand is already met.", details, None, facts, tables, checked=checked)


def headroom_table(network: Network, rows: list[RaiseRow]) -> Table:
    """What each binding limit would do for the headroom."""
    shown = [
        POSITION,
        text_column("name", "limit"),
        quantity_column("capacity", network.unit, "now"),
        growth_column("factor", "headroom if lifted"),
        quantity_column("most", network.unit, "demand then met"),
    ]
    return Table("What would raise the headroom", list(RaiseRow.__annotations__), shown, rows)


def growth_column(key: str, heading: str) -> Column:
    """A column of factors on the demands, as how far those could grow or must fall."""
    exact = quantity_column(key, None).cell

    def cell(row: Row) -> str:
        factor = row.get(key)
        growth = None if factor in (None, "inf") else share_of(Fraction(str(factor)) - 1, 1)
        return exact(row) if growth is None else "+" * (growth > 0) + percent(growth)

    return Column(heading, cell)


def _headroom_without(network: Network, limit: LimitRow) -> Capacity:
    if limit["edge"] is not None:
        return find_headroom(widened(network, {limit["edge"]: UNLIMITED}, {})).factor
    node = network.node_number(str(limit["node"]))
    return find_headroom(widened(network, {}, {node: UNLIMITED})).factor


def _most(factor: Capacity, now: Headroom) -> Capacity:
    return factor if isinstance(factor, float) else simplify(factor * now.demand)


def _verdict(network: Network, now: Headroom, factor: Capacity, best: list[str]) -> str:
    if factor == now.factor:
        return "None of them raises the headroom alone."
    reach = "without limit"
    if not isinstance(factor, float):
        growth = share_of(factor - 1, 1)
        by = "" if growth is None else f"by {percent(growth)}, "
        reach = f"{by}to {measured(network, _most(factor, now))}"
    if len(best) == 1:
        return f"The best to widen is {best[0]}: demand could then grow {reach}."
    return f"Tied for best to widen are {listed(best)}: with any one, demand could grow {reach}."
