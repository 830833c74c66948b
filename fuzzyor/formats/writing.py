"""Write problems and plans as tables that read back the same."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, Protocol, runtime_checkable

from fuzzyor.formats.files import FilePath, write_atomically
from fuzzyor.formats.layouts.margins import closes, go_on
from fuzzyor.formats.markdown import markdown_text
from fuzzyor.formats.names import are_numbering, are_serial, guarded, is_misleading
from fuzzyor.formats.notation import typed
from fuzzyor.formats.slips import slip_in_labels
from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import Components, FuzzyNumber
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import is_built_in
from fuzzyor.model.solutions import Solution
from fuzzyor.model.spread_parts import are_parts
from fuzzyor.model.wording import listing

EXTENSIONS = (".csv", ".tsv", ".xlsx", ".md")


@runtime_checkable
class _Program(Protocol):
    def to_lp(self) -> str: ...


def table_text(problem: Problem | Plan | Solution, *, for_sheets: bool = False) -> str:
    """Return a problem, or a plan, as CSV.

    A label that could pass for a margin, a number or a formula gets a leading apostrophe,
    which the readers take off again. The text is as short as can be, for a link, unless it is
    `for_sheets`: see `cell_text`.

    Examples
    --------
    >>> from fuzzyor.model.problems import Assignment
    >>> print(table_text(Assignment([[(1, 2, 4), None]], rows=["Total"])), end="")
    ,C1,C2
    'Total,"(1,2,4)",M
    """
    return csv_text(_rows(problem, cell_text if for_sheets else lambda x: str(x).replace(" ", "")))


def cell_text(value: Components) -> str:
    """Spell a number so that a spreadsheet that opens a CSV file leaves it as it is.

    It would make −400450500 of (400,450,500), a date of 1/3, and zeros of all past 15 digits.

    >>> cell_text(fo.FuzzyNumber(400, 450, 500)), cell_text(fo.FuzzyNumber("1/3"))
    ('(400, 450, 500)', '[1/3]')
    """
    text = str(value)
    at_risk = "/" in text or len(text.lstrip("-0.").replace(".", "")) > 15
    return f"[{text}]" if len(value) == 1 and at_risk else text


def write(what: Problem | Plan | Solution | _Program, path: FilePath) -> None:
    """Write a problem as a table, or a plan as lines of row, column and amount.

    The file is written whole or not at all. A plan records `maximize`, and a table does not.
    A solution records its ranking and method too, where `check` needs them.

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
    data: str | bytes
    if isinstance(what, _Program):
        if extension != ".lp":
            raise InputError(f"A linear program is written as an LP file. End {path} in .lp.")
        data = what.to_lp()
    elif extension == ".csv":
        data = for_excel(table_text(what, for_sheets=True))
    elif extension == ".tsv":
        data = for_excel(csv_text(_rows(what, lambda x: _sure(cell_text(x))), "\t"))
    elif extension == ".md":
        data = markdown_text(_rows(what, lambda x: _sure(str(x))))
    elif extension == ".xlsx":
        from fuzzyor.formats.workbooks import workbook_bytes

        rows = _rows(what, _sheet_number, _sheet_label)
        data = workbook_bytes(rows, "Costs" if isinstance(what, Problem) else "Plan")
    else:
        raise InputError(f"Cannot tell how to write {path}. End it in {listing(EXTENSIONS, 'or')}.")
    write_atomically(path, data)


def csv_text(rows: Iterable[Iterable[object]], separator: str = ",") -> str:
    """Quote whatever any reader might cut at. Labels must be `guarded` already."""
    risky = re.compile(r'[",;|(\[\0-\x1f\x85\u2028\u2029]|^[`~#]|^sep=', re.I)

    def quoted(cell: str) -> str:
        return '"' + cell.replace('"', '""') + '"' if risky.search(cell) else cell

    return "".join(separator.join(map(quoted, map(str, row))) + "\n" for row in rows)


def for_excel(text: str) -> str:
    """Without a byte-order mark, Excel shows the accents of UTF-8 as rubbish."""
    return text if text.isascii() else f"\ufeff{text}"


def _rows(
    what: Problem | Plan | Solution,
    number: Callable[[Components], Any],
    label: Callable[[str], str] = guarded,
) -> list[list[Any]]:
    """Lay out a table or a plan, with its numbers and labels spelt as a format needs them."""

    def cells(values: Iterable[Components | str | None]) -> list[Any]:
        return ["M" if x is None else x if isinstance(x, str) else number(x) for x in values]

    if isinstance(what, Solution) and what.status == "infeasible":
        raise InputError("The problem is infeasible, so there is no plan to write.")
    if isinstance(what, Solution | Plan):
        plan, terms = what.plan if isinstance(what, Solution) else what, _terms(what)
        moves = (cells([label(a), label(b), x, *terms.values()]) for (a, b), x in plan.items())
        return [["row", "column", "amount", *terms], *moves]
    if not isinstance(what, Problem):
        raise InputError(f"Give a problem, a plan or a solution, not {type(what).__name__}.")
    rows = [[_corner(what), *map(label, what.columns)]]
    rows += (cells([label(x), *costs]) for x, costs in zip(what.rows, what.costs, strict=True))
    if what.kind == "transportation":
        for name, column in ("Supply", what.supply), ("Holding", what.holding):
            for row, cell in zip(rows, cells([name, *column]) if column else [], strict=False):
                row.append(cell)
        for name, line in ("Demand", what.demand), ("Penalty", what.shortage):
            rows += [cells([name, *line, "", ""])[: len(rows[0])]] if line else []
    return rows


def _terms(what: Plan | Solution) -> dict[str, Components | str]:
    """Say what a plan is best for, wherever `check` would otherwise judge it by something else."""
    terms: dict[str, Components | str] = {"goal": "maximize"} if what.problem.maximize else {}
    if isinstance(what, Plan):
        return terms
    if what.ranking.name != "yager" and is_built_in(what.ranking):
        terms["ranked by"] = what.ranking.name
    is_fuzzy = not all(x.is_crisp for x in (*what.problem.supply, *what.problem.demand))
    if what.epsilon is not None or (is_fuzzy and what.method != "lp"):
        terms["solved by"] = what.method
    if what.epsilon is not None:
        terms |= {"epsilon": FuzzyNumber(what.epsilon), "whole": "yes" if what.whole else "no"}
    return terms


def _corner(problem: Problem) -> str:
    """Name the kind of a table that could pass for another, so that reading it raises no doubt."""
    rows, columns = list(problem.rows), list(problem.columns)
    doubtful = any(are_parts(x) or slip_in_labels(x) for x in (rows, columns))
    if problem.kind == "assignment" and min(problem.shape) > 1:
        i, j = len(rows) - 1, len(columns) - 1
        side = [str(problem.costs[k, j] or "M") for k in range(i + 1)]
        foot = [str(problem.costs[i, k] or "M") for k in range(j + 1)]
        doubtful |= are_numbering(rows) and are_numbering(columns) and not are_serial(rows)
        if not go_on(rows, columns):
            doubtful |= closes(side[-1], side[:-1], foot[:-1], typed())
    return problem.kind.capitalize() if doubtful else ""


def _sure(text: str) -> str:
    """Where commas do not separate the cells, 1.125 could be thousands. 1.1250 cannot."""
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def _sheet_number(value: Components) -> str | int | float:
    """A number where a sheet's cell can hold it exactly, and else text."""
    if re.fullmatch(r"-?[\d.]{1,15}", str(value)):
        return int(value[0]) if value[0].denominator == 1 else float(value[0])
    return str(value)


def _sheet_label(label: str) -> str:
    """A sheet's text is never a formula, and needs no apostrophe for that."""
    return guarded(label) if label.startswith("'") or is_misleading(label.strip("'")) else label
