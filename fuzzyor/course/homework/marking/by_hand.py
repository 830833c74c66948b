"""Credit for a problem that is solved by hand: for setting up its table, and then its method."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any, TypeAlias

from fuzzyor.checking.following import FULL, Credit, Fault, Reading
from fuzzyor.course.generator.own_tables import rebuilt
from fuzzyor.course.homework.forms import Form, Values, Work, number
from fuzzyor.course.homework.marking.attempt import Attempt
from fuzzyor.course.homework.marking.credit import averaged, by_entry, lost, rounded, shared
from fuzzyor.course.homework.marking.entries import as_ranked, figure, figures_of
from fuzzyor.course.homework.stories import entries_of
from fuzzyor.methods.preparation import balance, negated, ranked_table
from fuzzyor.methods.questions import RankOf, Reason
from fuzzyor.methods.steps import run
from fuzzyor.methods.table import Table
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import FuzzyNumber
from fuzzyor.model.problems import has_fuzzy_margins
from fuzzyor.model.ranked import Ranked

Method: TypeAlias = Callable[[Attempt, Reading[Table]], dict[str, Credit]]
"""It follows the work from some balanced tables of costs, and credits each part."""


def judge_by_hand(
    true: Table, method: Method, asked: Sequence[Form], work: Work
) -> dict[str, Credit]:
    forms, credits, stated = {x.part: x for x in asked}, {}, Reading(FULL, [true])
    for part, read in ("setup", _read_setup), ("ranks", _read_ranks), ("margins", _read_ranks):
        if part in work:
            stated = stated.then(partial(read, forms[part], work[part][0]))
            credits[part] = stated.credit
    stated = stated._replace(credit=FULL).each(_exact_or_rounded)
    costs = stated.each(lambda table: [_prepared(table)])
    if true.problem.maximize:
        costs = costs._replace(as_costs=[*map(_balanced, stated.states)])
    first = [] if true in stated.right else [_prepared(true)]
    attempt = Attempt(forms, work, first + costs.states)
    if "dummy" in work:
        credits["dummy"] = max(_dummies(attempt), key=lambda credit: credit.share)
    return method(attempt, costs) | credits


def _prepared(table: Table) -> Table:
    return _balanced(negated(table) if table.problem.maximize else table)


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


def _read_setup(form: Form, given: Values, table: Table) -> Iterator[Reading[Table]]:
    problem, faults = table.problem, []
    (m, n), true, own = problem.shape, entries_of(problem), entries_of(problem)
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
            onward.append(ranked_table(rebuilt(problem, own.get, margins), table.ranking))
    yield Reading(credit, [table], onward)


def _read_ranks(form: Form, block: Values, table: Table) -> Iterator[Reading[Table]]:
    """The work may go on from ranks that are mostly right, or that each lie within their number."""
    places: dict[Cell, Any] = {cell: cell for cell, x in table.cells.items() if not x.m}
    if of_margins := form.part == "margins":
        places = {(k, 0): line for k, line in enumerate(table.lines)}
    numbers: Mapping[Any, Ranked] = table.margins if of_margins else table.cells
    true = {cell: numbers[place] for cell, place in places.items()}
    given = {c: x for c, x in figures_of(block).items() if c in true and not block[c].m}
    # Profits may be ranked before or after their signs are changed.
    for sign in (1, -1) if table.problem.maximize and not of_margins else (1,):
        credit = by_entry(form, given, {cell: sign * x.rank for cell, x in true.items()})
        own = {c: sign * x for c, x in given.items() if sign * x != true[c].rank}
        whys = {c: RankOf(table, true[c], places[c]).why_not(x) for c, x in own.items()}
        inside = all(min(true[c].value) <= x <= max(true[c].value) for c, x in own.items())
        unexplained = credit.unexplained and not inside
        credit = credit._replace(reasons=(*_told(credit, whys),), unexplained=unexplained)
        ranks = {**numbers, **{places[cell]: number(x) for cell, x in own.items()}}
        onward = replace(table, margins=ranks) if of_margins else replace(table, cells=ranks)
        is_usable = own and not unexplained and not (of_margins and min(own.values()) <= 0)
        yield Reading(credit, [table], [onward] if is_usable else [])


def _told(credit: Credit, whys: Mapping[Cell, Reason | None]) -> Iterator[Fault]:
    """Name the slip in each wrong rank, and explain each kind of slip once."""
    told = set()
    for fault in credit.reasons:
        if why := fault.cells and whys.get(fault.cells[0]):
            fault = Fault(fault if why.slip in told else f"{fault} {why}", why.slip, fault.cells)
            told.add(why.slip)
        yield fault


def dummy_of(table: Table) -> dict[Cell, Ranked]:
    """Give any dummy's costs and then its margin, in the places that its form has for them."""
    m, n = table.problem.shape
    for line in table.rows[m:]:
        return {(m + j, 0): table[m, j] for j in range(n)} | {(m + n, 0): table.margins[line]}
    for line in table.columns[n:]:
        return {(i, 0): table[i, n] for i in range(m)} | {(m + n + 1, 0): table.margins[line]}
    return {}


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
            yield averaged([by_entry(form, given, x) for x in (costs, {place: margin.rank})])
