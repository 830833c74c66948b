"""Marks and comments that the instructor enters, in a file that marking reads and never changes."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from fuzzyor.course.homework.course_file import Course
from fuzzyor.course.homework.files import (
    TOP_ROWS,
    UndecidedError,
    csv_of,
    rows_in,
    unguarded,
    word,
)
from fuzzyor.course.homework.kinds.question import refuse_other_keys, shared_out
from fuzzyor.course.homework.marking.marks import PartMark
from fuzzyor.course.homework.roster import Roster, as_text
from fuzzyor.formats.grid import Row
from fuzzyor.formats.numerals import plain
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import show
from fuzzyor.model.wording import excerpt, listing

Marks = Sequence[Sequence[PartMark]]

BESIDE = ("out of", "name", "answer")
"""Columns that we write for the instructor's eye, and do not read."""

_NUMBER = r"\d{1,6}(?:\.\d{0,6})?|\.\d{1,6}"
_POINTS = re.compile(rf"([-+]?) ?({_NUMBER}) ?(?:(%)|(?:/|of|out of) ?({_NUMBER}))?")


class Entry(NamedTuple):
    """A row of the file, as it was typed."""

    id: str
    question: str
    part: str
    points: str
    comment: str


class Override(NamedTuple):
    """Points for a part, a question or, where `question` is 0, the whole homework; or a comment.

    With `is_change` the points are added to those that are there.
    """

    question: int
    part: str
    points: Fraction | None
    is_change: bool
    comment: str

    @property
    def place(self) -> str:
        return f"question {self.question} {self.part}".strip() if self.question else "the total"

    def covers(self, question: int, part: str) -> bool:
        return self.question in (0, question) and self.part in ("", part)


class Adjustment(NamedTuple):
    """A change of the total, which leaves the marks of the parts as they are."""

    points: Fraction
    comment: str

    def __str__(self) -> str:
        how = "Taken off" if self.points < 0 else "Added to"
        return f"{how} the total: {show(abs(self.points))}. {self.comment}".strip()


class Applied(NamedTuple):
    """A student's marks after their overrides, and what each override did."""

    marks: Marks
    adjustments: Sequence[Adjustment]
    account: Sequence[str]


@dataclass
class Overrides:
    """Each student's overrides by row number, and what is wrong with any other row."""

    by_id: dict[str, dict[int, Override]] = field(default_factory=dict)
    faults: dict[int, str] = field(default_factory=dict)

    def apply(self, student: str, marks: Marks) -> Applied:
        now = {(number, x.part): x for number, group in enumerate(marks, 1) for x in group}
        adjustments, account = [], []
        # Points first and comments last, so that nothing is written over.
        for x in sorted(
            self.by_id.get(student, {}).values(), key=lambda x: (x.points is None, x.is_change)
        ):
            if x.points is not None and x.is_change and not x.question:
                adjustments.append(Adjustment(x.points, x.comment))
                account.append(str(adjustments[-1]))
                continue
            covered = {at: mark for at, mark in now.items() if x.covers(*at)}
            now |= _overridden(covered, x)
            before, after = _points_of(covered.values()), _points_of(now[at] for at in covered)
            did = "a comment" if x.points is None else f"{after}, from {before}"
            account.append(f"For {x.place}: {did}. {x.comment}".strip())
        groups = [[now[number, x.part] for x in group] for number, group in enumerate(marks, 1)]
        return Applied(groups, adjustments, account)


def _points_of(marks: Iterable[PartMark]) -> str:
    earned, out_of, pending = zip(*((x.earned, x.out_of, x.pending) for x in marks), strict=True)
    return "no mark" if any(pending) else f"{show(sum(earned))} of {show(sum(out_of))}"


def _overridden(
    marks: Mapping[tuple[int, str], PartMark], override: Override
) -> dict[tuple[int, str], PartMark]:
    """Points are shared by the parts' worth. A change goes by the room that each has for it."""
    now, points = dict(marks), override.points
    if points is not None and not override.is_change:
        for at, share in shared_out(points, {at: x.out_of for at, x in marks.items()}).items():
            now[at] = PartMark(
                at[1], share, now[at].out_of, comment="The instructor gave this mark."
            )
    elif points:
        sign = 1 if points > 0 else -1
        room = {at: x.out_of - x.earned if points > 0 else x.earned for at, x in marks.items()}
        room = {at: x for at, x in room.items() if x and not marks[at].pending}
        for at, share in shared_out(min(abs(points), sum(room.values(), Fraction())), room).items():
            told = f"The instructor {'added' if points > 0 else 'took off'} {show(share)}."
            now[at] = now[at]._replace(earned=now[at].earned + sign * share, comment=told)
    if override.comment:
        at, first = next(iter(now.items()))
        now[at] = first._replace(comment=f"{first.comment} Comment: {override.comment}".strip())
    return now


def path_for(course_file: Path) -> Path:
    return course_file.with_name(f"{course_file.stem}-overrides.csv")


def read_overrides(
    path: Path, course: Course, roster: Roster, encoding: str | None = None
) -> Overrides:
    entries = entries_in(path, str(path), encoding) if path.exists() else {}
    overrides = overrides_of(entries, course, roster)
    for number, fault in overrides.faults.items():
        raise InputError(f"{path}, row {number}: {fault}")
    return overrides


def entries_text(entries: Iterable[Sequence[object]], beside: Sequence[str] = ()) -> str:
    """Write the file. With its byte-order mark, a spreadsheet saves it again in UTF-8."""
    return "\ufeff" + csv_of([[*Entry._fields, *beside], *entries])


def is_heading(row: Row) -> bool:
    return {"id", "points"} <= {*map(word, row.cells)}


def entries_in(source: Path, name: str, encoding: str | None = None) -> dict[int, Entry]:
    """Read the rows that give points or a comment, by their numbers."""
    try:
        rows = rows_in(source, name, is_heading, encoding)
    except UndecidedError:  # it was saved by Excel, and only a comment's accents are at stake
        rows = rows_in(source, name, is_heading, "cp1252")
    if not (head := next(filter(is_heading, rows[:TOP_ROWS]), None)):
        raise InputError(f"{name} needs a row with the headings {listing(Entry._fields)}.")
    column = {word(x): j for j, x in enumerate(head.cells)}
    for j, heading in enumerate(head.cells):
        if word(heading) not in map(word, (*Entry._fields, *BESIDE)) or column[word(heading)] != j:
            raise InputError(
                f"{name}, row {head.number}: the heading '{excerpt(heading)}' is unknown, or comes "
                f"twice. The headings are {listing(Entry._fields)}."
            )
    entries = {}
    for row in (row for row in rows if row.number > head.number):
        whole, after = _comment_whole(row, column, len(head.cells)), column["points"] + 1
        entry = Entry(*(unguarded(whole[column[x]]) if x in column else "" for x in Entry._fields))
        is_cut = entry.points and re.fullmatch(r"\d\d?", row[after])
        if is_cut and word(head[after]) in ("comment", ""):
            raise InputError(
                f"{name}, row {row.number}: if the points are {entry.points},{row[after]}, write "
                f"them as {entry.points}.{row[after]}. A comment cannot start with a bare number."
            )
        if entry.points or entry.comment:
            entries[row.number] = entry
    return entries


def _comment_whole(row: Row, column: Mapping[str, int], width: int) -> Row:
    """Join up a comment that was typed with commas and no quotation marks."""
    if (at := column.get("comment")) is None:
        return row
    end = at + 1 + max(len(row.cells) - width, 0)
    while column.get("outof") == at + 1 and not re.fullmatch(r"[\d.,]*", row[end]):
        end += 1  # empty cells at the end of the row have hidden how far it has shifted
    comment = ", ".join(filter(None, row.cells[at:end]))
    return Row(row.number, [*(row[j] for j in range(at)), comment, *row.cells[end:]])


def overrides_of(entries: Mapping[int, Entry], course: Course, roster: Roster) -> Overrides:
    overrides = Overrides()
    for number, entry in entries.items():
        try:
            if not (student := roster.find(as_text(entry.id))):
                raise InputError(f"The roster has no id '{excerpt(as_text(entry.id))}'.")
            override = _override(entry, course)
            for other in overrides.by_id.get(student, {}).values():
                if _clash(override, other) or _clash(other, override):
                    raise InputError(f"There are points for {other.place} already. Keep one mark.")
            overrides.by_id.setdefault(student, {})[number] = override
        except InputError as error:
            overrides.faults[number] = str(error)
    return overrides


def _clash(wide: Override, narrow: Override) -> bool:
    are_marks = all(x.points is not None and not x.is_change for x in (wide, narrow))
    return are_marks and wide.covers(narrow.question, narrow.part)


def _override(entry: Entry, course: Course) -> Override:
    questions, part, number = course.questions, word(entry.part), 0
    if entry.question:
        given = re.fullmatch(r"(?i)(?:q|question)?\W*(\d{1,4})(?:[.,]0*)?", plain(entry.question))
        if not (given and 1 <= (number := int(given[1])) <= len(questions)):
            raise InputError(f"There is no question '{excerpt(entry.question)}'.")
        questions = (questions[number - 1],)
    if part:
        if len(questions) > 1:
            raise InputError(f"Say which question the part {excerpt(part)} is in.")
        names = {word(name): name for name in questions[0].points}
        refuse_other_keys([part], names, "part")
        number, part = questions[0].number, names[part]
    worth = questions[0].points[part] if part else sum((x.out_of for x in questions), Fraction())
    points = _points(entry.points, worth) if entry.points else None
    return Override(number, part, points, plain(entry.points).startswith(("+", "-")), entry.comment)


def _points(text: str, worth: Fraction) -> Fraction:
    """Read points as people write them.

    >>> [show(_points(x, Fraction(12))) for x in ("2,5", "9/12", "75%", "+2", "-10%")]
    ['2.5', '9', '9', '2', '-1.2']
    """
    if not (given := _POINTS.fullmatch(plain(text).replace(",", ".").casefold())):
        raise InputError(f"'{excerpt(text)}' is not points. Write 2.5 or 75%, or +1 for one more.")
    if given[4] and Fraction(given[4]) != worth:
        raise InputError(f"This is out of {show(worth)}, not {given[4]}. Give the points alone.")
    points = round(Fraction(given[2]) * worth / 100, 2) if given[3] else Fraction(given[2])
    if points > worth or points * 100 % 1:
        raise InputError(f"Give points from 0 to {show(worth)}, in hundredths at finest.")
    return -points if given[1] == "-" else points
