"""The report as one HTML page that needs nothing else."""

from base64 import b64encode
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any

from pyflow.base.words import counted
from pyflow.explain.summary import summary
from pyflow.explain.verdicts import measured, total_limit
from pyflow.network import Network
from pyflow.whatif.reports.columns import exact_number
from pyflow.whatif.reports.figures import percent, share_of
from pyflow.whatif.reports.printed.assumptions import LEFT_OUT, TERMS, assumptions
from pyflow.whatif.reports.printed.charts import curve_of, size_of, table_of
from pyflow.whatif.reports.printed.markup import Content, Markup, element
from pyflow.whatif.reports.printed.parts import PARTS
from pyflow.whatif.reports.printed.results import Results
from pyflow.whatif.reports.printed.style import STYLE
from pyflow.whatif.reports.report import Report

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def page_of(results: Results, picture: str | None) -> str:
    """The whole file. `picture` is the drawing as SVG."""
    network = results.network
    title = network.title or "Maximum flow report"
    lead, *rest = summary(network, results.solution, results.found)
    today = datetime.now().astimezone()
    byline = (
        f"What the network can carry, worked out exactly by pyflow on {today.day} {today:%B %Y}."
    )
    head = [
        element("meta", charset="utf-8"),
        element("meta", name="viewport", content="width=device-width, initial-scale=1"),
        element("meta", http_equiv="Content-Security-Policy", content=_POLICY),
        element("title", title),
        element("style", Markup(STYLE)),
    ]
    omitted = (
        f"{PARTS[name].question} Not answered: {why}." for name, why in results.omitted.items()
    )
    body = [
        element("h1", title),
        element("p", byline, class_="aside"),
        _warnings(network),
        element("p", lead, class_="lead"),
        element("p", " ".join(rest)),
        _figures(results),
        _drawing(picture) if picture else None,
        element("p", TERMS, class_="aside"),
        _sections(results, said={lead, *rest}),
        _listing("What is assumed", assumptions(network)),
        _listing("How the file was read", network.notes),
        _listing("What the model leaves out", LEFT_OUT),
        _listing("What this report leaves out", omitted),
        _listing("What is checked", _checks(results)),
    ]
    page = element("html", element("head", head), element("body", element("main", body)), lang="en")
    return f"<!doctype html>\n{page}\n"


def _warnings(network: Network) -> Content:
    if not network.warnings:
        return None
    opening = (
        f"Reading the file raised {counted(len(network.warnings), 'warning')}. "
        "Every figure below holds only if the file was read as it was meant."
    )
    items = (element("li", warning.text) for warning in network.warnings)
    return element(
        "div", element("p", element("strong", opening)), element("ul", items), class_="warning"
    )


def _figures(results: Results) -> Content:
    tiles = (
        element("div", element("dt", name), element("dd", figure))
        for name, figure in _key_figures(results)
    )
    return element("dl", tiles, class_="figures")


def _key_figures(results: Results) -> Iterator[tuple[str, str]]:
    network, value = results.network, results.solution.value
    if value is None:
        return
    facts: dict[str, Mapping[str, Any]] = {name: x.facts for name, x in results.reports.items()}
    yield "Total flow" if network.maximize else "Maximum flow", measured(network, value)
    if demand := total_limit(network, "demand"):
        yield "Demand not met", measured(network, demand - value) if demand > value else "none"
    if "headroom" in facts and (factor := exact_number(facts["headroom"]["factor"])) >= 1:
        growth = None if isinstance(factor, float) else share_of(factor - 1, 1)
        yield "Demand can grow by", "any amount" if growth is None else percent(growth)
    if "failures" in facts:
        loss = max((size_of(row["loss"]) for row in facts["failures"]["ranked"]), default=0)
        yield "Lost by the worst failure", measured(network, loss) if loss else "none"


def _drawing(svg: str) -> Markup:
    # As an image, nothing in it can run or reach the page.
    address = f"data:image/svg+xml;base64,{b64encode(svg.encode(errors='replace')).decode()}"
    return element("figure", element("img", src=address, alt="The network and its flow"))


def _sections(results: Results, said: set[str]) -> Iterator[Content]:
    """The analyses overlap, so a sentence is given only where it first comes."""
    for name, report in results.reports.items():
        sentences = [sentence for sentence in report.summary if sentence not in said]
        yield _section(results.network, name, report, sentences)
        said.update(sentences)


def _section(
    network: Network, name: str, report: Report[Mapping[str, Any]], sentences: list[str]
) -> Content:
    part = PARTS[name]
    curve = _curve(network, name, report.facts)
    tables = [
        element(
            "div",
            table_of(table, part.bars.get(key, ()), whole=key in ("plan", "scenarios")),
            class_="scrolls",
        )
        for key, table in report.tables.items()
        if table.rows and not table.on_request and not (curve and key == "curve")
    ]
    has_range = any(
        len(keys) > 1 and len(report.tables[key].rows) > 1 for key, keys in part.bars.items()
    )
    key = "A solid bar is the least, and a pale one runs on to the most." if has_range else None
    if not (sentences or tables):
        return None
    return element(
        "section",
        element("h2", part.question),
        element("p", " ".join(sentences)),
        curve,
        tables,
        key and element("p", key, class_="aside"),
    )


def _curve(network: Network, name: str, facts: Mapping[str, Any]) -> Markup | None:
    if name != "reinforcement":
        return None
    points = [(size_of(row["cost"]), size_of(row["value"])) for row in facts["curve"]]
    has_goal = facts["target"] is not None or facts["budget"] is not None
    plan = (size_of(facts["cost"]), size_of(facts["value"])) if has_goal else None
    flow = f"maximum flow ({network.unit})" if network.unit else "maximum flow"
    return curve_of("Flow against cost", ("cost", flow), points, plan)


def _checks(results: Results) -> Iterator[str]:
    yield "A checker that shares no code with the solver proved the answer. " + " ".join(
        results.certificate
    )
    for name, report in results.reports.items():
        if report.checked:
            yield f"{PARTS[name].question} {report.checked}"
    yield "No check can show that the network is a true picture of the real one."


def _listing(heading: str, sentences: Iterable[str]) -> Content:
    items: Sequence[Markup] = [element("li", sentence) for sentence in sentences]
    return element("section", element("h2", heading), element("ul", items)) if items else None
