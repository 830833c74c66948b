"""A transportation plan as a student has it, and the pivots that could come next."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from fuzzyor.checking.feasibility import margin_faults
from fuzzyor.checking.following import Credit, Fault, Reading, slips_in
from fuzzyor.course.homework.marking.entries import Figures, agrees, as_ranked, figure
from fuzzyor.methods.modi import Evaluated, improve, price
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
from fuzzyor.model.exact import show, sum_of_products

_MOST_BASES = 128


class Pivot(NamedTuple):
    """`signs` has 1 or −1 at each corner of the loop."""

    entering: Cell
    signs: Figures
    theta: Fraction


def errors_in(given: Figures, true: Figures) -> dict[Cell, Fraction]:
    """Say how far out each wrong cell is. An empty one is 0."""
    pairs = {c: (given.get(c, Fraction()), true.get(c, Fraction())) for c in {**true, **given}}
    return {cell: x - y for cell, (x, y) in sorted(pairs.items()) if not agrees(x, y)}


@dataclass(frozen=True)
class Position:
    """The amounts that are not 0, with the dummy's. After a slip they may miss their margins.

    `declared` holds the pivots that fit what the student has said of the next one. A position is
    `tested` if their own figures show it to be best, rightly or not.
    """

    table: Table
    amounts: Figures
    declared: Sequence[Pivot] | None = None
    tested: bool = False

    @classmethod
    def of(cls, table: Table, amounts: Figures) -> Position:
        """Put on the dummy what each line has left."""
        whole = {cell: x for cell, x in amounts.items() if x and not table.is_dummy(cell)}
        sent = cls(table, whole).totals
        for cell in filter(table.is_dummy, table.cells):
            line = lines_through(cell)[cell[0] >= table.problem.shape[0]]
            if (left := table.margins[line].rank - sent[line]) > 0:
                whole[cell] = left
        return cls(table, whole)

    def changed(self, amounts: Figures) -> Position:
        return Position(self.table, {c: x for c, x in {**self.amounts, **amounts}.items() if x})

    def after(self, pivot: Pivot) -> Position:
        signs = pivot.signs.items()
        return self.changed({c: self.amounts.get(c, 0) + x * pivot.theta for c, x in signs})

    def miswritten(
        self, written: Figures, changed: Collection[Cell], why: Reason
    ) -> Iterator[Reading[Position]]:
        """Read some amounts as this plan with a slip or two. The dummy may have taken those up."""

        def explain(cell: Cell) -> Fault:
            given, right = (show(x.get(cell, 0)) for x in (written, self.amounts))
            text = f"{self.table.cell_name(cell)}: {given} should be {right}. {why}"
            return Fault(text, why.slip, [cell])

        errors = errors_in(written, self.real)
        if slips := slips_in(errors, changed, [changed], explain):
            own = self.changed({cell: written.get(cell, Fraction()) for cell in errors})
            yield Reading(Credit.after(*slips), [self], [own, Position.of(self.table, written)])

    @cached_property
    def real(self) -> Figures:
        return {cell: x for cell, x in self.amounts.items() if not self.table.is_dummy(cell)}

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
        supply = [table.margins[line].rank for line in table.rows[:m]]
        demand = [table.margins[line].rank for line in table.columns[:n]]
        faults = margin_faults(table.problem, self.real, supply, demand, Fraction())
        return [Fault(x, x.slip) for x in faults]

    def cost(self, amounts: Figures) -> Fraction:
        """Price some amounts. For the signs of a loop, this is the entering cell's evaluation."""
        return sum_of_products((figure(self.table[cell]) for cell in amounts), amounts.values())

    def bases(self, likely: Collection[Cell]) -> list[frozenset[Cell]]:
        """List some ways to place any ε. Of a loop that a slip has left, any cell may be off."""
        used, cells = (
            frozenset(self.amounts),
            sorted(self.table.cells, key=lambda c: c not in likely),
        )
        forests = [completed((), sorted(used - {cell})) for cell in any_loop(used) or ()] or [used]
        while len(forests[0]) < len(self.table.lines) - 1:
            grown = (x | {cell} for x in forests for cell in joining_cells(x, cells))
            forests = [*dict.fromkeys(grown)][:_MOST_BASES]
        return forests

    def pivot(self, loop: Sequence[Cell]) -> Pivot:
        theta = min(self.amounts.get(cell, Fraction()) for cell in loop[1::2])
        return Pivot(loop[0], {cell: Fraction(-1) ** k for k, cell in enumerate(loop)}, theta)

    def pivots(self, likely: Collection[Cell]) -> Iterator[Pivot]:
        """Yield the pivots, improving or not. Those that use some `likely` cells come first."""
        seen: set[tuple[Cell, ...]] = set()
        for basis in self.bases(likely):
            empty = self.table.cells.keys() - basis - self.amounts.keys()
            for cell in sorted(empty, key=lambda c: (c not in likely, c)):
                if (loop := closed_loop(basis, cell)) not in seen:
                    seen.add(loop)
                    yield self.pivot(loop)

    def options(self, likely: Collection[Cell]) -> Sequence[Pivot]:
        """Return the pivots that may come next: those declared, or else any that improve."""
        improving = (x for x in self.pivots(likely) if self.cost(x.signs) < 0)
        return [*improving] if self.declared is None else self.declared

    @cached_property
    def ahead(self) -> list[Figures]:
        """This plan, and those that the book's pivots lead through to a best plan."""
        plan = Position(self.table, {cell: abs(x) for cell, x in self.amounts.items()})
        table, plans = replace(self.table, margins=as_ranked(plan.totals)), [self.amounts]
        used = run(remove_loops(Worksheet(table, as_ranked(plan.amounts)))).used
        for step in improve(Tableau(table, completed(used, [*table.cells])), price, textbook):
            if isinstance(step, Evaluated):
                amounts = {cell: step.tableau.amounts[cell].rank for cell in step.tableau.used}
                if self.cost(amounts) != self.cost(plans[-1]):
                    plans.append(amounts)
        return plans

    @property
    def left(self) -> int:
        return 0 if self.tested else len(self.ahead) - 1

    @property
    def is_best(self) -> bool:
        return not self.faults and len(self.ahead) == 1
