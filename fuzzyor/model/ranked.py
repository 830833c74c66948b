"""A value with its rank beside it: what the step methods compute with."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import lcm
from operator import add, attrgetter, mul
from typing import TypeAlias

from fuzzyor.model.exact import show
from fuzzyor.model.numbers import ZERO, Components, Difference, FuzzyNumber, widened
from fuzzyor.model.ranking import Ranking

Size: TypeAlias = tuple[Fraction, Fraction]
Units: TypeAlias = int | Fraction

_UNIT = 2520 * 10**5  # most fractions that people write are whole numbers of 1/_UNIT
_MOST_OWED = 24  # sums and differences put off; more would keep too many old values alive
_NO_M = Fraction()
_new = object.__new__


class Ranked:
    """A fuzzy value, its rank, and how many times it holds M, the cost of a forbidden cell.

    A ranking is applied once, to the input. From then on sums and differences act on the
    components and on the rank alike, and comparisons look only at M and then at the rank.

    Two things make it quick, and leave it exact. Numbers are counted in a small unit, so they
    are mostly whole. And as no decision needs the components of a sum or of a difference, those
    are worked out only when they are first read.

    >>> cost = Ranked(fo.FuzzyNumber(1, 2, 5), Fraction(5, 2))
    >>> cost < M, (M - cost).rank_text, (cost - cost).is_zero
    (True, 'M − 2.5', True)
    """

    __slots__ = (
        *("_m", "_rank", "_parts", "_form"),
        *("_owed", "_sign", "_first", "_second", "_third"),  # what has been put off
        *("_value", "_text"),  # what has been read
    )

    _sign: int
    _first: Ranked
    _second: Ranked
    _third: Ranked

    def __init__(self, value: Components, rank: Fraction, m: Fraction = _NO_M) -> None:
        self._m, self._rank = _in_units((m, rank))
        self._value, self._form, self._owed = value, value.form, 0
        self._parts = _in_units(value.parts)

    @property
    def m(self) -> Fraction:
        return Fraction(self._m, _UNIT) if self._m else _NO_M

    @property
    def rank(self) -> Fraction:
        return Fraction(self._rank, _UNIT)

    @property
    def value(self) -> Components:
        if not hasattr(self, "_value"):
            parts = [Fraction(part, _UNIT) for part in self.settled()._parts]
            self._value = Difference(*parts, _form=self._form)
        return self._value

    @property
    def size(self) -> Size:
        """What it is compared by. Any amount of M outweighs any rank."""
        return self.m, self.rank

    @property
    def is_zero(self) -> bool:
        """A fuzzy zero has rank zero, whatever its components."""
        return not (self._rank or self._m)

    @property
    def rank_text(self) -> str:
        if not hasattr(self, "_text"):
            self._text = size_text(self.size)
        return self._text

    def __add__(self, other: Ranked) -> Ranked:
        if self is NOTHING or other is NOTHING:
            return other if self is NOTHING else self
        return self.plus(1, other, NOTHING)

    def __sub__(self, other: Ranked) -> Ranked:
        return self.plus(-1, other, NOTHING)

    def __lt__(self, other: Ranked) -> bool:
        return self._rank < other._rank if self._m == other._m else self._m < other._m

    def __gt__(self, other: Ranked) -> bool:
        return self._rank > other._rank if self._m == other._m else self._m > other._m

    def ties(self, other: Ranked) -> bool:
        """Whether neither is the smaller, though their components may differ."""
        return self._rank == other._rank and self._m == other._m

    def cancels(self, other: Ranked) -> bool:
        """Whether the two add up to nothing, in every component."""
        if self._rank != -other._rank or self._m != -other._m:
            return False
        mine, theirs = self.settled()._parts, other.settled()._parts
        width = max(len(mine), len(theirs))
        return not any(map(add, widened(mine, width), widened(theirs, width)))

    def plus(self, sign: int, second: Ranked, third: Ranked) -> Ranked:
        """Add two values at once; or, with the sign −1, subtract them."""
        new = _new(Ranked)
        new._m = self._m + sign * (second._m + third._m)
        new._rank = self._rank + sign * (second._rank + third._rank)
        new._first, new._sign = self, sign
        new._second, new._third = second, third
        new._owed = owed = self._owed + second._owed + third._owed + 1
        return new if owed <= _MOST_OWED else new.settled()

    def settled(self) -> Ranked:
        """Work out the components now, if that was put off."""
        if self._owed:
            a, b, c = self._first.settled(), self._second.settled(), self._third.settled()
            self._form = a._form.common(b._form).common(c._form)
            size, sign = self._form.size, self._sign
            terms = widened(a._parts, size), widened(b._parts, size), widened(c._parts, size)
            self._parts = [x + sign * (y + z) for x, y, z in zip(*terms, strict=True)]
            self._owed = 0
            del self._first, self._second, self._third
        return self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Ranked) and self.ties(other) and self.value == other.value

    def __hash__(self) -> int:
        return hash((self.value, self.size))

    def __repr__(self) -> str:
        return f"Ranked(value={self.value!r}, rank={self.rank!r}, m={self.m!r})"

    def __str__(self) -> str:
        """For a sentence: '(1, 2, 4), of rank 2.25', or only '3' when it is a plain number."""
        if self.m or (len(self.value) == 1 and self.value[0] == self.rank):
            return self.rank_text
        return f"{self.value}, of rank {self.rank_text}"


by_size = attrgetter("_m", "_rank")
"""A key that sorts as `<` does, and is much quicker."""


def _in_units(numbers: Iterable[Fraction]) -> Sequence[Units]:
    return [
        Fraction(top * _UNIT, bottom) if _UNIT % bottom else top * (_UNIT // bottom)
        for top, bottom in map(Fraction.as_integer_ratio, numbers)
    ]


def size_text(size: Size) -> str:
    """Write a rank that may hold M, as in '2M − 3'."""
    m, rank = size
    if not m:
        return show(rank)
    times = "" if m == 1 else "-" if m == -1 else show(m)
    head = f"({times})M" if "/" in times else f"{times}M"
    return f"{head} {'+' if rank > 0 else '−'} {show(abs(rank))}" if rank else head


NOTHING = Ranked(ZERO, Fraction())
M = Ranked(ZERO, Fraction(), Fraction(1))


def ranker(ranking: Ranking) -> Callable[[FuzzyNumber | None], Ranked]:
    """Return a function that ranks a cost, as ``Ranked(cost, ranking(cost))`` does, or gives M."""
    whole_weights: dict[int, tuple[list[int], int]] = {}  # for each size of number
    is_linear = ranking.weights and type(ranking) is Ranking

    def ranked(cost: FuzzyNumber | None) -> Ranked:
        if cost is None:
            return M
        if not (is_linear and (form := cost.form).is_usual):
            return Ranked(cost, ranking(cost))
        if form.size not in whole_weights:
            shares = ranking.part_weights(cost) or ()
            total = lcm(*(share.denominator for share in shares))
            whole_weights[form.size] = [int(share * total) for share in shares], total
        # A weighted mean of the parts, which as a rule needs no fraction.
        (weights, total), new = whole_weights[form.size], _new(Ranked)
        new._value, new._form, new._owed, new._parts = cost, form, 0, _in_units(cost.parts)
        top = sum(map(mul, weights, new._parts))
        new._m, new._rank = 0, Fraction(top, total) if top % total else top // total
        return new

    return ranked
