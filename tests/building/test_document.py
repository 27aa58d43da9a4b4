"""The pyflow document, and the other shapes that a network takes in JSON."""

import json
import math
from fractions import Fraction

import pytest

import pyflow
from pyflow import Edge, Network, Node
from pyflow.building.builder import NetworkBuilder
from tests.formats.samples import EDGES, edges_of, read, refusal
from tests.support.networks import random_document
from tools import ROOT

VERSION_1 = ROOT / "tests" / "fixtures" / "document-v1.json"
WITH_DECISIONS = VERSION_1.with_name("document-v1-decisions.json")


def test_a_version_1_document_keeps_its_meaning():
    network = pyflow.read(VERSION_1)
    assert (network.title, network.unit) == ('Every field, "quoted" & <marked>', "m³/h")
    assert (network.maximize, network.separator) == ("oil", "plant")
    assert (network.sources, network.sinks) == (("well", 7), ("refinery", "river"))
    north = {"oil": Fraction("0.7"), "water": Fraction("0.3")}
    assert network.nodes == (
        Node("well", "North well", -10, 2.5, supply=12, mix=north),
        Node(7, supply=10**30, mix={"oil": Fraction(1, 3), "water": Fraction(2, 3)}),
        Node("plant", capacity=Fraction("7.25")),
        Node("refinery", demand=9, commodity="oil"),
        Node("river", commodity="water"),
        Node("spare"),
    )
    long = Fraction("0.1234567890123456789012")
    assert network.edges == (
        Edge("well", "plant", long, min=Fraction("0.1"), label="Main"),
        Edge("well", "plant", Fraction(1, 3), gain=Fraction("0.95"), cost=-2),
        Edge(7, "plant", Fraction("2.5"), reverse=math.inf, flow=Fraction("-1.5")),
        Edge("plant", "plant", 0),
        Edge("plant", "refinery", math.inf, mtbf=1000, mttr=Fraction("2.5")),
        Edge("plant", "river", 12345678901234567890123),
    )


def test_the_fixtures_use_every_field():
    documents = [json.loads(path.read_bytes()) for path in (VERSION_1, WITH_DECISIONS)]
    nodes, edges = (
        {key for each in documents for item in each[part] for key in item}
        for part in ("nodes", "edges")
    )
    assert nodes == set(Node._fields)
    assert edges == {"from", "to", *Edge._fields[2:]}


@pytest.mark.parametrize("name", ["net.json", "net.xlsx", "net.graphml", "net.dot"])
def test_the_fields_for_decisions_survive_each_format(name, tmp_path):
    network = pyflow.read(WITH_DECISIONS)
    half = Fraction(1, 2)
    assert network.nodes[1:3] == (
        Node("pump", capacity=8, mtbf=900, mttr=half, upgrade_cost=4, upgrade_limit=half),
        Node("ward", demand=3, priority=1),
    )
    assert network.edges[0] == Edge("well", "pump", 9, upgrade_cost=half, upgrade_limit=6)
    pyflow.write(network, tmp_path / name)
    back = pyflow.read(tmp_path / name)
    assert (back.nodes, back.edges, back.warnings) == (network.nodes, network.edges, ())


@pytest.mark.parametrize(
    "extra", [{"priority": "high"}, {"priority": 1.5}, {"mtbf": 0}, {"upgrade_costs": "n/a"}]
)
def test_a_document_that_put_a_later_field_to_another_use_is_still_read(extra):
    edges = [{"from": "s", "to": "t", "capacity": 5, "upgrade_cost": "ask"}]
    network = Network.from_document({"nodes": [{"id": "t", **extra}], "edges": edges})
    assert (network.nodes[0], network.edges[0]) == (Node("t"), Edge("s", "t", 5))
    assert all(name in " ".join(network.notes) for name in (*extra, "upgrade_cost"))


def test_a_table_that_put_a_later_field_to_another_use_is_still_read(tmp_path):
    (tmp_path / "edges.csv").write_text("from,to,capacity,upgrade cost\ns,t,5,ask\n")
    (tmp_path / "nodes.csv").write_text("node,supply,demand,priority\ns,9,,low\nt,,4,high\n")
    network = pyflow.read(tmp_path)
    assert pyflow.solve(network).value == 4
    assert [warning.code for warning in network.warnings] == ["unreadable-column"] * 2


@pytest.mark.parametrize("seed", range(60))
def test_whole_columns_build_what_single_edges_do(seed):
    document = random_document(seed)
    for position, edge in enumerate(document["edges"]):
        extras = [{}, {"reverse": "inf"}, {"reverse": "1/7", "cost": 0}, {"gain": 2}]
        edge.update(extras[position % 4])
    builder = NetworkBuilder()
    for node in document.get("nodes", ()):
        builder.add_node(node["id"], {key: node[key] for key in node if key != "id"})
    for edge in document["edges"]:
        fields = dict(edge)
        builder.add_edge(*map(fields.pop, ("from", "to", "capacity")), fields)
    singly = builder.build(document["sources"], document["sinks"])
    assert vars(Network.from_document(document)) == vars(singly)


def document(*edges, **top):
    return json.dumps({"pyflow": 1, "edges": [{"from": "s", "to": "t"} | e for e in edges]} | top)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (document({"capacity": 1}, {"capacity": True}), "edges[1]"),
        (document({"capacity": 1}, {}), '"capacity" is missing'),
        (document({"capacity": 1, "min": 2}), "min 2 is above the capacity 1"),
        (document({"capacity": 1, "min": 1, "reverse": 1}), "two-way"),
        (document({"capacity": 1, "revers": 2}), 'did you mean "reverse"?'),
        (document({"capacity": 1, "to": ""}), "name is empty"),
        (document({"capacity": math.nan}), "NaN is not a number"),
        (document({"capacity": 1}, pyflow=2), "later version"),
        (document({"capacity": 1}, sources=["ss"]), 'did you mean "s"?'),
        ('{"pyflow": 1, "edges": [], "edges": []}', "appears twice"),
        ('{"pyflow": 1,\n"edges": [],\n}', "a comma comes after the last item"),
        ('{"pyflow": 1,\n"edges": [', "line 2: this is not valid JSON"),
        ('{"pyflow": 1, "title": "\\ud800", "edges": []}', "half of a character"),
        ('{"name": "something else"}', 'neither "edges" nor "links"'),
        ('{"links": [{"source": "s", "capacity": 1}]}', "links[0]: an edge needs a source and"),
    ],
)
def test_a_fault_is_named(text, message):
    assert message in refusal(text)


def test_options_apply_to_a_document():
    text = document({"capacity": 4, "winter": 3}, {}, sources=["s"], sinks=["t"])
    network = read(text, source="t", sink="s", capacity="winter", default_capacity=2, two_way=True)
    assert pyflow.max_flow_value(network) == 5


def links(*keys):
    return [dict(zip(keys, edge, strict=True)) for edge in EDGES]


@pytest.mark.parametrize(
    "value",
    [
        {"links": links("source", "target", "capacity")},
        {"edges": links("source", "target", "weight"), "nodes": ["s", "a", "t"]},
        {"edges": links("u", "v", "cap"), "source": "s", "sink": "t"},
        {"elements": {"edges": [{"data": x} for x in links("source", "target", "capacity")]}},
        links("from", "to", "capacity"),
        EDGES,
        {"s": {"a": 5, "t": {"capacity": 1}}, "a": {"t": 2.5}},
        {
            name: dict(enumerate(column))
            for name, *column in zip(("source", "target", "capacity"), *EDGES, strict=True)
        },
        {
            "nodes": [{"name": name} for name in "sat"],
            "links": [
                {"source": "sat".index(u), "target": "sat".index(v), "value": c}
                for u, v, c in EDGES
            ],
        },
    ],
)
def test_other_shapes_of_json(value):
    assert sorted(edges_of(read(f"// saved by hand\n{json.dumps(value)}"))) == sorted(EDGES)


@pytest.mark.parametrize(
    "shape", ['[["s", "t", %s]]', '{"links": [{"source": 1, "target": 2, "capacity": %s}]}']
)
def test_json_numbers_never_pass_through_float(shape):
    assert read(shape % "0.30000000000000000001").capacities == [Fraction("0.30000000000000000001")]
    assert read(shape % "1e399").capacities == [10**399]
