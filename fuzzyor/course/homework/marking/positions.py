"""A transportation plan as a student has it, and the pivots that could come next."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from fuzzyor.checking.feasibility import margin_faults
from fuzzyor.checking.following import Credit, Fault, Reading, slips_in
from fuzzyor.course.homework.marking.attempt import real
from fuzzyor.course.homework.marking.credit import Figures, as_ranked, errors_in
from fuzzyor.methods.modi import Shifted, improve, price
from fuzzyor.methods.questions import Reason, textbook
from fuzzyor.methods.starts import remove_loops
from fuzzyor.methods.steps import run
from fuzzyor.methods.table import Line, Table, lines_through
from fuzzyor.methods.tableau import (
    Tableau,
    Worksheet,
    any_loop,
    closed_loop,
    completed,
    joining_cells,
)
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.ranked import NOTHING

_MOST_BASES = 24


class Pivot(NamedTuple):
    """`signs` has 1 or −1 at each corner of the loop."""

    entering: Cell
    signs: Figures
    theta: Fraction
    improves: bool = True


@dataclass(frozen=True)
class Position:
    """The amounts that are not 0, with the dummy's. After a slip they may miss their margins.

    `declared` holds the pivots that fit what the student has said of the next one, and `sign` is
    that of their evaluations. A position is `trusted` if their own figures show it to be best.
    """

    table: Table
    amounts: Figures
    declared: Sequence[Pivot] | None = None
    sign: int = 0
    trusted: bool = False
    earlier: tuple[Figures, ...] = field(default=(), compare=False)

    @classmethod
    def of(cls, table: Table, amounts: Figures) -> Position:
        """Put on the dummy what each line has left."""
        whole = real(table, amounts)
        sent = cls(table, whole).totals
        for cell in filter(table.is_dummy, table.cells):
            line = lines_through(cell)[cell[0] >= table.problem.shape[0]]
            if (left := table.margins[line].rank - sent[line]) > 0:
                whole[cell] = left
        return cls(table, whole)

    def moved_to(self, amounts: Figures) -> Position:
        amounts = {cell: x for cell, x in amounts.items() if x}
        earlier = self.earlier if amounts == self.amounts else (*self.earlier, self.real)
        return Position(self.table, amounts, sign=self.sign, earlier=earlier)

    def is_at(self, other: Position) -> bool:
        return self.amounts == other.amounts and self.table.cells == other.table.cells

    def after(self, pivot: Pivot) -> Position:
        moved = {c: self.amounts.get(c, 0) + x * pivot.theta for c, x in pivot.signs.items()}
        return self.moved_to({**self.amounts, **moved})

    def held_against(
        self, written: Figures, changed: Collection[Cell], why: Callable[[Cell], Reason]
    ) -> Iterator[Reading[Position]]:
        """Read some amounts as this plan, with any slips. The dummy may have taken those up."""

        def explain(cell: Cell) -> Fault:
            given, right = (show(x.get(cell, 0)) for x in (written, self.amounts))
            text = f"{self.table.cell_name(cell)}: {given} should be {right}. {why(cell)}"
            return Fault(text, why(cell).slip, [cell])

        errors = errors_in(written, self.real)
        if (slips := slips_in(errors, changed, [changed], explain)) is not None:
            own = {**self.amounts, **{cell: written.get(cell, Fraction()) for cell in errors}}
            ways = (own, Position.of(self.table, own).amounts) if errors else ()
            yield Reading(Credit.after(*slips), [self], [*map(self.moved_to, ways)])

    @cached_property
    def real(self) -> Figures:
        return real(self.table, self.amounts)

    @cached_property
    def totals(self) -> Mapping[Line, Fraction]:
        totals = dict.fromkeys(self.table.lines, Fraction())
        for cell, amount in self.amounts.items():
            for line in lines_through(cell):
                totals[line] += amount
        return totals

    @cached_property
    def faults(self) -> list[Fault]:
        """Hold it to its margins alone: on the way to the best, it may use a forbidden cell."""
        table, (m, n) = self.table, self.table.problem.shape
        if negative := [cell for cell, x in self.real.items() if x < 0]:
            text = f"{table.cell_name(negative[0])} is negative."
            return [Fault(text, "negative-amount", negative)]
        if all(x.rank == self.totals[line] for line, x in table.margins.items()):
            return []
        supply = [table.margins[line].rank for line in table.rows[:m]]
        demand = [table.margins[line].rank for line in table.columns[:n]]
        faults = margin_faults(table.problem, self.real, supply, demand, Fraction())
        return [Fault(x, x.slip) for x in faults]

    def bases(
        self, likely: Collection[Cell] = (), without: Cell | None = None
    ) -> Iterator[frozenset[Cell]]:
        """Yield some ways to place any ε. Of a loop that a slip has left, any cell may be off."""
        used, size = frozenset(self.amounts), len(self.table.lines) - 1
        among = sorted(self.table.cells.keys() - {without}, key=lambda c: (c not in likely, c))

        def grown(forest: frozenset[Cell], among: Sequence[Cell]) -> Iterator[frozenset[Cell]]:
            if len(forest) == size:
                yield forest
                return
            for k, cell in enumerate(joining := joining_cells(forest, among)):
                if len(completed(forest | {cell}, joining[k + 1 :])) < size:
                    return
                yield from grown(forest | {cell}, joining[k + 1 :])

        forests = [completed((), sorted(used - {gone})) for gone in self._loop] or [used]
        return islice((basis for x in forests for basis in grown(x, among)), _MOST_BASES)

    @cached_property
    def _loop(self) -> Sequence[Cell]:
        return any_loop(self.amounts) or ()

    def pivot(self, basis: Collection[Cell], entering: Cell) -> Pivot:
        loop = closed_loop(basis, entering)
        theta = min(self.amounts.get(cell, Fraction()) for cell in loop[1::2])
        signs = {cell: Fraction(-1) ** k for k, cell in enumerate(loop)}
        return Pivot(entering, signs, theta, self.table.round_trip(loop) < NOTHING)

    def pivots(self, entering: Sequence[Cell], likely: Collection[Cell] = ()) -> Iterator[Pivot]:
        """Yield the pivots, improving or not, that bring in some cells."""
        for cell in (x for x in entering if x in self.table.cells and x not in self.amounts):
            seen: list[Pivot] = []
            for basis in self.bases(likely, without=cell):
                if (pivot := self.pivot(basis, cell)) not in seen:
                    seen.append(pivot)
                    yield pivot

    @cached_property
    def ahead(self) -> list[Figures]:
        """The plans that the book's pivots lead through, from these amounts to a best plan."""
        plan = Position(self.table, {cell: abs(x) for cell, x in self.amounts.items()})
        table, used = replace(self.table, margins=as_ranked(plan.totals)), frozenset(self.amounts)
        if self._loop:
            used = run(remove_loops(Worksheet(table, as_ranked(plan.amounts)))).used
        tableau = Tableau(table, completed(used, [*table.cells]))
        shifts = (x for x in improve(tableau, price, textbook) if isinstance(x, Shifted))
        tableaus = [x.tableau for x in shifts if x.tableau.cost < x.before.cost]
        if self._loop or plan.amounts != self.amounts:  # it takes a step to make it basic
            is_as_good = table.objective(as_ranked(self.amounts)) == tableau.objective
            forbidden = any(table[cell].m for cell in self.amounts)
            tableaus = tableaus or [tableau] * (forbidden or not is_as_good)
        return [{cell: x.amounts[cell].rank for cell in x.used} for x in tableaus]

    @property
    def left(self) -> int:
        return 0 if self.trusted else len(self.ahead)

    @property
    def is_best(self) -> bool:
        return not (self.faults or self.ahead)
