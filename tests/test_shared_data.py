"""Real files from other projects, held to values from independent solvers.

Their terms keep them out of the repository, so these tests run only where ../shared/data exists.
"""

import json
from collections import defaultdict
from pathlib import Path

import pytest

import pyflow
from pyflow.cli import main
from tests.support.file_rows import check_row

DATA = Path(__file__).resolve().parents[2] / "shared" / "data"
if not DATA.is_dir():
    pytest.skip("the folder ../shared/data is absent", allow_module_level=True)

ROWS = json.loads((DATA / "expected.json").read_text())
MODELS = json.loads((DATA / "models.json").read_text())
# For each fault that a row describes, what the message must say.
MESSAGES = {
    "a node number out of range": ["line 5", '"7" is out of range'],
    "a broken line": ["line 7", '"foobar"'],
    "a source out of range": ["line 2", '"-1" is out of range'],
    "source and sink are the same node": ["line 3", "the source and the sink are the same node"],
    "22 of 61 edges have no capacity; names --default-capacity": [
        "22 of 61 edges have no capacity",
        "--default-capacity",
    ],
    "no edge has a capacity; names --default-capacity": [
        "no edge has a capacity",
        "--default-capacity",
    ],
}


def rows_with(key):
    return pytest.mark.parametrize(
        "row", [pytest.param(row, id=row["file"]) for row in ROWS if key in row]
    )


def solve(row):
    return main(["solve", str(DATA / row["file"]), *row["args"], "--json"])


def test_every_row_is_a_value_or_an_error():
    assert all(("value" in row) != ("error" in row) for row in ROWS)


@rows_with("value")
def test_value(row, capsys):
    assert solve(row) == 0
    assert json.loads(capsys.readouterr().out)["value"] == row["value"]


@rows_with("error")
def test_error(row, capsys):
    assert solve(row) == 2
    printed = capsys.readouterr()
    assert printed.out == ""
    for part in MESSAGES[row["error"]]:
        assert part in printed.err


@rows_with("single_failures")
def test_single_failures(row):
    values = pyflow.contingency(pyflow.read(DATA / row["file"]))
    assert row["single_failures"] == {
        "edges": len(values),
        "that_lower_the_value": sum(value < int(row["value"]) for value in values),
        "lowest_value": str(min(values)),
    }


def test_pairs_on_ieee_118_that_no_single_failure_reveals():
    network = pyflow.read(DATA / "matpower" / "pglib_opf_case118_ieee.m")
    pairs = pyflow.worst_failures(network, top=None, hidden=True)
    unseen = [pair.value for pair in pairs if pair.alone == (4242, 4242)]
    assert (len(unseen), unseen[0]) == (88, 4103)


def test_the_worst_single_failure_on_ieee_118_cuts_off_a_bus(capsys):
    assert main(["contingency", str(DATA / "matpower" / "pglib_opf_case118_ieee.m")]) == 0
    assert "68 ↔ 116, costs 184 MW (4.34%): node 116 is cut off." in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (
            "whatif matpower/pglib_opf_case14_ieee.m --fail 1:2",
            "it falls short by 72 MW, of 259 MW.\nHow far nodes 2, 3, 4, 5, 6 and 6 more go short",
        ),
        (
            "whatif matpower/pglib_opf_case118_ieee.m --fail 68:116",
            "Node 116 is cut off from every source, so 184 MW is lost.\nEvery other demand is met.",
        ),
        (
            "solve tntp/Anaheim_net.tntp --source 45 --sink 141",
            "The bottleneck nearest the source is 78 → 77.\n",
        ),
        (
            "solve tntp/ChicagoSketch_net.tntp --source 400 --sink 900",
            "Only some include 893 → 901 and 901 → 900: widening one of those alone gains nothing.",
        ),
        ("upgrades matpower/pglib_opf_case14_ieee.m", "All demand can grow by 54.1%"),
        ("upgrades matpower/pglib_opf_case300_ieee.m", "What binds first is 63 ↔ 526"),
    ],
)
def test_what_an_engineer_is_told(arguments, said, capsys):
    command, file, *options = arguments.split()
    assert main([command, str(DATA / file), *options]) == 0
    assert said in capsys.readouterr().out


def test_seeds_do_not_contradict_each_other_on_ieee_14():
    network = pyflow.read(DATA / "matpower" / "pglib_opf_case14_ieee.m")
    claims = defaultdict(list)
    for result in (pyflow.availability(network, seed=seed) for seed in range(1, 7)):
        assert list(result.unsupported) == [0.9999]
        for level in result.levels:
            claims["level", level.time].append(level.interval)
        for culprit in result.culprits:
            claims["rank", culprit.edge].append(culprit.rank)
    assert claims["rank", 0] == [(1, 1)] * 6
    for ranges in claims.values():
        assert max(low for low, _ in ranges) <= min(high for _, high in ranges)


@pytest.mark.parametrize("city", ["SiouxFalls", "ChicagoSketch"])
def test_a_node_file_places_every_node(city):
    network = pyflow.read(
        DATA / "tntp" / f"{city}_net.tntp",
        nodes=DATA / "tntp" / f"{city}_node.tntp",
        need_terminals=False,
    )
    assert all(node.x is not None and node.y < 0 for node in network.nodes)


@pytest.mark.parametrize("row", MODELS, ids=lambda row: " ".join([row["file"], *row["args"]]))
def test_a_model_of_several_files(row, capsys):
    check_row(DATA, row, capsys)
