"""From a problem, or some steps, to the widget."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from fuzzyor.methods.steps import Step
from fuzzyor.model.costs import is_listlike
from fuzzyor.model.errors import InputError
from fuzzyor.model.problems import Problem
from fuzzyor.solver import steps
from fuzzyor.views.limits import require_drawable
from fuzzyor.views.links import link_to, link_to_steps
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
    >>> fo.step_through(fo.Assignment([[1, 5], [4, 2]]))
    <step-through of 7 steps>
    """
    from fuzzyor.views.widgets import StepThrough

    if isinstance(problem, Problem):
        require_drawable(problem)
        taken = list(steps(problem, *args, **options))
        link = link_to(problem, dict(zip(("method", "ranking"), args, strict=False)) | options)
    else:
        taken = list(problem) if is_listlike(problem) and not (args or options) else []
        if not taken or not all(isinstance(step, Step) for step in taken):
            raise InputError("step_through takes a problem and its options, or only some steps.")
        link = link_to_steps(taken)
    return StepThrough(frames_of(taken), link)
