"""The answer sheet. Format 1 must open in every later release.

Four rows say whose it is. Then each question has a row with its form, and blocks: a heading such
as ``Q1 ranks`` or ``Q2 pivot 3`` with column labels, over labelled rows. ``#`` starts a remark.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from fuzzyor.course.generator.request import Request
from fuzzyor.model.costs import Cell
from fuzzyor.model.ranked import Ranked

SIGNATURE, FORMAT = "fuzzyor answer sheet", 1

SERIES = {"tables": "table", "pivots": "pivot"}
"""The parts that have any number of blocks, and what one such block is called."""

Block: TypeAlias = Mapping[Cell, Ranked]
"""The cells that are filled in. Only the rank of each counts, and its multiple of M."""

Answers: TypeAlias = Mapping[str, list[Block]]
"""One question's blocks that are not blank, in order, by part."""


class Form(NamedTuple):
    """What fixes the labels of a question's blocks."""

    kind: str
    m: int
    n: int
    numbers: str

    @classmethod
    def of(cls, request: Request) -> Form:
        return cls(request.kind, request.m, request.n, request.numbers)

    def labels(self, part: str) -> tuple[list[str], list[str]]:
        """Return a block's row labels and column labels."""
        r, c = "RC" if self.kind == "assignment" else "SD"
        rows, columns = (
            [f"{r}{i + 1}" for i in range(self.m)],
            [f"{c}{j + 1}" for j in range(self.n)],
        )
        if part == "tables":
            dummies = ["Dummy", *(f"Dummy {k}" for k in range(2, max(self.m, self.n)))]
            side = max(self.m, self.n)
            return (rows + dummies)[:side], (columns + dummies)[:side]
        if part == "prices":
            return [*rows, *columns, "Dummy"], ["potential"]
        if part == "total":
            parts = {"crisp": ["value"], "triangle": [*"abc"], "trapezoid": [*"abcd"]}
            return ["total"], parts[self.numbers]
        return rows, columns
