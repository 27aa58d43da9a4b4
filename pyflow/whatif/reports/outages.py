"""What the reports on failures share: who loses by each outage, and which rows are checked."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypedDict

from pyflow.base.exact import QuantityText
from pyflow.base.words import counted, listed
from pyflow.explain.verdicts import default_caveat, nodes_listed
from pyflow.network import Network, NodeId
from pyflow.solution_json import optional_text
from pyflow.whatif.jobs import Progress
from pyflow.whatif.live.reoptimisers import Reoptimiser
from pyflow.whatif.losses import Cause, Harm, Inquiry, Outage
from pyflow.whatif.reports.columns import Column, Row, quantity_column, share_column
from pyflow.whatif.reports.figures import loss_between, mixture_caveat, share_of, signed_text

# As many as a table shows unasked.
_MOST_CHECKED = 40
# Each row takes a pass over the network, so the rows times the edges are held to these. The first
# is for a check, or anything else that costs about a solve, and the second for a few searches.
_SLOW_WORK, _QUICK_WORK = 200_000, 2_000_000

_REASONS: dict[Cause, str] = {"overload": "overload", "supply": "lack of supply"}


class Loss(TypedDict):
    # `None` where no flow meets the minimums.
    value: QuantityText | None
    # Negative where a failure lifts a minimum and so lets more through.
    loss: QuantityText
    share: float | None
    # The sinks that no route reaches any more, and the others that can lose. `who` words these.
    causes: list[Cause]
    cut_off: list[NodeId]
    short: list[NodeId]
    who: str
    # Whether the checker has proved `value`.
    checked: bool
    # Whether the capacity of an edge that fails is only a default.
    default: bool


LOSS_COLUMNS = tuple(Loss.__annotations__)
WHO = Column("who loses", lambda row: str(row["who"]), numeric=False)


class Outages:
    """Checks and explains a ranked list of outages, from the top and as far as that is quick.

    Attributes:
        losses: The cells for each outage.
    """

    def __init__(
        self, reoptimiser: Reoptimiser, ranked: Sequence[Outage], progress: Progress | None = None
    ) -> None:
        self._network = network = reoptimiser.state.base
        self._inquiry = inquiry = Inquiry(reoptimiser)
        self._ranked, edges = ranked, max(len(network.capacities), 1)
        self._checked = min(len(ranked), _MOST_CHECKED, max(_SLOW_WORK // edges, 1))
        work = _SLOW_WORK if inquiry.is_slow else _QUICK_WORK
        self._explained = len(ranked) if inquiry.is_simple else max(work // edges, 1)
        inquiry.check(Outage((), (), inquiry.intact))
        self.losses: list[Loss] = []
        for place, outage in enumerate(ranked):
            if progress and place < self._explained:
                progress(place, min(len(ranked), self._explained))
            if place < self._checked:
                inquiry.check(outage)
            harm = inquiry.harm(outage) if place < self._explained else Harm()
            self.losses.append(self.loss(outage, harm, checked=place < self._checked))

    def loss(self, outage: Outage, harm: Harm | None = None, *, checked: bool = False) -> Loss:
        """The cells for one outage."""
        network, intact, harm = self._network, self._inquiry.intact, harm or Harm()
        loss = loss_between(intact, outage.value)
        return {
            "value": optional_text(outage.value),
            "loss": signed_text(loss),
            "share": share_of(loss, intact),
            "causes": list(harm.causes),
            "cut_off": [network.ids[sink] for sink in harm.cut_off],
            "short": [network.ids[sink] for sink in harm.short],
            "who": "; ".join(_who(network, harm)),
            "checked": checked,
            "default": any(edge in network.defaulted for edge in outage.edges),
        }

    def caveats(self) -> Iterator[str]:
        """What the rows rest on, and what they leave out."""
        network = self._network
        # Any default can bear on the result: it may be a detour's, and be too generous.
        failing = (edge for outage in self._ranked for edge in outage.edges)
        yield from default_caveat(network, dict.fromkeys([*failing, *sorted(network.defaulted)]))
        if self._ranked and not self._inquiry.has_cuts:
            kind = "gains" if network.edge_fields.gain else "a separator"
            yield (
                f"Who goes short does not apply to a network with {kind}, which has no minimum "
                "cut, so only the sinks that are cut off are named."
            )
        if self._explained < len(self._ranked):
            yield (
                f"At this size, who loses is worked out for only {_first(self._explained)}. "
                "Try any other as a change to see who goes short."
            )
        yield from mixture_caveat(network)

    def checked(self, *unproved: str, row: str = "row") -> str:
        """Exactly what the checker has proved. `unproved` names the rest."""
        count, proved = self._checked, "the maximum flow with nothing failed"
        if count:
            every = f"{'each' if count > 1 else 'the'} {row}"
            proved += f", and the value in {every if count == len(self._ranked) else _first(count)}"
        *others, last = ["the other rows"] * (count < len(self._ranked)) + list(unproved)
        return f"The checker proved {proved}. It did not check {', '.join(others)} or {last}."


def loss_columns(network: Network) -> list[Column]:
    """The figures of a `Loss`, for reading."""
    return [
        quantity_column("value", network.unit, "leaves", absent="infeasible"),
        quantity_column("loss", network.unit),
        share_column("share"),
    ]


def flat(rows: Iterable[Row]) -> list[Row]:
    """Rows for a table, which has each list in one cell, with semicolons between its items."""
    return [
        {key: "; ".join(map(str, x)) if isinstance(x, list) else x for key, x in row.items()}
        for row in rows
    ]


def consequence(loss: Loss) -> str:
    """Who loses, to end a sentence on what a failure costs."""
    return f": {loss['who']}." if loss["who"] and loss["value"] is not None else "."


def _first(count: int) -> str:
    return f"the first {counted(count, 'row') if count > 1 else 'row'}"


def _who(network: Network, harm: Harm) -> Iterator[str]:
    def named(sinks: Sequence[int]) -> str:
        largest_first = sorted(map(network.node, sinks), key=lambda sink: -(sink.demand or 0))
        return nodes_listed(network, (sink.id for sink in largest_first))

    if "minimums" in harm.causes:
        yield "no flow meets the minimums"
    if harm.cut_off:
        yield f"{named(harm.cut_off)} {'are' if harm.cut_off[1:] else 'is'} cut off"
    if harm.short:
        reasons = listed([_REASONS[cause] for cause in harm.causes if cause in _REASONS])
        yield f"{named(harm.short)} {'goes' if harm.is_certain else 'can go'} short by {reasons}"
