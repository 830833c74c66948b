"""Check my work: is a plan feasible, is it the best, and is the working right?"""

import re
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from os import PathLike
from typing import Any

from fuzzyor.checking import judges
from fuzzyor.checking.feasibility import figure, tolerance_for
from fuzzyor.checking.loops import advice
from fuzzyor.checking.tables import check_tables
from fuzzyor.checking.totals import claims, total_fault
from fuzzyor.checking.verdict import Improvement, Shortfall, Verdict
from fuzzyor.formats.given_plans import as_plan
from fuzzyor.formats.plans import parse_plan, read_plan
from fuzzyor.formats.proposals import ProposedPlan
from fuzzyor.methods.own_start.carried_ranks import ranks_add_up
from fuzzyor.methods.questions import Reason
from fuzzyor.methods.starts import known_start
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import TOLERANCE, Number
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Problem, has_fuzzy_margins
from fuzzyor.model.ranking import Ranking, RankingLike, as_ranking
from fuzzyor.model.solutions import Solution
from fuzzyor.solver import (
    FALLEN_BACK,
    METHODS,
    OPEN_METHODS,
    method_for,
    refuse_unused,
    solve,
    solve_ranks,
    with_margins,
)

__all__ = ["Verdict", "check"]

_MOST_FAULTS = 40


def check(
    problem: Problem,
    plan: Any,
    method: str | None = None,
    ranking: RankingLike | None = None,
    *,
    epsilon: Number | None = None,
    whole: bool = False,
    total: Any = None,
    tables: Iterable[Any] | None = None,
    start: str | None = None,
) -> Verdict:
    """Check a plan, and any working that comes with it.

    Parameters
    ----------
    problem : Assignment or Transportation
        What the plan is for.
    plan : mapping, list, matrix, Solution, str or Path
        ``{row: column}``, ``{(row, column): amount}`` or a matrix of amounts; or a plan as
        ``fuzzyor check`` reads it, as text or in the file at a `Path`.
    method, ranking : optional
        What counts as best, as for `solve`. By default those that a solution or its JSON names,
        and otherwise the defaults. ``modi`` judges amounts by rank, and ``lp`` by component.
    epsilon, whole
        For ``compromise`` and ``genetic``, as for `solve`.
    total : number, tuple or str, optional
        The total that is claimed for this plan.
    tables : sequence of matrices or str, optional
        The Hungarian method's tables in order, of fuzzy numbers or of ranks, with any dummy lines.
        In a text, an empty line follows each table.
        Reductions in any order, any tied minimum and any minimum cover are right.
    start : str, optional
        A starting rule, as for `solve`. The plan is then judged as that rule's start, with its ties
        broken in any way: ``start_right`` says if it is one, and it need not be optimal.

    Returns
    -------
    Verdict
        With ``feasible``, ``optimal``, ``objective``, ``best`` and ``reasons``.

    Examples
    --------
    >>> verdict = fo.check(fo.Assignment([[1, 5], [4, 2]]), {"R1": "C2", "R2": "C1"})
    >>> verdict.feasible, verdict.optimal
    (True, False)
    >>> print(*verdict.reasons, sep="\\n")
    The plan comes to 9, and the best is 3: it is 6 too high.
    Swap: use R1–C1 and R2–C2 in place of R1–C2 and R2–C1. That saves 6.
    """
    method_for(problem, method)  # refuses what is no problem, before the plan is read against it
    proposed = _proposed(problem, plan)
    if start is not None:
        method = method or "modi"
        refuse_unused(method, {"start": known_start(start)})
    method = method or proposed.method
    method_for(problem, method)
    named = plan.ranking if isinstance(plan, Solution) else proposed.ranking
    ranking = as_ranking(ranking or named or "yager")
    if method in OPEN_METHODS:
        epsilon = proposed.epsilon if epsilon is None else epsilon
        whole = whole or bool(proposed.whole)
    claimed = None if total is None else claims(total, "The total")
    working = None if tables is None else check_tables(problem, tables, ranking)

    verdict = _judged(Plan(problem, proposed.amounts), method, ranking, epsilon, whole)
    if proposed.maximize not in (None, problem.maximize):
        made, judged = ("profit", "costs") if proposed.maximize else ("cost", "profits")
        note = f"The plan was made for a table of {made}s, and is judged here on {judged}."
        verdict = replace(verdict, notes=(*verdict.notes, f"{note} See the option maximize."))
    if start is not None:
        verdict = _as_a_start(verdict, start)
    if claimed is not None:
        fault = total_fault(verdict.plan, claimed, ranking, tolerance_for(verdict.plan))
        verdict = replace(_with(verdict, fault), total_right=fault is None)
    if working is not None:
        verdict = replace(_with(verdict, working.fault), tables_right=working.fault is None)
        verdict = replace(verdict, notes=(*verdict.notes, *working.notes))
    return verdict


def _as_a_start(verdict: Verdict, rule: str) -> Verdict:
    """Hold a plan against a rule. That a start falls short of the best is no fault."""
    from fuzzyor.checking.start_rules import check_start

    problem = with_margins(verdict.plan.problem)
    right, _, departure = check_start(problem, verdict.ranking, rule, dict(verdict.plan))
    faults = tuple(reason for reason in verdict.reasons if reason.slip != "not-optimal")
    is_right = verdict.feasible and right
    return _with(replace(verdict, reasons=faults, start=rule, start_right=is_right), departure)


def _with(verdict: Verdict, fault: Reason | None) -> Verdict:
    return replace(verdict, reasons=(*verdict.reasons, fault)) if fault else verdict


def _proposed(problem: Problem, plan: Any) -> ProposedPlan:
    if isinstance(plan, ProposedPlan):
        return plan
    if isinstance(plan, PathLike):
        return read_plan(plan, problem)
    if isinstance(plan, str) and re.fullmatch(r"[^,;\t\n]+\.(csv|tsv|xlsx|md|txt|json)", plan):
        raise InputError(f"A text is read as the plan itself. For a file, give Path({plan!r}).")
    if isinstance(plan, str | bytes):
        return parse_plan(plan, problem)
    amounts = as_plan(problem, plan).amounts
    if isinstance(plan, Solution):
        return ProposedPlan(amounts, plan.method, epsilon=plan.epsilon, whole=plan.whole)
    return ProposedPlan(amounts)


def _judged(
    plan: Plan, method: str | None, ranking: Ranking, epsilon: Number | None, whole: bool
) -> Verdict:
    if method and method in OPEN_METHODS:
        from fuzzyor.checking.satisfaction import by_satisfaction

        return by_satisfaction(plan, method, ranking, epsilon, whole)
    problem = plan.problem
    refuse_unused(method_for(problem, method), {"epsilon": epsilon, "whole": whole})
    if method and not METHODS[method].solve:
        return _against(solve_ranks(problem, ranking), plan, method)
    best = solve(problem, method, ranking)
    verdict = _against(best, plan, best.method)
    if best.method == "lp" and has_fuzzy_margins(problem) and not verdict.optimal:
        by_rank = _against(solve_ranks(problem, ranking), plan, "modi")
        if by_rank.feasible and (by_rank.optimal or not verdict.feasible):
            note = (
                f"By rank alone, as MODI judges, the plan is {by_rank.summary}. If it was worked "
                "by MODI, name the method modi."
            )
            return replace(verdict, notes=(*verdict.notes, note))
    return verdict


def _against(best: Solution, plan: Plan, method: str) -> Verdict:
    problem, ranking, tolerance = plan.problem, best.ranking, tolerance_for(plan)
    # In an assignment every amount is 1, and the linear program is the ranked problem.
    by_component = method == "lp" and problem.kind != "assignment"
    if best.objective is not None and plan == best.plan and not ranks_add_up(problem, ranking):
        faults, objective = judges.Judgement([], best.objective)  # spares a search for its ranks
    elif by_component:
        faults, objective = judges.componentwise(plan, ranking, tolerance)
    else:
        faults, objective = judges.by_rank(plan, best, tolerance)
    if len(faults) > _MOST_FAULTS:
        faults[_MOST_FAULTS:] = [Reason(f"There are {len(faults) - _MOST_FAULTS} more faults.")]
    if best.objective is None:
        faults.append(Reason(best.warnings[0], "no-plan-exists"))
    notes = tuple(x for x in best.warnings if x.startswith(FALLEN_BACK))
    notes += best.warnings[len(notes) :][:1] if best.status == "feasible" else ()
    verdict = Verdict(plan, method, ranking, False, False, None, best.objective, notes=notes)
    if objective is None or best.objective is None:
        return replace(verdict, reasons=tuple(faults))

    verdict = replace(verdict, feasible=True, objective=objective)
    gap = best.objective - objective if problem.maximize else objective - best.objective
    if by_component and tolerance_for(best.plan):
        tolerance = TOLERANCE
    if gap <= tolerance * abs(best.objective):
        return replace(verdict, optimal=True, best=objective if gap < 0 else best.objective)
    move = (
        judges.improve_componentwise(plan, best.plan, ranking, tolerance)
        if by_component
        else judges.improve_by_rank(plan, best)
    )
    reasons = _shortfall(problem, objective, best.objective, move)
    return replace(verdict, reasons=reasons, improvement=move)


def _shortfall(
    problem: Problem, objective: Fraction, best: Fraction, move: Improvement | None
) -> tuple[Reason, ...]:
    fuzzy = problem.form.size > 1
    gap = Shortfall.in_objective(
        f"{'By rank, the' if fuzzy else 'The'} plan comes to {figure(objective)}, and the best is "
        f"{figure(best)}: it is {figure(abs(objective - best))} too "
        f"{'low' if problem.maximize else 'high'}.",
        objective,
    )
    return (gap, Reason(advice(problem, move), "not-optimal")) if move else (gap,)
