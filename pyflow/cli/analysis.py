"""What every analysis's command has: a file to read, and a report as text, CSV or JSON."""

import argparse
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from pyflow.cli.file_options import Commands, add_reading_options, read_network
from pyflow.network import Network

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from pyflow.whatif.jobs import Progress
    from pyflow.whatif.reports.report import Report, Row


class Job(NamedTuple):
    """What an analysis is run on, and with."""

    network: Network
    options: argparse.Namespace
    executor: "Executor | None"
    progress: "Progress | None"


# It imports its analysis on use, so that the analyses cost the other commands nothing.
Analyse: TypeAlias = Callable[[Job], "Report[Row]"]


def add_analysis(
    commands: Commands,
    name: str,
    meaning: str,
    analyse: Analyse,
    *,
    tables: Sequence[str] = (),
    jobs: bool = False,
) -> argparse.ArgumentParser:
    """Add a command. `tables` are the choices of `--table`, and `jobs` offers `--jobs`."""
    description = f"{meaning[0].upper()}{meaning[1:]}."
    parser = commands.add_parser(name, help=meaning, description=description)
    add_reading_options(parser)
    parser.add_argument("--all", action="store_true", help="list every row in the report")
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--csv", action="store_true", help="print CSV in place of the report")
    output.add_argument("--json", action="store_true", help="print JSON in place of the report")
    if tables:
        parser.add_argument("--table", choices=tables, help="print only this table")
    if jobs:
        parser.add_argument("--jobs", metavar="N", default="1", help="use N processes")

    def run(options: argparse.Namespace) -> None:
        from pyflow.cli.analysis_report import print_report
        from pyflow.cli.long_jobs import processes, progress_line

        network = read_network(options)
        with processes(options.jobs if jobs else "1") as executor, progress_line(name) as progress:
            report = analyse(Job(network, options, executor, progress))
        print_report(network, report, options)

    parser.set_defaults(run=run)
    return parser
