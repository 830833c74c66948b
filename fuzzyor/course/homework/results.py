"""One student's result: their sheet judged, the instructor's marks applied, and their feedback."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from fuzzyor.course.homework.course_file import Course
from fuzzyor.course.homework.feedback import marked_frames
from fuzzyor.course.homework.forms import Answers
from fuzzyor.course.homework.kinds.question import Variant
from fuzzyor.course.homework.marking.marks import PartMark, awaited, mark, unmarked
from fuzzyor.course.homework.overrides import Adjustment, Marks, Overrides
from fuzzyor.course.homework.submissions import BY_HAND, SWAPPED, Submission
from fuzzyor.course.scorm.report import score_of
from fuzzyor.model.exact import show
from fuzzyor.views.frames import Frame, Notes

_SEE = "It has no mark yet: please see your instructor."
_UNMARKED = {
    "missing": f"No answer sheet of yours was found. {_SEE}",
    "unreadable": f"What you handed in could not be read as your answer sheet. {_SEE}",
    "duplicate": f"Your answer sheet came more than once, with different answers. {_SEE}",
    SWAPPED: f"The sheet that you handed in was set for another student. {_SEE}",
    BY_HAND: "Your work was handed in, to be marked by hand.",
}
_MOST_FAULTS = 30


@dataclass(frozen=True)
class Result:
    """A submission and its marks, by question. `variants` are the problems of a judged sheet.

    `account` tells what each of the instructor's overrides did. `due_score` is the one that a
    SCORM package sends for this sheet.
    """

    submission: Submission
    marks: Marks
    is_judged: bool = False
    variants: Sequence[Variant] = ()
    adjustments: Sequence[Adjustment] = ()
    account: Sequence[str] = ()
    due_score: Fraction | None = None

    @property
    def answers(self) -> dict[int, Answers]:
        return self.submission.candidates[0].answers if self.is_judged else {}

    @property
    def parts(self) -> list[PartMark]:
        return [part for marks in self.marks for part in marks]

    @cached_property
    def total(self) -> Fraction | None:
        if (total := earned(self.parts)) is None or not self.adjustments:
            return total
        total += sum(x.points for x in self.adjustments)
        return min(max(total, Fraction()), sum((x.out_of for x in self.parts), Fraction()))

    @property
    def is_begun(self) -> bool:
        return self.is_judged or not all(part.pending for part in self.parts)

    @cached_property
    def status(self) -> str:
        if not self.is_begun:
            return self.submission.status
        if any(part.pending for part in self.parts):
            return "partly marked"
        return self.submission.status if self.is_judged else "marked by hand"

    @property
    def awaited(self) -> list[int]:
        """The questions that hold back the grade of a student who has handed something in."""
        pending = (k for k, marks in enumerate(self.marks, 1) if any(x.pending for x in marks))
        return [] if self.status == "missing" else list(pending)

    @property
    def doubts(self) -> list[tuple[int, str]]:
        """What is worth a look, by question. None of it holds back a grade."""
        found = ((k, x) for k, marks in enumerate(self.marks, 1) for x in marks if x.review)
        return [(k, f"Question {k}, {x.part}: {x.review}") for k, x in found]

    @property
    def correction(self) -> str:
        """Say if the LMS holds another score than it should, and why."""
        if (held := self.submission.score) is None:
            return ""
        out_of = sum((x.out_of for x in self.parts), Fraction())
        due = self.due_score if self.total is None else score_of(self.total, out_of)
        if held == due == self.due_score:
            return ""
        has = f"{self.submission.student.label}. The LMS has {show(held)}"
        if due is None:
            return f"{has}, with no answers to show for it."
        why = "" if held == self.due_score else " It is not the score that these answers earn."
        return f"{has}, and should have {show(due)}.{why}"

    def overridden(self, overrides: Overrides) -> "Result":
        if self.submission.student.id not in overrides.by_id:
            return self
        marks, adjustments, account = overrides.apply(self.submission.student.id, self.marks)
        return replace(self, marks=marks, adjustments=adjustments, account=account)


def earned(marks: Sequence[PartMark]) -> Fraction | None:
    """There is no total while a part awaits the instructor."""
    return None if any(x.pending for x in marks) else sum((x.earned for x in marks), Fraction())


def judged(course: Course, submission: Submission) -> Result:
    """Mark a submission as the rubric does, before any override."""
    if submission.status in _UNMARKED:
        return Result(submission, unmarked(course))
    (handed,) = submission.candidates
    variants, answers = course.variants(handed.seed_id), handed.answers
    marks = [mark(x, answers.get(x.question.number, {})) for x in variants]
    due = score_of(sum((x.earned for group in marks for x in group), Fraction()), course.out_of)
    if submission.by_hand:  # what the sheet leaves blank may be in the photo
        marks = [[awaited(x) if x.is_blank else x for x in group] for group in marks]
    return Result(submission, marks, True, variants, due_score=due)


def feedback(course: Course, result: Result) -> Iterator[Frame]:
    submission = result.submission
    faults = [fault for handed in submission.candidates[:1] for fault in handed.faults]
    if len(faults) > _MOST_FAULTS:
        faults[_MOST_FAULTS:] = [f"And {len(faults) - _MOST_FAULTS} more."]
    if result.total is not None:
        text = f"You have {show(result.total)} of {show(course.out_of)} points."
        text = " ".join([text, *map(str, result.adjustments)])
    elif result.is_begun:
        text = "Your instructor has yet to mark some of this, so there is no total."
    else:
        text = _UNMARKED[submission.status]
    yield Frame(submission.student.label, text, (Notes(tuple(faults), warning=True),))
    answers = result.answers
    for number, marks in enumerate(result.marks, 1):
        if result.is_judged:
            yield from marked_frames(result.variants[number - 1], answers.get(number, {}), marks)
        elif comments := dict.fromkeys(x.comment for x in marks if x.comment):
            points, out_of = earned(marks), show(course.questions[number - 1].out_of)
            title = f"Question {number}{'' if points is None else f': {show(points)} of {out_of}'}"
            yield Frame(
                title, " ".join(x for x in comments if not any(x in y != x for y in comments))
            )
