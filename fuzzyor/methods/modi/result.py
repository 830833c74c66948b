"""Reading the answer, and what to beware of in it, off MODI's last tableau."""

from collections.abc import Iterator, Mapping

from fuzzyor.methods.bottleneck import blocked
from fuzzyor.methods.modi.steps import Optimal
from fuzzyor.methods.paths import way_to_another_plan
from fuzzyor.methods.steps import Finished
from fuzzyor.methods.table import Table
from fuzzyor.methods.tableau import Tableau, closed_loop
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import Components, total
from fuzzyor.model.problems import Problem, has_fuzzy_margins
from fuzzyor.model.solutions import solved_by_rank
from fuzzyor.model.wording import listing


def conclude(tableau: Tableau, priced: Table) -> Finished:
    """End with the optimum; or, if it still uses a forbidden cell, with the reason."""
    table = tableau.table
    if tableau.on_forbidden and (no_plan := blocked(table, "modi")):
        return no_plan
    tableau = off_forbidden_cells(tableau)
    amounts = {cell: amount.value for cell, amount in tableau.amounts.items()}
    balanced = not any(map(table.is_dummy, table.cells))
    solution = solved_by_rank(
        table.problem,
        "modi",
        table.ranking,
        {cell: amount for cell, amount in amounts.items() if not table.is_forbidden(cell)},
        tableau.objective,
        priced.duals,
        cautions(table.problem, amounts, balanced),
    )
    tight = [cell for cell in priced.zeros if not table.is_forbidden(cell)]
    empty = set(tight) - tableau.basis
    return Optimal(solution, tableau, priced, way_to_another_plan(empty, tight, tableau.used))


def off_forbidden_cells(tableau: Tableau) -> Tableau:
    """Move ε off forbidden cells where its components are not all zero. No rank changes."""
    table = tableau.table
    if not any(table.is_forbidden(cell) and any(x.value) for cell, x in tableau.amounts.items()):
        return tableau
    basis = {cell for cell in tableau.basis if not table.is_forbidden(cell)}
    for cell in sorted(table.cells, key=table.__getitem__):
        if not closed_loop(basis, cell):
            basis.add(cell)
    return Tableau(table, frozenset(basis))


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
            place = f"at {problem.rows[i]}–{problem.columns[j]}"
            if any(amount) and problem.costs.is_forbidden((i, j)):
                stranded.append(f"{amount} {place}")
                continue
        if not amount.is_ordered or amount[0] < 0:
            odd.append(f"{amount} {place}")
    if odd:
        yield (
            f"Out of order or negative in part: {listing(odd)}. The plan is right by rank, but "
            "such an amount cannot be shipped, and the total may be no fuzzy number either. "
            "The method lp keeps every amount a non-negative fuzzy number."
        )
    if stranded:
        yield (
            f"Left out of the plan, being forbidden and of rank zero: {listing(stranded)}. "
            "The rows and columns of those cells are met by rank only."
        )
