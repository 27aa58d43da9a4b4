"""Run the linters, the type checkers and every test."""

import argparse
import os
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from tools import ROOT, BuildError, run
from tools.environment import program
from tools.listing import own_files
from tools.site import build_site

MOST_WORKERS = 4  # Each has a browser of its own.


def quick_checks() -> dict[str, Sequence[str]]:
    node = program("node")
    tsc = (node, "node_modules/typescript/bin/tsc", "--project")
    # Relative, since Node.js takes each for a pattern and the checkout's name may hold brackets.
    found = own_files(ROOT / "tests" / "web", "*.test.js")
    unit_tests = [path.relative_to(ROOT).as_posix() for path in found]
    eslint = (node, "node_modules/eslint/bin/eslint.js")
    prettier = (node, "node_modules/prettier/bin/prettier.cjs")
    return {
        "mypy": (program("mypy"),),
        "import-linter": (program("lint-imports"), "--no-cache"),
        "JavaScript unit tests": (node, "--test", *unit_tests),
        "ESLint": (*eslint, "--max-warnings=0", "--ignore-pattern=**/.*"),
        "Prettier": (*prettier, "-c", "**/*.{js,jsx,css,html}", "!**/.*"),
        "tsc (page)": (*tsc, "."),
        "tsc (service worker)": (*tsc, "web/offline/service-worker"),
        "ruff check": (program("ruff"), "check"),
        "ruff format": (program("ruff"), "format", "--check"),
    }


def passes(name: str, command: Sequence[str]) -> bool:
    try:
        run(*command)
    except BuildError as error:
        print(f"{name}: FAILED\n{error}", flush=True)
        return False
    print(f"{name}: ok", flush=True)
    return True


def usable_cores() -> int:
    """In a container, fewer than the machine has."""
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def main() -> int:
    parser = argparse.ArgumentParser(
        "build.py test",
        description=__doc__,
        epilog="Any arguments go to pytest, which then runs alone.",
    )
    _, selection = parser.parse_known_args()
    pytest = [sys.executable, "-m", "pytest"]
    if selection:
        return subprocess.call([*pytest, *selection])

    workers = min(usable_cores(), MOST_WORKERS)
    print("Building the site", flush=True)
    try:
        # First, since the type checker reads web/generated/ and the tests share the cached parts.
        build_site()
        checks = quick_checks()
    except BuildError as error:
        sys.exit(f"build.py: {error}")
    with ThreadPoolExecutor(workers) as pool:
        results = list(pool.map(passes, checks, checks.values()))

    # A module's tests stay together, because some share a page. In name order the long browser
    # modules come first, so no worker is left alone with one at the end.
    sharing = [f"-n{workers}", "--dist=loadfile", "--no-loadscope-reorder"]
    status = subprocess.call([*pytest, "-q", *sharing], cwd=ROOT)
    if failed := [name for name, passed in zip(checks, results, strict=True) if not passed]:
        sys.exit(f"Failed, as shown above the tests: {', '.join(failed)}")
    return status


if __name__ == "__main__":
    sys.exit(main())
