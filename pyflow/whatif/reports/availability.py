"""Availability: the estimate, the duration curve and the edges to blame."""

from decimal import Context
from typing import TypedDict

from pyflow.base.exact import QuantityText, to_text
from pyflow.base.words import counted
from pyflow.explain.verdicts import measured
from pyflow.network import Network
from pyflow.whatif.availability import Availability
from pyflow.whatif.reports.columns import (
    EDGE_NAME,
    POSITION,
    Column,
    quantity_column,
    share_column,
    text_column,
)
from pyflow.whatif.reports.figures import mixture_caveat, percent, share_of
from pyflow.whatif.reports.report import EdgeRow, Report, Table, edge_row

# The shares of time for which the table of levels gives the throughput.
_LANDMARKS = (0.5, 0.9, 0.99, 0.999, 0.9999)
_SIX_FIGURES = Context(prec=6)


class BlameRow(EdgeRow):
    share: float
    downtime: float


class LevelRow(TypedDict):
    """The flow is at least `value` for this share of the time."""

    time: float
    value: QuantityText


class CurveRow(LevelRow):
    share: float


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


def availability_report(network: Network, result: Availability) -> Report[AvailabilityFacts]:
    """The result of a simulation. Shares keep only the decimals that its interval supports."""
    low, high = result.interval
    share, lowest, highest = (percent(x, (high - low) / 2) for x in (result.share, low, high))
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
    headline = (
        f"Expect {share} of the maximum flow of {measured(network, result.maximum)} "
        f"(95% confidence interval {lowest} to {highest})."
    )
    details = [
        (
            f"Simulated {counted(result.failures, 'failure')} in {result.duration:,.10g} units of "
            f"time, with seed {result.seed}."
        ),
    ]
    if result.defaulted:
        mtbf, mttr = result.defaults
        details.append(
            f"The defaults, mtbf {mtbf:,.10g} and mttr {mttr:,.10g}, serve "
            f"{counted(result.defaulted, 'edge')}."
        )
    if network.edge_fields.min:
        details.append("While the minimums cannot be met, the throughput counts as 0.")

    facts: AvailabilityFacts = {
        **estimate,
        "defaulted": result.defaulted,
        "percents": [share, lowest, highest],
        "blame": [
            {**edge_row(network, each.edge), "share": each.share, "downtime": each.downtime}
            for each in result.blame
        ],
        "curve": [
            {"value": to_text(value), "share": share_of(value, result.maximum) or 0.0, "time": time}
            for value, time in result.curve
        ],
        "levels": [
            {"time": mark, "value": to_text(next(v for v, time in result.curve if time >= mark))}
            for mark in _LANDMARKS
        ],
        "estimate": [estimate],
    }
    at_least = quantity_column("value", network.unit, "at least")
    time = Column("of the time", lambda row: f"{100 * float(str(row['time'])):.6g}%")
    blamed = [POSITION, EDGE_NAME, share_column("share", "costs"), share_column("downtime")]
    figures = [
        share_column(key) if key in ("share", "low", "high") else text_column(key, numeric=True)
        for key in estimate
    ]
    tables = {
        "levels": Table("What to count on", ["time", "value"], [time, at_least], facts["levels"]),
        "blame": Table("Edges to blame", list(BlameRow.__annotations__), blamed, facts["blame"]),
        "curve": Table(
            "Duration curve",
            ["value", "share", "time"],
            [at_least, share_column("share"), time],
            facts["curve"],
            on_request=True,
        ),
        "estimate": Table("Estimate", list(estimate), figures, [estimate], on_request=True),
    }
    return Report(
        headline, details + mixture_caveat(network), result.note, facts, tables, main="blame"
    )
