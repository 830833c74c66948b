"""A notebook that holds a reader's problem, for what the browser's Python cannot run."""

import json
from fractions import Fraction
from typing import Any

from fuzzyor.views.limits import MAX_DRAWN
from fuzzyor.web.links import FOR_STEPS, READING


def notebook_text(settings: dict[str, Any]) -> str:
    """Write an .ipynb from a link's settings. The reader's text enters it through `repr` alone."""

    def arguments(*names: str) -> str:
        return "".join(f", {x}={_literal(settings[x])}" for x in names if x in settings)

    lines = settings["table"].splitlines(keepends=True)
    table = "".join(f"    {line!r}\n" for line in lines)
    reading, solving = arguments(*READING, "maximize"), arguments(*FOR_STEPS)
    sources = [
        f"import fuzzyor as fo\n\ntable = (\n{table})\nproblem = fo.parse(table{reading})\nproblem",
        f"fo.solve(problem{solving})",
    ]
    if settings.get("method") == "genetic" and len(lines) <= MAX_DRAWN:
        sources.append(f"fo.step_through(problem{solving})")
    blank: dict[str, Any] = {
        "cell_type": "code",
        "execution_count": None,
        "metadata": {},
        "outputs": [],
    }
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
    return repr(value)
