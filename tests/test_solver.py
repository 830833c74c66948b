"""How `solve` treats its options."""

import pickle

import numpy as np
import pytest

import fuzzyor as fo
from tests.oracles import assert_duals_prove, highs


def test_a_start_that_a_large_table_cannot_use_is_not_dropped_in_silence():
    problem = fo.Transportation(np.arange(102).reshape(51, 2), [2] * 51, [51, 51])
    assert fo.solve(problem).warnings == ()
    assert "start was not used" in fo.solve(problem, start="northwest").warnings[0]


@pytest.mark.parametrize("size", [2, 25])
def test_a_ranking_that_takes_a_supply_below_zero_is_refused(size):
    problem = fo.Transportation(np.ones((size, size)), [(1, 2, 9)] * size, [2] * size)
    with pytest.raises(fo.InputError, match=r"gives \(1, 2, 9\) the rank -6"):
        fo.solve(problem, ranking=lambda x: x.corners[1] - (x[-1] - x[0]))


@pytest.mark.parametrize(
    ("options", "cause"), [({"whole": "no"}, "True or False"), ({"epsilon": 10**400}, "limits")]
)
def test_an_option_that_would_be_misread_is_refused(options, cause):
    with pytest.raises(fo.InputError, match=cause):
        fo.solve(fo.example("shortage"), "genetic", **options)


@pytest.mark.parametrize("method", ["modi", "lp", "compromise"])
def test_a_solution_can_be_sent_to_another_process_with_its_proof(method):
    problem = fo.example("deliveries")
    solution = pickle.loads(pickle.dumps(fo.solve(problem, method)))
    assert solution.objective == pytest.approx(highs(problem))
    assert_duals_prove(solution)
