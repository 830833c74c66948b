"""One student's attempt at an exercise: what each click or typed number does."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Literal

from fuzzyor.checking.choices import way_name
from fuzzyor.checking.typed import equal
from fuzzyor.course.practice.answers import NO_CELL, answer_of, mode_of, name_of, place_of
from fuzzyor.course.practice.exercise import Exercise
from fuzzyor.course.practice.feedback import answer_text, news_text
from fuzzyor.course.practice.prompts import Prompt, prompt_of
from fuzzyor.course.practice.replay import FILL, SHOW, replay
from fuzzyor.course.practice.slips import SLIP_NAMES
from fuzzyor.methods.questions import EnteringCell, Loop, NumberQuestion, Question, Reason
from fuzzyor.model.errors import InputError
from fuzzyor.model.ranked import Size
from fuzzyor.views.grids import Place

MOST_EARLIER = 30


@dataclass(frozen=True)
class Response:
    """What the last action brought: a few words in bold, and the rest."""

    tone: Literal["right", "wrong", "note"]
    lead: str
    text: str = ""


class Session:
    """The right moves so far, the parts `picked` for the next one, and the slips on the way.

    Those three lists of short texts are all the state there is, so a web page can hold it.
    `earlier` holds the attempts that were left for a fresh start, which Undo brings back.
    """

    def __init__(
        self,
        exercise: Exercise,
        moves: Iterable[str] = (),
        picked: Iterable[str] = (),
        slips: Iterable[str] = (),
        earlier: Iterable[dict[str, Any]] = (),
    ) -> None:
        self.picked: list[str]
        self.earlier = list(earlier)
        self._take_up(exercise, "", moves, picked, slips)

    @property
    def state(self) -> dict[str, list[str]]:
        return {"moves": self.moves, "picked": self.picked, "slips": self.slips}

    @property
    def is_earned(self) -> bool:
        """Whether the method has ended, with no move shown."""
        return self.position.question is None and SHOW not in self.moves

    @property
    def question(self) -> Question[Any]:
        assert self.position.question is not None
        return self.position.question

    @property
    def prompt(self) -> Prompt:
        return prompt_of(
            self.question, replace(self.position, picked=[*map(place_of, self.picked)])
        )

    @property
    def places(self) -> list[Place]:
        """What can be picked now: every cell, or every heading, right or wrong."""
        if self.position.question is None or (mode := mode_of(self.question)) == "number":
            return []
        table = self.question.table
        return [*table.lines] if mode in ("line", "lines") else [*table.cells]

    @property
    def actions(self) -> set[str]:
        """What `act` will do now."""
        question = self.position.question
        mode = None if question is None else mode_of(question)
        possible = {
            "pick": mode not in (None, "number"),
            "check": mode in ("number", "lines", "path"),
            NO_CELL: isinstance(question, EnteringCell),
            FILL: self.position.can_fill,
            "hint": mode is not None,
            SHOW: mode is not None,
            "undo": bool(self.moves or self.picked or self.earlier),
            "restart": bool(self.moves or self.picked or self.slips),
            "another": self.exercise.problem.form.is_usual,  # the generator makes no other kind
        }
        return {action for action, is_possible in possible.items() if is_possible}

    def act(self, action: str, value: str = "") -> None:
        """Do something. `value` is the place picked, the text typed, or another problem's seed.

        An action that is out of turn, such as the second click of two, does nothing.
        """
        if action not in self.actions:
            return
        match action:
            case "pick" if value in map(name_of, self.places):
                self._pick(value)
            case "check" if mode_of(self.question) == "number":
                self._answer(value)
            case "check":
                self._check_picked()
            case "none":
                self._answer(NO_CELL)
            case "hint":
                self.feedback = Response("note", "Hint.", self.prompt.hint)
            case "show":
                working = f"{self.prompt.hint} " if mode_of(self.question) == "number" else ""
                answer = answer_text(self.question, self.prompt.subject, self.question.default)
                self._move(SHOW, "note", "Shown.", working + answer)
            case "fill":
                kind = type(self.question)
                self._move(FILL, "note", "Filled in.")
                if type(self.position.question) is kind and self.position.run:
                    self.feedback = Response("note", "Filled in,", "up to a cell of a new kind.")
            case "undo" if self.picked:
                self.picked.pop()
                self.feedback = Response("note", "Undone.")
            case "undo" if not self.moves:
                self._resume(self.earlier.pop())
            case "undo":
                self._go_to(self.moves[:-1])
                self.feedback = Response("note", "Undone.", news_text(self.position))
            case "restart":
                self._set_aside()
                self._take_up(self.exercise, "From the start. Undo brings your work back.")
            case "another":
                fresh = self.exercise.another(value)
                self._set_aside()
                self._take_up(fresh, "A new problem. Undo brings back the last.")

    def return_to(self, exercise: dict[str, Any]) -> None:
        """Go back to an exercise, as JSON, where it was left."""
        left = [attempt for attempt in self.earlier if attempt["exercise"] == exercise]
        self._set_aside()
        self._resume(left[-1] if left else {"exercise": exercise})

    def _go_to(self, moves: list[str]) -> None:
        self.position = replay(self.exercise, moves)
        self.moves, self.picked = moves, []

    def _take_up(
        self,
        exercise: Exercise,
        lead: str,
        moves: Iterable[str] = (),
        picked: Iterable[str] = (),
        slips: Iterable[str] = (),
    ) -> None:
        self.exercise = exercise
        self._go_to(list(moves))
        self.picked, self.slips = list(picked), list(slips)
        self.feedback = Response("note", lead, news_text(self.position))

    def _set_aside(self) -> None:
        attempt = {"exercise": self.exercise.as_json() or self.exercise, **self.state}
        self.earlier = [*self.earlier, attempt][-MOST_EARLIER:]

    def _resume(self, attempt: dict[str, Any]) -> None:
        state = dict(attempt)
        exercise = state.pop("exercise")
        if not isinstance(exercise, Exercise):
            exercise = Exercise.from_json(exercise)
        self._take_up(exercise, "Back where you were.", **state)

    def _move(self, move: str, tone: Literal["right", "note"], lead: str, text: str = "") -> None:
        self._go_to([*self.moves, move])
        self.feedback = Response(tone, lead, f"{text} {news_text(self.position)}".strip())

    def _slip(self, reason: Reason) -> None:
        self.slips.append(reason.slip)
        name = SLIP_NAMES.get(reason.slip)
        self.feedback = Response("wrong", f"Not yet: {name}." if name else "Not yet.", reason)

    def _answer(self, text: str) -> None:
        question = self.question
        try:
            answer = answer_of(question, text)
        except InputError as error:
            self.feedback = Response("note", "", str(error))
            return
        if answer is None and question.default is not None:
            text = f"A {question.table.signs.improving} Δ is left, so the plan is not proved best."
            self._slip(Reason(text, "stopped-early"))
        elif not (reason := question.why_not(answer)):
            self._move(text, "right", "Right.", answer_text(question, self.prompt.subject, answer))
        elif isinstance(question, NumberQuestion) and _is_rounded(answer, question.written.size):
            text = "That is rounded, and ties need exact ranks. Give a fraction, such as 22/7."
            self.feedback = Response("note", "Nearly.", text)
        else:
            self._slip(_rounded_slip(question, answer) or reason)

    def _pick(self, name: str) -> None:
        question, mode = self.question, mode_of(self.question)
        if mode in ("cell", "line"):
            self._answer(name)
        elif name in self._first:
            self._check_picked()  # coming back to the entering cell closes the loop
        elif name in self.picked:
            at = self.picked.index(name)
            del self.picked[at : at + 1 if mode == "lines" else None]
            self._tell_picked()
        elif mode == "path" and (last := [*self._first, *self.picked][-1:]) and _apart(name, *last):
            ends = " and ".join(way_name(question, [place_of(x)]) for x in (*last, name))
            slip = "broken-loop" if self._first else "broken-path"
            self._slip(Reason(f"{ends} share neither a row nor a column.", slip))
        else:
            self.picked.append(name)
            self._tell_picked()

    @property
    def _first(self) -> list[str]:
        """The corner that a loop starts from, which is not the student's to pick."""
        return [name_of(self.question.entering)] if isinstance(self.question, Loop) else []

    def _tell_picked(self) -> None:
        places = [*map(place_of, [*self._first, *self.picked])]
        so_far = way_name(self.question, places) or "nothing"
        self.feedback = Response("note", "", f"So far: {so_far}.")

    def _check_picked(self) -> None:
        if self.picked:
            self._answer(" ".join([*self._first, *self.picked]))
        else:
            what = "headings" if mode_of(self.question) == "lines" else "cells"
            self.feedback = Response("note", "", f"Pick some {what} in the table first.")


def _apart(one: str, other: str) -> bool:
    return all(a != b for a, b in zip(place_of(one), place_of(other), strict=True))


def _rounded_slip(question: Question[Any], given: Any) -> Reason | None:
    """7.67 is the slip that 23/3 is."""
    if not isinstance(question, NumberQuestion):
        return None
    for parts in range(3, 13):
        meant = given[0], Fraction(round(given[1] * parts), parts)
        reason = question.why_not(meant) if _is_rounded(given, meant) else None
        if reason and reason.slip in SLIP_NAMES:
            return reason
    return None


def _is_rounded(given: Size, right: Size) -> bool:
    """Whether a decimal is the right number rounded, as homework takes it. It earns nothing."""
    return given[0] == right[0] and equal(given[1], right[1], leniently=True)
