"""Credit for the Hungarian method's tables and lines, and for the plan that they lead to."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cache, partial

from fuzzyor.checking.feasibility import assignment_faults
from fuzzyor.checking.following import FULL, ONE_SLIP, QUARTER, Credit, Fault, Reading
from fuzzyor.checking.table_moves import Ending, ending, first_stages, read_lines, read_table
from fuzzyor.course.homework.forms import SINGLED_OUT, Values
from fuzzyor.course.homework.marking.attempt import SAME_PLAN, Attempt, counting_leaps
from fuzzyor.course.homework.marking.credit import BLANK, lost
from fuzzyor.course.homework.marking.entries import figures_of
from fuzzyor.methods.hungarian import mark_zeros
from fuzzyor.methods.questions import textbook
from fuzzyor.methods.steps import run
from fuzzyor.methods.table import Table
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import ONE, Components, FuzzyNumber
from fuzzyor.model.plans import Plan

_MOST_ENDS = 4
_ADRIFT = lost("That table does not follow from the one before, so these earn nothing.", "no-step")


def follow_tables(attempt: Attempt, costs: Reading[Table]) -> dict[str, Credit]:
    now = costs.each(first_stages)
    steps, covers, after = [], [], [now.states]

    @cache
    def ends(k: int) -> list[Ending]:
        return sorted((ending(x.table) for x in after[k]), key=lambda x: x.steps)

    for k in range(attempt.count("tables", "lines")):
        written = _written(attempt, attempt.block("tables", k))
        step = now.then(partial(read_table, written, True)) if written else now.skip()
        steps.append(step)
        after.append(step.states)
        lines = frozenset(attempt.table.lines[i] for i, _ in attempt.amounts("lines", k))
        now = step.then(partial(read_lines, lines)) if lines else step.skip()
        if "lines" in attempt.forms:  # they are due on a new table that needs an adjustment next
            needed = [0 < x.adjustments == x.steps for x in ends(k + 1)]
            is_due = (step.steps or not k) and any(needed) if lines else step.steps and all(needed)
            credit = _ADRIFT if step.credit.unexplained and now.credit.reasons else now.credit
            covers.append(now._replace(credit=credit, steps=1 if is_due else 0))

    def lines_left(k: int) -> int:
        return max(ends(k)[0].adjustments - (covers[k - 1].steps if k else 0), 0)

    first = next((k for k, x in enumerate(steps, 1) if x.steps and x.credit.share), len(after))
    finished = [x.table for k in range(first, len(after)) for x in ends(k) if not x.steps]
    worked, chosen = first < len(after), _chosen(attempt)
    plan, plans = _plan(attempt, chosen, finished, worked)
    total = attempt.total([dict.fromkeys(x, Fraction(1)) for x in plans], plan)
    credits = {"plan": plan, "total": total}
    if second := set(attempt.amounts("second")):
        other, _ = _plan(attempt, second, finished, False)
        other = other if other.share == 1 else other._replace(share=Fraction())
        credits["second"] = other if plan.share and second != chosen else SAME_PLAN
    if "tables" in attempt.forms:
        left = partial(counting_leaps, steps, lambda k: ends(k)[0].steps)
        credits["tables"] = attempt.series("tables", steps, left, plan == FULL)
    if "lines" in attempt.forms:
        is_whole = worked and not any(x.credit.unexplained for x in steps)
        credits["lines"] = attempt.series("lines", covers, lines_left, is_whole)
    return credits


def _written(attempt: Attempt, block: Values) -> Mapping[Cell, Components | None]:
    """Only the ranks are asked for, so a fuzzy entry stands for its rank where it has one."""
    ranking = attempt.table.ranking
    ranks = figures_of(block, ranking if ranking.weights else None)
    ranked = {c: FuzzyNumber(x) for c, x in ranks.items() if len(block[c].value) > 1}
    return {cell: None if x.m else ranked.get(cell, x.value) for cell, x in block.items()}


def _chosen(attempt: Attempt) -> set[Cell]:
    """Return the ticked cells; or else the zeros that are ringed in the last table."""
    last = attempt.block("tables", -1)
    ringed = {c for c, x in last.items() if x is SINGLED_OUT and not attempt.table.is_dummy(c)}
    return set(attempt.amounts("plan")) or ringed


def _plan(
    attempt: Attempt, cells: set[Cell], finished: list[Table], worked: bool
) -> tuple[Credit, list[set[Cell]]]:
    """Return the credit, and the plans that a total may be for."""
    ends = [_on_zeros(table, cells) for table in finished[-_MOST_ENDS:]]
    best, *by_own_ranks = (_on_zeros(ending(table).table, cells) for table in attempt.tables)
    if not cells:
        return BLANK, ends + [best] * ("plan" not in attempt.forms)
    if cells == best:
        return FULL, [cells]
    shortfall = attempt.shortfall(*(dict.fromkeys(x, Fraction(1)) for x in (cells, best)))
    if cells in ends + by_own_ranks:
        return FULL._replace(carried=True, note=shortfall), [cells]
    plan = Plan(attempt.table.problem, dict.fromkeys(cells, ONE))
    if not (faults := tuple(Fault(x, x.slip) for x in assignment_faults(plan))):
        return lost(shortfall, "not-optimal", QUARTER * worked), [cells] * worked
    meant = [x for x in ends if len(cells - x) < 2 and len(x - cells) < 2]
    return Credit(ONE_SLIP * bool(meant), faults), meant and [cells, *meant]


def _on_zeros(table: Table, cells: set[Cell]) -> set[Cell]:
    """Find a plan on the zeros of a finished table, and keep to some cells as far as may be."""
    marks: frozenset[Cell] = frozenset()
    for i, j in sorted(cells & table.zeros):
        marks |= {(i, j)} if all(i != k and j != h for k, h in marks) else set()
    return {cell for cell in run(mark_zeros(table, marks, textbook)) if not table.is_dummy(cell)}
