"""Every kind of problem as one linear programme for HiGHS. It reads the document, not pyflow."""

import math
from collections import defaultdict
from fractions import Fraction

from scipy.optimize import linprog
from scipy.sparse import dok_array


def number(text):
    return None if text in (None, "inf") else float(Fraction(text))


class Programme:
    """One variable for each direction of an edge and for each terminal, and a balance for each
    node. With a separator there is one of each for the mixture and for every commodity."""

    def __init__(self, document):
        self.document = document
        self.nodes = defaultdict(dict, {node["id"]: node for node in document.get("nodes", [])})
        self.bounds, self.costs, self.given, self.taken = [], {}, {}, {}
        self.balances, self.loads = defaultdict(dict), defaultdict(dict)
        self.limits = {}
        self.separator = document.get("separator")
        self.contents = [None]
        if self.separator is not None:
            self.contents += {self.nodes[sink]["commodity"]: 0 for sink in document["sinks"]}
        for position, edge in enumerate(document["edges"]):
            self._add_way((position, 1), edge["from"], edge["to"], edge["capacity"], edge)
            if "reverse" in edge:
                self._add_way((position, -1), edge["to"], edge["from"], edge["reverse"], edge)
        self._add_terminals()

    def _variable(self, least, most):
        self.bounds.append((least, most))
        return len(self.bounds) - 1

    def _add_way(self, key, tail, head, capacity, edge):
        gain, node = number(edge.get("gain", 1)), self.nodes[head]
        terminal = head in self.document["sources"] or head in self.document["sinks"]
        for content in self.contents:
            # Only the mixture enters the separator, and only commodities leave it.
            if self.separator == (tail if content is None else head):
                continue
            flow = self._variable(number(edge.get("min", 0)), number(capacity))
            self.costs[flow] = number(edge.get("cost", 0))
            self.balances[tail, content][flow] = -1
            if head != self.separator:
                arriving = self.balances[head, content]
                arriving[flow] = arriving.get(flow, 0) + gain
            else:
                self.balances[head, None][flow] = 1
            if len(self.contents) > 1 and capacity != "inf":
                self.loads[key][flow], self.limits[key] = 1, number(capacity)
            if "capacity" in node and not terminal:
                self.loads[head][flow], self.limits[head] = gain, number(node["capacity"])

    def _add_terminals(self):
        for name in self.document["sources"]:
            node = self.nodes[name]
            self.given[name] = rate = self._variable(0, number(node.get("supply")))
            self.balances[name, None][rate] = 1
            if self.separator is not None:
                self.balances[self.separator, None][rate] = -1
                for commodity, share in node["mix"].items():
                    self.balances[self.separator, commodity][rate] = number(share)
        for name in self.document["sinks"]:
            node = self.nodes[name]
            self.taken[name] = amount = self._variable(0, number(node.get("demand")))
            self.balances[name, node.get("commodity")][amount] = -1

    def _matrix(self, rows):
        matrix = dok_array((len(rows), len(self.bounds)))
        for at, row in enumerate(rows):
            for column, entry in row.items():
                matrix[at, column] = entry
        return matrix.tocsr()

    def arguments(self, objective, value=None):
        """For `linprog`. With `value`, the sinks must take that much, less a rounding error."""
        loads, limits = list(self.loads.values()), [self.limits[key] for key in self.loads]
        if value is not None:
            loads.append(dict.fromkeys(self.taken.values(), -1))
            limits.append(-value + 1e-9)
        return {
            "c": [-objective.get(column, 0) for column in range(len(self.bounds))],
            "A_eq": self._matrix(list(self.balances.values())),
            "b_eq": [0] * len(self.balances),
            "A_ub": self._matrix(loads) if loads else None,
            "b_ub": limits or None,
            "bounds": self.bounds,
        }

    def maximum(self, objective, value=None):
        """A float, `math.inf`, or None if infeasible."""
        result = linprog(**self.arguments(objective, value))
        if result.success:
            return -result.fun
        return math.inf if linprog(**self.arguments({}, value)).success else None

    @property
    def delivered(self):
        return dict.fromkeys(self.taken.values(), 1)

    @property
    def wanted(self):
        name = self.document["maximize"]
        return {
            rate: number(self.nodes[source]["mix"].get(name, 0))
            for source, rate in self.given.items()
        }

    @property
    def savings(self):
        return {flow: -cost for flow, cost in self.costs.items()}

    def value(self):
        return self.maximum(self.delivered)

    def most_wanted(self):
        return self.maximum(self.wanted)

    def least_cost(self, value):
        return -self.maximum(self.savings, value)

    def least_drawn(self, value):
        return -self.maximum(dict.fromkeys(self.given.values(), -1), value)
