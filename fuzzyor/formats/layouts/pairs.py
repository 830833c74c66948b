"""A list of pairs (from, to, cost), with lists of any supplies and demands."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from fuzzyor.formats.asking import Offer
from fuzzyor.formats.cells import look_of
from fuzzyor.formats.grid import Row, Spot, Stored, TextGrid
from fuzzyor.formats.layouts.blocks import Listed, Lists, named_lists, with_lists, without
from fuzzyor.formats.layouts.fit import Fit, texts
from fuzzyor.formats.layouts.lines import Line, holds_values
from fuzzyor.formats.limits import check_table_size
from fuzzyor.formats.names import SIDES, end_of, is_corner, is_price, is_total, role_of
from fuzzyor.formats.options import Options
from fuzzyor.model.spread_parts import part_order
from fuzzyor.model.wording import excerpt

_MOST_COLUMNS = 7  # from, to, three parts of a cost, supply, demand

_TWO_LABELS = (  # in a header that is all one cell, and in a pair
    re.compile(r"(\S+) (\S+) (\S+)"),
    re.compile(r"([^-–→]+?) ?(?:->|→|[-–]) ?([^-–→]+)|(\S+ \d+|\S+) (\S+ \d+|\S+)"),
)

_Pairs = list[list[Spot]]


def pairs(grid: TextGrid, lines: list[Line], options: Options) -> Iterator[Fit]:
    """The list has a header or labels of text; or else its labels recur as no costs would."""
    if len(lines[len(lines) // 2].row.filled) > _MOST_COLUMNS:
        return
    lists = named_lists(lines)
    names, rows = _listed(grid, without(lines, lists.values()))
    if len(rows) < 2 or len(lists) == 1:
        return
    ends = [*map(end_of, names)]
    if is_headed := {"from", "to"} <= {*ends}:  # named columns may stand in any order
        order = sorted(range(len(names)), key=lambda j: (ends[j] != "from", ends[j] != "to"))
        names, rows = [names[j] for j in order], [[row[j] for j in order] for row in rows]
    is_headed |= is_corner(names[0]) and is_price(names[2])
    priced = [j for j in range(2, len(names)) if role_of(names[j]) not in (*SIDES, "notes")]
    parts = [0] if len(priced) == 1 else part_order([names[j] for j in priced])
    strikes = is_headed and len({row[0].text for row in rows}) < len(rows)
    is_likely = is_headed or options.layout == "pairs" or _are_pairs(grid, rows)
    if priced and (parts or strikes) and is_likely:
        lists = lists or _in_columns(names, rows)
        fit = _table_of(grid, rows, [priced[k] for k in parts or [0]], lists)
        if not fit.lists.keys() >= {*SIDES} and (fit.lists or {*map(role_of, names)} & {*SIDES}):
            cause = "each source needs one supply, and each destination one demand."
            fit.fault = grid.blame(rows[0][-1], cause)
        if not parts:
            cause = "which column holds the costs? Keep one, or name three low, mid and high."
            offer = Offer("It is no list of pairs, but a table of costs", {"layout": "table"})
            fit.fault = grid.blame(rows[0][2], cause, [offer])
        yield replace(fit, corner=names[priced[0]], strikes=strikes)


def _are_pairs(grid: TextGrid, rows: _Pairs) -> bool:
    down, across = ({row[k].text for row in rows} for k in (0, 1))
    is_worded = all({*map(look_of, side)} - {"mark"} == {"text"} for side in (down, across))
    if is_worded and (grid.separator == " " or rows[0][0].column != rows[0][1].column):
        return True
    are_distinct = len({(row[0].text, row[1].text) for row in rows}) == len(rows)
    is_full = len(rows) == len(down) * len(across) or look_of(rows[0][0].text) == "text"
    return are_distinct and is_full and 1 < len(down) < len(rows)


def _table_of(grid: TextGrid, rows: _Pairs, columns: list[int], lists: Lists) -> Fit:
    """Set out the costs in some columns. A list that names all of a side gives its order."""
    sides = []
    for k, side in enumerate(SIDES):
        own = {row[k].text: row[k] for row in reversed(rows)}
        listed = lists[side].labels if side in lists else []
        sides.append(listed if {*own} <= {*texts(listed)} else sorted(own.values(), key=_by_number))
    check_table_size(len(sides[0]), len(sides[1]), grid.name)
    costs: dict[tuple[str, str], Spot] = {}
    fault, gap = None, rows[-1][-1]._replace(text="")
    for row in rows:
        if (key := (row[0].text, row[1].text)) in costs and not fault:
            pair = " → ".join(map(excerpt, key))
            fault = grid.blame(row[0], f"{pair} is also in row {costs[key].row}.")
        costs[key] = _cost([row[j] for j in columns])
    fit = Fit.of(grid, [[costs.get((a.text, b.text), gap) for b in sides[1]] for a in sides[0]])
    fit.left, fit.top, fit.fault = *sides, fault
    fit.layout, fit.labels, fit.words = "pairs", "both", "from a list of pairs"
    return with_lists(fit, lists)


def _listed(grid: TextGrid, lines: list[Line]) -> tuple[list[str], _Pairs]:
    """Return the header and the cells of each pair; or none, if a line is no pair and no note."""
    rows: _Pairs = []
    widths = Counter(len(_cells(line.row)) for line in lines[:200])
    width = max((k for k in widths if k > 2), key=widths.__getitem__, default=0)
    names = [""] * width
    for line in lines:
        for row in (*line.headings, line.row):
            cells = _cells(row) if row is line.row or rows else _cells(row, grid.separator == " ")
            is_forbidden = look_of(row.cells[-1]) == "mark"  # and so has no number
            is_note = re.search(r"[:=]| [a-z]", line.name)
            has_begun = rows or {"from", "to"} <= {*map(end_of, names)}
            if len(cells) == width and (holds_values(row) or is_forbidden or has_begun):
                rows.append(cells)
            elif rows and [x.column for x in cells] == [x.column for x in rows[-1][1:]]:
                rows.append([rows[-1][0]._replace(row=row.number), *cells])  # as in merged cells
            elif len(cells) == width and not rows:
                names = texts(cells)
            elif is_total(line.name):
                continue
            elif row is line.row and (line.length > 1 or (rows and not (line.apart or is_note))):
                return names, []
    after = (row for row in grid.rows if rows and row.number > lines[-1].row.number)
    barred = (_cells(row) for row in after if look_of(row.cells[-1]) == "mark")
    return names, rows + [cells for cells in barred if len(cells) == width]


def _cells(row: Row, is_sentence: bool = False) -> list[Spot]:
    """The two labels of a pair may share a cell, as in 'A-X' or between spaces."""
    first, *rest = row.spots()[: _MOST_COLUMNS + 1]
    if len(rest) == 1 or (is_sentence and not rest):
        found = _TWO_LABELS[len(rest)].fullmatch(first.text[:200])
        if found and look_of(first.text) == "text" and first.text[0] != "'":
            return [*(first._replace(text=word) for word in found.groups() if word), *rest]
    return [first, *rest]


def _by_number(label: Spot) -> tuple[int, int]:
    """Numbered labels go in order, and others as they come."""
    is_number = label.text.isdecimal() and len(label.text) < 20
    return (0, int(label.text)) if is_number else (1, label.row)


def _cost(parts: list[Spot]) -> Spot:
    triangle = f"({'; '.join(texts(parts))})"
    triangle = Stored(triangle) if isinstance(parts[0].text, Stored) else triangle
    return parts[0] if len(parts) == 1 else parts[0]._replace(text=triangle)


def _in_columns(names: list[str], rows: _Pairs) -> Lists:
    """Take the amounts that each line repeats, under Supply and Demand, if they do repeat."""
    roles, lists = [role_of(name) for name in names], {}
    for k, side in enumerate(SIDES):
        if side in roles[2:]:
            j = roles.index(side, 2)
            firsts = {row[k].text: row for row in rows}
            if all(firsts[row[k].text][j].text == row[j].text for row in rows):
                amounts, labels = ([row[x] for row in firsts.values()] for x in (j, k))
                lists[side] = Listed([], amounts, labels)
    return lists
