"""The trace of pricing the outlets, which takes over where the sources are many."""

from collections.abc import Mapping

from pyflow.base import words
from pyflow.base.exact import Quantity
from pyflow.base.words import figure
from pyflow.problems.separator.narration import Narration
from pyflow.problems.separator.pricing import Pricing
from pyflow.solution import Solution
from pyflow.trace import Reason, Step

PSEUDOCODE = (
    "for many sources, put a price on each commodity's outlet instead",
    "while serving the worthiest sources first beats the blend at those prices:",
    "    add that plan, blend the plans to fit the outlets, and price those again",
    "route the blend's rates to the separator",
    "route each commodity on, and join the parts",
)


class PricingNarration:
    """Goes on from where the narration of the programme has got to."""

    def __init__(self, narration: Narration, pricing: Pricing) -> None:
        self.narration, self.pricing = narration, pricing
        narration.begin(PSEUDOCODE)
        text = "Price the outlets, since a row for every source and group would take too long here."
        step = Step("prices", text, line=0, reset=True, note="extension")
        narration.show(step, narration.recorder.trace.initial)

    def __bool__(self) -> bool:
        return bool(self.narration)

    def tell_plan(self, held: Quantity) -> None:
        """Record a new plan, with the blend and the prices that follow from it."""
        commodity, pricing = self.narration.commodity, self.pricing
        text = f"Add a plan: the best blend now holds {figure(held)} of {commodity}."
        why = "At the last prices, serving the worthiest sources first beats the blend so far."
        step = Step("prices", text, line=2, reason=Reason(why))
        pairs = zip(pricing.outlets, pricing.prices(), strict=True)
        if prices := [f"{figure(price)} for {outlet.name}" for outlet, price in pairs]:
            step.detail = [f"The outlets' prices become {words.listed(prices)}."]
        self.narration.recorder.add(step)

    def tell_blend(self, rates: Mapping[int, Quantity], routed: Solution) -> None:
        """Record the flow of the optimal blend."""
        text = f"No plan beats the blend, so route its rates: all {figure(routed.value or 0)} fits."
        why = "Each plan fits the pipes, so any blend of them does."
        step = Step("route", text, line=3, reason=Reason(why))
        step.labels = self.narration.new_rates(list(rates.values()))
        step.legend = {"labels": "the blend's rate"}
        self.narration.show(step, routed.flows or ())
