"""Availability: the estimate, the levels to count on, what is to blame and the worst states."""

from collections.abc import Iterator
from decimal import Context
from typing import TypedDict

from pyflow.base.exact import QuantityText, to_text
from pyflow.base.words import counted, listed
from pyflow.explain.verdicts import measured
from pyflow.network import Network, NodeId
from pyflow.whatif.availability import Availability
from pyflow.whatif.intervals import Culprit
from pyflow.whatif.live.reoptimisers import reoptimiser_for
from pyflow.whatif.losses import Outage
from pyflow.whatif.reports.columns import (
    POSITION,
    Column,
    Row,
    quantity_column,
    share_column,
    text_column,
)
from pyflow.whatif.reports.figures import node_title, percent, share_of
from pyflow.whatif.reports.outages import LOSS_COLUMNS, WHO, Loss, Outages, flat, loss_columns
from pyflow.whatif.reports.report import EdgeRow, Report, Table, edge_row

_SIX_FIGURES = Context(prec=6)


class _Cost(TypedDict):
    share: float
    downtime: float
    low: float
    high: float
    # The first and the last place in the ranking that the intervals leave open to it.
    first_rank: int
    last_rank: int
    # Whether the sample pins the share down. If not, a reader should not be shown the row unasked.
    supported: bool


class BlameRow(EdgeRow, _Cost):
    pass


class NodeBlameRow(_Cost):
    node: NodeId
    name: str


class LevelRow(TypedDict):
    """The flow is at least `value` for this share of the time. `low` is the figure to count on."""

    time: float
    value: QuantityText
    low: QuantityText
    high: QuantityText


class UnsupportedRow(TypedDict):
    """A share of the time for which no level is given, and the duration that would give one."""

    time: float
    duration: float


class CurveRow(TypedDict):
    value: QuantityText
    share: float
    time: float
    # The interval of `time`.
    low: float
    high: float


class StateRow(Loss):
    edges: list[int]
    nodes: list[NodeId]
    name: str


class Estimate(TypedDict):
    maximum: QuantityText
    expected: str
    share: float
    low: float
    high: float
    duration: float
    failures: int
    seed: int


class AvailabilityFacts(Estimate):
    defaulted: int
    # The share and the two ends of its interval, rounded for showing.
    percents: list[str]
    blame: list[BlameRow]
    curve: list[CurveRow]
    levels: list[LevelRow]
    estimate: list[Estimate]
    # Whether any failure time is a default. The first of the details then says which.
    assumed: bool
    defaulted_nodes: int
    unsupported: list[UnsupportedRow]
    node_blame: list[NodeBlameRow]
    worst: list[StateRow]


def availability_report(network: Network, result: Availability) -> Report[AvailabilityFacts]:
    """The result of a simulation. Shares keep only the decimals that its interval supports."""
    low, high = result.interval
    percents = [percent(x, (high - low) / 2) for x in (result.share, low, high)]
    rounded = _SIX_FIGURES.divide(result.expected.numerator, result.expected.denominator)
    estimate: Estimate = {
        "maximum": to_text(result.maximum),
        "expected": f"{rounded:g}",
        "share": result.share,
        "low": low,
        "high": high,
        "duration": result.duration,
        "failures": result.failures,
        "seed": result.seed,
    }
    outages = Outages(reoptimiser_for(network), result.worst)
    blame = [
        BlameRow(**edge_row(network, culprit.edge), **_cost(culprit))
        for culprit in result.culprits
        if culprit.edge is not None
    ]
    node_blame = [
        NodeBlameRow(node=network.ids[node], name=node_title(network, node), **_cost(culprit))
        for culprit in result.culprits
        if (node := culprit.node) is not None
    ]
    blamed: list[BlameRow | NodeBlameRow] = [*blame, *node_blame]
    blamed.sort(key=lambda row: -row["share"])
    facts: AvailabilityFacts = {
        **estimate,
        "defaulted": result.defaulted,
        "percents": percents,
        "blame": blame,
        "curve": [
            {
                "value": to_text(value),
                "share": share_of(value, result.maximum) or 0.0,
                "time": time,
                "low": least,
                "high": most,
            }
            for (value, time), (least, most) in zip(
                result.curve, result.curve_intervals, strict=True
            )
        ],
        "levels": [
            {"time": time, "value": to_text(value), "low": to_text(least), "high": to_text(most)}
            for time, value, (least, most) in result.levels
        ],
        "estimate": [estimate],
        "assumed": bool(result.defaulted or result.defaulted_nodes),
        "defaulted_nodes": result.defaulted_nodes,
        "unsupported": [{"time": t, "duration": needs} for t, needs in result.unsupported.items()],
        "node_blame": node_blame,
        "worst": [
            _state_row(network, state, loss)
            for state, loss in zip(result.worst, outages.losses, strict=True)
        ],
    }
    headline = "Failure times are assumed. " * facts["assumed"] + (
        f"Expect {percents[0]} of the maximum flow of {measured(network, result.maximum)} "
        f"(95% confidence interval {percents[1]} to {percents[2]})."
    )
    details = [*_basis(network, result), *_verdicts(result, blamed), *outages.caveats()]
    checked = outages.checked(
        "the other states", "the estimates", "who loses", row="worst state shown"
    )
    tables = _tables(network, facts, blamed)
    return Report(headline, details, result.note, facts, tables, checked=checked, main="blame")


def _cost(culprit: Culprit) -> _Cost:
    return {
        "share": culprit.share,
        "downtime": culprit.downtime,
        "low": culprit.interval[0],
        "high": culprit.interval[1],
        "first_rank": culprit.rank[0],
        "last_rank": culprit.rank[1],
        "supported": culprit.needs is None,
    }


def _state_row(network: Network, state: Outage, loss: Loss) -> StateRow:
    names = [*map(network.edge_name, state.edges)]
    names += (node_title(network, node) for node in state.nodes)
    nodes = [network.ids[node] for node in state.nodes]
    return StateRow(edges=list(state.edges), nodes=nodes, name=listed(names, 4), **loss)


def _basis(network: Network, result: Availability) -> Iterator[str]:
    mtbf, mttr = result.defaults
    if result.defaulted:
        yield (
            f"The defaults, mtbf {mtbf:,.10g} and mttr {mttr:,.10g}, serve {result.defaulted:,} of "
            f"{counted(len(network.capacities), 'edge')}, for want of times in the file."
        )
    if result.defaulted_nodes:
        nodes = counted(result.defaulted_nodes, "node")
        yield f"The default mttr of {mttr:,.10g} serves {nodes} with only an mtbf."
    yield (
        f"Simulated {counted(result.failures, 'failure')} in {result.duration:,.10g} units of "
        f"time, with seed {result.seed}."
    )
    if network.edge_fields.min:
        yield "While the minimums cannot be met, the throughput counts as 0."


def _verdicts(result: Availability, blamed: list[BlameRow | NodeBlameRow]) -> Iterator[str]:
    if result.unsupported:
        times = listed(list(map(_time, result.unsupported)))
        needs = listed([f"{duration:,.10g}" for duration in result.unsupported.values()])
        which = "that needs a duration" if len(result.unsupported) == 1 else "those need durations"
        yield (
            f"The sample is too short to give the flow for {times} of the time: {which} of {needs}."
        )
    if blamed and blamed[0]["supported"]:
        rivals = [row["name"] for row in blamed if row["first_rank"] == 1]
        if blamed[0]["last_rank"] == 1:
            yield f"Most to blame is {blamed[0]['name']}."
        elif len(rivals) > 1:
            yield f"The sample cannot tell which is most to blame: {listed(rivals, 4)} could be."
        else:
            yield f"{blamed[0]['name']} cost most, but the sample cannot rule out a rarer cause."
    rare = [(x.needs, row) for x, row in zip(result.culprits, blamed, strict=True) if x.needs]
    if rare:
        needed, largest = rare[0]
        yield (
            f"The blame leaves out {counted(len(rare), 'cause')} seen too seldom to measure. "
            f"For {largest['name']}, simulate a duration of about {needed:,.10g}."
        )


def _tables(
    network: Network, facts: AvailabilityFacts, blamed: list[BlameRow | NodeBlameRow]
) -> dict[str, Table]:
    time = Column("of the time", lambda row: _time(row["time"]))
    with_nodes = bool(facts["node_blame"])
    figures = [
        share_column(key) if key in ("share", "low", "high") else text_column(key, numeric=True)
        for key in Estimate.__annotations__
    ]
    return {
        "levels": Table(
            "What to count on",
            list(LevelRow.__annotations__),
            [
                time,
                quantity_column("low", network.unit, "at least"),
                quantity_column("high", network.unit, "perhaps"),
            ],
            facts["levels"],
        ),
        "blame": Table(
            "What is to blame",
            [*BlameRow.__annotations__, *["node"] * with_nodes],
            [
                Column("rank", _ranks),
                POSITION,
                text_column("name", "edge or node" if with_nodes else "edge"),
                Column("costs", lambda row: _estimated(row, "share")),
                Column("95% interval", _interval),
                share_column("downtime"),
            ],
            [row for row in blamed if row["supported"]],
            lambda: (row for row in blamed if not row["supported"]),
        ),
        "worst": Table(
            "Worst states seen",
            ["edges", "nodes", "name", *LOSS_COLUMNS],
            [text_column("name", "worst states seen"), *loss_columns(network), WHO],
            flat(facts["worst"]),
        ),
        "curve": Table(
            "Duration curve",
            list(CurveRow.__annotations__),
            [
                quantity_column("value", network.unit, "at least"),
                share_column("share"),
                Column("of the time", lambda row: _estimated(row, "time")),
                Column("95% interval", _interval),
            ],
            facts["curve"],
            on_request=True,
        ),
        "estimate": Table(
            "Estimate", list(Estimate.__annotations__), figures, facts["estimate"], on_request=True
        ),
    }


def _time(share: object) -> str:
    return f"{100 * float(str(share)):.6g}%"


def _ranks(row: Row) -> str:
    return "–".join(dict.fromkeys(str(row[key]) for key in ("first_rank", "last_rank")))


def _estimated(row: Row, key: str) -> str:
    """A share, with as many decimals as its row's interval supports."""
    share, low, high = (float(str(row[name])) for name in (key, "low", "high"))
    return percent(share, min(high - low, abs(share) or 1) / 2)


def _interval(row: Row) -> str:
    return f"{_estimated(row, 'low')} to {_estimated(row, 'high')}"
