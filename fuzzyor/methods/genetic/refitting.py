"""Fitting plans to new totals: how a feasible plan is made, and how its φ is changed."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import repeat

import numpy as np

from fuzzyor.methods.compromise.flows import cheapest_flow
from fuzzyor.methods.genetic.landscape import Floats, Ints, Landscape

_PLANS_A_CELL = 20  # with more, it is quicker to visit every cell than to search for the next


def random_plans(
    land: Landscape, levels: Floats, heights: Floats, keys: Floats, rng: np.random.Generator
) -> Ints:
    """Make a plan for each level, and meet its totals in the order of `keys`.

    Each total starts at a height in its cut, from 0 at the lower end to 1 at the upper.
    """
    low, high = land.cuts(levels)
    totals = np.minimum(low + (heights * (high - low + 1)).astype(np.int64), high)
    totals = balanced(land, totals, low, high, rng.random(low.shape))
    # Where a level is out of reach, its cuts leave a gap, and the supports must close it.
    totals = balanced(land, totals, land.low, land.high, rng.random(low.shape))
    plans = filled(land, np.zeros(keys.shape, dtype=np.int64), totals, keys)
    if not (fits := land.fits(land.totals(plans))).all():
        plans[~fits] = np.resize(plans[fits] if fits.any() else _any_plan(land), plans[~fits].shape)
    return plans


def balanced(land: Landscape, totals: Ints, low: Ints, high: Ints, turn: Floats) -> Ints:
    """Let lines give way in `turn`, within their limits, until rows and columns agree."""
    side = np.repeat([1, -1], [land.m, land.n])
    gap = (totals * side).sum(axis=1, keepdims=True)
    direction = -np.sign(gap) * side
    room = np.where(direction > 0, high - totals, totals - low)
    moved: Ints = totals + direction * _taken(room, np.abs(gap), turn)
    return moved


def trimmed(land: Landscape, plans: Ints, totals: Ints, turn: Floats) -> Ints:
    """Take from cells in `turn`, until no line holds more than its total."""
    for wanted in (totals[:, : land.m], totals[:, land.m :]):
        excess = (plans.sum(axis=2) - wanted)[:, :, None]
        plans, turn = (plans - _taken(plans, excess, turn)).swapaxes(1, 2), turn.swapaxes(1, 2)
    return np.ascontiguousarray(plans)


def filled(land: Landscape, plans: Ints, totals: Ints, keys: Floats) -> Ints:
    """Make up the totals by the least-cost rule, with `keys` for costs, as far as routes allow."""
    plans, left = plans.copy(), totals - land.totals(plans)
    supply, demand = left[:, : land.m], left[:, land.m :]
    keys = np.where(land.allowed, keys, np.inf)
    is_crowd = len(plans) > _PLANS_A_CELL * land.allowed.size
    for plan, i, j in _one_by_one(land, keys) if is_crowd else _in_rounds(keys, supply, demand):
        amount = np.minimum(supply[plan, i], demand[plan, j])
        plans[plan, i, j] += amount
        supply[plan, i] -= amount
        demand[plan, j] -= amount
    return plans


def _one_by_one(land: Landscape, keys: Floats) -> Iterator[tuple[Ints, Ints, Ints]]:
    """Yield every plan's least allowed cell, then every plan's next, and so on."""
    order = keys.reshape(len(keys), -1).argsort(axis=1, kind="stable").T[: land.allowed.sum()]
    return zip(repeat(np.arange(len(keys))), *np.divmod(order, land.n))


def _in_rounds(keys: Floats, supply: Ints, demand: Ints) -> Iterator[tuple[Ints, Ints, Ints]]:
    """Yield the open cells that are the least in both row and column: they need not wait."""
    each, rows = np.arange(len(keys))[:, None], np.arange(keys.shape[1])
    while True:
        keys[supply <= 0] = keys.swapaxes(1, 2)[demand <= 0] = np.inf
        column_of, row_of = keys.argmin(axis=2), keys.argmin(axis=1)
        ready = (row_of[each, column_of] == rows) & (keys[each, rows, column_of] < np.inf)
        plan, i = np.nonzero(ready)
        if not plan.size:
            return
        yield plan, i, column_of[plan, i]


def _taken(stock: Ints, wanted: Ints, turn: Floats) -> Ints:
    """Take what is wanted along the last axis, emptying each place in its turn."""
    width = stock.shape[-1]
    order = turn.argsort(axis=-1, kind="stable").reshape(-1, width)
    order += np.arange(0, stock.size, width)[:, None]
    queue = stock.ravel()[order]
    still_wanted = wanted.reshape(-1, 1) - (queue.cumsum(axis=1) - queue)
    taken = np.empty(stock.size, dtype=np.int64)
    taken[order] = np.minimum(np.maximum(still_wanted, 0), queue)
    return taken.reshape(stock.shape)


@lru_cache(maxsize=1)
def _any_plan(land: Landscape) -> Ints:
    """Where forbidden routes defeat the greedy rule, find some flow that fits, blind to cost."""
    free = dict.fromkeys(land.network.costs, Fraction(0))
    plan = np.zeros((land.m, land.n), dtype=np.int64)
    for cell, amount in cheapest_flow(free, land.m, land.supports).items():
        plan[cell] = int(amount)
    return plan
