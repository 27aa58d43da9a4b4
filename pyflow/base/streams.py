"""Writing to an open stream, so that it gets the whole content and nothing else."""

import io
import time
from typing import IO

_SECONDS_TO_WAIT = 0.01


def write_all(stream: IO[bytes] | io.RawIOBase, content: bytes) -> None:
    """Write everything, or raise. An unbuffered stream reports a full disk only on the next try."""
    if not isinstance(stream, io.RawIOBase):
        stream.write(content)
        return
    rest = memoryview(content)
    while rest:
        if written := stream.write(rest):
            rest = rest[written:]
        else:
            time.sleep(_SECONDS_TO_WAIT)  # A pipe that does not block is full for now.


def for_text_stream(text: str) -> str:
    """A file's text for a stream that has its own encoding, and on Windows its own line ends."""
    return text.removeprefix("\ufeff").replace("\r\n", "\n")
