"""Where some moves lead: run the method again, with them as its policy."""

from collections import deque
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from fuzzyor.course.practice.answers import answer_of
from fuzzyor.course.practice.exercise import Exercise
from fuzzyor.methods.modi import Evaluated
from fuzzyor.methods.questions import (
    AdjustedRank,
    EmptyCellLoop,
    EnteringCell,
    Evaluation,
    LargestCost,
    LineMinimum,
    LoopSum,
    Penalty,
    Potential,
    Question,
    RankOf,
    Reason,
    RussellDifference,
    ask,
)
from fuzzyor.methods.starts import Started
from fuzzyor.methods.stepping_stone import LoopSummed
from fuzzyor.methods.steps import Step
from fuzzyor.methods.table import times_covered
from fuzzyor.model.costs import Cell

SHOW, FILL = "show", "fill"
"""The moves that are no answer: take the textbook's, once or for a run of like questions."""

_ROUTINES = (
    *(RankOf, LineMinimum, Penalty, LargestCost, RussellDifference),
    *(Potential, Evaluation, EmptyCellLoop, LoopSum),
)


@dataclass(frozen=True)
class NoneEnters(EnteringCell):
    """MODI stops unasked. A student is asked for an entering cell, and must see there is none."""

    @property
    def default(self) -> Any:
        return None

    def why_not(self, answer: Cell | None) -> Reason | None:
        return None if answer is None else super().why_not(answer)


def skill_of(question: Question[Any]) -> Hashable:
    """Name the routine that a question repeats, or return None if it is no mere routine."""
    if isinstance(question, AdjustedRank):
        return AdjustedRank, times_covered(question.cell, question.lines)
    return type(question) if isinstance(question, _ROUTINES) else None


@dataclass
class Position:
    """The steps so far, and the question that is waiting, if the method has not ended.

    `run` holds the answers since the last step, which no step shows yet, and `news` the steps since
    the last move. `skills` are the routines that the student has got right unaided. `picked` holds
    the lines or cells that are chosen so far, for an answer of several.
    """

    exercise: Exercise
    steps: list[Step] = field(default_factory=list)
    news: list[Step] = field(default_factory=list)
    run: list[tuple[Any, Any]] = field(default_factory=list)
    skills: set[Hashable] = field(default_factory=set)
    question: Question[Any] | None = None
    picked: Sequence[Any] = ()

    @property
    def can_fill(self) -> bool:
        return self.question is not None and skill_of(self.question) in self.skills

    def latest(self, name: str, otherwise: Any = None) -> Any:
        """Return a field of the last step that has it, such as the marks or the worksheet."""
        having = (step for step in reversed(self.steps) if hasattr(step, name))
        return getattr(next(having, None), name, otherwise)


class _OutOfMoves(Exception):
    """Stops the method at the first question that has no answer yet."""


def replay(exercise: Exercise, moves: Iterable[str]) -> Position:
    """Play some moves. An illegal one raises `IllegalMove`."""
    position, waiting = Position(exercise), deque(moves)
    given = exercise.only == "modi"
    filling = False

    def choose(question: Question[Any]) -> Any:
        nonlocal filling
        if given:
            return question.default
        skill = skill_of(question)
        filling = filling and bool(position.run) and skill in position.skills
        if filling:
            answer = question.default
        elif not waiting:
            position.question = question
            raise _OutOfMoves
        elif (move := waiting.popleft()) in (SHOW, FILL):
            answer, filling, position.news = question.default, move == FILL, []
        else:
            answer, position.news = answer_of(question, move), []
            position.skills |= {skill} - {None}
        position.run.append((question, answer))
        return answer

    with suppress(_OutOfMoves):
        for step in exercise.steps(choose):
            position.steps.append(step)
            position.news.append(step)
            if not isinstance(step, LoopSummed):  # the loops of one tableau make one run
                position.run = []
            given = given and not isinstance(step, Started)
            if isinstance(step, Evaluated) and not step.improving:
                ask(choose, NoneEnters(step.tableau.table, [], step.tableau, step.priced, False))
    return position
