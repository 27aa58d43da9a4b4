"""Pairs of failures against OR-Tools solving each, and what a second worker gains."""

import os
import pickle
import random
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from math import comb

import numpy as np
from distributed import Client, LocalCluster
from ortools.graph.python import max_flow

import pyflow
from tests.bench.families import DATA, family
from tests.bench.harness import duration, table, timed, times

GRID = DATA / "matpower" / "pglib_opf_case1354_pegase.m"
TARGET = 200


class GridPeer:
    """OR-Tools with a grid already built: an arc each way for a line, and one for each terminal."""

    def __init__(self, network):
        self.scale, self.source, self.sink = network.scale, len(network.ids), len(network.ids) + 1
        arcs = []
        for number, edge in enumerate(network.edges):
            tail, head = network.ends(number)
            arcs += [(tail, head, edge.capacity), (head, tail, edge.reverse)]
        arcs += [(self.source, n, network.node(n).supply) for n in network.source_nodes]
        arcs += [(n, self.sink, network.node(n).demand) for n in network.sink_nodes]
        self.capacities = [int(most * self.scale) for *_, most in arcs]
        self.solver = max_flow.SimpleMaxFlow()
        tails, heads, _ = zip(*arcs, strict=True)
        self.solver.add_arcs_with_capacity(*map(np.array, (tails, heads, self.capacities)))

    def without(self, edges):
        """The seconds of its C++ solve alone, and the value times `scale`."""
        arcs = [2 * edge + way for edge in edges for way in (0, 1)]
        for arc in arcs:
            self.solver.set_arc_capacity(arc, 0)
        start = time.thread_time()
        self.solver.solve(self.source, self.sink)
        seconds, value = time.thread_time() - start, self.solver.optimal_flow()
        for arc in arcs:
            self.solver.set_arc_capacity(arc, self.capacities[arc])
        return seconds, value


def pairs(quick):
    if not GRID.exists():
        return "Pairs of failures are skipped: the folder ../shared/data is absent."
    network, rng, samples = pyflow.read(GRID), random.Random(1), 200 if quick else 2000
    peer, edges = GridPeer(network), range(len(network.edges))
    sample = {tuple(sorted(rng.sample(edges, 2))): None for _ in range(samples)}
    sample = {pair: peer.without(pair) for pair in sample}
    count = comb(len(edges), 2)
    theirs = sum(seconds for seconds, _ in sample.values()) / len(sample) * count
    rows = []
    for top, hidden in ((20, False), (20, True), (None, True), (None, False)):
        ours, found = timed(partial(pyflow.worst_failures, network, top, hidden))
        assert all(peer.without(x.edges)[1] == x.value * peer.scale for x in found[:20])
        name = f"top={top}, hidden={hidden}"
        rows.append([f"`{name}`", f"{len(found):,}", duration(ours), times(theirs / ours)])
    listed = {pair.edges: pair.value for pair in found}
    alone = pyflow.contingency(network)
    for pair, (_, value) in sample.items():
        assert value == listed.get(pair, min(alone[edge] for edge in pair)) * peer.scale
    return f"""\
The 1,354-bus grid has {count:,} pairs of lines. OR-Tools would take {duration(theirs)} to solve
them all, as estimated from {len(sample):,} random pairs. Those values must agree with pyflow's, and
so must the first 20 of each list. The target is {TARGET}×.

{table(["`worst_failures`", "pairs found", "pyflow", "faster"], rows)}"""


class _Metered:
    def __init__(self, executor):
        self.executor, self.sizes = executor, []

    def submit(self, *arguments):
        self.sizes.append(len(pickle.dumps(arguments)))
        return self.executor.submit(*arguments)


def workers(quick):
    network = pyflow.Network.from_edges(family("random levels"), "s", "t")
    job = partial(pyflow.availability, network, mttr=1, duration=1000 if quick else 4000)

    def clocked(executor):
        start = time.perf_counter()
        result = job(executor=executor)
        return time.perf_counter() - start, result

    alone, expected = clocked(None)
    rows = [["one process", duration(alone), "", ""]]

    def add(name, executor):
        metered = _Metered(executor)
        seconds, result = clocked(metered)
        assert result == expected
        total = sum(metered.sizes)
        sent = f"{total / 1e6:.1f} MB, or {total / max(metered.sizes):.0f} copies"
        rows.append([name, duration(seconds), times(alone / seconds), sent])

    with ProcessPoolExecutor(2) as pool:
        add("two processes", pool)
    quiet = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", scheduler_kwargs=quiet
        ) as cluster,
        Client(cluster) as client,
    ):
        add("two Dask workers", client.get_executor())
    return f"""\
`availability` simulates {expected.failures:,} failures on the random levels, by the wall clock on
{os.cpu_count()} cores. The results must be equal. Starting the cluster is not timed.

{table(["executor", "time", "faster", "sent to workers"], rows)}"""
