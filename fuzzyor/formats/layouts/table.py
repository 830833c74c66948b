"""One table: which of its lines are labels, and which hold values."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from fuzzyor.formats.cells import look_of
from fuzzyor.formats.grid import GLANCE, Row, TextGrid
from fuzzyor.formats.layouts.fit import Fit
from fuzzyor.formats.layouts.lines import Line, holds_values, without_notes
from fuzzyor.formats.names import (
    are_counting,
    are_numbering,
    are_serial,
    are_series,
    is_corner,
    role_of,
)
from fuzzyor.formats.options import KINDS, Options

_NO_HEADER = Row(0, [])
_UNIT = re.compile(
    r"[(\[].*[)\]]|[-–$€£₹%]|(?:in |per |\S+/)\S+|units?|kg|km|t|tons?|h|hrs?|hours?|min|minutes"
    r"|days?|eur|usd|gbp|inr|pcs"
)


def tables(grid: TextGrid, lines: list[Line], options: Options) -> Iterator[Fit]:
    """Yield each way to label some lines. Margins and totals are still among the values."""
    has_header, has_side = grid.has_header, grid.has_row_labels
    if options.labels:
        has_header, has_side = (options.labels in ("both", x) for x in ("columns", "rows"))
    first, *rest = without_notes(lines)
    rows = [first.row, *(row for line in rest for row in (*line.headings, line.row))]
    for header, body in _headers(first.headings, rows, has_header):
        used = [j for j in range(max(len(x.cells) for x in body)) if any(x[j] for x in body)]
        header = _with_corner(header, body, used)
        while has_side is not False and len(used) > 2 and _is_side_heading(header, body, used):
            outer = used.pop(0)
            body = [_with_name(row, outer, used[0]) for row in body]
        side = _label_column(header, body, used)
        labels = _labels_rows(header, body, used, side) if has_side is None else has_side
        # Numbers head columns only where the rows have labels, or as pandas numbers them.
        if not labels and (has_header or not holds_values(header) or header[side] == "0"):
            yield from _table(grid, header, body, used, None)
        if labels is not False:
            yield from _table(grid, header, body, used, side)
        if grid.separator == " " and not options.labels and _may_be_title(header, body, side):
            yield from _table(grid, _NO_HEADER, body, used, None)


def _table(
    grid: TextGrid, header: Row, body: list[Row], used: list[int], side: int | None
) -> Iterator[Fit]:
    """A column with a name and no values is still a column, and one of notes is not."""

    def holds_notes(j: int) -> bool:
        is_named_so = role_of(header[j]) == "notes" or 0 < len(header.cells) <= j
        return is_named_so and all(look_of(row[j]) in ("text", "empty") for row in body)

    named = (j for j in range(used[0], len(header.cells)) if header[j])
    if columns := [j for j in sorted({*used, *named}) if j != side and not holds_notes(j)]:
        left, corner = ([], "") if side is None else ([x.spot(side) for x in body], header[side])
        top = [header.spot(j) for j in columns] if header.cells else []
        yield Fit(grid, body, columns, left, top, corner)


def _headers(
    headings: list[Row], rows: list[Row], known: bool | None
) -> Iterator[tuple[Row, list[Row]]]:
    """The header is a row of words above the values, or their first row, or there is none."""
    if known is False:
        yield _NO_HEADER, rows
        return
    left, top = min(row.start for row in rows), rows[0]
    full = [row for row in headings if _names_all(row, [*headings, top], rows, left)]
    heads = len(rows) > 1 and not full and (known or _heads(top, rows[1:], left))
    if heads is not False:
        yield _merged(top, headings[-2:]), rows[1:]
    if heads is True:
        return
    # A header with a gap in it is at fault. To pass over it would make costs of its totals.
    if not (full := full or [row for row in headings if any(map(role_of, row.cells[left + 2 :]))]):
        yield _NO_HEADER, rows
        return

    def is_labelled(row: Row) -> bool:
        return bool(row[left]) and not (is_corner(row[left]) or _UNIT.fullmatch(row[left]))

    # Below a header, a row of words with a label of its own is a row of costs gone wrong.
    full = [row for row in full if not all(map(_UNIT.fullmatch, row.filled))] or full
    k = headings.index(([row for row in full if not is_labelled(row)] or full)[-1])
    strays = filter(is_labelled, headings[k + 1 :])
    yield _merged(headings[k], headings[max(k - 2, 0) :]), [*strays, *rows]


def _names_all(row: Row, others: list[Row], rows: list[Row], left: int) -> bool:
    """Whether a row of words gives each column of values a name of its own.

    If it touches the table, it may be wider, or lack the corner cell or the name of the supply.
    """
    top = rows[0]
    columns = [j for j in range(left + 1, len(top.cells)) if look_of(top[j]) in ("number", "mark")]
    names = [row[j] for j in columns if j >= min(row.start, left + 2)]
    is_labelled = look_of(top[left]) == "text" or (top[left] in ("0", "1") and len(row.cells) > 1)
    if is_short := is_labelled and len(row.cells) == len(top.cells) - 1:
        names = names[:-1] or row.filled[:1]
    is_wide = len(row.cells) > max(len(x.cells) for x in rows[:GLANCE])
    touches = any(x.number == row.number + 1 for x in others)
    if (is_short or is_wide) and not (touches or any(role_of(x[x.start]) for x in rows[-3:])):
        return False
    is_comment = row[row.start].startswith("# ")
    return bool(names or row[left]) and len({*names} - {""}) == len(names) and not is_comment


def _heads(top: Row, below: list[Row], left: int) -> bool | None:
    """Whether a first row with numbers or marks in it is the header. None if it may be."""
    corner, names = top[left], list(filter(None, top.cells[left + 1 :]))
    side, looks = _cells(below, left), set(map(look_of, names))
    if not names or role_of(corner) in ("demand", "total"):
        return False
    if corner.casefold() in KINDS or any(map(role_of, names)):
        return True
    if not corner:
        if looks != {"number"} or "text" in map(look_of, side) or are_counting(names):
            return True
        has_gaps = any(len(row.filled) < len(top.cells) - left for row in below)
        return (None if has_gaps else True) if are_numbering(names) else False
    if look_of(corner) != "text":
        if are_serial(top.filled) and all(len(x.cells) == len(top.cells) + 1 for x in below):
            return True
        by_pandas = corner == "0" and len(names) > 1 and are_counting(top.filled)
        return None if by_pandas and len(below) != len(names) else False
    if is_corner(corner) and (looks == {"mark"} or "text" in looks or are_counting(names)):
        return True
    if is_corner(corner) or (are_counting(names) and (names[0] in "01" or len(names[0]) > 2)):
        return None if are_numbering(names) and not are_series([corner, *side]) else False
    return False


def _merged(header: Row, others: list[Row]) -> Row:
    """A cell that is merged downward, such as Supply, has its text in the upper row."""
    width = max(len(row.cells) for row in (header, *others))
    names = (header[j] or next((x[j] for x in others if role_of(x[j])), "") for j in range(width))
    return Row(header.number, list(names))


def _with_corner(header: Row, body: list[Row], used: list[int]) -> Row:
    """Give a header the corner cell that it lacks, as in R's files."""
    left, side = used[0], [row[used[0]] for row in body]
    if len(header.cells) != used[-1] or not header[left] or is_corner(header[left]):
        return header
    unnamed_supply = "demand" in map(role_of, side) and "supply" not in map(role_of, header.cells)
    if unnamed_supply or not (are_serial(side) or "text" in map(look_of, side)):
        return header
    return Row(header.number, ["", *header.cells])


def _may_be_title(header: Row, body: list[Row], left: int) -> bool:
    """Whether words between spaces head the columns only by being one fewer than the numbers."""
    side, names = [row[left] for row in body], header.filled
    if not names or header[left] or holds_values(header) or any(map(role_of, names)):
        return False
    return are_numbering(side) and not (are_serial(side) and len(names) > 1)


def _cells(body: list[Row], j: int, *label_columns: int) -> list[str]:
    """A column's cells, but for those in the margins."""
    return [row[j] for row in body if not any(role_of(row[k]) for k in label_columns or [j])]


def _is_worded(cells: list[str]) -> bool:
    looks = [look_of(cell) for cell in cells]
    return looks.count("text") > looks.count("number")


def _is_side_heading(header: Row, body: list[Row], used: list[int]) -> bool:
    """Whether the labels have a serial number, or words that span them, on their left."""
    name = header[used[1]]
    if role_of(header[used[0]]) in ("supply", "demand") or (name and not is_corner(name)):
        return False
    outer, inner = (_cells(body, j, *used[:2]) for j in used[:2])
    if "number" in map(look_of, outer):
        return are_counting(outer) and _is_worded(inner)
    spans = len({*outer} - {""}) <= 1 < len(outer) or ("" in outer and _is_worded(inner))
    spans &= "text" in map(look_of, outer)
    if not header.cells:
        return spans and (_is_worded(inner) or are_counting(inner))
    return spans or bool(not name and header[used[2]]) or (len(used) > 3 and _is_worded(inner))


def _with_name(row: Row, outer: int, inner: int) -> Row:
    """Demand may stand in the column of a side heading."""
    if row[inner] or len(row.cells) <= inner:
        return row
    return replace(row, cells=[*row.cells[:inner], row[outer], *row.cells[inner + 1 :]])


def _label_column(header: Row, body: list[Row], used: list[int]) -> int:
    """The labels would stand first, unless words stand just after the supplies, or last."""
    first = used[0]
    if len(used) < 2 or not header[first] or _is_worded(_cells(body, first)):
        return first
    if role_of(header[first]) == "supply" and _is_worded(_cells(body, used[1])):
        return used[1]
    name, cells = header[used[-1]], _cells(body, used[-1])
    return used[-1] if (not name or is_corner(name)) and all(cells) and _is_worded(cells) else first


def _labels_rows(header: Row, body: list[Row], used: list[int], side: int) -> bool | None:
    """Whether a column holds the labels of the rows. None if it may."""
    name, cells = header[side], _cells(body, side)
    looks = set(map(look_of, cells))
    is_named = bool(header.cells) and (not name or is_corner(name) or name.casefold() in KINDS)
    if len(used) < 2:
        return False
    if (
        side != used[0]
        or len(cells) < len(body)
        or (is_named and (looks != {"number"} or not name))
    ):
        return True
    if "text" in looks:
        return "number" not in looks or (bool(header.cells) and _is_worded(cells))
    cells = cells if cells[-1] else cells[:-1]
    if is_named or (holds_values(header) and look_of(name) == "text"):
        return are_numbering(cells)
    if not header.cells:
        return None if are_serial(cells) and 2 < len(body) != len(used) else False
    others = [header[j] for j in used[1:] if not role_of(header[j])]
    is_odd_one = are_numbering(cells) and len(others) > 1 and are_series(others)
    is_costs = role_of(name) or are_series([name, *others])
    return None if (is_odd_one or are_counting(cells)) and not is_costs else False


def with_last_row(grid: TextGrid, lines: list[Line]) -> list[Line]:
    """Add a row of words that follows labelled lines, if it is more like them than like a note."""
    last = lines[-1]
    row = next((row for row in grid.rows if row.number > last.row.number), None)
    if not (row and last.name and row.start == last.row.start):
        return lines
    short = all(re.fullmatch(r"\w[\w/'-]*(?: [A-Z\d]\w*)?", cell) for cell in row.filled)
    alone = len(row.filled) == 1 and row.number == last.row.number + 1 and not role_of(last.name)
    if not short or role_of(row[row.start]) or not (alone or len(row.cells) == len(last.row.cells)):
        return lines
    return [*lines, Line(row, [], False)]
