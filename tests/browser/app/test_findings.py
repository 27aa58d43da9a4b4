"""The Answer panel says only what holds of every maximum flow."""

from playwright.sync_api import expect

from pyflow.bridge.solving import MOST_EDGES_WITH_FINDINGS
from tests.browser.app.visitor import unpack
from tests.problems.solving import written
from tests.support.cases import load

HOSPITAL = next(row["network"] for row in load("decisions") if row["name"] == "hospital-first")


def test_ranges_and_the_fair_flow(visitor):
    visitor.open(HOSPITAL | {"unit": "MW"}, 12)
    summary = visitor.show("Answer").get_by_test_id("summary")
    expect(summary).to_contain_text("it falls short by 6 MW, of 18 MW")
    said, ranges = summary.inner_text(), visitor.bars("What arrives")
    assert ranges == [
        ("hospital may go short", "0 to 6 of 6"),
        ("A may go short", "2 to 8 of 8"),
        ("B may go short", "0 to 4 of 4"),
    ]
    visitor.method.select_option("push-relabel")
    visitor.panel.get_by_role("checkbox", name="Draw the flow with fair shares").check()
    expect(visitor.panel).to_contain_text("first limited to its fair share")
    for edge, amount in ((1, "6/9"), (2, "4/9"), (3, "2/9")):
        expect(visitor.amount(edge)).to_have_text(amount)
    assert (summary.inner_text(), visitor.bars("What arrives")) == (said, ranges)
    shared = unpack(visitor.share())
    visitor.open(written("s t 1"), 1)
    visitor.open(shared["network"], 12, share=shared["share"])
    expect(visitor.amount(2)).to_have_text("4/9")


def test_a_large_network_gets_its_findings_after_its_value(visitor):
    idle = [f"s x{n} 1" for n in range(MOST_EDGES_WITH_FINDINGS)]
    visitor.open(written("s a 2", "a t 2", "s t 1", "s t 0", *idle), 3)
    expect(visitor.show("Answer")).to_contain_text("Every minimum cut includes s → t #2")
    assert visitor.bars("Bottleneck") == [("s → t #2", "1")]
    assert visitor.bars("In some minimum cuts") == [("s → a", "2"), ("a → t", "2")]
