"""The command `report`."""

import argparse

from pyflow.cli.file_options import Commands, add_reading_options, read_tables, warning_lines
from pyflow.cli.planning import add_goal_options
from pyflow.cli.printing import print_aside, print_file


def register(commands: Commands) -> None:
    """Add the command."""
    parser = commands.add_parser("report", help="write the findings up as one HTML file")
    add_reading_options(parser)
    add = parser.add_argument
    output = add(
        "output", metavar="OUTPUT", default="-", help="the file to write; by default it is printed"
    )
    output.required = False  # With nargs="?", an option between FILE and OUTPUT would hide it.
    parts = (
        "bottlenecks, shortfall, headroom, failures, pairs, availability, upgrades, reinforcement "
        "or scenarios"
    )
    add("--with", dest="added", metavar="PART", action="append", default=[], help=f"add {parts}")
    add("--without", metavar="PART", action="append", default=[], help="leave one of them out")
    add("--jobs", metavar="N", default="1", help="use N processes")
    add_goal_options(parser, "With any of these, the report has a plan of reinforcement.")
    parser.set_defaults(run=_report)


def _report(options: argparse.Namespace) -> None:
    from pyflow.cli.long_jobs import processes, progress_line
    from pyflow.formats.writers.replacing import store_keeping_inputs
    from pyflow.whatif.reports.printed import report

    network, given = read_tables(options)
    with processes(options.jobs) as executor, progress_line("report") as progress:
        page = report(
            network,
            parts=dict.fromkeys(options.added, True) | dict.fromkeys(options.without, False),
            target=options.target,
            budget=options.budget,
            growth=options.growth,
            executor=executor,
            progress=progress,
        )
    told = list(warning_lines(network))
    if options.output == "-":
        print_file(page)
    elif kept := store_keeping_inputs(page.encode(), options.output, given.stored):
        told.append(f'"{options.output}" was an input, so the old file is kept as "{kept}".')
    print_aside(told)
