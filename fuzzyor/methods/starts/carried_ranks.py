"""Finding again the ranks that MODI carried beside a plan's amounts.

Under a ranking that is not additive on supply and demand, those are not the ranks of the amounts
themselves. A cell may even carry some rank with every component zero, and no plan lists that cell.
"""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import islice

from fuzzyor.methods.starts.trees import any_loop, joining_cells, parts
from fuzzyor.methods.starts.worksheet import Worksheet
from fuzzyor.methods.table import Table, column, row
from fuzzyor.methods.tableau import Tableau
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import Components
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranked import Ranked
from fuzzyor.model.ranking import Ranking, Shapes

_MOST_TREES = 500


def ranks_add_up(problem: Problem, ranking: Ranking) -> bool:
    """Whether every amount that MODI makes carries its own rank."""
    margins = [x for x in (*problem.supply, *problem.demand) if not x.is_crisp]
    return not margins or bool(ranking.weights_on(Shapes.of(margins)))


def carried_amounts(table: Table, amounts: Mapping[Cell, Components]) -> Mapping[Cell, Ranked]:
    """Return the best basic plan that has just these amounts. It is empty if there is none."""
    problem, n = table.problem, len(table.problem.columns)
    left = Worksheet(table, {cell: Ranked(x, Fraction()) for cell, x in amounts.items()}).left
    spare = {(i, j): left[row(i) if j >= n else column(j)] for i, j in table.cells}
    forest = {*amounts, *(c for c in table.cells if table.is_dummy(c) and any(spare[c].value))}
    if any_loop(forest):
        return {}
    tableaus = [Tableau(table, x) for x in islice(_trees(table, frozenset(forest)), _MOST_TREES)]
    best = min(tableaus, key=lambda tableau: (_overdraft(tableau), tableau.cost))
    found = {cell: x.value for cell, x in best.amounts.items()}
    return best.amounts if Plan(problem, found) == Plan(problem, amounts) else {}


def _overdraft(tableau: Tableau) -> Fraction:
    return -sum((x.rank for x in tableau.amounts.values() if x.rank < 0), Fraction())


def _trees(table: Table, forest: frozenset[Cell]) -> Iterator[frozenset[Cell]]:
    """Complete a forest in each way that lets its parts pass on the rank that they have spare."""
    if len(forest) == len(table.lines) - 1:
        yield forest
        return
    joining = joining_cells(table, forest, table.cells)
    for part in dict.fromkeys(parts(table, forest).values()):
        if sum(table.margins[x].rank * (1 if x.side == "row" else -1) for x in part) > 0:
            ways = [(i, j) for i, j in joining if row(i) in part]
            break
    else:
        ways = [joining[0]]
    for cell in ways:
        yield from _trees(table, forest | {cell})
