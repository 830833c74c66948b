"""Shortest paths in whole numbers, for the exact compromise and for the analysis."""

from collections.abc import Callable, Iterable, Mapping
from heapq import heappop, heappush
from itertools import pairwise
from math import inf
from typing import NamedTuple


class Arrival(NamedTuple):
    """How far a node is from the nearest start, and the node before it. A start is its own."""

    distance: int
    before: int


def shortest_paths(
    starts: Iterable[int],
    exits: Callable[[int], Iterable[tuple[int, int]]],
    *,
    end: int | None = None,
    within: float = inf,
    toll: Callable[[int, int], float] = lambda node, other: 0,
) -> dict[int, Arrival] | None:
    """Reach every node that is nearer than `within`, or return None if a loop is negative.

    `exits(node)` gives each next node and the length to it. This is Dijkstra's method, but an arc
    of negative length waits for the next round, as in Bellman and Ford's. Where there is no such
    arc, the search may stop at an `end`, and of equal paths it takes the one of least `toll`.
    An infinite toll bars an arc.

    >>> arcs = {0: [(1, 2), (2, 5)], 1: [], 2: [(1, -4)]}
    >>> shortest_paths([0], arcs.__getitem__)[1]
    Arrival(distance=1, before=2)
    """
    offers = dict.fromkeys(starts, 0)
    waiting: list[tuple[int, int, float, int, int]]
    waiting = [(0, 0, 0, start, start) for start in sorted(offers)]
    reached: dict[int, Arrival] = {}
    while waiting and end not in reached:
        rounds, distance, tolls, node, before = heappop(waiting)
        if distance > offers[node] or (node in reached and reached[node].distance == distance):
            continue
        if rounds > len(offers):
            return None
        reached[node] = Arrival(distance, before)
        for other, length in exits(node):
            offer = distance + length
            is_useful = offer <= offers.get(other, offer) and offer < within
            if is_useful and (paid := tolls + toll(node, other)) < inf:
                offers[other] = offer
                heappush(waiting, (rounds + (length < 0), offer, paid, other, node))
    return reached


def arcs_to(end: int, found: Mapping[int, Arrival]) -> tuple[tuple[int, int], ...]:
    """Return the arcs by which a search came to a node."""
    nodes = [end]
    while (before := found[nodes[-1]].before) != nodes[-1]:
        nodes.append(before)
    return tuple(pairwise(reversed(nodes)))
