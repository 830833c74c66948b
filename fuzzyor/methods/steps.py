"""What a method yields."""

from collections import deque
from collections.abc import Generator, Iterable
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from fuzzyor.model.solutions import Solution

Result = TypeVar("Result")


@dataclass(frozen=True)
class Step:
    """One thing that a method did, with all that is needed to show it."""

    def _repr_html_(self) -> str:
        from fuzzyor.views.notebook import step_html

        return step_html(self)


@dataclass(frozen=True)
class Finished(Step):
    """The last step of every method."""

    solution: Solution


Steps: TypeAlias = Generator[Step, None, Result]
"""Some steps, and then what they came to: ``result = yield from steps``."""


def run(steps: Steps[Result]) -> Result:
    """Take the steps unseen, and return what they come to."""
    while True:
        try:
            next(steps)
        except StopIteration as stop:
            result: Result = stop.value
            return result


def solution_of(steps: Iterable[Step]) -> Solution:
    """Take a method's steps unseen, and return the solution that they end in."""
    (last,) = deque(steps, maxlen=1)
    assert isinstance(last, Finished)
    return last.solution
