"""Alternating paths: from a row along a cell that may be used, then back along one that is."""

from collections import defaultdict, deque
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

from fuzzyor.methods.questions import Question, Reason
from fuzzyor.methods.table import Line, column, lines_through, row
from fuzzyor.model.costs import Cell

Path: TypeAlias = tuple[Cell, ...]

Trail: TypeAlias = dict[Line, Cell | None]
"""Each line that a search reached, in order, and the cell that it came by."""


def explore(starts: Iterable[Line], usable: Iterable[Cell], used: Iterable[Cell]) -> Trail:
    """Search from some lines: along `usable` cells to columns, and along `used` cells to rows."""
    exits: dict[Line, list[tuple[Cell, Line]]] = defaultdict(list)
    for i, j in sorted(usable):
        exits[row(i)].append(((i, j), column(j)))
    for i, j in sorted(used):
        exits[column(j)].append(((i, j), row(i)))
    trail: Trail = dict.fromkeys(starts)
    waiting = deque(trail)
    while waiting:
        for cell, line in exits[waiting.popleft()]:
            if line not in trail:
                trail[line] = cell
                waiting.append(line)
    return trail


def other_end(cell: Cell, line: Line) -> Line:
    """Return the line that crosses `line` at `cell`."""
    return lines_through(cell)[line.side == "row"]


def path_to(line: Line, trail: Trail) -> Path:
    """Return the cells by which a search came to a line."""
    cells = []
    while (cell := trail[line]) is not None:
        cells.append(cell)
        line = other_end(cell, line)
    return tuple(reversed(cells))


def augmenting_path(
    unfinished: Collection[Line], usable: Iterable[Cell], used: Iterable[Cell]
) -> Path | None:
    """Find a shortest alternating path from an unfinished row to an unfinished column."""
    trail = explore((line for line in unfinished if line.side == "row"), usable, used)
    ends = (line for line in trail if line.side == "column" and line in unfinished)
    return next((path_to(end, trail) for end in ends), None)


def way_to_another_plan(
    candidates: Iterable[Cell], usable: Collection[Cell], used: Collection[Cell]
) -> Cell | None:
    """Find an unused cell that could come into use, with every line's total staying the same."""
    unused = (cell for cell in sorted(candidates) if cell not in used)
    return next(((i, j) for i, j in unused if row(i) in explore([column(j)], usable, used)), None)


@dataclass(frozen=True)
class AugmentingPath(Question[Path]):
    """Which path of zeros leads from an unfinished row to an unfinished column?"""

    unfinished: tuple[Line, ...]
    used: frozenset[Cell]

    @property
    def default(self) -> Path:
        path = augmenting_path(self.unfinished, self.table.zeros, self.used)
        assert path is not None
        return path

    def why_not(self, answer: Path) -> Reason | None:
        table, slip = self.table, "broken-path"
        if not answer or not all(cell in table.zeros for cell in answer):
            return Reason("A path is made of zeros, and of nothing else.", slip)
        first, last = row(answer[0][0]), column(answer[-1][1])
        open_row, open_column, in_use = (
            ("no mark", "no mark", "marked")
            if table.problem.kind == "assignment"
            else ("supply left", "demand left", "in use")
        )
        if first not in self.unfinished:
            return Reason(f"Start in a row that has {open_row}, not {table.label(first)}.", slip)
        for k, (cell, following) in enumerate(pairwise(answer)):
            if k % 2 == 0 and (following[1] != cell[1] or following not in self.used):
                name = table.cell_name(cell)
                return Reason(f"From {name}, go along its column to a zero that is {in_use}.", slip)
            if k % 2 == 1 and following[0] != cell[0]:
                return Reason(f"From {table.cell_name(cell)}, go along its row to a zero.", slip)
        visited = [line for cell in answer[::2] for line in lines_through(cell)]
        if len(set(visited)) < len(visited):
            return Reason("A path enters each row and each column only once.", slip)
        if len(answer) % 2 == 0 or last not in self.unfinished:
            return Reason(f"Go on until the path reaches a column that has {open_column}.", slip)
        return None
