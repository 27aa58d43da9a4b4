"""Runs a request as its paper prints it, and sets the result beside the true one."""

from dataclasses import replace
from typing import cast

from pyflow.base import words
from pyflow.base.exact import Quantity, scale_up, simplify
from pyflow.explain.narrator import Narrator
from pyflow.explain.verdicts import measured
from pyflow.methods import FILLING, METHODS
from pyflow.methods.loop_removal import cancel_loops
from pyflow.methods.published import follow
from pyflow.methods.published.loops import remove_loops
from pyflow.methods.published.run import Fault, Run
from pyflow.network import Network
from pyflow.problems.kinds import solver_for
from pyflow.problems.mixtures import (
    commodities_in,
    missed_exchange,
    rates_of,
    shares_of,
    sources_by_edges,
)
from pyflow.problems.plain import Request, prepare
from pyflow.problems.separator import Plant
from pyflow.solution import Published, Solution
from pyflow.trace import Recorder, Step

# The printed procedures for mixtures are followed up to this size, and this many steps of work.
MOST_SOURCES_BY_EDGES = 5_000_000
MOST_SEPARATOR_WORK = 200_000_000

_ENDINGS = {
    "stuck": "is stuck",
    "endless": "would run on for ages",
    "stopped": "takes too long to follow to its end",
}


def solve_as_published(request: Request, solution: Solution) -> Published:
    """The printed run of the method that gave `solution`, with its steps if those are wanted."""
    network = request.network
    if absent := _why_absent(network, solution):
        return Published("absent", absent)
    recorder = Recorder(network)
    own = replace(request, method=METHODS[solution.method], recorder=recorder)
    if network.maximize and sources_by_edges(network) > MOST_SOURCES_BY_EDGES:
        result, fault = _too_many_sources(recorder)
    elif network.separator is not None:
        result, fault = _separator(own, recorder)
    elif solution.method == "min-cost":
        again = solver_for(own)(replace(own, keep_loops=True))
        result, fault = Published("finished", "", again.value, again.flows, again.commodities), None
    else:
        result, fault = _plain(own, recorder, solution)
    result.loops_left = _count_loops(network, result.flows) if solution.cost is None else 0
    result.summary = _summary(network, result, solution)
    trace = recorder.finish(result.summary, result.flows, None)
    trace.steps[-1].cut = False
    if result.flows is None:
        # The last picture stays as the procedure left it.
        trace.steps[-1].reset = False
    if fault:
        result.step, result.missed = min(fault.step, len(trace.steps)), fault.missed
        step = trace.steps[result.step - 1]
        step.note = "summary" if step.note == "summary" else "fault"
        step.detail = [*step.detail, fault.missed]
    result.trace = None if request.recorder is None else trace
    return result


def _why_absent(network: Network, solution: Solution) -> str | None:
    if solution.status != "optimal":
        return "The printed procedures assume that there is a maximum flow, and here there is none."
    if network.edge_fields.gain:
        return (
            "No paper prints a procedure for gains: Filipova-Petrakieva 2020 (section 4, problem "
            "5) gives only the conditions."
        )
    if network.edge_fields.min and solution.method in FILLING:
        return f"{METHODS[solution.method].citation} has no procedure for lower bounds."
    return None


def _plain(
    request: Request, recorder: Recorder, solution: Solution
) -> tuple[Published, Fault | None]:
    """One run of a method, on a network that may have mixtures."""
    network, name = request.network, request.method.name
    reduction = request.reduction(every_edge=name in FILLING)
    narrator = Narrator(reduction, recorder)
    printed = Run(narrator, scale_up(solution.value or 0, reduction.scale))
    shares = shares_of(network, network.maximize) if network.maximize else {}
    if name == "labelling" and reduction.floors and request.start is None:
        _stick_at_lower_bounds(printed)
    else:
        prepare(reduction, narrator, request.start)
        leanest_first = sorted(shares, key=shares.__getitem__)
        follow(request.method, printed, [reduction.supply_edges[node] for node in leanest_first])
    result = Published(printed.outcome, "")
    if printed.value is not None:
        result.value = reduction.quantity(printed.value)
    if printed.value != printed.maximum and not printed.fault:
        printed.fault = printed.doubt
    if printed.has_flows:
        if shares and printed.value is not None:
            result.commodities = commodities_in(network, rates_of(reduction))
            if exchange := missed_exchange(narrator, shares):
                printed.go_wrong(*exchange)
        flows = reduction.scaled_flows()
        if name in ("mbt", "dual") and not request.keep_loops:
            remove_loops(printed, flows, by_balancing=name == "mbt")
        result.flows, result.outcome = list(map(reduction.quantity, flows)), printed.outcome
    return result, printed.fault


def _stick_at_lower_bounds(printed: Run) -> None:
    narrator = printed.narrator
    narrator.recorder.begin(["replace each edge that has a minimum by two new ones"])
    text = "Replace each edge that has a minimum by two: one as wide as it, and one for the rest."
    path = narrator.path([2 * edge for edge in narrator.reduction.floors])
    missed = "Problem 2 of the paper does not say where the new edges lead."
    printed.halt("stuck", Step("minimums", text, line=0, path=path), missed)


def _separator(request: Request, recorder: Recorder) -> tuple[Published, Fault | None]:
    """Procedure 3 of Ursani et al. 2015, which reports what its programme promises."""
    network, plant = request.network, Plant(request, adds_rows=False)
    plant.measure_sources()
    plant.measure_commodities()
    if plant.narration:
        plant.narration.tell_programme()
    if (tried := plant.try_rates(MOST_SEPARATOR_WORK)) is None:
        return _too_many_sources(recorder)
    rates, mixture = tried
    promised, fault = commodities_in(network, rates), None
    if (given := mixture.amounts("source")) != rates:
        limit, _ = next(plant.overdrawn_groups(mixture, rates))
        asked = words.figure(simplify(sum(rates[node] for node in limit.multiples)))
        arriving = words.figure(commodities_in(network, given)[network.maximize or ""])
        fault = Fault(
            len(recorder.trace.steps) + recorder.trace.folded,
            f"The programme has no row for {limit.name}, which share a bottleneck that passes "
            f"{words.figure(limit.most)}. It gives them {asked}, and only {arriving} of "
            f"{network.maximize} arrives.",
        )
    flows = plant.joined_flows(mixture, plant.route_commodities(mixture))
    return Published("finished", "", simplify(sum(rates.values())), flows, promised), fault


def _too_many_sources(recorder: Recorder) -> tuple[Published, Fault | None]:
    recorder.add(Step("sources", "Stop here, since there are too many sources to follow."))
    missed = "It takes the sources one by one, which is too slow on a network this large."
    return Published("stopped", ""), Fault(len(recorder.trace.steps), missed)


def _count_loops(network: Network, flows: list[Quantity] | None) -> int:
    if flows is None:
        return 0
    floors = network.edge_fields.min
    above = [flow - floors.get(edge, 0) for edge, flow in enumerate(flows)]
    return sum(1 for _ in cancel_loops(network.heads, len(network.ids), cast("list[int]", above)))


def _summary(network: Network, result: Published, solution: Solution) -> str:
    got, best, kind = result.value, solution.value or 0, ""
    if solution.commodities and result.commodities and (name := network.maximize):
        got, best, kind = result.commodities[name], solution.commodities[name], f" of {name}"
    truth = f"the maximum is {measured(network, best)}{kind}"
    if got is None:
        return f"As printed, the procedure {_ENDINGS[result.outcome]}, and gives no value; {truth}."
    text = f"As printed, the procedure gives {measured(network, got)}{kind}"
    text += ", which is the maximum." if got == best else f", but {truth}."
    if result.outcome != "finished":
        return f"{text} After that it {_ENDINGS[result.outcome]}."
    return text + f" It leaves {words.counted(result.loops_left, 'loop')}." * bool(
        result.loops_left
    )
