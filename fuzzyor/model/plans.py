"""A plan: how much goes through each cell."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType

from fuzzyor.model.costs import Cell
from fuzzyor.model.display import Displayed
from fuzzyor.model.numbers import Components, classified, cost_of, total
from fuzzyor.model.problems import Problem


class Plan(Mapping[tuple[str, str], Components], Displayed):
    """The amount in each cell that is used, by (row label, column label).

    Dummy rows and columns are never part of it. In an assignment every amount is 1.

    Examples
    --------
    >>> plan = fo.solve(fo.Assignment([[1, 5], [4, 2]])).plan
    >>> list(plan), plan["R1", "C1"]
    ([('R1', 'C1'), ('R2', 'C2')], 1)
    """

    def __init__(self, problem: Problem, amounts: Mapping[Cell, Components]) -> None:
        m, n = problem.shape
        self.problem = problem
        self._cells = {
            (i, j): classified(amount)
            for (i, j), amount in sorted(amounts.items())
            if i < m and j < n and any(amount)
        }

    @cached_property
    def _by_label(self) -> dict[tuple[str, str], Components]:
        rows, columns = self.problem.rows, self.problem.columns
        return {(rows[i], columns[j]): amount for (i, j), amount in self._cells.items()}

    @property
    def cells(self) -> Mapping[Cell, Components]:
        """The same amounts by position, counted from 0."""
        return MappingProxyType(self._cells)

    @cached_property
    def total(self) -> Components:
        """The sum of cost times amount, with any shortage and holding costs."""
        shipping = self.problem.costs.total(self._cells)
        costs = ((self.problem.unit_cost(cell), x) for cell, x in self.priced_leftovers.items())
        return total([shipping, *(cost_of(cost, x) for cost, x in costs if cost is not None)])

    @cached_property
    def leftovers(self) -> Mapping[Cell, Components]:
        """What each line has left, if anything, by its cell in one more column or one more row."""
        problem, (m, n) = self.problem, self.problem.shape
        left: dict[Cell, Components] = {(m, j): x for j, x in enumerate(problem.demand)}
        left |= {(i, n): x for i, x in enumerate(problem.supply)}
        for (i, j), amount in self._cells.items():
            for dummy in (i, n), (m, j):
                left[dummy] = left[dummy].minus(amount)
        return {cell: classified(amount) for cell, amount in left.items() if any(amount)}

    @property
    def priced_leftovers(self) -> Mapping[Cell, Components]:
        """Those of them that have a shortage or holding cost."""
        priced = self.problem.dummy_costs
        return {cell: self.leftovers[cell] for cell in priced if cell in self.leftovers}

    def __getitem__(self, labels: tuple[str, str]) -> Components:
        return self._by_label[labels]

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return iter(self._by_label)

    def __len__(self) -> int:
        return len(self._cells)

    def __repr__(self) -> str:
        plain = self.problem.kind == "assignment" and all(x == 1 for x in self.values())
        moves = (f"{row} → {to}" + ("" if plain else f": {x}") for (row, to), x in self.items())
        return ("; " if not plain else ", ").join(moves) or "(nothing)"


def line_totals(amounts: Mapping[Cell, Fraction], axis: int, size: int) -> list[Fraction]:
    """Add up each row (axis 0) or each column (axis 1)."""
    totals = [Fraction()] * size
    for cell, amount in amounts.items():
        totals[cell[axis]] += amount
    return totals
