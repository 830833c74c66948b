"""Marking one question by the rubric."""

from collections.abc import Callable
from fractions import Fraction
from math import floor
from typing import NamedTuple

from fuzzyor.course.homework.course_file import Exercise
from fuzzyor.course.homework.marking import common, transport
from fuzzyor.course.homework.marking.attempt import BLANK, Attempt, Credit
from fuzzyor.course.homework.rubric import HALF
from fuzzyor.course.homework.sheets import Answers
from fuzzyor.methods.questions import Reason
from fuzzyor.model.problems import Problem

_JUDGES: dict[str, Callable[[Attempt], Credit]] = {
    "ranks": common.ranks,
    "tables": common.tables,
    "start": transport.start,
    "pivots": transport.pivots,
    "plan": common.plan,
    "prices": transport.prices,
    "total": common.total,
}


class Mark(NamedTuple):
    """What a part earned. `carried` says that it was judged by the student's own ranks."""

    part: str
    earned: Fraction
    out_of: Fraction
    reasons: tuple[Reason, ...]
    carried: bool


def mark(exercise: Exercise, problem: Problem, answers: Answers) -> list[Mark]:
    """Judge each part by the true ranks, and again by the student's own. The better counts."""
    ranks = {cell: exercise.ranking(cost) for cell, cost in problem.costs.allowed().items()}
    true = Attempt(exercise, problem, ranks, answers)
    own = Attempt(exercise, problem, common.carried_ranks(true), answers)
    marks = []
    for part, points in exercise.points.items():
        # A start that is best already needs no pivot, so that part may rightly be blank.
        written = part in answers or (part == "pivots" and "start" in answers)
        credit, carried = _JUDGES[part](true) if written else BLANK, False
        if written and credit.share < 1 and part not in ("ranks", "total") and own.ranks != ranks:
            again = _JUDGES[part](own)
            credit, carried = (again, True) if again.share >= credit.share else (credit, False)
        earned = Fraction(floor(100 * points * credit.share + HALF), 100)
        marks.append(Mark(part, earned, points, credit.reasons, carried))
    return marks
