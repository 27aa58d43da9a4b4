"""The options by which every command reads its file."""

import argparse

from pyflow.formats import read
from pyflow.network import Network


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    """Add the file and the options that say how to read it."""
    parser.add_argument("file", metavar="FILE")
    parser.add_argument("--source", action="append", metavar="ID")
    parser.add_argument("--sink", action="append", metavar="ID")


def read_network(options: argparse.Namespace, *, for_audit: bool = False) -> Network:
    """The network that the options name. An audit needs no terminals and no capacities."""
    return read(options.file, source=options.source, sink=options.sink)
