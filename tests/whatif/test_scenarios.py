"""Scenarios: kept in the document, right through edits, and equal to fresh solves."""

import copy
import json
import random
from fractions import Fraction

import pytest

import pyflow
from pyflow import Network
from pyflow.bridge.call import page_document
from pyflow.cli import main
from pyflow.whatif.scenarios import compare_scenarios, keep_scenario, try_scenario
from pyflow.whatif.scenarios.edges import describe, locate
from tests.support.networks import random_document
from tests.whatif.changes import Changes
from tests.whatif.samples import DIAMOND, rows_of
from tools import ROOT

FIXTURE = ROOT / "tests" / "fixtures" / "document-v1-scenarios.json"
DOCUMENT = json.loads(FIXTURE.read_bytes())
MAIN = {"from": "well", "to": "pump", "label": "main"}


def with_changes(*changes, document=DOCUMENT):
    return document | {"scenarios": [{"name": "Mine", "changes": list(changes)}]}


def test_the_fixture_keeps_its_meaning():
    outcomes = compare_scenarios(pyflow.read(FIXTURE))
    assert [(x.name, x.value, x.change, x.short, x.headroom) for x in outcomes] == [
        (None, 10, 0, 0, Fraction(8, 7)),
        ("Main bursts", 4, -6, 6, Fraction(2, 5)),
        ("One twin shut", Fraction("6.5"), Fraction("-3.5"), Fraction("3.5"), Fraction(4, 7)),
        ("Dry summer", 11, 1, Fraction("1.4"), Fraction(110, 124)),
        ("Bypass", 2, -8, 8, 0),
    ]
    assert outcomes[2].trial["failed_edges"] == [4]
    assert outcomes[4].findings.short == {"ward": "always", 7: "cut off"}


def test_scenarios_survive_writing_and_the_page(tmp_path):
    network = pyflow.read(FIXTURE)
    assert (network.notes, network.warnings) == ((), ())
    pyflow.write(network, tmp_path / "copy.json")
    assert pyflow.read(tmp_path / "copy.json") == network == Network.from_document(DOCUMENT)
    assert Network.from_document(page_document(network)).scenarios == network.scenarios
    network.to_document()["scenarios"][0]["changes"][0]["edge"].clear()
    assert network.scenarios[0].changes[0]["edge"] == MAIN


@pytest.mark.parametrize(
    "extra",
    [
        {"scenarios": 3},
        {"scenarios": {"low": 1}},
        {"scenarios": ["low", "high"]},
        {"scenarios": [{"name": "low", "demand": [1, 2]}]},
        {"scenarios": [{"name": "low", "changes": [{"do": [[True]]}]}]},
        {"scenario": "low"},
    ],
)
def test_a_document_that_put_the_field_to_another_use_is_still_read(extra):
    network = Network.from_document(DIAMOND | extra)
    assert network == Network.from_document(DIAMOND)
    assert "scenario" in network.notes[0]


@pytest.mark.parametrize(
    ("change", "problem"),
    [
        ({"do": "fail", "node": "pumps"}, '"pumps" is not a node of the network; did you mean'),
        ({"do": "fail", "edge": MAIN | {"label": "x"}}, 'no edge from "well" to "pump" with the'),
        ({"do": "fail", "edge": {"from": "ward", "to": "pump"}}, "the other way round"),
        ({"do": "fail", "edge": {"from": "pump", "to": 7}}, "2 edges lead from"),
        ({"do": "fail", "edge": {"from": "pump", "to": 7, "copies": 2}}, '"copy" must be from 1'),
        ({"do": "fail", "edge": MAIN | {"copy": 1, "copies": 2}}, "the network has 1 edge"),
        ({"do": "fail", "edge": 3}, "an edge is an object"),
        ({"do": "fail", "edge": MAIN, "node": "pump"}, '"node" is not a field here'),
        ({"do": "fail", "node": {"id": "pump"}}, '"node" must be text'),
        ({"do": "set", "edge": MAIN, "capacty": 1}, 'did you mean "capacity"'),
        ({"do": "set", "edge": MAIN, "capacity": "wide"}, 'change 1: capacity "wide" is not'),
        ({"do": "set", "node": "pump"}, "it sets no capacity"),
        ({"do": "set", "node": "pump", "demand": 1}, "is not a sink"),
        ({"do": "add", "edge": {"from": "well", "to": "gone", "capacity": 1}}, "is not a node"),
        ({"do": "add", "node": "pump"}, "already a node"),
        ({"do": "scale", "demand": -1}, "negative"),
        ({"node": "pump"}, '"do" must be one of'),
    ],
)
def test_a_scenario_that_does_not_fit_is_kept_and_reported(change, problem):
    network = Network.from_document(with_changes(change))
    assert pyflow.solve(network).value == 10
    assert Network.from_document(network.to_document()).scenarios == network.scenarios != ()
    outcome = compare_scenarios(network)[1]
    assert (problem in outcome.problem, outcome.value) == (True, None), outcome.problem
    with pytest.raises(pyflow.InputError, match='the scenario "Mine" does not fit'):
        try_scenario(network, "Mine")


def test_after_edges_move_or_go_a_description_finds_its_own_edge_or_none():
    found = 0
    for seed in range(300):
        rng = random.Random(seed)
        choices = {"from": "ab", "to": "ab", "capacity": "12", "reverse": "001", "label": ["", "x"]}
        edges = [{key: rng.choice(x) for key, x in choices.items()} for _ in range(8)]
        nodes = [{"id": "a"}, {"id": "b"}]
        network = Network.from_document({"nodes": nodes, "edges": edges})
        descriptions = [describe(network, edge) for edge in range(8)]
        assert [locate(network, each) for each in descriptions] == list(range(8))
        kept = rng.sample(range(8), rng.choice([8, 8, 6, 3]))
        edited = Network.from_document({"nodes": nodes, "edges": [edges[edge] for edge in kept]})
        for edge, description in enumerate(descriptions):
            try:
                now = locate(edited, description)
            except pyflow.InputError:
                assert not {e for e in range(8) if edges[e] == edges[edge]} <= {*kept}
            else:
                found += 1
                assert (edge in kept, edited.edges[now]) == (True, network.edges[edge])
    assert found > 1000


@pytest.mark.parametrize(
    "features", [("node-capacities", "terminals"), ("bounds", "node-capacities")], ids=str
)
def test_a_kept_trial_gives_what_a_fresh_solve_does_in_any_order_of_edges(features):
    for seed in range(60):
        document, rng = random_document(seed, features=features), random.Random(seed)
        changes = Changes(document, rng)
        for _ in range(8):
            changes.make_one()
        kept = keep_scenario(Network.from_document(document), "Kept", changes.live)
        saved = json.loads(json.dumps(kept.to_document()))
        rng.shuffle(saved["edges"])
        outcome = compare_scenarios(Network.from_document(saved))[1]
        assert (outcome.problem, outcome.value) == (None, changes.expected())


def test_keeping_replaces_by_name_and_refuses_what_does_not_fit():
    network = pyflow.read(FIXTURE)
    live = try_scenario(network, "Main bursts")
    live.fail(1)
    kept = keep_scenario(network, "Main bursts", live)
    assert [each.name for each in kept.scenarios] == [each.name for each in network.scenarios]
    assert (try_scenario(kept, "Main bursts").value, len(network.scenarios[0].changes)) == (0, 1)
    for name, changes, message in [
        ("x", pyflow.Live(Network.from_document(DIAMOND)), "another network"),
        ("x", [{"do": "fail", "node": "nowhere"}], "does not fit"),
        (" ", [], "needs a name"),
    ]:
        with pytest.raises(pyflow.InputError, match=message):
            keep_scenario(network, name, changes)


def test_each_outcome_is_checked(monkeypatch):
    def one_more(live):
        solution = copy.copy(honest(live))
        solution.value += solution.value == 4
        return solution

    honest = pyflow.Live.solution
    monkeypatch.setattr(pyflow.Live, "solution", one_more)
    with pytest.raises(pyflow.VerificationError):
        compare_scenarios(pyflow.read(FIXTURE))


def test_the_command_sets_them_side_by_side(run):
    unfit = {"name": "=Old", "changes": [{"do": "fail", "node": "gone"}]}
    document = DOCUMENT | {"scenarios": [*DOCUMENT["scenarios"], unfit]}
    printed = run("scenarios", document=document)
    assert 'It falls shortest in "Bypass", by 8 l/s.' in printed
    assert '"=Old" does not fit the network: change 1: "gone" is not a node' in printed
    assert "+14.3%" in printed
    rows = rows_of(run("scenarios", "--csv", document=document))
    assert [row["value"] for row in rows] == ["10", "4", "6.5", "11", "2", ""]
    assert (rows[5]["name"], rows[5]["status"]) == ("'=Old", "unfit")
    assert [rows[4][key] for key in ("who", "bottleneck")] == [
        "cut off: node 7; short: ward",
        "well -> tank",
    ]
    burst = json.loads(run("scenarios", "--json", document=document))["scenarios"][1]
    assert (burst["every"]["edges"], burst["always_short"], burst["may_be_short"]) == (
        [1],
        [7],
        ["ward"],
    )
    assert "no scenarios to compare" in run("scenarios")


def test_ties_and_other_kinds_of_problem_are_said(run):
    twins = [{"name": name, "changes": [{"do": "fail", "node": "b"}]} for name in "AB"]
    assert 'least in "A" and "B" alike: 3.' in run(
        "scenarios", document=DIAMOND | {"scenarios": twins}
    )
    leaky = copy.deepcopy(DOCUMENT)
    leaky["edges"][0]["gain"] = "0.5"
    assert "Headroom does not apply to a network with gains" in run("scenarios", document=leaky)
    forced = copy.deepcopy(DOCUMENT)
    forced["edges"][3]["min"] = forced["edges"][4]["min"] = "3"
    assert 'No flow meets the minimums in "Main bursts"' in run("scenarios", document=forced)


def test_whatif_runs_a_scenario_and_keeps_a_trial(run, tmp_path):
    more = ["--scenario", "Dry summer", "--growth", "0.5", "--add", "well", "new", "1"]
    assert json.loads(run("whatif", *more, "--json", document=DOCUMENT))["value"] == "6.2"
    output = tmp_path / "kept.json"
    run("whatif", *more, "--keep", "Mild", str(output), document=DOCUMENT)
    assert main(["whatif", str(output), "--fail", "main", "--keep", "Again", str(output)]) == 0
    kept = pyflow.read(output)
    assert kept.scenarios[4].changes[0] == {"do": "scale", "demand": "0.6"}
    assert [x.value for x in compare_scenarios(kept)[5:]] == [Fraction("6.2"), 4]
    assert 'did you mean "Bypass"' in run(
        "whatif", "--scenario", "Bypas", document=DOCUMENT, status=2
    )


def test_keeping_never_loses_what_a_file_holds(run, tmp_path):
    other = tmp_path / "other.json"
    other.write_text("precious")
    for output, message in [
        (other, "it exists"),
        (tmp_path / "new.csv", "only a pyflow document"),
        (tmp_path / "network.json", "would be lost"),
    ]:
        document = DIAMOND | {"owner": "the council"}
        assert message in run("whatif", "--keep", "x", str(output), document=document, status=2)
    in_place = ["--keep", "x", str(tmp_path / "network.json"), "--two-way"]
    assert "changed by an option" in run("whatif", *in_place, status=2)
    assert other.read_text() == "precious"
    assert json.loads((tmp_path / "network.json").read_text()) == DIAMOND


BURST = {
    "sources": ["s"],
    "sinks": ["t"],
    "edges": [{"from": "s", "to": "t", "capacity": 5}],
    "scenarios": [
        {"name": "Burst", "changes": [{"do": "fail", "edge": {"from": "s", "to": "t"}}]},
        {"name": "Quiet", "changes": [{"do": "set", "node": "t", "demand": 2}]},
    ],
}


@pytest.mark.parametrize("name", ["net.csv", "net.xlsx", "net.graphml", "net.dot", "net.max"])
def test_a_format_that_cannot_hold_them_says_so(name, tmp_path):
    told = pyflow.write(pyflow.Network.from_document(BURST), tmp_path / name)
    assert "the scenarios" in " ".join(told)


def test_a_node_that_is_renamed_on_reading_is_renamed_in_them():
    network = pyflow.read(json.dumps(BURST).encode(), rename={"t": "town"})
    assert [each.value for each in pyflow.compare_scenarios(network)] == [5, 0, 2]
