"""Credit for a starting plan, for Vogel's penalties on the way to it, and for its ε."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from fuzzyor.checking.following import AS_COSTS, FULL, ONE_SLIP, QUARTER, Credit, Fault, Reading
from fuzzyor.checking.start_rules import Filling, follow_rule, ways_to_write
from fuzzyor.course.homework.forms import SINGLED_OUT
from fuzzyor.course.homework.marking.attempt import Attempt, listed_lines
from fuzzyor.course.homework.marking.credit import BLANK, NO_START, by_entry, lost
from fuzzyor.course.homework.marking.entries import Figures, as_ranked, capped, figure
from fuzzyor.course.homework.marking.positions import Position
from fuzzyor.methods.questions import LastCell, Reason, VogelCell, textbook
from fuzzyor.methods.starts import RULE_NAMES, STARTS
from fuzzyor.methods.steps import run
from fuzzyor.methods.table import Lines, Table
from fuzzyor.methods.tableau import any_loop
from fuzzyor.model.costs import Cell
from fuzzyor.model.ranked import M
from fuzzyor.model.wording import count

Pointers: TypeAlias = dict[Lines, list[Cell]]
"""The cells that a student's own penalties point to, while some lines are open."""

_WRONG_CHOICE = "start-choice"
_MOST_STEPS = 300


def read_start(
    attempt: Attempt, part: str, rule: str, tables: Reading[Table]
) -> tuple[Reading[Position], Credit]:
    """Also credit any penalties. A start that is not asked for may be any of its rule's."""
    written, penalties, pointers = attempt.amounts(part), BLANK, Pointers()
    if rule == "vogel" and "penalties" in attempt.work:
        penalties = _penalties(attempt, written, tables, pointers)
        if any(x.slip == AS_COSTS.slip for x in penalties.reasons):  # it has been paid for
            tables = Reading(FULL, tables.right, [*tables.own, *tables.as_costs])
    if part not in attempt.forms:
        return tables.each(lambda x: (Position(x, y) for y, _ in _plans_by(rule, x))), penalties
    if not written:
        return Reading(BLANK, []), penalties
    own = tables.each(lambda table: [Position.of(table, written)])
    return own.then(partial(_read, rule, pointers)), penalties


def unless_guessed(start: Reading[Position], penalties: Credit, goes_on: bool) -> Reading[Position]:
    """Even a guess is often one wrong choice from a rule's plan, so other work must back that."""
    credit, is_backed = start.credit, goes_on or penalties.share > QUARTER
    if any(x.slip == _WRONG_CHOICE for x in credit.reasons) and not is_backed:
        note = "No other working tells this from a guess or a copy, so it earns a quarter."
        credit = credit._replace(share=QUARTER, unexplained=True, note=note)
    return start if credit.share > QUARTER or goes_on else Reading(credit, [])


def _read(rule: str, pointers: Pointers, own: Position) -> Iterator[Reading[Position]]:
    table, written = own.table, own.real
    following = follow_rule(table, rule, written)
    departure = Fault(following.reason or "", "start-rule")
    if own.faults:
        yield from _with_a_wrong_amount(rule, own)
        opening = Fraction(len(following.placed.keys() & written), len(table.lines) - 1)
        yield Reading(Credit(QUARTER * opening, (departure, *own.faults), unexplained=True), [])
        return
    if following.right is not False:
        yield Reading(FULL, [own])
    slips = [slip for _, slip in _plans_by(rule, table, own.amounts, pointers)]
    if None in slips:
        yield Reading(FULL._replace(carried=True), [own])
    dear = dict.fromkeys(filter(table.is_dummy, table.cells), M)
    if dear and follow_rule(replace(table, cells={**table.cells, **dear}), rule, written).right:
        text = "This leaves the dummy to the last, and its costs count like any others."
        # A best plan may have been copied, so it needs the evidence that a wrong choice does.
        slip = _WRONG_CHOICE if own.is_best else "dummy-forgotten"
        yield Reading(Credit.after(Fault(text, slip)), [], [own])
    for other in (x for x in STARTS if x != "hungarian" and not own.is_best):
        if follow_rule(table, other, written).right:
            text = f"This is the start by {RULE_NAMES[other]}. {departure}"
            yield Reading(lost(text, "other-start", QUARTER), [], [own])
            return
    if slips and slips[0] and not own.is_best:
        yield Reading(Credit.after(slips[0]), [], [own])
    yield Reading(Credit(QUARTER, (departure,), unexplained=True), [], [own])


def _with_a_wrong_amount(rule: str, own: Position) -> Iterator[Reading[Position]]:
    """One amount may be miscopied or misplaced, or a wrong remainder carried on by the rule."""
    table, why = own.table, Reason(f"That is what {RULE_NAMES[rule]} gives.", "start-amount")
    for plan in (Position(table, x) for x, _ in _plans_by(rule, table)):
        readings = plan.miswritten(own.real, {*plan.real, *own.real}, why)
        yield from (x for x in readings if x.credit.share == ONE_SLIP)
    off = [line for line, x in own.totals.items() if x != table.margins[line].rank]
    if len(off) > 2 or min(*own.amounts.values(), *own.totals.values()) <= 0:
        return
    if follow_rule(replace(table, margins=as_ranked(own.totals)), rule, own.amounts).right:
        yield Reading(Credit.after(Fault(own.faults[0], "start-amount")), [], [own])


def _plans_by(
    rule: str, table: Table, written: Figures | None = None, pointers: Pointers | None = None
) -> Iterator[tuple[Figures, Fault | None]]:
    """Yield a rule's plans; or the ways to a `written` one, with one wrong choice at most."""
    if rule == "hungarian":
        amounts = run(STARTS[rule].fill(table, textbook)).amounts
        yield from [({cell: x.rank for cell, x in amounts.items()}, None)] * (written is None)
        return
    waiting: list[tuple[Filling, Fault | None]] = [(Filling.of(table), None)]
    seen = set[object]()
    while waiting and len(seen) < _MOST_STEPS:
        now, slip = waiting.pop()
        if (key := (frozenset(now.placed.items()), slip is None)) in seen:
            continue
        seen.add(key)
        if not (question := now.question(table, rule)):
            yield now.placed, slip
            continue
        pointed = (pointers or {}).get(frozenset(question.sheet.open_lines), [])
        options = question.options[: 1 if isinstance(question, LastCell) else None] + pointed
        cells = [c for c in question.sheet.open_cells if (written or {}).get(c) == now.room(c)]
        for cell in reversed(options if written is None else cells):
            if cell in options:
                waiting.append((now.filled(cell), slip))
            elif not slip and (why := question.why_not(cell)):
                name = table.cell_name(question.default)
                text = f"{now.when(table)}, {RULE_NAMES[rule]} fills {name} next. {why}"
                waiting.insert(0, (now.filled(cell), Fault(text, _WRONG_CHOICE)))


def _penalties(
    attempt: Attempt, start: Figures, tables: Reading[Table], pointers: Pointers
) -> Credit:
    """Follow the rounds. A line closes where the penalties point, or where the start shows."""
    rounds = [tables.each(lambda table: ((x, Filling.of(x)) for x in ways_to_write(table)))]
    for k in range(max((k + 1 for _, k in attempt.figures("penalties")), default=0)):
        rounds.append(rounds[-1].then(partial(_read_round, attempt, k, start, pointers)))

    def left(table: Table, now: Filling) -> int:
        if not isinstance(question := now.question(table, "vogel"), VogelCell):
            return 0
        return 1 + left(table, now.filled(question.default))

    def fewest(k: int) -> int:
        return min(left(*state) for state in rounds[k].states)

    return attempt.series("penalties", rounds[1:], fewest, idle=False)


def _read_round(
    attempt: Attempt, k: int, start: Figures, pointers: Pointers, state: tuple[Table, Filling]
) -> Iterator[Reading[tuple[Table, Filling]]]:
    (table, now), form, given = state, attempt.forms["penalties"], attempt.figures("penalties")
    if not isinstance(question := now.question(table, "vogel"), VogelCell):
        yield Reading(FULL, [state]).skip()
        return
    places = {line: (listed_lines(table).index(line), k) for line, _ in question.penalties}
    own = {places[x]: capped(given[places[x]]) for x in places if places[x] in given}
    credit = by_entry(form, own, {places[x]: capped(figure(y)) for x, y in question.penalties})
    sheet, pointed = question.sheet, list[Cell]()
    if own and not credit.unexplained:
        urgent = (line for line in places if own.get(places[line]) == max(own.values()))
        pointed = [cell for line in urgent for cell in table.cheapest(sheet.open_cells_of(line))]
        pointers.setdefault(frozenset(places), []).extend(pointed)
    amounts = Position.of(table, start).amounts
    shown = [cell for cell in sheet.open_cells if amounts.get(cell) == now.room(cell)]

    # Where the start shows which of some tied cells was taken, the others need not be followed.
    right = [cell for cell in question.options if cell in shown] or question.options
    own_cells = [cell for cell in pointed if cell in shown] or pointed + shown
    onward = Reading(credit, right, own_cells)
    yield onward.each(lambda cell: ((table, x) for x in now.ways_to_fill(cell)))


def epsilons(attempt: Attempt, starts: Sequence[Position]) -> Credit:
    """An ε that is written in the start itself need not be ticked again."""
    written = {cell for cell, x in attempt.block("start").items() if x is SINGLED_OUT}
    cells = set(attempt.amounts("epsilon")) or written
    credits = [NO_START if cells else BLANK]
    for start in starts:
        table, basis = start.table, {*start.amounts, *cells}
        wanted = max(len(table.lines) - 1 - len(start.amounts), 0)
        if len(cells) != wanted or not cells <= table.cells.keys() - start.amounts.keys():
            text = f"Your start needs ε in {count(wanted, 'empty cell')}."
            credits.append(lost(text, "epsilon-count") if cells else BLANK)
        elif cells and (loop := any_loop(basis)):
            text = f"With ε there, the cells hold a loop: {table.path_name(loop)}."
            credits.append(lost(text, "epsilon-closes-loop", Fraction(), *cells))
        else:
            return FULL if cells else FULL._replace(note="None is needed.")
    return credits[-1]
