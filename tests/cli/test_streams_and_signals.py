"""An output that fails gets one line and a status, and no signal leaves a worker behind."""

import contextlib
import errno
import io
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import pyflow
from pyflow.cli import main

COMMANDS = [
    "solve {} --all",
    "solve {} --json",
    "contingency {} --csv",
    "convert {} - --to csv --solve",
    "convert {} - --to xlsx",
    "solve --help",
]
on_posix = pytest.mark.skipif(os.name != "posix", reason="it needs a POSIX shell and signals")


@pytest.fixture
def network(tmp_path):
    rows = (f"s,n{n},{n}\nn{n},t,{n + 1}\n" for n in range(1, 150))
    (tmp_path / "network.csv").write_text("source: s\nsink: t\nfrom,to,capacity\n" + "".join(rows))
    return tmp_path / "network.csv"


class Device(io.RawIOBase):
    """It takes a few bytes at a time, and fails once it has `room` of them."""

    def __init__(self, room=None, error=errno.ENOSPC):
        self.held, self.room, self.error = b"", room, error

    def writable(self):
        return True

    def write(self, content):
        if self.room is not None and len(self.held) >= self.room:
            raise OSError(self.error, os.strerror(self.error))
        self.held += bytes(content[:100])
        return len(content[:100])


def printed_to(device, command, network, newline=None):
    with contextlib.redirect_stdout(io.TextIOWrapper(device, "utf-8", newline=newline)):
        return main([word.format(network) for word in command.split()])


@pytest.mark.parametrize("command", COMMANDS)
def test_a_full_disk_gets_one_line(command, network, capsys):
    assert printed_to(Device(room=200), command, network) == 2
    said = capsys.readouterr().err
    assert said == "pyflow: cannot write to standard output: no space left on device\n"


@pytest.mark.parametrize("command", COMMANDS[:4])
def test_short_writes_lose_nothing(command, network):
    slow, whole = Device(), io.BytesIO()
    whole.close = lambda: None
    assert printed_to(slow, command, network) == printed_to(whole, command, network) == 0
    assert slow.held == whole.getvalue()
    assert len(slow.held) > 1000


@pytest.mark.parametrize(
    ("platform", "error", "status"),
    [("linux", errno.EPIPE, 0), ("win32", errno.EINVAL, 0), ("linux", errno.EINVAL, 2)],
)
def test_a_reader_that_leaves_is_no_fault(platform, error, status, network, monkeypatch, capsys):
    assert printed_to(Device(), "solve {} --all", network) == 0  # Imports heed the platform.
    monkeypatch.setattr(sys, "platform", platform)
    assert printed_to(Device(200, error), "solve {} --all", network) == status
    assert len(capsys.readouterr().err.splitlines()) == bool(status)


@pytest.mark.parametrize("command", COMMANDS[2:4])
def test_csv_has_one_line_end_on_any_text_stream(command, network):
    device, text = Device(), io.StringIO(newline="\r\n")
    assert printed_to(device, command, network, newline="\r\n") == 0
    with contextlib.redirect_stdout(text):
        assert main([word.format(network) for word in command.split()]) == 0
    assert text.getvalue() == device.held.decode().removeprefix("\ufeff")
    assert "\r\r" not in text.getvalue()


def test_write_gives_an_open_file_all_of_it_and_one_line_end(network):
    read, device, text = pyflow.read(network), Device(), io.StringIO(newline="\r\n")
    pyflow.write(read, device, format="csv")
    pyflow.write(read, text, format="csv")
    assert text.getvalue() == device.held.decode()
    assert text.getvalue().count("\r") == 1 + len(read.edges)


@on_posix
@pytest.mark.parametrize(
    ("line", "status", "said"),
    [
        ('"$@" solve "$0" >&-', 2, "cannot write to standard output: it is closed"),
        ('"$@" solve - <&-', 2, "cannot read standard input: it is closed"),
        ('"$@" convert "$0" "$0.json" >&- 2>&-', 0, None),
        ('"$@" solve "$0.absent" 2>&-', 2, None),
        ('"$@" solve "$0" --all --trace | true', 0, None),
        ('ulimit -f 1; "$@" solve "$0" --json >"$0.out"', 2, "file too large"),
        ('ulimit -f 1; PYTHONUNBUFFERED=1 "$@" convert "$0" - >"$0.out"', 2, "file too large"),
        ('ulimit -f 1; "$@" convert "$0" "$0" --solve', 2, "file too large"),
        ('ulimit -f 1; "$@" convert "$0" "$0.xlsx"', 2, "file too large"),
    ],
)
def test_in_a_shell(line, status, said, network):
    before = network.read_bytes()
    command = ["sh", "-c", line, network, sys.executable, "-B", "-m", "pyflow"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, check=False)
    lines = done.stderr.decode().splitlines()
    assert (done.returncode, len(lines)) == (status, bool(said)), lines
    assert all(line.startswith("pyflow: ") and line.endswith(said) for line in lines)
    assert network.read_bytes() == before


BUSY_WORKERS = """
import multiprocessing, sys, time
from pyflow.cli import convert, main
from pyflow.cli.long_jobs import processes

def work(_options):
    with processes("3") as pool:
        list(pool.map(time.sleep, [0.1] * 3))
        futures = [pool.submit(exec, "while True: pass") for _ in range(6)]
        print("working", flush=True)
        futures[0].result()

multiprocessing.set_start_method(sys.argv[1])
convert._convert = work
sys.exit(main(["convert", "-", "-"]))
"""


@on_posix
@pytest.mark.parametrize("start", ["fork", "spawn"])
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGKILL"])
def test_no_worker_outlives_the_command(name, start):
    number = getattr(signal, name)
    with subprocess.Popen(
        [sys.executable, "-c", BUSY_WORKERS, start],
        cwd=Path(__file__).parents[2],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),  # noqa: PLW1509
    ) as process:
        try:
            assert process.stdout.readline() == b"working\n"
            process.send_signal(number)
            # The pipes close only when the workers, which share them, have ended too.
            said = process.communicate(timeout=30)[1]
        finally:
            with contextlib.suppress(OSError):
                os.killpg(process.pid, signal.SIGKILL)
    if name != "SIGKILL":
        assert (process.returncode, said) == (128 + number, b"pyflow: stopped\n")
