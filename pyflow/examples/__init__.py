"""The gallery: one JSON file an example, in one folder a group, shown in order of file name."""

import json
from importlib.resources import files
from typing import TypedDict

GROUPS = {
    "papers": "From the papers",
    "problems": "Kinds of problem",
    "models": "Modelling with flows",
    "pitfalls": "The papers, checked",
}


class Example(TypedDict):
    name: str
    group: str
    note: str
    method: str
    # A document as it was typed, so its quantities may be numbers.
    network: object


def gallery() -> list[Example]:
    """Every example, in the order shown."""
    folders = {group: files(__name__) / "gallery" / group for group in GROUPS}
    return [
        {"group": group} | json.loads(file.read_text(encoding="utf-8"))
        for group, folder in folders.items()
        if folder.is_dir()
        for file in sorted(folder.iterdir(), key=lambda file: file.name)
        # Systems and editors leave files of their own, such as .DS_Store and ._pipes.json.
        if file.name[0].isalnum() and file.name.endswith(".json")
    ]
