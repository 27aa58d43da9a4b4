import socket
import subprocess
import sys
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from tools import ROOT, BuildError, cache, serve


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


def test_a_spare_port_is_the_same_each_time_and_is_explained(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(serve, "build_site", lambda folder: folder)
    monkeypatch.setattr(serve.SiteServer, "serve_forever", lambda _: None)
    monkeypatch.setattr(sys, "argv", ["serve", str(tmp_path), "--no-open"])

    def output():
        serve.main()
        return capsys.readouterr().out

    with socket.create_server((serve.HOST, 0)) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(serve, "USUAL_PORT", port)
        said = output()
        assert f"those saved at {port} will not show here" in said
        assert output() == said
    assert "saved" not in output()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a second loopback address")
@pytest.mark.parametrize("system", ["win32", "darwin"])
def test_no_port_is_shared_where_the_system_would_allow_it(system, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "platform", system)
    with serve.listen(tmp_path, 0) as server:
        reuses = server.socket.getsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR)
        assert bool(reuses) == (system != "win32")
    # Linux lets 127.0.0.1 be bound beside this one, as those systems do beside a wildcard.
    with socket.create_server(("127.0.0.2", 0)) as taken, pytest.raises(BuildError):
        serve.listen(tmp_path, taken.getsockname()[1])


def test_a_date_never_stands_for_a_file(tmp_path):
    (tmp_path / "index.html").write_text("Ours")
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with serve.listen(tmp_path, 0) as server, ThreadPoolExecutor() as pool:
        pool.submit(server.handle_request)
        later = {"If-Modified-Since": "Fri, 01 Jan 2100 00:00:00 GMT"}
        request = urllib.request.Request(f"http://{serve.HOST}:{server.server_port}/", None, later)
        with direct.open(request) as response:
            assert (response.read(), response.headers["Last-Modified"]) == (b"Ours", None)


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
