"""Marking as many zeros as possible, no two in a line."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from typing import TypeAlias

from fuzzyor.methods.hungarian.steps import MarksSwapped, PathFound, ZeroMarked
from fuzzyor.methods.paths import AugmentingPath, augmenting_path
from fuzzyor.methods.questions import CellQuestion, Policy, Reason, ask
from fuzzyor.methods.steps import Steps
from fuzzyor.methods.table import Line, Table, lines_through
from fuzzyor.model.costs import Cell

Marks: TypeAlias = frozenset[Cell]


def mark_zeros(table: Table, marks: Marks, choose: Policy) -> Steps[Marks]:
    """Mark free zeros while there are any; then gain a mark along each augmenting path."""
    while free := free_zeros(table, unmarked_lines(table, marks)):
        cell = ask(choose, NextZero(table, free))
        marks |= {cell}
        yield ZeroMarked(table, marks, cell, alone_in(cell, free))
    while augmenting_path(unmarked := unmarked_lines(table, marks), table.zeros, marks):
        path = tuple(ask(choose, AugmentingPath(table, unmarked, marks)))
        yield PathFound(table, marks, path)
        marks ^= set(path)
        yield MarksSwapped(table, marks, path)
    return marks


def unmarked_lines(table: Table, marks: Marks) -> tuple[Line, ...]:
    """Return the rows and columns that hold no mark."""
    served = {line for cell in marks for line in lines_through(cell)}
    return tuple(line for line in table.lines if line not in served)


def free_zeros(table: Table, unfinished: Collection[Line]) -> tuple[Cell, ...]:
    """Return the zeros whose row and column are both unfinished."""
    still_open = set(unfinished)
    return tuple(cell for cell in sorted(table.zeros) if still_open.issuperset(lines_through(cell)))


def alone_in(cell: Cell, free: Collection[Cell]) -> Line | None:
    """Return the cell's row, or else its column, if no other free zero stands in it."""
    return next((line for line in lines_through(cell) if sum(map(line.holds, free)) == 1), None)


@dataclass(frozen=True)
class NextZero(CellQuestion):
    """Which free zero comes next? By default one alone in its row, else in its column."""

    free: tuple[Cell, ...]

    @property
    def options(self) -> list[Cell]:
        zeros_in = Counter(line for cell in self.free for line in lines_through(cell))

        def preference(cell: Cell) -> int:
            in_row, in_column = (zeros_in[line] for line in lines_through(cell))
            return 0 if in_row == 1 else 1 if in_column == 1 else 2

        return sorted(self.free, key=preference)

    def _fault(self, cell: Cell) -> Reason:
        name = self.table.cell_name(cell)
        if cell not in self.table.zeros:
            return Reason(f"{name} is no zero: its rank is not 0.", "not-a-zero")
        done = "has a mark" if self.table.problem.kind == "assignment" else "is used up"
        return Reason(f"The row or the column of {name} {done} already.", "line-used-twice")
