"""Reading a pivot, and each thing that a student declares on the way to it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import chain
from typing import TypeAlias

from fuzzyor.checking.following import FULL, HALF, ONE_SLIP, Credit, Fault, Reading
from fuzzyor.checking.start_rules import ways_to_write
from fuzzyor.course.homework.marking.attempt import Attempt, listed_lines
from fuzzyor.course.homework.marking.credit import BLANK, NO_PLAN, NO_START, best_of, by_entry, lost
from fuzzyor.course.homework.marking.entries import ENDLESS, Figures, capped, figure, figure_text
from fuzzyor.course.homework.marking.positions import Pivot, Position, errors_in
from fuzzyor.methods.questions import Reason
from fuzzyor.methods.table import Line, Table, lines_through
from fuzzyor.methods.tableau import closed_loop
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.wording import listing

Readings: TypeAlias = Iterator[Reading[Position]]

_DECLARED = {
    "entering": ("the cell to enter is {}.", "not-improving"),
    "loop": ("the loop is {}, with + at the first.", "broken-loop"),
    "theta": ("θ is the least amount in a − cell of the loop, which is {}.", "theta-arithmetic"),
    "leaving": ("the − cell that θ empties is {}.", "wrong-leaving-cell"),
}
OF_A_PIVOT = ("evaluations", *_DECLARED)


def read_pivot(written: Figures, earlier: Sequence[Figures], now: Position) -> Readings:
    """ε may have stood wherever it closed no loop. A pivot that moves only ε is no step."""
    own = Position.of(now.table, written)
    if written in earlier:  # to undo a slip costs nothing more
        yield Reading(FULL._replace(carried=written != now.real), [now.changed({})], [own], steps=0)
    for pivot in now.declared or ():
        yield from _as_pivot(written, now, pivot)
    for pivot in (x for x in now.pivots(errors_in(own.amounts, now.amounts)) if x.theta > 0):
        if now.cost(pivot.signs) < 0:
            yield from _as_pivot(written, now, pivot)
        elif not errors_in(written, (after := now.after(pivot)).real):
            name = now.table.cell_name(pivot.entering)
            text = f"{name} does not improve the plan, so it may not enter."
            slip = Fault(text, "not-improving", written.keys() & {pivot.entering})
            # Once the work is done, it may go on to another best plan.
            credit = Credit.after(slip) if now.left or after.left else FULL
            yield Reading(credit, [now], [after], steps=1 if now.left else 0)
    stays = Reason("No loop changes just one cell.", "pivot-amount")
    yield from (copy._replace(steps=0) for copy in now.miswritten(written, (), stays))
    leap = lost("This is not one pivot from the plan before.", "unexplained")
    yield Reading(leap._replace(unexplained=True), [now], [] if own.faults else [own])


def _as_pivot(written: Figures, now: Position, pivot: Pivot) -> Readings:
    after, corners = now.after(pivot), {c for c in pivot.signs if not now.table.is_dummy(c)}
    # Too large a θ has been paid for, and whoever takes it may just empty the cell.
    emptied = [cell for cell, x in after.real.items() if x < 0 and cell not in written]
    after = after.changed(dict.fromkeys(emptied, Fraction()))
    if not (wrong := errors_in(written, after.real)):
        yield Reading(FULL, [after])
    loop = now.table.path_name([*pivot.signs])
    text = f"θ is {show(pivot.theta)}, and only the corners of the loop {loop} change."
    slip = "theta-arithmetic" if wrong.keys() == corners else "pivot-amount"
    yield from after.miswritten(written, corners, Reason(text, slip))


def _evaluations(attempt: Attempt, written: Figures, now: Position) -> Readings:
    """The cells left blank show where ε is. Any that improve by one's own figures may enter."""
    table, form = now.table, attempt.forms["evaluations"]
    given = {cell: capped(x) for cell, x in written.items() if cell in table.cells}
    for basis in now.bases(table.cells.keys() - given or [c for c in given if not given[c]]):
        pivots = {c: now.pivot(closed_loop(basis, c)) for c in table.cells if c not in basis}
        true = {cell: now.cost(pivot.signs) for cell, pivot in pivots.items()}
        asked = [c for c, x in true.items() if not (table[c].m and capped(x) == ENDLESS)]
        fits = proofs(attempt.figures("prices"), now)
        sources = chain([true], (values for credit, values in fits if credit.share == ONE_SLIP))
        for values, sign in ((values, sign) for values in sources for sign in (1, -1)):
            credit = by_entry(form, given, {c: capped(sign * values[c]) for c in asked})
            own = true | {c: sign * given[c] for c in asked if c in given}
            errors = {abs(own[c] - capped(true[c])) for c in asked} - {0}
            if len(errors) == 1 and given.keys() >= set(asked) and 0 < credit.share < ONE_SLIP:
                credit = Credit(ONE_SLIP, credit.reasons)  # one wrong potential does this
            ways = [replace(now, declared=[pivots[c] for c in x if x[c] < 0]) for x in (true, own)]
            onward = [] if credit.unexplained else ways[1:]
            yield Reading(credit._replace(carried=values is not true), ways[:1], onward)


def read_declared(attempt: Attempt, part: str, written: Figures, now: Position) -> Readings:
    """Keep the pivots that fit what is declared. If none does, go on by any other that fits."""
    if part == "evaluations":
        yield from _evaluations(attempt, written, now)
        return
    if part in ("entering", "leaving"):
        written = {cell: Fraction(1) for cell, x in written.items() if x}
    likely = now.table.cells.keys() - written.keys() if part == "entering" else written
    if not (options := now.options(likely)):
        yield Reading(lost("No cell improves this plan.", "not-improving"), [now])
        return
    ways = [(x, errors_in(written, y), name) for x in options for y, name in _shown(part, x, now)]
    if fitting := [pivot for pivot, errors, _ in ways if not errors]:
        yield Reading(FULL, [replace(now, declared=fitting)])
        return
    (text, slip), cells = _DECLARED[part], () if part == "theta" else written
    names = listing(dict.fromkeys(name for _, _, name in ways), "or")
    credit = lost(text.format(names), slip, Fraction(), *cells)
    own = [x for x in now.pivots(likely) if any(y == written for y, _ in _shown(part, x, now))]
    if part == "theta" and written[0, 0] > 0:
        own += [x._replace(theta=written[0, 0]) for x in options]
    elif part == "loop":
        _, wrong, name = min(ways, key=lambda way: len(way[1]))
        credit = lost(text.format(name), slip, ONE_SLIP if len(wrong) == 1 else Fraction(), *wrong)
        new = [cell for cell, x in written.items() if x > 0 and cell not in now.amounts]
        losing = [now.amounts.get(cell, Fraction()) for cell, x in written.items() if x < 0]
        if new and losing and written.keys() <= now.table.cells.keys():
            is_closed = not any(Position(now.table, written).totals.values())
            own += [Pivot(new[0], written, min(losing))] if is_closed or credit.share else []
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


def is_proved(now: Position, prices: Figures) -> bool:
    """Whether the potentials show no cell to enter, though one slip may have hidden it."""
    empty = now.table.cells.keys() - now.amounts.keys()
    return any(x.share and all(y[cell] >= 0 for cell in empty) for x, y in proofs(prices, now))


def prices(attempt: Attempt, plans: Sequence[Position], proving: bool) -> Credit:
    """Judge the potentials by any of some plans. They may be `proving` that it is best."""
    if not (written := attempt.figures("prices")):
        return BLANK
    if not any(written.values()):
        return lost("Potentials that are all 0 earn nothing.", "unexplained")

    def judged(now: Position, credit: Credit, values: Figures) -> Credit:
        worst = min(values, key=values.__getitem__)
        if proving and credit.share == 1 and values[worst] < 0:
            name, gain = now.table.cell_name(worst), figure_text(-values[worst])
            text = f"These fit your plan, but {name} would improve it by {gain} a unit."
            return lost(text, "stopped-early", HALF)
        is_short = proving and credit.share < 1 and now.left
        return credit._replace(share=credit.share * HALF) if is_short else credit

    credits = (judged(now, *proof) for now in plans for proof in proofs(written, now))
    return best_of(credits, NO_PLAN if proving else NO_START)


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
    is_rounded = any(x.denominator % 100 and 100 % x.denominator for x in costs.values())
    slack = Fraction(1, 50) if is_rounded else 0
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
