"""Questions whose parts are tables of figures, each worked out from the parts before it."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from fuzzyor.checking.following import FULL, Credit, Fault, Reading
from fuzzyor.course.homework.forms import Answers, Form, Values, Work
from fuzzyor.course.homework.kinds.question import CourseQuestion, Data
from fuzzyor.course.homework.marking.credit import BLANK, NO_PLAN, by_entry
from fuzzyor.course.homework.marking.entries import Figures, capped, figure_text, figures_of
from fuzzyor.model.errors import InputError

Known: TypeAlias = Mapping[str, Figures]
"""The parts so far: the true ones, or the student's own."""

EACH = "An equal share for each right entry."
FOLLOWING = "An equal share for each entry that is right, or follows from your own work above."


class FiguresQuestion(CourseQuestion[Data]):
    """A kind says how each part follows from those before. A slip is followed through here."""

    @abstractmethod
    def figures(self, data: Data, part: str, known: Known) -> Figures:
        """Work out a part."""

    def check(self, data: Data, form: Form, given: Figures, right: Figures, known: Known) -> Credit:
        """Judge a part by what is `right`, which follows from what is `known`."""
        return by_entry(form, given, right)

    def misreadings(self, data: Data, part: str, known: Known) -> Iterator[tuple[Fault, Figures]]:
        """Yield right answers to a question that differs in one detail. Each is one slip."""
        yield from ()

    def may_follow(self, data: Data, given: Figures) -> bool:
        """Whether later parts may follow from a part in which many entries are wrong."""
        return False

    def _true(self, data: Data) -> Known:
        known: dict[str, Figures] = {}
        for form in self.all_forms:
            known[form.part] = self.figures(data, form.part, known)
        return known

    def answer(self, data: Data) -> Answers:
        true, key = self._true(data), {}
        for form in self.all_forms:
            shown = {c: x for c, x in true[form.part].items() if x or not form.sparse}
            key[form.part] = [{cell: figure_text(x, form.style) for cell, x in shown.items()}]
        return key

    def judge(self, data: Data, work: Work) -> Mapping[str, Credit]:
        now, credits = Reading[Known](FULL, [{}]), dict[str, Credit]()
        last = max(k for k, form in enumerate(self.all_forms) if form.part in work)
        for form in self.all_forms[: last + 1]:
            (block,) = work.get(form.part, [{}])
            now = now.then(partial(self._read, data, form, block))
            credit, before = now.credit, [credits[x] for x in form.needs if x in self.points]
            if before and not any(x.share for x in before):
                is_answer = form.part in self.answer_parts[:1]
                if credit.share and not is_answer:
                    credit = NO_PLAN
                elif credit.share < 1 or credit.carried:  # a guess earns only if it is right
                    credit = Credit(Fraction(), credit.reasons or NO_PLAN.reasons)
            credits[form.part] = credit
        return credits

    def _read(
        self, data: Data, form: Form, block: Values, known: Known
    ) -> Iterator[Reading[Known]]:
        part, given = form.part, {cell: capped(x) for cell, x in figures_of(block).items()}
        if form.style == "limits":
            given |= {c: abs(x) for c, x in given.items() if block[c].m}  # −M is no limit too
        try:
            right = self.figures(data, part, known)
            credit = self.check(data, form, given, right, known) if block else BLANK
        except InputError:  # a slip has left nothing to go on from
            yield from self._read(data, form, block, {x: self._true(data)[x] for x in known})
            return
        for slip, meant in self.misreadings(data, part, known) if block and credit.reasons else ():
            if not by_entry(form, given, meant).reasons:
                credit = Credit.after(slip)
        followed = any(given.values()) and (not credit.unexplained or self.may_follow(data, given))
        own = given if form.style == "amounts" else {**right, **given}
        yield Reading(credit, [{**known, part: right}], [{**known, part: own}] if followed else [])


def rows_of(figures: Figures, rows: int, columns: int) -> list[list[Fraction]]:
    return [[figures.get((i, j), Fraction()) for j in range(columns)] for i in range(rows)]
