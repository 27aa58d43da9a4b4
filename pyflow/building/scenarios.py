"""The scenarios of a document. They are kept as written, and judged only when they are run."""

from collections.abc import Iterable, Mapping
from copy import deepcopy
from fractions import Fraction
from numbers import Number
from typing import Annotated, Any, Literal, NotRequired, TypeAlias, TypedDict

from pyflow.base.exact import to_text
from pyflow.errors import InputError, quote
from pyflow.network import Scenario

# An edge's ends, and as many of its fields as tell it from those parallel to it. Edges that are
# alike in all of them are counted in the document's order: it is number `copy` of `copies`.
EdgeDescription = TypedDict(
    "EdgeDescription",
    {
        "from": str,
        "to": str,
        "label": NotRequired[str],
        "capacity": NotRequired[str],
        "reverse": NotRequired[str],
        "min": NotRequired[str],
        "gain": NotRequired[str],
        "cost": NotRequired[str],
        "copy": NotRequired[str],
        "copies": NotRequired[str],
    },
)


class ChangeFields(TypedDict):
    """A change as it should be. docs/planning.md says which fields each kind takes."""

    do: Literal["fail", "set", "add", "scale"]
    edge: NotRequired[EdgeDescription]
    node: NotRequired[str]
    capacity: NotRequired[str]
    reverse: NotRequired[str]
    supply: NotRequired[str]
    demand: NotRequired[str]


ChangeJson: TypeAlias = Annotated[dict[str, Any], ChangeFields]


class ScenarioJson(TypedDict):
    name: str
    changes: list[ChangeJson]


def read_scenario(name: object, changes: object) -> Scenario:
    """A scenario with every value as text. Only its shape is checked."""
    if not isinstance(name, str | int) or isinstance(name, bool) or not str(name).strip():
        raise InputError(
            f"a scenario needs a name, not {quote(name)}", code="missing", field="name"
        )
    if not isinstance(changes, list | tuple) or not all(isinstance(x, Mapping) for x in changes):
        raise InputError(
            f"the changes of the scenario {quote(name)} must be a list of objects",
            code="wrong-type",
            field="changes",
        )
    return Scenario(str(name), tuple(_as_text(change, nested=True) for change in changes))


def _as_text(fields: Mapping[object, object], *, nested: bool) -> dict[str, Any]:
    def text(key: object, value: object) -> object:
        if nested and isinstance(value, Mapping):
            return _as_text(value, nested=False)
        if not isinstance(value, str | Number) or isinstance(value, bool):
            raise InputError(
                f"a change's {quote(key)} must be text or a number, not {quote(value)}",
                code="wrong-type",
                field="changes",
            )
        return to_text(value) if isinstance(value, int | Fraction) else str(value)

    return {str(key): text(key, value) for key, value in fields.items() if value is not None}


def read_scenarios(items: object) -> tuple[list[Scenario], str | None]:
    """The scenarios in a document's field, and why the first thing that is none was left out.

    Release 1.0.0 ignored the field, so whatever it holds, the document is still read.
    """
    if not isinstance(items, list | tuple):
        return [], None if items is None else f"scenarios must be a list, not {quote(items)}"
    scenarios, fault = [], None
    for position, item in enumerate(items):
        fields = item if isinstance(item, Mapping) else {}
        try:
            scenarios.append(read_scenario(fields.get("name"), fields.get("changes")))
        except InputError as error:
            fault = fault or f"scenarios[{position}]: {error.text}"
    return scenarios, fault


def scenarios_json(scenarios: Iterable[Scenario]) -> list[ScenarioJson]:
    """Scenarios as a document holds them."""
    return [{"name": name, "changes": deepcopy(list(changes))} for name, changes in scenarios]
