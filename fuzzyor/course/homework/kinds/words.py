"""Questions that are the instructor's own, with the answer: in words, or in plain numbers."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from fuzzyor.checking.following import Credit
from fuzzyor.checking.typed import in_doubt, readings
from fuzzyor.course.homework.forms import Answers, Form, Work, spread
from fuzzyor.course.homework.kinds.figures import EACH, FiguresQuestion, Known
from fuzzyor.course.homework.kinds.question import CourseQuestion, paragraphs, text_in
from fuzzyor.course.homework.marking.entries import Figures
from fuzzyor.model.errors import InputError


class InWords(CourseQuestion[None]):
    KEYS = ("answer",)

    def read(self) -> Iterable[Form]:
        if not self.text:
            raise InputError("A question in words needs its text.")
        self.model_answer = text_in(self.given, "answer") or "The instructor judges this answer."
        rule = "The instructor marks it."
        yield Form("words", 4, "In words.", rule, ["text"], ["answer"], "words", title="Answer")

    def draw(self, seed: str) -> None:
        return None

    def ask(self, data: None) -> Sequence[str]:
        return paragraphs(self.text)

    def answer(self, data: None) -> Answers:
        return {"words": [{(0, 0): self.model_answer}]}

    def judge(self, data: None, work: Work) -> Mapping[str, Credit]:
        return {part: Credit(Fraction(), pending=True) for part in work}


class OwnNumber(FiguresQuestion[None]):
    """A student's page has no `answer`, so the `rows` alone lay out the form."""

    KEYS = ("answer", "rows")

    def read(self) -> Iterable[Form]:
        rows, answer = self.given.get("rows", ["answer"]), self.given.get("answer", [])
        if not self.text:
            raise InputError("A question needs its text.")
        self.numbers = [_plain(x) for x in (answer if isinstance(answer, list) else [answer])]
        named = isinstance(rows, list) and all(isinstance(x, str) and x.strip() for x in rows)
        if not (named and len(self.numbers) in (0, len(rows)) and len(set(rows)) == len(rows) > 0):
            raise InputError(
                'Name each of several answers, as in rows = ["Cost", "Saving"] and '
                "answer = [120, 15]."
            )
        asks = "One plain number." if len(rows) == 1 else "One plain number in each row."
        yield Form("number", 2 * len(rows), asks, EACH, rows, ["value"], title="Answer")

    def facts(self) -> object:
        # These are asked of a course file, and never of a link.
        if not self.numbers:
            raise InputError("Give the right number as its answer.")
        return super().facts()

    def draw(self, seed: str) -> None:
        return None

    def ask(self, data: None) -> Sequence[str]:
        return paragraphs(self.text)

    def figures(self, data: None, part: str, known: Known) -> Figures:
        return spread([[x] for x in self.numbers])


def _plain(given: object) -> Fraction:
    first, *others = ways = readings(str(given))
    if others:
        raise in_doubt(ways)
    if first.m or len(first.numbers) > 1:
        raise InputError(f"The answer must be a plain number, not {first}.")
    return first.numbers[0]
