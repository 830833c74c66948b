"""The parts of a problem that is solved by hand: what each asks, its rule, and its table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from fuzzyor.course.homework.forms import DUMMY, Form, component_names
from fuzzyor.course.homework.kinds.figures import EACH
from fuzzyor.course.homework.kinds.tables import line_names
from fuzzyor.course.homework.marking.attempt import total_width
from fuzzyor.methods.starts import RULE_NAMES
from fuzzyor.model.problems import Problem, has_fuzzy_margins

if TYPE_CHECKING:
    from fuzzyor.course.homework.kinds.by_hand import ByHand

_SPARE_TABLES = 2
_EACH_PIVOT = "An equal share for each pivot that is needed."
_OF_A_START = "The start must earn more than a quarter"
RULES = {
    "setup": EACH,
    "ranks": EACH,
    "margins": EACH,
    "dummy": "Half for its supply or demand, and half for its costs. Nothing for a row in place of "
    "a column, or the reverse.",
    "tables": "An equal share for each reduction and adjustment that is needed.",
    "lines": "An equal share for each adjustment that is needed. Any smallest cover is right.",
    "penalties": "An equal share for each round that is needed.",
    "start": "All for the named rule, however its ties are broken. Three quarters with one slip. "
    "A quarter for any other plan that meets the supplies and demands.",
    "epsilon": "All if they complete your start to a basis.",
    "cost": "All if it is right for your own start. Three quarters if one component of a fuzzy "
    "total is wrong, and half for its rank alone.",
    "evaluations": "An equal share for each plan, the last included. Either sign is right.",
    "entering": f"{_EACH_PIVOT} Any cell that improves the plan is right.",
    "loop": _EACH_PIVOT,
    "theta": _EACH_PIVOT,
    "leaving": _EACH_PIVOT,
    "pivots": f"{_EACH_PIVOT} Your final plan may serve as the last.",
    "plan": "All for any best plan, or where your own working rightly ends. A quarter if that "
    "working stops short. A guess that is not best earns nothing.",
    "second": "All for a best plan that differs from your first.",
    "prices": "All if u + v is the cost in each cell that your plan uses, and no cell improves it. "
    "Half if only the first holds. One slip costs a quarter of that.",
    "total": "All if it is right for your own plan. Three quarters if one component of a fuzzy "
    "total is wrong, and half for its rank alone.",
}


def _form(part: str, points: int, asks: str, *shape: Any, **rest: Any) -> Form:
    return Form(part, points, asks, rest.pop("rule", None) or RULES[part], *shape, **rest)


def forms_of(question: ByHand) -> Iterator[Form]:
    """Lay out every part that a question could ask for, in the order of the work."""
    for form in _forms(question):
        yield replace(form, rule=f"{form.rule} {_condition(question, form.part)}".strip())


def _condition(question: ByHand, part: str) -> str:
    """Say what else must earn before a part can, if that is asked."""
    if part not in ("epsilon", "cost", "prices", "total"):
        return ""
    if question.iterations and part == "total" and question.asks("pivots"):
        return "The pivots must earn."
    if part in ("prices", "total") and not (question.only_start or question.iterations):
        return "The plan must earn." if question.asks("plan") else ""
    if not any(map(question.asks, question.starts)):
        return ""
    return _OF_A_START + ("." if question.only_start else ", or you must go on rightly from it.")


def _forms(question: ByHand) -> Iterator[Form]:
    model = question.model
    rows, columns, noun = model.rows, model.columns, "profit" if model.maximize else "cost"
    if question.withheld:
        yield _setup(model)
    if model.costs.width > 1:
        yield _form("ranks", 2, f"The rank of each {noun}.", rows, columns, "costs")
    if has_fuzzy_margins(model):
        asks = "The rank of each supply and demand."
        yield _form("margins", 1, asks, line_names(model), ["rank"], title="Supply and demand")
    if model.kind == "assignment":
        yield from _hungarian(question)
        yield _total(model, "total", 1, "your plan")
        return
    asks = (
        "The dummy that balances the table. For a row, give its cost at each destination, and its "
        "supply. For a column, give its cost from each source, and its demand. "
        "Leave the rest empty."
    )
    shape = [*line_names(model), "its supply", "its demand"], [DUMMY], "costs"
    yield _form("dummy", 1, asks, *shape, gappy=True, optional=True)
    yield from _starts(question)
    if not question.only_start:
        yield from _pivots(question)
        whose = "your last plan" if question.iterations else "your plan"
        yield _total(model, "total", 1, whose)
    elif len(question.rules) == 1:
        yield replace(_total(model, "total", 2, "your starting plan"), rule=RULES["cost"])


def _setup(model: Problem) -> Form:
    (m, n), asks = model.shape, "The table of the story, with M in any forbidden cell."
    if model.kind == "assignment":
        return _form("setup", 2, asks, model.rows, model.columns, "costs", title="The table")
    rows = [*model.rows, "Demand", *["Shortage cost"] * bool(model.shortage)]
    columns = [*model.columns, "Supply", *["Holding cost"] * bool(model.holding)]
    corner = {(i, j): "" for i in range(m, len(rows)) for j in range(n, len(columns))}
    return _form("setup", 2, asks, rows, columns, "costs", printed=corner, title="The table")


def _hungarian(question: ByHand) -> Iterator[Form]:
    model, request = question.model, question.request
    (m, n), size = model.shape, max(model.shape)
    dummies = [DUMMY, *(f"{DUMMY} {k}" for k in range(2, size))]
    rows, columns = ([*side, *dummies][:size] for side in (model.rows, model.columns))
    room = 2 + max((request and request.adjustments) or 0, size - 2) + _SPARE_TABLES
    asks = f"The table{' of ranks' * (model.costs.width > 1)} after each reduction and adjustment."
    spare = size - m, size - n
    yield _form("tables", 4, asks, rows, columns, "costs", "table", room, spare=spare)
    asks = (
        "Before each adjustment, the fewest lines that cover the zeros. Tick them under the "
        "number of the table that they are drawn on."
    )
    lines = [f"row {x}" for x in rows] + [f"column {x}" for x in columns]
    shape = lines, ["line"], "ticks", "lines", room
    title = "Lines on table"
    yield _form("lines", 1, asks, *shape, title=title, beside="tables", optional=True, tap="lines")
    ticks = partial(_form, rows=model.rows, columns=model.columns, style="ticks", tap="cells")
    yield ticks("plan", 3, "A best plan: tick each cell that it uses.")
    yield ticks("second", 1, "Another best plan.", title="Second plan", optional=True)


def _starts(question: ByHand) -> Iterator[Form]:
    model, rules = question.model, question.rules
    amounts = partial(_form, rows=model.rows, columns=model.columns, style="amounts")
    lines, several = [*line_names(model), DUMMY], len(rules) > 1
    if "vogel" in rules:
        asks = "Vogel's penalty of each open row and column, round by round. Leave the rest empty."
        rounds = [f"Round {k}" for k in range(1, sum(model.shape) - 1)]
        yield _form("penalties", 2, asks, lines, rounds, "costs", gappy=True, optional=True)
    for part, rule in question.starts.items():
        asks = f"The amounts in the start by {RULE_NAMES[rule]}. {_leave_out(model)}"
        points = 6 if question.only_start and not several else 2
        title = f"Start by {RULE_NAMES[rule]}" * several
        yield amounts(part, points, asks, rule=RULES["start"], title=title)
    asks = "Tick each cell in which you put an ε to complete the start, if it needs any."
    shape = *_with_dummies(model), "ticks"
    yield _form("epsilon", 1, asks, *shape, title="The ε cells", optional=True, tap="cells")
    if several:
        cost = _total(model, "cost", len(rules), "each start")
        yield replace(cost, rows=rules, title="Totals of the starts")
    elif not question.only_start:
        cost = _total(model, "cost", 1, "the starting plan")
        yield replace(cost, title="Total of the start", optional=True)


def _pivots(question: ByHand) -> Iterator[Form]:
    model, request, limit = question.model, question.request, question.iterations
    usual = max((request and request.pivots) or 0, max(model.shape) - 1) + _SPARE_TABLES
    room, (rows, columns) = limit + question.may_idle if limit else usual, _with_dummies(model)
    most = 0 if question.may_idle else limit
    if limit and question.method == "modi":
        rule = "All if u + v is the cost in each cell that it uses. Three quarters with one slip."
        yield _prices(model, "of the starting plan", rule)

    def beside(part: str, points: int, asks: str, *shape: Any, **rest: Any) -> Form:
        rest = {"room": room, "limit": most, "beside": "pivots", "optional": True} | rest
        return _form(part, points, asks, *shape, series=part, **rest)

    each = "the starting plan" if most == 1 else "each plan, from the start on"
    asks = f"The evaluation of each empty cell of {each}. Leave the basic cells empty."
    rule = "An equal share for each plan that you improve. Either sign is right."
    last = {"rule": rule} if limit else {"room": room + 1}
    yield beside("evaluations", 2, asks, rows, columns, "costs", gappy=True, **last)
    tick = rows, columns, "ticks"
    yield beside("entering", 1, "The cell that enters.", *tick, title="Entering cell", tap="cell")
    asks = "The loop: + in the entering cell, and then − and + in turn at its corners."
    yield beside("loop", 1, asks, rows, columns, "signs", tap="loop")
    asks = "The amount θ that moves round the loop."
    yield beside("theta", 1, asks, ["θ"], ["value"], title="Amount θ")
    yield beside("leaving", 1, "The cell that leaves.", *tick, title="Leaving cell", tap="cell")
    amounts = partial(_form, rows=model.rows, columns=model.columns, style="amounts")
    asks = f"The amounts after {'the' if most == 1 else 'each'} pivot. {_leave_out(model)}"
    pivots = amounts("pivots", 2, asks, series="pivot", room=room, limit=most, given=question.plan)
    yield replace(pivots, rule=_EACH_PIVOT) if limit else pivots
    if not limit:
        again = " You need not copy out your last pivot." if question.asks("pivots") else ""
        yield amounts("plan", 2, f"A best plan, with no dummy.{again}")
        yield amounts("second", 1, "Another best plan.", title="Second plan", optional=True)
    if question.method == "modi" and not limit:
        yield _prices(model, "that prove your plan best", RULES["prices"])


def _prices(model: Problem, which: str, rule: str) -> Form:
    shape = [*line_names(model), DUMMY], ["potential"], "costs"
    asks = f"The potentials u and v {which}."
    return _form("prices", 1, asks, *shape, spare=(1, 0), title="Potentials", rule=rule)


def _total(model: Problem, part: str, points: int, whose: str) -> Form:
    by_rank = has_fuzzy_margins(model)
    how = ": rank times rank, added up" if by_rank else ", from the table as it is given"
    more = ", with any shortage and holding costs" * bool(model.dummy_costs)
    names = component_names(1 if by_rank else total_width(model))
    return _form(part, points, f"The total of {whose}{how}{more}.", ["total"], names, "components")


def _leave_out(model: Problem) -> str:
    return f"Leave out any dummy and any epsilon.{' Write ranks.' * has_fuzzy_margins(model)}"


def _with_dummies(model: Problem) -> tuple[list[str], list[str]]:
    rows, columns = (
        [*side, f"{DUMMY} 2" if DUMMY in side else DUMMY] for side in (model.rows, model.columns)
    )
    return rows, columns


def fitted(forms: Sequence[Form], problem: Problem, surplus: Any) -> Iterator[Form]:
    """Put one student's numbers in the forms, and drop a dummy that their table does not need."""
    (m, n), cells = problem.shape, list(problem.costs.cells())
    barred = {cell: "M" for cell in cells if problem.costs.is_forbidden(cell)}
    dummies = [(i, n) for i in range(m) if surplus > 0] + [(m, j) for j in range(n) if surplus < 0]
    costs = {cell: str(problem.unit_cost(cell) or "M") for cell in cells + dummies}
    real = {cell: costs[cell] for cell in cells}
    margins = [*map(str, problem.supply)], [*map(str, problem.demand)]
    for form in forms:
        if form.part in ("ranks", "tables"):
            form = replace(form, printed=barred, costs=real if form.part == "ranks" else {})
        elif form.part in ("prices", "penalties") and not surplus:
            form = replace(form, rows=form.rows[:-1], spare=(0, 0))
        elif form.part in ("epsilon", "evaluations", "entering", "loop", "leaving"):
            rows, columns = form.rows[: m + (surplus < 0)], form.columns[: n + (surplus > 0)]
            form = replace(form, rows=rows, columns=columns, costs=costs)
        elif form.style == "amounts":
            form = replace(form, costs=real, margins=margins)
        elif form.tap == "cells":
            form = replace(form, costs=real)
        yield form
