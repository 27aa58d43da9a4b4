"""Costs, gains and the separator, in CPython and in the browser, beside HiGHS."""

import json
import tempfile
from fractions import Fraction
from pathlib import Path

from scipy.optimize import linprog

import pyflow
from tests.bench.harness import duration, table, timed, times
from tests.browser.support import Host, chromium
from tests.problems import documents
from tests.problems.oracle import Programme
from tools.site import build_site

HARNESS = Path(__file__).parents[1] / "browser" / "engine" / "harness.html"
SOLVE = """async (text) => {
  const { value } = await engine.call("solving.solve", JSON.parse(text));
  return value;
}"""
FIELDS = {
    "costs −20 to 1,000": ("cost", lambda rng: rng.randint(-20, 1_000)),
    "gains 0.80 to 1.00": ("gain", lambda rng: Fraction(rng.randint(80, 100), 100)),
    "gains 0.50 to 1.50": ("gain", lambda rng: Fraction(rng.randint(50, 150), 100)),
}
METHOD = """\
pyflow's answers are exact, and HiGHS's (through SciPy) are floating-point; each pair agrees to six
digits. All times are CPU time, the first two for solving a network or matrix that is already built.
For costs, HiGHS is given the maximum value and pyflow has to find it. The browser's column is the
page's own request in Chromium, which also reads the document, records the steps, checks the answer
and sends it all back."""


def cases(quick):
    edges, shapes = (400, ["random"]) if quick else (2_000, ["random", "grid", "transport"])
    for name, (field, draw) in FIELDS.items():
        for shape in shapes:
            yield f"{name}, {shape}", documents.large(shape, field, draw, edges)
    long_gains = documents.large("grid", "gain", lambda rng: rng.uniform(0.8, 1), edges)
    yield "gains of 16 digits, grid", long_gains
    for sources in [30] if quick else [30, 100]:
        yield f"separator, {sources} sources, tree", documents.oil_field(sources)
        yield f"separator, {sources} sources, mesh", documents.oil_field(sources, meshed=True)


def by_highs(document, solution, runs):
    """HiGHS's time, once its optimum is seen to be pyflow's."""
    programme = Programme(document)
    if solution.cost is not None:
        ours = -solution.cost
        arguments = programme.arguments(programme.savings, float(solution.value))
    elif solution.commodities:
        ours, arguments = solution.commodities["oil"], programme.arguments(programme.wanted)
    else:
        ours, arguments = solution.value, programme.arguments(programme.delivered)
    seconds, result = timed(lambda: linprog(**arguments), runs=runs)
    assert abs(ours + result.fun) <= 1e-6 * abs(ours)
    return seconds


def browser_seconds(page):
    """The CPU time so far of the processes that hold the page and its worker."""
    session = page.context.browser.new_browser_cdp_session()
    processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
    session.detach()
    return sum(process["cpuTime"] for process in processes if process["type"] == "renderer")


def row(name, document, page, runs):
    method = "min-cost" if "cost" in document["edges"][0] else "auto"
    network = pyflow.Network.from_document(document)
    seconds, solution = timed(lambda: pyflow.solve(network, method), runs=runs)
    pyflow.verify(network, solution)
    peer = by_highs(document, solution, runs)
    request = json.dumps({"network": document, "method": method, "trace": True})
    before = browser_seconds(page)
    value = page.evaluate(SOLVE, request)
    waited = browser_seconds(page) - before
    assert value == solution.to_json()["value"]
    figures = duration(seconds), duration(peer), times(seconds / peer), duration(waited)
    return [name, f"{len(document['edges']):,}", *figures]


def run(quick):
    with (
        tempfile.TemporaryDirectory() as folder,
        Host(build_site(Path(folder), HARNESS)) as host,
        chromium() as browser,
    ):
        page = browser.new_page()
        page.goto(host.url)
        # Python starts, and imports its solvers, before anything is timed.
        page.evaluate(SOLVE, json.dumps({"network": documents.oil_field(6)}))
        rows = [row(name, document, page, 1 if quick else 2) for name, document in cases(quick)]
    header = ["problem", "edges", "pyflow", "HiGHS", "ratio", "in the browser"]
    return f"## Costs, gains and the separator\n\n{METHOD}\n\n{table(header, rows)}"
