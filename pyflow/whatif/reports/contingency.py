"""Single failures, ranked by what they cost."""

from typing import TYPE_CHECKING, NotRequired, TypedDict

from pyflow.base.exact import QuantityText
from pyflow.base.words import counted, listed
from pyflow.network import Network, NodeId
from pyflow.solution_json import optional_text
from pyflow.whatif.contingency import single_failures
from pyflow.whatif.jobs import Progress
from pyflow.whatif.live.reoptimisers import afresh_note, reoptimiser_for
from pyflow.whatif.losses import Outage
from pyflow.whatif.reports.columns import POSITION, text_column
from pyflow.whatif.reports.figures import cost_phrase, flow_phrase, node_title
from pyflow.whatif.reports.outages import (
    LOSS_COLUMNS,
    WHO,
    Loss,
    Outages,
    consequence,
    flat,
    loss_columns,
)
from pyflow.whatif.reports.report import EDGE_COLUMNS, EdgeRow, Report, Table, edge_row

if TYPE_CHECKING:
    from concurrent.futures import Executor


class EdgeFailure(EdgeRow, Loss):
    pass


class NodeFailure(Loss):
    node: NodeId
    name: str


class ContingencyFacts(TypedDict):
    value: QuantityText | None
    values: list[QuantityText | None]
    node_values: NotRequired[list[QuantityText | None]]
    ranked: list[EdgeFailure | NodeFailure]


def contingency_report(
    network: Network, *, nodes: bool, executor: "Executor | None", progress: Progress | None
) -> Report[ContingencyFacts]:
    """Fail each edge alone, and with `nodes` each node."""
    reoptimiser = reoptimiser_for(network)
    intact, edges = reoptimiser.value, len(network.capacities)
    values = single_failures(reoptimiser, nodes, executor, progress)
    changing = [at for at, value in enumerate(values) if value != intact]
    changing.sort(key=lambda at: values[at] or 0)

    def outage(at: int) -> Outage:
        return (
            Outage((at,), (), values[at]) if at < edges else Outage((), (at - edges,), values[at])
        )

    def row(at: int, loss: Loss) -> EdgeFailure | NodeFailure:
        if at < edges:
            return EdgeFailure(**edge_row(network, at), **loss)
        name = node_title(network, at - edges)
        return NodeFailure(node=network.ids[at - edges], name=name, **loss)

    outages = Outages(reoptimiser, list(map(outage, changing)), progress)
    rows = {at: row(at, loss) for at, loss in zip(changing, outages.losses, strict=True)}

    def verdict(kind: str, places: range) -> str:
        harmful = [at for at in changing if at in places and (values[at] or 0) < (intact or 0)]
        if not harmful:
            return f"No single {kind}'s failure lowers it."
        worst, how_many = harmful[0], f"{len(harmful):,} of {counted(len(places), kind)}"
        name, cost = rows[worst]["name"], cost_phrase(network, intact, values[worst])
        who = consequence(rows[worst])
        if len(harmful) == 1:
            return f"{how_many} lowers it by failing alone. That one, {name}, {cost}{who}"
        opening = f"{how_many} lower it by failing alone."
        tied = [at for at in harmful if (values[at] or 0) == (values[worst] or 0)]
        if len(tied) == 1:
            return f"{opening} The worst, {name}, {cost}{who}"
        if len({values[at] for at in tied}) > 1:
            cost = cost_phrase(network, intact, 0)
        names = listed([rows[at]["name"] for at in tied], 4)
        return f"{opening} {counted(len(tied), kind)} tie for the worst, and each {cost}: {names}."

    headline = f"With nothing failed, the maximum flow is {flow_phrase(network, intact)}."
    details = [verdict("edge", range(edges))]
    facts: ContingencyFacts = {
        "value": optional_text(intact),
        "values": list(map(optional_text, values[:edges])),
        "ranked": list(rows.values()),
    }
    if nodes:
        details.append(verdict("node", range(edges, len(values))))
        facts["node_values"] = list(map(optional_text, values[edges:]))
    table = Table(
        "Single failures",
        [*EDGE_COLUMNS[:3], *["node"] * nodes, "name", *LOSS_COLUMNS],
        [
            POSITION,
            text_column("name", "edge or node" if nodes else "edge"),
            *loss_columns(network),
            WHO,
        ],
        flat(facts["ranked"]),
        lambda: flat(
            row(at, outages.loss(outage(at))) for at in range(len(values)) if at not in rows
        ),
    )
    return Report(
        headline,
        [*details, *outages.caveats()],
        afresh_note(network),
        facts,
        {"ranked": table},
        checked=outages.checked("who loses", "the failures that change nothing"),
    )
