"""The built site on loopback and one shared Chromium.

A test fails if its page throws, breaks the content security policy or asks for another origin.
"""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.support import TIMEOUT_MS, Host, chromium, wait_for_value
from tools.serve import HOST
from tools.site import build_site

expect.set_options(timeout=TIMEOUT_MS / 2)


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The folder of a fresh build."""
    return build_site(tmp_path_factory.mktemp("site"))


@pytest.fixture(scope="session")
def site_url(site):
    with Host(site) as host:
        yield host.url


@pytest.fixture(scope="session")
def browser():
    # Most pages close before optimising their WebAssembly has paid, and it takes a core to do.
    with chromium("--js-flags=--wasm-tiering-budget=1000000000") as launched:
        yield launched


class Profiles:
    """Opens pages, each in a new browser profile, and notes what they must not do."""

    def __init__(self, browser):
        self._browser = browser
        self._contexts = []
        self.problems = []

    def new_page(self, **options):
        """Takes Playwright's context options. `service_workers="allow"` turns offline use on."""
        defaults = {"viewport": {"width": 1280, "height": 800}, "service_workers": "block"}
        context = self._browser.new_context(**defaults | options)
        self._contexts.append(context)
        context.set_default_timeout(TIMEOUT_MS)
        context.on("weberror", lambda thrown: self.problems.append(thrown.error.stack))
        context.on("request", self._check_request)
        context.on("console", self._check_console)
        return context.new_page()

    def _check_request(self, request):
        address = urlsplit(request.url)
        if address.scheme in ("data", "blob", "file"):
            return
        origin = urlsplit(request.headers.get("origin") or request.url)
        if address.hostname != HOST or origin.netloc != address.netloc:
            self.problems.append(f"a request to another origin: {request.url}")

    def _check_console(self, message):
        if "Content Security Policy" in message.text:
            self.problems.append(message.text)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for context in self._contexts:
            context.close()
        assert self.problems == []


@pytest.fixture
def new_page(browser):
    with Profiles(browser) as profiles:
        yield profiles.new_page


@pytest.fixture(scope="module")
def new_module_page(browser):
    """`new_page` for a page that a module's tests share, so that Python starts only once."""
    with Profiles(browser) as profiles:
        yield profiles.new_page


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def app(page, site_url):
    """The app in a new profile, with its first example solved."""
    page.goto(site_url)
    wait_for_value(page)
    return page
