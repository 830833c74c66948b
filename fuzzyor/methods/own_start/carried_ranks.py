"""Finding again the ranks that MODI carried beside a plan's amounts.

Under a ranking that is not additive on supply and demand, those are not the ranks of the amounts
themselves. A cell may even carry some rank with every component zero, and no plan lists that cell.
So a degenerate plan stands for many bases, and it counts as the best of them.
"""

from collections.abc import Collection, Iterator, Mapping
from fractions import Fraction
from itertools import islice

from fuzzyor.methods.table import Line, Table, column, row
from fuzzyor.methods.tableau import Tableau, Worksheet, any_loop, completed, joining_cells, walk
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import TOLERANCE, is_rounded
from fuzzyor.model.numbers import ZERO, Components
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranked import Ranked
from fuzzyor.model.ranking import Ranking, Shapes
from fuzzyor.model.solutions import Solution

_MOST_WORK = 12_000  # forests tried, times the lines in each


def ranks_add_up(problem: Problem, ranking: Ranking) -> bool:
    """Whether every amount that MODI makes carries its own rank."""
    margins = [x for x in problem.margins if not x.is_crisp]
    return not margins or bool(ranking.weights_on(Shapes.of(margins)))


def carried_amounts(
    table: Table,
    amounts: Mapping[Cell, Components],
    best: Solution | None = None,
    tolerance: Fraction = Fraction(),
) -> Mapping[Cell, Ranked]:
    """Return a basic plan that has just these amounts. It is empty if there is none.

    Given an optimum to aim for, this is the best such plan; otherwise any feasible one.
    """
    forest = _forest(table, amounts)
    if forest is None:
        return {}
    goal = best.objective if best else None
    tableaus = []
    for among in (_tight_cells(table, best), table.cells):
        search = _growing(table, forest, among)
        for cells in islice(search, max(_MOST_WORK // len(table.lines), 1)):
            if len(cells) == len(table.lines) - 1:
                tableaus.append(tableau := Tableau(table, cells))
                reached = goal is None or abs(tableau.objective - goal) <= tolerance * abs(goal)
                if reached and _is_feasible(tableau):
                    return tableau.amounts
    if next(search, None):
        if best and goal is None:  # the problem has no plan, whatever these amounts carry
            return {}
        raise InputError(
            f"This plan could not be judged under the ranking {table.ranking.name}. That ranking "
            "is not additive on these supplies and demands, so the plan's value depends on its ε "
            "cells, and there are too many ways to place them. Use an additive one, such as yager."
        )
    least = min(tableaus, key=lambda tableau: (_overdraft(tableau), tableau.cost))
    return least.amounts


def _forest(table: Table, amounts: Mapping[Cell, Components]) -> frozenset[Cell] | None:
    """Return the cells that every basis with these amounts has, or None if there is no basis."""
    n = len(table.problem.columns)
    values = [part for amount in amounts.values() for part in amount]
    slack = TOLERANCE * max(map(abs, values)) if is_rounded(values) else 0

    def is_something(amount: Components) -> bool:
        return max(map(abs, amount)) > slack

    left = Worksheet(table, {cell: Ranked(x, Fraction()) for cell, x in amounts.items()}).left
    spare = {
        (i, j): left[row(i) if j >= n else column(j)].value
        for i, j in filter(table.is_dummy, table.cells)
    }
    forest = frozenset(cell for cell, x in {**amounts, **spare}.items() if is_something(x))
    if any_loop(forest):
        return None
    for cell, found in Tableau(table, _linked(table, forest)).amounts.items():
        if not table.is_dummy(cell) and is_something(found.value.minus(amounts.get(cell, ZERO))):
            return None
    return forest


def _tight_cells(table: Table, best: Solution | None) -> list[Cell]:
    """Return the cells whose cost is u + v. An optimum sends rank through no others."""
    if best is None or best.duals is None:
        return []
    u, v = ([*prices.values(), Fraction()] for prices in best.duals)  # a dummy's price is 0
    return [
        (i, j)
        for (i, j), cost in table.cells.items()
        if not cost.m and abs(table.problem.sign * cost.rank - u[i] - v[j]) <= TOLERANCE * abs(v[j])
    ]


def _is_feasible(tableau: Tableau) -> bool:
    return not (_overdraft(tableau) or tableau.on_forbidden)


def _overdraft(tableau: Tableau) -> Fraction:
    return -sum((x.rank for x in tableau.amounts.values() if x.rank < 0), Fraction())


def _growing(
    table: Table, forest: frozenset[Cell], among: Collection[Cell]
) -> Iterator[frozenset[Cell]]:
    """Yield a forest, and each that it grows into as its parts pass on their spare rank."""
    seen, waiting = {forest}, [forest]
    while waiting:
        forest = waiting.pop()
        part = _part_with_spare(table, forest)
        yield forest if part else _linked(table, forest)
        ways = joining_cells(forest, (cell for cell in among if row(cell[0]) in part))
        for cell in reversed(table.by_cost(ways)):
            if (grown := forest | {cell}) not in seen:
                seen.add(grown)
                waiting.append(grown)


def _part_with_spare(table: Table, forest: frozenset[Cell]) -> frozenset[Line]:
    """Return linked lines whose supply outranks their demand. One of the rows must send it on."""
    seen: set[Line] = set()
    for line in table.lines:
        part = frozenset(() if line in seen else walk(forest, line))
        seen |= part
        if sum(table.margins[x].rank * (1 if x.side == "row" else -1) for x in part) > 0:
            return part
    return frozenset()


def _linked(table: Table, forest: frozenset[Cell]) -> frozenset[Cell]:
    """Complete a forest to a tree, by any cells that will do."""
    return completed(forest, [*table.cells_of(row(0)), *table.cells_of(column(0))])
