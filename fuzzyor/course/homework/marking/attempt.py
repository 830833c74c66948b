"""A student's work on a table, and the rules that its two methods share: for steps and totals."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import Any

from fuzzyor.checking.following import FULL, HALF, ONE_SLIP, UNWRITTEN, Credit, Fault, Reading
from fuzzyor.course.homework.forms import Form, Values, Work
from fuzzyor.course.homework.marking.credit import BLANK, NO_PLAN, best_of, lost
from fuzzyor.course.homework.marking.entries import Figures, agrees, as_ranked, figures_of
from fuzzyor.methods.preparation import balance, ranked_table
from fuzzyor.methods.steps import run
from fuzzyor.methods.table import Line, Table
from fuzzyor.methods.tableau import Tableau, completed
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import Components, FuzzyNumber, classified
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Problem, has_fuzzy_margins
from fuzzyor.model.wording import count

SAME_PLAN = lost("You have not given two different best plans.", "same-plan")


@dataclass(frozen=True)
class Attempt:
    """`tables` are balanced costs: the true ones, and then any by the student's own figures."""

    forms: Mapping[str, Form]
    work: Work
    tables: Sequence[Table]

    @property
    def table(self) -> Table:
        return self.tables[0]

    def count(self, *parts: str) -> int:
        return max(len(self.work.get(part, ())) for part in parts)

    def block(self, part: str, k: int = 0) -> Values:
        blocks = self.work.get(part, ())
        return blocks[k] if -len(blocks) <= k < len(blocks) else {}

    def figures(self, part: str, k: int = 0) -> dict[Cell, Fraction]:
        return figures_of(self.block(part, k), self.table.ranking)

    def amounts(self, part: str, k: int = 0) -> dict[Cell, Fraction]:
        return {cell: x for cell, x in self.figures(part, k).items() if x}

    def shortfall(self, plan: Figures, best: Figures) -> str:
        """Say how a plan compares with a best one, on the true table."""
        for cell in (cell for cell in plan if self.table.cells.get(cell) and self.table[cell].m):
            return f"{self.table.cell_name(cell)} is forbidden, and the plan uses it."
        own, least = (show(self.table.objective(as_ranked(x))) for x in (plan, best))
        return f"The plan comes to {own}, and a best plan to {least}."

    def series(
        self, part: str, steps: Sequence[Reading[Any]], left: Callable[[int], int], idle: bool
    ) -> Credit:
        """Give each step an equal share, counting those that are `left` after the first k.

        The best place to have stopped counts. A part that may be `idle` earns all if none is due.
        """

        def share_at(k: int) -> Fraction:
            earned = sum(x.steps - (1 - x.credit.share) for x in steps[:k] if x.credit.share)
            counted = sum(x.steps for x in steps[:k])
            if earned > 0:
                return Fraction(earned, counted + left(k))
            return Fraction(idle and not counted and not left(k))

        form, stop = self.forms[part], len(steps)
        stop = stop if share_at(stop) == 1 else max(range(stop, -1, -1), key=share_at)
        share, credits, faults = share_at(stop), [x.credit for x in steps], list[Fault]()
        for k, step in enumerate(steps):
            reasons = step.credit.reasons
            if step.credit == UNWRITTEN and step.steps and k < stop:
                reasons = (Fault("this is not filled in.", "left-blank"),)
            if form.series:
                faults += (x.under(form.heading(k + 1), k) for x in reasons)
            else:  # each step is a column, which a cell's name holds already
                faults += (x if x.cells else x.under(form.columns[k], 0) for x in reasons)
        note = next((x.note for x in credits if x.note), "")
        if share == 1:
            if faults:
                note = f"This costs nothing, as the work was done before it. {faults[0]}"
            elif not any(x.steps for x in steps[:stop]):
                note = "None is needed."
            return Credit(share, carried=any(x.carried for x in credits[:stop]), note=note)
        if all(x == UNWRITTEN for x in credits):
            return BLANK
        unexplained = any(x.unexplained for x in credits)
        is_adrift = unexplained or any(fault.slip == "no-step" for fault in faults)
        if left(stop) and not is_adrift and not any(x.share for x in credits[stop:]):
            faults.append(Fault(f"It needs {count(left(stop), 'more step')}.", "stopped-early"))
        nothing = Fault("This shows no step from the work before it.", "no-step")
        return Credit(share, tuple(faults or [nothing]), unexplained=unexplained, note=note)

    def total(
        self, plans: Sequence[Figures], source: Credit, part: str = "total", row: int = 0
    ) -> Credit:
        """Judge a total by the plans that earn. `source` is the credit that they earn."""
        if part not in self.work:
            return BLANK
        written = {k: x.value for (i, k), x in self.block(part).items() if i == row}
        if not written:
            return lost("A total is missing.", "left-blank")
        credits = (_total(table, plan, written, row) for plan, table in product(plans, self.tables))
        best = best_of(credits, NO_PLAN)
        has_erred = source != BLANK and (source.carried or source.reasons)
        return best._replace(carried=bool(best.share and has_erred))


def counting_leaps(steps: Sequence[Reading[Any]], left: Callable[[int], int], k: int) -> int:
    """Count the steps that are left after the first k, and those that were skipped on the way."""
    leaps = (j for j in range(k) if steps[j].credit.unexplained)
    return left(k) + sum(max(left(j) - left(j + 1) - 1, 0) for j in leaps)


def _total(table: Table, plan: Figures, written: Mapping[int, Components], row: int) -> Credit:
    if has_fuzzy_margins(table.problem) and len(written.get(0, ())) > 1:
        with suppress(InputError):
            if written[0] == _fuzzy_total(table, plan):
                return FULL
    true, given = total_of(table, plan), {k: x[0] for k, x in written.items() if len(x) == 1}
    if list(given) == [0] and len(set(true)) == 1:
        given = dict.fromkeys(range(len(true)), given[0])
    if not (wrong := [(row, k) for k, x in enumerate(true) if not agrees(given.get(k), x)]):
        return FULL
    right = show(true[0]) if len(true) == 1 else f"({', '.join(map(show, true))})"
    if table.problem.maximize and sorted(-x for x in given.values()) == sorted(true):
        return lost(f"Change the signs back: the total profit is {right}.", "total-sign", HALF)
    with suppress(InputError):
        if list(given) == [0] and agrees(given[0], table.ranking(classified(true))):
            text = f"That is the rank of the total. The total itself is {right}."
            return lost(text, "rank-for-total", HALF)
    share = ONE_SLIP if len(wrong) == 1 < len(true) else Fraction()
    return lost(f"The total of your plan is {right}.", "total-arithmetic", share, *wrong)


def _fuzzy_total(table: Table, plan: Figures) -> Components:
    """Add up a basic plan with its amounts as fuzzy numbers, as a worked solution does."""
    problem, table = table.problem, run(balance(ranked_table(table.problem, table.ranking)))
    amounts = Tableau(table, completed((), [*plan, *table.by_cost(table.cells)])).amounts
    allowed = problem.costs.allowed()
    return Plan(problem, {c: x.value for c, x in amounts.items() if c in allowed}).total


def total_width(problem: Problem) -> int:
    return max(problem.costs.width, 1, *(len(x) for x in problem.dummy_costs.values() if x))


def total_of(table: Table, amounts: Figures) -> Sequence[Fraction]:
    """Return the components of a plan's total; or its rank, if the amounts are only ranks."""
    if has_fuzzy_margins(table.problem):
        return [table.objective(as_ranked(amounts))]
    plan = Plan(table.problem, {cell: FuzzyNumber(x) for cell, x in amounts.items()})
    return plan.total.widened(total_width(table.problem))


def listed_lines(table: Table) -> list[Line]:
    """Give the lines as a form lists them: the rows, the columns, and then any dummy."""
    m, n = table.problem.shape
    return [*table.rows[:m], *table.columns[:n], *table.rows[m:], *table.columns[n:]]
