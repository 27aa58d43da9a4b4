"""Runs many independent tasks on one solved network, here or on an executor, with progress.

An executor gives no way to address a worker. So a batch of tasks first travels without the network,
and a worker that lacks it says so. The batch is then sent again with the network, which the worker
keeps for the batches that follow.
"""

import os
import pickle
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from itertools import count
from queue import SimpleQueue
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, TypeVar

from pyflow.errors import InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Subject = TypeVar("Subject")
Item = TypeVar("Item")
Result = TypeVar("Result")

# Called with how much is done and the total. An exception from it stops the job.
Progress: TypeAlias = Callable[[int, int], None]

# Enough batches to balance the load and show progress.
_BATCHES = 48
# A worker cannot be told that a job is over, so it drops a subject that has lain idle this long.
_IDLE_SECONDS = 10.0
_MOST_KEPT = 4


def run_tasks(
    task: Callable[[Subject, Item], Result],
    subject: Subject,
    items: Sequence[Item],
    executor: "Executor | None",
    progress: Progress | None,
) -> list[Result]:
    """The result of `task(subject, item)` for each item.

    A task may alter the subject, but must give a right result whichever tasks came before it.
    """
    report = progress or (lambda _done, _total: None)
    report(0, len(items))
    if executor is None:
        results: list[Result] = []
        for item in items:
            results.append(task(subject, item))
            report(len(results), len(items))
        return results
    if not hasattr(executor, "submit"):
        kind = type(executor).__name__
        raise InputError(
            f"executor must be a concurrent.futures.Executor, not {kind}", code="wrong-type"
        )

    # Neighbouring items tend to cost alike, so they are dealt out in turn.
    batches = [items[start::_BATCHES] for start in range(min(_BATCHES, len(items)))]
    dealt: list[Any] = [None] * len(items)
    done = 0
    with closing(_Job(executor, task, subject, batches)) as job:
        for start, finished in job:
            dealt[start::_BATCHES] = finished
            done += len(finished)
            report(done, len(items))
    return dealt


class _Reply(NamedTuple):
    worker: str
    # `None` if the worker lacks the subject.
    results: list[Any] | None


class _Job:
    """Yields each batch's number and results as they arrive."""

    def __init__(
        self,
        executor: "Executor",
        task: Callable[[Subject, Item], object],
        subject: Subject,
        batches: Sequence[Sequence[Item]],
    ) -> None:
        self._executor, self._task, self._batches = executor, task, batches
        self._key, self._packed = os.urandom(16).hex(), pickle.dumps(subject)
        self._clock = count()
        # By future: its batch, when it was sent, and the worker for which it carries the subject.
        self._sent: dict[Future[_Reply], tuple[int, int, str | None]] = {}
        self._finished: SimpleQueue[Future[_Reply]] = SimpleQueue()

    def __iter__(self) -> Iterator[tuple[int, list[Any]]]:
        for batch in range(len(self._batches)):
            self._send(batch)
        held: deque[int] = deque()
        # When each worker was last known to have the subject.
        supplied: dict[str, int] = {}
        while self._sent:
            future = self._finished.get()
            batch, when, _ = self._sent.pop(future)
            worker, results = future.result()
            if results is not None:
                supplied[worker] = next(self._clock)
                # Two for one, so that the batches in flight soon fill every worker.
                for _ in range(min(2, len(held))):
                    self._send(held.popleft())
                yield batch, results
            elif when < supplied.get(worker, -1):
                self._send(batch)
            elif any(worker == awaited for _, _, awaited in self._sent.values()):
                held.append(batch)
            else:
                self._send(batch, worker)

    def _send(self, batch: int, lacking: str | None = None) -> None:
        when, packed = next(self._clock), None if lacking is None else self._packed
        # `when` makes each call unique. Dask would answer a repeated one from memory.
        future = self._executor.submit(
            _run_batch, (self._key, when), self._task, self._batches[batch], packed
        )
        self._sent[future] = batch, when, lacking
        future.add_done_callback(self._finished.put)

    def close(self) -> None:
        for future in self._sent:
            future.cancel()
        _shelf.drop(self._key)


@dataclass
class _Kept:
    packed: bytes
    # Tasks alter the subject as they run, so each thread needs a copy of its own.
    idle: list[object] = field(default_factory=list)
    timer: threading.Timer | None = None


class _Shelf:
    """The subjects that this process keeps between batches, the last used last."""

    def __init__(self) -> None:
        self.clear()

    def clear(self) -> None:
        self.name = os.urandom(16).hex()
        self.kept: dict[str, _Kept] = {}
        self._lock = threading.RLock()

    def find(self, key: str, packed: bytes | None) -> _Kept | None:
        with self._lock:
            if packed is not None:
                self.kept.setdefault(key, _Kept(packed))
            return self.kept.get(key)

    def renew(self, key: str, kept: _Kept) -> None:
        with self._lock:
            self.drop(key)
            self.kept[key] = kept
            kept.timer = threading.Timer(_IDLE_SECONDS, self.drop, [key])
            kept.timer.daemon = True
            kept.timer.start()
            for oldest in list(self.kept)[:-_MOST_KEPT]:
                self.drop(oldest)

    def drop(self, key: str) -> None:
        with self._lock:
            if (kept := self.kept.pop(key, None)) and kept.timer:
                kept.timer.cancel()


_shelf = _Shelf()
if hasattr(os, "register_at_fork"):
    # A forked worker needs a name of its own, and inherits no timer to drop what its parent kept.
    os.register_at_fork(after_in_child=_shelf.clear)


def _run_batch(
    call: tuple[str, int],
    task: Callable[[Any, Item], object],
    items: Sequence[Item],
    packed: bytes | None,
) -> _Reply:
    key, _ = call
    if (kept := _shelf.find(key, packed)) is None:
        return _Reply(_shelf.name, None)
    try:
        try:
            subject = kept.idle.pop()
        except IndexError:
            subject = pickle.loads(kept.packed)
        results = [task(subject, item) for item in items]
        kept.idle.append(subject)
    finally:
        _shelf.renew(key, kept)
    return _Reply(_shelf.name, results)
