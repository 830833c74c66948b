"""What a student is given. Nothing here solves a problem, or sees the secret."""

import json
import re
from collections.abc import Sequence
from dataclasses import replace
from html import escape

from fuzzyor.course.homework.course_file import Course, Exercise
from fuzzyor.course.homework.roster import Student
from fuzzyor.course.homework.rubric import CARRYING, RULES
from fuzzyor.course.homework.sheets.writing import asked
from fuzzyor.formats.writing import table_text
from fuzzyor.methods.starts import RULE_NAMES
from fuzzyor.model.exact import show
from fuzzyor.model.problems import Problem
from fuzzyor.views.frames import Frame, Notes, Records
from fuzzyor.views.html import page_html, still_html
from fuzzyor.views.results import problem_frame

_ANY_PATH = (
    "Any legal move is right, however you break a tie, and so is any plan that ties for best."
)


def stem(course: Course, student: Student) -> str:
    """Start the name of each of a student's files."""
    return f"{course.name}-{student.stem}"


def task(exercise: Exercise) -> str:
    """Put a question in words."""
    request = exercise.request
    noun, aim = ("profit", "greatest") if request.maximize else ("cost", "least")
    what = "one unit on each route" if exercise.start else "each pair"
    sentences = [f"The table gives the {noun} of {what}."]
    sentences += ["M marks a forbidden cell."] * bool(request.forbidden)
    if request.numbers != "crisp":
        sentences.append(f"Rank each {noun} by {_formula(exercise)}.")
    sentences += ["Then change every sign, to make costs."] * request.maximize
    if not exercise.start:
        sentences.append(f"Find an assignment of {aim} total {noun} by the Hungarian method.")
    elif "plan" in exercise.points:
        start = RULE_NAMES[exercise.start]
        sentences.append(f"Start by {start}, and go on by MODI to a plan of {aim} total {noun}.")
    else:
        sentences.append(f"Find a starting plan by {RULE_NAMES[exercise.start]}.")
    if request.unbalanced or (not exercise.start and request.m != request.n):
        sentences.append("Balance the table first. A dummy's costs of 0 count like any others.")
    return " ".join(sentences)


def _formula(exercise: Exercise) -> str:
    triangle, ranking = exercise.request.numbers == "triangle", exercise.ranking
    name, rank = "Yager's index", f"(a + {'2b + c' if triangle else 'b + c + d'})/4"
    if ranking.name != "yager":
        name = f"Liou and Wang's ranking with λ = {ranking.name.partition(':')[2]}"
        rank = f"(1 − λ)(a + b)/2 + λ({'b + c' if triangle else 'c + d'})/2"
    number = "(a, b, c)" if triangle else "(a, b, c, d)"
    return f"{name}: " + " has rank ".join(x.replace(" ", "\xa0") for x in (number, rank))


def heading(exercise: Exercise) -> str:
    return f"Question {exercise.number} ({show(sum(exercise.points.values()))} points)"


def question_frame(exercise: Exercise, problem: Problem) -> Frame:
    return replace(problem_frame(problem), title=heading(exercise), sentence=task(exercise))


def _rubric(exercise: Exercise) -> Records:
    rows = (
        (f"{part}\xa0({show(points)})", f"{asked(exercise, part)} {RULES[part]}")
        for part, points in exercise.points.items()
    )
    return Records(("Part", "What to write, and what earns its points"), tuple(rows))


def _directions(course: Course, student: Student) -> tuple[str, ...]:
    sheet = f"{stem(course, student)}-answers"
    ranked = any("ranks" in exercise.points for exercise in course.exercises)
    return (
        *filter(None, re.split(r"\n\s*\n", course.instructions)),
        f"Write your answers in {sheet}.xlsx or {sheet}.csv, and hand in that one file under the "
        f"same name. Its code is {course.code(student.id)}. To check its form first, run "
        "“fuzzyor course check” with the file's name.",
        f"{_ANY_PATH} {CARRYING}" if ranked else _ANY_PATH,
    )


def handout_body(course: Course, student: Student, problems: Sequence[Problem]) -> str:
    """Draw the handout, without the page around it."""
    first, *rest = _directions(course, student)
    frames = [Frame(student.label, first, (Notes(tuple(rest)),))]
    for exercise, problem in zip(course.exercises, problems, strict=True):
        frame = question_frame(exercise, problem)
        frames.append(replace(frame, blocks=(*frame.blocks, _rubric(exercise))))
    return "".join(still_html([frame]) for frame in frames)


def all_handouts(course: Course, bodies: Sequence[str]) -> str:
    """Put a class's handouts on one page, where each starts a new sheet of paper."""
    again = f'<h1 style="break-before: page">{escape(course.title)}</h1>'
    return page_html(course.title, again.join(bodies))


def notebook(course: Course, student: Student, problems: Sequence[Problem]) -> str:
    """Write the handout as a notebook that holds each problem ready for use."""
    directions = "\n\n".join(map(_literal, _directions(course, student)))
    cells = [
        ("markdown", f"# {_literal(course.title)}\n\n{directions}"),
        ("code", f"import fuzzyor as fo\n\nstudent = {student.label!r}"),
    ]
    for exercise, problem in zip(course.exercises, problems, strict=True):
        name, rubric = f"q{exercise.number}", _rubric(exercise)
        rows = (rubric.header, ("---",) * len(rubric.header), *rubric.rows)
        table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
        options = ", maximize=True" * problem.maximize
        cells += [
            ("markdown", f"## {heading(exercise)}\n\n{task(exercise)}\n\n{table}"),
            ("code", f'{name} = fo.parse("""\n{table_text(problem)}"""{options})\n{name}'),
        ]
    unrun: dict[str, object] = {"execution_count": None, "outputs": []}
    document = {
        "cells": [
            {"cell_type": kind, "id": f"cell-{k}", "metadata": {}, "source": source}
            | (unrun if kind == "code" else {})
            for k, (kind, source) in enumerate(cells)
        ],
        "metadata": {"kernelspec": {"display_name": "Python 3", "name": "python3"}},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(document, indent=1, ensure_ascii=False) + "\n"


def _literal(text: str) -> str:
    """Keep Markdown from acting on text."""
    return re.sub(r"[\\`*_{}\[\]<>#|$&~]", r"\\\g<0>", " ".join(text.split()))
