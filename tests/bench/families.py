"""The benchmark's networks, as rows of (from, to, capacity) from "s" to "t"."""

import random
from itertools import pairwise
from pathlib import Path

from pyflow.examples import generators

DATA = Path(__file__).parents[3] / "shared" / "data"

# Each family's generator, with its arguments for about 20,000 and about 200,000 edges.
FAMILIES = {
    "RMF": (generators.rmf, (12, 30), (26, 62)),
    "random levels": (generators.levels, (64, 100), (202, 316)),
    "dense acyclic": (generators.dense_acyclic, (200,), (632,)),
    "grid": (generators.grid, (70, 70), (222, 222)),
    "matching": (generators.matching, (3_300,), (33_000,)),
    "near-balanced": (generators.near_balanced, (64, 100, 205), (640, 100, 2_000)),
}


def family(name, *, large=False, seed=1):
    generate, small_size, large_size = FAMILIES[name]
    return generate(random.Random(seed), *(large_size if large else small_size))


def ak(k):
    """The family that Cherkassky and Goldberg (1997) built to be hard, with 6k + 7 edges."""
    rows = []
    hub = k + 1
    for node in range(k):
        rows += [(node, node + 1, k + 1 - node), (node, hub, 1)]
    rows += [(k, 2 * k + 1, 1), (k, hub, 1)]
    rows += [(node, node + 1, k + 1) for node in range(hub, 2 * k + 1)]
    first, last = 2 * k + 2, 4 * k + 3
    rows += [(node, node + 1, k) for node in range(first, last)]
    rows += [(first + step, last - step, 1) for step in range(k)]
    wide = 1_000_000
    return [*rows, ("s", 0, wide), ("s", first, wide), (2 * k + 1, "t", wide), (last, "t", wide)]


def chain(nodes):
    rng = random.Random(1)
    names = ["s", *range(1, nodes - 1), "t"]
    return [(a, b, rng.randint(1, 10_000)) for a, b in pairwise(names)]


def dimacs(rows):
    """The rows as a DIMACS file."""
    number = {"s": 1, "t": 2}
    arcs = [
        f"a {number.setdefault(a, len(number) + 1)} {number.setdefault(b, len(number) + 1)} {most}"
        for a, b, most in rows
    ]
    return "\n".join([f"p max {len(number)} {len(arcs)}", "n 1 s", "n 2 t", *arcs, ""]).encode()
