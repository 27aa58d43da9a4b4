"""The commands `contingency`, `worst-failures` and `availability`."""

import re
from typing import TYPE_CHECKING

from pyflow.cli.analysis import Job, add_analysis
from pyflow.cli.file_options import Commands
from pyflow.errors import InputError, quote

if TYPE_CHECKING:
    from pyflow.whatif.reports.report import Report, Row


def register(commands: Commands) -> None:
    """Add the commands."""
    meaning = "rank the edges by what their failure costs"
    single = add_analysis(commands, "contingency", meaning, _contingency, jobs=True)
    single.add_argument("--fail-nodes", action="store_true", help="fail each node too")

    meaning = "find the pairs of edges whose failure costs most"
    add = add_analysis(commands, "worst-failures", meaning, _pairs, jobs=True).add_argument
    add("--top", metavar="N", default="20", help='how many pairs to find, or "all" (20)')
    add("--hidden", action="store_true", help="only pairs that lose more than their losses added")

    meaning = "simulate random failures and repairs"
    tables = ("blame", "curve", "levels", "estimate", "worst")
    add = add_analysis(
        commands, "availability", meaning, _availability, tables=tables, jobs=True
    ).add_argument
    add("--mtbf", metavar="T", help="mean time between failures, for edges without one (1000)")
    add("--mttr", metavar="T", help="mean time to repair, for edges and nodes without one (10)")
    add("--duration", metavar="T", help="the time to simulate (enough for 20,000 failures)")
    add("--seed", metavar="N", help="the same seed gives the same result (1)")


def _contingency(job: Job) -> "Report[Row]":
    from pyflow.whatif.reports.contingency import contingency_report

    nodes = job.options.fail_nodes
    return contingency_report(
        job.network, nodes=nodes, executor=job.executor, progress=job.progress
    )


def _pairs(job: Job) -> "Report[Row]":
    from pyflow.whatif.reports.pairs import pairs_report

    top = job.options.top
    if top != "all" and not re.fullmatch(r"[1-9][0-9]{0,17}", top):
        raise InputError(
            f'--top must be a whole number, 1 or more, or "all", not {quote(top)}',
            code="out-of-range",
        )
    return pairs_report(
        job.network,
        top=None if top == "all" else int(top),
        hidden=job.options.hidden,
        executor=job.executor,
        progress=job.progress,
    )


def _availability(job: Job) -> "Report[Row]":
    from pyflow.whatif import availability
    from pyflow.whatif.reports.availability import availability_report

    given = {name: getattr(job.options, name) for name in ("mtbf", "mttr", "duration", "seed")}
    settings = {name: value for name, value in given.items() if value is not None}
    result = availability(job.network, **settings, executor=job.executor, progress=job.progress)
    return availability_report(job.network, result)
