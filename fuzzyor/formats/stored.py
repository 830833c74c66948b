"""Tables in the course files and links of earlier releases, whose reader guessed.

Whoever opens one cannot answer a question about it, so the answers that were assumed are given
here. Nothing else may prefer one fit to another.
"""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches
from fractions import Fraction
from typing import Any

from fuzzyor.formats.asking import ReadingQuestion
from fuzzyor.formats.assembly import problem_of
from fuzzyor.formats.cells import look_of
from fuzzyor.formats.grid import Row
from fuzzyor.formats.layouts.choice import fits_of, the_fit
from fuzzyor.formats.layouts.fit import Fit, texts
from fuzzyor.formats.layouts.lines import lines_of, runs_of
from fuzzyor.formats.names import (
    CAPTION,
    PRICES,
    SIDES,
    are_numbering,
    are_serial,
    is_corner,
    role_of,
)
from fuzzyor.formats.options import ORDERS, Options
from fuzzyor.formats.sources import grids_of
from fuzzyor.model.errors import InputError
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import yager


def parse_stored(text: str, *, name: str = "the table", **options: Any) -> Problem:
    """Read a table as the release that stored it did, or else say why it cannot be.

    >>> parse_stored("Profit,X,Y\\nA,1.500,900").costs[0, 0]
    1.5
    """
    settings = Options(**options)
    settings.minimize = not settings.maximize
    grids = grids_of(text, name, settings)
    for row in (row for grid in grids for row in grid.rows):  # these were names like any other
        row.cells[:] = [f"'{x}" if role_of(x) in PRICES else x for x in row.cells]
    for grid in grids:
        grid.rows[:] = _without_notes(grid.rows)
    read = []
    for fit in fits_of(grids, settings):
        with suppress(InputError):
            read += [] if fit.fault or _is_new(fit, settings) else [(fit, _problem(fit, settings))]
    if any(fit.is_sized and fit.layout != "outside" and not fit.body[0].origins for fit, _ in read):
        read = [found for found in read if not found[0].body[0].origins]  # lines before counts
    merits = [_merit(fit, problem, settings) for fit, problem in read]
    best = [found for found, merit in zip(read, merits, strict=True) if merit == max(merits)]
    try:
        fit, problem = best[0] if len(best) == 1 else (the_fit(grids, settings), None)
        if any(role_of(spot.text) == "total" for spot in (*fit.left, *fit.top)):
            raise InputError(f"{name} has a line of totals that do not add up. Delete it.")
        if _is_new(fit, settings):
            raise ReadingQuestion(f"{name} cannot be read as it once was.")
        if _lost_a_row(fit):
            raise InputError(
                f"{name} was read without its first row, for the heading beside that. Delete the "
                "heading, and share it again."
            )
        return problem or _problem(fit, settings)
    except ReadingQuestion as error:
        advice = "Whoever made this must mend the table, and share it again."
        raise InputError(f"{error.question} {advice}", error.position) from None


def _without_notes(rows: list[Row]) -> list[Row]:
    """Drop a title or a note that holds a number. It would now raise a question."""
    if len(lines := lines_of(rows)) < 2:
        return rows
    first, second, above, last = lines[0], lines[1], lines[-2], lines[-1]
    notes, opening, beside = [], rows[0][0], rows[0][1]
    if CAPTION.match(opening) and look_of(beside) == "text" and not CAPTION.match(beside):
        notes.append(rows[0])
    is_worded = re.fullmatch(r"[^\d:=]{3,}", first.name) and not (first.role or first.headings)
    if is_worded and first.is_stray and not second.name and second.length != last.length:
        notes.append(first.row)
    is_a_figure = last.length == 1 and (not last.role or last.name.startswith("Total "))
    is_alone = last.apart and not (last.headings or above.name.endswith(":"))
    if is_alone and ":" in last.name and (is_a_figure or last.name.startswith("The ")):
        notes.append(last.row)
    return [row for row in rows if row not in notes]


def _is_new(fit: Fit, options: Options) -> bool:
    """Whether a fit is one that could not be found then."""
    labels = {look_of(spot.text) for spot in (*fit.left, *fit.top)}
    by_spaces = fit.grid.separator == " " and fit.labels == "both" and "text" not in labels
    unnumbered = by_spaces and not (are_serial(texts(fit.top)) or fit.corner or options.labels)
    return unnumbered or fit.layout == "in-labels"


def _lost_a_row(fit: Fit) -> bool:
    """Whether a heading such as Source made the first row of costs pass for the header."""
    row = fit.body[0]
    if not (fit.left and row.start < fit.left[0].column and is_corner(row[row.start])):
        return False
    numbers = [cell for cell in row.filled if look_of(cell) == "number"]
    is_worded = "text" in map(look_of, texts(fit.top))
    return is_worded and look_of(fit.left[0].text) != "text" and are_numbering(numbers)


def _problem(fit: Fit, options: Options) -> Problem:
    """Between commas, 1.500 was one and a half."""
    try:
        return problem_of(fit, options)
    except ReadingQuestion:
        if options.decimal or fit.grid.separator != ",":
            raise
    return problem_of(fit, replace(options, decimal="point"))


def _merit(fit: Fit, problem: Problem, options: Options) -> tuple[bool, ...]:
    """Sure signs went first, then the plain table, then weaker signs, then the usual order."""
    supply, demand = ([*map(yager, side)] for side in (problem.supply, problem.demand))
    amounts, is_transport = supply + demand, bool(fit.lists)
    costs = [yager(cost) for cost in problem.costs.allowed().values()]
    costs += amounts * (len(costs) < 4)  # too few to show a scale
    low, high = min(costs), max(costs)
    is_large = is_transport and min(fit.shape) > 1
    balances = is_transport and sum(supply) == sum(demand) > 0
    mean = Fraction(sum(amounts), len(amounts))
    adds_up = is_large and balances and (max(amounts) > 20 or not low / 2 <= mean <= high * 3 / 2)
    stands_out = is_large and max(amounts) >= max(2 * high, Fraction(10))
    stands_out &= all(sum(x) > high * len(x) and min(x) > high / 2 for x in (supply, demand))
    runs = len(runs_of(lines_of(fit.grid.rows))) if fit.layout in ORDERS else 1
    is_sized = fit.is_sized
    is_sure = (
        _is_misspelt(fit)
        or (adds_up and (is_sized or runs > 1))
        or (balances and (runs > 2 or (fit.layout == "outside" and fit.labels == "both")))
    )
    is_table = fit.layout == "table" and (not fit.words or options.kind == "transportation")
    is_table &= not fit.objection or bool(options.kind or options.labels)
    return (
        fit.strikes and not fit.objection,
        is_sure and (is_sized or not fit.objection) and not options.kind,
        is_table,
        is_table and fit.labels == "none",
        (is_sized or not fit.objection) and (fit.layout != "outside" or bool(fit.left) or adds_up),
        is_sure,
        adds_up or stands_out or is_sized or runs > 2,
        bool(fit.body[0].origins) or len(runs_of(lines_of(fit.body))) < 2,
        not fit.objection,
        "wrapped" not in fit.words and fit.body[0].origins is None,
        balances,
        not fit.turned,
        fit.layout == "outside" and fit.lists["supply"][0].column < fit.columns[0],
        fit.layout.find("supply") <= fit.layout.find("demand"),
    )


def _is_misspelt(fit: Fit) -> bool:
    """Whether a tableau's margins are named as supply and demand, but for a slip."""
    if fit.layout != "table" or not (fit.lists and fit.left and fit.top):
        return False
    rows = {row.number: row for row in fit.grid.rows}
    column, row = fit.lists["supply"][0].column, fit.lists["demand"][0].row
    names = rows[fit.top[0].row][column], rows[row][fit.left[0].column]
    words = (re.sub(r"\W", "", name.casefold()) for name in names)
    return all(
        get_close_matches(x, [side], cutoff=0.8) for x, side in zip(words, SIDES, strict=True)
    )
