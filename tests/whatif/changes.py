"""Random changes, made both to a live network and, by hand, to its document."""

import copy
import math
from fractions import Fraction

import pyflow

LOCAL_FEATURES = [(), ("node-capacities",), ("terminals",), ("node-capacities", "terminals")]


def fresh_value(document):
    solution = pyflow.solve(pyflow.Network.from_document(document), method="edmonds-karp")
    return math.inf if solution.status == "unbounded" else solution.value


def without(document, edges=(), nodes=()):
    """The document with these edges and nodes really taken out."""
    ends = [{edge["from"], edge["to"]} for edge in document["edges"]]
    kept = [e for n, e in enumerate(document["edges"]) if n not in edges and not ends[n] & {*nodes}]
    listed = document.get("nodes") or [{"id": name} for name in sorted(set().union(*ends))]
    closed = [node | {"supply": 0} if node["id"] in nodes else node for node in listed]
    return document | {"edges": kept, "nodes": closed}


def closed(document, edges):
    """The document with these edges kept in their places, but with no capacity and no minimum."""
    shut = {"capacity": "0", "reverse": "0", "min": "0"}
    kept = [edge | shut if n in edges else edge for n, edge in enumerate(document["edges"])]
    return document | {"edges": kept}


class Changes:
    def __init__(self, document, rng):
        self.live = pyflow.Live(pyflow.Network.from_document(document))
        self.document = copy.deepcopy(document)
        for edge in self.document["edges"]:
            if edge.get("reverse") == "0":
                del edge["reverse"]
        self.rng = rng
        self.failed_edges, self.failed_nodes = set(), set()

    def expected(self, edges=(), nodes=()):
        failed = {*self.failed_edges, *edges}, {*self.failed_nodes, *nodes}
        return fresh_value(without(self.document, *failed))

    def some_edges(self):
        count = len(self.document["edges"])
        return self.rng.sample(range(count), min(count, self.rng.choice([1, 1, 2, 4])))

    def some_nodes(self):
        return [self.node()["id"]] if self.rng.random() < 0.3 else []

    def node(self):
        return self.rng.choice(self.document["nodes"])

    def amount(self):
        rng = self.rng
        usual = rng.randint(0, 12)
        return str(
            rng.choice([*[usual] * 12, 0, "inf", 10**30, Fraction(usual, rng.randint(2, 7))])
        )

    def make_one(self):
        often = [self.set_capacity, self.fail, self.restore]
        self.rng.choice([*often, *often, self.add_edge, self.add_node, self.limit_node])()

    def set_capacity(self):
        for number in self.some_edges()[:1]:
            edge, capacity, reverse = self.document["edges"][number], self.amount(), None
            if "min" in edge:
                capacity = str(Fraction(edge["min"]) + self.rng.randint(1, 5))
            elif self.rng.random() < 0.2:
                reverse = edge["reverse"] = str(self.rng.randint(1, 9))
            elif "reverse" in edge:
                edge["reverse"] = capacity
            edge["capacity"] = capacity
            self.live.set_capacity(number, capacity, reverse=reverse)

    def fail(self):
        edges, nodes = self.some_edges(), self.some_nodes()
        self.failed_edges.update(edges)
        self.failed_nodes.update(nodes)
        self.live.fail(*edges, nodes=nodes)

    def restore(self):
        edges, nodes = (
            [each for each in sorted(failed) if self.rng.random() < 0.8]
            for failed in (self.failed_edges, self.failed_nodes)
        )
        self.failed_edges.difference_update(edges)
        self.failed_nodes.difference_update(nodes)
        self.live.restore(*edges, nodes=nodes)

    def new_node(self):
        self.document["nodes"].append({"id": f"new{len(self.document['nodes'])}"})
        return self.document["nodes"][-1]

    def add_node(self):
        node = self.new_node()
        node["capacity"] = self.amount()
        self.live.add_node(node["id"], node["capacity"])

    def add_edge(self):
        tail = self.node()["id"]
        head = (self.new_node() if self.rng.random() < 0.2 else self.node())["id"]
        edge = {"from": tail, "to": head, "capacity": self.amount()}
        if self.rng.random() < 0.3:
            edge["reverse"] = str(self.rng.randint(1, 9))
        number = self.live.add_edge(tail, head, edge["capacity"], reverse=edge.get("reverse"))
        assert number == len(self.document["edges"])
        self.document["edges"].append(edge)

    def limit_node(self):
        node = self.node()
        source, sink = (node["id"] in self.document[role] for role in ("sources", "sinks"))
        amount = str(self.rng.randint(0, 9)) if source and sink else self.amount()
        field, setter = (
            ("demand", self.live.set_demand)
            if sink
            else ("supply", self.live.set_supply)
            if source
            else ("capacity", self.live.set_node_capacity)
        )
        node[field] = amount
        setter(node["id"], amount)
