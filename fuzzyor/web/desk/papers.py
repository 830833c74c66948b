"""What lies on the desk: the course file, the class list and the other files of a request."""

import re
from base64 import b64encode
from collections import defaultdict
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from fuzzyor.course.homework.course_file import Course, parse_course, text_of
from fuzzyor.course.homework.editing import COURSE_FILE
from fuzzyor.course.homework.files import (
    MAX_BYTES,
    TOP_ROWS,
    Zip,
    as_bytes,
    rows_unasked,
    word,
)
from fuzzyor.course.homework.new_course import new_text
from fuzzyor.course.homework.overrides import entries_in, is_heading
from fuzzyor.course.homework.roster import Reading, Roster, read_roster
from fuzzyor.course.homework.sheets.reading import is_signature
from fuzzyor.course.scorm.report import is_report_heading
from fuzzyor.formats.grid import Row
from fuzzyor.model.errors import InputError

Json = dict[str, Any]

_LISTS = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")

_course = lru_cache(maxsize=4)(parse_course)
_roster = lru_cache(maxsize=2)(read_roster)


def course_in(request: Json) -> Course:
    return _course(request["text"], COURSE_FILE)


def reading_in(request: Json) -> Reading:
    """`answers` are the instructor's, to questions about the class list."""
    course, given = course_in(request), request["answers"].get
    return Reading(
        given("id-column"), given("encoding"), given("sheet"), course.id_column, course.late_ids
    )


def roster_in(request: Json, to_set: bool) -> Roster:
    path = Path(request["roster"])
    return _roster(path, path.name, reading_in(request), to_set)


def fingerprint(course: Course) -> str:
    """It changes when anyone's problems do."""
    return course.code("")


def identify(request: Json) -> Json:
    """Tell a course file, a class list and overrides by what they hold. All else is handed in."""
    path = Path(request["path"])
    with path.open("rb") as file:
        start = file.read(MAX_BYTES)
    if path.suffix.lower() == ".toml" or re.search(rb"(?m)^\[\[question\]\]", start):
        return _opened(text_of(path), path)
    if path.suffix.lower() not in _LISTS:
        return {"kind": "submissions"}
    rows: list[Row] = []
    with suppress(InputError):  # it is said when the file is read as what it is
        rows = rows_unasked(path, path.name, _is_telling)[:TOP_ROWS]
    if any(map(is_report_heading, rows)):
        return {"kind": "report"}
    if any(map(is_signature, rows)):
        return {"kind": "submissions"}
    if any(is_heading(x) and {"question", "comment"} & {*map(word, x.cells)} for x in rows):
        return {"kind": "overrides", "entries": list(entries_in(path, path.name).values())}
    is_a_list = "-answers" not in path.name and (rows or request["alone"])
    return {"kind": "roster" if is_a_list else "submissions"}


def _is_telling(row: Row) -> bool:
    return is_signature(row) or is_heading(row) or is_report_heading(row)


def _opened(text: str, path: Path) -> Json:
    """A file with a secret may have been posted. One without, such as the book's own, gets one."""
    if not re.search(r"(?m)^[ \t]*secret[ \t]*=", text):
        return {"kind": "course", "text": new_text(path.stem, text)}
    with suppress(InputError):  # it opens all the same, to be mended
        course = parse_course(text, path.name)
        known = {"identity": identity(course), "fingerprint": fingerprint(course)}
        return {"kind": "course", "text": text, **known}
    return {"kind": "course", "text": text}


def identity(course: Course) -> str:
    """It stays while the name and the secret do."""
    return course.signed("desk", who="")[:16]


class Folder:
    """Gathers in memory what the command writes to the disk."""

    def __init__(self) -> None:
        self.files = defaultdict[str, bytearray](bytearray)

    def write(self, name: str, data: str | bytes) -> None:
        self.files[name] += as_bytes(data)

    def zipped(self, name: str) -> Json:
        packed = Zip()
        for path, data in self.files.items():
            packed.write(path, bytes(data))
        return download(name, packed.closed())


def download(name: str, data: str | bytes | bytearray) -> Json:
    return {
        "name": name,
        "data": b64encode(as_bytes(data) if isinstance(data, str) else data).decode(),
    }
