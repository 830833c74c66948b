"""The parts of an answer: what each asks for, what it is worth, and how it is marked."""

from fractions import Fraction

HALF, QUARTER = Fraction(1, 2), Fraction(1, 4)

POINTS = {
    "assignment": {"ranks": 2, "tables": 4, "plan": 3, "total": 1},
    "transportation": {"ranks": 2, "start": 2, "pivots": 2, "plan": 2, "prices": 1, "total": 1},
    "start": {"ranks": 2, "start": 6, "total": 2},
}
"""Part of course format 1: a file that gives no points must always earn these."""

ASKS = {
    "ranks": "The rank of each entry of the table.",
    "tables": "The table of ranks after each reduction and each adjustment, with any dummy lines.",
    "start": "The amounts in the starting plan. Leave out any dummy and any epsilon.",
    "pivots": "The amounts after each pivot. Leave out any dummy and any epsilon.",
    "plan": "A best plan.",
    "prices": "The potentials u and v that prove your plan best.",
    "total": "The total of your plan, from the table as it is given.",
}

RULES = {
    "ranks": "An equal share for each right rank.",
    "tables": "All for legal moves that end where the zeros hold a plan. Half for legal moves as "
    "far as a zero in every row and column.",
    "start": "All for the named rule, however its ties are broken. A quarter for any other plan "
    "that meets the supplies and demands.",
    "pivots": "All for legal pivots from your own start to a best plan. Half if the first "
    "is legal.",
    "plan": "All for any best plan. A quarter for any other feasible plan.",
    "prices": "All if u + v is the rank in each cell that your plan uses, and no evaluation is "
    "negative. Half if only the first holds.",
    "total": "All if it is right for your own plan, which must be feasible but need not be best.",
}

CARRYING = (
    "A wrong rank is charged once: later parts count as right if they follow from your ranks. "
    "This holds while at most a quarter of the ranks are wrong, not counting those where you took "
    "the plain mean or the middle value by mistake."
)
