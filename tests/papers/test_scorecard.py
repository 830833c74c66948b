"""The scorecard against values that were worked out by brute force and by SciPy's linprog."""

from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
from scipy.optimize import linprog

import fuzzyor as fo
from fuzzyor.methods.compromise.judging import judge
from fuzzyor.papers import allahverdiev
from fuzzyor.papers.scorecard import Check, scorecard
from fuzzyor.views.scorecard import scorecard_html
from tests import oracles

OPEN = fo.example("allahverdiev")
SUMS = np.vstack([np.kron(np.eye(4), np.ones(5)), np.kron(np.ones(4), np.eye(5))])
COSTS = OPEN.costs.to_array().ravel()
LOW, PEAK, HIGH = np.array([list(x) for x in OPEN.supply + OPEN.demand], dtype=float).T


@pytest.fixture(scope="module")
def card():
    return {name.split()[0].strip(","): checks for name, checks in scorecard().items()}


def differences(checks):
    return {check.item: check.ours for check in checks if not check.agrees}


def test_dhanasekars_answers_agree_and_only_example_1s_working_differs(card):
    found = differences(card["Dhanasekar"])
    assert found.pop("Example 1: rows reduced")
    assert found == {
        "Example 1: cell A1": (1, 2, 1, 0),
        "Example 1: cell A2": (0, 1, 1, 0),
        "Example 1: cell D4": (-2, 4, 3, 4),
    }
    assert card["Dhanasekar"][0].texts == ("25 values", "14 the same")
    assert "8 are ours with their components sorted" in card["Dhanasekar"][0].why


def test_all_of_kumars_answers_agree(card):
    assert len(card["Kumar"]) == 7
    assert not differences(card["Kumar"])


def test_patils_plan_agrees_and_its_potentials_and_cost_differ(card):
    found = differences(card["Patil"])
    assert found.pop("The table after covering")
    assert found == {
        **{"u1": (12, 12, 12), "u2": (11, 14, 14), "u3": (5, 6, 6)},
        **{"v1": (-6, -4, -3), "v2": (-3, -4, -3)},
        **{"Δ12": (0, 2, 5), "Δ21": (9, 6, 6), "Δ31": (9, 7, 7), "Δ32": (14, 15, 17)},
        **{"Cost term 13": (108, 144, 108), "Cost term 23": (78, 78, 78)},
        "Cost": Fraction(3029, 9),
    }


def test_patils_printed_delta_31_is_positive_by_neither_ranking_and_ours_is_by_both(card):
    (check,) = (check for check in card["Patil"] if check.item == "Δ31")
    assert (oracles.yager(check.published), sum(check.published)) == (-0.25, 0)
    assert min(oracles.yager(check.ours), sum(check.ours)) > 0
    assert "Yager's index gives it −0.25, and the mean of its components 0" in check.why


def test_allahverdievs_costs_agree_but_for_a_few_and_no_degree_of_satisfaction_does(card):
    found = differences(card["Allahverdiev"])
    assert [min(found.pop(f"Case {k}: satisfaction")) for k in allahverdiev.CASES] == [0] * 6
    assert found.pop("Case 5: satisfaction, if fuzzy") == pytest.approx((0.95, 0.73), abs=0.005)
    assert found == {
        "Equation 11: A3 to B3": 19,
        "Table 5: left end of x34": Fraction("-14.54"),
        "Case 6: tons and cost": (152, 2036),
        "Equation 14: the sum": 1812 - 5 * 10,
        "Case 4, optimised: the least cost": 1762,
        "The closing saving": 48,
    }


def test_every_difference_has_a_reason_and_every_check_a_row(card):
    checks = [check for paper in card.values() for check in paper]
    assert all(check.agrees or check.why for check in checks)
    html = scorecard_html(card)
    assert html.count("✗") == sum(not check.agrees for check in checks)
    assert html.count("✓") + html.count("✗") == len(checks)
    assert "<i>" not in scorecard_html({"<i>": [Check("<i>", "<i>", "<i>", "<i>")]})


@pytest.mark.parametrize(
    ("published", "ours", "places", "agrees"),
    [
        ("14.23", "14.238", 2, True),
        ("14.24", "14.238", 2, True),
        ("14.24", "14.235", 2, True),
        ("-14.23", "-14.238", 2, True),
        ("14.24", "14.231", 2, False),
        ("14.22", "14.238", 2, False),
        ("14.23", "14.24", 2, False),
        ("14.23", "14.2301", None, False),
    ],
)
def test_a_shortened_value_agrees_only_if_rounded_or_cut_short(published, ours, places, agrees):
    assert Check("", Fraction(published), Fraction(ours), places=places).agrees == agrees


def test_many_values_agree_only_if_none_is_missing_or_extra():
    assert not Check("", {1: 2}, {1: 2, 3: 4}).agrees
    assert not Check("", {1: 2, 3: 4}, {1: 2}).agrees


@pytest.mark.parametrize(
    ("name", "best_two"),
    [("dhanasekar-1", [31.25, 32.75]), ("dhanasekar-2", [40, 41.25]), ("kumar", [16, 21])],
)
def test_each_published_assignment_is_ahead_of_the_next_best(name, best_two):
    ranks = [[oracles.yager(cost) for cost in row] for row in fo.example(name).costs]
    plans = permutations(range(len(ranks)))
    assert sorted(sum(ranks[i][j] for i, j in enumerate(p)) for p in plans)[:2] == best_two


@pytest.mark.parametrize(
    ("case", "cost", "least"),
    [
        (1, 2335, 2163),
        (2, 1889, 1803),
        (3, 1859, 1779),
        (4, 1849, 1762),
        (5, 2104, 2056),
        (6, 2036, 1937),
    ],
)
def test_each_of_the_six_plans_can_be_beaten_on_its_own_totals(case, cost, least):
    plan = allahverdiev.table_6(case)
    amounts = np.array([float(plan.get(cell, [0])[0]) for cell in OPEN.costs.cells()])
    assert amounts @ COSTS == cost
    assert linprog(COSTS, A_eq=SUMS, b_eq=SUMS @ amounts).fun == pytest.approx(least)
    assert judge(OPEN, allahverdiev.table_6(case, allahverdiev.LABEL_ORDER)).cost != cost


@pytest.mark.parametrize(
    ("level", "cost"),
    [(0, 1771), (0.1, 1856.9), (0.2, 1942.8), (0.3, 2046.4), (0.4, 2151.2), (43 / 93, 2216.56)],
)
def test_the_least_cost_at_each_level_of_satisfaction(level, cost):
    limits = [*(HIGH - level * (HIGH - PEAK)), *(-LOW - level * (PEAK - LOW))]
    assert linprog(COSTS, np.vstack([SUMS, -SUMS]), limits).fun == pytest.approx(cost, abs=0.005)


def test_table_5_has_one_shipment_out_of_order_and_eleven_that_go_below_zero():
    assert sum(not x.is_ordered for x in allahverdiev.table_5().values()) == 1
    assert sum(x[0] < 0 for x in allahverdiev.fuzzy_plan().values()) == 11
