"""Take supply, demand and totals out of a table, so that only costs remain."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import chain

from fuzzyor.formats.cells import look_of
from fuzzyor.formats.layouts.fit import Fit, texts
from fuzzyor.formats.names import PRICES, SIDES, are_series, margin_in, number_in, role_of
from fuzzyor.formats.notation import Notation
from fuzzyor.formats.numerals import plain
from fuzzyor.formats.options import Options
from fuzzyor.model.errors import InputError
from fuzzyor.model.ranking import yager
from fuzzyor.model.wording import excerpt

UNNAMED = "its margins are not named Supply and Demand."
_PROBES = 30  # totals that are checked in one row or column
_SUMS = (*SIDES, "total")


def with_margins(table: Fit, options: Options) -> Iterator[Fit]:
    """Yield the table as a tableau, if its names or its last corner allow, and as costs alone."""
    notation, asked = table.notation(options), options.kind == "transportation"
    table = _without_totals(table, notation, asked)
    tableau = None if table.corner.casefold() == "assignment" else _tableau(table, notation, asked)
    if tableau:
        yield tableau
    for label in texts((*table.left, *table.top)):
        if (role := role_of(label) or (label.endswith(":") and margin_in(label))) in _SUMS:
            lacks = (
                "is not the sum of the costs" if role == "total" else "needs one margin opposite"
            )
            objection = f"'{excerpt(label)}' names the {role}, but {lacks}."
            # An assignment problem may be written with every supply and demand as 1.
            if tableau and tableau.strikes and set(texts(chain(*tableau.lists.values()))) == {"1"}:
                table = replace(tableau, lists={}, turned=False, strikes=False)
            yield replace(table, objection=objection)
            return
    if tableau and [roles[-1] for roles in table.roles] == ["maybe demand", "maybe supply"]:
        table.objection = "the last row and column seem to be margins."
    yield from _in_labels(table)
    yield table


def _without_totals(table: Fit, notation: Notation, asked: bool) -> Fit:
    """Leave out the lines of totals that check, but for one that must be the margin `asked` for."""

    def checks(axis: int, k: int) -> bool:
        own, others = table.roles[axis], table.roles[1 - axis]
        if own[k] != "total" or (asked and not set(SIDES) & set(own)):
            return False
        crossing = [t for t, role in enumerate(others) if role not in _SUMS][:_PROBES]
        lines = [texts(table.line(1 - axis, t)) for t in crossing]
        name = (table.left, table.top)[axis][k].text
        for left_out in (*_SUMS, *PRICES), ("total",):
            terms = [t for t, role in enumerate(own) if role not in left_out]
            if all(is_sum(x[k], [x[t] for t in terms], notation, name) for x in lines):
                return True
        return False

    rows, columns = ([k for k in range(table.shape[x]) if not checks(x, k)] for x in (0, 1))
    if table.top:  # a total may have stood alone in a column with no name
        columns = [j for j in columns if table.top[j].text or any(table.text(i, j) for i in rows)]
    return table.only(rows, columns) if rows and columns else table


def is_sum(cell: str, cells: list[str], notation: Notation, name: str = "") -> bool:
    """Whether a cell is the total, or the mean or minimum that its name says, as rounded.

    A spreadsheet's SUM skips fuzzy numbers. A cell with no number in it claims nothing.
    """

    def ranks(cells: list[str]) -> Iterator[tuple[Fraction | int, bool]]:
        for text in cells:
            with suppress(InputError):
                value = None if re.fullmatch("[0-9]{1,20}", text) else notation.fuzzy(text)
                yield (yager(value), len(value) == 1) if value else (int(text), True)

    if (claimed := next(ranks([cell]), None)) is None:
        return True
    values, places = list(ranks(cells)), re.search(r"[.,](\d+)$", cell)
    rounding = Fraction(1, 2 * 10 ** len(places[1] if places else ""))
    for terms in [x for x, _ in values], [x for x, is_crisp in values if is_crisp]:
        found, slack = Fraction(sum(terms)), rounding * len(terms) if places else 0
        if terms and re.search(r"\bmin", name, re.I):
            found = Fraction(min(terms))
        elif terms and re.search("average|mean", name, re.I):
            found, slack = found / len(terms), rounding
        if abs(claimed[0] - found) <= slack:
            return True
    return False


def closes(corner: str, down: list[str], across: list[str], notation: Notation) -> bool:
    """Whether a last corner holds no cost: but nothing, 0, a dash or a margin's total."""
    if look_of(corner) != "number":
        return look_of(corner) != "mark" or plain(corner).startswith("-")
    parts = re.split(r"^([\d.]+) ?/ ?(?=[\d.]+$)", corner)[-2:]  # both totals, as in 50/45
    return corner.strip("0.,") == "" or any(
        all(any(is_sum(x, side, notation) for side in (down, across)) for x in claims)
        for claims in {(corner,), tuple(parts)}
    )


def go_on(*sides: Sequence[str]) -> bool:
    """Whether the last row or column is named Dummy, or is numbered like its fellows."""
    sides = tuple(side for side in sides if len(side) > 1)
    numbered = any(are_series(side) and side[-1][-1:].isdigit() for side in sides)
    dummy = any("dummy" in side[-1].casefold() for side in sides)
    return dummy or numbered or (bool(sides) and all(map(are_series, sides)))


def _tableau(table: Fit, notation: Notation, asked: bool) -> Fit | None:
    """The margins are the lines that are named so, or else the last."""
    down, across = table.roles
    i, j = (
        max(range(len(roles)), key=lambda k: (roles[k] in SIDES, roles[k] not in PRICES, k))
        for roles in (down, across)
    )
    named = (down[i] in SIDES) + (across[j] in SIDES)
    sides = texts(table.left[: i + 1]), texts(table.top[: j + 1])
    unnamed = [labels for labels in sides if labels and role_of(labels[-1]) not in SIDES]
    in_series = go_on(*unnamed)
    if (in_series and not (asked or named)) or not (fit := _cut(table, i, j)):
        return None
    corner, amounts = table.row(i)[j], [fit.lists[side] for side in fit.oriented(*SIDES)]
    if not closes(corner.text, texts(amounts[0]), texts(amounts[1]), notation):
        if not (asked or named == 2):
            return None
        if look_of(corner.text) == "number":
            cause = (
                "is neither the total supply nor the total demand. Check them, or leave it empty."
            )
            fit.fault = table.blame(corner, f"{excerpt(corner.text)} {cause}")
    if odd := [x for spots in amounts for x in spots if look_of(x.text) != "number"]:
        if not (asked or named) or not all(any(texts(spots)) for spots in amounts):
            return None
        cause = getattr(odd[0].text, "cause", "a supply or a demand must be a number.")
        fit.fault = table.blame(odd[0], cause, pointing=True)
    if "total" in (roles := {*fit.roles[0], *fit.roles[1]}):
        fit.objection = "a line of totals does not add up."
    elif roles & set(SIDES):
        fit.objection = "more than one line is named as a margin."
    elif named == 2:
        fit.strikes = True
    else:  # one name may put the demands in the column
        fit.words = (
            f"with the last column and row as {'the margins' if named else 'supply and demand'}"
        )
        name = "".join(labels[-1] for labels in unnamed)
        is_costs = name and not role_of(name) and look_of(corner.text) == "number"
        if in_series or (is_costs if named else _is_unlikely(fit, unnamed, corner.text)):
            fit.objection = UNNAMED
    return fit


def _cut(table: Fit, i: int, j: int) -> Fit | None:
    """Make lists of row i, of column j, and of the lines that price what is short or left."""
    down, across = table.roles
    turned = (down[i] == "supply" or across[j] == "demand") and down[i] != across[j]
    ends = [("demand", "shortage"), ("supply", "holding")][:: -1 if turned else 1]
    taken = {(0, i): ends[0][0], (1, j): ends[1][0]}
    for axis, margin, amounts in (0, i, table.column(j)), (1, j, table.row(i)):
        for k, (role, amount) in enumerate(zip(table.roles[axis], texts(amounts), strict=True)):
            # A line of prices has no amount, and so is no source or destination.
            if role in PRICES and (plain(amount) in ("", "-") or (amount == "0" and k > margin)):
                taken[axis, k] = role
    rows, columns = ([k for k in range(table.shape[x]) if (x, k) not in taken] for x in (0, 1))
    rows = [k for k in rows if len(table.body[k].glance) > 1 or not table.left]  # or a heading
    if not (rows and columns):
        return None
    fit = replace(table.only(rows, columns), lists={}, turned=turned)
    for (axis, k), role in taken.items():
        if role in fit.lists or role not in ends[axis]:
            cause = "give one line Penalty, along the demands, and one Holding, along the supplies."
            fit.fault = fit.grid.blame((table.left, table.top)[axis][k], cause, pointing=True)
        line = table.line(axis, k)
        fit.lists[role] = [line[t] for t in (columns, rows)[axis]]
    return fit


def _is_unlikely(fit: Fit, labels: list[list[str]], corner: str) -> bool:
    """Whether a tableau with no names is too small to tell, is totals, or ends a diagonal."""
    m, n = fit.shape
    if m == n and all(fit.text(k, k) == corner for k in range(m)):
        return True
    if any(role_of(side[-1]) == "total" or side[-1] in side[:-1] for side in labels):
        return True
    lacks_a_label = len({bool(side[-1]) for side in labels}) > 1
    return bool(corner) and (lacks_a_label or min(m, n) < 2)


def _in_labels(table: Fit) -> Iterator[Fit]:
    """Every label may end in its amount, as in Kiln(35)."""
    fit = replace(table, lists={}, left=[], top=[], layout="in-labels")
    for side, spots, labels in ("supply", table.left, fit.left), ("demand", table.top, fit.top):
        for spot in spots:
            if not (parts := number_in(spot.text)):
                return
            labels.append(spot._replace(text=parts[0]))
            fit.lists.setdefault(side, []).append(spot._replace(text=parts[1]))
    if fit.left and fit.top:
        yield replace(fit, words="with the amounts in the labels")
