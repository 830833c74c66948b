"""Whose is each file handed in? Whatever is wrong with one is noted, and stops no other."""

import pickle
import re
import zlib
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import product
from pathlib import Path

from fuzzyor.course.homework.course_file import Course
from fuzzyor.course.homework.files import rows_unasked, word
from fuzzyor.course.homework.forms import Answers
from fuzzyor.course.homework.handouts import stem
from fuzzyor.course.homework.inbox import File, files_in, shown
from fuzzyor.course.homework.platforms import Moodle, Sender, is_typed_in, senders
from fuzzyor.course.homework.roster import Roster, Student
from fuzzyor.course.homework.sheets import SIGNATURE
from fuzzyor.course.homework.sheets.reading import Sheet, read_sheet
from fuzzyor.course.scorm.report import Attempt, attempts, is_report_heading
from fuzzyor.model.errors import InputError
from fuzzyor.model.wording import excerpt, listing

BY_HAND, SWAPPED = "handed in, to be marked by hand", "another's sheet"
_OTHER_CODE = (
    "has a code that this course file gives to nobody on the roster. It may be for another "
    "homework, or a mistyped id. If the course file's name, secret or questions have changed, put "
    "them back."
)
_MOST_DIGITS, _LONGEST_STEM = 12, 50


class Handed:
    """A sheet, and the id as it was spelt when the sheet was set.

    Packed, a sheet takes a twentieth of the room, so that a large class needs little more memory.
    """

    def __init__(self, file: str, sheet: Sheet, seed_id: str, source: Path) -> None:
        self.file, self.seed_id, self.source, self.faults = file, seed_id, source, sheet.faults
        self.is_filled, self.can_be_marked = bool(sheet.answers), sheet.can_be_marked
        self._forms, self._packed = sheet.forms, zlib.compress(pickle.dumps(sheet.answers), 1)

    @property
    def answers(self) -> dict[int, Answers]:
        return dict(pickle.loads(zlib.decompress(self._packed)))

    @cached_property
    def content(self) -> object:
        """What two sheets share if they are the same. Only a second sheet has it worked out."""
        return Sheet(answers=self.answers, forms=self._forms).content


@dataclass
class Submission:
    """All that one student handed in. `refused` says why other files could not be used.

    `candidates` are the sheets that differ: a blank one gives way to any that is filled in.
    `by_hand` names photos and the like, and `swapped` tells of sheets that were set for others.
    `files` gives the ZIP or the folder in which each of their files lies. `score` is the one that
    a SCORM package gave the LMS.
    """

    student: Student
    sheets: list[Handed] = field(default_factory=list)
    candidates: list[Handed] = field(default_factory=list)
    refused: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    by_hand: list[str] = field(default_factory=list)
    swapped: list[str] = field(default_factory=list)
    files: dict[str, Path] = field(default_factory=dict)
    late: bool = False
    score: Fraction | None = None

    def take(self, handed: Handed) -> None:
        """Add a sheet. One that is filled in replaces those of an earlier download."""
        if handed.is_filled and any(x.source != handed.source for x in self.sheets):
            if any(x.content != handed.content for x in self.candidates):
                self.notes.append(f"{handed.file} came later, and replaces what was there.")
            self.sheets, self.candidates = [], []
        self.sheets.append(handed)
        filled = [x for x in self.candidates if x.is_filled or x.faults]
        if (handed.is_filled or handed.faults) and all(x.content != handed.content for x in filled):
            filled.append(handed)
        self.candidates = filled or self.sheets[:1]

    @property
    def status(self) -> str:
        if len(self.candidates) > 1:
            return "duplicate"
        if self.candidates and self.candidates[0].can_be_marked:
            return "marked"
        if self.by_hand:
            return BY_HAND
        if self.swapped:
            return SWAPPED
        if self.refused or (self.candidates and self.candidates[0].faults):
            return "unreadable"
        return "empty" if self.candidates else "missing"

    @property
    def remarks(self) -> list[str]:
        """What the instructor should know."""
        remarks = ["Handed in late."] * self.late
        remarks += dict.fromkeys([*self.notes, *self.swapped, *self.refused])
        if self.by_hand:
            names = dict.fromkeys(name.rpartition("/")[2] for name in self.by_hand)
            remarks.append(f"Only a person can read {listing(names)}.")
        files = listing(x.file for x in self.candidates)
        if self.status == "duplicate":
            return [f"{files} differ. Choose the one that counts.", *remarks]
        if self.status == "marked" and sum(x.is_filled for x in self.sheets) > 1:
            remarks.append(f"The same answers came more than once, and {files} is marked.")
        for handed in self.candidates:
            faults = handed.faults
            more = f" ({len(faults) - 1} more in the feedback.)" * (len(faults) > 1)
            remarks += [f"{handed.file}: {shown(fault)}{more}" for fault in faults[:1]]
        return remarks


def collect(
    course: Course, roster: Roster, sources: Sequence[Path]
) -> tuple[list[Submission], list[str]]:
    """Return each student's submission, and a remark on each file that is nobody's."""
    sorter = _Sorter(course, roster)
    for source in sources:
        sorter.go_through(source)
    for owner, handed in sorter.under_other_names:
        if not owner.sheets:
            owner.take(handed)
    submissions = list(sorter.by_id.values())
    for submission in submissions:
        if isinstance(roster.platform, Moodle) and submission.status != "missing":
            submission.notes += roster.platform.remarks(roster.rows[submission.student.id])
    _note_shared_ids(submissions)
    return submissions, list(dict.fromkeys(sorter.strays))


def _note_shared_ids(submissions: Sequence[Submission]) -> None:
    """Where a sheet gives its own id, nothing says which of two students that id is true of."""
    users = defaultdict[str, list[Submission]](list)
    for submission in submissions:
        for id_ in {x.seed_id.casefold() for x in submission.sheets}:
            users[id_].append(submission)
    for group in (group for group in users.values() if len(group) > 1):
        for submission in group:
            who = listing(x.student.id for x in group)
            submission.notes.append(f"{who} answered under one id. Check whose it is.")


def _attempts_in(file: File) -> list[Attempt] | None:
    rows = []
    with suppress(InputError):
        rows = rows_unasked(file.data, file.name, is_report_heading)
    return attempts(rows, file.name)


def _spellings(id_: str) -> list[str]:
    """A spreadsheet drops leading zeros, and may have done so since the homework was set."""
    if not re.fullmatch(r"[0-9]+", id_):
        return []
    return [id_.lstrip("0").zfill(width) for width in range(1, _MOST_DIGITS + 1)]


def _letters(name: str) -> str:
    """Reduce a name so that "Zoë Li", "Li, Zoë" and Canvas's "lizoë" are one."""
    return "".join(sorted(word(name)))


class _Sorter:
    """Sorts files by the system's name for each; failing that, by the sheet's code, id or name."""

    def __init__(self, course: Course, roster: Roster) -> None:
        self.course, self.roster = course, roster
        self.by_id = {student.id: Submission(student) for student in roster.students}
        self.by_stem = {x.student.stem.lower(): x for x in self.by_id.values()}
        self.by_number = {number: self.by_id[id_] for id_, number in roster.numbers.items()}
        self.strays: list[str] = []
        self.under_other_names: list[tuple[Submission, Handed]] = []
        self.by_name: dict[str, list[Submission]] = defaultdict(list)
        for submission in self.by_id.values():
            self.by_name[_letters(submission.student.name)].append(submission)
        # The ids may have been taken from another column, or spelt otherwise, when it was set.
        spelt = [(x, id_) for id_ in self.by_id for x in _spellings(id_)]
        spelt += [(x, id_) for id_, aliases in roster.aliases.items() for x in aliases]
        spelt += [(id_, id_) for id_ in self.by_id]
        self.by_code = {word(course.code(x)): (self.by_id[id_], x) for x, id_ in spelt}

    def go_through(self, source: Path) -> None:
        # Some students hand back their whole folder, with the handout beside the sheet.
        stems = {stem(self.course, x.student) for x in self.by_id.values()}
        handouts, beside = [], set()
        for file in files_in(source, lambda x: bool(self.sender_of(x)[1] or self.named_in(x))):
            start, _, ending = file.name.rpartition(".")
            beside.add(file.name.rpartition("-answers.")[0])
            if ending in ("html", "ipynb") and start.rpartition("/")[2] in stems:
                handouts.append((start, File(file.name, fault=f"{file.name} is the handout.")))
            else:
                self.receive(file, source)
        for start, file in handouts:
            if start not in beside:
                self.receive(file, source)

    def receive(self, file: File, source: Path) -> None:
        name, is_typed = file.name, is_typed_in(file.name) and not file.fault
        told, sender = self.sender_of(name)
        if told and not sender and told.system is type(self.roster.platform) is Moodle:
            self.strays.append(f"{name} is from a participant who is not on the roster.")
            return
        if is_typed and not file.data:
            return
        blamed = named = sender or self.named_in(name)
        if named:
            named.files[name] = source
            named.late |= bool(told and told.late)
        if file.for_a_person or (is_typed and SIGNATURE.encode() not in file.data):
            unknown = f"{name} is to be marked by hand, but its name does not say whose it is."
            (named.by_hand if named else self.strays).append(name if named else unknown)
            return
        try:
            if not (told or named) and (made := _attempts_in(file)) is not None:
                self.receive_attempts(made, name, source)
                return
            if file.fault:
                raise InputError(file.fault)
            sheet = read_sheet(file.data, name, self.course.forms)
            stated = self.by_id.get(sheet.student)
            blamed = sender or stated or named
            owner, seed_id = self._owner(sheet, name, stated or sender, sender)
        except InputError as error:
            (blamed.refused if blamed else self.strays).append(shown(str(error)))
            return
        handed = Handed(name, sheet, seed_id, source)
        if named and named is not owner:
            named.swapped.append(f"{name} holds the sheet of {owner.student.id}.")
            # A system knows who sent a file. A name that someone typed may be a slip.
            self.under_other_names += [] if sender else [(owner, handed)]
            return
        owner.take(handed)
        owner.files[name] = source
        if not (named or Student(seed_id).stem.lower() in _pieces(name)):
            owner.notes.append(f"{name} is misnamed, but the sheet in it is this student's.")

    def receive_attempts(self, made: Sequence[Attempt], report: str, source: Path) -> None:
        """The LMS says whose an attempt is, and the sheet says for which id it was set."""
        seen = set()
        for attempt in made:
            name, said = f"{report}, row {attempt.row.number}", list(attempt.person.values())
            namesakes = self.by_name[_letters(said[0])]
            known = [self.by_id[id_] for id_ in map(self.roster.find, said) if id_]
            if not (owner := next(iter(known or namesakes * (len(namesakes) == 1)), None)):
                self.strays.append(f"{name} is from {shown(said[0])}, who is not on the roster.")
            elif owner.student.id in seen:
                owner.notes.append(f"{name} is a later attempt. The first is marked.")
            else:
                seen.add(owner.student.id)
                owner.score = attempt.score
                try:
                    if attempt.fault:
                        raise InputError(f"{name}: {attempt.fault}")
                    sheet = read_sheet(attempt.sheet, name, self.course.forms)
                    owner.take(Handed(name, sheet, self._own_id(sheet, name), source))
                except InputError as error:
                    owner.refused.append(shown(str(error)))

    def _own_id(self, sheet: Sheet, name: str) -> str:
        """Take a sheet's word for its id, where the roster cannot know it."""
        for id_ in (sheet.student, *_spellings(sheet.student)):
            if not sheet.code or word(self.course.code(id_)) == word(sheet.code):
                return id_
        raise InputError(f"{name} (homework '{excerpt(sheet.homework)}') {_OTHER_CODE}")

    def sender_of(self, name: str) -> tuple[Sender | None, Submission | None]:
        """Read a system's name for a file. With a roster of another kind, go by the full name."""
        for readings in map(senders, name.split("/")):
            ours = [x for x in readings if x.system is type(self.roster.platform)]
            numbered = [(x, self.by_number[x.number]) for x in ours if x.number in self.by_number]
            # A name such as "Jo_102" can look like a number, so take a reading where both fit.
            numbered.sort(key=lambda x: _letters(x[0].name) != _letters(x[1].student.name))
            namesakes = ((x, self.by_name[_letters(x.name)]) for x in readings if word(x.name))
            named = [(x, who[0]) for x, who in namesakes if len(who) == 1 and not ours]
            if numbered or named:
                return (numbered or named)[0]
            if readings and readings[0].system is Moodle:  # the rest is the student's own choice
                return readings[0], None
        return None, None

    def _owner(
        self, sheet: Sheet, name: str, stated: Submission | None, sender: Submission | None
    ) -> tuple[Submission, str]:
        if self.roster.is_anonymous and stated and word(sheet.code) not in self.by_code:
            return stated, self._own_id(sheet, name)
        if stated and not sheet.code:
            return stated, stated.student.id
        if word(sheet.code) not in self.by_code:
            raise InputError(
                f"{name} (homework '{excerpt(sheet.homework)}', student "
                f"'{excerpt(sheet.student)}') {_OTHER_CODE}"
            )
        owner, seed_id = self.by_code[word(sheet.code)]
        own = (seed_id, *_spellings(owner.student.id))
        if stated and not sender and stated is not owner and sheet.student not in own:
            raise InputError(
                f"{name} says that it is {sheet.student}'s, but was set for {owner.student.id}."
            )
        return owner, seed_id

    def named_in(self, name: str) -> Submission | None:
        """Find the one student whose id is in a file's path."""
        ours = re.escape(self.course.name)
        # The handout's own name is the best witness; platforms put numbers of their own round it.
        exact = re.findall(f"(?={ours}-([^/]+?)-answers)", name)
        stems = self.by_stem.keys() & map(str.lower, exact)
        stems = stems or self.by_stem.keys() & _pieces(re.sub(ours, "", name))
        return self.by_stem[stems.pop()] if len(stems) == 1 else None


def _pieces(name: str) -> set[str]:
    """Give each stretch of a name that could be an id, as it cuts no word or number in two."""
    edges = [x.start() for x in re.finditer(r"[^A-Za-z0-9]", f" {name[-300:]} ")]
    spans = ((a, b - 1) for a, b in product(edges, edges) if 1 < b - a <= _LONGEST_STEM + 1)
    return {name[-300:][a:b].lower() for a, b in spans}
