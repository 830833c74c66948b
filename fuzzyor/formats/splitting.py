"""Text to a grid: find what separates the cells, and cut there."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import filterfalse
from typing import Any

from fuzzyor.formats.aligned import aligned_rows, words_of
from fuzzyor.formats.cells import look_of, readings
from fuzzyor.formats.grid import TextGrid, grid_of_blocks
from fuzzyor.formats.limits import MAX_LINES, check_table_size
from fuzzyor.formats.markdown import is_rule, markdown_cells
from fuzzyor.model.errors import InputError

_SEPARATORS = "\t;|, "  # the first wins a tie
_SAMPLE_LINES, _SAMPLE_LENGTH, _SAMPLE_SIZE = 60, 400, 200_000


def grid_from_text(text: str, name: str, separator: str | None, *, words: bool = False) -> TextGrid:
    """Cut CSV, TSV, Markdown or text lined up with spaces, where `words` makes each word a cell."""
    check_table_size(max(map(text.count, "\n\r\v\f\x1c\x1d\x1e\x85\u2028\u2029")), 1, name)
    if declared := re.match(r'"?sep=([^\w"])"?[,;\t ]*(?=[\r\n])', text, re.I):
        separator, text = separator or declared[1], text[declared.end() :]
    separator = separator or separators_of(text)[0]
    grid = grid_of_blocks(name, [_cut(text, separator, name)], separator)
    grid.rows = [x for x in grid.rows if len(x.cells) > 1 or not x[0].startswith(("```", "~~~"))]
    if separator == " " and not words:
        grid.rows = aligned_rows(grid.rows, text.splitlines())
    return grid


def _cut(text: str, separator: str, name: str) -> Iterator[list[str]]:
    lines = text.splitlines(keepends=True)
    for line in lines:  # refuse one that is sure to be too wide, before it is cut up
        check_table_size(1, line.count(separator) // 20 if len(line) > MAX_LINES else 1, name)
    if separator == " ":
        return ([] if is_rule(line) else words_of(line) for line in lines)
    if separator == "|" and (any(map(is_rule, lines[:_SAMPLE_LINES])) or '"' not in text):
        return map(markdown_cells, filterfalse(is_rule, lines))
    return _delimited(lines, separator, name)


def _delimited(lines: list[str], separator: str, name: str) -> Iterator[list[str]]:
    """Cut as CSV does, once each fuzzy number that lacks quotation marks has been given them."""
    s = re.escape(separator)
    inside = rf"[-+−–0-9.,;/eEMm∞inf \xa0{s}]" if separator != "\t" else r"[^\t()\[\]]"
    bare = re.compile(rf"(?<![^{s}]) *+(\w{{0,12}} ?[(\[]{inside}*+[)\]]) *(?![^{s}\r\n])")
    record: list[str] = []
    dialect: dict[str, Any] = {"delimiter": separator, "skipinitialspace": True}

    def quoted(line: str) -> str:
        pieces = line.split('"')
        if not record and re.search(r"[(\[]", "".join(pieces[::2])):
            pieces[::2] = (bare.sub(r'"\1"', piece) for piece in pieces[::2])
            line = '"'.join(pieces)
        record.append(line)
        return "\n" if len(record) == 1 and is_rule(line) else line

    number = 1  # a cell's own line breaks make no new row
    try:
        for cells in csv.reader(map(quoted, [*lines, "\n"]), **dialect):
            if len(record) > 1:  # a stray quotation mark must not swallow rows
                next(csv.reader(record, **dialect, strict=True))
            record.clear()
            yield list(map(str.strip, cells))
            number += 1
    except csv.Error:
        raise InputError(
            f"{name}, row {number}: a quotation mark opens a cell that does not end. Close it, or "
            "delete it.",
            (number, record[0].count(separator, 0, record[0].rfind('"')) + 1),
        ) from None


def separators_of(text: str) -> list[str]:
    """List the separators that cut many of the first lines into values, the likeliest first."""
    head = re.sub(r'"[^"]*"', lambda x: " ".join(x[0].split()), text[:_SAMPLE_SIZE])
    sample = [line[:_SAMPLE_LENGTH] for line in head.splitlines() if line.strip()][:_SAMPLE_LINES]
    if any("|" in line and is_rule(line) for line in sample):
        return ["|"]
    bare = [re.sub(r'"[^"]*(?:"|$)|\([^()]*(?:\)|$)|\[[^\[\]]*(?:\]|$)', "0", s) for s in sample]
    bare = [re.sub(r"(?<=[,;\t|]) +| +(?=[,;\t|])", "", line.strip(" ")) for line in bare]
    present = [s for s in _SEPARATORS if any(s in line for line in bare)]
    if len(present) < 2:
        return present or [","]
    scores = {
        s: sum(_score(line, s) for line, outside in zip(sample, bare, strict=True) if s in outside)
        for s in present
    }
    likely = sorted(present, key=lambda s: -scores[s])
    return [s for s in likely if s == likely[0] or 2 * scores[s] > scores[likely[0]]]


def _score(line: str, separator: str) -> float:
    """Count a line's values, up to two. A cut alone counts a little, for a list of moves."""
    cells: list[str] = []
    with suppress(InputError):
        cells = list(filter(None, next(_cut(line, separator, ""), [])))[:6]
    stronger = re.escape(_SEPARATORS.partition(separator)[0].replace(",", ""))
    unbracketed = re.sub(r'"[^"]*"?|\([^()]*\)?|\[[^\[\]]*\]?', "", line)
    if separator == " " and re.search(r"\d +\d", unbracketed):
        unbracketed = unbracketed.replace("|", " ").rstrip("; ")  # a bar may only set off a margin
    if stronger and re.search(f"[{stronger}]", unbracketed):
        return 0
    if separator == " " and re.search(r"[^\d,],\S|,[^\W\d]|,,", unbracketed):
        return 0  # CSV with a space in a label
    values = [_is_value(cell) for cell in cells if look_of(cell) in ("number", "mark")]
    is_whole = len(line) < _SAMPLE_LENGTH and len(cells) < 6
    return min(len(values), 2) * all(values[: None if is_whole else -1]) + (separator != " ") / 10


def _is_value(cell: str) -> bool:
    with suppress(InputError):
        return look_of(cell) == "mark" or bool(readings(cell))
    return False
