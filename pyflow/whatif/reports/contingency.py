"""Single failures, ranked by what they cost."""

from typing import TYPE_CHECKING, NotRequired, TypedDict

from pyflow.base.exact import QuantityText
from pyflow.base.words import counted
from pyflow.network import Network, NodeId
from pyflow.solution_json import optional_text
from pyflow.whatif.contingency import single_failures
from pyflow.whatif.jobs import Progress
from pyflow.whatif.live.reoptimisers import Value, afresh_note, reoptimiser_for
from pyflow.whatif.reports.columns import POSITION, quantity_column, share_column, text_column
from pyflow.whatif.reports.figures import (
    flow_phrase,
    loss_between,
    mixture_caveat,
    share_of,
    signed_text,
    with_share,
)
from pyflow.whatif.reports.report import EDGE_COLUMNS, EdgeRow, Report, Table, edge_row

if TYPE_CHECKING:
    from concurrent.futures import Executor


class Loss(TypedDict):
    # `None` where no flow meets the minimums.
    value: QuantityText | None
    # Negative where a failure lifts a minimum and so lets more through.
    loss: QuantityText
    share: float | None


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
    losses = [loss_between(intact, value) for value in values]
    changing = [at for at, value in enumerate(values) if value != intact]
    changing.sort(key=lambda at: -losses[at])

    def row(at: int) -> EdgeFailure | NodeFailure:
        loss: Loss = {
            "value": optional_text(values[at]),
            "loss": signed_text(losses[at]),
            "share": share_of(losses[at], intact),
        }
        if at < edges:
            return EdgeFailure(**edge_row(network, at), **loss)
        name = f"node {network.node_name(at - edges)}"
        return NodeFailure(node=network.ids[at - edges], name=name, **loss)

    def verdict(kind: str, places: range) -> str:
        harmful = [at for at in changing if at in places and losses[at] > 0]
        if not harmful:
            return f"No single {kind}'s failure lowers it."
        worst, how_many = harmful[0], f"{len(harmful):,} of {counted(len(places), kind)}"
        name, cost = row(worst)["name"], _cost(network, intact, values[worst])
        if len(harmful) == 1:
            return f"{how_many} lowers it by failing alone: {name} {cost}."
        return f"{how_many} lower it by failing alone. The worst, {name}, {cost}."

    headline = f"With nothing failed, the maximum flow is {flow_phrase(network, intact)}."
    details = [verdict("edge", range(edges))]
    facts: ContingencyFacts = {
        "value": optional_text(intact),
        "values": list(map(optional_text, values[:edges])),
        "ranked": list(map(row, changing)),
    }
    if nodes:
        details.append(verdict("node", range(edges, len(values))))
        facts["node_values"] = list(map(optional_text, values[edges:]))
    table = Table(
        "Single failures",
        [*EDGE_COLUMNS[:3], *["node"] * nodes, "name", "value", "loss", "share"],
        [
            POSITION,
            text_column("name", "edge or node" if nodes else "edge"),
            quantity_column("value", network.unit, absent="infeasible"),
            quantity_column("loss", network.unit),
            share_column("share"),
        ],
        facts["ranked"],
        lambda: (row(at) for at, value in enumerate(values) if value == intact),
    )
    details += mixture_caveat(network)
    return Report(headline, details, afresh_note(network), facts, {"ranked": table})


def _cost(network: Network, intact: Value, value: Value) -> str:
    if value is None:
        return "leaves no flow that meets the minimums"
    if isinstance(loss := loss_between(intact, value), float):
        return f"leaves {flow_phrase(network, value)}"
    return f"costs {with_share(network, loss, intact)}"
