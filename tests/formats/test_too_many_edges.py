"""A small file that unpacks to too many edges is refused before it is read, in every format."""

import gzip
import io
import zipfile
from math import isqrt

import pytest

import pyflow
from pyflow.base import limits
from pyflow.formats import census, reading
from pyflow.formats.census import counting, graphs, tables
from tests.formats.test_limits import READ, with_sheet
from tests.support.under_caps import run_under_caps

# What goes ahead of the edges, one edge, and what follows them.
LAYOUTS = {
    "csv": ("from,to,capacity\n", "s,t,1\n", ""),
    "csv without a header": ("", "1 2 3\n", ""),
    "csv with quotes": ("Mains\r\n\r\nfrom;to;capacity\r\n", '"s";"t";1\r\n', '"Total";"";0'),
    "counted list": ("2 {count}\n", "1 2 3\n", ""),
    "text": ("source: s\nsink: t\n\n", "s t 1\n", ""),
    "arrows": ("", "s -> t 1\n", ""),
    "edgelist": ("", "s t {'capacity':1}\n", ""),
    "dimacs": ("p max 2 1\nn 1 s\nn 2 t\n", "a 1 2 3\n", ""),
    "tntp": ("<NUMBER OF NODES> 2\n<END OF METADATA>\n", "1 2 3 ;\n", ""),
    "mtx": ("%%MatrixMarket matrix coordinate real general\n2 2 1\n", "1 2 3\n", ""),
    "pajek": ("*Vertices 2\n1 s\n2 t\n*Arcs\n", "1 2 3\n", "*Partition\n1\n1"),
    "graphml": ("<graphml><graph>", '<edge source="s" target="t"/>', "</graph></graphml>"),
    "gexf": ("<gexf><graph><edges>", '<edge source="s" target="t"/>', "</edges></graph></gexf>"),
    "gml": ("graph [ directed 1 ", "edge [source 1 target 2]", "]"),
    "dot": ('digraph { label="a -> b"; /* c -> d */ ', "s->t;", "}"),
    "json rows": ("[", '["s","t",1],', '["s","t",1]]'),
    "document": ('{"pyflow":1,"edges":[', '{"from":"s","to":"t"},', '{"from":"s","to":"t"}]}'),
    "nested json": ('{"links":[', '{"u":1,"v":2,"data":{}},', '{"u":1,"v":2,"data":{}}]}'),
    "literal": ("edges = [", "('s','t',1),", "]"),
    "epanet": ("[JUNCTIONS]\ns 0\nt 0\n[PIPES]\n", "p s t 1 1 1\n", "[END]\n"),
    "matpower": ("mpc.bus = [1 3 0];\nmpc.branch = [\n", "1 2 0 0 0 5;\n", "];"),
    "ampl": ("param: ARCS: capacity :=\n", "s t 1\n", ";"),
}
REFUSED = "more than the limit of 5,000,000"


def text_of(name, count):
    ahead, edge, after = LAYOUTS[name]
    return ahead.replace("{count}", str(count)) + edge * (count - after.count(edge[:-1])) + after


def packed(ahead, row, after, count, encoding="utf-8"):
    """Gzip files may be joined, so one block of rows is packed once."""
    block = gzip.compress((row * 100_000).encode(encoding))
    ends = [gzip.compress(text.encode(encoding)) for text in (ahead, after)]
    return ends[0] + block * (count // 100_000) + ends[1]


def refusal(content, tmp_path):
    (tmp_path / "file").write_bytes(content)
    return run_under_caps(READ, tmp_path / "file", mebibytes=900, seconds=10)


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_format_under_caps(name, tmp_path):
    count = 13_000_000 if name == "csv" else 5_100_000
    ahead, edge, after = LAYOUTS[name]
    assert REFUSED in refusal(packed(ahead.replace("{count}", "9"), edge, after, count), tmp_path)


def test_wide_letters_under_caps(tmp_path):
    content = packed("\ufefffrom,to,capacity\r🚰,t,1\r", "s,t,1\r", "", 5_100_000, "utf-16-le")
    assert REFUSED in refusal(content, tmp_path)


def test_rows_that_make_no_table_under_caps(tmp_path):
    content = packed("from,to,capacity\n", "s,t,1,2\ns,t\n", "", 6_500_000)
    assert REFUSED in refusal(content, tmp_path)


@pytest.mark.parametrize(
    ("ahead", "row"),
    [
        ("", "10," * 2_499 + "10\n"),
        ("[", "[" + "10," * 2_499 + "10],"),
        ("*Vertices 2500\n*Matrix\n", "1 " * 2_500 + "\n"),
        ("*Vertices 2\n*Arcslist\n", "1" + " 2" * 2_500 + "\n"),
    ],
    ids=["csv", "json", "pajek", "pajek lists"],
)
def test_many_edges_on_each_line_under_caps(ahead, row, tmp_path):
    content = gzip.compress(ahead.encode()) + gzip.compress(row.encode()) * 2_500
    assert REFUSED in refusal(content, tmp_path)


def test_tables_that_are_too_many_together_under_caps(tmp_path):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for part in range(4):
            rows = packed("from,to,capacity\n", f"s,t{part},1\n", "", 1_300_000)
            archive.writestr(f"part {part}.csv.gz", rows)
    assert REFUSED in refusal(content.getvalue(), tmp_path)


@pytest.mark.parametrize(
    ("row", "count", "limit"),
    [(b"<row><c><v>1</v></c></row>", 5_000_000, "1,048,576"), (b"<c/>", 30_000_000, "20,000,000")],
)
def test_a_workbook_under_caps(row, count, limit, tmp_path):
    book = with_sheet([b"<worksheet><sheetData>", *[row * 100_000] * (count // 100_000)])
    assert f"more than the limit of {limit}" in refusal(book, tmp_path)


MOST = 3_000


@pytest.fixture
def counted(monkeypatch):
    """Whether the count refuses some files, at a small limit that the reader itself lacks."""
    for module in (reading, census, graphs, tables):
        monkeypatch.setattr(module, "MAX_EDGES", MOST)
    monkeypatch.setattr(census, "MAX_NODES", MOST)
    monkeypatch.setattr(counting, "ENOUGH", MOST * counting.ENOUGH // limits.MAX_EDGES)
    monkeypatch.setattr(census, "_PIECE", 4_099)
    monkeypatch.setattr(tables, "_FIRST_LINES", 200)

    def refuses(files, **options):
        try:
            pyflow.read(files, need_terminals=False, **options)
        except pyflow.InputError as error:
            return f"more than the limit of {MOST:,}" in str(error)
        return False

    return refuses


@pytest.mark.parametrize("name", LAYOUTS)
def test_the_count_is_exact_at_the_limit(name, counted):
    assert not counted(text_of(name, MOST).encode())
    assert counted(text_of(name, MOST + 1 + (name == "ampl")).encode())


def chain(count, between=""):
    return "from,to,capacity\n" + "".join(f"n{n},n{n + 1},5\n{between}" for n in range(count))


NODES = "node,x,y\n" + "".join(f"n{n},{n},1\n" for n in range(MOST))


@pytest.mark.parametrize(
    "text",
    [
        chain(MOST, "# a remark, 5\n\n"),
        chain(MOST).replace("capacity", "capacity,note").replace(",5\n", ',5,"so far\nso good"\n'),
        chain(MOST).replace("0,5\n", "0,5\nfrom,to,capacity\n"),
        f"{chain(MOST)}\n{NODES}",
        f"{NODES}\n{chain(MOST)}",
        "<graphml><graph>" + '<!-- <edge source="s" target="t"/> -->' * 2 * MOST,
        ("0," * 2 * isqrt(MOST) + "1\n") * (2 * isqrt(MOST) + 1),
        "%%MatrixMarket matrix array real general\n100 100\n" + "0\n" * 9_999 + "1",
    ],
    ids=["comments", "notes", "headers", "nodes below", "nodes above", "XML", "zeros", "dense"],
)
def test_what_is_no_edge_is_not_counted(text, counted):
    assert not counted(text.encode())


def test_only_the_tables_and_lines_that_are_used_count(counted, tmp_path):
    files = {"edges": chain(MOST), "nodes": NODES, "last year": chain(MOST)}
    files["readings"] = "hour,pressure\n" + "1,2.5\n" * 2 * MOST
    for name, text in files.items():
        (tmp_path / f"{name}.csv").write_text(text)
    assert not counted(tmp_path)
    (tmp_path / "edges.csv").write_text(chain(2 * MOST))
    assert counted(tmp_path)
    assert not counted(tmp_path, drop="edges.csv")
    assert not counted(tmp_path / "edges.csv", drop_lines=f"{MOST + 2}-")
    assert counted(tmp_path / "edges.csv", drop_lines=f"{MOST + 3}-")
