"""Upgrades, ranked by what they bring."""

from typing import Literal, TypedDict

from pyflow.base.exact import UNLIMITED, QuantityText, to_text
from pyflow.base.words import counted, listed, readable
from pyflow.explain.verdicts import (
    cut_parts,
    default_caveat,
    measured,
    name_of,
    nodes_listed,
    total_limit,
)
from pyflow.network import Network, NodeId
from pyflow.solution_json import CutJson, cut_json
from pyflow.whatif.jobs import Progress
from pyflow.whatif.reports.columns import POSITION, Column, quantity_column, text_column
from pyflow.whatif.reports.figures import with_share
from pyflow.whatif.reports.more_headroom import (
    MoreHeadroomFacts,
    headroom_table,
    more_headroom_report,
)
from pyflow.whatif.reports.report import EdgeRow, Report, Table, edge_row
from pyflow.whatif.upgrades import NodeUpgrade, Upgrade, Upgrades

_TOGETHER = "To find the cheapest set to widen together, use reinforce."


class UpgradeRow(EdgeRow):
    gain: QuantityText
    now: QuantityText
    capacity: QuantityText
    direction: Literal["forward", "backward"]
    # Whether the file gave no capacity, so that `now` is a default.
    default: bool


class NodeUpgradeRow(TypedDict):
    node: NodeId
    name: str
    gain: QuantityText
    now: QuantityText
    capacity: QuantityText


class UpgradesFacts(TypedDict):
    value: QuantityText
    source_cut: CutJson | None
    sink_cut: CutJson | None
    ranked: list[UpgradeRow]
    ranked_nodes: list[NodeUpgradeRow]
    # Only where every demand is met, so that nothing can raise the value.
    headroom: MoreHeadroomFacts | None


def upgrades_report(
    network: Network, result: Upgrades, progress: Progress | None = None
) -> Report[UpgradesFacts]:
    """What helps when widened alone or, if nothing does, what stands in the way."""

    def figures(upgrade: Upgrade | NodeUpgrade) -> tuple[str, str, str]:
        return to_text(upgrade.gain), to_text(upgrade.now), to_text(upgrade.capacity)

    def row(upgrade: Upgrade) -> UpgradeRow:
        gain, now, capacity = figures(upgrade)
        return {
            **edge_row(network, upgrade.edge),
            "gain": gain,
            "now": now,
            "capacity": capacity,
            "direction": "backward" if upgrade.backward else "forward",
            "default": upgrade.edge in network.defaulted,
        }

    def node_row(upgrade: NodeUpgrade) -> NodeUpgradeRow:
        gain, now, capacity = figures(upgrade)
        name = name_of(network, upgrade.node)
        return {"node": upgrade.node, "name": name, "gain": gain, "now": now, "capacity": capacity}

    helps = bool(result.ranked or result.ranked_nodes)
    more = None if helps else more_headroom_report(network, result.value, progress)
    facts: UpgradesFacts = {
        "value": to_text(result.value),
        "source_cut": cut_json(result.source_cut) if result.source_cut else None,
        "sink_cut": cut_json(result.sink_cut) if result.sink_cut else None,
        "ranked": list(map(row, result.ranked)),
        "ranked_nodes": list(map(node_row, result.ranked_nodes)),
        "headroom": more.facts if more else None,
    }
    amounts = [
        quantity_column("gain", network.unit),
        quantity_column("now", network.unit),
        quantity_column("capacity", network.unit, "up to"),
    ]
    edge = Column(
        "edge",
        lambda row: f"{row['name']}{', backward' * (row['direction'] == 'backward')}",
        numeric=False,
    )
    tables = {
        "ranked": Table(
            "Single upgrades",
            list(UpgradeRow.__annotations__),
            [POSITION, edge, *amounts],
            facts["ranked"],
            lambda: (row(each) for each in result.edges if not each.gain),
        ),
        "nodes": Table(
            "Single upgrades of nodes",
            list(NodeUpgradeRow.__annotations__),
            [text_column("name", "node"), *amounts],
            facts["ranked_nodes"],
            lambda: (node_row(each) for each in result.nodes if not each.gain),
        ),
        "headroom": more.tables["headroom"] if more else headroom_table(network, []),
    }
    if helps:
        details = _what_helps(network, result)
    else:
        either = "edge or node" if result.nodes else "edge"
        details = [f"No single {either} can raise it."]
        details += more.summary if more else _cuts(network, result)
    subject = (
        f"The most {network.maximize} that can arrive" if network.maximize else "The maximum flow"
    )
    headline = f"{subject} is {measured(network, result.value)}."
    checked = more.checked if more else _checked(result)
    return Report(headline, details, result.note, facts, tables, checked=checked)


def _what_helps(network: Network, result: Upgrades) -> list[str]:
    def name(upgrade: Upgrade | NodeUpgrade) -> str:
        if isinstance(upgrade, Upgrade):
            return network.edge_name(upgrade.edge)
        return f"the capacity of {nodes_listed(network, [upgrade.node])}"

    edges, nodes = result.ranked, result.ranked_nodes
    helping: list[Upgrade | NodeUpgrade] = [*edges, *nodes]
    gain = max(each.gain for each in helping)
    best = [each for each in helping if each.gain == gain]
    names, more = listed(list(map(name, best))), f"{with_share(network, gain, result.value)} more"
    if len(best) > 1:
        each = "the gain never stops" if gain == UNLIMITED else f"each alone can bring {more}"
        verdict = f"Tied for best are {names}: {each}."
    elif gain == UNLIMITED:
        verdict = f"The best is {names}, where the gain never stops."
    else:
        now, capacity = readable(best[0].now), measured(network, best[0].capacity)
        verdict = f"The best is {names}: from {now} to {capacity} brings {more}."
    return [
        f"{_edges_and_nodes(len(edges), len(nodes))} can raise it by being widened alone.",
        verdict,
        *default_caveat(network, (each.edge for each in edges)),
    ]


def _edges_and_nodes(edges: int, nodes: int) -> str:
    return listed(
        [counted(count, noun) for count, noun in ((edges, "edge"), (nodes, "node")) if count]
    )


def _checked(result: Upgrades) -> str:
    counts = len(result.ranked), len(result.ranked_nodes)
    if not any(counts):
        return "The maximum is checked, and the rest is worked out exactly from it."
    which = "each upgrade that helps"
    if max(counts) > result.checked:
        which = f"the best {_edges_and_nodes(*(min(count, result.checked) for count in counts))}"
    return (
        f"The maximum is checked, and for {which} so is the gain, both at the capacity shown and "
        "with no limit."
    )


def _cuts(network: Network, result: Upgrades) -> list[str]:
    first, last = result.source_cut, result.sink_cut
    if first is None or last is None:
        if network.maximize or result.value != total_limit(network, "demand"):
            return []
        return ["Every demand is already met. Headroom does not apply to a network with gains."]
    if any(len(cut.demands) == len(network.sinks) for cut in (first, last)):
        return ["Every demand is already met."]
    if any(len(cut.supplies) == len(network.sources) for cut in (first, last)):
        return ["Every source already gives all that it has."]
    parts = cut_parts(network, first), cut_parts(network, last)
    near_source, near_sink = map(listed, parts)
    closed = [_TOGETHER] * bool(first.edges or first.nodes or last.edges or last.nodes)
    if not near_source and not near_sink:
        return ["No open route leads from a source to a sink.", *closed]
    if parts[0] == parts[1]:
        return [f"The only minimum cut is {near_source}.", *closed]
    return [
        f"The cut nearest the source is {near_source or 'empty'}.",
        f"The cut nearest the sink is {near_sink or 'empty'}.",
        "More can flow only if both are widened, with any cut between them.",
        *default_caveat(network, sorted({*first.edges, *last.edges})),
        *closed,
    ]
