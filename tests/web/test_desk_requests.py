"""What the desk asks of Python: editing a course file, telling files apart, and entering marks."""

import tomllib
from base64 import b64decode

import openpyxl
import pytest

from fuzzyor.course.homework.course_file import KINDS, parse_course
from fuzzyor.course.homework.sheets.writing import sheet_csv, sheet_rows
from fuzzyor.course.scorm.package import ITEM
from fuzzyor.course.scorm.report import pieces
from fuzzyor.model.errors import InputError
from fuzzyor.web.desk import respond
from tests.course import campus
from tests.course.campus import ENGLISH, zipped
from tests.course.made_up import SECRET
from tools.pages import ROOT

HEAD = f'# Mine.\nformat = 3\nname = "w"\nsecret = "{SECRET}"\n'
COURSE = f"""{HEAD}
# The easy one.
[[question]]
kind = "assignment"  # by hand
size = "3x3"
parts = ["plan", "total"]

# The hard one.
[[question]]
kind = "words"
text = "Why?"
"""
TABLE = "\tNorth\tEast\tSupply\nash\t8\t2\t30\nbirch\t2\t5\t20\nDemand\t25\t25"


class Page:
    """Keeps what the page keeps, and sends it with each request."""

    def __init__(self, text=COURSE, **kept):
        self.kept = {"text": text, "answers": {}, "entries": [], "sources": [], **kept}

    def __call__(self, action, **request):
        usual = {"question": 1, "who": "", "options": {}, "address": "https://x.edu/book/desk.html"}
        reply = respond({"action": action, **self.kept, **usual, **request})
        self.kept |= {key: reply[key] for key in ("text", "entries") if key in reply}
        return reply

    @property
    def questions(self):
        return tomllib.loads(self.kept["text"])["question"]


def saved(folder, name, data):
    (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
    return str(folder / name)


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_can_be_added_and_seen_and_each_field_sent_back_unchanged(kind):
    page = Page()
    page("begin", title="Woche 3: Übung", model=None)
    assert kind in [name for name, *_ in page("draft")["kinds"]]
    page("add", kind=kind)
    page("edit", key="text", value='Say "why", with \\times.\n\nThen stop.')
    if kind in ("number", "words"):
        page("edit", key="answer", value="12")
    draft, before = page("draft"), page.kept["text"]
    assert (draft["fault"], draft["title"]) == ("", "Woche 3: Übung")
    assert "with \\times" in draft["open"]["asked"]
    for field in (x for group in ("first", "fields", "more") for x in draft["open"][group]):
        page("edit", key=field["key"], value=field["value"])
    assert page.kept["text"] == before


@pytest.mark.parametrize("ready", sorted((ROOT / "book/assignments").glob("*.toml")), ids=str)
def test_a_ready_assignment_opens_with_a_secret_of_its_own(ready):
    first, second = Page(), Page()
    for page in first, second:
        page("begin", title="Week 1", model=ready.read_text("utf-8"))
    assert first("draft")["identity"] != second("draft")["identity"]
    assert first.questions == tomllib.loads(ready.read_text("utf-8"))["question"]


@pytest.mark.parametrize("ready", sorted((ROOT / "book/assignments").glob("*.toml")), ids=str)
def test_a_ready_assignments_fields_change_nothing_and_its_work_is_shown(ready, tmp_path):
    page = Page(roster=saved(tmp_path, "r.csv", "id\ns1\ns2"))
    page("begin", title="Week 1", model=ready.read_text("utf-8"))
    course = parse_course(page.kept["text"], "")
    for number in range(1, len(course.questions) + 1):
        form = page("draft", question=number)["open"]
        for field in (x for group in ("first", "fields", "more") for x in form[group]):
            page("edit", question=number, key=field["key"], value=field["value"])
    assert page("draft")["fingerprint"] == course.code("")
    variants = course.variants("s1")
    sheet = sheet_csv(sheet_rows(course, "s1", variants, [x.key() for x in variants]))
    page.kept["sources"] = [saved(tmp_path, "s1.csv", sheet)]
    right, missing = (page("work", student=x, question=0)["questions"] for x in ("s1", "s2"))
    assert all(x["earned"] == x["outOf"] for x in right if not x["inWords"])
    assert [(x["earned"], bool(x["key"])) for x in missing] == [("", True)] * len(variants)


def test_a_pasted_table_sets_the_kind_and_its_parts_and_comments_stay():
    page = Page()
    page("edit", key="points", part="total", value="2,5")
    page("paste", table=TABLE)
    page("edit", key="parts", part="pivots", value=False)
    page("edit", key="start", value="northwest")
    first = parse_course(page.kept["text"], "").questions[0]
    assert (first.kind, first.given["table"].strip("\n")) == ("transportation", TABLE)
    assert ("start" in first.points, "pivots" in first.points) == (True, False)
    assert first.points["total"] == 2.5
    page("order", numbers=[2, 1])
    comments = [x.partition("# ")[2] for x in page.kept["text"].splitlines() if "#" in x]
    assert comments == ["Mine.", "The hard one.", "The easy one.", "by hand"]
    page("paste", question=2, table="")
    assert (page("draft")["fault"], page.questions[1]["size"]) == ("", "3x4")


@pytest.mark.parametrize(("kind", "part"), [("assignment", "lines"), ("transportation", "pivots")])
def test_a_new_generated_question_gives_every_student_as_many_steps(kind, part):
    page = Page(HEAD)
    page("add", kind=kind)
    page("edit", key="parts", part=part, value=True)
    course = parse_course(page.kept["text"], "")
    counts = {sum(map(bool, course.variants(f"s{k}")[0].key()[part])) for k in range(20)}
    assert counts == {1}
    assert page("review")["doubts"] == []


def test_a_start_that_needs_no_pivot_can_be_chosen_for_a_new_question():
    page = Page(HEAD)
    page("add", kind="transportation")
    page("edit", key="start", value="hungarian")
    assert (page("draft")["open"]["fault"], page("review")["doubts"]) == ("", [])


def test_a_table_that_cannot_be_read_leaves_the_file_as_it_was():
    page = Page()
    assert "(5, 3, 8)" in page("paste", table="(5,3,8) 2\n3 4")["doubt"]
    assert page.kept["text"] == COURSE


def test_a_doubtful_table_asks_and_is_stored_so_that_it_never_asks_again():
    page, table = Page(), "Profit,A,B\nx,1,2\ny,3,5"
    asked = page("paste", table=table)
    (profits,) = (options for _, options in asked["offers"] if "maximize" in options)
    page("paste", table=table, options=profits)
    assert parse_course(page.kept["text"], "").questions[0].model.maximize
    page("paste", table=table, options={"costs": "B2:C3", "supply": None, "minimize": True})
    model = parse_course(page.kept["text"], "").questions[0].model
    assert (asked["cells"][2], model.rows, model.maximize) == (["y", "3", "5"], ("x", "y"), False)


def test_a_file_at_fault_can_still_be_mended_in_the_form():
    page = Page(COURSE.replace('"3x3"', '"3x30"'))
    assert page("draft")["open"]["fault"].startswith("Question 1")
    page("edit", key="size", value="3x4")
    assert page("draft")["fault"] == ""
    assert "not valid TOML" in Page("name = week")("draft")["fault"]


@pytest.mark.parametrize(
    ("name", "data", "kind"),
    [
        ("week.toml.txt", COURSE, "course"),
        ("Grades.csv", campus.worksheet(ENGLISH, {1: "Ada"}), "roster"),
        ("a.csv", "Class\nMatrikel;Name\n1;Zoë".encode("cp1252"), "roster"),
        ("a.csv", "id,question,part,points\n1,1,,2", "overrides"),
        ("a.csv", "fuzzyor answer sheet,2\n", "submissions"),
        ("a.zip", zipped({"a.csv": "id\n1"}), "submissions"),
        ("a.pdf", "%PDF-", "submissions"),
    ],
    ids=range(7),
)
def test_a_file_is_told_by_what_it_holds(tmp_path, name, data, kind):
    assert Page()("identify", path=saved(tmp_path, name, data), alone=True)["kind"] == kind


def test_a_class_list_is_known_among_other_files_whatever_its_letters_and_sheets(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes for the term"])
    book.create_sheet("Class").append(["id", "name"])
    book.save(tmp_path / "a.xlsx")
    saved(tmp_path, "a.csv", "id,name\n1,Álvarez")  # no letter of cp1252 has Á's second byte
    for name in "a.csv", "a.xlsx":
        assert Page()("identify", path=str(tmp_path / name), alone=False)["kind"] == "roster"


def test_canvas_s_id_is_asked_for_once_and_recorded(tmp_path):
    page = Page(roster=saved(tmp_path, "r.csv", campus.export({101: "Ada"}, {})))
    assert page("post")["ask"]["choices"][0][0] == "SIS Login ID"
    page("post", answers={"id-column": "SIS Login ID"})
    assert page("post")["students"][0] == "Ada (u101)"


def sheet_of(id_, is_right=True):
    course = parse_course(COURSE, "")
    variants = course.variants(id_)
    answers = [{**variants[0].key(), **({} if is_right else {"total": []})}, {}]
    return sheet_csv(sheet_rows(course, id_, variants, answers, spare=False))


def test_only_a_true_picture_or_pdf_gets_a_type_that_a_browser_would_show(tmp_path):
    files = {"a.jpg": "<svg onload=x()>", "b.html": "<script>", "c.zip": zipped({"d": "%PDF-1"})}
    source = saved(tmp_path, "in.zip", zipped(files))
    got = [Page()("file", source=source, name=x) for x in ("a.jpg", "b.html", "c.zip/d")]
    assert [x["type"] for x in got] == ["", "", "application/pdf"]
    assert b64decode(got[2]["data"]) == b"%PDF-1"


def test_a_mark_that_no_longer_fits_is_shown_and_holds_back_the_upload(tmp_path):
    inbox = saved(tmp_path, "s1.csv", sheet_of("s1"))
    page = Page(roster=saved(tmp_path, "r.csv", "id\ns1"), sources=[inbox])
    page("enter", student="s1", part="plan", column="points", value="2")
    with pytest.raises(InputError, match="points for question 1 plan already"):
        page("enter", student="s1", part="", column="points", value="1")
    assert page("mark")["students"][0]["total"] == "3"
    page("edit", key="points", part="plan", value="1")
    assert page("mark")["faults"] == [(0, "Give points from 0 to 1, in hundredths at finest.")]
    with pytest.raises(InputError, match="cannot be used"):
        page("return")


@pytest.mark.parametrize("has_list", [True, False])
def test_a_scorm_report_is_marked_and_each_score_that_differs_is_listed(tmp_path, has_list):
    def line(number, score, sheet):
        who = [f"Student {number}", f"u{number}@example.edu", "1", "-", "-", score, score]
        return "\t".join([*who, *(f"{x}.a" for x in (pieces(sheet) if sheet else ()))])

    head = ["Name", "Email address", "Attempt", "Started", "Last", "Score", ITEM, "Response 0"]
    lines = [
        line(1, "50", sheet_of("ada")),  # the words, 4 points of 8, are blank
        line(2, "100", sheet_of("ben", is_right=False)),
        line(3, "100", ""),
        line(4, "50", sheet_of("ada")),
        line(1, "50", sheet_of("ada", is_right=False)),
    ]
    report = saved(tmp_path, "report.txt", "\n".join(["\t".join(head), *lines]))
    assert Page()("identify", path=report, alone=True)["kind"] == "report"
    listed = campus.worksheet(ENGLISH, {k: f"Student {k}" for k in range(1, 5)})
    page = Page(roster=saved(tmp_path, "r.csv", listed) if has_list else report, sources=[report])
    students = page("mark")["students"]
    assert [x["total"] for x in students] == ["4", "3", "", "4"]
    assert ["under one id" in x["notes"] for x in students] == [True, False, False, True]
    page("enter", student="u1@example.edu", question=2, part="", column="points", value="2")
    assert [x.partition("). ")[2] for x in page("return")["corrections"]] == [
        "The LMS has 50, and should have 75.",
        "The LMS has 100, and should have 37.5. It is not the score that these answers earn.",
        "The LMS has 100, with no answers to show for it.",
    ]
