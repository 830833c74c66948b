"""Tables drawn at random. Every constant and every draw here is part of what a seed means."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, lru_cache
from itertools import combinations, product
from typing import NamedTuple, TypeAlias

from fuzzyor.course.generator.rehearsal import Rank, Ranks
from fuzzyor.course.generator.request import Request
from fuzzyor.course.generator.stream import Stream
from fuzzyor.model.costs import Cell
from fuzzyor.model.problems import Assignment, Problem, Transportation
from fuzzyor.model.ranking import Ranking, yager

Spread: TypeAlias = tuple[int, ...]

LOWEST_RANK, HIGHEST_RANK = 6, 24

# A cost is its rank plus one of these, each of Yager rank 0, so all the working is in whole
# numbers. Most lean to one side, so that neither the mean nor the middle gives the rank.
SPREADS: dict[str, tuple[tuple[int, ...], ...]] = {
    "triangle": ((-2, -1, 4), (-3, -2, 7), (-4, -3, 10), (-4, 1, 2), (-5, 1, 3), (-1, 0, 1)),
    "trapezoid": ((-3, -2, 1, 4), (-5, -3, 0, 8), (-4, 0, 1, 3), (-5, 0, 2, 3), (-2, -1, 1, 2)),
    "crisp": ((0,),),
}


@cache
def spreads_under(ranking: Ranking, numbers: str) -> tuple[Spread, ...]:
    """Spreads that keep the working whole under another ranking, or as near whole as may be."""
    if ranking == yager or numbers == "crisp":
        return SPREADS[numbers]
    every = combinations(range(-5, 8), len(SPREADS[numbers][0]))
    tidy = sorted(every, key=lambda x: (ranking(x).denominator, abs(ranking(x)), x[-1] - x[0]))
    return tuple(tidy[:8])


class Draft(NamedTuple):
    """A table that may or may not have the features asked for."""

    request: Request
    ranks: dict[Cell, int]
    spreads: dict[Cell, tuple[int, ...]]
    supply: tuple[int | Spread, ...] = ()
    demand: tuple[int | Spread, ...] = ()
    forbidden: frozenset[Cell] = frozenset()

    def problem(self) -> Problem:
        request = self.request
        costs = [
            [
                None
                if (i, j) in self.forbidden
                else [self.ranks[i, j] + x for x in self.spreads[i, j]]
                for j in range(request.n)
            ]
            for i in range(request.m)
        ]
        if request.kind == "assignment":
            return Assignment(costs, maximize=request.maximize)
        return Transportation(costs, self.supply, self.demand, maximize=request.maximize)

    def ranked(self, ranking: Ranking, of_margins: Ranking | None = None) -> Ranks:
        rank, amount = _ranker(ranking), _ranker(of_margins or ranking)
        costs: dict[Cell, Rank | None] = {
            c: rank(self.spreads[c], x) for c, x in self.ranks.items()
        }
        costs |= dict.fromkeys(self.forbidden)
        supply, demand = (
            [x if isinstance(x, int) else amount(x, 0) for x in side]
            for side in (self.supply, self.demand)
        )
        kind, maximize = self.request.kind, self.request.maximize
        return Ranks.of(lambda cell: costs.get(cell, 0), (supply, demand), kind, maximize)


@lru_cache(maxsize=16)
def _ranker(ranking: Ranking) -> Callable[[Spread, int], Rank]:
    """A search meets the same few hundred numbers again and again."""

    @lru_cache(maxsize=1024)
    def rank(spread: Spread, middle: int) -> Rank:
        value = ranking(spread) + middle
        return int(value) if value.denominator == 1 else value

    return rank


def drawn(request: Request, stream: Stream) -> Draft:
    """Draw a whole table."""
    cells = list(product(range(request.m), range(request.n)))
    draft = with_new_costs(Draft(request, {}, {}), cells, stream)
    if 2 * (request.adjustments or 0) > max(request.m, request.n):
        draft = draft._replace(ranks=_rival_ranks(request, stream))
    return with_new_margins(draft, stream)


def _rival_ranks(request: Request, stream: Stream) -> dict[Cell, int]:
    """A noisy multiplication table: all rows want the same columns, so adjustments are many."""
    rows, columns = stream.shuffled(range(request.m)), stream.shuffled(range(request.n))
    noise, largest = 3, (request.m - 1) * (request.n - 1)
    span = HIGHEST_RANK - LOWEST_RANK - noise
    return {
        (i, j): LOWEST_RANK + span * a * b // largest + stream.between(0, noise)
        for (i, a), (j, b) in product(enumerate(rows), enumerate(columns))
    }


def with_new_costs(draft: Draft, cells: list[Cell], stream: Stream) -> Draft:
    ranks = {cell: stream.between(LOWEST_RANK, HIGHEST_RANK) for cell in cells}
    return with_new_spreads(draft._replace(ranks=draft.ranks | ranks), cells, stream)


def with_new_spreads(draft: Draft, cells: list[Cell], stream: Stream) -> Draft:
    request = draft.request
    choices = spreads_under(yager if request.disagree else request.ranking, request.numbers)
    spreads = {cell: stream.choice(choices) for cell in cells}
    return draft._replace(spreads=draft.spreads | spreads)


def with_lines_shuffled(draft: Draft, stream: Stream) -> Draft:
    """Put the rows, and the columns, in another order."""
    rows, columns = (stream.shuffled(range(size)) for size in (draft.request.m, draft.request.n))
    source = {(i, j): (rows[i], columns[j]) for i, j in draft.ranks}
    return Draft(
        draft.request,
        {cell: draft.ranks[old] for cell, old in source.items()},
        {cell: draft.spreads[old] for cell, old in source.items()},
        tuple(draft.supply[i] for i in rows),
        tuple(draft.demand[j] for j in columns),
        frozenset(cell for cell, old in source.items() if old in draft.forbidden),
    )


def with_new_margins(draft: Draft, stream: Stream) -> Draft:
    """Draw supply and demand, and forbid cells that one plan for them does without."""
    request = draft.request
    supply, demand = _margins(request, stream)
    forbidden: list[Cell] = []
    if request.forbidden:
        needed = _some_plan(supply, demand, stream)
        spare = (cell for cell in draft.ranks if cell not in needed)
        forbidden = stream.shuffled(spare)[: request.forbidden]
    draft = draft._replace(supply=supply, demand=demand, forbidden=frozenset(forbidden))
    return draft if request.margins == "crisp" else _blurred(draft, supply, demand, stream)


def _blurred(draft: Draft, supply: Spread, demand: Spread, stream: Stream) -> Draft:
    """Give each spread to a row and to a column, so that the totals agree in every component."""
    request, m, n = draft.request, len(supply), len(demand)
    choices = spreads_under(request.ranking, request.margins)
    rows, columns = stream.shuffled(range(m)), stream.shuffled(range(m, m + n))
    margins = [(x,) * len(choices[0]) for x in supply + demand]
    for k in range(max(m, n) + 1):
        spread, pair = stream.choice(choices), (rows[k % m], columns[(k + k // max(m, n)) % n])
        if all(margins[line][0] + spread[0] > 0 for line in pair):
            for line in pair:
                margins[line] = tuple(x + y for x, y in zip(margins[line], spread, strict=True))
    return draft._replace(supply=tuple(margins[:m]), demand=tuple(margins[m:]))


def _margins(request: Request, stream: Stream) -> tuple[tuple[int, ...], tuple[int, ...]]:
    if request.kind == "assignment":
        return (1,) * request.m, (1,) * request.n
    # Fives are easy to add, but so often equal that few tables would escape degeneracy.
    unit, least, most = (1, 8, 30) if request.degenerate is False else (5, 2, 8)
    supply = [stream.between(least, most) for _ in range(request.m)]
    demand = [stream.between(least, most) for _ in range(request.n)]
    surplus = stream.choice((-1, 1)) * stream.between(least, 2 * least) * request.unbalanced
    while gap := sum(supply) - sum(demand) - surplus:
        side = demand if gap > 0 else supply
        side[stream.below(len(side))] += min(abs(gap), least)
    return tuple(unit * x for x in supply), tuple(unit * x for x in demand)


def _some_plan(supply: tuple[int, ...], demand: tuple[int, ...], stream: Stream) -> set[Cell]:
    """Return the cells of a staircase plan through the lines in random order."""
    rows, columns = stream.shuffled(range(len(supply))), stream.shuffled(range(len(demand)))
    to_send, to_get = list(supply), list(demand)
    cells = set()
    for i, j in product(rows, columns):
        if amount := min(to_send[i], to_get[j]):
            cells.add((i, j))
            to_send[i] -= amount
            to_get[j] -= amount
    return cells
