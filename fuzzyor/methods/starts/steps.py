"""The steps of finding a starting plan."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from fuzzyor.methods.paths import Path
from fuzzyor.methods.starts.worksheet import Worksheet
from fuzzyor.methods.steps import Step
from fuzzyor.methods.table import Line
from fuzzyor.methods.tableau import Tableau
from fuzzyor.model.costs import Cell
from fuzzyor.model.ranked import Ranked

Rule: TypeAlias = Literal["corner", "cheapest", "penalty", "last-line", "zero"]


@dataclass(frozen=True)
class Shipped(Step):
    """`cell`, which `rule` picked, has taken all that it can."""

    sheet: Worksheet
    before: Worksheet
    cell: Cell
    rule: Rule


@dataclass(frozen=True)
class PenaltiesFound(Step):
    """Vogel's penalty for each open line, and the cell that they point to."""

    sheet: Worksheet
    penalties: tuple[tuple[Line, Ranked], ...]
    cell: Cell


@dataclass(frozen=True)
class MarginsChecked(Step):
    """The check of Patil and Chandgude: how much the zeros of each line could carry."""

    sheet: Worksheet
    capacities: tuple[tuple[Line, Fraction], ...]

    @property
    def failing(self) -> list[Line]:
        margins = self.sheet.table.margins
        return [line for line, capacity in self.capacities if capacity < margins[line].rank]


@dataclass(frozen=True)
class Rerouted(Step):
    """`amount` has moved along an augmenting path of zeros."""

    sheet: Worksheet
    before: Worksheet
    path: Path
    amount: Ranked


@dataclass(frozen=True)
class PlanGiven(Step):
    """The user's own plan, with any leftover on the dummy."""

    sheet: Worksheet


@dataclass(frozen=True)
class LoopEmptied(Step):
    """The used cells held a loop, and moving `amount` round it has emptied one of them."""

    sheet: Worksheet
    before: Worksheet
    loop: Path
    amount: Ranked


@dataclass(frozen=True)
class PartCutOff(Step):
    """No zero joins one part of the plan to the rest, and `lines` show where to make one."""

    sheet: Worksheet
    basis: frozenset[Cell]
    lines: frozenset[Line]


@dataclass(frozen=True)
class EpsilonPlaced(Step):
    """`cell` has joined the basis with nothing in it."""

    sheet: Worksheet
    basis: frozenset[Cell]
    cell: Cell


@dataclass(frozen=True)
class Started(Step):
    """The starting plan is complete. `placed` is what was on the sheet before it became a tree."""

    tableau: Tableau
    start: str
    placed: Worksheet
