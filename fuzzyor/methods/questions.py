"""Questions: wherever a person would decide or compute something, a method asks a policy.

The solver's policy takes each default. Practice gives the student's answers instead.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, Self, TypeAlias, TypeVar

from fuzzyor.methods.table import Table
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import exact
from fuzzyor.model.ranked import Ranked, size_text

Answer = TypeVar("Answer")


class Reason(str):
    """Why an answer is wrong. `slip` names the kind of mistake, so that slips can be counted."""

    slip: str

    def __new__(cls, text: str, slip: str = "other") -> Self:
        reason = super().__new__(cls, text)
        reason.slip = slip
        return reason


@dataclass(frozen=True)
class Question(ABC, Generic[Answer]):
    """A decision about `table`."""

    table: Table

    @property
    @abstractmethod
    def default(self) -> Answer:
        """The textbook's answer."""

    @abstractmethod
    def why_not(self, answer: Answer) -> Reason | None:
        """Say what is wrong with an answer, or return None if it is legal."""


@dataclass(frozen=True)
class CellQuestion(Question[Cell]):
    """A question that is answered by pointing at a cell."""

    @property
    @abstractmethod
    def options(self) -> list[Cell]:
        """Every legal answer, the default first."""

    @abstractmethod
    def _fault(self, cell: Cell) -> Reason:
        """Say why a cell of the table is not among the options."""

    @property
    def default(self) -> Cell:
        return self.options[0]

    def why_not(self, answer: Cell) -> Reason | None:
        if answer not in self.table.cells:
            return Reason("That is not a cell of the table.")
        return None if answer in self.options else self._fault(answer)


Figure: TypeAlias = Fraction | int | float | tuple[Fraction, Fraction]
"""A rank; or, where it holds M, the pair (multiple of M, rank)."""


@dataclass(frozen=True)
class NumberQuestion(Question[Figure]):
    """A question with one right answer: the rank of `value`."""

    @property
    @abstractmethod
    def value(self) -> Ranked:
        """What is asked for."""

    @abstractmethod
    def _fault(self, given: Fraction) -> Reason:
        """Say how a wrong number may have come about."""

    @property
    def default(self) -> Figure:
        value = self.value
        return value.size if value.m else value.rank

    def why_not(self, answer: Figure) -> Reason | None:
        m, rank = map(exact, answer if isinstance(answer, tuple) else (0, answer))
        if (m, rank) == self.value.size:
            return None
        if m != self.value.m:
            return Reason(f"{size_text((m, rank))} has the wrong multiple of M. Carry M along.")
        return self._fault(rank)


class IllegalMove(InputError):
    """A policy gave an answer that its question does not allow."""

    def __init__(self, reason: Reason) -> None:
        super().__init__(reason)
        self.reason = reason


Policy: TypeAlias = Callable[[Question[Any]], Any]


def textbook(question: Question[Answer]) -> Answer:
    """The policy that takes every default."""
    return question.default


def ask(choose: Policy, question: Question[Answer]) -> Answer:
    """Put a question to a policy, and refuse an illegal answer."""
    answer: Answer = choose(question)
    if choose is not textbook and (reason := question.why_not(answer)):
        raise IllegalMove(reason)
    return answer
