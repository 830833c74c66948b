"""``fuzzyor course``: new, set, scorm, mark and exam for an instructor, and check for a student."""

import argparse
import gc
import signal
import sys
from contextlib import suppress
from importlib import import_module
from pathlib import Path

from fuzzyor.course.homework.course_file import Course, read_course, text_of
from fuzzyor.course.homework.doubts import as_read, doubts
from fuzzyor.course.homework.exams import write_exam
from fuzzyor.course.homework.files import as_bytes, new_folder
from fuzzyor.course.homework.link import NO_ADDRESS, book_address
from fuzzyor.course.homework.new_course import new_course
from fuzzyor.course.homework.overrides import path_for, read_overrides
from fuzzyor.course.homework.results import judged
from fuzzyor.course.homework.returns import write_returns
from fuzzyor.course.homework.roster import Reading, Roster, about_ids, read_roster, with_progress
from fuzzyor.course.homework.setting import EXTRAS, link_for, write_homework
from fuzzyor.course.homework.sheets.reading import read_sheet
from fuzzyor.course.homework.submissions import collect
from fuzzyor.course.scorm.package import package
from fuzzyor.formats.files import write_atomically
from fuzzyor.model.errors import InputError
from fuzzyor.model.wording import count, listing, printable
from fuzzyor.views.text import frames_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    add = {}
    for name, act, text in (
        ("new", _new, "write a course file to edit, with a secret of its own"),
        ("set", _set, "write the class's link and the handouts"),
        ("scorm", _scorm, "write a SCORM 1.2 package, in which students answer inside the LMS"),
        ("mark", _mark, "mark what was handed in: feedback, a gradebook, Moodle or Canvas uploads"),
        ("exam", _exam, "write versions of a paper to print, each with its key"),
        ("check", _check, "for students: check the form of an answer sheet, not its answers"),
    ):
        action = actions.add_parser(name, help=text, description=text, allow_abbrev=False)
        action.set_defaults(act=act)
        add[name] = action.add_argument
    for name in ("new", "set", "scorm", "mark", "exam"):
        add[name]("course", type=Path, metavar="COURSE", help="the course file, as week-3.toml")
    add["new"]("--from", dest="model", type=Path, metavar="FILE", help="copy this course file")
    for name, folder in ("set", "NAME"), ("mark", "NAME-marks"), ("exam", "NAME-exam"):
        add[name]("--out", type=Path, metavar="DIR", help=f"a new folder (default: {folder})")
    for name in ("set", "mark"):
        lists = "Moodle's grading worksheet, Canvas's gradebook export, or a list with a column id"
        add[name]("roster", type=Path, metavar="ROSTER", help=lists)
        add[name]("--id-column", metavar="HEADING", help="the roster's column of ids")
        add[name]("--encoding", metavar="NAME", help="the roster's encoding, such as cp1250")
        add[name]("--sheet", metavar="NAME", help="the roster's sheet in a workbook")
    add["set"](
        "--with",
        dest="extras",
        action="extend",
        nargs="+",
        default=[],
        choices=[*EXTRAS, "all"],
        help="files to write for each student",
    )
    handed = "their ZIP, a folder or a SCORM report; a later one's sheets replace an earlier one's"
    add["mark"]("submissions", type=Path, nargs="+", metavar="SUBMISSIONS", help=handed)
    add["mark"]("--assignment", metavar="TITLE", help="the homework's column in Canvas")
    add["scorm"]("--site", type=Path, required=True, metavar="DIR", help="the built book")
    add["scorm"]("--out", type=Path, metavar="FILE", help="a new ZIP (default: NAME-scorm.zip)")
    add["exam"]("--versions", type=int, default=2, metavar="N", help="how many (default: 2)")
    add["check"]("file", type=Path, metavar="SHEET", help="the answer sheet, as CSV or XLSX")


def run(args: argparse.Namespace) -> int:
    """A closed terminal or a shutdown is taken as Ctrl-C, so that no half-written folder stays."""
    endings = [getattr(signal, name) for name in ("SIGHUP", "SIGTERM") if hasattr(signal, name)]
    endings = [x for x in endings if signal.getsignal(x) == signal.SIG_DFL]  # not under nohup
    try:
        for ending in endings:
            signal.signal(ending, signal.default_int_handler)
        return int(args.act(args))
    finally:
        for ending in endings:
            signal.signal(ending, signal.SIG_DFL)


def _new(args: argparse.Namespace) -> int:
    new_course(args.course, args.model)
    print(f"Wrote {args.course}. Edit its questions, keep it from students, and then run:")
    print(f"  fuzzyor course set {args.course} ROSTER")
    return 0


def _set(args: argparse.Namespace) -> int:
    from fuzzyor.course.homework.editing import with_ids_recorded  # it alone needs tomlkit

    course = read_course(args.course)
    roster, text = _roster(args, course), text_of(args.course)
    folder, students = args.out or Path(course.name), roster.students
    link = link_for(course, roster, book_address(course))
    extras = EXTRAS if "all" in args.extras else args.extras
    with new_folder(folder) as write:
        write_homework(course, students, link, extras, write)
        if (recorded := with_ids_recorded(text, course, roster)) != text:
            write_atomically(args.course, recorded)
    ends = " to ".join(dict.fromkeys((students[0].label, students[-1].label)))
    asked, asked_of = count(len(course.questions), "question"), count(len(students), "student")
    lines = [f"Set {asked} for {asked_of}: {ends}.", *about_ids(roster, course.id_column)]
    if roster.has_hidden_ids and roster.other_names and link and not args.id_column:
        lines.append(
            f'Before you post it, set it again with --id-column "{roster.other_names[0]}".'
        )
    lines += _doubts(course)
    if link:
        lines += [
            f"Post this one link for the whole class. It is also in {folder / 'link.txt'}.",
            link,
            "Anyone with the link and a classmate's id can see that classmate's problems.",
        ]
    elif course.format > 1:
        lines.append(NO_ADDRESS)
    if {"solutions", "latex"} & {*extras}:
        lines.append(f"Keep {folder / 'solutions'} to yourself.")
    else:
        lines.append("For each student's worked solution, set it with --with solutions.")
    lines.append(f"Keep {args.course} to yourself. Marking needs that file.")
    print(*map(printable, lines), sep="\n")
    return 0


def _doubts(course: Course) -> list[str]:
    return [
        f"Question {x.number}: {y}" for x in course.questions for y in (*as_read(x), *doubts(x))
    ]


def _scorm(args: argparse.Namespace) -> int:
    course = read_course(args.course)
    if (file := args.out or Path(f"{course.name}-scorm.zip")).exists():
        raise InputError(f"{file} exists already, and is not overwritten. Name another with --out.")
    write_atomically(file, package(course, lambda path: (args.site / path).read_bytes()))
    print(f"Wrote {file}. Add a SCORM package to your course, and upload this as it is.")
    print(f"Keep {args.course} to yourself. Checking the scores needs that file.")
    return 0


def _spare_the_wait() -> None:
    """Marking a class would spend up to a tenth of its time on things that it has no use for."""
    gc.set_threshold(50_000)  # looking for cycles, of which it makes few
    if "numpy" not in sys.modules:  # loading NumPy, which openpyxl does only to know its types
        sys.modules["numpy"] = None  # type: ignore[assignment]
        try:
            import_module("openpyxl")
        finally:
            del sys.modules["numpy"]


def _mark(args: argparse.Namespace) -> int:
    _spare_the_wait()
    course = read_course(args.course)
    roster = _roster(args, course)
    folder, entered = args.out or Path(f"{course.name}-marks"), path_for(args.course)
    overrides = read_overrides(entered, course, roster, args.encoding)
    with new_folder(folder) as write:
        submissions, strays = collect(course, roster, args.submissions)
        each = with_progress(submissions, "Marking")
        results = (judged(course, x).overridden(overrides) for x in each)
        returned = write_returns(course, roster, results, strays, args.assignment, write)
    sys.stdout.write(frames_text(returned.report))
    print(f"\nThe gradebook, the feedback and this report are in {folder}.")
    if returned.to_mark:
        with suppress(OSError), entered.open("xb") as file:  # never over what was entered
            file.write(as_bytes(returned.to_mark))
        print(
            f"{folder / 'to-mark.csv'} lists work that has no grade until you mark it. Enter its "
            f"points in {entered}, and mark again with a new --out before you return it."
        )
    for line in returned.advice:
        print(printable(line))
    return 0


def _exam(args: argparse.Namespace) -> int:
    course = read_course(args.course)
    folder = args.out or Path(f"{course.name}-exam")
    with new_folder(folder) as write:
        notes = [*write_exam(course, args.versions, write), *map(printable, _doubts(course))]
    print(f"Wrote {count(args.versions, 'version')} in {folder / 'papers'}. Print from a browser.")
    print(f"Keep {folder / 'keys'} and {args.course} to yourself.", *notes, sep="\n")
    return 0


def _check(args: argparse.Namespace) -> int:
    sheet = read_sheet(args.file, str(args.file))
    print(f"Homework {sheet.homework}, student {sheet.student}.")
    for fault in sheet.faults:
        print(fault)
    if sheet.blank:
        print(f"Not filled in: {listing(sheet.blank)}.")
    if not sheet.faults:
        print("The form is sound. Whether the answers are right is not checked.")
    return int(bool(sheet.faults))


def _roster(args: argparse.Namespace, course: Course) -> Roster:
    reading = Reading(args.id_column, args.encoding, args.sheet, course.id_column, course.late_ids)
    return read_roster(args.roster, str(args.roster), reading, to_set=args.action == "set")
