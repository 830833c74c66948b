"""A student's entries as plain numbers, in which one very large number stands for M."""

from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from typing import Any, TypeAlias

from fuzzyor.checking.typed import equal
from fuzzyor.course.homework.forms import Values, number
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.ranked import Ranked, size_text
from fuzzyor.model.ranking import Ranking

Figures: TypeAlias = Mapping[Cell, Fraction]

ENDLESS = Fraction(10) ** 200
"""Stands for M, and for a limit that there is not: it is past any number that can be typed."""

_ANY_M = ENDLESS / 1000


def figure(value: Ranked) -> Fraction:
    return value.m * ENDLESS + value.rank if value.m else value.rank


def capped(value: Fraction) -> Fraction:
    """Take M − 3, or any other multiple of M, for M."""
    return value if abs(value) < _ANY_M else ENDLESS if value > 0 else -ENDLESS


def figure_text(value: Fraction, style: str = "") -> str:
    m = round(value / ENDLESS)
    return "none" if m and style == "limits" else size_text((Fraction(m), value - m * ENDLESS))


def figures_of(block: Values, ranking: Ranking | None = None) -> dict[Cell, Fraction]:
    """Take the plain numbers. With a ranking, a fuzzy number stands for its rank."""
    figures = {cell: figure(x) for cell, x in block.items() if len(x.value) == 1}
    for cell in block.keys() - figures.keys():
        with suppress(InputError):  # not every ranking can rank a difference
            figures |= {cell: ranking.of_amount(block[cell].value)} if ranking else {}
    return figures


def as_ranked(figures: Mapping[Any, Fraction]) -> dict[Any, Ranked]:
    return {place: number(x) for place, x in figures.items()}


def agrees(given: Fraction | None, true: Fraction) -> bool:
    return given is not None and equal(given, true, leniently=True)
