from pathlib import Path

import pytest

from fuzzyor.formats.reading import read

SAMPLES = Path(__file__).parents[2] / "book" / "samples"


@pytest.mark.parametrize("kind", ["assignment", "transportation"])
def test_each_sample_is_the_same_problem_as_csv_and_as_a_workbook(kind):
    problem = read(SAMPLES / f"{kind}.csv")
    assert problem.kind == kind
    assert read(SAMPLES / f"{kind}.xlsx") == problem
