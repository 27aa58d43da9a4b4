"""Table 1 of Ursani 2012: the values and edge traversals on its 30 networks of ten nodes."""

import pyflow
from pyflow.methods import METHODS
from tests.bench.harness import table
from tests.support.cases import load

# Our method, and the published column that it stands beside. The paper does not say which
# augmenting paths it took, so both kinds are run.
COLUMNS = {
    "ford-fulkerson": "augmenting",
    "edmonds-karp": "augmenting",
    "push-relabel": "preflow_push",
    "mbt": "mbt",
}
RULE = (
    "We count an edge at a node each time that a method scans the node, and again each time that "
    "flow moves along it; *moves* is the second part alone. Mass balancing's first filling of "
    "every edge is not counted, nor are finding the cut and removing loops. The paper states no "
    "rule for its table; its worst-case argument (section 3) counts moves alone."
)


def run(quick):
    cases = load("ursani-2012-appendix")
    solutions = {method: [solved(case, method) for case in cases] for method in COLUMNS}
    agreeing = sum(
        all(str(found[number].value) == case["expect"]["value"] for found in solutions.values())
        for number, case in enumerate(cases)
    )
    counts = {
        method: {
            "published": [case["published_traversals"][column] for case in cases],
            "ours": [solution.counts["edge_traversals"] for solution in solutions[method]],
            "moves": [solution.counts["edge_updates"] for solution in solutions[method]],
        }
        for method, column in COLUMNS.items()
    }
    parts = [
        "## Table 1 of Ursani 2012",
        f"All four methods give the published value on {agreeing} of the {len(cases)} networks. "
        + RULE,
        totals(counts),
        findings(counts),
    ]
    return "\n\n".join(parts if quick else [*parts, by_network(solutions["mbt"], counts)])


def solved(case, method):
    network = pyflow.Network.from_document(case["network"])
    solution = pyflow.solve(network, method)
    pyflow.verify(network, solution)
    return solution


def totals(counts):
    rows = [
        [METHODS[method].title, *(f"{sum(column):,}" for column in columns.values())]
        for method, columns in counts.items()
    ]
    return table(["method", "published", "our traversals", "our moves"], rows)


def findings(counts):
    """Mass balancing against each other method: the ratio of totals, and the networks it wins."""

    def against(other, count):
        own, others = counts["mbt"][count], counts[other][count]
        wins = sum(a < b for a, b in zip(own, others, strict=True))
        return f"{sum(own) / sum(others):.0%}, fewer on {wins}"

    rows = [
        [METHODS[other].title, *(against(other, count) for count in counts[other])]
        for other in COLUMNS
        if other != "mbt"
    ]
    return table(["mass balancing as a share of", "published", "our traversals", "our moves"], rows)


def by_network(solutions, counts):
    rows = [
        [
            number + 1,
            solution.value,
            *(f"{of['ours'][number]} ({of['published'][number]})" for of in counts.values()),
        ]
        for number, solution in enumerate(solutions)
    ]
    header = ["network", "value", *(METHODS[method].title for method in COLUMNS)]
    caption = "Our traversals on each network, with the published ones in brackets:"
    return f"{caption}\n\n{table(header, rows)}"
