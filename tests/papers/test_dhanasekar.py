"""The values printed in Dhanasekar's paper, against brute force and subtraction by hand."""

import pytest

import fuzzyor as fo
from fuzzyor.papers import dhanasekar
from tests.oracles import brute_force, yager


def row_reduced(problem):
    return {
        (i, j): tuple(x - least for x, least in zip(cost, min(row, key=yager), strict=True))
        for i, row in enumerate(problem.costs)
        for j, cost in enumerate(row)
    }


@pytest.mark.parametrize("example", dhanasekar.EXAMPLES)
def test_the_published_plan_is_the_only_best_one_and_has_the_published_total(example):
    problem, (plan, total) = fo.example(f"dhanasekar-{example}"), dhanasekar.answer(example)
    cells = frozenset((problem.rows.index(i), problem.columns.index(j)) for i, j in plan.items())
    assert brute_force(problem) == (yager(total), {cells})
    assert tuple(map(sum, zip(*(problem.costs[cell] for cell in cells), strict=True))) == total


def test_example_2s_reduced_matrix_reproduces_cell_for_cell():
    assert dhanasekar.reduced_matrix(2) == row_reduced(fo.example("dhanasekar-2"))


def test_of_example_1s_printed_cells_14_match_8_are_sorted_and_3_differ():
    ours, printed = row_reduced(fo.example("dhanasekar-1")), dhanasekar.reduced_matrix(1)
    unequal = [cell for cell in ours if printed[cell] != ours[cell]]
    differing = [cell for cell in unequal if printed[cell] != tuple(sorted(ours[cell]))]
    assert (len(unequal), differing) == (11, [(0, 0), (0, 1), (3, 3)])


@pytest.mark.parametrize("look_up", [dhanasekar.answer, dhanasekar.reduced_matrix])
def test_there_is_no_third_example(look_up):
    with pytest.raises(KeyError, match="Examples 1 and 2"):
        look_up(3)
