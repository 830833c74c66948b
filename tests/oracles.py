"""Seeded problems, and answers to them that owe nothing to the methods under test."""

import random
from fractions import Fraction
from itertools import permutations

import numpy as np
from scipy.optimize import linprog

import fuzzyor as fo


def yager(number):
    parts = [Fraction(part) for part in number]
    return (sum(parts) + parts[1]) / 4 if len(parts) == 3 else sum(parts) / len(parts)


def random_number(rng, low, high, widths=(1, 3, 4)):
    return tuple(sorted(rng.randint(low, high) for _ in range(rng.choice(widths))))


def random_costs(rng, m, n):
    """Small ranges make ties; some tables have negative costs, thirds or forbidden cells."""
    low, high = rng.choice([(0, 2), (0, 9), (-5, 5), (1, 40)])
    widths = rng.choice([(1,), (3,), (4,), (1, 3, 4)])
    forbidding, scale = rng.choice([0, 0, 0.15, 0.4]), rng.choice([1, 1, 1, Fraction(1, 3)])
    return [
        [
            None
            if rng.random() < forbidding
            else tuple(scale * part for part in random_number(rng, low, high, widths))
            for _ in range(n)
        ]
        for _ in range(m)
    ]


def random_assignment(seed, largest=5):
    rng = random.Random(seed)
    m = rng.randint(1, largest)
    n = m if rng.random() < 0.6 else rng.randint(1, largest)
    return fo.Assignment(random_costs(rng, m, n), maximize=rng.random() < 0.3)


def degenerate_transportation(seed):
    """Some of the rows supply exactly what some of the columns demand."""
    rng = random.Random(seed)
    m, n = rng.randint(2, 4), rng.randint(2, 4)
    top, left = rng.randint(1, m - 1), rng.randint(1, n - 1)
    flow = [[rng.randint(0, 2) * ((i < top) == (j < left)) for j in range(n)] for i in range(m)]
    unit = rng.choice([1, 1, 5, Fraction(1, 10), Fraction(2, 3)])
    sides = [[unit * sum(line) for line in lines] for lines in (flow, zip(*flow, strict=True))]
    if rng.random() < 0.3:
        rng.choice(sides)[-1] += unit * rng.randint(1, 3)
    if rng.random() < 0.4:  # spreads that leave each rank as it is
        sides = [[_spread(rng, amount) for amount in side] for side in sides]
    return fo.Transportation(random_costs(rng, m, n), *sides, maximize=rng.random() < 0.25)


def _spread(rng, amount):
    gap = amount * Fraction(rng.randint(0, 2), 8)
    return rng.choice(
        [(amount - gap, amount, amount + gap), (amount - gap, amount - gap, amount + 3 * gap)]
    )


def assignments(m, n):
    """Every way to assign the smaller side in full."""
    if m <= n:
        return [frozenset(enumerate(columns)) for columns in permutations(range(n), m)]
    return [frozenset((i, j) for j, i in enumerate(rows)) for rows in permutations(range(m), n)]


def brute_force(problem, rank=yager):
    """Return the best sum of ranks and every plan that has it; (None, set()) if there is none."""
    ranks = {cell: rank(cost) for cell, cost in problem.costs.allowed().items()}
    plans = (plan for plan in assignments(*problem.shape) if plan <= ranks.keys())
    sums = {plan: sum(ranks[cell] for cell in plan) for plan in plans}
    best = (max if problem.maximize else min)(sums.values(), default=None)
    return best, {plan for plan, value in sums.items() if value == best}


def highs(problem, also=None):
    """Return HiGHS's optimum of the ranked problem, or None if it is infeasible.

    With `also`, a cell, return instead the most that any optimal plan puts in that cell.
    """
    m, n = problem.shape
    sign = -1 if problem.maximize else 1
    cells = list(problem.costs.cells())
    costs = [sign * float(yager(problem.costs[cell] or [0])) for cell in cells]
    supply, demand = ([yager(x) for x in side] for side in (problem.supply, problem.demand))
    program = {
        "A_ub": np.vstack([np.kron(np.eye(m), np.ones(n)), np.kron(np.ones(m), np.eye(n))]),
        "b_ub": np.array(supply + demand, dtype=float),
        "A_eq": [np.ones(m * n)],
        "b_eq": [float(min(sum(supply), sum(demand)))],
        "bounds": [(0, 0 if problem.costs[cell] is None else None) for cell in cells],
    }
    result = linprog(costs, **program)
    if result.status == 2:
        return None
    if also is None:
        return sign * result.fun
    program["A_eq"].append(costs)
    program["b_eq"].append(result.fun)
    return -linprog([-float(cell == also) for cell in cells], **program).fun


def assert_duals_prove(solution):
    """Check the certificate of optimality against linear programming duality."""
    problem, (u, v) = solution.problem, solution.duals
    sign = -1 if problem.maximize else 1
    for (i, j), cost in problem.costs.allowed().items():
        assert sign * (yager(cost) - u[problem.rows[i]] - v[problem.columns[j]]) >= 0
    supply, demand = ([yager(x) for x in side] for side in (problem.supply, problem.demand))
    prices = [*u.values(), *v.values()]
    assert sum(p * x for p, x in zip(prices, supply + demand, strict=True)) == solution.objective
    if sum(supply) != sum(demand):
        slack_side = u if sum(supply) > sum(demand) else v
        assert all(sign * price <= 0 for price in slack_side.values())
