"""A notebook that holds a reader's problem, for what the browser's Python cannot run."""

from fractions import Fraction
from typing import Any

from fuzzyor.course.notebooks import notebook_json
from fuzzyor.formats.writing import table_text
from fuzzyor.model.problems import Problem
from fuzzyor.views.limits import can_draw


def notebook_text(problem: Problem, options: dict[str, Any]) -> str:
    """Write an .ipynb that solves a problem. The reader's text enters it through `repr` alone."""
    table = "".join(f"    {line!r}\n" for line in table_text(problem).splitlines(keepends=True))
    solving = "".join(f", {name}={_literal(x)}" for name, x in options.items())
    sources = [
        f"import fuzzyor as fo\n\ntable = (\n{table})\n"
        f"problem = fo.parse(table, maximize={problem.maximize})\nproblem",
        f"fo.solve(problem{solving})",
    ]
    if options.get("method") == "genetic" and can_draw(problem):
        sources.append(f"fo.step_through(problem{solving})")
    return notebook_json(("code", source) for source in sources)


def _literal(value: object) -> str:
    if isinstance(value, Fraction):
        return str(value) if value.denominator == 1 else repr(str(value))
    return repr(value)
