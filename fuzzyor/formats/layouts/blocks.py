"""Costs, supplies and demands as blocks or named lists, in any order."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby, pairwise, permutations, takewhile

from fuzzyor.formats.cells import look_of
from fuzzyor.formats.grid import GLANCE, Row, Spot, TextGrid
from fuzzyor.formats.layouts.fit import Fit, glimpse, texts
from fuzzyor.formats.layouts.lines import Line, lines_of, runs_of, without_notes
from fuzzyor.formats.layouts.margins import is_sum, with_margins
from fuzzyor.formats.layouts.table import tables
from fuzzyor.formats.names import (
    PRICES,
    SIDES,
    are_counting,
    are_serial,
    hinted_side,
    is_corner,
    is_price,
    is_total,
    label_from,
    list_in,
    role_of,
)
from fuzzyor.formats.notation import typed
from fuzzyor.formats.options import Options

_SAID = {"costs": "costs", "supply": "supplies", "demand": "demands"}


@dataclass
class Listed:
    """Amounts with their labels, if they have any, and the lines that they came from."""

    lines: list[Line]
    amounts: list[Spot]
    labels: list[Spot]


Lists = dict[str, Listed]


def said(order: Iterable[str]) -> str:
    return "from " + ", then ".join(_SAID[part] for part in order)


def blocks(grid: TextGrid, lines: list[Line], options: Options) -> list[Fit]:
    """Lists with a name may stand anywhere. Others stand before the costs, or after them."""
    every = named_lists(lines)
    margins = {side: every[side] for side in SIDES if side in every}
    fits: list[Fit] = []
    set_apart: list[Fit] = []
    for named in [every] if every == margins else [every, margins]:  # a row may be named Storage
        for order in permutations(["costs", *(side for side in SIDES if side not in named)]):
            for bare, body in _from_the_ends(order, without(lines, named.values())):
                found = list(_fitted(grid, named, bare, body, options))
                openings = {body[0], *(x.lines[0] for x in (named | bare).values())}
                first = min(openings, key=lambda line: line.row.number)
                fits += found
                if openings == {x for x in (*body, *openings) if x.apart or x is first}:
                    set_apart += found
    return set_apart or fits  # empty rows settle it only if they part all three, and nothing else


def _from_the_ends(order: tuple[str, ...], lines: list[Line]) -> Iterator[tuple[Lists, list[Line]]]:
    """Take each list off its end of the lines, and return what is left for the costs."""
    if lines and order == ("costs",):
        yield {}, without_notes(lines)
    elif lines:
        end, others = (-1, order[:-1]) if order[0] == "costs" else (0, order[1:])
        run = runs_of(lines)[end]
        column = _downward(run) if 1 < len(run) < len(lines) else None
        for found in filter(None, (column, _along(without_notes(lines)[end]))):
            for lists, body in _from_the_ends(others, without(lines, [found])):
                yield lists | {order[end]: found}, body


def _fitted(
    grid: TextGrid, named: Lists, bare: Lists, body: list[Line], options: Options
) -> Iterator[Fit]:
    lists = named | bare
    sizes = len(lists["supply"].amounts), len(lists["demand"].amounts)
    if not {len(body), len(body) - 1, len(body) - 2} & set(sizes):
        return
    # One telling name proves nothing: b is the demand beside a, but the supply beside c.
    hints = {side: _hint(x.lines[0]) for side, x in bare.items()}
    if bare and all(hint not in (None, side) for side, hint in hints.items()):
        return
    if any(_is_first_row(x.lines[0], body[0]) for x in named.values()):
        return
    starts = {side: lists[side].lines[0].row for side in SIDES} | {"costs": body[0].row}
    order = sorted(starts, key=lambda part: (starts[part].number, starts[part].start))
    rows = body
    if is_price(body[0].name) and not body[-1].name:  # 'Costs:' opens the first line
        rows = [Line(Row.of(line.values), [], line.apart) for line in body]
    for fit in (x for table in tables(grid, rows, options) for x in with_margins(table, options)):
        by_columns = _names(lists["supply"].labels) == _names(fit.top) != _names(fit.left)
        fit.turned = sizes != fit.shape or (by_columns and bool(fit.top))
        if fit.lists or fit.objection or sizes != fit.size:
            continue
        if bare and (fit.turned or any(_is_no_list(x, body, fit) for x in bare.values())):
            continue
        fit = with_lists(fit, lists)
        yield replace(fit, layout="-".join(order), words=said(order), strikes=not bare)


def _hint(line: Line) -> str | None:
    return hinted_side(line.name) or hinted_side(line.heading)


def _is_no_list(found: Listed, body: list[Line], fit: Fit) -> bool:
    """Whether names or gaps show that a line with no margin's name belongs to the costs."""
    line, amounts = found.lines[0], texts(found.amounts)
    if fit.shape == (1, 1) or any(x.headings for x in body[1:]) or "mark" in map(look_of, amounts):
        return True
    touches = not (line.apart if line.row.number > body[0].row.number else body[0].apart)
    under_header = any(len(x.filled) >= max(line.length - 1, 2) for x in line.headings[-1:])
    is_in_table = fit.labels != "none" or under_header or is_price(line.heading)
    if touches and line.span == body[-1].span and is_in_table:
        return True
    if touches and line.row.start > body[0].row.start and are_serial(amounts):
        return True
    return is_price(line.name) or (is_corner(line.name) and not hinted_side(line.name))


def _is_first_row(line: Line, below: Line) -> bool:
    """Whether a line stands between a table's header and its other rows, as wide as they are."""
    is_headed = any(len(row.cells) == len(line.row.cells) > 2 for row in line.headings[-1:])
    return is_headed and below.row.number == line.row.number + 1 and line.span == below.span


def with_lists(fit: Fit, lists: Lists) -> Fit:
    """Add lists, ordered by the costs' labels. A list may have those or others, but not a mix."""
    fit = replace(fit, lists={})
    for role, listed in lists.items():
        axis = (role in ("demand", "shortage")) != fit.turned
        labels, length = (fit.left, fit.top)[axis], fit.shape[axis]
        known, own = _names(labels), _names(listed.labels)
        fit.lists[role] = listed.amounts
        if len(listed.amounts) != length or (known & own and known != own):
            cause = f"this list should have one amount for each of {glimpse(labels) or length}."
            fit.fault = fit.grid.blame(listed.amounts[0], cause, pointing=True)
        elif known & own:
            by_name = dict(zip(map(_name, listed.labels), listed.amounts, strict=True))
            fit.lists[role] = [by_name[_name(label)] for label in labels]
        elif not labels and role in SIDES:
            setattr(fit, ("left", "top")[axis], listed.labels)
    return fit


def _name(label: Spot) -> str:
    return label_from(label.text).casefold()


def _names(labels: Iterable[Spot]) -> set[str]:
    return set(map(_name, labels))


def _along(line: Line) -> Listed | None:
    """Take one line. A row of as many words above it holds the labels."""
    if not line.length or line.has_gaps or "text" in map(look_of, texts(line.values[-GLANCE:])):
        return None
    above = [spot for row in line.headings[-1:] for spot in row.spots()]
    above = above[len(above) == line.length + 1 :]
    labelled = len(above) == line.length > 1 and not list_in(" ".join(texts(above)))
    return Listed([line], line.values, above if labelled else [])


def _is_item(line: Line) -> bool:
    """Whether a line holds one amount, beside any label and the list's name."""
    size = len(line.row.cells) - line.row.cells.count("")
    return size <= 2 or (size == 3 and bool(line.role))


def _downward(run: list[Line]) -> Listed | None:
    """Take lines that each hold one amount, after any label, and a total that checks."""
    if not run or not all(map(_is_item, run)) or (len(run) == 1 and run[0].length > 1):
        return None
    rows = [line.row.spots()[-2:] for line in run]
    if len(rows) > 1 and is_total(rows[-1][0].text):
        total = rows.pop()[-1].text
        if not is_sum(total, [row[-1].text for row in rows], typed()):
            return None
    if len(set(map(len, rows))) > 1:
        return None
    rows = [row[::-1] if look_of(row[-1].text) == "text" else row for row in rows]
    labels = [row[0]._replace(text=row[0].text.rstrip(":= ")) for row in rows if len(row) == 2]
    names = sorted(texts(labels), key=lambda x: (len(x), x))
    if "number" in map(look_of, names) and not are_counting(names):
        return None
    return Listed(run, [x[-1] for x in rows], [] if any(map(role_of, names)) else labels)


def named_lists(lines: list[Line]) -> Lists:
    """Find the lists that a name marks, before them or above them."""
    found: dict[str, list[Listed | None]] = {role: [] for role in (*SIDES, *PRICES)}
    for run in runs_of(lines):
        for role, lists in found.items():
            own = [line for line in run if line.role == role]
            listed = _downward(own) if len(own) > 1 else None
            lists.extend([listed] if listed else map(_along, own))
        for heading in reversed(run[0].headings[-2:] if not run[0].role else []):
            items = list(takewhile(lambda x: _is_item(x) and not x.role, run))
            alike = next(([*same] for _, same in groupby(items, lambda x: x.length)), [])
            column = _downward(items) or _downward(alike)
            # Over a table, a margin's name heads one column of many, and so does not count.
            is_over_table = len(heading.filled) > 1 and len(run) > 1 and not column
            name = list_in(" ".join(heading.filled if column else heading.filled[:1]))
            if name and not is_over_table:
                found[name].append(column or _along(run[0]))
                break
    # Beside a list, 'Total supply: 80' is a note.
    longest = {
        role: [x for x in xs if x and len(x.amounts) > 1] or xs for role, xs in found.items()
    }
    return {role: lists[0] for role, lists in longest.items() if len(lists) == 1 and lists[0]}


def without(lines: list[Line], lists: Iterable[Listed]) -> list[Line]:
    taken = {line for found in lists for line in found.lines}
    return [line for line in lines if line not in taken]


def stacked(grid: TextGrid) -> list[Line]:
    """Put what stands side by side, parted by empty columns, one below another."""
    filled = {j for row in grid.rows[:200] for j, cell in enumerate(row.cells[:200]) if cell}
    starts = sorted(j for j in filled if j - 1 not in filled)
    rows = (
        Row(row.number, [""] * start + row.cells[start:end])
        for start, end in zip(starts, [*starts[1:], None], strict=True)
        for row in grid.rows
    )
    lines = lines_of([row for row in rows if row.cells]) if len(starts) > 1 else []
    for above, line in pairwise(lines):  # an empty row cuts through every list, and ends none
        line.apart = bool(line.headings) or line.row.number <= above.row.number
    return lines if len(named_lists(lines)) > 1 or without_notes(lines) == lines else []
