"""One cell: what it looks like, and every way in which it can be read."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import Literal

from fuzzyor.formats.grid import Spoilt
from fuzzyor.formats.limits import MAX_CELL_LENGTH
from fuzzyor.formats.numerals import plain, value_of, without_unit
from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import Components, classified
from fuzzyor.model.shapes import Shape, shape_for
from fuzzyor.model.wording import excerpt

FORBIDDEN = frozenset(
    ("m", "+m", "-", "--", "---", "x", "×", "inf", "+inf", "infinity", "+infinity", "∞", "+∞")
)
FORBIDDEN_PROFIT = frozenset(("-m", "-inf", "-infinity", "-∞"))
MISSING = frozenset(("", "nan", "na", "n/a", "n.a.", "null", "none", "?"))
_MARKS = FORBIDDEN | FORBIDDEN_PROFIT | MISSING | {"true", "false", "ε"}
_SHEET_ERROR = re.compile(r"#[a-z/0]+[!?]|#n/a|##+")

_TRIANGLE = r"tfn|tri|triangle|triangular|trimf"
_TRAPEZOID = r"trfn|tpfn|trap|trapezoid|trapezoidal|trapmf"
_NAME = rf"(?:{_TRIANGLE}|{_TRAPEZOID}|t|tr|fuzzy|fuzzynumber)"
_BRACKETED = re.compile(rf"({_NAME})?\s?(?:\((.*)\)|\[(.*)\]|<(.*)>|\{{(.*)\}})\s?[,;]?", re.I)
_BRACKET_LIKE = re.compile(rf"{_NAME}?[\s(\[<{{]*[(\[<{{]\s*[-+$€£]?\s?\.?[0-9][^a-df-z]*", re.I)
_NUMBER_LIKE = re.compile(r"[-+]?\.?[0-9](?:[0-9.,;/'%\s()\[\]ε]|(?<=[,;\s])[-+]|[eE][-+]?[0-9])*")
_USUAL = re.compile(r"[0-9]+|\([0-9][0-9., ]*\)")
_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{1,4}( .*)?|\d\d?[-/. ]+[^\W\d]{3,4}|[^\W\d]{3}-\d+")
_WITH_WORD = re.compile(
    r"\d[\d.,]* (?!jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[^\W\d]+", re.I
)
_BETWEEN_PARTS = (r"\s*;\s*", r"\s*,\s+", r"\s*,\s*", r" +", r"\s+")


@dataclass
class Reading:
    """The parts of a cell, if its decimal mark is `decimal` (None where that does not matter)."""

    parts: tuple[Fraction, ...]
    decimal: str | None = field(compare=False)
    form: Shape | None = None  # where the count of parts does not say it

    @property
    def value(self) -> Components:
        return classified(self.parts, self.form)


@lru_cache(maxsize=4096, typed=True)
def look_of(text: str) -> Literal["empty", "number", "mark", "text"]:
    """Sort a cell at a glance. A mistyped number still looks like one, so that it is reported.

    A mark, such as M or NaN, could be either a value or a label.

    >>> [look_of(text) for text in ("(1, 2", "X", "S1", "")]
    ['number', 'mark', 'text', 'empty']
    """
    if isinstance(text, Spoilt):
        return "text" if _DATE.fullmatch(text) else "mark"
    if _USUAL.fullmatch(text):  # most cells, and every layout asks
        return "number"
    text = plain(text[:MAX_CELL_LENGTH])
    word = text.casefold()
    if not text:
        return "empty"
    is_list = word.count(",") + word.count(";") > 1
    if word in _MARKS or _SHEET_ERROR.fullmatch(word) or (is_list and is_forbidden(word, True)):
        return "mark"
    if _NUMBER_LIKE.fullmatch(without_unit(text)):
        return "text" if _DATE.fullmatch(text) and not re.search(r"\.\d{3}$", text) else "number"
    return "number" if _BRACKET_LIKE.fullmatch(text) else "text"


def is_forbidden(text: str, maximize: bool) -> bool:
    """Whether a cell holds M or the like, alone or as each part: (M, M, M)."""
    words = set(re.split(r"\s*[,;]\s*", plain(text).casefold().strip("()[]")))
    return words <= (FORBIDDEN | FORBIDDEN_PROFIT if maximize else FORBIDDEN)


def readings(text: str) -> list[Reading]:
    """List the ways to read a cell, or say why there is none.

    >>> [list(map(float, reading.parts)) for reading in readings("1,250")]
    [[1250.0], [1.25]]
    """
    if isinstance(text, Spoilt):
        raise InputError(text.cause)
    if len(text) > MAX_CELL_LENGTH:
        raise InputError(f"'{excerpt(text)}' is past the limit of {MAX_CELL_LENGTH:,} characters.")
    cleaned = re.sub(r"(^|[(\[,;]) ?- ", r"\1-", re.sub(" +", " ", plain(text)))
    match = _BRACKETED.fullmatch(cleaned)
    inside = "".join(filter(None, match.groups()[1:])).strip() if match else cleaned
    found = list(_splits(inside, bracketed=bool(match)))
    sizes = {3, 4} if match else {1, 3, 4}
    if match and match[1] and re.fullmatch(_TRAPEZOID, match[1], re.I):
        sizes = {4}
    elif match and match[1] and re.fullmatch(_TRIANGLE.removeprefix("tfn|"), match[1], re.I):
        sizes = {3}
    elif match and match[3] and not re.search(r"[,\s]", inside):
        sizes.add(1)  # [5], as a list prints
    if sound := [reading for reading in found if len(reading.parts) in sizes]:
        return sound
    # Only now, so that (1,2, 3,4, 5,6) stays a triangle with decimal commas.
    others = _other_kinds(inside, square=bool(match[3])) if match else []
    if sound := [x for x in others if len(x.parts) in sizes or len(sizes) > 1]:
        return sound
    raise InputError(_fault(excerpt(cleaned), inside, found or others, named=len(sizes) == 1))


def _other_kinds(inside: str, square: bool) -> list[Reading]:
    """Read an interval, a pentagon or a hexagon; or a list, a semicolon, and what follows it."""
    inside = re.sub(r"^\(|\)$|\)(?= ?;)", "", re.sub(r"\)(?: ?; ?)?\(", ";", inside))
    sizes = (2, 5, 6) if square else (5, 6)
    found = [reading for reading in _splits(inside, True) if len(reading.parts) in sizes]
    faults = []
    for semicolon in re.finditer(";", inside if inside.count(";") < 7 else ""):
        halves = inside[: semicolon.start()].strip(), inside[semicolon.end() :].strip()
        for head, tail in product(*(_splits(half, True) for half in halves)):
            marks = {head.decimal, tail.decimal} - {None}
            if len(head.parts) < 3 or len(marks) > 1:
                continue
            try:
                form = shape_for(len(head.parts), tail.parts)
            except InputError as fault:
                faults += [fault] * (inside.count(";") == 1)
                continue
            parts = (head.parts + tail.parts)[: form.size]
            found.append(Reading(parts, min(marks, default=None, key=str), form))
    if faults and not found:
        raise InputError(f"({excerpt(inside)}): {faults[-1]}")
    return found


def _splits(inside: str, bracketed: bool) -> Iterator[Reading]:
    listed = inside.removesuffix(",").removesuffix(";").rstrip()
    ways = [[listed]]
    for between in _BETWEEN_PARTS:
        pieces = re.split(between, listed)
        # With no brackets, the 050 of 1,050,200 is a group of thousands.
        grouped = not bracketed and any(re.fullmatch(r"0[0-9]{2}([.,].*)?", p) for p in pieces[1:])
        if pieces not in ways and not grouped:
            ways.append(pieces)
    for pieces in ways:
        for decimal in (None, "point", "comma"):
            parts = tuple(x for piece in pieces if (x := value_of(piece, decimal)) is not None)
            if len(parts) == len(pieces):
                yield Reading(parts, decimal)
                if decimal is None:
                    break


def _fault(shown: str, inside: str, found: list[Reading], named: bool) -> str:
    takes = "Write a triangle (1, 2, 4), a trapezoid (1, 2, 3, 5) or a plain number."
    size = max((len(reading.parts) for reading in found), default=0)
    if size == 1:
        return (
            f"{shown} could be a positive number, or an accountant's negative. Drop the brackets."
        )
    if size == 2 and not named:
        return (
            f"{shown} has two numbers, like an interval or an intuitionistic pair. {takes} "
            "An interval needs square brackets: [2, 5]."
        )
    if size > 6:
        kinds = {7: "a heptagonal", 8: "an octagonal"}
        kind = f", like {kinds[size]} fuzzy number" if size in kinds else ""
        return f"{shown} has {size} numbers{kind}. {takes} A pentagon or a hexagon is read too."
    if size and named:
        return f"{shown} has {size} numbers, which does not fit its name. {takes}"
    if size:
        return f"{shown} has {size} numbers. If it is a pentagon or a hexagon, put it in brackets."
    if _WITH_WORD.fullmatch(inside):
        return f"'{shown}' is not a number. Write the number alone, and any unit in the heading."
    if _DATE.fullmatch(inside):
        return (
            f"'{shown}' looks like a date, which a spreadsheet makes of 2/3 or 2.5. Type it again."
        )
    if inside.casefold() in FORBIDDEN_PROFIT:
        return f"{shown} forbids a cell only in a table of profits. Write M."
    if shown.startswith("="):
        return f"'{shown}' is a formula. Put its value here."
    shown = "".join(c if c.isprintable() else repr(c)[1:-1] for c in shown)
    return f"'{shown}' is not a number. {takes} M forbids a cell."
