"""How every table method begins: rank the input, turn profits into costs, and balance."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count, islice

from fuzzyor.methods.questions import Policy, RankOf, ask_each
from fuzzyor.methods.steps import Step, Steps
from fuzzyor.methods.table import Line, Table, column, row
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import ONE
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranked import NOTHING, Ranked, ranker
from fuzzyor.model.ranking import Ranking


def prepare(problem: Problem, ranking: Ranking, choose: Policy) -> Steps[Table]:
    """Make a balanced table of costs to minimise."""
    table = ranked_table(problem, ranking)
    yield Stated(table)
    inputs: list[tuple[Cell | Line, Ranked]] = [*table.cells.items(), *table.margins.items()]
    if not all(number.value.is_crisp for _, number in inputs):
        fuzzy = ((place, number) for place, number in inputs if not number.value.is_crisp)
        ask_each(choose, (RankOf(table, number, place) for place, number in fuzzy))
        yield RanksTaken(table)
    if problem.maximize:
        table = negated(table)
        yield Negated(table)
    return (yield from balance(table))


def ranked_table(problem: Problem, ranking: Ranking) -> Table:
    """Apply the ranking, this once, to every cost, supply and demand."""
    ranked = ranker(ranking)
    cells = {cell: ranked(cost) for cell, cost in problem.costs.by_cell()}
    m, n = problem.shape
    lines = zip([*map(row, range(m)), *map(column, range(n))], problem.margins, strict=True)
    margins = {line: Ranked(amount, ranking.of_margin(amount)) for line, amount in lines}
    taken = dict.fromkeys(margins, NOTHING)
    return Table(problem, ranking, problem.rows, problem.columns, cells, margins, taken)


def negated(table: Table) -> Table:
    """Change the sign of each rank and of each component, in place. M stays M."""
    return replace(table, cells={cell: _opposite(cost) for cell, cost in table.cells.items()})


def _opposite(cost: Ranked) -> Ranked:
    return cost if cost.m else NOTHING - cost


def balance(table: Table) -> Steps[Table]:
    """Make total supply and total demand equal in every component."""
    supply = sum((table.margins[line] for line in table.rows), NOTHING)
    demand = sum((table.margins[line] for line in table.columns), NOTHING)
    surplus = supply - demand
    if surplus.rank:
        gap = surplus if surplus.rank > 0 else demand - supply
        one_each = table.problem.kind == "assignment"
        amounts = [Ranked(ONE, Fraction(1))] * int(gap.rank) if one_each else [gap]
        padded = with_dummies(table, amounts, as_columns=surplus.rank > 0)
        yield Balanced(padded, tuple(line for line in padded.lines if line not in table.margins))
        return padded
    if any(surplus.value):
        last = table.columns[-1]
        table = replace(table, margins={**table.margins, last: table.margins[last] + surplus})
        yield ResidualPlaced(table, surplus)
    return table


def with_dummies(table: Table, amounts: list[Ranked], as_columns: bool) -> Table:
    """Add one line for each amount. It costs nothing, unless shortage or holding has a price."""
    labels = table.column_labels if as_columns else table.row_labels
    names = ("Dummy" if n == 1 else f"Dummy {n}" for n in count(1))
    longer = (*labels, *islice((name for name in names if name not in labels), len(amounts)))
    wider = (
        replace(table, column_labels=longer) if as_columns else replace(table, row_labels=longer)
    )
    dummies = [line for line in wider.lines if line not in table.margins]
    ranked = ranker(table.ranking)
    costs = {cell: ranked(cost) for cell, cost in table.problem.dummy_costs.items()}
    if table.problem.maximize:
        costs = {cell: _opposite(cost) for cell, cost in costs.items()}
    costs |= table.cells
    return replace(
        wider,
        cells={c: costs.get(c, NOTHING) for line in wider.rows for c in wider.cells_of(line)},
        margins={**table.margins, **dict(zip(dummies, amounts, strict=True))},
        taken=dict.fromkeys(wider.lines, NOTHING),
    )


@dataclass(frozen=True)
class Stated(Step):
    """The problem as it was given."""

    table: Table


@dataclass(frozen=True)
class RanksTaken(Step):
    """Each fuzzy number has its rank."""

    table: Table


@dataclass(frozen=True)
class Negated(Step):
    """Profits have changed sign, to become costs."""

    table: Table


@dataclass(frozen=True)
class Balanced(Step):
    """Dummy rows or columns make the two sides equal."""

    table: Table
    dummies: tuple[Line, ...]


@dataclass(frozen=True)
class ResidualPlaced(Step):
    """The totals agree only by rank, and the last column takes up their difference."""

    table: Table
    residual: Ranked
