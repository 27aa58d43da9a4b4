"""Stop ends a solve that is really under way in Python."""

import json
from fractions import Fraction

from playwright.sync_api import expect

from tests.browser.support import open_file
from tests.problems.documents import large


def test_stop_ends_a_solve_that_would_take_minutes(visitor):
    page = visitor.page
    slow = large("grid", "gain", lambda rng: Fraction(rng.randint(70, 110), 100), 15_000)
    open_file(page, "slow.json", json.dumps(slow).encode())
    expect(visitor.value).to_contain_text("Solving", timeout=60_000)
    stop = page.get_by_test_id("stop")
    expect(stop).to_be_visible()
    [worker] = page.workers
    with worker.expect_event("close"):
        stop.click()
    expect(visitor.value).to_have_text("Not solved")

    open_file(page, "quick.csv", b"from,to,capacity\ns,t,7")
    visitor.sees(7)
