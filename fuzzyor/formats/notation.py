"""Choose between the readings of a cell, by the habits of the table around it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import islice

from fuzzyor.formats.asking import Offer, ReadingQuestion
from fuzzyor.formats.cells import Reading, readings
from fuzzyor.formats.grid import Stored
from fuzzyor.formats.numerals import plain
from fuzzyor.formats.options import Options
from fuzzyor.model.costs import as_fuzzy
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import Components, Difference, FuzzyNumber
from fuzzyor.model.wording import excerpt

_WITNESSES = 3000
_AS_ONES = str.maketrans(dict.fromkeys("0123456789", "1"))
_MARKS = [Offer(f"The decimal mark is a {mark}", {"decimal": mark}) for mark in ("point", "comma")]


class Notation:
    """Reads the cells of one table. Its first `cells` are consulted when one is ambiguous.

    A table is `ours` if it is laid out as we write one, and so has no marks between thousands.
    """

    def __init__(
        self,
        options: Options,
        cells: Iterable[str] = (),
        separator: str | None = None,
        ours: bool = False,
    ) -> None:
        self._ours = ours
        self._options = options
        self._witnesses = list(islice(cells, _WITNESSES))
        self._separator = separator

    def components(self, text: str) -> Components:
        """Read a cell whose parts may be in any order."""
        return self._reading(text).value

    def fuzzy(self, text: str) -> FuzzyNumber:
        """Read a cell that must be a fuzzy number."""
        value = self._reading(text).value
        parts, form = value.parts, value.form
        spreads = len(parts) in (3, 4) and min(parts[-2:]) >= 0
        if self._options.spreads and len(parts) > 1:
            if len(parts) not in (3, 4):
                form.require_usual("The option spreads")
            if not spreads:
                raise InputError(f"{excerpt(text)} has a negative spread.")
            return FuzzyNumber(*_from_spreads(parts), _form=form)
        try:
            return as_fuzzy(value)
        except InputError as error:
            *core, last = parts
            if len(core) == 3 and core == sorted(core) and 0 < last < 1:
                written = f"({', '.join(map(show, core))}; {show(last)})"
                raise InputError(f"{error} If the last is a height, write {written}.") from None
            if not spreads or not (meant := Difference(*_from_spreads(parts))).is_ordered:
                raise
            offer = Offer(f"It is a centre and spreads, and means {meant}", {"spreads": True})
            raise ReadingQuestion(str(error), [offer]) from None

    def _reading(self, text: str) -> Reading:
        found = self._plausible(text)
        decimal = "point" if isinstance(text, Stored) else self._options.decimal
        if decimal:
            if not _marked(found, decimal) and len(found[0].parts) == 1:
                raise InputError(f"{excerpt(text)} is not a number with a decimal {decimal}.")
            found = _marked(found, decimal) or found
        if not _agree(found):
            found = self._habitual(found, text)
        if not _agree(found):
            raise _question(text, found)
        if len(found[0].parts) > 1:
            return found[0]
        if found[0].decimal == "comma" and not decimal and "comma lists" in self._habits:
            doubt = f"{excerpt(text)} could be a triangle with a part missing."
            raise ReadingQuestion(doubt, _MARKS[1:])
        if text[:1] == "[" and "intervals" in self._habits:
            raise InputError(f"{excerpt(text)} has one number, and the other intervals have two.")
        return found[0]

    def _plausible(self, text: str) -> list[Reading]:
        found = readings(text)
        if len(found) == 1 or self._options.spreads:
            return found
        return [r for r in found if r.value.is_ordered] or found[:1]

    def _habitual(self, found: list[Reading], text: str) -> list[Reading]:
        if len({len(reading.parts) == 1 for reading in found}) == 2:  # 100,200,300
            if ("lists" in self._habits) == ("thousands" in self._habits):
                return found
            found = [r for r in found if (len(r.parts) > 1) == ("lists" in self._habits)]
        marks = self._habits & {"point", "comma"}
        if len(marks) == 1:
            return _marked(found, *marks) or found
        # Where commas separate things, a point is a decimal point, but for 1.500 beside 900.
        grouping = self._habits & ({"round"} if self._ours else {"round", "hundreds"})
        listed = "," in text and len(found[0].parts) > 1 and ";" not in text
        separating = self._separator == "," or (listed and self._separator != ";")
        if separating and "." in text and (listed or not (marks or grouping)):
            return _marked(found, "point") or found
        return found

    @cached_property
    def _habits(self) -> set[str]:
        """What the cells that have only one reading show."""
        habits = set()
        cells = (text for text in self._witnesses if not isinstance(text, Stored))
        forms = {(x.translate(_AS_ONES), x[:1] == "0", x[-1:] == "0"): x for x in cells}
        for text in forms.values():
            with suppress(InputError):
                found = self._plausible(text)
                found = _marked(found, self._options.decimal) if self._options.decimal else found
                if found and _agree(found):
                    habits |= self._shown_by(found[0], text)
                elif found and re.search(r"\.\d\d0", text):
                    habits.add("round")
        return habits

    def _shown_by(self, reading: Reading, text: str) -> set[str]:
        single = len(reading.parts) == 1
        habits = set()
        # A spreadsheet writes plain numbers in its own locale, and leaves typed lists alone.
        if reading.decimal and (single or reading.decimal == "comma" or self._separator != ";"):
            habits.add(reading.decimal)
        if not single and not re.search(r"[(\[<{]", plain(text)):
            commas = "," in text and reading.decimal != "comma"
            habits |= {"lists", "comma lists"} if commas else {"lists"}
        if len(text) == 3 and text.isdecimal():
            habits.add("hundreds")
        if len(reading.parts) == 2:
            habits.add("intervals")
        if single and abs(reading.parts[0]) >= 1000 and any(map(text.count, ", \xa0\u202f")):
            habits.add("thousands")
        return habits


def _from_spreads(parts: tuple[Fraction, ...]) -> tuple[Fraction, ...]:
    *core, left, right = parts
    return core[0] - left, *core, core[-1] + right


def _marked(found: list[Reading], decimal: str) -> list[Reading]:
    return [reading for reading in found if reading.decimal in (None, decimal)]


def _agree(found: list[Reading]) -> bool:
    return all(reading == found[0] for reading in found)


def _question(text: str, found: list[Reading]) -> InputError:
    one, other = found[0], next(r for r in found if r != found[0])
    question = f"{excerpt(text)} could be {one.value} or {other.value}."
    if "comma" in (one.decimal, other.decimal) and one.decimal != other.decimal:
        return ReadingQuestion(question, _MARKS)
    if one.form != other.form:
        return InputError(f"{question} Write it in one of those two ways.")
    return InputError(
        f"{question} Write a fuzzy number in brackets, and thousands with no separator."
    )


def parse_components(text: str, *, decimal: str | None = None) -> Components:
    """Read a typed number, triangle or trapezoid, whose parts may be out of order.

    >>> parse_components("[3 −1 2/3]"), parse_components("(1,5; 2; 3)")
    ((3, -1, 2/3), (1.5, 2, 3))
    """
    try:
        return typed(decimal).components(text)
    except ReadingQuestion as doubt:  # whoever types a value has no options to give
        raise InputError(f"{doubt.question} Write it in one of those two ways.") from None


def parse_number(text: str, *, decimal: str | None = None) -> Fraction:
    """Read one typed number. 1.125 has a decimal point; 1,125 is refused as ambiguous.

    >>> parse_number("2,5"), parse_number("−2/3")
    (Fraction(5, 2), Fraction(-2, 3))
    """
    value = parse_components(text, decimal=decimal)
    if len(value) != 1:
        raise InputError(f"Give one plain number, not {value}.")
    return value[0]


def typed(decimal: str | None = None) -> Notation:
    """The notation of a value that stands alone, with no table around it."""
    return Notation(Options(decimal=decimal), separator=",")
