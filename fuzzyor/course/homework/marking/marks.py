"""Points for one question."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from fuzzyor.checking.following import Credit, Fault
from fuzzyor.course.homework.course_file import Course
from fuzzyor.course.homework.forms import MOST_TABLES, Answers, Block, Form, Work
from fuzzyor.course.homework.kinds.question import Variant
from fuzzyor.course.homework.marking.credit import BLANK, rounded
from fuzzyor.model.wording import excerpt

_UNEXPLAINED = "No one slip explains this work."
_NO_WORKING = "This answer has no working that earns."
_REQUIRED = Fault("Working is required, and none of yours leads to this.", "no-working")


class PartMark(NamedTuple):
    """What a part earned. `carried`, `pending` and `note` are as in `Credit`.

    `review` says why the instructor may want to look at it. That holds back no grade.
    """

    part: str
    earned: Fraction
    out_of: Fraction
    reasons: tuple[Fault, ...] = ()
    carried: bool = False
    pending: bool = False
    comment: str = ""
    note: str = ""
    review: str = ""

    @property
    def is_blank(self) -> bool:
        return self.reasons == BLANK.reasons


def awaited(blank: PartMark) -> PartMark:
    """Leave a part to the instructor, unless it is worth nothing."""
    return PartMark(blank.part, Fraction(), blank.out_of, pending=blank.out_of > 0)


def mark(variant: Variant, answers: Answers) -> list[PartMark]:
    """Where a comma may mark thousands or decimals, the better reading counts."""
    has_comma = any("," in x for blocks in answers.values() for y in blocks for x in y.values())
    first, *others = (_read(variant, answers, way) for way in range(1 + has_comma))
    ways = (_marks(variant, answers, x) for x in (first, *(x for x in others if x != first)))
    return max(ways, key=lambda marks: sum(x.earned for x in marks))


def _read(variant: Variant, answers: Answers, way: int) -> Work:
    work = {}
    for form in variant.question.forms:
        blocks = answers.get(form.part, ())[: MOST_TABLES if form.series else 1]
        read = [{} if form.is_blank(x) else form.read(x, way) for x in blocks]
        while read and not read[-1]:
            read.pop()
        work[form.part] = read
    return {part: read for part, read in work.items() if read}


def _credits(variant: Variant, work: Work) -> tuple[dict[str, Credit], str]:
    """Also return the part, if any, that holds a right answer with no working."""
    question = variant.question
    credits = dict.fromkeys(question.points, BLANK)
    credits |= question.judge(variant.data, work) if work else {}
    working = [credits[part] for part in question.working_parts if part in question.points]
    answers = [part for part in question.answer_parts if part in question.points]
    if not (working and answers) or any(x.share for x in working) or credits[answers[0]].share < 1:
        return credits, ""
    if question.needs_working:  # the rest earns what it would have earned without that answer
        bare, required = answers[0], Credit(Fraction(), (_REQUIRED,))
        if bare in work:
            credits, _ = _credits(variant, {x: y for x, y in work.items() if x != bare})
            required = required._replace(share=credits[bare].share)
        credits |= {bare: required} if bare in work else dict.fromkeys(answers, required)
    return credits, answers[0]


def _marks(variant: Variant, answers: Answers, work: Work) -> list[PartMark]:
    question, (credits, unworked) = variant.question, _credits(variant, work)
    marks = []
    for form in question.forms:
        part, points, credit = form.part, question.points[form.part], credits[form.part]
        reasons = credit.reasons
        is_odd = credit.unexplained or any(fault.slip == "no-step" for fault in reasons)
        review = _NO_WORKING if part == unworked else _UNEXPLAINED if is_odd else ""
        if credit.share < 1 and (unread := tuple(_unread(form, answers.get(part, ())))):
            reasons = unread + (reasons if part in work else ())
        earned = points if credit.share == 1 else rounded(points * credit.share, question.rounding)
        rest = credit.carried, credit.pending and points > 0, "", credit.note, review
        marks.append(PartMark(part, min(earned, points), points, reasons, *rest))
    return marks


def _unread(form: Form, blocks: Sequence[Block]) -> Iterator[Fault]:
    for k, block in enumerate(blocks):
        for cell in form.unreadable(block):
            text = f"{form.name(cell)}: '{excerpt(block[cell])}' could not be read."
            yield Fault(text, "left-blank", [cell], k)


def unmarked(course: Course) -> list[list[PartMark]]:
    """Return the marks of work that only a person can read, such as a photograph."""
    return [
        [PartMark(part, Fraction(), x, pending=True) for part, x in question.points.items()]
        for question in course.questions
    ]
