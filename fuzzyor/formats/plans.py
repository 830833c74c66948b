"""Read a plan that someone proposes for a problem."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Any

from fuzzyor.formats.files import Source, contents
from fuzzyor.formats.given_plans import as_plan
from fuzzyor.formats.grid import Row, TextGrid
from fuzzyor.formats.literals import json_data
from fuzzyor.formats.notation import Notation
from fuzzyor.formats.options import Options
from fuzzyor.formats.plan_forms import plan_grid, written_moves
from fuzzyor.formats.proposals import Moves, ProposedPlan
from fuzzyor.formats.sources import opened
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import exact
from fuzzyor.model.problems import Problem

_TERMS = {"method": str, "ranking": str, "whole": bool, "maximize": bool}


def read_plan(source: Source, problem: Problem, **options: Any) -> ProposedPlan:
    """Read a plan from a path or an open file. See `parse_plan`."""
    data, name = contents(source)
    return parse_plan(data, problem, name=name, **options)


def parse_plan(
    text: str | bytes, problem: Problem, *, name: str = "the plan", **options: Any
) -> ProposedPlan:
    """Read a plan: a list of moves, a matrix or a tableau of amounts, or a solution's JSON.

    Parameters
    ----------
    text : str or bytes
        The plan, as text or a workbook.
    problem : Problem
        Gives the labels and the shape.
    name : str
        What messages call it.
    **options
        `decimal`, `separator`, `encoding` and `sheet`, as for `read`.

    Examples
    --------
    >>> parse_plan("row,column\\nR1,C2\\nR2,C1", fo.Assignment([[1, 5], [4, 2]])).amounts
    {(0, 1): 1, (1, 0): 1}
    """
    settings = Options(**options)
    content = opened(text, name, settings)
    if not isinstance(content, str):
        return _from_grid(content, problem, settings)
    if not re.match(r'\s*(?:\{\s*["}]|\[\s*[{\[\]])', content):
        return _from_grid(plan_grid(content, problem, name, settings.separator), problem, settings)
    record = json_data(content, name)
    try:
        return _from_json(record if isinstance(record, dict) else {"plan": record}, problem)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _from_json(record: dict[str, Any], problem: Problem) -> ProposedPlan:
    values = record | (record["exact"] if isinstance(record.get("exact"), dict) else {})
    if record.get("kind") not in (None, problem.kind):
        raise InputError(f"this plan is for another kind of problem, not for {problem.kind}.")
    if not isinstance(values.get("plan"), list):
        raise InputError('it needs "plan", a list of {"row": …, "column": …, "amount": …}.')
    for key, kind in _TERMS.items():
        if not isinstance(record.get(key), kind | None):
            raise InputError(f'"{key}" must be {"a name" if kind is str else "true or false"}.')
    terms: dict[str, Any] = {key: record.get(key) for key in _TERMS}
    epsilon = None if values.get("epsilon") is None else exact(values["epsilon"])
    return replace(as_plan(problem, values["plan"]), epsilon=epsilon, **terms)


def _from_grid(grid: TextGrid, problem: Problem, options: Options) -> ProposedPlan:
    notation = Notation(options, (c for row in grid.rows for c in row.cells), grid.separator)
    moves = Moves(problem, notation)
    for cell, spot, listed in written_moves(grid, problem):
        try:
            moves.add(cell, (spot.text or None) if listed else spot.text, listed)
        except InputError as error:
            raise grid.blame(spot, error) from None
    # A plan that we wrote speaks of itself in the columns after its amounts.
    header, first = grid.rows[0], grid.rows[1] if len(grid.rows) > 1 else Row(0, [])
    said = {name: first[j] for j, name in enumerate(header.cells) if j > 2 and first[j]}
    plan = replace(moves.plan(), method=said.get("solved by"), ranking=said.get("ranked by"))
    if plan.method and "epsilon" in said:
        try:
            epsilon = notation.fuzzy(said["epsilon"])[0]
        except InputError as error:
            raise grid.blame(first.spot(header.cells.index("epsilon")), error) from None
        plan = replace(plan, epsilon=epsilon, whole=said.get("whole") == "yes")
    return replace(plan, maximize=True) if said.get("goal") == "maximize" else plan
