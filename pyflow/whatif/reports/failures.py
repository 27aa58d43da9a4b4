"""Single failures, ranked by what they cost."""

from typing import TYPE_CHECKING

from pyflow.network import Network
from pyflow.whatif.failures import single_failures
from pyflow.whatif.jobs import Progress
from pyflow.whatif.keepers import Value, afresh_note, keeper_for
from pyflow.whatif.reports.common import (
    EDGE_COLUMNS,
    Report,
    Row,
    Table,
    edge_row,
    flow_phrase,
    loss_between,
    mixture_caveat,
    share_of,
    signed_text,
    value_text,
    with_share,
)
from pyflow.words import counted

if TYPE_CHECKING:
    from concurrent.futures import Executor


def failures_report(
    network: Network, *, nodes: bool, executor: "Executor | None", progress: Progress | None
) -> Report:
    """Fail each edge alone, and with `nodes` each node."""
    keeper = keeper_for(network)
    intact, edges = keeper.value, len(network.capacities)
    values = single_failures(keeper, nodes, executor, progress)
    losses = [loss_between(intact, value) for value in values]
    order = sorted(range(len(values)), key=lambda at: (values[at] == intact, -losses[at]))

    def row(at: int) -> Row:
        part = edge_row(network, at) if at < edges else _node_row(network, at - edges)
        share = share_of(losses[at], intact)
        return part | {
            "value": value_text(values[at]),
            "loss": signed_text(losses[at]),
            "share": share,
        }

    rows = list(map(row, order))
    summary = [f"With nothing failed, the maximum flow is {flow_phrase(network, intact)}."]
    facts = {"value": value_text(intact), "values": list(map(value_text, values[:edges]))}
    names = {at: row["name"] for at, row in zip(order, rows, strict=True)}
    summary.append(_verdict(network, "edge", intact, {e: values[e] for e in range(edges)}, names))
    if nodes:
        by_node = dict(enumerate(values[edges:], edges))
        summary.append(_verdict(network, "node", intact, by_node, names))
        facts["node_values"] = list(map(value_text, by_node.values()))
    columns = [*EDGE_COLUMNS[:3], *["node"] * nodes, "name", "value", "loss", "share"]
    table = Table(columns, rows, len(values) - values.count(intact))
    return Report(summary + mixture_caveat(network), afresh_note(network), facts, {"ranked": table})


def _node_row(network: Network, node: int) -> Row:
    return {"node": network.ids[node], "name": f"node {network.node_name(node)}"}


def _verdict(
    network: Network, kind: str, intact: Value, values: dict[int, Value], names: dict[int, str]
) -> str:
    losses = {at: loss for at, value in values.items() if (loss := loss_between(intact, value)) > 0}
    if not losses:
        return f"No single {kind}'s failure lowers it."
    worst = max(losses, key=losses.__getitem__)
    cost = f"costs {with_share(network, losses[worst], intact)}"
    if values[worst] is None:
        cost = "leaves no flow that meets the minimums"
    elif isinstance(losses[worst], float):
        cost = f"leaves {flow_phrase(network, values[worst])}"
    lowers = (
        "lowers it by failing alone:"
        if len(losses) == 1
        else "lower it by failing alone. The worst,"
    )
    name = names[worst] + ("" if len(losses) == 1 else ",")
    return f"{len(losses):,} of {counted(len(values), kind)} {lowers} {name} {cost}."
