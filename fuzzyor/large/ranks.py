"""Ranking a whole table at once."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fuzzyor.model.array_costs import blocks
from fuzzyor.model.numbers import COMPONENT_AT
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking, centroid

Floats: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]


class RankedTable(NamedTuple):
    """The ranks to minimise, which are negated for profits and infinite where forbidden.

    `largest` is the greatest size of an allowed rank. `cancelling` is the size of the most negative
    component of a fuzzy cost, or else zero.
    """

    costs: Floats
    ranks: Floats
    largest: float
    cancelling: float


def ranked(problem: Problem, ranking: Ranking) -> RankedTable:
    """Rank every cost, a band of rows at a time."""
    costs = problem.costs.to_array()
    m, n, width = costs.shape
    ranks, largest, lowest = np.empty((m, n)), 0.0, 0.0
    if not (ranking.weights or ranking is centroid):  # a user's function takes one at a time
        sign = problem.sign
        for i, row in enumerate(problem.costs):
            ranks[i] = [np.inf if cost is None else sign * float(ranking(cost)) for cost in row]
        return RankedTable(costs, ranks, _largest(ranks), 0.0)
    corner_of = COMPONENT_AT[width]
    weights = np.bincount(corner_of, [float(w) for w in ranking.weights or [0] * 4])
    with np.errstate(invalid="ignore", divide="ignore"):
        for top, block in blocks(costs):
            flat, part = block.reshape(-1, width), ranks[top : top + len(block)].reshape(-1)
            if ranking.weights:
                np.matmul(flat, weights, out=part)
            else:
                part[:] = _centroids(*flat[:, corner_of].T)
            if problem.maximize:
                np.negative(part, out=part)
            if not np.isfinite(part.sum()):
                part[~np.isfinite(part)] = np.inf
            largest = max(largest, _largest(part))
            if width > 1 and flat.min() < lowest:
                lowest = flat.min(initial=lowest, where=flat > -np.inf)
    return RankedTable(costs, ranks, largest, -float(lowest))


def with_dummy(
    table: RankedTable, problem: Problem, ranking: Ranking, shape: tuple[int, int]
) -> RankedTable:
    """Grow the ranks to a balanced shape. The dummy line has its own costs, or else zeros."""
    m, n = problem.shape
    if shape == (m, n):
        return table
    ranks = np.pad(table.ranks, ((0, shape[0] - m), (0, shape[1] - n)))
    for (i, j), cost in problem.dummy_costs.items():
        if i < shape[0] and j < shape[1]:
            ranks[i, j] = np.inf if cost is None else problem.sign * float(ranking(cost))
    largest = max(table.largest, _largest(ranks[m:] if shape[0] > m else ranks[:, n:]))
    return table._replace(ranks=ranks, largest=largest)


def _largest(ranks: Floats) -> float:
    highest = ranks.max()
    if highest == np.inf:
        highest = ranks.max(initial=0, where=ranks < np.inf)
    return float(max(highest, -ranks.min()))


def _centroids(a: Floats, b: Floats, c: Floats, d: Floats) -> Floats:
    # Measured from a, so that large values do not cancel.
    b, c, d = b - a, c - a, d - a
    return a + np.where(d > 0, (c * c + c * d + d * d - b * b) / (3 * (c + d - b)), 0)
