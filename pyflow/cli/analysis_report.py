"""Prints an analysis's report."""

import argparse
from collections.abc import Iterator

from pyflow.base.words import counted
from pyflow.cli.file_options import reading_json, warning_lines
from pyflow.cli.printing import (
    MAX_REPORT_ROWS,
    print_aside,
    print_file,
    print_json,
    print_lines,
    table,
)
from pyflow.network import Network
from pyflow.whatif.reports.report import Report, Row, Table


def print_report(network: Network, report: Report[Row], options: argparse.Namespace) -> None:
    """Print the report in the form that the options ask for."""
    chosen = getattr(options, "table", None)
    if options.json:
        print_json(report.to_json() | reading_json(network))
    elif options.csv:
        print_file(report.tables[chosen or report.main or next(iter(report.tables))].to_csv())
        print_aside(filter(None, [report.note, *warning_lines(network)]))
    else:
        print_lines(filter(None, [network.title, *report.summary, report.note, report.checked]))
        print_lines([*warning_lines(network), *network.notes])
        for source in [report.tables[chosen]] if chosen else report.usual_tables:
            print_lines(table_lines(source, every_row=options.all or bool(chosen)))
        print_lines([""] if report.steps else [])
        print_lines(f"{n:>4}. [{step.phase}] {step.text}" for n, step in enumerate(report.steps, 1))


def table_lines(source: Table, *, every_row: bool) -> Iterator[str]:
    """A table for reading, after an empty line."""
    rows = [*source.rows, *source.others()] if every_row else source.rows[:MAX_REPORT_ROWS]
    if not rows:
        return
    yield ""
    yield from table(
        [column.heading for column in source.shown],
        ([column.cell(row) for column in source.shown] for row in rows),
        "".join(">" if column.numeric else "<" for column in source.shown),
    )
    if len(rows) < len(source.rows):
        yield f"… and {counted(len(source.rows) - len(rows), 'more row')}; --all lists every one."
