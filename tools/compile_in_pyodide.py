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
INTROSPECTED = ("pyodide/", "_pyodide/")  # Pyodide reads its own docstrings and signatures.
# The rest lose their assertions as well as their docstrings, as under `python -OO`.
WITH_ASSERTIONS = ("pyflow/", *INTROSPECTED)
BLOCKS = ("body", "orelse", "finalbody", "handlers", "cases")


def statements(tree: ast.Module) -> Iterator[ast.AST]:
    """As `ast.walk`, which is several times slower since it visits every expression too."""
    pending: list[ast.AST] = [tree]
    while pending:
        node = pending.pop()
        yield node
        for block in BLOCKS:
            pending.extend(getattr(node, block, ()))


def drop_signature_types(tree: ast.Module) -> None:
    """Each annotated function compiles to two. Only a decorator might read the second."""
    for node in statements(tree):
        if isinstance(node, ast.FunctionDef) and not node.decorator_list:
            node.returns = None
            for argument in ast.iter_child_nodes(node.args):
                if isinstance(argument, ast.arg):
                    argument.annotation = None


def drop_docstrings(tree: ast.Module) -> None:
    """Python itself drops them only together with the assertions."""
    for node in statements(tree):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and ast.get_docstring(
            node
        ):
            node.body[0] = ast.copy_location(ast.Pass(), node.body[0])


def imported_names(tree: ast.Module, package: str) -> Iterator[str]:
    for node in statements(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)


def main() -> None:
    imports = {}
    with zipfile.ZipFile("sources.zip") as sources, zipfile.ZipFile("compiled.zip", "w") as output:
        for name in sorted(sources.namelist()):
            source = sources.read(name)
            tree = ast.parse(source, name)
            if not name.startswith(INTROSPECTED):
                drop_signature_types(tree)
            if name.startswith("pyflow/"):
                drop_docstrings(tree)
            level = 0 if name.startswith(WITH_ASSERTIONS) else 2
            code = marshal.dumps(compile(tree, name, "exec", dont_inherit=True, optimize=level))
            header = importlib.util.MAGIC_NUMBER + UNCHECKED_HASH
            output.writestr(f"{name}c", header + importlib.util.source_hash(source) + code)
            package = name.rpartition("/")[0].replace("/", ".")
            imports[name] = sorted(set(imported_names(tree, package)))
        output.writestr("imports.json", json.dumps(imports))


if __name__ == "__main__":
    main()
