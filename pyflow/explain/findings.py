"""What holds for every maximum flow of a network, whichever one a method found."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias, TypeVar

from pyflow.base.exact import Quantity
from pyflow.network import NodeId

# No route reaches the sink; it is short in every maximum flow; or it is short in some.
Shortage: TypeAlias = Literal["cut off", "always", "may"]
_Item = TypeVar("_Item")


class Limits(NamedTuple):
    """Some of a network's limits, all above 0.

    Attributes:
        edges: The positions of edges.
        nodes: The ids of the nodes whose own capacity is meant.
        supplies: The ids of the sources whose supply is meant.
        demands: The ids of the sinks whose demand is meant.
    """

    edges: list[int]
    nodes: list[NodeId]
    supplies: list[NodeId]
    demands: list[NodeId]

    @property
    def size(self) -> int:
        """How many could hold the flow back. A demand that is met holds nothing back."""
        return len(self.edges) + len(self.nodes) + len(self.supplies)

    def without(self, others: "Limits") -> "Limits":
        """These limits, less the others."""
        return Limits(
            _less(self.edges, others.edges),
            _less(self.nodes, others.nodes),
            _less(self.supplies, others.supplies),
            _less(self.demands, others.demands),
        )


def _less(items: list[_Item], others: list[_Item]) -> list[_Item]:
    gone = set(others)
    return [item for item in items if item not in gone]


class Share(NamedTuple):
    """What one sink receives, or one source sends, over all the maximum flows.

    Attributes:
        least: The least, which it gets whichever maximum flow is chosen.
        most: The most, which it gets if it is served first.
        fair: Its amount in the fair flow, `solve(network, share="fair")`.
    """

    least: Quantity
    most: Quantity
    fair: Quantity


class Shares(NamedTuple):
    """A `Share` for each sink and each source, by id, and the range of each commodity."""

    sinks: dict[NodeId, Share]
    sources: dict[NodeId, Share]
    commodities: dict[str, Share]


@dataclass(frozen=True)
class Findings:
    """What limits a network's flow, and who goes short.

    Attributes:
        every: The limits in every minimum cut. Only these gain from being widened alone.
        some: Those in at least one minimum cut, which every maximum flow fills.
        nearest: Those in the minimum cut nearest the source.
        short: The sinks whose demand some maximum flow leaves unmet.
        shares: `None` if they would take long, and were not asked for outright.
        priced: Whether prices prove the answer, as with gains or a separator. There is then no
            cut, and all three lists hold the limits that have a price. Every best flow fills them.
    """

    every: Limits
    some: Limits
    nearest: Limits
    short: dict[NodeId, Shortage] = field(default_factory=dict)
    shares: Shares | None = None
    priced: bool = False
