"""The licence notices for all that the site holds, collected from the packages themselves."""

import json
from collections.abc import Iterator

from tools import ROOT, BuildError
from tools.archives import unzip
from tools.runtime import lock_file, third_party_wheels

LICENCES = ROOT / "tools" / "licences"
RULE = "=" * 80


def licence_notices(npm_packages: list[str]) -> str:
    """`npm_packages` are the folders of the packages that were bundled."""
    python = f"Python {lock_file()['info']['python']}"
    sections = [
        ("pyflow", (ROOT / "LICENSE").read_text("utf-8")),
        *map(_npm_notice, npm_packages),
        (python, (LICENCES / "python.txt").read_text("utf-8")),
        *_wheel_notices(),
    ]
    return "\n".join(f"{RULE}\n{name}\n{RULE}\n\n{text.strip()}\n" for name, text in sections)


def _npm_notice(folder: str) -> tuple[str, str]:
    package = json.loads((ROOT / folder / "package.json").read_bytes())
    title = f"{package['name']} {package['version']}"
    # A package that ships no licence file has its notice kept here.
    for path in [*sorted((ROOT / folder).iterdir()), LICENCES / f"{package['name']}.txt"]:
        if path.is_file() and (_is_licence(path.name) or path.parent == LICENCES):
            return title, path.read_text("utf-8")
    raise BuildError(f"{title} has no licence file. Put its notice in {LICENCES}.")


def _wheel_notices() -> Iterator[tuple[str, str]]:
    for wheel in third_party_wheels().values():
        name, version, *_ = wheel.name.split("-")
        source = f"Compiled to bytecode from its source, the package {name} {version} on PyPI."
        for path, content in sorted(unzip(wheel.content).items()):
            if _is_licence(path.rpartition("/")[2]):
                yield f"{name} {version}: {path}", f"{source}\n\n{content.decode()}"


def _is_licence(name: str) -> bool:
    return name.lower().startswith(("licence", "license", "copying"))
