"""Lets a request to end the command unwind it as Ctrl+C does, so that it leaves nothing behind."""

import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

# Windows has no SIGHUP.
_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


class Terminated(KeyboardInterrupt):
    """The signal of this `number` has come."""

    def __init__(self, number: int) -> None:
        super().__init__()
        self.number = number


@contextmanager
def signals_as_exceptions() -> Iterator[None]:
    """Raise `Terminated` on a signal, unless a caller or `nohup` has its own use for that."""
    command = os.getpid()

    def stop(number: int, _frame: object) -> None:
        signal.signal(number, signal.SIG_DFL)
        if os.getpid() != command:  # A forked worker has nothing to tidy up.
            signal.raise_signal(number)
        raise Terminated(number)

    is_main = threading.current_thread() is threading.main_thread()
    taken = [own for own in _SIGNALS if is_main and signal.getsignal(own) == signal.SIG_DFL]
    for number in taken:
        signal.signal(number, stop)
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
