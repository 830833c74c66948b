"""The cheapest plan whose totals lie within given limits, in fractions and with its proof.

Above class size HiGHS says which cells to use. The amounts and the prices are then worked out
exactly, and they prove the plan best. Where floating point has misled it, `flows` takes over.
"""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from statistics import median
from typing import Any, NamedTuple

from fuzzyor.methods.by_rank import is_exact
from fuzzyor.methods.compromise.flows import cheapest_flow
from fuzzyor.methods.compromise.network import Amounts, Limits
from fuzzyor.methods.compromise.shortest_paths import shortest_paths
from fuzzyor.methods.table import column, row
from fuzzyor.methods.tableau import amounts_on
from fuzzyor.model.costs import Cell
from fuzzyor.model.plans import line_totals

_NEGLIGIBLE = 1e-9


class Cheapest(NamedTuple):
    """A plan, its cost, and a price for each line that proves that no plan costs less."""

    amounts: Amounts
    cost: Fraction
    prices: tuple[Fraction, ...]


def cheapest(costs: Mapping[Cell, Fraction], m: int, limits: Limits) -> Cheapest:
    """Solve a transportation problem whose totals have limits. Some plan must fit them."""
    is_small = is_exact(max(m, len(limits) - m))
    for solver in (cheapest_flow,) if is_small else (_by_highs, cheapest_flow):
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
    from scipy.optimize import linprog
    from scipy.sparse import coo_array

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
    # A line that is held at a limit has that total exactly. A tree has at most one other line.
    every_line = [*map(row, range(m)), *map(column, range(lines - m))]
    pinned = {
        line: end
        for line, ends, total in zip(every_line, limits, values[len(cells) :], strict=True)
        for end in ends
        if abs(total - float(end) / unit) <= _NEGLIGIBLE
    }
    free = {line: Fraction(0) for line in every_line if line not in pinned}
    used = [cell for cell, x in zip(cells, values, strict=False) if x > _NEGLIGIBLE]
    return {cell: x for cell, x in amounts_on(used, free | pinned).items() if x}


def _typical(values: Iterable[float]) -> float:
    return median([abs(value) for value in values if value] or [1.0])


def _proof(
    costs: Mapping[Cell, Fraction], m: int, limits: Limits, amounts: Amounts
) -> tuple[Fraction, ...] | None:
    """Find prices that prove a plan best, or None if it is not feasible or not best.

    They need u + v ≤ c, with equality where a cell is used. Only a line at its lower limit may
    have a positive price, and only one at its upper limit a negative price. In terms of −u and
    v each condition reads "head ≤ tail + length", which shortest paths solve.
    """
    if any(amount < 0 for amount in amounts.values()):
        return None
    scale, zero = math.lcm(*{cost.denominator for cost in costs.values()}), len(limits)
    lengths = {cell: c.numerator * (scale // c.denominator) for cell, c in costs.items()}
    exits: list[list[tuple[int, int]]] = [[] for _ in range(zero + 1)]
    for (i, j), length in lengths.items():
        exits[i].append((m + j, length))
    for i, j in amounts:
        exits[m + j].append((i, -lengths[i, j]))
    totals = line_totals(amounts, 0, m) + line_totals(amounts, 1, len(limits) - m)
    for line, total in enumerate(totals):
        low, high = limits[line]
        if not low <= total <= high:
            return None
        tail, head = (line, zero) if line < m else (zero, line)
        exits[tail] += [(head, 0)] * (total > low)
        exits[head] += [(tail, 0)] * (total < high)
    if not (found := shortest_paths(range(zero + 1), exits.__getitem__)):
        return None
    prices = [Fraction(found[k].distance - found[zero].distance, scale) for k in range(zero)]
    return (*(-u for u in prices[:m]), *prices[m:])
