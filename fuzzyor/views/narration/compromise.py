"""Telling the exact compromise."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import Any

from fuzzyor.methods.compromise.judging import Appraisal, judge
from fuzzyor.methods.compromise.method import (
    Irreconcilable,
    Point,
    Reached,
    Settled,
    SupportsGiven,
    Traced,
)
from fuzzyor.methods.compromise.network import Network
from fuzzyor.methods.preparation import ranked_table
from fuzzyor.model.exact import show
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranked import Ranked
from fuzzyor.model.ranking import Ranking
from fuzzyor.model.solutions import Solution
from fuzzyor.model.wording import capitalised, listing
from fuzzyor.views.frames import Block, Chart, Entry, Frame, Grid, Records, Series
from fuzzyor.views.grids import grid
from fuzzyor.views.narration import narrate
from fuzzyor.views.results import warnings_of

_PLACES = 3


def rounded(value: Fraction, places: int = _PLACES) -> str:
    """Write a number to a few places at most, and say so if that is not exact."""
    short = round(value, places)
    return show(value) if short == value else f"≈{show(short)}"


def exactly(value: Fraction) -> str:
    """Write a number exactly, and add its size if it is an awkward fraction."""
    text = show(value)
    return f"{text} ≈ {show(round(value, _PLACES))}" if "/" in text else text


def ranked_money(problem: Problem) -> str:
    return f"ranked {problem.money}" if problem.costs.width > 1 else problem.money


def _open_grid(problem: Problem, ranking: Ranking, notes: Sequence[str], **options: Any) -> Grid:
    """Draw the table. Supply and demand are not ranked here, so a note takes the rank's place."""
    picture = grid(ranked_table(problem, ranking), **options)
    margins = zip(problem.margins, notes, strict=True)
    entries = tuple(Entry(value=str(margin), notes=(note,)) for margin, note in margins)
    m = problem.shape[0]
    return replace(picture, supply=entries[:m], demand=entries[m:])


def _span(low: Fraction, high: Fraction, text: Callable[[Fraction], str] = show) -> str:
    if low > high:
        return "none"
    return text(low) if low == high else f"{text(low)} to {text(high)}"


@narrate.register
def posed(step: SupportsGiven) -> Frame:
    problem = step.problem
    supports = Network.of(problem, step.ranking).limits(Fraction(0), step.whole)
    sentence = (
        f"There is no dummy. Ship {'whole units' if step.whole else 'plain amounts'}, so that the "
        "total of each row and column lies within the support of its supply or demand. A plan's "
        "satisfaction φ is the least membership of any of those totals."
    )
    if problem.costs.width > 1:
        sentence += f" {problem.money.capitalize()}s count by their ranks."
    caption = "Under each supply and demand stand the totals that it allows."
    picture = _open_grid(problem, step.ranking, [_span(*x) for x in supports], caption=caption)
    return Frame("The problem", sentence, (picture,))


@narrate.register
def reached(step: Reached) -> Frame:
    problem, clash, limits = step.problem, step.clash, step.limits
    opening = "To have φ ≥ α, every total must lie in the α-cut of its supply or demand."
    heading = f"Cut at {show(step.level)}"
    if clash is None:
        sentence = f"{opening} Some plan fits even the cores, so φ can reach 1."
    elif step.whole:
        heading = "Whole totals for a higher φ"
        sentence = (
            f"{opening} In whole units φ can reach {exactly(step.level)}, and no more. "
            f"For a higher φ, {clash.explain(problem, limits)}"
        )
    else:
        labels = problem.rows + problem.columns
        needy, partners = (listing(labels[line] for line in lines) for lines in clash)
        must, can = ("send", "take") if clash.needy[0] < problem.shape[0] else ("receive", "send")
        others = (
            f"that is the most that {partners} can {can}" if partners else "no route is allowed"
        )
        sentence = (
            f"{opening} The cuts shrink as α rises. At {exactly(step.level)}, {needy} must {must} "
            f"at least {exactly(clash.need(limits))}, and {others}. So φ can go no higher."
        )
    lines = zip(problem.rows + problem.columns, problem.margins, limits, strict=True)
    rows = tuple((label, str(margin), _span(*cut, rounded)) for label, margin, cut in lines)
    records = Records(("Row or column", "Supply or demand", heading), rows)
    return Frame("How high φ can go", sentence, (records,))


@narrate.register
def traced(step: Traced) -> Frame:
    problem, curve, money = step.problem, step.curve, ranked_money(step.problem)
    best = f"{'greatest' if problem.maximize else 'least'} {money}"
    first, last = curve[0], curve[-1]
    if len(curve) == 1:
        sentence = f"Every plan has φ = 0, and the {best} is {exactly(first.cost)}."
    elif first.cost == last.cost:
        sentence = f"Satisfaction is free here: at every φ the {best} is {exactly(first.cost)}."
    else:
        sentence = (
            f"For each φ, find the {best} with every total in its cut. It goes from "
            f"{exactly(first.cost)} at φ = 0 to {exactly(last.cost)} at φ = "
            f"{show(last.satisfaction)}, straight between the corners. The slope on the way to a "
            "corner is the price of φ there."
        )
    if step.whole:
        sentence += " This curve allows fractions of a unit: whole units can do no better."
    prices = [abs(b.cost - a.cost) / (b.satisfaction - a.satisfaction) for a, b in pairwise(curve)]
    rows = tuple(
        (rounded(point.satisfaction), rounded(point.cost), price)
        for point, price in zip(curve, ["", *map(rounded, prices)], strict=True)
    )
    records = Records(("φ", capitalised(best), "Price of φ"), rows)
    return Frame("The price of satisfaction", sentence, (_curve_chart(curve, best), records))


def _curve_chart(curve: Sequence[Point], best: str) -> Chart:
    points = tuple((float(level), float(cost)) for level, cost in curve)
    low, high = sorted((points[0][1], points[-1][1]))
    margin = (high - low or abs(high) or 1) / 10
    return Chart(
        description=f"The {best} against φ, with the corners that the table lists.",
        x_label="Satisfaction φ",
        y_label=capitalised(best),
        x_range=(0, points[-1][0] or 1),
        y_range=(low - margin, high + margin),
        series=(Series("line", points), Series("points", points)),
    )


@narrate.register
def settled(step: Settled) -> Frame:
    solution, problem = step.solution, step.solution.problem
    verdict = judge(problem, solution.plan.cells, solution.ranking)
    level, cost = verdict.satisfaction, verdict.cost
    sentence = (
        f"{_aim(solution)} This plan has φ = {exactly(level)} and a {ranked_money(problem)} of "
        f"{exactly(cost)}."
    )
    if (epsilon := solution.epsilon) is not None:
        sentence += (
            f" Its objective is {show(cost)} {'+' if problem.maximize else '−'} "
            f"{show(epsilon)} × {show(level)} = {exactly(verdict.objective(epsilon))}."
        )
    picture = _open_grid(
        problem,
        solution.ranking,
        [f"total {line.amount}" for line in verdict.totals],
        amounts={cell: Ranked(x, x[0]) for cell, x in solution.plan.cells.items()},
        caption="Amounts stand in a frame, under the cost.",
    )
    blocks: tuple[Block, ...] = (picture, _memberships(verdict), *warnings_of(solution))
    return Frame("The best compromise", sentence, blocks)


def _aim(solution: Solution) -> str:
    maximize = solution.problem.maximize
    if solution.epsilon is None:
        best = "most profitable" if maximize else "cheapest"
        return f"With no ε, take the highest φ, and then the {best} plan that has it."
    worth = f"A unit of φ is worth ε = {show(solution.epsilon)}"
    if solution.whole:
        aim = "greatest profit + ε·φ" if maximize else "least cost − ε·φ"
        return f"{worth}. Of the levels that whole totals can have, take the one of {aim}."
    return f"{worth}, so raise φ for as long as its price is no more than that."


def _memberships(verdict: Appraisal) -> Records:
    rows = tuple(
        (line.label, rounded(line.centre), rounded(line.membership)) for line in verdict.totals
    )
    return Records(("Row or column", "Total", "Membership"), rows)


@narrate.register
def irreconcilable(step: Irreconcilable) -> Frame:
    return Frame("No plan exists", step.solution.warnings[0])
