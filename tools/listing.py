"""A folder's files, without those that systems and editors leave among them."""

from fnmatch import fnmatchcase
from pathlib import Path

STRAY = (
    ".*", "__macosx", "icon\r",  # macOS, and the locks and swap files of Emacs and Vim
    "thumbs.db", "ehthumbs.db", "desktop.ini", "*:zone.identifier", "~$*",  # Windows
    "*~", "#*#", "*.bak", "*.orig", "*.rej", "*.swp", "*.tmp",  # editors and merges
    "__pycache__", "*.pyc",
)  # fmt: skip


def own_files(folder: Path, pattern: str = "*") -> list[Path]:
    """The files that match, at any depth and in order."""
    return [
        path
        for path in sorted(folder.rglob(pattern))
        if not any(map(is_stray, path.relative_to(folder).parts)) and path.is_file()
    ]


def is_stray(name: str) -> bool:
    return any(fnmatchcase(name.lower(), pattern) for pattern in STRAY)
