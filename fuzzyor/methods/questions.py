"""Questions: wherever a person would decide or compute something, a method asks a policy.

The method works out the right answers, and the question only carries them. The solver's policy
takes each default, and practice gives a student's answers instead. `fuzzyor.checking.moves` says
why an answer is wrong.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, Self, TypeAlias, TypeVar

from fuzzyor.methods.paths import Path, Trail, other_end
from fuzzyor.methods.steps import Named
from fuzzyor.methods.table import Line, Lines, Table
from fuzzyor.methods.tableau import Tableau, Worksheet
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.ranked import Ranked, Size

Answer = TypeVar("Answer")

Policy: TypeAlias = Callable[["Question[Any]"], Any]

Figure: TypeAlias = Fraction | int | float | Size
"""A rank; or, where it holds M, the pair (multiple of M, rank)."""


def textbook(question: Question[Answer]) -> Answer:
    """The policy that takes every default."""
    return question.default


def ask(choose: Policy, question: Question[Answer]) -> Answer:
    """Put a question to a policy, and refuse an illegal answer."""
    answer: Answer = choose(question)
    if choose is not textbook and (reason := question.why_not(answer)):
        raise IllegalMove(reason)
    return answer


def ask_each(choose: Policy, questions: Iterable[NumberQuestion]) -> None:
    """Ask for some numbers. They leave nothing to choose, so the textbook need not see them."""
    if choose is not textbook:
        for question in questions:
            ask(choose, question)


class Reason(str):
    """Why an answer is wrong. `slip` names the kind of mistake, so that slips can be counted."""

    slip: str

    def __new__(cls, text: str, slip: str = "other") -> Self:
        reason = super().__new__(cls, text)
        reason.slip = slip
        return reason


class IllegalMove(InputError):
    """A policy gave an answer that its question does not allow."""

    def __init__(self, reason: Reason) -> None:
        super().__init__(reason)
        self.reason = reason


@dataclass(frozen=True)
class Question(Named, ABC, Generic[Answer]):
    """A decision about `table`."""

    table: Table

    @property
    @abstractmethod
    def default(self) -> Answer:
        """The textbook's answer."""

    def why_not(self, answer: Answer) -> Reason | None:
        """Say what is wrong with an answer, or return None if it is legal."""
        from fuzzyor.checking.moves import why_not

        return why_not(self, answer)


@dataclass(frozen=True)
class ChoiceQuestion(Question[Answer]):
    """A question that is answered by one of the `options`. The first is the default."""

    options: list[Answer]

    @property
    def default(self) -> Answer:
        return self.options[0]


class CellQuestion(ChoiceQuestion[Cell]):
    """A question that is answered by pointing at a cell."""


@dataclass(frozen=True)
class NumberQuestion(Question[Figure]):
    """A question with one right answer: the rank of `value`, as it is `written`."""

    value: Ranked

    @property
    def written(self) -> Ranked:
        return self.value

    @property
    def default(self) -> Figure:
        m, rank = self.written.size
        return (m, rank) if m else rank


@dataclass(frozen=True)
class SearchQuestion(Question[Answer]):
    """A question to which the method has `found` one answer. Any other as good is legal."""

    found: Answer

    @property
    def default(self) -> Answer:
        return self.found


@dataclass(frozen=True)
class RankOf(NumberQuestion):
    """What is the rank of the cost in this cell, or of this line's supply or demand?"""

    place: Cell | Line


@dataclass(frozen=True)
class LineMinimum(CellQuestion):
    """Which cell of this row or column is the cheapest?"""

    line: Line


class NextZero(CellQuestion):
    """Which free zero comes next?"""


@dataclass(frozen=True)
class AugmentingPath(SearchQuestion[Path]):
    """Which path of zeros leads from an unfinished row to an unfinished column?"""

    unfinished: tuple[Line, ...]
    used: frozenset[Cell]


class FewestLines(SearchQuestion[Lines]):
    """Which lines cover every zero, and weigh the least?"""


@dataclass(frozen=True)
class SmallestUncovered(CellQuestion):
    """Which cell under no line is the cheapest?"""

    lines: Lines


@dataclass(frozen=True)
class AdjustedRank(NumberQuestion):
    """What is this cell's rank after the adjustment?"""

    lines: Lines
    smallest: Ranked
    cell: Cell


@dataclass(frozen=True)
class NextCell(CellQuestion):
    """Which open cell is filled next?"""

    sheet: Worksheet


class CornerCell(NextCell):
    """Which open cell is at the top left?"""


class CheapestCell(NextCell):
    """Which open cell is the cheapest?"""


class LastCell(CheapestCell):
    """Which cell of the last open line comes next? Any order gives the same plan."""


@dataclass(frozen=True)
class CheapestInLine(NextCell):
    """Which open cell of the first open row, or of the first open column, is the cheapest?"""

    line: Line


@dataclass(frozen=True)
class Penalty(NumberQuestion):
    """How much more than its cheapest open cell does this line's next cheapest cost?"""

    sheet: Worksheet
    line: Line


@dataclass(frozen=True)
class VogelCell(NextCell):
    """Which is the cheapest open cell in a line of the largest penalty?"""

    penalties: tuple[tuple[Line, Ranked], ...]
    urgent_lines: list[Line]


@dataclass(frozen=True)
class LargestCost(NumberQuestion):
    """What is the largest cost among this line's open cells?"""

    sheet: Worksheet
    line: Line


@dataclass(frozen=True)
class RussellDifference(NumberQuestion):
    """What is this cell's cost, minus the largest open costs of its row and of its column?"""

    sheet: Worksheet
    largest: Mapping[Line, Ranked]
    cell: Cell


@dataclass(frozen=True)
class RussellCell(NextCell):
    """Which open cell has the most negative difference?"""

    differences: Table


@dataclass(frozen=True)
class AmountToShip(NumberQuestion):
    """How much goes in this cell?"""

    sheet: Worksheet
    cell: Cell


@dataclass(frozen=True)
class EpsilonCell(CellQuestion):
    """Where does ε go?"""

    sheet: Worksheet
    basis: frozenset[Cell]


@dataclass(frozen=True)
class Anchor(ChoiceQuestion[Line]):
    """Which potential is set to zero? Any will do."""

    tableau: Tableau


@dataclass(frozen=True)
class Potential(NumberQuestion):
    """What is the potential of `line`, given the basic `cell` and the potentials `known`?"""

    tableau: Tableau
    known: tuple[tuple[Line, Ranked], ...]
    line: Line
    cell: Cell

    @classmethod
    def in_turn(
        cls, tableau: Tableau, potentials: Mapping[Line, Ranked], trail: Trail
    ) -> Iterator[Self]:
        """Ask for each potential but the first, given those before it."""
        known = tuple(potentials.items())
        for k, (line, cell) in enumerate(trail.items()):
            if cell is not None:
                yield cls(tableau.table, potentials[line], tableau, known[:k], line, cell)

    @property
    def written(self) -> Ranked:
        return self.table.signs.price(self.value)

    @property
    def crossing(self) -> Ranked:
        """The potential of the other line through `cell`, as it is written."""
        return self.table.signs.price(dict(self.known)[other_end(self.cell, self.line)])


@dataclass(frozen=True)
class Evaluation(NumberQuestion):
    """What is c − u − v for this empty cell?"""

    tableau: Tableau
    priced: Table
    cell: Cell

    @property
    def written(self) -> Ranked:
        return self.table.signs.evaluation(self.value)


@dataclass(frozen=True)
class LoopSum(NumberQuestion):
    """What do the costs round this loop come to, added and subtracted in turn?"""

    tableau: Tableau
    loop: Path

    @property
    def written(self) -> Ranked:
        return self.table.signs.evaluation(self.value)


@dataclass(frozen=True)
class EnteringCell(CellQuestion):
    """Which cell enters the basis?"""

    tableau: Tableau
    priced: Table
    by_bland: bool


@dataclass(frozen=True)
class Loop(SearchQuestion[Path]):
    """What are the corners of the entering cell's loop, from that cell, either way round?"""

    tableau: Tableau
    entering: Cell


class EmptyCellLoop(Loop):
    """What is the loop of the next empty cell to be evaluated?"""


@dataclass(frozen=True)
class Theta(NumberQuestion):
    """How much can move round the loop?"""

    tableau: Tableau
    loop: Path


@dataclass(frozen=True)
class LeavingCell(CellQuestion):
    """Which − cell leaves the basis?"""

    tableau: Tableau
    loop: Path
    emptied: list[Cell]
    by_bland: bool
