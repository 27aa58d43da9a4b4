"""The two ways in which pyflow says no: bad input, and an answer that fails its check."""

from collections.abc import Iterable

_LONGEST_QUOTE = 60


class InputError(ValueError):
    """Input that pyflow cannot use. The message names the cause and the place.

    `line` and `field` give that place to programs, and `option` is the command option that
    settles the matter, where there is one.
    """

    def __init__(
        self,
        message: str,
        *,
        line: int | None = None,
        field: str | None = None,
        option: str | None = None,
    ) -> None:
        super().__init__(message)
        self.line = line
        self.field = field
        self.option = option

    def at(self, place: str, *, field: str | None = None) -> "InputError":
        """The same error, with `place` ahead of its message."""
        return InputError(
            f"{place}: {self}", line=self.line, field=field or self.field, option=self.option
        )

    def on_line(self, line: int) -> "InputError":
        """The same error, placed on a line of a file."""
        return InputError(f"line {line}: {self}", line=line, field=self.field, option=self.option)


class VerificationError(Exception):
    """A solution that the checker rejects."""


def quote(value: object) -> str:
    """A piece of the user's input, short and printable enough for a message."""
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "an object"
    text = str(value)
    if len(text) > _LONGEST_QUOTE:
        text = text[:_LONGEST_QUOTE] + "…"
    return f'"{printable(text)}"' if isinstance(value, str) else printable(text)


def printable(text: str) -> str:
    """`text` with control characters spelled out, so that it cannot steer a terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The known name that `name` most plausibly misspells."""
    from difflib import get_close_matches  # Only errors pay for this import.

    by_folded = {other.casefold(): other for other in known}
    matches = get_close_matches(name.casefold()[:_LONGEST_QUOTE], by_folded, n=1)
    return by_folded[matches[0]] if matches else None


def suggestion(name: str, known: Iterable[str]) -> str:
    """A closing question that offers the nearest known name, or nothing."""
    match = nearest(name, known)
    return "" if match is None else f"; did you mean {quote(match)}?"
