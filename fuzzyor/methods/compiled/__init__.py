"""Problems of real size: rank with NumPy, and call the best compiled solver.

The search is in floating point. The plan's amounts, total and objective are then worked out
exactly from the problem's own values, and `certainty` says whether to call the plan optimal.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial

import numpy as np

from fuzzyor.methods.compiled.assignment import (
    assignment_prices,
    best_assignment,
    is_best_assignment,
)
from fuzzyor.methods.compiled.certainty import doubt_about, duals_from
from fuzzyor.methods.compiled.margins import Margins
from fuzzyor.methods.compiled.ranks import RankedTable, ranked
from fuzzyor.methods.compiled.transportation import best_flow
from fuzzyor.methods.modi.result import cautions
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import ONE, Components, FuzzyNumber
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking
from fuzzyor.model.solutions import Bottleneck, Solution, infeasible, solved_by_rank


def solve_compiled(problem: Problem, ranking: Ranking) -> Solution:
    """Find the objective of the Hungarian method or of MODI, with no steps."""
    solve = _assign if problem.kind == "assignment" else _ship
    return solve(problem, ranking, ranked(problem, ranking))


def _assign(problem: Problem, ranking: Ranking, table: RankedTable) -> Solution:
    found = best_assignment(table.ranks)
    if isinstance(found, Bottleneck):
        return infeasible(problem, "hungarian", ranking, found.explain(problem, ranking))
    m, n = problem.shape
    pairs = dict.fromkeys(zip(found.rows.tolist(), found.columns.tolist(), strict=True), ONE)
    idle = [(i, n) for i in np.delete(np.arange(m), found.rows).tolist()]
    idle += [(m, j) for j in np.delete(np.arange(n), found.columns).tolist()]
    solution = solved_by_rank(
        problem,
        "hungarian",
        ranking,
        pairs | dict.fromkeys(idle, ONE),
        _objective(problem, ranking, pairs),
        partial(duals_from, problem, partial(assignment_prices, table.ranks, found)),
    )
    proof = partial(is_best_assignment, table.ranks, found)
    return _doubting(solution, doubt_about(table, found, proof, trusted=True))


def _ship(problem: Problem, ranking: Ranking, table: RankedTable) -> Solution:
    margins = Margins(problem, ranking)
    table = table._replace(ranks=margins.with_dummy(table.ranks))
    result = best_flow(table.ranks, margins)
    if isinstance(result, Bottleneck):
        return infeasible(problem, "modi", ranking, result.explain(problem, ranking))
    m, n = problem.shape
    by_rank = amounts = allowed = margins.plain_amounts(result.counts)
    if not margins.are_plain:
        amounts = margins.fuzzy_amounts(result.counts, table.ranks)
        allowed = {cell: x for cell, x in amounts.items() if table.ranks[cell] < np.inf}
    real = {(i, j): x for (i, j), x in by_rank.items() if i < m and j < n}
    solution = solved_by_rank(
        problem,
        "modi",
        ranking,
        allowed,
        _objective(problem, ranking, real),
        partial(duals_from, problem, result.prices),
        cautions(problem, amounts, balanced=table.ranks.shape == (m, n)),
    )
    doubt = doubt_about(table, result.flow, lambda: result.is_proved, trusted=False)
    return _doubting(solution, doubt)


def _objective(problem: Problem, ranking: Ranking, amounts: Mapping[Cell, Components]) -> Fraction:
    """Return Σ rank(cost)·amount exactly, for plain amounts."""
    if ranking.weights:
        return ranking(problem.costs.total(amounts))
    costs: Iterable[FuzzyNumber | None] = map(problem.costs.__getitem__, amounts)
    terms = (ranking(cost) * x[0] for cost, x in zip(costs, amounts.values(), strict=True) if cost)
    return sum(terms, Fraction())


def _doubting(solution: Solution, doubt: str | None) -> Solution:
    if doubt is None:
        return solution
    warnings = (doubt, *solution.warnings)
    return replace(solution, status="feasible", warnings=warnings, _find_duals=None)
