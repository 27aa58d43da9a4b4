"""Writing GraphML and DOT, with every field as an attribute under the document's name for it."""

import html
import re
from collections.abc import Iterator, Mapping

from pyflow.building.document import SETTINGS
from pyflow.formats.decoded.numerals import negated
from pyflow.formats.decoded.table import Exact
from pyflow.formats.graphs.xml_events import writable
from pyflow.formats.writers.columns import Columns, edge_columns, node_columns
from pyflow.network import Network
from pyflow.problems.maxima import findings
from pyflow.solution import Solution

_WHITESPACE = str.maketrans({"\n": "&#10;", "\r": "&#13;", "\t": "&#9;"})


def to_graphml(network: Network, solution: Solution | None) -> bytes:  # noqa: ARG001
    """A directed graph. A two-way edge has a `reverse`, since few programs read mixed graphs."""
    nodes, edges, settings = node_columns(network), edge_columns(network), _settings(network)
    ids, tails, heads = nodes.pop("id"), edges.pop("from"), edges.pop("to")
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *_keys("graph", {name: [value] for name, value in settings.items()}),
        *_keys("node", nodes),
        *_keys("edge", edges),
        '  <graph edgedefault="directed">',
        *(f"    {_data('graph', {name: value})}" for name, value in settings.items()),
        *(
            f'    <node id="{_xml(node)}">{_data("node", fields)}</node>'
            for node, fields in zip(ids, _records(nodes), strict=True)
        ),
        *(
            f'    <edge source="{_xml(tail)}" target="{_xml(head)}">{_data("edge", fields)}</edge>'
            for tail, head, fields in zip(tails, heads, _records(edges), strict=True)
        ),
        "  </graph>",
        "</graphml>\n",
    ]
    return "\n".join(lines).encode()


def _keys(owner: str, columns: Columns) -> Iterator[str]:
    for name, cells in columns.items():
        given = list(filter(None, cells))
        if not all(type(cell) is Exact and "/" not in cell for cell in given) or not given:
            kind = "string"
        else:
            kind = "long" if all(re.fullmatch(r"-?\d{1,18}", cell) for cell in given) else "double"
        yield f'  <key id="{owner}_{name}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>'


def _data(owner: str, fields: Mapping[str, str]) -> str:
    # Java, and so yEd and Gephi, knows infinity only by its full name.
    values = {k: "Infinity" if type(v) is Exact and v == "inf" else v for k, v in fields.items()}
    return "".join(f'<data key="{owner}_{k}">{_xml(v)}</data>' for k, v in values.items())


def _xml(text: str) -> str:
    return html.escape(writable(text)).translate(_WHITESPACE)


def to_dot(network: Network, solution: Solution | None) -> bytes:
    """A digraph that draws flow/capacity on each edge, with the minimum cuts in red."""
    marks: dict[int, dict[str, str]] = {}
    if solution and solution.cut:
        found = findings(network, solution, shares=False)
        marks = {edge: {"color": "red", "style": "dashed"} for edge in found.some.edges}
        marks |= {edge: {"color": "red", "penwidth": "2"} for edge in found.every.edges}
    lines = ["digraph {", f"  graph {_attributes({'rankdir': 'LR'} | _settings(network))};"]
    for node in _records(node_columns(network)):
        if "x" in node and "y" in node:
            node["pos"] = f"{node.pop('x')},{negated(node.pop('y'))}"
        if "role" in node:
            node["peripheries"] = "2"
        lines.append(f"  {_quoted(node.pop('id'))} {_attributes(node)}".rstrip() + ";")
    for number, edge in enumerate(_records(edge_columns(network))):
        ends = f"{_quoted(edge.pop('from'))} -> {_quoted(edge.pop('to'))}"
        if "label" in edge:
            edge["name"] = edge.pop("label")
        edge["label"] = "/".join(edge[name] for name in ("flow", "capacity") if name in edge)
        if "reverse" in edge:
            edge["dir"] = "both"
        edge.update(marks.get(number, {}))
        lines.append(f"  {ends} {_attributes(edge)};")
    return "\n".join([*lines, "}\n"]).encode()


def _attributes(fields: Mapping[str, str]) -> str:
    pairs = ", ".join(f"{name}={_quoted(value)}" for name, value in fields.items())
    return pairs and f"[{pairs}]"


def _quoted(text: str) -> str:
    if type(text) is Exact and re.fullmatch(r"-?\d+(?:\.\d+)?", text):
        return text
    return '"' + writable(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


def _settings(network: Network) -> dict[str, str]:
    values = {name: getattr(network, name) for name in SETTINGS}
    return {name: str(value) for name, value in values.items() if value is not None}


def _records(columns: Columns) -> Iterator[dict[str, str]]:
    for row in zip(*columns.values(), strict=True):
        yield {name: cell for name, cell in zip(columns, row, strict=True) if cell}
