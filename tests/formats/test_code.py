"""Lists in Python, NumPy, MATLAB, R and C are read as data."""

import pytest

import fuzzyor as fo

COSTS = fo.Assignment([[4, 6.5, 9], [5, None, 8]]).costs


@pytest.mark.parametrize(
    "text",
    [
        "costs = [\n  [4, 6.5, 9],  # Ada\n  [5, None, 8],\n]",
        "[4, 6.5, 9],\n[5, inf, 8]",
        "array([[4. , 6.5, 9. ],\n       [5. , inf, 8. ]])",
        "[[4.  6.5 9. ]\n [5.  inf 8. ]]",
        "import numpy as np\nc = np.array([[4, 6.5, 9], [5, np.inf, 8]], dtype=float)\nprint(c[0])",
        "M = 999\nfor k in range(3):\n    x[k] = 0\nmatrix = [(4, 6.5, 9), (5, float('inf'), 8)]",
        "solve([[4, 6.5, 9], [5, None, 8]])",
        "costs <- matrix(c(4, 6.5, 9,\n 5, Inf, 8), nrow = 2, byrow = TRUE)",
        "costs <- matrix(c(4, 5, 6.5, Inf, 9, 8), ncol = 3)",
        "costs <- matrix (c(4, 5, 6.5, Inf, 9, 8), 2, 3)",
        "costs <- matrix(c(4, 6.5, 9, 5, Inf, 8), 2, 3, TRUE)",
        "costs <- matrix(c(4, 6.5, 9, 5, Inf, 8), by = T, 3, nr = 2)",
        "costs = [[4, 6.5, 9], [5, None, 8]]\nleast_cost[0] = 0",
        "c = [4 6.5 9; 5 Inf 8];",
        "C=[4, 6.5, 9 % first\n   5, M, 8]",
        "double c[2][3] = {{4, 6.5, 9}, {5, INFINITY, 8}};",
        "```python\n{'A': {'P': 4, 'Q': 6.5, 'R': 9}, 'B': {'P': 5, 'Q': 'M', 'R': 8}}\n```",
        "cost = {('A','P'): 4, ('A','Q'): 6.5, ('A','R'): 9, ('B','P'): 5, ('B','Q'): None,\n"
        "('B','R'): 8}",
    ],
)
def test_a_matrix_is_read_in_each_language(text):
    problem = fo.parse(text)
    assert (problem.kind, problem.costs) == ("assignment", COSTS)


@pytest.mark.parametrize(
    "text",
    [
        "demand = [15, 25]  # tons\nsupply = [10, 20]\ncosts = [[4, 6], [5, 3]]",
        'P = {"supply": [10, 20], "demand": np.array([15, 25]), "c": np.array([[4, 6], [5, 3]])}',
        "c=[4,6;\n 5,3];\nd=[15,25];\ns=[10,20];",
        "b = [15; 25]; a = [10; 20]; C = [4 6; 5 3];",
        "int[][] costs = {{4, 6}, {5, 3}};\nint[] supply = new int[]{10, 20};\nint demand{15, 25};",
        'data["cost"] = [[4, 6], [5, 3]]\nsupply = pd.Series([10, 20])\ndemand = (15, 25)\n'
        'print(f"Total cost = {model.value()}")',
        "m <- matrix(c(4, 5, 6, 3), nrow=2)\nsupply <- c(10, 20)\ndemand <- c(15, 25)",
        "Supply: 10, 20\nDemand: 15, 25\n[[4, 6], [5, 3]]",
        'plants = ["A", "B"]\nsupply = {"B": 20, "A": 10}\nshops = ["X", "Y"]\n'
        'demand = {"X": 15,\n "Y": 25}\ncosts = [[4, 6], [5, 3]]',
    ],
)
def test_lists_beside_it_are_the_margins(text):
    problem, meant = fo.parse(text), fo.Transportation([[4, 6], [5, 3]], [10, 20], [15, 25])
    assert (problem.costs, problem.supply, problem.demand) == (meant.costs, (10, 20), (15, 25))


def test_a_table_beside_code_is_not_passed_over():
    text = "| A | 4 | 6 |\n| B | 5 | 3 |\n\nThe result:\n[[0, 1], [1, 0]]"
    with pytest.raises(fo.InputError, match=r"2 × 2 numbers in B\d:C\d \(4, 6\)"):
        fo.parse(text)


def test_a_tuple_in_a_row_is_a_fuzzy_number():
    problem = fo.parse("c = [[(1, 2, 4), 5]]\nsupply = [(8, 9, 10)]\ndemand = [4, (1, 2, 3)]")
    assert problem == fo.Transportation([[(1, 2, 4), 5]], [(8, 9, 10)], [4, (1, 2, 3)])


@pytest.mark.parametrize(
    "costs", ["[[big, 6], [5, 3]]", "[[4, 2*3], [5, 3]]", "[[4, 6 - 1], [5, 3]]", "[[4, 6]] * 2",
              "[[4, 6], [5, 3]", "[[4, open('made', 'w')]]", "[[4, ..., 6], [5, ..., 3]]"],
)  # fmt: skip
def test_code_is_never_run_and_no_sum_is_misread(costs, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(fo.InputError, match="never run"):
        fo.parse(f"costs = {costs}")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "text",
    [
        *["c = [4 6; 5 3]'", "c = [4 6; 5 3].*2", "c = t(matrix(c(4, 6, 5, 3), 2))"],
        *["c = np.array([[4, 6], [5, 3]]).T", "c = np.array([[4, 6], [5, 3]], dtype=int) * 2"],
        *["c = -np.array([[4, 6], [5, 3]])\nx = [[0, 1], [1, 0]]", "c = [[4, 6], [5, 3]][::-1]"],
        "c = [[4, 6], [5, 3]]\nsupply = np.array([10, 20]) * 100\ndemand = [15, 15]",
        *["c = [[4, 6-1], [5, 3+1]]", "c = [[4M, 6], [5M, 3]]"],
    ],
)
def test_a_list_that_code_works_on_is_not_read_as_it_stands(text):
    with pytest.raises(fo.InputError, match="never run"):
        fo.parse(text)


def test_a_margin_may_be_turned():
    problem = fo.parse("c = [4 6; 5 3];\nsupply = [10 20]';\ndemand = [15; 25]';")
    assert (problem.supply, problem.demand) == ((10, 20), (15, 25))


def test_one_letter_does_not_say_which_list_is_which():
    with pytest.raises(fo.InputError, match="more than one way") as caught:
        fo.parse(text := "A = [4 6; 5 3];\nb = [10; 20];\nc = [15 25];")
    supplies = {fo.parse(text, **offer.options).supply for offer in caught.value.offers}
    assert supplies >= {(10, 20), (15, 25)}


@pytest.mark.parametrize(
    "text",
    [
        "%Costos\nA = [4 6;\n 5 3];\n%Oferta\nb = [10;\n 20];\n%Demanda\nc = [15 25];",
        "% supply by row\r\nC = [4 6; 5 3];\r\na = [15 25]; % demand\r\nb = [10 20]; % supply",
        "# Supply nodes\nI = [1, 2]\nJ = [1, 2]\nc = [[4, 6], [5, 3]]\n"
        "supply = [10, 20]\ndemand = [15, 25]",
    ],
)
def test_a_comment_names_a_list_whose_own_name_does_not(text):
    problem = fo.parse(text)
    assert (problem.supply, problem.demand) == ((10, 20), (15, 25))


def test_two_matrices_are_two_ranges_to_point_at():
    with pytest.raises(fo.InputError, match=r"2 × 2 numbers in A2:B3 .* 2 × 2 numbers in A6:B7"):
        fo.parse("c = [[4, 6], [5, 3]]\nrun([[1, 2], [3, 4]])\nx = [7, 8, 9, 5, 6]")


@pytest.mark.parametrize(
    "text",
    [
        "costs <- matrix(99, 2, 3)\ncosts[1, 2] <- 7",
        "costMatrix = [[4, 6], [5, 3]]\ncostMatrix[0][0] = 99",
        "C = [4 6; 5 3];\nC(1, :) = Inf;",
        "c = [[4, 6], [5, 3]]; supply = [1, 2]; demand = [2, 1]\nsupply[0] = 5",
    ],
)
def test_code_that_sets_a_cell_is_refused(text):
    with pytest.raises(fo.InputError, match="line 2: this sets part of"):
        fo.parse(text)


@pytest.mark.parametrize(
    "change",
    ["c[i][i] = 99", "c[0, 1] += 5", "c *= 2", "c = c * 2", "c = c.T", "c = -c", "c = c.max() - c"],
)
def test_code_that_reworks_its_table_is_asked_about(change):
    text = f"c = [[4, 6], [5, 3]]\n{change}"
    with pytest.raises(fo.InputError, match=r"(?s)line 2: this changes c.*--as-is"):
        fo.parse(text)
    assert fo.parse(text, as_is=True) == fo.Assignment([[4, 6], [5, 3]])


@pytest.mark.parametrize("line", ["c = np.array(c)", "x[i][j] = c[i][j] - 1", "if c[i][j] == 0:"])
def test_code_that_only_uses_its_table_is_read(line):
    assert fo.parse(f"c = [[4, 6], [5, 3]]\n{line}") == fo.Assignment([[4, 6], [5, 3]])


def test_a_variable_that_holds_a_cost_does_not_forbid_its_cell():
    with pytest.raises(fo.InputError, match="line 1: this gives x a value"):
        fo.parse("x = 5\nc = [[4, x], [5, 3]]")
    for big in "M = 50", "x = 1e9", "m = 9999":
        text = f"{big}\nc = [[4, {big[0]}], [5, 3]]"
        assert fo.parse(text) == fo.Assignment([[4, None], [5, 3]])
