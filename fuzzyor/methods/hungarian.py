"""The fuzzy Hungarian method of Dhanasekar, Harikumar and Sattanathan.

The algorithm comes first, and then the steps that it yields. The Hungarian start for
transportation makes the same moves: `reduce`, `cover_zeros` and `adjust`.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from fuzzyor.methods.bottleneck import blocked
from fuzzyor.methods.paths import Path, augmenting_path, explore, way_to_another_plan
from fuzzyor.methods.preparation import prepare
from fuzzyor.methods.questions import (
    AdjustedRank,
    AugmentingPath,
    FewestLines,
    LineMinimum,
    NextZero,
    Policy,
    SmallestUncovered,
    ask,
    ask_each,
    textbook,
)
from fuzzyor.methods.steps import Finished, Step, Steps
from fuzzyor.methods.table import Line, Lines, Table, column, lines_through, row
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import ONE
from fuzzyor.model.problems import Assignment
from fuzzyor.model.ranked import NOTHING, Ranked
from fuzzyor.model.ranking import Ranking, yager
from fuzzyor.model.solutions import solved_by_rank

Marks: TypeAlias = frozenset[Cell]


def hungarian(
    problem: Assignment, ranking: Ranking = yager, choose: Policy = textbook
) -> Steps[None]:
    """Make zeros, without changing which plans are best, until they hold a whole assignment."""
    table = yield from prepare(problem, ranking, choose)
    if no_plan := blocked(table, "hungarian"):
        yield no_plan
        return
    table = yield from reduce(table, table.rows, choose)
    table = yield from reduce(table, table.columns, choose)
    marks = yield from mark_zeros(table, frozenset(), choose)
    while unmarked := unmarked_lines(table, marks):
        lines = yield from cover_zeros(table, marks, unmarked, choose)
        table = yield from adjust(table, lines, choose)
        marks = yield from mark_zeros(table, marks, choose)
    yield assigned(table, marks)


def reduce(table: Table, lines: list[Line], choose: Policy) -> Steps[Table]:
    """Subtract from each line its cheapest cost, so that each holds a zero."""
    minima = []
    for line in lines:
        cheapest = table.cheapest(table.cells_of(line))
        minima.append((line, ask(choose, LineMinimum(table, cheapest, line))))
    yield MinimaFound(table, tuple(minima))
    amounts = {line: table[cell] for line, cell in minima if not table[cell].is_zero}
    if not amounts:
        return table
    reduced = table.subtract(amounts)
    yield Reduced(reduced, table, tuple(minima))
    return reduced


def mark_zeros(table: Table, marks: Marks, choose: Policy) -> Steps[Marks]:
    """Mark free zeros while there are any; then gain a mark along each augmenting path."""
    while free := free_zeros(table, unmarked_lines(table, marks)):
        cell = ask(choose, NextZero(table, free))
        marks |= {cell}
        yield ZeroMarked(table, marks, cell, alone_in(cell, free))
    while found := augmenting_path(unmarked := unmarked_lines(table, marks), table.zeros, marks):
        path = tuple(ask(choose, AugmentingPath(table, found, unmarked, marks)))
        yield PathFound(table, marks, path)
        marks ^= set(path)  # its marked zeros lose their marks, and the others gain one
        yield MarksSwapped(table, marks, path)
    return marks


def free_zeros(table: Table, unfinished: Collection[Line]) -> list[Cell]:
    """Return the zeros whose row and column are both unfinished, the safest first.

    Safest is one that is alone in its row, then one alone in its column. Ties go in reading order.
    """
    lines = set(unfinished)
    free = sorted((i, j) for i, j in table.zeros if row(i) in lines and column(j) in lines)
    in_row, in_column = Counter(i for i, _ in free), Counter(j for _, j in free)
    return sorted(free, key=lambda c: 0 if in_row[c[0]] == 1 else 1 if in_column[c[1]] == 1 else 2)


def cover_zeros(
    table: Table, used: Marks, unfinished: Iterable[Line], choose: Policy
) -> Steps[Lines]:
    """Cover every zero with the fewest lines, by König's construction.

    Tick the unfinished rows; then each column where a ticked row has a zero; then each row that
    uses a zero in a ticked column; and so on, until nothing changes.
    """
    ticks = explore((line for line in unfinished if line.side == "row"), table.zeros, used)
    unticked_rows = frozenset(line for line in table.rows if line not in ticks)
    found = unticked_rows | {line for line in table.columns if line in ticks}
    lines = frozenset(ask(choose, FewestLines(table, found)))
    if lines == found:
        yield Ticked(table, used, tuple(ticks.items()))
    yield Covered(table, used, lines, by_ticks=lines == found)
    return lines


def adjust(table: Table, lines: Lines, choose: Policy) -> Steps[Table]:
    """Make a new zero of the smallest cost that is under no line."""
    cheapest = table.cheapest(table.uncovered(lines))
    cell = ask(choose, SmallestUncovered(table, cheapest, lines))
    yield SmallestFound(table, lines, cell)
    smallest = table[cell]
    new = adjusted(table, lines, smallest)
    allowed = (other for other in table.cells if not table[other].m)
    ask_each(choose, (AdjustedRank(table, new[c], lines, smallest, c) for c in allowed))
    yield Adjusted(new, table, lines, cell)
    return new


def adjusted(table: Table, lines: Lines, amount: Ranked) -> Table:
    """Take an amount from each row with no line, and add it to each column with one.

    So the uncovered cells lose it, the cells where lines cross gain it, and the rest stay.
    """
    from_rows = {line: amount for line in table.rows if line not in lines}
    from_columns = {line: NOTHING - amount for line in table.columns if line in lines}
    return table.subtract(from_rows | from_columns)


def unmarked_lines(table: Table, marks: Marks) -> tuple[Line, ...]:
    """Return the rows and columns that hold no mark."""
    rows, columns = {i for i, _ in marks}, {j for _, j in marks}
    unmarked = [line for line in table.rows if line.number not in rows]
    return (*unmarked, *[line for line in table.columns if line.number not in columns])


def alone_in(cell: Cell, free: Collection[Cell]) -> Line | None:
    """Return the cell's row, or else its column, if no other free zero stands in it."""
    return next((line for line in lines_through(cell) if sum(map(line.holds, free)) == 1), None)


def assigned(table: Table, marks: Marks) -> Assigned:
    """Read the answer off the marked zeros."""
    objective = table.objective(dict.fromkeys(marks, Ranked(ONE, Fraction(1))))
    real_zeros = (cell for cell in table.zeros if not table.is_dummy(cell))
    alternative = way_to_another_plan(real_zeros, table.zeros, marks)
    amounts, tied = dict.fromkeys(marks, ONE), alternative is not None
    solution = solved_by_rank(
        table.problem, "hungarian", table.ranking, amounts, objective, table.duals, tied=tied
    )
    return Assigned(solution, table, marks, alternative)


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


@dataclass(frozen=True)
class ZeroMarked(Step):
    """One more zero is marked. `alone_in` is a line in which it was the only free zero."""

    table: Table
    marks: Marks
    cell: Cell
    alone_in: Line | None


@dataclass(frozen=True)
class PathFound(Step):
    """Marking has dead-ended, and `path` is the way out."""

    table: Table
    marks: Marks
    path: Path


@dataclass(frozen=True)
class MarksSwapped(Step):
    """Marked and unmarked zeros have changed places along `path`."""

    table: Table
    marks: Marks
    path: Path


@dataclass(frozen=True)
class Assigned(Finished):
    """Every line has a mark. `alternative` is an unmarked zero that another best plan uses."""

    table: Table
    marks: Marks
    alternative: Cell | None
