"""How large a table the views will draw."""

from fuzzyor.model.errors import InputError
from fuzzyor.model.problems import Problem

MAX_DRAWN = 20
"""The most rows, and the most columns, of a table whose steps are drawn."""


def can_draw(problem: Problem) -> bool:
    return max(problem.shape) <= MAX_DRAWN


def require_drawable(problem: Problem) -> None:
    """Refuse, before any work is done, to draw the steps of a table that is too large."""
    if not can_draw(problem):
        m, n = problem.shape
        raise InputError(
            f"Steps are drawn for tables of up to {MAX_DRAWN} × {MAX_DRAWN}, and this one is "
            f"{m} × {n}. Solve it without the steps."
        )
