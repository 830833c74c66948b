"""The balanced fully fuzzy LP by its layers, beside the paper's whole program on HiGHS.

Both start from arrays of triangles. Ours includes validation and the exact total. At 10² it
works in fractions, by MODI, which is slower than the compiled solver is at 100².
"""

import numpy as np
from _measure import race
from scipy import sparse
from scipy.optimize import linprog

import fuzzyor as fo

SIZE, TARGET = 100, 50


def balanced_problem(size):
    """Return costs, supply and demand whose totals agree in every component."""
    rng = np.random.default_rng(size)
    costs = np.sort(rng.integers(1, 1000, (size, size, 3)), axis=2).astype(float)
    flow = rng.integers(0, 5, (size, size, 3)).cumsum(axis=2)
    return costs, flow.sum(axis=1), flow.sum(axis=0)


def by_layers(costs, supply, demand):
    solution = fo.solve(fo.Transportation(costs, supply, demand), "lp")
    assert solution.status == "optimal"
    assert solution.total.is_ordered
    return float(solution.objective)


def whole_program(costs, supply, demand):
    m, n, _ = costs.shape
    lines = sparse.vstack(
        [sparse.kron(sparse.eye(m), np.ones((1, n))), sparse.kron(np.ones((1, m)), sparse.eye(n))]
    )
    return linprog(
        (costs * [0.25, 0.5, 0.25]).ravel(),
        A_ub=sparse.kron(sparse.eye(m * n), [[1, -1, 0], [0, 1, -1]], format="csr"),
        b_ub=np.zeros(2 * m * n),
        A_eq=sparse.kron(lines, sparse.eye(3), format="csr"),
        b_eq=np.concatenate([supply, demand]).ravel(),
    ).fun


def main():
    ours, theirs = {}, {}
    for size in (SIZE // 10, SIZE):
        ours[size], theirs[size] = race([by_layers, whole_program], balanced_problem(size))
    growth = (f"{times[SIZE] / times[SIZE // 10]:.1f}×" for times in (ours, theirs))
    print("| Work | Peer | fuzzyor, s | Peer, s | Ratio | Target | Growth from 10²: ours, peer's |")
    print("|---|---|--:|--:|--:|--:|--:|")
    print(
        f"| Fully fuzzy LP {SIZE}², balanced | the paper's whole LP on HiGHS | {ours[SIZE]:.3f} "
        f"| {theirs[SIZE]:.2f} | {theirs[SIZE] / ours[SIZE]:.0f}× faster | ≥ {TARGET}× faster "
        f"| {', '.join(growth)} |"
    )


if __name__ == "__main__":
    main()
