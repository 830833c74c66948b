"""From a problem, or some steps, to the widget."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any
from urllib.parse import quote, urlencode

from fuzzyor.formats.writing import table_text
from fuzzyor.methods.opening import Stated
from fuzzyor.methods.starts import STARTS
from fuzzyor.methods.starts.steps import Started
from fuzzyor.methods.steps import Finished, Step
from fuzzyor.model.costs import is_listlike
from fuzzyor.model.errors import InputError
from fuzzyor.model.problems import Problem
from fuzzyor.solver import steps
from fuzzyor.views.limits import require_drawable
from fuzzyor.views.narration import frames_of

if TYPE_CHECKING:
    from fuzzyor.views.widgets import StepThrough


def step_through(problem: Problem | Iterable[Step], *args: Any, **options: Any) -> "StepThrough":
    """Step through a method in a notebook.

    The widget also works where there is no kernel, as in a rendered page.

    Parameters
    ----------
    problem : Assignment or Transportation, or steps
        A problem of up to 20 rows and columns, or some steps from `steps`.
    *args, **options
        As for `steps`.

    Examples
    --------
    >>> import fuzzyor as fo
    >>> fo.step_through(fo.Assignment([[1, 5], [4, 2]]))
    <step-through of 7 steps>
    """
    from fuzzyor.views.widgets import StepThrough

    if isinstance(problem, Problem):
        require_drawable(problem)
        taken = list(steps(problem, *args, **options))
    else:
        taken = list(problem) if is_listlike(problem) and not (args or options) else []
        if not taken or not all(isinstance(step, Step) for step in taken):
            raise InputError("step_through takes a problem and its options, or only some steps.")
    return StepThrough(frames_of(taken), solver_options(taken))


def solver_options(taken: Sequence[Step]) -> str:
    """Write what some steps solved as the part after # in a link to the book's solver."""
    first, last = taken[0], taken[-1]
    if isinstance(last, Finished):
        problem, ranking, options = (
            last.solution.problem,
            last.solution.ranking,
            {"method": last.solution.method},
        )
    elif isinstance(first, Stated):
        problem, ranking, options = first.table.problem, first.table.ranking, {}
    else:
        return ""
    for step in taken:
        if isinstance(step, Started) and step.start in STARTS:
            options["start"] = step.start
    options |= {"ranking": ranking.name} if ranking.name != "yager" else {}
    options |= {"maximize": "true"} if problem.maximize else {}
    return urlencode({"table": table_text(problem), **options}, quote_via=quote)
