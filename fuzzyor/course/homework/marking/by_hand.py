"""Credit for every part of a problem that is solved by hand, from the table to the total."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import product
from statistics import mean
from typing import Any

from fuzzyor.checking.following import FULL, HALF, ONE_SLIP, Credit, Fault, Reading, Track, Trail
from fuzzyor.checking.table_moves import first_stages
from fuzzyor.course.generator.own_tables import rebuilt
from fuzzyor.course.homework.forms import Form, Values, Work, number
from fuzzyor.course.homework.marking.attempt import Attempt, dummy_of, total_of
from fuzzyor.course.homework.marking.credit import (
    BLANK,
    NO_PLAN,
    NO_START,
    Figures,
    agrees,
    as_ranked,
    by_entry,
    figure,
    figures_of,
    lost,
    rounded,
    shared,
)
from fuzzyor.course.homework.marking.shipping import Method, Shipping
from fuzzyor.course.homework.marking.tables import follow_tables
from fuzzyor.course.homework.stories import entries_of
from fuzzyor.methods.preparation import balance, negated, ranked_table
from fuzzyor.methods.questions import RankOf
from fuzzyor.methods.steps import run
from fuzzyor.methods.table import Line, Table
from fuzzyor.methods.tableau import Tableau, completed
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import Components, FuzzyNumber, classified
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Problem, has_fuzzy_margins
from fuzzyor.model.ranked import Ranked
from fuzzyor.model.ranking import Ranking

_AS_COSTS = Fault("These are profits, and you work to make them least.", "signs-forgotten")


def judge_by_hand(
    problem: Problem, ranking: Ranking, method: Method, forms: Mapping[str, Form], work: Work
) -> dict[str, Credit]:
    credits, problems = {}, Trail([Track(problem)])
    if "setup" in work:
        read = partial(_read_setup, forms["setup"], work["setup"][0])
        credits["setup"] = problems.step(read).credit
    stated = problems.then(lambda x: [ranked_table(x, ranking)])
    true = ranked_table(problem, ranking) if "setup" in work else stated.tracks[0].state
    for part in (part for part in ("ranks", "margins") if part in work):
        credits[part] = stated.step(partial(_read_ranks, forms[part], work[part][0])).credit
    stated = stated.then(_exact_or_rounded)
    costs = stated.then(lambda x: [negated(x) if problem.maximize else x])
    true = negated(true) if problem.maximize else true
    own = (table for table in costs.states if table != true)
    attempt = Attempt(forms, work, [_balanced(table) for table in (true, *own)])
    if problem.maximize:
        costs.tracks += [x._replace(owes=_AS_COSTS) for x in stated.tracks if x.likeliest]
    if "dummy" in work:
        credits["dummy"] = max(_dummies(attempt), key=lambda credit: credit.share)
    plans: dict[tuple[str, int], Sequence[Figures]] = {}
    if problem.kind == "assignment":
        found, plans["total", 0] = follow_tables(attempt, costs.then(first_stages))
    else:
        shipping = Shipping(attempt, costs.then(lambda table: [_balanced(table)]), method)
        found, plans = shipping.credits, shipping.plans
    for part in (part for part in ("cost", "total") if part in work):
        rows = range(len(forms[part].rows))
        later = [found[x] for x in ("plan", "pivots") if x in found and part == "total"]
        each = [_total(attempt, work[part][0], i, plans[part, i], not later) for i in rows]
        reasons = tuple(fault for credit in each for fault in credit.reasons)
        share, sources = mean(x.share for x in each), later[:1] or map(found.get, method.starts)
        carried = any(x and x != BLANK and (x.carried or x.reasons) for x in sources)
        credits[part] = Credit(share, reasons, carried and bool(share))
    return found | credits


def _balanced(table: Table) -> Table:
    """Add any dummy, and keep only the ranks of the supplies and demands."""
    if has_fuzzy_margins(table.problem):
        table = replace(table, margins={line: number(x.rank) for line, x in table.margins.items()})
    return run(balance(table))


def _exact_or_rounded(table: Table) -> Iterator[Table]:
    yield table
    ranks = {cell: rounded(x.rank) for cell, x in table.cells.items() if 100 % x.rank.denominator}
    if ranks:
        yield replace(table, cells={**table.cells, **as_ranked(ranks)})


def _read_setup(form: Form, given: Values, problem: Problem) -> Iterator[Reading[Problem]]:
    (m, n), true, faults = problem.shape, entries_of(problem), []
    own = dict(true)
    profits = [x.value for (i, j), x in given.items() if i < m and j < n and not x.m]
    as_costs = problem.maximize and sum(max(x) < 0 for x in profits) > len(profits) / 2
    for (i, j), right in true.items():
        entry = given.get((i, j))
        value = entry.value if entry and not entry.m else None
        if as_costs and value is not None and value != right and i < m and j < n:
            value = FuzzyNumber(*sorted(-x for x in value))
        if value != right:
            text = f"{form.name((i, j))}: it should be {right or 'M'}."
            faults.append(Fault(text, "wrong-setup" if entry else "left-blank", [(i, j)]))
            if entry and (value is None or isinstance(value, FuzzyNumber)):
                own[i, j] = value
    credit, onward = shared(faults, len(true)), []
    if own != true and not credit.unexplained:
        margins = [own.get((i, n)) for i in range(m)] + [own.get((m, j)) for j in range(n)]
        with suppress(InputError):
            onward.append(rebuilt(problem, own.get, margins))
    yield Reading(credit, [problem], onward)


def _read_ranks(form: Form, block: Values, table: Table) -> Iterator[Reading[Table]]:
    """The work may go on from ranks that are mostly right, or that each lie within their number."""
    places: dict[Cell, Cell | Line] = {cell: cell for cell, x in table.cells.items() if not x.m}
    if of_margins := form.part == "margins":
        places = {(k, 0): line for k, line in enumerate(table.lines)}
    entries = {c: table.margins[x] if isinstance(x, Line) else table[x] for c, x in places.items()}
    given = {c: x for c, x in figures_of(block).items() if c in places and not block[c].m}
    # Profits may be ranked before or after their signs are changed.
    for sign in (1, -1) if form.part == "ranks" and table.problem.maximize else (1,):
        credit = by_entry(form, given, {cell: sign * x.rank for cell, x in entries.items()})
        own = {c: sign * x for c, x in given.items() if sign * x != entries[c].rank}
        inside = all(min(entries[c].value) <= x <= max(entries[c].value) for c, x in own.items())
        reasons = list(credit.reasons)
        for k, fault in enumerate(reasons):
            for c in (c for c in fault.cells if c in own):
                why = RankOf(table, entries[c], places[c]).why_not(own[c])
                if why:
                    is_told = any(x.slip == why.slip for x in reasons[:k])
                    reasons[k] = Fault(fault if is_told else f"{fault} {why}", why.slip, [c])
        ranks: dict[Any, Ranked] = {places[cell]: number(x) for cell, x in own.items()}
        if of_margins:
            onward = replace(table, margins={**table.margins, **ranks})
        else:
            onward = replace(table, cells={**table.cells, **ranks})
        credit = credit._replace(reasons=tuple(reasons))
        credit = credit._replace(unexplained=credit.unexplained and not inside)
        is_usable = own and not credit.unexplained and not (of_margins and min(own.values()) <= 0)
        yield Reading(credit, [table], [onward] if is_usable else [])


def _dummies(attempt: Attempt) -> Iterator[Credit]:
    """Judge the dummy by the true table, and by the student's own. Profits take either sign."""
    form, given = attempt.forms["dummy"], attempt.figures("dummy")
    margins = [(len(form.rows) - 2, 0), (len(form.rows) - 1, 0)]
    for true in filter(None, map(dummy_of, attempt.tables)):
        place, margin = true.popitem()
        if [cell for cell in margins if given.get(cell)] != [place]:
            line = "a column" if place == margins[1] else "a row"
            text = f"The dummy is {line}, and {form.name(place)} is {show(margin.rank)}."
            yield lost(text, "wrong-setup", Fraction(), place)
            continue
        for sign in (1, -1) if attempt.table.problem.maximize else (1,):
            costs = {cell: figure(x) if x.m else sign * x.rank for cell, x in true.items()}
            halves = by_entry(form, given, costs), by_entry(form, given, {place: margin.rank})
            yield Credit(mean(x.share for x in halves), halves[0].reasons + halves[1].reasons)


def _total(
    attempt: Attempt, block: Values, row: int, plans: Sequence[Figures], of_a_start: bool
) -> Credit:
    if not (given := {cell: x.value for cell, x in block.items() if cell[0] == row}):
        return lost("A total is missing.", "left-blank")
    credits = []
    for plan, table in product(plans, attempt.tables):
        if has_fuzzy_margins(table.problem) and len(given.get((row, 0), ())) > 1:
            with suppress(InputError):
                if given[row, 0] == _fuzzy_total(table, plan):
                    return FULL
        credits.append(_against(table, figures_of(block), row, total_of(table, plan)))
        if credits[-1].share == 1:
            break
    return max(credits, key=lambda x: x.share, default=NO_START if of_a_start else NO_PLAN)


def _fuzzy_total(table: Table, plan: Figures) -> Components:
    """Add up a basic plan with its amounts as fuzzy numbers, as a worked solution does."""
    problem, table = table.problem, run(balance(ranked_table(table.problem, table.ranking)))
    amounts = Tableau(table, completed((), [*plan, *table.by_cost(table.cells)])).amounts
    allowed = problem.costs.allowed()
    return Plan(problem, {c: x.value for c, x in amounts.items() if c in allowed}).total


def _against(table: Table, written: Figures, row: int, true: Sequence[Fraction]) -> Credit:
    given = {k: x for (i, k), x in written.items() if i == row}
    if list(given) == [0] and len(set(true)) == 1:
        given = dict.fromkeys(range(len(true)), given[0])
    wrong = [(row, k) for k, x in enumerate(true) if not agrees(given.get(k), x)]
    if not wrong:
        return FULL
    right = ", ".join(map(show, true))
    right = right if len(true) == 1 else f"({right})"
    if table.problem.maximize and sorted(-x for x in given.values()) == sorted(true):
        return lost(f"Change the signs back: the total profit is {right}.", "total-sign", HALF)
    with suppress(InputError):
        if list(given) == [0] and agrees(given[0], table.ranking(classified(true))):
            text = f"That is the rank of the total. The total itself is {right}."
            return lost(text, "rank-for-total", HALF)
    share = ONE_SLIP * (len(wrong) == 1 < len(true))
    return lost(f"The total of your plan is {right}.", "total-arithmetic", share, *wrong)
