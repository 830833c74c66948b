"""Fitting plans to new totals: how a feasible plan is made, and how its φ is changed."""

from fractions import Fraction
from functools import lru_cache

import numpy as np

from fuzzyor.methods.compromise.flows import cheapest_flow
from fuzzyor.methods.genetic.landscape import Floats, Ints, Landscape

_ABOVE_KEYS = 1e9  # but finite, so that a closed cell is never the least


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
    plans, left = plans.copy(), (totals - land.totals(plans)).T.copy()
    supply, demand = left[: land.m], left[land.m :]
    # The plans go last, so that NumPy's inner loops run the length of the population.
    keys = np.where(land.allowed, keys, np.inf).transpose(1, 2, 0).copy()
    while True:
        keys[(supply[:, None] <= 0) | (demand <= 0)] = np.inf
        # A cell that is the least in both its row and its column need not wait for any other.
        least = np.minimum(keys.min(axis=1, keepdims=True, initial=_ABOVE_KEYS), keys.min(axis=0))
        i, j, plan = np.unravel_index(np.flatnonzero(keys == least), keys.shape)
        if not plan.size:
            return plans
        amount = np.minimum(supply[i, plan], demand[j, plan])
        plans[plan, i, j] += amount
        supply[i, plan] -= amount
        demand[j, plan] -= amount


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
