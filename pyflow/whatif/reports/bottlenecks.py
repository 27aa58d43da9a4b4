"""The limits in every minimum cut, and those in only some."""

from typing import Literal, TypeAlias, TypedDict

from pyflow.base.exact import QuantityText, to_text
from pyflow.explain.findings import Findings, Limits
from pyflow.explain.summary import headline
from pyflow.explain.verdicts import (
    bottleneck_sentences,
    is_held_back,
    nodes_listed,
)
from pyflow.network import Network, NodeId
from pyflow.solution import Solution
from pyflow.solution_json import optional_text
from pyflow.whatif.reports.columns import POSITION, quantity_column, text_column
from pyflow.whatif.reports.report import Report, Table

CHECKED = "The maximum flow is checked, and the rest is worked out exactly from it."

_Kind: TypeAlias = Literal["edge", "capacity", "supply"]


class LimitRow(TypedDict):
    """An edge, or a node's capacity or supply."""

    kind: _Kind
    edge: int | None
    node: NodeId | None
    name: str
    capacity: QuantityText
    # Whether the file gave none, so that a default stands in.
    default: bool


class CutRow(LimitRow):
    # "every" or "some".
    cuts: str


class BottleneckFacts(TypedDict):
    value: QuantityText | None
    every: list[int]
    some: list[int]
    limits: list[CutRow]


def limit_rows(network: Network, limits: Limits, solution: Solution) -> list[LimitRow]:
    """A row for each of these full limits: the edges first, and of each kind the largest."""
    flows = solution.flows or []
    carried = {edge: max(flows[edge], -flows[edge]) for edge in limits.edges}
    rows = [
        LimitRow(
            kind="edge",
            edge=edge,
            node=None,
            name=network.edge_name(edge),
            capacity=to_text(most),
            default=edge in network.defaulted,
        )
        for edge, most in sorted(carried.items(), key=lambda item: -item[1])
    ]
    at_nodes: dict[_Kind, list[NodeId]] = {"capacity": limits.nodes, "supply": limits.supplies}
    for kind, nodes in at_nodes.items():
        held = {node: getattr(network.node(network.node_number(node)), kind) for node in nodes}
        for node, most in sorted(held.items(), key=lambda item: -item[1]):
            name = f"the {kind} of {nodes_listed(network, [node])}"
            rows.append(
                LimitRow(
                    kind=kind,
                    edge=None,
                    node=node,
                    name=name,
                    capacity=to_text(most),
                    default=False,
                )
            )
    return rows


def bottleneck_report(
    network: Network, solution: Solution, found: Findings
) -> Report[BottleneckFacts]:
    """The limits in every minimum cut, then those in only some."""
    groups = (("every", found.every), ("some", found.some.without(found.every)))
    rows = [
        CutRow(**row, cuts=cuts)
        for cuts, limits in groups
        for row in limit_rows(network, limits, solution)
    ]
    facts: BottleneckFacts = {
        "value": optional_text(solution.value),
        "every": found.every.edges,
        "some": found.some.edges,
        "limits": rows,
    }
    shown = [POSITION, text_column("name", "limit"), quantity_column("capacity", network.unit)]
    shown += [] if found.priced else [text_column("cuts", "in which minimum cuts")]
    # Where only demand or supply is lacking, what happens to be full holds nothing back.
    held = is_held_back(network, solution, found)
    table = Table(
        "Bottleneck",
        list(CutRow.__annotations__),
        shown,
        rows if held else [],
        lambda: [] if held else rows,
    )
    details = list(bottleneck_sentences(network, solution, found))
    return Report(
        headline(network, solution), details, None, facts, {"limits": table}, checked=CHECKED
    )
