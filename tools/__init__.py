"""The work behind build.py. It uses the standard library only, since it runs before set-up."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
NODE_MODULES = ROOT / "node_modules"


class BuildError(Exception):
    """A step of the set-up or the build failed, and the message says which."""


def say(message: str) -> None:
    print(message, flush=True)


def tool_environment() -> dict[str, str]:
    """The environment for child processes: the project's own tools come first."""
    path = os.pathsep.join([str(SCRIPTS), os.environ.get("PATH", os.defpath)])
    return {**os.environ, "PATH": path, "PYTHONUTF8": "1"}


def run(*command: str | Path) -> str:
    """Run a command in the checkout and return its output, or raise with all that it printed."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(
            words,
            cwd=ROOT,
            env=tool_environment(),
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
    except OSError as error:
        raise BuildError(f"{words[0]} could not be started: {error}") from error
    if done.returncode:
        raise BuildError(f"`{' '.join(words)}` failed:\n{done.stdout}{done.stderr}")
    return done.stdout
