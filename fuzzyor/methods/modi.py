"""Fuzzy MODI, the modified distribution method, which decides by rank.

The algorithm comes first, then the reading of its answer, and then the steps that it yields.
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

from fuzzyor.methods.bottleneck import blocked
from fuzzyor.methods.paths import Path, explore, other_end, path_to, way_to_another_plan
from fuzzyor.methods.questions import (
    Anchor,
    EnteringCell,
    Evaluation,
    LeavingCell,
    Loop,
    Policy,
    Potential,
    Theta,
    ask,
    ask_each,
    textbook,
)
from fuzzyor.methods.signs import signs_of
from fuzzyor.methods.starts import Opening, starting_plan
from fuzzyor.methods.steps import Finished, Step, Steps, run
from fuzzyor.methods.table import Line, Table, column, row
from fuzzyor.methods.tableau import Tableau, closed_loop, completed, walk
from fuzzyor.model.costs import Cell
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranked import NOTHING
from fuzzyor.model.ranking import Ranking, yager
from fuzzyor.model.solutions import Duals, cautions, solved_by_rank


def modi(
    problem: Problem,
    ranking: Ranking = yager,
    start: Opening = "vogel",
    choose: Policy = textbook,
    evaluation: str | None = None,
    another: bool = False,
    *,
    method: str = "modi",
    evaluate: Callable[[Tableau, Policy], Steps[Table]] | None = None,
) -> Steps[None]:
    """Find a starting plan, and improve it. Another `method` may `evaluate` in its own way."""
    signs = signs_of(evaluation, problem.maximize)
    tableau = yield from starting_plan(problem, start, ranking, choose)
    if any(signs):
        tableau = Tableau(replace(tableau.table, signs=signs), tableau.basis)
    tableau, priced = yield from improve(tableau, evaluate or price, choose)

    def duals() -> Duals:
        return (priced if priced.taken else run(price(tableau, textbook))).duals()

    last = conclude(tableau, priced, method, duals)
    yield last
    if another and isinstance(last, Optimal) and last.alternative:
        other = yield from to_another_optimum(last.tableau, priced, last.alternative, choose)
        yield conclude(other, priced, method, duals)


def improve(
    tableau: Tableau, evaluate: Callable[[Tableau, Policy], Steps[Table]], choose: Policy
) -> Steps[tuple[Tableau, Table]]:
    """Pivot until no empty cell would lower the cost."""
    seen: set[frozenset[Cell]] = set()  # the bases met since the cost last fell
    by_bland = False
    while True:
        priced = yield from evaluate(tableau, choose)
        improving = tuple(cell for cell in tableau.empty_cells if priced[cell] < NOTHING)
        yield Evaluated(tableau, priced, improving)
        if not improving:
            return tableau, priced
        if tableau.basis in seen and not by_bland:
            by_bland = True
            yield Cycled(tableau)
        seen.add(tableau.basis)
        before = tableau
        tableau = yield from pivot(tableau, priced, improving, by_bland, choose)
        if tableau.used != before.used:  # something has moved, so the cost has fallen
            seen, by_bland = set(), False


def price(tableau: Tableau, choose: Policy) -> Steps[Table]:
    """Find potentials with u + v = c on the basis, and evaluate every cell as c − u − v."""
    table = tableau.table
    anchor = ask(choose, Anchor(table, table.lines, tableau))  # by default, the first row
    potentials, trail = {anchor: NOTHING}, walk(tableau.basis, anchor)
    for line, cell in trail.items():
        if cell is not None:  # the basic cell that links this line to one already priced
            potentials[line] = table[cell] - potentials[other_end(cell, line)]
    ask_each(choose, Potential.in_turn(tableau, potentials, trail))
    priced = table.subtract(potentials)
    yield Priced(tableau, priced, anchor)
    empty = tableau.empty_cells
    ask_each(choose, (Evaluation(table, priced[cell], tableau, priced, cell) for cell in empty))
    return priced


def pivot(
    tableau: Tableau, priced: Table, improving: Collection[Cell], by_bland: bool, choose: Policy
) -> Steps[Tableau]:
    """Bring an improving cell into the basis, and drop the cell that its loop empties."""
    table, amounts = tableau.table, tableau.amounts
    # Any improving cell may enter, the most negative by default. Bland's rule takes the first.
    options = [min(improving)] if by_bland else priced.by_cost(improving)
    entering = ask(choose, EnteringCell(table, options, tableau, priced, by_bland))
    loop = closed_loop(tableau.basis, entering)
    loop = tuple(ask(choose, Loop(table, loop, tableau, entering)))
    yield LoopFound(tableau, priced, loop, by_bland)
    losing = loop[1::2]
    theta = min(amounts[cell] for cell in losing)
    ask(choose, Theta(table, theta, tableau, loop))
    emptied = sorted(cell for cell in losing if amounts[cell].ties(theta))
    options = emptied[:1] if by_bland else emptied
    leaving = ask(choose, LeavingCell(table, options, tableau, loop, emptied, by_bland))
    yield ThetaFound(tableau, loop, leaving)
    # A basis fixes its amounts: they are the old ones, with θ added and taken in turn.
    shifted = Tableau(table, tableau.basis - {leaving} | {entering})
    yield Shifted(shifted, tableau, loop, leaving)
    return shifted


def conclude(tableau: Tableau, priced: Table, method: str, duals: Callable[[], Duals]) -> Finished:
    """End with the optimum; or, if it still uses a forbidden cell, with the reason."""
    table = tableau.table
    if tableau.on_forbidden and (no_plan := blocked(table, method)):
        return no_plan
    tableau = off_forbidden_cells(tableau)
    amounts = {cell: amount.value for cell, amount in tableau.amounts.items()}
    balanced = table.problem.shape == (len(table.rows), len(table.columns))
    tight = {cell for cell in priced.zeros if not table.is_forbidden(cell)}
    alternative = way_to_another_plan(tight - tableau.basis, tight, tableau.used)
    solution = solved_by_rank(
        table.problem,
        method,
        table.ranking,
        {cell: amount for cell, amount in amounts.items() if not table.is_forbidden(cell)},
        tableau.objective,
        duals,
        cautions(table.problem, amounts, balanced),
        tied=alternative is not None,
    )
    return Optimal(solution, tableau, priced, alternative)


def to_another_optimum(
    tableau: Tableau, priced: Table, alternative: Cell, choose: Policy
) -> Steps[Tableau]:
    """Pivot once more, on a cell whose evaluation is 0, so as to reach another plan."""
    tight = {cell for cell in priced.zeros if not priced.is_forbidden(cell)}
    if not entries(tableau, tight):
        # An ε at a − corner stops each loop. There is a way round with its empty cells all at +.
        i, j = alternative
        way = path_to(row(i), explore([column(j)], tight, tableau.used))
        candidates = [*way, *sorted(tableau.basis & priced.zeros), *sorted(priced.zeros)]
        before, tableau = tableau, Tableau(tableau.table, completed(tableau.used, candidates))
        yield EpsilonsMoved(tableau, before)
    return (yield from pivot(tableau, priced, entries(tableau, tight), False, choose))


def entries(tableau: Tableau, tight: set[Cell]) -> list[Cell]:
    """Return the empty cells whose loops keep to the `tight` cells, and can move something."""
    loops = (closed_loop(tableau.basis, cell) for cell in tight - tableau.basis)
    return [x[0] for x in loops if tight.issuperset(x) and tableau.used.issuperset(x[1::2])]


def off_forbidden_cells(tableau: Tableau) -> Tableau:
    """Move ε off forbidden cells where its components are not all zero. No rank changes."""
    table = tableau.table
    if not any(table.is_forbidden(cell) and any(x.value) for cell, x in tableau.amounts.items()):
        return tableau
    allowed = (cell for cell in tableau.basis if not table.is_forbidden(cell))
    return Tableau(table, completed(allowed, table.by_cost(table.cells)))


@dataclass(frozen=True)
class Priced(Step):
    """The potentials are known, worked outward from `anchor`.

    `priced` is the table less its potentials: its `taken` holds u and v, and its cells hold the
    evaluations c − u − v.
    """

    tableau: Tableau
    priced: Table
    anchor: Line


@dataclass(frozen=True)
class Evaluated(Step):
    """Each empty cell has its evaluation, and those `improving` have a negative one.

    Where loops gave the evaluations, there are no potentials, and `priced.taken` is empty.
    """

    tableau: Tableau
    priced: Table
    improving: tuple[Cell, ...]


@dataclass(frozen=True)
class Cycled(Step):
    """This basis was met before, so Bland's rule takes over until the cost falls."""

    tableau: Tableau


@dataclass(frozen=True)
class LoopFound(Step):
    """The first cell of `loop` enters. Even places are + and odd places are −."""

    tableau: Tableau
    priced: Table
    loop: Path
    by_bland: bool


@dataclass(frozen=True)
class ThetaFound(Step):
    """θ is the amount in the cell that is `leaving`."""

    tableau: Tableau
    loop: Path
    leaving: Cell


@dataclass(frozen=True)
class Shifted(Step):
    """θ has moved round the loop."""

    tableau: Tableau
    before: Tableau
    loop: Path
    leaving: Cell


@dataclass(frozen=True)
class Optimal(Finished):
    """No evaluation is negative. `alternative` is an unused cell that another best plan uses."""

    tableau: Tableau
    priced: Table
    alternative: Cell | None


@dataclass(frozen=True)
class EpsilonsMoved(Step):
    """The same best plan, with its ε cells placed so that a pivot can lead to another."""

    tableau: Tableau
    before: Tableau
