"""A problem as the compromise sees it: ranked costs, and the totals that a level of φ allows."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Self, TypeAlias

from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import FuzzyNumber
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking

Amounts: TypeAlias = Mapping[Cell, Fraction]

Limits: TypeAlias = tuple[tuple[Fraction, Fraction], ...]
"""The least and the greatest total of each line: the m rows, and then the columns."""


@dataclass(frozen=True)
class Network:
    """The rank of each allowed cell, negated when maximising, and the m rows' margins first."""

    m: int
    costs: Mapping[Cell, Fraction]
    margins: tuple[FuzzyNumber, ...]

    @classmethod
    def of(cls, problem: Problem, ranking: Ranking) -> Self:
        rank = cache(ranking.__call__)
        costs = {cell: problem.sign * rank(cost) for cell, cost in problem.costs.allowed().items()}
        return cls(problem.shape[0], costs, problem.margins)

    def limits(self, level: Fraction, whole: bool = False) -> Limits:
        """A plan has φ ≥ level just when each total lies in its margin's cut at that level."""
        cuts = tuple(margin.cut(level) for margin in self.margins)
        if not whole:
            return cuts
        return tuple((Fraction(math.ceil(low)), Fraction(math.floor(high))) for low, high in cuts)

    def level_above(self, level: Fraction) -> Fraction:
        """Return the next membership above `level` that a whole total can have, or else 1."""
        steps = ((math.floor(foot + level * run) + 1 - foot) / run for foot, run in self._sides())
        return min([Fraction(1), *steps])

    def level_below(self, level: Fraction) -> Fraction:
        """Return the next membership below `level` that a whole total can have, or else 0."""
        steps = ((math.ceil(foot + level * run) - 1 - foot) / run for foot, run in self._sides())
        return max([Fraction(0), *steps])

    def _sides(self) -> Iterator[tuple[Fraction, Fraction]]:
        """Yield where each sloping side starts and how far it runs, a falling one mirrored."""
        for a, b, c, d in (margin.corners for margin in self.margins):
            yield from ((foot, run) for foot, run in ((a, b - a), (-d, d - c)) if run)
