import json

import pytest

from tests.support.cases import document, load

CASES = {row["name"]: row for row in load("decisions")}
HOSPITAL = json.dumps(CASES["hospital-first"]["network"] | {"unit": "MW"})


def words(out):
    return [" ".join(line.split()) for line in out.splitlines()]


def test_shortfall_as_a_table_csv_and_json(command):
    assert "hospital 1 6 0 6 6 100%" in words(command("shortfall", HOSPITAL)[1])
    assert "A,A,8,2,8,4,0.5,,may" in command("shortfall", HOSPITAL, "--csv")[1].split()
    answer = json.loads(command("shortfall", HOSPITAL, "--json")[1])
    shares = {
        row["node"]: {key: row[key] for key in ("least", "most", "fair")} for row in answer["sinks"]
    }
    assert (answer["short"], shares) == ("6", CASES["hospital-first"]["expect"]["shortfall"])


def test_the_fair_flow(command):
    answer = json.loads(command("solve", HOSPITAL, "--share", "fair", "--json")[1])
    assert answer["flows"] == ["12", "6", "4", "2"]
    assert [end["limit"] for end in answer["terminals"]] == [None, "6", "8", "4"]


@pytest.mark.parametrize(
    ("name", "opening"),
    [
        ("ring", "All demand can grow by 140%, from 5 to 12, and still be met."),
        ("shared-main", "There is no headroom. To be met in full, every demand must fall by 50%"),
    ],
)
def test_headroom(command, name, opening):
    network = json.dumps(CASES[name]["network"])
    assert command("headroom", network)[1].startswith(opening)
    answer = json.loads(command("headroom", network, "--json")[1])
    assert answer["factor"] == {"ring": "2.4", "shared-main": "0.5"}[name]
    assert [row["edge"] for row in answer["binding"]] == {"ring": [4, 5], "shared-main": [0]}[name]


def test_bottlenecks_keep_a_name_from_running_as_a_formula(command):
    pipes = "from,to,capacity\ns,=a,2\n=a,t,2\ns,t,1\n"
    assert command("bottlenecks", pipes, "--csv")[1].splitlines()[1:] == [
        "edge,2,,s -> t,1,False,every",
        "edge,0,,s -> =a,2,False,some",
        "edge,1,,'=a -> t,2,False,some",
    ]


@pytest.mark.parametrize("name", ["bottlenecks", "shortfall", "headroom"])
def test_a_kind_of_problem_that_it_does_not_suit_is_named(command, name):
    status, _, error = command(name, json.dumps(document("losses")))
    assert (status, f"{name} does not apply to a network with gains" in error) == (2, True)
