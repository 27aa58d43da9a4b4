import pytest

from tests.browser.support import Host


@pytest.fixture
def host(site):
    """A server of the test's own, to break or stop."""
    with Host(site) as served:
        yield served
