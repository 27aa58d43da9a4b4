"""Which engines the test command installs, and what becomes of one that it cannot have."""

import os
import platform

import pytest

from tests.browser.other_engines import launching
from tools import BuildError, browsers

ENGINES = ("Chromium", "Firefox", "WebKit")
PROGRAMS = {
    "chromium": "chromium",
    "firefox-esr": "firefox-esr",
    "webkit2gtk-driver": "WebKitWebDriver",
    "xvfb": "Xvfb",
}


@pytest.fixture
def machine(tmp_path, monkeypatch):
    """Makes this a machine with no browser. Gives the installers that then get called."""

    def become(system, *, root, apt_works=True):
        used = []

        def pretend(*command):
            if "install" in command:
                used.append(command[2])
            if "apt-get" in command and not apt_works:
                raise BuildError("No such package.")
            for package in PROGRAMS.keys() & command if "apt-get" in command else ():
                (tmp_path / PROGRAMS[package]).write_text("#!/bin/sh\necho Broken.\n")
                (tmp_path / PROGRAMS[package]).chmod(0o755)

        monkeypatch.setattr(browsers, "run", pretend)
        monkeypatch.setattr(browsers, "FIREFOX_NAMES", ["firefox-esr"])
        monkeypatch.setenv("PATH", str(tmp_path))
        monkeypatch.delenv(browsers.CHROMIUM_SETTING, raising=False)
        monkeypatch.setattr(os, "geteuid", lambda: 0 if root else 1000, raising=False)
        monkeypatch.setattr(platform, "freedesktop_os_release", lambda: {"ID": system})
        browsers.install_from_debian(ENGINES)
        browsers.make_up_for_missing(ENGINES)
        return used

    return become


def outcome_of_starting(engine, folder):
    endings = (pytest.fail.Exception, pytest.skip.Exception)
    with pytest.raises(endings) as ending, launching.started(engine, folder):
        pass
    return ending.type, ending.value.msg


def test_a_wrong_browser_setting_is_named(monkeypatch):
    monkeypatch.setenv("PYFLOW_CHROMIUM", "no-such-browser")
    with pytest.raises(BuildError, match="PYFLOW_CHROMIUM is no-such-browser"):
        browsers.find_chromium()


@pytest.mark.skipif(os.name != "posix", reason="its stand-ins for browsers are shell scripts")
@pytest.mark.parametrize("engine", ["Firefox", "WebKit"])
def test_root_on_debian_installs_all_once_and_fails_if_one_does_not_run(engine, machine, tmp_path):
    assert machine("debian", root=True) == ["apt-get"]
    assert machine("debian", root=True) == []
    ending, reason = outcome_of_starting(engine, tmp_path)
    assert ending is pytest.fail.Exception
    assert "did not start. Broken." in reason


@pytest.mark.parametrize("engine", ["Firefox", "WebKit"])
@pytest.mark.parametrize(
    ("system", "root", "installers", "outcome", "ending"),
    [
        ("debian", True, ["apt-get", "playwright"], "fail", pytest.fail.Exception),
        ("debian", False, ["playwright"], "be skipped", pytest.skip.Exception),
        ("ubuntu", True, ["playwright"], "be skipped", pytest.skip.Exception),
    ],
)
def test_an_engine_that_cannot_be_had_is_named(
    engine, system, root, installers, outcome, ending, machine, tmp_path, capsys
):
    assert machine(system, root=root, apt_works=False) == installers
    assert f"{engine} is not installed, so its tests will {outcome}." in capsys.readouterr().out
    ended, reason = outcome_of_starting(engine, tmp_path)
    assert ended is ending
    assert reason.startswith(f"{engine} cannot be tested here: it is not installed.")
