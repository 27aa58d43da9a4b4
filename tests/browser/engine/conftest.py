import pytest

from tests.browser.support import Host, wait_for_offline


@pytest.fixture
def host(site):
    """A server of the test's own, to break or stop."""
    with Host(site) as served:
        yield served


@pytest.fixture
def visited(new_page, host):
    """The page after a first visit."""
    page = new_page(service_workers="allow")
    page.goto(host.url)
    wait_for_offline(page)
    return page
