"""Class lists, sheets and overrides in, as rows of text; folders out, whole or not at all."""

import csv
import io
import os
import re
import shutil
import warnings
import zipfile
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any, TypeAlias

from fuzzyor.formats.asking import ReadingQuestion
from fuzzyor.formats.decoding import decoded
from fuzzyor.formats.grid import Row
from fuzzyor.formats.numerals import plain
from fuzzyor.model.errors import InputError
from fuzzyor.model.wording import listing

MAX_BYTES = 5_000_000
TOP_ROWS = 30
"""Headings are looked for in so many rows, as a title may stand above them."""

Write: TypeAlias = Callable[[str, str | bytes], None]
"""Takes a file's name and its content. To write a name again adds to that file."""

_MOST_ROWS, _MOST_COLUMNS, _MOST_UNPACKED = 20_001, 1000, 50_000_000
# A spreadsheet that cuts at another separator starts a cell after it, quoted or not.
_CELL_START = r"(?:^|(?<=[;\t\r\n]))"
_FORMULA = r"""(?=[ "]*[=+@\-＝＋－＠])"""


class UndecidedError(InputError):
    """A question that only the instructor can answer: with the flag `option`, or a button.

    The `choices` may be given with `words` for each.
    """

    def __init__(self, question: str, option: str, choices: Iterable[str]) -> None:
        self.question, self.option = question, option
        self.words = choices if isinstance(choices, dict) else {x: x for x in choices}
        self.choices = list(self.words)
        answers = (f'"{x}"' + f" ({words})" * (words != x) for x, words in self.words.items())
        super().__init__(f"{question} Say which with --{option}: {listing(answers, 'or')}.")


def rows_in(
    source: Path | bytes,
    name: str,
    fit: Callable[[Row], int],
    encoding: str | None = None,
    sheet: str | None = None,
) -> list[Row]:
    """Read the rows that hold anything. How well a top row fits tells the separator, or sheet."""
    if isinstance(source, Path):
        with source.open("rb") as file:
            source = file.read(MAX_BYTES + 1)
    if len(source) > MAX_BYTES:
        raise InputError(f"{name} is past the limit of {MAX_BYTES // 10**6} MB.")

    def score(rows: Iterable[Row]) -> tuple[int, int]:
        return max(((fit(x), len(x.filled)) for x in islice(rows, TOP_ROWS)), default=(0, 0))

    if source.startswith(b"PK\3\4"):
        sheets = _sheets(source, name)
        fitting = [title for title, rows in sheets.items() if score(rows)[0]]
        fitting = fitting or [title for title, rows in sheets.items() if rows] or [*sheets][:1]
        if sheet not in sheets and (sheet or len(fitting) > 1):
            raise UndecidedError(f"Which sheet of {name} is meant?", "sheet", fitting)
        return sheets[sheet or fitting[0]]
    text = re.sub(r"(?i)^sep=.(?=\r?\n)", "", _text(source, name, encoding))
    try:
        return list(_cut(text, max(",;\t|", key=lambda x: score(_cut(text, x)))))
    except csv.Error:
        raise InputError(f"{name} is neither CSV nor a workbook.") from None


def rows_unasked(source: Path | bytes, name: str, fit: Callable[[Row], int]) -> list[Row]:
    """Read as `rows_in` does, but take the likeliest sheet or code page, where little rests on it.

    Answers are digits and the headings that tell a file are English, alike in every code page.
    """
    try:
        return rows_in(source, name, fit)
    except UndecidedError as doubt:
        return rows_in(source, name, fit, **{doubt.option: doubt.choices[0]})


def _text(data: bytes, name: str, encoding: str | None) -> str:
    try:
        return decoded(data, name, encoding)
    except ReadingQuestion as asked:
        if not asked.offers:
            raise InputError(f"{name} is neither text in UTF-8 nor a workbook.") from None
        choices = {str(x.options["encoding"]): x.words for x in asked.offers}
        raise UndecidedError(asked.question, "encoding", choices) from None


def _cut(text: str, separator: str) -> Iterator[Row]:
    csv.field_size_limit(MAX_BYTES)
    lines = csv.reader(io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True)
    return _numbered(lines)


def _numbered(lines: Iterable[Iterable[str]]) -> Iterator[Row]:
    rows = (Row(k, [cell.strip() for cell in cells]) for k, cells in enumerate(lines, 1))
    return (row for row in rows if row.cells)


def _sheets(data: bytes, name: str) -> dict[str, list[Row]]:
    from openpyxl import load_workbook

    sheets = {}
    try:
        if sum(x.file_size for x in zipfile.ZipFile(io.BytesIO(data)).infolist()) < _MOST_UNPACKED:
            with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter
                for page in load_workbook(io.BytesIO(data), True, data_only=True).worksheets:
                    page.reset_dimensions()  # some programs state them wrongly
                    lines = (x[:_MOST_COLUMNS] for x in islice(page.iter_rows(), _MOST_ROWS))
                    sheets[page.title] = list(_numbered(map(_shown, x) for x in lines))
    except Exception:  # openpyxl lets through whatever its XML and zip readers raise
        sheets = {}
    if not sheets:
        raise InputError(f"{name} is damaged, too large or no workbook. Save it as XLSX or CSV.")
    return sheets


def _shown(cell: Any) -> str:
    """Give a workbook's cell as it looks, where that differs: 0042 is stored as 42."""
    if type(cell.value) not in (int, float):
        return "" if cell.value is None else str(cell.value)
    if "%" in cell.number_format:
        return f"{100 * cell.value:.15g}%"
    text = str(cell.value) if type(cell.value) is int else f"{cell.value:.15g}"
    return text.zfill(len(cell.number_format)) if not cell.number_format.strip("0") else text


def csv_of(rows: Iterable[Iterable[object]]) -> str:
    """Write CSV in which no text can run as a formula, whichever separator it is opened with.

    >>> print(csv_of([["ok;=1+1", "-M", "-2.5", "-"]]), end="")
    ok;'=1+1,'-M,-2.5,-
    """

    def guarded(text: str) -> str:
        is_number = re.fullmatch(r"-[\d.]*", text)
        return text if is_number else re.sub(_CELL_START + _FORMULA, "'", text)

    text = io.StringIO()
    lines = ([guarded(str(x).replace("\r", "")) for x in row] for row in rows)
    csv.writer(text, lineterminator="\n").writerows(lines)
    return text.getvalue()


def unguarded(cell: str) -> str:
    """Take off the apostrophes that `csv_of` put in."""
    return re.sub(f"{_CELL_START}'{_FORMULA}", "", cell) if "'" in cell else cell


def word(text: str) -> str:
    """Reduce a heading or a label to what matters: 'Student_ID ' and 'student id' are one."""
    return re.sub(r"[\W_]+", "", plain(text).casefold())


def as_bytes(data: str | bytes) -> bytes:
    return data if isinstance(data, bytes) else data.encode(errors="replace")


def packed(text: str) -> str:
    """Compress text into letters that may stand in a link, or in a field of an LMS."""
    return urlsafe_b64encode(zlib.compress(as_bytes(text), 9)).decode().rstrip("=")


def unpacked(letters: str, most_bytes: int) -> bytes:
    """Undo `packed`. What is cut short, changed or too long gives nothing."""
    inflater = zlib.decompressobj()
    try:
        data = inflater.decompress(urlsafe_b64decode(f"{letters}=="), most_bytes)
    except (ValueError, zlib.error):
        return b""
    return data if inflater.eof else b""


class Zip:
    """A ZIP in memory, which is the same whenever it is made of the same files."""

    def __init__(self) -> None:
        self._data = io.BytesIO()
        self._archive = zipfile.ZipFile(self._data, "w")

    def write(self, name: str, data: str | bytes) -> None:
        entry = zipfile.ZipInfo(name)
        entry.external_attr = 0o100644 << 16
        self._archive.writestr(entry, as_bytes(data), zipfile.ZIP_DEFLATED)

    def closed(self) -> bytes:
        self._archive.close()
        return self._data.getvalue()


@contextmanager
def new_folder(folder: Path) -> Iterator[Write]:
    """Give a function that writes files into a folder, which appears only when it is complete."""
    target = Path(os.path.realpath(folder))
    draft = target.parent / f".{os.urandom(6).hex()}.part"

    def write(name: str, data: str | bytes) -> None:
        (draft / name).parent.mkdir(parents=True, exist_ok=True)
        with (draft / name).open("ab") as file:
            file.write(as_bytes(data))

    if os.path.lexists(target):
        raise InputError(
            f"{folder} exists already, and nothing in it is overwritten. "
            "Name a new folder with --out, or move that one away."
        )
    try:
        draft.mkdir(parents=True)
        yield write
        draft.rename(target)
    except OSError as error:
        raise InputError(f"Cannot write {folder}: {str(error.strerror).lower()}.") from None
    finally:
        shutil.rmtree(draft, ignore_errors=True)
