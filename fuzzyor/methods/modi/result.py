"""Reading the answer, and what to beware of in it, off MODI's last tableau."""

from collections.abc import Iterator

from fuzzyor.methods.bottleneck import blocked
from fuzzyor.methods.modi.steps import Optimal
from fuzzyor.methods.paths import way_to_another_plan
from fuzzyor.methods.steps import Finished
from fuzzyor.methods.table import Table
from fuzzyor.methods.tableau import Tableau, closed_loop
from fuzzyor.model.numbers import total
from fuzzyor.model.solutions import solved_by_rank
from fuzzyor.model.wording import listing


def conclude(tableau: Tableau, priced: Table) -> Finished:
    """End with the optimum; or, if it still uses a forbidden cell, with the reason."""
    table = tableau.table
    if tableau.on_forbidden and (no_plan := blocked(table, "modi")):
        return no_plan
    tableau = off_forbidden_cells(tableau)
    amounts = {c: x.value for c, x in tableau.amounts.items() if not table.is_forbidden(c)}
    solution = solved_by_rank(
        table.problem,
        "modi",
        table.ranking,
        amounts,
        tableau.objective,
        priced.duals,
        cautions(tableau),
    )
    tight = [cell for cell in priced.zeros if not table.is_forbidden(cell)]
    return Optimal(solution, tableau, priced, way_to_another_plan(tight, tight, tableau.used))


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


def cautions(tableau: Tableau) -> Iterator[str]:
    """Say where deciding by rank has given amounts that cannot be read as they stand."""
    table, problem = tableau.table, tableau.table.problem
    supply, demand = total(problem.supply), total(problem.demand)
    if supply != demand and not any(map(table.is_dummy, table.cells)):
        yield (
            f"Total supply {supply} and total demand {demand} agree in rank only. Their "
            f"difference, {supply.minus(demand)}, goes to {problem.columns[-1]}, whose amounts "
            "therefore meet its demand by rank but not component by component."
        )
    odd, stranded = [], []
    for cell, amount in tableau.amounts.items():
        name = f"{amount.value} at {table.cell_name(cell)}"
        if table.is_forbidden(cell) and any(amount.value):
            stranded.append(name)
        elif not amount.value.is_ordered or min(amount.value) < 0:
            odd.append(name)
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
