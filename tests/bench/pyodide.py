"""The whole path from a file to the answer, in Pyodide and in the page."""

import json
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.bench import peers
from tests.bench.families import FAMILIES, dimacs, family
from tests.bench.harness import duration, table, times
from tests.browser.support import Host, chromium, open_file, wait_for_value
from tools import ROOT
from tools.environment import program
from tools.site import build_site

SCRIPT = Path(__file__).with_name("stages.py")


def stage_times(folder, command):
    subprocess.run(command, cwd=folder, check=True)
    return json.loads((folder / "times.json").read_text())


def page_times(site, networks):
    """Seconds from choosing each file in the page to seeing its value."""
    seconds = {}
    with Host(site) as host, chromium() as browser:
        for name, rows in networks.items():
            value = peers.ortools_flow(peers.build_ortools(rows))
            content = dimacs(rows)
            with browser.new_context(service_workers="block") as context:
                page = context.new_page()
                page.goto(host.url)
                wait_for_value(page)
                start = time.perf_counter()
                open_file(page, f"{name}.max", content)
                wait_for_value(page, value)
                seconds[name] = time.perf_counter() - start
    return seconds


def run(quick):
    networks = {name: family(name) for name in FAMILIES}
    if not quick:
        networks["random levels, large"] = family("random levels", large=True)
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        shutil.copytree(ROOT / "pyflow", folder / "pyflow")
        for name, rows in networks.items():
            (folder / f"{name}.max").write_bytes(dimacs(rows))
        native = stage_times(folder, [sys.executable, "-P", SCRIPT])
        runner = ROOT / "tools" / "in-pyodide.js"
        inside = stage_times(folder, [program("node"), runner, SCRIPT, folder])
        in_page = page_times(build_site(folder / "site"), networks)
    rows = [
        [
            name,
            *map(duration, inside[name]),
            times(sum(inside[name]) / sum(native[name])),
            duration(in_page[name]),
        ]
        for name in networks
    ]
    header = ["family", "read", "solve", "check", "JSON", "all four ÷ CPython", "in the page"]
    return (
        "## In Pyodide\n\nThe four stages run in Pyodide under Node.js, from a DIMACS file. The "
        "last column is the wait in Chromium from choosing that file to seeing its value, with "
        f"tracing and drawing.\n\n{table(header, rows)}"
    )
