"""Pairs of failures, ranked by what they leave."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, TypedDict

from pyflow.base.exact import QuantityText
from pyflow.base.words import counted
from pyflow.network import Network
from pyflow.solution_json import optional_text
from pyflow.whatif.jobs import Progress
from pyflow.whatif.live.reoptimisers import Value, afresh_note, reoptimiser_for
from pyflow.whatif.losses import Outage
from pyflow.whatif.pairs import Pair, failing_pairs, is_hidden
from pyflow.whatif.reports.columns import Column, quantity_column, text_column
from pyflow.whatif.reports.figures import cost_phrase, flow_phrase, loss_between, signed_text
from pyflow.whatif.reports.outages import (
    LOSS_COLUMNS,
    WHO,
    Loss,
    Outages,
    consequence,
    flat,
    loss_columns,
)
from pyflow.whatif.reports.report import Report, Table

if TYPE_CHECKING:
    from concurrent.futures import Executor


class _Edges(TypedDict):
    # Their positions, the lower first. `first` and `second` are the same two.
    edges: list[int]
    first: int
    second: int
    name: str
    # What each loses by failing alone.
    first_loss: QuantityText
    second_loss: QuantityText
    # Whether together they lose more than those two added.
    hidden: bool
    # Whether another pair, listed or not, leaves as little.
    tied: bool


class PairRow(_Edges, Loss):
    pass


class PairsFacts(TypedDict):
    value: QuantityText | None
    top: int | None
    hidden: bool
    pairs: list[PairRow]
    # Whether `top` leaves pairs out, and whether one of those is as bad as the last row.
    more: bool
    tied_at_cut_off: bool


def pairs_report(
    network: Network,
    *,
    top: int | None,
    hidden: bool,
    executor: "Executor | None",
    progress: Progress | None,
) -> Report[PairsFacts]:
    """The worst pairs of edges, or with `hidden` those that lose more than their losses added."""
    reoptimiser = reoptimiser_for(network)
    intact = reoptimiser.value
    pairs, beyond = failing_pairs(reoptimiser, top, hidden, executor, progress)
    outages = Outages(reoptimiser, [Outage(pair.edges, (), pair.value) for pair in pairs], progress)
    rows = [
        PairRow(**_edges(network, intact, pair), **loss)
        for pair, loss in zip(pairs, outages.losses, strict=True)
    ]
    facts: PairsFacts = {
        "value": optional_text(intact),
        "top": top,
        "hidden": hidden,
        "pairs": rows,
        "more": beyond is not None,
        "tied_at_cut_off": beyond is not None and (beyond.value or 0) == (pairs[-1].value or 0),
    }
    table = Table(
        "Hidden pairs of failures" if hidden else "Pairs of failures",
        [*list(_Edges.__annotations__)[1:], *LOSS_COLUMNS],
        [
            Column("#", lambda row: f"{row['first']}, {row['second']}"),
            text_column("name", "edges"),
            *loss_columns(network),
            quantity_column("first_loss", None, "first alone"),
            quantity_column("second_loss", None, "second alone"),
            WHO,
        ],
        flat(rows),
    )
    return Report(
        f"With nothing failed, the maximum flow is {flow_phrase(network, intact)}.",
        [*_sentences(network, intact, pairs, facts), *outages.caveats()],
        afresh_note(network),
        facts,
        {"pairs": table},
        checked=outages.checked("the losses alone", "who loses", "that no pair is missing"),
    )


def _edges(network: Network, intact: Value, pair: Pair) -> _Edges:
    first_loss, second_loss = (signed_text(loss_between(intact, value)) for value in pair.alone)
    return {
        "edges": list(pair.edges),
        "first": pair.edges[0],
        "second": pair.edges[1],
        "name": " and ".join(map(network.edge_name, pair.edges)),
        "first_loss": first_loss,
        "second_loss": second_loss,
        "hidden": is_hidden(intact, pair.alone, pair.value),
        "tied": pair.tied,
    }


def _sentences(
    network: Network, intact: Value, pairs: list[Pair], facts: PairsFacts
) -> Iterator[str]:
    many, s = counted(len(pairs), "pair"), "s" * (len(pairs) < 2)
    test = (
        f"lose{s} more together than {'its' if s else 'their'} two losses added"
        if facts["hidden"]
        else f"leave{s} less than either edge alone"
    )
    if not pairs:
        yield f"No pair of edges {test}."
        return
    if facts["more"]:
        yield f"More than {many} of edges {test}; the worst {'is' if s else 'are'} listed."
    else:
        yield f"{many} of edges {test}."
    unseen = sum(pair.alone == (intact, intact) for pair in pairs)
    if unseen:
        which = "those listed" if facts["more"] else "them"
        among = "In that pair" if s else f"In {unseen:,} of {which}"
        yield f"{among}, neither edge loses anything by failing alone."
    worst = facts["pairs"][0]
    cost = cost_phrase(network, intact, pairs[0].value) + consequence(worst)
    if not worst["tied"]:
        yield f"The worst, {worst['name']}, {cost}"
    else:
        tied = sum((pair.value or 0) == (pairs[0].value or 0) for pair in pairs)
        is_open = tied == len(pairs) and facts["tied_at_cut_off"]
        count = f"At least {tied + 1:,}" if is_open else f"{tied:,}"
        yield f"{count} pairs tie for the worst. One of them, {worst['name']}, {cost}"
    if facts["tied_at_cut_off"]:
        yield "The list ends within a tie: at least one pair left out is as bad as the last."
