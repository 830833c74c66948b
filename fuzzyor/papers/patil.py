"""What Patil and Chandgude's paper publishes, as printed in our copy.

The problem itself is ``example("patil")``. Cells and lines are counted from 0, so x13 is (0, 2).

>>> from fractions import Fraction
>>> Fraction(sum(map(sum, COST_TERMS.values())), 9)
Fraction(1009, 3)
"""

from fractions import Fraction

SHIPMENTS = {
    (0, 0): (9, 10, 11),
    (0, 2): (3, 4, 3),
    (1, 1): (13, 14, 15),
    (1, 2): (2, 2, 2),
    (2, 2): (9, 10, 12),
}
"""The optimal plan. One amount, x13, is out of order."""

COST = Fraction("336.33")
"""The plan's cost: the sum of the components of `COST_TERMS`, divided by 9 and rounded."""

COST_TERMS = {
    (0, 0): (207, 230, 253),
    (0, 2): (108, 120, 130),
    (1, 1): (377, 406, 435),
    (1, 2): (60, 84, 90),
    (2, 2): (153, 170, 204),
}
"""Each component of an amount times the sum of its cost's components. Two terms are not that."""

REDUCED_TABLE = (
    ((0, 0, 0), (3, 2, 5), (5, 4, 4)),
    ((6, 6, 6), (0, 0, 0), (2, 4, 4)),
    ((4, 3, 3), (12, 11, 13), (0, 0, 0)),
)
"""The costs less their row minima. It is printed again, unchanged, after the covering step."""

ROW_POTENTIALS = ((4, 4, 5), (1, 4, 5), (3, 6, 8))
"""u1 to u3. The first two come from reduced costs, and the third from an original cost."""

COLUMN_POTENTIALS = ((2, 4, 4), (7, 6, 6), (-1, 0, 1))
"""v1 to v3. The last is the one that the paper chooses freely."""

EVALUATIONS = {(0, 1): (-2, 0, 3), (1, 0): (11, 8, 8), (2, 0): (3, -1, -2), (2, 1): (6, 5, 6)}
"""Δ for each empty cell. The paper calls them all positive. Δ31 has mean 0, and rank −0.25."""
