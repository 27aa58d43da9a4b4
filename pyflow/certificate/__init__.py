"""The checker. It sees only the network and the solution, and shares no code with the methods."""

from pyflow.certificate.common import require
from pyflow.certificate.cuts import check_cut
from pyflow.certificate.flows import check_flows, check_loop_free, check_replay
from pyflow.certificate.no_maximum import check_infeasible, check_unlimited_path
from pyflow.network import Network
from pyflow.solution import Solution


def verify(network: Network, solution: Solution) -> list[str]:
    """Prove a solution right, or raise `VerificationError`. Returns what was checked, in words."""
    if solution.status == "infeasible":
        return [check_infeasible(network, solution)]
    if solution.status == "unbounded":
        return [check_unlimited_path(network, solution)]
    require(solution.status == "optimal", f"the status {solution.status!r} is unknown")
    checked = [*check_flows(network, solution), check_cut(network, solution)]
    if solution.loops is not None:
        checked.append(check_loop_free(network, solution))
    if solution.trace is not None:
        checked.append(check_replay(solution))
    return checked
