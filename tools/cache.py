"""Build products in .cache/, named by what they are made from, and safe under parallel builds."""

import hashlib
import os
import shutil
import tempfile
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from tools import ROOT

CACHE = ROOT / ".cache" / "build"
KEEP_SECONDS = 7 * 24 * 3600


def digest(parts: Iterable[bytes | str]) -> str:
    """A short name for these contents, in this order."""
    whole = hashlib.sha256()
    for part in parts:
        whole.update(hashlib.sha256(part.encode() if isinstance(part, str) else part).digest())
    return whole.hexdigest()[:16]


def cached(kind: str, inputs: Iterable[bytes | str], fill: Callable[[Path], object]) -> Path:
    """The folder that `fill` makes from these inputs. It appears whole or not at all."""
    folder = CACHE / f"{kind}-{digest(inputs)}"
    if not folder.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        _drop_unused()
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            draft = Path(scratch) / kind
            draft.mkdir()
            fill(draft)
            try:
                draft.rename(folder)
            except OSError:
                if not folder.exists():  # Otherwise a parallel build made the same thing first.
                    raise
    os.utime(folder)
    return folder


def cached_bytes(kind: str, inputs: Iterable[bytes | str], make: Callable[[], bytes]) -> bytes:
    folder = cached(kind, inputs, lambda draft: (draft / kind).write_bytes(make()))
    return (folder / kind).read_bytes()


def _drop_unused() -> None:
    for folder in CACHE.iterdir():
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > KEEP_SECONDS:
                shutil.rmtree(folder)
