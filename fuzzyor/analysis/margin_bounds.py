"""Liu and Kao's bounds: the least and the greatest optimum, when supply and demand vary too.

The least is one linear program. The greatest is hard in general. But every scenario's optimum is
Σ u·s + Σ v·d for the potentials of some basis, and those do not depend on supply or demand. So
list the potentials, and ask of each set for the scenario in which it gives the most.
"""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import comb, lcm
from typing import NamedTuple

from fuzzyor.analysis.baseline import open_cells
from fuzzyor.analysis.forest import Forest, Move
from fuzzyor.methods.compromise.flows import cheapest_flow
from fuzzyor.methods.compromise.highest_level import clash_within
from fuzzyor.methods.compromise.network import Amounts, Limits, Network
from fuzzyor.methods.progress import telling
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import FuzzyNumber, total
from fuzzyor.model.plans import line_totals
from fuzzyor.model.problems import Problem

MOST_CELLS = 100
"""With a dummy line, such a table has at most 92,378 sets of potentials."""


class End(NamedTuple):
    """An end of a cut, and the supply and demand that give it, if those vary."""

    value: Fraction
    margins: Mapping[str, Sequence[Fraction]]


def require_bounds(problem: Problem) -> None:
    m, n = problem.shape
    instead = "With fixed_margins=True, supply and demand stay at their ranks and the costs vary."
    if m * n > MOST_CELLS:
        raise InputError(
            f"With fuzzy supply or demand the fuzzy optimum takes tables of up to {MOST_CELLS} "
            f"cells, such as 10 × 10, and this one is {m} × {n}. {instead}"
        )
    if not any(_networks(problem, Fraction(1), side=0)):
        raise InputError(
            "There is no optimum to analyse. With supply and demand at their likeliest, "
            f"the forbidden cells leave no plan. {instead}"
        )


def may_be_left(problem: Problem) -> tuple[bool, bool]:
    """Say whether a scenario may leave supply over, and whether it may leave demand unmet."""
    supply, demand = total(problem.supply).corners, total(problem.demand).corners
    return (
        supply[1] > demand[2] or bool(problem.holding),
        demand[1] > supply[2] or bool(problem.shortage),
    )


def bounds(problem: Problem, level: Fraction) -> tuple[End, End]:
    """Return the low end and the high end of the fuzzy optimum's cut."""
    m, n = problem.shape

    def candidates(side: int) -> Iterator[End]:
        for network in _networks(problem, level, side):
            find = _least if side == problem.maximize else _greatest
            cost, amounts = find(network.costs, network.m, network.limits(level))
            supply, demand = line_totals(amounts, 0, m + 1), line_totals(amounts, 1, n + 1)
            yield End(problem.sign * cost, {"supply": supply[:m], "demand": demand[:n]})

    return min(candidates(0), key=lambda x: x.value), max(candidates(1), key=lambda x: x.value)


def _networks(problem: Problem, level: Fraction, side: int) -> Iterator[Network]:
    """Yield the balanced tables that hold every scenario, with each cost at one end of its cut.

    A dummy line takes any amount. No scenario has both dummies, so each needs its own table.
    """
    anything = (FuzzyNumber(0, 0, *[total(problem.margins)[-1]] * 2),)
    supply_left, demand_left = may_be_left(problem)
    dummies = [(True, False)] * supply_left + [(False, True)] * demand_left
    for column, row in dummies or [(False, False)]:
        cells = open_cells(problem, spare_supply=column, spare_demand=row)
        supply, demand = problem.supply + anything * row, problem.demand + anything * column
        costs = {cell: problem.sign * cost.cut(level)[side] for cell, cost in cells}
        network = Network(len(supply), costs, supply + demand)
        if not clash_within(network, network.limits(level)):
            yield network


def _least(costs: Mapping[Cell, Fraction], m: int, limits: Limits) -> tuple[Fraction, Amounts]:
    amounts = cheapest_flow(costs, m, limits)
    return sum((costs[cell] * x for cell, x in amounts.items()), Fraction()), amounts


def _greatest(costs: Mapping[Cell, Fraction], m: int, limits: Limits) -> tuple[Fraction, Amounts]:
    """Return the greatest optimum, and some amounts whose totals are its scenario."""
    parts = lcm(*{cost.denominator for cost in costs.values()})
    scale = lcm(*{end.denominator for ends in limits for end in ends})
    whole = [(int(low * scale), int(high * scale)) for low, high in limits]
    whole[m:] = reversed(whole[m:])  # so that column j is at ~j
    cells = {(i, ~j): int(cost * parts) for (i, j), cost in costs.items()}
    ceilings, most = {}, comb(len(limits) - 2, m - 1)
    with telling() as tell:
        for k, prices in enumerate(_potentials(cells, m, whole)):
            ceilings[prices] = _ceiling(prices, m, whole)
            tell(f"Tried {k:,} of at most {most:,} sets of potentials", k / most)
    best: tuple[Fraction, Amounts] | None = None
    for prices in sorted(ceilings, key=ceilings.__getitem__, reverse=True):
        if best and ceilings[prices] <= best[0] * parts * scale:
            break
        gains = {(i, j): Fraction(-prices[i] - prices[~j], parts) for i, j in costs}
        loss, amounts = _least(gains, m, limits)
        best = best if best and best[0] >= -loss else (-loss, amounts)
    assert best is not None
    return best


def _ceiling(prices: Sequence[int], m: int, limits: Sequence[tuple[int, int]]) -> int:
    """Return the most that Σ u·s + Σ v·d comes to, if the totals need only balance.

    Start with every supply low and every demand high. Close the gap by raising a supply, which
    gains its u, or by lowering a demand, which gains its −v, the greatest gain first.
    """
    most = sum(x * ends[k >= m] for k, (x, ends) in enumerate(zip(prices, limits, strict=True)))
    gap = sum(high for _, high in limits[m:]) - sum(low for low, _ in limits[:m])
    gains = (*prices[:m], *(-v for v in prices[m:]))
    for gain, (low, high) in sorted(zip(gains, limits, strict=True), reverse=True):
        step = min(gap, high - low)
        most, gap = most + gain * step, gap - step
    return most


def _potentials(
    costs: Mapping[Move, int], m: int, limits: Sequence[tuple[int, int]]
) -> Iterator[tuple[int, ...]]:
    """Yield potentials with no negative evaluation, among which are the best for every scenario.

    This is the dual simplex method, run for all scenarios at once: any basic cell leaves whose
    amount could be negative. Each cost is nudged by its own power of 2, so that no two cells tie.
    """
    grain, bits = 4 << len(costs), {cell: 1 << k for k, cell in enumerate(costs)}
    nudged = {cell: cost * grain + bits[cell] for cell, cost in costs.items()}
    lines = range(m - len(limits), m)
    # How little each line can send on balance, and how little it can take.
    sends = [ends[0] if k < m else -ends[1] for k, ends in enumerate(limits)]
    takes = [-ends[1] if k < m else ends[0] for k, ends in enumerate(limits)]
    waiting, all_take = [_first_basis(nudged, lines)], sum(takes)
    seen = {sum(bits[cell] for cell in waiting[0][0])}
    while waiting:
        basis, prices = waiting.pop()
        yield tuple((prices[x] + grain // 2) // grain for x in (*range(m), *range(lines[0], 0)))
        name = sum(bits[cell] for cell in basis)
        slacks = sorted((cost - prices[i] - prices[j], i, j) for (i, j), cost in nudged.items())
        del slacks[: len(basis)]
        for leaving, side in _sides(basis, lines):
            if sum(sends[x] for x in side) >= 0 or sum(takes[x] for x in side) <= all_take:
                continue
            for step, i, j in slacks:
                if j in side and i not in side:
                    if (following := name - bits[leaving] + bits[i, j]) not in seen:
                        seen.add(following)
                        moved = {x: prices[x] + (step if x < 0 else -step) for x in side}
                        waiting.append((basis - {leaving} | {(i, j)}, prices | moved))
                    break


def _first_basis(costs: Mapping[Move, int], lines: range) -> tuple[frozenset[Move], dict[int, int]]:
    """Price one line after another, each as high as the lines before it allow."""
    basis: set[Move] = set()
    prices: dict[int, int] = {}
    while unpriced := [line for line in lines if line not in prices]:
        offers = [
            (cost - prices[old], new, cell)
            for cell, cost in costs.items()
            for old, new in (cell, cell[::-1])
            if old in prices and new not in prices
        ]
        if offers:
            price, line, cell = min(offers)
            prices[line] = price
            basis.add(cell)
        else:
            prices[unpriced[0]] = 0
    return frozenset(basis), prices


def _sides(basis: frozenset[Move], lines: range) -> Iterator[tuple[Move, set[int]]]:
    """Yield each basic cell, and the lines on its row's side of it."""
    below = {line: {line} for line in lines}
    for line, above in reversed(Forest(basis).above.items()):
        if line != above:
            below[above] |= below[line]
            if line >= 0:
                yield (line, above), below[line]
            else:
                yield (above, line), {*lines} - below[line]
