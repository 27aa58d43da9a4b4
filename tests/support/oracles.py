"""Answers from networkx and HiGHS. They read the document themselves and use none of pyflow."""

import math
from fractions import Fraction

import networkx as nx
from scipy.optimize import linprog


def _ways(document):
    for edge in document["edges"]:
        yield edge["from"], edge["to"], edge["capacity"], edge
        if "reverse" in edge:
            yield edge["to"], edge["from"], edge["reverse"], edge


def networkx_value(document):
    """The exact value for one source and one sink, or `math.inf`."""
    graph = nx.DiGraph()
    graph.add_nodes_from(document["sources"] + document["sinks"])
    for number, (tail, head, capacity, _) in enumerate(_ways(document)):
        limit = {} if capacity == "inf" else {"capacity": Fraction(capacity)}
        graph.add_edge(tail, number + 0.5, **limit)  # A middle node keeps parallel edges apart.
        graph.add_edge(number + 0.5, head, **limit)
    try:
        return nx.maximum_flow_value(graph, document["sources"][0], document["sinks"][0])
    except nx.NetworkXUnbounded:
        return math.inf


def highs_value(document):
    """The value with bounds, gains and node limits: a float, `math.inf`, or None if infeasible."""

    def number(text):
        return None if text in (None, "inf") else float(Fraction(text))

    nodes = {node["id"]: node for node in document.get("nodes", [])}
    columns = [
        (tail, head, number(edge.get("gain", 1)), (number(edge.get("min", 0)), number(capacity)))
        for tail, head, capacity, edge in _ways(document)
    ]
    limits = {name: nodes.get(name, {}) for name in document["sources"] + document["sinks"]}
    columns += [(None, n, 1, (0, number(limits[n].get("supply")))) for n in document["sources"]]
    columns += [(n, None, 1, (0, number(limits[n].get("demand")))) for n in document["sinks"]]
    names = list({end for tail, head, _, _ in columns for end in (tail, head)} - {None})
    terminals = document["sources"] + document["sinks"]
    limited = [name for name in nodes if "capacity" in nodes[name] and name not in terminals]
    constraints = {
        "A_eq": [[g * (head == n) - (tail == n) for tail, head, g, _ in columns] for n in names],
        "b_eq": [0] * len(names),
        "A_ub": [[g * (head == n) for _, head, g, _ in columns] for n in limited] or None,
        "b_ub": [number(nodes[name]["capacity"]) for name in limited] or None,
        "bounds": [bounds for *_, bounds in columns],
    }
    result = linprog([-(head is None) for _, head, _, _ in columns], **constraints)
    if result.success:
        return -result.fun
    # HiGHS may say only "unbounded or infeasible"; without an objective it must tell which.
    return math.inf if linprog([0] * len(columns), **constraints).success else None
