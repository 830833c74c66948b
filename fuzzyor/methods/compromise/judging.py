"""The exact worth of a given plan: its totals, its satisfaction φ, its cost and its objective."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import Components, FuzzyNumber, total
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking, yager


class Total(NamedTuple):
    """What one row sends or one column receives, beside its supply or demand, the `margin`."""

    label: str
    is_row: bool
    amount: Components
    margin: FuzzyNumber

    @property
    def centre(self) -> Fraction:
        """The amount if it is plain, else the middle of its likeliest values."""
        return self.amount.middle

    @property
    def membership(self) -> Fraction:
        return possibility(self.amount, self.margin)

    @property
    def is_within_support(self) -> bool:
        return self.margin[0] <= self.centre <= self.margin[-1]

    @property
    def complaint(self) -> str:
        """Say that the total lies outside the support."""
        verb, noun = ("sends", "supply") if self.is_row else ("receives", "demand")
        low, high = map(show, self.margin.cut(0))
        allowed = f"exactly {low}" if low == high else f"only {low} to {high}"
        return f"{self.label} {verb} {self.amount}, but its {noun} allows {allowed}."


@dataclass(frozen=True)
class Appraisal:
    """A plan's totals, rows first, and its `cost`: Σ rank(c)·x, a profit when maximising."""

    totals: tuple[Total, ...]
    cost: Fraction
    maximize: bool

    @property
    def satisfaction(self) -> Fraction:
        """φ: the least membership of any total."""
        return min(line.membership for line in self.totals)

    @property
    def outside(self) -> tuple[Total, ...]:
        """The totals that have left their closed support, any of which rules the plan out."""
        return tuple(line for line in self.totals if not line.is_within_support)

    def objective(self, epsilon: Fraction | int | None) -> Fraction:
        """Return cost − ε·φ, or profit + ε·φ. Without ε it is the cost or the profit alone."""
        worth = (epsilon or 0) * self.satisfaction
        return self.cost + worth if self.maximize else self.cost - worth


def judge(
    problem: Problem, amounts: Mapping[Cell, Components], ranking: Ranking = yager
) -> Appraisal:
    """Work out what a plan is worth. It need not be feasible.

    Parameters
    ----------
    problem : Transportation
        The costs, supply and demand.
    amounts : mapping
        The amount in each cell, by position. One on a forbidden cell counts towards the totals
        and costs nothing: it is for the caller to object to it, as to a negative amount.
    ranking : Ranking
        How the costs are ranked.

    Examples
    --------
    >>> import fuzzyor as fo
    >>> problem = fo.Transportation([[3]], supply=[(4, 6, 8)], demand=[(5, 9, 10)])
    >>> verdict = judge(problem, {(0, 0): fo.FuzzyNumber(7)})
    >>> verdict.cost, verdict.satisfaction, verdict.objective(10), verdict.outside
    (Fraction(21, 1), Fraction(1, 2), Fraction(16, 1), ())
    """
    m, n = problem.shape
    lines: list[list[Components]] = [[] for _ in range(m + n)]
    cost = Fraction(0)
    for (i, j), amount in amounts.items():
        lines[i].append(amount)
        lines[m + j].append(amount)
        if (unit_cost := problem.costs[i, j]) is not None:
            cost += ranking(unit_cost) * yager.of_amount(amount)
    labels, margins = problem.rows + problem.columns, problem.margins
    totals = (Total(labels[k], k < m, total(lines[k]), margins[k]) for k in range(m + n))
    return Appraisal(tuple(totals), cost, problem.maximize)


def possibility(amount: Components, margin: FuzzyNumber) -> Fraction:
    """Say how possible it is that two fuzzy numbers are equal: the height at which they cross.

    For a plain amount this is its membership.

    >>> possibility(FuzzyNumber(0, 2, 4), FuzzyNumber(2, 4, 6))
    Fraction(1, 2)
    """
    (_, _, c, d), (a, b, _, _) = sorted((amount.corners, margin.corners), key=lambda x: x[1])
    if c >= b:
        return Fraction(1)
    return (d - a) / ((d - c) + (b - a)) if d > a else Fraction(0)
