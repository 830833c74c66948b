"""What Kumar, Gupta and Kaur's paper publishes, as printed in our copy.

The problem itself is ``example("kumar")``: its rows are the jobs, and its columns the persons.
"""

from fuzzyor.model.numbers import FuzzyNumber

VARIABLES, EQUALITIES, ORDER_CONSTRAINTS = 27, 18, 18
"""The size of the crisp program that is written out in step 2 of Example 5.1."""

OBJECTIVE_TIMES_FOUR = (
    *(1, 10, 9, 8, 18, 10, 2, 6, 4),
    *(7, 16, 9, 6, 14, 8, 6, 16, 10),
    *(5, 12, 7, 6, 20, 14, 10, 24, 14),
)
"""The coefficients of x111, x112, x113, x121, … in that program, inside its factor of 1/4."""

PLAN = {
    ("1", "C"): FuzzyNumber(1, 1, 1),
    ("2", "B"): FuzzyNumber(1, 1, 1),
    ("3", "A"): FuzzyNumber(1, 1, 1),
}
"""The amounts of step 4 that are not (0, 0, 0)."""

TOTAL = FuzzyNumber(13, 16, 19)
"""The least total cost of step 5, in dollars."""
