"""Exact maximum flow in pure Python, with a proof and a step trace for every answer."""

from importlib import import_module
from typing import TYPE_CHECKING

from pyflow.audit import Audit, audit_loops
from pyflow.certificate import verify
from pyflow.errors import InputError, VerificationError
from pyflow.network import Edge, Network, Node
from pyflow.solution import Cut, Solution
from pyflow.solve import max_flow_value, solve
from pyflow.trace import Step, Trace

if TYPE_CHECKING:
    from pyflow.formats import read, write
    from pyflow.whatif import Live, availability, contingency, upgrades

__version__ = "1.0.0"

__all__ = [
    "Audit",
    "Cut",
    "Edge",
    "InputError",
    "Live",
    "Network",
    "Node",
    "Solution",
    "Step",
    "Trace",
    "VerificationError",
    "audit_loops",
    "availability",
    "contingency",
    "max_flow_value",
    "read",
    "solve",
    "upgrades",
    "verify",
    "write",
]

# The page's first answer needs none of these, so they are imported on first use.
_ON_DEMAND = {
    **dict.fromkeys(("read", "write"), "pyflow.formats"),
    **dict.fromkeys(("Live", "availability", "contingency", "upgrades"), "pyflow.whatif"),
}


def __getattr__(name: str) -> object:
    if name not in _ON_DEMAND:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_ON_DEMAND[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
