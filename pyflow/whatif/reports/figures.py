"""Losses, shares and values, as the reports compute and word them."""

import math
from fractions import Fraction

from pyflow.base.exact import UNLIMITED, Capacity, simplify, to_text
from pyflow.explain.verdicts import measured
from pyflow.network import Network
from pyflow.whatif.live.reoptimisers import Value


def loss_between(before: Value, after: Value) -> Capacity:
    """How much less is delivered. Where lower bounds cannot be met, nothing is."""
    old, new = before or 0, after or 0
    if isinstance(old, float) or isinstance(new, float):
        return 0 if old == new else UNLIMITED if old > new else -UNLIMITED
    return simplify(old - new)


def signed_text(amount: Capacity) -> str:
    """The exact text of an amount that may be unlimited in either direction."""
    return "-inf" if amount == -UNLIMITED else to_text(amount)


def share_of(part: Capacity, whole: Value) -> float | None:
    """`part` as a share of `whole`, if that is a number of ordinary size."""
    if not whole or isinstance(whole, float) or isinstance(part, float):
        return None
    share = Fraction(part, whole)
    return float(share) if abs(share) < 10**100 else None


def percent(share: float, margin: float | None = None) -> str:
    """A share with three figures, or with as many decimals as its margin of error leaves."""
    size = abs(share) / 100 if margin is None else margin
    decimals = min(max(-math.floor(math.log10(100 * size)), 0), 7) if size else 0
    text = f"{100 * share:.{decimals}f}"
    return f"{text.rstrip('0').rstrip('.') if decimals and margin is None else text}%"


def flow_phrase(network: Network, value: Value) -> str:
    """A value, to follow "the maximum flow is"."""
    if value is None:
        return "undefined, since no flow meets the minimums"
    return "unbounded" if value == UNLIMITED else measured(network, value)


def mixture_caveat(network: Network) -> list[str]:
    """With mixtures, a sentence that says which flow the figures are."""
    wanted = network.maximize
    return [f"Each figure is the total flow when the most {wanted} arrives."] if wanted else []


def node_title(network: Network, number: int) -> str:
    """A node's name in a list that has edges too."""
    return f"node {network.node_name(number)}"


def cost_phrase(network: Network, intact: Value, value: Value) -> str:
    """What a failure does to the maximum flow, to follow its name."""
    if value is None:
        return "leaves no flow that meets the minimums"
    if isinstance(loss := loss_between(intact, value), float):
        return f"leaves {flow_phrase(network, value)}"
    return f"costs {with_share(network, loss, intact)}"


def with_share(network: Network, amount: Capacity, whole: Value) -> str:
    """An amount and its share of `whole`, for a sentence."""
    share = share_of(amount, whole)
    return measured(network, amount) + ("" if share is None else f" ({percent(share)})")
