import json
from fractions import Fraction

import pytest

from fuzzyor.formats.given_plans import as_plan
from fuzzyor.formats.plans import parse_plan, read_plan
from fuzzyor.formats.results import solution_json
from fuzzyor.formats.writing import EXTENSIONS, write
from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import FuzzyNumber
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Assignment, Transportation
from fuzzyor.model.ranking import yager
from fuzzyor.model.solutions import infeasible, solved_by_rank

SHIPPING = Transportation([[4, 6, 9], [5, 3, 8]], [30, 20], [10, 15, 25])
JOBS = Assignment([[1, 5], [4, 2]], rows=["Ada", "Ben"], columns=["Paint", "Weld"])


@pytest.mark.parametrize(
    "text",
    [
        "row,column,amount\nS1,D1,10\nS1,D3,(3,4,3)\nS2,D2,-1.5",
        "S1,D1,10\nS1,D3,(3,4,3)\nS2,D2,-1.5\nS2,D1,0",
        "My plan\n\nAmount;To;From\n10;d1;s1\n(3;4;3);D3;S1\n-1,5;D2;S2",
        "Von,Nach,Menge\nS1,D1,10\nS1,D3,(3,4,3)\nS2,D2,-1.5",
        "row column amount\nS1 D1 10\nS1 D3 (3, 4, 3)\nS2 D2 -1.5",
        "S1 D1 10\nS1 D3 (3, 4, 3)\nS2 D2 -1.5",
        "10,0,(3,4,3)\n0,-1.5,0",
        "10,,(3,4,3)\n,-1.5,",
        ",D3,D2,D1\nS2,-,-1.5,\nS1,(3,4,3),,10",
        "D1 D2 D3\nS1 10 0 (3, 4, 3)\nS2 0 -1.5 0",
        ",D1,D2,D3,Supply\nS1,10,,(3,4,3),30\nS2,,-1.5,,20\nDemand,10,15,25,",
        "[[10, 0, [3, 4, 3]], [0, -1.5, 0]]",
        "From,To,Unit cost,Tons\nS1,D1,4,10\nS1,D3,9,(3,4,3)\nS2,D2,3,-1.5",
        "From,To,Tons,Cost,Notes\nS1,D1,10,40,full\nS1,D3,(3,4,3),9\nS2,D2,-1.5,3",
        "row,column,amount\nS1,D1,10\nS1,D3,(3,4,3)\nS2,D2,-1.5\nS2,Dummy,7\nDummy,D1,2",
        ",D1,D2,D3,Dummy\nS1,10,,(3,4,3),7\nS2,,-1.5,,2",
        ",D1,D2,D3\nS1,10,,(3,4,3)\nS2,,-1.5,\ndummy,0,16.5,21.5",
        ",S1,S2\nD1,10,\nD2,,-1.5\nD3,(3,4,3),",
        "My plan\nTo,S1,S2,Demand\nD1,10,,10\nD2,,-1.5,15\nD3,(3,4,3),,25\nSupply,30,20,",
    ],
)
def test_every_form_of_a_plan_gives_the_same_amounts(text):
    assert parse_plan(text, SHIPPING).amounts == {(0, 0): 10, (0, 2): (3, 4, 3), (1, 1): -1.5}


@pytest.mark.parametrize(
    "text",
    [
        "row,column\nAda,Weld\nBen,Paint",
        "Ada,Weld\nBen,Paint",
        "Ada Weld\nBen Paint",
        "worker,job,cost\nAda,Weld,5\nBen,Paint,4",
        "name,machine,hours\nAda,Weld,5\nBen,Paint,4",
        "worker,job,chosen\nAda,Paint,0\nAda,Weld,1\nBen,Paint,1\nBen,Weld,0",
        "0,1\n1,0",
        ",1\n1,",
        ",Paint,Weld\nAda,,1\nBen,1,",
        '[{"row": "Ada", "column": "Weld"}, {"row": "Ben", "column": "Paint"}]',
    ],
)
def test_an_assignment_needs_no_amounts(text):
    assert parse_plan(text, JOBS).amounts == {(0, 1): 1, (1, 0): 1}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("row,column,amount\nS9,D1,1", "row 2, column 1: .*no row 'S9'"),
        ("S1,D1,1\nS1,D9,1", "row 2, column 2: .*no column 'D9'"),
        ("S9,D9,1\nS1,D1,1", "row 1, column 1: .*no row 'S9'"),
        (",D1,D9\nS1,1,1", "no column 'D9'"),
        ("S1,D1,1\nS1,D1,2", "twice"),
        ("row,column\nS1,D1", "amount is missing"),
        ("row,column,amount\nS1,D1,1,200", "too many"),
        ("D1 D2 D3\nS1 1\nS2     2", "2 × 1 amounts"),
        ("Total 1 2 3\nS1, D2", "no move or amount"),
        ("1,2\n3,4", "2 × 2 amounts, but the problem is 2 × 3"),
        ('{"plan": [', "not JSON"),
        ('{"plan": 3}', "a list"),
        ('{"plan": [{"row": "S1", "column": "D1", "amount": [NaN]}]}', "not a number"),
        ('{"plan": [{"row": "S1", "column": "D1", "amount": 1e999999999}]}', "limits"),
        ("[" * 100_000, "nested"),
        ("From,To,Cost\nS1,D1,4", "which column holds the amounts"),
        ("From,To,Miles,Tons\nS1,D1,4,10", "which column holds the amounts"),
    ],
    ids=range(17),
)
def test_a_faulty_plan_says_why(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_plan(text, SHIPPING)


@pytest.mark.parametrize(
    "plan",
    [
        {("s1", "d1"): "ε", ("S1", "d3"): "(3; 4; 3)", ("s2", "D2"): "2,5", ("S2", "Dummy"): 7},
        [("s1", "d1", "eps"), ("S1", "D3", (3, 4, 3)), ("S2", "D2", 2.5)],
        [["ε", "-", "(3, 4, 3)"], ["0", 2.5, None]],
        [{"row": "s1", "column": "d3", "amount": [3, 4, 3]}, ("S2", "D2", "5/2")],
    ],
)
def test_a_plan_in_python_may_be_spelt_as_one_in_a_file(plan):
    assert as_plan(SHIPPING, plan).amounts == {(0, 2): (3, 4, 3), (1, 1): 2.5}
    written = parse_plan("s1,d1,ε\nS1,d3,(3,4,3)\ns2,D2,2.5", SHIPPING)
    assert written.amounts == as_plan(SHIPPING, plan).amounts


def test_a_space_inside_a_label_does_not_separate_cells():
    problem = Assignment([[1, 5], [4, 2]], columns=["Job 1", "Job 2"])
    text = "row,column,amount\nR1,Job 2,1\nR2,Job 1,1"
    assert parse_plan(text, problem).amounts == {(0, 1): 1, (1, 0): 1}


def test_numeric_labels_that_fit_both_forms_are_asked_about():
    problem = Assignment([[1, 5], [4, 2]], rows="01", columns="01")
    with pytest.raises(InputError, match="list of moves or a matrix"):
        parse_plan("0,1\n1,0", problem)
    assert parse_plan(",0,1\n0,1,0\n1,0,1", problem).amounts == {(0, 0): 1, (1, 1): 1}


def test_a_solutions_json_is_strict_and_reads_back_exactly():
    problem = Transportation([[(1, 2, 4)]], [1], ["1/3"])
    amounts = {(0, 0): FuzzyNumber("1/3"), (0, 1): FuzzyNumber("2/3")}
    result = solution_json(solved_by_rank(problem, "modi", yager, amounts, Fraction(3, 4), None))
    assert (result["objective"], result["total"]) == (0.75, [1 / 3, 2 / 3, 4 / 3])
    assert result["exact"]["leftover"] == {
        "rows": [{"row": "S1", "amount": ["2/3"]}],
        "columns": [],
    }
    plan = parse_plan(json.dumps(result | {"epsilon": 0.1}, allow_nan=False), problem)
    assert plan.amounts == {(0, 0): Fraction(1, 3)}
    assert (plan.method, plan.ranking, plan.epsilon) == ("modi", "yager", Fraction(1, 10))
    assert result["exact"]["total"] == ["1/3", "2/3", "4/3"]


def test_an_infeasible_solution_has_null_values():
    result = solution_json(infeasible(JOBS, "hungarian", yager, "No plan exists."))
    assert [result[key] for key in ("objective", "total", "rank", "plan")] == [None, None, None, []]


def test_where_sources_and_destinations_share_names_the_margins_say_which_way_a_matrix_lies():
    problem = Transportation([[0, 6], [5, 0]], [10, 20], [15, 15], rows="AB", columns="AB")
    upright = ",A,B,Supply\nA,10,0,10\nB,5,15,20\nDemand,15,15,"
    turned = ",A,B,Demand\nA,10,5,15\nB,0,15,15\nSupply,10,20,"
    for text in (upright, turned):
        assert parse_plan(text, problem).amounts == {(0, 0): 10, (1, 0): 5, (1, 1): 15}


@pytest.mark.parametrize(
    "text",
    [
        "Ada → Weld, Ben → Paint",
        "ada->weld; ben->paint.",
        "from → to\nAda → Weld\nBen → Paint",
        "Ada → Weld,\nBen → Paint\n",
    ],
)
def test_an_assignment_may_be_written_with_arrows(text):
    assert parse_plan(text, JOBS).amounts == {(0, 1): 1, (1, 0): 1}


def test_a_printed_plan_reads_back_whatever_its_labels_and_amounts():
    labels = {"rows": ["Smith, J.", "a: b"], "columns": ["1", "x; y", "Old Town"]}
    problem = Transportation(SHIPPING.costs, SHIPPING.supply, SHIPPING.demand, **labels)
    amounts = {(0, 0): FuzzyNumber(1, 2, 4), (0, 1): FuzzyNumber("2/3"), (1, 2): FuzzyNumber(2.5)}
    assert parse_plan(repr(Plan(problem, amounts)), problem).amounts == amounts


def test_a_slip_between_two_arrows_is_told_what_to_write():
    with pytest.raises(InputError, match=r"'Weld, Bem' should be .* as A → x, B → y"):
        parse_plan("Ada → Weld, Bem → Paint", JOBS)
    with pytest.raises(InputError, match="a list like A → x, B → y"):
        parse_plan("Ada–Weld, Ben–Paint", JOBS)


THREE = Assignment([[14, 9, 17], [11, 16, 8], [13, 12, 19]])


@pytest.mark.parametrize(
    "text",
    [
        *["1 -> 2\n2 -> 3\n3 -> 1", "1→2, 2→3, 3→1", "0 -> 1\n1 -> 2\n2 -> 0", "1,2\n2,3\n3,1"],
        *["2 3 1", "2, 3, 1", "[2, 3, 1]", "(2 3 1)", "p = [1, 2, 0]", "2\n3\n1", "C2 C3 C1"],
        *[
            "worker,job\n1,2\n2,3\n3,1",
            "1 2 1\n2 3 1\n3 1 1",
            "Plan\nR1 → C2\nR2 → C3, R3 → C1",
        ],
    ],
)
def test_lines_may_be_counted_and_an_assignment_may_be_a_permutation(text):
    assert parse_plan(text, THREE).amounts == {(0, 1): 1, (1, 2): 1, (2, 0): 1}


@pytest.mark.parametrize(
    "text",
    [
        ",D1,D2,D3,Supply\nS1,4(10),6,9(20),30\nS2,5,3(15),8(5),20\nDemand,10,15,25,",
        "D1 D2 D3\nS1 4 (10) 6 9 (20)\nS2 5 3 (15) 8 (5)",
        "4[10]\t6\t9[20]\t30\n5\t3[15]\t8[5]\t20\n10\t15\t25",
        "10(4) - 20(9)\n- 15(3) 5(8)",
        "(10)4;6;(20)9\n5;(15)3;(5)8",
        "1, 1, 10\n1, 3, 20\n2, 2, 15\n2, 3, 5",
        "0 0 10\n0 2 20\n1 1 15\n1 2 5",
        "1 → 1 (10), 1 → 3 (20), 2 → 2 (15), 2 → 3 (5)",
    ],
)
def test_a_tableau_may_hold_each_amount_beside_its_cost_and_a_list_may_count_its_lines(text):
    assert parse_plan(text, SHIPPING).amounts == {(0, 0): 10, (0, 2): 20, (1, 1): 15, (1, 2): 5}


@pytest.mark.parametrize(
    ("text", "problem", "amounts"),
    [
        ("1 3 1\n2 1 1\n3 2 1", THREE, {(0, 2): 1, (1, 0): 1, (2, 1): 1}),
        ("1,2\n2,3\n3,1", THREE, {(0, 1): 1, (1, 2): 1, (2, 0): 1}),
        ("1,1,10\n1,3,20\n2,2,15", SHIPPING, {(0, 0): 10, (0, 2): 20, (1, 1): 15}),
        ("-,-,-\n1,2,9", SHIPPING, {(1, 0): 1, (1, 1): 2, (1, 2): 9}),
    ],
)
def test_a_title_does_not_change_a_plans_form(text, problem, amounts):
    assert parse_plan(text, problem).amounts == amounts
    assert parse_plan(f"My plan\n{text}", problem).amounts == amounts


def test_a_tableau_with_other_costs_is_refused():
    with pytest.raises(InputError, match="row 1, column 2: the cost here is 6"):
        parse_plan("4(10),7,9(20)\n5,3(15),8(5)", SHIPPING)


@pytest.mark.parametrize(
    ("text", "zeros"),
    [
        ("S1,D1,10\nS1,D2,0\nS2,Dummy,ε", [(0, 1), (1, 3)]),
        ("4(10),6(0),9\n5,3,8(ε)", [(0, 1), (1, 2)]),
        ("10,0,0\n0,ε,0", [(1, 1)]),
    ],
)
def test_a_zero_that_holds_a_place_in_the_basis_is_kept(text, zeros):
    plan = parse_plan(text, SHIPPING)
    assert (plan.amounts, list(plan.zeros)) == ({(0, 0): 10}, zeros)
    assert list(as_plan(SHIPPING, plan.as_start(SHIPPING)).zeros) == zeros


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_a_written_plan_carries_its_goal(tmp_path, extension):
    for maximize in (True, False):
        problem = Assignment(THREE.costs, maximize=maximize)
        write(Plan(problem, {(0, 1): FuzzyNumber(1)}), path := tmp_path / f"plan{extension}")
        plan = read_plan(path, THREE)
        assert (plan.amounts, bool(plan.maximize)) == ({(0, 1): 1}, maximize)
