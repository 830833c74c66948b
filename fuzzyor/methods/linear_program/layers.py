"""The program as crisp transportation problems.

An amount is its lowest component plus non-negative increments, one in each layer. Where total
supply and demand agree in a component, the layers below it and above it are separate problems.
Where they differ, the larger side carries what it has not used up to the next layer. Layers that
are tied in that way form a stack, which is still one transportation table, only larger.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from fuzzyor.methods.by_rank import is_exact, solve_by_rank
from fuzzyor.methods.linear_program.objective import coefficients
from fuzzyor.methods.linear_program.program import LinearProgram
from fuzzyor.methods.paths import way_to_another_plan
from fuzzyor.methods.tableau import closed_loop, completed
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import Components, FuzzyNumber, narrowed
from fuzzyor.model.problems import Problem, Transportation
from fuzzyor.model.ranking import yager
from fuzzyor.model.solutions import Solution

Rise: TypeAlias = Fraction | int

_crisp = lru_cache(maxsize=1024)(FuzzyNumber)  # the lines of a large table share few increments


class LineInLayer(NamedTuple):
    """A row or column of a stack. A dummy stands in the layer past the last."""

    number: int
    layer: int


def layer_count(problem: Problem) -> int:
    """One layer if supply and demand are crisp, else one for each of their components."""
    return max((len(x) for x in problem.margins if not x.is_crisp), default=1)


def components(number: Components, width: int) -> tuple[Fraction, ...]:
    """Write a supply or a demand with one component for each layer."""
    return number.parts if len(number) == width else narrowed(number.corners, width)


def simplest(value: Fraction) -> Rise:
    """Return a whole value as an int, which adds many times faster than a Fraction does."""
    return value.numerator if value.denominator == 1 else value


def increments(number: FuzzyNumber, width: int) -> list[Rise]:
    """Return the lowest component, and then each rise.

    >>> increments(FuzzyNumber(12, 14, 14), 3)
    [12, 2, 0]
    """
    parts = list(map(simplest, components(number, width)))
    return [parts[0], *(high - low for low, high in pairwise(parts))]


@dataclass(frozen=True, eq=False)
class Stack:
    """Some layers that must be solved together; only one, where the totals agree."""

    program: LinearProgram
    layers: range
    surplus: tuple[Rise, ...]
    supply: list[list[Rise]]
    demand: list[list[Rise]]

    @property
    def width(self) -> int:
        return len(self.surplus)

    @property
    def spare(self) -> Rise:
        """What a dummy column must take or, if negative, what a dummy row must send."""
        return self.surplus[self.layers[-1]]

    @cached_property
    def rows(self) -> list[LineInLayer]:
        return self._lines(len(self.supply), with_dummy=self.spare < 0)

    @cached_property
    def columns(self) -> list[LineInLayer]:
        return self._lines(len(self.demand), with_dummy=self.spare > 0)

    def _lines(self, size: int, with_dummy: bool) -> list[LineInLayer]:
        lines = [LineInLayer(at, layer) for layer in self.layers for at in range(size)]
        return lines + [LineInLayer(0, self.width)] * with_dummy

    @property
    def is_exact(self) -> bool:
        return is_exact(max(self.program.problem.shape) * len(self.layers))

    def can_meet(self, supply_layer: int, demand_layer: int) -> bool:
        """Whether the lower of the two can wait for the higher: only the larger side may."""
        return all(gap > 0 for gap in self.surplus[supply_layer:demand_layer]) and all(
            gap < 0 for gap in self.surplus[demand_layer:supply_layer]
        )

    def cost(self, row: LineInLayer, column: LineInLayer) -> Fraction | None:
        """A unit shipped in a layer raises that component and all above, and pays for each."""
        if not self.can_meet(row.layer, column.layer):
            return None
        waiting = self.waiting_cost((row.number, column.number), row.layer, column.layer)
        layer = max(row.layer, column.layer)
        if layer == self.width or waiting is None:
            return waiting
        shipping = self._paid((row.number, column.number), slice(layer, None))
        return None if shipping is None else shipping + waiting

    def waiting_cost(self, cell: Cell, supply_layer: int, demand_layer: int) -> Fraction | None:
        """Until its layer meets the other's, a unit is left over, at any price that is on that."""
        m, n = self.program.problem.shape
        if supply_layer < demand_layer:
            return self._paid((cell[0], n), slice(supply_layer, demand_layer))
        if demand_layer < supply_layer:
            return self._paid((m, cell[1]), slice(demand_layer, supply_layer))
        return Fraction()

    def _paid(self, cell: Cell, components: slice) -> Fraction | None:
        if (cost := self.program.problem.unit_cost(cell)) is None:
            return None
        return sum(coefficients(cost, self.program.weights, self.width)[components], Fraction())

    @cached_property
    def table(self) -> Transportation:
        """The crisp, balanced problem that these layers are."""
        problem = self.program.problem
        costs: object
        if self.is_exact:
            costs = [[self.cost(row, column) for column in self.columns] for row in self.rows]
        else:
            from fuzzyor.methods.linear_program.layer_arrays import cost_array

            costs = cost_array(self)
        return Transportation(
            costs,
            [self._margin(self.supply, row) for row in self.rows],
            [self._margin(self.demand, column) for column in self.columns],
            rows=[self._label(problem.rows, row) for row in self.rows],
            columns=[self._label(problem.columns, column) for column in self.columns],
            maximize=problem.maximize,
        )

    def _margin(self, side: list[list[Rise]], line: LineInLayer) -> FuzzyNumber:
        if line.layer == self.width:
            return FuzzyNumber(abs(Fraction(self.spare)))
        return _crisp(side[line.number][line.layer])

    def _label(self, labels: tuple[str, ...], line: LineInLayer) -> str:
        if line.layer == self.width:
            return "Dummy"
        alone = len(self.layers) == 1 and not self.spare
        return labels[line.number] if alone else layered(labels[line.number], line.layer)

    def solve(self) -> Solution:
        return solve_by_rank(self.table, yager, self.is_exact)

    def shipments(self, solution: Solution) -> Iterator[tuple[Cell, int, Rise]]:
        """Say in which cell and layer each amount of the table's plan is shipped."""
        for cell, amount in solution.plan.cells.items():
            if route := self._route(cell):
                yield *route, simplest(amount[0])

    def _route(self, cell: Cell) -> tuple[Cell, int] | None:
        row, column = self.rows[cell[0]], self.columns[cell[1]]
        layer = max(row.layer, column.layer)
        return ((row.number, column.number), layer) if layer < self.width else None

    def ships_otherwise(self, solution: Solution) -> bool:
        """Whether another best plan of the table ships other amounts, and not just other units."""
        if not solution.tied or solution.duals is None:
            return False
        u, v = (list(prices.values()) for prices in solution.duals)
        used = solution.plan.cells.keys()
        tight = [(i, j) for (i, j), x in self.table.costs.allowed().items() if x == u[i] + v[j]]
        usable = [cell for cell in tight if way_to_another_plan([cell], tight, used)]
        # Every difference between two best plans is a sum of the loops that one forest leaves.
        forest = completed(used, usable)
        for cell in set(usable) - forest:
            routes = [self._route(corner) for corner in closed_loop(forest, cell)]
            if sorted(filter(None, routes[::2])) != sorted(filter(None, routes[1::2])):
                return True
        return False


def layered(label: str, layer: int) -> str:
    """Name a line's part in a layer."""
    return f"{label} (layer {layer + 1})"
