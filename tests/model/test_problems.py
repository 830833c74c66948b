from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import fuzzyor as fo
from fuzzyor.formats.given_plans import as_plan

NAN, INF = float("nan"), float("inf")


@pytest.mark.parametrize(
    ("costs", "message"),
    [
        (5, "must be a list of rows"),
        ("1,2\n3,4", "must be a list of rows"),
        ({"a": [1]}, "must be a list of rows"),
        ([1, 2], "must be a list of rows"),
        ([{1, 2}], "must be a list of rows"),
        (np.array(5), "must be a list of rows"),
        (np.ones(3), "must be a list of rows"),
        ([], "no costs"),
        ([[]], "no costs"),
        (np.ones((0, 3)), "no costs"),
        ([[1, 2], [3]], "Row 2 has 1 cost and row 1 has 2"),
        ([[1, (5, 3, 8)]], r"Row R1, column C2: \(5, 3, 8\) is out of order"),
        ([[1], [(1,) * 7]], "Row R2, column C1: .* 1 to 6 parts, not 7"),
        ([[NAN]], "Row R1, column C1: 'nan' is not a number"),
        ([[True]], "True is not a number"),
        ([[1j]], "not a number"),
        ([[-INF]], "Row R1, column C1"),
        ([[(1, 2, INF)]], "Row R1, column C1"),
        ([[1e200]], "past the limits"),
        ([[10**200]], "past the limits"),
        ([[Fraction(1, 10**400)]], "past the limits"),
        (np.ones((2, 2, 2)), r"not \(2, 2, 2\)"),
        (np.ones((2, 2, 3, 1)), r"not \(2, 2, 3, 1\)"),
        (np.ones((2, 2), dtype=bool), "not a number"),
        (np.ones((2, 2), dtype=complex), "not a number"),
    ],
)
def test_a_table_that_is_no_table_is_refused(costs, message):
    with pytest.raises(fo.InputError, match=message):
        fo.Assignment(costs)


@pytest.mark.parametrize("as_lists", [False, True])
@pytest.mark.parametrize(
    "fault", [(3, 2, 4), (1, NAN, 3), (NAN,) * 3, (1, 2, INF), (-INF,) * 3, (1, 2, 1e200)]
)
def test_a_fault_deep_in_a_large_table_is_named_by_its_cell(fault, as_lists):
    costs = np.ones((300, 80, 3))
    costs[5, 5] = INF
    costs[290, 7] = fault
    with pytest.raises(fo.InputError, match="Row R291, column C8: "):
        fo.Assignment(costs.tolist() if as_lists else costs)


@pytest.mark.parametrize("size", [2, 110])
def test_a_truth_value_is_no_cost_at_any_size(size):
    costs = [[1.5] * size for _ in range(size)]
    costs[1][1] = True
    with pytest.raises(fo.InputError, match="Row R2, column C2: True is not a number"):
        fo.Assignment(costs)


def test_a_whole_number_among_floats_keeps_its_digits_in_a_large_table():
    costs = [[1.5] * 110 for _ in range(110)]
    costs[0][0] = 10**17 + 1
    assert fo.Assignment(costs).costs[0, 0] == 10**17 + 1


def test_every_form_of_a_table_gives_the_same_problem():
    rows = [[(0.1, 0.2, 0.7), None], [(1, 2, 3), (4, 4, 4)]]
    array = np.array([[(0.1, 0.2, 0.7), (INF,) * 3], [(1, 2, 3), (4, 4, 4)]])
    forms = [
        array,
        array.astype(np.float32),
        array.astype(np.float16),
        np.asfortranarray(array),
        np.ma.masked_invalid(array),
        np.ma.masked_invalid(array.astype(np.float32)),
        (iter(row) for row in rows),
        pd.DataFrame(rows),
        [["(0.1, 1/5, 0.7)", "M"], [fo.FuzzyNumber(1, 2, 3), Decimal(4)]],
    ]
    assert all(fo.Assignment(form) == fo.Assignment(rows) for form in forms)


def test_an_array_is_kept_and_not_copied():
    costs = np.ones((3, 3, 3))
    assert np.shares_memory(fo.Assignment(costs).costs.to_array(), costs)


@pytest.mark.parametrize("make", [list, np.array])
def test_either_infinity_forbids_a_profit(make):
    problem = fo.Assignment(make([[INF, 1], [2, -INF]]), maximize=True)
    assert set(problem.costs.allowed()) == {(0, 1), (1, 0)}


def test_a_dataframe_gives_its_labels_and_a_series_is_matched_by_label():
    frame = pd.DataFrame([[1, 2.5], [3, 4]], index=["Ash", "Birch"], columns=["North", "East"])
    problem = fo.Transportation(frame, pd.Series({"Birch": 7, "Ash": 5}), pd.Series([4, 8]))
    assert (problem.rows, problem.columns) == (("Ash", "Birch"), ("North", "East"))
    assert (problem.supply, problem.demand, problem.costs[0, 1]) == ((5, 7), (4, 8), 2.5)


def test_a_series_with_other_labels_than_the_tables_is_refused():
    with pytest.raises(fo.InputError, match="labelled Brich and Ash, but the rows are Ash and Bi"):
        fo.Transportation([[1], [2]], pd.Series({"Brich": 7, "Ash": 5}), [3], rows=["Ash", "Birch"])


@pytest.mark.parametrize("dtype", ["float64", "Float64"])
def test_a_gap_in_a_dataframe_is_not_guessed_at(dtype):
    frame = pd.DataFrame([[1, None]], index=["Ada"], columns=["Cut", "Sand"], dtype=dtype)
    with pytest.raises(fo.InputError, match="Row Ada, column Sand"):
        fo.Assignment(frame)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (["a"], "2 rows but 1 label"),
        ([1, "1"], "2 rows are named '1'"),
        ({"a", "b"}, "must be a list"),
        (2, "must be a list"),
    ],
)
def test_labels_must_name_each_line_once(rows, message):
    with pytest.raises(fo.InputError, match=message):
        fo.Assignment([[1], [2]], rows=rows)


def test_maximize_is_not_guessed_from_text():
    with pytest.raises(fo.InputError, match="True or False"):
        fo.Assignment([[1]], maximize="no")


@pytest.mark.parametrize(
    ("supply", "message"),
    [
        (5, "must be a list"),
        (np.array(5), "must be a list"),
        ([1], "2 rows, but the supply has 1 amount"),
        ([1, -2], "Supply of S2: -2 goes below zero"),
        ([(-1, 0, 1), 2], "Supply of S1"),
        ([1, None], "Supply of S2"),
        (np.array([1, INF]), "Supply of S2"),
        (np.array([[1, 2, 3], [3, 2, 1]]), "Supply of S2: .* out of order"),
    ],
)
def test_a_bad_supply_is_named(supply, message):
    with pytest.raises(fo.InputError, match=message):
        fo.Transportation([[1], [2]], supply, [3])


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_margins_in_an_array_mean_the_decimals_that_they_print_as(dtype):
    problem = fo.Transportation([[1], [2]], np.array([0.1, 0.2], dtype=dtype), [0.3])
    assert problem.describe().endswith(", balanced")


def test_a_problem_does_not_change():
    with pytest.raises(AttributeError):
        fo.Assignment([[1]]).maximize = True


SHIPPING = fo.Transportation([[1, 5], [4, 2]], [3, 2], [3, 2])


@pytest.mark.parametrize(
    "plan",
    [
        {("S1", "D1"): 3, ("S2", "D2"): 2, ("S1", "D2"): 0},
        [("S1", "D1", 3), ("S2", "D2", "2")],
        [[3, None], [0, 2]],
        np.diag([3.0, 2.0]),
        pd.DataFrame([[3, 0], [0, 2]]),
        pd.DataFrame([[2, None], [None, 3]], index=["S2", "S1"], columns=["D2", "D1"]),
        fo.solve(SHIPPING),
        fo.solve(SHIPPING).plan,
    ],
)
def test_every_form_of_a_plan_gives_the_same_amounts(plan):
    assert as_plan(SHIPPING, plan).amounts == {(0, 0): 3, (1, 1): 2}


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ("S1 D1", "Give a plan as"),
        ([[3, 0, 0], [0, 2, 0]], "Give a plan as"),
        ([("S1",)], "Give a plan as"),
        ({"S1": "D1"}, "the amount is missing"),
        ({("S9", "D1"): 1}, "no row 'S9'.* S1 or S2"),
        ([("S1", "D1", 1), ("S1", "D1", 2)], "given twice"),
        ({("S1", "D1"): "many"}, "row S1, column D1: 'many' is not a number"),
    ],
)
def test_a_plan_that_cannot_be_read_is_refused(plan, message):
    with pytest.raises(fo.InputError, match=message):
        as_plan(SHIPPING, plan)


def test_a_dataframe_of_components_gives_fuzzy_margins():
    supply = pd.DataFrame({"low": [4, 1], "likely": [5, 2], "high": [7, 3]}, index=["S2", "S1"])
    assert fo.Transportation([[1], [2]], supply, [7]).supply == ((1, 2, 3), (4, 5, 7))


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("width", [1, 3, 4])
def test_an_array_totals_any_amounts_as_its_cells_do_one_by_one(width, dtype):
    rng = np.random.default_rng(width)
    for _ in range(20):
        costs = np.sort(rng.integers(-30, 60, (2, 3, width)) / 10, axis=2)
        costs[0, 0] = INF
        amounts = {
            cell: fo.Difference(*rng.integers(-2, 9, rng.choice([1, 3, 4])) / rng.choice([1, 1, 2]))
            for cell in np.ndindex(2, 3)
        }
        found = fo.Assignment(costs.astype(dtype)).costs.total(amounts)
        assert found.parts == fo.Assignment(costs.tolist()).costs.total(amounts).parts


def test_a_problem_is_described_under_a_ranking_given_by_name():
    problem = fo.Transportation([[1]], [(0, 4, 8)], [4])
    assert problem.describe("optimism:1").endswith("supply exceeds demand")  # 6 against 4


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
def test_numpys_matrix_is_read_as_its_rows():
    assert fo.Assignment(np.matrix([[1, 2], [3, 4]])) == fo.Assignment([[1, 2], [3, 4]])


@pytest.mark.parametrize(
    ("row", "column"), [("Total", "z"), ("c", "TOTAL"), ("All", "All"), ("Demand", "Supply")]
)
def test_a_dataframes_totals_and_margins_never_pass_for_costs(row, column):
    frame = pd.DataFrame([[1, 2, 3], [4, 3, 7], [5, 5, 10]], ["a", "b", row], ["x", "y", column])
    with pytest.raises(fo.InputError, match=r"fo\.read"):
        fo.Assignment(frame)
    assert fo.Assignment(frame, rows=frame.index).shape == (3, 3)


def test_a_solution_keeps_its_total_when_the_array_is_changed_for_the_next_question():
    costs = np.array([[1.0, 5], [4, 2]])
    before = fo.solve(fo.Assignment(costs))
    costs[0, 0] = 100
    assert (before.total, fo.solve(fo.Assignment(costs)).total) == (1 + 2, 5 + 4)


def spread_frame(parts, values):
    columns = pd.MultiIndex.from_product([["Weld", "Paint"], parts])
    return pd.DataFrame(values, index=["Ada"], columns=columns)


@pytest.mark.parametrize("make", [fo.Assignment, fo.read])
def test_a_level_of_low_mid_and_high_makes_triangles(make):
    frame = spread_frame(["High", "Low", "Mid"], [[4, 1, 2, INF, INF, INF]])
    expected = fo.Assignment([[(1, 2, 4), None]], rows=["Ada"], columns=["Weld", "Paint"])
    assert make(frame) == make(frame.swaplevel(axis=1)) == expected
    assert list(make(frame.T).costs) == [((1, 2, 4),), (None,)]
    with pytest.raises(fo.InputError, match="needs High, Low and Mid, once each"):
        make(frame.iloc[:, :5])


def test_a_level_of_other_names_is_refused_until_each_column_is_named():
    frame = spread_frame(["a", "b", "c"], [[1, 2, 3, 4, 5, 6]])
    with pytest.raises(fo.InputError, match="a, b and c could be the parts"):
        fo.Assignment(frame)
    assert fo.Assignment(frame, columns="uvwxyz").shape == (1, 6)


def test_a_supply_in_named_columns_is_taken_by_their_names():
    supply = pd.DataFrame({"high": [9], "low": [2], "mid": [3]})
    assert fo.Transportation([[1]], supply, [3]).supply == ((2, 3, 9),)


def test_a_pivot_of_one_value_is_a_table_of_costs():
    pairs = pd.DataFrame({"worker": "Ada", "job": ["P", "Q", "R"], "cost": [4, 6, 9]})
    assert list(fo.Assignment(pairs.pivot(index="worker", columns="job")).costs) == [(4, 6, 9)]


def test_plain_columns_named_as_parts_are_refused():
    with pytest.raises(fo.InputError, match="look like the parts of one triangle"):
        fo.Assignment(pd.DataFrame([[1, 2, 4]], columns=["P low", "P mid", "P high"]))
