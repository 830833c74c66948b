"""The cheapest plan whose totals lie within given limits, in fractions and with its proof.

HiGHS says which cells to use. The amounts and the prices are then worked out exactly, and they
prove the plan best. Where floating point has misled HiGHS, or SciPy is missing, MODI takes over.
"""

import math
from collections import deque
from collections.abc import Iterable, Mapping
from fractions import Fraction
from statistics import median
from typing import Any, NamedTuple

from fuzzyor.methods.compromise.network import Amounts, Limits
from fuzzyor.methods.modi import modi
from fuzzyor.methods.starts import starting_plan
from fuzzyor.methods.steps import run, solution_of
from fuzzyor.model.costs import Cell
from fuzzyor.model.plans import line_totals
from fuzzyor.model.problems import Transportation

_NEGLIGIBLE = 1e-9


class Cheapest(NamedTuple):
    """A plan, its cost, and a price for each line that proves that no plan costs less."""

    amounts: Amounts
    cost: Fraction
    prices: tuple[Fraction, ...]


def cheapest(costs: Mapping[Cell, Fraction], m: int, limits: Limits) -> Cheapest:
    """Solve a transportation problem whose totals have limits. Some plan must fit them."""
    for solver in (_by_highs, _by_modi):
        amounts = solver(costs, m, limits) if costs else {}
        if amounts is not None and (prices := _proof(costs, m, limits, amounts)):
            cost = sum((costs[cell] * amount for cell, amount in amounts.items()), Fraction(0))
            return Cheapest(amounts, cost, prices)
    raise AssertionError("No plan fits the limits.")


def least_cost_at(prices: Iterable[Fraction], limits: Limits) -> Fraction:
    """Return a cost that no plan within the limits can beat, if no cell costs less than u + v."""
    ends = zip(prices, limits, strict=True)
    return sum((price * (low if price > 0 else high) for price, (low, high) in ends), Fraction(0))


def _by_highs(costs: Mapping[Cell, Fraction], m: int, limits: Limits) -> Amounts | None:
    try:
        from scipy.optimize import linprog
        from scipy.sparse import coo_array
    except ImportError:
        return None
    # One variable for each cell and one for each line's total, scaled to lie near 1.
    cells, lines = list(costs), len(limits)
    unit = _typical(float(high) for _, high in limits)
    unit_costs = [float(cost) for cost in costs.values()]
    money = _typical(unit_costs)
    equations = [*(i for i, _ in cells), *(m + j for _, j in cells), *range(lines)]
    variables = [*range(len(cells)), *range(len(cells) + lines)]
    signs = [1.0] * (2 * len(cells)) + [-1.0] * lines
    bounds = [(float(low) / unit, float(high) / unit) for low, high in limits]
    sums: Any = coo_array((signs, (equations, variables)))  # SciPy's stubs omit sparse input
    found = linprog(
        [cost / money for cost in unit_costs] + [0.0] * lines,
        A_eq=sums,
        b_eq=[0.0] * lines,
        bounds=[(0.0, math.inf)] * len(cells) + bounds,
        method="highs-ds",
        options={"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10},
    )
    if found.x is None or not found.success:
        return None
    values = found.x.tolist()
    pinned = {
        line: end
        for line, total in enumerate(values[len(cells) :])
        for end in limits[line]
        if abs(total - float(end) / unit) <= _NEGLIGIBLE
    }
    return _corner([c for c, x in zip(cells, values, strict=False) if x > _NEGLIGIBLE], m, pinned)


def _typical(values: Iterable[float]) -> float:
    return median([abs(value) for value in values if value] or [1.0])


def _corner(used: list[Cell], m: int, pinned: dict[int, Fraction]) -> Amounts | None:
    """Fill the used cells exactly: a line held at a limit, with one cell left, settles it."""
    open_cells: dict[int, set[Cell]] = {line: set() for line in pinned}
    for i, j in used:
        for line in pinned.keys() & {i, m + j}:
            open_cells[line].add((i, j))
    amounts, left, waiting = {}, dict(pinned), deque(pinned)
    while waiting:
        if len(open_cells[line := waiting.popleft()]) == 1:
            ((i, j),) = open_cells[line]
            amounts[i, j] = amount = left[line]
            for crossing in pinned.keys() & {i, m + j}:
                open_cells[crossing].remove((i, j))
                left[crossing] -= amount
                waiting.append(crossing)
    return {cell: x for cell, x in amounts.items() if x} if len(amounts) == len(used) else None


def _by_modi(costs: Mapping[Cell, Fraction], m: int, limits: Limits) -> Amounts | None:
    """Split each line into a part that must be met and a part that a dummy may take."""
    parts = [part for low, high in limits for part in (low, high - low)]
    supply, demand = parts[: 2 * m], parts[2 * m :]
    table = [
        [*(costs.get((i // 2, j // 2)) for j in range(len(demand))), 0 if i % 2 else None]
        for i in range(len(supply))
    ]
    table.append([*(0 if j % 2 else None for j in range(len(demand))), 0])
    closed = Transportation(table, [*supply, sum(demand)], [*demand, sum(supply)])
    best = solution_of(modi(run(starting_plan(closed, "least-cost"))))
    amounts: dict[Cell, Fraction] = {}
    for (i, j), amount in best.plan.cells.items():
        if (cell := (i // 2, j // 2)) in costs:
            amounts[cell] = amounts.get(cell, 0) + amount[0]
    return amounts


def _proof(
    costs: Mapping[Cell, Fraction], m: int, limits: Limits, amounts: Amounts
) -> tuple[Fraction, ...] | None:
    """Find prices that prove a plan best, or None if it is not feasible or not best.

    They need u + v ≤ c, with equality where a cell is used. Only a line at its lower limit may
    have a positive price, and only one at its upper limit a negative price. In terms of −u and
    v each condition reads "head ≤ tail + length", which shortest paths solve (Bellman and Ford).
    """
    if any(amount < 0 for amount in amounts.values()):
        return None
    scale, zero = math.lcm(*{cost.denominator for cost in costs.values()}), len(limits)
    lengths = {cell: c.numerator * (scale // c.denominator) for cell, c in costs.items()}
    arcs = [(i, m + j, length) for (i, j), length in lengths.items()]
    arcs += [(m + j, i, -lengths[i, j]) for i, j in amounts]
    totals = line_totals(amounts, 0, m) + line_totals(amounts, 1, len(limits) - m)
    for line, total in enumerate(totals):
        low, high = limits[line]
        if not low <= total <= high:
            return None
        tail, head = (line, zero) if line < m else (zero, line)
        arcs += [(tail, head, 0)] * (total > low) + [(head, tail, 0)] * (total < high)
    distance = [0] * (zero + 1)
    for _ in range(zero + 2):
        before = list(distance)
        for tail, head, length in arcs:
            if distance[tail] + length < distance[head]:
                distance[head] = distance[tail] + length
        if distance == before:
            prices = [Fraction(d - distance[zero], scale) for d in distance[:zero]]
            return (*(-u for u in prices[:m]), *prices[m:])
    return None
