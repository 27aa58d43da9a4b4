"""What the simulation's runs show, each figure with its 95% confidence interval.

The runs are independent, so their spread measures the error. But rare outages make it lopsided, and
a spread says nothing of what was never seen. So a total of rare outages gets a gamma interval whose
upper end allows for one more of the largest kind (Fay and Feuer 1997).
"""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple, TypeAlias

from pyflow.base.exact import Capacity, Quantity
from pyflow.whatif.outage_simulation import Reliability, Run

RUNS = 40
# The 97.5th percentile of Student's t with RUNS - 1 degrees of freedom.
_STUDENT = 2.0227
# The most events that a sample with none could expect, with 97.5% confidence.
_UNSEEN = 3.69
# The shares of the time for which the throughput is given.
_LANDMARKS = (0.5, 0.9, 0.99, 0.999, 0.9999)
# A level is given only if the time beyond it is long enough for this many outages.
_ENOUGH_OUTAGES = 20
# A cost is pinned down if its interval starts above half of it. That takes about this many outages.
_ENOUGH_TO_BLAME = 20

Interval: TypeAlias = tuple[float, float]


class Level(NamedTuple):
    """A point of the duration curve.

    Attributes:
        value: A throughput.
        time: The share of the time, from 0 to 1, for which the throughput is at least `value`.
    """

    value: Quantity
    time: float


class Landmark(NamedTuple):
    """The throughput that is reached for a given share of the time.

    Attributes:
        time: That share, such as 0.99.
        value: The estimate, which can jump from seed to seed within `interval`.
        interval: Its 95% confidence interval. The lower end is the figure to count on.
    """

    time: float
    value: Quantity
    interval: tuple[Quantity, Quantity]


class Culprit(NamedTuple):
    """What the failures of one edge or one node cost.

    Attributes:
        edge: The edge's position, or `None` for a node.
        node: The node's position in `network.nodes`, or `None` for an edge.
        share: The share of the maximum flow that would be won back if it never failed.
        interval: The 95% confidence interval of `share`.
        downtime: The share of the time for which it is down. This is exact.
        rank: The first and the last place that the intervals leave open to it, from 1.
        needs: `None` if the sample pins `share` down. Otherwise, about what duration would.
    """

    edge: int | None
    node: int | None
    share: float
    interval: Interval
    downtime: float
    rank: tuple[int, int]
    needs: float | None


class Sample:
    """The `RUNS` runs of a simulation that lasted `length` in all."""

    def __init__(
        self, runs: list[Run], parts: Mapping[int, Reliability], length: float, maximum: Quantity
    ) -> None:
        self._runs, self._parts, self._length, self._maximum = runs, parts, length, maximum
        # Each time to repair, the longest first, with the downtime of all that take so long.
        slowest = sorted(parts.values(), key=lambda times: -times.mttr)
        downtimes = accumulate(times.downtime for times in slowest)
        self._repairs = [(times.mttr, down) for times, down in zip(slowest, downtimes, strict=True)]

    def mean(self) -> tuple[float, Interval]:
        """The expected share of the maximum, with Student's interval."""
        shares = [1 - self._mean_loss(run) for run in self._runs]
        mean = math.fsum(shares) / RUNS
        variance = math.fsum((share - mean) ** 2 for share in shares) / (RUNS - 1)
        margin = below = _STUDENT * math.sqrt(variance / RUNS)
        if shares.count(1) > RUNS / 2:
            # Losses were too rare for their spread to be trusted. By the rule of three, as many as
            # three whole outages could have been missed.
            missed = (min(x.downtime, 3 * x.mttr / self._length) for x in self._parts.values())
            below += max(missed, default=0)
        return mean, (max(mean - below, 0.0), min(mean + margin, max(1.0, *shares)))

    def _mean_loss(self, run: Run) -> float:
        maximum = self._maximum
        lost = (float((maximum - value) / maximum) * time for value, time in run.times.items())
        return math.fsum(lost) / math.fsum(run.times.values())

    def curve(self) -> tuple[list[Level], list[Interval]]:
        """The duration curve from the highest throughput down, and the interval of each time."""
        spells: dict[Quantity, list[tuple[int, float]]] = defaultdict(list)
        for number, run in enumerate(self._runs):
            for value, time in run.times.items():
                spells[value].append((number, time))
        values = sorted(spells, reverse=True)
        totals = list(accumulate(sum(time for _, time in spells[value]) for value in values))
        curve = [Level(v, total / totals[-1]) for v, total in zip(values, totals, strict=True)]

        # The share of the whole time that one outage takes. None outlasts its run.
        outages = (min(mttr / self._length, down, 1 / RUNS) for mttr, down in self._repairs)
        outage = max(outages, default=0)
        below, intervals = [0.0] * RUNS, list[Interval]()
        for value, time in reversed(curve):
            spread = _variance_of_sum(below)
            if time < 1 / 2:
                low, high = _rare_total(time, spread, outage)
            else:
                high, low = (1 - end for end in _rare_total(1 - time, spread, outage))
            intervals.append((max(low, 0.0), min(high, 1.0)) if value else (1.0, 1.0))
            for number, spell in spells[value]:
                below[number] += spell / totals[-1]
        return curve, intervals[::-1]

    def landmarks(
        self, curve: Sequence[Level], intervals: Sequence[Interval]
    ) -> tuple[list[Landmark], dict[float, float]]:
        """The levels that the sample supports, and for the others the duration that would."""
        given, needs = [], {}
        for mark in _LANDMARKS:
            outage = (1 - mark) / _ENOUGH_OUTAGES
            slowest = next((mttr for mttr, down in self._repairs if down > outage), 0)
            # The margin keeps a duration that was rounded for showing from falling just short.
            if outage < 1 / RUNS and self._length < slowest / outage * (1 - 1e-9):
                needs[mark] = _rounded_up(slowest / outage)
                continue
            points = list(zip(curve, intervals, strict=True))
            value = next(level.value for level in curve if level.time >= mark)
            low = next((level.value for level, (least, _) in points if least >= mark), 0)
            high = next(level.value for level, (_, most) in points if most >= mark)
            given.append(Landmark(mark, value, (low, high)))
        return given, needs

    def culprits(self, edge_count: int, carries: Callable[[int], Capacity]) -> list[Culprit]:
        """The parts that were seen to cost anything, the worst first.

        The cost is a part's downtime times its Birnbaum (1969) importance: the mean flow lost
        without it. Parts are independent, so each failure or repair finds the others in a fair
        sample of states. `carries` gives the most that a part's failure can take away.
        """
        switches: dict[int, list[int]] = {part: [0] * RUNS for part in self._parts}
        swings: dict[int, dict[int, Quantity]] = defaultdict(dict)
        for number, run in enumerate(self._runs):
            for part, count in run.switches.items():
                switches[part][number] = count
            for part, swing in run.swings.items():
                swings[part][number] = swing
        highest = max(self._maximum, *(max(run.times) for run in self._runs))
        costs = {
            part: self._cost(part, swings.get(part, {}), counts, min(carries(part), highest))
            for part, counts in switches.items()
        }
        lows, highs = (sorted(cost[1][end] for cost in costs.values()) for end in (0, 1))
        culprits = []
        for part in sorted(costs, key=lambda part: -costs[part][0]):
            share, (low, high), outages = costs[part]
            if share <= 0:
                break
            rank = 1 + len(lows) - bisect_right(lows, high), len(highs) - bisect_left(highs, low)
            longer = max(2, _ENOUGH_TO_BLAME / outages)
            needs = None if low >= share / 2 else _rounded_up(self._length * longer)
            edge, node = (part, None) if part < edge_count else (None, part - edge_count)
            down = self._parts[part].downtime
            culprits.append(Culprit(edge, node, share, (low, high), down, rank, needs))
        return culprits

    def _cost(
        self, part: int, swings: Mapping[int, Quantity], counts: list[int], largest: Capacity
    ) -> tuple[float, Interval, float]:
        """A part's cost, its interval, and about how many outages it rests on."""
        maximum, down, count = self._maximum, self._parts[part].downtime, sum(counts)
        most = float(largest / maximum)
        if not count:
            return 0, (0, most * down), 0
        mean = float(sum(swings.values()) / (count * maximum))
        errors = (float(swings.get(n, 0) / maximum) - mean * own for n, own in enumerate(counts))
        spread = _variance_of_sum([error / count for error in errors] if swings else [])
        # One outage is two events: a failure and a repair.
        outage = 2 / count
        if min(swings.values(), default=0) < 0:
            # The failure of an edge with a minimum can also raise the flow.
            margin = _STUDENT * math.sqrt(spread) + _UNSEEN * outage * most
            low, high = mean - margin, mean + margin
        else:
            low, high = _rare_total(mean, spread, outage * most)
            # Outages that cost nothing may have been missed too.
            low *= max(1 - _UNSEEN * outage, 0)
        outages = min(count / 2, mean**2 / spread if spread else math.inf)
        return mean * down, (low * down, max(min(high, most), mean) * down), max(outages, 0.5)


def _variance_of_sum(parts: Sequence[float]) -> float:
    """The variance of a total, from what each run added to it."""
    mean = math.fsum(parts) / RUNS
    return math.fsum((part - mean) ** 2 for part in parts) * RUNS / (RUNS - 1)


def _rare_total(total: float, variance: float, largest: float) -> Interval:
    """The interval of a total of independent amounts, of which one could be `largest`."""
    low = _gamma(total, variance, -_STUDENT)
    return low, _gamma(total + largest, variance + largest**2, _STUDENT)


def _gamma(mean: float, variance: float, deviations: float) -> float:
    """A quantile of the gamma distribution, as approximated by Wilson and Hilferty (1931)."""
    if mean <= 0:
        return 0
    ninth = variance / mean / mean / 9
    return mean * max(1 - ninth + deviations * math.sqrt(ninth), 0) ** 3


def _rounded_up(duration: float) -> float:
    """To two significant figures, so that it is easy to pass back."""
    step = 10.0 ** (math.floor(math.log10(duration)) - 1)
    return float(f"{math.ceil(duration / step - 1e-9) * step:.2g}")
