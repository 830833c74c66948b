"""Problems, plans and solutions as frames."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from fuzzyor.methods.preparation import ranked_table
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import Components, cost_of, total
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranked import Ranked
from fuzzyor.model.ranking import Ranking, is_built_in, yager
from fuzzyor.model.solutions import Solution, leftover_cost, subtours
from fuzzyor.model.wording import capitalised, listing
from fuzzyor.solver import METHODS, Method
from fuzzyor.views.frames import Block, Frame, Grid, Mark, Notes, Records
from fuzzyor.views.grids import grid
from fuzzyor.views.limits import MAX_DRAWN, can_draw


def problem_frame(problem: Problem, ranking: Ranking = yager) -> Frame:
    """Show a problem as it was read: its table, or the ends and totals of one too large to draw."""
    blocks: list[Block] = []
    if can_draw(problem):
        blocks.append(replace(grid(ranked_table(problem, yager), ranks=False), room=0))
        blocks += _leftover_prices(problem)
    else:
        blocks.append(_outline(problem))
    return Frame(problem.kind.capitalize(), f"{problem.describe(ranking)}.", tuple(blocks))


def _leftover_prices(problem: Problem) -> Iterator[Records]:
    sides = (
        ("Shortage", problem.columns, problem.shortage),
        ("Holding", problem.rows, problem.holding),
    )
    for name, labels, costs in sides:
        if costs:
            yield Records(("At", *labels), ((f"{name} cost", *(str(x or "M") for x in costs)),))


def _outline(problem: Problem) -> Notes:
    m, n = problem.shape
    first, last = (
        f"{problem.costs[cell] or 'M'} at {problem.cell_name(cell)}"
        for cell in [(0, 0), (m - 1, n - 1)]
    )
    facts = [f"The table runs from {first} to {last}."]
    if problem.kind == "transportation":
        supply, demand = total(problem.supply), total(problem.demand)
        facts.append(f"Total supply is {supply}, and total demand {demand}.")
    return Notes((" ".join(facts),))


def plan_records(plan: Plan, most: int | None = None) -> Records:
    """List a plan's cells, up to `most` of them, with what each costs."""
    problem = plan.problem
    shipping = problem.kind == "transportation" or any(amount != 1 for amount in plan.values())
    header = ("From", "To", "Amount", f"Unit {problem.money}") if shipping else ("Row", "Column")
    rows = []
    for (i, j), amount in list(plan.cells.items())[:most]:
        cost = problem.costs[i, j]
        middle = (str(amount), str(cost or "M")) if shipping else ()
        paid = "M" if cost is None else str(cost_of(cost, amount))
        rows.append((problem.rows[i], problem.columns[j], *middle, paid))
    return Records((*header, problem.money.capitalize()), tuple(rows)).out_of(len(plan))


def solution_frame(solution: Solution, most: int | None = None) -> Frame:
    """Report an answer: the plan, its total, what is left over, and any warnings."""
    if solution.objective is None:
        return Frame("Infeasible", " ".join(solution.warnings))
    problem = solution.problem
    method = METHODS.get(solution.method) or Method(solution.method, steps="")
    sentences = [
        f"By {method.title}{ranking_clause(problem, solution.ranking)}.",
        f"Total {problem.money}: {total_text(solution)}.",
    ]
    if solution.satisfaction is not None:
        sentences.append(f"Satisfaction φ: {show(solution.satisfaction)}.")
    if solution.objective != solution.rank:
        meaning = f" ({method.objective})" if method.objective else ""
        sentences.append(f"Objective{meaning}: {show(solution.objective)}.")
    sentences += [leftover_sentence(solution), _tours_sentence(solution.plan)]
    if solution.tied and solution.status == "optimal":
        sentences.append("This is not the only best plan: another ties with it.")
    blocks: tuple[Block, ...] = (plan_records(solution.plan, most), *warnings_of(solution))
    return Frame(f"{solution.status.capitalize()} plan", " ".join(filter(None, sentences)), blocks)


def ranking_clause(problem: Problem, ranking: Ranking) -> str:
    """Name the ranking, unless all is crisp. A user's function may move a plain number too."""
    idle = problem.form.size == 1 and (ranking.weights or is_built_in(ranking))
    return "" if idle else f", ranking {ranking.name}"


def total_text(solution: Solution) -> str:
    """Write the total, with its rank if it is fuzzy."""
    paid = solution.plan.total
    if len(paid) == 1 or solution.rank is None:
        return str(paid)
    return f"{paid}, of rank {show(solution.rank)}"


def leftover_sentence(solution: Solution) -> str:
    """Name what an unbalanced problem leaves over; empty if nothing is."""

    def amounts(side: Mapping[str, Components]) -> str:
        return listing(f"{amount} at {label}" for label, amount in side.items())

    rows, columns = solution.leftover
    if solution.problem.kind == "assignment":
        parts = [f"left over: {listing([*rows, *columns])}"] if rows or columns else []
    else:
        parts = [f"supply left over: {amounts(rows)}"] if rows else []
        parts += [f"demand not met: {amounts(columns)}"] if columns else []
    if solution.plan.priced_leftovers:
        parts.append(f"the total includes {leftover_cost(solution.plan)} for that")
    return " ".join(f"{capitalised(part)}." for part in parts)


def _tours_sentence(plan: Plan) -> str:
    tours = [
        " → ".join([*(tour if len(tour) <= MAX_DRAWN else [*tour[:3], "…"]), tour[0]])
        for tour in subtours(plan)
    ]
    if len(tours) > 1:
        return f"As a route, this is {len(tours)} subtours and no single tour: {listing(tours)}."
    return f"As a route, this is one tour of every place: {tours[0]}." if tours else ""


def warnings_of(result: Any) -> tuple[Notes, ...]:
    """Return a block of a solution's warnings, or an analysis's, if there are any."""
    return (Notes(result.warnings, warning=True),) if result.warnings else ()


def plan_grid(solution: Solution, meaning: str, caption: str = "", duals: bool = False) -> Grid:
    """Box a plan of plain amounts on its problem's ranks, perhaps with a dual at each heading."""
    table, cells = ranked_table(solution.problem, solution.ranking), solution.plan.cells
    shipping = solution.problem.kind == "transportation"
    amounts = {cell: Ranked(x, x[0]) for cell, x in cells.items()} if shipping else {}
    notes = {}
    if duals and solution.duals:
        u, v = solution.duals
        notes = {line: (f"u = {show(u[table.label(line)])}",) for line in table.rows}
        notes |= {line: (f"v = {show(v[table.label(line)])}",) for line in table.columns}
    return grid(table, (Mark.CHOSEN, cells, meaning), amounts=amounts, notes=notes, caption=caption)
