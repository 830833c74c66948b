"""The optimal cost as a fuzzy number, one α-cut at a time."""

from fractions import Fraction
from functools import cached_property

from fuzzyor.analysis.baseline import (
    baseline,
    require_analysable,
    require_modest,
    scenario,
)
from fuzzyor.analysis.envelope import best_plan, plan_ranges
from fuzzyor.analysis.margin_bounds import End, bounds, require_bounds
from fuzzyor.model.display import Displayed
from fuzzyor.model.exact import Number, exact, show
from fuzzyor.model.numbers import ZERO
from fuzzyor.model.problems import Problem, ranking_for
from fuzzyor.model.ranking import Ranking, RankingLike
from fuzzyor.model.solutions import Solution


def low_ends(alpha: Fraction) -> Ranking:
    return Ranking("low ends", (1 - alpha, alpha, Fraction(), Fraction()))


def high_ends(alpha: Fraction) -> Ranking:
    return Ranking("high ends", (Fraction(), Fraction(), alpha, 1 - alpha))


class FuzzyOptimum(Displayed):
    """The best cost, or profit, for one who sees the true table before choosing a plan.

    Its sides may bend, so it is not a `FuzzyNumber`. In a notebook it is plotted.

    Attributes
    ----------
    problem : Assignment or Transportation
        What it is the optimum of.
    warnings : tuple of str
        What to know before using it.
    """

    def __init__(self, problem: Problem, ranking: Ranking, fixed_margins: bool) -> None:
        self.problem, self._ranking = problem, ranking
        self.warnings: tuple[str, ...] = ()
        self._cuts: dict[Fraction, tuple[End, End]] = {}
        if problem.margins_vary and not fixed_margins:
            require_bounds(problem)
        else:
            self.problem, self.warnings = self.solution.problem, self.solution.warnings

    @cached_property
    def solution(self) -> Solution:
        """The plan that the ranking chooses beforehand, with supply and demand at their ranks."""
        return baseline(self.problem, self._ranking, any_size=True)

    def cut(self, alpha: Number | str) -> tuple[Fraction, Fraction]:
        """Return the least and the greatest optimum, over all scenarios within the α-cuts."""
        low, high = self._ends(exact(alpha))
        return low.value, high.value

    def scenarios(self, alpha: Number | str) -> tuple[Solution, Solution]:
        """Solve the scenario behind each end of a cut. A solution's ``.problem`` is that table."""
        require_modest(self.problem)
        level = exact(alpha)

        def solved(side: int) -> Solution:
            margins = self._ends(level)[side].margins
            return scenario(self.problem, lambda _, cost: cost.cut(level)[side], **margins)

        return solved(0), solved(1)

    def _ends(self, level: Fraction) -> tuple[End, End]:
        ZERO.cut(level)  # refuses a level outside 0 to 1
        if level not in self._cuts:
            if self.problem.margins_vary:
                low, high = bounds(self.problem, level)
            else:
                low, high = (
                    End(ends(best_plan(self.solution.plan, ends).total), {})
                    for ends in (low_ends(level), high_ends(level))
                )
            self._cuts[level] = low, high
        return self._cuts[level]

    @cached_property
    def outline(self) -> tuple[tuple[Fraction, Fraction], ...]:
        """Every corner of the membership function, as (value, α), from left to right.

        With fuzzy supply or demand its sides are curves, and these are their points at each tenth.
        """
        require_modest(self.problem)
        return (*self._side(0), *reversed(self._side(1)))

    def _side(self, side: int) -> list[tuple[Fraction, Fraction]]:
        if self.problem.margins_vary:
            tenths = (Fraction(k, 10) for k in range(11))
            return [(self.cut(alpha)[side], alpha) for alpha in tenths]
        ends = high_ends if side else low_ends
        ranges = plan_ranges(self.solution.plan, ends)
        corners = [(Fraction(0), ranges[0].plan), *((high, plan) for _, high, plan in ranges)]
        return [(ends(alpha)(plan.total), alpha) for alpha, plan in corners]

    def __repr__(self) -> str:
        a, d, b, c = map(show, (*self.cut(0), *self.cut(1)))
        return f"<fuzzy optimum: support [{a}, {d}], core [{b}, {c}]>"


def fuzzy_optimum(
    problem: Problem, ranking: RankingLike = "yager", *, fixed_margins: bool = False
) -> FuzzyOptimum:
    """Find the optimal cost as a fuzzy number, by the extension principle.

    Fuzzy supplies and demands vary too. If their totals can be equal at α = 1, only the scenarios
    that balance count; otherwise, those in which the short side can be met in full. Shortage costs
    add the scenarios that are short of supply, and holding costs those with supply to spare.

    Parameters
    ----------
    problem : Assignment or Transportation
        With a plan. If supply or demand is fuzzy, of up to 100 cells, such as 10 × 10. Otherwise a
        cut takes two solves at any size, and the outline needs 250,000 cells or fewer.
    ranking : str, Ranking or callable
        Chooses the plan to compare with. The optimum itself does not depend on it.
    fixed_margins : bool
        Fix fuzzy supply and demand at their Yager ranks, to see the doubt in the costs alone.

    Returns
    -------
    FuzzyOptimum
        With ``.cut(alpha)``, ``.scenarios(alpha)``, ``.outline`` and ``.solution``.

    Examples
    --------
    >>> optimum = analysis.fuzzy_optimum(fo.example("dhanasekar-1"))
    >>> optimum.cut(0.5)
    (Fraction(39, 2), Fraction(43, 1))
    >>> least, greatest = analysis.fuzzy_optimum(fo.example("fuzzy-deliveries")).scenarios(0)
    >>> least.total, greatest.total
    (454, 843)
    """
    require_analysable(problem)
    return FuzzyOptimum(problem, ranking_for(problem, ranking), fixed_margins)
