"""The `pyflow` command. Exit status: 0 for any answer, 2 for bad input, 1 for a failed check."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from pyflow import __version__
from pyflow.cli import convert, failures, findings, planning, solve, whatif
from pyflow.errors import InputError, VerificationError, printable

_INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A legacy code page has no arrows, and may lack letters of the user's names.
            stream.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(arguments)
    try:
        options.run(options)
        sys.stdout.flush()
    except InputError as error:
        hint = f" (see {error.option})" if error.option and error.option not in str(error) else ""
        return _fail(f"{error}{hint}", 2)
    except VerificationError as error:
        return _fail(f"the answer failed its check, which is a fault in pyflow: {error}", 1)
    except MemoryError:
        return _fail("there is not enough memory for this network", 1)
    except KeyboardInterrupt:
        return _fail("stopped", _INTERRUPTED)
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="pyflow", description="Exact maximum flow, checked, with the steps that led to it."
    )
    parser.add_argument("--version", action="version", version=f"pyflow {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in (solve, findings, whatif, failures, planning, convert):
        module.register(commands)
    return parser


def _fail(message: str, status: int) -> int:
    sys.stderr.write(f"pyflow: {printable(message)}\n")
    return status
