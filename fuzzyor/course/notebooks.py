"""Writing a Jupyter notebook, with no library, as the page has none."""

import json
from collections.abc import Iterable


def notebook_json(cells: Iterable[tuple[str, str]]) -> str:
    """Each cell is its type, "markdown" or "code", and its source."""
    unrun: dict[str, object] = {"execution_count": None, "outputs": []}
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = {
        "cells": [
            {"cell_type": kind, "id": f"cell-{k}", "metadata": {}, "source": source}
            | (unrun if kind == "code" else {})
            for k, (kind, source) in enumerate(cells)
        ],
        "metadata": {"kernelspec": kernel},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
