"""`convert` carries the user's own columns, and never destroys an input."""

import csv
import datetime
import io
import json
import os
import random
import sys
from pathlib import Path

import openpyxl
import pytest

import pyflow
from pyflow.cli import main
from tests.formats.samples import workbook

PIPES = "Pipe,from,to,capacity,Owner,Laid\nP1,s,a,5,Ann,1990\nP2,a,t,3,Bo,2004\n"
TITLED = f"Mains of the north\n\n{PIPES}"


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def convert(*arguments):
    assert main(["convert", *arguments]) == 0


def rows_of(name, sheet="Edges"):
    if name.endswith(".csv"):
        return list(csv.DictReader(io.StringIO(Path(name).read_text("utf-8-sig"))))
    header, *rows = openpyxl.load_workbook(name)[sheet].values
    return [dict(zip(header, row, strict=True)) for row in rows]


def save(name, rows):
    if name.endswith(".xlsx"):
        Path(name).write_bytes(workbook(Edges=rows))
    else:
        Path(name).write_text("".join(",".join(map(str, row)) + "\n" for row in rows))


def files():
    return {path.as_posix(): path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def test_the_own_columns_follow_the_results():
    Path("pipes.csv").write_text(PIPES)
    convert("pipes.csv", "pipes.csv", "--solve")
    assert Path("pipes.csv").read_text().splitlines() == [
        "from,to,capacity,flow,label,used (%),bottleneck,Pipe,Owner,Laid",
        "s,a,5,3,P1,60,,P1,Ann,1990",
        "a,t,3,3,P2,100,yes,P2,Bo,2004",
    ]
    first = files()
    convert("pipes.csv", "pipes.csv", "--solve")
    assert files() == first
    assert list(first) == ["pipes.csv"]


@pytest.mark.parametrize("output", ["out.csv", "out.xlsx"])
@pytest.mark.parametrize("given", ["in.csv", "in.xlsx"])
@pytest.mark.parametrize("seed", [0, 1])
def test_skipped_and_merged_rows_shift_no_result(seed, given, output):
    rng, header = random.Random(seed), ["from", "to", "capacity", "Remark"]
    pairs = [(a, b) for a in "sabcd" for b in "abcdt" if a < b or a == "s"]
    edges = [[a, b, rng.randint(1, 9)] for a, b in pairs]
    rows = [[*edge, "".join(sorted(edge[:2])) + " pipe"] for edge in edges]
    rows += [[b, a, most, remark] for a, b, most, remark in rows]
    rng.shuffle(rows)
    # A second header makes two tables, whose rows are not merged.
    for aside in ([], ["# a remark"], ["s", "t", 99, "dropped"], *[header][:seed]):
        rows.insert(rng.randint(2, len(rows) - 1), aside)
    save(given, [["Mains"], header, *rows])
    line = 3 + rows.index(["s", "t", 99, "dropped"])
    options = {"two_way": True, "drop_lines": str(line)}
    convert(given, output, "--solve", "--two-way", "--drop-lines", str(line))

    network = pyflow.read(given, **options)
    written = rows_of(output)
    assert len(written) == len(edges) * (1 + seed)
    assert [int(row["flow"]) for row in written] == pyflow.solve(network).flows
    for row in written:
        assert row["Remark"] == "".join(sorted(row["from"] + row["to"])) + " pipe"


def test_a_column_that_has_had_its_effect_has_none_when_read_back():
    header = "from,to,capacity,lanes,status,direction,flow,min"
    Path("in.csv").write_text(
        f"{header}\ns,a,5,2,open,forward,1,9\nt,a,3,4,open,backward,2,9\ns,t,9,1,closed,forward,0,9"
    )
    convert("in.csv", "out.csv", "--solve", "--capacity", "capacity * lanes", "--drop", "min")
    back = pyflow.read("out.csv")
    assert [edge[:3] for edge in back.edges] == [("s", "a", 10), ("a", "t", 12), ("s", "t", 0)]
    assert not back.warnings
    assert not back.edge_fields.min
    for before, after in zip(rows_of("in.csv"), rows_of("out.csv"), strict=True):
        assert before == {name: after.get(f"{name} (as given)", after.get(name)) for name in before}


@pytest.mark.parametrize("output", ["out.csv", "out.xlsx"])
def test_text_stays_text_and_numbers_stay_numbers(output):
    Path("in.csv").write_text("from,to,capacity,=Note,Level,Code\ns,t,5,=1+1,-2.5,007\n")
    convert("in.csv", output, "--solve")
    convert(output, output, "--solve")
    own = list(rows_of(output)[0].items())[-3:]
    if output == "out.csv":
        assert own == [("'=Note", "'=1+1"), ("Level", "-2.5"), ("Code", "007")]
    else:
        assert own == [("=Note", "=1+1"), ("Level", -2.5), ("Code", "007")]
        sheet = openpyxl.load_workbook(output)["Edges"]
        assert "f" not in {cell.data_type for row in sheet for cell in row}


def test_several_tables_and_the_nodes_keep_their_columns():
    sheets = {
        "Lines": [["from", "to", "capacity", "Laid"], ["s", "a", 5, datetime.date(2004, 5, 1)]],
        "Cables": [["from", "to", "capacity", "Depth", "Depth"], ["a", "t", 3, "deep", "deeper"]],
        "Places": [["node", "demand", "Mayor"], ["t", 2, "Cy"], ["a", None, "Di"]],
    }
    Path("grid.xlsx").write_bytes(old := workbook(**sheets))
    convert("grid.xlsx", "grid.xlsx", "--solve", "--source", "s")
    own = {row["from"]: (row["Laid"], row["Depth"]) for row in rows_of("grid.xlsx")}
    assert own == {"s": ("2004-05-01", None), "a": (None, "deep")}
    assert "deeper" in [cell for row in rows_of("grid.xlsx") for cell in row.values()]
    mayors = {row["id"]: row["Mayor"] for row in rows_of("grid.xlsx", "Nodes")}
    assert mayors == {"s": None, "a": "Di", "t": "Cy"}
    assert Path("grid.before-pyflow.xlsx").read_bytes() == old


def test_columns_that_only_share_a_name_with_results_are_the_users():
    Path("in.csv").write_text("from,to,capacity,gives,takes,bottleneck\ns,t,5,Ann,Bo,the bridge\n")
    convert("in.csv", "in.csv", "--solve")
    assert list(rows_of("in.csv")[0].values())[-4:] == ["yes", "Ann", "Bo", "the bridge"]


def test_an_earlier_copy_is_never_overwritten(capsys):
    for title, kept in (("One", "p.before-pyflow.csv"), ("Two", "p.before-pyflow-2.csv")):
        Path("p.csv").write_text(f"{title}\n\n{PIPES}")
        convert("p.csv", "p.csv", "--solve")
        assert f'the old file is kept as "{kept}"' in capsys.readouterr().err
    assert Path("p.before-pyflow.csv").read_text().startswith("One")
    assert Path("p.before-pyflow-2.csv").read_text().startswith("Two")


@pytest.mark.parametrize(
    "arguments",
    [
        "net/pipes.csv net/../net/pipes.csv",
        "net/pipes.csv net/pipes.csv --to dot",
        "net net/pipes.csv",
        "more.csv net/pipes.csv --edges net/pipes.csv",
        "net/pipes.csv net/places.csv --nodes net/places.csv",
        "link.csv net/pipes.csv",
        "net/pipes.csv link.csv",
        "- net/pipes.csv",
    ],
)
def test_an_input_is_kept_by_whatever_way_it_came(arguments, monkeypatch):
    Path("net").mkdir()
    Path("net/pipes.csv").write_text(TITLED)
    Path("net/places.csv").write_text("node,demand\nt,2\n")
    Path("more.csv").write_text("from,to,capacity\ns,t,1\n")
    if "link" in arguments:
        Path("link.csv").symlink_to("net/pipes.csv")
    before, output = files(), Path(arguments.split()[1]).resolve()
    old = output.read_bytes()
    monkeypatch.setattr(sys, "stdin", io.BytesIO(old))
    convert(*arguments.split(), "--solve", "--source", "s")
    kept = f"net/{output.stem}.before-pyflow.csv"
    assert {name: held for name, held in files().items() if name not in before} == {kept: old}
    assert output.read_bytes() != old


def test_the_copy_in_a_folder_is_not_read_as_more_edges():
    Path("net").mkdir()
    Path("net/pipes.csv").write_text(TITLED)
    convert("net", "net/pipes.csv", "--solve")
    network = pyflow.read("net")
    assert (len(network.edges), list(network.warnings)) == (2, [])


def test_nothing_is_kept_where_nothing_is_lost():
    Path("pipes.csv").write_text(TITLED)
    Path("out.json").write_text("an earlier result")
    convert("pipes.csv", "out.json")
    convert("out.json", "out.json", "--solve")
    convert("out.json", "out.xlsx", "--solve")
    convert("out.xlsx", "out.xlsx", "--solve")
    assert set(files()) == {"pipes.csv", "out.json", "out.xlsx"}

    document = json.loads(Path("out.json").read_text()) | {"author": "Ann"}
    Path("out.json").write_text(json.dumps(document))
    convert("out.json", "out.json")
    assert json.loads(Path("out.before-pyflow.json").read_text()) == document


@pytest.mark.parametrize("failing", [1, 2], ids=["the copy", "the result"])
def test_a_full_disk_leaves_everything_as_it_was(failing, monkeypatch, capsys):
    Path("pipes.csv").write_text(TITLED)
    before, calls = files(), []

    def fsync(descriptor):
        calls.append(descriptor)
        if len(calls) == failing:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fsync)
    assert main(["convert", "pipes.csv", "pipes.csv", "--solve"]) == 2
    assert capsys.readouterr().err.endswith("no space left on device\n")
    assert files() == before


def test_several_minimum_cuts_are_told_apart_and_solving_again_changes_nothing(tmp_path, capsys):
    path = tmp_path / "pipes.csv"
    path.write_text("from,to,capacity\ns,a,2\na,t,2\ns,t,1\ns,b,0\nb,t,4\n")
    for _ in range(2):
        assert main(["convert", str(path), str(path), "--solve", "--strict"]) == 0
        assert path.read_text().splitlines() == [
            "from,to,capacity,flow,used (%),bottleneck,bottleneck in",
            "s,a,2,2,100,yes,some minimum cuts",
            "a,t,2,2,100,,some minimum cuts",
            "s,t,1,1,100,yes,every minimum cut",
            "s,b,0,0,,,",
            "b,t,4,0,0,,",
        ]
    assert "kept as" not in capsys.readouterr().err
