"""An instructor's own table with other numbers. Every draw is part of what a seed means."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import gcd, lcm
from typing import Any

from fuzzyor.course.generator.effort import effort
from fuzzyor.course.generator.rehearsal import Rank, Ranks
from fuzzyor.course.generator.stream import Stream
from fuzzyor.course.generator.structure import fixed_in
from fuzzyor.methods.table import column, lines_through, row
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import FuzzyNumber
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking

_SHUFFLES = 8


def rebuilt(
    problem: Problem,
    cost: Callable[[Cell], Any] | None = None,
    margins: Sequence[Any] | None = None,
    names: tuple[Sequence[str], Sequence[str]] | None = None,
) -> Problem:
    """Copy a problem with other costs, other margins (the rows' first) or other names."""
    (m, n), changes = problem.shape, dict[str, Any]()
    if cost:
        changes["costs"] = [[cost((i, j)) for j in range(n)] for i in range(m)]
    if margins and problem.kind == "transportation":
        changes |= {"supply": margins[:m], "demand": margins[m:]}
    if names:
        changes |= {"rows": names[0], "columns": names[1]}
    return problem.replaced(**changes)


@dataclass(frozen=True)
class Variation:
    """Each cost comes from its `source` in the model. Moves are in the units of the ranks."""

    own: OwnTable
    source: Mapping[Cell, Cell]
    cost_moves: Mapping[Cell, int]
    margin_moves: Sequence[int]

    @cached_property
    def problem(self) -> Problem:
        model, scale = self.own.model, self.own.ranks.scale

        def moved(number: FuzzyNumber | None, move: int) -> Any:
            return number + Fraction(move, scale) if number and move else number

        return rebuilt(
            model,
            lambda c: moved(model.costs[self.source.get(c, c)], self.cost_moves.get(c, 0)),
            list(map(moved, model.margins, self.margin_moves)),
        )

    def effort(self, start: str | None) -> Hashable:
        """Sum up the work of the Hungarian method, or else of a start and MODI."""
        ranks, sign = self.own.ranks, self.own.model.sign
        costs, supply, demand = list(map(list, ranks.costs)), [*ranks.supply], [*ranks.demand]
        for (i, j), (k, h) in self.source.items():
            costs[i][j] = ranks.costs[k][h] + sign * self.cost_moves.get((i, j), 0)
        m = ranks.shape[0]
        for k, move in enumerate(self.margin_moves):
            (supply if k < m else demand)[k if k < m else k - m] += move
        return effort(Ranks(costs, supply, demand, ranks.scale, ranks.big, ranks.shape), start)


class OwnTable:
    """A table to vary. `effort` sums up what each variation must have in common with it."""

    def __init__(
        self,
        model: Problem,
        ranking: Ranking,
        effort: Callable[[Variation], Hashable],
        version: int,
        fixed: object,
    ) -> None:
        self.model, self.effort, self.fixed = model, effort, fixed_in(model, fixed, version)
        allowed, margins, (m, n) = model.costs.allowed(), model.margins, model.shape
        self.in_fixed_lines = {
            cell for cell in model.costs.cells() if self.fixed.lines & set(lines_through(cell))
        }
        kept = self.fixed.cells | self.in_fixed_lines
        self.cells = [cell for cell in allowed if cell not in kept]
        if not self.cells:
            raise InputError("Every cost of this table is fixed, so it cannot vary.")
        still = self.fixed.margins | self.fixed.lines
        self.rows = [i for i in range(m) if row(i) not in still]
        self.columns = [m + j for j in range(n) if column(j) not in still]

        def rank(cell: Cell) -> Rank | None:
            return None if (cost := model.unit_cost(cell)) is None else ranking(cost)

        parts = (x.denominator for number in (*allowed.values(), *margins) for x in number)
        amounts = list(map(ranking.of_margin, margins))
        self.ranks = Ranks.of(
            rank, (amounts[:m], amounts[m:]), model.kind, model.maximize, lcm(*parts)
        )
        self.lowest = {cell: self._whole(allowed[cell][0]) for cell in self.cells}
        self.least_margins = [self._whole(x[0]) for x in margins]
        self.cost_steps = list(map(self._whole, shifts(map(allowed.__getitem__, self.cells))))
        self.margin_steps = list(map(self._whole, shifts(margins)))
        self.unvaried = Variation(self, {cell: cell for cell in self.cells}, {}, [0] * (m + n))

    def _whole(self, number: Fraction) -> int:
        return int(number * self.ranks.scale)

    @cached_property
    def _wanted(self) -> Hashable:
        return self.effort(self.unvaried)

    def varied(self, stream: Stream) -> Problem:
        """Make many small changes, and keep each that leaves the effort as it was."""
        m, n = self.model.shape
        # Moving whole lines moves the best plan, so that it cannot be copied from a neighbour.
        reordered = (self._reordered(stream) for _ in range(_SHUFFLES))
        best = next((x for x in reordered if self.effort(x) == self._wanted), self.unvaried)
        has_margins = self.model.kind == "transportation" and self.rows and self.columns
        for trial in range(max(12, min(40, 800 // (m * n)))):
            if has_margins and trial % 4 == 1:
                other = self._with_margins_moved(best, stream)
            else:
                # The first trial moves every cost alike, which seldom changes the work.
                few = 1 + len(self.cells) // 8
                cells = stream.shuffled(self.cells)[:few] if trial else self.cells
                other = self._with_costs_moved(best, cells, stream.choice(self.cost_steps))
            if other is not best and self.effort(other) == self._wanted:
                best = other
        return best.problem

    def _with_margins_moved(self, now: Variation, stream: Stream) -> Variation:
        pair = stream.choice(self.rows), stream.choice(self.columns)
        step = stream.choice(self.margin_steps)
        moves = [x + step * (k in pair) for k, x in enumerate(now.margin_moves)]
        halved = any(2 * moves[k] <= -self.least_margins[k] for k in pair)
        return now if halved else replace(now, margin_moves=moves)

    def _with_costs_moved(self, now: Variation, cells: Iterable[Cell], step: int) -> Variation:
        moved = {c: step for c in cells if not 0 <= self.lowest[now.source[c]] <= -step}
        return Variation(self, now.source, {**now.cost_moves, **moved}, now.margin_moves)

    def _reordered(self, stream: Stream) -> Variation:
        """Shuffle the lines of costs. One with a forbidden or a fixed cell stays put."""
        pins = set(self.model.costs.cells()) - set(self.cells) - self.in_fixed_lines
        pinned = self.fixed.lines.union(*map(lines_through, pins))
        orders = []
        for line, size in zip((row, column), self.model.shape, strict=True):
            free = [k for k in range(size) if line(k) not in pinned]
            orders.append(dict(zip(free, stream.shuffled(free), strict=True)))
        rows, columns = orders
        if max(len(rows), len(columns)) < 2:  # no line can move, so the cells do
            sources = stream.shuffled(self.cells)
        else:
            sources = [(rows.get(i, i), columns.get(j, j)) for i, j in self.cells]
        return replace(self.unvaried, source=dict(zip(self.cells, sources, strict=True)))


def shifts(numbers: Iterable[FuzzyNumber]) -> list[Fraction]:
    """Return changes as round as the numbers are, of up to about a fifth of their size."""
    parts = [abs(part) for number in numbers for part in number if part] or [Fraction(1)]
    unit = Fraction(gcd(*(x.numerator for x in parts)), lcm(*(x.denominator for x in parts)))
    most = max(2, int(sorted(parts)[len(parts) // 2] / 5 / unit))
    return [unit * k * max(1, most // 10) for k in range(-min(most, 10), min(most, 10) + 1) if k]
