"""A proposed plan, the labels that it uses, and its JSON form."""

from __future__ import annotations

import json
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeVar

from fuzzyor.formats.names import label_from
from fuzzyor.formats.notation import parse_components
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import exact
from fuzzyor.model.numbers import ONE, Components, classified
from fuzzyor.model.problems import Problem
from fuzzyor.model.wording import excerpt, listing

Kind = TypeVar("Kind", str, bool)


@dataclass(frozen=True)
class ProposedPlan:
    """A plan as it was written down, for the checker to judge.

    Attributes
    ----------
    amounts : dict
        By (row, column) from 0, without zeros. An amount may be negative or out of order.
    method, ranking, epsilon, whole, maximize
        What a plan in JSON says of itself, and otherwise None.
    """

    amounts: dict[Cell, Components]
    method: str | None = None
    ranking: str | None = None
    epsilon: Fraction | None = None
    whole: bool | None = None
    maximize: bool | None = None


class Labels:
    """Finds a problem's rows or columns by name: in any letter case, where that leaves no doubt."""

    def __init__(self, labels: Sequence[str], noun: str) -> None:
        self._noun = noun
        self._exact = {label: k for k, label in enumerate(labels)}
        times = Counter(map(_loose, labels))
        self._loose = {key: k for k, key in enumerate(map(_loose, labels)) if times[key] == 1}

    def __contains__(self, cell: str) -> bool:
        label = label_from(cell)
        return label in self._exact or _loose(label) in self._loose

    def in_cell(self, cell: str) -> int:
        return self.index(label_from(cell))

    def index(self, label: str) -> int:
        found = self._exact.get(label, self._loose.get(_loose(label)))
        if found is None:
            raise InputError(
                f"the problem has no {self._noun} '{excerpt(label)}'. "
                f"Use one of {listing(map(excerpt, self._exact), 'or')}."
            )
        return found


def _loose(label: str) -> str:
    return " ".join(unicodedata.normalize("NFC", label).casefold().split())


def repeated(problem: Problem, cell: Cell) -> InputError:
    row, column = excerpt(problem.rows[cell[0]]), excerpt(problem.columns[cell[1]])
    return InputError(
        f"{row} → {column} is given twice. Give each cell once, with its full amount."
    )


def plan_from_json(text: str, problem: Problem, name: str) -> ProposedPlan:
    """Read a solution's JSON, its list of moves alone, or a matrix as nested lists."""
    try:
        # Numbers stay text until `exact` has checked their size.
        record = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{name}, line {error.lineno}, column {error.colno}: this is not JSON. {error.msg}.",
            (error.lineno, error.colno),
        ) from None
    except RecursionError:
        raise InputError(f"{name} is nested too deeply to be a plan.") from None
    try:
        return _proposal(record if isinstance(record, dict) else {"plan": record}, problem)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def _proposal(record: dict[str, Any], problem: Problem) -> ProposedPlan:
    precise = record["exact"] if isinstance(record.get("exact"), dict) else {}
    values = record | precise
    if record.get("kind") not in (None, problem.kind):
        raise InputError(f"this plan is for another kind of problem, not for {problem.kind}.")
    return ProposedPlan(
        _amounts(values.get("plan"), problem),
        method=_field(record, "method", str),
        ranking=_field(record, "ranking", str),
        epsilon=None if values.get("epsilon") is None else exact(values["epsilon"]),
        whole=_field(record, "whole", bool),
        maximize=_field(record, "maximize", bool),
    )


def _field(record: dict[str, Any], key: str, kind: type[Kind]) -> Kind | None:
    value = record.get(key)
    if value is not None and not isinstance(value, kind):
        raise InputError(f'"{key}" must be {"a name" if kind is str else "true or false"}.')
    return value


def _components(value: Any) -> Components:
    if isinstance(value, list):
        return classified(map(exact, value))
    return parse_components(value) if isinstance(value, str) else classified([exact(value)])


def _amounts(moves: Any, problem: Problem) -> dict[Cell, Components]:
    if not isinstance(moves, list):
        raise InputError('it needs "plan", a list of {"row": …, "column": …, "amount": …}.')
    m, n = problem.shape
    if len(moves) == m and all(isinstance(line, list) and len(line) == n for line in moves):
        moves = [
            {"row": row, "column": column, "amount": amount}
            for row, line in zip(problem.rows, moves, strict=True)
            for column, amount in zip(problem.columns, line, strict=True)
        ]
    rows, columns = Labels(problem.rows, "row"), Labels(problem.columns, "column")
    amounts: dict[Cell, Components] = {}
    for number, move in enumerate(moves, 1):
        try:
            if not isinstance(move, dict) or not {"row", "column"} <= move.keys():
                raise InputError('it needs a "row" and a "column".')
            cell = rows.index(str(move["row"])), columns.index(str(move["column"]))
            if cell in amounts:
                raise repeated(problem, cell)
            if "amount" not in move and problem.kind != "assignment":
                raise InputError('it needs an "amount".')
            amounts[cell] = _components(move["amount"]) if "amount" in move else ONE
        except InputError as error:
            raise InputError(f"in entry {number} of the plan, {error}") from None
    return {cell: amount for cell, amount in amounts.items() if any(amount)}
