"""The course file: one piece of homework, in TOML. Format 1 must open in every later release."""

from __future__ import annotations

import hmac
import json
import re
import secrets
import tomllib
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from fractions import Fraction
from typing import Any

from fuzzyor.course.generator import VERSION, generate
from fuzzyor.course.generator.request import FEATURES, Request, request_of
from fuzzyor.course.homework.rubric import POINTS
from fuzzyor.formats.decoding import decoded
from fuzzyor.formats.files import FilePath, contents
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import exact
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking, as_ranking, yager
from fuzzyor.model.wording import excerpt, listing

FORMAT = 1

KEYS = ("format", "name", "title", "instructions", "secret", "generator", "question")
QUESTION_KEYS = ("kind", "size", "ranking", "only", "points", *FEATURES)
_SHORTEST_SECRET, _LARGEST_SIDE = 16, 10
_CODE_LETTERS = "BCDFGHJKLMNPQRST"  # nothing that a spreadsheet takes for a number or a date


@dataclass(frozen=True)
class Exercise:
    """One question, which gives each student a problem of their own."""

    number: int
    request: Request
    ranking: Ranking
    points: Mapping[str, Fraction]

    @property
    def features(self) -> dict[str, Any]:
        """Those that differ from the defaults, so that a new feature changes no old code."""
        plain = Request(self.request.kind, self.request.m, self.request.n)
        values = {name: getattr(self.request, name) for name in FEATURES}
        return {name: x for name, x in values.items() if x != getattr(plain, name)}

    @property
    def start(self) -> str | None:
        return self.request.start if self.request.kind == "transportation" else None


@dataclass(frozen=True)
class Course:
    """A course file. Nothing else is stored: marking makes each problem again from its seed."""

    name: str
    title: str
    instructions: str
    secret: str
    generator: int
    exercises: tuple[Exercise, ...]

    @property
    def out_of(self) -> Fraction:
        return sum((x for exercise in self.exercises for x in exercise.points.values()), Fraction())

    def problem(self, exercise: Exercise, student: str) -> Problem:
        seed = self._signed("seed", exercise.number, student)
        kind, size = exercise.request.kind, (exercise.request.m, exercise.request.n)
        try:
            return generate(kind, size, seed, version=self.generator, **exercise.features)
        except InputError as error:
            raise InputError(f"Question {exercise.number}: {error}") from None

    def code(self, student: str) -> str:
        """Tie a sheet to its student, and to all in this file that decides their answers."""
        asked = [
            (x.request.kind, x.request.m, x.request.n, x.features, x.ranking.name, sorted(x.points))
            for x in self.exercises
        ]
        digits = self._signed("code", self.generator, asked, student)[:12]
        letters = "".join(_CODE_LETTERS[int(digit, 16)] for digit in digits)
        return f"{letters[:4]}-{letters[4:8]}-{letters[8:]}"

    def _signed(self, *facts: object) -> str:
        message = json.dumps([self.name, *facts], sort_keys=True)
        return hmac.new(self.secret.encode(), message.encode(), "sha256").hexdigest()


def secret_line() -> str:
    return f'secret = "{secrets.token_hex(16)}"'


def text_of(path: FilePath) -> str:
    return decoded(*contents(path), None)


def read_course(path: FilePath) -> Course:
    return parse_course(text_of(path), str(path))


def parse_course(text: str, name: str) -> Course:
    try:
        return _course(tomllib.loads(text))
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name} is not valid TOML: {error}. Text needs quotes.") from None


def _course(given: dict[str, Any]) -> Course:
    if "format" not in given:
        raise InputError(f"A course file starts with the line format = {FORMAT}.")
    for key, known in ("format", FORMAT), ("generator", VERSION):
        if type(value := given.get(key, 1)) is not int or value != known:
            raise InputError(
                f"This release knows {key} = {known}, not {excerpt(repr(value))}. "
                "For a later one, upgrade fuzzyor."
            )
    _refuse_other_keys(given, KEYS, "key")
    name, title, instructions, secret = (_text(given, key) for key in KEYS[1:5])
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,39}", name):
        raise InputError(
            'Give a name for its files, as in name = "week-3": up to 40 letters, digits, - and _.'
        )
    if len(secret) < _SHORTEST_SECRET:
        raise InputError(
            f"It needs a secret of {_SHORTEST_SECRET} characters or more, so that nobody else can "
            f"make the problems. Put this line under the name: {secret_line()}"
        )
    if any(secret in shown for shown in (name, title, instructions)):
        raise InputError(
            "The secret is also in the name, title or instructions, which students see."
        )
    questions = given.get("question")
    if not (questions and type(questions) is list and all(type(q) is dict for q in questions)):
        raise InputError("It needs at least one question, under a line [[question]].")
    exercises = []
    for number, question in enumerate(questions, 1):
        try:
            exercises.append(_exercise(number, question))
        except InputError as error:
            raise InputError(f"Question {number}: {error}") from None
    generator = given.get("generator", 1)
    return Course(name, title or name, instructions, secret, generator, tuple(exercises))


def _text(given: dict[str, Any], key: str) -> str:
    if not isinstance(text := given.get(key, ""), str):
        raise InputError(f"The {key} must be text, in quotes.")
    return text.strip()


def _refuse_other_keys(given: Mapping[str, Any], known: Collection[str], noun: str) -> None:
    for key in (key for key in given if key not in known):
        close = get_close_matches(key, known, n=1)
        hint = f"Is it {close[0]}?" if close else f"Choose from {', '.join(known)}."
        raise InputError(f"There is no {noun} '{excerpt(key)}' here. {hint}")


def _exercise(number: int, given: dict[str, Any]) -> Exercise:
    _refuse_other_keys(given, QUESTION_KEYS, "key")
    if "kind" not in given or "size" not in given:
        raise InputError('Give a kind and a size, as in kind = "assignment" and size = "4x4".')
    features = {name: given[name] for name in FEATURES if name in given}
    request = request_of(given["kind"], given["size"], features)
    if min(request.m, request.n) < 2 or max(request.m, request.n) > _LARGEST_SIDE:
        raise InputError(f"Choose a size from 2x2 to {_LARGEST_SIDE}x{_LARGEST_SIDE}.")
    if "only" in given and (given["only"], request.kind) != ("start", "transportation"):
        raise InputError('The key only goes with transportation, as only = "start".')
    if "only" in given and request.forbidden:
        raise InputError("A start may use a forbidden cell, and then has no total. Forbid none.")
    points: dict[str, Any] = dict(POINTS[given.get("only", request.kind)])
    if request.numbers == "crisp":
        del points["ranks"]
    if not isinstance(own := given.get("points", {}), dict):
        raise InputError("Give points by part, as in points = { plan = 5, total = 2 }.")
    _refuse_other_keys(own, points, "part")
    for part, value in own.items():
        if type(value) not in (int, float) or not 0 <= value <= 1000 or exact(value) * 100 % 1:
            raise InputError(f"Points for {part} must be from 0 to 1000, in hundredths at finest.")
    worth = {part: exact(value) for part, value in (points | own).items()}
    return Exercise(number, request, _ranking(_text(given, "ranking") or "yager", request), worth)


def _ranking(name: str, request: Request) -> Ranking:
    ranking = as_ranking(name)
    if not ranking.weights or any(weight * 10_000 % 1 for weight in ranking.weights):
        raise InputError(
            f"Ranks under {ranking.name} are no short decimals, so they cannot be marked exactly. "
            "Choose yager, or optimism:λ as in optimism:0.5."
        )
    counted = [feature for feature in request.searched if feature != "disagree"]
    if counted and ranking.weights != yager.weights:
        raise InputError(f"Only under the ranking yager can you ask for {listing(counted)}.")
    return ranking
