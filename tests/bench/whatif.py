"""Failures answered by local repair, against OR-Tools solving from scratch."""

import random
import statistics
import time

import numpy as np
from ortools.graph.python import max_flow

import pyflow
from tests.bench.families import FAMILIES, family
from tests.bench.harness import duration, table, timed, times
from tests.bench.long_jobs import pairs, workers

TARGET = 10


class Peer:
    """OR-Tools with its network already built. Only its C++ solve is timed."""

    def __init__(self, network):
        self.network = network
        self.solver = max_flow.SimpleMaxFlow()
        columns = (network.heads[1::2], network.heads[::2], network.capacities)
        self.solver.add_arcs_with_capacity(*map(np.array, columns))

    def without(self, edge):
        network, solver = self.network, self.solver
        solver.set_arc_capacity(edge, 0)
        seconds, _ = _clocked(solver.solve, network.source_nodes[0], network.sink_nodes[0])
        value = solver.optimal_flow()
        solver.set_arc_capacity(edge, network.capacities[edge])
        return seconds, value


def _clocked(action, *arguments):
    start = time.process_time()
    result = action(*arguments)
    return time.process_time() - start, result


def _measure(network, samples):
    live, peer = pyflow.Live(network), Peer(network)
    carrying = [edge for edge, flow in enumerate(live.flows) if flow]
    edges = random.Random(1).sample(carrying, min(samples, len(carrying)))
    queries = {edge: _clocked(live.value_without, edge) for edge in edges}
    solves = {edge: peer.without(edge) for edge in edges[: samples // 5]}
    closings, reopenings = [], []
    for edge in edges:
        closings.append(_clocked(live.set_capacity, edge, 0)[0])
        assert live.value == queries[edge][1]
        reopenings.append(_clocked(live.set_capacity, edge, network.capacities[edge])[0])
    pyflow.verify(network, live.solution())
    assert all(value == queries[edge][1] for edge, (_, value) in solves.items())
    return {
        "carrying": len(carrying),
        "peer": [seconds for seconds, _ in solves.values()],
        "query": [seconds for seconds, _ in queries.values()],
        "close": closings,
        "reopen": reopenings,
    }


def _spread(seconds):
    return [duration(figure(seconds)) for figure in (statistics.median, statistics.mean, max)]


def run(quick):
    samples = 100 if quick else 500
    queries, changes, wholes, speedups, whole_speedups = [], [], [], [], []
    for name in FAMILIES:
        network = pyflow.Network.from_edges(family(name), "s", "t")
        taken = _measure(network, samples)
        solve = statistics.median(taken["peer"])
        speedups.append(solve / statistics.median(taken["query"]))
        mean_speedup = statistics.mean(taken["peer"]) / statistics.mean(taken["query"])
        queries.append(
            [
                name,
                duration(solve),
                *_spread(taken["query"]),
                *map(times, (speedups[-1], mean_speedup)),
            ]
        )
        changes.append([name, *_spread(taken["close"]), *_spread(taken["reopen"])])
        ours, _ = timed(lambda network=network: pyflow.contingency(network))
        theirs = statistics.mean(taken["peer"]) * taken["carrying"]
        whole_speedups.append(theirs / ours)
        wholes.append(
            [name, f"{taken['carrying']:,}", duration(theirs), duration(ours), times(theirs / ours)]
        )
    spread = ["median", "mean", "worst"]
    ways = [f"{way}: {figure}" for way in ("close", "reopen") for figure in spread]
    return f"""\
## What if

`Live.value_without` is timed once, in CPU time, on each of {samples} random edges that carry flow.
OR-Tools (C++) solves its already built network from scratch without each of the first
{samples // 5}, and the values must agree.

{table(["family", "OR-Tools", *spread, "median faster", "mean faster"], queries)}

The median is {times(statistics.geometric_mean(speedups))} faster as a geometric mean (target
{TARGET}×).

`Live.set_capacity` closes each of those edges and reopens it, keeping the flow optimal and
loop-free.

{table(["family", *ways], changes)}

A whole `contingency` includes its first solve. OR-Tools' time is its mean solve above, times the
edges that carry flow.

{table(["family", "edges with flow", "OR-Tools", "pyflow", "faster"], wholes)}

The least is {times(min(whole_speedups))} (target: above 1×).

{pairs(quick)}

{workers(quick)}"""
