"""The cheapest plan within limits, by successive shortest paths in whole numbers.

A *hub* feeds every row and takes from every column, so a line's total is the flow on its link to
the hub. Each total starts at a limit, with nothing shipped. That leaves some nodes with too much
and some with too little, and the cheapest paths even them out.
"""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import lcm

from fuzzyor.methods.compromise.network import Amounts, Limits
from fuzzyor.methods.compromise.shortest_paths import arcs_to, shortest_paths
from fuzzyor.model.costs import Cell


def cheapest_flow(costs: Mapping[Cell, Fraction], m: int, limits: Limits) -> Amounts:
    """Return a cheapest plan, the same on every machine. Some plan must fit the limits."""
    parts = lcm(*{cost.denominator for cost in costs.values()})
    scale = lcm(*{end.denominator for ends in limits for end in ends})
    flow = _Flow(
        {(i, m + j): c.numerator * (parts // c.denominator) for (i, j), c in costs.items()},
        m,
        [(int(low * scale), int(high * scale)) for low, high in limits],
    )
    while (neediest := min(flow.excess)) < 0:
        flow.supply(flow.excess.index(neediest))
    return {
        (i, j): Fraction(flow.room[m + j][i], scale) for i, j in costs if flow.room[m + j][i] > 0
    }


class _Flow:
    """The `room` and the `length` of each arc, and `prices` that leave no open arc negative."""

    def __init__(self, costs: Mapping[Cell, int], m: int, limits: list[tuple[int, int]]) -> None:
        hub, plenty = len(limits), 1 + sum(high for _, high in limits)
        self.room: list[dict[int, int]] = [{} for _ in range(hub + 1)]
        self.length: list[dict[int, int]] = [{} for _ in range(hub + 1)]
        self.prices, self.excess = [0] * (hub + 1), [0] * (hub + 1)
        for (i, column), cost in costs.items():
            self._link(i, column, cost, forward=plenty, back=0)
            self.prices[i] = max(self.prices[i], -cost)
        for line, (low, high) in enumerate(limits):
            total = high if self.prices[line] else low  # a row that can make money starts full
            tail, head = (hub, line) if line < m else (line, hub)
            self._link(tail, head, 0, forward=high - total, back=total - low)
            self.excess[tail] -= total
            self.excess[head] += total

    def _link(self, tail: int, head: int, length: int, forward: int, back: int) -> None:
        self.room[tail][head], self.room[head][tail] = forward, back
        self.length[tail][head], self.length[head][tail] = length, -length

    def _exits(self, node: int) -> Iterator[tuple[int, int]]:
        here, length, prices = self.prices[node], self.length[node], self.prices
        for other, room in self.room[node].items():
            if room:
                yield other, length[other] + here - prices[other]

    def supply(self, end: int) -> None:
        """Send a node what it lacks, or as much as the cheapest path to it can carry."""
        starts = [node for node, excess in enumerate(self.excess) if excess > 0]
        # Of equal paths, the one with the fewest new cells closes no needless loop.
        found = shortest_paths(starts, self._exits, end=end, toll=lambda a, b: not self.room[b][a])
        assert found is not None
        assert end in found, "No plan fits the limits."
        for node, arrival in found.items():
            self.prices[node] += arrival.distance - found[end].distance
        arcs = arcs_to(end, found)
        start = arcs[0][0]
        amount = min(self.excess[start], -self.excess[end], *(self.room[a][b] for a, b in arcs))
        self.excess[start] -= amount
        self.excess[end] += amount
        for tail, head in arcs:
            self.room[tail][head] -= amount
            self.room[head][tail] += amount
