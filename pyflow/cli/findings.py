"""The commands `bottlenecks`, `shortfall` and `headroom`."""

from typing import TYPE_CHECKING

from pyflow.cli.analysis import Job, add_analysis
from pyflow.cli.file_options import Commands

if TYPE_CHECKING:
    from pyflow.whatif.reports.report import Report, Row


def register(commands: Commands) -> None:
    """Add the commands."""
    meaning = "list what is in every minimum cut, and what is in only some"
    add_analysis(commands, "bottlenecks", meaning, _bottlenecks)
    meaning = "give the least, the most and the fair share of each sink and source"
    add_analysis(
        commands, "shortfall", meaning, _shortfall, tables=("sinks", "sources", "commodities")
    )
    add_analysis(commands, "headroom", "find how far all demand can grow", _headroom)


def _bottlenecks(job: Job) -> "Report[Row]":
    from pyflow.whatif.findings import examine
    from pyflow.whatif.reports.bottlenecks import bottleneck_report

    return bottleneck_report(job.network, *examine(job.network, "bottlenecks", shares=False))


def _shortfall(job: Job) -> "Report[Row]":
    from pyflow.whatif.findings import examine
    from pyflow.whatif.reports.shortfall import shortfall_report

    solution, found = examine(job.network, "shortfall", shares=True, progress=job.progress)
    return shortfall_report(job.network, solution, found)


def _headroom(job: Job) -> "Report[Row]":
    from pyflow.whatif.headroom import find_headroom
    from pyflow.whatif.reports.headroom import headroom_report

    return headroom_report(job.network, find_headroom(job.network))
