"""The ranges that a user points at, and the blocks of numbers that there are to point at."""

from __future__ import annotations

import re
from functools import reduce
from itertools import groupby

from fuzzyor.formats.cells import look_of
from fuzzyor.formats.grid import Spot, TextGrid, range_of
from fuzzyor.formats.layouts.fit import Fit, glimpse, texts
from fuzzyor.formats.layouts.lines import lines_of
from fuzzyor.formats.names import SIDES, are_serial, role_of
from fuzzyor.formats.options import Options
from fuzzyor.model.errors import InputError
from fuzzyor.model.wording import count, excerpt, listing

_CELL = r"\$?([A-Z]{1,4})\$?([1-9]\d{0,6})"
_NEAR = 4  # lines, within which labels are looked for


def pointed(grid: TextGrid, options: Options) -> Fit:
    """Cut the grid where the options say. Text just left of and above the costs labels them."""
    fit = _block(grid, "costs", str(options.costs))
    fit.layout, fit.words = "pointed", f"from {options.costs}"
    for side in SIDES if options.supply else ():
        cells = getattr(options, side)
        if min((block := _block(grid, side, cells)).shape) > 1:
            raise InputError(f"The {side}, {cells}, must be one row or one column.")
        fit.lists[side] = block.row(0) if len(block.body) == 1 else block.column(0)
    fit.left, fit.top = _labels(fit)
    if not fit.lists:
        return fit
    supply, demand = fit.lists.values()
    sizes = len(supply), len(demand)
    lies_turned = [x.column for x in supply] == fit.columns and len({x.row for x in demand}) > 1
    fit.turned = sizes != fit.shape or lies_turned
    if sizes != fit.size:
        raise InputError(
            "The costs in {} are {} × {}, but the supply has {} and the demand {}.".format(
                options.costs, *fit.shape, *(count(size, "cell") for size in sizes)
            )
        )
    if {*supply, *demand} & {*fit.row(0), *fit.row(-1), *fit.column(0), *fit.column(-1)}:
        raise InputError(f"The costs, {options.costs}, must not take in the supply or the demand.")
    _add_prices(fit)
    return fit


def _block(grid: TextGrid, option: str, text: str) -> Fit:
    """Take the rows and columns of a range that are not empty in the grid."""
    found = re.fullmatch(rf"{_CELL}(?:(?::|-|\.\.){_CELL})?", str(text).upper().replace(" ", ""))
    if not found:
        raise InputError(f"The option {option} is a range such as B2:D3, not '{excerpt(text)}'.")
    ends = found[1], found[3] or found[1]
    left, right = sorted(reduce(lambda k, x: 26 * k + ord(x) - 64, end, 0) - 1 for end in ends)
    top, bottom = sorted((int(found[2]), int(found[4] or found[2])))
    rows = [row for row in grid.rows if top <= row.number <= bottom]
    width = max((len(row.cells) for row in grid.rows), default=0)
    columns = [j for j in range(left, min(right + 1, width)) if any(x[j] for x in grid.rows)]
    if not any(row[j] for row in rows for j in columns):
        raise InputError(f"{grid.name} has nothing in {text}. {described(grid)}")
    return Fit(grid, rows, columns)


def _labels(fit: Fit) -> tuple[list[Spot], list[Spot]]:
    """Take the nearest lines of distinct words, or of serial numbers, that are not the amounts."""
    amounts = {spot for spots in fit.lists.values() for spot in spots}

    def are_labels(spots: list[Spot]) -> bool:
        names = texts(spots)
        is_worded = {*map(look_of, names)} <= {"text", "mark"} and len(set(names)) == len(names)
        return (is_worded or are_serial(names)) and amounts.isdisjoint(spots)

    above = [row for row in fit.grid.rows if row.number < fit.body[0].number][-_NEAR:]
    tops = ([row.spot(j) for j in fit.columns] for row in reversed(above))
    sides = ([row.spot(j) for row in fit.body] for j in range(fit.columns[0])[::-1][:_NEAR])
    return next(filter(are_labels, sides), []), next(filter(are_labels, tops), [])


def _add_prices(fit: Fit) -> None:
    """A line that is named Penalty or Holding, and runs along the costs, belongs to them."""
    along_rows, along_columns = fit.oriented("shortage", "holding")
    for row in fit.grid.rows:
        if role_of(row[row.start]) == along_rows and not any(row is x for x in fit.body):
            fit.lists[along_rows] = [row.spot(j) for j in fit.columns]
        for j, cell in enumerate(row.cells if fit.top and row.number == fit.top[0].row else ()):
            if role_of(cell) == along_columns and j not in fit.columns:
                fit.lists[along_columns] = [line.spot(j) for line in fit.body]


def ranges_of(fit: Fit) -> dict[str, str | bool]:
    """Return the options that point at a fit."""
    ends = {"costs": (fit.row(0)[0], fit.row(-1)[-1])}
    ends |= {side: (fit.lists[side][0], fit.lists[side][-1]) for side in SIDES if fit.lists}
    return {name: range_of(*spots) for name, spots in ends.items()}


def described(grid: TextGrid) -> str:
    """List a grid's rectangles of numbers, as '2 × 3 numbers in B2:D3 (7, 3, 9)'."""
    blocks: list[list[list[Spot]]] = []
    above: dict[tuple[int, int], list[list[Spot]]] = {}
    for line in lines_of(grid.rows) if sum(len(row.cells) for row in grid.rows) < 50_000 else ():
        spots = map(line.row.spot, range(len(line.row.cells)))
        groups = groupby(spots, lambda x: look_of(x.text) in ("number", "mark"))
        runs = [list(run) for is_value, run in groups if is_value]
        here = {(run[0].column, run[-1].column): [run] for run in runs}
        for span, block in here.items():
            if span in above and not line.apart:
                above[span] += block
                here[span] = above[span]
            else:
                blocks.append(block)
        above = here
    return f"It holds {listing(map(_told, blocks))}." if blocks else "A range is such as B2:D3."


def _told(block: list[list[Spot]]) -> str:
    m, n = len(block), len(block[0])
    size = f"{m} × {n} numbers" if min(m, n) > 1 else count(m * n, "number")
    line = block[0] if n > 1 else [row[0] for row in block]
    return f"{size} in {range_of(block[0][0], block[-1][-1])} ({glimpse(line)})"
