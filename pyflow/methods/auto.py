"""The choice that `auto` makes."""

from pyflow.methods import METHODS, Method
from pyflow.residual import Residual


def choose(method: Method, graph: Residual) -> tuple[Method, str | None]:
    """The method to run, with the reason if it was left to `auto`."""
    if method.name != "auto":
        return method, None
    return METHODS["dinic"], "Dinic's method is the fastest here."
