import pytest

from tests.browser.other_engines import launching
from tests.browser.other_engines.tab import Tab


@pytest.fixture(scope="module", params=launching.LAUNCHERS)
def driver(request, tmp_path_factory):
    with launching.started(request.param, tmp_path_factory.mktemp(request.param)) as started:
        yield started


@pytest.fixture
def tab(driver):
    """The test fails if, once it has loaded, its page throws or breaks the security policy."""
    tab = Tab(driver)
    yield tab
    tab.leave()
    assert tab.problems == []
