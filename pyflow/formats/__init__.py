"""Reading and writing networks."""

import json
from pathlib import Path

from pyflow.formats.document import from_document
from pyflow.network import Network, Terminals


def read(path: str | Path, *, source: Terminals = None, sink: Terminals = None) -> Network:
    """Read a network from a file."""
    document = json.loads(Path(path).read_bytes(), parse_float=str)
    return from_document(document, sources=source, sinks=sink)
