"""Runs seed after seed, counts the outcomes and reports each fault on a small network."""

import argparse
import json
from collections import Counter, defaultdict

import pyflow
from tests.soak.kinds import KINDS, network_for
from tests.soak.shrinking import shrink
from tests.soak.trials import Fault, attempt, trials_for

_OUTCOMES = ("optimal", "unbounded", "infeasible", "refused", "faults")
_SOLVES_BETWEEN_REPORTS = 20_000
# One fault tends to show on many seeds.
_MOST_SHRUNK = 3


class Soak:
    """The counts so far. A refusal is no solve."""

    def __init__(self):
        self.counts = defaultdict(Counter)
        self.seen = Counter()
        self.solves = 0

    def run(self, seed):
        name, document = network_for(seed)
        kind, network = KINDS[name], pyflow.Network.from_document(document)
        expected, outcomes = kind.expected(document), []
        for trial in trials_for(seed, kind.methods):
            outcome = attempt(document, network, trial, expected)
            if isinstance(outcome, Fault):
                self._report(seed, name, document, trial, outcome)
            outcomes.append("faults" if isinstance(outcome, Fault) else outcome)
        self.counts[name].update([*outcomes, "networks"])
        self.solves += len(outcomes) - outcomes.count("refused")

    def _report(self, seed, name, document, trial, fault):
        print(f"FAULT at seed {seed} ({name}), {trial}: {fault.sort}: {fault.detail}", flush=True)
        self.seen[name, trial.method, fault.sort] += 1
        if self.seen[name, trial.method, fault.sort] > _MOST_SHRUNK:
            return

        def fails(smaller):
            try:
                network = pyflow.Network.from_document(smaller)
                expected = KINDS[name].expected(smaller)
            except (ValueError, LookupError):
                return False  # No longer a network of its kind.
            outcome = attempt(smaller, network, trial, expected)
            return isinstance(outcome, Fault) and outcome.sort == fault.sort

        print(json.dumps(shrink(document, fails)), flush=True)

    def table(self):
        columns = ("networks", *_OUTCOMES)
        rows = [*self.counts.items(), ("all", sum(self.counts.values(), Counter()))]
        yield f"{'':24}" + "".join(f"{column:>12}" for column in columns)
        for name, counts in rows:
            yield f"{name:24}" + "".join(f"{counts[column]:12,}" for column in columns)


def main(arguments=None):
    """Run the soak. The status is 1 if it found a fault, and 130 if it was stopped."""
    parser = argparse.ArgumentParser(prog="python -m tests.soak", description=__doc__)
    parser.add_argument("--solves", type=int, default=100_000, help="stop after this many solves")
    parser.add_argument("--first", type=int, default=0, metavar="SEED", help="the first seed")
    parser.add_argument("--last", type=int, metavar="SEED", help="stop after this seed")
    options = parser.parse_args(arguments)

    soak, seed, status, due = Soak(), options.first, 0, _SOLVES_BETWEEN_REPORTS
    try:
        while soak.solves < options.solves and (options.last is None or seed <= options.last):
            soak.run(seed)
            seed += 1
            if soak.solves >= due:
                due += _SOLVES_BETWEEN_REPORTS
                print(_progress(soak, seed), flush=True)
    except KeyboardInterrupt:
        status = 130
    print(*soak.table(), _progress(soak, seed), sep="\n")
    return 1 if soak.seen else status


def _progress(soak, seed):
    return f"{soak.solves:,} solves, {soak.seen.total():,} faults; go on with --first {seed}"
