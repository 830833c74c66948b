"""The marker's promises, to honest, slipping, stopping, guessing and copying students."""

import os
import random
from contextlib import suppress
from fractions import Fraction
from functools import cache
from types import SimpleNamespace

import pytest

import fuzzyor as fo
from fuzzyor.course.generator.own_tables import rebuilt
from fuzzyor.course.homework.course_file import KINDS, parse_course
from fuzzyor.course.homework.forms import MOST_TABLES
from fuzzyor.course.homework.marking.entries import ENDLESS
from fuzzyor.course.homework.marking.marks import mark
from fuzzyor.course.homework.marking.slips import NO_SLIPS, SLIPS
from fuzzyor.course.homework.sheets.reading import read_sheet
from fuzzyor.course.homework.sheets.writing import sheet_csv, sheet_rows
from tests.course.made_up import SECRET, block, total_of
from tests.course.slips import StuckError, Student, any_legal_move, numbers

SEEDS = range(int(os.environ.get("FUZZYOR_SEEDS", "1")))
EACH_PIVOT = '"evaluations", "entering", "loop", "theta", "leaving", "pivots"'
ALL = f'"ranks", "start", "epsilon", "cost", {EACH_PIVOT}, "plan", "prices", "total"'
ASSIGN, SHIP = 'kind = "assignment"', 'kind = "transportation"'
BY_HAND = [
    f'{ASSIGN}, size = 4, adjustments = 2, parts = ["ranks", "tables", "lines", "plan", "total"]',
    f'{ASSIGN}, size = "3x4", maximize = true, forbidden = 1, adjustments = 1',
    f'{ASSIGN}, size = "5x3", numbers = "crisp"',
    f'{SHIP}, size = "3x4", start = "northwest", pivots = 3',
    f'{SHIP}, size = "3x4", pivots = 1, degenerate = true, parts = ["penalties", {ALL}]',
    f'{SHIP}, size = 3, start = "least-cost", unbalanced = true, pivots = 2, parts = [{ALL}]',
    f'{SHIP}, size = 3, start = "least-cost", unbalanced = true, pivots = 2, maximize = true',
    f'{SHIP}, size = 3, start = "northwest", maximize = true, forbidden = 1, pivots = 2',
    f'{SHIP}, size = "3x4", only = "start", unbalanced = true, '
    'parts = ["penalties", "start", "total"]',
    f'{SHIP}, size = "3x4", start = "northwest", pivots = 2, degenerate = false, iterations = 1, '
    f'parts = ["start", "prices", {EACH_PIVOT}, "total"]',
]
OTHER_TABLES = [
    f'{ASSIGN}, size = "4x3", ranking = "graded-mean", withhold = true',
    f'{ASSIGN}, size = 3, unique = false, parts = ["tables", "plan", "second"]',
    f'{SHIP}, size = "2x3", margins = "triangle", start = "northwest", pivots = 1',
    f'{SHIP}, size = 3, unbalanced = true, maximize = true, margins = "triangle", '
    'parts = ["dummy", "start"]',
    f'{SHIP}, size = 3, start = "hungarian", numbers = "crisp"',
    f'{SHIP}, size = "3x4", start = "russell", method = "stepping-stone", '
    "unbalanced = true, pivots = 1",
    f'{SHIP}, size = 3, start = ["column-minima", "vogel", "row-minima"], only = "start"',
    f'{SHIP}, size = 3, start = "northwest", unique = false, maximize = true, '
    f'evaluation = "u+v-c", parts = [{ALL}, "second"]',
]
FIGURES = [
    'kind = "arithmetic", numbers = "trapezoid"',
    'kind = "ranking", ranking = ["centroid", "optimism:0.3"]',
    'kind = "lp"',
    'kind = "layers"',
    'kind = "compromise"',
    'kind = "range"',
    'kind = "number", text = "How many?", rows = ["Cost", "Saving"], answer = [12, "2/3"]',
]
EVERY = BY_HAND + OTHER_TABLES + FIGURES
every_seed = pytest.mark.parametrize("seed", SEEDS)


@cache
def drawn(keys, seed):
    text = f'format = 3\nname = "w"\nsecret = "{SECRET}"\nquestion = [{{ {keys} }}]'
    course = parse_course(text, "w.toml")
    return course, course.variants(str(seed))[0]


def marks(variant, work):
    """Also hold every mark to what its feedback must be."""
    given = mark(variant, work)
    for x, form in zip(given, variant.question.forms, strict=True):
        assert bool(x.reasons) == (x.earned < x.out_of), (x, work)
        typed = {text for table in work.get(x.part, ()) for text in table.values()}
        assert not x.is_blank or typed <= {"", "0"}, (x, work)
        for fault in x.reasons:
            assert fault.slip in (*SLIPS, *NO_SLIPS)
            assert all(i < len(form.rows) and j < len(form.columns) for i, j in fault.cells), fault
    return {x.part: x for x in given}


def losses(variant, work):
    return {x.part: x for x in marks(variant, work).values() if x.earned < x.out_of}


def earned(variant, work):
    return sum(x.earned for x in marks(variant, work).values())


def test_every_kind_that_is_marked_by_the_package_is_tried():
    assert {drawn(keys, 0)[1].question.kind for keys in EVERY} == set(KINDS) - {"words"}


@every_seed
@pytest.mark.parametrize("keys", EVERY)
def test_right_work_by_any_path_earns_everything_through_the_sheet(keys, seed):
    (course, variant), rng = drawn(keys, seed), random.Random(seed)
    works = [variant.key()]
    if keys in BY_HAND:
        works += [Student(variant, rng).work() for _ in range(4)]
    elif keys in OTHER_TABLES:
        works.append(variant.question.answer(variant.data, any_legal_move(rng)))
    for work in works:
        data = sheet_csv(sheet_rows(course, "x", [variant], [work])).encode()
        sheet = read_sheet(data, "sheet.csv", course.forms)
        assert sheet.faults == read_sheet(data, "sheet.csv").faults == []
        assert losses(variant, sheet.answers[1]) == {}, work
        assert not any(x.review or x.carried for x in mark(variant, work))


@every_seed
@pytest.mark.parametrize("keys", BY_HAND)
def test_one_slip_in_a_method_costs_once(keys, seed):
    _, variant = drawn(keys, seed)
    for slip in range(len(Student(variant, random.Random(seed)).chances)):
        with suppress(StuckError):
            student = Student(variant, random.Random(seed), slip)
            (part, how), lost = student.slipped, losses(variant, student.work())
            assert set(lost) <= {part}, (part, how, student.work())
            if lost and part not in ("entering", "total", "cost"):
                assert lost[part].earned >= lost[part].out_of * 3 / 4, (how, student.work())
                assert not lost[part].review


PROFITS = f'{SHIP}, size = 3, start = "northwest", maximize = true, pivots = 2'


@pytest.mark.parametrize("seed", [20, 21])
@pytest.mark.parametrize("parts", [ALL, '"start", "theta", "leaving", "pivots", "plan"'])
def test_a_cell_that_lowers_the_profit_is_charged_in_the_first_part_that_shows_it(parts, seed):
    _, variant = drawn(f"{PROFITS}, parts = [{parts}]", seed)
    chances = Student(variant, random.Random(seed)).chances
    student = Student(variant, random.Random(seed), chances.index("wrong cell enters"))
    assert len(losses(variant, student.work())) == 1


def test_profits_as_costs_may_first_show_after_a_pivot_that_empties_a_forbidden_cell():
    parts = '"start", "entering", "pivots", "plan", "total"'
    _, variant = drawn(f"{PROFITS}, forbidden = 1, unbalanced = true, parts = [{parts}]", 21)
    as_costs = SimpleNamespace(
        question=variant.question, data=variant.data.replaced(maximize=False)
    )
    (lost,) = losses(variant, Student(as_costs, random.Random(0)).work()).values()
    assert [(x.slip, x.table > 0) for x in lost.reasons] == [("signs-forgotten", True)]


@every_seed
@pytest.mark.parametrize("keys", FIGURES)
def test_one_wrong_figure_costs_once_whether_or_not_it_is_carried_on(keys, seed):
    (_, variant), rng = drawn(keys, seed), random.Random(seed)
    question, right = variant.question, variant.key()
    for at, part in enumerate(right):
        cell = rng.choice([c for c, x in right[part][0].items() if x != "none"])
        slip = {
            **right[part][0],
            cell: str(Fraction(right[part][0][cell]) + (1 if part == "order" else Fraction(1, 4))),
        }
        work = {**right, part: [slip]}
        assert set(losses(variant, work)) == {part}, work
        with suppress(fo.InputError, ValueError):
            known = {x: numbers(work[x][0]) for x in list(right)[: at + 1]}
            for later in list(right)[at + 1 :]:
                known[later] = question.figures(variant.data, later, known)
                work[later] = [block({c: x for c, x in known[later].items() if x != ENDLESS})]
            if all(known.values()):  # too high a satisfaction leaves no plan to find
                assert set(losses(variant, work)) == {part}, work


@every_seed
@pytest.mark.parametrize("keys", EVERY)
def test_going_on_never_scores_below_stopping_and_each_right_table_earns(keys, seed):
    (_, variant), rng = drawn(keys, seed), random.Random(seed)
    if keys not in BY_HAND:
        right = list(variant.key().items())
        scores = [earned(variant, dict(right[:k])) for k in range(len(right) + 1)]
        assert scores == sorted(scores)
        assert scores[0] == 0 < scores[1]
        return
    chances = len(Student(variant, random.Random(seed)).chances)
    for slip in None, rng.randrange(chances):
        with suppress(StuckError):
            student = Student(variant, random.Random(seed), slip)
            scores = [earned(variant, student.work(k)) for k in range(len(student.log) + 1)]
            assert scores == sorted(scores), student.log
            for k, (part, at, _) in enumerate(student.log):
                if slip is None and part in ("ranks", "tables", "start", "penalties"):
                    assert scores[k] < scores[k + 1], (part, at, student.log)


@every_seed
@pytest.mark.parametrize("keys", BY_HAND[3:8])
def test_a_start_with_a_cell_left_out_does_not_pass_for_the_end_of_the_work(keys, seed):
    _, variant = drawn(keys, seed)
    (start,) = variant.key()["start"]
    right = marks(variant, {"start": [start]})["plan"].earned
    for cell in start:
        assert marks(variant, {"start": [{**start, cell: "0"}]})["plan"].earned <= right, cell


def is_dummy_last(question, problem, plan):
    """A guess may happen to be the rule's start with a dummy that is dearer than any route."""
    if not (question.start and (surplus := question.surplus(problem))):
        return False
    dear = -999 if problem.maximize else 999
    (m, n), costs = problem.shape, [list(row) for row in problem.costs]
    supply, demand = list(problem.supply), list(problem.demand)
    amounts = [[plan.cells.get((i, j), [0])[0] for j in range(n)] for i in range(m)]
    if surplus > 0:
        costs, demand = [[*row, dear] for row in costs], [*demand, surplus]
        amounts = [[*row, x[0] - sum(row)] for row, x in zip(amounts, supply, strict=True)]
    else:
        costs, supply = [*costs, [dear] * n], [*supply, -surplus]
        amounts.append([x[0] - sum(row[j] for row in amounts) for j, x in enumerate(demand)])
    balanced = fo.Transportation(costs, supply, demand, maximize=problem.maximize)
    return fo.check(balanced, amounts, start=question.start).start_right


def a_quarter_of_each_start(variant):
    starts = getattr(variant.question, "starts", ())
    return sum(variant.question.points.get(part, 0) for part in starts) / Fraction(4)


@every_seed
@pytest.mark.parametrize("keys", EVERY)
def test_zeros_and_noise_earn_nothing(keys, seed):
    (_, variant), rng = drawn(keys, seed), random.Random(seed)
    for value in (lambda: 0), (lambda: rng.randrange(300, 900)):
        work = {
            form.part: [block([[value() for _ in form.columns] for _ in form.rows])] * form.room
            for form in variant.forms
        }
        assert {x.part: x.earned for x in marks(variant, work).values() if x.earned} == {}


@every_seed
@pytest.mark.parametrize("keys", BY_HAND)
def test_a_guess_that_is_added_up_earns_at_most_a_quarter_of_the_start(keys, seed):
    (_, variant), rng = drawn(keys, seed), random.Random(seed)
    question, problem = variant.question, variant.data
    for _ in range(6):
        costs = {cell: rng.randrange(1, 99) for cell in problem.costs.allowed()}
        plan = fo.solve(rebuilt(problem, costs.get)).plan
        guess = block({cell: x[0] for cell, x in plan.cells.items()})
        total = [total_of(problem, guess)]
        work = {"start": [guess], "plan": [guess], "total": total, "cost": total}
        goals = problem, problem.replaced(maximize=False)
        by_rule = question.start and any(
            fo.check(x, dict(plan), start=question.start).start_right for x in goals
        )
        if not (
            by_rule
            or is_dummy_last(question, problem, plan)
            or fo.check(problem, dict(plan)).optimal
        ):
            work = {part: x for part, x in work.items() if part in question.points}
            assert earned(variant, work) <= a_quarter_of_each_start(variant), work


@every_seed
@pytest.mark.parametrize("keys", [x for x in BY_HAND if "adjustments" in x or "pivots = " in x])
def test_the_answer_copied_into_the_working_earns_nothing_there(keys, seed):
    _, variant = drawn(keys, seed)
    problem, points = variant.data, variant.question.points
    plan = block({cell: x[0] for cell, x in fo.solve(problem).plan.cells.items()})
    if (rule := variant.question.start) and fo.check(
        problem, fo.solve(problem), start=rule
    ).start_right:
        pytest.skip("by some way of breaking its ties, the rule starts at the best plan")
    last = variant.key().get("tables", [])[-1:]
    work = {"tables": last, "start": [plan], "pivots": [plan] * 3, "plan": [plan]}
    given = marks(variant, {part: x for part, x in work.items() if part in points})
    working = sum(x.earned for x in given.values() if x.part != "plan")
    assert working == a_quarter_of_each_start(variant)
    if "plan" in points:
        assert given["plan"].earned == points["plan"]
        assert "no working" in given["plan"].review
        _, strict = drawn(f'{keys}, working = "required"', seed)
        assert marks(strict, {"plan": [plan]})["plan"].earned == 0


@pytest.mark.parametrize(("keys", "part"), [(BY_HAND[0], "tables"), (BY_HAND[3], "pivots")])
def test_a_leap_to_the_end_earns_no_more_than_stopping(keys, part):
    _, variant = drawn(keys, 0)
    right = variant.key()
    first, leap = (
        {**right, "plan": [], part: x}
        for x in (right[part][:1], right[part][:: len(right[part]) - 1])
    )
    assert marks(variant, leap)[part].earned == marks(variant, first)[part].earned > 0
    assert marks(variant, leap)[part].review


@pytest.mark.parametrize(("keys", "part"), [(BY_HAND[0], "tables"), (BY_HAND[3], "pivots")])
def test_a_table_that_is_written_again_and_again_earns_once(keys, part):
    _, variant = drawn(keys, 0)
    right = variant.key()
    once, often = ({**right, "plan": [], part: right[part][:1] * k} for k in (1, 2 * MOST_TABLES))
    assert marks(variant, often)[part].earned == marks(variant, once)[part].earned
