"""XLSX workbooks, in and out. openpyxl loads on first use."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from typing import Any

from fuzzyor.formats.asking import Offer, ReadingQuestion
from fuzzyor.formats.cells import look_of
from fuzzyor.formats.grid import Row, Spoilt, Spot, Stored, TextGrid, grid_of_blocks
from fuzzyor.formats.limits import check_file_size, check_table_size
from fuzzyor.formats.names import list_in
from fuzzyor.model.errors import InputError
from fuzzyor.model.wording import excerpt, listing

_MOST_ROWS, _MOST_COLUMNS = 2**20, 16_384  # of a sheet
_STRICT = b"http://purl.oclc.org/ooxml/"
_RETYPE = "Format the cell as Text, and type it again."
_UNCOMPUTED = (
    "this formula has no saved value. Open the workbook in a spreadsheet program, and save it."
)


def grid_from_workbook(data: bytes, name: str, sheet: str | int | None) -> TextGrid:
    """Read the chosen sheet, or else the only one that holds a table."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            return _read(data, name, sheet)
    except (InputError, MemoryError):
        raise
    except ImportError:
        raise InputError(f"Reading {name} needs openpyxl. Install it, or save as CSV.") from None
    except Exception:  # openpyxl lets through whatever its XML and zip readers raise
        raise InputError(
            f"{name} is damaged, or is not an XLSX workbook. Save it again as XLSX or CSV."
        ) from None


def _read(data: bytes, name: str, sheet: str | int | None) -> TextGrid:
    from openpyxl import load_workbook

    archive = zipfile.ZipFile(file := io.BytesIO(data))
    check_file_size(sum(part.file_size for part in archive.infolist()), f"Unpacked, {name}")
    about = b"".join(archive.read(x) for x in archive.namelist() if x.endswith("workbook.xml"))
    stale = bool(re.search(rb'fullCalcOnLoad="(?:1|true)"', about))
    file = _transitional(archive) if _STRICT in about else file
    book, grids = load_workbook(file, read_only=True, data_only=True), {}
    formulas = cache(lambda: load_workbook(file, read_only=True))
    for page in _candidates(book.worksheets, name, sheet):
        title = name if len(book.worksheets) == 1 else f"{name}, sheet {excerpt(page.title)}"
        xml, spoilt = archive.read(page._worksheet_path).decode("latin-1"), {}
        if re.search(r"<(?:\w+:)?f[ >/]", xml):
            spoilt = _uncomputed(page, formulas()[page.title], stale, name)
        grids[page.title] = TextGrid(title, _rows(page, spoilt, title))
        _note_unseen(grids[page.title], xml)
    return _only_table(grids, name)


def _note_unseen(grid: TextGrid, xml: str) -> None:
    """Note what is hidden or merged. openpyxl tells that only of a sheet that it loads whole."""
    from openpyxl.utils import range_boundaries

    for tag, text in re.findall(r"<(?:\w+:)?(row|col|mergeCell) ([^>]*(?:hidden|ref)=[^>]*)", xml):
        given = dict(re.findall(r'(\w+)="([^"]*)"', text))
        if tag == "mergeCell":
            left, top, right, bottom = (x or 1 for x in range_boundaries(given["ref"]))
            grid.merged.append((Spot("", top, left - 1), Spot("", bottom, right - 1)))
        elif given["hidden"] in ("1", "true") and tag == "row":
            grid.hidden[0].add(int(given["r"]))
        elif given["hidden"] in ("1", "true"):
            last = min(int(given["max"]), _MOST_COLUMNS)
            grid.hidden[1].update(range(int(given["min"]) - 1, last))


def _transitional(archive: zipfile.ZipFile) -> io.BytesIO:
    """Give a Strict workbook the usual names for its XML, which are all that openpyxl knows."""
    usual = rb"http://schemas.openxmlformats.org/\1/2006/"
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as copy:
        for part in archive.namelist():
            copy.writestr(part, re.sub(re.escape(_STRICT) + rb"(\w+)/", usual, archive.read(part)))
    return file


def _candidates(pages: list[Any], name: str, sheet: str | int | None) -> list[Any]:
    if sheet is None:
        return [page for page in pages if page.sheet_state == "visible"] or pages
    wanted = str(sheet).strip().casefold()
    by_name = [p for p in pages if p.title.strip().casefold() == wanted and isinstance(sheet, str)]
    chosen = by_name or [page for k, page in enumerate(pages, 1) if str(k) == wanted]
    if not chosen:
        titles = listing(excerpt(page.title) for page in pages)
        raise InputError(f"{name} has no sheet '{excerpt(str(sheet))}'. It has {titles}.")
    return chosen[:1]


def _only_table(grids: dict[str, TextGrid], name: str) -> TextGrid:
    def weight(grid: TextGrid) -> int:
        """2 for a block of numbers, 1 for stray numbers or pairs of words, 0 for prose."""
        looks = [[look_of(cell) for cell in row.filled[:20]] for row in grid.rows[:50]]
        values = [row.count("number") + row.count("mark") for row in looks]
        block = sum(count > 1 for count in values) > 1
        return 2 if block else int(any(values) or sum(len(row) > 1 for row in looks) > 1)

    weights = {title: weight(grid) for title, grid in grids.items()}
    sides = {title: list_in(title) for title in grids if weights[title]}
    if {"demand", "supply"} <= set(sides.values()):  # a sheet for each part
        parts = [x for x in sides if sides[x] or weights[x] == 2]
        blocks = ([[x] * bool(sides[x]), *(row.cells for row in grids[x].rows)] for x in parts)
        if not any(any(grids[x].hidden) for x in parts):
            return grid_of_blocks(name, blocks)
        raise InputError(f"{name} has hidden rows or columns. Show them, or delete them.")
    best = [title for title in grids if weights[title] == max(weights.values())]
    if len(best) > 1 and weights[best[0]]:
        offers = (Offer(f"The sheet {excerpt(title)}", {"sheet": title}) for title in best)
        raise ReadingQuestion(f"{name} has tables on several sheets. Which is meant?", offers)
    return grids[best[0]]


def _lines(page: Any, name: str) -> Iterator[tuple[int, Sequence[Any]]]:
    page.reset_dimensions()  # some programs save a wrong size
    seen = 0
    for number, cells in enumerate(page.iter_rows(), 1):
        if cells:  # formats alone may run to the end of the sheet, so only the work is counted
            seen += len(cells)
            check_table_size(seen // _MOST_COLUMNS, _MOST_COLUMNS, name)
            yield number, cells
        elif number > _MOST_ROWS:
            check_table_size(number, 1, name)


def _rows(page: Any, spoilt: dict[tuple[int, int], str], name: str) -> list[Row]:
    rows, widest = [], 0
    for i, cells in _lines(page, name):
        if (row := Row(i, [spoilt.get((i, j)) or _text(x) for j, x in enumerate(cells)])).cells:
            rows.append(row)
            check_table_size(len(rows), widest := max(widest, len(row.cells)), name)
    return rows


def _uncomputed(values: Any, formulas: Any, stale: bool, name: str) -> dict[tuple[int, int], str]:
    """Find the formulas that no spreadsheet has worked out. Some libraries save 0 for each."""
    lines = zip(_lines(values, name), _lines(formulas, name), strict=True)
    found = {
        (i, j): (cell, str(formula.value))
        for (i, cells), (_, written) in lines
        for j, (cell, formula) in enumerate(zip(cells, written, strict=True))
        if formula.data_type == "f"
    }
    placeholders = stale and not any(cell.value for cell, _ in found.values())
    return {
        place: Spoilt.because(formula, _UNCOMPUTED)
        for place, (cell, formula) in found.items()
        if placeholders or (cell.value is None and cell.data_type != "str")
    }


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return re.sub(r"_x(00[0-9A-F]{2})_", lambda code: chr(int(code[1], 16)), value).strip()
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        shown = str(value).removesuffix(" 00:00:00")
        cause = f"this is the date or time {shown}, as a spreadsheet makes of 2/3 or 2.5. {_RETYPE}"
        return Spoilt.because(shown, cause)
    if isinstance(value, float):
        if "?/" in (cell.number_format or ""):  # shown as a fraction
            near = Fraction(value).limit_denominator(1000)
            if abs(near - Fraction(value)) < 1e-13:
                return Stored(near)
        return Stored(f"{value:.15g}")  # a spreadsheet's own precision, without binary noise
    return Stored(value)


def workbook_bytes(
    rows: Sequence[Sequence[str | int | float]], title: str, *, blanks_as_text: bool = False
) -> bytes:
    """Write one sheet, in which every string is text and never a formula.

    With `blanks_as_text`, what is typed into an empty cell stays as typed, and becomes no date.
    """
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    if len(rows[0]) > _MOST_COLUMNS:
        raise InputError(f"A sheet has at most {_MOST_COLUMNS:,} columns. Write CSV instead.")
    book = Workbook()
    page = book.worksheets[0]
    page.title = title
    for i, row in enumerate(rows, 1):
        for j, value in enumerate(row, 1):
            if isinstance(value, str) and value:
                cell = page.cell(i, j, _escaped(value))
                cell.data_type, cell.number_format = "s", "@"
            elif value != "":
                page.cell(i, j, value)
            elif blanks_as_text:
                page.cell(i, j).number_format = "@"
    for j, column in enumerate(zip(*rows[:100], strict=True), 1):
        page.cell(1, j).font = Font(bold=True)
        longest = max(len(str(value)) for value in column)
        whole = page.column_dimensions[get_column_letter(j)]
        whole.width = min(max(longest + 2, 9), 40)
        if blanks_as_text:
            whole.number_format = "@"
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _escaped(text: str) -> str:
    """Spell control characters as the format does."""
    if re.search("[\ud800-\udfff\ufffe\uffff]", text):
        raise InputError(f"A workbook cannot hold the label {excerpt(ascii(text))}.")
    return re.sub(r"[\0-\x08\x0b-\x1f]|_(?=x00[0-9A-F]{2})", lambda c: f"_x{ord(c[0]):04X}_", text)
