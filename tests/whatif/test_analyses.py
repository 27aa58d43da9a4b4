"""Single failures, against fresh solves."""

from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import pyflow
from pyflow.examples import gallery
from pyflow.examples.generators import GENERATORS, random_network
from tests.support.networks import random_document
from tests.whatif.changes import LOCAL_FEATURES, fresh_value, without

FEATURES = [*LOCAL_FEATURES, ("bounds",), ("bounds", "node-capacities", "terminals")]
LEAKY = [("s", "a", 2, {"gain": "0.5"}), ("a", "t", 3), ("a", "t", 4, {"gain": "0.25"})]
OIL_FIELD = next(each["network"] for each in gallery() if each["name"] == "oil-field")


def network_of(rows):
    return pyflow.Network.from_edges(rows, "s", "t")


def widened(document, edge, **limits):
    edges = list(document["edges"])
    edges[edge] = edges[edge] | {name: str(limit) for name, limit in limits.items()}
    return document | {"edges": edges}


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


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_an_executor_gives_the_same_results(pool):
    networks = [random_network("grid", 3, nodes=40), network_of(LEAKY)]
    with pool(2) as executor:
        for network in networks:
            for analyse, options in [
                (pyflow.contingency, {"nodes": True}),
                (pyflow.availability, {"duration": 3000, "mttr": 100, "seed": 7}),
            ]:
                assert analyse(network, **options, executor=executor) == analyse(network, **options)


def test_progress_runs_to_its_total():
    network, seen = random_network("grid", 3, nodes=40), []
    for analyse in (pyflow.contingency, pyflow.upgrades, pyflow.availability):
        seen.clear()
        options = {"duration": 100} if analyse is pyflow.availability else {}
        analyse(network, **options, progress=lambda done, total: seen.append((done, total)))
        assert len(seen) > 1
        assert seen == [(done, len(seen) - 1) for done in range(len(seen))]


def test_an_exception_from_progress_stops_the_job_and_cancels_the_rest():
    submitted = []

    class FirstOnly(ThreadPoolExecutor):
        def submit(self, *arguments):
            submitted.append(Future() if submitted else super().submit(*arguments))
            return submitted[-1]

    def stop(done, _total):
        if done:
            raise KeyboardInterrupt

    with FirstOnly(1) as executor, pytest.raises(KeyboardInterrupt):
        pyflow.contingency(random_network("grid", 3), executor=executor, progress=stop)
    assert len(submitted) > 1
    assert all(future.cancelled() for future in submitted[1:])


def test_a_change_that_the_solver_refuses_is_taken_back():
    network = pyflow.Network.from_document(OIL_FIELD)
    live = pyflow.Live(network)
    with pytest.raises(pyflow.InputError):
        live.add_edge("North", "Tanker", 5)
    assert live.network == network
    live.fail(0)
    assert live.value == fresh_value(widened(OIL_FIELD, 0, capacity=0))
