"""The whatif commands."""

from pyflow.cli.common import Commands


def register(commands: Commands) -> None:
    """Add the commands."""
