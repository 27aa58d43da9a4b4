"""The registry of methods. A new method is one module with a `run`, and one entry here."""

from importlib import import_module
from typing import NamedTuple, Protocol, cast

from pyflow.errors import InputError, quote, suggestion
from pyflow.narrator import Narrator
from pyflow.residual import Residual


class MethodModule(Protocol):
    """A method's module. It may also have `value(graph)`, if the value comes sooner than flows."""

    def run(self, graph: Residual, narrator: Narrator | None) -> None:
        """Raise the graph's flow to a maximum, telling each step while the narrator is true."""


class Method(NamedTuple):
    """A method, as the command and the page offer it."""

    name: str
    title: str
    summary: str
    citation: str

    def load(self) -> MethodModule:
        """The module of the same name, imported on first use to keep start-up short."""
        return cast("MethodModule", import_module(f"{__name__}.{self.name.replace('-', '_')}"))


_ALL = (
    Method("auto", "Automatic", "Picks the fastest method for the network, and says why.", ""),
    Method(
        "mbt",
        "Mass balancing",
        "Fills every edge, then cancels deficits against excesses.",
        "Ursani 2012",
    ),
    Method(
        "dual",
        "Dual network",
        "Fills every edge, then sends excess to deficits between two new terminals.",
        "Todinov 2013",
    ),
    Method(
        "route-merging",
        "Route merging",
        "Shrinks the network to one route, then grows it back with its flows.",
        "Munapo et al. 2021",
    ),
    Method(
        "draining",
        "Draining",
        "Fills every edge, then drains it through an edge from the sink to the source.",
        "Dong et al. 2009",
    ),
    Method(
        "labelling",
        "Labelling",
        "Marks each node with the most that can arrive, then corrects flows from the sink back.",
        "Filipova-Petrakieva 2020",
    ),
    Method(
        "ford-fulkerson",
        "Ford-Fulkerson",
        "Sends flow along any path that has room, until none is left.",
        "Ford and Fulkerson 1956",
    ),
    Method(
        "edmonds-karp",
        "Edmonds-Karp",
        "Always sends flow along a shortest path that has room.",
        "Edmonds and Karp 1972",
    ),
    Method(
        "dinic",
        "Dinic",
        "Sorts nodes into levels, then fills all the shortest paths in one round.",
        "Dinic 1970",
    ),
    Method(
        "push-relabel",
        "Push-relabel",
        "Floods the source's edges, then pushes excess downhill, lifting nodes that are stuck.",
        "Goldberg and Tarjan 1988",
    ),
    Method(
        "pseudoflow",
        "Pseudoflow",
        "Fills the terminals' edges, then carries excess to deficits through growing trees.",
        "Hochbaum 2008",
    ),
    Method(
        "min-cost",
        "Minimum cost",
        "Finds the cheapest of the maximum flows, from each edge's cost.",
        "Klein 1967",
    ),
)
METHODS = {method.name: method for method in _ALL}


def find_method(name: object) -> Method:
    """The method of this name."""
    if not isinstance(name, str) or name not in METHODS:
        hint = suggestion(str(name), METHODS) or f"; choose from {', '.join(METHODS)}"
        raise InputError(f"{quote(name)} is not a method{hint}", field="method", option="--method")
    return METHODS[name]
