"""A basic transportation plan: a spanning tree of cells, which fixes amounts and potentials."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType

from fuzzyor.methods.paths import Path, Trail, explore, other_end, path_to
from fuzzyor.methods.table import Line, Table, column, row
from fuzzyor.model.costs import Cell
from fuzzyor.model.ranked import Ranked, Size


def walk(cells: Collection[Cell], start: Line) -> Trail:
    """Reach every line that the cells link to `start`. A cell links its row and its column."""
    return explore([start], usable=cells, used=cells)


def closed_loop(cells: Collection[Cell], new: Cell) -> Path | None:
    """Return the loop that `new` closes among cells that hold none: `new`, then along its row."""
    trail = walk(cells, start=row(new[0]))
    end = column(new[1])
    return (new, *path_to(end, trail)) if end in trail else None


@dataclass(frozen=True)
class Tableau:
    """A table and a basis: m + n − 1 cells that hold no loop."""

    table: Table
    basis: frozenset[Cell]

    @cached_property
    def amounts(self) -> Mapping[Cell, Ranked]:
        """The only amounts on the basis that meet every supply and demand, componentwise."""
        left = dict(self.table.margins)
        amounts = {}
        # From the leaves inward: all that a line has left must go through the cell above it.
        for line, cell in reversed(walk(self.basis, row(0)).items()):
            if cell is not None:
                amounts[cell] = left[line]
                left[other_end(cell, line)] -= left[line]
        return MappingProxyType(dict(sorted(amounts.items())))

    @property
    def used(self) -> frozenset[Cell]:
        """The basic cells that carry something. The others are the ε cells."""
        return frozenset(cell for cell, amount in self.amounts.items() if amount.rank)

    @property
    def objective(self) -> Fraction:
        """Σ rank(cost)·rank(amount) over the allowed cells, in the problem's own sense."""
        return self.table.objective(self.amounts)

    @property
    def cost(self) -> Size:
        """What MODI lowers: first the amount on forbidden cells, then the ranked cost."""
        return self.on_forbidden, -self.objective if self.table.problem.maximize else self.objective

    @property
    def on_forbidden(self) -> Fraction:
        """How much still goes through forbidden cells."""
        return sum((self.table[cell].m * x.rank for cell, x in self.amounts.items()), Fraction())
