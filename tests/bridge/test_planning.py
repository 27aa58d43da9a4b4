"""The page's operations for trials, plans and scenarios."""

import json

import pytest

import pyflow
from pyflow.bridge import handle
from pyflow.building.scenarios import read_scenario
from pyflow.whatif.scenarios.edges import describe, locate
from tests.support.networks import random_document
from tools import ROOT

GROWTH = json.loads((ROOT / "docs/samples/growth.json").read_text("utf-8"))


def ask(operation, network=GROWTH, **request):
    reply = json.loads(handle(operation, json.dumps({"network": network, **request}))[0])
    return reply.get("result") or reply["error"]


def test_a_trial_has_the_findings_of_the_network_that_it_leads_to():
    compared = 0
    for seed in range(60):
        document = random_document(seed, features=("terminals",))
        if not document["edges"]:
            continue
        tried = ask("whatif.trial", document, trial={"failed_edges": [0]})
        live = pyflow.Live(pyflow.Network.from_document(document))
        live.fail(0)
        kept = ask("solving.solve", live.network.to_document())
        assert tried["findings"] == kept["findings"], seed
        compared += bool(kept["findings"] and kept["findings"]["short"])
    assert compared > 5


def test_a_quick_trial_leaves_out_only_the_ranges():
    full, quick = (ask("whatif.trial", trial={"growth": "2"}, quick=x)["findings"] for x in (0, 1))
    assert full["shares"]
    assert (quick["shares"], quick["every"], quick["some"]) == (None, full["every"], full["some"])


def test_a_plan_can_be_tried_kept_opened_and_compared():
    plan = ask("planning.reinforce", goal={"growth": "1.5", "budget": "20"})
    scenario = ask("planning.keep_scenario", name="Plan", trial=plan["trial"])
    turned = GROWTH | {"edges": GROWTH["edges"][::-1]}
    opened = ask("planning.open_scenario", turned, scenario=scenario)["trial"]
    assert ask("whatif.trial", turned, trial=opened)["value"] == plan["value"] == "18"
    rows = ask("planning.scenarios", turned, scenarios=[scenario])["scenarios"]
    assert [(row["name"], row["value"]) for row in rows[1:]] == [("Plan", "18")]


def test_a_scenario_that_does_not_fit_is_named():
    scenario = {"name": "Flood", "changes": [{"do": "fail", "node": "mill"}]}
    error = ask("planning.open_scenario", scenario=scenario)
    assert error["kind"] == "input"
    assert all(word in error["message"] for word in ("Flood", "does not fit", "mill"))


def test_edges_are_named_as_the_page_names_them():
    table = json.loads((ROOT / "tests/cases/edge-descriptions.json").read_text("utf-8"))
    network = pyflow.Network.from_document(
        {"sources": ["s"], "sinks": ["t"], "edges": table["edges"]}
    )
    assert [describe(network, at) for at in range(len(table["edges"]))] == table["described"]
    for written, edge in table["located"]:
        description = read_scenario("any", [{"edge": written}]).changes[0]["edge"]
        if edge is None:
            with pytest.raises(pyflow.InputError):
                locate(network, description)
        else:
            assert locate(network, description) == edge
