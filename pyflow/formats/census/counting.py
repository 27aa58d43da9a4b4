"""Counting what a pattern matches in a text that comes in pieces."""

import re
from collections.abc import Iterable, Iterator

from pyflow.base.limits import MAX_EDGES, MAX_NODES

# Counting stops here, past all that a file of edges and nodes could hold.
ENOUGH = MAX_EDGES + MAX_NODES + MAX_EDGES // 100


def matches(pattern: str, text: Iterable[str]) -> int:
    """How often a pattern matches. Start one with a line end to match at the start of a line."""
    count, found = 0, re.compile(f"{pattern}()")  # With a group, no match is copied.
    for piece in text:
        count += len(found.findall(f"\n{piece}"))
        if count > ENOUGH:
            break
    return count


def between(start: str, stop: str, text: Iterable[str], *, inside: bool = True) -> Iterator[str]:
    """What is between each `start` and the next `stop`, or else all that is not."""
    marks, within = (re.compile(start), re.compile(stop)), False
    for piece in text:
        parts, at = [], 0
        while mark := marks[within].search(piece, at):
            if within == inside:
                parts.append(piece[at : mark.start()])
            # What stops one part may start the next.
            at, within = mark.start() if within and inside else mark.end(), not within
        if within == inside:
            parts.append(piece[at:])
        yield " ".join(parts)


def unquoted(text: Iterable[str], stand_in: str = "") -> Iterator[str]:
    """The text with a stand-in for whatever is between double quotes."""
    within = False
    for piece in text:
        parts = piece.split('"')
        yield stand_in.join(parts[within::2])
        within ^= len(parts) % 2 == 0
