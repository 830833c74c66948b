"""How possibly, and how necessarily, a plan is the best.

A plan is best in a scenario unless some loop saves money there. So let every move of a loop meet
the end of its cut that is kindest to the plan, or else the cruellest, and look for such a loop.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, partial
from heapq import heappop, heappush
from math import lcm
from typing import Any, NamedTuple, TypeAlias

from fuzzyor.analysis.baseline import (
    baseline,
    counted,
    open_cells,
    require_analysable,
    scenario,
)
from fuzzyor.analysis.forest import Move
from fuzzyor.analysis.levels import low_ends
from fuzzyor.analysis.loops import Lengths, negative_cycle, saving_loop
from fuzzyor.analysis.residual import Residual, surplus, with_leftovers
from fuzzyor.checking.plans import check
from fuzzyor.model.costs import Cell
from fuzzyor.model.display import Displayed, notebook_views
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import TOLERANCE, Number, exact, is_rounded, show, within_limits
from fuzzyor.model.numbers import ZERO, FuzzyNumber
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Problem
from fuzzyor.model.solutions import Solution
from fuzzyor.solver import method_for

MOST_CELLS, MOST_CELLS_FOR_CONTENDERS = 10_000, 36

Slopes: TypeAlias = Mapping[Move, tuple[int, int]]
"""What each move costs at level 0 and at level 1. In between it is a straight line."""


class Degrees(NamedTuple):
    """How possible a statement is, and how necessary: 1 minus the possibility of its opposite."""

    possibility: Fraction
    necessity: Fraction


class Optimality(Displayed):
    """How sure it is that a plan is the best. A plan that ties for the best counts as best.

    Attributes
    ----------
    plan : Plan
        The plan that is judged.
    """

    def __init__(self, plan: Plan, corners: Mapping[Move, list[int]]) -> None:
        self.plan, self._corners, amounts = plan, corners, with_leftovers(plan)
        # Amounts written as 0.3333333333333333 leave crumbs, which use no dummy's cell.
        crumb = TOLERANCE * max(amounts.values()) if is_rounded(amounts.values()) else 0
        self._used = {cell for cell, x in amounts.items() if x > crumb and cell in corners}

    @cached_property
    def possibility(self) -> Fraction:
        """The highest α at which some scenario within the cuts makes the plan best, or else 0."""
        adding = {cell: (d, c) for cell, (_, _, c, d) in self._corners.items()}
        taking = {(j, i): (-x[0], -x[1]) for (i, j), x in self._of_used()}
        return clear_level(adding | taking, negative_cycle, Fraction(1))

    @cached_property
    def necessity(self) -> Fraction:
        """1 minus the lowest α at which every scenario within the cuts makes it best, or else 0."""
        return 1 - clear_level(self._cruellest, partial(saving_loop, self._used), Fraction(0))

    @cached_property
    def _cruellest(self) -> Slopes:
        adding = {cell: (a, b) for cell, (a, b, _, _) in self._corners.items()}
        return adding | {(j, i): (-x[3], -x[2]) for (i, j), x in self._of_used()}

    def _of_used(self) -> Iterator[tuple[Move, list[int]]]:
        return ((cell, self._corners[cell]) for cell in sorted(self._used))

    def defeat(self, alpha: Number | str = 0) -> Solution | None:
        """Solve a scenario within the α-cuts in which another plan is better, if there is one.

        The solution's ``.problem`` is that table, and its ``.plan`` is the better plan.
        """
        level, problem = exact(alpha), self.plan.problem
        ZERO.cut(level)  # refuses a level outside 0 to 1
        if not (loop := saving_loop(self._used, _at(self._cruellest, level))):
            return None
        worst = self._used - set(loop)  # every other cell is at its best

        def value(cell: Cell, cost: FuzzyNumber) -> Fraction:
            return cost.cut(level)[((cell[0], ~cell[1]) in worst) != problem.maximize]

        return scenario(problem, value)

    def meets(self, budget: Number | str) -> Degrees:
        """Say how surely the plan costs at most `budget`, or for profits earns at least that."""
        limit, total = within_limits(budget), FuzzyNumber(*self.plan.total)
        if self.plan.problem.maximize:
            limit, total = -limit, -total
        a, b, c, d = total.corners
        return Degrees(_share(limit, a, b), _share(limit, c, d))

    def __repr__(self) -> str:
        words = f"best with possibility {show(self.possibility)}"
        with suppress(InputError):  # too degenerate
            words += f", necessity {show(self.necessity)}"
        return f"<{words}>"


def _share(x: Fraction, low: Fraction, high: Fraction) -> Fraction:
    return Fraction(x >= high) if x >= high or x <= low else (x - low) / (high - low)


def clear_level(slopes: Slopes, find: Callable[[Lengths], list[Move]], start: Fraction) -> Fraction:
    """Go from level 0 or 1 towards the other, just as far as leaves no loop that saves money."""
    level = start
    while loop := find(_at(slopes, level)):
        bottom, top = (sum(slopes[move][k] for move in loop) for k in (0, 1))
        if max(bottom, top) < 0:
            return 1 - start
        level = Fraction(bottom, bottom - top)  # where this loop costs nothing
    return level


def _at(slopes: Slopes, level: Fraction) -> Lengths:
    p, q = level.as_integer_ratio()
    return {move: bottom * (q - p) + top * p for move, (bottom, top) in slopes.items()}


def _whole_corners(problem: Problem, most_cells: int) -> dict[Move, list[int]]:
    """Return each open cell's corners, as costs in some small unit, or refuse the problem."""
    require_analysable(problem)
    if problem.margins_vary:
        raise InputError(
            "Possibility and necessity need plain supplies and demands, as no one plan fits every "
            "scenario of fuzzy ones. For those, fuzzy_optimum gives the range of the optimum."
        )
    m, n = problem.shape
    if m * n > most_cells:
        raise InputError(
            f"This analysis takes tables of up to {most_cells:,} cells, and this one is {m} × {n}."
        )
    cells = open_cells(problem, surplus(problem) > 0, surplus(problem) < 0)
    corners = {(i, ~j): (-x if problem.maximize else x).corners for (i, j), x in cells}
    parts = lcm(*{x.denominator for four in corners.values() for x in four})
    return {move: [int(x * parts) for x in four] for move, four in corners.items()}


def optimality(problem: Problem, plan: Any) -> Optimality:
    """Find how possibly, and how necessarily, a plan is the best. No ranking takes part.

    Parameters
    ----------
    problem : Assignment or Transportation
        With plain supplies and demands, and of up to 10,000 cells.
    plan : Solution, Plan, mapping, matrix or str
        Any feasible plan, in a form that `fuzzyor.check` takes. For its necessity, the cells of a
        degenerate transportation plan may fall into up to 8 separate groups.

    Returns
    -------
    Optimality
        With ``.possibility``, ``.necessity``, ``.defeat(alpha=0)`` and ``.meets(budget)``.

    Examples
    --------
    >>> problem = fo.Assignment([[(2, 4, 10), (4, 5, 8)]])
    >>> first = analysis.optimality(problem, {"R1": "C1"})
    >>> first
    <best with possibility 1, necessity 1/7>
    >>> first.defeat().plan
    R1 → C2
    >>> first.meets(7)
    Degrees(possibility=Fraction(1, 1), necessity=Fraction(1, 2))
    """
    corners = _whole_corners(problem, MOST_CELLS)
    verdict = check(problem, plan, method_for(problem, None), "yager")
    if not verdict.feasible:
        raise InputError(f"This plan is not feasible. {' '.join(verdict.reasons)}")
    if not all(amount.is_crisp for amount in verdict.plan.values()):
        raise InputError("Possibility and necessity are found for a plan of plain amounts.")
    return Optimality(verdict.plan, corners)


class Contenders(Displayed):
    """The `Optimality` of each plan that may be best, found when a loop over this reaches it."""

    def __init__(self, problem: Problem) -> None:
        self._corners = _whole_corners(problem, MOST_CELLS_FOR_CONTENDERS)
        self._problem, likeliest = problem, low_ends(Fraction(1))
        self._first = Residual.optimal(baseline(problem, likeliest).plan, likeliest)

    def __iter__(self) -> Iterator[Optimality]:
        """As a scenario slides, the best plan changes by loops. So search from plan to plan."""
        waiting: list[tuple[Fraction, int, Optimality, Residual]] = []
        seen: set[frozenset[Move]] = set()

        def consider(network: Residual) -> None:
            if (cells := frozenset(network.amounts)) not in seen:
                seen.add(cells)
                found = Optimality(Plan(self._problem, network.cells), self._corners)
                if found.possibility:
                    heappush(waiting, (-found.possibility, len(seen), found, network))

        consider(self._first)
        while waiting:
            *_, found, network = heappop(waiting)
            yield found
            for neighbour in network.neighbours():
                consider(neighbour)

    def slider(self) -> Any:
        """Return a widget that shows which plans are still in the running as α rises."""
        return notebook_views().contenders_slider(self)

    def __repr__(self) -> str:
        return f"<{counted(self, 'contender')}>"


def contenders(problem: Problem) -> Contenders:
    """Find every plan whose possibility of being the best is above 0, the most possible first.

    For transportation these are the basic plans.

    Parameters
    ----------
    problem : Assignment or Transportation
        With a plan, with plain supplies and demands, and of up to 36 cells, such as 6 × 6.

    Returns
    -------
    Contenders
        An iterable of what `optimality` gives, each with its ``.plan``. It has a ``.slider()``.

    Examples
    --------
    >>> for found in analysis.contenders(fo.Assignment([[(2, 4, 10), (4, 5, 8), 11]])):
    ...     print(found.plan, found.possibility)
    R1 → C1 1
    R1 → C2 6/7
    """
    return Contenders(problem)
