"""What a written file does not hold, found by reading it back."""

from collections.abc import Iterator

from pyflow.base.words import counted, listed
from pyflow.building.document import SETTINGS
from pyflow.errors import InputError, quote
from pyflow.formats.decoded.options import Options
from pyflow.formats.inputs import Input
from pyflow.formats.reading import read_network
from pyflow.network import EDGE_FIELDS, NODE_FIELDS, Network

TITLES = {"csv": "CSV", "xlsx": "The workbook", "graphml": "GraphML", "dot": "DOT"}
_PLURALS = {
    "x": "positions",
    "y": "positions",
    "capacity": "capacities",
    "supply": "supplies",
    "mix": "mixes",
    "commodity": "commodities",
    "reverse": "reverse capacities",
    "min": "minimums",
    "mtbf": "times between failures",
    "mttr": "times to repair",
    "priority": "priorities",
    "upgrade_cost": "upgrade costs",
    "upgrade_limit": "upgrade limits",
}
_SETTING_NAMES = {"maximize": "commodity to maximize"}


def losses(network: Network, content: bytes, name: str) -> list[str]:
    """A sentence on how the file differs from the network, if it does."""
    try:
        back = read_network([Input(content)], Options(format=name, need_terminals=False))
    except InputError as error:
        return [f"pyflow cannot read this file back: {error}."]
    return loss_sentence(TITLES[name], list(_differences(network, back)))


def loss_sentence(title: str, lost: list[str]) -> list[str]:
    """The sentence that lists what is lost, or none."""
    parts = list(dict.fromkeys(lost))
    return [f"{title} does not keep {listed(parts, len(parts))}."] if parts else []


def of(owner: str, field: str) -> str:
    """What to call a field of all nodes or edges, as in "the nodes' supplies"."""
    return f"the {owner}s' {_PLURALS.get(field, f'{field}s')}"


def of_network(setting: str) -> str:
    """What to call a setting."""
    return f"the {_SETTING_NAMES.get(setting, setting)}"


def _differences(network: Network, back: Network) -> Iterator[str]:
    for role in ("source", "sink"):
        before, after = (set(map(str, getattr(each, f"{role}s"))) for each in (network, back))
        if before and before != after:
            names = listed([*map(quote, sorted(before))], 4)
            yield f"the {role}{'s' * (len(before) > 1)} ({names})"
    yield from _node_differences(network, back)
    if len(network.capacities) != len(back.capacities):
        yield "every edge"
        return
    if network.capacities != back.capacities:
        yield of("edge", "capacity")
    for field in EDGE_FIELDS:
        if getattr(network.edge_fields, field) != getattr(back.edge_fields, field):
            yield of("edge", field)
    for setting in SETTINGS:
        if str(getattr(network, setting)) != str(getattr(back, setting)):
            yield of_network(setting)
    if network.scenarios != back.scenarios:
        yield of_network("scenarios")


def _node_differences(network: Network, back: Network) -> Iterator[str]:
    kept = {str(node.id): node for node in back.nodes}
    missing = [number for number, node in enumerate(network.ids) if str(node) not in kept]
    if respelled := [network.ids[number] for number in missing if network.arcs[number]]:
        yield f"the exact spelling of {listed([*map(quote, respelled)], 3)}"
    if alone := len(missing) - len(respelled):
        yield f"{counted(alone, 'node')} without edges"
    if not network.node_fields:
        return
    pairs = [(node, kept[str(node.id)]) for node in network.nodes if str(node.id) in kept]
    for field in NODE_FIELDS:
        for node, copy in pairs:
            value = getattr(node, field)
            if value != getattr(copy, field) and (field, value) != ("label", str(node.id)):
                yield of("node", field)
                break
