"""What a column's name or a cell's word means, however it is spelled, spaced or capitalised."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from pyflow.formats.decoded import lexicon
from pyflow.formats.decoded.numerals import is_number
from pyflow.formats.decoded.units import names_a_unit

_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_WITHOUT_BRACKETS = str.maketrans("()[]{}", "      ")
_LONGEST_NAME = 200
_MOST_NAMES = 100
_SEVERAL_WORDS_RANK = 2
# Two names that differ only by one of these pairs are the two ends of an edge.
_PAIRED = (("a", "b"), ("1", "2"), ("0", "1"), ("i", "j"), ("u", "v"))
# A word for one of these outweighs a harmless one beside it, as in "priority level".
_BEARING_ROLES = frozenset({"capacity", "cost", "flow", "priority", "mtbf", "mttr"})
_NOT_AN_END = frozenset({"x", "y", "lat", "lon", "col", "column", "unnamed", "v", "q", "var"})


class Meaning(NamedTuple):
    """A role, and how surely a name means it: rank 0 is the surest."""

    role: str
    rank: int


def simplified(name: str) -> str:
    """A name without its unit, case, accents, spaces and punctuation."""
    return "".join(words_of(name))


@lru_cache(maxsize=2048)
def words_of(name: str) -> tuple[str, ...]:
    """The words and numbers in a name, in lower case and without what stands in brackets."""
    bare = unicodedata.normalize("NFKD", _BRACKETS.sub(" ", name[:_LONGEST_NAME]))
    bare = "".join(letter for letter in bare if not unicodedata.combining(letter))
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", bare)
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced.casefold()))


def bracketed(name: str) -> str | None:
    """What stands in brackets in a name such as "Capacity (m³/h)"."""
    match = _BRACKETS.search(name[:_LONGEST_NAME])
    return (match[1].strip() or None) if match else None


def key(cell: str) -> str:
    """A cell as the lists of words have it. Signs and negative numbers stay as they are."""
    return cell if cell.startswith("-") else simplified(cell) or cell


@lru_cache
def word_set(text: str) -> frozenset[str]:
    """One of the lexicon's lists, in the form that `key` gives."""
    return frozenset(word if word.isascii() else key(word) for word in text.split())


def mentions(text: str, among: str) -> bool:
    """Whether a sentence holds a word or a short phrase from one of the lexicon's lists.

    >>> mentions("Out of service since May", lexicon.CLOSED), mentions("Way out", lexicon.CLOSED)
    (True, False)
    """
    words = words_of(text.translate(_WITHOUT_BRACKETS))
    phrases = {"".join(words[at : at + size]) for at in range(len(words)) for size in (1, 2, 3)}
    return any(map(_is_telling, phrases & word_set(among)))


def _is_telling(phrase: str) -> bool:
    return len(phrase) > 1 and phrase not in word_set(lexicon.COMMON)


def _meanings(roles: Mapping[str, str]) -> dict[str, Meaning]:
    return {
        name: Meaning(role, rank)
        for role, ranks in roles.items()
        for rank, names in enumerate(ranks.split("|"))
        for name in word_set(names)
    }


_EDGE, _NODE = _meanings(lexicon.EDGE_ROLES), _meanings(lexicon.NODE_ROLES)
_END_WORDS = word_set(lexicon.END_WORDS)
_GLUED_END = re.compile(f"(.+?)(?:{'|'.join(sorted(_END_WORDS))})+")


def edge_meaning(name: str) -> Meaning | None:
    """What a column or attribute of edges means.

    >>> edge_meaning("Start Node").role, edge_meaning("Pipe capacity (m³/h)").role
    ('from', 'capacity')
    """
    words = words_of(name)
    whole = "".join(words)
    # In "Capacity (reverse)" the bracket holds no unit.
    for spelling in (whole + simplified(bracketed(name) or ""), whole, whole.removesuffix("s")):
        if meaning := _EDGE.get(spelling):
            return meaning
    end = _EDGE.get("".join(word for word in words if word not in _END_WORDS))
    if end and end.role in ("from", "to"):
        return Meaning(end.role, end.rank + 3 * ("name" in words))
    glued = _GLUED_END.fullmatch(whole)
    if glued and len(glued[1]) > 1 and (end := _EDGE.get(glued[1])) and end.role in ("from", "to"):
        return end
    if "node" not in words and _is_about(words, lexicon.CAPACITY):
        return Meaning("capacity", _SEVERAL_WORDS_RANK)
    first = _EDGE.get(words[0]) if words[1:] else None
    # Only a unit may follow, as in "cost_eur" or "bandwidth_mbps".
    if first and first.role in ("capacity", "cost", "flow", "gain", "mtbf", "mttr"):
        return Meaning(first.role, first.rank + 1) if names_a_unit(words[1:]) else None
    return None


def node_meaning(name: str) -> Meaning | None:
    """What a column or attribute of nodes means."""
    words = words_of(name)
    if meaning := _NODE.get("".join(words)) or _NODE.get("".join(words).removesuffix("s")):
        return meaning
    for role in ("supply", "demand", "node_capacity"):
        if _is_about(words, lexicon.NODE_ROLES[role]) and "storage" not in words:
            return Meaning(role, _SEVERAL_WORDS_RANK)
    return None


def _is_about(words: Sequence[str], names: str) -> bool:
    other_sense = word_set(lexicon.OTHER_SENSE)
    return not word_set(names).isdisjoint(words) and other_sense.isdisjoint(words)


def end_columns(names: Sequence[str]) -> tuple[int, int] | None:
    """The columns that a header gives to the tail and the head of an edge.

    >>> end_columns(["id", "Target", "Source"]), end_columns(["Depot_A", "Depot_B", "Capacity"])
    ((2, 1), (0, 1))
    """
    meanings = [(edge_meaning(name), index) for index, name in enumerate(names[:_MOST_NAMES])]
    claims = [
        [(meaning.rank, index) for meaning, index in meanings if meaning and meaning.role == role]
        for role in ("from", "to")
    ]
    if all(claims):
        return min(claims[0])[1], min(claims[1])[1]
    split = [(words_of(names[index]), index) for meaning, index in meanings if not meaning]
    for (first, tail), (second, head) in combinations(split, 2):
        if first[1:] and first[:-1] == second[:-1] and (first[-1], second[-1]) in _PAIRED:
            # "n1,n2,5" and "Pump A,Pump B,5" are edges, since a header names its numbers too.
            named = any(meaning for meaning, _ in meanings) or first[0] in _END_WORDS
            if named and first[0] not in _NOT_AN_END and not node_meaning(names[tail]):
                return tail, head
    return None


def is_harmless(name: str) -> bool:
    """Whether a name says that its column cannot bear on the answer, as "length_km" does."""
    own = words_of(name)
    words = {*own, *words_of(bracketed(name) or ""), simplified(name)}
    # In "link id" and "free flow time", the last word says what the column holds.
    if simplified(name) in word_set(lexicon.ROAD_SPEEDS) or word_set(lexicon.HEADS) & {*own[-1:]}:
        return True
    roles = {known[word].role for known in (_EDGE, _NODE) for word in words & known.keys()}
    bearing = words & word_set(lexicon.BEARING) or roles & _BEARING_ROLES
    return bool(words & word_set(lexicon.HARMLESS)) and not bearing


def describes_file(word: str) -> bool:
    """Whether a figure after this word tells about the file, as in "Version 3" or "Year 2020"."""
    return is_harmless(word) or simplified(word) in word_set(lexicon.NUMBERED)


def says_total(cell: str) -> bool:
    """Whether a cell heads a row or a column of totals, as "Sum" and "North Total" do."""
    words = words_of(cell) if cell[:1].isalpha() else ()
    return not word_set(lexicon.TOTALS).isdisjoint(["".join(words), *words[:1], *words[-1:]])


def is_node_header(names: Sequence[str]) -> bool:
    """Whether a row names a node and at least one of its fields."""
    roles = {meaning.role for name in names[:_MOST_NAMES] if (meaning := node_meaning(name))}
    return (
        bool(roles & {"node", "node_label"}) and len(roles) > 1 and not any(map(is_number, names))
    )
