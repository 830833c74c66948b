"""A student's work on a table, beside the numbers that it is judged by."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from fuzzyor.checking.following import Credit
from fuzzyor.course.homework.forms import Form, Values, Work
from fuzzyor.course.homework.marking.credit import Figures, as_ranked, figures_of, lost
from fuzzyor.methods.table import Line, Table
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import FuzzyNumber
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Problem, has_fuzzy_margins
from fuzzyor.model.ranked import Ranked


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
        return blocks[k] if 0 <= k < len(blocks) else {}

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


def second_plan(credit: Credit, is_only_one: bool) -> Credit:
    """Keep the credit for a plan as a second best plan, if it is whole and there is a first."""
    if is_only_one:
        return lost("You have not given two different best plans.", "same-plan")
    return credit if credit.share == 1 else credit._replace(share=Fraction())


def listed_lines(table: Table) -> list[Line]:
    """Give the lines as a form lists them: the rows, the columns, and then any dummy."""
    m, n = table.problem.shape
    return [*table.rows[:m], *table.columns[:n], *table.rows[m:], *table.columns[n:]]


def dummy_of(table: Table) -> dict[Cell, Ranked]:
    """Give any dummy's costs and then its margin, in the places that its form has for them."""
    m, n = table.problem.shape
    for line in table.rows[m:]:
        costs = {(m + j, 0): table[m, j] for j in range(n)}
        return costs | {(m + n, 0): table.margins[line]}
    for line in table.columns[n:]:
        costs = {(i, 0): table[i, n] for i in range(m)}
        return costs | {(m + n + 1, 0): table.margins[line]}
    return {}


def real(table: Table, amounts: Figures) -> dict[Cell, Fraction]:
    """Keep the cells in use that are no dummy's."""
    return {cell: x for cell, x in amounts.items() if x and not table.is_dummy(cell)}


def total_width(problem: Problem) -> int:
    return max(problem.costs.width, 1, *(len(x) for x in problem.dummy_costs.values() if x))


def total_of(table: Table, amounts: Figures) -> Sequence[Fraction]:
    """Return the components of a plan's total; or its rank, if the amounts are only ranks."""
    if has_fuzzy_margins(table.problem):
        return [table.objective(as_ranked(amounts))]
    plan = Plan(table.problem, {cell: FuzzyNumber(x) for cell, x in amounts.items()})
    return plan.total.widened(total_width(table.problem))
