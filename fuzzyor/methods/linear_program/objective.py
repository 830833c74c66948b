"""The rank of cost ⊗ amount, which is linear in the components of the amount."""

from fractions import Fraction

from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import COMPONENT_AT, FuzzyNumber
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking, Shapes, Weights


def linear_weights(problem: Problem, ranking: Ranking) -> Weights | None:
    """Return the ranking's weights on every total that the problem can have, if it has any."""
    if ranking.weights:
        return ranking.weights
    costs = problem.cost_shapes
    totals = Shapes(
        triangles=costs.triangles and Shapes.of(problem.margins).triangles,
        symmetric=costs.symmetric and not problem.margins_vary,
    )
    return ranking.weights_on(totals)


def weights_for(problem: Problem, ranking: Ranking) -> Weights:
    """The same, or else refuse the ranking."""
    if weights := linear_weights(problem, ranking):
        return weights
    raise InputError(
        f"The method lp needs a ranking that is a weighted sum of components, and {ranking.name} "
        "is not known to be one on this table. Choose yager, graded-mean or optimism:λ, or make a "
        "Ranking with weights."
    )


def partner(cost: Fraction, corner: int, width: int) -> int:
    """Say which component of an amount multiplies this corner of a cost."""
    return COMPONENT_AT[width][corner if cost >= 0 else 3 - corner]


def coefficients(cost: FuzzyNumber, weights: Weights, width: int) -> list[Fraction]:
    """Return what each component of an amount adds to the rank of cost ⊗ amount.

    >>> from fuzzyor.model.ranking import yager
    >>> coefficients(FuzzyNumber(4, 6, 8), yager.weights, 3)
    [Fraction(1, 1), Fraction(3, 1), Fraction(2, 1)]
    """
    found = [Fraction()] * width
    for corner, (weight, value) in enumerate(zip(weights, cost.corners, strict=True)):
        found[partner(value, corner, width)] += weight * value
    return found
