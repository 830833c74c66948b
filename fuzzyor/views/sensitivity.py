"""The results of `fuzzyor.analysis` as frames."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import singledispatch
from itertools import islice, repeat
from math import inf
from typing import Any

from fuzzyor.analysis.alternatives import BestAssignments, OptimalPlans
from fuzzyor.analysis.levels import FuzzyOptimum
from fuzzyor.analysis.margin_bounds import may_be_left
from fuzzyor.analysis.margin_prices import ShadowPrice, ShadowPrices
from fuzzyor.analysis.optimism import OptimismRanges
from fuzzyor.analysis.ranging import CostRange, CostRanges
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import FuzzyNumber
from fuzzyor.model.plans import Plan
from fuzzyor.model.ranking import optimism
from fuzzyor.model.wording import count, excerpt
from fuzzyor.views.axes import floats, graph_of, padded
from fuzzyor.views.frames import Block, Chart, Entry, Frame, Grid, Records, Series
from fuzzyor.views.limits import can_draw
from fuzzyor.views.results import plan_grid, warnings_of

MOST_PLANS, _MOST_LINES, _MOST_TONES = 10, 20, 4
_LONGEST_NUMBER, _LONGEST_PLAN = 12, 200
_SCENARIOS = {
    (False, False): "Only scenarios in which supply equals demand count.",
    (True, False): "Only scenarios in which supply covers demand count.",
    (False, True): "Only scenarios in which demand covers supply count.",
    (True, True): "Scenarios count whether they balance or not.",
}


@singledispatch
def analysis_frame(result: object) -> Frame:
    """Draw the result of any analysis."""
    raise TypeError(f"{type(result).__name__} is no result of an analysis.")


@analysis_frame.register
def _optimum_frame(optimum: FuzzyOptimum) -> Frame:
    problem, varies = optimum.problem, optimum.problem.margins_vary
    name, levels = f"Optimal {problem.money}", [Fraction(k, 4) for k in range(5)]
    cuts = {alpha: optimum.cut(alpha) for alpha in levels}
    sentence = f"With hindsight the best {problem.money} lies in {_interval(cuts[levels[0]])}."
    columns, series = {name: cuts}, []
    blocks: tuple[Block, ...] = warnings_of(optimum)
    if varies:
        sentence += f" {_SCENARIOS[may_be_left(problem)]}"
        blocks = (_scenario_records(optimum), *blocks)
    else:
        total = FuzzyNumber(*optimum.solution.plan.total)
        sentence += f" The chosen plan's total lies in {_interval(total.cut(0))}."
        columns["Chosen plan"] = {alpha: total.cut(alpha) for alpha in levels}
        series = [Series("line", graph_of(total), "Chosen plan", 1)]
    if can_draw(problem) and not varies:
        outline = list(optimum.outline)
    else:
        outline = [(cuts[alpha][0], alpha) for alpha in levels]
        outline += [(cuts[alpha][1], alpha) for alpha in reversed(levels)]
        sentence += " The picture joins these five cuts."
    series.insert(0, Series("area", floats(outline), name))
    axis = padded(end for column in columns.values() for end in column[levels[0]])
    description = f"Membership against {problem.money}. {sentence}"
    chart = Chart(description, problem.money, "α", axis, (0, 1), tuple(series))
    rows = tuple((show(a), *(_interval(column[a]) for column in columns.values())) for a in levels)
    records = Records(("α", *columns), rows[::-1])
    return Frame(f"{name} by α-level", sentence, (chart, records, *blocks))


def _scenario_records(optimum: FuzzyOptimum) -> Records:
    problem, ends = optimum.problem, optimum.scenarios(0)
    labels = [
        *(f"Supply of {x}" for x in problem.rows),
        *(f"Demand of {x}" for x in problem.columns),
    ]
    margins = (map(str, end.problem.margins) for end in ends)
    rows = zip(labels, *margins, strict=True)
    costs = (f"Each {problem.money}", "lowest", "highest")
    return Records(("The scenario for", *(brief(end.objective) for end in ends)), (costs, *rows))


@analysis_frame.register
def _ties_frame(plans: OptimalPlans) -> Frame:
    found = list(islice(plans, MOST_PLANS + 1))
    problem, objective = found[0].problem, brief(found[0].objective or 0)
    kind = "basic plans" if problem.kind == "transportation" else "plans"
    if len(found) == 1:
        sentence = f"Only one plan reaches the best objective, {objective}."
    else:
        number = f"More than {MOST_PLANS}" if len(found) > MOST_PLANS else len(found)
        sentence = f"{number} {kind} tie for the best objective, {objective}."
        if problem.kind == "transportation":
            sentence += " So does every weighted average of them."
    rows = tuple((plan_text(x.plan), str(x.total)) for x in found[:MOST_PLANS])
    records = Records(("Plan", "Total"), rows).out_of(len(found), at_least=True)
    return Frame("Optimal plans", sentence, (records, *warnings_of(plans)))


@analysis_frame.register
def _runners_up_frame(best: BestAssignments) -> Frame:
    sentence = f"{count(len(best), 'plan')}, in order of the sum of ranks."
    rows = ((plan_text(x.plan), str(x.total), brief(x.objective)) for x in best)
    records = _first(("Plan", "Total", "Sum"), rows, len(best))
    return Frame("Best assignments", sentence, (records, *warnings_of(best)))


@analysis_frame.register
def _ranges_frame(ranges: CostRanges) -> Frame:
    plan, problem = ranges.solution.plan, ranges.solution.problem
    sentence = f"The plan stays optimal while any one {problem.money}'s rank keeps to its range."
    block: Block
    if can_draw(problem):
        block = _ranges_grid(ranges)
    else:
        sentence += " These cells are in the plan; ask for any other by its labels."
        rows = ((*labels, _span(ranges[labels])) for labels in plan)
        block = _first(("Row", "Column", "Range"), rows, len(plan))
    title = f"{problem.money.capitalize()} ranges"
    return Frame(title, sentence, (block, *warnings_of(ranges)))


def _ranges_grid(ranges: CostRanges) -> Grid:
    problem, caption = ranges.solution.problem, "Each cell has its rank, and under that its range."
    drawn = plan_grid(ranges.solution, "in the plan", caption)

    def ranged(entry: Entry, row: str, column: str) -> Entry:
        span = ranges.get((row, column))
        return replace(entry, value=entry.rank, rank=_span(span)) if span else entry

    entries = tuple(
        tuple(map(ranged, row, repeat(label), problem.columns))
        for label, row in zip(problem.rows, drawn.entries, strict=True)
    )
    return replace(drawn, entries=entries, room=int(problem.kind == "transportation"))


@analysis_frame.register
def _prices_frame(prices: ShadowPrices) -> Frame:
    def row(label: str, price: ShadowPrice) -> tuple[str, ...]:
        if price.change is None:
            return label, "no plan", ""
        extent = "any number" if price.up_to == inf else brief(price.up_to)
        return label, "+" * (price.change > 0) + brief(price.change), extent

    def records(name: str, side: Mapping[str, ShadowPrice]) -> Records:
        rows = (row(label, side[label]) for label in side)
        return _first((f"More {name} at", "Change per unit", "Holds for"), rows, len(side))

    sentence = (
        f"How the best {prices.solution.problem.money} by rank, now "
        f"{brief(prices.solution.objective or 0)}, changes as one supply or one demand grows."
    )
    sides = records("supply", prices.supply), records("demand", prices.demand)
    return Frame("Shadow prices", sentence, (*sides, *warnings_of(prices)))


@analysis_frame.register
def _optimism_frame(ranges: OptimismRanges) -> Frame:
    changes = count(len(ranges) - 1, "break point")
    sentence = (
        f"The best plan changes at {changes}." if ranges[1:] else "One plan is best at every λ."
    )
    rows = (
        (f"{brief(low)} to {brief(high)}", f"{k}. {plan_text(plan)}", str(plan.total))
        for k, (low, high, plan) in enumerate(ranges, 1)
    )
    records = _first(("λ", "Plan", "Total"), rows, len(ranges))
    return Frame("Ranges of optimism", sentence, (records, *warnings_of(ranges)))


def optimism_stops(ranges: OptimismRanges) -> dict[str, Fraction]:
    """Label the tenths and, unless they are many, each break point and a level in each range."""
    levels = {Fraction(k, 10) for k in range(11)}
    for low, high, _ in ranges if len(ranges) <= _MOST_LINES else ():
        levels |= {high} if any(low < x < high for x in levels) else {(low + high) / 2, high}
    return {brief(level): level for level in sorted(levels)}


def optimism_frame_at(ranges: OptimismRanges, level: Fraction) -> Frame:
    """Draw the plans' ranks as lines in λ, and say which is best at one level."""
    best = {k: plan for k, (low, high, plan) in enumerate(ranges, 1) if low <= level <= high}
    rank = optimism(level)(next(iter(best.values())).total)
    names = " and ".join(map(str, best))
    verdict = f"Plans {names} tie" if len(best) > 1 else f"Plan {names} is best"
    sentence = f"{verdict}, with rank {brief(rank)}."
    if len(ranges) <= _MOST_TONES:
        lines = [
            Series("line", floats((x, optimism(x)(plan.total)) for x in (0, 1)), f"Plan {k + 1}", k)
            for k, (_, _, plan) in enumerate(ranges)
        ]
    else:
        corners = [(Fraction(0), ranges[0].plan), *((high, plan) for _, high, plan in ranges)]
        lines = [Series("line", floats((x, optimism(x)(p.total)) for x, p in corners), "Best rank")]
    axis = padded(y for line in lines for _, y in line.points)
    here = Series("line", floats((level, y) for y in axis), tone=4)
    tone = min(best) - 1 if len(lines) > 1 else 0
    series = (*lines, here, Series("points", floats([(level, rank)]), tone=tone))
    chart = Chart(f"Rank against λ. {sentence}", "λ", "rank", (0, 1), axis, series)
    rows = tuple((f"{k}. {plan_text(plan)}", str(plan.total)) for k, plan in best.items())
    records = Records(("Plan", "Total"), rows)
    return Frame(f"λ = {brief(level)}", sentence, (chart, records, *warnings_of(ranges)))


def brief(value: Any) -> str:
    """Write a number exactly, unless that is too long to read."""
    return text if len(text := show(value)) <= _LONGEST_NUMBER else f"≈{float(value):.8g}"


def _interval(ends: tuple[Fraction, Fraction]) -> str:
    return f"[{brief(ends[0])}, {brief(ends[1])}]"


def _span(ends: CostRange) -> str:
    if ends.low == -inf:
        return "any" if ends.high == inf else f"≤ {brief(ends.high)}"
    if ends.high == inf:
        return f"≥ {brief(ends.low)}"
    return f"[{brief(ends.low)}, {brief(ends.high)}]"


def plan_text(plan: Plan) -> str:
    # A line may break between two cells, but not within one.
    return excerpt(repr(plan), _LONGEST_PLAN).replace(" → ", "\xa0→\xa0").replace(": ", ":\xa0")


def _first(header: tuple[str, ...], rows: Iterable[tuple[str, ...]], total: int) -> Records:
    return Records(header, tuple(islice(rows, _MOST_LINES))).out_of(total)
