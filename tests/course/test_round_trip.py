"""A small class, from Moodle's or Canvas's downloads to what their importers would do."""

import csv
import html
import re
import subprocess
import sys
from pathlib import Path

import pytest

from fuzzyor.cli import main
from fuzzyor.course.homework import inbox
from fuzzyor.course.homework.course_file import read_course
from fuzzyor.course.homework.roster import Student
from fuzzyor.model.errors import InputError
from tests.course import campus
from tests.course.campus import ENGLISH, FRENCH, RUSSIAN, zipped
from tests.course.made_up import SECRET, gradebook

COURSE = f"""format = 2
name = "week-3"
secret = "{SECRET}"
[[question]]
kind = "assignment"
size = "3x3"
parts = ["plan", "total"]
points = {{ plan = 2, total = 1 }}
"""
TWIN, OTHER_TWIN, ACCENTS, UNDERSCORE, LATE, PHOTO, SWAPPER, MISSING = range(101, 109)
PEOPLE = {
    TWIN: "Wei Li",
    OTHER_TWIN: "Wei Li",
    ACCENTS: "Zoë Ñúñez-O'Neil",
    UNDERSCORE: "Jo_102 Smith",  # in a file's name, this looks like a twin's number
    LATE: "Лев Орлов",
    PHOTO: "Ada King",
    SWAPPER: "Ben Ng",
    MISSING: "=Cy Do",
}
GRADES = {TWIN: 50, OTHER_TWIN: 45.83, ACCENTS: 50, UNDERSCORE: 50, LATE: 50}


def course(*arguments):
    return main(["course", *arguments])


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("week-3.toml").write_text(COURSE)


def handed_in(roster, id_of, *options):
    """Set the homework, and give each student's file: right, but for one twin's total."""
    Path("roster.csv").write_bytes(roster)
    assert course("set", "week-3.toml", "roster.csv", "--with", "solutions", *options) == 0
    right = {
        x: Path(f"week-3/solutions/week-3-{Student(id_of(x)).stem}-solution.csv").read_text("utf-8")
        for x in PEOPLE
    }
    files = {x: ("answers.csv", right[x]) for x in GRADES}
    files[OTHER_TWIN] = "answers.csv", re.sub(r"(?m)^total,", "total,-", right[OTHER_TWIN])
    files[ACCENTS] = "devoir.zip", zipped({"../../é/a.csv": right[ACCENTS], "__MACOSX/._a": "x"})
    files[PHOTO] = "IMG_101_2.jpg", b"\xff\xd8\xff" + bytes(6_000_000)
    files[SWAPPER] = "answers.csv", right[TWIN]
    return files


def check_notes(id_of):
    rows = {x: gradebook(Path("week-3-marks"))[id_of(x)] for x in PEOPLE}
    assert [rows[x]["status"] for x in (PHOTO, SWAPPER, MISSING)] == [
        "handed in, to be marked by hand",
        "another's sheet",
        "missing",
    ]
    assert f"holds the sheet of {id_of(TWIN)}" in rows[SWAPPER]["notes"]
    assert [x for x in GRADES if rows[x]["notes"]] == [LATE]
    assert "late" in rows[LATE]["notes"]


@pytest.mark.parametrize(("site", "joint"), [(ENGLISH, "/"), (FRENCH, "_/"), (RUSSIAN, "_")])
def test_moodle_from_the_worksheet_to_both_uploads(site, joint):
    email = "u{}@example.edu".format
    files = handed_in(campus.worksheet(site, PEOPLE, [LATE]), email)
    files[200] = files[MISSING - 1]  # someone who has left the course
    named = {
        f"{PEOPLE.get(x, 'Gone')}_{x}_assignsubmission_file{joint}{name}": data
        for x, (name, data) in files.items()
    }
    Path("in.zip").write_bytes(zipped(named))
    assert course("mark", "week-3.toml", "roster.csv", "in.zip") == 0
    check_notes(email)
    out = Path("week-3-marks")
    assert campus.moodle_imports((out / "upload.csv").read_bytes(), site, PEOPLE) == GRADES
    attached = campus.moodle_attaches((out / "feedback.zip").read_bytes(), PEOPLE)
    assert {x for x, text in attached.items() if email(x) in text} == {*PEOPLE} - {MISSING}
    assert "You have 2.75 of 3 points" in attached[OTHER_TWIN]
    assert "set for another student" in attached[SWAPPER]
    assert email(TWIN) not in attached[SWAPPER]

    entered = Path("week-3-overrides.csv")
    entered.write_bytes(entered.read_bytes().replace(b",1,,,,", b",1,,1.5,Neat.,"))
    assert course("mark", "week-3.toml", "roster.csv", "in.zip", "--out", "again") == 0
    again = campus.moodle_imports(Path("again/upload.csv").read_bytes(), site, PEOPLE)
    assert again == {**GRADES, PHOTO: 25}
    assert "Neat." in campus.moodle_attaches(Path("again/feedback.zip").read_bytes(), PEOPLE)[PHOTO]


def test_a_photo_beside_a_sheet_holds_back_its_blank_parts_and_a_deduction_lowers_the_grade():
    files = handed_in(campus.worksheet(ENGLISH, PEOPLE, []), "u{}@example.edu".format)
    sheets = {x: files[x][1] for x in (TWIN, UNDERSCORE, LATE)}
    sheets[TWIN] = re.sub(r"(?m)^total,.*", "total", sheets[TWIN])
    named = {f"{PEOPLE[x]}_{x}_assignsubmission_file/a.csv": y for x, y in sheets.items()}
    named |= {f"{PEOPLE[x]}_{x}_assignsubmission_file/b.jpg": b"\xff\xd8\xff" for x in sheets}
    Path("in.zip").write_bytes(zipped(named))
    late = f"id,question,part,points,comment\nu{LATE}@example.edu,,,-1.5,A day late."
    Path("week-3-overrides.csv").write_text(late)
    assert course("mark", "week-3.toml", "roster.csv", "in.zip") == 0
    out = Path("week-3-marks")
    grades = campus.moodle_imports((out / "upload.csv").read_bytes(), ENGLISH, PEOPLE)
    assert grades == {UNDERSCORE: 50, LATE: 25}
    assert f"u{TWIN}@example.edu,1,total," in (out / "to-mark.csv").read_text("utf-8")
    feedback = campus.moodle_attaches((out / "feedback.zip").read_bytes(), PEOPLE)[LATE]
    assert "You have 1.5 of 3 points. Taken off the total: 1.5. A day late." in feedback


def test_no_change_of_the_class_list_changes_anyones_problems(capsys):
    def codes(*rows):
        Path("roster.csv").write_text("\n".join(["ID number,Email address", *rows]))
        out = str(len([*Path().iterdir()]))
        assert course("set", "week-3.toml", "roster.csv", "--out", out) == 0
        return Path(out, "students.csv").read_text().split()[1:]

    Path("week-3.toml").write_text(f"# Mine.\n{COURSE}")
    (ada,) = codes("0042,ada@x")
    both = codes("0042,ada@x", ",ben@x")
    assert (both[0], both[1].split(",")[0]) == (ada, "ben@x")
    assert "type the id in brackets: ben@x" in capsys.readouterr().out
    assert codes("0042,ada@x", "0043,ben@x", ",cy@x")[:2] == both  # Ben has got his number
    assert Path("week-3.toml").read_text().startswith("# Mine.\n")

    Path("week-3.toml").write_text(COURSE)
    (ada,) = codes(",ada@x")
    assert codes("0042,ada@x", "0043,ben@x")[0] == ada


@pytest.mark.parametrize(
    "text",
    [
        COURSE.replace("\n", "\r\n"),
        COURSE.replace(" = ", "\xa0=\xa0", 5),
        COURSE.partition("[[")[0] + 'question = [{ kind = "ranking" }]',
    ],
    ids=["Windows", "no-break spaces", "inline"],
)
def test_the_column_of_ids_is_recorded_however_the_course_file_is_typed(text):
    Path("week-3.toml").write_bytes(text.encode())
    before = read_course("week-3.toml")
    Path("roster.csv").write_text("Email\nada@x")
    assert course("set", "week-3.toml", "roster.csv") == 0
    after = read_course("week-3.toml")
    assert (after.id_column, after.code("ada@x")) == ("Email", before.code("ada@x"))


def online_text(sheet):
    lines = "".join(f"<p>{html.escape(line) or '&nbsp;'}</p>" for line in sheet.splitlines())
    return f'<!DOCTYPE html><html><head><meta charset="UTF-8"></head><body>{lines}</body></html>'


def test_an_anonymous_worksheet_is_marked_by_each_sheets_own_id_even_as_online_text():
    named = campus.worksheet(FRENCH, PEOPLE)
    files = handed_in(named, "u{}@example.edu".format)
    Path("roster.csv").write_bytes(campus.anonymous(named))
    start = "Participant_{}_assignsubmission_{}".format
    handed = {start(x, "file/a.csv"): files[x][1] for x in (TWIN, OTHER_TWIN, SWAPPER)}
    handed[start(LATE, "onlinetext/texteenligne.html")] = online_text(files[LATE][1])
    handed[start(PHOTO, "onlinetext/texteenligne.html")] = online_text("Ada does the first job.")
    handed[start(TWIN, "onlinetext/texteenligne.html")] = online_text("")
    Path("in.zip").write_bytes(zipped(handed))
    assert course("mark", "week-3.toml", "roster.csv", "in.zip") == 0
    grades = campus.moodle_imports(Path("week-3-marks/upload.csv").read_bytes(), FRENCH, PEOPLE)
    assert grades == {x: GRADES[x] for x in (TWIN, OTHER_TWIN, LATE)} | {SWAPPER: 50}
    rows = gradebook(Path("week-3-marks"))
    shared = [x for x in PEOPLE if "under one id" in rows[f"Participant{x}"]["notes"]]
    assert shared == [TWIN, SWAPPER]
    assert rows[f"Participant{PHOTO}"]["status"] == "handed in, to be marked by hand"


def test_a_draft_a_locked_grade_and_a_zero_are_pointed_out(capsys):
    sheet = campus.worksheet(ENGLISH, PEOPLE).decode()
    sheet = re.sub("(Орлов.*?)Submitted for grading", r"\1Draft (not submitted)", sheet)
    files = handed_in(re.sub("(Smith.*?)Yes", r"\1No", sheet).encode(), "u{}@example.edu".format)
    handed = {f"A_{x}_assignsubmission_file/a.csv": files[x][1] for x in (LATE, UNDERSCORE)}
    Path("in.zip").write_bytes(zipped(handed))
    Path("week-3-overrides.csv").write_text(f"id,points\nu{PHOTO}@example.edu,0")
    assert course("mark", "week-3.toml", "roster.csv", "in.zip") == 0
    said = " ".join(capsys.readouterr().out.split())
    assert said.count("Moodle says") == said.count("Moodle says: Draft (not submitted).") == 1
    assert "Unlock it first for Jo_102 Smith." in said
    assert "grade of 0. Check it for Ada King." in said
    assert "tick “Allow updating records" in said


def test_a_later_download_replaces_only_the_sheets_that_it_has():
    files = handed_in(campus.worksheet(ENGLISH, PEOPLE), "u{}@example.edu".format)
    name, mended = (
        "A_{}_assignsubmission_file/a.csv".format,
        files[OTHER_TWIN][1].replace(",-", ","),
    )
    Path("1.zip").write_bytes(zipped({name(x): files[x][1] for x in (TWIN, OTHER_TWIN)}))
    Path("2.zip").write_bytes(zipped({name(OTHER_TWIN): mended}))
    assert course("mark", "week-3.toml", "roster.csv", "1.zip", "2.zip") == 0
    grades = campus.moodle_imports(Path("week-3-marks/upload.csv").read_bytes(), ENGLISH, PEOPLE)
    assert grades == {TWIN: 50, OTHER_TWIN: 50}


def canvas_zip(files):
    named = {}
    for x, (name, data) in files.items():
        start = re.sub(r"\W", "", "".join(reversed(PEOPLE[x].split())).lower())
        named[f"{start}{'_LATE' * (x == LATE)}_{x}_{9000 + x}_{name}"] = data
    Path("in.zip").write_bytes(zipped(named))


@pytest.mark.parametrize(
    ("separator", "options"), [(",", []), (";", ["--id-column", "SIS Login ID"])]
)
def test_canvas_from_the_export_to_an_upload_that_touches_no_other_grade(
    separator, options, capsys
):
    before = {(x, 70): "41" for x in PEOPLE} | {(ACCENTS, 71): "EX", (TWIN, 71): "12"}
    roster = campus.export(PEOPLE, before, separator)
    canvas_zip(handed_in(roster, "u{}".format if options else str, *options))
    assert ("must type their ID" in capsys.readouterr().out.partition("Warning")[2]) == (
        not options
    )
    before[PHOTO, 71] = "45"  # given in Canvas since the export
    assert course("mark", "week-3.toml", "roster.csv", "in.zip") == 0  # --id-column is forgotten
    check_notes("u{}".format if options else str)
    comments = campus.canvas_comments(Path("week-3-marks/feedback.zip").read_bytes())
    assert "You have 2.75 of 3 points" in comments[OTHER_TWIN, 9000 + OTHER_TWIN]
    assert {x for x, _ in comments} == {*GRADES} - {ACCENTS}  # whose sheet came in a ZIP
    after = campus.canvas_imports(Path("week-3-marks/upload.csv").read_bytes(), before)
    assert after == before | {(x, 71): f"{y:.2f}" for x, y in GRADES.items() if x != ACCENTS}


@pytest.mark.parametrize(
    ("titles", "options", "column"),
    [
        (("Quiz (70)", "Sheet A (71)"), ["--assignment", "sheet a"], "Sheet A (71)"),
        (("Week 3 quiz (70)", "Week 3 (71)"), [], "Week 3 (71)"),
        (("Sheet A (71)",), [], "Sheet A (71)"),
        (("Midterm (70)",), [], "week-3"),
        (("Week 3 quiz (70)", "Week 3 sheet (71)"), [], None),
        (("Quiz (70)",), ["--assignment", "essay"], None),
    ],
)
def test_canvas_s_column_is_found_or_asked_for_and_never_another_s(titles, options, column, capsys):
    Path("roster.csv").write_bytes(campus.export(PEOPLE, {(TWIN, 70): "41"}, titles=titles))
    canvas_zip({})
    status = course("mark", "week-3.toml", "roster.csv", "in.zip", *options)
    if column:
        with Path("week-3-marks/upload.csv").open() as file:
            assert next(csv.reader(file))[4:] == ["Section", column]
    else:
        assert (status, Path("week-3-marks").exists()) == (2, False)
        assert titles[0] in capsys.readouterr().err


@pytest.mark.parametrize(("separator", "points"), [(",", '"1,000.00"'), (";", "1.000,00")])
def test_canvas_s_points_may_have_a_mark_of_thousands(separator, points):
    roster = re.sub(rb"50[.,]00", points.encode(), campus.export(PEOPLE, {}, separator))
    canvas_zip(handed_in(roster, str))
    assert course("mark", "week-3.toml", "roster.csv", "in.zip") == 0
    with Path("week-3-marks/upload.csv").open(encoding="utf-8") as file:
        _, possible, twin, *_ = csv.reader(file)
    assert (twin[-1], possible[-1]) == ("1000.00", "1000")


def test_canvas_s_anonymous_grading_is_named_as_the_cause(capsys):
    files = handed_in(campus.export(PEOPLE, {(x, 71): "N/A" for x in PEOPLE}), str)
    Path("in.zip").write_bytes(zipped({"anon_Xk3p9_9001_answers.csv": files[TWIN][1]}))
    assert course("mark", "week-3.toml", "roster.csv", "in.zip") == 0
    assert gradebook(Path("week-3-marks"))[str(TWIN)]["total"] == "3"
    assert "graded anonymously" in capsys.readouterr().out


def test_the_command_marks_without_loading_numpy_and_leaves_it_loadable():
    Path("r.csv").write_text("id\ns1")
    canvas_zip({})
    script = (
        "import sys; from fuzzyor.cli import main\n"
        "assert main('course mark week-3.toml r.csv in.zip'.split()) == 0\n"
        "assert 'numpy' not in sys.modules\n"
        "import numpy"
    )
    subprocess.run([sys.executable, "-c", script], check=True, capture_output=True)
    assert Path("week-3-marks/gradebook.xlsx").exists()


def test_a_zip_that_would_unpack_past_the_limit_is_refused_from_its_directory(monkeypatch):
    monkeypatch.setattr(inbox, "MOST_MEGABYTES", 1)
    Path("in.zip").write_bytes(zipped({"a.csv": "x", "b.jpg": bytes(2_000_000)}))
    assert len([*inbox.files_in(Path("in.zip"), lambda name: True)]) == 2
    Path("in.zip").write_bytes(zipped({"a.csv": "x", "b.csv": bytes(2_000_000)}))
    with pytest.raises(InputError, match="1 MB unpacked"):
        next(inbox.files_in(Path("in.zip"), lambda name: True))


def test_a_worksheet_on_a_scale_gets_feedback_and_no_grades(capsys):
    Path("r.csv").write_bytes(campus.worksheet((*ENGLISH[:2], "Fail\nPass", ENGLISH[3]), PEOPLE))
    canvas_zip({})
    assert course("mark", "week-3.toml", "r.csv", "in.zip") == 0
    assert "not graded in points" in capsys.readouterr().out
    assert not Path("week-3-marks/upload.csv").exists()


def test_a_zip_past_a_limit_or_damaged_stops_only_its_sender(monkeypatch):
    monkeypatch.setattr(inbox, "MOST_MEGABYTES_EACH", 1)
    files = {
        "deep.zip": zipped({"2.zip": zipped({"3.zip": zipped({"a.csv": "x"})})}),
        "large.zip": zipped({"a.csv": bytes(2_000_000)}),
        "many.zip": zipped(
            {f"{k}.zip": zipped(dict.fromkeys("abcdefghijk", "")) for k in range(20)}
        ),
        "torn.zip": zipped({"a.csv": "x"})[:30],
        "whole.zip": zipped({"/etc/a.csv": "x", "..\\b.csv": "y"}),
    }
    Path("in.zip").write_bytes(zipped(files))
    deep, large, many, torn, *whole = inbox.files_in(Path("in.zip"), lambda name: True)
    assert "more than 3 ZIPs deep" in deep.fault
    assert all("limit of 200 files and 1 MB" in x.fault for x in (large, many))
    assert "damaged" in torn.fault
    assert sorted(x.data for x in whole) == [b"x", b"y"]
    assert sorted(x.name for x in Path().iterdir()) == ["in.zip", "week-3.toml"]
    monkeypatch.setattr(inbox, "MOST_FILES", 4)
    with pytest.raises(InputError, match="limit of 4 files"):
        next(inbox.files_in(Path("in.zip"), lambda name: True))
    Path("in.zip").write_bytes(zipped(files)[:-30])
    with pytest.raises(InputError, match="not a whole ZIP"):
        next(inbox.files_in(Path("in.zip"), lambda name: True))
