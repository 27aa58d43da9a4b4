"""What a first drawing, a step and a move cost, against the drawing before edges were merged."""

import io
import json
import subprocess
import tarfile
import tempfile
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pyflow
from pyflow.examples.generators import random_network
from tests.bench.families import DATA
from tests.bench.harness import duration, table
from tests.browser.graph.stage import HARNESS, Stage, hosted, solved, street_map
from tests.browser.support import chromium
from tools import NODE_MODULES, ROOT

# The last commit that drew every edge as an element of its own.
UNMERGED = "76e0bfe"
METHOD = """\
## Drawing

CPU time of Chromium's main thread, from a change until its frame is painted, in a window of
1280 × 800. A first drawing is made in a new page, of a document that has its coordinates, so it
includes no layout; it is the least of {runs}. Ratios are to the first drawing of 3,000 edges by
commit {commit}, which drew each edge singly, in the same run. "With pixels" is the same ratio over
all of the page's threads, which fill in the pixels with no graphics card. The target for Gold Coast
is 2. A frame of a drag is the mean of {count}, and a zoom the mean of the {zooms} presses that lead
from the whole network to its names and numbers."""
STEPS = """\
A step is the mean of {count} in a row from the middle of the trace, and its target is 0.1."""
LAYOUT = """\
By the clock, the force layout of the first network takes {total}, and holds the page up for at most
{pause} at a time before the drawing is made."""

CASES = (
    ("layered", 1500, "edmonds-karp"),
    ("layered", 1500, "mbt"),
    ("grid", 780, "dual"),
    ("grid", 780, "push-relabel"),
    ("matching", 1500, "route-merging"),
)
# One call for all, so that talking to the browser is not what is timed.
EACH_PAINTED = """async (values) => {
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  for (const value of values) {
    (SCRIPT)(value);
    do await painted(); while (!(UNTIL));
  }
  await painted();
}"""
DRAWN = 'document.querySelector("[aria-busy=false]")'
ZOOMS = 8
ZOOM = """() => document.querySelector("[data-testid=graph]").dispatchEvent(
  new KeyboardEvent("keydown", { key: "+" }))"""
MOUSE = """([type, clientX]) => document.querySelector("[data-testid=graph]").dispatchEvent(
  new MouseEvent(type, { clientX, clientY: 5, bubbles: true, view: window }))"""
TIME_LAYOUT = """async () => {
  const start = performance.now();
  let [last, longest] = [start, 0];
  harness.open(harness.request);
  while (!document.querySelector("[aria-busy=false]")) {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
    await new Promise(setTimeout);
  }
  return [(last - start) / 1000, longest / 1000];
}"""


class Cost(NamedTuple):
    main: float
    whole: float


class Meter:
    def __init__(self, page):
        self.page = page
        self.session = page.context.new_cdp_session(page)
        self.session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def _spent(self):
        metrics = self.session.send("Performance.getMetrics")["metrics"]
        values = {metric["name"]: metric["value"] for metric in metrics}
        return Cost(values["ThreadTime"], values["ProcessTime"])

    def cost(self, script, arguments=(None,), until="true"):
        """The mean cost of running `script` on each argument."""
        batch = EACH_PAINTED.replace("SCRIPT", script).replace("UNTIL", until)
        self.page.evaluate(batch, [])
        start = self._spent()
        self.page.evaluate(batch, list(arguments))
        return Cost(*((b - a) / len(arguments) for a, b in zip(start, self._spent(), strict=True)))


def _prepare(stage, **request):
    stage.page.evaluate("(json) => void (harness.request = JSON.parse(json))", json.dumps(request))


def _placed(new_stage, kind, size):
    """A random network's document, with the coordinates that the page would give it."""
    stage = new_stage().open(random_network(kind, 1, size).to_document())
    document = stage.document | {"nodes": stage.read("harness.layout()")}
    stage.page.close()
    return document


def _first(new_stage, runs, **request):
    """The least cost of a first drawing, and a page that shows it."""
    costs, stage = [], None
    for _ in range(runs):
        if stage:
            stage.page.close()
        stage = new_stage()
        _prepare(stage, **request)
        costs.append(Meter(stage.page).cost("() => harness.open(harness.request)", until=DRAWN))
    return Cost(*map(min, zip(*costs, strict=True))), stage


def _ratios(cost, base):
    return [f"{a / b:.2f}" for a, b in zip(cost, base, strict=True)] if base else ["", ""]


def _whole(new_stage, document, runs, count):
    first, stage = _first(
        new_stage, runs, document=document, solution=solved(document, trace=False)
    )
    meter = Meter(stage.page)
    meter.cost(MOUSE, [["mousedown", 5]])
    drag = meter.cost(MOUSE, [["mousemove", 15 + 3 * frame] for frame in range(count)])
    meter.cost(MOUSE, [["mouseup", 12 + 3 * count]])
    zoom = meter.cost(ZOOM, range(ZOOMS))
    stage.page.close()
    return first, drag, zoom


def _step(new_stage, document, method, count):
    solution = solved(document, method)
    middle = len(solution["trace"]["steps"]) // 2
    stage = new_stage().open(document, solution=solution, step=middle)
    steps = range(middle + 1, middle + 1 + count)
    step = Meter(stage.page).cost("(step) => harness.set({ step })", steps)
    stage.page.close()
    return step


def _unmerged_harness(folder):
    """The harness of that commit beside its own drawing, or None if git does not have it."""
    command = ["git", "archive", UNMERGED, "web", HARNESS.parent.relative_to(ROOT).as_posix()]
    try:
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return None
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    (folder / "node_modules").symlink_to(NODE_MODULES)
    (folder / "web" / "generated").symlink_to(ROOT / "web" / "generated")
    return folder / HARNESS.relative_to(ROOT)


def _gold_coast():
    links, nodes = (
        DATA / "tntp" / f"Goldcoast_{part}_2016_01.tntp" for part in ("network", "nodes")
    )
    if not links.exists():
        return None
    return pyflow.read(links, nodes=nodes, source="2000", sink="4000").to_document()


def _measure(new_stage, old_stage, quick):
    runs, count = (1, 5) if quick else (5, 20)
    parts = [METHOD.format(runs=runs, count=count, zooms=ZOOMS, commit=UNMERGED)]
    cases = [
        (k, _placed(new_stage, k, n), method) for k, n, method in CASES[: 1 if quick else None]
    ]
    layered, gold_coast = cases[0][1], _gold_coast()
    networks = [
        (f"layered, by {UNMERGED}", layered, old_stage),
        ("layered", layered, new_stage),
        ("Gold Coast", gold_coast, new_stage),
        ("street map", street_map(112), new_stage),
    ]
    rows, base = [], None
    for name, document, stage in networks:
        if stage and document:
            first, drag, zoom = _whole(stage, document, runs, count)
            base = first if stage is old_stage else base
            moves = duration(drag.main), duration(zoom.main)
            size = f"{len(document['edges']):,}"
            rows.append((name, size, duration(first.main), *_ratios(first, base), *moves))
    header = ("network", "edges", "first drawing", "ratio", "with pixels", "drag", "zoom")
    parts.append(table(header, rows))
    if not old_stage:
        parts.append(f"There are no ratios, since git does not have commit {UNMERGED} here.")
    if not gold_coast:
        parts.append("Gold Coast is left out, since the folder ../shared/data is absent.")

    rows = []
    for kind, document, method in cases:
        step = _step(new_stage, document, method, count)
        name = f"{kind}, {len(document['edges']):,} edges, `{method}`"
        rows.append((name, duration(step.main), *_ratios(step, base)))
    parts += [STEPS.format(count=count), table(("network", "step", "ratio", "with pixels"), rows)]

    stage = new_stage()
    _prepare(stage, document=layered, layout="force")
    total, pause = map(duration, stage.page.evaluate(TIME_LAYOUT))
    return "\n\n".join([*parts, LAYOUT.format(total=total, pause=pause)])


def run(quick):
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        url = stack.enter_context(hosted(folder / "site"))
        harness = _unmerged_harness(folder / "unmerged")
        old_url = harness and stack.enter_context(hosted(folder / "unmerged-site", harness))
        browser = stack.enter_context(chromium())

        def stage_at(address):
            return Stage(browser.new_page(viewport={"width": 1280, "height": 800}), address)

        return _measure(partial(stage_at, url), old_url and partial(stage_at, old_url), quick)
