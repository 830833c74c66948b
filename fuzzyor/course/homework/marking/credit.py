"""Credit for a table of figures."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial
from itertools import product
from math import floor
from statistics import mean, mode

from fuzzyor.checking.following import HALF, ONE_SLIP, Credit, Fault
from fuzzyor.checking.typed import equal
from fuzzyor.course.homework.forms import Form
from fuzzyor.course.homework.marking.entries import ENDLESS, Figures, agrees, figure_text
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show

_WRONG = {"penalties": "penalty-arithmetic", "evaluations": "evaluation-arithmetic"}


def lost(text: str, slip: str, share: Fraction = Fraction(), *cells: Cell) -> Credit:
    return Credit(share, (Fault(text, slip, cells),))


BLANK = lost("This part is not filled in.", "left-blank")
NO_PLAN = lost("This earns only with a plan that earns.", "no-plan")
NO_START = lost(
    "This earns only if your start earns more than a quarter, or you go on from it.", "no-plan"
)


def rounded(value: Fraction, step: Fraction = Fraction(1, 100)) -> Fraction:
    """Round as people do, with a half going up."""
    return floor(value / step + HALF) * step


def best_of(credits: Iterable[Credit], default: Credit) -> Credit:
    """Look no further than one that earns all."""
    seen = []
    for credit in credits:
        if credit.share == 1:
            return credit
        seen.append(credit)
    return max(seen, key=lambda credit: credit.share, default=default)


def averaged(credits: Sequence[Credit]) -> Credit:
    reasons = tuple(fault for x in credits for fault in x.reasons)
    return Credit(mean(x.share for x in credits), reasons, any(x.carried for x in credits))


def by_entry(form: Form, given: Figures, true: Figures) -> Credit:
    """Give an equal share for each right entry. A factor that is missing from all is one slip."""
    credits = [_by_entry(form, given, true)]
    for k, column in [(None, ""), *enumerate(form.columns)] if len(credits[0].reasons) > 2 else ():
        right = {c: x for c, x in true.items() if k in (None, c[1]) and 0 < abs(x) < ENDLESS}
        factor = mode([given[c] / x for c, x in right.items() if given.get(c)] or [Fraction(1)])
        scaled = {cell: factor * x for cell, x in right.items()}
        if factor != 1 and len({x for c, x in scaled.items() if agrees(given.get(c), x)}) > 2:
            which = f"Your entries under {column}" if column else "Your entries"
            text = f"{which} are {show(factor)} times what they should be"
            slip = Fault(f"{text}: a factor of {show(1 / factor)} is missing.", "common-factor")
            credits.append(_by_entry(form, given, {**true, **scaled}).charged(slip))
    return max(credits, key=lambda credit: credit.share)


def _by_entry(form: Form, given: Figures, true: Figures) -> Credit:
    sparse = form.sparse and not form.gappy
    cells = sorted(c for c in {*true, *given} if true.get(c) or given.get(c)) if sparse else true
    faults, note, text = [], "", partial(figure_text, style=form.style)
    for cell in cells:
        value, right = given.get(cell, Fraction() if sparse else None), true.get(cell, Fraction())
        if value is None:
            said = f"{form.name(cell)}: there is no plain number here. It is {text(right)}."
            faults.append(Fault(said, "left-blank", [cell]))
        elif not agrees(value, right):
            said = f"{form.name(cell)}: you have {text(value)}, and it should be {text(right)}."
            faults.append(Fault(said, _WRONG.get(form.part, "wrong-entry"), [cell]))
        elif not equal(value, right):
            advice = "keep two decimal places, or a fraction."
            note = f"{text(value)} stands for {text(right)}: {advice}"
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
    share = max(share, ONE_SLIP) if len(faults) == 1 < entries else share
    return Credit(share, tuple(faults), unexplained=wrong > max(1, entries // 4))
