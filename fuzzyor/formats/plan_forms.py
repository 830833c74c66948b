"""The forms in which people write a plan: arrows, a list, a permutation, a matrix, a tableau."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from fuzzyor.formats.cells import is_forbidden, look_of
from fuzzyor.formats.grid import Row, Spot, TextGrid
from fuzzyor.formats.limits import MAX_CELL_LENGTH, check_table_size
from fuzzyor.formats.names import is_corner, is_price, label_from, role_of
from fuzzyor.formats.notation import parse_components
from fuzzyor.formats.proposals import Labels, is_nothing, labels_of
from fuzzyor.formats.splitting import grid_from_text
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.problems import Problem
from fuzzyor.model.wording import excerpt

_FORMS = (
    "A plan is a table with the header row,column,amount, a matrix of amounts, "
    "or a list like A → x, B → y."
)
_ARROW = re.compile("→|-+>|=>")
_HEADINGS = {
    "row": r"rows?|from|source|origin|worker|person|agent",
    "column": r"columns?|col|to|destination|job|task",
    "amount": r"amounts?|quantity|qty|flow|units|shipped",
}
_BRACKETED = r"[(\[]([^()\[\]]+)[)\]]"
_COST_AND_AMOUNT = re.compile(rf"(.+?) ?{_BRACKETED}|{_BRACKETED} ?(.+)")

_Move = tuple[Cell, Spot, bool]
"""A cell, its amount as written, and whether that is listed: see `Moves.add`."""


def plan_grid(text: str, problem: Problem, name: str, separator: str | None) -> TextGrid:
    """Cut a plan's text into cells."""
    lines = [(k, line.strip()) for k, line in enumerate(text.splitlines(), 1) if line.strip()]
    in_labels = any(map(_ARROW.search, (*problem.rows, *problem.columns)))
    if lines and not in_labels and all(_ARROW.search(line) for _, line in lines[1:] or lines):
        check_table_size(len(_ARROW.findall(text)), 3, name)
        return TextGrid(name, list(_arrows(lines, problem, name)), ",")
    if len(lines) == 1 and problem.kind == "assignment":  # a permutation may be in brackets
        text = re.sub(rf"^\s*(?:\w+ ?= ?)?{_BRACKETED}\s*$", r"\1", text)
    text = re.sub(r"(?<=[\dM)]) +(?=\([^,;() ]+\))", "", text)  # 7 (20) is one cell
    grid = grid_from_text(text, name, separator, words=True)
    # Between spaces, two words are a list's two labels, but one label of a matrix.
    if grid.separator == " " and len(grid.rows) > 1 and not _list_in(grid, problem):
        return grid_from_text(text, name, " ")
    return grid


def _arrows(lines: list[tuple[int, str]], problem: Problem, name: str) -> Iterator[Row]:
    """Lay out 'A → x, B → y', or 'S1 → D1: 5; S2 → D1: (1, 2, 4)', as a list under its header."""
    sources = (re.findall(rf"(?:^|[,;] ?)(0) ?(?:{_ARROW.pattern})", line) for _, line in lines)
    rows, columns = labels_of(problem, next(filter(None, sources), []))
    left, *right = _ARROW.split(lines[0][1])
    is_title = not right or (is_corner(left) and left.strip() not in rows and len(right) == 1)
    yield Row(0, ["row", "column", "amount"])
    for number, line in lines[is_title and len(lines) > 1 :]:
        source, *between, last = _ARROW.split(line)
        for piece in between:  # labels and amounts may hold commas of their own
            marks = re.finditer("[,;]", piece[: 3 * MAX_CELL_LENGTH])
            cuts = ((_target(piece[: x.start()], columns), piece[x.end() :].strip()) for x in marks)
            if not (cut := next((x for x in cuts if x[0][0] in columns and x[1] in rows), None)):
                raise InputError(
                    f"{name}, row {number}: '{excerpt(piece.strip())}' should be a column of the "
                    "problem and then a row. Write the plan as A → x, B → y; or with amounts, as "
                    "A → x: 5; B → y: 3.",
                    (number, 1),
                )
            yield Row(number, [source.strip(), *cut[0]])
            source = cut[1]
        yield Row(number, [source.strip(), *_target(last, columns)])


def _target(text: str, columns: Labels) -> list[str]:
    """Return a move's column, and its amount if it has one."""
    text = text.strip()
    text = text if text in columns else text.rstrip(",;.")
    for mark in reversed(list(re.finditer(r"[:=,;\s(]|$", text[:MAX_CELL_LENGTH]))):
        if (label := text[: mark.start()].strip()) in columns:
            amount = text[mark.start() :].lstrip(":=,; \t")
            return [label, re.sub(r"^\(([^,; ]+)\)$", r"\1", amount)]
    return [part.strip() for part in text.rsplit(":", 1)]


def written_moves(grid: TextGrid, problem: Problem) -> Iterator[_Move]:
    """Yield the moves of whichever form a grid has."""
    if not grid.rows:
        raise InputError(f"{grid.name} is empty. {_FORMS}")
    m, n = problem.shape
    spots = [spot for row in grid.rows[: m + 1] for spot in row.spots()[: m + 1]]
    in_line = len(grid.rows) == 1 or len({spot.column for spot in spots}) == 1
    if problem.kind == "assignment" and in_line and len(spots) == m and min(m, n) > 1:
        columns = labels_of(problem, [spot.text for spot in spots])[1]
        if all(spot.text in columns for spot in spots):  # a permutation
            return (
                ((i, _index(grid, x, columns)), x._replace(text=""), True)
                for i, x in enumerate(spots)
            )
    if listed := _list_in(grid, problem):
        return _listed(grid, problem, *listed)
    if not (moves := list(_matrix(grid, problem))):
        raise grid.blame(grid.rows[0].spots()[0], f"no move or amount is here. {_FORMS}")
    has_costs = any(_paired(spot.text) for _, spot in moves)
    return (_beside_its_cost(grid, problem, *x) if has_costs else (*x, False) for x in moves)


def _list_in(grid: TextGrid, problem: Problem) -> tuple[list[Row], dict[str, int]] | None:
    """Return the lines of a list of moves and what its columns hold, or None for a matrix."""
    rows, columns = labels_of(problem)
    for k, row in enumerate(grid.rows[:20]):
        places = {
            key: j
            for j, cell in reversed(list(enumerate(row.cells[:20])))
            for key, words in _HEADINGS.items()
            if re.fullmatch(words, cell, re.I)
        }
        heads_a_matrix = row.start and row[row.start] in columns
        if {"row", "column"} <= places.keys() and not heads_a_matrix:
            return grid.rows[k + 1 :], _places_under(grid, k, places, problem)
    left, top = min(row.start for row in grid.rows), grid.rows[0]
    if any(len(row.cells) > left + 3 for row in grid.rows):
        return None
    # A first line with no label and no amount is a header in other words, or a title.
    is_header = top[left] not in rows and top[left + 1] not in columns
    is_header &= not any(map(_is_amount, top.cells))
    is_header &= sum(word in columns for word in top[left].split()) < 2  # as over a ragged matrix
    lines, places = grid.rows[is_header:], {"row": left, "column": left + 1}
    is_worded = {look_of(row[left + 1]) for row in grid.rows[1:]} == {"text"}
    if not (is_worded or _are_moves(grid.name, lines, problem, left)):
        return None
    if is_header:
        return lines, _places_under(grid, 0, places, problem)
    return lines, places | {"amount": left + 2}


def _are_moves(name: str, lines: list[Row], problem: Problem, left: int) -> bool:
    """Whether each line opens with a row and a column, and the lines are no matrix of amounts."""
    (m, n), cells = problem.shape, [cell for row in lines for cell in row.filled]
    is_assignment, numeric = problem.kind == "assignment", "text" not in map(look_of, cells)
    as_matrix = numeric and len(lines) == m and max(len(x.cells) for x in lines) == left + n
    as_matrix &= not is_assignment or set(cells) <= {"0", "1"}
    ends = {(row[left], row[left + 1]) for row in lines}
    rows, columns = labels_of(problem, () if as_matrix else {x for pair in ends for x in pair})
    known = all(a in rows and (b in columns or columns.is_dummy(b)) for a, b in ends)
    if known and as_matrix and len(ends) == m and (n == 3 or is_assignment):
        raise InputError(
            f"{name} could be a list of moves or a matrix of amounts. "
            "Put the header row,column,amount above a list, or labels around a matrix."
        )
    # A slip in one move's numbers is reported as that, and not as a matrix of the wrong size.
    counted = numeric and len(lines) > m + 1 and len(cells) == (3 - is_assignment) * len(lines)
    return bool(ends) and not as_matrix and (known or counted)


def _places_under(
    grid: TextGrid, top: int, places: dict[str, int], problem: Problem
) -> dict[str, int]:
    """Add where a header ends. Where it names no column amount, find the one that is."""
    header, rows, after = grid.rows[top], grid.rows[top + 1 :], max(places.values()) + 1
    places = places | {"end": len(header.cells) - 1}
    if "amount" in places or len(header.cells) <= after:
        return {"amount": after} | places
    others = [
        j
        for j in range(after, len(header.cells))
        if not is_price(header[j]) and role_of(header[j]) != "notes"
        if problem.kind != "assignment" or all(re.fullmatch(r"[01]?([.,]\d+)?", r[j]) for r in rows)
    ]
    if len(others) > 1 or not (others or problem.kind == "assignment"):
        raise grid.blame(header.spot(after), "which column holds the amounts? Name it amount.")
    return places | ({"amount": others[0]} if others else {})


def _listed(
    grid: TextGrid, problem: Problem, lines: list[Row], places: dict[str, int]
) -> Iterator[_Move]:
    left, right, width = places["row"], places["column"], max(places.values()) + 1
    rows, columns = labels_of(problem, {row[j] for row in lines for j in (left, right)})
    for row in lines:
        if _is_margin(row[left], rows):
            continue
        if len(row.cells) > width:
            cause = "Put brackets or quotation marks around an amount with commas."
            raise grid.blame(row.spot(width), f"this line has a cell too many. {cause}")
        cell = _index(grid, row.spot(left), rows), _index(grid, row.spot(right), columns)
        yield cell, row.spot(places.get("amount", width)), True


def _matrix(grid: TextGrid, problem: Problem) -> Iterator[tuple[Cell, Spot]]:
    """Find a matrix by the problem's own labels, or else by its shape."""
    down, across = labels_of(problem, ())
    header, body = _header_and_body(grid, down, across)
    left = min(row.start for row in body)
    is_worded = any(look_of(x := row[left]) == "text" and not _is_amount(x) for row in body)
    has_side = is_worded or bool(header and not header[left] and body[0][left])
    turned = header and has_side and _is_turned(header, body, left, down, across)
    down, across = (across, down) if turned else (down, across)
    width = max(len(row.cells) for row in (*body, header) if row)
    columns = list(range(left + has_side if has_side or width > across.count else 0, width))
    body = [row for row in body if not (has_side and _is_margin(row[left], down))]
    if header:
        columns = [j for j in columns if header[j] and not _is_margin(header[j], across)]
    elif len(columns) == across.count + 1 and len(body) == down.count + (not has_side):
        body, columns = body[: down.count], columns[:-1]  # a tableau's supplies and demands
    if (not has_side and len(body) != down.count) or (not header and len(columns) != across.count):
        size = f"{len(body)} × {len(columns)} amounts"
        raise InputError(
            f"{grid.name} has {size}, but the problem is {down.count} × {across.count}. {_FORMS}"
        )
    js = [_index(grid, header.spot(j), across) for j in columns] if header else range(len(columns))
    for k, row in enumerate(body):
        i = _index(grid, row.spot(left), down) if has_side else k
        if grid.separator == " " and columns and len(row.cells) <= columns[-1]:
            cause = "this row is short of a cell. Write 0 for none."
            raise grid.blame(row.spot(len(row.cells)), cause)
        for j, column in zip(js, columns, strict=True):
            yield (j, i) if turned else (i, j), row.spot(column)


def _header_and_body(grid: TextGrid, down: Labels, across: Labels) -> tuple[Row | None, list[Row]]:
    """A header is a row of names, or of numbers after a corner and above labelled rows."""

    def holds_amounts(row: Row) -> bool:
        return any(map(_is_amount, row.filled[:20])) or (len(row.filled) == 1 and row[0] in down)

    first = next((k for k, row in enumerate(grid.rows) if holds_amounts(row)), None)
    if first is None:
        raise grid.blame(grid.rows[0].spots()[0], f"no move or amount is here. {_FORMS}")
    top, *below = body = [row for row in grid.rows[first:] if holds_amounts(row) or row[0] in down]
    left = min(row.start for row in body)
    cornered = look_of(top[left]) != "number" and top[left] not in down and top[left + 1] in across
    if cornered and len(below) >= down.count and below[0][left] in down:
        return top, below
    above = grid.rows[first - 1] if first else Row(0, [])
    named = any(cell in across or cell in down for cell in above.filled)
    return above if named or len(above.filled) >= max(across.count, 2) else None, body


def _is_turned(header: Row, body: list[Row], side: int, down: Labels, across: Labels) -> bool:
    """Whether a matrix has the problem's rows across its top, as the problem's own file may."""
    if body[0][side] not in down:
        return body[0][side] in across and any(name in down for name in header.filled)
    # Rows and columns may share their names, and then only the margins can tell.
    return role_of(header.cells[-1]) == "demand" and role_of(body[-1][side]) == "supply"


def _paired(text: str) -> tuple[str, str] | None:
    """Part a cell that holds two values, and not a name and its brackets, as T(1, 2, 4) does."""
    found = _COST_AND_AMOUNT.fullmatch(text[:MAX_CELL_LENGTH])
    if not found:
        return None
    outside, inside = found[1] or found[4], found[2] or found[3]
    if look_of(outside) == "text" and not is_nothing(outside):
        return None
    return outside, f"({inside})" if re.search("[,;].*[,;]", inside) else inside


def _is_amount(text: str) -> bool:
    return look_of(text) == "number" or bool(_paired(text) or (text and is_nothing(text)))


def _beside_its_cost(grid: TextGrid, problem: Problem, cell: Cell, spot: Spot) -> _Move:
    """In a tableau, 7(20) is 20 units at a cost of 7, and a cost alone is an unused cell."""
    is_real = cell[0] < len(problem.rows) and cell[1] < len(problem.columns)
    cost = problem.costs[cell] if is_real else 0

    def is_cost(part: str) -> bool:
        with suppress(InputError):
            return is_forbidden(part, True) if cost is None else parse_components(part) == cost
        return False

    if is_cost(spot.text) or is_nothing(spot.text):
        return cell, spot._replace(text="") if is_cost(spot.text) else spot, False
    if (pair := _paired(spot.text)) and any(map(is_cost, pair)):
        return cell, spot._replace(text=pair[1] if is_cost(pair[0]) else pair[0]), True
    shown = "M" if cost is None else cost
    cause = f"the cost here is {shown}. Write it alone, or with an amount, as {shown}(20)."
    raise grid.blame(spot, cause)


def _index(grid: TextGrid, spot: Spot, labels: Labels) -> int:
    try:
        return labels.index(label_from(spot.text))
    except InputError as error:
        raise grid.blame(spot, error) from None


def _is_margin(name: str, labels: Labels) -> bool:
    return role_of(name) is not None and name not in labels
