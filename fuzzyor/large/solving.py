"""Problems of real size: rank with NumPy, and call the best compiled solver.

The search is in floating point. The plan's amounts, total and objective are then worked out
exactly from the problem's own values, and `optimality` says whether to call the plan optimal.
"""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np

from fuzzyor.large.assignment import assignment_prices, best_assignment, is_best_assignment
from fuzzyor.large.head_start import reduced
from fuzzyor.large.margins import WholeMargins
from fuzzyor.large.optimality import doubt_about
from fuzzyor.large.ranks import RankedTable, ranked, with_dummy
from fuzzyor.large.transportation import best_flow
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import ONE, Components
from fuzzyor.model.problems import Problem, has_fuzzy_margins
from fuzzyor.model.ranking import Ranking
from fuzzyor.model.solutions import (
    Bottleneck,
    Duals,
    Solution,
    cautions,
    infeasible,
    solved_by_rank,
)


def solve_compiled(problem: Problem, ranking: Ranking) -> Solution:
    """Find the objective of the Hungarian method or of MODI, with no steps."""
    solve = _assign if problem.kind == "assignment" else _ship
    return solve(problem, ranking, ranked(problem, ranking))


def _assign(problem: Problem, ranking: Ranking, table: RankedTable) -> Solution:
    m, n = problem.shape
    # Reducing rounds a little. Where that leaves a doubt, the ranks get their turn as they are.
    for costs in [reduced(table.ranks, table.largest), table.ranks] if m == n else [table.ranks]:
        if isinstance(result := best_assignment(costs), Bottleneck):
            return infeasible(problem, "hungarian", ranking, result.explain(problem, ranking))
        found = result
        proof = partial(is_best_assignment, table.ranks, found)
        if not (doubt := doubt_about(table, found, proof, trusted=True)):
            break
    pairs = dict.fromkeys(zip(found.rows.tolist(), found.columns.tolist(), strict=True), ONE)
    idle = [(i, n) for i in np.delete(np.arange(m), found.rows).tolist()]
    idle += [(m, j) for j in np.delete(np.arange(n), found.columns).tolist()]
    solution = solved_by_rank(
        problem,
        "hungarian",
        ranking,
        pairs | dict.fromkeys(idle, ONE),
        Fraction(),
        lambda: Duals.of(problem, *assignment_prices(table.ranks, found)),
    )
    return _concluded(solution, pairs, doubt)


def _ship(problem: Problem, ranking: Ranking, table: RankedTable) -> Solution:
    margins = WholeMargins(problem, ranking)
    table = with_dummy(table, problem, ranking, margins.balanced_shape)
    result = best_flow(table.ranks, margins)
    if isinstance(result, Bottleneck):
        return infeasible(problem, "modi", ranking, result.explain(problem, ranking))
    by_rank = amounts = allowed = margins.plain_amounts(result.counts)
    if not margins.are_plain:
        amounts = margins.fuzzy_amounts(result.counts, table.ranks)
        allowed = {cell: x for cell, x in amounts.items() if table.ranks[cell] < np.inf}
    solution = solved_by_rank(
        problem,
        "modi",
        ranking,
        allowed,
        Fraction(),
        partial(Duals.of, problem, result.u, result.v),
        cautions(problem, amounts, balanced=table.ranks.shape == problem.shape),
    )
    doubt = doubt_about(table, result.flow, lambda: result.is_proved, trusted=False)
    return _concluded(solution, by_rank, doubt)


def _concluded(
    solution: Solution, by_rank: Mapping[Cell, Components], doubt: str | None
) -> Solution:
    """Fill in the objective, from the plan with its amounts ranked, and own up to any doubt."""
    solution = replace(solution, objective=_objective(solution, by_rank))
    if doubt is None:
        return solution
    warnings = (doubt, *solution.warnings)
    return replace(solution, status="feasible", warnings=warnings, _find_duals=None)


def _objective(solution: Solution, by_rank: Mapping[Cell, Components]) -> Fraction:
    """Return Σ rank(cost)·amount exactly, for plain amounts."""
    problem, ranking = solution.problem, solution.ranking
    if ranking.weights and not has_fuzzy_margins(problem):  # the total is at hand
        return ranking(solution.plan.total)
    (m, n), priced = problem.shape, problem.dummy_costs
    paid = [(i, j) for i, j in by_rank if (i < m and j < n) or (i, j) in priced]
    terms = ((problem.unit_cost(cell), by_rank[cell]) for cell in paid)
    return sum((ranking(cost) * x[0] for cost, x in terms if cost is not None), Fraction())
