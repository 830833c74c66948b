"""Reading a pivot, and each thing that a student declares on the way to it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain, product
from typing import TypeAlias

from fuzzyor.checking.following import FULL, ONE_SLIP, Credit, Fault, Reading
from fuzzyor.checking.start_rules import ways_to_write
from fuzzyor.course.homework.marking.attempt import Attempt, listed_lines
from fuzzyor.course.homework.marking.credit import (
    ENDLESS,
    Figures,
    by_entry,
    capped,
    errors_in,
    figure,
    figure_text,
    lost,
)
from fuzzyor.course.homework.marking.positions import Pivot, Position
from fuzzyor.methods.modi import price
from fuzzyor.methods.questions import Reason, textbook
from fuzzyor.methods.steps import run
from fuzzyor.methods.table import Line, Table, lines_through
from fuzzyor.methods.tableau import Tableau
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.wording import listing

Readings: TypeAlias = Iterator[Reading[Position]]

ADRIFT = lost(
    "There is no start that meets the supplies and demands for this to follow.", "no-step"
)
_DECLARED = {
    "entering": ("the cell to enter is {}.", "not-improving"),
    "loop": ("the loop is {}, with + at the first.", "broken-loop"),
    "theta": ("θ is the least amount in a − cell of the loop, which is {}.", "theta-arithmetic"),
    "leaving": ("the − cell that θ empties is {}.", "wrong-leaving-cell"),
}
OF_A_PIVOT = ("evaluations", *_DECLARED)


def read_pivot(written: Figures, now: Position) -> Readings:
    """ε may have stood wherever it closed no loop. A pivot that moves only ε is no step."""
    table, own = now.table, Position.of(now.table, written)
    onward = [] if own.faults else [now.moved_to(own.amounts)]
    if not now.amounts:
        yield Reading(ADRIFT, [] if onward else [now], onward)
        return
    if written == now.real or written in now.earlier:  # to undo a slip costs nothing more
        yield Reading(FULL, [now.moved_to(own.amounts)], steps=0)
    changed = {c for c in table.cells if own.amounts.get(c, 0) != now.amounts.get(c, 0)}
    declared = (pivot._replace(improves=True) for pivot in now.declared or ())
    likeliest_first = sorted(table.cells, key=lambda cell: cell not in changed)
    for pivot in chain(declared, (x for x in now.pivots(likeliest_first, changed) if x.theta > 0)):
        yield from _as_pivot(written, now, pivot)
    stays = Reason("No loop changes just one cell.", "pivot-amount")
    for copy in now.held_against(written, (), lambda _: stays):
        yield copy._replace(steps=0)
    leap = lost("This is not one pivot from the plan before.", "unexplained")
    yield Reading(leap._replace(unexplained=True), [now], onward)


def _as_pivot(written: Figures, now: Position, pivot: Pivot) -> Readings:
    table, after = now.table, now.after(pivot)
    corners = [cell for cell in pivot.signs if not table.is_dummy(cell)]

    def why(cell: Cell) -> Reason:
        if cell not in corners:
            return Reason("It is not on the loop, so it stays.", "pivot-amount")
        text = f"θ is {show(pivot.theta)}, round the loop {table.path_name([*pivot.signs])}."
        all_wrong = errors_in(written, after.real).keys() == set(corners)
        return Reason(text, "theta-arithmetic" if all_wrong else "pivot-amount")

    if pivot.improves:
        yield from after.held_against(written, corners, why)
    elif not errors_in(written, after.real):
        text = f"{table.cell_name(pivot.entering)} does not improve the plan, so it may not enter."
        slip = Fault(text, "not-improving", {pivot.entering}.intersection(corners))
        if now.left:
            yield Reading(Credit.after(slip), [now], [after])
        else:  # the work was done, and this may lead to another best plan
            yield Reading(Credit(Fraction(), (slip,)) if after.left else FULL, [now], [after], 0)


def _evaluations(attempt: Attempt, written: Figures, now: Position) -> Readings:
    """Any that are negative by the student's own figures may enter next."""
    table, form, prices = now.table, attempt.forms["evaluations"], attempt.figures("prices")
    blank = {cell for cell in table.cells if not written.get(cell)}
    given = {cell: capped(x) for cell, x in written.items() if cell in table.cells}
    by_own = [x for credit, x in proofs(prices, now) if credit.share == ONE_SLIP][:1]
    for basis in now.bases(blank - written.keys() or blank):
        priced = run(price(Tableau(table, basis), textbook))
        true = {cell: figure(x) for cell, x in priced.cells.items() if cell not in basis}
        asked = [c for c, x in true.items() if not (table[c].m and capped(x) == ENDLESS)]
        for values, sign in product((true, *by_own), (now.sign or 1, -now.sign or -1)):
            credit = by_entry(form, given, {c: capped(sign * values[c]) for c in asked})
            own = {**true, **{c: sign * given[c] for c in asked if c in given}}
            errors = {abs(own[c] - true[c]) for c in asked if c in given} - {0}
            if len(errors) == 1 and all(c in given for c in asked) and 0 < credit.share < ONE_SLIP:
                credit = Credit(ONE_SLIP, credit.reasons)  # one wrong potential does this
            if sign == -now.sign:
                text = "These have the other sign from your first evaluations."
                credit = credit.charged(Fault(text, "evaluation-sign"))
            onward = [] if credit.unexplained or own == true else [_by(own, now, basis, sign)]
            credit = credit._replace(carried=values is not true)
            yield Reading(credit, [_by(true, now, basis, sign)], onward)


def _by(evaluations: Figures, now: Position, basis: frozenset[Cell], sign: int) -> Position:
    pivots = [now.pivot(basis, cell) for cell, x in evaluations.items() if x < 0]
    return replace(now, declared=pivots, sign=sign, trusted=not pivots and bool(now.earlier))


def read_declared(attempt: Attempt, part: str, written: Figures, now: Position) -> Readings:
    """Keep the pivots that fit what is declared. If none does, go on by the student's own."""
    if part == "evaluations":
        yield from _evaluations(attempt, written, now)
        return
    if attempt.forms[part].style == "ticks":
        written = {cell: Fraction(1) for cell, x in written.items() if x}
    options = now.declared
    if options is None:
        options = [x for x in now.pivots([*now.table.cells], written) if x.improves]
    if not options:
        yield Reading(lost("No cell improves this plan.", "not-improving"), [now])
        return
    ways = [(x, errors_in(written, y), name) for x in options for y, name in _shown(part, x, now)]
    if fitting := [pivot for pivot, errors, _ in ways if not errors]:
        yield Reading(FULL, [replace(now, declared=fitting)])
        return
    text, slip = _DECLARED[part]
    _, wrong, name = min(ways, key=lambda way: len(way[1]))
    if part == "loop":
        credit = lost(text.format(name), slip, ONE_SLIP * (len(wrong) == 1), *wrong)
    else:
        names = listing(dict.fromkeys(name for _, _, name in ways), "or")
        credit = lost(text.format(names), slip, Fraction(), *(() if part == "theta" else written))
    own = _as_declared(part, written, now, options, is_near=bool(credit.share))
    yield Reading(credit, [now], [replace(now, declared=own)] if own else [])


def _shown(part: str, pivot: Pivot, now: Position) -> list[tuple[Figures, str]]:
    """Give each right way to declare one thing of a pivot, with its name."""
    if part == "loop":
        return [(pivot.signs, now.table.path_name([*pivot.signs]))]
    if part == "theta":
        return [({(0, 0): pivot.theta}, show(pivot.theta))]
    cells = [pivot.entering]
    if part == "leaving":
        losing = {c: now.amounts.get(c, 0) for c, sign in pivot.signs.items() if sign < 0}
        theta = pivot.theta if pivot.theta in losing.values() else min(losing.values())
        cells = [cell for cell, amount in losing.items() if amount == theta]
    return [({cell: Fraction(1)}, now.table.cell_name(cell)) for cell in cells]


def _as_declared(
    part: str, written: Figures, now: Position, options: Sequence[Pivot], is_near: bool
) -> list[Pivot]:
    """Give the pivots that follow from a wrong entering cell, θ or loop."""
    if part == "entering" and len(written) == 1:
        return [*now.pivots([*written])]
    if part == "theta" and written[0, 0] > 0:
        return [x._replace(theta=written[0, 0]) for x in options]
    if part == "loop" and written.keys() <= now.table.cells.keys():
        new = [cell for cell, x in written.items() if x > 0 and cell not in now.amounts]
        losing = [now.amounts.get(cell, Fraction()) for cell, x in written.items() if x < 0]
        if new and losing and (is_near or not any(Position(now.table, written).totals.values())):
            return [Pivot(new[0], written, min(losing))]
    return []


def proofs(written: Figures, now: Position) -> Iterator[tuple[Credit, Figures]]:
    """Yield how well some potentials fit a plan, and the evaluations, for each way to take them."""
    for table in ways_to_write(now.table) if any(written.values()) else ():
        for sign in (1, -1) if table.problem.maximize else (1,):
            lines = enumerate(listed_lines(table))
            given = {line: sign * written[k, 0] for k, line in lines if (k, 0) in written}
            yield _fit(table, [*now.amounts], given, sign)


def _fit(
    table: Table, used: Sequence[Cell], given: Mapping[Line, Fraction], sign: int
) -> tuple[Credit, Figures]:
    potentials, costs = dict(given), {cell: figure(x) for cell, x in table.cells.items()}
    lines = listed_lines(table)
    missing = [line for line in lines[: sum(table.problem.shape)] if line not in given]
    for line in (line for line in lines if line not in given):
        # What is left out is the most that the line's cells allow.
        cells = [c for c in table.cells_of(line) if any(x in given for x in lines_through(c))]
        cells = [cell for cell in cells if cell in used] or cells
        room = (costs[c] - given[x] for c in cells for x in lines_through(c) if x != line)
        potentials[line] = min(room, default=Fraction())
    sums = {cell: sum(potentials[x] for x in lines_through(cell)) for cell in costs}
    # Each of two potentials may be rounded.
    slack = Fraction(1, 50) * any(
        x.denominator % 100 and 100 % x.denominator for x in costs.values()
    )
    values = {c: x - sums[c] if abs(x - sums[c]) > slack else Fraction() for c, x in costs.items()}
    if broken := sorted(cell for cell in used if values[cell]):
        cell, errors = broken[0], {values[cell] for cell in broken}
        right, own = (figure_text(Fraction(sign * x[cell])) for x in (costs, sums))
        text = f"Your plan uses {table.cell_name(cell)}, so there u + v must be {right}, not {own}."
        shared = [x for x in lines_through(cell) if all(map(x.holds, broken))]
        one = bool(shared) and len(errors) == 1 and not missing and len(broken) < len(used)
        places = ((lines.index(x), 0) for x in shared or lines_through(cell))
        fault = Fault(text, "potential-arithmetic", places)
        return Credit(ONE_SLIP * one, (fault,), unexplained=not one), values
    if missing:
        text = f"There is no potential for {listing(map(table.label, missing))}."
        return lost(text, "left-blank", ONE_SLIP * (len(missing) == 1)), values
    return FULL, values
