"""Reading a written table of the Hungarian method as a move from the one before."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, islice, product
from statistics import mode
from typing import NamedTuple, TypeAlias

from fuzzyor.checking.following import FULL, Credit, Fault, Reading, slips_in
from fuzzyor.checking.start_rules import ways_to_write
from fuzzyor.checking.totals import agree
from fuzzyor.checking.typed import equal
from fuzzyor.methods.hungarian import adjusted, reduce
from fuzzyor.methods.preparation import balance
from fuzzyor.methods.questions import (
    AdjustedRank,
    FewestLines,
    RankOf,
    Reason,
    SmallestUncovered,
    textbook,
)
from fuzzyor.methods.steps import run
from fuzzyor.methods.table import Line, Lines, Table, column, lines_through, row, times_covered
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import Components, Difference, classified
from fuzzyor.model.ranked import NOTHING, Ranked

Written: TypeAlias = Mapping[Cell, Components | None]
"""A table as a student wrote it: fuzzy values or ranks, and None for M. Zeros may be left out."""

_MOST_TIES = 16


class Stage(NamedTuple):
    """A table, and any lines that the student has drawn on it."""

    table: Table
    lines: Lines | None = None


class Move(NamedTuple):
    """Where a move leads, and what to say of a cell that is written otherwise.

    `groups` are as for `slips_in`. The move may itself be a `slip` of method.
    """

    table: Table
    explain: Callable[[Cell], Reason]
    steps: int = 1
    groups: Sequence[Collection[Cell]] = ()
    slip: Fault | None = None


def first_stages(costs: Table) -> Iterator[Stage]:
    """Keep no record of what is taken, so that a table is the same however it is reached."""
    return map(Stage, ways_to_write(replace(run(balance(costs)), taken={})))


def read_table(written: Written, leniently: bool, stage: Stage) -> Iterator[Reading[Stage]]:
    """Yield the legal reading; or else any with slips, and then that nothing explains it."""
    before, ways, firsts = stage.table, [written], [x[0] for x in written.values() if x]
    if before.problem.maximize and (0 not in firsts or min(firsts) < 0):
        # Profits may keep their signs.
        ways.append({c: x and Difference(0).minus(x) for c, x in written.items()})
    tried = []
    for moves, way in product((_legal_moves, _faulty_moves), ways):
        for move in moves(stage, way):
            wrong = [c for c in before.cells if not _agrees(move.table, c, way, leniently)]
            if not (wrong or move.slip):
                rounded = _as_written(move.table, way)
                yield Reading(FULL, [Stage(move.table), Stage(rounded)], steps=move.steps)
                return
            tried.append((move, way, wrong))
    for move, way, wrong in tried if any(firsts) else ():  # zeros alone are often right by chance
        yield from _as_move(stage, move, way, wrong)
    legal = (x for x in tried if not x[0].slip)
    move, way, wrong = min(legal, key=lambda x: (len(x[2]), -x[0].steps))
    own = [Stage(x) for x in (_as_written(before, way) for way in ways) if _is_sound(before, x)]
    text = "This is not one reduction or adjustment from the table before."
    reasons = [Fault(text, "unexplained")]
    is_near = not own and 2 * len(wrong) <= len(before.cells)  # a sound table may be a later one
    if len(wrong) == 1 or (move.steps and (is_near or not leniently)):
        reasons.append(_fault(move, way, wrong[0]))
    yield Reading(Credit(Fraction(), tuple(reasons), unexplained=True), [stage], own)


def read_lines(lines: Lines, stage: Stage) -> Iterator[Reading[Stage]]:
    fewest = next(iter(lightest_covers(stage.table)), frozenset(stage.table.rows))
    if why := FewestLines(stage.table, fewest).why_not(lines):
        credit = Credit(Fraction(), (Fault(why, why.slip),))
        yield Reading(credit, [stage], [Stage(stage.table, lines)])
    else:
        yield Reading(FULL, [stage])


def _as_move(stage: Stage, move: Move, way: Written, wrong: list[Cell]) -> Iterator[Reading[Stage]]:
    before, right, own = stage.table, move.table, _as_written(move.table, way)
    errors = {cell: own[cell].rank - right[cell].rank for cell in wrong}
    changed = [c for c, x in right.cells.items() if not x.ties(before[c])]
    changed = [c for c in changed if c in way or not before.is_dummy(c)]
    if not move.slip:
        if slips := slips_in(errors, changed, move.groups, lambda cell: _fault(move, way, cell)):
            yield Reading(Credit.after(*slips), [Stage(right)], [Stage(own)], move.steps)
    elif not wrong:  # its correction is any legal move
        mended = (Stage(x.table) for x in _legal_moves(Stage(before), {}) if x.steps)
        yield Reading(Credit.after(move.slip), [*islice(mended, 4)], [Stage(own)])


def _agrees(table: Table, cell: Cell, written: Written, leniently: bool = False) -> bool:
    true = table[cell]
    if cell not in written:
        return true.is_zero or true.m > 0 or table.is_dummy(cell)
    if (given := written[cell]) is None or true.m:
        return given is None and true.m > 0
    if len(given) == 1:
        return equal(given[0], true.rank, leniently)
    return agree(given, true.value)


def _as_written(table: Table, written: Written) -> Table:
    """Put in a table whatever is written otherwise, if it has a rank."""
    cells: dict[Cell, Ranked] = {}
    for cell, true in table.cells.items():
        given = written.get(cell, None if table.is_dummy(cell) else NOTHING.value)
        if given is None or true.m or (len(given) > 1 and agree(given, true.value)):
            continue
        if len(given) == 1 or given.is_ordered or table.ranking.weights:
            rank = given[0] if len(given) == 1 else table.ranking.of_amount(given)
            cells |= {cell: Ranked(given, rank)} if rank != true.rank else {}
    return replace(table, cells={**table.cells, **cells}) if cells else table


def _is_sound(before: Table, after: Table) -> bool:
    """Whether some amounts taken from the lines give one table from another, with none below 0."""
    real = [c for c in before.cells if not (before[c].m or before.is_dummy(c))]
    fall = {cell: before[cell].rank - after[cell].rank for cell in real}
    return all(after[cell].rank >= 0 for cell in real) and all(
        fall[i, j] + fall[k, h] == fall[i, h] + fall[k, j]
        for (i, j), (k, h) in combinations(real, 2)
        if (i, h) in fall and (k, j) in fall
    )


def _fault(move: Move, written: Written, cell: Cell) -> Fault:
    true, given, why = move.table[cell], written.get(cell), move.explain(cell)
    right = "M" if true.m else true.value if given and len(given) > 1 else true.rank_text
    said = (given or "M") if cell in written else "the empty cell"
    return Fault(f"{move.table.cell_name(cell)}: {said} should be {right}. {why}", why.slip, [cell])


def _legal_moves(stage: Stage, written: Written) -> Iterator[Move]:
    table = stage.table
    yield from _reductions(table, written)
    for lines in [*filter(None, [stage.lines]), *lightest_covers(table)]:
        for smallest in _least(table, table.uncovered(lines)):
            if not smallest.is_zero:
                yield _adjusting(table, lines, smallest, written)
    yield Move(table, lambda cell: _unchanged(table, cell, written), steps=0)


def _reductions(table: Table, written: Written) -> Iterator[Move]:
    for first, second in (table.rows, table.columns), (table.columns, table.rows):
        for minima in _minima(table, first):
            yield (once := _reducing(table, minima, written))
            for more in _minima(once.table, second):
                both = _reducing(once.table, more, written)
                yield both._replace(steps=2, groups=[*once.groups, *both.groups])
            changed = [cell for cell in table.cells if not _agrees(table, cell, written)]
            some = {line: x for line, x in minima.items() if any(map(line.holds, changed))}
            if 0 < len(some) < len(minima):
                yield _reducing(table, some, written)._replace(steps=0)  # the rest may follow


def _least(table: Table, cells: Collection[Cell]) -> Iterable[Ranked]:
    """Return the least of some costs. Those that tie may differ in their parts."""
    return dict.fromkeys(table[cell] for cell in cells and table.cheapest(cells))


def _minima(table: Table, lines: list[Line]) -> Iterator[dict[Line, Ranked]]:
    """Yield each way to reduce some lines, if any needs it."""
    lines = [x for x in lines if not min(table[c] for c in table.cells_of(x)).is_zero]
    ties = product(*(_least(table, table.cells_of(x)) for x in lines))
    return (dict(zip(lines, x, strict=True)) for x in islice(ties, _MOST_TIES) if lines)


def _unchanged(table: Table, cell: Cell, written: Written) -> Reason:
    given, cost = written.get(cell), table[cell]
    fresh = cost.value == (not table.is_dummy(cell) and table.problem.costs[cell])
    if given and len(given) == 1 and fresh and not cost.value.is_crisp:
        return RankOf(table, cost, cell).why_not(given[0]) or Reason("")
    return Reason("Nothing should have changed it.", "copying")


def _reducing(table: Table, minima: Mapping[Line, Ranked], written: Written) -> Move:
    def explain(cell: Cell) -> Reason:
        for line in (line for line in minima if line.holds(cell)):
            in_ranks = all(x is None or len(x) == 1 for x in written.values())
            least, cost = (x.rank_text if in_ranks else x for x in (minima[line], table[cell]))
            text = f"Take the minimum of {table.line_name(line)}, {least}, from {cost}."
            crossed = _crossed_ends(table[cell], minima[line], written.get(cell))
            return crossed or Reason(text, "reduction-arithmetic")
        return _unchanged(table, cell, written)

    return Move(table.subtract(minima), explain, groups=[*map(table.cells_of, minima)])


def _adjusting(table: Table, lines: Lines, amount: Ranked, written: Written) -> Move:
    after = adjusted(table, lines, amount)

    def explain(cell: Cell) -> Reason:
        given = written.get(cell, NOTHING.value)
        if given is None or table[cell].m:
            return Reason("M stands in the forbidden cells, and only there.", "copying")
        rank = _as_written(after, written)[cell].rank
        return (
            _crossed_ends(table[cell], amount, given)
            or AdjustedRank(table, after[cell], lines, amount, cell).why_not(rank)
            or Reason("Work component by component.", "adjustment-arithmetic")
        )

    groups = [[c for c in table.cells if times_covered(c, lines) == k] for k in (1, 2)]
    return Move(after, explain, 1 if lines else 0, groups)


def _crossed_ends(cost: Ranked, taken: Ranked, given: Components | None) -> Reason | None:
    form = cost.value.form.common(taken.value.form)
    ends = taken.value.widened(form.size)
    crossed = cost.value.minus(classified([ends[k] for k in form.mirror], form))
    if given is None or len(given) == 1 or not agree(given, crossed):
        return None
    text = "That takes the high end from the low. This method subtracts component by component."
    return Reason(text, "standard-subtraction")


def _faulty_moves(stage: Stage, written: Written) -> Iterator[Move]:
    """Yield the usual slips of method. An adjustment's lines are read off the cells that fell."""
    table, own = stage.table, _as_written(stage.table, written)
    falls = {c: x - own[c] for c, x in table.cells.items() if own[c] < x}
    if not falls:
        return
    lines = frozenset(table.lines) - {x for cell in falls for x in lines_through(cell)}
    amount, first = mode(falls.values()), next((c for c in falls if own[c].is_zero), min(falls))
    why: Reason | None = Reason("The zeros held a whole plan already.", "needless-adjustment")
    if covers := lightest_covers(table):
        why = FewestLines(table, covers[0]).why_not(lines)
        least = table.cheapest(table.uncovered(lines))
        why = why or SmallestUncovered(table, least, lines).why_not(first)
    if why:
        text = f"{table.cell_name(first)}: you take {amount.rank_text} from it. {why}"
        slip = Fault(text, why.slip, [first])
        yield _adjusting(table, lines, amount, written)._replace(slip=slip)
    real = {cell: x for cell, x in table.cells.items() if not table.is_dummy(cell)}
    if len(real) < len(table.cells):
        rows, columns = table.problem.rows, table.problem.columns
        bare = replace(table, cells=real, row_labels=rows, column_labels=columns)
        slip = Fault("Reduce with the dummy in the table: its zeros count.", "dummy-forgotten")
        for move in _reductions(bare, written):
            after = replace(table, cells={**table.cells, **move.table.cells})
            yield move._replace(table=after, slip=slip)


def lightest_covers(table: Table) -> list[Lines]:
    """Return every smallest cover of an assignment's zeros; none if they hold a whole plan."""
    size = len(table.rows)
    covers = [
        (drawn, {j for i, j in table.zeros if i not in drawn})
        for k in range(size + 1)
        for drawn in combinations(range(size), k)
    ]
    least = min(len(rows) + len(columns) for rows, columns in covers)
    return [
        frozenset([*map(row, rows), *map(column, columns)])
        for rows, columns in reversed(covers)
        if len(rows) + len(columns) == least < size
    ]


class Ending(NamedTuple):
    """The last table by the book's method, the steps to it, and how many of those adjust."""

    table: Table
    steps: int
    adjustments: int


def ending(table: Table) -> Ending:
    reductions = adjustments = 0
    for side in table.rows, table.columns:
        before, table = table, run(reduce(table, side, textbook))
        reductions += table is not before
    while covers := lightest_covers(table):
        table = adjusted(table, covers[0], min(table[c] for c in table.uncovered(covers[0])))
        adjustments += 1
    return Ending(table, reductions + adjustments, adjustments)
