"""The course file: one piece of homework, in TOML. Each format opens in every later release."""

from __future__ import annotations

import hmac
import json
import re
import secrets
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from fuzzyor.course.generator import VERSIONS
from fuzzyor.course.generator.request import FEATURES
from fuzzyor.course.homework.forms import Form
from fuzzyor.course.homework.kinds.by_hand import ByHand
from fuzzyor.course.homework.kinds.compromise import Satisfaction
from fuzzyor.course.homework.kinds.cost_range import Ranging
from fuzzyor.course.homework.kinds.numbers import Arithmetic, Ordering
from fuzzyor.course.homework.kinds.programs import Layers, Reformulation
from fuzzyor.course.homework.kinds.question import (
    BACKSLASH,
    MARKING,
    CourseQuestion,
    Placing,
    Variant,
    refuse_other_keys,
    text_in,
)
from fuzzyor.course.homework.kinds.tables import own_table
from fuzzyor.course.homework.kinds.words import InWords, OwnNumber
from fuzzyor.formats.asking import ReadingQuestion
from fuzzyor.formats.decoding import decoded
from fuzzyor.formats.files import FilePath, contents
from fuzzyor.model.errors import InputError
from fuzzyor.model.wording import excerpt, listing

FORMATS = (1, 2, 3)
KEYS = (
    *("format", "name", "title", "instructions", "secret", "generator", "book", "question"),
    *("id_column", "late_ids", *MARKING),
)
KINDS: Mapping[str, type[CourseQuestion[Any]]] = {
    "assignment": ByHand,
    "transportation": ByHand,
    "arithmetic": Arithmetic,
    "ranking": Ordering,
    "lp": Reformulation,
    "layers": Layers,
    "compromise": Satisfaction,
    "range": Ranging,
    "number": OwnNumber,
    "words": InWords,
}

_KEYS_OF_FORMAT_1 = {"kind", "size", "ranking", "only", "points", *FEATURES} - {"margins"}
_HINTS = {
    "\\": BACKSLASH,
    "“”‘’": 'Use straight quotes, such as ", not curly ones.',
    "\xa0": "That line has a no-break space. Type its spaces again.",
}
_SHORTEST_SECRET = 16
_CODE_LETTERS = "BCDFGHJKLMNPQRST"  # nothing that a spreadsheet takes for a number or a date


@dataclass(frozen=True)
class Course:
    """A course file. Nothing else is stored: marking makes each problem again from its seed.

    `key` signs the seeds. In format 1 it is the secret; later it is derived from the secret, and
    the class's link holds it. No link holds `exam_key`. `facts` stands for all in the file that
    decides the answers.
    """

    format: int
    name: str
    title: str
    instructions: str
    generator: int
    book: str
    key: str
    facts: object
    questions: tuple[CourseQuestion[Any], ...]
    id_column: str = ""
    late_ids: tuple[str, ...] = ()
    exam_key: str = ""

    @property
    def out_of(self) -> Fraction:
        return sum((question.out_of for question in self.questions), Fraction())

    @property
    def forms(self) -> Mapping[int, Sequence[Form]]:
        return {question.number: question.forms for question in self.questions}

    def variants(self, who: str) -> list[Variant]:
        """Draw the questions for a student's id, or for the name of a version of an exam."""
        return [self.variant(question, who) for question in self.questions]

    def variant(self, question: CourseQuestion[Any], who: str) -> Variant:
        with _blaming(question.number):
            return Variant(question, question.draw(self.signed("seed", question.number, who=who)))

    def code(self, student: str) -> str:
        """Tie a sheet to its student, and to all in this file that decides their answers."""
        digits = self.signed("code", self.generator, self.facts, who=student)[:12]
        letters = "".join(_CODE_LETTERS[int(digit, 16)] for digit in digits)
        return f"{letters[:4]}-{letters[4:8]}-{letters[8:]}"

    def signed(self, *facts: object, who: str) -> str:
        if self.format > 1:  # students type their ids, and a phone adds a capital
            who = unicodedata.normalize("NFC", " ".join(who.split())).casefold()
        return _signature(self.key, self.name, *facts, who)


def class_key(secret: str, name: str) -> str:
    return _signature(secret, "class", name)[:20]


def _signature(key: str, *facts: object) -> str:
    message = json.dumps(facts, sort_keys=True, default=str)
    return hmac.new(key.encode(), message.encode(), "sha256").hexdigest()


@contextmanager
def _blaming(number: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"Question {number}: {error}") from None


def secret_line() -> str:
    return f'secret = "{secrets.token_hex(16)}"'


def text_of(path: FilePath) -> str:
    data, name = contents(path)
    try:
        return decoded(data, name, None)
    except ReadingQuestion:  # as Notepad once saved it
        return decoded(data, name, "cp1252")


def read_course(path: FilePath) -> Course:
    return parse_course(text_of(path), str(path))


def parse_course(text: str, name: str) -> Course:
    with keys_written(text, name) as given:
        return _course(given)


@contextmanager
def keys_written(text: str, name: str) -> Iterator[dict[str, Any]]:
    """Give a file's keys, right or wrong. A fault in them is told with the file's name."""
    import tomllib

    text = with_plain_spaces(text)
    try:
        yield tomllib.loads(text)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    except (ValueError, RecursionError) as error:
        line = re.search(r"line (\d+)", str(error))
        near = "".join(text.split("\n")[int(line[1]) - 1 : int(line[1])]) if line else ""
        hint = next((hint for signs, hint in _HINTS.items() if set(signs) & set(near)), "")
        usual = "Give each key once." if "overwrite" in str(error) else "Text needs quotes."
        raise InputError(f"{name} is not valid TOML: {error}. {hint or usual}") from None


def with_plain_spaces(text: str) -> str:
    """A word processor puts no-break spaces round an equals sign."""
    gaps = r"(?m)^[\w \xa0]*=[ \xa0]*|^[ \xa0]+(?=\[\[|#|$)"
    return re.sub(gaps, lambda match: match[0].replace("\xa0", " "), text)


def _course(given: dict[str, Any]) -> Course:
    if "format" not in given:
        raise InputError(f"A course file starts with the line format = {FORMATS[-1]}.")
    for key, known in ("format", FORMATS), ("generator", VERSIONS):
        value = given.setdefault(key, given["format"])
        if value in map(str, known):
            given[key] = int(value)
        elif type(value) is not int or value not in known:
            raise InputError(
                f"This release knows {key} = {listing(map(str, known), 'or')}, not "
                f"{excerpt(repr(value))}. For a later one, upgrade fuzzyor."
            )
    refuse_other_keys(given, KEYS, "key")
    name, secret = text_in(given, "name"), text_in(given, "secret")
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,39}", name):
        raise InputError(
            'Give a name for its files, as in name = "week-3": up to 40 letters, digits, - and _.'
        )
    if len(secret) < _SHORTEST_SECRET:
        raise InputError(
            f"It needs a secret of {_SHORTEST_SECRET} characters or more, so that nobody else can "
            f"make the problems. Put this line under the name: {secret_line()}"
        )
    if secret in str([value for key, value in given.items() if key != "secret"]):
        raise InputError("The secret is also in the name, title or other text, which students see.")
    late = given.get("late_ids", [])
    if not (isinstance(late, list) and all(isinstance(x, str) for x in late)):
        raise InputError('Give late_ids as a list of text, as in late_ids = ["ada@example.edu"].')
    keys = class_key(secret, name), _signature(secret, "exam", name)
    key, exam_key = (secret, secret) if given["format"] == 1 else keys
    return replace(
        course_of(given, key),
        id_column=text_in(given, "id_column"),
        late_ids=tuple(late),
        exam_key=exam_key,
    )


def course_of(given: Mapping[str, Any], key: str, facts: object = None) -> Course:
    """Make a course of a file's keys, or of those that a link carries with its `facts`."""
    name, title, instructions, book = (
        text_in(given, x) for x in ("name", "title", "instructions", "book")
    )
    if book and not re.fullmatch(r"https?://[^\s#?]+", book):
        raise InputError('Give the address of the book, as in book = "https://example.edu/book".')
    listed = given.get("question")
    if not (listed and type(listed) is list and all(type(x) is dict for x in listed)):
        raise InputError("It needs at least one question, under a line [[question]].")
    version, generator, questions = given["format"], given["generator"], []
    marking = {key: given[key] for key in MARKING if key in given}
    for number, keys in enumerate(listed, 1):
        with _blaming(number):
            questions.append(question_of(Placing(number, name, version, generator), marking | keys))
    if facts is None:
        each = []
        for question in questions:
            with _blaming(question.number):
                each.append(question.facts())
        facts = each if version == 1 else _signature(key, each)[:10]
    return Course(
        version, name, title or name, instructions, generator, book, key, facts, tuple(questions)
    )


def question_of(place: Placing, given: Mapping[str, Any]) -> CourseQuestion[Any]:
    """Make one question of its keys."""
    if "kind" not in given and "table" not in given:
        raise InputError(
            'Give a kind and a size, as in kind = "assignment" and size = "4x4", or a table.'
        )
    kind = str(given["kind"]).strip().lower() if "kind" in given else own_table(place, given).kind
    refuse_other_keys([kind], KINDS, "kind")
    if place.format == 1:
        newer = [key for key in given if key in (*ByHand.KEYS, "text", "parts")]
        newer = [key for key in newer if key not in _KEYS_OF_FORMAT_1]
        for what in [f"The kind {kind}"] * (KINDS[kind] is not ByHand) + newer:
            raise InputError(
                f"{what} needs format = 2. That sets other problems, so change it only in a file "
                "that is not set yet."
            )
    return KINDS[kind](place, {**given, "kind": kind})
