"""What a person decides while filling in a starting plan."""

from dataclasses import dataclass
from fractions import Fraction

from fuzzyor.methods.questions import CellQuestion, NumberQuestion, Reason
from fuzzyor.methods.reduction.questions import not_cheapest
from fuzzyor.methods.starts.worksheet import Worksheet
from fuzzyor.methods.table import Line, lines_through
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.ranked import Ranked


@dataclass(frozen=True)
class NextCell(CellQuestion):
    """Which open cell is filled next?"""

    sheet: Worksheet

    def why_not(self, answer: Cell) -> Reason | None:
        if answer in self.table.cells and answer not in self.sheet.open_cells:
            name = self.table.cell_name(answer)
            return Reason(f"The row or the column of {name} has nothing left.", "closed-line")
        return super().why_not(answer)


@dataclass(frozen=True)
class CornerCell(NextCell):
    """Which open cell is at the top left?"""

    @property
    def options(self) -> list[Cell]:
        return [self.sheet.open_cells[0]]

    def _fault(self, cell: Cell) -> Reason:
        return Reason("Take the top left open cell. This rule ignores costs.", "not-the-corner")


@dataclass(frozen=True)
class CheapestCell(NextCell):
    """Which open cell is the cheapest? Of several, the first in reading order is the default."""

    @property
    def options(self) -> list[Cell]:
        return self.table.cheapest(self.sheet.open_cells)

    def _fault(self, cell: Cell) -> Reason:
        return not_cheapest(self.table, cell, self.sheet.open_cells)


@dataclass(frozen=True)
class LastCell(CheapestCell):
    """Which cell of the last open line comes next? Any order gives the same plan."""

    @property
    def options(self) -> list[Cell]:
        return sorted(self.sheet.open_cells, key=self.table.__getitem__)


@dataclass(frozen=True)
class Penalty(NumberQuestion):
    """How much dearer than its cheapest open cell is this line's next cheapest?"""

    sheet: Worksheet
    line: Line

    @property
    def _open_costs(self) -> list[Ranked]:
        return sorted(self.table[cell] for cell in self.sheet.open_cells if self.line.holds(cell))

    @property
    def value(self) -> Ranked:
        cheapest, second, *_ = self._open_costs
        return second - cheapest

    def _fault(self, given: Fraction) -> Reason:
        every = sorted(map(self.table.__getitem__, self.table.cells_of(self.line)))
        if (every[1] - every[0]).size == (Fraction(), given):
            text = f"{show(given)} uses a closed cell. Compare only the cells that are still open."
            return Reason(text, "penalty-closed-cell")
        still_open = self._open_costs
        if (still_open[-1] - still_open[0]).size == (Fraction(), given):
            text = f"{show(given)} is the dearest less the cheapest. Compare the two cheapest."
            return Reason(text, "penalty-range")
        return Reason(
            f"Take the two smallest ranks among the open cells of {self.table.line_name(self.line)}"
            ", and subtract. If they tie, the penalty is 0.",
            "penalty-arithmetic",
        )


@dataclass(frozen=True)
class VogelCell(NextCell):
    """Which is the cheapest open cell in a line of the largest penalty?

    Where lines tie, the default is the cheapest of those cells, then the first in reading order.
    """

    penalties: tuple[tuple[Line, Ranked], ...]

    @property
    def urgent_lines(self) -> list[Line]:
        largest = max(penalty.size for _, penalty in self.penalties)
        return [line for line, penalty in self.penalties if penalty.size == largest]

    def _open_cells(self, line: Line) -> list[Cell]:
        return [cell for cell in self.sheet.open_cells if line.holds(cell)]

    @property
    def options(self) -> list[Cell]:
        best = {
            c for line in self.urgent_lines for c in self.table.cheapest(self._open_cells(line))
        }
        return sorted(best, key=lambda cell: (self.table[cell].size, cell))

    def _fault(self, cell: Cell) -> Reason:
        for line in self.urgent_lines:
            if line.holds(cell):
                return not_cheapest(self.table, cell, self._open_cells(line))
        name = self.table.cell_name(cell)
        return Reason(f"{name} is not in a line with the largest penalty.", "not-largest-penalty")


@dataclass(frozen=True)
class AmountToShip(NumberQuestion):
    """How much goes in this cell?"""

    sheet: Worksheet
    cell: Cell

    @property
    def value(self) -> Ranked:
        return self.sheet.room(self.cell)

    def _fault(self, given: Fraction) -> Reason:
        supply, demand = (self.sheet.left[line].rank_text for line in lines_through(self.cell))
        too_much = given > self.value.rank
        return Reason(
            f"{show(given)} is too {'much' if too_much else 'little'}. The row has {supply} left "
            f"and the column needs {demand}: ship the lesser.",
            "shipped-too-much" if too_much else "shipped-too-little",
        )
