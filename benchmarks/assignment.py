"""From an array of triangles to a solution, beside ranking by NumPy and then SciPy."""

from _measure import YAGER, print_growth_and_memory, triangles
from scipy.optimize import linear_sum_assignment

import fuzzyor as fo


def table(size):
    return (triangles(size),)


def ours(costs):
    solution = fo.solve(fo.Assignment(costs))
    assert solution.status == "optimal"
    return float(solution.rank)


def peer(costs):
    ranks = costs @ YAGER
    return ranks[linear_sum_assignment(ranks)].sum()


if __name__ == "__main__":
    print_growth_and_memory(ours, peer, table, sizes=(200, 1000, 2000))
