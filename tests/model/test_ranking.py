"""The rankings, against numerical integration of their definitions."""

import random
from fractions import Fraction
from itertools import pairwise

import pytest
from scipy.integrate import quad

import fuzzyor as fo
from fuzzyor import Difference, FuzzyNumber, InputError, Ranking, rank
from fuzzyor.model.ranking import Shapes, centroid

LINEAR = ["yager", "graded-mean", "optimism:0", "optimism:0.3", "optimism:1"]


def numbers(widths=(3, 4)):
    rng = random.Random(2)
    return [
        FuzzyNumber(*sorted(rng.choices(range(-9, 20), k=rng.choice(widths)))) for _ in range(40)
    ]


def over_levels(number, integrand):
    a, b, c, d = map(float, number.corners)
    return quad(lambda t: integrand(t, a + t * (b - a), d - t * (d - c)), 0, 1)[0]


@pytest.mark.parametrize(
    ("ranking", "integrand"),
    [
        ("yager", lambda alpha, low, high: (low + high) / 2),
        ("graded-mean", lambda alpha, low, high: alpha * (low + high)),
        ("optimism:0", lambda alpha, low, high: low),
        ("optimism:0.3", lambda alpha, low, high: 0.7 * low + 0.3 * high),
        ("optimism:1", lambda alpha, low, high: high),
    ],
)
def test_a_rank_is_its_integral_over_the_levels(ranking, integrand):
    for number in numbers():
        assert float(rank(number, ranking)) == pytest.approx(over_levels(number, integrand))


def test_the_centroid_is_where_the_area_balances():
    def moment(number, power):
        pieces = pairwise(map(float, number.corners))
        return sum(quad(lambda x: x**power * number.membership(x), *ends)[0] for ends in pieces)

    for number in numbers():
        assert float(centroid(number)) == pytest.approx(moment(number, 1) / moment(number, 0))


@pytest.mark.parametrize("ranking", [*LINEAR, "centroid"])
def test_a_crisp_number_is_its_own_rank(ranking):
    assert rank((7,), ranking) == rank((7, 7, 7, 7), ranking) == 7


@pytest.mark.parametrize("ranking", LINEAR)
def test_a_weighted_ranking_keeps_sums_and_componentwise_differences(ranking):
    for a, b in pairwise(numbers()):
        assert rank(a + b, ranking) == rank(a, ranking) + rank(b, ranking)
        assert rank(a.minus(b), ranking) == rank(a, ranking) - rank(b, ranking)


def test_both_differences_have_one_yager_rank_but_not_one_gloomy_rank():
    assert all(rank(a - b) == rank(a.minus(b)) for a, b in pairwise(numbers()))
    a = FuzzyNumber(2, 4, 10)
    assert (rank(a - a, "optimism:1"), rank(a.minus(a), "optimism:1")) == (4, 0)


def test_the_centroid_adds_on_triangles_but_not_on_trapezoids():
    assert all(centroid(a + b) == centroid(a) + centroid(b) for a, b in pairwise(numbers((3,))))
    a, b = FuzzyNumber(0, 2, 7, 7), FuzzyNumber(0, 7, 8, 9)
    assert float(centroid(a) + centroid(b)) == pytest.approx(9.572, abs=5e-4)
    assert float(centroid(a + b)) == pytest.approx(9.697, abs=5e-4)
    assert centroid.weights_on(Shapes.of([a, b])) is None


def test_a_difference_out_of_order_has_no_centroid():
    with pytest.raises(InputError, match="has no rank"):
        centroid(Difference(0, 1, 3, 0))


def test_a_function_or_weights_make_a_ranking():
    assert rank((2, 4, 10), lambda number: number.cut(0.5)[1]) == 7
    assert rank((2, 4, 10), Ranking("mean", ("1/3", "1/6", "1/6", "1/3"))) == Fraction(16, 3)


@pytest.mark.parametrize("weights", [(1, 1, 1, 1), (0.5, 0.5), (-1, 1, 1, 0), None])
def test_weights_must_be_four_shares_of_one(weights):
    with pytest.raises(InputError, match="weights"):
        Ranking("mine", weights)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("median", "no ranking 'median'"),
        ("optimism", "as in optimism:0.7"),
        ("optimism:2", "between 0 and 1"),
        ("optimism:high", "not a number"),
        ("yager:1", "no ranking"),
    ],
)
def test_an_unknown_ranking_is_refused_with_the_cause(name, cause):
    with pytest.raises(InputError, match=cause):
        rank((1, 2, 3), name)


def test_a_plain_number_is_its_own_rank_and_its_digits_are_no_triangle():
    assert (fo.rank(5), fo.rank("123")) == (5, 123)
    assert fo.Ranking("peak", (0, 1, 0, 0))((1, 2, 9)) == 2
