"""A report for someone who was not there: one HTML file that prints well."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, cast

from pyflow.network import Network
from pyflow.whatif.jobs import Progress
from pyflow.whatif.reports.printed.layout import page_of
from pyflow.whatif.reports.printed.results import analyse
from pyflow.whatif.reports.reinforce import Goal

if TYPE_CHECKING:
    from concurrent.futures import Executor


def report(
    network: Network,
    *,
    parts: Mapping[str, bool] | None = None,
    target: object = None,
    budget: object = None,
    growth: object = None,
    executor: "Executor | None" = None,
    progress: Progress | None = None,
) -> str:
    """Run the analyses that suit a network, and write them up as a self-contained HTML page.

    Args:
        network: A network with at least one source and one sink.
        parts: Puts parts in or leaves them out, as in {"availability": True, "pairs": False}.
        target: As for `reinforce`.
        budget: As for `reinforce`.
        growth: As for `reinforce`.
        executor: A `concurrent.futures.Executor` to share the work.
        progress: Called with the work done and its total. An exception from it stops the job.

    Raises:
        InputError: `solve` would refuse the network, a part is unknown, or `reinforce` refuses the
            goal. A part that does not apply is no error: the report says why it is left out.

    >>> network = Network.from_edges([("s", "a", 5), ("a", "t", 2)], source="s", sink="t")
    >>> "The bottleneck is a → t." in report(network)
    True
    """
    given = {"target": target, "budget": budget, "growth": growth}
    goal = cast("Goal", {name: x for name, x in given.items() if x is not None})
    return page_of(analyse(network, parts or {}, goal, executor, progress), None)
