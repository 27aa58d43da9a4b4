"""The one way in: load, recognise the format, run its reader, and settle the terminals."""

import re
from importlib import import_module

from pyflow.errors import InputError, quote, suggestion
from pyflow.formats.bulk import collector_paused
from pyflow.formats.decoding import File, decode, load
from pyflow.formats.draft import Draft, ask
from pyflow.formats.terminals import settle_terminals
from pyflow.network import Network

# Each format's module. All but `workbook` have `read(text, draft)`.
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
}
_WORKBOOK = b"PK\x03\x04"
# Licences and comments can run long ahead of the first telling line.
_HEAD = 200_000
_COMMENTS = r"(?:\s++|(?:#|//|%)[^\n]*+|/\*(?s:.*?)\*/)*+"
# The first pattern that the start of a file has names its format.
_SIGNS = (
    ("json", r'\A\s*+(?:\{|\[\s*+(?:[\[{\]]|\Z))'),
    ("tntp", r"(?im)^[ \t]*+<(?:NUMBER OF (?:ZONES|NODES|LINKS)|END OF METADATA) ?>"),
    ("gexf", r"\A\s*+<(?s:.{0,2000}?)(?<=<)gexf\b"),
    ("graphml", r"\A\s*+<(?:[?!]|(?:\w+:)?graphml\b|html\b|svg\b)"),
    ("dot", rf'(?i)\A{_COMMENTS}(?:strict\s++)?(?:di)?graph\b{_COMMENTS}(?:"[^"]*+"|[^\s{{]*+){_COMMENTS}\{{'),
    ("gml", r"(?m)^[ \t]*+graph\s*+\["),
    ("pajek", r"(?im)^\*vertices[ \t]+\d"),
    ("matpower", r"(?m)^[ \t]*+(?:function\b[^\n=]*+=|(?:\w++\.)?(?:bus|branch)[ \t]*+=[ \t]*+\[)"),
    ("dimacs", r"(?im)^[ \t]*+(?:p[ \t]++(?:max|min|[a-z]++[ \t]++\d++)[ \t]++\d|n[ \t]++\d++[ \t]++[st][ \t]*+$)"),
    ("edgelist", r"""(?m)[^\n][ \t,;]\{(?:['"][^\n{]*+|\}[ \t]*+$)"""),
    ("text", r"[ \t](?:reverse|min|gain|cost|flow|mtbf|mttr|label)=\S"),
)  # fmt: skip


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


def recognise(text: str) -> str:
    """The format that a text is in. What shows no sign of another is a table."""
    head = text[:_HEAD]
    return next((name for name, sign in _SIGNS if re.search(sign, head)), "csv")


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
        name = name or recognise(content)
    draft.preview.format = name
    import_module(f"pyflow.formats.{READERS[name]}").read(content, draft)


def _read_nodes(data: bytes, draft: Draft) -> None:
    from pyflow.formats import delimited, grid, tntp, workbook

    if data.startswith(_WORKBOOK):
        workbook.read_node_sheet(data, draft)
    elif draft.preview.format == "tntp":
        tntp.read_node_file(decode(data, draft), draft)
    else:
        grid.read_nodes(delimited.split(decode(data, draft)), draft)


def holds_only_nodes(data: bytes, draft: Draft) -> bool:
    """Whether a file is a node table, to tell it from the edges that came with it."""
    from pyflow.formats import delimited, grid

    try:
        text = decode(load(data), draft)[:_HEAD]
        rows = delimited.split(text.rpartition("\n")[0] or text)
    except InputError:
        return False
    is_table = recognise(text) == "csv" and grid.find_edge_header(rows) is None
    return is_table and grid.find_node_header(rows) is not None
