"""The rule: names and shape may settle a reading, and values may only raise a question.

Each layout yields the ways in which it accounts for all of a file's numbers. One fit is read.
Several are offered, and none is preferred. With none, the refusal says what there is to point at.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

from fuzzyor.formats.asking import Offer, ReadingQuestion
from fuzzyor.formats.assembly import fault_in, problem_of
from fuzzyor.formats.grid import TextGrid
from fuzzyor.formats.layouts.blocks import blocks, stacked
from fuzzyor.formats.layouts.fit import Fit, glimpse
from fuzzyor.formats.layouts.lines import Line, lines_of, runs_of, without_notes
from fuzzyor.formats.layouts.margins import UNNAMED, with_margins
from fuzzyor.formats.layouts.outside import outside
from fuzzyor.formats.layouts.pairs import pairs
from fuzzyor.formats.layouts.pointing import pointed, ranges_of
from fuzzyor.formats.layouts.sizes import sized
from fuzzyor.formats.layouts.table import tables, with_last_row
from fuzzyor.formats.names import SIDES, list_in
from fuzzyor.formats.options import Options
from fuzzyor.model.errors import InputError
from fuzzyor.model.wording import capitalised


def the_fit(grids: list[TextGrid], options: Options) -> Fit:
    """Return the one way to read a file, or ask."""
    if options.costs:
        return pointed(grids[0], options)
    if grids[0].is_prose:
        raise ReadingQuestion(f"{grids[0].name} has numbers only among words.", pointing=True)
    found = fits_of(grids, options)
    if not (options.kind or options.labels):
        found = [fit for fit in found if fit.strikes] or found
    sound = [fit for fit in found if not fit.fault]
    free = [fit for fit in sound if not fit.objection]
    standing = free or (sound if options.kind or options.layout else [])
    if len(standing) == 1:
        return standing[0]
    if standing:
        question = f"{grids[0].name} can be read in more than one way. Which is meant?"
        raise ReadingQuestion(question, (_offer(x, standing) for x in standing), pointing=True)
    raise _refusal(grids[0], found, options)


def fits_of(grids: list[TextGrid], options: Options) -> list[Fit]:
    """List the fits that the options allow. Under a less likely separator, only those that read."""
    fits = _fits(grids[0], options)
    for fit in (fit for grid in grids[1:] for fit in _fits(grid, options)):
        with suppress(InputError):
            if not (fit.fault or fit.objection) and len(fit.columns) > 1:
                problem_of(fit, options)
                fits.append(fit)
    layout = "table" if str(options.layout).startswith("table-") else options.layout
    wanted = {"kind": options.kind, "layout": layout, "labels": options.labels}
    allowed = [x for x in fits if all(way in (None, getattr(x, k)) for k, way in wanted.items())]
    allowed.sort(key=lambda fit: (bool(fit.fault), bool(fit.objection)))
    return [x for k, x in enumerate(allowed) if not any(map(x.reads_as, allowed[:k]))]


def _fits(grid: TextGrid, options: Options) -> list[Fit]:
    def layouts(lines: list[Line]) -> Iterator[Fit]:
        for table in tables(grid, with_last_row(grid, lines), options):
            yield from with_margins(table, options)
        for layout in (blocks, pairs, outside):
            yield from layout(grid, lines, options)

    def checked(fits: Iterable[Fit]) -> Iterator[Fit]:
        return (replace(fit, fault=fit.fault or fault_in(fit, options)) for fit in fits)

    lines = lines_of(grid.rows)
    if str(options.layout).startswith("table-"):  # one of several, counted from the top
        runs = [run for run in runs_of(without_notes(lines)) if len(run) > 1 or run[0].length > 1]
        lines = next((x for k, x in enumerate(runs, 1) if options.layout == f"table-{k}"), [])
    fits = [*layouts(lines), *sized(grid, lines, lambda x: checked(layouts(x)))] if lines else []
    if beside := stacked(grid):
        fits += (fit for layout in (blocks, pairs) for fit in layout(grid, beside, options))
    return list(checked(fits))


def _offer(fit: Fit, offered: list[Fit]) -> Offer:
    """Give the fewest options that tell a fit from the others; or else point at it."""

    def options_of(fit: Fit) -> dict[str, str]:
        mark = {" ": "space", "\t": "tab"}.get(mark := str(fit.grid.separator), mark)
        return {"kind": fit.kind, "layout": fit.layout, "labels": fit.labels, "separator": mark}

    own, others = options_of(fit), [options_of(x) for x in offered if x is not fit]
    names = list(own) if fit.layout == "table" else ["layout", "kind", "labels", "separator"]
    for chosen in (x for size in (1, 2, 3, 4) for x in combinations(names, size)):
        is_a_request = not fit.objection or {"kind", "layout"} & set(chosen)
        if is_a_request and all(any(x[name] != own[name] for name in chosen) for x in others):
            return Offer(_told(fit), {name: own[name] for name in chosen})
    return Offer(_told(fit), ranges_of(fit))


def _told(fit: Fit) -> str:
    words = ["{}, {} × {}".format(capitalised(fit.kind), *fit.size), fit.words]
    if fit.labels != "none" and fit.layout != "pairs":
        words.append(f"labelled {'rows and columns' if fit.labels == 'both' else fit.labels}")
    lines = {"first costs": fit.row(0), **{side: fit.lists[side] for side in SIDES if fit.lists}}
    cells = "; ".join(f"{name} {glimpse(spots)}" for name, spots in lines.items())
    return f"{', '.join(filter(None, words))} ({cells})"


def _refusal(grid: TextGrid, found: list[Fit], options: Options) -> InputError:
    """Blame a cell only if the file is one table. To mend a cell of any other would spoil it."""
    if not grid.rows:
        return InputError(f"{grid.name} is empty. It needs a table of costs.")
    if not (lines := without_notes(lines_of(grid.rows))):
        return InputError(
            f"{grid.name} holds no numbers. Write each cost as a number, or as a triangle such as "
            "(1, 2, 4), with a comma, a semicolon or a tab between cells."
        )
    sound = [fit for fit in found if not fit.fault]
    objections = [fit.objection for fit in sound if fit.objection != UNNAMED]
    if not objections or any(x.fault and x.lists and not x.objection for x in found):
        for fit in found:
            if fit.fault and (fit.strikes or grid.has_header is False or _is_one_table(lines)):
                return fit.fault
    if sound:
        question = f"{grid.name}: {[*objections, UNNAMED][0]} Mend that, or say how to read it."
        return ReadingQuestion(question, (_offer(x, sound) for x in sound), pointing=True)
    asked = "".join(f"{x} " for x in (options.kind, options.layout) if x)
    return ReadingQuestion(
        f"No {asked}layout accounts for all the numbers in {grid.name}. The rows of costs must be "
        "equally long, and a transportation problem needs a supply for each row and a demand for "
        "each column.",
        pointing=True,
    )


def _is_one_table(lines: list[Line]) -> bool:
    """Whether lines stand together and have labels, or are all as long but for a slip."""
    if any(line.apart and list_in(line.name or line.heading) for line in lines):
        return False
    if all(line.name and not line.headings for line in lines[1:]):
        return True
    lengths = [len(line.row.filled) for line in lines]
    is_a_slip = len(lines) - lengths.count(max(lengths)) < 2 and lengths[0] >= min(max(lengths), 3)
    return len(runs_of(lines)) == 1 and (is_a_slip or any(line.has_gaps for line in lines))
