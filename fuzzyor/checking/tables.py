"""Checking a student's sequence of Hungarian tables, up to its first wrong cell."""

from collections.abc import Iterable
from functools import partial
from typing import Any, NamedTuple

from fuzzyor.checking.following import FULL, Reading
from fuzzyor.checking.table_moves import Written, ending, first_stages, read_table
from fuzzyor.checking.totals import one_reading
from fuzzyor.formats.numerals import plain
from fuzzyor.formats.working import parse_tables
from fuzzyor.methods.preparation import negated, ranked_table
from fuzzyor.methods.questions import Reason
from fuzzyor.methods.table import Table
from fuzzyor.model.costs import is_listlike
from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import Components
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking

MAX_CHECKED = 10
"""The most rows or columns of a table whose working is checked: every cover is tried."""


class Working(NamedTuple):
    """The first fault in some tables, and what else there is to say of them."""

    fault: Reason | None
    notes: tuple[str, ...] = ()


def check_tables(problem: Problem, tables: Iterable[Any], ranking: Ranking) -> Working:
    """Follow the tables from the problem's own. Each must be one legal move from the last."""
    if max(problem.shape) > MAX_CHECKED:
        raise InputError(f"Reduced tables are checked up to {MAX_CHECKED} × {MAX_CHECKED}.")
    if isinstance(tables, str | bytes):
        tables = parse_tables(tables, problem, "the tables")
    if not is_listlike(tables) or not (given := list(tables)):
        raise InputError("Give the reduced tables as a list of tables, each a list of rows.")
    stated = ranked_table(problem, ranking)
    costs = negated(stated) if problem.maximize else stated
    now = Reading(FULL, [*first_stages(costs)])
    for k, written in enumerate([_written(x, k) for k, x in enumerate(given, 1)]):
        table = now.states[0].table
        unpadded = written.keys() == stated.cells.keys() and not _has_new_zero(stated, written)
        if written.keys() != table.cells.keys() and not unpadded:
            return Working(_wrong_shape(table, written, k + 1))
        now = now.then(partial(read_table, written, False))
        if reasons := now.credit.reasons:
            return Working(reasons[-1 if now.credit.unexplained else 0].under(f"Table {k + 1}", k))
    unfinished = "The tables are right so far, but the zeros of the last hold no whole plan yet."
    return Working(None, (unfinished,) * bool(ending(now.states[0].table).steps))


def read_tables(tables: Iterable[Any], decimal: str | None) -> list[list[list[Components | None]]]:
    """Read the cells of some tables that were typed with a known decimal mark."""
    return [_values(table, number, decimal) for number, table in enumerate(tables, 1)]


def _has_new_zero(stated: Table, written: Written) -> bool:
    return any(x == 0 and cell not in stated.zeros for cell, x in written.items())


def _wrong_shape(table: Table, written: Written, number: int) -> Reason:
    m, n = (k + 1 for k in max(written))
    needed = f"{len(table.rows)} × {len(table.columns)}"
    if (m, n) == table.problem.shape:
        text = f"Table {number} is {m} × {n}. Add the dummy first, to make it {needed}."
        return Reason(text, "dummy-forgotten")
    return Reason(f"Table {number} is {m} × {n}, and should be {needed}.", "table-shape")


def _written(table: Any, number: int) -> Written:
    rows = _values(table, number, None)
    return {(i, j): value for i, row in enumerate(rows) for j, value in enumerate(row)}


def _values(table: Any, number: int, decimal: str | None) -> list[list[Components | None]]:
    table = table.to_numpy() if hasattr(table, "iloc") else table
    rows = list(table) if is_listlike(table) else []
    rows = [list(row) for row in rows] if all(map(is_listlike, rows)) else []
    if not rows or not rows[0] or any(len(row) != len(rows[0]) for row in rows):
        raise InputError(f"Table {number} must be a list of rows, all of one length.")
    return [
        [_value(x, f"Table {number}, row {i}, column {j}", decimal) for j, x in enumerate(row, 1)]
        for i, row in enumerate(rows, 1)
    ]


def _value(value: Any, place: str, decimal: str | None) -> Components | None:
    """None stands for M, whatever has been added to it or taken from it."""
    if isinstance(value, str) and plain(value).casefold() in ("inf", "∞", "-", "x"):
        return None
    if value is None or (isinstance(value, float) and value == float("inf")):
        return None
    typed = one_reading(value, place, decimal)
    return None if typed.m else typed.value
