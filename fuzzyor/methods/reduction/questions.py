"""What a person decides while reducing, covering and adjusting a table."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from fractions import Fraction

from fuzzyor.methods.questions import CellQuestion, NumberQuestion, Question, Reason
from fuzzyor.methods.reduction.steps import Lines
from fuzzyor.methods.table import Line, Table, lines_through
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.ranked import Ranked
from fuzzyor.model.wording import count


@dataclass(frozen=True)
class LineMinimum(CellQuestion):
    """Which cell of this row or column is the cheapest?"""

    line: Line

    @property
    def options(self) -> list[Cell]:
        return self.table.cheapest(self.table.cells_of(self.line))

    def _fault(self, cell: Cell) -> Reason:
        if not self.line.holds(cell):
            return Reason(f"That cell is not in {self.table.line_name(self.line)}.")
        return not_cheapest(self.table, cell, self.table.cells_of(self.line))


@dataclass(frozen=True)
class FewestLines(Question[Lines]):
    """Which lines cover every zero? Any cover as light as the one `found` will do."""

    found: Lines

    @property
    def default(self) -> Lines:
        return self.found

    def why_not(self, answer: Lines) -> Reason | None:
        table, lines = self.table, frozenset(answer)
        if not lines <= set(table.lines):
            return Reason("A line must be a row or a column of the table.")
        for cell in sorted(table.zeros):
            if not times_covered(cell, lines):
                name = table.cell_name(cell)
                return Reason(f"The zero at {name} is under no line.", "zero-uncovered")
        drawn, enough = weight(table, lines), weight(table, self.found)
        if drawn == enough:
            return None
        if table.problem.kind == "assignment":
            excess = (
                f"That is {count(len(lines), 'line')}, and the zeros can be covered with {enough}."
            )
        else:
            excess = f"Those lines weigh {show(drawn)}, and lines of weight {show(enough)} will do."
        return Reason(excess, "too-many-lines")


@dataclass(frozen=True)
class SmallestUncovered(CellQuestion):
    """Which cell under no line is the cheapest?"""

    lines: Lines

    @property
    def uncovered(self) -> list[Cell]:
        return [cell for cell in self.table.cells if not times_covered(cell, self.lines)]

    @property
    def options(self) -> list[Cell]:
        return self.table.cheapest(self.uncovered)

    def _fault(self, cell: Cell) -> Reason:
        if times_covered(cell, self.lines):
            return Reason(f"{self.table.cell_name(cell)} is under a line.", "covered-cell")
        return not_cheapest(self.table, cell, self.uncovered)


@dataclass(frozen=True)
class AdjustedRank(NumberQuestion):
    """What is this cell's rank after the adjustment?"""

    lines: Lines
    smallest: Ranked
    cell: Cell

    @property
    def value(self) -> Ranked:
        cost, covers = self.table[self.cell], times_covered(self.cell, self.lines)
        return (
            cost - self.smallest if covers == 0 else cost + self.smallest if covers == 2 else cost
        )

    def _fault(self, given: Fraction) -> Reason:
        name, amount = self.table.cell_name(self.cell), self.smallest.rank_text
        was = self.table[self.cell]
        match times_covered(self.cell, self.lines):
            case 0:
                text = f"{name} is under no line, so take {amount} from its {was.rank_text}."
                return Reason(text, "adjustment-arithmetic")
            case 1:
                return Reason(f"{name} is under one line, so it stays as it is.", "covered-changed")
        slip = "intersection-forgotten" if given <= was.rank else "adjustment-arithmetic"
        return Reason(f"Two lines cross at {name}, so add {amount} to its {was.rank_text}.", slip)


def times_covered(cell: Cell, lines: Collection[Line]) -> int:
    """Count the lines through a cell: 0, 1 or 2."""
    return sum(line in lines for line in lines_through(cell))


def weight(table: Table, lines: Iterable[Line]) -> Fraction:
    """Add up the supply and demand of some lines. In an assignment, that counts them."""
    return sum((table.margins[line].rank for line in lines), Fraction())


def not_cheapest(table: Table, cell: Cell, among: Collection[Cell]) -> Reason:
    """Say why a cell is not the cheapest of some, without saying which is."""
    name = table.cell_name(cell)
    if table[cell].m:
        return Reason(f"{name} holds M, which is larger than any cost.", "not-smallest")
    middles = {other: sum(table[other].value.corners[1:3]) for other in among if not table[other].m}
    if middles[cell] == min(middles.values()):
        return Reason(
            f"{name} has the smallest middle value, but costs are compared by rank, and a cell "
            f"ranks below its {table[cell].rank_text}.",
            "middle-compared",
        )
    return Reason(f"Another cell ranks below {name}'s {table[cell].rank_text}.", "not-smallest")
