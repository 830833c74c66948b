"""The Hungarian moves, which make zeros without changing which plans are best.

The assignment method and the Hungarian start for transportation both use them.
"""

from collections.abc import Iterable

from fuzzyor.methods.paths import explore
from fuzzyor.methods.questions import Policy, ask
from fuzzyor.methods.reduction.questions import (
    AdjustedRank,
    FewestLines,
    LineMinimum,
    SmallestUncovered,
)
from fuzzyor.methods.reduction.steps import (
    Adjusted,
    Covered,
    Lines,
    MinimaFound,
    Reduced,
    SmallestFound,
    Ticked,
)
from fuzzyor.methods.steps import Steps
from fuzzyor.methods.table import Line, Table
from fuzzyor.model.costs import Cell
from fuzzyor.model.ranked import NOTHING


def reduce(table: Table, lines: list[Line], choose: Policy) -> Steps[Table]:
    """Subtract from each line its cheapest cost, so that each holds a zero."""
    minima = tuple((line, ask(choose, LineMinimum(table, line))) for line in lines)
    yield MinimaFound(table, minima)
    amounts = {line: table[cell] for line, cell in minima if not table[cell].is_zero}
    if not amounts:
        return table
    reduced = table.subtract(amounts)
    yield Reduced(reduced, table, minima)
    return reduced


def cover_zeros(
    table: Table, used: frozenset[Cell], unfinished: Iterable[Line], choose: Policy
) -> Steps[Lines]:
    """Cover every zero with the fewest lines, by König's construction.

    Tick the unfinished rows; then each column where a ticked row has a zero; then each row that
    uses a zero in a ticked column. The lines are the unticked rows and the ticked columns.
    """
    ticks = explore((line for line in unfinished if line.side == "row"), table.zeros, used)
    found = frozenset(table.rows).symmetric_difference(ticks)
    lines = frozenset(ask(choose, FewestLines(table, found)))
    if lines == found:
        yield Ticked(table, used, tuple(ticks.items()))
    yield Covered(table, used, lines, by_ticks=lines == found)
    return lines


def adjust(table: Table, lines: Lines, choose: Policy) -> Steps[Table]:
    """Subtract the smallest uncovered cost from the uncovered cells; add it where lines cross."""
    cell = ask(choose, SmallestUncovered(table, lines))
    yield SmallestFound(table, lines, cell)
    smallest = table[cell]
    adjusted = table.subtract(
        {line: smallest for line in table.rows if line not in lines}
        | {line: NOTHING - smallest for line in table.columns if line in lines}
    )
    for other in table.cells:
        if not table[other].m:
            ask(choose, AdjustedRank(table, lines, smallest, other))
    yield Adjusted(adjusted, table, lines, cell)
    return adjusted
