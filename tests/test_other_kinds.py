"""Intervals, heights, pentagons, hexagons and intuitionistic triangles, from a cell to a verdict.

Ranks come from numerical integration of each shape as it is drawn, and optima from SciPy.
"""

import json
import pickle
import random
from fractions import Fraction

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import linear_sum_assignment, linprog

import fuzzyor as fo
from fuzzyor import FuzzyNumber, InputError, analysis
from fuzzyor.course.answer_boxes import answer_box
from fuzzyor.course.practice.exercise import exercise_of
from fuzzyor.course.practice.session import Session
from fuzzyor.formats.results import solution_json
from fuzzyor.formats.writing import table_text
from fuzzyor.methods.starts import STARTS
from fuzzyor.views.links import link_to
from fuzzyor.web.solver import respond

KINDS = ("interval", "height", "pentagon", "hexagon", "intuitionistic")
ACTIONS = ("solve", "steps", "check", "practice", "html", "latex")
every_kind = pytest.mark.parametrize("kind", KINDS)
INTEGRANDS = {
    "yager": lambda alpha, low, high, core: (low + high) / 2,
    "graded-mean": lambda alpha, low, high, core: alpha * (low + high),
    "optimism:0.3": lambda alpha, low, high, core: 0.7 * low + 0.3 * high,
    "magnitude": lambda alpha, low, high, core: alpha * (low + high + core) / 2,
}


class Drawn:
    """A random number: its text, its parts, and each outline's left and right side, bottom up."""

    def __init__(self, kind, rng, low=-6):
        size = {"interval": 2, "pentagon": 5, "hexagon": 6, "intuitionistic": 5, "trapezoid": 4}
        x = sorted(rng.choices(range(low, 30), k=size.get(kind) or rng.choice((3, 4))))
        half = (len(x) + 1) // 2
        self.parts, self.sides = x, [(x[:half], x[::-1][:half])]
        self.text = str(x) if kind == "interval" else str(tuple(x))
        if kind == "height":
            self.text = f"{self.text[:-1]}; {rng.choice((0.4, 0.75, 0.9))})"
        if kind == "intuitionistic":
            self.parts = [*x[1:4], *x[::2]]
            self.sides = [([x[k], x[2]], [x[4 - k], x[2]]) for k in (0, 1)]
            self.text = "({}, {}, {}; {}, {}, {})".format(*self.parts)

    def rank(self, ranking):
        def integrand(alpha, left, right):
            low, high = (np.interp(alpha, np.linspace(0, 1, len(x)), x) for x in (left, right))
            return INTEGRANDS[ranking](alpha, low, high, left[-1] + right[-1])

        return np.mean([quad(integrand, 0, 1, sides, points=[0.5])[0] for sides in self.sides])


def drawn(kind, seed, shape=(3, 4), margins=None, maximize=False):
    """Return a problem as it is read from text, and the numbers behind its costs and margins."""
    rng, (m, n) = random.Random(f"{kind} {seed}"), shape
    costs = [[Drawn(kind, rng) for _ in range(n)] for _ in range(m)]
    lines = [["", *(f"C{j}" for j in range(n))]]
    lines += [[f"R{i}", *(x.text for x in row)] for i, row in enumerate(costs)]
    sides = [Drawn(kind, rng, low=1) for _ in range(m + n)]
    if margins:
        texts = [x.text if margins == "fuzzy" else str(x.parts[0]) for x in sides]
        lines = [[*line, x] for line, x in zip(lines, ["Supply", *texts[:m]], strict=True)]
        lines.append(["Demand", *texts[m:]])
    return fo.parse("\n".join(map(",".join, lines)), maximize=maximize), costs, sides


@pytest.mark.parametrize("ranking", INTEGRANDS)
@pytest.mark.parametrize("kind", [*KINDS, "trapezoid", "usual"])
def test_a_rank_is_its_integral(kind, ranking):
    rng = random.Random(1)
    for number in (Drawn(kind, rng) for _ in range(8)):
        assert float(fo.rank(number.text, ranking)) == pytest.approx(number.rank(ranking))


@every_kind
@pytest.mark.parametrize(("seed", "ranking"), list(enumerate(INTEGRANDS)))
def test_an_assignment_agrees_with_scipy(kind, seed, ranking):
    maximize = seed % 2 == 1
    problem, costs, _ = drawn(kind, seed, (4, 3 + seed), maximize=maximize)
    ranks = np.array([[x.rank(ranking) for x in row] for row in costs])
    best = ranks[linear_sum_assignment(ranks, maximize)].sum()
    for method in ("hungarian", "modi"):
        solution = fo.solve(problem, method, ranking)
        assert solution.status == "optimal"
        assert float(solution.objective) == pytest.approx(best) == float(solution.rank)


@every_kind
@pytest.mark.parametrize("margins", ["crisp", "fuzzy"])
@pytest.mark.parametrize(("seed", "ranking"), list(enumerate(INTEGRANDS)))
def test_modi_agrees_with_scipy_from_every_start(kind, margins, seed, ranking):
    sign = -1 if seed == 2 else 1
    problem, costs, sides = drawn(kind, seed, margins=margins, maximize=sign < 0)
    ranks = np.array([x.rank(ranking) for row in costs for x in row])
    amounts = [x.rank(ranking) if margins == "fuzzy" else x.parts[0] for x in sides]
    lines = np.vstack([np.kron(np.eye(3), np.ones(4)), np.kron(np.ones(3), np.eye(4))])
    shipped = min(sum(amounts[:3]), sum(amounts[3:]))
    best = sign * linprog(sign * ranks, lines, amounts, np.ones((1, 12)), [shipped]).fun
    for start in STARTS:
        solution = fo.solve(problem, ranking=ranking, start=start)
        assert (solution.status, float(solution.objective)) == ("optimal", pytest.approx(best))
    as_json = json.dumps(solution_json(solution))
    for plan in (solution, as_json, table_text(solution)):
        verdict = fo.check(problem, plan, ranking=ranking, total=str(solution.total))
        assert (verdict.optimal, verdict.total_right) == (True, True)
    assert fo.solve(problem, ranking=ranking, start=solution).objective == solution.objective


@pytest.mark.parametrize(
    ("one", "other", "total"),
    [
        ("[2, 5]", "3", "[5, 8]"),
        ("(1, 2, 3, 5; 0.8)", "(1, 2, 4; 0.5)", "(2, 4, 5, 9; 0.5)"),
        ("(1, 2, 4; 0.5)", "(1, 1, 2, 2)", "(2, 3, 4, 6; 0.5)"),
        ("(1, 2, 3, 4, 9)", "(0, 0, 1, 1, 2)", "(1, 2, 4, 5, 11)"),
        ("(2, 4, 6; 1, 4, 9)", "(1, 2, 3; 0, 2, 3)", "(3, 6, 9; 1, 6, 12)"),
    ],
)
def test_a_sum_adds_the_parts_and_takes_the_least_height(one, other, total):
    one, other = FuzzyNumber(one), FuzzyNumber(other)
    assert str(one + other) == str(other + one) == total
    assert pickle.loads(pickle.dumps(one + other)) == FuzzyNumber(total) != one


def test_a_negative_factor_swaps_the_ends_of_each_cut():
    number = FuzzyNumber("(2, 4, 6; 1, 4, 9)")
    assert str(-number) == str(-1 * number) == "(-6, -4, -2; -9, -4, -1)"
    assert FuzzyNumber(-1, 2) * FuzzyNumber(3, 4) == (-4, 8)


def test_equal_parts_in_another_shape_are_another_number():
    assert FuzzyNumber("(1, 2, 4; 0.5)") != FuzzyNumber(1, 2, 4) == FuzzyNumber("(1, 2, 4; 1)")
    assert fo.Difference("(2, 2, 2; 2, 2, 3)") != FuzzyNumber(2, 2, 2, 2, 2, 3)
    assert len({FuzzyNumber(3, 3), FuzzyNumber(3, 3, 3, 3, 3), 3}) == 1


def cell(text, **options):
    return fo.parse(f"\tP\tQ\nAda\t{text}\t1\nBen\t2\t3", **options).costs[0, 0]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("[2,5]", "[2, 5]"),
        ("[1,5; 2,5]", "[1.5, 2.5]"),
        ("[−2 5]", "[-2, 5]"),
        ("(1,2,3,5;0.8)", "(1, 2, 3, 5; 0.8)"),
        ("(1; 2; 3; 5; 0,8)", "(1, 2, 3, 5; 0.8)"),
        ("((1,2,3,5);0.8)", "(1, 2, 3, 5; 0.8)"),
        ("(100,200,300;1/2)", "(100, 200, 300; 0.5)"),
        ("(1,2,3,5;1)", "(1, 2, 3, 5)"),
        ("(1,2,3,4,5,6;1)", "(1, 2, 3, 4, 5, 6)"),
        ("(1 2 3 4 5)", "(1, 2, 3, 4, 5)"),
        ("(1,2,3,4,5,6)", "(1, 2, 3, 4, 5, 6)"),
        ("(1,2, 3,4, 5,6)", "(1.2, 3.4, 5.6)"),
        ("[1,2, 3,4]", "(1, 2, 3, 4)"),
        ("(2,3,4;1,3,5)", "(2, 3, 4; 1, 3, 5)"),
        ("(2,3,4)(1,3,5)", "(2, 3, 4; 1, 3, 5)"),
        ("{(2,3,4);(1,3,5)}", "(2, 3, 4; 1, 3, 5)"),
    ],
)
def test_a_cell_reads_as_papers_print_it(text, meant):
    assert str(cell(text)) == meant


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(2, 5)", "square brackets"),
        ("[5, 2]", r"out of order.*\[lowest, highest\]"),
        ("(1,2,3,5,0.8)", "height after a semicolon"),
        ("(1,2,3,5;1.5)", "at most 1, not 1.5"),
        ("(1,2,3,5;0)", "above 0"),
        ("(1,2,3,4,5;0.8)", "height of a triangle or a trapezoid"),
        ("(2,3,4;1,4,5)", "same b twice"),
        ("(1,3,5;2,3,4)", "a' ≤ a"),
        ("(0,1; 0,2; 0,3; 0,4; 0,5)", "could be"),
        ("(1,2,3,4,5,6,7,8)", "octagonal"),
        ("1 2 3 4 5", "put it in brackets"),
    ],
)
def test_a_doubtful_cell_is_refused_with_its_place(text, cause):
    with pytest.raises(InputError, match=f"row Ada, column P: .*{cause}"):
        cell(text)


@pytest.mark.parametrize("slip", ["(1,2,3,4,5)", "[1,2]", "(2,3,4;1,3,5)"])
def test_another_kind_among_triangles_is_a_slip(slip):
    with pytest.raises(InputError, match=r"ow Ada, column P: .* do not mix .* triangles"):
        fo.parse(f",P,Q\nAda,{slip},(1,2,3)\nBen,(2,3,4),5")
    with pytest.raises(InputError, match=r"Demand of D1: .* do not mix"):
        fo.Transportation([[(1, 2, 3), (2, 3, 4)]], [5], [slip, 1])


@pytest.mark.parametrize("margins", [("Supply", "Demand"), ("Demand", "Supply")])
@pytest.mark.parametrize("position", [(2, 3), (3, 2), (3, 4), (4, 3)])
def test_the_slip_has_its_position_in_the_file(margins, position):
    cells = [
        ["", "P", "Q", margins[0]],
        ["Ada", "(1,2,3)", "(2,3,4)", "5"],
        ["Ben", "(2,3,5)", "(1,3,4)", "6"],
        [margins[1], "4", "7", ""],
    ]
    cells[position[0] - 1][position[1] - 1] = "(1,2,3,4,5)"
    with pytest.raises(InputError, match="pentagons do not mix") as caught:
        fo.parse("\n".join(map("\t".join, cells)))
    assert caught.value.position == position


def test_no_part_of_a_margin_may_be_negative():
    with pytest.raises(InputError, match="below zero"):
        fo.Transportation([[1]], ["(1, 2, 3; -1, 2, 4)"], [2])


def test_a_negative_outer_part_is_warned_of_with_no_advice_to_use_lp():
    (warning,) = fo.solve(fo.Transportation([[1]], ["(5, 6, 7; 3, 6, 9)"], [4]), "modi").warnings
    assert "(1, 2, 3; -1, 2, 5)" in warning
    assert "lp" not in warning


@every_kind
def test_the_description_states_the_shape_assumed(kind):
    said = {
        "interval": "interval costs",
        "height": "left out of the ranks",
        "pentagon": "pentagons at levels (0, 1/2, 1, 1/2, 0)",
        "hexagon": "hexagons at levels (0, 1/2, 1, 1, 1/2, 0)",
        "intuitionistic": "inner triangle first",
    }
    assert said[kind] in drawn(kind, 0)[0].describe()


@every_kind
@pytest.mark.parametrize("extension", ["csv", "tsv", "md", "xlsx"])
def test_a_table_reads_back_as_it_was_written(kind, extension, tmp_path):
    problem, *_ = drawn(kind, 5, margins="fuzzy")
    fo.write(problem, path := tmp_path / f"table.{extension}")
    assert fo.read(path) == problem == fo.parse(table_text(problem))


def test_json_lists_the_parts_as_written_and_names_the_shape():
    result = solution_json(fo.solve(fo.Assignment([["(2, 4, 6; 1, 4, 9)"]])))
    assert (result["total"], result["shape"]) == ([2, 4, 6, 1, 4, 9], "intuitionistic triangle")
    result = solution_json(fo.solve(fo.Assignment([["(1, 2, 3, 5; 0.8)"]])))
    assert (result["total"], result["shape"], result["height"]) == ([1, 2, 3, 5], "trapezoid", 0.8)


@pytest.mark.parametrize(
    ("number", "weights", "rank"),
    [
        ((2, 3, 5, 6, 9, 14), "1,3,2,2,3,1", Fraction(74, 12)),
        ((2, 5), "1,2", 4),
        ((2, 4, 12), "1,4,1", 5),
        ((2, 4, 12), "0, 1, 2, 1", 6),
        ("(2, 4, 6; 1, 4, 9)", "0,0,0,1,0,1", 5),
        ("(2, 4, 12; 0.5)", "1,0,1", 7),
        (7, "1,1,1,1,1", 7),
    ],
)
def test_weights_are_divided_by_their_sum(number, weights, rank):
    assert fo.rank(number, f"weights:{weights}") == rank


@pytest.mark.parametrize("weights", ["", "1", "0,0,0", "1,-1,2", "1,x,1", "1," * 7 + "1"])
def test_bad_weights_are_refused(weights):
    with pytest.raises(InputError, match="weights"):
        fo.rank((1, 2, 3), f"weights:{weights}")


@pytest.mark.parametrize("weights", ["1,1", "1,2,1", "1,1,1,1,1"])
@pytest.mark.parametrize("size", [2, 60])
def test_weights_for_another_shape_are_refused_by_every_solver(weights, size):
    problem = fo.Assignment(np.tile([1.0, 2, 3, 5], (size, size, 1)))
    for method in (None, "lp"):
        with pytest.raises(InputError, match="trapezoids have 4 parts"):
            fo.solve(problem, method, f"weights:{weights}")


@pytest.mark.parametrize("method", [None, "lp"])
@pytest.mark.parametrize(
    ("ranking", "weights"), [("weights:1,0,3", (1, 0, 3)), ("magnitude", (1, 10, 1))]
)
def test_the_new_rankings_serve_large_tables_of_triangles(method, ranking, weights):
    costs = np.sort(np.random.default_rng(0).integers(0, 99, (30, 30, 3)), axis=2)
    ranks = costs @ weights / sum(weights)
    solution = fo.solve(fo.Assignment(costs), method, ranking)
    assert solution.status == "optimal"
    assert float(solution.rank) == pytest.approx(ranks[linear_sum_assignment(ranks)].sum())


def test_four_weights_or_the_centroid_rank_only_what_they_define():
    assert fo.rank("[2, 6]", "centroid") == fo.rank("(1, 2, 9; 0.5)", "centroid") == 4
    assert fo.rank("(1, 2, 9; 0, 2, 16)", "centroid") == 5
    for ranking in ("centroid", fo.Ranking("mine", (0.25, 0.25, 0.25, 0.25))):
        with pytest.raises(InputError, match="pentagons"):
            fo.rank((1, 2, 3, 4, 6), ranking)


@every_kind
def test_check_follows_the_tables_and_finds_a_wrong_part(kind):
    problem, *_ = drawn(kind, 3, (4, 4))
    steps = [step for step in fo.steps(problem) if step.kind in ("reduced", "adjusted")]
    tables = [[[str(s.table[i, j].value) for j in range(4)] for i in range(4)] for s in steps]
    solution = fo.solve(problem)
    assert fo.check(problem, solution, tables=tables, total=solution.total.parts).reasons == ()
    tables[0][1][2] = str(steps[0].table[1, 2].value + 1)
    wrong = [*solution.total.parts[:-1], solution.total[-1] + 1]
    total, table = map(str, fo.check(problem, solution, tables=tables, total=wrong).reasons)
    assert f"Component {len(wrong)} is 1 too high" in total
    assert table.startswith("Table 1, R1–C2")


def test_check_judges_a_height_that_is_given():
    problem = fo.Assignment([["(1, 2, 3; 0.5)", 9], [9, "(1, 2, 3; 0.8)"]])
    totals = ["(2, 4, 6; 0.5)", "(2, 4, 6)", "(2, 4, 6; 0.8)", "[2, 6]"]
    verdicts = [fo.check(problem, fo.solve(problem), total=total) for total in totals]
    assert [verdict.total_right for verdict in verdicts] == [True, True, False, False]


@every_kind
def test_whatever_cannot_take_a_kind_names_it(kind):
    problem, costs, _ = drawn(kind, 0, margins="crisp")
    plan, number = fo.solve(problem), costs[0][0].text
    attempts = [lambda: fo.crisp_program(problem), lambda: fo.solve(fo.Assignment([[number] * 51]))]
    for method in ("lp", "compromise", "genetic"):
        attempts.append(lambda m=method: fo.solve(problem, m))
        attempts.append(lambda m=method: fo.steps(problem, m))
        attempts.append(lambda m=method: fo.check(problem, plan, m))
    for name in filter(str.islower, analysis.__all__):
        given = (drawn(kind, 0)[0], 2) if name == "best_assignments" else (problem,)
        given += (plan,) * (name == "optimality")
        attempts.append(lambda name=name, given=given: getattr(analysis, name)(*given))
    attempts.append(lambda: fo.parse((("\t" + number) * 60 + "\n") * 60))
    attempts.append(lambda: answer_box({"Total": plan.total}))
    if kind != "interval":
        attempts += [
            lambda: FuzzyNumber(number).cut(0.5),
            lambda: FuzzyNumber(number).membership(3),
        ]
    for attempt in attempts:
        with pytest.raises(InputError, match=f"but not .*{kind}"):
            attempt()


def test_a_table_above_class_size_is_solved_exactly():
    lows = np.random.default_rng(1).integers(0, 50, (22, 22))
    solution = fo.solve(fo.Assignment([[(x, 3 * x) for x in row] for row in lows.tolist()]))
    best = int(lows[linear_sum_assignment(lows)].sum())
    assert str(solution.total) == f"[{best}, {3 * best}]"


@every_kind
@pytest.mark.parametrize("margins", [None, "fuzzy"])
def test_a_link_carries_a_kind_to_everything_on_the_solver_page(kind, margins):
    problem, *_ = drawn(kind, 2, (3, 3), margins)
    ranking = "magnitude" if kind == "height" else "weights:1" + ",2" * (problem.form.size - 1)
    link, total = link_to(problem, {"ranking": ranking}), fo.solve(problem, ranking=ranking).total
    replies = {x: respond({"action": x, "link": link}) for x in ACTIONS}
    assert [reply["fault"] for reply in replies.values() if "fault" in reply] == []
    assert problem.form.assumed in replies["solve"]["read"]
    assert str(total) in replies["solve"]["summary"].replace("−", "-")
    by_lp = link.replace("=hungarian", "=lp").replace("=modi", "=lp")
    assert kind in respond({"action": "solve", "link": by_lp})["fault"]["message"]


@every_kind
@pytest.mark.parametrize("margins", [None, "fuzzy"])
def test_practice_takes_a_kind_to_the_end_through_slips_and_hints(kind, margins):
    problem, costs, _ = drawn(kind, 4, (2, 3), margins)
    session = Session(exercise_of(problem, None, "yager", None, None))
    session.act("check", str(costs[0][0].rank("yager") + 1))
    assert "Yager's index is (a + " in session.feedback.text
    session.act("check", str(round(costs[0][0].rank("yager"), 6)))
    assert len(session.moves) == 1
    while session.position.question is not None:
        for action, value in [("check", "977"), ("hint", ""), ("show", "")]:
            session.act(action, value)
    assert "another" not in session.actions


@pytest.mark.parametrize("each", ["[1, 2]", "(1, 2, 3, 4, 5)", "(1, 2, 3; 0.5)", "(2,3,4; 1,3,5)"])
def test_costs_in_an_array_take_supply_and_demand_of_every_kind(each):
    problem = fo.Transportation(np.array([[1, 2], [3, 5]]), [each] * 2, [each] * 2)
    assert fo.solve(problem).total == (2 + 3) * FuzzyNumber(each)
