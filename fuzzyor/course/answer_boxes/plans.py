"""The checker's verdict on a plan, even where SciPy is missing, as it is in the browser."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from fuzzyor.analysis.checking import check, judges
from fuzzyor.analysis.checking.feasibility import TOLERANCE, figure, tolerance_for
from fuzzyor.analysis.checking.verdict import Verdict
from fuzzyor.course.answer_boxes.tasks import PlanTask
from fuzzyor.formats.proposals import ProposedPlan
from fuzzyor.methods.questions import Reason
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import Components
from fuzzyor.model.plans import Plan
from fuzzyor.model.ranking import as_ranking


def verdict_on(task: PlanTask, amounts: Mapping[Cell, Components]) -> Verdict:
    plan = ProposedPlan(dict(amounts))
    try:
        return check(
            task.problem, plan, task.method, task.ranking, epsilon=task.epsilon, whole=task.whole
        )
    except ModuleNotFoundError:
        if task.best is None:
            raise
        return _against(Plan(task.problem, amounts), task.ranking, task.best)


def _against(plan: Plan, name: str, best: Fraction) -> Verdict:
    """Judge a plan of the linear program by an optimum that was found beforehand."""
    ranking = as_ranking(name)
    faults, objective = judges.componentwise(plan, ranking, tolerance_for(plan))
    verdict = Verdict(plan, "lp", ranking, not faults, False, objective, best, tuple(faults))
    if objective is None:
        return verdict
    gap = best - objective if plan.problem.maximize else objective - best
    if gap <= TOLERANCE * abs(best):
        return replace(verdict, optimal=True)
    text = f"By rank, the plan comes to {figure(objective)}, and the best is {figure(best)}."
    return replace(verdict, reasons=(Reason(text, "not-optimal"),))
