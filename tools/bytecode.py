"""Compiling Python ahead of time, which is most of what makes the page start fast."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from tools import NODE_MODULES, ROOT, run
from tools.archives import Files, unzip, zipped
from tools.cache import cached, digest
from tools.environment import program

PYODIDE = NODE_MODULES / "pyodide"
RUNNER = ROOT / "tools" / "in-pyodide.js"
COMPILER = ROOT / "tools" / "compile_in_pyodide.py"

# Pyodide, or C code in the interpreter, loads these with no import statement to show for it.
IMPORTED_BY_NAME = (
    "_pyodide", "pyodide", "encodings", "_pylong", "_strptime", "_py_warnings", "_sitebuiltins",
    "_sysconfigdata__emscripten_wasm32-emscripten", "copyreg", "site", "zipimport",
)  # fmt: skip
# Import statements name these only for a prompt, a debugger, a self-test or another process,
# none of which a page has.
NEVER_RUN = ("_pyrepl", "doctest", "multiprocessing", "pdb", "pydoc", "unittest")
# shutil and zipfile load these at every start if they can. Wheels and workbooks never use them.
OTHER_COMPRESSION = ("bz2", "lzma", "compression.bz2", "compression.lzma", "compression.zstd")


@dataclass(frozen=True)
class Compiled:
    archive: Path
    bytecode: Files  # By the name of the source file, with .pyc for .py.
    imports: dict[str, list[str]]  # For each source file, the dotted names that it imports.


def compile_modules(files: Files) -> Compiled:
    return _compile(files, standard_library().archive)


@cache
def standard_library() -> Compiled:
    return _compile(unzip((PYODIDE / "python_stdlib.zip").read_bytes()), None)


def _compile(files: Files, library: Path | None) -> Compiled:
    sources = {name: files[name] for name in sorted(files) if name.endswith(".py")}

    def fill(folder: Path) -> None:
        (folder / "sources.zip").write_bytes(zipped(sources))
        run(program("node"), RUNNER, COMPILER, folder, *([library] if library else []))
        (folder / "sources.zip").unlink()

    recipe = [path.read_bytes() for path in (PYODIDE / "package.json", RUNNER, COMPILER)]
    folder = cached("bytecode", [*recipe, digest(sources), *sources.values()], fill)
    archive = folder / "compiled.zip"
    bytecode = unzip(archive.read_bytes())
    return Compiled(archive, bytecode, json.loads(bytecode.pop("imports.json")))


def reachable(imports: dict[str, list[str]], wanted: Iterable[str]) -> set[str]:
    """The source files of the standard library that importing the `wanted` names can load."""
    files = {_module_name(name): name for name in imports}
    pending = [*wanted, *(name for name in files if name.partition(".")[0] in IMPORTED_BY_NAME)]
    left_out = tuple(f"{package}." for package in (*NEVER_RUN, *OTHER_COMPRESSION))
    seen: set[str] = set()
    while pending:
        name = pending.pop()
        if name and name not in seen and not f"{name}.".startswith(left_out):
            seen.add(name)
            pending.append(name.rpartition(".")[0])
            pending.extend(imports[files[name]] if name in files else ())
    return {files[name] for name in seen if name in files}


def _module_name(path: str) -> str:
    return path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
