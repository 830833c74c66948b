"""Where every analysis starts: plain supplies and demands, and the plan that is best for them."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import islice, product
from typing import TypeVar

from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import FuzzyNumber
from fuzzyor.model.problems import Problem, has_fuzzy_margins, require_problem
from fuzzyor.model.ranking import RankingLike, yager
from fuzzyor.model.solutions import Solution
from fuzzyor.model.wording import count
from fuzzyor.solver import solve_ranks

MOST_CELLS = 250_000
"""The largest table for an analysis that works through every cell, or solves many times."""

FIXED = (
    "Fuzzy supply and demand are fixed at their Yager ranks. This is about a plan of plain amounts "
    "for those ranks, and not about the fuzzy amounts that solve gives."
)

Key = TypeVar("Key")
Value = TypeVar("Value")


def baseline(problem: Problem, ranking: RankingLike, *, any_size: bool = False) -> Solution:
    """Solve a problem with its margins fixed at their ranks. It must have a plan."""
    require_analysable(problem)
    if not any_size:
        require_modest(problem)
    fixed = problem
    if has_fuzzy_margins(problem):
        fixed = problem.replaced(
            supply=map(yager, problem.supply), demand=map(yager, problem.demand)
        )
    solution = solve_ranks(fixed, ranking)
    if problem.margins_vary:
        solution = replace(solution, warnings=(*solution.warnings, FIXED))
    if solution.status == "infeasible":
        raise InputError(f"There is no optimum to analyse. {' '.join(solution.warnings)}")
    return solution


def fixing(solution: Solution) -> tuple[str, ...]:
    """Keep, of a baseline's warnings, the one that holds for every plan and ranking."""
    return (FIXED,) if FIXED in solution.warnings else ()


def open_cells(
    problem: Problem, spare_supply: bool, spare_demand: bool
) -> Iterator[tuple[Cell, FuzzyNumber]]:
    """Yield each allowed cell and its cost, with a dummy line for what may be left over."""
    m, n = problem.shape
    for cell in product(range(m + spare_demand), range(n + spare_supply)):
        if cell != (m, n) and (cost := problem.unit_cost(cell)) is not None:
            yield cell, cost


def scenario(
    problem: Problem, value: Callable[[Cell, FuzzyNumber], Fraction], **margins: Iterable[Fraction]
) -> Solution:
    """Solve the crisp problem in which each cost, a dummy's too, has come to some `value`."""
    m, n = problem.shape

    def crisp(cell: Cell, sign: int = 1) -> Fraction | None:
        cost = problem.unit_cost(cell)
        return None if cost is None else sign * value(cell, cost)

    changes: dict[str, object] = {"costs": [[crisp((i, j)) for j in range(n)] for i in range(m)]}
    if problem.shortage:
        changes["shortage"] = [crisp((m, j), problem.sign) for j in range(n)]
    if problem.holding:
        changes["holding"] = [crisp((i, n), problem.sign) for i in range(m)]
    return solve_ranks(problem.replaced(**changes, **margins), yager)


def require_analysable(problem: Problem) -> None:
    require_problem(problem)
    problem.form.require_usual("Sensitivity analysis")


def require_modest(problem: Problem) -> None:
    m, n = problem.shape
    if m * n > MOST_CELLS:
        raise InputError(
            f"This analysis takes tables of up to {MOST_CELLS:,} cells, and this one is {m} × {n}. "
            "A solution's duals, and the cuts of fuzzy_optimum, are there at any size."
        )


def counted(found: Iterable[object], noun: str) -> str:
    """Say how many there are of things that may be too many to list."""
    number = len(list(islice(found, 11)))
    return count(number, noun) if number <= 10 else f"over 10 {noun}s"


class OnDemand(Mapping[Key, Value]):
    """A mapping whose values are worked out when they are first asked for."""

    def __init__(self, keys: Iterable[Key], work_out: Callable[[Key], Value]) -> None:
        self._keys, self._work_out = dict.fromkeys(keys), cache(work_out)

    def __getitem__(self, key: Key) -> Value:
        if key not in self._keys:
            raise KeyError(key)
        return self._work_out(key)

    def __contains__(self, key: object) -> bool:
        return key in self._keys

    def __iter__(self) -> Iterator[Key]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)

    def __repr__(self) -> str:
        return repr(dict(self))
