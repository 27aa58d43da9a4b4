"""Scenarios side by side with the network as it is."""

from collections.abc import Callable, Iterator
from typing import TypedDict

from pyflow.base.exact import Capacity, QuantityText, to_text
from pyflow.base.words import counted, listed, node, readable
from pyflow.errors import quote
from pyflow.explain.findings import Limits
from pyflow.explain.summary import summary
from pyflow.explain.verdicts import (
    cut_parts,
    default_caveat,
    is_held_back,
    measured,
    name_of,
)
from pyflow.network import Network, NodeId
from pyflow.solution_json import optional_text
from pyflow.whatif.changes import Trial
from pyflow.whatif.live.reoptimisers import afresh_note
from pyflow.whatif.reports.columns import Column, quantity_column, text_column
from pyflow.whatif.reports.figures import flow_phrase, mixture_caveat
from pyflow.whatif.reports.more_headroom import growth_column
from pyflow.whatif.reports.report import Report, Table
from pyflow.whatif.scenarios import Outcome

_MOST_NAMED = 3
_AS_IT_IS = "(as it is)"


class ScenarioLimits(TypedDict):
    edges: list[int]
    nodes: list[NodeId]
    supplies: list[NodeId]


class ScenarioCells(TypedDict):
    """What CSV holds. A cell that does not apply is `None`."""

    # Its position among the document's scenarios; `None` for the network as it is.
    scenario: int | None
    name: str
    # "optimal", "unbounded", "infeasible", or "unfit" if it has a `problem`.
    status: str
    value: QuantityText | None
    change: QuantityText | None
    short: QuantityText | None
    headroom: QuantityText | None
    # With mixtures, what arrives of the commodity of interest.
    commodity: QuantityText | None
    # These two are in words, and name only the first few.
    who: str
    bottleneck: str
    problem: str | None


class ScenarioRow(ScenarioCells):
    # The sinks that no route reaches, those short in every maximum flow, and those short in some.
    cut_off: list[NodeId]
    always_short: list[NodeId]
    may_be_short: list[NodeId]
    # In every minimum cut and in some; empty if only demand or supply is lacking.
    every: ScenarioLimits
    some: ScenarioLimits
    summary: list[str]
    trial: Trial | None


class ScenariosFacts(TypedDict):
    scenarios: list[ScenarioRow]


def scenarios_report(network: Network, outcomes: list[Outcome]) -> Report[ScenariosFacts]:
    """A row for the network as it is, then one for each scenario in the document's order."""
    rows = [_row(number - 1 if number else None, each) for number, each in enumerate(outcomes)]

    def if_any(key: str, column: Column) -> list[Column]:
        return [column] if any(row.get(key) for row in rows) else []

    unit = network.unit
    value = quantity_column("value", unit, "maximum flow")
    shown = [
        text_column("name", "scenario"),
        value._replace(cell=lambda row: value.cell(row) or str(row["status"])),
        quantity_column("change", unit),
        *if_any("commodity", quantity_column("commodity", unit, network.maximize)),
        *if_any("short", quantity_column("short", unit)),
        *if_any("headroom", growth_column("headroom", "headroom")),
        *if_any("who", text_column("who")),
        text_column("bottleneck"),
    ]
    table = Table("Scenarios", list(ScenarioCells.__annotations__), shown, rows)
    base, *others = outcomes
    details = [
        *(_worst(network, others) if others else ["The network has no scenarios to compare."]),
        *(f"{quote(x.name)} does not fit the network: {x.problem}." for x in others if x.problem),
        *_caveats(network, outcomes, rows),
    ]
    headline = f"As it is, the maximum flow is {flow_phrase(network, base.value)}."
    checked = (
        "Each answer and each headroom is checked, and the rest is worked out exactly from them."
    )
    facts = ScenariosFacts(scenarios=rows)
    return Report(
        headline, details, afresh_note(network), facts, {"scenarios": table}, checked=checked
    )


def _row(position: int | None, outcome: Outcome) -> ScenarioRow:
    network, solution, found = outcome.network, outcome.solution, outcome.findings
    short = found.short if found else {}
    cut_off, always, may = (
        [sink for sink, own in short.items() if own == kind]
        for kind in ("cut off", "always", "may")
    )
    every = some = Limits([], [], [], [])
    who, sentences, commodity = [], [], None
    if network and solution:
        groups = (("cut off", cut_off), ("short", always), ("may be short", may))
        who = [
            f"{kind}: {listed([node(name_of(network, sink)) for sink in sinks], _MOST_NAMED)}"
            for kind, sinks in groups
            if sinks
        ]
        sentences = summary(network, solution, found)
        commodity = (solution.commodities or {}).get(network.maximize or "")
        if found and is_held_back(network, solution, found):
            every, some = found.every, found.some
    return {
        "scenario": position,
        "name": _AS_IT_IS if outcome.name is None else outcome.name,
        "status": solution.status if solution else "unfit",
        "value": None if outcome.value is None else to_text(outcome.value),
        "change": optional_text(outcome.change),
        "short": optional_text(outcome.short),
        "headroom": None if outcome.headroom is None else to_text(outcome.headroom),
        "commodity": optional_text(commodity),
        "who": "; ".join(who),
        "bottleneck": _bottleneck(outcome, is_held=bool(some.size)),
        "problem": outcome.problem,
        "cut_off": cut_off,
        "always_short": always,
        "may_be_short": may,
        "every": {"edges": every.edges, "nodes": every.nodes, "supplies": every.supplies},
        "some": {"edges": some.edges, "nodes": some.nodes, "supplies": some.supplies},
        "summary": sentences,
        "trial": outcome.trial,
    }


def _bottleneck(outcome: Outcome, *, is_held: bool) -> str:
    network, found = outcome.network, outcome.findings
    if network is None or found is None:
        return ""
    if not is_held:
        return "all the supply" if found.some.supplies and outcome.short != 0 else "none"
    names = listed(
        cut_parts(network, (found.every if found.every.size else found.some)._replace(demands=[])),
        _MOST_NAMED,
    )
    return names if found.every.size else f"several cuts, through {names}"


def _worst(network: Network, outcomes: list[Outcome]) -> Iterator[str]:
    """Less flow is no harm where demand has fallen too, so with demands the shortfall decides."""
    if lost := [quote(x.name) for x in outcomes if x.solution and x.value is None]:
        yield f"No flow meets the minimums in {listed(lost)}."
    solved = [each for each in outcomes if each.value is not None]
    if not solved:
        return

    def least(measure: Callable[[Outcome], Capacity], among: list[Outcome]) -> tuple[Capacity, str]:
        lowest = min(map(measure, among))
        names = [quote(each.name) for each in among if measure(each) == lowest]
        return lowest, listed(names) + " alike" * (len(names) > 1)

    if network.maximize:
        amount, names = least(_commodity, solved)
        yield f"The least {network.maximize} arrives in {names}: {measured(network, amount)}."
    elif any(each.short is None for each in solved):
        amount, names = least(lambda each: each.value or 0, solved)
        yield f"The flow is least in {names}: {flow_phrase(network, amount)}."
    elif short := [each for each in solved if each.short]:
        amount, names = least(lambda each: -(each.short or 0), short)
        yield f"Demand is not met in {len(short):,} of {counted(len(solved), 'scenario')}."
        yield f"It falls shortest in {names}, by {measured(network, -amount)}."
    else:
        yield f"Every demand is met in each scenario{' that has a flow' * (solved != outcomes)}."
        if spare := [each for each in solved if each.headroom is not None]:
            amount, names = least(lambda each: each.headroom or 0, spare)
            yield f"The headroom is least in {names}: a factor of {readable(amount)}."


def _commodity(outcome: Outcome) -> Capacity:
    network, solution = outcome.network, outcome.solution
    if network and network.maximize and solution and solution.commodities:
        return solution.commodities[network.maximize]
    return outcome.value or 0


def _caveats(network: Network, outcomes: list[Outcome], rows: list[ScenarioRow]) -> Iterator[str]:
    yield from mixture_caveat(network)
    if network.separator is not None:
        yield "With a separator, another best flow may have another total and another shortfall."
    if network.edge_fields.gain or network.separator is not None:
        kind = "gains" if network.edge_fields.gain else "a separator"
        yield f"Headroom does not apply to a network with {kind}."
    assumed = {
        edge
        for outcome, row in zip(outcomes, rows, strict=True)
        for edge in row["some"]["edges"]
        if outcome.network and edge in outcome.network.defaulted
    }
    yield from default_caveat(network, sorted(assumed))
