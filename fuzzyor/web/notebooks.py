"""A notebook that holds a reader's problem, for what the browser's Python cannot run."""

import json
from fractions import Fraction

from fuzzyor.formats.writing import table_text
from fuzzyor.model.numbers import Components
from fuzzyor.views.limits import can_draw
from fuzzyor.web.links import Linked


def notebook_text(linked: Linked) -> str:
    """Write an .ipynb. The reader's text enters its code through `repr` alone."""
    problem = linked.problem
    lines = "".join(f"    {line!r}\n" for line in table_text(problem).splitlines(keepends=True))
    sense = ", maximize=True" * problem.maximize
    options = "".join(f", {name}={_literal(x)}" for name, x in linked.options.items())
    sources = [
        f"import fuzzyor as fo\n\ntable = (\n{lines})\nproblem = fo.parse(table{sense})\nproblem",
        f"fo.solve(problem{options})",
        *[f"fo.step_through(problem{options})"] * can_draw(problem),
    ]
    blank = {"cell_type": "code", "execution_count": None, "metadata": {}, "outputs": []}
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = {
        "cells": [blank | {"id": f"cell-{k}", "source": code} for k, code in enumerate(sources)],
        "metadata": {"kernelspec": kernel},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"


def _literal(value: object) -> str:
    if isinstance(value, Fraction):
        return str(value) if value.denominator == 1 else repr(str(value))
    if isinstance(value, Components):
        return f"({', '.join(map(_literal, value))})"
    if isinstance(value, dict):
        return f"{{{', '.join(f'{key!r}: {_literal(x)}' for key, x in value.items())}}}"
    return repr(value)
