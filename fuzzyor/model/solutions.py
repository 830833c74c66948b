"""What a method returns."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

from fuzzyor.model.costs import Cell
from fuzzyor.model.display import Displayed
from fuzzyor.model.exact import exact, show
from fuzzyor.model.numbers import Components, classified, total
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Problem, has_fuzzy_margins
from fuzzyor.model.ranking import Ranking, Shapes
from fuzzyor.model.wording import capitalised, listing, named

Status: TypeAlias = Literal["optimal", "feasible", "infeasible"]

LP_KEEPS_ORDER = " The method lp keeps every amount a non-negative fuzzy number."


class Duals(NamedTuple):
    """A price for each row and column, by label, that together prove a plan optimal.

    No allowed cell's rank is below its row's price plus its column's (above, when maximising),
    and the prices times the ranks of supply and demand add up to the objective.
    """

    rows: Mapping[str, Fraction]
    columns: Mapping[str, Fraction]

    @classmethod
    def of(cls, problem: Problem, u: Any, v: Any) -> Duals:
        """Label the prices of a table of costs. Each list or array may end in a dummy's."""
        m, n = problem.shape
        # Moving a constant from rows to columns changes no sum; this one prices the dummy at 0.
        move = v[n] if len(v) > n else -u[m] if len(u) > m else 0
        return cls(
            {label: exact(problem.sign * (u[i] + move)) for i, label in enumerate(problem.rows)},
            {label: exact(problem.sign * (v[j] - move)) for j, label in enumerate(problem.columns)},
        )


class Leftover(NamedTuple):
    """What an unbalanced problem leaves over, by label: unused rows or unserved columns."""

    rows: Mapping[str, Components]
    columns: Mapping[str, Components]

    @classmethod
    def of(cls, problem: Problem, amounts: Mapping[Cell, Components]) -> Leftover:
        """Label those of the amounts that lie past the table, on dummies."""
        m, n = problem.shape
        unused = sorted((i, x) for (i, j), x in amounts.items() if j >= n and any(x))
        unserved = sorted((j, x) for (i, j), x in amounts.items() if i >= m and any(x))
        return cls(
            {problem.rows[i]: amount for i, amount in unused},
            {problem.columns[j]: amount for j, amount in unserved},
        )


@dataclass(frozen=True, repr=False)
class Solution(Displayed):
    """The answer to a problem. All its numbers are exact fractions.

    Attributes
    ----------
    status : str
        ``"optimal"``; ``"feasible"``, when the plan is not proved best; or ``"infeasible"``.
    plan : Plan
        Empty when the problem is infeasible.
    total : FuzzyNumber or Difference, or None
        The plan's total cost or profit.
    rank : Fraction or None
        The rank of that total.
    objective : Fraction or None
        What the method minimised or maximised.
    warnings : tuple of str
        What to know before using the answer. For an infeasible problem, the cause.
    leftover : Leftover
        Supply that stays behind, and demand that is not met.
    tied : bool
        Whether another plan was found to have the same objective. The methods ``hungarian``,
        ``modi`` and ``lp`` look for one wherever they work in exact fractions.
    satisfaction : Fraction or None
        φ, for the methods ``compromise`` and ``genetic``.
    epsilon : Fraction or None
        For those two methods: what a unit of φ was worth, if that was given.
    whole : bool
        For those two methods: whether only whole units could be shipped.
    """

    problem: Problem
    method: str
    ranking: Ranking
    status: Status
    plan: Plan
    objective: Fraction | None
    warnings: tuple[str, ...] = ()
    leftover: Leftover = field(default_factory=lambda: Leftover({}, {}))
    satisfaction: Fraction | None = None
    epsilon: Fraction | None = None
    whole: bool = False
    tied: bool = field(default=False, compare=False)
    _find_duals: Callable[[], Duals] | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        _ = self.plan.total  # add up now: the user may change an array that the problem keeps

    @cached_property
    def total(self) -> Components | None:
        return None if self.status == "infeasible" else self.plan.total

    @cached_property
    def rank(self) -> Fraction | None:
        if self.total is None:
            return None
        has_rank = self.total.is_ordered or self.ranking.weights_on(Shapes.of([self.total]))
        return self.ranking(self.total) if has_rank else None

    @cached_property
    def duals(self) -> Duals | None:
        """The prices that prove the objective best, found on first use; None without a proof.

        They are a pair ``(rows, columns)`` of mappings from label to price. The method ``lp``
        prices each line in each layer, under labels such as ``"Cedar (layer 1)"``.
        """
        return self._find_duals() if self._find_duals else None

    def __getstate__(self) -> dict[str, object]:
        """A copy or a pickle takes the duals themselves, and not a method's tables."""
        return vars(self) | {"duals": self.duals, "_find_duals": None}

    def __repr__(self) -> str:
        if self.objective is None:
            return f"<Solution: {self.status}>"
        return f"<Solution: {self.status}, total {self.total}, objective {show(self.objective)}>"


def solved_by_rank(
    problem: Problem,
    method: str,
    ranking: Ranking,
    amounts: Mapping[Cell, Components],
    objective: Fraction,
    find_duals: Callable[[], Duals] | None,
    warnings: Iterable[str] = (),
    **facts: Any,
) -> Solution:
    """Report a plan that is best for the ranked costs. Amounts past the table are on dummies."""
    status: Status = "optimal"
    if not (ranking.weights or ranking.weights_on(problem.cost_shapes)):
        status = "feasible"
        warnings = [
            f"The ranking {ranking.name} is not known to be additive on these costs. This plan has "
            "the best sum of ranks, but another plan's total may rank better.",
            *warnings,
        ]
    facts |= {"leftover": Leftover.of(problem, amounts), "_find_duals": find_duals}
    plan = Plan(problem, amounts)
    return Solution(problem, method, ranking, status, plan, objective, tuple(warnings), **facts)


def leftover_cost(plan: Plan) -> Components:
    """The part of a plan's total that is paid for shortage and holding."""
    return classified(plan.total.minus(plan.problem.costs.total(plan.cells)))


def subtours(plan: Plan) -> list[list[str]]:
    """Follow an assignment of places to places, in which none may go to itself, round its cycles.

    Lines with no labels of their own count as places too, and go by their numbers.
    """
    problem = plan.problem
    rows, columns = problem.rows, problem.columns
    numbers = tuple(str(k) for k in range(1, len(rows) + 1))
    if (rows, columns) == tuple(tuple(initial + k for k in numbers) for initial in "RC"):
        rows = columns = numbers
    if problem.kind != "assignment" or sorted(rows) != sorted(columns):
        return []
    column_of = {place: j for j, place in enumerate(columns)}
    if not all(problem.costs.is_forbidden((i, column_of[x])) for i, x in enumerate(rows)):
        return []
    onward, tours = {rows[i]: columns[j] for i, j in plan.cells}, []
    while onward:
        tour = [next(iter(onward))]
        while (place := onward.pop(tour[-1])) != tour[0]:
            tour.append(place)
        tours.append(tour)
    return tours


def cautions(problem: Problem, amounts: Mapping[Cell, Components], balanced: bool) -> Iterator[str]:
    """Say where deciding by rank has given amounts that cannot be read as they stand."""
    if not has_fuzzy_margins(problem):
        return
    if balanced and (supply := total(problem.supply)) != (demand := total(problem.demand)):
        yield (
            f"Total supply {supply} and total demand {demand} agree in rank only. Their "
            f"difference, {supply.minus(demand)}, goes to {problem.columns[-1]}, whose amounts "
            "therefore meet its demand by rank but not component by component."
        )
    m, n = problem.shape
    odd, stranded = [], []
    for (i, j), amount in amounts.items():
        if i >= m or j >= n:
            place = f"left over at {problem.rows[i] if i < m else problem.columns[j]}"
        else:
            place = f"at {problem.cell_name((i, j))}"
            if any(amount) and problem.costs.is_forbidden((i, j)):
                stranded.append(f"{amount} {place}")
                continue
        if not amount.is_ordered or min(amount) < 0:
            odd.append(f"{amount} {place}")
    if odd:
        remedy = LP_KEEPS_ORDER if problem.form.is_usual else ""
        yield (
            f"Out of order or negative in part: {listing(odd)}. The plan is right by rank, but "
            "such an amount cannot be shipped, and the total may be no fuzzy number either."
            f"{remedy}"
        )
    if stranded:
        yield (
            f"Left out of the plan, being forbidden and of rank zero: {listing(stranded)}. "
            "The rows and columns of those cells are met by rank only."
        )


def infeasible(
    problem: Problem, method: str, ranking: Ranking, cause: str, **facts: Any
) -> Solution:
    """Report that no plan exists."""
    return Solution(
        problem, method, ranking, "infeasible", Plan(problem, {}), None, (cause,), **facts
    )


class Bottleneck(NamedTuple):
    """Why forbidden cells leave no plan: some lines need more than those open to them can give.

    If `rows_are_stuck`, the rows must be met in full and can use only the columns; else the
    columns must, and can use only the rows.
    """

    rows: tuple[int, ...]
    columns: tuple[int, ...]
    rows_are_stuck: bool

    def explain(self, problem: Problem, ranking: Ranking) -> str:
        rows = named("row", (problem.rows[i] for i in self.rows))
        columns = named("column", (problem.columns[j] for j in self.columns))
        stuck, open_to_them = (rows, columns) if self.rows_are_stuck else (columns, rows)
        if not (self.rows and self.columns):
            return f"No plan exists: every cell of {stuck} is forbidden."
        if problem.kind == "assignment":
            return (
                f"No plan exists. {capitalised(stuck)} must each be assigned, "
                f"but between them they can use only {open_to_them}."
            )
        supply = show(sum(ranking.of_amount(problem.supply[i]) for i in self.rows))
        demand = show(sum(ranking.of_amount(problem.demand[j]) for j in self.columns))
        rows = listing(problem.rows[i] for i in self.rows)
        columns = listing(problem.columns[j] for j in self.columns)
        if self.rows_are_stuck:
            return (
                f"No plan exists. A supply of {supply} must leave {rows}, but the allowed routes "
                f"lead only to {columns}, with a demand of {demand}."
            )
        return (
            f"No plan exists. A demand of {demand} must reach {columns}, but the allowed routes "
            f"come only from {rows}, with a supply of {supply}."
        )
