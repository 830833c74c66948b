"""A large table straight into an array, a row at a time.

Its cells have few patterns, such as (1.1, 11, 11). Where the reader of single cells takes a sample
of a pattern as `float` would, NumPy reads its cells. Any other cell, and any that might be at
fault, goes to that reader, so the result is the same.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cache, partial
from itertools import compress
from string import ascii_letters

import numpy as np
from numpy.typing import NDArray

from fuzzyor.formats.grid import Spot
from fuzzyor.formats.layouts.fit import Fit
from fuzzyor.formats.notation import Notation
from fuzzyor.model.array_costs import ArrayCosts
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import exact
from fuzzyor.model.numbers import COMPONENT_AT, FuzzyNumber

_Array = NDArray[np.float64]
_Widths = NDArray[np.uint8]

_SAFE_LENGTH = 15  # a float gives back any decimal of so many digits
_REMEMBERED = 10_000
_AS_PATTERN = str.maketrans(dict.fromkeys("0123456789", "1"))
_AS_RUNS = str.maketrans(dict.fromkeys("0123456789.eE+-", "1"))
_AROUND = dict.fromkeys({*ascii_letters, *"()[],; "} - {*"eE"}, " ")
_CORNERS = np.array([COMPONENT_AT.get(width, (0, 0, 0, 0)) for width in range(5)])
_NARROWED = {1: [0], 3: [0, 1, -1], 4: [0, 1, 2, 3]}


class _Floats:
    """Reads the cells that hold plain numbers with one decimal mark."""

    def __init__(self, notation: Notation, mark: str) -> None:
        self._notation, self._mark = notation, mark
        digits = r"1+\.?1*|\.1+" if mark == "." else "1+(?:,1+)?"
        self._number = re.compile(rf"[-+]?(?:{digits})(?:[eE][-+]?11?(?!1))?")
        self._spacing = str.maketrans(_AROUND | {mark: "."})
        self._width, self._reads = cache(self._width_of), cache(self._reads_sample)

    def _width_of(self, pattern: str) -> int:
        """Count a pattern's numbers, or return 0 if it is not sure to mean just those."""
        around = tuple(self._number.split(pattern))
        if len(around) - 1 not in COMPONENT_AT or len(set(around[1:-1])) > 1:
            return 0
        # Three digits after a mark may be thousands, unless this table's habits say otherwise.
        endings = ["", ".5", ".125" if re.search(f"[{self._mark}]111(?!1)", pattern) else ""]
        return len(around) - 1 if all(self._reads(around, ending) for ending in endings) else 0

    def _reads_sample(self, around: tuple[str, ...], ending: str) -> bool:
        parts = [f"{k}00{ending}" for k in range(1, len(around))]
        sample = around[0] + around[1].join(x.replace(".", self._mark) for x in parts) + around[-1]
        try:
            value = self._notation.fuzzy(sample)
        except InputError:
            return False
        return sample.translate(self._spacing).split() == parts and value == FuzzyNumber(*parts)

    def read(self, cells: list[str]) -> tuple[_Array, _Widths]:
        """Return each cell's corners and its width, which is 0 if it is left unread."""
        patterns = "\n".join(cells).translate(_AS_PATTERN).split("\n")
        is_cut_rightly = len(patterns) == len(cells)  # a cell may have a line break of its own
        counts = bytearray(map(self._width, patterns) if is_cut_rightly else len(cells))
        line = " ".join(compress(cells, counts)).translate(self._spacing)
        widths = np.frombuffer(counts, dtype=np.uint8)
        ends = np.cumsum(widths, dtype=int)
        numbers = np.loadtxt([f"{line} 0 0"])  # so that each unread cell has some to point at
        corners = numbers[(ends - widths)[:, np.newaxis] + _CORNERS[widths]]
        widths[(corners[:, :-1] > corners[:, 1:]).any(axis=1)] = 0
        widths[np.searchsorted(ends, _unsure(line), side="right")] = 0
        return corners, widths


def _unsure(line: str) -> list[int]:
    """Find the numbers that a float would round, and the 050 of 1,050,200."""
    if "1" * (_SAFE_LENGTH + 1) not in line.translate(_AS_RUNS) and not re.search(r" 0\d\d", line):
        return []
    return [
        k
        for k, number in enumerate(line.split())
        if (len(number) > _SAFE_LENGTH or number[0] == "0") and repr(float(number)) != number
    ]


def _typed(
    array: _Array, widths: _Widths, inexact: dict[Cell, FuzzyNumber], cell: Cell
) -> FuzzyNumber | None:
    """Return a cell that the array does not give back as written: an inexact or a narrower one."""
    if cell in inexact or not 0 < (width := int(widths[cell])) < array.shape[2]:
        return inexact.get(cell)
    return FuzzyNumber(*array[cell][_NARROWED[width]])


def array_costs(
    table: Fit, cost: Callable[[Spot], FuzzyNumber | None], notation: Notation
) -> ArrayCosts:
    """Read the costs of a table; `cost` reads one cell, or says what is wrong with it."""
    (m, n), turned = table.shape, table.turned
    array = np.empty((m, n, 4))
    widths = np.zeros((m, n), dtype=np.uint8)  # 0 where forbidden
    inexact: dict[Cell, FuzzyNumber] = {}
    points, commas = _Floats(notation, "."), _Floats(notation, ",")
    known: dict[tuple[type, str], tuple[FuzzyNumber | None, list[float], bool]] = {}
    first, end = table.columns[0], table.columns[-1] + 1
    for i, row in enumerate(table.body):
        cells = row.cells[first:end]
        if not len(cells) == end - first == n:
            cells = [row[j] for j in table.columns]
        array[i], widths[i] = points.read(cells)
        if np.count_nonzero(widths[i]) < n / 2:
            array[i], widths[i] = commas.read(cells)
        for j in np.flatnonzero(widths[i] == 0).tolist():
            if (key := (type(cells[j]), cells[j])) not in known:
                if len(known) > _REMEMBERED:
                    known.clear()
                known[key] = _as_floats(cost(row.spot(table.columns[j])))
            value, array[i, j], is_exact = known[key]
            widths[i, j] = len(value) if value else 0
            if value and not is_exact:
                inexact[(j, i) if turned else (i, j)] = value
    if turned:
        array, widths = array.transpose(1, 0, 2), widths.T
    array = np.take(array, _NARROWED[max(int(widths.max()), 1)], axis=2)
    return ArrayCosts(array, partial(_typed, array, widths, inexact))


def _as_floats(value: FuzzyNumber | None) -> tuple[FuzzyNumber | None, list[float], bool]:
    if value is None:
        return None, [np.inf] * 4, True
    value.form.require_usual("A large table")
    floats = [float(corner) for corner in value.corners]
    try:
        return value, floats, tuple(map(exact, floats)) == value.corners
    except InputError:  # as a float prints, it is past the limits of a number
        return value, floats, False
