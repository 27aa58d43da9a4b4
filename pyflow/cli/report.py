"""The short plain reports of `solve` and `loops`."""

from collections.abc import Callable, Iterator, Sequence

from pyflow.audit import Audit
from pyflow.cli.common import table
from pyflow.describe import loops_sentence, summary
from pyflow.exact import to_text
from pyflow.methods import METHODS
from pyflow.network import Network
from pyflow.solution import Solution
from pyflow.trace import Trace
from pyflow.words import counted, figure

MAX_REPORT_ROWS = 40


def solution_report(network: Network, solution: Solution, *, every_edge: bool) -> Iterator[str]:
    """The value, the bottleneck and the flows."""
    yield from filter(None, [network.title])
    yield from summary(network, solution)
    if solution.loops and solution.loops.count:
        yield loops_sentence(network, solution.loops)
    yield from network.notes
    if solution.flows is not None:
        flows, cut = solution.flows, set(solution.cut.edges if solution.cut else ())
        edges = [edge for edge, flow in enumerate(flows) if every_edge or flow or edge in cut]
        if len(edges) > MAX_REPORT_ROWS and not every_edge:
            edges.sort(key=lambda edge: edge not in cut)

        def cells(edge: int) -> list[str]:
            backward = flows[edge] < 0
            most = network.edge_fields.reverse[edge] if backward else network.capacities[edge]
            return [to_text(flows[edge]), figure(most), "bottleneck" if edge in cut else ""]

        yield from _edge_table(network, edges, ["flow", "capacity", ""], cells, every_edge)
    method = METHODS[solution.method].title if solution.method in METHODS else solution.method
    yield ""
    yield " ".join(filter(None, [f"Method: {method}.", solution.reason, "The answer is checked."]))
    yield from _steps(solution.trace)


def audit_report(network: Network, audit: Audit, *, every_edge: bool) -> Iterator[str]:
    """The loops that were found, and the flows without them."""
    yield from audit.summary
    yield from network.notes
    given, flows = network.edge_fields.flow, audit.flows
    edges = [edge for edge, flow in enumerate(flows) if every_edge or flow != given.get(edge, 0)]

    def cells(edge: int) -> list[str]:
        return [to_text(given.get(edge, 0)), to_text(flows[edge]), ""]

    yield from _edge_table(network, edges, ["given", "loop-free", ""], cells, every_edge)
    yield from _steps(audit.trace)


def _edge_table(
    network: Network,
    edges: list[int],
    columns: Sequence[str],
    cells: Callable[[int], list[str]],
    every_edge: bool,
) -> Iterator[str]:
    if not edges:
        return
    shown = edges if every_edge else edges[:MAX_REPORT_ROWS]
    rows = ([str(edge), network.edge_name(edge), *cells(edge)] for edge in shown)
    yield ""
    yield from table(["#", "edge", *columns], rows, "><>><")
    if len(shown) < len(edges):
        yield f"… and {counted(len(edges) - len(shown), 'more edge')}; --all lists every one."


def _steps(trace: Trace | None) -> Iterator[str]:
    if trace is None:
        return
    yield ""
    for number, step in enumerate(trace.steps, 1):
        yield f"{number:>4}. [{step.phase}] {step.text}"
        below = list(step.detail)
        if step.table:
            below += table(step.table.columns, step.table.rows, ">" * len(step.table.columns))
        yield from (f"        {line}" for line in below)
