"""Links to the book's solver: a problem and its options, as the part of an address after #."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any
from urllib.parse import quote, urlencode

from fuzzyor.formats.given_plans import as_plan
from fuzzyor.formats.names import guarded
from fuzzyor.formats.writing import csv_text, table_text
from fuzzyor.methods.starts import Started
from fuzzyor.methods.steps import Step
from fuzzyor.model.exact import exact, show
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import as_ranking, is_built_in, yager
from fuzzyor.solver import method_for

LINK_VERSION = "2"


def link_to(problem: Problem, options: Mapping[str, Any]) -> str:
    """Write a problem with the options of `steps`. Empty if a link cannot hold one of them.

    >>> from fuzzyor.model.problems import Assignment
    >>> link_to(Assignment([[1, 5]], maximize=True), {"ranking": "centroid", "whole": False})
    'table=%2CC1%2CC2%0AR1%2C1%2C5%0A&v=2&method=hungarian&ranking=centroid&maximize=true'
    """
    method = method_for(problem, options.get("method"))
    written = {"table": table_text(problem), "v": LINK_VERSION, "method": method}
    for name, value in {**options, "maximize": problem.maximize}.items():
        if value is None or value is False or name == "choose":
            continue
        if name == "ranking":
            ranking = as_ranking(value)
            if not is_built_in(ranking):
                return ""
            written |= {name: ranking.name} if ranking != yager else {}
        elif name == "start" and not isinstance(value, str):
            written["start-plan"] = _plan_text(problem, value)
        elif callable(value):
            return ""
        else:
            text = show(exact(value)) if name == "epsilon" else str(value)
            written[name] = "true" if value is True else text
    return urlencode(written, quote_via=quote)


def _plan_text(problem: Problem, plan: Any) -> str:
    """Write a starting plan, with the cells that it holds at 0."""
    start = as_plan(problem, plan).as_start(problem)
    lines = ((guarded(row), guarded(column), x) for (row, column), x in start.items())
    return csv_text([("row", "column", "amount"), *lines])


def start_alone(taken: Iterable[Step]) -> Iterator[Step]:
    """Stop once the starting plan is complete."""
    for step in taken:
        yield step
        if isinstance(step, Started):
            return


def link_to_steps(taken: Sequence[Step]) -> str:
    """Link to the run that some steps came from, or only to its start if they end there."""
    if (origin := taken[-1].origin) is None:
        return ""
    only = "start" if isinstance(taken[-1], Started) else None
    return link_to(origin.problem, {**origin.options, "only": only})
