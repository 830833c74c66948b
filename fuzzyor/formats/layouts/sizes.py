"""A size, and then the rest: in any other layout, or wrapped over lines as in OR-Library."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import accumulate, permutations

from fuzzyor.formats.cells import look_of
from fuzzyor.formats.grid import Spot, TextGrid
from fuzzyor.formats.layouts.blocks import said
from fuzzyor.formats.layouts.fit import Fit, texts
from fuzzyor.formats.layouts.lines import Line, without_notes
from fuzzyor.formats.names import list_in

_SIZE = re.compile(r"[1-9]\d{0,5}(?: [1-9]\d{0,5})?")


def sized(
    grid: TextGrid, lines: list[Line], fits_in: Callable[[list[Line]], Iterable[Fit]]
) -> Iterator[Fit]:
    """Cut what follows a size as `fits_in` does, and also by count alone."""
    for size, rest in _sizes(grid, lines):
        found = [fit for fit in fits_in(rest) if not fit.fault]
        by_lines = [fit for fit in found if fit.shape == size]
        taken = {fit.layout for fit in by_lines}
        # A size may give the columns first, unless the next numbers would then head the costs.
        turned = (x for x in found if x.shape[::-1] == size != x.shape and x.layout != "outside")
        by_lines += [x for x in turned if not x.top or "text" in map(look_of, texts(x.top))]
        by_count = [x for x in _wrapped(grid, without_notes(rest), *size) if x.layout not in taken]
        for fit in by_lines + by_count:
            if fit.layout == "table":  # the size says what a tableau's last lines are
                fit = replace(fit, layout="sized", objection="" if fit.lists else fit.objection)
            yield replace(fit, words=f"{fit.words or 'from a table'}, after a size")


def _sizes(grid: TextGrid, lines: list[Line]) -> Iterator[tuple[tuple[int, int], list[Line]]]:
    """Yield each size that the first numbers could be, with the lines after it.

    A size is n, for a square, or m and n, on one line or on two. It may have a name, as in n = 5.
    """
    first = lines.index(without_notes(lines)[0])
    for start in range(max(first - 2, 0), first + 1):
        for end in range(max(start + 1, first), min(start + 3, len(lines))):
            head, rest = lines[start:end], lines[end:]
            if sum(line.length for line in head) > 2:
                break
            size = " ".join(text for line in head for text in texts(line.values))
            named = all(re.fullmatch(r"\w?|.*[:=]", x.name) and not list_in(x.name) for x in head)
            indent = max(row.start for row in (head[-1].row, *head[-1].headings[-1:]))
            heads_columns = grid.separator != " " and indent > rest[0].row.start
            if named and not heads_columns and _SIZE.fullmatch(size):
                m, n = int(size.split()[0]), int(size.split()[-1])
                if min(m, n) > 1 or (m != n and any(x.length != head[0].length for x in rest)):
                    yield (m, n), rest


def _wrapped(grid: TextGrid, lines: list[Line], m: int, n: int) -> Iterator[Fit]:
    """Cut the numbers by their count alone. A block that begins inside a line is an objection."""
    ends = {0, *accumulate(line.length for line in lines)}
    is_bare = not any(line.name or line.has_gaps or list_in(line.heading) for line in lines)
    is_flush = grid.separator == " " or len({line.row.start for line in lines}) == 1
    if max(ends) not in (m * n, m * n + m + n) or not (is_bare and is_flush):
        return
    gaps = {start for start, line in zip(sorted(ends), lines, strict=False) if line.apart}
    numbers = [spot for line in lines for spot in line.values]

    def fit(parts: dict[str, list[Spot]], cuts: set[int], layout: str, words: str) -> Fit:
        costs = parts.pop("costs")
        found = Fit.of(grid, [costs[k : k + n] for k in range(0, m * n, n)])
        if not (ends >= cuts and (gaps <= cuts or len(gaps) < 3 or not parts)):
            found.objection = "its lines break inside its blocks."
        return replace(found, lists=parts, layout=layout, words=words)

    if len(numbers) == m * n:
        yield fit({"costs": numbers}, set(), "wrapped", "from wrapped costs")
        return
    parts = {"costs": numbers[:-n], "supply": numbers[n :: n + 1], "demand": numbers[-n:]}
    del parts["costs"][n :: n + 1]
    yield fit(parts, {*range(0, len(numbers), n + 1)}, "wrapped", "from a wrapped tableau")
    lengths = {"costs": m * n, "supply": m, "demand": n}
    for order in permutations(lengths):
        cuts = [0, *accumulate(lengths[part] for part in order)]
        parts = {part: numbers[cuts[order.index(part)] :][: lengths[part]] for part in lengths}
        yield fit(parts, {*cuts}, "-".join(order), said(order))
