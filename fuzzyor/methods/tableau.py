"""Transportation plans, in the making and basic, and the trees of cells that they stand on.

A cell links its row and its column. A basis is a tree: it links every line, and holds no loop.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from operator import sub
from types import MappingProxyType

from fuzzyor.methods.paths import Amount, Path, Trail, explore, other_end, path_to, shifted
from fuzzyor.methods.table import Line, Table, column, lines_through, row
from fuzzyor.model.costs import Cell
from fuzzyor.model.ranked import NOTHING, Ranked, Size


def walk(cells: Collection[Cell], start: Line) -> Trail:
    """Reach every line that the cells link to `start`, the nearest first."""
    return explore([start], usable=cells, used=cells)


def walk_each(forest: Collection[Cell], roots: Iterable[Line]) -> Trail:
    """Walk every tree that holds one of the `roots`, from the first that it holds."""
    trail: Trail = {}
    for root in roots:
        if root not in trail:
            trail |= walk(forest, root)
    return trail


def closed_loop(cells: Collection[Cell], new: Cell) -> Path:
    """Return the loop that `new` closes among cells that hold none, or () if it closes none.

    It is `new`, and then the one path of cells from the row of `new` to its column.
    """
    trail = walk(cells, start=row(new[0]))
    end = column(new[1])
    return (new, *path_to(end, trail)) if end in trail else ()


def any_loop(cells: Iterable[Cell]) -> Path | None:
    """Find a loop among some cells, if they hold one."""
    ordered = sorted(cells)
    if set(walk_each(ordered, (row(i) for i, _ in ordered)).values()) >= set(ordered):
        return None  # a walk leaves out a cell of every loop
    return next(filter(None, (closed_loop(ordered[:k], c) for k, c in enumerate(ordered))), None)


def joining_cells(forest: Collection[Cell], among: Iterable[Cell]) -> list[Cell]:
    """Return those cells that close no loop with a forest, as they join two of its parts."""
    part: dict[Line, Line] = {}  # each part is named after one of its rows
    for i, _ in forest:
        if row(i) not in part:
            part |= dict.fromkeys(walk(forest, row(i)), row(i))
    return [(i, j) for i, j in among if part.get(row(i), row(i)) != part.get(column(j))]


def completed(forest: Iterable[Cell], candidates: Sequence[Cell]) -> frozenset[Cell]:
    """Add to a forest, in the order given, each candidate that closes no loop."""
    tree = frozenset(forest)
    while candidates := joining_cells(tree, candidates):
        tree |= {candidates[0]}
    return tree


def amounts_on(tree: Collection[Cell], margins: Mapping[Line, Amount]) -> dict[Cell, Amount]:
    """Return the only amounts on a spanning tree that meet every supply and demand.

    In a forest, the first line of each tree among the `margins` takes whatever the others leave.
    """
    left, amounts = dict(margins), {}
    # From the leaves inward: all that a line has left must go through the cell above it.
    for line, cell in reversed(walk_each(tree, margins).items()):
        if cell is not None:
            amounts[cell], above = left[line], other_end(cell, line)
            left[above] = sub(left[above], left[line])
    return dict(sorted(amounts.items()))


@dataclass(frozen=True)
class Worksheet:
    """A table and the amounts placed so far. A line is open while the rank left in it is not 0."""

    table: Table
    amounts: Mapping[Cell, Ranked] = field(default_factory=dict)

    def __post_init__(self) -> None:
        object.__setattr__(self, "amounts", MappingProxyType(dict(self.amounts)))

    @cached_property
    def left(self) -> Mapping[Line, Ranked]:
        """The supply still to send from each row, and the demand still to meet in each column."""
        left = dict(self.table.margins)
        for cell, amount in self.amounts.items():
            for line in lines_through(cell):
                left[line] -= amount
        return MappingProxyType(left)

    @cached_property
    def open_rows(self) -> tuple[Line, ...]:
        return tuple(line for line in self.table.rows if self.left[line] > NOTHING)

    @cached_property
    def open_columns(self) -> tuple[Line, ...]:
        return tuple(line for line in self.table.columns if self.left[line] > NOTHING)

    @property
    def open_lines(self) -> tuple[Line, ...]:
        return self.open_rows + self.open_columns

    @cached_property
    def open_cells(self) -> tuple[Cell, ...]:
        """The cells whose row and column are both open, in reading order."""
        return tuple(cell for line in self.open_rows for cell in self.open_cells_of(line))

    def open_cells_of(self, line: Line) -> list[Cell]:
        """Return the open cells of an open line."""
        if line.side == "row":
            return [(line.number, other.number) for other in self.open_columns]
        return [(other.number, line.number) for other in self.open_rows]

    @property
    def used(self) -> frozenset[Cell]:
        return frozenset(self.amounts)

    def room(self, cell: Cell) -> Ranked:
        """Return the most that a cell can take: the lesser of what its two lines have left."""
        return min(self.left[line] for line in lines_through(cell))

    def moved(self, path: Path, amount: Ranked) -> Worksheet:
        """Shift an amount along a path or round a loop, and forget the cells that it empties."""
        amounts = shifted(self.amounts, path, amount)
        return Worksheet(self.table, {cell: x for cell, x in amounts.items() if not x.is_zero})


@dataclass(frozen=True)
class Tableau:
    """A table and a basis: m + n − 1 cells that hold no loop."""

    table: Table
    basis: frozenset[Cell]

    @cached_property
    def amounts(self) -> Mapping[Cell, Ranked]:
        """The amounts on the basis, which meet every supply and demand componentwise."""
        return MappingProxyType(amounts_on(self.basis, self.table.margins))

    @cached_property
    def used(self) -> frozenset[Cell]:
        """The basic cells that carry something. The others are the ε cells."""
        return frozenset(cell for cell, amount in self.amounts.items() if not amount.is_zero)

    @cached_property
    def empty_cells(self) -> list[Cell]:
        """The cells outside the basis, in reading order."""
        return [cell for cell in self.table.cells if cell not in self.basis]

    @cached_property
    def objective(self) -> Fraction:
        """Σ rank(cost)·rank(amount) over the allowed cells, in the problem's own sense."""
        return self.table.objective(self.amounts)

    @property
    def cost(self) -> Size:
        """What MODI lowers: first the amount on forbidden cells, then the ranked cost."""
        return self.on_forbidden, self.table.problem.sign * self.objective

    @cached_property
    def on_forbidden(self) -> Fraction:
        """How much still goes through forbidden cells."""
        return sum((x.rank for cell, x in self.amounts.items() if self.table[cell].m), Fraction())
