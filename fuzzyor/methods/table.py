"""The table that a method works on: ranked costs, with any dummy rows and columns."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cache, cached_property
from itertools import product
from types import MappingProxyType
from typing import Literal, NamedTuple, TypeAlias

from fuzzyor.methods.signs import Signs
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import sum_of_products
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranked import NOTHING, Ranked, by_size
from fuzzyor.model.ranking import Ranking
from fuzzyor.model.solutions import Duals


class Line(NamedTuple):
    """A row or a column."""

    side: Literal["row", "column"]
    number: int

    def holds(self, cell: Cell) -> bool:
        return cell[self.side == "column"] == self.number


Lines: TypeAlias = frozenset[Line]


@cache
def row(i: int) -> Line:
    return Line("row", i)


@cache
def column(j: int) -> Line:
    return Line("column", j)


def lines_through(cell: Cell) -> tuple[Line, Line]:
    return row(cell[0]), column(cell[1])


def times_covered(cell: Cell, lines: Collection[Line]) -> int:
    """Count those of some lines that go through a cell: 0, 1 or 2."""
    return (row(cell[0]) in lines) + (column(cell[1]) in lines)


@dataclass(frozen=True, repr=False)
class Table:
    """A cost for each cell, and a supply or demand for each line.

    `taken` is what has been subtracted from each line so far, so that a cell's first cost is
    always its present cost plus what was taken from its row and from its column.
    """

    problem: Problem
    ranking: Ranking
    row_labels: tuple[str, ...]
    column_labels: tuple[str, ...]
    cells: Mapping[Cell, Ranked]
    margins: Mapping[Line, Ranked]
    taken: Mapping[Line, Ranked]
    signs: Signs = field(default_factory=Signs)

    def __post_init__(self) -> None:
        for name in ("cells", "margins", "taken"):
            if not isinstance(given := getattr(self, name), MappingProxyType):
                object.__setattr__(self, name, MappingProxyType(dict(given)))

    def __getitem__(self, cell: Cell) -> Ranked:
        return self.cells[cell]

    @cached_property
    def rows(self) -> list[Line]:
        return list(map(row, range(len(self.row_labels))))

    @cached_property
    def columns(self) -> list[Line]:
        return list(map(column, range(len(self.column_labels))))

    @cached_property
    def lines(self) -> list[Line]:
        return self.rows + self.columns

    def cells_of(self, line: Line) -> list[Cell]:
        if line.side == "row":
            return [(line.number, j) for j in range(len(self.column_labels))]
        return [(i, line.number) for i in range(len(self.row_labels))]

    @cached_property
    def zeros(self) -> frozenset[Cell]:
        """The cells of rank zero."""
        return frozenset([cell for cell, cost in self.cells.items() if cost.is_zero])

    def by_cost(self, cells: Iterable[Cell]) -> list[Cell]:
        """Sort cells by rank, and those that tie in reading order."""
        return sorted(sorted(cells), key=lambda cell: by_size(self.cells[cell]))

    def sorted_costs(self, cells: Iterable[Cell]) -> list[Ranked]:
        return sorted(map(self.cells.__getitem__, cells), key=by_size)

    def cheapest(self, cells: Iterable[Cell]) -> list[Cell]:
        """Return those of the cells that tie for the smallest rank, in reading order."""
        cells = list(cells)
        sizes = list(map(by_size, map(self.cells.__getitem__, cells)))
        least = min(sizes)
        if sizes.count(least) == 1:
            return [cells[sizes.index(least)]]
        return sorted(cell for cell, size in zip(cells, sizes, strict=True) if size == least)

    def uncovered(self, lines: Collection[Line]) -> list[Cell]:
        """Return the cells that none of some lines goes through."""
        rows = [line.number for line in self.rows if line not in lines]
        columns = [line.number for line in self.columns if line not in lines]
        return list(product(rows, columns))

    def weight(self, lines: Iterable[Line]) -> Fraction:
        """Add up the supply and demand of some lines. In an assignment, that counts them."""
        return sum((self.margins[line].rank for line in lines), Fraction())

    def is_dummy(self, cell: Cell) -> bool:
        m, n = self.problem.shape
        return cell[0] >= m or cell[1] >= n

    def is_forbidden(self, cell: Cell) -> bool:
        return self.problem.unit_cost(cell) is None

    def round_trip(self, loop: Sequence[Cell]) -> Ranked:
        """Add and subtract in turn the costs at the corners of a loop."""
        gained, lost = (sum((self[cell] for cell in loop[k::2]), NOTHING) for k in (0, 1))
        return gained - lost

    def subtract(self, amounts: Mapping[Line, Ranked]) -> Table:
        """Subtract an amount, componentwise, from every cell of each given line."""
        sides = self.rows, self.columns
        u, v = ([amounts.get(line, NOTHING).settled() for line in side] for side in sides)
        cells = MappingProxyType(self.cells).copy()  # several times quicker than dict()
        changing: dict[int, list[int]] = {}  # the columns that change, for each amount of a row
        for i, x in enumerate(u):
            if id(x) not in changing:
                changing[id(x)] = [j for j, y in enumerate(v) if not x.cancels(y)]
            for j in changing[id(x)]:
                cells[i, j] = cells[i, j].plus(-1, x, v[j])
        taken = {line: so_far + amounts.get(line, NOTHING) for line, so_far in self.taken.items()}
        return replace(self, cells=MappingProxyType(cells), taken=taken)

    def objective(self, amounts: Mapping[Cell, Ranked]) -> Fraction:
        """Return Σ rank(cost)·rank(amount) on the first costs, in the problem's own sense."""
        first = (self[i, j].plus(1, self.taken[row(i)], self.taken[column(j)]) for i, j in amounts)
        cost = sum_of_products((x.rank for x in first), (x.rank for x in amounts.values()))
        return self.problem.sign * cost

    def duals(self) -> Duals:
        """Turn what was taken from an optimal table into prices for the problem's own lines."""
        # Any M will do that keeps every cell from going below zero.
        big = max([Fraction(), *(-cost.rank / cost.m for cost in self.cells.values() if cost.m)])
        u = [self.taken[line].rank + big * self.taken[line].m for line in self.rows]
        v = [self.taken[line].rank + big * self.taken[line].m for line in self.columns]
        return Duals.of(self.problem, u, v)

    def label(self, line: Line) -> str:
        return (self.row_labels if line.side == "row" else self.column_labels)[line.number]

    def line_name(self, line: Line) -> str:
        return f"{line.side} {self.label(line)}"

    def cell_name(self, cell: Cell) -> str:
        return f"{self.row_labels[cell[0]]}–{self.column_labels[cell[1]]}"

    def path_name(self, cells: Sequence[Cell]) -> str:
        return " → ".join(map(self.cell_name, cells))

    def __repr__(self) -> str:
        return f"<{len(self.row_labels)} × {len(self.column_labels)} table>"
