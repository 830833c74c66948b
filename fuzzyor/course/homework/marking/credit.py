"""Credit for a table of figures, and for a series of steps."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import product
from math import floor
from statistics import mode
from typing import Any, TypeAlias

from fuzzyor.checking.following import HALF, ONE_SLIP, Credit, Fault, Reading
from fuzzyor.checking.typed import equal
from fuzzyor.course.homework.forms import Form, Values, number
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import show
from fuzzyor.model.ranked import Ranked, size_text
from fuzzyor.model.ranking import Ranking
from fuzzyor.model.wording import count

Figures: TypeAlias = Mapping[Cell, Fraction]

ENDLESS = Fraction(10) ** 200
"""Stands for M, and for a limit that there is not: it is past any number that can be typed."""

_ANY_M = ENDLESS / 1000
_WRONG = {"penalties": "penalty-arithmetic", "evaluations": "evaluation-arithmetic"}


def lost(text: str, slip: str, share: Fraction = Fraction(), *cells: Cell) -> Credit:
    return Credit(share, (Fault(text, slip, cells),))


BLANK = lost("This part is not filled in.", "left-blank")
NO_PLAN = lost("This earns only with a plan that earns.", "no-plan")
NO_START = lost(
    "This earns only if your start earns more than a quarter, or you go on from it.", "no-plan"
)
NO_STEP = Reading[Any](Credit(Fraction()), (), steps=0)


def figure(value: Ranked) -> Fraction:
    return value.m * ENDLESS + value.rank if value.m else value.rank


def capped(value: Fraction) -> Fraction:
    """Take M − 3, or any other multiple of M, for M."""
    return value if abs(value) < _ANY_M else ENDLESS if value > 0 else -ENDLESS


def rounded(value: Fraction, step: Fraction = Fraction(1, 100)) -> Fraction:
    """Round as people do, with a half going up."""
    return floor(value / step + HALF) * step


def figure_text(value: Fraction) -> str:
    m = round(value / ENDLESS)
    return size_text((Fraction(m), value - m * ENDLESS))


def limit_text(value: Fraction) -> str:
    return "none" if value == ENDLESS else show(value)


def figures_of(block: Values, ranking: Ranking | None = None) -> dict[Cell, Fraction]:
    """Take the plain numbers. With a ranking, a fuzzy number stands for its rank."""
    figures = {cell: figure(x) for cell, x in block.items() if len(x.value) == 1}
    for cell in block.keys() - figures.keys():
        with suppress(InputError):  # not every ranking can rank a difference
            figures |= {cell: ranking.of_amount(block[cell].value)} if ranking else {}
    return figures


def as_ranked(figures: Mapping[Any, Fraction]) -> dict[Any, Ranked]:
    return {place: number(x) for place, x in figures.items()}


def agrees(given: Fraction | None, true: Fraction) -> bool:
    return given is not None and equal(given, true, leniently=True)


def errors_in(given: Figures, true: Figures) -> dict[Cell, Fraction]:
    """Say how far out each wrong cell is. An empty one is 0."""
    pairs = {c: (given.get(c, Fraction()), true.get(c, Fraction())) for c in {**true, **given}}
    return {cell: x - y for cell, (x, y) in sorted(pairs.items()) if not agrees(x, y)}


def by_entry(form: Form, given: Figures, true: Figures) -> Credit:
    """Give an equal share for each right entry. A factor that is missing from all is one slip."""
    credit = _by_entry(form, given, true)
    for slip, scaled in _common_factors(form, given, true) if len(credit.reasons) > 2 else ():
        rest = _by_entry(form, given, scaled).charged(slip)
        credit = max(credit, rest, key=lambda credit: credit.share)
    return credit


def _by_entry(form: Form, given: Figures, true: Figures) -> Credit:
    sparse = form.sparse and not form.gappy
    cells = sorted(c for c in {*true, *given} if true.get(c) or given.get(c)) if sparse else true
    text = limit_text if form.style == "limits" else figure_text
    faults, note = [], ""
    for cell in cells:
        value, right = given.get(cell, Fraction() if sparse else None), true.get(cell, Fraction())
        if value is None:
            said = f"{form.name(cell)}: there is no plain number here. It is {text(right)}."
            faults.append(Fault(said, "left-blank", [cell]))
        elif not agrees(value, right):
            said = f"{form.name(cell)}: you have {text(value)}, and it should be {text(right)}."
            faults.append(Fault(said, _WRONG.get(form.part, "wrong-entry"), [cell]))
        elif not equal(value, right):
            note = (
                f"{text(value)} stands for {text(right)}: keep two decimal places, or a fraction."
            )
    table = cells if form.gappy else product(range(len(form.rows)), range(len(form.columns)))
    alike = {given.get(cell) for cell in table if cell not in form.printed}
    if len(faults) > 1 and len(alike) == 1 and None not in alike:
        same = Fault("The same entry in every cell earns nothing.", "unexplained")
        return Credit(Fraction(), (same, *faults), unexplained=True)
    return shared(faults, len(cells))._replace(note=note)


def shared(faults: Sequence[Fault], entries: int) -> Credit:
    """One wrong entry among several costs a quarter at most."""
    share = 1 - Fraction(len(faults), max(entries, 1))
    wrong = sum(fault.slip != "left-blank" for fault in faults)
    return Credit(
        max(share, ONE_SLIP) if len(faults) == 1 < entries else share,
        tuple(faults),
        unexplained=wrong > max(1, entries // 4),
    )


def _common_factors(form: Form, given: Figures, true: Figures) -> Iterator[tuple[Fault, Figures]]:
    """Yield the table as it would be if all of it, or one column, were out by one factor."""
    for k, column in [(None, ""), *enumerate(form.columns)]:
        right = {c: x for c, x in true.items() if k in (None, c[1]) and 0 < abs(x) < ENDLESS}
        ratios = {c: given[c] / x for c, x in right.items() if given.get(c)}
        factor = mode(ratios.values() or [Fraction(1)])
        fitting = {right[c] for c in ratios if agrees(given[c], factor * right[c])}
        if factor != 1 and len(fitting) > 2:
            text = (
                f"Your entries{f' under {column}' * bool(column)} are {show(factor)} times what "
                f"they should be: a factor of {show(1 / factor)} is missing."
            )
            yield (
                Fault(text, "common-factor"),
                {**true, **{c: factor * x for c, x in right.items()}},
            )


def series(
    form: Form, steps: Sequence[Reading[Any]], left: Callable[[int], int], idle: bool = False
) -> Credit:
    """Give each step an equal share, counting those that are `left` after the first k.

    The best place to have stopped counts. A part that may be `idle` earns all if none is needed.
    """

    def share_at(k: int) -> Fraction:
        earned = sum(x.steps - (1 - x.credit.share) for x in steps[:k] if x.credit.share)
        counted = sum(x.steps for x in steps[:k])
        return Fraction(earned, counted + left(k)) if earned > 0 else Fraction()

    stop = len(steps)
    stop = stop if share_at(stop) == 1 else max(range(stop, -1, -1), key=share_at)
    share, rest = share_at(stop), left(stop)
    names = [form.heading(k + 1) if form.series else form.columns[k] for k in range(len(steps))]
    faults = [
        fault if fault.cells and not form.series else fault.under(names[k], k * bool(form.series))
        for k, step in enumerate(steps)
        for fault in step.credit.reasons
    ]
    note = next((step.credit.note for step in steps if step.credit.note), "")
    if idle and not (share or (left(0) and (left(len(steps)) or any(x.steps for x in steps)))):
        share, note = Fraction(1), "None is needed."
    if share == 1:
        note = (
            f"This costs nothing, as the work was done before it. {faults[0]}" if faults else note
        )
        return Credit(share, carried=any(x.credit.carried for x in steps[:stop]), note=note)
    if not any(step.credit.share or step.credit.reasons for step in steps):
        return BLANK
    unexplained = any(step.credit.unexplained for step in steps)
    skipped = (k for k, x in enumerate(steps[:stop]) if x.steps and x.credit == NO_STEP.credit)
    faults += (Fault(f"{names[k]}: this is not filled in.", "left-blank") for k in skipped)
    is_adrift = unexplained or any(fault.slip == "no-step" for fault in faults)
    if rest and not is_adrift and not any(step.credit.share for step in steps[stop:]):
        faults.append(Fault(f"It needs {count(rest, 'more step')}.", "stopped-early"))
    nothing = Fault("This shows no step from the work before it.", "no-step")
    return Credit(share, tuple(faults or [nothing]), unexplained=unexplained, note=note)


def counting_leaps(steps: Sequence[Reading[Any]], left: Callable[[int], int], k: int) -> int:
    """Count the steps that are left after the first k, and those that were skipped on the way."""
    leaps = (j for j in range(k) if steps[j].credit.unexplained)
    return left(k) + sum(max(left(j) - left(j + 1) - 1, 0) for j in leaps)
