#!/usr/bin/env python3
"""Set up, build, serve, test and benchmark pyflow. Each command installs what it needs."""

import argparse
import sys

if sys.version_info < (3, 11):  # noqa: UP036 - this is the check that says so.
    sys.exit("pyflow needs Python 3.11 or later.")

from tools import BuildError, environment

COMMANDS = {
    "serve": ("tools.serve", "build the app, serve it on loopback and open it (the default)"),
    "site": ("tools.site", "write the static site to dist/"),
    "test": ("tools.checks", "run the linters, the type checkers and every test"),
    "bench": ("tests.bench", "run the benchmark"),
}
ENGINES = {"test": ("Chromium", "Firefox", "WebKit"), "bench": ("Chromium",)}


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="\n".join(f"{name:7}{summary}" for name, (_, summary) in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("command", choices=COMMANDS)
    parser.add_argument("options", nargs=argparse.REMAINDER, help="see COMMAND --help")
    if not arguments or (arguments[0].startswith("-") and arguments[0] not in ("-h", "--help")):
        arguments = ["serve", *arguments]
    chosen = parser.parse_args(arguments)

    try:
        environment.set_up(ENGINES.get(chosen.command, ()))
    except BuildError as error:
        sys.exit(f"build.py: {error}")
    module, _ = COMMANDS[chosen.command]
    return environment.run_module(module, chosen.options)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
