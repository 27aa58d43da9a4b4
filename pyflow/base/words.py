"""Small pieces of English that sentences share."""

from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

from pyflow.base.exact import Capacity, to_text

_LONGEST_NUMBER = 32
_ENOUGH_BITS = 128
_LONGEST_ROUTE = 12
_ROUNDING = Context(prec=8)
_LONGEST_FRACTION = 5
_MOST_EXACT_DIGITS = 7
_ROUNDED_DIGITS = 6


def figure(number: Capacity) -> str:
    """A number for a sentence: exact, unless that would fill the line."""
    if isinstance(number, float):
        return "∞"
    numerator, denominator = number.numerator, number.denominator
    # Long chains of gains give thousands of digits, which are slow to print and to divide.
    spare = min(numerator.bit_length(), denominator.bit_length()) - _ENOUGH_BITS
    if spare > 0:
        numerator, denominator = numerator >> spare, denominator >> spare
    elif len(text := to_text(number)) <= _LONGEST_NUMBER:
        return text
    rounded = _ROUNDING.divide(numerator, denominator).normalize(_ROUNDING)
    return f"{'' if spare <= 0 and rounded == number else '≈'}{rounded:g}"


def readable(number: Capacity) -> str:
    """A result for reading: grouped, and rounded unless it is short. The page does the same.

    >>> from fractions import Fraction
    >>> readable(4103), readable(Fraction(1, 3)), readable(Fraction(1585, 6))
    ('4,103', '1/3', '≈264.167')
    """
    if isinstance(number, float):
        return "∞" if number > 0 else "-∞"
    size = abs(Fraction(number))
    if not size:
        return "0"
    if size.denominator < 100 and "/" in (text := to_text(size)) and len(text) <= _LONGEST_FRACTION:
        return to_text(number)
    plain = Fraction(1, 10**4) <= size < 10**15
    whole_digits = len(str(int(size))) if plain else 0
    rounded = _to_digits(size, max(whole_digits, _MOST_EXACT_DIGITS))
    if rounded != size:
        rounded = _to_digits(size, max(whole_digits, _ROUNDED_DIGITS))
    digits = f"{rounded:,f}" if plain else f"{rounded:e}".replace("+", "")
    return "≈" * (rounded != size) + "-" * (number < 0) + digits


def _to_digits(size: Fraction, digits: int) -> Decimal:
    spare = max(min(size.numerator.bit_length(), size.denominator.bit_length()) - _ENOUGH_BITS, 0)
    context = Context(prec=digits, rounding=ROUND_HALF_UP)
    return context.divide(size.numerator >> spare, size.denominator >> spare).normalize(context)


def node(name: str) -> str:
    """A node's name for a sentence. A number becomes "node 4", so as not to read as an amount."""
    return f"node {name}" if name.isdigit() else name


def counted(count: int, noun: str) -> str:
    """A count with its noun: "1 edge", "2,000 edges"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(items: Sequence[str], most: int = 6) -> str:
    """A list in prose: "a, b and c", or "a, b and 40 more"."""
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1:,} more"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def route(names: Sequence[str]) -> str:
    """A path as "s → a → t", with the middle of a long one left out."""
    if len(names) > _LONGEST_ROUTE:
        names = [*names[:5], "…", *names[-5:]]
    return " → ".join(names)
