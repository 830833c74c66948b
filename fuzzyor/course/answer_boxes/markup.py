"""A box as plain HTML, which the book's own script and styles bring to life."""

import json
from html import escape

from fuzzyor.course.answer_boxes.tasks import PlanTask, ValuesTask
from fuzzyor.course.answer_boxes.values import Value
from fuzzyor.model.problems import Problem
from fuzzyor.views import html
from fuzzyor.views.results import problem_frame


def table_html(problem: Problem | None) -> str:
    return "" if problem is None else html.styles() + html.still_html([problem_frame(problem)])


def box_html(task: PlanTask | ValuesTask, shown: Problem | None) -> str:
    """Draw a box. Its controls are hidden, but for where the book's style sheet shows them."""
    stored = json.dumps(task.as_json(), ensure_ascii=False, separators=(",", ":"))
    stored = escape(stored, quote=False).replace("'", "&#39;")
    fields = plan_fields(task) if isinstance(task, PlanTask) else _value_fields(task)
    return (
        f'{table_html(shown)}<form class="fo-answer tex2jax_ignore mathjax_ignore" '
        f'style="display:none" autocomplete="off" data-task=\'{stored}\'>{fields}'
        "<button>Check</button></form>"
    )


def instruction(task: PlanTask) -> str:
    if task.problem.kind == "assignment":
        return "Your plan: choose a column for each row."
    if task.has_fuzzy_amounts and not task.problem.form.is_usual:
        how = ", written as the supplies and demands are"
    elif task.has_fuzzy_amounts:
        how = ", as (1, 2, 4) or 1\u00a02\u00a04"
    else:
        how = ", as whole numbers" if task.whole else ", as plain numbers"
    return f"Your plan: type the amounts{how}. An empty cell is 0."


def placeholder(value: Value) -> str:
    """Show how many numbers are wanted."""
    return "" if isinstance(value, str) or len(value) == 1 else f"({', '.join('…' * len(value))})"


def _value_fields(task: ValuesTask) -> str:
    return "".join(
        f'<label><span>{escape(label)}</span><input placeholder="{placeholder(value)}"></label>'
        for label, value in task.values.items()
    )


def plan_fields(task: PlanTask) -> str:
    """Draw a menu for each row of an assignment, or a field for each cell of a shipment."""
    problem = task.problem
    rows, columns = ([*map(escape, labels)] for labels in (problem.rows, problem.columns))
    if problem.kind == "assignment":
        options = "".join(f'<option value="{j}">{x}</option>' for j, x in enumerate(columns))
        menu = f'<select><option value="">–</option>{options}</select>'
        fields = "".join(f"<label><span>{row}</span>{menu}</label>" for row in rows)
        return f'<p>{instruction(task)}</p><div class="fo-menus">{fields}</div>'
    # A phone's number pad has no bracket, space or stroke, so it serves for whole amounts only.
    simple = task.whole or all(len(x) == 1 and x[0].denominator == 1 for x in problem.margins)
    keypad = ' inputmode="decimal"' * simple
    head = "".join(f'<th scope="col">{column}</th>' for column in columns)
    body = "".join(
        f'<tr><th scope="row">{row}</th>'
        + "".join(f'<td><input aria-label="{row} to {column}"{keypad}></td>' for column in columns)
        + "</tr>"
        for row in rows
    )
    wide = " data-wide" * task.has_fuzzy_amounts
    return (
        f'<p>{instruction(task)}</p><div class="fo-cells"{wide}>'
        f"<table><tr><td></td>{head}</tr>{body}</table></div>"
    )
