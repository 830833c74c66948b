"""Exact or compiled: the one place that decides. It loads NumPy only if it picks compiled."""

from importlib.util import find_spec

from fuzzyor.methods.hungarian import hungarian
from fuzzyor.methods.modi import modi
from fuzzyor.methods.steps import solution_of
from fuzzyor.model.problems import Assignment, Problem
from fuzzyor.model.ranking import Ranking
from fuzzyor.model.solutions import Solution

CLASS_SIZE = 20
"""The most rows or columns that are solved in exact arithmetic when no method is named."""


def is_exact(size: int, most: int = CLASS_SIZE) -> bool:
    """Whether to use the step methods. A browser has no SciPy, so there they take any size."""
    return size <= most or find_spec("scipy") is None


def solve_by_rank(
    problem: Problem, ranking: Ranking, exactly: bool, start: str = "vogel"
) -> Solution:
    """Solve as the Hungarian method or MODI does, with no steps to show."""
    if not exactly:
        from fuzzyor.large.solving import solve_compiled

        return solve_compiled(problem, ranking)
    if isinstance(problem, Assignment):
        return solution_of(hungarian(problem, ranking))
    return solution_of(modi(problem, ranking, start))
