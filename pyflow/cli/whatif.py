"""The command `whatif`."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from pyflow.base.words import listed
from pyflow.cli.analysis import Job, add_analysis
from pyflow.cli.file_options import Commands
from pyflow.errors import InputError, quote
from pyflow.formats import read, write
from pyflow.network import Network

if TYPE_CHECKING:
    from pyflow.whatif.reports.report import Report, Row


def register(commands: Commands) -> None:
    """Add the command."""
    trial = add_analysis(
        commands, "whatif", "try failures and other changes, and see the new flow", _try
    )
    add = trial.add_argument_group(
        "changes",
        "Those for edges and nodes repeat. An EDGE is its position from 0, its label, or FROM:TO.",
    ).add_argument
    for option, names, meaning in (
        ("--fail", ("EDGE",), "fail an edge"),
        ("--fail-node", ("ID",), "fail a node"),
        ("--set", ("EDGE", "N"), "set an edge's capacity, both ways if it is two-way"),
        ("--set-node", ("ID", "N"), "set a node's capacity"),
        ("--set-supply", ("ID", "N"), "set a source's supply"),
        ("--set-demand", ("ID", "N"), "set a sink's demand"),
        ("--add", ("FROM", "TO", "N"), "add an edge, which is two-way with --two-way"),
    ):
        add(option, action="append", default=[], nargs=len(names), metavar=names, help=meaning)
    add("--growth", metavar="FACTOR", help="multiply every demand, as by 1.2 for 20%% more")
    add("--scenario", metavar="NAME", help="first make the changes of one of the file's scenarios")
    trial.add_argument(
        "--keep",
        nargs=2,
        metavar=("NAME", "OUTPUT"),
        help="keep the changes as a scenario, in a new pyflow document or in FILE itself",
    )
    trial.add_argument("--trace", action="store_true", help="include the steps of the repair")


def _try(job: Job) -> "Report[Row]":
    from pyflow.whatif import Live
    from pyflow.whatif.changes import Trial
    from pyflow.whatif.reports.trial import ONE_OF_SEVERAL, trial_report
    from pyflow.whatif.scenarios import find_scenario, trial_as_scenario

    network, options = job.network, job.options
    trial = Trial(
        added=[(a, b, most, most if options.two_way else None) for a, b, most in options.add],
        capacities=[(_find_edge(network, name, "--set"), most, None) for name, most in options.set],
        limits=[
            *((node, "capacity", limit) for node, limit in options.set_node),
            *((node, "supply", limit) for node, limit in options.set_supply),
            *((node, "demand", limit) for node, limit in options.set_demand),
        ],
        failed_edges=[_find_edge(network, name, "--fail") for (name,) in options.fail],
        failed_nodes=[node for (node,) in options.fail_node],
    )
    if options.growth is not None:
        trial["growth"] = options.growth
    scenario = None if options.scenario is None else find_scenario(network, options.scenario)
    report = trial_report(Live(network), trial, trace=options.trace, scenario=scenario)
    more = [ONE_OF_SEVERAL] * bool(report.facts["changes"])
    if options.keep:
        name, output = options.keep
        _require_no_loss(network, output, options.file)
        write(trial_as_scenario(network, name, trial, scenario), output)
        verb = "Replaced" if any(each.name == name for each in network.scenarios) else "Kept"
        more.append(f"{verb} the scenario {quote(name)} in {output}.")
    return replace(report, details=[*report.details, *more])


def _require_no_loss(network: Network, output: str, file: str) -> None:
    """Refuse an output that could not hold a scenario, or whose content would be lost."""
    path = Path(output)
    if path.suffix.lower() not in (".json", ".pyflow"):
        fault = "only a pyflow document holds scenarios, so end the name in .json"
    elif not path.exists():
        return
    elif not (Path(file).exists() and path.samefile(file)):
        fault = "it exists; give a new name, or give it as FILE to add to its scenarios"
    else:
        with suppress(InputError):
            if not network.notes and read(path) == network:
                return
        fault = "what was ignored in it, or changed by an option, would be lost; give a new name"
    raise InputError(f"--keep cannot write {quote(output)}: {fault}", code="unwritable")


def _find_edge(network: Network, name: str, option: str) -> int:
    """The position of the edge that a position, a label or FROM:TO names."""
    if name.isascii() and name.isdigit() and len(name) < 20:
        return int(name)

    def names(edge: int) -> list[str | None]:
        tail, head = (network.ids[node] for node in network.ends(edge))
        back = f"{head}:{tail}" if edge in network.edge_fields.reverse else None
        return [network.edge_fields.label.get(edge), f"{tail}:{head}", back]

    found = [edge for edge in range(len(network.capacities)) if name in names(edge)]
    if len(found) == 1:
        return found[0]
    cause = "is not an edge's position, label or FROM:TO"
    if found:
        cause = f"fits the edges at {listed(list(map(str, found)))}; give one position"
    raise InputError(f"{option} {quote(name)} {cause}", code="unknown-name", option=option)
