"""The page "Solve your own problem". A request has an `action`, and the `link` to act on."""

import csv
from collections.abc import Callable
from io import StringIO
from typing import Any, TypeAlias

from fuzzyor.formats.writing import table_text
from fuzzyor.methods.steps import Step
from fuzzyor.model.errors import InputError
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import as_ranking
from fuzzyor.model.solutions import Solution
from fuzzyor.solver import method_for, solution_of, solve, steps
from fuzzyor.views import html
from fuzzyor.views.limits import MAX_DRAWN, can_draw, require_drawable
from fuzzyor.views.links import link_to, start_alone
from fuzzyor.views.narration import frame_of, frames_of
from fuzzyor.views.results import solution_frame
from fuzzyor.web import missing_library, needs
from fuzzyor.web.links import READING, Linked, linked, problem_of, settings_of

Json: TypeAlias = dict[str, Any]

MOST_CELLS_PLAYED = 30_000
"""A step-through whose frames hold more cells than this would stall a phone."""

_TITLE = "Worked solution"


def respond(request: Json) -> Json:
    """Answer the page. Bad input is a response too, with a `fault`.

    >>> respond({"action": "solve", "link": "table=1%2C5%0A4%2C2"})["result"]["objective"]
    3
    """
    settings: Json = {}
    try:
        settings = settings_of(request["link"])
        if request["action"] == "open":
            return _open(request, settings)
        problem = problem_of(settings)
        read = {"cells": cells_of(problem), "kind": problem.kind}
        if request["action"] == "read":
            return read
        return read | _acted(_ACTIONS[request["action"]], linked(problem, settings))
    except InputError as error:
        from fuzzyor.web.faults import fault_json

        return fault_json(error, settings)


def cells_of(problem: Problem) -> list[list[str]] | None:
    """The table for the page's grid, if it fits."""
    return list(csv.reader(StringIO(table_text(problem)))) if can_draw(problem) else None


def _acted(action: Callable[[Linked], Json], job: Linked) -> Json:
    options = job.options | {"only": "start" if job.only_start else None}
    try:
        return action(job) | {"link": link_to(job.problem, options)}
    except ModuleNotFoundError as error:
        if not (library := missing_library(error)):
            raise
        from fuzzyor.web.notebooks import notebook_text

        exact = {"label": "Use the exact compromise", "name": "method", "value": "compromise"}
        fault = {
            "message": f"{needs(library)} Download your problem as a notebook, and open it in "
            "JupyterLab: “make lab” in the book's folder starts that.",
            "mends": [exact] * (job.options.get("method") == "genetic"),
            "notebook": notebook_text(job),
        }
        return {"fault": fault}


def _worked(job: Linked) -> tuple[list[Step], Solution | None]:
    problem, options = job.problem, job.options
    if job.only_start:
        require_drawable(problem)
        return list(start_alone(steps(problem, **options))), None
    if not can_draw(problem):
        # Naming the method keeps it in exact arithmetic, which needs no SciPy, up to 50 lines.
        return [], solve(
            problem, **options | {"method": method_for(problem, options.get("method"))}
        )
    taken = list(steps(problem, **options))
    return taken, solution_of(taken)


def _solve(job: Linked) -> Json:
    from fuzzyor.formats.results import solution_json

    taken, solution = _worked(job)
    m, n = job.problem.shape
    if not taken:
        played = f"<p>Steps are drawn for tables of up to {MAX_DRAWN} × {MAX_DRAWN}.</p>"
    elif len(taken) * m * n > MOST_CELLS_PLAYED:
        played = f"<p>The {len(taken)} steps are too many to show here. Download them below.</p>"
    else:
        played = html.player_html(frames_of(taken))
    answer = solution_frame(solution) if solution else frame_of(taken[-1])
    return {
        "read": _described(job),
        "summary": f"{answer.title}. {answer.sentence}",
        "answer": html.still_html([answer]),
        "steps": played,
        "result": solution and solution_json(solution),
    }


def _described(job: Linked) -> str:
    ranking = as_ranking(job.options.get("ranking", "yager"))
    return f"Read as {job.problem.kind}: {job.problem.describe(ranking)}."


def _html(job: Linked) -> Json:
    return {"name": "solution.html", "text": _report(job, "html")}


def _latex(job: Linked) -> Json:
    return {"name": "solution.tex", "text": _report(job, "latex")}


def _report(job: Linked, form: str) -> str:
    from fuzzyor.views.latex import document_latex, frames_latex
    from fuzzyor.views.reports import report

    taken, solution = _worked(job)
    if solution:
        return report(_TITLE, solution, taken, form)
    if form == "html":
        return html.page_html(_TITLE, html.player_html(frames_of(taken)))
    return document_latex(_TITLE, frames_latex(frames_of(taken), numbered=True))


def _plan_box(job: Linked) -> Json:
    """An answer box for this problem, which gives nothing away until a plan is checked."""
    from fuzzyor.course.answer_boxes.markup import box_html
    from fuzzyor.course.answer_boxes.tasks import PlanTask

    if not can_draw(job.problem):
        raise InputError(
            f"This page checks plans of up to {MAX_DRAWN} × {MAX_DRAWN}. "
            "For a larger one, use the command fuzzyor check."
        )
    get = job.options.get
    task = PlanTask.of(
        job.problem, get("method"), get("ranking", "yager"), get("epsilon"), get("whole", False)
    )
    return {"read": _described(job), "box": box_html(task, None)}


def _open(request: Json, settings: Json) -> Json:
    """Turn a file's bytes into a table's text. A workbook's is `rewritten`, so it is plain CSV."""
    from base64 import b64decode

    from fuzzyor.formats.options import Options
    from fuzzyor.formats.reading import parse
    from fuzzyor.formats.sources import opened

    data, name = b64decode(request["data"]), request["name"]
    how = {key: request.get(key) or None for key in ("encoding", "sheet")}
    content = opened(data, name, Options(**how))
    if isinstance(content, str):
        return {"text": content}
    how |= {key: settings[key] for key in (*READING, "maximize") if key in settings}
    return {"text": table_text(parse(data, name=name, **how)), "rewritten": True}


_ACTIONS = {"solve": _solve, "check": _plan_box, "html": _html, "latex": _latex}
