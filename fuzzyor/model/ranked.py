"""A value with its rank beside it: what the step methods compute with."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from fuzzyor.model.exact import show
from fuzzyor.model.numbers import ZERO, Components

Size: TypeAlias = tuple[Fraction, Fraction]


@dataclass(frozen=True, slots=True)
class Ranked:
    """A fuzzy value, its rank, and how many times it holds M, the cost of a forbidden cell.

    A ranking is applied once, to the input. From then on sums and differences act on the
    components and on the rank alike, and comparisons look only at M and then at the rank.

    >>> from fuzzyor.model.numbers import FuzzyNumber
    >>> cost = Ranked(FuzzyNumber(1, 2, 5), Fraction(5, 2))
    >>> cost < M, (M - cost).rank_text, (cost - cost).is_zero
    (True, 'M − 2.5', True)
    """

    value: Components
    rank: Fraction
    m: Fraction = Fraction()

    @property
    def size(self) -> Size:
        """What it is compared by. Any amount of M outweighs any rank."""
        return self.m, self.rank

    @property
    def is_zero(self) -> bool:
        """A fuzzy zero has rank zero, whatever its components."""
        return not (self.m or self.rank)

    @property
    def rank_text(self) -> str:
        return size_text(self.size)

    def __add__(self, other: Ranked) -> Ranked:
        return Ranked(self.value + other.value, self.rank + other.rank, self.m + other.m)

    def __sub__(self, other: Ranked) -> Ranked:
        return Ranked(self.value.minus(other.value), self.rank - other.rank, self.m - other.m)

    def __lt__(self, other: Ranked) -> bool:
        return self.size < other.size

    def __str__(self) -> str:
        """For a sentence: '(1, 2, 4), of rank 2.25', or only '3' when it is a plain number."""
        if self.m or (len(self.value) == 1 and self.value[0] == self.rank):
            return self.rank_text
        return f"{self.value}, of rank {self.rank_text}"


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
