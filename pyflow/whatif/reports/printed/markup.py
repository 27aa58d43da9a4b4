"""HTML in which the user's text stays text: whatever is not `Markup` is escaped."""

from collections.abc import Iterable
from html import escape
from typing import TypeAlias

from pyflow.errors import printable


class Markup(str):
    """Text that is already HTML."""

    __slots__ = ()


Content: TypeAlias = str | Iterable["Content"] | None


def element(tag: str, *children: Content, **attributes: object) -> Markup:
    """An element. In an attribute's name, "_" stands for "-" or is dropped from the end."""
    written = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{escape(str(value))}"'
        for name, value in attributes.items()
        if value is not None
    )
    closing = "" if tag in ("img", "meta") else f"</{tag}>"
    return Markup(f"<{tag}{written}>{_joined(children)}{closing}")


def _joined(content: Content) -> str:
    if isinstance(content, Markup):
        return content
    if isinstance(content, str):
        return escape(printable(content), quote=False)
    return "".join(map(_joined, content or ()))
