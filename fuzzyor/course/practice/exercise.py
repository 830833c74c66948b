"""What is to be practised: a problem, a method, and how much of the method."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from random import Random
from typing import Any

from fuzzyor.formats.given_plans import as_plan
from fuzzyor.formats.reading import parse
from fuzzyor.formats.writing import table_text
from fuzzyor.methods.questions import Policy, textbook
from fuzzyor.methods.starts import STARTS, Started
from fuzzyor.methods.steps import Step
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import exact
from fuzzyor.model.numbers import Difference
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking, RankingLike, as_ranking, is_built_in
from fuzzyor.model.wording import excerpt, listing
from fuzzyor.solver import METHODS, method_for, methods_with, steps

LARGEST = 10
"""The most rows, and the most columns, that anyone would work by hand."""


@dataclass(frozen=True)
class Exercise:
    """`start` is None for the Hungarian method; else a name, or (row, column, amount) triples."""

    problem: Problem
    method: str
    ranking: Ranking
    start: Any
    only: str | None
    evaluation: str | None = None

    @property
    def subject(self) -> str:
        """What is practised, for the middle of a sentence."""
        if self.only == "modi" or not isinstance(self.start, str):
            return METHODS[self.method].title
        return STARTS[self.start].title + f" and {METHODS[self.method].title}" * (not self.only)

    @property
    def _options(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("method", "ranking", "start", "evaluation")}

    def steps(self, choose: Policy = textbook) -> Iterator[Step]:
        """Run the solver, as far as the exercise goes."""
        for step in steps(self.problem, choose=choose, **self._options):
            yield step
            if self.only == "start" and isinstance(step, Started):
                return

    def another(self, seed: str | int) -> Exercise:
        """Return the same exercise on a new problem of the same size and sort."""
        from fuzzyor.course.generator import generate

        start = self.start if isinstance(self.start, str | None) else "northwest"
        if self.problem.form.is_usual and not self.problem.dummy_costs:
            for features in self._features(start):
                with suppress(InputError):
                    fresh = generate(
                        self.problem.kind, self.problem.shape, seed, version=2, **features
                    )
                    return replace(self, problem=fresh, start=start)
        return replace(self, problem=_shuffled(self.problem, seed), start=start)

    def _features(self, start: str | None) -> Iterator[dict[str, Any]]:
        """What to ask of the generator: first that the main move comes up, then less."""
        problem, names = self.problem, {1: "crisp", 3: "triangle", 4: "trapezoid"}
        sort: dict[str, Any] = {"numbers": names[problem.costs.width], "maximize": problem.maximize}
        if problem.kind == "transportation":
            sides = problem.supply, problem.demand
            supply, demand = (sum(map(self.ranking.of_amount, side)) for side in sides)
            margins = names[max(len(margin) for side in sides for margin in side)]
            sort |= {"start": start, "unbalanced": supply != demand, "margins": margins}
        forbidden = {"forbidden": any(map(problem.costs.is_forbidden, problem.costs.cells()))}
        if start in (None, "hungarian"):
            yield sort | forbidden | {"adjustments": 1}
        elif self.only != "start":
            yield sort | forbidden | {"pivots": 1}
        yield sort | forbidden

    @property
    def link(self) -> str:
        """The part after # of an address that opens this exercise in the book's solver."""
        from fuzzyor.views.links import link_to

        return f"{link_to(self.problem, self._options | {'only': self.only})}&action=practice"

    def as_json(self) -> dict[str, Any] | None:
        """Write the exercise for a web page; or return None, if its ranking is the user's own."""
        if not is_built_in(self.ranking):
            return None
        start = self.start
        if not isinstance(start, str | None):
            start = [[row, column, [*map(str, amount)]] for row, column, amount in start]
        return {
            "table": table_text(self.problem),
            "maximize": self.problem.maximize,
            "method": self.method,
            "ranking": self.ranking.name,
            "start": start,
            "only": self.only,
            # Left out by default, since stored work is filed under a digest of this.
            **({"evaluation": self.evaluation} if self.evaluation else {}),
        }

    @staticmethod
    def from_json(data: dict[str, Any]) -> Exercise:
        start = data["start"]
        if isinstance(start, list):
            start = [
                (row, column, Difference(*map(exact, amount))) for row, column, amount in start
            ]
        problem = parse(data["table"], maximize=data["maximize"])
        options = data["method"], data["ranking"], start, data["only"], data.get("evaluation")
        return exercise_of(problem, *options)


def _shuffled(problem: Problem, seed: str | int) -> Problem:
    """The same costs in other cells, for a kind of number or a size that cannot be generated."""
    costs = [cost for row in problem.costs for cost in row if cost is not None]
    Random(seed).shuffle(costs)
    table = [[None if cost is None else costs.pop() for cost in row] for row in problem.costs]
    return problem.replaced(costs=table)


def exercise_of(
    problem: Problem,
    method: str | None = None,
    ranking: RankingLike = "yager",
    start: Any = None,
    only: str | None = None,
    evaluation: str | None = None,
) -> Exercise:
    """Check the arguments of `practice`."""
    method = method_for(problem, method)
    if method not in (by_hand := methods_with("choose")):
        raise InputError(
            f"The method {method} is not worked by hand, so it has no practice. "
            f"Choose {listing(by_hand, 'or')}, or watch it with step_through."
        )
    if only not in (None, "start", "modi"):
        raise InputError(f"The option only is 'start' or 'modi', not {excerpt(repr(only))}.")
    if only and method not in (starting := methods_with("start")):
        raise InputError(f"The option only goes with {listing(starting, 'or')}, not {method}.")
    if max(problem.shape) > LARGEST:
        m, n = problem.shape
        raise InputError(
            f"Practice takes tables of up to {LARGEST} × {LARGEST}, and this one is {m} × {n}."
        )
    steps(problem, method, ranking, start=start, evaluation=evaluation)  # refuses a bad option
    if start is None:
        start = "vogel" if method in methods_with("start") else None
    elif not isinstance(start, str):
        if only == "start":
            raise InputError(
                "To practise a start, name it. A plan of your own is finished already."
            )
        start = tuple((*cell, x) for cell, x in as_plan(problem, start).as_start(problem).items())
    return Exercise(problem, method, as_ranking(ranking), start, only, evaluation)
