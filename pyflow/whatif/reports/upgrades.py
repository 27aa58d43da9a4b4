"""Upgrades, ranked by what they bring."""

from typing import Literal, TypedDict

from pyflow.base.exact import UNLIMITED, QuantityText, to_text
from pyflow.base.words import counted, figure, listed
from pyflow.explain.verdicts import cut_parts, measured
from pyflow.network import Network
from pyflow.solution_json import CutJson, cut_json
from pyflow.whatif.reports.columns import POSITION, Column, quantity_column
from pyflow.whatif.reports.figures import with_share
from pyflow.whatif.reports.report import EdgeRow, Report, Table, edge_row
from pyflow.whatif.upgrades import Upgrade, Upgrades


class UpgradeRow(EdgeRow):
    gain: QuantityText
    now: QuantityText
    capacity: QuantityText
    direction: Literal["forward", "backward"]


class UpgradesFacts(TypedDict):
    value: QuantityText
    source_cut: CutJson | None
    sink_cut: CutJson | None
    ranked: list[UpgradeRow]


def upgrades_report(network: Network, result: Upgrades) -> Report[UpgradesFacts]:
    """The edges that help when widened alone or, if none does, the cuts that stand in the way."""
    ranked = result.ranked
    subject = (
        f"The most {network.maximize} that can arrive" if network.maximize else "The maximum flow"
    )
    if ranked:
        details = [
            f"{counted(len(ranked), 'edge')} can raise it by being widened alone.",
            _best(network, ranked[0], result),
        ]
    else:
        details = ["No single edge can raise it.", *_cuts(network, result)]

    def row(upgrade: Upgrade) -> UpgradeRow:
        return {
            **edge_row(network, upgrade.edge),
            "gain": to_text(upgrade.gain),
            "now": to_text(upgrade.now),
            "capacity": to_text(upgrade.capacity),
            "direction": "backward" if upgrade.backward else "forward",
        }

    facts: UpgradesFacts = {
        "value": to_text(result.value),
        "source_cut": cut_json(result.source_cut) if result.source_cut else None,
        "sink_cut": cut_json(result.sink_cut) if result.sink_cut else None,
        "ranked": list(map(row, ranked)),
    }
    table = Table(
        "Single upgrades",
        list(UpgradeRow.__annotations__),
        [
            POSITION,
            Column(
                "edge",
                lambda row: f"{row['name']}{', backward' * (row['direction'] == 'backward')}",
                numeric=False,
            ),
            quantity_column("gain", network.unit),
            quantity_column("now", network.unit),
            quantity_column("capacity", network.unit, "up to"),
        ],
        facts["ranked"],
        lambda: (row(each) for each in result.edges if not each.gain),
    )
    headline = f"{subject} is {measured(network, result.value)}."
    return Report(headline, details, result.note, facts, {"ranked": table})


def _best(network: Network, best: Upgrade, result: Upgrades) -> str:
    name = network.edge_name(best.edge)
    if best.gain == UNLIMITED:
        return f"The best is {name}, where the gain never stops."
    return (
        f"The best is {name}: from {figure(best.now)} to {figure(best.capacity)} "
        f"brings {with_share(network, best.gain, result.value)} more."
    )


def _cuts(network: Network, result: Upgrades) -> list[str]:
    first, last = result.source_cut, result.sink_cut
    if first is None or last is None:
        return []
    if any(len(cut.demands) == len(network.sinks) for cut in (first, last)):
        return ["Every demand is already met."]
    if any(len(cut.supplies) == len(network.sources) for cut in (first, last)):
        return ["Every source already gives all that it has."]
    parts = cut_parts(network, first), cut_parts(network, last)
    near_source, near_sink = map(listed, parts)
    if not near_source and not near_sink:
        return ["No route leads from a source to a sink."]
    if parts[0] == parts[1]:
        return [f"The only minimum cut is {near_source}."]
    return [
        f"The cut nearest the source is {near_source or 'empty'}.",
        f"The cut nearest the sink is {near_sink or 'empty'}.",
        "More can flow only if both are widened, with any cut between them.",
    ]
