"""What the values of a table leave in doubt. A doubt is a question, and never a warning."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from fuzzyor.formats.aligned import words_of
from fuzzyor.formats.asking import Offer, ReadingQuestion
from fuzzyor.formats.cells import look_of
from fuzzyor.formats.grid import Row, Spot, range_of
from fuzzyor.formats.layouts.fit import Fit, texts
from fuzzyor.formats.layouts.lines import lines_of, runs_of
from fuzzyor.formats.layouts.pointing import ranges_of
from fuzzyor.formats.names import (
    PRICES,
    SIDES,
    is_corner,
    is_date,
    is_id,
    number_in,
    profit_in,
    role_of,
    speaks_of_amounts,
)
from fuzzyor.formats.options import Options
from fuzzyor.formats.slips import slip_in_labels, slip_in_line
from fuzzyor.model.spread_parts import are_parts
from fuzzyor.model.wording import excerpt

_CELLS_SEEN = 2500
_YEAR = re.compile(r"\b(?:19|20)\d\d\b")
_HEADS_DATES = re.compile("^$|dat[aeu]|day|week|shift|time|ass|tra", re.I)
_GOALS = [
    Offer("The table holds profits, so more is better", {"maximize": True}),
    Offer("The table holds costs, so less is better", {"minimize": True}),
]

_Doubt = tuple[Spot, str]


def require_no_doubt(fit: Fit, options: Options) -> None:
    """Ask about the cells, all at once as one option answers for all; and then about the goal."""
    _require_unmerged(fit)
    if not options.as_is and (doubts := list(_doubts(fit, options))):
        offers = [Offer("Read it as it is", {"as_is": True})]
        if len(fit.top) > 1 and is_id(fit.top[0].text) and fit.layout == "table":
            rest = fit.only(range(len(fit.body)), range(1, len(fit.columns)))
            rest.lists = fit.lists and {**fit.lists, "demand": fit.lists["demand"][1:]}
            offers.insert(0, Offer("The first column holds no costs", ranges_of(rest)))
        causes = " Also, ".join(cause for _, cause in doubts)
        raise fit.blame(doubts[0][0], causes, offers, pointing=not options.costs)
    if not (options.maximize or options.minimize) and fit.grid.maximize is None:
        labels = {*fit.left, *fit.top}
        words = [x.text for row in _notes(fit) for x in row.spots() if x not in labels]
        words += [fit.corner, *(row[row.start] for row in fit.body[:1] if not fit.left)]
        if word := next(filter(None, map(profit_in, words)), None):
            raise ReadingQuestion(f"{fit.grid.name} speaks of '{word}'. What is the goal?", _GOALS)


def _require_unmerged(fit: Fit) -> None:
    """A merged cost could be meant for each of its cells, or for one, so no option will do."""
    rows = {row.number for row in fit.body} if fit.layout != "pairs" else set()
    for first, last in fit.grid.merged:
        covered = rows.intersection(range(first.row, min(last.row, first.row + 1000) + 1))
        if covered and any(first.column <= j <= last.column for j in fit.columns):
            cause = f"the costs in {range_of(first, last)} are merged. Part them, and fill in each."
            raise fit.blame(first, cause)


def _doubts(fit: Fit, options: Options) -> Iterator[_Doubt]:
    """Whoever points at the numbers has said which cells are labels, and which are notes."""
    if not options.costs:
        yield from islice(_of_slips(fit, options), 1)
    yield from _of_cells(fit, options)
    if not (options.costs or options.labels):
        yield from _of_labels(fit, options)
    if not (options.costs or str(options.layout).startswith("table-")):
        if fit.layout == "table" or not fit.lists:
            yield from islice(_of_notes(fit), 1)
        if fit.layout == "table" and not (fit.lists or options.layout):
            yield from _of_rows(fit)


def _notes(fit: Fit) -> list[Row]:
    """The rows that hold none of a fit's values."""
    used = {spot.row for row in fit.body for spot in row.origins or [row.spot(0)]}
    used |= {spot.row for spots in fit.lists.values() for spot in spots}
    return list(islice((row for row in fit.grid.rows if row.number not in used), 200))


def _of_slips(fit: Fit, options: Options) -> Iterator[_Doubt]:
    """Yield the mistyped numbers that pass for words, and so change what the others are."""
    cause = "'{}' would be taken for a word, but may be a mistyped number. If so, type it again."
    if not (options.labels or fit.corner.casefold() == fit.kind):
        for spots, corner in (fit.left, ""), (fit.top, fit.corner):
            if slip := slip_in_labels([corner, *texts(spots)]):
                spot = next((x for x in spots if slip in x.text), None)
                yield spot or fit.left[0]._replace(row=spots[0].row), cause.format(slip)
    labels = set(" ".join([fit.corner, *texts(fit.left), *texts(fit.top)]).split())
    table = {row.number for row in fit.body} | {spot.row for spot in fit.top}
    listed = {spot.row for spots in fit.lists.values() if len(spots) > 1 for spot in spots} - table
    lines = [(row, row.glance) for row in fit.grid.rows if row.number not in table][:400]
    # A row's last cost may pass for a note beside the table.
    lines += ((x, x.cells[-2:]) for x in fit.body if len(x.cells) > fit.columns[-1] + 1)
    for row, cells in lines:
        words = words_of(_YEAR.sub("year", " ".join(cells)[:1000]))
        if (slip := slip_in_line(words, row.number in listed)) and slip not in labels:
            spot = next((x for x in reversed(row.spots()) if slip in x.text), row.spot(row.start))
            yield spot, cause.format(slip)


def _of_cells(fit: Fit, options: Options) -> Iterator[_Doubt]:
    """Yield what a spreadsheet may have changed or hidden, and the lines that may be no costs."""
    spots = list(islice((row.spot(j) for row in fit.body for j in fit.columns), _CELLS_SEEN))
    has_triangles = any(spot.text.count(",") > 1 for spot in spots)
    for spot in spots:  # an accountant's (400,450,500), or thousands
        if re.fullmatch(r"-?\d{7,12}" if has_triangles else r"-\d{7,12}", spot.text):
            parts = tuple(map(int, f"{abs(int(spot.text)):,}".split(",")))
            if list(parts) == sorted(parts) and parts[1] >= 100:
                typed = f"{spot.text} is what a spreadsheet makes of {parts}"
                yield spot, f"{typed}. If that was meant, type it again, with spaces."
                break
    edges = [*fit.row(0), *fit.column(0), *(x for spots in fit.lists.values() for x in spots)]
    for noun, hidden, labels, side in zip(
        ("row", "column"), fit.grid.hidden, (fit.left, fit.top), fit.oriented(*SIDES), strict=True
    ):
        if cell := next((x for x in edges if getattr(x, noun) in hidden), None):
            yield cell, f"the {noun} of {cell.address} is hidden. If it is not meant, delete it."
        if not (options.kind or fit.corner.casefold() == fit.kind) and are_parts(texts(labels)):
            cause = f"these {noun}s look like the parts of one fuzzy number."
            yield labels[0], f"{cause} If so, write each in one cell, as (1, 2, 4)."
        for label, amount in zip(labels, fit.lists.get(side, ()), strict=False):
            if amount.text == "0" and role_of(label.text) in PRICES:
                cause = f"'{excerpt(label.text)}' is taken for a place, as it has a {side} of 0."
                yield amount, f"{cause} If it prices what is short or left, empty this cell."


def _of_labels(fit: Fit, options: Options) -> Iterator[_Doubt]:
    """Yield the signs that labels are costs, or that costs are labels."""
    if spot := next((x for x in fit.top[:1] if is_id(x.text) and x.text[0] != "'"), None):
        yield spot, f"the column '{excerpt(spot.text)}' may only number the rows."
    dated = fit.labels == "both" and (is_corner(fit.corner) or _HEADS_DATES.search(fit.corner))
    edge = [*fit.left[:50], *(fit.top[:50] if not fit.left or is_date(fit.corner) else [])]
    if not dated and (spot := next((x for x in edge if is_date(x.text)), None)):
        cause = f"{excerpt(spot.text)} was taken for a label, but a spreadsheet makes such dates"
        yield spot, f"{cause} of 1/2 or 2.5. If it was a cost, type it again."
    sides = [x for x in (fit.left, fit.top) if len(x) > 1 and all(map(number_in, texts(x)))]
    if sides and not (options.layout or options.kind or fit.corner.casefold() == fit.kind):
        cause = f"every label here ends in a number, as '{excerpt(sides[0][0].text)}' does."
        yield sides[0][0], f"{cause} If those are costs or amounts, give them cells of their own."


def _of_notes(fit: Fit) -> Iterator[_Doubt]:
    """Yield the notes that may be amounts, or costs that were left out."""
    labels, strays = {x.text for x in (*fit.left, *fit.top)}, 0
    for row in _notes(fit):
        text = _YEAR.sub("year", " ".join(row.filled)[:10_000])
        numbers = [cell for cell in row.glance if look_of(cell) == "number"]
        role = role_of(row[row.start])
        if role not in SIDES and (role or any(x.row == row.number for x in fit.top[:1])):
            continue
        if set(numbers) == {"1"} or (fit.is_sized and row.number < fit.body[0].number):
            continue  # as every margin of an assignment is
        strays += len(numbers)
        is_named = speaks_of_amounts(text) and re.search(r"[:=].*\d|\d.*\W\d", text)
        has_amounts = is_named or strays > 2 or (numbers and row[row.start] in labels)
        is_a_list = re.search(rf"(?:\b\d[\d.]*[,;]? +){{{max(min(fit.shape), 3) - 1}}}\d", text)
        if is_a_list or (has_amounts and not fit.lists) or _is_like_a_row(fit, row.number, text):
            shown = excerpt(" ".join(row.filled))
            cause = f"'{shown}' would be left out as a note, but may give amounts or costs."
            yield row.spot(row.start), f"{cause} Give any amounts as 'Supply: 10, 20'."


def _is_like_a_row(fit: Fit, number: int, text: str) -> bool:
    """Whether a note touches labelled costs, and could be one of their rows with a slip in it."""
    words = [look_of(word) for word in words_of(text)]
    touches = number in (fit.body[0].number - 1, fit.body[-1].number + 1)
    if not (touches and fit.left) or ":" in text or len(words) < len(fit.body[0].filled):
        return False
    return "number" in words and "text" in words[1:3] and "text" not in words[3:]


def _of_rows(fit: Fit) -> Iterator[_Doubt]:
    """Yield the signs that the last rows of costs are notes, or that they are several tables."""
    named = [spot for spot in fit.left if spot.text.endswith(":") and spot.text[0] != "'"]
    if named and named[0] != fit.left[0]:
        yield named[0], f"'{excerpt(named[0].text)}' may be a note, and no row of costs."
    runs = [] if fit.left or len(fit.body) == len(fit.columns) else runs_of(lines_of(fit.body))
    if len(runs) > 1 and len({len(run) for run in runs}) == 1 and len(runs[0]) > 1:
        first = range_of(fit.row(0)[0], fit.row(len(runs[0]) - 1)[-1])
        cause = f"the costs may be {len(runs)} tables, of which the first is {first}."
        yield runs[1][0].row.spot(fit.columns[0]), cause
