"""A proposed plan is a list of moves, in whatever form it was written. Here each is taken in."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Container, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from fuzzyor.formats.names import label_from
from fuzzyor.formats.notation import Notation
from fuzzyor.formats.numerals import plain
from fuzzyor.model.costs import Cell, as_shaped
from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import ONE, ZERO, Components, Difference, classified
from fuzzyor.model.problems import Problem
from fuzzyor.model.wording import excerpt, listing

_EPSILON = ("ε", "ϵ", "eps", "epsilon")


@dataclass(frozen=True)
class ProposedPlan:
    """A plan as it was written down, for the checker to judge.

    Attributes
    ----------
    amounts : dict
        By (row, column) from 0, without zeros. An amount may be negative or out of order.
    method, ranking, epsilon, whole, maximize
        What a plan that we wrote says of itself, and otherwise None.
    zeros : tuple
        The cells that it holds with a 0 or an ε. A dummy's lie just outside the table.
    """

    amounts: dict[Cell, Components]
    method: str | None = None
    ranking: str | None = None
    epsilon: Fraction | None = None
    whole: bool | None = None
    maximize: bool | None = None
    zeros: tuple[Cell, ...] = ()

    def as_start(self, problem: Problem) -> dict[tuple[str, str], Components]:
        """Return the moves by their labels, zeros included, as the option `start` takes them."""
        rows, columns = (*problem.rows, "Dummy"), (*problem.columns, "Dummy")
        moves = self.amounts | dict.fromkeys(self.zeros, ZERO)
        return {(rows[i], columns[j]): amount for (i, j), amount in moves.items()}


class Moves:
    """Collects a plan's amounts. The caller adds the place to any error."""

    def __init__(self, problem: Problem, notation: Notation) -> None:
        self._problem, self._notation = problem, notation
        self._amounts: dict[Cell, Components] = {}
        self._held: list[Cell] = []

    def add(self, cell: Cell, amount: Any, listed: bool = True) -> None:
        """Take one move. Its amount is a number, a sequence, a text, or None if it gives none.

        ε holds its cell's place in a basis. So does a 0 that is `listed`, but not a matrix's.
        """
        (i, j), rows, columns = cell, self._problem.rows, self._problem.columns
        is_epsilon = isinstance(amount, str) and plain(amount).casefold() in _EPSILON
        if is_epsilon or (listed and is_zero(amount)):
            self._held.append(cell)
        if cell in self._amounts:
            raise InputError(
                f"{excerpt(rows[i])} → {excerpt(columns[j])} is given twice. "
                "Give each cell once, with its full amount."
            )
        if i < len(rows) and j < len(columns):
            self._amounts[cell] = self._fitted(self._read(amount))

    def _read(self, amount: Any) -> Components:
        if amount is None:
            if self._problem.kind != "assignment":
                raise InputError("the amount is missing. Give each move as row, column, amount.")
            return ONE
        if not isinstance(amount, str):
            return classified(as_shaped(amount, Difference))
        return ZERO if is_nothing(amount) else self._notation.components(amount)

    def _fitted(self, amount: Components) -> Components:
        form = self._problem.form
        if len(amount) == form.size > 4:  # in JSON, nothing shows a semicolon
            return classified(amount, form)
        if not (form.mixes_with(amount.form) and (amount.form.is_usual or not form.is_usual)):
            raise InputError(f"{amount.form.plural} do not mix with the table's {form.plural}.")
        return amount

    def plan(self) -> ProposedPlan:
        used = {cell: amount for cell, amount in self._amounts.items() if any(amount)}
        return ProposedPlan(used, zeros=tuple(self._held))


def is_nothing(amount: str) -> bool:
    """Whether a text stands for no amount."""
    return plain(amount).casefold() in ("", "-", "--", "m", *_EPSILON)


def is_zero(amount: Any) -> bool:
    return bool(re.fullmatch(r"[(\[]?0[-0.,; ]*[)\]]?", str(amount).replace("'", "")))


class Labels:
    """Finds a problem's rows or columns by name: in any letter case, where that leaves no doubt."""

    def __init__(self, labels: Sequence[str], noun: str, first: int | None) -> None:
        self._noun, self.count = noun, len(labels)
        self._exact = {label: k for k, label in enumerate(labels)}
        times = Counter(map(_loose, labels))
        self._loose = {key: k for k, key in enumerate(map(_loose, labels)) if times[key] == 1}
        if first is not None and not any(map(str.isdecimal, labels)):
            self._loose |= {str(k + first): k for k in range(len(labels))}

    def __contains__(self, cell: str) -> bool:
        label = label_from(cell)
        return label in self._exact or _loose(label) in self._loose

    def is_dummy(self, name: str) -> bool:
        """A plan copied from the last tableau has its dummy, which holds only what is left over."""
        return bool(re.fullmatch(r"dummy(?: ?\d+)?", name, re.I)) and name not in self

    def index(self, label: str) -> int:
        """Count from 0. A dummy line comes after the others."""
        found = self._exact[label] if label in self._exact else self._loose.get(_loose(label))
        if found is None and not self.is_dummy(label):
            raise InputError(
                f"the problem has no {self._noun} '{excerpt(label)}'. "
                f"Use one of {listing(map(excerpt, self._exact), 'or')}."
            )
        return self.count if found is None else found


def _loose(label: str) -> str:
    return " ".join(unicodedata.normalize("NFC", label).casefold().split())


def labels_of(problem: Problem, written: Container[str] | None = None) -> tuple[Labels, Labels]:
    """Return the rows and the columns, by which to look up the labels that are `written`.

    Given those, lines that have no numbers for names can also be counted: from 1, unless one is 0.
    """
    first = None if written is None else 0 if "0" in written else 1
    return Labels(problem.rows, "row", first), Labels(problem.columns, "column", first)
