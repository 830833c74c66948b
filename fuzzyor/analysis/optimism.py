"""Which plan is best at each level of optimism λ."""

from typing import Any

from fuzzyor.analysis.baseline import baseline, fixing
from fuzzyor.analysis.envelope import PlanRange, plan_ranges
from fuzzyor.model.display import Displayed, notebook_views
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import optimism
from fuzzyor.model.wording import count


class OptimismRanges(tuple[PlanRange, ...], Displayed):
    """A ``(low, high, plan)`` for each range of λ, in order from 0 to 1.

    Attributes
    ----------
    warnings : tuple of str
        What to know before using them.
    """

    warnings: tuple[str, ...]

    def slider(self) -> Any:
        """Return a widget that shows the best plan as λ moves, stopping at the break points."""
        return notebook_views().optimism_slider(self)

    def __repr__(self) -> str:
        return f"<{count(len(self), 'range')} of λ>"


def optimism_ranges(problem: Problem) -> OptimismRanges:
    """Find the exact ranges of λ over which each plan is best under the ranking ``optimism:λ``.

    Where plans tie over a whole range, one stands for them, and a plan that is best at a single
    λ only is left out; `optimal_plans` lists those. Fuzzy supply and demand are fixed at their
    Yager ranks, whatever λ is.

    Parameters
    ----------
    problem : Assignment or Transportation
        With a plan, and of up to 250,000 cells. Each range takes about two solves.

    Returns
    -------
    OptimismRanges
        A sequence of ``(low, high, plan)``, with a ``.slider()``.

    Examples
    --------
    >>> for low, high, plan in analysis.optimism_ranges(fo.Assignment([[(2, 4, 10), (4, 5, 8)]])):
    ...     print(f"From {low} to {high}: {plan}")
    From 0 to 3/4: R1 → C1
    From 3/4 to 1: R1 → C2
    """
    base = baseline(problem, "yager")
    ranges = OptimismRanges(plan_ranges(base.plan, optimism))
    ranges.warnings = fixing(base)
    return ranges
