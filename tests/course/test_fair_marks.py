"""Work as students write it, and the marks that the rubric promises it."""

import pytest

import fuzzyor as fo
from fuzzyor.course.homework.course_file import parse_course
from fuzzyor.course.homework.feedback import comment_on
from fuzzyor.course.homework.marking.marks import mark
from fuzzyor.course.homework.sheets.reading import read_sheet
from fuzzyor.course.homework.sheets.writing import sheet_csv, sheet_rows
from tests.course.made_up import SECRET

SQUARE = "4 14 15 / 14 9 20 / 14 16 20"
PROFITS = "40 25 22 33 100 / 44 35 30 30 30 / 38 38 28 30 70 / 40 20 60 30"
TAHA = "10 2 20 11 15 / 12 7 9 20 25 / 4 14 16 18 10 / 5 15 15 15"
SMALL = "7 8 13 38 / 11 1 5 14 / 1 6 4 13 / 7 25 33"


def course_of(table="", keys=""):
    rows = [row.split() for row in table.split(" / ")]
    if len(rows[-1]) < len(rows[0]):
        head = ["", *(f"D{j + 1}" for j in range(len(rows[-1]))), "Supply"]
        rows = [head, *([f"S{i + 1}", *x] for i, x in enumerate(rows[:-1])), ["Demand", *rows[-1]]]
    text = "\n".join(map(";".join, rows))
    given = f"table = '''{text}'''\n" * bool(table)
    head = f'format = 2\nname = "w"\nsecret = "{SECRET}"\n[[question]]\n'
    return parse_course(head + given + keys.replace("; ", "\n"), "w.toml")


def marks(table="", keys="", **parts):
    """Mark through a sheet. Tables are parted by |, rows by /, and a dot is an empty cell."""
    course = course_of(table, keys)
    (variant,) = course.variants("s1")
    answers = {part: [cells(x) for x in text.split(" | ")] for part, text in parts.items()}
    data = sheet_csv(sheet_rows(course, "s1", [variant], [answers])).encode()
    given = mark(variant, read_sheet(data, "sheet", course.forms).answers[1])
    return {x.part: x for x in given if x.part in parts}


def cells(text):
    rows = (row.split() for row in text.split(" / "))
    every = {(i, j): x for i, row in enumerate(rows) for j, x in enumerate(row)}
    return {cell: x.replace("_", " ") for cell, x in every.items() if x != "."}


def shares(*question, **parts):
    return {part: x.earned / x.out_of for part, x in marks(*question, **parts).items()}


@pytest.mark.parametrize(
    "plan", ["1 x x / x 1 x / x x 1", "[0] . . / . (0) . / . . 0*", "4 . . / . 9 . / . . 20"]
)
def test_an_assignment_may_be_marked_in_the_usual_ways(plan):
    assert shares(SQUARE, plan=plan) == {"plan": 1}
    assert shares(SQUARE, plan="x . . / . 1 . / . . x") == {"plan": 1}


@pytest.mark.parametrize(
    ("tables", "share"),
    [
        (". 10 11 / 5 . 11 / . 2 6 | . 10 5 / 5 . 5 / . 2 .", 1),  # zeros left empty
        ("0 10 11 / 5 0 11 / 8 0 4 | 0 10 7 / 5 0 7 / 8 0 0", 0.875),  # 14 misread as 24
    ],
)
def test_hungarian_tables(tables, share):
    assert shares(SQUARE, tables=tables) == {"tables": share}


def test_adding_to_every_covered_cell_is_one_slip():
    # The lines are row 1 and column 1. The work then goes on rightly, and is finished at once.
    given = marks("0 0 0 / 0 1 2 / 0 2 4", tables="1 1 1 / 1 0 1 / 1 1 3 | 0 0 0 / 1 0 1 / 0 0 2")
    assert given["tables"].earned == 3.5
    assert [x.slip for x in given["tables"].reasons] == ["covered-changed"]


@pytest.mark.parametrize("keys", ["", "parts = ['tables']"])
def test_ranks_that_are_rounded_are_right_whether_or_not_they_are_asked_for(keys):
    # The centroids are 5, 58/7, 23/7 and 89/12.
    table = "(2,4,6,8) (6,7,9,11) / (1,2,4,6) (4,7,9,10)"
    work = {"tables": "0 3.29 / 0 4.13 | 0 0 / 0 0.84"}
    work |= {} if keys else {"ranks": "5 8.29 / 3.29 7.42"}
    given = marks(table, f"ranking = 'centroid'; {keys}", **work)
    assert {comment_on(x) for x in given.values()} == {"Right."}


@pytest.mark.parametrize(
    ("table", "keys", "start", "share"),
    [
        # Each profit is taken from the largest, and then a dummy of zeros is added.
        (PROFITS, "maximize = true", "10 . 60 30 / 30 . . . / . 20 . .", 1),
        # A row and a column run out together, and only the row is crossed out.
        ("7 17 7 10 / 14 16 20 15 / 10 15 15 10 / 20 35 15", "", ". . 10 / 10 0 5 / 10 . .", 1),
        # The cheapest cell is never noticed, which a guess might do too.
        (
            "4 6 3 36 / 20 12 11 23 / 18 14 15 28 / 19 31 37",
            "start = 'least-cost'",
            "19 17 . / . . 23 / . 14 14",
            0.25,
        ),
    ],
)
def test_starts(table, keys, start, share):
    assert shares(table, keys, start=start) == {"start": share}


def test_pivots_may_go_on_from_any_legal_start_when_none_is_asked_for():
    # Taking S1–D2 for the tied cheapest cell gives 0 5 / 6 0, and one pivot makes it best.
    table, keys = "1 1 5 / 9 2 6 / 6 5", "start = 'least-cost'; parts = ['pivots', 'plan']"
    assert shares(table, keys, pivots="5 . / 1 5", plan="5 . / 1 5") == {"pivots": 1, "plan": 1}


@pytest.mark.parametrize(
    ("prices", "charged"),
    [
        ("0 / -8 / -9 / 7 / 8 / 13", {"prices": 0.75}),
        (
            "0 / -7 / -9 / 7 / 8 / 13",
            {"pivots": 0.5, "plan": 0.25, "prices": 0.5},
        ),  # S2–D3 evaluates to −1
        ("0 / 0 / 0 / 1 / 2 / 3", {"pivots": 0.5, "plan": 0.25, "prices": 0}),
    ],
)
def test_one_slip_that_hides_a_better_plan_is_followed_through(prices, charged):
    plan = "7 11 20 / . 14 . / . . 13"
    work = {"start": ". 11 27 / . 14 . / 7 . 6", "pivots": plan, "plan": plan, "total": "463"}
    assert shares(SMALL, **work, prices=prices) == dict.fromkeys(work, 1) | charged
    assert "Right." not in comment_on(marks(SMALL, **work, prices=prices)["plan"])


def test_a_tableau_that_has_lost_a_cell_ends_the_working_only_if_it_is_tested():
    # Without its 20 in S1–D3 the plan is best for its own totals, as these potentials show.
    work = {"start": ". 11 27 / . 14 . / 7 . 6", "pivots": "7 11 . / . 14 . / . . 13"}
    work["plan"] = work["pivots"]
    assert shares(SMALL, **work)["plan"] == 0.25
    tested = shares(SMALL, **work, prices="0 / -7 / -7 / 7 / 8 / 11")
    assert tested == {"start": 1, "pivots": 0.75, "plan": 1, "prices": 1}


def test_right_potentials_for_a_start_do_not_earn_the_pivots():
    plan = "5 . / 1 5"  # one cell would improve it
    work = {"start": plan, "plan": plan, "prices": "0 / 0 / 9 / 9"}
    (variant,) = course_of("9 1 5 / 9 9 6 / 6 5", "start = 'northwest'").variants("s1")
    given = mark(variant, {part: [cells(text)] for part, text in work.items()})
    assert [x.earned for x in given] == [2, 0, 0.5, 0.5, 0]


@pytest.mark.parametrize(
    ("rule", "charged"), [("northwest", {"pivots": 0.875}), ("vogel", {"start": 0.75})]
)
def test_profits_that_are_shipped_as_costs_are_one_slip(rule, charged):
    (variant,) = course_of(TAHA, f"maximize = true; start = '{rule}'").variants("s1")
    (as_costs,) = course_of(TAHA, f"start = '{rule}'").variants("s1")
    given = {x.part: x.earned / x.out_of for x in mark(variant, as_costs.key())}
    assert given == dict.fromkeys(given, 1) | charged


def test_a_miscopied_plan_earns_only_if_the_working_has_it_right():
    plan = ". 5 10 . / . 10 15 . / 5 . . 5"
    assert shares(TAHA, plan=plan, total="435") == {"plan": 0, "total": 0}
    # With too little supply, the miscopied plan is feasible too.
    work = {"start": "4 . / . 3", "plan": ". 4 / . 3", "total": "10"}
    assert shares("1 9 4 / 9 2 3 / 8 8", **work) == {"start": 1, "plan": 1, "total": 1}


@pytest.mark.parametrize(
    ("total", "share"), [("5,130", 1), ("5130_pence", 1), ("5,130p", 1), ("5,131", 0), ("513o", 0)]
)
def test_a_total_may_have_a_comma_and_a_unit(total, share):
    plan = "20 . . 30 / 20 . 10 . / . 20 50 ."
    given = marks(PROFITS, "maximize = true", plan=plan, total=total)["total"]
    assert given.earned == share
    assert "not filled in" not in comment_on(given)
    assert ("'513o' could not be read" in comment_on(given)) == (total == "513o")


@pytest.mark.parametrize(
    ("cuts", "earned"),
    [
        ("[1.75,_2.5] / [2.75,_3.5] / [4.5,_6]", 3),
        ("1.5 2.5 / 2.75 3.5 / 4.25 6", 2.5),  # the sum's cut is added from the wrong one
        ("1 2 / 3 4 / 4 6", 0.5),
    ],
)
def test_cuts(cuts, earned):
    keys = "kind = 'arithmetic'; values = ['(1,2,4)', '(2,3,5)']; alpha = 0.75"
    assert marks("", keys, cuts=cuts)["cuts"].earned == earned


def test_a_fuzzy_amount_of_a_layered_plan_may_be_written_whole():
    table = "1 9 (1,2,4) / 9 1 (3,5,6) / (1,2,4) (3,5,6)"
    assert shares(table, "kind = 'layers'", plan="(1,2,4) / . / . / (3,5,6)") == {"plan": 1}


def test_a_range_may_say_no_limit_as_its_question_does():
    keys = "kind = 'range'; cells = [['R1', 'C1']]"
    assert shares("1 5 / 4 2", keys, ranges="no_limit 7") == {"ranges": 1}


def test_with_fuzzy_supply_a_total_follows_the_students_own_ranks():
    # The plain means are 4/3 and 10/3, and the amounts' ranks are 300 and 600.
    table = "(0,1,3) 9 (200,300,400) / 9 (1,3,6) 600 / 300 600"
    work = {"ranks": "1.33 9 / 9 3.33", "plan": "300 . / . 600"}
    assert [shares(table, **work, total=x)["total"] for x in ("2397", "2325", "2398")] == [1, 1, 0]


def test_an_absurd_potential_does_not_stand_for_a_pivot():
    work = {"start": "5 . / 1 5", "plan": "5 . / 1 5", "prices": "-999 / 0 / 9 / 9"}
    (variant,) = course_of("9 1 5 / 9 9 6 / 6 5", "start = 'northwest'").variants("s1")
    given = mark(variant, {part: [cells(text)] for part, text in work.items()})
    assert [x.earned for x in given[1:3]] == [0, 0.5]


def test_nothing_follows_from_a_plan_that_is_noise():
    table = "1 9 (1,2,4) / 9 1 (3,5,6) / (1,2,4) (3,5,6)"
    given = shares(table, "kind = 'layers'", layers=". / 1", plan=". / 1 1 1", total="9 9 9")
    assert set(given.values()) == {0}


def test_profits_may_be_set_up_with_their_signs_changed():
    keys = "maximize = true; withhold = true"
    assert shares("(1,2,4) 5 / 4 2", keys, setup="(-4,-2,-1) -5 / -4 -2") == {"setup": 1}


def test_an_upper_end_is_not_minus_infinity():
    keys = "kind = 'range'; cells = [['R1', 'C2']]"
    given = [shares("1 5 / 4 2", keys, ranges=f"-1 {x}")["ranges"] for x in ("inf", "-inf")]
    assert given == [1, 0.75]


@pytest.mark.parametrize(
    ("start", "share"),
    [
        ("5 10 . . / . 5 15 15 / . . . 10", 0.75),  # 15 for 5
        ("5 10 . . / . 5 15 . / . . 5 10", 0.75),  # the 5 is in another cell
        ("5 11 . . / . 4 15 6 / . . . 9", 0.75),  # 15 − 5 is taken for 11, and carried on
        ("5 10 . . / . 5", 0.125),  # three cells of six
        ("15 . . . / 25 . . . / 10 . . .", 0),
    ],
)
def test_a_start_that_misses_its_margins(start, share):
    assert shares(TAHA, "start = 'northwest'", start=start) == {"start": share}


def test_one_wrong_choice_in_a_start_is_a_slip_only_if_the_work_goes_on():
    # S3–D3, at 16, is taken before S2–D3, at 9.
    keys, start = "start = 'least-cost'", ". 15 . . / . . 10 15 / 5 . 5 ."
    assert shares(TAHA, keys, start=start, total="520") == {"start": 0.25, "total": 0}
    pivots = ". 15 . . / . . 15 10 / 5 . . 5 | . 5 . 10 / . 10 15 . / 5 . . 5"
    assert shares(TAHA, keys, start=start, pivots=pivots) == {"start": 0.75, "pivots": 1}


@pytest.mark.parametrize(
    ("table", "keys", "part", "work"),
    [
        (SQUARE, "", "tables", "0 10 5 / 5 0 5 / 0 2 0 | 7 7 7 / 1 2 3 / 0 0 1"),
        ("9 1 5 / 9 9 6 / 6 5", "start = 'northwest'", "pivots", ". 5 / 6 . | 3 3 / 3 3"),
    ],
)
def test_a_wrong_table_after_the_end_is_named_and_costs_nothing(table, keys, part, work):
    start = {"start": "5 . / 1 5"} if keys else {}
    given = marks(table, keys, **start, **{part: work})[part]
    assert given.earned == given.out_of
    assert comment_on(given).startswith("This costs nothing")


def test_reducing_as_if_there_were_no_dummy_is_one_slip():
    tables = "0 3 5 8 / 0 5 3 6 / 0 6 5 4 | 0 0 2 4 / 0 2 0 2 / 0 3 2 0"
    given = marks("1 4 6 9 / 2 7 5 8 / 3 9 8 7", tables=tables)["tables"]
    assert (given.earned, [x.slip for x in given.reasons]) == (3.5, ["dummy-forgotten"])


def test_work_goes_on_from_the_middle_values_but_not_from_made_up_ranks():
    table = "(1,2,9) (3,3,3) / (2,4,6) (5,6,7)"
    work = {"ranks": "2 3 / 4 6", "tables": "0 0 / 0 1", "plan": ". 1 / 1 ."}
    assert shares(table, **work) == {"ranks": 0.75, "tables": 1, "plan": 1}
    work = {"ranks": "1 20 / 20 1", "tables": "0 19 / 19 0", "plan": "1 . / . 1"}
    assert shares(table, **work) == {"ranks": 0, "tables": 0, "plan": 0}


def test_potentials_may_be_the_profits_own_or_those_of_the_largest_less_each():
    table, keys, plan = "9 5 4 / 2 7 6 / 5 5", "maximize = true", "4 . / 1 5"
    for prices in "0 / -7 / 9 / 14", "0 / 7 / -9 / -14", "0 / 7 / 0 / -5":
        assert shares(table, keys, plan=plan, prices=prices) == {"plan": 1, "prices": 1}


@pytest.mark.parametrize(
    ("table", "rule", "start", "total"),
    [
        (
            "11 3 6 7 / 2 1 12 14 / 8 15 19 11 / 8 15 4",
            "least-cost",
            ". 1 4 / . 14 . / 8 . .",
            "105",
        ),
        ("15 5 6 20 / 4 13 7 18 / 10 18 2 8 / 14 5 5", "vogel", ". 5 5 / 14 . . / . . .", "111"),
    ],
)
def test_a_start_that_leaves_the_dummy_to_the_last_is_one_slip(table, rule, start, total):
    keys = f"start = '{rule}'; only = 'start'"
    assert shares(table, keys, start=start, total=total) == {"start": 0.75, "total": 1}


def test_a_best_plan_that_leaves_the_dummy_to_the_last_needs_more_than_a_copier_has():
    table = "18 14 17 22 20 / 15 23 14 17 35 / 15 24 20 22 50 / 30 25 35 25"
    keys = "start = 'least-cost'; parts = ['start', 'evaluations', 'pivots']"
    start = ". 20 . . / . . 35 . / 30 . . 20"
    assert shares(table, keys, start=start) == {"start": 0.25}
    # With ε in S2–D4, u is −8, −5, 0 and −22 for the dummy, and v is 15, 22, 19 and 22.
    evaluations = "11 . 6 8 / 5 6 . . / . 2 1 . / 7 . 3 ."
    assert shares(table, keys, start=start, evaluations=evaluations)["start"] == 0.75


def test_a_start_that_is_best_earns_the_pivots_only_if_it_is_tested():
    table, keys, plan = "1 9 5 / 2 3 6 / 6 5", "start = 'northwest'", "5 . / 1 5"
    copied = {"start": plan, "pivots": plan, "plan": plan}
    assert shares(table, keys, **copied) == {"start": 1, "pivots": 0, "plan": 1}
    assert set(shares(table, keys, **copied, prices="0 / 1 / 1 / 2").values()) == {1}
    no_test_asked = f"{keys}; parts = ['start', 'pivots', 'plan']"
    assert set(shares(table, no_test_asked, **copied).values()) == {1}


LINES = "parts = ['tables', 'lines']"
SLOW = "0 0 0 / 0 1 2 / 0 2 4"


@pytest.mark.parametrize(
    ("table", "keys", "work", "part", "said"),
    [
        (  # The amount that is missing would seem to have gone to the dummy.
            "1 9 4 / 9 2 8 / 5 5",
            "start = 'northwest'",
            {"start": "4 . / 1 ."},
            "start",
            "S2–D2: 0 should be 5. That is what the north-west corner rule gives.",
        ),
        (
            TAHA,
            "parts = ['start', 'evaluations', 'pivots']",
            {"start": "1 2 3 4", "evaluations": "1 2 3 4"},
            "evaluations",
            "Evaluations 1: There is no start that meets the supplies and demands for this to "
            "follow.",
        ),
        (
            "0 0 0 0 / 0 1 2 3 / 0 2 4 6 / 0 3 6 9",
            LINES,
            {
                "tables": "0 0 0 0 / 0 1 2 3 / 0 2 4 6 / 0 3 6 9 | "
                "1 0 0 0 / 0 0 1 2 / 0 1 3 5 / 0 2 5 8",
                "lines": "1 / . / . / . / 1",
            },
            "lines",
            "Lines on table 2: this is not filled in.",
        ),
        (
            SLOW,
            LINES,
            {"tables": "7 0 3 / 5 0 8 / 2 0 1", "lines": ". / . / . / . / 1"},
            "lines",
            "Lines on table 1: That table does not follow from the one before, so these earn "
            "nothing.",
        ),
        (
            "(1,2,3) (4,5,6) / (2,3,4) (6,7,8)",
            "",
            {"tables": "0 4 / 0 4"},
            "tables",
            "Take the minimum of row R1, 2, from 5.",
        ),
        (
            TAHA,
            "start = 'northwest'",
            {"start": "5 10 . . / . 5 15 5 / . . . 10", "total": "520"},
            "total",
            "This follows from your own earlier work",
        ),
    ],
)
def test_feedback_speaks_of_what_the_student_wrote(table, keys, work, part, said):
    assert said in comment_on(marks(table, keys, **work)[part])


@pytest.mark.parametrize(
    ("keys", "part", "condition"),
    [
        ("", "total", "The plan must earn."),
        ("parts = ['total']", "total", "its rank alone."),
        ("only = 'start'", "total", "more than a quarter."),
        ("iterations = 1", "total", "The pivots must earn."),
        ("iterations = 1", "prices", "go on rightly from it."),
        ("iterations = 1; start = [[5,10,0,0], [0,5,15,5], [0,0,0,10]]", "prices", "slip."),
    ],
)
def test_a_rule_names_only_the_conditions_that_apply(keys, part, condition):
    (question,) = course_of(TAHA, keys).questions
    assert {x.part: x.rule for x in question.forms}[part].endswith(condition)


def test_one_wrong_amount_is_a_slip_in_whichever_order_tied_cells_were_filled():
    # S2–D4 is filled before S1–D4, which costs the same. S3–D3 should have 15.
    table = "11 21 12 7 30 / 19 12 24 7 35 / 23 17 16 14 20 / 15 25 20 45"
    start = "15 . 5 10 / . . . 35 / . 5 10 ."
    assert shares(table, "start = 'least-cost'", start=start) == {"start": 0.75}


def test_work_that_goes_on_from_a_blank_start_is_listed_for_the_instructor():
    given = marks(TAHA, "start = 'northwest'", pivots=". 15 . . / . . 15 10 / 5 . . 5")["pivots"]
    assert (given.earned, bool(given.review)) == (0, True)


def test_too_large_a_theta_costs_once_whether_or_not_an_amount_goes_below_zero():
    # The − corners hold 5, 5 and 10.
    keys = "start = 'northwest'; iterations = 1; parts = ['start', 'entering', 'theta', 'pivots']"
    work = {"start": "5 10 . . / . 5 15 5 / . . . 10", "entering": ". / . / 1", "theta": "10"}
    for pivot in "-5 20 . . / . -5 15 15 / 10", ". 20 . . / . . 15 15 / 10":
        given = shares(TAHA, keys, **work, pivots=pivot)
        assert given == {"start": 1, "entering": 1, "theta": 0, "pivots": 1}


def test_potentials_of_zero_are_not_blamed_on_a_plan_that_earns():
    given = marks("9 1 5 / 9 9 6 / 6 5", plan=". 5 / 6 .", prices="0 / 0 / 0 / 0")
    assert comment_on(given["prices"]) == "Potentials that are all 0 earn nothing."


def test_potentials_that_prove_the_least_profit_are_not_called_right():
    (variant,) = course_of(TAHA, "maximize = true").variants("s1")
    (as_costs,) = course_of(TAHA).variants("s1")
    (prices,) = (x for x in mark(variant, as_costs.key()) if x.part == "prices")
    assert comment_on(prices).startswith("This follows from your own earlier work")


def test_a_start_is_told_by_the_cells_that_were_written_and_not_by_the_dummys():
    # By largest profit, S2–D1 comes first. Taken from the largest, the dummy's cells tie with it.
    problem = fo.Transportation([[4, 2], [9, 3]], [10, 10], [12, 14], maximize=True)
    (reason,) = fo.check(problem, [[10, 0], [2, 8]], start="least-cost").reasons
    assert reason.startswith("At first, the least-cost rule puts 10 in S2–D1")
