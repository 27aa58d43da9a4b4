"""One solve, held against the checker and the oracle."""

import math
import random
import signal
from contextlib import contextmanager, nullcontext
from typing import NamedTuple
from unittest.mock import patch

import pyflow
from pyflow.problems import mixtures, separator

# Of processor time, for a solve that should take a millisecond.
MOST_SECONDS = 10


class Trial(NamedTuple):
    """The arguments of one solve."""

    method: str
    trace: bool
    keep_loops: bool
    # A mixture is solved as if it had very many sources.
    as_if_large: bool = False


class Fault(NamedTuple):
    """What went wrong. Shrinking keeps the `sort`, so that it cannot slip to another fault."""

    sort: str
    detail: str


def trials_for(seed, methods):
    rng = random.Random(f"trials {seed}")
    chances = (0.1, 0.15, 0.3)
    return [Trial(method, *(rng.random() < chance for chance in chances)) for method in methods]


def attempt(document, network, trial, expected):
    """The solution's status, "refused", or a `Fault`."""
    try:
        with _time_limit(), _as_if_large() if trial.as_if_large else nullcontext():
            solution = pyflow.solve(network, trial.method, trial.trace, keep_loops=trial.keep_loops)
            pyflow.verify(network, solution)
            found = _figures(document, solution)
            # Several methods have a shorter way to the value alone.
            if trial.keep_loops and solution.status == "optimal" and "value" in expected:
                found["value alone"] = pyflow.max_flow_value(network, trial.method)
                expected = expected | {"value alone": expected["value"]}
    except Exception as error:  # noqa: BLE001 (any exception is a finding)
        if _is_stated_refusal(document, error):
            return "refused"
        return Fault(type(error).__name__, str(error))
    for name, figure in found.items():
        if name in expected and not _agree(figure, expected[name]):
            return Fault(f"wrong {name}", f"{figure}, but the oracle has {expected[name]}")
    return solution.status


def _figures(document, solution):
    if solution.status == "infeasible":
        return {"value": None, "wanted": None}
    if solution.status == "unbounded":
        if solution.cycle and solution.method == "min-cost":
            return {"cost": -math.inf}
        return {"value": math.inf, "wanted": math.inf}
    return {
        "value": solution.value,
        "cost": solution.cost,
        "drawn": sum(end.amount for end in solution.terminals if end.role == "source"),
        "wanted": (solution.commodities or {}).get(document.get("maximize")),
    }


def _agree(found, expected):
    """HiGHS works in floats, and networkx exactly."""
    if isinstance(expected, float) and found is not None:
        return math.isclose(found, expected, rel_tol=1e-6, abs_tol=1e-5)
    return found == expected


def _is_stated_refusal(document, error):
    """Lower bounds that need a lossy two-way edge to carry flow both ways at once."""
    return (
        isinstance(error, pyflow.InputError)
        and error.code == "unsupported"
        and str(error.field).endswith(".reverse")
        and any("min" in edge for edge in document["edges"])
    )


@contextmanager
def _as_if_large():
    with (
        patch.object(mixtures, "MOST_SOURCES_BY_EDGES", 0),
        patch.object(separator, "MOST_SOURCES_BY_EDGES", 0),
    ):
        yield


@contextmanager
def _time_limit():
    """Turn a solve that never ends into a fault, where the system has a timer for it."""
    if not hasattr(signal, "setitimer"):
        yield
        return

    def give_up(*_):
        raise TimeoutError(f"no answer after {MOST_SECONDS} s")

    before = signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, MOST_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
