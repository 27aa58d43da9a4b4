"""Small seeded documents, full of the awkward things that real ones hold."""

import random
from fractions import Fraction


def random_document(seed, *, features=(), most_nodes=8):
    """`features` may hold "bounds", "node-capacities" and "terminals"."""
    rng = random.Random(seed)
    names = [f"n{number}" for number in range(rng.randint(2, most_nodes))]
    unit = rng.choice([1, 1, Fraction(1, 10), Fraction(1, 3)])

    def amount(most=9):
        return str(rng.randint(0, most) * unit)

    def capacity():
        return "inf" if rng.random() < 0.08 else amount()

    edges = []
    for _ in range(rng.randint(0, 4 * len(names))):
        edge = {"from": rng.choice(names), "to": rng.choice(names), "capacity": capacity()}
        if rng.random() < 0.2:
            edge["reverse"] = capacity()
        elif "bounds" in features and rng.random() < 0.2:
            least = amount(3)
            if edge["capacity"] == "inf" or Fraction(least) <= Fraction(edge["capacity"]):
                edge["min"] = least
        edges.append(edge)

    nodes = {name: {"id": name} for name in names}
    sources, sinks = names[:1], names[-1:]
    if "node-capacities" in features:
        for name in rng.sample(names, len(names) // 2):
            nodes[name]["capacity"] = amount(12)
    if "terminals" in features:
        sources, sinks = (rng.sample(names, rng.randint(1, min(3, len(names)))) for _ in range(2))
        for terminals, field in ((sources, "supply"), (sinks, "demand")):
            for name in terminals:
                if rng.random() < 0.6 or (field == "supply" and name in sinks):
                    nodes[name][field] = amount(15)
    return {
        "pyflow": 1,
        "sources": sources,
        "sinks": sinks,
        "nodes": list(nodes.values()),
        "edges": edges,
    }
