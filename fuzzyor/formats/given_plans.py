"""Taking a plan in any of the forms that a user writes one in Python."""

from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

from fuzzyor.formats.cells import look_of
from fuzzyor.formats.grid import Stored
from fuzzyor.formats.notation import typed
from fuzzyor.formats.proposals import Moves, ProposedPlan, is_nothing, is_zero, labels_of
from fuzzyor.model.arrays import is_frame, own_labels
from fuzzyor.model.costs import is_listlike
from fuzzyor.model.errors import InputError
from fuzzyor.model.problems import Problem
from fuzzyor.model.solutions import Solution
from fuzzyor.model.wording import excerpt

_FORMS = (
    "Give a plan as {row: column}, {(row, column): amount}, a list of (row, column) or "
    "(row, column, amount) with the labels as text, or a full matrix of amounts."
)

_Lines = Iterable[Sequence[Any]]


def as_plan(problem: Problem, plan: Any) -> ProposedPlan:
    """Return the amounts of a plan, and the cells that it holds at 0. It need not be feasible.

    >>> problem = fo.Assignment([[1, 5], [4, 2]])
    >>> as_plan(problem, {"R1": "C2"}).amounts, as_plan(problem, [[0, 1], [0, 0]]).amounts
    ({(0, 1): 1}, {(0, 1): 1})
    >>> as_plan(problem, [("R1", "C1", 1), ("R1", "C2", 0)]).zeros
    ((0, 1),)
    """
    rows, columns = labels_of(problem)
    moves = Moves(problem, typed())
    for move in _moves(problem, plan.plan if isinstance(plan, Solution) else plan):
        if len(move) not in (2, 3):
            raise InputError(_FORMS)
        row, column, amount = str(move[0]), str(move[1]), move[2] if len(move) == 3 else None
        try:
            moves.add((rows.index(row), columns.index(column)), amount)
        except InputError as error:
            place = f"The plan, row {excerpt(row)}, column {excerpt(column)}"
            raise InputError(f"{place}: {error}") from None
    return moves.plan()


def _moves(problem: Problem, plan: Any) -> _Lines:
    """List each move's row, its column and any amount."""
    if is_frame(plan):
        return _from_frame(plan, problem)
    if hasattr(plan, "toarray"):  # one of SciPy's sparse matrices
        plan = plan.toarray()
    if hasattr(plan, "items"):  # a mapping, or a Series
        return ((*key, x) if isinstance(key, tuple) else (key, x) for key, x in plan.items())
    if _is_numeric(plan) and plan.shape[:2] == problem.shape:
        return _used_cells(plan, problem.rows, problem.columns)
    if not (is_listlike(plan) or isinstance(plan, Set)):
        raise InputError(_FORMS)
    lines = list(map(_line, plan))
    if _is_matrix(lines, problem):
        return _used_cells(lines, problem.rows, problem.columns)
    if not all(line and isinstance(line[0], str) for line in lines):
        raise InputError(_FORMS)
    return lines


def _from_frame(frame: Any, problem: Problem) -> _Lines:
    """Take a list of moves under the header row, column, amount; or else a matrix."""
    names = {str(name).casefold(): name for name in frame.columns}
    if {"row", "column"} <= names.keys() and str(names["row"]) not in problem.columns:
        return zip(
            *(frame[names[x]] for x in ("row", "column", "amount") if x in names), strict=True
        )
    rows, columns = (
        labels if own_labels(axis) is None and len(axis) == len(labels) else list(axis)
        for axis, labels in zip(frame.axes, (problem.rows, problem.columns), strict=True)
    )
    array = frame.to_numpy()
    return _used_cells(
        array if _is_numeric(array) else frame.to_numpy(na_value=None), rows, columns
    )


def _is_numeric(plan: Any) -> bool:
    return getattr(getattr(plan, "dtype", None), "kind", "O") in "bfiu" and plan.ndim in (2, 3)


def _used_cells(matrix: Any, rows: Sequence[Any], columns: Sequence[Any]) -> _Lines:
    """Pass over an array's zeros without a look at each. NaN is an empty cell, and True is 1."""
    if not _is_numeric(matrix):
        cells = ((i, j, x) for i, line in enumerate(matrix) for j, x in enumerate(line))
        return ((rows[i], columns[j], x) for i, j, x in cells if x is not None and not is_zero(x))
    import numpy as np

    array = np.ma.filled(np.ma.asarray(matrix), 0).view(np.ndarray)
    array = array.astype(int) if array.dtype == bool else array
    used = ((array != 0) & ~np.isnan(array)).reshape(len(rows), len(columns), -1).any(axis=2)
    return ((rows[i], columns[j], array[i, j]) for i, j in np.argwhere(used).tolist())


def _line(entry: Any) -> Sequence[Any]:
    """Take a row of a matrix, or a move. That may be as a solution's JSON lists it."""
    if is_listlike(entry):
        return entry if isinstance(entry, tuple) else list(entry)
    if not isinstance(entry, Mapping):
        raise InputError(_FORMS)
    if not {"row", "column"} <= entry.keys():
        raise InputError('Each move of the plan needs a "row" and a "column".')
    return str(entry["row"]), str(entry["column"]), entry.get("amount")


def _is_matrix(lines: list[Sequence[Any]], problem: Problem) -> bool:
    m, n = problem.shape
    if list(map(len, lines)) != [n] * m or any(_is_label(line[0], problem) for line in lines):
        return False
    if n in (2, 3) and all(
        isinstance(x, tuple) and str(x[0]) in problem.rows and str(x[1]) in problem.columns
        for x in lines
    ):
        raise InputError(
            "The plan could be a list of moves or a matrix of amounts. "
            "Write the labels of moves as text, or the rows of a matrix as lists."
        )
    return True


def _is_label(first: Any, problem: Problem) -> bool:
    """Whether a line opens as a move does. An amount may be text too, as ε or '2/3' is."""
    if not isinstance(first, str) or isinstance(first, Stored):
        return False
    return first in problem.rows or (look_of(first) == "text" and not is_nothing(first))
