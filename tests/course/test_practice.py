"""Practice, played through the clicks and typed numbers that a student has."""

import json
import random
import re
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from html import unescape
from itertools import combinations

import pytest

import fuzzyor as fo
from fuzzyor.course.practice.answers import answer_of, mode_of, name_of
from fuzzyor.course.practice.exercise import Exercise, exercise_of
from fuzzyor.course.practice.page import board_html, page_html
from fuzzyor.course.practice.prompts import prompt_of
from fuzzyor.course.practice.screen import screen_of
from fuzzyor.course.practice.session import Session
from fuzzyor.course.practice.slips import SLIP_NAMES
from fuzzyor.methods.questions import Loop
from fuzzyor.methods.starts import STARTS
from fuzzyor.model.ranked import Ranked
from fuzzyor.web import solver
from fuzzyor.web.practice import respond
from tests.oracles import brute_force, degenerate_transportation, highs, random_assignment

TRIANGLES = fo.Assignment([[(1, 2, 9), (3, 3, 3)], [(2, 4, 6), (5, 6, 7)]])
PRODUCTS = fo.Assignment([[1, 2, 3], [2, 4, 6], [3, 6, 9]])  # reduced: 0 0 0 / 0 1 2 / 0 2 4
STUCK = fo.Assignment([[0, 0], [0, 5]])  # marking the corner blocks both other zeros
SHIPPING = fo.Transportation([[8, 2, 5], [3, 7, 9]], [20, 30], [15, 25, 10])
DEGENERATE = fo.Transportation([[1, 2, 3], [4, 5, 6], [7, 8, 1]], [10, 5, 5], [5, 10, 5])
MODI = {"start": "northwest", "only": "modi"}  # 15 5 . / . 20 10, so u = 0, 5 and v = 8, 2, 4
STONES = {"method": "stepping-stone", **MODI}
CYCLING = [[9, 17, 14, 14], [14, 3, 1, 3], [6, 3, 20, 3], [20, 17, 17, 9]]


def begun(problem, **options):
    return Session(exercise_of(problem, **options))


def play(session, script):
    """A word is a place to pick, an action, a number to type, or `>Name` to be shown up to."""
    for word in script.split():
        if word.startswith(">"):
            while type(session.question).__name__ != word[1:]:
                session.act("show")
        elif re.fullmatch(r"(r\d)?(c\d)?", word):
            session.act("pick", word)
        else:
            session.act(*([word] if word.isalpha() and word != "M" else ["check", word]))
    return session


def text_of(html):
    return unescape(re.sub("<.*?>", "", html))


def random_legal_answer(question, rng):
    """Search what can be clicked for all that is accepted, so as not to favour the default."""
    table = question.table
    match mode_of(question):
        case "number":
            return question.written.rank_text
        case "cell":
            tried = [[cell] for cell in table.cells]
        case "line":
            tried = [[line] for line in table.lines]
        case "lines":
            tried = [x for k in range(len(table.lines)) for x in combinations(table.lines, k)]
        case "path" if isinstance(question, Loop):
            return rng.choice([question.default[1:], question.default[:0:-1]])
        case "path":
            tried = [(cell,) for cell in sorted(table.zeros)]
            for path in tried:  # it grows as we go
                along = len(path) % 2
                onward = (c for c in sorted(table.zeros) if c[along] == path[-1][along])
                tried += [(*path, c) for c in onward if c not in path and len(path) < 7]
    one = mode_of(question) in ("cell", "line")
    rng.shuffle(tried)
    return next((x for x in tried if not question.why_not(x[0] if one else x)), None)


def play_at_random(session, rng, met):
    while question := session.position.question:
        met[type(question).__name__] += 1
        made = len(session.moves)
        assert screen_of(session).question
        if "fill" in session.actions:
            session.act("fill")
        elif (answer := random_legal_answer(question, rng)) is None:
            session.act("none")
        elif isinstance(answer, str):
            session.act("check", answer)
        else:
            for place in answer:
                session.act("pick", name_of(place))
            if session.picked:
                session.act("check")
        assert len(session.moves) == made + 1 < 400, session.feedback
    assert "You had no slips" in screen_of(session).question
    return session.position.steps[-1]


def test_any_legal_hungarian_moves_end_at_a_best_assignment():
    met = Counter()
    for seed in range(70):
        problem = random_assignment(seed, largest=4)
        solution = play_at_random(begun(problem), random.Random(seed), met).solution
        best, plans = brute_force(problem)
        assert solution.objective == best
        assert best is None or frozenset(solution.plan.cells) in plans
    assert met.keys() >= {"NextZero", "AugmentingPath", "FewestLines", "AdjustedRank"}


@pytest.mark.parametrize("start", STARTS)
def test_any_legal_moves_of_a_start_and_modi_end_at_the_optimum(start):
    met = Counter()
    for seed in range(14):
        problem = degenerate_transportation(seed)
        solution = play_at_random(begun(problem, start=start), random.Random(seed), met).solution
        best = highs(problem)
        assert solution.objective == (None if best is None else pytest.approx(best))
    assert met["EpsilonCell"]
    assert met["FewestLines" if start == "hungarian" else "LeavingCell"]


@pytest.mark.parametrize("evaluation", [None, "c-u-v", "u+v-c"])
@pytest.mark.parametrize("method", ["modi", "stepping-stone"])
def test_either_method_in_any_books_signs_ends_at_the_optimum(method, evaluation):
    met = Counter()
    for seed in range(8):
        problem = degenerate_transportation(seed).replaced(maximize=seed % 2 == 0)
        session = begun(problem, method=method, evaluation=evaluation, **MODI)
        assert Exercise.from_json(session.exercise.as_json()).evaluation == evaluation
        solution, best = play_at_random(session, random.Random(seed), met).solution, highs(problem)
        assert solution.objective == (None if best is None else pytest.approx(best))
    assert met["LoopSum" if method == "stepping-stone" else "Evaluation"]


def test_stepping_stones_are_worked_by_hand_and_the_rest_can_be_filled_in():
    session = play(begun(SHIPPING, **STONES), "r0c1 r1c1 r1c2 check 1")  # 5 − 2 + 7 − 9
    assert "Δ = 1" in text_of(screen_of(session).table)
    assert play(session, "fill").prompt.title == "The entering cell"
    assert "Δ = −10" in text_of(screen_of(session).table)  # 3 − 7 + 2 − 8


def test_potentials_of_profits_keep_their_sign_where_a_book_has_them_so():
    profits = SHIPPING.replaced(maximize=True)
    session = play(begun(profits, evaluation="c-u-v", **MODI), f"{PRICED} r1c0")
    assert "Only a positive cell can improve" in session.feedback.text
    assert play(session, "r0c2").prompt.title == "The loop"
    assert session.slips == ["not-improving"]


def test_a_zero_in_a_given_start_stays_through_a_reload():
    start = {("S1", "D1"): 5, ("S1", "D2"): 5, ("S2", "D2"): 5, ("S3", "D3"): 5, ("S3", "D2"): 0}
    stored = exercise_of(DEGENERATE, start=start, only="modi").as_json()
    assert (2, 1) in Session(Exercise.from_json(stored)).question.tableau.basis


def test_pivots_that_go_round_in_a_circle_are_held_to_blands_rule():
    problem = fo.Transportation(CYCLING, [1] * 4, [1] * 4)
    session = play(begun(problem, start="northwest"), ">EpsilonCell r0c1 r0c2 r2c3 r0 9 fill")
    # Found by searching every basis; the cells are numbered in reading order.
    entering, leaving = (
        (13, 9, 12, 14, 4, 8, 7, 6, 3, 11, 1, 2),
        (1, 11, 13, 2, 12, 9, 4, 14, 7, 8, 3, 6),
    )
    for cells in zip(entering, leaving, strict=True):
        enters, leaves = (name_of(divmod(k, 4)) for k in cells)
        play(session, f"fill >EnteringCell {enters} show show {leaves} r0 fill")
    assert "Bland's rule holds" in play(session, ">EnteringCell").prompt.sentence
    assert play(session, "r3c1").slips.pop() == "not-bland"
    last = play_at_random(session, random.Random(0), Counter())
    assert last.solution.objective == highs(problem)


COVERING = "r0c0 fill r0c0 fill r0c1 r1c0"
ADJUSTING = f"{COVERING} r0 c0 check r1c1"
PRICED = "r0 8 2 5 4 1 -10"
SLIPS = [
    ("mean-for-rank", TRIANGLES, {}, "4"),
    ("middle-for-rank", TRIANGLES, {}, "2"),
    ("middle-compared", TRIANGLES, {}, "3.5 fill r0c0"),
    ("line-used-twice", PRODUCTS, {}, ">NextZero r0c1 r0c2"),
    ("zero-uncovered", PRODUCTS, {}, f"{COVERING} r0 check"),
    ("too-many-lines", PRODUCTS, {}, f"{COVERING} r0 r1 r2 check"),
    ("covered-cell", PRODUCTS, {}, f"{COVERING} r0 c0 check r0c0"),
    ("intersection-forgotten", PRODUCTS, {}, f"{ADJUSTING} 0"),
    ("covered-changed", PRODUCTS, {}, f"{ADJUSTING} 1 -1"),
    ("broken-path", STUCK, {}, ">NextZero r0c0 r1c0 r0c1"),
    ("broken-path", STUCK, {}, ">NextZero r0c0 r1c0 r0c0 check"),
    ("shipped-too-much", SHIPPING, {"start": "northwest"}, "r0c0 20"),
    ("shipped-too-little", SHIPPING, {"start": "northwest"}, "r0c0 10"),
    ("closed-line", SHIPPING, {"start": "northwest"}, "r0c0 15 r1c0"),
    ("not-largest-penalty", SHIPPING, {}, "3 4 5 5 4 r0c2"),
    ("not-first-line", SHIPPING, {"start": "row-minima"}, "r1c0"),
    ("not-most-negative", SHIPPING, {"start": "russell"}, "8 fill -8 fill r0c0"),
    ("evaluation-sign", SHIPPING, STONES, "r0c1 r1c1 r1c2 check -1"),
    ("evaluation-sign", SHIPPING, {**MODI, "evaluation": "u+v-c"}, "r0 8 2 5 4 1"),
    ("epsilon-closes-loop", DEGENERATE, {"start": "northwest"}, ">EpsilonCell r1c0"),
    ("potential-sign", SHIPPING, MODI, "r0 8 2 9"),
    ("evaluation-sign", SHIPPING, MODI, "r0 8 2 5 4 -1"),
    ("stopped-early", SHIPPING, MODI, f"{PRICED} none"),
    ("broken-loop", SHIPPING, MODI, f"{PRICED} r1c0 r0c1"),
    ("broken-loop", SHIPPING, MODI, f"{PRICED} r1c0 r1c1 r0c1 check"),
    ("empty-corner", SHIPPING, MODI, f"{PRICED} r1c0 r1c2 r0c2 r0c0 r1c0"),
    ("theta-from-plus", SHIPPING, MODI, f"{PRICED} r1c0 r1c1 r0c1 r0c0 r1c0 5"),
    ("theta-too-large", SHIPPING, MODI, f"{PRICED} r1c0 r0c0 r0c1 r1c1 check 20"),
]


@pytest.mark.parametrize(("slip", "problem", "options", "script"), SLIPS, ids=[x[0] for x in SLIPS])
def test_a_usual_slip_is_named_and_changes_nothing(slip, problem, options, script):
    *right, wrong = script.split()
    session = play(begun(problem, **options), " ".join(right))
    moves = list(session.moves)
    play(session, wrong)
    assert (session.slips, session.moves) == ([slip], moves)
    assert f"✗ Not yet: {SLIP_NAMES[slip]}." in text_of(screen_of(session).feedback)


def test_a_whole_problem_worked_by_hand_ends_at_its_optimum():
    pivot = "r1c0 r1c1 r0c1 r0c0 r1c0 15 r0c0"
    session = play(begun(SHIPPING, **MODI), f"{PRICED} {pivot} r1 3 fill 10 1 r0c2 none")
    ending = text_of(screen_of(session).question)
    assert f"The cost is {highs(SHIPPING):.0f}." in ending
    assert session.slips == ["not-improving"]


def test_the_start_alone_stops_before_modi():
    script = "r0c0 15 r0c1 5 r1c1 20 r1c2 10"
    session = play(begun(SHIPPING, start="northwest", only="start"), script)
    assert session.position.question is None
    assert f"The cost is {15 * 8 + 5 * 2 + 20 * 7 + 10 * 9}." in screen_of(session).question


def test_every_kind_of_question_is_put_without_reading_its_answer():
    """With a number's value swapped for another, the same words and table must be drawn."""
    met = set()
    for session in [
        begun(fo.example("workshop")),
        begun(fo.example("fuzzy-deliveries"), start="vogel"),
        begun(SHIPPING, method="stepping-stone", start="russell"),
    ]:
        while question := session.position.question:
            if mode_of(question) == "number" and type(question) not in met:
                met.add(type(question))
                other = Ranked(question.value.value, Fraction(987654))
                liar = type("Liar", (type(question),), {"value": other})(**vars(question))
                assert prompt_of(liar, replace(session.position, question=liar)) == session.prompt
            session.act("show")
    assert len(met) == 10


def test_ranks_appear_only_as_they_are_given():
    def ranks(session):
        return [entry.rank for row in session.prompt.grid.entries for entry in row]

    session = begun(TRIANGLES)
    assert ranks(session) == ["?", "3", "", ""]
    assert ranks(play(session, "7/2")) == ["3.5", "3", "?", ""]
    assert ranks(play(session, "undo")) == ["?", "3", "", ""]


def test_potentials_and_evaluations_appear_only_as_they_are_given():
    def notes(script):
        table = text_of(screen_of(play(begun(SHIPPING, **MODI), script)).table.replace("<", " <"))
        return re.findall(r"[uvΔ] = \S+", table)

    assert notes("r0 8") == ["v = 8", "v = ?", "u = 0"]
    assert notes("r0 8 fill 1")[3:] == ["u = 0", "Δ = 1", "u = 5", "Δ = ?"]


def test_nothing_tells_the_entering_cell_or_that_there_is_none():
    improvable = screen_of(play(begun(SHIPPING, **MODI), PRICED))
    best = screen_of(play(begun(SHIPPING, **MODI), ">LeavingCell show >NoneEnters"))
    assert improvable.question == best.question
    assert len(improvable.targets) == len(best.targets) == 6
    assert not any(entry.marks for row in improvable.grid.entries for entry in row)


def test_filling_in_is_earned_for_each_kind_of_cell():
    session = play(begun(PRODUCTS), f"{ADJUSTING} show")
    assert "fill" not in session.actions
    assert play(session, "0 fill").question.cell == (1, 1)  # the first cell under no line
    assert "fill" not in session.actions
    assert session.prompt.title == "Adjust"
    assert play(session, "0 fill").prompt.title == "An augmenting path"
    assert play(session, "undo").question.cell == (1, 2)


def test_undo_takes_back_a_line_before_a_move_and_starting_again_takes_back_all():
    session = play(begun(PRODUCTS), f"{COVERING} r0 r1 c2 r1 undo")
    assert session.picked == ["r0"]
    assert play(session, "undo undo").prompt.title == "Mark a zero"
    assert play(session, "r2c2 restart").state == begun(PRODUCTS).state


def test_m_is_typed_as_it_is_written():
    problem = fo.Transportation([[2, None], [3, 7]], [5, 5], [4, 6])
    session = begun(problem)
    assert not screen_of(session).digits_only
    assert play(session, "M").feedback.tone == "wrong"
    assert play(session, "m−2").feedback.tone == "right"


def test_a_rounded_rank_is_no_slip_but_is_not_taken():
    session = play(begun(TRIANGLES, ranking="graded-mean"), "3 4")  # (1 + 8 + 9)/6, (2 + 16 + 6)/6
    assert len(session.moves) == 2
    session = play(begun(fo.Assignment([[(1, 2, 4)]]), ranking="centroid"), "2.33")
    assert (session.feedback.lead, session.slips, session.moves) == ("Nearly.", [], [])
    assert play(session, "7/3").moves


@pytest.mark.parametrize(
    ("typed", "m", "rest"),
    [
        ("- 3", 0, -3),
        ("2 1/4", 0, 2.25),
        ("1.250", 0, 1.25),
        ("7 / 2", 0, 3.5),
        ("-M", -1, 0),
        ("M - 2 1/4", 1, -2.25),
        ("2*M - 0,5", 2, -0.5),
        ("(-1/2)M + 3", -0.5, 3),
    ],
)
def test_numbers_are_read_as_students_write_them(typed, m, rest):
    assert answer_of(begun(TRIANGLES).question, typed) == (m, rest)


@pytest.mark.parametrize(
    "typed",
    ["", "four", "1,250", "1/0", "(1, 2, 3)", "M+M", "M-1 2", "3 4", "1e999999", "9" * 999, "show"],
)
def test_what_is_no_number_is_explained_and_is_no_slip(typed):
    session = begun(TRIANGLES)
    session.act("check", typed)
    assert session.state == begun(TRIANGLES).state
    assert session.feedback.text


@pytest.mark.parametrize(
    ("problem", "options", "cause"),
    [
        (PRODUCTS, {"method": "lp"}, "not worked by hand"),
        (PRODUCTS, {"only": "start"}, "goes with modi"),
        (PRODUCTS, {"start": "vogel"}, "goes with modi"),
        (SHIPPING, {"only": "loop"}, "'start' or 'modi'"),
        (SHIPPING, {"start": "south"}, "no start"),
        (SHIPPING, {"start": [[1, 0, 0], [0, 0, 0]], "only": "modi"}, "supply"),
        (fo.Assignment([[1] * 11]), {}, "up to 10 × 10"),
        ("costs.csv", {}, "Expected a problem"),
    ],
)
def test_a_bad_argument_is_refused_with_its_cause(problem, options, cause):
    with pytest.raises(fo.InputError, match=cause):
        fo.practice(problem, **options)


@pytest.mark.parametrize(
    ("problem", "options"),
    [
        (fo.example("workshop"), {"ranking": "optimism:0.7"}),
        (fo.Assignment([[1, None, 3], [4, 5, 6]], rows=["Supply", "7"], maximize=True), {}),
        (SHIPPING, {"start": [[5, 5, 10], [10, 20, 0]], "only": "modi"}),
        (fo.example("fuzzy-deliveries"), {"start": "hungarian", "only": "start"}),
    ],
)
def test_a_page_that_keeps_only_json_plays_as_a_session_does(problem, options):
    session = begun(problem, **options)
    held = {"exercise": session.exercise.as_json()}
    for action in ["hint", "show", "show", "undo", "show"]:
        session.act(action)
        held = respond(json.loads(json.dumps(held | {"action": action})))
        assert (held["board"], held["state"]) == (board_html(screen_of(session)), session.state)
    another = Exercise.from_json(respond(held | {"action": "another", "value": "1"})["exercise"])
    assert (another.problem.shape, another.problem.maximize) == (problem.shape, problem.maximize)
    assert another.only == options.get("only")
    assert another.as_json()["table"] != held["exercise"]["table"]


@pytest.mark.parametrize("typed", ["2⅛", "2.125.", "2,125", "2.125 hours", "R = 17/8"])
def test_a_right_rank_is_right_however_it_is_typed(typed):
    session = begun(fo.Assignment([[(1, 2, 3.5)]]))
    session.act("check", typed)
    assert (session.feedback.tone, session.slips) == ("right", [])


@pytest.mark.parametrize("typed", ["23/3", "7.67", "7,667", "7.7"])
def test_the_mean_is_named_however_it_is_rounded(typed):
    session = begun(fo.Assignment([[(4, 7, 12)]]))
    session.act("check", typed)
    assert session.slips == ([] if typed == "7,667" else ["mean-for-rank"])


@pytest.mark.parametrize("ranking", ["yager", "centroid", "optimism:1/3"])
@pytest.mark.parametrize(
    "problem",
    [
        fo.Assignment([[(1, 2, 4), None, 3], [None, None, 5], [2, (0, 1, 1), None]]),
        fo.Transportation([[None, 2], [(1, 2, 4), 7]], [(1, 2, 4), 3], [2, (2, 3, 5)]),
        fo.Transportation([[1, 2], [4, 7]], ["1/3", "2/3"], [0.5, 0.5]),
        fo.Transportation([[1, 2], [4, 7]], [(0, 1, 1), (2, 2, 4)], [1, (1, 2, 4)]),
    ],
)
def test_a_keypad_is_offered_only_if_it_can_type_the_answer(problem, ranking):
    session = begun(problem, ranking=ranking)
    while session.position.question:
        if (screen := screen_of(session)).label and screen.digits_only:
            assert re.fullmatch(r"[-−]?[\d.]+", session.question.value.rank_text)
        session.act("show")


def test_undo_brings_back_what_a_fresh_start_took():
    session = play(begun(TRIANGLES), "4 3.5")
    kept = session.exercise, json.dumps(session.state)
    play(session, "restart another undo undo")
    assert (session.exercise, json.dumps(session.state)) == kept


def test_only_an_ending_with_no_move_shown_earns_the_tick():
    problem = fo.Assignment([[5]])
    for first, is_earned in [("r0c0", True), ("show", False)]:
        session = play(begun(problem), first)
        while session.position.question:
            assert not session.is_earned
            play(session, "r0c0")
        assert session.is_earned == is_earned
        assert board_html(screen_of(session)).count("<table") == 1


def test_work_stored_by_the_first_edition_to_store_any_goes_on_as_far_as_it_is_legal():
    exercise = {"table": ',C1,C2\nR1,"(1,2,9)",3\nR2,2,6\n', "maximize": False, "start": None}
    exercise |= {"method": "hungarian", "ranking": "yager", "only": None}
    state = {"moves": ["3.5", "r0c1", "r1c1"], "picked": [], "slips": ["mean-for-rank"]}
    reply = respond({"exercise": exercise, "state": state, "earlier": [], "action": "start"})
    assert reply["state"] == state | {"moves": ["3.5", "r0c1"]}


@pytest.mark.parametrize(
    ("problem", "options"),
    [
        (fo.example("fuzzy-deliveries"), {"start": "least-cost", "only": "modi"}),
        (fo.example("patil"), {"ranking": "centroid"}),
        (fo.Transportation([[1, None]], [(1, 2, 3, 4)], [1, 1], maximize=True), {}),
        (fo.parse('"[1, 5]","[2, 3]",M\n"[0, 9]",4,"[6, 7]"'), {}),
        (fo.parse('"(1,2,3,4,5,9)",1\n2,3'), {"ranking": "weights:1,3,2,2,3,1"}),
    ],
)
def test_another_problem_keeps_its_kind_and_has_a_link_that_gives_it_again(problem, options):
    def kind(x):
        forbids = any(map(x.costs.is_forbidden, x.costs.cells()))
        margins = max(map(len, (*x.supply, *x.demand)))
        return x.kind, x.shape, x.maximize, x.costs.width, margins, forbids

    another = exercise_of(problem, **options).another("7")
    assert another.problem.costs != problem.costs or problem.shape[0] == 1
    assert kind(another.problem) == kind(problem)
    box = solver.respond({"action": "practice", "link": another.link})["box"]
    assert box == page_html(another)


def test_another_problem_needs_the_main_move():
    for seed in range(5):
        for exercise, step in [
            (exercise_of(PRODUCTS), "Adjusted"),
            (exercise_of(SHIPPING, **MODI), "Shifted"),
        ]:
            assert step in [type(x).__name__ for x in exercise.another(seed).steps()]


def test_a_ranking_of_ones_own_is_never_swapped_for_its_namesake():
    def yager(number):
        return number[0]

    assert "<fo-practice" not in page_html(exercise_of(TRIANGLES, ranking=yager))
    assert play(begun(TRIANGLES, ranking=yager), "1").feedback.tone == "right"


def test_a_difference_out_of_order_is_explained_once_the_table_shows_it():
    session = begun(TRIANGLES)
    assert "is a difference" not in text_of(board_html(screen_of(session)))
    play(session, ">NextZero")
    assert "(−2, −1, 6)" in text_of(screen_of(session).table)  # (1, 2, 9) less (3, 3, 3)
    assert "is a difference, not a fuzzy number" in text_of(board_html(screen_of(session)))


def test_labels_stay_text_on_every_screen():
    label = "</td><img src=x onerror='a()'>\"{0}"
    problem = fo.Transportation(
        SHIPPING.costs, [20, 30], [15, 25, 10], rows=[label, "B"], columns=["X", label, "Z"]
    )
    for start in ("northwest", "vogel", "hungarian"):
        session = begun(problem, start=start)
        seen = page_html(session.exercise)
        while session.position.question:
            for action in ("hint", "show"):
                session.act(action)
                screen = screen_of(session)
                seen += board_html(screen) + screen.feedback + screen.question
        assert "<img" not in seen
        assert label in unescape(seen)


def test_the_widgets_buttons_and_field_make_the_moves():
    widget = fo.practice(TRIANGLES)
    before = widget._repr_mimebundle_()
    widget.field.value = "4"
    assert "the mean used for the rank" in widget.talk.value
    widget.field.value = "3.5"
    widget.buttons["fill"].click()
    widget.places["r0c1"].click()
    assert "The minimum of row R1 is at R1–C2" in widget.talk.value
    widget.buttons["another"].click()
    assert widget._repr_mimebundle_() == before
    assert before["text/html"] == fo.practice(TRIANGLES)._repr_mimebundle_()["text/html"]


def test_the_logic_needs_the_standard_library_alone():
    code = (
        "import sys; before = set(sys.modules)\n"
        "from fuzzyor.web.practice import respond\n"
        f"respond({{'exercise': {exercise_of(SHIPPING).as_json()!r}, 'action': 'another'}})\n"
        "print(*{name.split('.')[0] for name in set(sys.modules) - before})"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert set(run.stdout.split()) - sys.stdlib_module_names == {"fuzzyor"}
