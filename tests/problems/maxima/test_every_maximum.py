"""What is said of every maximum flow, against brute force and HiGHS."""

import math
import random
from fractions import Fraction
from itertools import product

import pytest
from scipy.optimize import linprog

import pyflow
from pyflow.explain.summary import summary
from pyflow.methods import METHODS
from pyflow.problems.maxima import findings
from pyflow.whatif.headroom import find_headroom
from tests.problems import documents
from tests.problems.oracle import Programme, number
from tests.problems.solving import solved, written
from tests.support.cases import document as case
from tests.support.cases import load


def supply_network(seed, *, mixed=False):
    """Several sources and sinks that compete for a few edges, some with priorities."""
    rng = random.Random(f"supply {seed}")
    names = [f"n{n}" for n in range(rng.randint(5, 9))]
    sources, sinks = rng.sample(names[:4], rng.randint(1, 3)), rng.sample(names[2:], 3)
    nodes = {name: {} for name in names}
    for name in sources:
        if name in sinks or rng.random() < 0.7:
            nodes[name]["supply"] = rng.randint(0, 12)
        if mixed:
            nodes[name]["mix"] = documents.mix(rng, parts=2)
    for name in sinks:
        if rng.random() < 0.9:
            nodes[name]["demand"] = f"{rng.randint(0, 24)}/2"
        if seed % 2 and rng.random() < 0.6:
            nodes[name]["priority"] = rng.randint(0, 1)
    nodes[rng.choice(names)]["capacity"] = rng.randint(0, 9)
    edges = [
        f"{rng.choice(names)} {rng.choice(names)} {rng.randint(1, 9)} "
        + rng.choices(["", f"reverse={rng.randint(1, 9)}", "min=1"], [10, 10, 1])[0]
        for _ in range(2 * len(names))
    ]
    top = {"maximize": "oil"} if mixed else {}
    return written(*edges, nodes=nodes, sources=" ".join(sources), sinks=" ".join(sinks), **top)


def with_a_maximum(make, count):
    found = [(document, *solved(document)) for document in map(make, range(count))]
    found = [each for each in found if each[2].status == "optimal"]
    assert len(found) > count / 2
    return found


def minimum_cuts_by_brute_force(document):
    """The limits above 0 in each minimum cut. A node is before the cut, in it, or beyond it."""
    nodes = {node["id"]: node for node in document["nodes"]}
    terminals = {*document["sources"], *document["sinks"]}
    places = [
        (0, 1, 2) if "capacity" in node and name not in terminals else (0, 2)
        for name, node in nodes.items()
    ]
    cuts = []
    for choice in product(*places):
        at, limits, back = dict(zip(nodes, choice, strict=True)), {}, 0
        for position, edge in enumerate(document["edges"]):
            tail, head = at[edge["from"]], at[edge["to"]]
            if (tail, head) in ((0, 2), (2, 0)):
                limits["edges", position] = edge.get("reverse" if tail else "capacity", 0)
            if tail > 0 and head < 2:
                back += Fraction(edge.get("min", 0))
        limits |= {("nodes", n): nodes[n]["capacity"] for n in nodes if at[n] == 1}
        limits |= {("supplies", n): nodes[n].get("supply") for n in document["sources"] if at[n]}
        limits |= {("demands", n): nodes[n].get("demand") for n in document["sinks"] if not at[n]}
        if not {None, "inf"} & set(limits.values()):
            size = sum(map(Fraction, limits.values())) - back
            cuts.append((size, {key for key, most in limits.items() if Fraction(most)}))
    least = min(size for size, _ in cuts)
    return [limits for size, limits in cuts if size == least]


def as_set(limits):
    return {(kind, item) for kind, items in limits._asdict().items() for item in items}


@pytest.mark.parametrize("make", [documents.plain, supply_network])
def test_every_and_some_are_those_of_all_the_minimum_cuts(make):
    ties = 0
    for document, network, _ in with_a_maximum(make, 250):
        cuts, found = minimum_cuts_by_brute_force(document), pyflow.bottlenecks(network)
        assert as_set(found.every_limit) == set.intersection(*cuts), document
        assert as_set(found.some_limit) == set.union(*cuts), document
        ties += found.every != found.some
    assert ties > 3


def test_an_edge_that_its_minimum_fixes_is_in_no_cut_if_a_path_leads_round_it():
    edges = "s a 2", "a b 2 min=2", "b t 2"
    assert pyflow.bottlenecks(solved(written(*edges))[0]).some == [0, 1, 2]
    assert pyflow.bottlenecks(solved(written(*edges, "a b 1"))[0]).some == [0, 2]


class Best:
    """The linear programme of a network, narrowed to its best flows by one floor after another."""

    def __init__(self, document):
        self.programme, self.floors = Programme(document), []
        self.keep(self.programme.delivered)
        if "maximize" in document:
            self.keep(self.programme.wanted)

    def most(self, objective, floors=()):
        programme = Programme(self.programme.document)
        level = programme._variable(None, None)
        for key, (row, least) in enumerate([*self.floors, *floors]):
            programme.loads[key, 0] = {level if at == "level" else at: -x for at, x in row.items()}
            programme.limits[key, 0] = 1e-9 - least
        wanted = {level if at == "level" else at: x for at, x in objective.items()}
        return -linprog(**programme.arguments(wanted)).fun

    def keep(self, objective):
        self.floors.append((objective, self.most(objective)))

    def range(self, objective):
        return -self.most({at: -x for at, x in objective.items()}), self.most(objective)

    def fair(self, weights):
        """Raise all the fractions together, and fix those that can rise no more."""
        self.keep(dict.fromkeys(weights, 1))
        shares = {}
        while rising := [at for at in weights if at not in shares]:
            level = self.most({"level": 1}, [({at: 1, "level": -weights[at]}, 0) for at in rising])
            reached = [({at: 1}, level * weights[at]) for at in rising]
            for at in rising:
                if self.most({at: 1}, reached) < level * weights[at] + 1e-6:
                    shares[at] = level * weights[at]
            self.floors += reached
        return shares


def close(exact):
    return pytest.approx([float(x) for x in exact], abs=1e-5)


@pytest.mark.parametrize("mixed", [False, True])
def test_the_least_and_the_most_of_each_terminal_and_commodity(mixed):
    varying = 0
    for document, network, solution in with_a_maximum(lambda n: supply_network(n, mixed=mixed), 30):
        best, shares = Best(document), findings(network, solution).shares
        given, nodes = best.programme.given, best.programme.nodes
        checks = [({at: 1}, shares.sinks[n]) for n, at in best.programme.taken.items()]
        checks += [({at: 1}, shares.sources[n]) for n, at in given.items()]
        checks += [
            ({at: number(nodes[n]["mix"][name]) for n, at in given.items()}, share)
            for name, share in shares.commodities.items()
        ]
        for objective, (least, most, fair) in checks:
            assert best.range(objective) == close([least, most]), document
            assert least <= fair <= most
            varying += least < most
    assert varying > 20


def test_the_fair_share_is_that_of_raising_all_fractions_together():
    for document, network, solution in with_a_maximum(supply_network, 50):
        best, shares = Best(document), findings(network, solution).shares.sinks
        tiers = {}
        for name, at in best.programme.taken.items():
            node = best.programme.nodes[name]
            if (demand := number(node.get("demand"))) != 0:
                turn = node.get("priority", math.inf), demand is None
                tiers.setdefault(turn, {})[at] = demand or 1
        expected = {at: x for turn in sorted(tiers) for at, x in best.fair(tiers[turn]).items()}
        taken = best.programme.taken
        assert [expected.get(at, 0) for at in taken.values()] == close(
            shares[name].fair for name in taken
        ), document


@pytest.mark.parametrize("method", METHODS)
def test_every_method_finds_the_fair_flow_and_its_steps(method):
    for seed in range(12):
        document = supply_network(seed, mixed=seed % 3 == 0)
        network, solution = solved(document, method, share="fair", trace=True)
        if solution.status == "optimal":
            shares = findings(network, solution).shares
            assert shares == findings(*solved(document)).shares
            fair = [share.fair for share in (*shares.sources.values(), *shares.sinks.values())]
            assert [end.amount for end in solution.terminals] == fair


@pytest.mark.parametrize(
    "make",
    [
        documents.plain,
        supply_network,
        documents.with_mixture,
        lambda seed: supply_network(seed, mixed=True),
        documents.with_gains,
        documents.with_separator,
    ],
)
def test_every_method_gives_the_same_summary(make):
    for document, network, solution in with_a_maximum(make, 40):
        found = findings(network, solution)
        said = summary(network, solution, found)
        for method in METHODS:
            other = pyflow.solve(network, method, keep_loops=method < "e")
            assert findings(network, other) == found, (method, document)
            assert summary(network, other, found) == said, (method, document)


def test_headroom_is_the_largest_factor_that_highs_can_meet():
    outcomes = set()
    for seed in range(150):
        document = supply_network(seed) if seed % 3 else documents.plain(seed)
        programme = Programme(document)
        factor = programme._variable(0, None)
        for name, at in programme.taken.items():
            demand = number(programme.nodes[name].get("demand")) or 0
            programme.balances[name, "demand"] = {at: 1, factor: -demand}
            programme.bounds[at] = (0, None)
        expected, network = programme.maximum({factor: 1}), solved(document)[0]
        if expected is None or not any(network.node(n).demand for n in network.sink_nodes):
            with pytest.raises(pyflow.InputError, match="headroom"):
                pyflow.headroom(network)
        else:
            assert float(pyflow.headroom(network)) == pytest.approx(expected), document
            outcomes.add(min(math.ceil(min(expected, 9)), 2))
    assert outcomes == {0, 1, 2}


def test_what_binds_first():
    nodes = {"a": {"demand": 2}, "b": {"demand": 2}}
    network = solved(written("s h 10", "h a 3", "h b 9", nodes=nodes, sinks="a b"))[0]
    found = find_headroom(network)
    assert (found.factor, found.binding.edges, found.sinks) == (Fraction(3, 2), [1], ["a"])
    assert pyflow.headroom(solved(written("s t inf", nodes={"t": {"demand": 1}}))[0]) == math.inf


@pytest.mark.parametrize("row", load("decisions"), ids=lambda row: row["name"])
def test_the_cases(row):
    network, solution = solved(row["network"], share="fair")
    expected = {
        sink: tuple(Fraction(share[key]) for key in ("least", "most", "fair"))
        for sink, share in row["expect"]["shortfall"].items()
    }
    assert pyflow.shortfall(network) == expected
    assert pyflow.headroom(network) == Fraction(row["expect"]["headroom"])
    assert {end.id: end.amount for end in solution.terminals if end.role == "sink"} == {
        sink: fair for sink, (_, _, fair) in expected.items()
    }


@pytest.mark.parametrize(("name", "kind"), [("losses", "gains"), ("separator", "a separator")])
def test_an_analysis_that_does_not_apply_says_so_by_name(name, kind):
    network = pyflow.Network.from_document(case(name))
    for analysis in (pyflow.shortfall, pyflow.headroom, pyflow.bottlenecks):
        with pytest.raises(
            pyflow.InputError, match=f"{analysis.__name__} does not apply .* {kind}"
        ):
            analysis(network)
    with pytest.raises(pyflow.InputError, match=f"a fair share does not apply .* {kind}"):
        pyflow.solve(network, share="fair")
