"""Trying changes, on the command and from the page."""

import json

import pytest

import pyflow
from pyflow.bridge import handle
from tests.support.networks import random_document
from tests.whatif.samples import DIAMOND, rows_of


@pytest.mark.parametrize(
    ("changes", "value"),
    [
        ([], "7"),
        (["--fail", "0"], "3"),
        (["--fail", "intake", "--fail", "s:b"], "0"),
        (["--fail", "b:=a"], "6"),
        (["--fail-node", "b"], "3"),
        (["--set", "0", "4.5"], "7.5"),
        (["--set-node", "b", "1"], "4"),
        (["--set-supply", "s", "6", "--set-demand", "t", "5"], "5"),
        (["--add", "s", "new", "9", "--add", "new", "t", "1/3"], "22/3"),
    ],
)
def test_whatif_makes_each_kind_of_change(run, changes, value):
    answer = json.loads(run("whatif", *changes, "--json"))
    assert (answer["before"], answer["value"]) == ("7", value)


def test_whatif_reports_the_loss_the_moved_flows_and_the_repair(run):
    report = run("whatif", "--fail", "2", "--trace")
    assert "That is 2 (28.6%) less than the 7 before the changes." in report
    assert "one of what may be several maximum flows" in report
    assert "2. [reroute] Reroute 1 along =a → b → t" in report
    first = rows_of(run("whatif", "--fail", "2", "--csv"))[0]
    assert [first[name] for name in ("edge", "before", "flow", "change")] == ["2", "3", "0", "-3"]


@pytest.mark.parametrize("command", ["whatif", "upgrades"])
def test_names_stay_text_in_a_spreadsheet(run, command):
    row = next(row for row in rows_of(run(command, "--csv")) if row["edge"] == "2")
    assert (row["from"], row["name"]) == ("'=a", "'=a -> t")


def test_every_report_copes_with_awkward_networks(run):
    for seed in range(40):
        document = random_document(seed, features=("bounds", "terminals") if seed % 2 else ())
        optimal = pyflow.solve(pyflow.Network.from_document(document)).status == "optimal"
        assert run(
            "whatif", "--fail-node", "n1", "--add", "n0", "n1", "inf", "--trace", document=document
        )
        assert run("upgrades", document=document, status=0 if optimal else 2)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["whatif", "--fail", "9"], "there is no edge 9"),
        (["whatif", "--fail", "s:t"], '--fail "s:t" is not an edge'),
        (["whatif", "--set", "0", "wide"], 'capacity "wide" is not a number'),
    ],
)
def test_bad_input_gets_one_line(run, arguments, message):
    complaint = run(*arguments, status=2)
    assert message in complaint
    assert complaint.count("\n") == 1


def test_each_of_the_pages_trials_starts_from_the_document():
    def value(**trial):
        reply, _ = handle("whatif.trial", json.dumps({"network": DIAMOND, "trial": trial}))
        return json.loads(reply)["result"]["value"]

    assert [value(failed_edges=[0]), value(failed_edges=[1]), value()] == ["3", "4", "7"]
