"""A student's answer sheet, blank or filled in."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from fuzzyor.course.homework.course_file import Course, Exercise
from fuzzyor.course.homework.rubric import ASKS
from fuzzyor.course.homework.sheets import FORMAT, SERIES, SIGNATURE, Answers, Block, Form
from fuzzyor.formats.writing import csv_text, for_excel
from fuzzyor.model.problems import Problem

_SPARE_BLOCKS = 2
_REMARKS = (
    "Fill in the empty cells, and change nothing else. Write numbers as 12, -3 or 2.5.",
    "Leave spare blocks empty. For more, copy a block and give it the next number.",
    "Before you hand this in, check its form: fuzzyor course check FILE",
)


def sheet_rows(
    course: Course, student: str, problems: Sequence[Problem], answers: Sequence[Answers] = ()
) -> list[list[str]]:
    """Lay out a sheet, as rows of equal length."""
    rows = [
        [SIGNATURE, str(FORMAT)],
        ["homework", course.name],
        ["student", student],
        ["code", course.code(student)],
        *([f"# {remark}"] for remark in _REMARKS),
    ]
    for k, (exercise, problem) in enumerate(zip(course.exercises, problems, strict=True)):
        rows += _question(exercise, problem, answers[k] if answers else {})
    width = max(map(len, rows))
    return [row + [""] * (width - len(row)) for row in rows]


def sheet_csv(rows: list[list[str]]) -> str:
    """Write a sheet as CSV, in which a negative number is not guarded as if it were a formula."""
    cells = (
        (Decimal(x) if re.fullmatch(r"-[1-9]\d*(\.\d+)?|-0\.\d+", x) else x for x in row)
        for row in rows
    )
    return for_excel(csv_text(cells))


def asked(exercise: Exercise, part: str) -> str:
    """Say what goes in a part."""
    if part == "plan":
        how = "its amounts, with no dummy" if exercise.start else "1 in each cell that it uses"
        return f"{ASKS[part].removesuffix('.')}: write {how}."
    if part == "total" and "plan" not in exercise.points:
        return ASKS[part].replace("your plan", "your starting plan")
    return ASKS[part]


def _question(exercise: Exercise, problem: Problem, answers: Answers) -> Iterator[list[str]]:
    form, name = Form.of(exercise.request), f"Q{exercise.number}"
    yield from ([], [name, form.kind, f"{form.m}x{form.n}", form.numbers])
    for part in exercise.points:
        blocks: list[Block] = list(answers.get(part, []))
        blocks += [{}] * (_room(exercise, part) - len(blocks))
        for k, block in enumerate(blocks, 1):
            rows, columns = form.labels(part)
            if part == "prices" and not exercise.request.unbalanced:
                rows.pop()
            yield []
            if k == 1:
                yield [f"# {asked(exercise, part)}"]
            yield [f"{name} {SERIES[part]} {k}" if part in SERIES else f"{name} {part}", *columns]
            for i, label in enumerate(rows):
                yield [label, *(_text(problem, part, block, i, j) for j in range(len(columns)))]


def _room(exercise: Exercise, part: str) -> int:
    """Count a part's blocks. That never depends on the student's problem, so it tells nothing."""
    request = exercise.request
    usual = max(request.m, request.n) - 1
    if part == "tables":
        return 2 + max(request.adjustments or 0, usual - 1) + _SPARE_BLOCKS
    return max(request.pivots or 0, usual) + _SPARE_BLOCKS if part == "pivots" else 1


def _text(problem: Problem, part: str, block: Block, i: int, j: int) -> str:
    m, n = problem.shape
    if part in ("ranks", "tables") and i < m and j < n and problem.costs.is_forbidden((i, j)):
        return "M"
    return block[i, j].rank_text.replace("−", "-") if (i, j) in block else ""
