"""A plan in the making."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from types import MappingProxyType

from fuzzyor.methods.paths import Path
from fuzzyor.methods.table import Line, Table, lines_through
from fuzzyor.model.costs import Cell
from fuzzyor.model.ranked import NOTHING, Ranked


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
    def open_lines(self) -> tuple[Line, ...]:
        return tuple(line for line in self.table.lines if self.left[line].rank > 0)

    @cached_property
    def open_cells(self) -> tuple[Cell, ...]:
        """The cells whose row and column are both open, in reading order."""
        still_open = set(self.open_lines)
        return tuple(c for c in self.table.cells if still_open.issuperset(lines_through(c)))

    @property
    def used(self) -> frozenset[Cell]:
        return frozenset(self.amounts)

    def room(self, cell: Cell) -> Ranked:
        """Return the most that a cell can take: the lesser of what its two lines have left."""
        return min(self.left[line] for line in lines_through(cell))

    def moved(self, path: Path, amount: Ranked) -> Worksheet:
        """Add an amount at the even places of a path or loop, and take it from the odd ones."""
        amounts = dict(self.amounts)
        for k, cell in enumerate(path):
            held = amounts.get(cell, NOTHING)
            amounts[cell] = held - amount if k % 2 else held + amount
        return Worksheet(self.table, {cell: x for cell, x in amounts.items() if x.rank})
