"""The command `upgrades`."""

from typing import TYPE_CHECKING

from pyflow.cli.analysis import Job, add_analysis
from pyflow.cli.file_options import Commands

if TYPE_CHECKING:
    from pyflow.whatif.reports.report import Report, Row


def register(commands: Commands) -> None:
    """Add the command."""
    add_analysis(
        commands, "upgrades", "rank the edges by what widening each alone brings", _upgrades
    )


def _upgrades(job: Job) -> "Report[Row]":
    from pyflow.whatif import upgrades
    from pyflow.whatif.reports.upgrades import upgrades_report

    return upgrades_report(job.network, upgrades(job.network, progress=job.progress))
