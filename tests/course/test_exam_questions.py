"""Questions as exams ask them, with answers from the textbook, and what a course file may say."""

import re
from fractions import Fraction
from pathlib import Path

import pytest

import fuzzyor as fo
from fuzzyor.course.homework.course_file import KINDS, parse_course, read_course
from fuzzyor.course.homework.feedback import comment_on
from fuzzyor.course.homework.kinds.keys import keys_of
from fuzzyor.course.homework.link import for_practice, fragment, read_link
from fuzzyor.course.homework.marking.marks import mark
from fuzzyor.course.homework.new_course import new_text
from fuzzyor.course.homework.sheets.reading import read_sheet
from fuzzyor.course.homework.sheets.writing import sheet_csv, sheet_rows
from fuzzyor.views.text import frames_text
from tests.course.made_up import SECRET
from tests.course.test_fair_marks import TAHA, cells, course_of, marks, shares

ROOT = Path(__file__).parents[2]
CASES = ROOT.parent / "shared" / "cases"
HEAD = f'format = 3\nname = "w"\nsecret = "{SECRET}"\n'
NORTHWEST = "5 10 . . / . 5 15 5 / . . . 10"
ONE_PIVOT = (
    "start = 'northwest'; iterations = 1; "
    "parts = ['start', 'prices', 'evaluations', 'entering', 'loop', 'theta', 'leaving', 'pivots', "
    "'total']"
)
# Taha's first iteration, with his sign.
ITERATION = {
    "start": NORTHWEST,
    "prices": "0 / 5 / 3 / 10 / 2 / 4 / 15",
    "evaluations": ". . -16 4 / 3 . . . / 9 -9 -9 .",
    "entering": ". . . . / . . . . / 1 . . .",
    "loop": "- + . . / . - . + / + . . -",
    "theta": "5",
    "leaving": "1 . . . / . . . . / . . . .",
    "pivots": ". 15 . . / . . 15 10 / 5 . . 5",
    "total": "475",
}


def lost(*question, **parts):
    return {part: x for part, x in shares(*question, **parts).items() if x < 1}


def test_one_iteration_of_modi_is_marked_part_by_part():
    assert lost(TAHA, ONE_PIVOT, **ITERATION) == {}


@pytest.mark.parametrize(
    ("change", "charged", "cell"),
    [
        (
            {"theta": "3", "pivots": "2 13 . . / . 2 15 8 / 3 . . 7", "total": "493"},
            {"theta": 0},
            None,
        ),
        (
            {
                "evaluations": ". . 16 4 / 3 . . . / 9 -9 -9 .",
                "entering": ". . 1 . / . . . . / . . . .",
                "loop": ". - + . / . + - . / . . . .",
                "theta": "10",
                "leaving": ". 1 . . / . . . . / . . . .",
                "pivots": "5 . 10 . / . 15 5 5 / . . . 10",
                "total": "680",
            },
            {"evaluations": Fraction(167, 200)},
            (0, 2),
        ),
        (
            {
                "prices": "0 / 5 / 4 / 10 / 2 / 4 / 15",
                "evaluations": ". . -16 4 / 3 . . . / 10 -8 -8 .",
            },
            {"prices": 0.75},
            (2, 0),
        ),
        ({"loop": "- + . . / . - . . / + . . -"}, {"loop": 0.75}, (1, 3)),
    ],
)
def test_a_slip_that_is_declared_is_charged_there_and_shown_in_its_cell(change, charged, cell):
    assert lost(TAHA, ONE_PIVOT, **ITERATION | change) == charged
    (fault,) = marks(TAHA, ONE_PIVOT, **ITERATION | change)[next(iter(charged))].reasons
    assert fault.cells[:1] == ((cell,) if cell else ())


@pytest.mark.parametrize(("iterations", "total"), [(1, "475"), (2, "435")])
def test_the_total_after_some_iterations_earns_though_no_tableau_is_asked_for(iterations, total):
    keys = f"start = 'northwest'; iterations = {iterations}; parts = ['start', 'prices', 'total']"
    work = {"start": NORTHWEST, "prices": ITERATION["prices"]}
    assert lost(TAHA, keys, **work, total=total) == {}
    assert lost(TAHA, keys, **work, total="520") == {"total": 0}


def test_in_one_iteration_a_pivot_that_moves_only_epsilon_is_passed_over():
    table, keys = "9 9 1 5 / 1 9 9 5 / 9 1 9 5 / 5 5 5", "start = 'northwest'; iterations = 1"
    (variant,) = course_of(table, keys).variants("s1")
    assert "θ is 0 does not count" in " ".join(frames_text([variant.ask()]).split())
    start = "5 . . / . 5 . / . . 5"
    assert lost(table, keys, start=start, pivots=f"{start} | . . 5 / . 5 . / 5 . .") == {}
    assert lost(table, keys, start=start, pivots=start) == {"pivots": 0}


def test_a_first_pivot_that_moves_nothing_is_the_answer_if_no_new_plan_is_asked_for():
    table = "4 9 1 10 / 7 3 8 5 / 9 9 2 6 / 6 9 6"
    keys = (
        "start = [[6, 4, 0], [0, 5, 'ε'], [0, 0, 6]]; iterations = 1; "
        "parts = ['prices', 'evaluations', 'entering', 'loop', 'leaving']"
    )
    work = {
        "prices": "0 / -6 / -12 / 4 / 9 / 14",
        "evaluations": ". . -13 / 9 . . / 17 12 .",
        "entering": ". . 1 / . . . / . . .",
        "loop": ". - + / . + - / . . .",
        "leaving": ". . . / . . 1 / . . .",
    }
    (variant,) = course_of(table, keys).variants("s1")
    assert variant.key() == {part: [cells(text)] for part, text in work.items()}
    assert lost(table, keys, **work) == {}
    assert lost(table, keys, **work | {"leaving": ". 1 . / . . . / . . ."}) == {"leaving": 0}
    (loop,) = (form for form in variant.forms if form.part == "loop")
    assert loop.marked(variant.key()["loop"][0]) == "S1–D3 (+), S1–D2 (−), S2–D2 (+), S2–D3 (−)"


SURPLUS = "4 6 10 / 5 3 12 / 8 9"


@pytest.mark.parametrize(
    ("dummy", "share"),
    [
        ("0 / 0 / . / . / . / 5", 1),
        ("0 / 0 / . / . / . / 4", 0.5),
        (". / . / . / . / . / 5", 0.5),
        (". / . / 0 / 0 / 5 / .", 0),
        ("0 / 0 / 0 / 0 / 5 / 5", 0),
        ("0 / 0 / 0 / 0 / 0 / 0", 0),
    ],
)
def test_a_dummy_earns_for_its_margin_and_its_costs_on_the_right_side_only(dummy, share):
    assert shares(SURPLUS, "parts = ['dummy']", dummy=dummy) == {"dummy": share}


def test_a_balanced_formulation_has_its_dummy_and_its_solution_stops_there():
    table = r",X,Y,Supply\nA,4,6,10\nB,5,3,2\nDemand,8,9,\nPenalty,7,M,"
    keys = f'table = "{table}"\nwithhold = true\nparts = ["setup", "dummy"]'
    course = parse_course(f"{HEAD}[[question]]\n{keys}", "w.toml")
    (variant,) = course.variants("s1")
    sheet = sheet_csv(sheet_rows(course, "s1", [variant], [variant.key()]))
    assert not read_sheet(sheet.encode(), "sheet").faults  # as `course check` reads it
    assert variant.key()["dummy"] == [cells(". / . / 7 / M / 5 / .")]
    assert [frame.title for frame in variant.working()] == ["The problem", "Balance"]
    assert not any(part.reasons for part in mark(variant, variant.key()))
    with pytest.raises(fo.InputError, match="supply and demand differ"):
        course_of(TAHA, "parts = ['dummy']")


def test_a_given_plan_may_have_its_dummy_and_an_epsilon_in_it():
    table = "4 6 8 / 5 3 14 / 8 9"
    keys = "start = [[8, 0, 'ε'], [0, 9, 5]]; iterations = 1; parts = ['prices']"
    (variant,) = course_of(table, keys).variants("s1")
    assert variant.ask().blocks[-2].rows == (("S1", "8", "", "ε"), ("S2", "", "9", "5"))
    assert variant.key()["prices"] == [cells("0 / 0 / 4 / 3 / 0")]
    with pytest.raises(fo.InputError, match="S2–Dummy: the rest leave 5 here"):
        course_of(table, keys.replace("5]]", "4]]"))


def test_three_starts_are_compared_by_their_costs():
    keys = "start = ['northwest', 'least-cost', 'vogel']; only = 'start'"
    cheap = ". 15 . . / . . 15 10 / 5 . . 5"
    work = {"northwest": NORTHWEST, "least-cost": cheap, "start": cheap}
    assert lost(TAHA, keys, **work, cost="520 / 475 / 475") == {}
    assert lost(TAHA, keys, **work, cost="520 / 475 / 457") == {"cost": Fraction(2, 3)}


def test_modi_may_start_from_a_plan_that_is_given_with_its_epsilon():
    keys = (
        "start = [[0, 15, 0, 0], [0, 'ε', 15, 10], [5, 0, 0, 5]]; "
        "parts = ['evaluations', 'pivots', 'plan', 'total']"
    )
    (variant,) = course_of(TAHA, keys).variants("s1")
    assert "This plan is given" in frames_text([variant.ask()])
    assert variant.key()["evaluations"][0] == cells("9 . 16 -4 / 6 . . . / . 9 9 .")
    assert lost(TAHA, keys, pivots=". 5 . 10 / . 10 15 . / 5 . . 5", total="435") == {}


def test_vogels_penalties_lead_to_the_start_even_with_a_slip():
    keys = "parts = ['penalties', 'start', 'epsilon', 'total']"
    work = {
        "penalties": "8 9 . / 2 2 11 / 10 2 2 / 6 . . / 5 5 . / 7 7 7 / 7 7 2",
        "start": ". 15 . . / . . 15 10 / 5 . . 5",
        "total": "475",
    }
    assert lost(TAHA, keys, **work, epsilon=". . . . / . 1 . .") == {}
    assert lost(TAHA, keys, **work, epsilon=". . . . / 1 . . .") == {"epsilon": 0}
    # With 1 for S3's 10, the first round points to S1 instead.
    work |= {"penalties": "8 . . / 2 3 11 / 1 12 2 / 6 8 . / 5 . . / 7 7 7 / 7 2 2"}
    assert list(lost(TAHA, keys, **work)) == ["penalties"]


def test_an_epsilon_and_ringed_zeros_need_not_be_copied_out():
    (variant,) = course_of(TAHA, "parts = ['start', 'epsilon']").variants("s1")
    given = mark(variant, {"start": [cells(". 15 . ε / . . 15 10 / 5 . . 5")]})
    assert [x.earned for x in given] == [6, 1]
    (variant,) = course_of("1 5 / 4 2").variants("s1")
    given = mark(variant, {"tables": [cells("0* 4 / 2 (0)")], "total": [cells("3")]})
    assert [x.earned for x in given] == [4, 3, 1]


def test_a_second_optimum_must_be_another_best_plan():
    table, keys = "1 1 5 / 2 2 6 / 6 5", "parts = ['plan', 'second']"
    assert lost(table, keys, plan="5 . / 1 5", second=". 5 / 6 .") == {}
    assert lost(table, keys, plan="5 . / 1 5", second="5 . / 1 5") == {"second": 0}
    with pytest.raises(fo.InputError, match="several best plans"):
        course_of(TAHA, keys)


def test_shortage_costs_are_set_up_and_counted():
    table = ",A,B,Supply\nX,1,4,10\nY,3,2,10\nDemand,15,15,\nPenalty,9,5,"
    text = f"{HEAD}[[question]]\ntable = '''{table}'''\nwithhold = true"
    course = parse_course(text, "w.toml")
    (variant,) = course.variants("s1")
    assert "A unit short at A costs 9." in frames_text([variant.ask()])
    # X–A 10, Y–A 5 and Y–B 5 cost 35, and B is 10 short at 5 each.
    work = {"setup": "1 4 10 / 3 2 10 / 15 15 / 9 5", "plan": "10 . / 5 5", "total": "85"}
    given = mark(variant, {part: [cells(x)] for part, x in work.items()})
    assert {x.part for x in given if x.earned == x.out_of} == set(work)
    (linked,) = read_link(fragment(course)).course.variants("s1")
    assert linked.forms == variant.forms


def test_a_plain_number_is_marked_and_its_answer_is_in_no_link():
    keys = "kind = 'number'; text = 'How much is saved?'; answer = '2000/3'"
    assert [shares("", keys, number=x) for x in ("666.67", "666")] == [{"number": 1}, {"number": 0}]
    assert "answer" not in read_link(fragment(course_of("", keys))).course.questions[0].given
    with pytest.raises(fo.InputError, match="Question 1: Give the right number"):
        course_of("", "kind = 'number'; text = 'How much?'")


def test_required_working_sets_a_bare_answer_aside_and_keeps_the_rest():
    best, keys = ". 5 . 10 / . 10 15 . / 5 . . 5", "start = 'northwest'; working = 'required'"
    assert shares(TAHA, keys, plan=best, total="435") == {"plan": 0, "total": 0}
    assert shares(TAHA, keys, start=NORTHWEST, plan=best) == {"start": 1, "plan": 0.25}
    assert lost(TAHA, keys, pivots=ITERATION["pivots"], start=NORTHWEST, plan=best) == {}


def test_marks_may_be_rounded_to_halves():
    keys = "start = 'northwest'; rounding = 0.5; points = 11"
    given = marks(TAHA, keys, start=NORTHWEST, pivots=ITERATION["pivots"], plan=ITERATION["pivots"])
    assert [(x.earned, x.out_of) for x in given.values()] == [(3, 3), (1.5, 2.5), (1, 3)]


def test_the_template_and_the_ready_assignments_ask_for_method_and_keep_stored_work():
    # The sheets' codes, as they were first released.
    codes = {"1-hungarian": "DFCL-DSKF-QMQP", "3-transportation": "GRQT-DQPK-BKQJ"}
    for name, code in codes.items():
        course = for_practice((ROOT / f"book/assignments/{name}.toml").read_text("utf-8"), name)
        assert any(form.optional for forms in course.forms.values() for form in forms)
        assert course.code("ada") == code
    course = parse_course(new_text("week 1"), "w.toml")
    assert (course.generator, "loop" in course.questions[1].points) == (3, True)


def test_every_key_that_a_page_offers_is_known_to_its_kind():
    assert "iterations" in keys_of("transportation")
    assert "iterations" not in keys_of("assignment")
    assert all("points" in keys_of(kind) for kind in KINDS)


@pytest.mark.parametrize(
    ("old", "new"),
    [('"ranking"', '"RANKING"'), ("format = 3", 'format = "3"'), ("kind = ", "kind\xa0=\xa0")],
)
def test_a_course_file_is_read_as_people_type_it(old, new):
    text = f'{HEAD}[[question]]\nkind = "ranking"\n'
    one, other = (
        parse_course(x, "w.toml").variants("s")[0] for x in (text, text.replace(old, new))
    )
    assert one.data == other.data


@pytest.mark.parametrize("command", ["times", "beta", "alpha", "frac", "rho"])
def test_latex_in_a_text_is_refused_with_what_to_write(command):
    with pytest.raises(fo.InputError, match="type the sign itself"):
        parse_course(f'{HEAD}[[question]]\nkind = "words"\ntext = "3 \\{command} 3"', "w.toml")


def test_a_table_in_doubt_is_a_question_in_a_new_file_and_is_read_as_ever_in_a_stored_one():
    question = "[[question]]\ntable = '''Profit,A,B\nX,1,5\nY,4,2'''\n"
    with pytest.raises(fo.InputError, match=r"(?s)maximize = true.*minimize = true"):
        parse_course(HEAD + question, "w.toml")
    for text in HEAD.replace("= 3", "= 2") + question, f"{HEAD}{question}minimize = true":
        course = parse_course(text, "w.toml")
        assert not read_link(fragment(course)).course.variants("s")[0].data.maximize


def test_a_note_beside_a_table_is_in_no_link():
    question = "[[question]]\ntable = ''',A,B\nX,1,5\nY,4,2\n\nAnswer: give X to A'''\n"
    linked = read_link(fragment(parse_course(HEAD + question, "w.toml"))).course
    assert "Answer" not in linked.questions[0].given["table"]


def test_a_sheet_keeps_what_was_typed_and_its_labels_are_the_questions_words():
    course = course_of("", "kind = 'range'")
    (variant,) = course.variants("s1")
    answers = {"ranges": [cells("none 7 / 2,5 no_limit")]}
    data = sheet_csv(sheet_rows(course, "s1", [variant], [answers])).encode()
    assert read_sheet(data, "sheet", course.forms).answers[1] == answers
    assert all(row in frames_text([variant.ask()]) for row in variant.forms[0].rows)
    keys = "kind = 'ranking'; ranking = ['yager', 'optimism:1']"
    assert course_of("", keys).forms[1][0].columns == ["Yager's index", "λ = 1"]


FAIR = {
    **{(sheet, q): (9.5, 10) for sheet in (1, 2) for q in (1, 2, 3, 4)},
    **{(3, q): (8.5, 9.9) for q in (1, 2, 3, 4)},
    **{(4, q): (x, x) for q, x in enumerate((5, 3.75, 4, 3.75), 1)},
    **dict.fromkeys([(5, 2), (5, 4)], (0, 4.4)),
    **dict.fromkeys([(6, 1), (6, 2), (6, 3), (7, 2), (7, 3)], (0, 1.5)),
    **{(6, 4): (2.5, 4.4), (8, 2): (7, 8.5), (9, 2): (4.5, 10), (9, 4): (5, 10)},
    **{(10, 2): (10, 10), (10, 3): (9, 10), (11, 3): (8, 10)},
}


def marked(course, path):
    sheet = read_sheet(path, path.name, course.forms)
    assert sheet.code == course.code(sheet.student)
    return [mark(x, sheet.answers[x.question.number]) for x in course.variants(sheet.student)]


@pytest.mark.skipif(not CASES.is_dir(), reason="the public cases are not beside this project")
def test_the_public_sheets_get_fair_marks():
    course, paths = read_course(CASES / "marks/hw1.toml"), (CASES / "marks/sheets").iterdir()
    sheets = {int(re.search(r"MBA(\d+)", x.name)[1]): marked(course, x) for x in paths}
    for (sheet, question), (low, high) in FAIR.items():
        assert low <= sum(x.earned for x in sheets[sheet][question - 1]) <= high, (sheet, question)
    assert not any("uses S2–D2" in comment_on(x) for x in sheets[9][1])
    strict = parse_course(f'working = "required"\n{(CASES / "marks/hw1.toml").read_text()}', "hw1")
    bare = marked(strict, CASES / "marks/sheets/hw1-23MBA004-answers.csv")
    assert not any(x.earned for question in bare for x in question)
    course = read_course(CASES / "homework/hw.toml")
    sheets = {x.parent.name: marked(course, x) for x in (CASES / "homework").glob("*/*.csv")}
    tables = {name: questions[0][1].earned for name, questions in sheets.items()}
    assert min(tables["slip-carried"], tables["miscopied"]) >= 3 > tables["all-zeros"] == 0
    for name in "right", "signs-changed", "dummy-blank":
        assert all(x.earned == x.out_of for question in sheets[name] for x in question)
