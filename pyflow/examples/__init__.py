"""The gallery: one JSON file an example, in one folder a group, shown in order of file name."""

import json
from importlib.resources import files
from typing import Any

GROUPS = {
    "papers": "From the papers",
    "problems": "Kinds of problem",
    "models": "Modelling with flows",
    "pitfalls": "The papers, checked",
}


def gallery() -> list[dict[str, Any]]:
    """Every example, with its `name`, `group`, `note`, `method` and `network` document."""
    folders = {group: files(__name__) / "gallery" / group for group in GROUPS}
    return [
        {"group": group, **json.loads(file.read_text(encoding="utf-8"))}
        for group, folder in folders.items()
        if folder.is_dir()
        for file in sorted(folder.iterdir(), key=lambda file: file.name)
    ]
