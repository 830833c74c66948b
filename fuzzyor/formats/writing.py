"""Write problems and plans as tables that read back the same."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Protocol, TypeAlias, runtime_checkable

from fuzzyor.formats.files import FilePath, write_atomically
from fuzzyor.formats.markdown import markdown_text
from fuzzyor.formats.names import guarded, is_misleading, starts_formula
from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import Components
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Problem
from fuzzyor.model.solutions import Solution

EXTENSIONS = (".csv", ".tsv", ".xlsx", ".md")


class _Label(str):
    """A user's name for a row or a column."""


@runtime_checkable
class _Program(Protocol):
    def to_lp(self) -> str: ...


_Entry: TypeAlias = str | Components


def table_text(problem: Problem | Plan | Solution) -> str:
    """Return a problem, or a plan, as CSV.

    A label that could pass for a margin, a number or a formula gets a leading apostrophe,
    which the readers take off again.

    Examples
    --------
    >>> from fuzzyor.model.problems import Assignment
    >>> print(table_text(Assignment([[(1, 2, 4), None]], rows=["Total"])), end="")
    ,C1,C2
    'Total,"(1,2,4)",M
    """
    return _delimited(([_text(entry, ",") for entry in row] for row in _entries(problem)), ",")


def write(what: Problem | Plan | Solution | _Program, path: FilePath) -> None:
    """Write a problem as a table, or a plan as lines of row, column and amount.

    The file is written whole or not at all. A table does not record `maximize`.

    Parameters
    ----------
    what : Problem, Plan, Solution or LinearProgram
        For a solution, its plan is written.
    path : str or path
        Ends in ``.csv``, ``.tsv``, ``.xlsx`` or ``.md``; for a linear program, in ``.lp``.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> problem = fo.Assignment([[(1, 2, 4), 5], [3, None]])
    >>> with TemporaryDirectory() as folder:
    ...     fo.write(problem, f"{folder}/costs.xlsx")
    ...     fo.read(f"{folder}/costs.xlsx") == problem
    True
    """
    extension = Path(path).suffix.lower()
    if isinstance(what, _Program):
        if extension != ".lp":
            raise InputError(f"A linear program is written as an LP file. End {path} in .lp.")
        write_atomically(path, what.to_lp())
        return
    if extension not in EXTENSIONS:
        raise InputError(f"Cannot tell how to write {path}. End it in .csv, .tsv, .xlsx or .md.")
    entries = _entries(what)
    if extension == ".xlsx":
        from fuzzyor.formats.workbooks import workbook_bytes

        title = "Costs" if isinstance(what, Problem) else "Plan"
        write_atomically(path, workbook_bytes([list(map(_value, row)) for row in entries], title))
        return
    separator = {".csv": ",", ".tsv": "\t", ".md": "|"}[extension]
    rows = [[_text(entry, separator) for entry in row] for row in entries]
    text = markdown_text(rows) if extension == ".md" else for_excel(_delimited(rows, separator))
    write_atomically(path, text)


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """Return any rows as CSV in which no string can run as a formula. None is an empty cell.

    >>> print(csv_text([["name", "mark"], ["=1+1", -2.5]]), end="")
    name,mark
    '=1+1,-2.5
    """

    def text(value: object) -> str:
        if isinstance(value, str) and starts_formula(value):
            return f"'{value}"
        return "" if value is None else str(value)

    return _delimited((map(text, row) for row in rows), ",")


def for_excel(text: str) -> str:
    """Without a byte-order mark, Excel shows the accents of UTF-8 as rubbish."""
    return text if text.isascii() else f"\ufeff{text}"


def _entries(what: Problem | Plan | Solution) -> list[list[_Entry]]:
    if isinstance(what, Solution):
        if what.status == "infeasible":
            raise InputError("The problem is infeasible, so there is no plan to write.")
        what = what.plan
    if isinstance(what, Plan):
        moves: list[list[_Entry]] = [[_Label(a), _Label(b), x] for (a, b), x in what.items()]
        return [["row", "column", "amount"], *moves]
    if not isinstance(what, Problem):
        raise InputError(f"Give a problem, a plan or a solution, not {type(what).__name__}.")
    rows: list[list[_Entry]] = [["", *map(_Label, what.columns)]]
    for label, costs in zip(what.rows, what.costs, strict=True):
        rows.append([_Label(label), *("M" if cost is None else cost for cost in costs)])
    if what.kind == "transportation":
        rows[0].append("Supply")
        for row, supply in zip(rows[1:], what.supply, strict=True):
            row.append(supply)
        rows.append(["Demand", *what.demand, ""])
    return rows


def _text(entry: _Entry, separator: str) -> str:
    if isinstance(entry, str):
        return guarded(entry) if isinstance(entry, _Label) else entry
    text = str(entry)
    if separator == ",":
        return text.replace(" ", "")
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text  # not thousands


def _value(entry: _Entry) -> str | int | float:
    """A sheet's cell: a number where it can hold one exactly, and else text."""
    if isinstance(entry, str):
        is_plain = not (entry.startswith("'") or is_misleading(entry.strip("'")))
        return str(entry) if is_plain else _text(entry, "\t")
    if re.fullmatch(r"-?[\d.]{1,15}", str(entry)):
        return int(entry[0]) if entry[0].denominator == 1 else float(entry[0])
    return _text(entry, "\t")


def _delimited(rows: Iterable[Iterable[str]], separator: str) -> str:
    """Quote whatever any reader might cut at, not only at this separator."""
    risky = re.compile(r'[",;|(\[\0-\x1f\x85\u2028\u2029]|^[`~#]|^sep=', re.I)

    def quoted(cell: str) -> str:
        return '"' + cell.replace('"', '""') + '"' if risky.search(cell) else cell

    return "".join(separator.join(map(quoted, row)) + "\n" for row in rows)
