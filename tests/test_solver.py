"""How `solve` treats its options."""

import numpy as np

import fuzzyor as fo


def test_a_start_that_a_large_table_cannot_use_is_not_dropped_in_silence():
    problem = fo.Transportation(np.arange(102).reshape(51, 2), [2] * 51, [51, 51])
    assert fo.solve(problem).warnings == ()
    assert "start was not used" in fo.solve(problem, start="northwest").warnings[0]
