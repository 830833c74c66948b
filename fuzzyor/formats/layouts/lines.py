"""A grid as lines of values, each with the words that stand before and above it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, takewhile

from fuzzyor.formats.cells import look_of
from fuzzyor.formats.grid import Row, Spot
from fuzzyor.formats.names import CAPTION, PRICES, SIDES, list_in, role_of


@dataclass(eq=False)
class Line:
    """A row that holds values, below its `headings`: the rows of words since the last such row.

    It is `apart` if those, or more empty rows than usual, part it from the last.
    """

    row: Row
    headings: list[Row]
    apart: bool

    @cached_property
    def name(self) -> str:
        return " ".join(filter(None, self.row.cells[: self._start]))

    @cached_property
    def values(self) -> list[Spot]:
        return [spot for spot in self.row.spots() if spot.column >= self._start]

    @cached_property
    def length(self) -> int:
        return len(list(filter(None, self.row.cells[self._start :])))

    @cached_property
    def _start(self) -> int:
        looks = enumerate(map(look_of, self.row.cells))
        return next((j for j, look in looks if look in ("number", "mark")), len(self.row.cells))

    @cached_property
    def role(self) -> str | None:
        """The list that its own name makes it, if any."""
        role = self.name and (role_of(self.name) or role_of(self.row[self.row.start]))
        if role is None and self.length > 1 and (self.name[-1] in ":=" or self.apart):
            return list_in(self.name)
        return role if role in (*SIDES, *PRICES) else None

    @cached_property
    def is_stray(self) -> bool:
        """Whether it is a comment, or words with one number among them."""
        values = [cell for cell in self.row.glance if look_of(cell) != "text"]
        return bool(self.name) and (self.name.startswith("# ") or len(values) < 2)

    @property
    def heading(self) -> str:
        """The words just above it."""
        return " ".join(self.headings[-1].filled) if self.headings else ""

    @property
    def has_gaps(self) -> bool:
        return "" in self.row.cells[self._start :]

    @property
    def span(self) -> tuple[int, int]:
        return self.row.start, len(self.row.cells)


def holds_values(row: Row) -> bool:
    """Whether a row has a number, or nothing but marks such as M after its label."""
    cells = row.glance
    return "number" in map(look_of, cells) or set(map(look_of, cells[1:] or cells)) == {"mark"}


def lines_of(rows: Sequence[Row]) -> list[Line]:
    step = min((b.number - a.number for a, b in pairwise(rows) if b.number > a.number), default=1)
    lines: list[Line] = []
    headings: list[Row] = []
    for row in rows:
        if holds_values(row):
            follows = lines and not headings and 0 < row.number - lines[-1].row.number <= step
            lines.append(Line(row, headings, not follows))
            headings = []
        else:
            headings.append(row)
    return lines


def runs_of(lines: list[Line]) -> list[list[Line]]:
    """Group the lines that stand together."""
    runs: list[list[Line]] = []
    for line in lines:
        if line.apart or not runs:
            runs.append([])
        runs[-1].append(line)
    return runs


def without_notes(lines: list[Line]) -> list[Line]:
    """Leave out the titles above and the notes below, whose numbers stand in a sentence."""
    if not (solid := [k for k, line in enumerate(lines) if not line.is_stray]):
        return lines
    first, last = solid[0], solid[-1]
    top, bottom = lines[first], lines[last]
    while first and not (lines[first].apart or _is_sentence(lines[first - 1], top, False)):
        first -= 1
    below = takewhile(lambda line: not _is_sentence(line, bottom, line.apart), lines[last + 1 :])
    return [*lines[first : last + 1], *below]


def _is_sentence(line: Line, neighbour: Line, apart: bool) -> bool:
    """Whether a stray line is no row like its neighbour, with costs missing or mistyped."""
    if line.role and not line.name.startswith("Total"):
        return False
    opening = line.row[line.row.start]
    if re.search(r"^[*#†] |[:=]$", opening) and not neighbour.name.endswith((":", "=")):
        return True
    if len(line.row.cells) == len(neighbour.row.cells) and not apart:
        return False
    worded = re.search(r"^[*#(†]|[:=]| [a-z]", opening) or CAPTION.match(f"{opening} ")
    return bool(worded or list_in(line.name)) or not neighbour.name
