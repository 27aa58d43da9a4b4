"""What the reply to every analysis holds besides its facts."""

from typing import TypedDict

from pyflow.whatif.reports.report import Report, Row


class ReportJson(TypedDict):
    """A `Report`, less its facts."""

    summary: list[str]
    headline: str
    details: list[str]
    note: str | None
    checked: str | None
    # Each table as the text of a file, by its name.
    csv: dict[str, str]


def report_json(report: Report[Row], *, csv: bool = True) -> ReportJson:
    """A report's sentences, and with `csv` its tables."""
    return {
        "summary": report.summary,
        "headline": report.headline,
        "details": report.details,
        "note": report.note,
        "checked": report.checked,
        "csv": {name: table.to_csv() for name, table in report.tables.items() if csv},
    }
