"""What Dhanasekar, Harikumar and Sattanathan publish, as printed in our copy.

The problems themselves are ``example("dhanasekar-1")`` and ``example("dhanasekar-2")``.
"""

import csv
from fractions import Fraction
from importlib.resources import files
from typing import NamedTuple

from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import Components, classified

EXAMPLES = (1, 2)


class Answer(NamedTuple):
    """Each person's job, by label, and the total cost."""

    plan: dict[str, str]
    total: Components


def answer(example: int) -> Answer:
    """Return the published answer to Example 1 or 2.

    >>> answer(2)
    Answer(plan={'A': '1', 'B': '3', 'C': '4', 'D': '2'}, total=(20, 40, 60))
    """
    _, plan, total = _rows("answers")[EXAMPLES.index(_known(example))]
    return Answer({pair[0]: pair[1:] for pair in plan.split()}, _number(total))


def reduced_matrix(example: int) -> dict[Cell, Components]:
    """Return the table printed after row reduction, by position, counted from 0.

    In both examples the paper prints the same table again after column reduction.

    >>> reduced_matrix(1)[0, 0]
    (1, 1, 2, 0)
    """
    rows = _rows(f"reduced-{_known(example)}")
    return {(i, j): _number(text) for i, row in enumerate(rows) for j, text in enumerate(row[1:])}


def _known(example: int) -> int:
    if example not in EXAMPLES:
        raise KeyError(f"The paper has Examples 1 and 2, not {example!r}.")
    return example


def _number(text: str) -> Components:
    return classified(map(Fraction, text.strip("()").split(",")))


def _rows(name: str) -> list[list[str]]:
    table = files("fuzzyor.papers") / "data" / f"dhanasekar-{name}.csv"
    return list(csv.reader(table.read_text(encoding="utf-8").splitlines()))[1:]
