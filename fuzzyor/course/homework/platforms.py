"""Moodle and Canvas: the class list that each gives, its names for files, and what it imports.

The rules are those of Moodle's mod/assign (gradingtable.php, downloader.php, importziplib.php,
and feedback/offline's locallib.php and importgradeslib.php), and of Canvas's
gradebook_exporter.rb, gradebook_importer.rb, content_zipper.rb and assignment.rb.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from typing import NamedTuple

from fuzzyor.course.homework.files import UndecidedError, csv_of, word
from fuzzyor.formats.grid import Row
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import show
from fuzzyor.model.wording import count, listing

_TIME = re.compile(r"'?-|(?=.*\d{4})(?=.*\d ?[:.h] ?\d\d).{0,120}")  # "-" is never
_DECIMAL = re.compile(r"\d+(?:[.,٫]\d+)?")
# As in "Submitted - 2 hours late" and "Draft (not submitted)", whatever the language.
_NOTABLE_STATUS = re.compile(r"\S - .*\d|^\D+[(（]\D+[)）]")
_NO = re.compile(r"no|non|nein|nee|não|nie|ne[ij]?|ei|hayır|tidak|нет|ні|όχι|لا|否|いいえ|아니오")
_NEWER_BOX = (
    "Allow updating records that have been modified more recently in Moodle than in the spreadsheet"
)


class Marked(NamedTuple):
    """A homework's `shares` of full marks, and who has a file of feedback, by their numbers."""

    names: tuple[str, str]  # the course file's title and name
    out_of: Fraction
    shares: Mapping[str, Fraction]
    with_feedback: Collection[str]


class Upload(NamedTuple):
    """The grades as the system imports them, if it can, and the clicks that come next."""

    grades: str
    advice: list[str]


class Sender(NamedTuple):
    """Who handed a file in, by the system's name for it."""

    system: type[Moodle | Canvas]
    name: str
    number: str
    late: bool = False


def senders(part: str) -> list[Sender]:
    """Give each way to read a file's or a folder's name as one that a system gave."""
    part = unicodedata.normalize("NFC", part)
    if moodle := re.match(r"(.*?)_(\d+)_assignsubmission_", part):
        return [Sender(Moodle, moodle[1], moodle[2])]
    found = re.finditer(r"(?=_(LATE_|late_)?(\d+)_(?:\d+_|(?:text|link)\.html))", part)
    return [Sender(Canvas, part[: x.start()], x[2], bool(x[1])) for x in found]


def is_typed_in(name: str) -> bool:
    """Whether a file holds what a student typed into the system. Moodle translates its name."""
    return bool(re.search(r"(_assignsubmission_onlinetext.*|onlinetext|_text)\.html?$", name))


def recognised(rows: Sequence[Row]) -> Moodle | Canvas | None:
    """Tell a system's class list by its form: Moodle's headings are in the site's language."""
    if len(rows) < 2:
        return None
    return Canvas.of(rows[0], rows[1:]) or Moodle.of(rows[0], rows[1:])


def _value(cell: str) -> Fraction | None:
    cell = re.sub(r"(?<=\d)\D(?=\d{3}[.,]\d+$)", "", cell)  # as in 1,000.00
    return Fraction(re.sub("[,٫]", ".", cell)) if _DECIMAL.fullmatch(cell) else None


def _scaled(share: Fraction, maximum: Fraction) -> str:
    points = share * maximum
    hundredths = (Decimal(points.numerator) / points.denominator).quantize(
        Decimal("0.01"), ROUND_HALF_UP
    )
    return str(hundredths) if hundredths <= maximum else show(maximum)


class Moodle(NamedTuple):
    """An assignment's grading worksheet. `maximum` is None if it is graded on a scale."""

    header: Row
    rows: Sequence[Row]
    grade: int
    maximum: Fraction | None
    times: Sequence[int]

    @classmethod
    def of(cls, header: Row, rows: Sequence[Row]) -> Moodle | None:
        words = {re.sub(r"\d+$", "#", row[0]) for row in rows}  # "Participant 12"
        if len(words) > 1 or not re.fullmatch(r"\D{2,}#", words.pop()):
            return None
        columns = [{row[j] for row in rows} for j in range(len(header.cells))]
        times = [
            j
            for j, cells in enumerate(columns)
            if word(header[j]) == "lastmodifiedgrade" or all(map(_TIME.fullmatch, cells))
        ]
        # After the grade stands its maximum, or its scale, which is the same in every row.
        for j in reversed(range(2, max(times, default=0))):
            first, *others = columns[j]
            graded = all(not x or _value(x) is not None for x in columns[j - 1])
            if (
                others
                or j - 1 in times
                or not ("\n" in first or (graded and _DECIMAL.fullmatch(first)))
            ):
                continue
            return cls(header, rows, j - 1, _value(first), [k for k in times if k > j])
        return None

    @property
    def id_columns(self) -> list[int]:
        """The columns that could tell students apart, the one that they know best first."""
        before = range(2, self.grade - 1)
        return [*(j for j in before if all(re.fullmatch(r"\S+@\S+", x[j]) for x in self.rows)), 0]

    @property
    def name_columns(self) -> list[int]:
        """Under anonymous marking there are no names, and the status comes second."""
        return [1] if self.grade > 2 and 2 * len({x[1] for x in self.rows}) > len(self.rows) else []

    def number(self, row: Row) -> str:
        return re.sub(r"\D", "", row[0])

    def remarks(self, row: Row) -> list[str]:
        """Pass on the status of late work and of a draft."""
        statuses = row.cells[1 + len(self.name_columns) : self.grade]
        return [f"Moodle says: {x}." for x in statuses if _NOTABLE_STATUS.search(x)][-1:]

    def feedback_name(self, row: Row, homework: str, handed: Iterable[str]) -> str:
        """Moodle splits a name at its underscores, and skips one that starts with . or ~."""
        letters = re.findall(r"[^\W_]+", row[1] if self.name_columns else "")
        start = f"{' '.join(letters)[:40].strip() or 'Student'}_{self.number(row)}"
        return f"{start}_assignsubmission_file_/{homework}-feedback.html"

    def upload(self, marked: Marked, assignment: str | None) -> Upload:
        feedback = [
            "Then choose “Upload multiple feedback files in a zip”, and give it feedback.zip."
        ] * bool(marked.with_feedback)
        if not self.maximum:
            why = "This Moodle assignment is not graded in points, so there is no upload.csv."
            return Upload("", [f"{why} Enter the grades from gradebook.csv.", *feedback])
        sign = re.sub(r"\d", "", self.rows[0][self.grade + 1]) or "."
        # Students' own text and the comments on it are not sent back, so none is changed.
        returned = [*range(self.times[0]), *self.times]
        grades = {number: _scaled(x, self.maximum) for number, x in marked.shares.items()}
        rows = [[self.header[j] for j in returned]]
        for row in self.rows:
            grade = grades.get(self.number(row), "").replace(".", sign)  # Moodle skips a blank
            rows.append([grade if j == self.grade else row[j] for j in returned])
        graded = [row for row in self.rows if self.number(row) in grades]
        name, can_be_changed = 1 if self.name_columns else 0, self.times[0] - 1
        zeros = [row[name] for row in graded if grades[self.number(row)] == "0.00"]
        locked = [row[name] for row in graded if _NO.fullmatch(row[can_be_changed].casefold())]
        advice = [
            "In Moodle, open the assignment's submissions. Choose “Upload grading worksheet”, and "
            f"give it upload.csv. It has {count(len(marked.shares), 'grade')}, out of "
            f"{show(self.maximum)}.",
            f"If you have uploaded grades or feedback for this before, tick “{_NEWER_BOX}”. Else "
            "Moodle skips every student who has had either.",
            *feedback,
        ]
        if locked:
            advice.append(f"Moodle skips a locked grade. Unlock it first for {', '.join(locked)}.")
        if zeros:
            advice.append(f"Moodle 5.2 may drop a grade of 0. Check it for {', '.join(zeros)}.")
        return Upload(csv_of(rows), advice)


class Canvas(NamedTuple):
    """A course's gradebook export. Its first `width` columns say who a student is."""

    header: Row
    rows: Sequence[Row]
    points: Row
    width: int

    @classmethod
    def of(cls, header: Row, rows: Sequence[Row]) -> Canvas | None:
        starts = header.cells[:2] == ["Student", "ID"]
        if not (starts or header.cells[:3] == ["LastName", "FirstName", "ID"]):
            return None
        if "Section" not in header.cells:
            return None
        width = header.cells.index("Section") + 1
        points = next((row for row in rows[:3] if "Points Possible" in row[0]), Row(0, []))
        # The row "Manual Posting", or "Muted", names nobody.
        students = [row for row in rows if row is not points and any(row.cells[:width])]
        return cls(header, students, points, width)

    @property
    def id_columns(self) -> list[int]:
        names = ("SIS Login ID", "SIS User ID", "ID")
        return [self.header.cells.index(x) for x in names if x in self.header.cells]

    @property
    def name_columns(self) -> list[int]:
        return [0] if self.header[0] == "Student" else [1, 0]

    def number(self, row: Row) -> str:
        return row[self.id_columns[-1]]

    def column(self, names: Sequence[str], assignment: str | None) -> int | None:
        """Find this homework's column, by the words given or else by the course file's."""
        titles = {
            j: found[1]
            for j, cell in enumerate(self.header.cells)
            if j >= self.width and (found := re.fullmatch(r"(?s)(.*) \(\d+\)", cell))
        }
        wanted = [_words(x) for x in ([assignment] if assignment else names)]
        same = [j for j in titles if {_words(titles[j]), _words(self.header[j])} & {*wanted}]
        found_in = same or [
            j
            for j in titles
            if any(x in _words(self.header[j] if assignment else titles[j]) for x in wanted)
        ]
        if len(found_in) > 1 or (assignment and not found_in):
            if not titles:
                raise InputError("The Canvas gradebook has no assignment. Publish it, and export.")
            question = "Which assignment of the Canvas gradebook is this homework?"
            raise UndecidedError(
                question, "assignment", [self.header[j] for j in found_in or titles]
            )
        unused = [j for j in titles if not any(row[j] for row in self.rows)]
        return next(iter(found_in or (unused if len(titles) == 1 else [])), None)

    def feedback_name(self, row: Row, homework: str, handed: Iterable[str]) -> str:
        """Canvas takes a file back under the student's own name for it, so that must be text's.

        It goes by the first two numbers in our name, so their name, which may hold one, is dropped.
        """
        own = (re.search(rf"(?i)_{self.number(row)}_\d+_[^/]*\.(csv|txt)$", x) for x in handed)
        return next((f"feedback{x[0]}" for x in own if x), "")

    def upload(self, marked: Marked, assignment: str | None) -> Upload:
        """Canvas changes each grade that differs, even to blank. So send only those to be given."""
        j = self.column(marked.names, assignment)
        title = marked.names[0] if j is None else self.header[j]
        rows = [row for row in self.rows if self.number(row) in marked.shares]
        had = {self.number(row): "" if j is None else row[j].upper() for row in rows}
        if {*had.values()} == {"N/A"}:
            why = (
                f"There is no upload.csv. Canvas exports N/A for everyone in '{title}', as it does "
                "while an assignment is graded anonymously. Turn that off, and download the "
                "gradebook and the submissions again."
            )
            return Upload("", [why])
        given = marked.out_of if j is None else _value(self.points[j])
        maximum = given or marked.out_of
        excused = [row for row in rows if had[self.number(row)] in ("EX", "N/A")]
        graded = [
            [
                *(row[k] for k in range(self.width)),
                _scaled(marked.shares[self.number(row)], maximum),
            ]
            for row in rows
            if row not in excused
        ]
        head = [*self.header.cells[: self.width], title]
        # The points that Canvas has are sent back as they are, since a difference changes them.
        points = ["Points Possible", *[""] * (self.width - 1), "" if given is None else show(given)]
        advice = [
            f"In Canvas, open Grades, choose Import, and give it upload.csv. It has "
            f"{count(len(graded), 'grade')} for '{title}', out of {show(maximum)}."
        ]
        if j is None:
            advice.append(
                "The gradebook has no assignment of that name, so Canvas will offer to make one. "
                "To grade one that it has, give the homework the same title."
            )
        if excused:
            who = listing(f"{row[0]} ({self.number(row)})" for row in excused)
            advice.append(f"Left out, as excused or not assigned in Canvas: {who}.")
        if marked.with_feedback:
            advice.append(
                "Then open the assignment, choose “Re-Upload Submissions”, and give it "
                "feedback.zip. Each student gets it in a comment, under their own file's name."
            )
        if others := [row[0] for row in rows if self.number(row) not in marked.with_feedback]:
            advice.append(
                f"Canvas can send feedback back only in place of a CSV or text file. Attach their "
                f"page of feedback to a comment for {listing(others)}."
            )
        return Upload(csv_of([head, points, *graded]), advice)


def _words(title: str) -> str:
    """Write a title so that "week-3" is in "Week 3: MODI", and not in "Week 30"."""
    return " ".join(["", *re.findall(r"[^\W\d_]+|\d+", title.casefold()), ""])
