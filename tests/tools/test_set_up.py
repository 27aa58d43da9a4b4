import os
import platform
import socket
import subprocess
import sys
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from tools import ROOT, BuildError, cache, environment, serve


def test_the_default_command_builds_and_serves_on_loopback(tmp_path):
    command = [sys.executable, ROOT / "build.py", "--no-open", "--port", "0", "site"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            line = next(line for line in server.stdout if line.startswith("pyflow is at"))
            address = line.split()[3]
            assert address.startswith("http://127.0.0.1:")
            wasm = next(tmp_path.rglob("*.wasm")).relative_to(tmp_path / "site").as_posix()
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with direct.open(address + wasm) as response:
                assert response.headers["Content-Type"] == "application/wasm"
        finally:
            server.terminate()


def test_a_busy_port_is_avoided_unless_it_was_asked_for(tmp_path, monkeypatch):
    with socket.create_server((serve.HOST, 0)) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(serve, "USUAL_PORT", port)
        with serve.listen(tmp_path, None) as server:
            assert server.server_port != port
        with pytest.raises(BuildError, match=f"Cannot listen on port {port}"):
            serve.listen(tmp_path, port)


def test_a_wrong_browser_setting_is_named(monkeypatch):
    monkeypatch.setenv("PYFLOW_CHROMIUM", "no-such-browser")
    with pytest.raises(BuildError, match="PYFLOW_CHROMIUM is no-such-browser"):
        environment.find_chromium()


@pytest.mark.parametrize(
    ("root", "system", "apt_works", "installers"),
    [
        (True, "debian", True, ["apt-get"]),
        (True, "debian", False, ["apt-get", "playwright"]),
        (True, "ubuntu", True, ["playwright"]),
        (False, "debian", True, ["playwright"]),
    ],
)
def test_a_missing_browser_is_installed_and_announced(
    root, system, apt_works, installers, monkeypatch, capsys
):
    used = []

    def pretend(*command):
        if "install" in command:
            used.append(command[2])
        if "apt-get" in command and not apt_works:
            raise BuildError("No such package.")

    monkeypatch.setattr(environment, "run", pretend)
    monkeypatch.setattr(environment, "find_chromium", lambda: None)
    monkeypatch.setattr(os, "geteuid", lambda: 0 if root else 1000, raising=False)
    monkeypatch.setattr(platform, "freedesktop_os_release", lambda: {"ID": system})
    environment.install_chromium()
    assert used == installers
    assert capsys.readouterr().out.count("No Chromium is on PATH") == len(installers)


def test_parallel_builds_of_one_product_agree(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "CACHE", tmp_path)
    both_building = Barrier(2)

    def build(content):
        return cache.cached_bytes("part", ["same"], lambda: (both_building.wait(60), content)[1])

    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(build, [b"one", b"two"])
    assert first == second
    assert len(list(tmp_path.iterdir())) == 1


def test_a_failed_step_leaves_nothing_in_the_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "CACHE", tmp_path)

    def fail(folder):
        (folder / "half").write_text("")
        raise BuildError("No.")

    with pytest.raises(BuildError):
        cache.cached("part", ["input"], fail)
    assert list(tmp_path.iterdir()) == []
