"""What a long command needs: processes that stop when it does, and a line of progress."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager

from pyflow.errors import InputError, quote
from pyflow.whatif.jobs import Progress

# Windows allows no more.
MAX_JOBS = 61
_SECONDS_BETWEEN_REPORTS = 0.2


@contextmanager
def processes(jobs: str) -> Iterator[Executor | None]:
    """A pool of this many processes, or `None` if `jobs` is 1."""
    if not (jobs.isascii() and jobs.isdigit() and len(jobs) < 9 and 1 <= int(jobs) <= MAX_JOBS):
        raise InputError(
            f"--jobs must be a whole number from 1 to {MAX_JOBS}, not {quote(jobs)}",
            code="out-of-range",
        )
    if int(jobs) == 1:
        yield None
        return
    others, other_threads = set(multiprocessing.active_children()), set(threading.enumerate())
    # Not a `with`: its second shutdown would withdraw `cancel_futures`, and the pool can then hang.
    executor = ProcessPoolExecutor(int(jobs), initializer=_start_worker)
    try:
        yield executor
    except BaseException as error:
        workers = set(multiprocessing.active_children()) - others
        executor.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.terminate()
        # Python prints a traceback if it exits while the pool's threads are closing their pipes.
        for thread in set(threading.enumerate()) - other_threads:
            thread.join(timeout=1)
        if isinstance(error, BrokenExecutor):
            # The system ends a process without a word when memory runs out.
            raise MemoryError from error
        raise
    executor.shutdown()


def _start_worker() -> None:
    # Ctrl+C reaches the workers too. They leave it to the command, and so print no traceback.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A command that is killed outright cannot end its workers, so each watches for that."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@contextmanager
def progress_line(label: str) -> Iterator[Progress | None]:
    """Progress on one line of standard error, if that is a terminal. It is wiped at the end."""
    if not sys.stderr.isatty():
        yield None
        return
    shown, due = "", 0.0

    def report(done: int, total: int) -> None:
        nonlocal shown, due
        if total and time.monotonic() >= due:
            due = time.monotonic() + _SECONDS_BETWEEN_REPORTS
            shown = f"{label}: {done:,} of {total:,} ({100 * done // total}%); Ctrl+C stops"
            sys.stderr.write(f"\r{shown}")
            sys.stderr.flush()

    try:
        yield report
    finally:
        if shown:
            sys.stderr.write(f"\r{' ' * (len(shown) + 2)}\r")
