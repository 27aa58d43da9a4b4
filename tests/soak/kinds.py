"""The kinds of network in the soak, and what an oracle says that each one's answer must be."""

import math
import random
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from pyflow.methods import METHODS
from tests.problems import documents
from tests.problems.oracle import Programme
from tests.support.networks import random_document
from tests.support.oracles import networkx_value


class DenseProgramme(Programme):
    """The same programme through `milp`, which has less overhead than `linprog`."""

    def _matrix(self, rows):
        matrix = np.zeros((len(rows), len(self.bounds)))
        for at, row in enumerate(rows):
            for column, entry in row.items():
                matrix[at, column] = entry
        return matrix

    def maximum(self, objective, value=None):
        parts = self.arguments(objective, value)
        rows, most = parts["A_eq"], parts["b_eq"]
        least = most
        if parts["b_ub"]:
            rows = np.vstack([rows, parts["A_ub"]])
            least, most = least + [-math.inf] * len(parts["b_ub"]), most + parts["b_ub"]
        lows, highs = zip(*self.bounds, strict=True)
        bounds = Bounds(lows, [math.inf if high is None else high for high in highs])
        limits = {"constraints": LinearConstraint(rows, least, most), "bounds": bounds}
        result = milp(parts["c"], **limits)
        if result.success:
            return -result.fun
        return math.inf if milp([0] * len(lows), **limits).success else None


def _exact_value(document):
    return {"value": networkx_value(document)}


def _value(document):
    return {"value": DenseProgramme(document).value()}


def _value_and(name, second):
    """The value and, if it is finite, what `second(programme, value)` makes best beside it."""

    def expected(document):
        programme = DenseProgramme(document)
        value = programme.value()
        if value in (None, math.inf):
            return {"value": value}
        return {"value": value, name: second(programme, value)}

    return expected


def _wanted(document):
    return {"wanted": DenseProgramme(document).most_wanted()}


def _plain(seed, size):
    return random_document(seed, most_nodes=size)


def _wide_numbers(seed, size):
    """Capacities that no float can tell apart, beside ones that a float would round away."""
    document, rng = _plain(seed, size), random.Random(f"wide {seed}")
    for edge in document["edges"]:
        for field in ("capacity", "reverse"):
            if edge.get(field, "inf") != "inf":
                scale = Fraction(10) ** rng.choice([-20, 0, 0, 20])
                edge[field] = str(Fraction(edge[field]) * scale + rng.randint(0, 2))
    return document


class Kind(NamedTuple):
    """`make(seed, size)` gives a document, and `expected(document)` the figures of its answer."""

    make: Callable
    expected: Callable
    methods: tuple = tuple(METHODS)


_WITH_GAINS = _value_and("drawn", Programme.least_drawn)
# Only one method heeds costs, and gains have their own whichever is asked for.
KINDS = {
    "plain": Kind(_plain, _exact_value),
    "wide numbers": Kind(_wide_numbers, _exact_value),
    "bounds and node limits": Kind(documents.plain, _value),
    "costs": Kind(documents.with_costs, _value_and("cost", Programme.least_cost), ("min-cost",)),
    "gains": Kind(documents.with_gains, _WITH_GAINS, ("auto",)),
    "gains and bounds": Kind(documents.with_gains_and_bounds, _WITH_GAINS, ("auto",)),
    "mixture": Kind(documents.with_mixture, _value_and("wanted", lambda p, _: p.most_wanted())),
    "separator": Kind(lambda seed, size: documents.with_separator(seed, size // 2), _wanted),
}


def network_for(seed):
    """The name of this seed's kind, and its document. Most are tiny, where faults are densest."""
    name = list(KINDS)[seed % len(KINDS)]
    size = random.Random(f"size {seed}").choices([5, 8, 16], [10, 9, 1])[0]
    return name, KINDS[name].make(seed, size)
