"""How far demand can grow, and what binds first."""

from fractions import Fraction
from typing import TypedDict

from pyflow.base.exact import QuantityText, simplify, to_text
from pyflow.base.words import counted, listed
from pyflow.explain.verdicts import (
    cut_parts,
    default_caveat,
    measured,
    nodes_listed,
)
from pyflow.network import Network, NodeId
from pyflow.whatif.headroom import Headroom
from pyflow.whatif.reports.bottlenecks import LimitRow, limit_rows
from pyflow.whatif.reports.columns import POSITION, quantity_column, text_column
from pyflow.whatif.reports.figures import percent, share_of
from pyflow.whatif.reports.report import Report, Table


class HeadroomFacts(TypedDict):
    factor: QuantityText
    demand: QuantityText
    # The most demand that can be met, in the same proportions.
    most: QuantityText
    binding: list[LimitRow]
    sinks: list[NodeId]


def headroom_report(network: Network, result: Headroom) -> Report[HeadroomFacts]:
    """How far demand can grow, and what binds first."""
    factor, demand = result.factor, measured(network, result.demand)
    most = factor if isinstance(factor, float) else simplify(factor * result.demand)
    names = listed(cut_parts(network, result.binding))
    everyone = len(result.sinks) == sum(bool(network.node(n).demand) for n in network.sink_nodes)
    who = "any sink" if everyone and len(result.sinks) > 1 else nodes_listed(network, result.sinks)
    details = [f"What binds first is {names}: no more can then reach {who}."] * bool(names)
    if isinstance(factor, float):
        opening = "Demand can grow without limit."
    elif not factor:
        opening = f"There is no headroom: nothing can reach {who}."
        details = []
    elif factor == 1:
        opening = f"The demand of {demand} is just met, and cannot grow."
    elif factor > 1:
        growth = share_of(Fraction(factor) - 1, 1)
        by = "" if growth is None else f" by {percent(growth)},"
        opening = (
            f"All demand can grow{by} from {demand} to {measured(network, most)}, and still be met."
        )
    else:
        opening = (
            f"There is no headroom. To be met in full, every demand must fall by "
            f"{percent(float(1 - factor))}, from {demand} to {measured(network, most)} in all."
        )
    details += default_caveat(network, result.binding.edges)
    if idle := sum(network.node(n).demand is None for n in network.sink_nodes):
        details.append(f"Nothing goes to the {counted(idle, 'sink')} without a demand.")
    facts: HeadroomFacts = {
        "factor": to_text(factor),
        "demand": to_text(result.demand),
        "most": to_text(most),
        "binding": limit_rows(network, result.binding, result.solution),
        "sinks": result.sinks,
    }
    shown = [POSITION, text_column("name", "limit"), quantity_column("capacity", network.unit)]
    table = Table("What binds first", list(LimitRow.__annotations__), shown, facts["binding"])
    checked = "A flow that meets the grown demands is checked, and so is a cut that stops any more."
    if isinstance(factor, float):
        checked = "A flow that meets demands above all the finite limits together is checked."
    return Report(opening, details, None, facts, {"binding": table}, checked=checked)
