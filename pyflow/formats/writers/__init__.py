"""The one way out: render a network, say what the format lost, and store the file whole."""

import io
import json
import os
import secrets
import shutil
from dataclasses import replace
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, TypeAlias

from pyflow.base.streams import for_text_stream, write_all
from pyflow.errors import InputError, quote, suggestion
from pyflow.network import Network
from pyflow.solution import Solution

if TYPE_CHECKING:
    from pyflow.formats.interpreting.assembly import Assembly

Destination: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]

# Each format's usual extensions.
EXTENSIONS = {
    "json": (".json", ".pyflow"),
    "csv": (".csv",),
    "xlsx": (".xlsx",),
    "dimacs": (".max", ".dimacs", ".dmx", ".inp"),
    "graphml": (".graphml", ".xml"),
    "dot": (".dot", ".gv"),
}


def format_for(file: Destination) -> str:
    """The format that a file's extension names. An open file without a name takes the document."""
    name = file if isinstance(file, str | os.PathLike) else getattr(file, "name", None)
    suffix = Path(name).suffix.lower() if isinstance(name, str | os.PathLike) else ""
    for format_name, extensions in EXTENSIONS.items():
        if suffix in extensions:
            return format_name
    if name is file:
        message = f"the name {quote(str(file))} does not say which format to write"
        raise InputError(
            f"{message}; choose from {', '.join(EXTENSIONS)}", code="ambiguous", usage="--to FORMAT"
        )
    return "json"


def render(
    network: Network, name: str, solution: Solution | None, given: "Assembly | None" = None
) -> tuple[bytes, list[str]]:
    """The content of the file, and sentences on what it does not hold.

    With the tables that the network was read from as `given`, a table keeps the user's columns.
    """
    if name not in EXTENSIONS:
        hint = suggestion(str(name), EXTENSIONS) or f"; it writes {', '.join(EXTENSIONS)}"
        raise InputError(
            f"pyflow does not write the format {quote(name)}{hint}",
            code="unknown-name",
            usage="--to FORMAT",
        )
    if solution is not None:
        network = _with_flows(network, solution)
    if name == "json":
        return _document(network), []
    if name == "dimacs":
        from pyflow.formats.writers.dimacs import render as render_dimacs

        return render_dimacs(network)
    from pyflow.formats.writers.losses import losses

    if name in ("csv", "xlsx"):
        from pyflow.formats.writers.spreadsheets import to_csv, to_xlsx

        content = (to_csv if name == "csv" else to_xlsx)(network, solution, given)
    else:
        from pyflow.formats.writers.graph_files import to_dot, to_graphml

        content = (to_dot if name == "dot" else to_graphml)(network, solution)
    return content, losses(network, content, name)


def _with_flows(network: Network, solution: Solution) -> Network:
    if solution.flows is None:
        raise InputError(
            f"the network is {solution.status}, so there are no flows to write", code="no-maximum"
        )
    if len(solution.flows) != len(network.capacities):
        raise InputError("the solution is that of another network", code="conflict")
    flows = dict(enumerate(solution.flows))
    return replace(network, edge_fields=replace(network.edge_fields, flow=flows))


def _document(network: Network) -> bytes:
    """JSON with a line for each node and edge, so that it reads and compares well."""
    text = json.JSONEncoder(ensure_ascii=False).encode

    def entry(key: str, value: Any) -> str:
        if key in ("nodes", "edges", "scenarios") and value:
            return f'  "{key}": [\n    ' + ",\n    ".join(map(text, value)) + "\n  ]"
        return f'  "{key}": {text(value)}'

    entries = ",\n".join(entry(*item) for item in network.to_document().items())
    return f"{{\n{entries}\n}}\n".encode(errors="backslashreplace")


def store(content: bytes, file: Destination) -> None:
    """Write to a path, whole or not at all, or to an open file."""
    if isinstance(file, str | os.PathLike):
        try:
            _replace(Path(file), content)
        except (OSError, ValueError) as error:
            raise unwritable(file, error) from None
        return
    stream: IO[Any] = file
    if not isinstance(stream, io.TextIOBase):
        write_all(stream, content)
    elif content.startswith(b"PK"):
        raise InputError(
            'a workbook needs a file that is open for bytes, with mode "wb"', code="wrong-type"
        )
    else:
        stream.write(for_text_stream(content.decode()))


def unwritable(file: object, error: Exception) -> InputError:
    """The error for a file that the system would not write."""
    cause = getattr(error, "strerror", None) or str(error)
    return InputError(f'cannot write "{file}": {cause.lower()}', code="unwritable")


def _replace(path: Path, content: bytes) -> None:
    if path.exists() and not path.is_file():
        path.write_bytes(content)  # A pipe or a device must stay what it is.
        return
    path = Path(os.path.realpath(path))
    if path.exists():
        path.open("ab").close()  # Renaming would override a read-only file.
    partial = path.with_name(f".pyflow-{secrets.token_hex(8)}")
    try:
        with partial.open("xb") as stream:
            if path.exists():
                shutil.copymode(path, partial)
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
