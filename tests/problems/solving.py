"""Short ways to write a network and to solve it with its check."""

import pyflow


def solved(document, method="auto", **options):
    network = pyflow.Network.from_document(document)
    solution = pyflow.solve(network, method, **options)
    pyflow.verify(network, solution)
    return network, solution


def written(*edges, nodes=None, sources="s", sinks="t", **top):
    """A document from edges such as "s a 5 gain=0.9", with terminals parted by spaces."""
    rows = []
    for edge in edges:
        tail, head, capacity, *fields = edge.split()
        row = {"from": tail, "to": head, "capacity": capacity}
        rows.append(row | dict(field.split("=") for field in fields))
    return {
        "pyflow": 1,
        "sources": sources.split(),
        "sinks": sinks.split(),
        "nodes": [{"id": name, **fields} for name, fields in (nodes or {}).items()],
        "edges": rows,
        **top,
    }


def plant(*edges, nodes=None, **top):
    """A well `w`, half oil and half water, a separator `U`, a `tank` and a `drain`."""
    own = {
        "w": {"mix": {"oil": "0.5", "water": "0.5"}},
        "tank": {"commodity": "oil"},
        "drain": {"commodity": "water"},
    }
    usual = {"sources": "w", "sinks": "tank drain", "separator": "U", "maximize": "oil"}
    return written(*edges, nodes=own | (nodes or {}), **usual | top)


def texts(solution, phase):
    return [step.text for step in solution.trace.steps if step.phase == phase]
