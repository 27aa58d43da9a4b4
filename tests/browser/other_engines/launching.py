"""Starts Firefox or WebKit under Selenium, with all that it stores kept in one folder."""

import json
import os
import subprocess
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import psutil
import pytest
from selenium.common import WebDriverException
from selenium.webdriver import Remote, WebKitGTKOptions
from selenium.webdriver.common.options import ArgOptions
from selenium.webdriver.common.proxy import Proxy, ProxyType
from selenium.webdriver.common.utils import free_port, is_connectable
from selenium.webdriver.remote.client_config import ClientConfig
from selenium.webdriver.remote.file_detector import UselessFileDetector
from selenium.webdriver.remote.remote_connection import RemoteConnection

from tests.browser.other_engines.marionette import Marionette
from tests.browser.support import TIMEOUT_MS
from tools.browsers import can_have_every_engine, find_firefox, find_webkit, how_to_get
from tools.serve import HOST

PATIENCE = TIMEOUT_MS / 1000
POLL_SECONDS = 0.05
FIREFOX_PREFERENCES = {
    "marionette.port": 0,  # Any that is free, which it then writes into the profile.
    # With no names and no proxy, it cannot call home.
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    # Pages close before optimising their WebAssembly has paid, and it takes a core to do.
    "javascript.options.wasm_optimizingjit": False,
}
WEBKIT_SETTINGS = {
    "GDK_BACKEND": "x11",
    "GIO_USE_PROXY_RESOLVER": "dummy",
    "GSETTINGS_BACKEND": "memory",
    "NO_AT_BRIDGE": "1",
    "WEBKIT_DISABLE_COMPOSITING_MODE": "1",  # A virtual screen has no graphics card.
    "JSC_useOMGJIT": "0",  # As for Firefox's WebAssembly.
}


class CannotStartError(Exception):
    """The engine is not installed, or it ended or hung before it took a command."""


@contextmanager
def _firefox(home):
    program = _installed(find_firefox())
    profile = home / "profile"
    profile.mkdir()
    lines = [f'user_pref("{k}", {json.dumps(v)});' for k, v in FIREFOX_PREFERENCES.items()]
    (profile / "user.js").write_text("\n".join(lines))
    command = [program, "--headless", "--marionette", "--no-remote", "--profile", profile]
    with _running(command, home) as wait_for:
        port = wait_for(lambda: _number_in(profile / "MarionetteActivePort"))
        with Remote(Marionette((HOST, port), 2 * PATIENCE), options=ArgOptions()) as driver:
            yield driver


@contextmanager
def _webkit(home):
    program = _installed(find_webkit())
    with ExitStack() as stack:
        # Xvfb picks a free display, and writes its number once it is ready.
        number = stack.enter_context((home / "display").open("w")).fileno()
        screen = ["Xvfb", "-displayfd", str(number), "-screen", "0", "1400x1000x24"]
        wait_for = stack.enter_context(_running(screen, home, pass_fds=[number]))
        display = wait_for(lambda: (home / "display").read_text().strip())

        port = free_port()
        settings = WEBKIT_SETTINGS | {"DISPLAY": f":{display}"}
        wait_for = stack.enter_context(_running([program, f"--port={port}"], home, settings))
        wait_for(lambda: is_connectable(port, HOST))
        address = f"http://{HOST}:{port}"
        direct = Proxy({"proxyType": ProxyType.DIRECT})
        client = ClientConfig(address, proxy=direct, timeout=2 * PATIENCE)
        connection = RemoteConnection(client_config=client)
        yield stack.enter_context(Remote(connection, options=WebKitGTKOptions()))


LAUNCHERS = {"Firefox": _firefox, "WebKit": _webkit}


@contextmanager
def started(engine, home):
    """The engine's driver. Without one the test fails, or is skipped on a user's own machine."""
    with ExitStack() as stack:
        try:
            driver = stack.enter_context(LAUNCHERS[engine](home))
        except (CannotStartError, OSError, WebDriverException) as error:
            give_up = pytest.fail if can_have_every_engine() else pytest.skip
            give_up(f"{engine} cannot be tested here: {error} {how_to_get(engine)}")
        driver.file_detector = UselessFileDetector()  # The browser sees our disk: upload nothing.
        driver.set_window_size(1280, 900)
        yield driver


def _installed(program):
    if not program:
        raise CannotStartError("it is not installed.")
    return program


def _number_in(path):
    with suppress(OSError, ValueError):
        return int(path.read_text())
    return None


@contextmanager
def _running(command, home, settings=None, **options):
    """Run a program, and give a function that waits for a sign that it has started."""
    log = home / f"{Path(command[0]).name}.log"
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    with log.open("w") as output:
        process = subprocess.Popen(
            command,
            env=inherited | {"HOME": str(home)} | (settings or {}),
            stdout=output,
            stderr=output,
            **options,
        )

    def wait_for(sign):
        deadline = time.monotonic() + PATIENCE
        while not (found := sign()):
            if process.poll() is not None or time.monotonic() > deadline:
                raise CannotStartError(f"{command[0]} did not start. {log.read_text()}")
            time.sleep(POLL_SECONDS)
        return found

    try:
        yield wait_for
    finally:
        _end(process)


def _end(process):
    """End a program, and those that it started."""
    family = []
    if process.poll() is None:
        parent = psutil.Process(process.pid)
        family = [parent, *parent.children(recursive=True)]
    for member in family:
        with suppress(psutil.NoSuchProcess):
            member.terminate()
    with suppress(subprocess.TimeoutExpired):
        process.wait(5)
    for member in family:
        with suppress(psutil.NoSuchProcess):
            member.kill()
    process.wait()
