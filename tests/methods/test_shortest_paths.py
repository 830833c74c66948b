import random
from itertools import product
from math import inf

from fuzzyor.methods.compromise.shortest_paths import shortest_paths


def test_distances_and_negative_loops_agree_with_floyd_and_warshall():
    loops = 0
    for seed in range(300):
        rng = random.Random(seed)
        nodes = range(rng.randint(1, 7))
        arcs = [{j: rng.randint(-3, 9) for j in nodes if rng.random() < 0.4} for _ in nodes]
        far = [[min(arcs[i].get(j, inf), 0 if i == j else inf) for j in nodes] for i in nodes]
        for k, i, j in product(nodes, repeat=3):
            far[i][j] = min(far[i][j], far[i][k] + far[k][j])
        found = shortest_paths([0], [row.items() for row in arcs].__getitem__)
        if any(far[0][k] < inf and far[k][k] < 0 for k in nodes):
            assert found is None, seed
            loops += 1
        else:
            expected = {k: far[0][k] for k in nodes if far[0][k] < inf}
            assert {k: arrival.distance for k, arrival in found.items()} == expected, seed
    assert 30 < loops < 270
