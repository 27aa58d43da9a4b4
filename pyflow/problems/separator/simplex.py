"""An exact simplex for programmes that maximise c·x with A x ≤ b, x ≥ 0 and b ≥ 0.

A pivot takes the steepest column, but after one that gained nothing it follows Bland's rule (Bland
1977) until it gains again, so it cannot cycle. A row added to a solved programme is met by dual
pivots, under the same safeguard.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction

from pyflow.base.exact import Quantity, scale_down, scale_up, simplify
from pyflow.base.limits import Budget


class Row:
    """`numbers[:-1]` times the non-basic variables, plus one basic variable, is `numbers[-1]`.

    The numbers are whole and share a denominator, which is much faster than fractions.
    """

    def __init__(self, numbers: Sequence[Quantity]) -> None:
        self.denominator = math.lcm(*(number.denominator for number in numbers))
        self.numbers = [scale_up(number, self.denominator) for number in numbers]

    def __getitem__(self, column: int) -> Quantity:
        return scale_down(self.numbers[column], self.denominator)

    def subtract(self, times: int, other: "Row") -> None:
        """Take off `other`, multiplied by `times` over this row's denominator."""
        scale = other.denominator
        pairs = zip(self.numbers, other.numbers, strict=True)
        numbers = [own * scale - times * number for own, number in pairs]
        common = math.gcd(self.denominator * scale, *numbers)
        self.numbers = [number // common for number in numbers]
        self.denominator = self.denominator * scale // common

    def take_off(self, times: Quantity, other: "Row") -> None:
        """Take off `other`, multiplied by `times`."""
        whole = times.numerator * self.denominator
        if times.denominator > 1:
            self.numbers = [number * times.denominator for number in self.numbers]
            self.denominator *= times.denominator
        self.subtract(whole, other)


class Tableau:
    """The variables are numbered: the programme's own, then the slack of each row as added."""

    def __init__(self, objective: Sequence[Quantity]) -> None:
        self.goal = Row([*(-worth for worth in objective), 0])
        self.rows: list[Row] = []
        # The basic variable of each row, and the non-basic ("free") one of each column, which is 0.
        self.basic: list[int] = []
        self.free = list(range(len(objective)))

    def add_row(self, coefficients: Sequence[Quantity], limit: Quantity) -> None:
        """Require that these multiples of the programme's variables sum to at most `limit`."""
        count = len(self.free)
        row = Row([*(coefficients[v] if v < count else 0 for v in self.free), limit])
        for variable, solved in zip(self.basic, self.rows, strict=True):
            if variable < count and (coefficient := coefficients[variable]):
                row.take_off(coefficient, solved)
        self.basic.append(count + len(self.rows))
        self.rows.append(row)

    def values(self, column: int = 0, raised: Quantity = 0) -> list[Quantity]:
        """The programme's variables, now or with one column's variable `raised` from 0."""
        count = len(self.free)
        known = {self.free[column]: raised}
        for variable, row in zip(self.basic, self.rows, strict=True):
            if variable < count:
                known[variable] = simplify(row[-1] - raised * row[column])
        return [known.get(variable, 0) for variable in range(count)]

    def price(self, row: int) -> Quantity:
        """What one more unit of a row's limit would add to the objective."""
        slack = len(self.free) + row
        return self.goal[self.free.index(slack)] if slack in self.free else 0

    def optimise(self, budget: Budget) -> Iterator[tuple[int, int]]:
        """Pivot to the optimum, yielding each row and column just before it is used.

        The objective must be bounded.
        """
        stalled = False
        while choice := self._dual_choice(careful=stalled) or self._primal_choice(careful=stalled):
            yield choice
            before = self.goal[-1]
            changed = sum(1 for row in self.rows if row.numbers[choice[1]])
            budget.spend(2 * changed * len(self.free) + len(self.rows), self.goal.denominator)
            self._pivot(*choice)
            stalled = self.goal[-1] == before

    def _primal_choice(self, *, careful: bool) -> tuple[int, int] | None:
        worth, rows = self.goal.numbers, self.rows
        paying = [at for at in range(len(self.free)) if worth[at] < 0]
        if not paying:
            return None
        column = min(paying, key=lambda at: (0 if careful else worth[at], self.free[at]))
        _, _, row = min(
            (Fraction(row.numbers[-1], row.numbers[column]), self.basic[at], at)
            for at, row in enumerate(rows)
            if row.numbers[column] > 0
        )
        return row, column

    def _dual_choice(self, *, careful: bool) -> tuple[int, int] | None:
        broken = [at for at, row in enumerate(self.rows) if row.numbers[-1] < 0]
        if not broken:
            return None
        row = min(broken, key=lambda at: (0 if careful else self.rows[at][-1], self.basic[at]))
        _, _, column = min(
            (Fraction(self.goal.numbers[at], -number), self.free[at], at)
            for at, number in enumerate(self.rows[row].numbers[:-1])
            if number < 0
        )
        return row, column

    def _pivot(self, at: int, column: int) -> None:
        solved = self.rows[at]
        pivot, solved.numbers[column] = solved.numbers[column], solved.denominator
        solved.denominator = abs(pivot)
        if pivot < 0:
            solved.numbers = [-number for number in solved.numbers]
        for row in (self.goal, *self.rows):
            if row is not solved and (times := row.numbers[column]):
                row.numbers[column] = 0
                row.subtract(times, solved)
        self.basic[at], self.free[column] = self.free[column], self.basic[at]
