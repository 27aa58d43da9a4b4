"""Zip files as dictionaries, written so that equal contents give equal bytes."""

import base64
import hashlib
import io
import zipfile
from pathlib import Path

Files = dict[str, bytes]


def unzip(archive: bytes) -> Files:
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        return {name: opened.read(name) for name in opened.namelist() if not name.endswith("/")}


def zipped(files: Files, compression: int = zipfile.ZIP_DEFLATED) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in sorted(files):
            entry = zipfile.ZipInfo(name)  # Dated 1980, not today.
            entry.create_system = 3  # Unix, whichever system builds it.
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, files[name], compression)
    return buffer.getvalue()


def write_files(folder: Path, files: Files) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def sha256(content: bytes) -> str:
    """The hash in base64, as browsers and wheels spell it."""
    return base64.b64encode(hashlib.sha256(content).digest()).decode()
