"""Long analyses on threads, processes and a Dask cluster."""

import pickle
import time
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import pytest
from distributed import Client, LocalCluster

import pyflow
from pyflow.examples.generators import random_network
from pyflow.whatif import jobs

GRID = random_network("grid", 3, nodes=40)
LEAKY = pyflow.Network.from_edges(
    [("s", "a", 2, {"gain": "0.5"}), ("a", "t", 3), ("a", "t", 4, {"gain": "0.25"})], "s", "t"
)
ANALYSES = [
    partial(pyflow.contingency, nodes=True),
    partial(pyflow.worst_failures, top=5),
    partial(pyflow.availability, duration=3000, mttr=100, seed=7),
]


@pytest.fixture(scope="module")
def client():
    on_loopback = {"host": "127.0.0.1", "dashboard_address": None}
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            **on_loopback,
        ) as cluster,
        Client(cluster) as own,
    ):
        yield own


@pytest.fixture(params=["threads", "processes", "dask"])
def executor(request):
    if request.param == "dask":
        yield request.getfixturevalue("client").get_executor()
        return
    with {"threads": ThreadPoolExecutor, "processes": ProcessPoolExecutor}[request.param](
        2
    ) as pool:
        yield pool


class Metered:
    """Passes tasks on to an executor, and notes the size of each."""

    def __init__(self, executor):
        self.executor, self.sizes = executor, []

    def submit(self, *arguments):
        self.sizes.append(len(pickle.dumps(arguments)))
        return self.executor.submit(*arguments)


def test_an_executor_gives_the_same_results(executor):
    for analyse in ANALYSES:
        assert analyse(GRID, executor=executor) == analyse(GRID)
    assert pyflow.worst_failures(LEAKY, executor=executor) == pyflow.worst_failures(LEAKY)


def test_the_network_is_sent_about_once_a_worker(executor):
    network, metered = random_network("grid", 1, nodes=600), Metered(executor)
    pyflow.availability(network, duration=200, executor=metered)
    # A copy can land on a worker that has one, since an executor chooses where each task goes.
    assert len(metered.sizes) >= 40
    assert sum(metered.sizes) < 5 * max(metered.sizes)


def test_a_worker_that_has_lost_the_network_gets_it_again():
    class Forgetful:
        calls = 0

        def submit(self, function, *arguments):
            self.calls += 1
            if self.calls % 7 == 0:
                jobs._shelf.clear()
            future = Future()
            future.set_result(function(*arguments))
            return future

    assert pyflow.contingency(GRID, executor=Forgetful()) == pyflow.contingency(GRID)


def test_workers_drop_the_network_once_it_lies_idle(client):
    # As text, since a worker cannot import this module.
    module = "__import__('importlib').import_module('pyflow.whatif.jobs')"

    def kept():
        return sum(client.run(eval, f"len({module}._shelf.kept)", {}).values())

    client.run(eval, f"{module}._shelf.clear()", {})
    client.run(exec, f"{module}._IDLE_SECONDS = 1", {})
    sizes = []
    executor = client.get_executor()
    pyflow.contingency(GRID, executor=executor, progress=lambda *_: sizes.append(kept()))
    assert max(sizes) > 0
    deadline = time.monotonic() + 30
    while kept() and time.monotonic() < deadline:
        time.sleep(0.1)
    assert kept() == 0


def test_threads_keep_nothing_after_the_job():
    jobs._shelf.clear()
    with ThreadPoolExecutor(2) as pool:
        pyflow.contingency(GRID, executor=pool)
    assert jobs._shelf.kept == {}


@pytest.mark.parametrize("analyse", [*ANALYSES, pyflow.upgrades])
def test_progress_runs_to_its_total(analyse):
    seen = []
    analyse(GRID, progress=lambda done, total: seen.append((done, total)))
    assert len(seen) > 1
    assert seen == [(done, len(seen) - 1) for done in range(len(seen))]


def test_an_exception_from_progress_stops_the_job_and_cancels_the_rest():
    stalled = []

    class OneBatchOnly(ThreadPoolExecutor):
        def submit(self, function, call, task, items, packed):
            if items[0] == 0:
                return super().submit(function, call, task, items, packed)
            stalled.append(Future())
            return stalled[-1]

    def stop(done, _total):
        if done:
            raise KeyboardInterrupt

    with OneBatchOnly(1) as executor, pytest.raises(KeyboardInterrupt):
        pyflow.contingency(GRID, executor=executor, progress=stop)
    assert len(stalled) > 1
    assert all(future.cancelled() for future in stalled)
