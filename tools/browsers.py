"""Finding and installing the three browser engines that the tests run in."""

import os
import platform
import shutil
from collections.abc import Iterable
from contextlib import suppress

from tools import PYTHON, BuildError, run, say

CHROMIUM_SETTING = "PYFLOW_CHROMIUM"
CHROMIUM_NAMES = ("chromium", "google-chrome", "google-chrome-stable", "chromium-browser", "chrome")
FIREFOX_NAMES = ("firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox")
DEBIAN_PACKAGES = {
    "Chromium": ("chromium", "fonts-liberation"),
    "Firefox": ("firefox-esr", "fonts-liberation"),
    "WebKit": ("webkit2gtk-driver", "xvfb", "fonts-liberation"),
}


def find_chromium() -> str | None:
    """The browser to test with, or None for Playwright's own."""
    if chosen := os.environ.get(CHROMIUM_SETTING):
        if found := shutil.which(chosen):
            return found
        raise BuildError(f"{CHROMIUM_SETTING} is {chosen}, which is not a program.")
    return _first_on_path(CHROMIUM_NAMES)


def find_firefox() -> str | None:
    return _first_on_path(FIREFOX_NAMES)


def find_webkit() -> str | None:
    """Its driver, which is of no use without a virtual screen."""
    return shutil.which("Xvfb") and shutil.which("WebKitWebDriver")


def can_have_every_engine() -> bool:
    """Where this holds, an engine that does not run fails the tests. Elsewhere it is skipped."""
    return _is_root() and _is_debian()


def how_to_get(engine: str) -> str:
    return f"On Debian: apt-get install {' '.join(DEBIAN_PACKAGES[engine])}"


def install_from_debian(engines: Iterable[str]) -> None:
    """Install those that are missing, if this machine can."""
    missing = _missing(engines)
    if not (missing and can_have_every_engine()):
        return
    say(f"Installing Debian's packages of {', '.join(missing)}")
    packages = sorted({package for engine in missing for package in DEBIAN_PACKAGES[engine]})
    apt = ("env", "DEBIAN_FRONTEND=noninteractive", "apt-get")
    patience = ("-o", "Acquire::Retries=3", "-o", "DPkg::Lock::Timeout=120")
    # One unreachable source fails the update, yet the others may have the packages.
    with suppress(BuildError):
        run(*apt, "update")
    try:
        run(*apt, "install", *patience, "-y", "--no-install-recommends", *packages)
    except BuildError as error:
        say(str(error))


def make_up_for_missing(engines: Iterable[str]) -> None:
    """Chromium can come from Playwright instead. The others cannot, so say what follows."""
    for engine in _missing(engines):
        if engine == "Chromium":
            say(f"No Chromium is on PATH or in {CHROMIUM_SETTING}. Using Playwright's.")
            libraries = ["--with-deps"] if _is_root() and shutil.which("apt-get") else []
            run(PYTHON, "-m", "playwright", "install", *libraries, "chromium")
        else:
            outcome = "fail" if can_have_every_engine() else "be skipped"
            say(f"{engine} is not installed, so its tests will {outcome}. {how_to_get(engine)}")


def _missing(engines: Iterable[str]) -> list[str]:
    finders = {"Chromium": find_chromium, "Firefox": find_firefox, "WebKit": find_webkit}
    return [engine for engine in engines if not finders[engine]()]


def _first_on_path(names: Iterable[str]) -> str | None:
    return next(filter(None, map(shutil.which, names)), None)


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _is_debian() -> bool:
    """Ubuntu does not count: its packages only lead to snaps, which a container cannot run."""
    with suppress(OSError):
        return platform.freedesktop_os_release()["ID"] == "debian"
    return False
