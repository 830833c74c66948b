"""The best plans for costs that move in straight lines, as a level t goes from 0 to 1."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from fuzzyor.analysis.residual import Residual
from fuzzyor.methods.by_rank import is_exact
from fuzzyor.methods.progress import telling
from fuzzyor.model.errors import InputError
from fuzzyor.model.plans import Plan
from fuzzyor.model.ranking import Ranking
from fuzzyor.model.wording import count
from fuzzyor.solver import solve_ranks

Family: TypeAlias = Callable[[Fraction], Ranking]
"""A ranking for each level, whose weights are straight lines in that level."""


class PlanRange(NamedTuple):
    """A plan that is best at every level from `low` to `high`, ends included."""

    low: Fraction
    high: Fraction
    plan: Plan


def best_plan(near: Plan, ranking: Ranking) -> Plan:
    """Solve a plan's problem under a ranking with weights. A tie goes to that plan."""
    problem = near.problem
    if is_exact(max(problem.shape)):
        return Plan(problem, Residual.optimal(near, ranking).cells)
    solution = solve_ranks(problem, ranking)
    if solution.status != "optimal":
        raise InputError(" ".join(solution.warnings))
    return solution.plan


def plan_ranges(start: Plan, family: Family) -> list[PlanRange]:
    """Find the range of levels over which each plan is best. A tie at 0 goes to `start`."""
    ranges: list[PlanRange] = []

    def cost(plan: Plan, level: Fraction) -> Fraction:
        return start.problem.sign * family(level)(plan.total)

    def solve_at(level: Fraction, near: Plan) -> Plan:
        reached = float(ranges[-1].high) if ranges else 0.0
        tell(f"Found {count(len(ranges), 'range')}, up to {reached:.2f} of 1", reached)
        return best_plan(near, family(level))

    with telling() as tell:
        for found in envelope(start, cost, solve_at):
            ranges.append(PlanRange(*found))
    return ranges


def envelope(
    start: Plan,
    cost: Callable[[Plan, Fraction], Fraction],
    solve_at: Callable[[Fraction, Plan], Plan],
) -> Iterator[tuple[Fraction, Fraction, Plan]]:
    """Yield each best plan with its range of t, solving only where two plans' lines cross.

    `cost(plan, t)` is a straight line in t. `solve_at(t, plan)` gives the
    cheapest plan at t, and keeps `plan` in a tie.
    """
    since = known = Fraction(0)  # `plan` is best from `since` at least as far as `known`
    plan = solve_at(known, start)
    ahead = [(Fraction(1), solve_at(Fraction(1), plan))]  # solved, but not yet reached
    while ahead:
        t, rival = ahead[-1]
        lead = max(cost(rival, known) - cost(plan, known), Fraction(0))
        loss = cost(plan, t) - cost(rival, t)
        if loss > 0:
            crossing = known + (t - known) * lead / (lead + loss)
            third = solve_at(crossing, plan) if lead else plan
            if cost(third, crossing) < cost(plan, crossing):  # it beats both, so go there first
                ahead.append((crossing, third))
                continue
            if crossing > since:
                yield since, crossing, plan
            since, plan = crossing, rival
        known, _ = ahead.pop()
    yield since, Fraction(1), plan
