"""What a package leaves in the LMS, and the way back from Moodle's Interactions report.

Any student can send any score, so the sheet goes too. A response holds 255 characters, so it goes
in pieces: ``fo1.CHECKSUM.NUMBER.COUNT.DATA``, and then a mark that the page changes at each try.
The report is laid out as in Moodle's mod/scorm/report/interactions/classes/report.php.
"""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from fuzzyor.course.homework.files import MAX_BYTES, TOP_ROWS, packed, unpacked
from fuzzyor.course.homework.marking.credit import rounded
from fuzzyor.formats.grid import Row
from fuzzyor.model.errors import InputError

ITEM = "Your own problems"
"""What the LMS calls the package's one page. It heads a column of the report, in any language."""

_VERSION, _PIECE_LENGTH = "1", 220
_PIECE = re.compile(r"fo(\d{1,3})\.([0-9a-f]{8})\.(\d{1,4})\.(\d{1,4})\.([\w-]+)\.\w+", re.ASCII)
_SCORE = re.compile(r"(\d{1,3}(?:[.,]\d{1,9})?)(?:/[\d.,]*)?")


class Attempt(NamedTuple):
    """A `sheet` as CSV, or else its `fault`; the `score` that the LMS was told; and whose it is.

    `person` is what the LMS itself says of the student, by heading. The name comes first.
    """

    sheet: bytes
    fault: str
    score: Fraction | None
    person: Mapping[str, str]
    row: Row


def score_of(earned: Fraction, out_of: Fraction) -> Fraction:
    """Give points as the LMS holds them, out of 100. Words have earned nothing yet."""
    return rounded(100 * earned / out_of) if out_of else Fraction()


def pieces(sheet: str) -> list[str]:
    data = packed(sheet)
    cut = [data[k : k + _PIECE_LENGTH] for k in range(0, len(data), _PIECE_LENGTH)]
    return [f"fo{_VERSION}.{_checksum(data)}.{k}.{len(cut)}.{x}" for k, x in enumerate(cut, 1)]


def _checksum(data: str) -> str:
    return f"{zlib.crc32(data.encode()):08x}"


def is_report_heading(row: Row) -> bool:
    return ITEM in row.cells[5:]


def attempts(rows: Sequence[Row], name: str = "The report") -> list[Attempt] | None:
    """Read each attempt that was handed in or has a score. Return None for any other file."""
    if (head := next(filter(is_report_heading, rows[:TOP_ROWS]), None)) is None:
        return None
    at, found = head.cells.index(ITEM, 5), []
    for row in (row for row in rows if row.number > head.number):
        claimed = _SCORE.fullmatch(row[at])
        score = Fraction(claimed[1].replace(",", ".")) if claimed else None
        # Between the student and this column stand the attempt, two dates and the grade.
        person = {heading: row[j] for j, heading in enumerate(head.cells[: at - 4])}
        # A hand-in that was cut off, and made again, leaves its pieces: the last whole one counts.
        read = sorted(_sheets(row.cells[at + 1 :]), key=lambda x: bool(x[0]))
        if read or score is not None:
            sheet, fault = read[-1] if read else (b"", "The LMS holds a score, and no answers.")
            found.append(Attempt(sheet, fault, score, person, row))
    if len(head.cells) == at + 1 and found:
        raise InputError(
            f"{name} has scores and no answers. Download the Interactions report, with "
            "“Summary of responses” ticked."
        )
    return found


def _sheets(responses: Sequence[str]) -> Iterator[tuple[bytes, str]]:
    groups: dict[tuple[str, str, int], dict[int, str]] = defaultdict(dict)
    for piece in filter(None, map(_PIECE.fullmatch, responses)):
        version, checksum, number, count, data = piece.groups()
        groups[version, checksum, int(count)][int(number)] = data
    for (version, checksum, count), parts in groups.items():
        data = "".join(parts.get(k + 1, "") for k in range(count))
        if version != _VERSION:
            yield b"", "These answers are from a later package. Upgrade fuzzyor."
        elif _checksum(data) == checksum and (sheet := unpacked(data, MAX_BYTES)):
            yield sheet, ""
        else:
            yield b"", "The answers reached the LMS only in part, or have been changed."
