"""The steps of the linear program."""

from dataclasses import dataclass

from fuzzyor.methods.linear_program.layers import Stack
from fuzzyor.methods.linear_program.program import LinearProgram
from fuzzyor.methods.steps import Finished, Step
from fuzzyor.model.solutions import Solution


@dataclass(frozen=True)
class Reformulating(Step):
    """A stage on the way to `program`, whose parts are built only when they are looked at."""

    program: LinearProgram


class Posed(Reformulating):
    """The table as it was given."""


class FuzzyProgram(Reformulating):
    """Every amount is an unknown fuzzy number."""


class ProductsExpanded(Reformulating):
    """Each cost ⊗ amount is written out in components."""


class ObjectiveRanked(Reformulating):
    """The rank of the total is a linear function of the components."""


class ComponentsMatched(Reformulating):
    """Each fuzzy constraint has become one crisp constraint for each component."""


class OrderImposed(Reformulating):
    """The components of an amount may not fall."""


class Assembled(Reformulating):
    """The whole crisp program, as it shows itself."""


class Collapsed(Reformulating):
    """Supply and demand are crisp, which makes every amount crisp."""


@dataclass(frozen=True)
class Split(Reformulating):
    """The program has fallen into crisp transportation problems."""

    stacks: tuple[Stack, ...]


@dataclass(frozen=True)
class LayersSolved(Step):
    """`solution` answers the table of one layer, or of a stack of them."""

    stack: Stack
    solution: Solution


@dataclass(frozen=True)
class Solved(Reformulating):
    """Every variable has its value."""

    solution: Solution


@dataclass(frozen=True)
class ReadBack(Finished):
    """The fuzzy answer, or the reason why there is none."""

    program: LinearProgram
