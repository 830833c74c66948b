"""A box under a by-hand exercise, which takes an answer and says what is right and wrong."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from fuzzyor.course.answer_boxes.tasks import PlanTask, ValuesTask
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import Number
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking

if TYPE_CHECKING:
    from fuzzyor.course.answer_boxes.widget import AnswerBox


def answer_box(
    asked: Problem | Mapping[str, Any],
    method: str | None = None,
    ranking: str | Ranking = "yager",
    *,
    epsilon: Number | None = None,
    whole: bool = False,
    show: Problem | None = None,
) -> "AnswerBox":
    """Ask for a plan, or for some numbers, and give feedback on the answer.

    The box works in a notebook, and in the rendered book with no kernel.

    Parameters
    ----------
    asked : Problem or mapping
        A problem, whose plan is wanted; or each field's label and its right value, which is a
        number, a fuzzy number, a tuple of numbers or a word.
    method, ranking, epsilon, whole
        For a plan, as for `check`. The ranking must be one that has a name.
    show : Problem, optional
        A table to show above the fields.

    Examples
    --------
    >>> import fuzzyor as fo
    >>> hours = fo.FuzzyNumber(2, 3, 6)
    >>> answer_box({"Twice the hours": 2 * hours, "The 0.5-cut": hours.cut(0.5)})
    <answer box: Twice the hours; The 0.5-cut>
    >>> answer_box(fo.example("workshop"))
    <answer box: a 4 × 4 plan>
    """
    from fuzzyor.course.answer_boxes.widget import AnswerBox

    if isinstance(asked, Problem):
        return AnswerBox(PlanTask.of(asked, method, ranking, epsilon, whole), show or asked)
    if not isinstance(asked, Mapping) or not asked:
        raise InputError("An answer box takes a problem, or {label: right value} for its fields.")
    if method or ranking != "yager" or epsilon is not None or whole:
        raise InputError("A method, a ranking, epsilon and whole go with a problem, not values.")
    return AnswerBox(ValuesTask.of(asked), show)
