"""The libraries that the benchmark measures against. Each has a `build` and its ways to solve."""

from contextlib import suppress
from functools import partial

import networkx as nx
import numpy as np
from networkx.algorithms import flow
from ortools.graph.python import max_flow
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

import pyflow
from tests.bench.harness import OutOfTime, timed

NETWORKX_METHODS = (
    flow.preflow_push,
    flow.boykov_kolmogorov,
    flow.shortest_augmenting_path,
    flow.dinitz,
    flow.edmonds_karp,
)


def build_pyflow(rows):
    return pyflow.Network.from_edges(rows, "s", "t")


def build_networkx(rows):
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(rows, weight="capacity")
    return graph


def networkx_flow(graph, method):
    return nx.maximum_flow(graph, "s", "t", flow_func=method)[0]


def networkx_value(graph, method):
    return nx.maximum_flow_value(graph, "s", "t", flow_func=method)


def networkx_within(limit, rows, action=networkx_flow, methods=NETWORKX_METHODS):
    """The fastest method's seconds, its value and the method, or None if none ends in time.

    Some methods take hours on some networks, so each is stopped once it passes the best so far.
    """
    best = None
    for method in methods:
        with suppress(OutOfTime, RecursionError):
            solve = partial(action, method=method)
            seconds, value = timed(solve, partial(build_networkx, rows), limit=limit)
            if best is None or seconds < limit:
                best, limit = (seconds, value, method), seconds
    return best


def fastest_networkx(rows, action=networkx_flow, methods=NETWORKX_METHODS, runs=1):
    """As `networkx_within`, under a limit that grows until a method finishes."""
    limit = len(rows) / 8_000
    while (best := networkx_within(limit, rows, action, methods)) is None:
        limit *= 4
    if runs > 1:
        fresh = partial(build_networkx, rows)
        seconds, _ = timed(partial(action, method=best[2]), fresh, runs - 1)
        best = min(seconds, best[0]), *best[1:]
    return best


def _columns(rows):
    """Tails, heads and capacities as arrays, with the source as node 0 and the sink as node 1."""
    number = {"s": 0, "t": 1}
    tails = np.array([number.setdefault(tail, len(number)) for tail, _, _ in rows], np.int32)
    heads = np.array([number.setdefault(head, len(number)) for _, head, _ in rows], np.int32)
    return tails, heads, np.array([capacity for *_, capacity in rows], np.int32), len(number)


def build_ortools(rows):
    solver = max_flow.SimpleMaxFlow()
    solver.add_arcs_with_capacity(*_columns(rows)[:3])
    return solver


def ortools_flow(solver):
    assert solver.solve(0, 1) == solver.OPTIMAL
    return solver.optimal_flow()


def build_scipy(rows):
    tails, heads, capacities, nodes = _columns(rows)
    return csr_array((capacities, (tails, heads)), shape=(nodes, nodes))


def scipy_flow(matrix):
    return int(maximum_flow(matrix, 0, 1).flow_value)


COMPILED = {"OR-Tools": (build_ortools, ortools_flow), "SciPy": (build_scipy, scipy_flow)}
BUILDERS = {"pyflow": build_pyflow, "networkx": build_networkx}
BUILDERS |= {name: build for name, (build, _) in COMPILED.items()}
