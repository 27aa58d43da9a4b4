"""Reinforcement as a linear programme for HiGHS, on top of the one for the flow."""

import math
import random
from fractions import Fraction

from scipy.optimize import linprog

from tests.problems.oracle import Programme, number
from tests.support.networks import random_document


def priced_document(seed, features):
    """Some have no prices at all, and some have them only on edges or only on nodes."""
    document, rng = random_document(seed, features=features), random.Random(seed)
    for part in ("edges", "nodes"):
        priced = rng.choice([0, 0.6, 0.6, 1])
        for item in document[part]:
            if item.get("reverse") == "0":
                del item["reverse"]
            if rng.random() < priced:
                item["upgrade_cost"] = str(rng.choice([0, 1, 1, 2, 3, 7, Fraction(5, 3)]))
            if rng.random() < 0.6:
                item["upgrade_limit"] = str(rng.choice([0, 1, 2, 5, 9, Fraction(3, 7)]))
    return document


class Reinforcing(Programme):
    """`extra` has the variable of each addition, by the edge's position or the node's id."""

    def __init__(self, document):
        self.extra, self.prices, self.ways = {}, {}, {}
        super().__init__(document)
        edges, sources, sinks = document["edges"], document["sources"], document["sinks"]
        no_prices = all("upgrade_cost" not in edge for edge in edges)
        for position, edge in enumerate(edges):
            if extra := self._offer(position, edge, no_prices):
                for flow in self.ways[position]:
                    self._lift(flow, extra)
        inner = [n for n, x in self.nodes.items() if "capacity" in x and n not in sources + sinks]
        supplied = [name for name in sources if "supply" in self.nodes[name]]
        no_prices &= all("upgrade_cost" not in self.nodes[name] for name in inner + supplied)
        for name in inner:
            costs_one = no_prices and self.nodes[name]["capacity"] != "0"
            if (extra := self._offer(name, self.nodes[name], costs_one)) and name in self.limits:
                self.loads[name][extra] = -1
        for name in supplied:
            if extra := self._offer(name, self.nodes[name], False):
                self._lift(self.given[name], extra)

    def _add_way(self, key, *arguments):
        self.ways.setdefault(key[0], []).append(len(self.bounds))
        super()._add_way(key, *arguments)

    def _offer(self, key, item, costs_one):
        if "upgrade_cost" not in item and not costs_one:
            return None
        extra = self.extra[key] = self._variable(0, number(item.get("upgrade_limit")))
        self.prices[extra] = number(item.get("upgrade_cost", 1))
        return extra

    def _lift(self, variable, extra):
        least, most = self.bounds[variable]
        if most is not None:
            self.bounds[variable] = (least, None)
            self.loads["wide", variable] = {variable: 1, extra: -1}
            self.limits["wide", variable] = most

    def _best(self, objective, value=None, budget=None):
        self.loads.pop("budget", None)
        if budget is not None:
            self.loads["budget"], self.limits["budget"] = self.prices, float(budget) + 1e-9
        result = linprog(**self.arguments(objective, value and float(value)))
        return -result.fun if result.success else math.inf

    def most(self, budget=None):
        return self._best(self.delivered, budget=budget)

    def cheapest(self, value):
        return -self._best({extra: -price for extra, price in self.prices.items()}, value)

    def least_added(self, keys, value, budget):
        return -self._best({self.extra[key]: -1 for key in keys}, value, budget)
