"""What Allahverdiev's paper publishes, as printed in our copy, and the plans that it describes.

The problem itself is ``example("allahverdiev")``, with the suppliers A1 to A4 as rows.
"""

import csv
from fractions import Fraction
from importlib.resources import files
from typing import NamedTuple, TypeAlias

from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import Components, FuzzyNumber, classified

Amounts: TypeAlias = dict[Cell, FuzzyNumber]
"""A plan by position: (supplier, consumer), counted from 0."""

CASES = (1, 2, 3, 4, 5, 6)

GENOME_ORDER = tuple((supplier, consumer) for consumer in range(5) for supplier in range(4))
"""The cells as Table 4 orders them. Tables 5 and 6 give Table 7's costs only when read so."""

LABEL_ORDER = tuple(sorted(GENOME_ORDER))
"""The cells as the labels of Table 6 name them: A1B1, A1B2, …."""

SHORTAGE = 50
"""How far demand is said to exceed supply, in tons."""

Z33_IN_EQUATION_11 = 9
"""The cost of A3 to B3 in the objective function. Table 2 has 19."""

TABLE_8 = {
    4: (1812, Fraction("12.58"), Fraction("0.26")),
    5: (2056, Fraction("12.69"), Fraction("0.29")),
}
"""Two cases after further optimisation: the cost, the cost a ton, and the saving a ton."""

TABLES_9_AND_10 = {4: (18, 30, 33, 63, 17, 46, 63, 13, 5), 5: (15, 35, 41, 71, 32, 37, 62, 26, 5)}
"""The totals of those cases: the suppliers', and then the consumers'."""

CLOSING_SAVING = 26
"""What the further optimisation is said to save "for the optimal case"."""


class Case(NamedTuple):
    """A row of Table 7. The first two are degrees of satisfaction."""

    suppliers: Fraction
    consumers: Fraction
    volume: Fraction
    cost: Fraction
    per_ton: Fraction


class Equation(NamedTuple):
    """A sum of amount × unit cost, with its `terms` and `total` as printed.

    The paper does not say which cell a term belongs to. `plan` is our reading, from the unit
    costs, the order of the terms and the margins of Tables 9 and 10.
    """

    terms: tuple[tuple[int, int], ...]
    total: int
    plan: Amounts


def table_5() -> dict[Cell, Components]:
    """Return the fuzzy shipments of case 5 as printed. One, x34, is out of order."""
    rows = zip(GENOME_ORDER, _rows("table-5"), strict=True)
    return {
        cell: classified(Fraction(row[part]) for part in ("low", "centre", "high"))
        for cell, row in rows
    }


def table_5_crisp() -> dict[Cell, int]:
    """Return the whole numbers that are printed beside those shipments."""
    return {
        cell: int(row["crisp"]) for cell, row in zip(GENOME_ORDER, _rows("table-5"), strict=True)
    }


def fuzzy_plan() -> Amounts:
    """Return Table 5 with the minus sign restored to the left end of x34."""
    return {
        cell: FuzzyNumber(*x) if x.is_ordered else FuzzyNumber(-x[0], x[1], x[2])
        for cell, x in table_5().items()
    }


def table_6(case: int, order: tuple[Cell, ...] = GENOME_ORDER) -> Amounts:
    """Return the plan of one of the six cases.

    >>> table_6(4)[1, 0]
    9
    """
    rows = zip(order, _rows("table-6")[:-1], strict=True)
    return {cell: FuzzyNumber(row[str(case)]) for cell, row in rows if int(row[str(case)])}


def table_7() -> dict[int, Case]:
    """Return what is published about each of the six cases.

    >>> table_7()[5].cost
    Fraction(2104, 1)
    """
    rows = _rows("table-7")
    return {int(row["case"]): Case(*(Fraction(row[x]) for x in Case._fields)) for row in rows}


def equation(number: int) -> Equation:
    """Return equation 13, 14 (case 4, further optimised) or 16 (case 5, likewise).

    >>> equation(14).terms[-1], equation(14).total
    ((5, 9), 1812)
    """
    rows = [row for row in _rows("equations") if int(row["equation"]) == number]
    if not rows:
        raise KeyError(f"Equations 13, 14 and 16 are on record, not {number}.")
    plan = {
        (int(row["supplier"][1:]) - 1, int(row["consumer"][1:]) - 1): FuzzyNumber(row["amount"])
        for row in rows
    }
    terms = tuple((int(row["amount"]), int(row["unit_cost"])) for row in rows)
    return Equation(terms, int(rows[0]["printed_total"]), plan)


def _rows(name: str) -> list[dict[str, str]]:
    table = files("fuzzyor.papers") / "data" / f"allahverdiev-{name}.csv"
    return list(csv.DictReader(table.read_text(encoding="utf-8").splitlines()))
