"""Read a student's working: some tables of numbers, one after another."""

from __future__ import annotations

import re

from fuzzyor.formats.decoding import decoded
from fuzzyor.formats.limits import check_file_size
from fuzzyor.formats.names import label_from
from fuzzyor.formats.proposals import Labels, labels_of
from fuzzyor.formats.splitting import grid_from_text
from fuzzyor.model.problems import Problem

_EMPTY_LINE = re.compile(r"\n(?:[ \t,;]*\r?\n)+")  # a spreadsheet writes it as ,,,


def parse_tables(
    text: str | bytes, problem: Problem, name: str, encoding: str | None = None
) -> list[list[list[str]]]:
    """Cut a text into tables at its empty lines. Each may have a title, and the problem's labels.

    >>> from fuzzyor.model.problems import Assignment
    >>> text = "Rows\\n,C1,C2\\nR1,0,4\\nR2,2,0\\n\\n0 4\\n2 0"
    >>> parse_tables(text, Assignment([[1, 5], [4, 2]]), "working.txt")
    [[['0', '4'], ['2', '0']], [['0', '4'], ['2', '0']]]
    """
    check_file_size(len(text), name)
    pieces = _EMPTY_LINE.split(decoded(text, name, encoding))
    tables = (_bare(piece, problem, name) for piece in pieces)
    return [table for table in tables if table]


def _bare(text: str, problem: Problem, name: str) -> list[list[str]]:
    rows = [row.filled for row in grid_from_text(text, name, None).rows]
    while rows and len(rows[0]) < len(problem.columns):  # a title
        rows.pop(0)
    down, across = labels_of(problem)
    if rows and _in_order(rows[0], across, len(problem.columns)) and len(rows) > len(problem.rows):
        rows.pop(0)
    labelled = all(len(row) > len(problem.columns) for row in rows) and _in_order(
        [row[0] for row in rows], down, len(problem.rows)
    )
    return [row[labelled:] for row in rows]


def _in_order(cells: list[str], labels: Labels, count: int) -> bool:
    """Whether the cells hold all the labels as the problem has them, beside any others."""
    return [labels.index(label_from(cell)) for cell in cells if cell in labels] == [*range(count)]
