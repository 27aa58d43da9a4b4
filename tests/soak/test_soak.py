"""The soak passes on sound code, and finds and shrinks faults that are planted for it."""

import json

import pytest

import pyflow
from pyflow.methods import dinic
from tests.soak import trials
from tests.soak.kinds import KINDS
from tests.soak.running import main


def shrunk(output):
    return [json.loads(line) for line in output.splitlines() if line.startswith("{")]


def test_a_short_run_covers_every_kind_and_can_be_resumed(capsys):
    def totals(*arguments):
        assert main(arguments) == 0
        *table, last = capsys.readouterr().out.splitlines()
        assert {line[:24].strip() for line in table} == {"", "all", *KINDS}
        return [int(count) for count in table[-1].split()[1:]], last.split()[-1]

    first, seed = totals("--solves", "100")
    second, _ = totals("--first", seed, "--last", "31")
    whole, _ = totals("--last", "31")
    assert whole == [one + other for one, other in zip(first, second, strict=True)]
    assert whole[0] == 32


@pytest.fixture
def blind_to_wide_edges(monkeypatch):
    """Dinic's method does nothing where an edge has room for more than 5."""
    run = dinic.run
    monkeypatch.setattr(
        dinic, "run", lambda graph, told: max(graph.room, default=0) > 5 or run(graph, told)
    )


@pytest.mark.usefixtures("blind_to_wide_edges")
def test_a_planted_fault_is_caught_and_shrunk(capsys):
    assert main(["--first", "16", "--last", "16"]) == 1
    output = capsys.readouterr().out
    assert "method='dinic'" in output
    assert "method='mbt'" not in output
    for document in shrunk(output):
        assert len(document["edges"]) <= 2
    network = pyflow.Network.from_document(shrunk(output)[-1])
    with pytest.raises(pyflow.VerificationError):
        pyflow.verify(network, pyflow.solve(network, "dinic"))


@pytest.mark.usefixtures("blind_to_wide_edges")
def test_the_oracle_catches_what_a_blind_checker_lets_by(capsys, monkeypatch):
    monkeypatch.setattr(pyflow, "verify", lambda *_: [])
    assert main(["--first", "16", "--last", "16"]) == 1
    assert "wrong value" in capsys.readouterr().out


@pytest.mark.skipif(not hasattr(trials.signal, "setitimer"), reason="no timer of processor time")
def test_a_solve_that_never_ends_is_a_fault(monkeypatch):
    def spin(*_):
        while True:
            pass

    monkeypatch.setattr(dinic, "run", spin)
    monkeypatch.setattr(trials, "MOST_SECONDS", 0.05)
    network = pyflow.Network.from_edges([("s", "t", 1)], "s", "t")
    fault = trials.attempt({}, network, trials.Trial("dinic", False, False), {"value": 1})
    assert fault.sort == "TimeoutError"
