"""What if the network changes: a flow that stays optimal, failures, upgrades and availability."""

from pyflow.whatif.availability import Availability, availability
from pyflow.whatif.contingency import contingency
from pyflow.whatif.findings import Bottlenecks, bottlenecks, shortfall
from pyflow.whatif.headroom import headroom
from pyflow.whatif.live import Live
from pyflow.whatif.pairs import Pair, worst_failures
from pyflow.whatif.upgrades import Upgrade, Upgrades, upgrades

__all__ = [
    "Availability",
    "Bottlenecks",
    "Live",
    "Pair",
    "Upgrade",
    "Upgrades",
    "availability",
    "bottlenecks",
    "contingency",
    "headroom",
    "shortfall",
    "upgrades",
    "worst_failures",
]
