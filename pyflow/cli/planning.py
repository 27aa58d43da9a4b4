"""The commands `upgrades`, `reinforce` and `scenarios`."""

import argparse
from typing import TYPE_CHECKING, cast

from pyflow.cli.analysis import Job, add_analysis
from pyflow.cli.file_options import Commands

if TYPE_CHECKING:
    from pyflow.whatif.reports.report import Report, Row


def register(commands: Commands) -> None:
    """Add the commands."""
    meaning = "rank the edges and nodes by what widening each alone brings"
    add_analysis(commands, "upgrades", meaning, _upgrades, tables=("ranked", "nodes", "headroom"))
    meaning = "find the cheapest capacity to add, or the curve of flow against cost"
    parser = add_analysis(commands, "reinforce", meaning, _reinforce, tables=("plan", "curve"))
    add_goal_options(parser, "With no target and no budget, the command gives the curve.")
    meaning = "compare the scenarios that a pyflow document holds"
    add_analysis(commands, "scenarios", meaning, _scenarios)


def add_goal_options(parser: argparse.ArgumentParser, about: str) -> None:
    """Add the options that say what a reinforcement is for."""
    add = parser.add_argument_group("the goal", about).add_argument
    add("--target", metavar="FLOW", help="the maximum flow to reach")
    add("--budget", metavar="COST", help="the most to spend")
    add("--growth", metavar="FACTOR", help="first multiply every demand, as by 1.2 for 20%% more")


def _upgrades(job: Job) -> "Report[Row]":
    from pyflow.whatif import upgrades
    from pyflow.whatif.reports.upgrades import upgrades_report

    return upgrades_report(job.network, upgrades(job.network, progress=job.progress), job.progress)


def _reinforce(job: Job) -> "Report[Row]":
    from pyflow.whatif.reports.reinforce import Goal, reinforce_report

    goal = {
        name: x for name in Goal.__annotations__ if (x := getattr(job.options, name)) is not None
    }
    return reinforce_report(job.network, cast("Goal", goal), job.progress)


def _scenarios(job: Job) -> "Report[Row]":
    from pyflow.whatif.reports.scenarios import scenarios_report
    from pyflow.whatif.scenarios import compare_scenarios

    return scenarios_report(job.network, compare_scenarios(job.network, progress=job.progress))
