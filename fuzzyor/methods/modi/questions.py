"""What a person decides and computes in MODI."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from fuzzyor.methods.paths import Path, other_end
from fuzzyor.methods.questions import CellQuestion, NumberQuestion, Question, Reason
from fuzzyor.methods.table import Line, Table, lines_through, row
from fuzzyor.methods.tableau import Tableau, closed_loop
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.ranked import NOTHING, Ranked

_BLAND = "The bases have begun to repeat, so Bland's rule holds: take the first"


@dataclass(frozen=True)
class Anchor(Question[Line]):
    """Which potential is set to zero? Any will do."""

    tableau: Tableau

    @property
    def default(self) -> Line:
        return row(0)

    def why_not(self, answer: Line) -> Reason | None:
        return None if answer in self.table.lines else Reason("Choose a row or a column.")


@dataclass(frozen=True)
class Potential(NumberQuestion):
    """What is the potential of `line`, given the basic `cell` and the potentials `known`?"""

    tableau: Tableau
    known: tuple[tuple[Line, Ranked], ...]
    line: Line
    cell: Cell

    @property
    def crossing(self) -> Ranked:
        return dict(self.known)[other_end(self.cell, self.line)]

    @property
    def value(self) -> Ranked:
        return self.table[self.cell] - self.crossing

    def _fault(self, given: Fraction) -> Reason:
        cost = self.table[self.cell]
        wrong_sign = given in (cost.rank + self.crossing.rank, -self.value.rank)
        return Reason(
            f"At the basic cell {self.table.cell_name(self.cell)}, u + v must equal the cost, "
            f"{cost.rank_text}. Subtract the potential that you know, {self.crossing.rank_text}, "
            "from it.",
            "potential-sign" if wrong_sign else "potential-arithmetic",
        )


@dataclass(frozen=True)
class Evaluation(NumberQuestion):
    """What is c − u − v for this empty cell?"""

    tableau: Tableau
    priced: Table
    cell: Cell

    @property
    def value(self) -> Ranked:
        return self.priced[self.cell]

    def _fault(self, given: Fraction) -> Reason:
        if given == -self.value.rank:
            return Reason("That is u + v − c. This book takes c − u − v.", "evaluation-sign")
        u, v = (self.priced.taken[line].rank_text for line in lines_through(self.cell))
        cost = self.table[self.cell].rank_text
        return Reason(f"Take c − u − v with c = {cost}, u = {u}, v = {v}.", "evaluation-arithmetic")


def improving_cells(priced: Table) -> list[Cell]:
    """Return the cells of negative evaluation, in reading order."""
    return [cell for cell, evaluation in priced.cells.items() if evaluation < NOTHING]


@dataclass(frozen=True)
class EnteringCell(CellQuestion):
    """Which cell enters? Any of negative evaluation may; the most negative is the default."""

    tableau: Tableau
    priced: Table
    by_bland: bool

    @property
    def options(self) -> list[Cell]:
        improving = improving_cells(self.priced)
        return improving[:1] if self.by_bland else sorted(improving, key=self.priced.__getitem__)

    def _fault(self, cell: Cell) -> Reason:
        name = self.table.cell_name(cell)
        if cell in self.tableau.basis:
            return Reason(f"{name} is in the basis already.", "not-improving")
        if self.priced[cell] < NOTHING:
            return Reason(f"{_BLAND} negative cell in reading order.", "not-bland")
        evaluation = self.priced[cell].rank_text
        return Reason(
            f"{name} evaluates to {evaluation}. Only a negative cell can lower the cost.",
            "not-improving",
        )


@dataclass(frozen=True)
class Loop(Question[Path]):
    """What are the corners of the entering cell's loop, from that cell, either way round?"""

    tableau: Tableau
    entering: Cell

    @property
    def default(self) -> Path:
        loop = closed_loop(self.tableau.basis, self.entering)
        assert loop is not None
        return loop

    def why_not(self, answer: Path) -> Reason | None:
        corners, name = tuple(answer), self.table.cell_name
        if corners in (self.default, (self.entering, *self.default[:0:-1])):
            return None
        if corners[:1] != (self.entering,) or not set(corners) <= set(self.table.cells):
            return Reason(f"Start the loop at {name(self.entering)}.", "broken-loop")
        if len(set(corners)) < len(corners):
            return Reason("Name each corner only once.", "broken-loop")
        for cell in corners[1:]:
            if cell not in self.tableau.basis:
                text = f"{name(cell)} is empty. The loop may turn only at basic cells."
                return Reason(text, "empty-corner")
        for cell, following in pairwise((*corners, self.entering)):
            if cell[0] != following[0] and cell[1] != following[1]:
                text = f"{name(cell)} and {name(following)} share neither a row nor a column."
                return Reason(text, "broken-loop")
        return Reason(
            "The loop must turn at every corner, along a row and then along a column, until it "
            "closes. Leave out a cell that it only passes over.",
            "broken-loop",
        )


@dataclass(frozen=True)
class Theta(NumberQuestion):
    """How much can move round the loop?"""

    tableau: Tableau
    loop: Path

    @property
    def value(self) -> Ranked:
        return min(self.tableau.amounts[cell] for cell in self.loop[1::2])

    def _fault(self, given: Fraction) -> Reason:
        ranks = {cell: amount.rank for cell, amount in self.tableau.amounts.items()}
        rule = "θ is the smallest amount in a − cell"
        if given in (ranks[cell] for cell in self.loop[1::2]):
            text = f"Moving {show(given)} would take another − cell below zero: {rule}."
            return Reason(text, "theta-too-large")
        if given in (ranks[cell] for cell in self.loop[2::2]):
            text = f"{show(given)} stands in a + cell, which only gains: {rule}."
            return Reason(text, "theta-from-plus")
        return Reason(f"No − cell holds {show(given)}: {rule}.", "theta-arithmetic")


@dataclass(frozen=True)
class LeavingCell(CellQuestion):
    """Which − cell leaves? Any that θ empties may; the first in reading order is the default."""

    tableau: Tableau
    loop: Path
    by_bland: bool

    @property
    def emptied(self) -> list[Cell]:
        theta = Theta(self.table, self.tableau, self.loop).value.rank
        return sorted(c for c in self.loop[1::2] if self.tableau.amounts[c].rank == theta)

    @property
    def options(self) -> list[Cell]:
        return self.emptied[:1] if self.by_bland else self.emptied

    def _fault(self, cell: Cell) -> Reason:
        name = self.table.cell_name(cell)
        if cell in self.emptied:
            return Reason(f"{_BLAND} emptied cell in reading order.", "not-bland")
        if cell in self.loop[1::2]:
            return Reason(f"{name} still holds something once θ is taken.", "wrong-leaving-cell")
        return Reason(f"{name} is not a − cell of the loop.", "wrong-leaving-cell")
