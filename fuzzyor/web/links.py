"""Reading a link to the solver. Instructors send these out, so every version stays readable."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from importlib import import_module
from typing import Any
from urllib.parse import parse_qsl

from fuzzyor.formats.notation import parse_number
from fuzzyor.formats.reading import parse
from fuzzyor.methods.steps import Step, solution_of
from fuzzyor.model.errors import InputError
from fuzzyor.model.problems import Problem
from fuzzyor.model.solutions import Solution
from fuzzyor.model.wording import excerpt, listing
from fuzzyor.solver import (
    EXACT_SIZE,
    METHODS,
    method_for,
    methods_with,
    refuse_unused,
    solve,
    steps,
)
from fuzzyor.views.limits import can_draw, require_drawable
from fuzzyor.views.links import LINK_VERSION, start_alone
from fuzzyor.web.faults import OPTION_WORDS

_POINTING = ("costs", "supply", "demand")
_READING = (*OPTION_WORDS, *_POINTING, "separator", "layout", "as_is", "minimize")
_TAKEN = (x for row in METHODS.values() for x in row.options if x not in ("choose", "settings"))
_OPTIONS = ("method", "ranking", *dict.fromkeys(_TAKEN))
_SOLVING = (*_OPTIONS, "start-plan", "only", "choices", "maximize", "action", "v")
_COUNTS = ("population", "generations", "patience", "kept", "microscope")
_GENETIC_FLAGS = ("printed_sign", "random_bits", "fuzzy_shipments")
_GENETIC = ("operators", "mutation", "time_limit", *_COUNTS, *_GENETIC_FLAGS)
_CHOICES = {
    "action": ("solve", "check", "practice", "edit"),
    "only": ("start", "modi"),
    "v": ("1", LINK_VERSION),
}
_FLAGS = ("maximize", "minimize", "as_is", "whole", "another", "spreads", *_GENETIC_FLAGS)
_TRUTH = {"true": True, "1": True, "yes": True, "": True, "false": False, "0": False, "no": False}


@dataclass(frozen=True)
class Linked:
    """A problem, the options for `steps`, and the part of MODI that is wanted, if `only` one."""

    problem: Problem
    options: dict[str, Any]
    only: str | None
    reading: dict[str, Any]
    choices: str

    @cached_property
    def worked(self) -> tuple[list[Step], Solution | None]:
        """The steps, if the table is small enough to draw, and the solution, if they reach it."""
        problem, options = self.problem, self.options
        if can_draw(problem) or self.only == "start" or options.get("another"):
            require_drawable(problem)
            taken = self._chosen[0] if self.choices else list(self._steps())
            return taken, None if self.only == "start" else solution_of(taken)
        if max(problem.shape) > EXACT_SIZE and "method" not in options:
            import_module("scipy")  # without it, lp would take hours
        return [], solve(problem, **self.for_solve)

    @property
    def for_solve(self) -> dict[str, Any]:
        """The options without those that only the steps take."""
        return {
            name: x for name, x in self.options.items() if name not in ("evaluation", "another")
        }

    @property
    def forks(self) -> list[dict[str, Any]]:
        """Each tie or free choice in the steps, and the ways to take it."""
        return list(self._chosen[1].forks())

    @cached_property
    def _chosen(self) -> tuple[list[Step], Any]:
        from fuzzyor.web.choices import Chooser

        chooser = Chooser(self.choices)
        return chooser.take(self._steps(choose=chooser)), chooser

    def _steps(self, **policy: Any) -> Iterator[Step]:
        taken = steps(self.problem, **self.options, **policy)
        return start_alone(taken) if self.only == "start" else taken


def settings_of(link: str) -> dict[str, Any]:
    """Split a link into its names and values. A name that is mistyped must not pass unseen.

    >>> settings_of("table=1%2C2%0A3%2C4&maximize=true&epsilon=5/2")
    {'table': '1,2\\n3,4', 'maximize': True, 'epsilon': Fraction(5, 2)}
    """
    settings: dict[str, Any] = {}
    for name, text in parse_qsl(link.removeprefix("#"), keep_blank_values=True):
        if name not in ("table", *_SOLVING, *_READING, *_GENETIC):
            raise InputError(
                f"The link has an option '{excerpt(name)}' that the solver does not know. "
                f"Use {', '.join(_SOLVING)}, or one for reading the table. In the table, write & "
                "as %26."
            )
        if name in settings:
            raise InputError(f"The link gives {name} twice. Give it once.")
        if text or name in _FLAGS:
            settings[name] = _value(name, text)
    return settings


def _value(name: str, text: str) -> Any:
    if text not in _CHOICES.get(name, [text]):
        choices = listing(_CHOICES[name], "or")
        raise InputError(f"The option {name} is {choices}, not '{excerpt(text)}'.")
    if name in _FLAGS:
        if text.lower() not in _TRUTH:
            raise InputError(f"The option {name} is true or false, not '{excerpt(text)}'.")
        return _TRUTH[text.lower()]
    if name in ("seed", *_COUNTS):
        if not re.fullmatch(r"[0-9]{1,20}", text):
            raise InputError(f"The option {name} is a whole number, not '{excerpt(text)}'.")
        return int(text)
    if name in ("epsilon", "mutation", "time_limit"):
        try:
            number = parse_number(text)
        except InputError:
            raise InputError(f"The option {name} is a number, not '{excerpt(text)}'.") from None
        return number if name == "epsilon" else float(number)
    return text


def reading_of(settings: dict[str, Any]) -> dict[str, Any]:
    """Pick out the options of `parse`."""
    return {name: settings[name] for name in (*_READING, "maximize") if name in settings}


def problem_of(settings: dict[str, Any]) -> Problem:
    if not settings.get("table", "").strip():
        raise InputError("There is no table yet. Type one, paste one, or pick an example.")
    if settings.get("v") == LINK_VERSION:
        return parse(settings["table"], name="The table", **reading_of(settings))
    from fuzzyor.formats.stored import parse_stored

    return parse_stored(settings["table"], name="The table", **reading_of(settings))


@lru_cache(maxsize=1)
def linked(link: str) -> Linked:
    """Read a whole link. The last is kept, since the page asks for its answer, then its steps."""
    settings = settings_of(link)
    problem = problem_of(settings)
    options = {name: settings[name] for name in (*_OPTIONS, *_GENETIC) if name in settings}
    if "start-plan" in settings:
        if "start" in settings:
            raise InputError("Give a start or a start-plan, not both.")
        options["start"] = _start_plan(settings["start-plan"], problem)
    method, choices = method_for(problem, options.get("method")), settings.get("choices", "")
    # In version 1, a link that named no method meant modi.
    is_by_hand = settings.get("v") != LINK_VERSION or "only" in settings or choices
    if is_by_hand and problem.margins_vary:
        options["method"] = method
    if "only" in settings and method not in (starting := methods_with("start")):
        raise InputError(f"The option only goes with {listing(starting, 'or')}, not {method}.")
    refuse_unused(method, {"choose": choices or None})
    if method != "genetic" and (strays := [x for x in _GENETIC if x in options]):
        raise InputError(f"The method {method} has no option {listing(strays, 'or')}.")
    return Linked(problem, options, settings.get("only"), reading_of(settings), choices)


def _start_plan(text: str, problem: Problem) -> dict[tuple[str, str], Any]:
    from fuzzyor.formats.plans import parse_plan

    try:
        return parse_plan(text, problem, name="The starting plan").as_start(problem)
    except InputError as error:
        raise InputError(str(error)) from None  # its position is not in the table of costs
