"""A checkout may have any name, and hold what systems and editors leave in it."""

import json
import shutil
import sys

from pyflow.examples import gallery
from tools import ROOT, run, runtime
from tools.archives import unzip
from tools.bytecode import PYODIDE, RUNNER, standard_library
from tools.environment import program

STRAYS = (
    ".DS_Store", "._a.json", "._a.py", ".a.py.swp", "Thumbs.db", "desktop.ini", "a.json~",
    "a.json.bak", "a.py.orig", "#a.json#", "~$a.json",
)  # fmt: skip


def test_pyodide_runs_from_a_folder_of_any_name(tmp_path):
    checkout = tmp_path / "pyflow (1) [é] #2 100%41"
    shutil.copytree(PYODIDE, checkout / "node_modules" / "pyodide")
    shutil.copy(ROOT / "package.json", checkout)
    runner = shutil.copy(RUNNER, checkout)
    library = shutil.copy(standard_library().archive, checkout)
    (checkout / "try.py").write_text("open('sum', 'w').write(str(2 + 3))")
    run(program("node"), runner, checkout / "try.py", checkout, library)
    assert (checkout / "sum").read_text() == "5"


def test_stray_files_reach_neither_the_wheel_nor_the_gallery(tmp_path, monkeypatch):
    clean = unzip(runtime.project_wheel().content)
    package = tmp_path / "pyflow"
    shutil.copytree(ROOT / "pyflow", package, ignore=shutil.ignore_patterns("__pycache__", ".*"))
    for name in ("LICENSE", "README.md", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    for folder in [package, *filter(lambda path: path.is_dir(), package.rglob("*"))]:
        for name in STRAYS:
            (folder / name).write_bytes(b"\0\5\26\7\xff")

    monkeypatch.setattr(runtime, "ROOT", tmp_path)
    assert unzip(runtime.project_wheel().content) == clean
    script = (
        "import json, sys; sys.path.insert(0, sys.argv[1]); "
        "from pyflow.examples import gallery; print(json.dumps(gallery()))"
    )
    assert json.loads(run(sys.executable, "-c", script, tmp_path)) == gallery()
