"""Tells which kind of problem a request is, and refuses what is not supported."""

from collections.abc import Callable

from pyflow.errors import InputError
from pyflow.problems.plain import Request, solve_plain
from pyflow.solution import Solution


def solver_for(request: Request) -> Callable[[Request], Solution]:
    """The function that solves this request."""
    network = request.network
    if network.edge_fields.gain or network.maximize or network.separator is not None:
        raise InputError("gains and mixtures are not supported")
    if request.method.name == "min-cost":
        from pyflow.problems.costs import solve_with_costs

        return solve_with_costs if network.edge_fields.cost else _free
    return solve_plain


def _free(request: Request) -> Solution:
    solution = solve_plain(request)
    if solution.status == "optimal":
        solution.cost = 0
    return solution
