"""The command `convert`."""

import argparse
import sys

from pyflow.certificate import verify
from pyflow.cli.file_options import Commands, add_reading_options, read_tables, warning_lines
from pyflow.cli.printing import print_aside
from pyflow.solve import solve


def register(commands: Commands) -> None:
    """Add the command."""
    parser = commands.add_parser(
        "convert", help="write a network, or its answer, in another format"
    )
    add_reading_options(parser)
    parser.add_argument("output", metavar="OUTPUT", help="the file to write; - is standard output")
    parser.add_argument(
        "--to",
        metavar="FORMAT",
        help="json, csv, xlsx, dimacs, graphml or dot; by default the extension says which",
    )
    parser.add_argument("--solve", action="store_true", help="add the flows and the bottleneck")
    parser.set_defaults(run=_convert)


def _convert(options: argparse.Namespace) -> None:
    from pyflow.formats.writers import format_for, render, store
    from pyflow.formats.writers.replacing import store_keeping_inputs

    output = getattr(sys.stdout, "buffer", sys.stdout) if options.output == "-" else options.output
    name = options.to or format_for(output)  # Before the file, which may take long to read.
    network, given = read_tables(options, need_terminals=options.solve)
    solution = solve(network) if options.solve else None
    if solution is not None:
        verify(network, solution)
    content, told = render(network, name, solution, given)
    if options.output == "-":
        store(content, output)
        output.flush()  # If it fails, that is all there is to say.
    elif kept := store_keeping_inputs(content, options.output, given.stored):
        told.append(f'"{options.output}" held more than this, so the old file is kept as "{kept}".')
    print_aside([*warning_lines(network), *network.notes, *told])
