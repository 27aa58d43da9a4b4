"""Timing and tables for the benchmark's sections."""

import gc
import signal
import time
from contextlib import contextmanager


class OutOfTime(BaseException):
    """An action passed its limit. Like an interrupt, it is no error for the action to catch."""


@contextmanager
def _cpu_limit(seconds):
    if not seconds or not hasattr(signal, "setitimer"):
        yield
        return

    def stop(*_):
        raise OutOfTime

    signal.signal(signal.SIGPROF, stop)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def timed(action, prepare=None, runs=1, limit=None):
    """The least CPU seconds that `action` takes, and its result.

    Each run gets its own fresh argument from `prepare`, so that every run is a first call.
    """
    best, result = float("inf"), None
    for _ in range(runs):
        arguments = () if prepare is None else (prepare(),)
        result = None
        gc.collect()
        with _cpu_limit(limit):
            start = time.thread_time()
            result = action(*arguments)
            best = min(best, time.thread_time() - start)
    return best, result


def duration(seconds):
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size or unit == "µs":
            return f"{_figure(seconds / size)} {unit}"
    raise AssertionError


def times(ratio):
    return f"{_figure(ratio)}×"


def _figure(number):
    return f"{number:,.0f}" if number >= 10 else f"{number:.2g}" if number < 1 else f"{number:.1f}"


def table(header, rows):
    rule = ["---", *["--:"] * (len(header) - 1)]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in (header, rule, *rows))
