"""The steps of reducing, covering and adjusting a table."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from fuzzyor.methods.steps import Step
from fuzzyor.methods.table import Line, Table
from fuzzyor.model.costs import Cell

Lines: TypeAlias = frozenset[Line]


@dataclass(frozen=True)
class MinimaFound(Step):
    """The cheapest cell of each row, or of each column."""

    table: Table
    minima: tuple[tuple[Line, Cell], ...]


@dataclass(frozen=True)
class Reduced(Step):
    """Each row, or each column, has lost its minimum."""

    table: Table
    before: Table
    minima: tuple[tuple[Line, Cell], ...]


@dataclass(frozen=True)
class Ticked(Step):
    """The search that finds the lines: each line ticked, in order, with the cell that led to it."""

    table: Table
    used: frozenset[Cell]
    ticks: tuple[tuple[Line, Cell | None], ...]


@dataclass(frozen=True)
class Covered(Step):
    """Lines cover every zero. `by_ticks` is false where a policy drew other lines as good."""

    table: Table
    used: frozenset[Cell]
    lines: Lines
    by_ticks: bool


@dataclass(frozen=True)
class SmallestFound(Step):
    """The cheapest cell under no line."""

    table: Table
    lines: Lines
    cell: Cell


@dataclass(frozen=True)
class Adjusted(Step):
    """The cost of `cell` has left the uncovered cells and joined those where lines cross."""

    table: Table
    before: Table
    lines: Lines
    cell: Cell
