"""The what-if commands, and the page's operations, which share their reports."""

import contextlib
import json
import os
import signal
import subprocess
import sys

import pytest

import pyflow
from pyflow.examples.generators import random_network
from tests.support.networks import random_document
from tests.whatif.samples import DIAMOND, rows_of


def test_contingency_is_ranked_in_all_three_outputs(run):
    answer = json.loads(run("contingency", "--json", "--fail-nodes"))
    assert answer["values"] == ["3", "4", "5", "3", "6"]
    assert answer["node_values"] == ["0", "3", "3", "0"]
    ranked = [(row["edge"], row["loss"]) for row in rows_of(run("contingency", "--csv"))]
    assert ranked == [("0", "4"), ("3", "4"), ("1", "3"), ("2", "2"), ("4", "1")]
    tie = "2 edges tie for the worst, and each costs 4 (57.1%): intake (s → =a) and b → t."
    assert tie in run("contingency")
    header = run("contingency", "--csv").splitlines()[0]
    assert header.startswith("edge,from,to,name,value,loss,share,")


def test_worst_failures_in_all_three_outputs(run):
    pairs = pyflow.worst_failures(pyflow.Network.from_document(DIAMOND), top=None)
    expected = [(list(pair.edges), str(pair.value)) for pair in pairs]
    answer = json.loads(run("worst-failures", "--top", "all", "--json"))
    assert [(row["edges"], row["value"]) for row in answer["pairs"]] == expected
    rows = rows_of(run("worst-failures", "--top", "3", "--csv"))
    assert [([int(x["first"]), int(x["second"])], x["value"]) for x in rows] == expected[:3]
    assert (rows[0]["causes"], rows[0]["cut_off"], rows[0]["checked"]) == ("cut off", "t", "True")
    report = run("worst-failures", "--top", "1")
    assert "At least 2 pairs tie for the worst." in report
    assert "The list ends within a tie" in report
    assert "The list ends within a tie" not in run("worst-failures", "--top", "2")
    hidden = rows_of(run("worst-failures", "--hidden", "--csv"))
    assert [(x["name"], x["loss"], x["first_loss"], x["second_loss"]) for x in hidden] == [
        ("'=a -> t and b -> t", "7", "2", "4"),
        ("'=a -> t and =a <-> b", "4", "2", "1"),
    ]


@pytest.mark.parametrize("command", ["contingency", "availability"])
def test_names_stay_text_in_a_spreadsheet(run, command):
    short = ["--duration", "50000"] * (command == "availability")
    row = next(row for row in rows_of(run(command, "--csv", *short)) if row["edge"] == "2")
    assert (row["from"], row["name"]) == ("'=a", "'=a -> t")


def test_availability_prints_what_python_returns(run):
    options = ["--mttr", "100", "--duration", "20000", "--seed", "5"]
    result = pyflow.availability(
        pyflow.Network.from_document(DIAMOND), mttr=100, duration=20000, seed=5
    )
    answer = json.loads(run("availability", *options, "--json"))
    assert (answer["share"], (answer["low"], answer["high"])) == (result.share, result.interval)
    curve = rows_of(run("availability", *options, "--csv", "--table", "curve"))
    assert [(int(row["value"]), float(row["time"])) for row in curve] == result.curve
    assert f"Expect {answer['percents'][0]} of the maximum flow of 7" in run(
        "availability", *options
    )


@pytest.mark.parametrize(
    "arguments", [["contingency"], ["worst-failures"], ["availability", "--duration", "5000"]]
)
def test_jobs_change_nothing(run, arguments):
    assert run(*arguments, "--json", "--jobs", "2") == run(*arguments, "--json")


def test_every_report_copes_with_awkward_networks(run):
    for seed in range(40):
        document = random_document(seed, features=("bounds", "terminals") if seed % 2 else ())
        assert run("contingency", "--fail-nodes", "--all", document=document)
        assert run("worst-failures", "--top", "2", *["--hidden"] * (seed % 3), document=document)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["contingency", "--jobs", "0"], "--jobs must be a whole number from 1"),
        (["worst-failures", "--top", "0"], '--top must be a whole number, 1 or more, or "all"'),
        (["availability", "--mtbf", "0"], 'mtbf "0" must be above 0 (see --mtbf)'),
    ],
)
def test_bad_input_gets_one_line(run, arguments, message):
    complaint = run(*arguments, status=2)
    assert message in complaint
    assert complaint.count("\n") == 1


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_terminal_shows_progress_and_ctrl_c_stops_every_process(tmp_path, jobs):
    path = tmp_path / "network.json"
    path.write_text(json.dumps(random_network("grid", 1, nodes=100).to_document()))
    screen, terminal = os.openpty()
    command = ["availability", path, "--duration", "2e5", "--jobs", jobs]
    with subprocess.Popen(
        [sys.executable, "-m", "pyflow", *command],
        stdout=subprocess.PIPE,
        stderr=terminal,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
    ) as process:
        os.close(terminal)
        shown = b""
        while b"1 of 40" not in shown and b"2 of 40" not in shown:
            shown += os.read(screen, 1000)
        os.killpg(process.pid, signal.SIGINT)
        try:
            # The pipe closes only when the workers, which share it, have ended too.
            assert process.communicate(timeout=30) == (b"", None)
        finally:
            process.kill()
    with contextlib.suppress(OSError):
        while more := os.read(screen, 1000):
            shown += more
    os.close(screen)
    assert process.returncode == 130
    assert shown.rstrip().endswith(b"pyflow: stopped")
    assert b"Traceback" not in shown


# With no switch of threads, the pool hears of the stop only once its workers are dead.
STOP_WITH_WORK_QUEUED = """
import sys, time
from pyflow.cli.long_jobs import processes
try:
    with processes("2") as pool:
        futures = [pool.submit(time.sleep, 60) for _ in range(2)]
        futures += [pool.submit(len, bytes(100_000)) for _ in range(20)]
        while not futures[2].running():
            time.sleep(0.01)
        sys.setswitchinterval(60)
        for future in futures:
            future.cancel()
        raise KeyboardInterrupt
except KeyboardInterrupt:
    sys.exit(130)
"""


def test_a_stop_with_work_still_queued_ends_quietly():
    command = [sys.executable, "-c", STOP_WITH_WORK_QUEUED]
    done = subprocess.run(command, capture_output=True, timeout=30, check=False)
    assert (done.returncode, done.stderr) == (130, b"")
