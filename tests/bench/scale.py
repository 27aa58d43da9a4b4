"""Memory as networks grow, a million edges, and networks that are hard or real."""

import random
import subprocess
import sys
import tempfile
import tracemalloc
from collections import Counter
from functools import partial
from pathlib import Path

import pyflow
from pyflow.examples import generators
from tests.bench import peers
from tests.bench.families import DATA, FAMILIES, ak, chain, dimacs, family
from tests.bench.harness import duration, table, timed, times

# networkx can take minutes on the AK networks. Each method is stopped here, once it has lost.
PATIENCE_SECONDS = 20
# `ru_maxrss` would count what the parent held when it started this process.
COMMAND_WITH_PEAK = """
import pathlib, re, sys, time
from pyflow.cli import main
assert main(sys.argv[1:]) == 0
status = pathlib.Path("/proc/self/status").read_text()
print(re.search(r"VmHWM:\\s*(\\d+)", status)[1], time.process_time(), file=sys.stderr)
"""


def peak_bytes(rows):
    tracemalloc.start()
    pyflow.solve(peers.build_pyflow(rows))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def memory_table():
    each, growth = [], []
    for name in FAMILIES:
        small, large = family(name), family(name, large=True)
        before, after = peak_bytes(small), peak_bytes(large)
        each.append(f"{before / len(small):.0f} / {after / len(large):.0f}")
        growth.append(f"{after / before:.1f}× for {len(large) / len(small):.1f}×")
    rows = [["bytes an edge", *each], ["growth, for edges", *growth]]
    return table(["peak memory to build and solve", *FAMILIES], rows)


def whole_command(rows):
    if sys.platform != "linux":
        return "The command's peak memory is measured on Linux only."
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "levels.max"
        file.write_bytes(dimacs(rows))
        command = [sys.executable, "-c", COMMAND_WITH_PEAK, "solve", file, "--json"]
        done = subprocess.run(command, capture_output=True, text=True, check=True)
    kibibytes, seconds = map(float, done.stderr.split())
    assert f'"value": "{peers.ortools_flow(peers.build_ortools(rows))}"' in done.stdout[:200]
    return (
        f"`pyflow solve --json` reads, solves, checks and prints {len(rows):,} edges of random "
        f"levels in {duration(seconds)}. The whole process peaks at "
        f"{kibibytes * 1024 / len(rows):.0f} bytes an edge."
    )


def rows_of(file, **terminals):
    """A file's edges, with parallel ones added up, since networkx's methods take none."""
    network = pyflow.read(file, **terminals)
    names = {network.sources[0]: "s", network.sinks[0]: "t"}
    capacities = Counter()
    for edge in network.edges:
        ends = (names.get(end, end) for end in (edge.tail, edge.head))
        capacities[*ends] += int(edge.capacity * network.scale)
    return [(tail, head, capacity) for (tail, head), capacity in capacities.items()]


def hard_row(rows):
    own, solution = timed(pyflow.solve, partial(peers.build_pyflow, rows), runs=3)
    compiled, value = timed(peers.ortools_flow, partial(peers.build_ortools, rows))
    assert solution.value == value
    limit = max(PATIENCE_SECONDS, 2 * own)
    ratio, fastest = f"over {times(limit / own)}", f"all stopped at {duration(limit)}"
    if finished := peers.networkx_within(limit, rows):
        theirs, agreed, method = finished
        assert agreed == value
        ratio, fastest = times(theirs / own), f"{duration(theirs)} ({method.__name__})"
    return [f"{len(rows):,}", ratio, duration(own), fastest, duration(compiled)]


def hard_table(quick):
    networks = {"AK, k = 2,000": ak(2_000)} if not quick else {"AK, k = 200": ak(200)}
    networks["chain"] = chain(10_000 if quick else 100_000)
    if DATA.exists():
        networks["`igraph_ak-4102.max`"] = rows_of(DATA / "dimacs" / "igraph_ak-4102.max")
        austin = DATA / "tntp" / "Austin_net.tntp"
        networks["Austin roads"] = rows_of(austin, source="3000", sink="6000")
    lines = [[name, *hard_row(rows)] for name, rows in networks.items()]
    return table(["network", "edges", "networkx ÷ pyflow", "pyflow", "networkx", "OR-Tools"], lines)


def run(quick):
    width, depth = (100, 170) if quick else (450, 741)
    parts = ["## Hard, real and large networks", hard_table(quick)]
    parts += [] if quick else [memory_table()]
    return "\n\n".join([*parts, whole_command(generators.levels(random.Random(1), width, depth))])
