"""Runs inside Pyodide, whose Python alone can write the bytecode that it loads.

Reads sources.zip. Writes compiled.zip: X.pyc for each X.py, and imports.json, which maps each
file to the modules that its import statements may name.
"""

import ast
import importlib.util
import json
import marshal
import zipfile
from collections.abc import Iterator

UNCHECKED_HASH = (1).to_bytes(4, "little")  # PEP 552: valid without a look at the source.
# The rest lose their docstrings and assertions, as under `python -OO`, and a sixth of their size.
KEPT_WHOLE = ("pyflow/", "pyodide/", "_pyodide/")
BLOCKS = ("body", "orelse", "finalbody", "handlers", "cases")


def imported_names(tree: ast.Module, package: str) -> Iterator[str]:
    pending: list[ast.AST] = [tree]
    while pending:
        node = pending.pop()
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)
        for block in BLOCKS:
            pending.extend(getattr(node, block, ()))


def main() -> None:
    imports = {}
    with zipfile.ZipFile("sources.zip") as sources, zipfile.ZipFile("compiled.zip", "w") as output:
        for name in sorted(sources.namelist()):
            source = sources.read(name)
            tree = ast.parse(source, name)
            level = 0 if name.startswith(KEPT_WHOLE) else 2
            code = marshal.dumps(compile(tree, name, "exec", dont_inherit=True, optimize=level))
            header = importlib.util.MAGIC_NUMBER + UNCHECKED_HASH
            output.writestr(f"{name}c", header + importlib.util.source_hash(source) + code)
            package = name.rpartition("/")[0].replace("/", ".")
            imports[name] = sorted(set(imported_names(tree, package)))
        output.writestr("imports.json", json.dumps(imports))


if __name__ == "__main__":
    main()
