"""How far each cost can move before the plan stops being optimal."""

from fractions import Fraction
from math import inf
from typing import NamedTuple

from fuzzyor.analysis.baseline import OnDemand, baseline
from fuzzyor.analysis.forest import Move
from fuzzyor.analysis.residual import Residual, network_of
from fuzzyor.model.display import Displayed
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import RankingLike
from fuzzyor.model.solutions import Solution
from fuzzyor.model.wording import count


class CostRange(NamedTuple):
    """The ranks of one cost at which the plan is optimal, ends included. An end may be infinite."""

    low: Fraction | float
    high: Fraction | float


class CostRanges(OnDemand[tuple[str, str], CostRange], Displayed):
    """The range of each allowed cell, by (row label, column label), found when asked for.

    Attributes
    ----------
    solution : Solution
        The plan that the ranges keep optimal.
    warnings : tuple of str
        What to know before using them.
    """

    def __init__(self, base: Solution) -> None:
        network, problem = network_of(base), base.problem
        self.solution = network.solution(base)
        self.warnings = self.solution.warnings
        moves = {
            (row, column): (i, ~j)
            for i, row in enumerate(problem.rows)
            for j, column in enumerate(problem.columns)
            if ~j in network.costs[i]
        }
        super().__init__(moves, lambda labels: _range(network, moves[labels]))

    def __repr__(self) -> str:
        return f"<cost ranges of {count(len(self), 'cell')}>"


def cost_ranges(problem: Problem, ranking: RankingLike = "yager") -> CostRanges:
    """Find how far the rank of each cost can move, alone, while the plan stays optimal.

    The ranges are the plan's own. Where it is degenerate they can be wider than those of a basis,
    which linear programming tools report. Fuzzy supply and demand are fixed at their Yager ranks.

    Parameters
    ----------
    problem : Assignment or Transportation
        With a plan, and of up to 250,000 cells.
    ranking : str, Ranking or callable
        As for `fuzzyor.solve`.

    Returns
    -------
    CostRanges
        A mapping from (row label, column label) to ``(low, high)``. Forbidden cells are left out.

    Examples
    --------
    >>> ranges = analysis.cost_ranges(fo.Assignment([[1, 5], [4, 2]]))
    >>> ranges["R1", "C1"]
    CostRange(low=-inf, high=Fraction(7, 1))
    """
    return CostRanges(baseline(problem, ranking))


def _range(network: Residual, move: Move) -> CostRange:
    """A cost can move until some loop that adds to its cell, or takes from it, costs nothing."""
    row, column = move
    adding = network.cheapest_route(column, row, barred={(column, row)})
    taking = network.cheapest_route(row, column, barred={move}) if move in network.amounts else None
    way = inf if network.unit > 0 else -inf
    least = -adding.cost * network.unit if adding else -way
    most = taking.cost * network.unit if taking else way
    return CostRange(*sorted([least, most]))
