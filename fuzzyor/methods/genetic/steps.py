"""The steps of the genetic algorithm: a whole run, or one generation in detail."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from fuzzyor.methods.compromise.judging import Appraisal
from fuzzyor.methods.genetic.settings import Settings, Stop
from fuzzyor.methods.steps import Finished, Step
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import Components
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking


class Task(NamedTuple):
    """What a run was asked to do. `most_cost` is z_max, and `rivals` a tournament's size."""

    problem: Problem
    ranking: Ranking
    epsilon: Fraction | None
    settings: Settings
    most_cost: Fraction
    rivals: int


class Member(NamedTuple):
    """A plan, judged exactly. Its verdict's cost includes `extra`; `genes` are its bits, if any."""

    amounts: Mapping[Cell, Components]
    verdict: Appraisal
    extra: Fraction
    fitness: Fraction
    genes: Mapping[Cell, str]


class Census(NamedTuple):
    """A generation: its best plan, and the feasible members' fitness and φ, fittest first."""

    number: int
    best: Member
    fitness: tuple[float, ...]
    satisfaction: tuple[float, ...]


@dataclass(frozen=True)
class Surveyed(Step):
    """The run has reached `history[at]`. `optimum` is the exact answer, where one is known.

    `stopped` is why the run ended early, if it did.
    """

    task: Task
    history: tuple[Census, ...]
    at: int
    best_since: int
    optimum: Member | None
    stopped: Stop | None


@dataclass(frozen=True)
class Family(Step):
    """One child of generation `number`, with its parents and their places, counted from 1.

    `crossed` is the child before it mutated. In a string of bits, the first `cut` are its
    mother's. Each subclass shows one stage of its making.
    """

    task: Task
    number: int
    mother: Member
    father: Member
    places: tuple[int, int]
    crossed: Member
    child: Member
    cut: int | None


class Decoded(Family):
    """The mother's genome is read as a plan."""


class Scored(Family):
    """Her totals give φ, and φ and her cost give her fitness."""


class Selected(Family):
    """Tournaments have chosen her and the father."""


class Crossed(Family):
    """The child takes something from each."""


class Mutated(Family):
    """The child changes at random."""


@dataclass(frozen=True)
class Survived(Step):
    """Parents and children have competed for the places in the next population."""

    task: Task
    before: Census
    after: Census
    feasible_children: int


@dataclass(frozen=True)
class Polished(Finished):
    """MODI has turned `found` into `polished`. The solution is still the search's own."""

    task: Task
    found: Member
    polished: Member


@dataclass(frozen=True)
class Fruitless(Finished):
    """No plan fits the supports, or the search met none that does."""

    one_exists: bool
