"""The one way in: load, recognise the format, run its reader, and settle the terminals."""

from importlib import import_module

from pyflow.errors import InputError, quote, suggestion
from pyflow.formats.decoding import File, decode, load
from pyflow.formats.draft import Draft, ask
from pyflow.formats.recognising import HEAD, recognise
from pyflow.formats.terminals import settle_terminals
from pyflow.memory import collector_paused
from pyflow.network import Network

# Each format's module, whose `read` takes the text (for a workbook, the bytes) and the draft.
READERS = {
    "json": "json_text",
    "csv": "delimited",
    "matrix": "delimited",
    "xlsx": "workbook",
    "text": "typed",
    "edgelist": "edge_list",
    "dimacs": "dimacs",
    "tntp": "tntp",
    "matpower": "matpower",
    "graphml": "graphml",
    "gexf": "gexf",
    "gml": "gml",
    "dot": "dot",
    "pajek": "pajek",
    "mtx": "matrix_market",
    "literal": "literal",
}
_WORKBOOK = b"PK\x03\x04"


def read_network(file: File, nodes: File | None, draft: Draft) -> Network:
    """The network in a file, with what a node table adds to it."""
    with collector_paused():
        _read_edges(load(file), draft)
        if nodes is not None:
            try:
                _read_nodes(load(nodes), draft)
            except InputError as error:
                raise error.at("in the node table") from None
        settle_terminals(draft)
        return draft.builder.build(draft.sources, draft.sinks, **draft.settings)


def _read_edges(data: bytes, draft: Draft) -> None:
    name = draft.options.format
    if name is not None and name not in READERS:
        hint = suggestion(str(name), READERS) or f"; it reads {', '.join(READERS)}"
        raise ask(f"pyflow does not read the format {quote(name)}{hint}", "--format NAME")
    content: str | bytes
    if name == "xlsx" or data.startswith(_WORKBOOK):
        name, content = "xlsx", data
    else:
        content = decode(data, draft)
        # Rows inside JSON or a program's list can be edges or a matrix too.
        found = recognise(content) if name in (None, "csv", "matrix") else ""
        name = found if found in ("json", "literal") else name or found
    draft.preview.format = name
    import_module(f"pyflow.formats.{READERS[name]}").read(content, draft)


def _read_nodes(data: bytes, draft: Draft) -> None:
    from pyflow.formats import delimited, finding, tntp, workbook

    if data.startswith(_WORKBOOK):
        workbook.read_node_sheet(data, draft)
    elif draft.preview.format == "tntp":
        tntp.read_node_file(decode(data, draft), draft)
    else:
        finding.read_nodes(delimited.split(decode(data, draft)), draft)


def holds_only_nodes(data: bytes, draft: Draft) -> bool:
    """Whether a file is a node table, to tell it from the edges that came with it."""
    from pyflow.formats import delimited, finding

    try:
        text = decode(load(data), draft)[:HEAD]
        rows = delimited.split(text.rpartition("\n")[0] or text)
    except InputError:
        return False
    is_table = recognise(text) == "csv" and finding.find_edge_header(rows) is None
    return is_table and finding.find_node_header(rows) is not None
