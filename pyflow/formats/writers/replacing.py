"""Writing over a file that was just read, without losing anything that it held."""

import csv
import io
import json
import os
import shutil
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from itertools import count, zip_longest
from pathlib import Path
from typing import Any

from pyflow.formats.inputs import KEPT_MARK, ZIP
from pyflow.formats.interpreting.columns.roles import AS_GIVEN
from pyflow.formats.writers import store, unwritable
from pyflow.formats.writers.own_columns import earlier_results


def store_keeping_inputs(content: bytes, file: str, inputs: Sequence[bytes]) -> Path | None:
    """Write a file whole. If it was an input and held more, returns the copy that is kept.

    An input is told by its content, so it may have come by any path, link or pipe.
    """
    old = _content_among(Path(file), inputs)
    if old is None or _holds_all(content, old):
        store(content, file)
        return None
    path = Path(os.path.realpath(file) if Path(file).is_symlink() else file)
    kept = _keep_beside(path, old)
    try:
        store(content, file)
    except Exception:
        kept.unlink()  # The file is as it was.
        raise
    return kept


def _content_among(path: Path, inputs: Sequence[bytes]) -> bytes | None:
    with suppress(OSError, ValueError):
        if path.is_file() and path.stat().st_size in map(len, inputs):
            return old if (old := path.read_bytes()) in inputs else None
    return None


def _keep_beside(path: Path, content: bytes) -> Path:
    """Copy to the first free name. The extension stays, so that the copy opens as the file did."""
    names = (f"{path.stem}{KEPT_MARK}{f'-{n}' * (n > 1)}{path.suffix}" for n in count(1))
    while True:
        kept = path.with_name(next(names))
        try:
            kept.touch(0o600, exist_ok=False)
            break
        except FileExistsError:
            continue
        except OSError as error:
            raise unwritable(kept, error) from None
    try:
        store(content, kept)
    except BaseException:
        kept.unlink()
        raise
    with suppress(OSError):  # Not every file system has permissions.
        shutil.copystat(path, kept)
    return kept


def _holds_all(new: bytes, old: bytes) -> bool:
    """Whether nothing is lost, for certain. In any doubt, the old file is kept."""
    with suppress(ValueError, csv.Error, zipfile.BadZipFile):
        if new.startswith(ZIP):
            return _parts(new) == _parts(old)
        if new.startswith(b"{"):
            return _includes(json.loads(new), json.loads(old, parse_float=str))
        if new.startswith((b"from,", b'"from",', b"\xef\xbb\xbf")):
            return _columns(new) >= _columns(old)
    return new == old


def _parts(workbook: bytes) -> dict[str, int]:
    """Each part's checksum, but for the one with the time of writing."""
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        parts = archive.infolist()
    return {part.filename: part.CRC for part in parts if part.filename != "docProps/core.xml"}


def _includes(new: Any, old: Any) -> bool:
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and _includes(new[key], value) for key, value in old.items())
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(_includes, new, old))
    return str(old) == str(new)


def _columns(table: bytes) -> set[tuple[str, ...]]:
    """Each column with its name, less pyflow's results, which a new run is meant to replace."""
    rows = list(filter(any, csv.reader(io.StringIO(table.decode("utf-8-sig"), newline=""))))
    results = earlier_results(rows[0] if rows else [])
    columns = enumerate(zip_longest(*rows, fillvalue=""))
    return {
        (name.removesuffix(AS_GIVEN), *cells) for at, (name, *cells) in columns if at not in results
    }
