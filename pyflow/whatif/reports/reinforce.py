"""A plan of reinforcement, and the curve of value against cost."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import Literal, TypedDict

from pyflow.base.exact import Capacity, Quantity, QuantityText, simplify, to_quantity, to_text
from pyflow.base.words import counted, listed, readable
from pyflow.explain.verdicts import default_caveat, measured, nodes_listed, total_limit
from pyflow.network import Network, NodeId
from pyflow.solution_json import optional_text
from pyflow.whatif.changes import Trial
from pyflow.whatif.jobs import Progress
from pyflow.whatif.reinforce import Offers, Plan, offers_of, reinforce
from pyflow.whatif.reports.columns import POSITION, quantity_column, text_column
from pyflow.whatif.reports.report import Report, Table


class Goal(TypedDict, total=False):
    """What `reinforce` is asked for, as typed."""

    target: QuantityText
    budget: QuantityText
    growth: QuantityText


class AdditionRow(TypedDict):
    """What is added to an edge, or to a node's capacity or supply."""

    kind: Literal["edge", "capacity", "supply"]
    edge: int | None
    node: NodeId | None
    name: str
    # For a two-way edge, `now` and `capacity` are those of the direction that needs it.
    now: QuantityText
    added: QuantityText
    capacity: QuantityText
    price: QuantityText
    cost: QuantityText
    default: bool


class CostRow(TypedDict):
    cost: QuantityText
    value: QuantityText
    # What each unit costs from here to the next point; `None` where no more can be had.
    price: QuantityText | None


class ReinforceFacts(TypedDict):
    before: QuantityText
    value: QuantityText
    cost: QuantityText
    target: QuantityText | None
    budget: QuantityText | None
    growth: QuantityText | None
    # The most that any plan reaches, which may be "inf".
    most: QuantityText
    tied: bool
    added: list[QuantityText]
    plan: list[AdditionRow]
    curve: list[CostRow]
    # The plan as changes to the network.
    trial: Trial


def reinforce_report(
    network: Network, goal: Goal, progress: Progress | None = None
) -> Report[ReinforceFacts]:
    """Find the plan for a goal. Without a target or a budget, the curve comes first."""
    plan, offers = reinforce(network, **goal, progress=progress), offers_of(network)
    target, budget, growth = (
        to_quantity(given) if (given := goal.get(name)) is not None else None
        for name in Goal.__annotations__
    )
    rows = sorted(_additions(network, plan, offers), key=lambda pair: -pair[0])
    prices = [
        simplify(Fraction(b.cost - a.cost, b.value - a.value)) for a, b in pairwise(plan.curve)
    ]
    facts: ReinforceFacts = {
        "before": to_text(plan.curve[0].value),
        "value": to_text(plan.value),
        "cost": to_text(plan.cost),
        "target": optional_text(target),
        "budget": optional_text(budget),
        "growth": optional_text(growth),
        "most": to_text(plan.curve[-1].value) if plan.final_price is None else "inf",
        "tied": plan.tied,
        "added": list(map(to_text, plan.added)),
        "plan": [row for _, row in rows],
        "curve": [
            {"cost": to_text(cost), "value": to_text(value), "price": optional_text(price)}
            for (cost, value), price in zip(plan.curve, [*prices, plan.final_price], strict=True)
        ],
        "trial": _as_trial(plan, [row for _, row in rows], growth),
    }
    has_goal = target is not None or budget is not None
    details = [
        *_growth(plan, growth),
        *_about_plan(network, plan, budget, has_goal=has_goal),
        *_about_curve(network, plan, has_goal=has_goal, has_growth=growth is not None),
        *_about_prices(network, offers),
        *default_caveat(network, (edge for edge, more in enumerate(plan.added) if more)),
    ]
    checked = "The plan's maximum flow is checked, and prices prove that no plan gives it for less"
    checked += " or gives more within the budget" * (budget is not None)
    checked += ". The curve's first value is checked"
    checked += ", and so is its last" * (plan.final_price is None) + ", but not its other points."
    headline = _headline(network, plan, target, budget)
    tables = _tables(network, facts, has_goal=has_goal)
    return Report(headline, details, None, facts, tables, checked=checked)


def _additions(
    network: Network, plan: Plan, offers: Offers
) -> Iterator[tuple[Quantity, AdditionRow]]:
    """Each addition's cost, and its row."""

    def figures(now: Capacity, added: Quantity, price: Quantity) -> list[str]:
        return [to_text(x) for x in (now, added, now + added, price, price * added)]

    flows, two_way = plan.solution.flows or [], network.edge_fields.reverse
    for edge, added in ((edge, added) for edge, added in enumerate(plan.added) if added):
        price = offers.edges[edge].price
        before = two_way[edge] if flows[edge] < 0 else network.capacities[edge]
        now, more, capacity, each, cost = figures(before, added, price)
        yield (
            price * added,
            AdditionRow(
                kind="edge",
                edge=edge,
                node=None,
                name=network.edge_name(edge),
                now=now,
                added=more,
                capacity=capacity,
                price=each,
                cost=cost,
                default=edge in network.defaulted,
            ),
        )
    for node, added in plan.added_to_nodes.items():
        number = network.node_number(node)
        kind: Literal["capacity", "supply"] = "supply" if node in network.sources else "capacity"
        price, name = offers.nodes[number].price, f"the {kind} of {nodes_listed(network, [node])}"
        now, more, capacity, each, cost = figures(getattr(network.node(number), kind), added, price)
        yield (
            price * added,
            AdditionRow(
                kind=kind,
                edge=None,
                node=node,
                name=name,
                now=now,
                added=more,
                capacity=capacity,
                price=each,
                cost=cost,
                default=False,
            ),
        )


def _as_trial(plan: Plan, rows: list[AdditionRow], growth: Quantity | None) -> Trial:
    after = plan.network
    trial = Trial(capacities=[], limits=[])
    for row in rows:
        if (edge := row["edge"]) is not None:
            back = after.edge_fields.reverse.get(edge)
            reverse = None if back is None else to_text(back)
            trial["capacities"].append((edge, to_text(after.capacities[edge]), reverse))
        elif row["node"] is not None and row["kind"] != "edge":
            trial["limits"].append((row["node"], row["kind"], row["capacity"]))
    return trial if growth is None else trial | Trial(growth=to_text(growth))


def _tables(network: Network, facts: ReinforceFacts, *, has_goal: bool) -> dict[str, Table]:
    unit = network.unit
    plan = Table(
        "The plan",
        list(AdditionRow.__annotations__),
        [
            POSITION,
            text_column("name", "widen"),
            quantity_column("now", unit),
            quantity_column("added", unit, "add"),
            quantity_column("capacity", unit, "to"),
            quantity_column("price", None),
            quantity_column("cost", None),
        ],
        facts["plan"],
    )
    curve = Table(
        "Flow against cost",
        list(CostRow.__annotations__),
        [
            quantity_column("cost", None),
            quantity_column("value", unit, "maximum flow"),
            quantity_column("price", None, "each unit more costs"),
        ],
        facts["curve"],
        on_request=has_goal,
    )
    return {"plan": plan, "curve": curve} if has_goal else {"curve": curve, "plan": plan}


def _headline(
    network: Network, plan: Plan, target: Quantity | None, budget: Quantity | None
) -> str:
    start = plan.curve[0].value
    now, cost = measured(network, start), readable(plan.cost)
    rise = f"from {now} to {measured(network, plan.value)}"
    if target is not None:
        if plan.value == start:
            return f"The maximum flow is already {now}, so the target needs no reinforcement."
        return f"The cheapest plan that raises the maximum flow {rise} costs {cost}."
    if plan.final_price is None and len(plan.curve) == 1:
        return f"The maximum flow is {now}, and no reinforcement can raise it."
    if budget is not None:
        if plan.value == start:
            return f"A budget of {readable(budget)} leaves the maximum flow at {now}."
        return f"A budget of {readable(budget)} raises the maximum flow {rise}."
    if plan.final_price is None:
        return f"Reinforcement can raise the maximum flow {rise}, at a cost of {cost}."
    return f"The maximum flow is {now}, and reinforcement can raise it without limit."


def _growth(plan: Plan, growth: Quantity | None) -> Iterator[str]:
    if growth is not None:
        demand = total_limit(plan.network, "demand")
        in_all = "" if demand is None else f", to {measured(plan.network, demand)} in all"
        yield f"Every demand is first multiplied by {readable(growth)}{in_all}."


def _about_plan(
    network: Network, plan: Plan, budget: Quantity | None, *, has_goal: bool
) -> Iterator[str]:
    counts = {"edge": sum(map(bool, plan.added)), "node": len(plan.added_to_nodes)}
    if not any(counts.values()):
        return
    if budget is not None and plan.cost < budget:
        yield f"The plan spends only {readable(plan.cost)}, since more would gain nothing."
    which = "The plan" if has_goal else f"The plan for {measured(network, plan.value)}"
    yield f"{which} widens {listed([counted(n, noun) for noun, n in counts.items() if n])}."
    if plan.tied:
        yield "Other plans give as much for the same cost, and none of them adds less in all."
    else:
        yield "Every plan that gives as much for this cost includes these additions."


def _about_curve(
    network: Network, plan: Plan, *, has_goal: bool, has_growth: bool
) -> Iterator[str]:
    cost, value = plan.curve[-1]
    most = measured(network, value)
    if plan.final_price is not None:
        yield f"Beyond {most}, each unit more costs {readable(plan.final_price)}."
        return
    if has_goal and plan.value < value:
        yield f"The most that can be reached is {most}, at a cost of {readable(cost)}."
    yield f"No plan gives more than {most}, since {plan.obstacle}."
    if len(plan.curve) == 1 and not has_growth and value == total_limit(network, "demand"):
        yield "To plan for more demand, give a growth factor."


def _about_prices(network: Network, offers: Offers) -> Iterator[str]:
    if not network.edge_fields.upgrade_cost:
        assumed = any(network.node(node).upgrade_cost is None for node in offers.nodes)
        which = "No edge or node" if assumed else "No edge"
        yield f"{which} has an upgrade cost, so each unit added to one is taken to cost 1."
    elif fixed := len(network.capacities) - len(offers.edges):
        verbs = ("has", "stays as it is") if fixed == 1 else ("have", "stay as they are")
        yield f"{counted(fixed, 'edge')} {verbs[0]} no upgrade cost, and so {verbs[1]}."
