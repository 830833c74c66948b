"""The ways in which an optimal plan can change, and what each costs, in exact arithmetic.

A *move* from a row to a column adds to their cell, and pays its cost. A move from a column to a
row takes from a cell in use, and gets its cost back. Any other plan differs by loops of moves.
This speaks of plans and never of a basis, so degeneracy makes no difference to it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import groupby
from math import inf, lcm
from typing import NamedTuple

from fuzzyor.analysis.baseline import fixing, open_cells
from fuzzyor.analysis.forest import Forest, Move
from fuzzyor.methods.compromise.shortest_paths import arcs_to, shortest_paths
from fuzzyor.methods.paths import shifted
from fuzzyor.methods.progress import telling
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import Components, FuzzyNumber
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking
from fuzzyor.model.solutions import Duals, Solution, solved_by_rank


class Route(NamedTuple):
    """A cheapest chain of moves, and how far, in evaluations, each nearer line was."""

    moves: tuple[Move, ...]
    cost: int
    distances: Mapping[int, int]


@dataclass
class Residual:
    """A plan that holds no loop, and prices under which no move's evaluation is negative.

    Costs are whole multiples of `unit`, which is negative for profits. The last row and the last
    column are dummies. They take what an unbalanced problem leaves over.
    """

    unit: Fraction
    costs: list[dict[int, int]]
    amounts: dict[Move, Fraction]
    prices: list[int]

    @classmethod
    def optimal(
        cls,
        start: Plan,
        ranking: Ranking,
        hint: Duals | None = None,
        tick: Callable[[int], object] = lambda row: None,
    ) -> Residual:
        """Improve a basic plan, if need be, until exact prices prove it best.

        `tick` is given the number of each row before it is ranked.
        """
        problem = start.problem
        unit, costs = _whole_costs(problem, ranking, tick)
        prices = [0] * (sum(problem.shape) + 2)
        if hint is not None:
            rows, columns = ([round(x / unit) for x in side.values()] for side in hint)
            prices = [*(-u for u in rows), 0, 0, *reversed(columns)]
        network = cls(unit, costs, with_leftovers(start), prices)
        for line, above in Forest(network.amounts).above.items():
            if line != above:
                prices[line] = prices[above] + network.cost((above, line))
        for i, row in enumerate(costs):
            for column in row:
                network._mend((i, column))
        return network

    def _mend(self, move: Move) -> None:
        """Raise a negative evaluation to zero, by new prices or else by a better plan."""
        while (evaluation := self.evaluation(move)) < 0:
            distances, route = self._search(move[1], move[0], (), within=-evaluation)
            self._reprice(distances, max(distances.values()) if route else -evaluation)
            if route:
                self.shift([move, *route.moves])

    def cost(self, move: Move) -> int:
        start, end = move
        return self.costs[start][end] if start >= 0 else -self.costs[end][start]

    def evaluation(self, move: Move) -> int:
        return self.cost(move) + self.prices[move[0]] - self.prices[move[1]]

    def cheapest_route(self, start: int, end: int, barred: Container[Move] = ()) -> Route | None:
        """Find the cheapest moves from one line to another, and of those the fewest new cells."""
        return self._search(start, end, barred, within=inf)[1]

    def _search(
        self, start: int, end: int, barred: Container[Move], within: float
    ) -> tuple[dict[int, int], Route | None]:
        """Find how far the lines are from `start`, by the evaluations that are not negative."""
        back: dict[int, dict[int, int]] = defaultdict(dict)
        for row, column in self.amounts:
            back[column][row] = -self.costs[row][column]
        prices = self.prices

        def exits(line: int) -> list[tuple[int, int]]:
            here = prices[line]
            return [
                (other, evaluation)
                for other, cost in (self.costs[line] if line >= 0 else back[line]).items()
                if (evaluation := cost + here - prices[other]) >= 0
            ]

        def toll(line: int, other: int) -> float:
            is_new = line >= 0 and (line, other) not in self.amounts
            return inf if (line, other) in barred else is_new

        found = shortest_paths([start], exits, end=end, within=within, toll=toll)
        assert found is not None
        distances = {line: arrival.distance for line, arrival in found.items()}
        if end not in found:
            return distances, None
        moves = arcs_to(end, found)
        return distances, Route(moves, sum(map(self.cost, moves)), distances)

    def _reprice(self, distances: Mapping[int, int], farthest: int) -> None:
        for line, distance in distances.items():
            self.prices[line] += distance - farthest

    def room(self, moves: Iterable[Move]) -> Fraction | None:
        """Return the most that some moves can carry, or None if there is no limit."""
        return min((self.amounts[end, start] for start, end in moves if start < 0), default=None)

    def shift(self, moves: list[Move]) -> None:
        """Make some moves, carrying as much as they can."""
        amount = self.room(moves)
        assert amount is not None
        cells = tuple((start, end) if start >= 0 else (end, start) for start, end in moves)
        moved = shifted(self.amounts, cells, amount if moves[0][0] >= 0 else -amount)
        self.amounts = {cell: x for cell, x in moved.items() if x}

    def after(self, moves: Iterable[Move], route: Route | None = None) -> Residual:
        """Return the network after some moves, with new prices if they follow a `route`."""
        network = replace(self, prices=list(self.prices))
        if route:
            network._reprice(route.distances, max(route.distances.values()))
        network.shift(list(moves))
        return network

    def neighbours(self) -> Iterator[Residual]:
        """Yield each basic plan that is one loop away. It keeps these prices, right or not."""
        moves = ((i, column) for i, row in enumerate(self.costs) for column in row)
        new = (move for move in moves if move not in self.amounts)
        return map(self.after, Forest(self.amounts).loops(new))

    @property
    def cells(self) -> dict[Cell, Components]:
        return {(i, ~column): FuzzyNumber(x) for (i, column), x in self.amounts.items()}

    def solution(self, base: Solution, *, is_best: bool = True) -> Solution:
        """Report this plan of the baseline's problem."""
        objective = self.unit * sum(self.cost(move) * x for move, x in self.amounts.items())
        duals = None if base.duals is None or not is_best else partial(Duals, *base.duals)
        found = solved_by_rank(
            base.problem, base.method, base.ranking, self.cells, objective, duals, fixing(base)
        )
        return found if is_best else replace(found, status="feasible", warnings=fixing(base))


def network_of(base: Solution) -> Residual:
    """Start from a baseline. A plan that was found in floating point is made exactly best."""
    m = len(base.problem.rows)
    with telling() as tell:
        return Residual.optimal(
            base.plan, base.ranking, base.duals, lambda i: tell(f"Ranked {i} of {m} rows", i / m)
        )


def surplus(problem: Problem) -> Fraction:
    """Return plain supply minus plain demand."""
    return sum((x[0] for x in problem.supply), -sum((x[0] for x in problem.demand), Fraction()))


def _whole_costs(
    problem: Problem, ranking: Ranking, tick: Callable[[int], object]
) -> tuple[Fraction, list[dict[int, int]]]:
    sign, spare = problem.sign, surplus(problem)
    cells = open_cells(problem, spare_supply=spare >= 0, spare_demand=spare <= 0)
    ranks: dict[Cell, Fraction] = {}
    for i, row in groupby(cells, key=lambda item: item[0][0]):
        tick(i)
        ranks |= {cell: ranking(cost) for cell, cost in row}
    parts = lcm(*{rank.denominator for rank in ranks.values()})
    costs: list[dict[int, int]] = [{} for _ in range(len(problem.rows) + 1)]
    for (i, j), rank in ranks.items():
        costs[i][~j] = sign * rank.numerator * (parts // rank.denominator)
    return Fraction(sign, parts), costs


def with_leftovers(plan: Plan) -> dict[Move, Fraction]:
    """Return the amount in each cell that a plan of plain amounts uses, a dummy's too."""
    problem, (m, n) = plan.problem, plan.problem.shape
    amounts = {(i, ~n): x[0] for i, x in enumerate(problem.supply)}
    amounts |= {(m, ~j): x[0] for j, x in enumerate(problem.demand)}
    for (i, j), (x, *_) in plan.cells.items():
        amounts[i, ~j] = x
        amounts[i, ~n] -= x
        amounts[m, ~j] -= x
    return {move: x for move, x in amounts.items() if x}
