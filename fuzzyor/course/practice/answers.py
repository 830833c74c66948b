"""How each kind of question is answered, and an answer as a short text that a page can keep."""

import re
from fractions import Fraction
from typing import Any, Literal, TypeAlias

from fuzzyor.formats.numerals import plain, value_of
from fuzzyor.methods.modi.questions import Anchor, Loop
from fuzzyor.methods.paths import AugmentingPath
from fuzzyor.methods.questions import NumberQuestion, Question
from fuzzyor.methods.reduction.questions import FewestLines
from fuzzyor.methods.table import Line, column, row
from fuzzyor.model.errors import InputError
from fuzzyor.model.ranked import Size
from fuzzyor.model.wording import excerpt
from fuzzyor.views.grids import Place

Mode: TypeAlias = Literal["number", "cell", "line", "lines", "path"]

NO_CELL = "none"
"""The answer that no cell should enter."""

_LONGEST = 60
_PLACE = re.compile(r"(?:r([0-9]{1,3}))?(?:c([0-9]{1,3}))?")


def mode_of(question: Question[Any]) -> Mode:
    match question:
        case NumberQuestion():
            return "number"
        case Anchor():
            return "line"
        case FewestLines():
            return "lines"
        case AugmentingPath() | Loop():
            return "path"
    return "cell"


def answer_of(question: Question[Any], text: str) -> Any:
    """Read an answer, in the form that its question takes."""
    match mode_of(question):
        case "number":
            return number_of(text)
        case "lines" | "path":
            return tuple(map(place_of, text.split()))
    return None if text == NO_CELL else place_of(text)


def name_of(place: Place) -> str:
    """Name a cell as 'r0c2', and a line as 'r0' or 'c2'."""
    if isinstance(place, Line):
        return f"{place.side[0]}{place.number}"
    return f"r{place[0]}c{place[1]}"


def place_of(name: str) -> Place:
    if not name or not (match := _PLACE.fullmatch(name)):
        raise InputError(f"'{excerpt(name)}' is no place in the table.")
    i, j = match.groups()
    return (int(i), int(j)) if i and j else row(int(i)) if i else column(int(j))


def number_of(typed: str) -> Size:
    """Read a number as a student types it, and return its multiple of M and the rest.

    >>> [tuple(map(str, number_of(text))) for text in ("2,5", "−7/3", "4 - M", "2M+1.5")]
    [('0', '5/2'), ('0', '-7/3'), ('-1', '4'), ('2', '3/2')]
    """
    text = plain(typed).upper()
    if not text:
        raise InputError("Type a number first.")
    if len(text) > _LONGEST:
        raise _unreadable(typed)
    text = re.sub(r"\s*([-+/*·×M])\s*", r"\1", text)  # a space between digits stays: 2 1/4
    if "M" not in text:
        return Fraction(), _plain_number(text, typed)
    terms = [term for term in re.split(r"(?<!\()(?=[+-])", text) if term]
    multiples = [term for term in terms if term.endswith("M")]
    if len(multiples) != 1 or len(terms) > 2:
        raise _unreadable(typed)
    times = re.sub(r"[()*·×]", "", multiples[0][:-1])
    m = _plain_number(times + "1" * (times in ("", "+", "-")), typed)
    return m, sum((_plain_number(x, typed) for x in terms if x not in multiples), Fraction())


def _plain_number(text: str, typed: str) -> Fraction:
    readings = {value_of(text, mark) for mark in ("point", "comma")} - {None}
    if len(readings) > 1 and "," in text:
        raise InputError(f"{typed.strip()} can be read in two ways. Use a point for decimals.")
    for mark in ("point", "comma"):
        if (number := value_of(text, mark)) is not None:
            return number
    raise _unreadable(typed)


def _unreadable(typed: str) -> InputError:
    if typed.strip().startswith("(") and "," in typed:
        return InputError("Give only the rank: one plain number. The components follow from it.")
    return InputError(
        f"'{excerpt(typed.strip())}' is not a number. Write it like 7, −2.5, 7/3 or M − 4."
    )
