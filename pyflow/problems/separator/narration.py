"""The trace of simplex mass balancing: the sub-networks, the programme, its pivots and new rows."""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction

from pyflow.base import words
from pyflow.base.exact import Quantity, simplify
from pyflow.base.words import figure
from pyflow.problems.separator.programme import Limit, Programme
from pyflow.problems.separator.subnetworks import Part
from pyflow.solution import Solution
from pyflow.trace import Parts, Path, Reason, Recorder, Step, Table

PSEUDOCODE = (
    "find the maximum flow of all sources together, and of each alone",
    "find the maximum flow of each commodity's network",
    "write the linear programme for the sources' rates",
    "pivot until the programme is solved",
    "route those rates to the separator",
    "if they do not fit, add a row for each group in the cut, and pivot again",
    "route each commodity on, and join the parts",
)

# A wider tableau is shown by its pivot column alone.
_MOST_COLUMNS = 8
_MOST_TERMS = 8
# The table for an added row shows only this many of the latest rows.
_MOST_ROWS = 20


class Narration:
    """Records the sub-networks' flows and the pivots. It is false once the trace is full."""

    def __init__(self, recorder: Recorder, programme: Programme, *, adds_rows: bool) -> None:
        self.recorder, self.programme = recorder, programme
        self.network = network = recorder.network
        self.commodity = network.maximize
        self.separator = network.node_number(str(network.separator))
        self._flows: Sequence[Quantity] = recorder.trace.initial
        self._part: Part | None = None
        self._rates: dict[int, Quantity] = {}
        lines = PSEUDOCODE if adds_rows else (*PSEUDOCODE[:5], PSEUDOCODE[6])
        self.begin(lines)

    def begin(self, lines: Sequence[str]) -> None:
        """Add a section of pseudocode, whose last line joins the parts."""
        self._last_line = len(lines) - 1
        self.recorder.begin(lines)

    def __bool__(self) -> bool:
        return bool(self.recorder)

    def tell_sources(self, part: Part, sources: Sequence[int], found: Solution) -> None:
        """Record the maximum flow of the unified source network, or of one source's."""
        if len(sources) > 1:
            subject = "The unified source network: all sources together"
            why = "The sources share their pipes, so the sum of their rates has a limit."
        else:
            subject = f"The network of {self._name(sources[0])}: alone, it"
            why = f"The rate of {self._name(sources[0])} has a limit of its own, so take it alone."
        text = f"{subject} can bring {_amount(found)} to {self._name(self.separator)}."
        step = Step("sub-networks", text, line=0, reason=Reason(why, path=Path(sources)))
        self._tell_maximum(step, part, sources, found)

    def tell_commodity(self, part: Part, name: str, found: Solution) -> None:
        """Record the maximum flow of one commodity's network."""
        text = f"The network of {name} can take {_amount(found)} from {self._name(self.separator)}."
        why = f"All the {name} in the mixture has to get away, so its pipes limit the rates too."
        # A first beat would show the network before this one, so the reason goes with the change.
        step = Step("sub-networks", text, line=1, detail=[why])
        self._tell_maximum(step, part, [self.separator], found)

    def tell_programme(self) -> None:
        """Record the programme as published."""
        text = (
            f"Write the programme: choose the sources' rates for the most {self.commodity}, "
            "within each of those maximum flows."
        )
        table = self._programme_table(self.programme.limits)
        step = Step("programme", text, line=2, reset=True, table=table)
        rows = list(map(self._inequality, self.programme.limits[:_MOST_TERMS]))
        if more := len(self.programme.limits) - len(rows):
            rows.append(words.counted(more, "more row"))
        step.detail = [
            f"maximise {self._formula(self.programme.shares)}",
            f"subject to {'; '.join([*rows, 'every rate ≥ 0'])}",
        ]
        step.legend = {"labels": "the programme's rate"}
        self.show(step, self.recorder.trace.initial)

    def tell_pivot(self, row: int, column: int) -> None:
        """Record a pivot, with the tableau before it and the rates after it."""
        tableau = self.programme.tableau
        entering, leaving, solved = tableau.free[column], tableau.basic[row], tableau.rows[row]
        size = simplify(Fraction(solved[-1]) / solved[column])
        before = tableau.goal[-1]
        after = simplify(before - size * tableau.goal[column])
        if solved[-1] < 0 and leaving < len(tableau.free):
            reason = f"which brings {self._variable(leaving)} back up to 0"
        elif solved[-1] < 0:
            reason = f"which meets the row of {self._short_name(leaving)}"
        elif leaving < len(tableau.free):
            reason = f"where {self._variable(leaving)} falls to 0"
        else:
            reason = f"where the row of {self._short_name(leaving)} is full"
        effect = f"stays at {figure(after)}"
        if after != before:
            effect = f"goes from {figure(before)} to {figure(after)}"
        text = (
            f"Pivot: raise {self._variable(entering)} to {figure(size)}, {reason}; "
            f"the {self.commodity} {effect}."
        )
        sources = self.network.source_nodes
        moved = Path([sources[v] for v in (entering, leaving) if v < len(sources)])
        step = Step("simplex", text, line=3, path=moved, table=self._tableau(column, row))
        step.labels = self.new_rates(tableau.values(column, size))
        step.reason = self._why_pivot(row, column)
        self.recorder.add(step)

    def _why_pivot(self, row: int, column: int) -> Reason:
        tableau = self.programme.tableau
        entering, solved = self._variable(tableau.free[column]), tableau.rows[row]
        if solved[-1] < 0:
            return Reason(
                f"These rates leave {self._variable(tableau.basic[row])} at "
                f"−{figure(-solved[-1])}. Raising {entering} mends that at the least loss of "
                f"{self.commodity}."
            )
        ratios = [f"{figure(r[-1])} ÷ {figure(r[column])}" for r in tableau.rows if r[column] > 0]
        if len(ratios) > _MOST_TERMS:
            ratios[_MOST_TERMS - 1 :] = ["…"]
        size = figure(simplify(Fraction(solved[-1]) / solved[column]))
        return Reason(
            f"Each unit more on {entering} adds {figure(-tableau.goal[column])} of "
            f"{self.commodity}, until some row is full.",
            [f"ratio test: min({', '.join(ratios)}) = {size}"],
        )

    def tell_optimum(self) -> None:
        """Record the solved programme."""
        tableau = self.programme.tableau
        text = (
            f"No pivot adds {self.commodity}, so the programme is solved: it promises "
            f"{figure(tableau.goal[-1])}."
        )
        step = Step("simplex", text, line=3, table=self._tableau())
        step.labels = self.new_rates(tableau.values())
        self.recorder.add(step)

    def tell_routed(self, routed: Solution) -> None:
        """Record how much of the programme's rates gets to the separator."""
        wanted = simplify(sum(self.programme.rates().values()))
        outcome = f"all {figure(wanted)} fits"
        why = "The programme knows only totals, so its rates must still be tried on the pipes."
        step = Step("route", "", line=4, reason=Reason(why, path=Path(self.network.source_nodes)))
        if routed.value != wanted:
            outcome = f"only {_amount(routed)} of the {figure(wanted)} fits"
            step.path = self._bottleneck(routed, ())
        step.text = f"Route those rates to {self._name(self.separator)}: {outcome}."
        self.show(step, routed.flows or ())

    def tell_added(
        self, limit: Limit, rates: Mapping[int, Quantity], piece: Collection[int], routed: Solution
    ) -> None:
        """Record a row for sources that share a bottleneck, which borders these nodes."""
        asked = simplify(sum(rates[node] for node in limit.multiples))
        text = (
            f"Add a row: {limit.name} share a bottleneck that passes {figure(limit.most)}, "
            f"and the programme gave them {figure(asked)}."
        )
        path = self._bottleneck(routed, list(limit.multiples), piece)
        step = Step("added row", text, line=5, path=path, note="correction")
        step.detail = [
            self._inequality(limit),
            "The published programme has no row for a group of sources.",
        ]
        step.table = self._programme_table(self.programme.limits[-_MOST_ROWS:])
        step.reason = Reason(
            f"Routing fell short at this full cut, behind which lie {limit.name}. No row limits "
            "them together.",
            table=self._programme_table(self.programme.limits[-_MOST_ROWS - 1 : -1]),
        )
        self.recorder.add(step)

    def tell_emptied(self) -> None:
        """Record that the flows which fell short come off, so that the pivots show none."""
        text = "Take these flows off, and solve the programme again with what was added."
        reason = Reason("These flows came from rates that the programme no longer allows.")
        self.show(Step("added row", text, line=5, reason=reason), self.recorder.trace.initial)

    def tell_delivered(self, name: str, routed: Solution) -> None:
        """Record one commodity's way from the separator."""
        flows = routed.flows or ()
        sinks = [self._name(self.network.node_number(end.id)) for end in routed.terminals[1:]]
        text = f"Route the {_amount(routed)} of {name} on to {words.listed(sinks)}."
        edges = [(edge, 1 if flow > 0 else -1) for edge, flow in enumerate(flows) if flow]
        step = Step("join", text, line=self._last_line, path=Path([self.separator], edges))
        step.reason = Reason(f"The separator takes the {name} out of the mixture that arrives.")
        self.show(step, [old + new for old, new in zip(self._flows, flows, strict=True)])

    def _tell_maximum(self, step: Step, part: Part, starts: Sequence[int], found: Solution) -> None:
        if part is not self._part:
            self._part, step.reset = part, True
            outside = set(range(len(self.network.ids))) - part.nodes - {self.separator}
            step.hide = Parts(sorted(outside))
        step.path = self._bottleneck(found, starts)
        if step.path.edges:
            names = [self.network.edge_name(edge) for edge, _ in step.path.edges]
            step.detail.append(f"Its minimum cut holds {words.listed(names)}.")
        self.show(step, found.flows or self.recorder.trace.initial)

    def show(self, step: Step, flows: Sequence[Quantity]) -> None:
        """Record a step that puts these flows in place of those on show."""
        pairs = enumerate(zip(self._flows, flows, strict=True))
        step.changes = [(edge, simplify(new - old)) for edge, (old, new) in pairs if new != old]
        self._flows = flows
        self.recorder.add(step)

    def new_rates(self, rates: Sequence[Quantity]) -> list[tuple[int, str | None]]:
        """Labels for the sources whose rates have changed."""
        old, self._rates = self._rates, dict(zip(self.network.source_nodes, rates, strict=True))
        return [
            (n, f"rate {figure(rate)}") for n, rate in self._rates.items() if rate != old.get(n)
        ]

    def _bottleneck(
        self, found: Solution, nodes: Sequence[int], piece: Collection[int] | None = None
    ) -> Path:
        """These nodes, and what is full in the cut, or in the part of it around `piece`."""
        if found.cut is None or found.flows is None:
            return Path(nodes)
        network, flows = self.network, found.flows
        capped = map(network.node_number, found.cut.nodes)
        edges = [
            (edge, 1 if flows[edge] > 0 else -1)
            for edge in found.cut.edges
            if flows[edge] and (piece is None or network.ends(edge)[flows[edge] < 0] in piece)
        ]
        return Path([*nodes, *(node for node in capped if piece is None or node in piece)], edges)

    def _programme_table(self, limits: Sequence[Limit]) -> Table:
        rows = [[row.name, self._inequality(row)] for row in limits]
        return Table(["row", "constraint"], rows)

    def _tableau(self, column: int | None = None, row: int | None = None) -> Table:
        tableau = self.programme.tableau
        columns, rows = list(range(len(tableau.free))), list(range(len(tableau.rows)))
        if len(columns) > _MOST_COLUMNS:
            if column is None:
                columns, rows = [], [at for at in rows if tableau.basic[at] < len(columns)]
            else:
                columns, rows = [column], [at for at in rows if tableau.rows[at].numbers[column]]
        named = [(self._heading(tableau.basic[at]), tableau.rows[at]) for at in rows]
        return Table(
            ["", *(self._heading(tableau.free[at]) for at in columns), "value"],
            [
                [name, *(figure(numbers[at]) for at in (*columns, -1))]
                for name, numbers in (*named, (f"total {self.commodity}", tableau.goal))
            ],
            None if row is None or column is None else (rows.index(row), columns.index(column) + 1),
        )

    def _inequality(self, limit: Limit) -> str:
        return f"{self._formula(limit.multiples)} ≤ {figure(limit.most)}"

    def _formula(self, multiples: Mapping[int, Quantity]) -> str:
        terms = [
            self._name(node) if multiple == 1 else f"{figure(multiple)} × {self._name(node)}"
            for node, multiple in multiples.items()
            if multiple
        ]
        if len(terms) > _MOST_TERMS:
            terms[_MOST_TERMS - 2 : -1] = ["…"]
        return " + ".join(terms) or "0"

    def _short_name(self, variable: int) -> str:
        sources = self.network.source_nodes
        if variable < len(sources):
            return self._name(sources[variable])
        return self.programme.limits[variable - len(sources)].name

    def _heading(self, variable: int) -> str:
        name = self._short_name(variable)
        return name if variable < len(self.network.source_nodes) else f"slack of {name}"

    def _variable(self, variable: int) -> str:
        kind = "rate" if variable < len(self.network.source_nodes) else "slack"
        return f"the {kind} of {self._short_name(variable)}"

    def _name(self, node: int) -> str:
        return words.node(self.network.node_name(node))


def _amount(found: Solution) -> str:
    return "any amount" if found.value is None else figure(found.value)
