"""Standard output that takes all that a command prints, or else says why it could not."""

import errno
import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

from pyflow.base.streams import write_all
from pyflow.errors import InputError


class ReaderLeftError(Exception):
    """The program that reads the output, such as `head`, has had enough."""


@contextmanager
def guarded_errors() -> Iterator[None]:
    """Let no fault in standard error stop the work, since there is nowhere to report it."""
    with _guarded(sys.stderr, essential=False) as stream, redirect_stderr(stream):
        yield


@contextmanager
def guarded_output() -> Iterator[None]:
    """Turn any fault in standard output into an `InputError` or a `ReaderLeftError`."""
    with _guarded(sys.stdout, essential=True) as stream, redirect_stdout(stream):
        yield


@contextmanager
def _guarded(original: TextIO | None, *, essential: bool) -> Iterator[TextIO]:
    if original is not None and not hasattr(original, "buffer"):
        yield original  # A notebook's or a caller's own, with no file behind it.
        return
    if original is not None:
        with suppress(OSError):
            original.flush()
    outlet = _Outlet(original, essential=essential)
    stream = io.TextIOWrapper(
        io.BufferedWriter(outlet),
        getattr(original, "encoding", "utf-8"),
        # A legacy code page has no arrows, and may lack letters of the user's names.
        errors="backslashreplace",
        line_buffering=not essential or outlet.isatty(),
        write_through=True,
    )
    try:
        yield stream
    except KeyboardInterrupt:
        outlet.given_up = True  # What waits in the buffer could block again.
        raise
    finally:
        stream.close()


class _Outlet(io.RawIOBase):
    """Writes past the original's buffer, so that Python finds nothing there to fail on at exit."""

    def __init__(self, original: TextIO | None, *, essential: bool) -> None:
        self._original, self._essential = original, essential
        self.given_up = False

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return self._original is not None and self._original.isatty()

    def write(self, content: Any) -> int:
        try:
            if not self.given_up:
                self._send(bytes(content))
        except OSError as error:
            self.given_up = True
            if self._essential:
                raise _explained(error) from None
        return len(content)

    def _send(self, content: bytes) -> None:
        if self._original is None:
            raise OSError(errno.EBADF, "closed")
        stream = getattr(self._original.buffer, "raw", self._original.buffer)
        write_all(stream, content)
        stream.flush()


def _explained(error: OSError) -> Exception:
    # Windows reports a pipe without a reader as an invalid argument.
    if isinstance(error, BrokenPipeError) or (error.errno, sys.platform) == (errno.EINVAL, "win32"):
        return ReaderLeftError()
    cause = "it is closed" if error.errno == errno.EBADF else (error.strerror or str(error)).lower()
    return InputError(f"cannot write to standard output: {cause}", code="unwritable")
