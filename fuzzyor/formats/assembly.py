"""Make a problem of the cells that a layout has found."""

from __future__ import annotations

from functools import partial
from importlib.util import find_spec
from typing import Any

from fuzzyor.formats.asking import Offer
from fuzzyor.formats.cells import MISSING, is_forbidden, look_of, readings
from fuzzyor.formats.grid import GLANCE, Spot
from fuzzyor.formats.layouts.fit import Fit, texts
from fuzzyor.formats.limits import MAX_CELL_LENGTH
from fuzzyor.formats.names import SIDES, label_from
from fuzzyor.formats.notation import Notation
from fuzzyor.formats.options import Options
from fuzzyor.model.costs import Costs, ExactCosts
from fuzzyor.model.errors import InputError, MixedKindsError
from fuzzyor.model.numbers import ZERO, FuzzyNumber
from fuzzyor.model.problems import Assignment, Problem, Transportation, as_amount
from fuzzyor.model.wording import excerpt

MOST_EXACT_CELLS = 2500
"""Above this many costs, they go into an array."""

_EMPTY = [
    Offer("Such a cell is forbidden, like M", {"empty": "forbidden"}),
    Offer("Such a cell is 0", {"empty": "zero"}),
]


def problem_of(fit: Fit, options: Options) -> Problem:
    if fault := _label_fault(fit):
        raise fault
    maximize = options.maximize or (bool(fit.grid.maximize) and not options.minimize)
    notation = fit.notation(options)
    cost = partial(_cost, fit, notation, options.empty, maximize)
    m, n = fit.shape
    costs: Costs
    if m * n > MOST_EXACT_CELLS and find_spec("numpy"):
        from fuzzyor.formats.large_tables import array_costs

        costs = array_costs(fit, cost, notation)
    else:
        table = [list(map(cost, fit.row(i))) for i in range(m)]
        costs = ExactCosts(zip(*table, strict=True) if fit.turned else table)
    given: dict[str, Any] = {
        name: [label_from(spot.text) for spot in side] or None
        for name, side in zip(("rows", "columns"), fit.oriented(fit.left, fit.top), strict=True)
    }
    for role, spots in fit.lists.items():
        given[role] = [_amount(fit, notation, x) if role in SIDES else cost(x) for x in spots]
    try:
        problem = (Transportation if fit.lists else Assignment)(costs, maximize=maximize, **given)
    except MixedKindsError as error:  # it takes the whole problem to tell which kind is the slip
        raise fit.blame(_spot(fit, *error.cell), str(error).rpartition(": ")[2]) from None
    vars(problem)["read_as"] = fit.words
    return problem


def fault_in(fit: Fit, options: Options) -> InputError | None:
    """Find what shows that a fit has cut the grid wrongly, or else that its table is at fault."""
    return _word_among_costs(fit) or _label_fault(fit) or _short_row(fit, options)


def _word_among_costs(fit: Fit) -> InputError | None:
    """A fit whose first row or column holds a word has cut labels, or another block, as costs."""
    edges = (row.spot(j) for row in fit.body[:200] for j in fit.columns[:2])
    try:
        for spot in (*fit.row(0)[:GLANCE], *edges):
            if look_of(spot.text) == "text" and not is_forbidden(spot.text, maximize=True):
                readings(spot.text)
    except InputError as error:
        return fit.blame(spot, error, pointing=True)
    return None


def _short_row(fit: Fit, options: Options) -> InputError | None:
    """Only labels on both sides show that a short row has an empty cell, and is no list."""
    start, end = fit.columns[0], fit.columns[-1]
    short = [k for k, row in enumerate(fit.body) if len(row.cells) <= end or not row[start]]
    only_corner = short == [len(fit.body) - 1] and len(fit.body[-1].cells) == end
    if not short or fit.layout == "pairs" or (only_corner and not fit.lists):
        return None
    row = min((fit.body[k] for k in short), key=lambda row: len(row.glance) > 1)
    if len(row.glance) == 1 and "number" in map(look_of, texts(fit.left)):
        return fit.grid.error(row, row.start, "this row has no costs.")
    if fit.grid.separator == " ":
        cause = "this row is short of a cell, and spaces do not show which."
        return fit.grid.blame(row.spot(len(row.cells)), cause, pointing=True)
    if fit.labels == "both" or options.empty:
        return None
    return _missing(fit, next(spot for spot in fit.row(short[0]) if not spot.text))


def _label_fault(fit: Fit) -> InputError | None:
    for noun, spots in ("row", fit.left), ("column", fit.top):
        seen = set()
        for spot in spots:
            if len(spot.text) > MAX_CELL_LENGTH:
                cause = f"a label has at most {MAX_CELL_LENGTH:,} characters."
            elif not spot.text:
                cause = f"this {noun} has no label, though others do. Give it one."
                if noun == "column" and fit.grid.separator == ",":
                    cause += " A cell with a comma in it needs brackets or quotation marks."
            elif (label := label_from(spot.text)) in seen:
                cause = f"another {noun} is also named '{excerpt(label)}'. Give each its own name."
            else:
                seen.add(label)
                continue
            return fit.grid.blame(spot, cause, pointing=True)
    return None


def _cost(
    fit: Fit, notation: Notation, empty: str | None, maximize: bool, spot: Spot
) -> FuzzyNumber | None:
    if spot.text.casefold() in MISSING:
        if empty:
            return ZERO if empty == "zero" else None
        raise _missing(fit, spot)
    if is_forbidden(spot.text, maximize):
        return None
    try:
        return notation.fuzzy(spot.text)
    except InputError as error:
        is_word = look_of(spot.text) == "text"
        raise fit.blame(spot, error, pointing=is_word and fit.layout != "pointed") from None


def _missing(fit: Fit, spot: Spot) -> InputError:
    cause = f"'{spot.text}' is no cost" if spot.text else "this cell is empty"
    if fit.layout == "pairs" and not spot.text:
        i, j = divmod(list(fit.texts()).index(""), len(fit.columns))
        cause = f"no line gives {excerpt(fit.left[i].text)} → {excerpt(fit.top[j].text)}"
    advice = "Write a cost, or M to forbid it; or say what such a cell means."
    own_row = [row[j] for row in fit.body if row.number == spot.row for j in fit.columns]
    if fit.layout != "pairs" and len(own_row) > 1 and not any(own_row):
        cause = "this whole row is empty"
        advice = "If it is only a heading, delete it: either option would count it as a real line."
    return fit.blame(spot, f"{cause}. {advice}", _EMPTY)


def _amount(fit: Fit, notation: Notation, spot: Spot) -> FuzzyNumber:
    if look_of(spot.text) in ("empty", "mark") and not hasattr(spot.text, "cause"):
        raise fit.blame(spot, "a supply or a demand must be a number.", pointing=True)
    try:
        return as_amount(notation.fuzzy(spot.text))
    except InputError as error:
        raise fit.blame(spot, error) from None


def _spot(fit: Fit, i: int, j: int) -> Spot:
    """Find a problem's cell. Its margins, and then their prices, lie just outside its costs."""
    m, n = fit.size
    if i >= m:
        return fit.lists["demand" if i == m else "shortage"][j]
    if j >= n:
        return fit.lists["supply" if j == n else "holding"][i]
    return fit.row(j)[i] if fit.turned else fit.row(i)[j]
