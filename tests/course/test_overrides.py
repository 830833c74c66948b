"""The marks that an instructor enters."""

import csv
from pathlib import Path

import pytest

from fuzzyor.course.homework.course_file import read_course
from fuzzyor.course.homework.marking.marks import mark, unmarked
from fuzzyor.course.homework.overrides import entries_in, entries_text, read_overrides
from fuzzyor.course.homework.roster import Roster, Student
from fuzzyor.model.errors import InputError

COURSE = read_course(Path(__file__).parent / "stored/course-2.toml")
ROSTER = Roster([Student("0042"), Student("s2")], aliases={"s2": ["s2", "bo@example.edu"]})
VARIANT = COURSE.variant(COURSE.questions[0], "0042")


def overridden(tmp_path, rows, marks=None):
    (tmp_path / "o.csv").write_text(f"id;Question;Part;Points;Comment\n{rows}")
    overrides = read_overrides(tmp_path / "o.csv", COURSE, ROSTER)
    return overrides.apply("0042", marks or unmarked(COURSE)).marks


def test_marks_are_entered_for_a_part_a_question_or_the_whole(tmp_path):
    marks = overridden(tmp_path, "42;Q1;Tables;2,5;Nearly.\n42;2;;7;\ns2;3;;1;\n42;11;;;Later.")
    assert [(x.earned, x.pending) for x in marks[0][:2]] == [(0, True), (2.5, False)]
    assert "Nearly." in marks[0][1].comment
    assert [sum(x.earned for x in group) for group in marks[1:3]] == [7, 0]
    assert (marks[10][0].pending, marks[10][0].comment) == (True, "Comment: Later.")
    whole = [x for group in overridden(tmp_path, "0042;;;33.33;") for x in group]
    assert float(sum(x.earned for x in whole)) == 33.33
    assert all(0 <= x.earned <= x.out_of and not x.pending for x in whole)


@pytest.mark.parametrize(
    ("more", "rest"), [("", ""), (",out of,name,answer", ",3,Ada,"), (",out of,name", ",3,Ada")]
)
def test_a_comment_may_hold_commas_without_quotation_marks(tmp_path, more, rest):
    path = tmp_path / "overrides.csv"
    path.write_text(f"id,question,part,points,comment{more}\ns2,1,plan,1,Good, but late, too{rest}")
    (given,) = read_overrides(path, COURSE, ROSTER).by_id["s2"].values()
    assert (given.points, given.comment) == (1, "Good, but late, too")


def test_an_override_may_name_a_student_by_another_column_of_the_roster(tmp_path):
    (path := tmp_path / "o.csv").write_text("id,question,part,points\nbo@example.edu,1,plan,1")
    assert list(read_overrides(path, COURSE, ROSTER).by_id) == ["s2"]


def test_an_override_replaces_a_mark_and_leaves_the_others(tmp_path):
    variant = COURSE.variant(COURSE.questions[0], "0042")
    marks = overridden(tmp_path, "0042;1;plan;0;Copied.", [mark(variant, variant.key())])
    assert [x.earned for x in marks[0]] == [2, 4, 0, 1]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("s3;1;plan;1;", "row 2: The roster has no id 's3'"),
        ("s2;12;;1;", "no question '12'"),
        ("s2;1;pivots;1;", "no part 'pivots'"),
        ("s2;;plan;1;", "which question"),
        ("s2;1;plan;3.5;", "from 0 to 3"),
        ("s2;1;plan;2/4;", "out of 3, not 4"),
        ("s2;1;plan;101%;", "from 0 to 3"),
        ("s2;1;plan;two;", "row 2: .*two"),
        ("s2;1;plan;1;\ns2;1;;5;", "row 3: There are points for question 1 plan"),
    ],
)
def test_a_bad_override_is_refused_with_its_row(tmp_path, rows, cause):
    with pytest.raises(InputError, match=cause):
        overridden(tmp_path, rows)


@pytest.mark.parametrize(
    ("row", "earned", "account"),
    [
        ("1;plan;+2", [2, 4, 2, 1], "For question 1 plan: 2 of 3, from 0 of 3."),
        ("1;;+9", [2, 4, 3, 1], "For question 1: 10 of 10, from 7 of 10."),
        ("1;tables;-1", [2, 3, 0, 1], "For question 1 tables: 3 of 4, from 4 of 4."),
        ("1.0;;5/10", [1, 2, 1.5, 0.5], "For question 1: 5 of 10, from 7 of 10."),
        ("Q1;Plan;75%", [2, 4, 2.25, 1], "For question 1 plan: 2.25 of 3, from 0 of 3."),
        (";;+2", [2, 4, 0, 1], "Added to the total: 2."),
    ],
)
def test_points_mean_what_a_person_means_by_them_and_are_accounted_for(
    tmp_path, row, earned, account
):
    right = mark(VARIANT, VARIANT.key())
    marks = [[x._replace(earned=0) if x.part == "plan" else x for x in right]]
    (path := tmp_path / "o.csv").write_text(
        f"Marks for week 3\n\nid;question;part;points\n42;{row}"
    )
    applied = read_overrides(path, COURSE, ROSTER).apply("0042", marks)
    assert ([x.earned for x in applied.marks[0]], applied.account) == (earned, [account])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,Question No,points\ns2,1,3", "heading 'Question No' is unknown"),
        ("id,q,parts,points\ns2,1,plan,3", "heading 'q' is unknown"),
        ("id,,points\ns2,1,3", "heading '' is unknown"),
        ("id,question,points,comment\ns2,1,2,5,Good", "write them as 2.5"),
        ("id,question,points\ns2,1,2,5", "write them as 2.5"),
    ],
)
def test_no_cell_of_the_file_is_passed_over(tmp_path, text, cause):
    (path := tmp_path / "o.csv").write_text(text)
    with pytest.raises(InputError, match=cause):
        read_overrides(path, COURSE, ROSTER)


def test_what_we_write_is_no_formula_under_any_separator_and_reads_back(tmp_path):
    entries = [("s2", "", "", "+2", "ok;=1+1;\t@x"), ("s2", "1", "", "-1", '=1;"-2"')]
    text = entries_text(entries)
    for separator in ",;\t":
        cells = {x for row in csv.reader(text.splitlines(), delimiter=separator) for x in row}
        assert {x for x in cells if x.startswith(tuple("=+-@"))} <= {"-1"}
    (path := tmp_path / "o.csv").write_text(text, "utf-8")
    assert list(entries_in(path, "o").values()) == entries


def test_a_file_that_excel_saved_in_its_own_code_page_opens(tmp_path):
    (path := tmp_path / "o.csv").write_text("id;points;comment\ns2;3;Très bien", "cp1252")
    assert entries_in(path, "o")[2].comment == "Très bien"


def test_a_row_with_no_id_is_nobody_s_not_even_student_zero_s(tmp_path):
    (path := tmp_path / "o.csv").write_text("id,question,points\n0,1,2\n,2,3")
    with pytest.raises(InputError, match="row 3: The roster has no id ''"):
        read_overrides(path, COURSE, Roster([Student("000"), Student("001")]))
