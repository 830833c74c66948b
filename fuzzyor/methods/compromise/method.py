"""The steps of the exact compromise, its solution, and its curve of cost against φ."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, partial
from typing import NamedTuple

from fuzzyor.methods.compromise.highest_level import (
    Clash,
    clash_within,
    highest_level,
    highest_whole_level,
)
from fuzzyor.methods.compromise.judging import judge
from fuzzyor.methods.compromise.network import Limits, Network
from fuzzyor.methods.compromise.prices import (
    best_level,
    best_whole_level,
    corners,
    stairs,
    tangent,
)
from fuzzyor.methods.steps import Finished, Step, Steps
from fuzzyor.model.numbers import FuzzyNumber
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking, yager
from fuzzyor.model.solutions import Duals, Solution, infeasible, solved_by_rank


class Point(NamedTuple):
    """The least cost, or the greatest profit, of a plan that has at least this satisfaction."""

    satisfaction: Fraction
    cost: Fraction


@dataclass(frozen=True, repr=False)
class Compromise(Solution):
    """A solution that also knows the `curve` of cost against φ.

    Its `duals` price the ends of the cuts at its own φ: a cost's positive price meets the lower
    end and a negative price the upper (a profit's, the other way round), and they add up to the
    plan's cost. In whole units the problem is no linear program, and there are none.
    """

    @cached_property
    def curve(self) -> tuple[Point, ...]:
        """What `cost_curve` gives for this problem, found on first use."""
        return cost_curve(self.problem, self.ranking, self.whole)


def solve_compromise(
    problem: Problem, ranking: Ranking, epsilon: Fraction | None, whole: bool
) -> Solution:
    """Minimise cost − ε·φ; or, without ε, find the highest φ and then the least cost.

    Of plans that tie, one with the highest φ is returned.
    """
    network = Network.of(problem, ranking)
    if cause := why_infeasible(problem, network, whole):
        return infeasible(problem, "compromise", ranking, cause, epsilon=epsilon, whole=whole)
    top, _ = (highest_whole_level if whole else highest_level)(network)
    if epsilon is None:
        best = tangent(network, top, whole)
    else:
        best = (best_whole_level if whole else best_level)(network, top, epsilon)
    amounts = {cell: FuzzyNumber(amount) for cell, amount in best.amounts.items()}
    verdict = judge(problem, amounts, ranking)
    duals = partial(Duals.of, problem, best.prices[: network.m], best.prices[network.m :])
    objective, find_duals = verdict.objective(epsilon), None if whole else duals
    solution = solved_by_rank(problem, "compromise", ranking, amounts, objective, find_duals)
    solution = replace(solution, satisfaction=verdict.satisfaction, epsilon=epsilon, whole=whole)
    return Compromise(**vars(solution))


def compromise(
    problem: Problem, ranking: Ranking, epsilon: Fraction | None, whole: bool
) -> Steps[None]:
    """Show the supports, how high φ can go, what each φ costs, and the best compromise."""
    yield SupportsGiven(problem, ranking, whole)
    solution = solve_compromise(problem, ranking, epsilon, whole)
    if solution.status == "infeasible":
        yield Irreconcilable(solution)
        return
    network = Network.of(problem, ranking)
    top, clash = (highest_whole_level if whole else highest_level)(network)
    limits = network.limits(network.level_above(top) if whole else top, whole)
    yield Reached(problem, whole, top, clash, limits)
    yield Traced(problem, whole, cost_curve(problem, ranking))
    yield Settled(solution)


def why_infeasible(problem: Problem, network: Network, whole: bool) -> str | None:
    """Name the totals that cannot meet within their supports, if there are any."""
    supports = network.limits(Fraction(0), whole)
    if not (clash := clash_within(network, supports)):
        return None
    cause = f"No plan{' in whole units' * whole} keeps every total within its support. "
    crisp = all(margin.is_crisp for margin in network.margins)
    mend = " A plain supply or demand must be met exactly: give it a range, or use the method modi."
    return cause + clash.explain(problem, supports) + mend * crisp


def cost_curve(
    problem: Problem, ranking: Ranking = yager, whole: bool = False
) -> tuple[Point, ...]:
    """Trace the least cost, or the greatest profit, against the satisfaction φ.

    Parameters
    ----------
    problem : Transportation
        The costs, supply and demand.
    ranking : Ranking
        How the costs are ranked.
    whole : bool
        Ship whole units only. This solves one problem for each membership that a whole total
        can have, so it is for supplies and demands of modest spread.

    Returns
    -------
    tuple of Point
        The curve's two ends and its exact break points; it is straight between them. In whole
        units it is a staircase, and these are the right ends of its stairs. Empty if no plan
        fits the supports.

    Examples
    --------
    >>> import fuzzyor as fo
    >>> problem = fo.Transportation([[3]], supply=[(4, 6, 8)], demand=[(5, 9, 10)])
    >>> [(str(level), str(cost)) for level, cost in cost_curve(problem)]
    [('0', '15'), ('1/2', '21')]
    """
    network = Network.of(problem, ranking)
    if why_infeasible(problem, network, whole):
        return ()
    top, _ = (highest_whole_level if whole else highest_level)(network)
    points = (stairs if whole else corners)(network, top)
    return tuple(Point(level, problem.sign * cost) for level, cost in points)


@dataclass(frozen=True)
class SupportsGiven(Step):
    """Each total may lie anywhere within its margin's closed support."""

    problem: Problem
    ranking: Ranking
    whole: bool


@dataclass(frozen=True)
class Reached(Step):
    """φ can reach `level`. Any higher, and the totals of `clash` cannot meet in `limits`."""

    problem: Problem
    whole: bool
    level: Fraction
    clash: Clash | None
    limits: Limits


@dataclass(frozen=True)
class Traced(Step):
    """The corners of the curve of cost against φ, where any fraction of a unit may be shipped."""

    problem: Problem
    whole: bool
    curve: tuple[Point, ...]


class Settled(Finished):
    """The best compromise."""


class Irreconcilable(Finished):
    """No plan fits the supports."""
