"""The class list, as a spreadsheet or a learning platform saves it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple, TypeVar

from fuzzyor.course.homework.files import TOP_ROWS, UndecidedError, rows_in, word
from fuzzyor.course.homework.platforms import Canvas, Moodle, recognised
from fuzzyor.course.scorm.report import Attempt, attempts, is_report_heading
from fuzzyor.formats.grid import Row
from fuzzyor.formats.numerals import INVISIBLE
from fuzzyor.methods.progress import telling
from fuzzyor.model.errors import InputError
from fuzzyor.model.wording import count, excerpt, listing

Item = TypeVar("Item")

# Headings of the id column, the most telling first.
_IDS = (
    r"id|(student|candidate|matric(ulation)?|roll|registration)(id|number|no)|idnumber",
    r"username|userid|login(id)?|netid",
    r"email(address)?",
)
_NAMES = (
    (r"(full|student)?name|student",),
    (r"(first|given|fore)names?", r"(last|family|sur)name"),
)
_LONGEST_ID = 100


class Student(NamedTuple):
    id: str
    name: str = ""

    @property
    def label(self) -> str:
        return f"{self.name} ({self.id})" if self.name else self.id

    @property
    def stem(self) -> str:
        """The id as part of a file name that is safe on every system, and no other id's."""
        if re.fullmatch(r"[A-Za-z0-9]([\w@.-]{0,48}[A-Za-z0-9])?", self.id, re.ASCII):
            return self.id
        letters = unicodedata.normalize("NFKD", self.id).encode("ascii", "ignore").decode()
        readable = re.sub(r"[^A-Za-z0-9]+", "-", letters).strip("-")[:30]
        return f"{readable}+{sha256(self.id.encode()).hexdigest()[:10]}"


@dataclass(frozen=True)
class Roster:
    """The students, and each one's row in the list, by id.

    `id_name` heads the ids, and `other_names` the columns that could have given them. `aliases`
    are all that a row has in those. The `late_ids` stand in for ids that some students lack.
    """

    students: Sequence[Student]
    id_name: str = ""
    platform: Moodle | Canvas | None = None
    rows: Mapping[str, Row] = field(default_factory=dict)
    aliases: Mapping[str, Sequence[str]] = field(default_factory=dict)
    other_names: Sequence[str] = ()
    late_ids: Sequence[str] = ()

    @property
    def numbers(self) -> dict[str, str]:
        """The system's own number for each student."""
        system = self.platform
        return {id_: system.number(row) for id_, row in self.rows.items()} if system else {}

    @property
    def has_hidden_ids(self) -> bool:
        """Whether the ids are the system's own numbers, which students never see."""
        system = self.platform
        return bool(system and self.id_name == system.header[system.id_columns[-1]])

    @property
    def is_anonymous(self) -> bool:
        """Whether it lacks the ids that students type, so that only their sheets can tell them."""
        return self.has_hidden_ids and isinstance(self.platform, Moodle)

    def find(self, typed: str) -> str | None:
        """Give the id that is meant by one in another case, with no zeros, or of another column."""
        ids = self._by_spelling.get(_loose(typed), set())
        return typed if typed in ids else min(ids) if len(ids) == 1 else None

    @cached_property
    def _by_spelling(self) -> dict[str, set[str]]:
        own, others = defaultdict[str, set[str]](set), defaultdict[str, set[str]](set)
        for id_, _ in self.students:
            own[_loose(id_)].add(id_)
            for alias in self.aliases.get(id_, ()):
                others[_loose(alias)].add(id_)
        return others | own  # a student's id outranks what another has in some other column


def _loose(id_: str) -> str:
    return re.sub(r"^0+(?=.)", "", id_.casefold())


def with_progress(students: Sequence[Item], doing: str) -> Iterator[Item]:
    """Go through a class, and tell whoever waits how far it has got."""
    with telling() as tell:
        for k, student in enumerate(students):
            tell(f"{doing}: {k + 1} of {len(students)}", k / len(students))
            yield student


class Reading(NamedTuple):
    """How to read a class list. `recorded` and `late_ids` are as they were when it was last set."""

    id_column: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    recorded: str = ""
    late_ids: tuple[str, ...] = ()


def read_roster(source: Path, name: str, reading: Reading, to_set: bool = True) -> Roster:
    """Read ids, and names where there are any. A list with no headings is ids, then names.

    Marking knows a sheet by any id in its student's row, so only a list `to_set` from is in doubt.
    """
    named = reading.id_column or reading.recorded
    patterns = (re.escape(word(named)), *_IDS) if named else _IDS

    def fit(row: Row) -> int:
        return is_report_heading(row) or any(_columns(row, pattern) for pattern in patterns)

    rows = rows_in(source, name, fit, reading.encoding, reading.sheet)
    if made := attempts(rows, name):
        rows = _people_in(made)
    platform = recognised(rows)
    header = max(filter(fit, rows[:TOP_ROWS]), key=lambda x: len(x.filled) > 1, default=None)
    if platform:
        header, rows = platform.header, list(platform.rows)
    elif header:
        rows = [x for x in rows if x.number > header.number and x.cells != header.cells]
        # Canvas has a second heading, even in a list that is cut down from its export.
        rows = [x for x in rows if word(x[0]) != "pointspossible"]
    elif not reading.id_column and all(map(_is_bare_entry, rows)):
        return Roster(_students(name, [(row, row[0]) for row in rows], [1]))
    else:
        question = f"{name} has no column headed '{excerpt(named or 'id')}'. Which has the ids?"
        widest = max((row.filled for row in rows[:TOP_ROWS]), key=len, default=["id"])
        raise UndecidedError(question, "id-column", widest)
    choices = [_columns(header, pattern) for pattern in _IDS]
    if isinstance(platform, Moodle):  # in some languages its own numbers are headed ID
        choices = [[j for j in found if j] for found in choices]
    choices += [[j] for j in platform.id_columns] if platform else []
    choices = [x for x in ([j for j in x if any(row[j] for row in rows)] for x in choices) if x]
    ids = _chosen(name, header, rows, choices, reading, to_set)
    roster = _roster(name, header, rows, platform, [ids, *(j for x in choices for j in x)], reading)
    if to_set and roster.is_anonymous and not named:
        raise InputError(
            f"{name} knows students only as '{roster.students[0].id}', which they never see. Set "
            "the homework from a list with their ids or emails, such as Moodle's Participants "
            "download. This worksheet will do for marking."
        )
    return roster


def _people_in(made: Sequence[Attempt]) -> list[Row]:
    """Make a class list of those in a SCORM report. Their names are ids, for want of better."""
    head = Row(0, ["Name", *list(made[0].person)[1:]])
    if not any(_columns(head, pattern) for pattern in _IDS):
        head.cells[0] = "id"
    people = {tuple(x.person.values()): x.row.number for x in made}
    return [head, *(Row(number, list(cells)) for cells, number in people.items())]


def about_ids(roster: Roster, recorded: str) -> Iterator[str]:
    """Say what students type, and whatever about that may surprise the instructor."""
    name = roster.id_name or "id"
    if roster.has_hidden_ids:
        yield f"Warning: students must type their {name}, a number that few of them know."
    else:
        yield f"Students type their {name}."
    if late := [x.label for x in roster.students if x.id in roster.late_ids]:
        yield f"For want of that, tell these to type the id in brackets: {', '.join(late)}."
    if recorded and word(recorded) != word(name):
        yield f"Warning: this was set by {recorded} before. A new id has new problems."


def _chosen(
    name: str,
    header: Row,
    rows: list[Row],
    choices: list[list[int]],
    reading: Reading,
    to_set: bool,
) -> int:
    """Take the column that is named or recorded, or else the most telling. Ask if in doubt."""

    def ask(question: str, columns: Sequence[int]) -> UndecidedError:
        return UndecidedError(question, "id-column", (header[j] for j in columns))

    every = [j for found in choices for j in found]
    if named := reading.id_column or reading.recorded:
        found = _columns(header, re.escape(word(named)))
        if used := [j for j in found if any(row[j] for row in rows)]:
            return used[0]
        if reading.id_column or to_set:
            why = "" if reading.id_column else ", by which this homework was set"
            question = f"{name} has no ids under '{excerpt(named)}'{why}. Which column has them?"
            raise ask(question, every or range(len(header.cells)))
    if not choices:
        fault = f", row {rows[0].number}: {_fault('', {})}" if rows else " lists no students."
        raise InputError(name + fault)
    best, *rivals = choices[0]
    if rivals:
        headings = listing((header[j] for j in choices[0]), "or")
        raise ask(f"{name}: the ids could be under {headings}.", choices[0])
    whole = [j for j in every if all(as_text(row[j]) for row in rows)]
    if whole and best not in whole and to_set:
        lacking = count(sum(not as_text(row[best]) for row in rows), "student")
        raise ask(
            f"{name} gives no {header[best]} for {lacking}. Which id do students type? If this "
            "homework was set before, choose as then, and nobody's problems change.",
            [best, whole[0]],
        )
    return whole[0] if whole else best


def _roster(
    name: str,
    header: Row,
    rows: list[Row],
    platform: Moodle | Canvas | None,
    columns: list[int],
    reading: Reading,
) -> Roster:
    """The first of the `columns` has the ids. The others serve a student who has none there."""
    ids, *others = dict.fromkeys(columns)
    typed = [j for j in others if j or not isinstance(platform, Moodle)]
    # Canvas has a student for teachers to try things as.
    rows = [row for row in rows if row[ids] or word(row[0]) != "studenttest"]

    def id_in(row: Row) -> str:
        own = [as_text(row[j]) for j in (ids, *typed) if as_text(row[j])]
        return next((x for x in own if x in reading.late_ids), own[0] if own else "")

    names = _name_columns(header) or (platform.name_columns if platform else [])
    students = _students(name, [(x, id_in(x)) for x in rows], [j for j in names if j != ids])
    by_id = {student.id: row for student, row in zip(students, rows, strict=True)}
    aliases = {x: [as_text(row[j]) for j in (ids, *others) if row[j]] for x, row in by_id.items()}
    late = [id_ for id_, row in by_id.items() if id_ != as_text(row[ids])]
    return Roster(students, header[ids], platform, by_id, aliases, [header[j] for j in typed], late)


def _is_bare_entry(row: Row) -> bool:
    """Whether a row starts with what can only be an id, and so is no heading."""
    return bool(re.fullmatch(r"\S*[\d@]\S*", row[0])) and not re.search(r"\d", row[1])


def _columns(row: Row, pattern: str) -> list[int]:
    return [j for j, cell in enumerate(row.cells) if cell and re.fullmatch(pattern, word(cell))]


def _name_columns(header: Row) -> list[int]:
    whole, parts = ([j for x in patterns for j in _columns(header, x)[:1]] for patterns in _NAMES)
    return parts if len(parts) == 2 else whole + parts


def as_text(cell: str) -> str:
    """Take off what spreadsheets and platforms put round an id to keep it text."""
    text = unicodedata.normalize("NFC", cell).translate(dict.fromkeys(map(ord, INVISIBLE)))
    text = " ".join(re.sub(r"[\0-\x1f\x7f]", " ", text).split())
    return re.sub(r"""^="(.*)"$|^'(?=[\d=+@-])""", lambda match: match[1] or "", text)


def _students(name: str, listed: list[tuple[Row, str]], names: list[int]) -> list[Student]:
    students, seen = [], dict[str, int]()
    for row, id_ in listed:
        student = Student(as_text(id_), as_text(" ".join(row[j] for j in names)))
        if fault := _fault(student.id, seen):
            raise InputError(f"{name}, row {row.number}: {fault}")
        seen[student.id.casefold()] = row.number
        students.append(student)
    if not students:
        raise InputError(f"{name} lists no students.")
    return students


def _fault(id_: str, seen: dict[str, int]) -> str | None:
    if not id_:
        return "this student has no id. Give one, or delete the row."
    if re.fullmatch(r"\d{4}-\d\d-\d\d 00:00:00", id_):
        return f"{id_[:10]} is an id that a spreadsheet took for a date. Type it again, as text."
    if re.fullmatch(r"\d([.,]\d+)?[eE]\+\d+|\d+[.,]0+", id_):
        return (
            f"{id_} is an id that a spreadsheet took for a number. Export the ids again, as text."
        )
    if len(id_) > _LONGEST_ID:
        return f"'{excerpt(id_)}' is too long for an id."
    if id_.casefold() in seen:
        return f"the id {id_} is also in row {seen[id_.casefold()]}. List each student once."
    return None
