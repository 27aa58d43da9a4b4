"""Single failures, against fresh solves."""

import pytest

import pyflow
from pyflow.examples.generators import GENERATORS, random_network
from tests.support.networks import random_document
from tests.whatif.changes import fresh_value, without
from tests.whatif.samples import FEATURES, LEAKY, OIL_FIELD, network_of, widened


@pytest.mark.parametrize("features", FEATURES, ids=str)
def test_contingency_equals_a_fresh_solve_without_each_edge_and_node(features):
    for seed in range(40):
        document = random_document(seed, features=features)
        network = pyflow.Network.from_document(document)
        expected = [fresh_value(without(document, [e])) for e in range(len(network.edges))]
        assert pyflow.contingency(network) == expected
        expected += [fresh_value(without(document, nodes=[node])) for node in network.ids]
        assert pyflow.contingency(network, nodes=True) == expected


@pytest.mark.parametrize("kind", GENERATORS)
def test_contingency_on_larger_networks(kind):
    network = random_network(kind, 2, nodes=18 if kind == "dense" else 60, max_capacity=1000)
    document = network.to_document()
    expected = [fresh_value(widened(document, e, capacity=0)) for e in range(len(network.edges))]
    assert pyflow.contingency(network) == expected


@pytest.mark.parametrize("document", [network_of(LEAKY).to_document(), OIL_FIELD])
def test_contingency_with_gains_and_mixtures(document):
    values = pyflow.contingency(pyflow.Network.from_document(document))
    edges = range(len(document["edges"]))
    assert values == [fresh_value(widened(document, edge, capacity=0)) for edge in edges]


def test_a_change_that_the_solver_refuses_is_taken_back():
    network = pyflow.Network.from_document(OIL_FIELD)
    live = pyflow.Live(network)
    with pytest.raises(pyflow.InputError):
        live.add_edge("North", "Tanker", 5)
    assert live.network == network
    live.fail(0)
    assert live.value == fresh_value(widened(OIL_FIELD, 0, capacity=0))
