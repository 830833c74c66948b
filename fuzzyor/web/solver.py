"""The page "Solve your own problem". A request has an `action`, and the `link` to act on."""

import csv
from importlib import import_module
from io import StringIO
from typing import Any, TypeAlias

from fuzzyor.formats.writing import table_text
from fuzzyor.model.errors import InputError
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import as_ranking
from fuzzyor.views import html
from fuzzyor.views.limits import MAX_DRAWN, can_draw
from fuzzyor.views.links import link_to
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

    >>> respond({"action": "solve", "link": "table=1%2C5%0A4%2C2"})["summary"]
    'Optimal plan. By the Hungarian method. Total cost: 3.'
    """
    settings: Json = {}
    try:
        settings = settings_of(request["link"])
        if request["action"] == "open":
            return _open(request, settings)
        if request["action"] == "read":
            return {"cells": cells_of(problem_of(settings))}
        return _ACTIONS[request["action"]](linked(request["link"]))
    except InputError as error:
        from fuzzyor.web.faults import fault_json

        return fault_json(error, settings)
    except ModuleNotFoundError as error:
        if (library := missing_library(error)) is None or request["action"] == "open":
            raise
        return _to_a_notebook(library, settings)


def cells_of(problem: Problem) -> list[list[str]] | None:
    """The table for the page's grid, if it fits."""
    return list(csv.reader(StringIO(table_text(problem)))) if can_draw(problem) else None


def _to_a_notebook(library: str, settings: Json) -> Json:
    from fuzzyor.web.notebooks import notebook_text

    exact = {"label": "Use the exact compromise", "name": "method", "value": "compromise"}
    fault = {
        "message": f"{needs(library)} Download your problem as a notebook, and open it in "
        "JupyterLab: “make lab” in the book's folder starts that.",
        "mends": [exact] * (settings.get("method") == "genetic"),
        "notebook": notebook_text(settings),
    }
    return {"fault": fault}


def _solve(job: Linked) -> Json:
    """The answer alone. Drawing the steps takes longer, so the page asks for them next."""
    taken, solution = job.worked
    answer = solution_frame(solution) if solution else frame_of(taken[-1])
    return _as_read(job) | {
        "summary": f"{answer.title}. {answer.sentence}",
        "answer": html.still_html([answer]),
    }


def _steps(job: Linked) -> Json:
    taken, _ = job.worked
    m, n = job.problem.shape
    if not taken:
        return {"steps": f"<p>Steps are drawn for tables of up to {MAX_DRAWN} × {MAX_DRAWN}.</p>"}
    if len(taken) * m * n > MOST_CELLS_PLAYED:
        return {"steps": f"<p>The {len(taken)} steps are too many to show. Download them.</p>"}
    return {"steps": html.player_html(frames_of(taken))}


def _as_read(job: Linked) -> Json:
    """How the table was understood: in words, for the grid, and as a link that needs no guess."""
    problem, ranking = job.problem, as_ranking(job.options.get("ranking", "yager"))
    return {
        "read": f"Read as {problem.kind}: {problem.describe(ranking)}.",
        "cells": cells_of(problem),
        "link": link_to(problem, job.options | {"only": "start" if job.only_start else None}),
    }


def _html(job: Linked) -> Json:
    return {"name": "solution.html", "text": _report(job, "html")}


def _latex(job: Linked) -> Json:
    return {"name": "solution.tex", "text": _report(job, "latex")}


def _report(job: Linked, form: str) -> str:
    from fuzzyor.views.latex import document_latex, frames_latex
    from fuzzyor.views.reports import report

    taken, solution = job.worked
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
    return _as_read(job) | {"box": box_html(task, None)}


def _open(request: Json, settings: Json) -> Json:
    """Turn a file's bytes into a table's text. A workbook's is `rewritten`, so it is plain CSV."""
    from base64 import b64decode

    from fuzzyor.formats.options import Options
    from fuzzyor.formats.reading import parse
    from fuzzyor.formats.sources import opened

    data, name = b64decode(request["data"]), request["name"]
    how: Json = {key: request.get(key) or None for key in ("encoding", "sheet")}
    if data.startswith(b"PK\x03\x04"):
        import_module("openpyxl")  # if this fails, the worker fetches it and asks again
    content = opened(data, name, Options(**how))
    if isinstance(content, str):
        return {"text": content}
    how |= {key: settings[key] for key in (*READING, "maximize") if key in settings}
    return {"text": table_text(parse(data, name=name, **how)), "rewritten": True}


_ACTIONS = {"solve": _solve, "steps": _steps, "check": _plan_box, "html": _html, "latex": _latex}
