"""Supply and demand as exact whole numbers, and the amounts that they fix on a forest of cells."""

from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from fractions import Fraction
from math import lcm
from operator import add, sub
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from fuzzyor.large.ranks import Floats
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import Components, Difference, FuzzyNumber
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking

Counts: TypeAlias = tuple[int, ...]
"""A rank and then any components, as whole multiples of one small unit."""

Tree: TypeAlias = dict[int, int]
"""Each line of a tree and the line above it, from the root outward. The root is above itself."""


class WholeMargins:
    """Supply and demand, balanced as MODI balances them. Lines are numbered rows first."""

    def __init__(self, problem: Problem, ranking: Ranking) -> None:
        self.shape = problem.shape
        m = len(problem.rows)
        given = problem.margins
        width = max(map(len, given))
        exact = [(ranking.of_margin(x), *x.widened(width)) if width > 1 else x.parts for x in given]
        self.parts_in_one = lcm(*{part.denominator for parts in exact for part in parts})
        counts = [
            tuple([part.numerator * (self.parts_in_one // part.denominator) for part in parts])
            for parts in exact
        ]
        supply, demand = counts[:m], counts[m:]
        supplied, demanded = (tuple(map(sum, zip(*x, strict=True))) for x in (supply, demand))
        self.shipped: int = min(supplied[0], demanded[0])
        if supplied[0] > demanded[0]:
            demand.append(_minus(supplied, demanded))
        elif supplied[0] < demanded[0]:
            supply.append(_minus(demanded, supplied))
        else:
            demand[-1] = _minus(demand[-1], _minus(demanded, supplied))
        self.height, self._counts, self.are_plain = len(supply), supply + demand, width == 1

    def ranks(self) -> list[int]:
        """Return each line's rank, in the small unit."""
        return [counts[0] for counts in self._counts]

    def shares(self) -> tuple[Floats, Floats]:
        """Return supply and demand in a unit that makes each total about 1."""
        # A huge margin, written for "no limit", would swamp the rest. It is slack at twice
        # the total shipped just as it is at its own size.
        (m, n), most = self.shape, 2 * self.shipped + 1
        ranks = [min(rank, most) for rank in self.ranks()]
        supply, demand = ranks[:m], ranks[self.height : self.height + n]
        if surplus := sum(supply) - sum(demand):
            (demand if surplus > 0 else supply).append(abs(surplus))
        unit = 1 << sum(supply).bit_length()  # a power of two rounds nothing
        return np.array([x / unit for x in supply]), np.array([x / unit for x in demand])

    @property
    def balanced_shape(self) -> tuple[int, int]:
        """The number of rows and of columns, with the dummy."""
        return self.height, len(self._counts) - self.height

    def cell(self, line: int, other: int) -> Cell:
        """Return the cell where a row and a column cross, whichever comes first."""
        return (line, other - self.height) if line < other else (other, line - self.height)

    def links(self, cells: Iterable[Cell]) -> list[list[int]]:
        """List for each line the lines that the cells join it to."""
        links: list[list[int]] = [[] for _ in self._counts]
        for i, j in cells:
            links[i].append(self.height + j)
            links[self.height + j].append(i)
        return links

    def trees(self, cells: Iterable[Cell]) -> Iterator[Tree]:
        links, seen = self.links(cells), set[int]()
        for root in range(len(links)):
            if root not in seen:
                yield (tree := tree_at(root, links))
                seen.update(tree)

    def amounts_on(
        self, forest: Iterable[Cell], left: list[int], take: Callable[[int, int], int]
    ) -> dict[Cell, int]:
        """Fill cells from the leaves inward: each will `take` of what its two lines have `left`."""
        counts = {}
        for tree in self.trees(forest):
            for line, above in list(tree.items())[:0:-1]:
                if count := take(left[line], left[above]):
                    counts[self.cell(line, above)] = count
                    left[line] -= count
                    left[above] -= count
        return counts

    def plain_amounts(self, counts: Mapping[Cell, int]) -> dict[Cell, Components]:
        """Turn counts of the small unit into numbers."""
        numbers = {x: FuzzyNumber(Fraction(x, self.parts_in_one)) for x in set(counts.values())}
        return {cell: numbers[x] for cell, x in counts.items()}

    def fuzzy_amounts(self, used: Collection[Cell], ranks: Floats) -> dict[Cell, Components]:
        """Meet every component on a forest that meets every rank, adding ε cells as needed."""
        forest = [*used, *self._epsilon_cells(used, ranks)]
        _, *components = map(list, zip(*self._counts, strict=True))
        parts = [self.amounts_on(forest, left, lambda own, _: own) for left in components]
        return {
            cell: Difference(*(Fraction(part.get(cell, 0), self.parts_in_one) for part in parts))
            for cell in sorted(set().union(*parts))
        }

    def _epsilon_cells(self, used: Collection[Cell], ranks: Floats) -> Iterator[Cell]:
        """Join each tree whose components do not balance to another, by its cheapest cell."""
        owner, surplus = np.zeros(len(self._counts), dtype=np.intp), {}
        for k, tree in enumerate(self.trees(used)):
            owner[list(tree)] = k
            signed = (
                [x if line < self.height else -x for x in self._counts[line]] for line in tree
            )
            surplus[k] = [sum(parts) for parts in zip(*signed, strict=True)]
        waiting = deque(surplus)
        while waiting:
            if any(surplus[k := waiting.popleft()]):
                i, j = _cheapest_link(owner == k, ranks)
                other = int(owner[i] if owner[i] != k else owner[self.height + j])
                owner[owner == k] = other
                surplus[other], surplus[k] = list(map(add, surplus[other], surplus[k])), []
                waiting.append(other)
                yield i, j


def tree_at(root: int, links: list[list[int]]) -> Tree:
    """Reach every line that is linked to `root`."""
    tree, lines = {root: root}, [root]
    for line in lines:
        for other in links[line]:
            if other not in tree:
                tree[other] = line
                lines.append(other)
    return tree


def _cheapest_link(inside: NDArray[np.bool_], ranks: Floats) -> Cell:
    """Find the cheapest cell that has one of its lines inside a set and the other outside."""
    rows, columns = inside[: len(ranks)], inside[len(ranks) :]
    found = []
    for i, j in (map(np.flatnonzero, way) for way in [(rows, ~columns), (~rows, columns)]):
        if (part := ranks[np.ix_(i, j)]).size:
            down, across = np.unravel_index(part.argmin(), part.shape)
            found.append((part[down, across], (int(i[down]), int(j[across]))))
    return min(found)[1]


def _minus(first: Counts, second: Counts) -> Counts:
    return tuple(map(sub, first, second))
