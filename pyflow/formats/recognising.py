"""Telling a text's format from its content, since extensions lie."""

import re

from pyflow.network import EDGE_FIELDS

# Licences and comments can run long ahead of the first telling line.
HEAD = 200_000

_GAP = r"(?:\s++|(?:#|//|%)[^\n]*+|/\*(?s:.*?)\*/)*+"
_LINE = r"^[ \t]*+"
_NAME = r'(?:"[^"\n]*+"|[^\s,;"]++)'
# A comma or a tab makes a line a table's, unless it is in a figure or just ahead of the only one.
_FIGURE = r"(?<=[ :=])\d[\d.]*+(?:,\d[\d.]*+)++|[,\t] *+\d[\d.]*+(?= *+;? *+(?:\n|\Z))"
_ARROW_LINE = (
    rf"[^\n,;\t]{{1,80}}?(?:->|→|↔| -- | <- | ← | => )(?:{_FIGURE}|[^\n,;\t])++;? *+(?:\n|\Z)"
)
_ARROW_LINES = rf"{_ARROW_LINE}(?:{_ARROW_LINE}|(?![^\n]*[,;\t])|#)"
# Another kind of problem counts only if the next line is DIMACS too.
_PROBLEM = r"(?:max|min|[a-z]++(?= \d++ \d++\n[acen] ))"
_ANY_LINES = r"(?:[^\n]*+\n)*?"
_WATER = "(?:JUNCTION|RESERVOIR|PIPE|COORDINATE)"
_AMPL = r"(?:(?:set|param)[ \t]++\w++|param\s*+:)[^;]{0,300}?:="
_FIELD = f"(?:capacity|{'|'.join(EDGE_FIELDS)})"

# The first pattern that the head of a text has names its format.
_SIGNS = (
    # Below the header that pyflow writes, a name may look like any other format.
    ("csv", r"\Afrom,to,capacity\b"),
    ("literal", r"\A\s*+(?:\w[\w\[\] ]*+=\s*+[\[{]\s*+[\[({]|\[\s*+[\[(]\s*+'|\[\s*+\()"),
    ("literal", r"\A\s*+(?:[\w.]++\s*+(?:=|<-)\s*+)?(?:rbind\(\s*+c\(|[\w.]*array\(\s*+\[)"),
    ("epanet", rf"(?im)\A(?!\s*+[{{<]){_ANY_LINES}[ \t]*+\[{_WATER}S?\][ \t]*+(?:;|$)"),
    ("json", r"\A(?:\s++|//[^\n]*+)*+(?:\{|\[\s*+(?:[\[{\]]|\Z))"),
    ("gexf", r"\A\s*+<(?s:.{0,2000}?)(?<=<)gexf\b"),
    ("graphml", r"\A\s*+<(?:[?!]|(?:\w+:)?graphml\b|html\b|svg\b)"),
    ("dot", rf'(?i)\A{_GAP}(?:strict\s++)?(?:di)?graph\b{_GAP}(?:"[^"]*+"|[^\s{{]*+){_GAP}\{{'),
    ("mtx", r"(?i)\A\s*+%%MatrixMarket"),
    ("tntp", rf"(?im){_LINE}<(?:NUMBER OF (?:ZONES|NODES|LINKS)|END OF METADATA) ?>"),
    ("gml", rf"(?m){_LINE}(?:(?:Creator|Version) ++{_NAME} ++)*+graph\s*+\["),
    ("pajek", rf"(?im){_LINE}\*vert(?:ices|ex)[ \t]++\d"),
    ("ampl", rf"(?m){_LINE}(?:data;\s*+)?{_AMPL}"),
    ("matpower", rf"(?m){_LINE}(?:function [\w\[\], ]++=|(?:\w++\.)?(?:bus|branch)\s*+=\s*+\[)"),
    ("dimacs", rf"(?im){_LINE}p[ \t]++{_PROBLEM}[ \t]++-?\d++[ \t]++[^\s,;]++(?![,;])"),
    ("dimacs", r"(?im)^n \d++ [st][ \t]*+\n(?:n \d++ [st][ \t]*+\n)?a \d"),
    ("edgelist", rf"""\A{_GAP}[^\n{{]*+(?<=[ \t,;|])\{{['"}}]"""),
    ("literal", r"\A\s*+\((?:[^(),]++,){2}[^()]++\),?+\s*+(?:\(|\Z)"),
    ("text", rf"(?m){_LINE}{_NAME} ++{_NAME} ++(?:[\d./e]++ ++|inf )?{_FIELD}=\S"),
    ("text", rf"\A(?:{_GAP}(?:source|sink)s?:[^\n]*+)*+{_GAP}{_ARROW_LINES}"),
    ("text", rf"\Asource:[^\n]*+\nsink:[^\n]*+\n\n{_NAME} {_NAME} [\d./einf]++(?:\n|\Z)"),
)


def recognise(text: str) -> str:
    """The format's name. What shows no sign of another format is a table."""
    head = text[:HEAD]
    return next((name for name, sign in _SIGNS if re.search(sign, head)), "csv")


def format_of(text: str, chosen: str | None) -> str:
    """The format to read a text in, if the user has perhaps chosen one."""
    # Rows inside JSON or a program's list can be edges or a matrix too.
    found = recognise(text) if chosen in (None, "csv", "matrix") else ""
    return found if found in ("json", "literal") else chosen or found
