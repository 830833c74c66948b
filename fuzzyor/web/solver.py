"""The page "Solve your own problem". A request has an `action`, and the `link` to act on."""

import csv
from dataclasses import replace
from io import StringIO
from typing import Any, TypeAlias

from fuzzyor.formats.writing import table_text
from fuzzyor.model.errors import InputError
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import as_ranking
from fuzzyor.solver import default_method, method_for, methods_with
from fuzzyor.views import html
from fuzzyor.views.limits import MAX_DRAWN, can_draw
from fuzzyor.views.links import link_to
from fuzzyor.views.narration import frame_of, frames_of
from fuzzyor.views.results import problem_frame, solution_frame
from fuzzyor.web import missing_library, needs
from fuzzyor.web.faults import OPTION_WORDS, fault_json
from fuzzyor.web.links import Linked, linked, problem_of, reading_of, settings_of

Json: TypeAlias = dict[str, Any]

MOST_CELLS_PLAYED = 30_000
"""A step-through whose frames hold more cells than this would stall a phone."""

_DOWNLOADS = {"html": "solution.html", "latex": "solution.tex"}


def respond(request: Json) -> Json:
    """Answer the page. Bad input is a response too, with a `fault`.

    >>> respond({"action": "solve", "link": "table=1%2C5%0A4%2C2&v=2"})["summary"]
    'Optimal plan. By the Hungarian method. Total cost: 3.'
    """
    settings: Json = {}
    try:
        settings = settings_of(request["link"])
        if request["action"] in ("open", "sheet"):
            return _from_a_file(request, settings)
        if request["action"] == "read":
            return _for_the_form(problem_of(settings))
        return _ACTIONS[request["action"]](linked(request["link"]), request)
    except InputError as error:
        return fault_json(error, settings.get("table", ""), reading_of(settings))
    except ModuleNotFoundError as error:
        if (library := missing_library(error)) is None or request["action"] not in _ACTIONS:
            raise
        return _to_a_notebook(library, linked(request["link"]))


def cells_of(problem: Problem) -> list[list[str]] | None:
    """The table for the page's grid, if it fits."""
    return list(csv.reader(StringIO(table_text(problem)))) if can_draw(problem) else None


def _for_the_form(problem: Problem) -> Json:
    return {"cells": cells_of(problem), "kind": problem.kind, "maximize": problem.maximize}


def _from_a_file(request: Json, settings: Json) -> Json:
    from fuzzyor.web.files import opened_file, sheet_of

    if request["action"] == "open":
        return opened_file(request["file"], reading_of(settings))
    return sheet_of(request.get("file"), settings.get("table", ""), reading_of(settings))


def _to_a_notebook(library: str, job: Linked) -> Json:
    from fuzzyor.web.notebooks import notebook_text

    exact = {"label": "Use the exact compromise", "options": {"method": "compromise"}}
    fault = {
        "message": f"{needs(library)} Download your problem as a notebook. The welcome page says "
        "how to run one, under “Take the notebooks”.",
        "mends": [exact] * (job.options.get("method") == "genetic"),
        "notebook": notebook_text(job.problem, job.for_solve),
    }
    return {"fault": fault}


def _solve(job: Linked, request: Json) -> Json:
    """The answer alone. Drawing the steps takes longer, so the page asks for them next."""
    taken, solution = job.worked
    answer = solution_frame(solution) if solution else frame_of(taken[-1])
    method = solution.method if solution else method_for(job.problem, job.options.get("method"))
    read = replace(problem_frame(job.problem), title="", sentence="")
    return _as_read(job, method) | {
        "summary": f"{answer.title}. {answer.sentence}",
        "table": html.still_html([read]),
        "answer": html.still_html([answer]),
        "byHand": bool(taken) and method in methods_with("choose"),
        "tied": bool(taken and solution and solution.tied) and method in methods_with("another"),
    }


def _steps(job: Linked, request: Json) -> Json:
    """The step-through, open `at` a step. Its `forks` fetch more code, so come only if asked."""
    taken, _ = job.worked
    m, n = job.problem.shape
    if not taken:
        return {"steps": f"<p>Steps are drawn for tables of up to {MAX_DRAWN} × {MAX_DRAWN}.</p>"}
    if len(taken) * m * n > MOST_CELLS_PLAYED:
        return {"steps": f"<p>The {len(taken)} steps are too many to show. Download them.</p>"}
    return {
        "steps": html.player_html(frames_of(taken), at=min(request.get("at", 1), len(taken))),
        "forks": job.forks if request.get("forks") else [],
    }


def _as_read(job: Linked, method: str) -> Json:
    """How the table was understood: in words, for the form, and as a link that needs no reading."""
    problem, ranking = job.problem, as_ranking(job.options.get("ranking", "yager"))
    words = (OPTION_WORDS.get(x, {}).get(str(way).lower()) for x, way in job.reading.items())
    chosen = "".join(f" {x}." for x in words if x and x != OPTION_WORDS["labels"]["both"])
    shared = {"method": method, "only": job.only, "choices": job.choices or None}
    is_usual = method == method_for(problem, None) and not problem.margins_vary
    return _for_the_form(problem) | {
        "read": f"Read as {problem.kind}: {problem.describe(ranking)}.{chosen}",
        "link": link_to(problem, job.options | shared),
        "method": "" if is_usual else job.options.get("method", ""),
    }


def _download(job: Linked, request: Json) -> Json:
    from fuzzyor.views.latex import document_latex, frames_latex
    from fuzzyor.views.reports import report

    form, title = request["action"], request.get("title", "").strip() or "Worked solution"
    taken, solution = job.worked
    if solution:
        text = report(title, solution, taken, form, request.get("compact", False))
    elif form == "html":
        text = html.page_html(title, html.player_html(frames_of(taken)))
    else:
        text = document_latex(title, frames_latex(frames_of(taken), numbered=True))
    return {"name": _DOWNLOADS[form], "text": text}


def _plan_box(job: Linked, request: Json) -> Json:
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
    method = get("method") or default_method(job.problem, get("ranking", "yager"))
    return _as_read(job, method) | {"box": box_html(task, None)}


def _practice(job: Linked, request: Json) -> Json:
    from fuzzyor.course.practice.exercise import exercise_of
    from fuzzyor.course.practice.page import page_html

    get = job.options.get
    if get("method") not in (None, *methods_with("choose")):
        message = (
            "That method has no moves to make by hand. Practise the usual method, or find a plan "
            "your own way and press Check my plan."
        )
        mend = {"label": "Practise the usual method", "options": {"method": ""}}
        return {"fault": {"message": message, "mends": [mend]}}
    method, ranking = method_for(job.problem, get("method")), get("ranking", "yager")
    exercise = exercise_of(job.problem, method, ranking, get("start"), job.only, get("evaluation"))
    return _as_read(job, method) | {"box": page_html(exercise)}


_ACTIONS = {"solve": _solve, "steps": _steps, "check": _plan_box, "practice": _practice}
_ACTIONS |= dict.fromkeys(_DOWNLOADS, _download)
