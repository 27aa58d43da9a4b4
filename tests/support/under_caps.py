"""Runs Python in a process of its own, which the system ends if it passes a cap."""

import subprocess
import sys
from pathlib import Path

import pytest

_CAPS = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, ({mebibytes} * 2**20,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, ({seconds},) * 2)
sys.modules["numpy"] = None  # openpyxl would import it, with buffers for every core.
import pyflow
"""


def run_under_caps(script, *arguments, mebibytes=300, seconds=10):
    """What the script prints. The seconds are of processor time, so a busy machine is no matter."""
    pytest.importorskip("resource", reason="the caps need a POSIX system")
    capped = _CAPS.format(mebibytes=mebibytes, seconds=seconds) + script
    command = [sys.executable, "-c", capped, *map(str, arguments)]
    root = Path(__file__).parents[2]
    done = subprocess.run(command, cwd=root, capture_output=True, text=True, check=False)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout
