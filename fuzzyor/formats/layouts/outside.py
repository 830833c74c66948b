"""Demands along the top and supplies down the side, outside the labels or inside them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from fuzzyor.formats.cells import look_of
from fuzzyor.formats.grid import Row, TextGrid
from fuzzyor.formats.layouts.fit import Fit, texts
from fuzzyor.formats.layouts.lines import Line, without_notes
from fuzzyor.formats.layouts.margins import UNNAMED
from fuzzyor.formats.layouts.table import tables
from fuzzyor.formats.names import SIDES, are_serial, role_of, speaks_of_amounts
from fuzzyor.formats.options import Options


def outside(grid: TextGrid, lines: list[Line], options: Options) -> Iterator[Fit]:
    """The first line lacks a number above the supplies, or has a filler there."""
    lines = without_notes(lines)
    size = 1 + (len(lines) > 2 and lines[1].row.start == lines[0].row.start > lines[2].row.start)
    head, body = lines[:size], lines[size:]
    top = min(head, key=lambda line: are_serial(texts(line.values)))  # the other is the header
    demand = top.values
    if not body or (top.name and not speaks_of_amounts(top.name)):
        return
    if {look_of(x.text) for x in demand[1:]} != {"number"} or any(role_of(x.name) for x in body):
        return
    beside = sorted({*range(len(body[0].row.cells))} - {spot.column for spot in demand})
    if has_filler := demand[0].text in ("0", "-") and len(demand) == body[0].length:
        beside, demand = [demand[0].column], demand[1:]
    sides = {j: [spot.column for spot in demand] for j in beside[:3]}  # with the costs' columns
    last = {look_of(line.row[len(demand)]) for line in body}
    if beside == [len(demand)] and last == {"number"}:  # or the empty corner is left out
        sides[0] = [spot.column + 1 for spot in demand]
    above = [row for line in head for row in (*line.headings, line.row) if row is not top.row]
    for j, columns in sides.items():
        supply = [line.row.spot(j) for line in body]
        down, across = texts(supply), texts(demand)
        if {*map(look_of, down)} != {"number"} or any(len(x.row.cells) < 3 for x in body):
            continue
        rest = [Line(_without(j, [x.row])[0], x.headings, x.apart) for x in body]
        rest[0].headings = _without(j, [*above, *body[0].headings])
        for fit in tables(grid, rest, options):
            if fit.columns != columns or len(fit.body) != len(supply):
                continue
            fit.turned = role_of(top.name) == "supply" and top.row.start != j
            fit.lists = dict(zip(SIDES, fit.oriented(supply, demand), strict=True))
            fit.layout, fit.words = "outside", "with demands along the top and supplies at the side"
            if are_serial(down) or are_serial(across) or (has_filler and not _agree(down, across)):
                fit.objection = UNNAMED
            yield fit


def _without(j: int, rows: list[Row]) -> list[Row]:
    rows = [replace(row, cells=[*row.cells[:j], "", *row.cells[j + 1 :]]) for row in rows]
    return [row for row in rows if row.cells]


def _agree(down: list[str], across: list[str]) -> bool:
    """Whether whole numbers have one total, and not only as in a table of distances."""
    totals = {sum(int(x) for x in side if x.isdecimal() and len(x) < 20) for side in (down, across)}
    return len(totals) == 1 and totals != {0} and down != across
