"""Each kind of problem on the whole page: solved, put into words, and stepped through."""

import pytest
from playwright.sync_api import expect

from pyflow.base.exact import to_text
from pyflow.examples import gallery
from pyflow.explain.summary import summary
from pyflow.problems.maxima import findings
from tests.browser.app.visitor import Visitor
from tests.browser.support import expect_accessible
from tests.problems.solving import plant, solved, written
from tests.support.traces import beats

EXAMPLES = {example["name"]: example for example in gallery()}
KINDS = [name for name, example in EXAMPLES.items() if example["group"] == "problems"]


@pytest.fixture(scope="module")
def visitor(new_module_page, site_url):
    return Visitor(new_module_page(reduced_motion="reduce"), site_url)


def opened(visitor, name):
    """Open an example in the page, and solve it here too."""
    document, method = EXAMPLES[name]["network"], EXAMPLES[name]["method"]
    network, solution = solved(document, method, trace=True)
    visitor.open(document, method=method)
    expect(visitor.show("Answer").get_by_test_id("summary")).to_have_text(
        " ".join(summary(network, solution, solution.flows and findings(network, solution)))
    )
    return solution


def go_to(visitor, solution, wanted):
    number, step = next((n, s) for n, s in enumerate(solution.trace.steps, 1) if wanted(s))
    visitor.page.get_by_role("slider", name="Step").fill(str(number))
    expect(visitor.sentence).to_have_text(step.text)
    return step


@pytest.mark.parametrize("name", KINDS)
def test_each_kind_is_solved_and_stepped_through(visitor, name):
    solution = opened(visitor, name)
    if solution.value is None:
        expect(visitor.value).to_have_text("No flow fits")
    else:
        visitor.sees(to_text(solution.value))
    forward = visitor.page.get_by_test_id("step-next")
    for _, sentence in beats(solution.to_json()["trace"]):
        forward.press("Enter")
        expect(visitor.sentence).to_have_text(sentence)
    for edge, flow in enumerate(solution.flows or ()):
        expect(visitor.amount(edge)).to_contain_text(to_text(abs(flow)))


def test_prices_stand_on_the_nodes(visitor):
    solution = opened(visitor, "losses")
    assert ("West", "0.9") in visitor.bars("Node prices")
    go_to(visitor, solution, lambda step: step.phase == "prices")
    expect(visitor.graph).to_contain_text("price 0.855")
    expect(visitor.show("Steps")).to_contain_text("Gain simplex")


def test_the_separator_shows_its_parts_its_pivots_and_its_added_row(visitor):
    solution = opened(visitor, "pitfall-separator")
    assert visitor.bars("Commodities") == [("oil", "10"), ("water", "10")]
    working = visitor.show("Steps").get_by_test_id("step-working")

    go_to(visitor, solution, lambda step: step.phase == "sub-networks")
    expect(visitor.node("tank")).to_be_hidden()
    go_to(visitor, solution, lambda step: step.text.startswith("The network of oil"))
    expect(visitor.node("tank")).to_be_visible()
    expect(visitor.node("A")).to_be_hidden()

    go_to(visitor, solution, lambda step: step.phase == "programme")
    expect(working).to_contain_text("0.1 × A + 0.2 × B + 0.9 × C ≤ 99")
    go_to(visitor, solution, lambda step: step.phase == "simplex")
    expect(working.locator("mark")).to_contain_text("1")
    expect_accessible(visitor.page, within=".side-panel")

    visitor.button("Go to where the paper is corrected").click()
    visitor.button("Next step").click()
    expect(visitor.sentence).to_contain_text("A and B share a bottleneck that passes 10")
    expect(working.locator("tbody tr").last).to_contain_text("A + B")


def test_the_separator_reports_its_loops(visitor):
    visitor.open(plant("w a 4", "a b 9", "b a 5", "b U 4", "U tank 9", "U drain 9"), 4)
    visitor.show("Answer")
    assert [amount for _, amount in visitor.bars("Loops removed")] == ["5"]


def test_gains_combine_with_a_minimum_and_prices_prove_it(visitor):
    # The minimum sends 4 of the 10 by the way that loses half.
    visitor.open(written("s a 10", "a t 10", "a b 10 min=4 gain=0.5", "b t 10"), 8)
    visitor.show("Answer")
    assert ("a", "1") in visitor.bars("Node prices")


def test_an_unlimited_cycle_is_an_answer(visitor):
    visitor.open(written("s t 1", "a b inf gain=2", "b a inf", "b t inf"))
    expect(visitor.value).to_have_text("Unbounded")
    expect(visitor.show("Answer")).to_contain_text("the cycle b → a → b multiplies it")


def test_a_commodity_with_no_outlet_is_named(visitor):
    visitor.open(plant("w U 9", "U tank 9"))
    expect(visitor.error).to_contain_text('"water" has no outlet')
