"""What a student is given. Nothing here solves a problem, or sees the secret."""

import re
from collections.abc import Sequence
from dataclasses import replace
from html import escape

from fuzzyor.course.homework.course_file import Course
from fuzzyor.course.homework.kinds.question import Variant, paragraphs
from fuzzyor.course.homework.roster import Student
from fuzzyor.course.notebooks import notebook_json
from fuzzyor.formats.writing import table_text
from fuzzyor.model.exact import show
from fuzzyor.model.problems import Problem
from fuzzyor.views.frames import Frame, Notes, Records
from fuzzyor.views.html import page_html, still_html

FAIRNESS = (
    "Any legal move is right, however you break a tie. Each step is judged from your own last one, "
    "and earns its share wherever you stop. A slip costs a quarter of its step, once: go on from "
    "what you wrote. A table that is no step from your last earns nothing. A number such as 2/3 "
    "may be written so, or rounded to two decimal places."
)


def stem(course: Course, student: Student) -> str:
    """Start the name of each of a student's files."""
    return f"{course.name}-{student.stem}"


def rubric(variant: Variant) -> Records:
    points = variant.question.points
    rows = ((f"{x.title}\xa0({show(points[x.part])})", f"{x.asks} {x.rule}") for x in variant.forms)
    return Records(("Part", "What to write, and what earns its points"), tuple(rows))


def directions(
    course: Course, student: Student, linked: bool, endings: Sequence[str]
) -> tuple[str, ...]:
    """`endings` are those of the blank sheets that the student is given."""
    sheets = " or ".join(f"{stem(course, student)}-answers{x}" for x in endings)
    ways = [f"on the class's page, as {student.id}"] * linked + [f"in {sheets}"] * bool(sheets)
    return (
        *paragraphs(course.instructions),
        f"Answer {', or '.join(ways)}. Hand in your one file of answers, under its own name. Its "
        f"code is {course.code(student.id)}.",
        FAIRNESS,
    )


def heading(student: Student, directions: Sequence[str]) -> str:
    return still_html([Frame(student.label, directions[0], (Notes(tuple(directions[1:])),))])


def questions(variants: Sequence[Variant]) -> str:
    frames = ((x.ask(), rubric(x)) for x in variants)
    return "".join(still_html([replace(x, blocks=(*x.blocks, rules))]) for x, rules in frames)


def page(course: Course, heading: str, link: str, questions: str) -> str:
    to_page = f'<p><a href="{escape(link)}">The class’s page</a></p>' * bool(link)
    return page_html(course.title, heading + to_page + questions)


def around_all(course: Course) -> tuple[str, str, str]:
    """Give what stands before, between and after a class's handouts, each on its own paper."""
    top, _, bottom = page_html(course.title, "\0").rpartition("\0")
    return top, f'<h1 style="break-before: page">{escape(course.title)}</h1>', bottom


def notebook(
    course: Course, student: Student, variants: Sequence[Variant], directions: Sequence[str]
) -> str:
    """Write the handout as a notebook that holds each table ready for use."""
    opening = "\n\n".join(map(_literal, directions))
    cells = [
        ("markdown", f"# {_literal(course.title)}\n\n{opening}"),
        ("code", f"import fuzzyor as fo\n\nstudent = {student.label!r}"),
    ]
    for variant in variants:
        frame, problem, name = variant.ask(), variant.data, f"q{variant.question.number}"
        pieces = [f"## {frame.title}", _literal(frame.sentence)]
        for block in (*frame.blocks, rubric(variant)):
            pieces += map(_literal, block.paragraphs) if isinstance(block, Notes) else []
            pieces += [_markdown(block)] if isinstance(block, Records) else []
        cells.append(("markdown", "\n\n".join(pieces)))
        if isinstance(problem, Problem) and not variant.question.flag("withhold"):
            table = table_text(problem).replace("\\", "\\\\").replace('"""', '\\"\\"\\"')
            options = ", maximize=True" * problem.maximize
            cells.append(("code", f'{name} = fo.parse("""\n{table}"""{options})\n{name}'))
    return notebook_json(cells)


def _literal(text: str) -> str:
    """Keep Markdown from acting on text."""
    return re.sub(r"[\\`*_{}\[\]<>#|$&~]", r"\\\g<0>", " ".join(text.split()))


def _markdown(records: Records) -> str:
    rows = (records.header, ("---",) * len(records.header), *records.rows)
    return "\n".join(f"| {' | '.join(map(_literal, row))} |" for row in rows)
