"""Telling MODI."""

from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import Any

from fuzzyor.methods.modi import (
    Cycled,
    EpsilonsMoved,
    Evaluated,
    LoopFound,
    Optimal,
    Priced,
    Shifted,
    ThetaFound,
)
from fuzzyor.methods.table import Line, Table, lines_through
from fuzzyor.methods.tableau import Tableau, closed_loop, walk
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.problems import has_fuzzy_margins
from fuzzyor.model.ranked import Ranked
from fuzzyor.model.wording import capitalised, listing
from fuzzyor.views.frames import Frame, Grid, Mark, Notes
from fuzzyor.views.grids import (
    Highlight,
    Place,
    aside,
    by_rank,
    grid,
    has_fuzzy_costs,
    potential_text,
    signs,
)
from fuzzyor.views.narration import narrate
from fuzzyor.views.results import leftover_sentence, total_text, warnings_of

SHIPPED = "Amounts stand in a frame, under the cost."


def tableau_grid(tableau: Tableau, *highlights: Highlight, **options: Any) -> Grid:
    """Draw a basic plan."""
    options = {"amounts": tableau.amounts, "caption": SHIPPED, **options}
    return grid(tableau.table, *highlights, **options)


def is_crisp(table: Table) -> bool:
    return not (has_fuzzy_costs(table) or has_fuzzy_margins(table.problem))


def cost_text(tableau: Tableau) -> str:
    """Say what a plan comes to, as the start of a sentence."""
    problem = tableau.table.problem
    crisp = is_crisp(tableau.table)
    text = f"The {'' if crisp else 'ranked '}{problem.money} is "
    stray = f", with {show(tableau.on_forbidden)} still on M" if tableau.on_forbidden else ""
    return f"{text}{show(tableau.objective)}{stray}"


def potentials_of(priced: Table) -> dict[Line, Ranked]:
    """Return the potentials as they are written."""
    return {line: priced.signs.price(value) for line, value in priced.taken.items()}


def unit_word(table: Table) -> str:
    return "profit" if table.signs.as_profits else "cost"


def meaning(table: Table) -> str:
    """Say what an evaluation measures."""
    effect = "take from" if table.signs.reversed else "add to"
    return f"what one unit through an empty cell would {effect} the {unit_word(table)}"


def _caption(priced: Table) -> str:
    return f"Δ{f' = {priced.signs.formula}' * bool(priced.taken)}: {meaning(priced)}."


def evaluation_working(table: Table, priced: Table, cell: Cell) -> str:
    """Put a cell's own numbers in c − u − v, or in u + v − c."""
    c, u, v = map(table.signs.price, (table[cell], *(priced.taken[x] for x in lines_through(cell))))
    if table.signs.reversed:
        return f"{u.rank_text} + {term(v)} − {term(c)}"
    return f"{c.rank_text} − {term(u)} − {term(v)}"


def loop_working(table: Table, loop: Sequence[Cell]) -> str:
    """Write out the sum round a loop."""
    turns = cycle("−+" if table.signs.reversed else "+−")
    terms = (f"{next(turns)} {term(table.signs.price(table[cell]))}" for cell in loop)
    return " ".join(terms).removeprefix("+ ")


def back_to_profits(table: Table) -> str:
    return "Work with the profits themselves. " * table.signs.as_profits


def potential_notes(
    potentials: Iterable[tuple[Line, Ranked]], evaluations: Iterable[tuple[Cell, Ranked]] = ()
) -> dict[Place, tuple[str, ...]]:
    """Note the ranks of some potentials at their headings, and of some evaluations."""
    return {
        **{line: (potential_text(line, value),) for line, value in potentials},
        **{cell: (f"Δ = {value.rank_text}",) for cell, value in evaluations},
    }


def price_notes(tableau: Tableau, priced: Table, evaluations: bool) -> dict[Place, tuple[str, ...]]:
    """Note the potentials and perhaps the evaluations, each with its components if it has some."""
    changes = priced.cells.items() if evaluations else ()
    shown = {
        cell: priced.signs.evaluation(change)
        for cell, change in changes
        if not (cell in tableau.basis and change.is_zero)
    }
    potentials = potentials_of(priced)
    notes = potential_notes(potentials.items(), shown.items())
    values: list[tuple[Place, Ranked]] = [*potentials.items(), *shown.items()]
    for place, value in values:
        if len(value.value) > 1 and not value.m:
            notes[place] += (str(value.value),)
    return notes


def term(value: Ranked) -> str:
    """Write a rank so that it can follow a minus sign."""
    text = value.rank_text
    return f"({text})" if text.startswith("-") or " " in text else text


def _potential(table: Table, line: Line) -> str:
    return f"{'u' if line.side == 'row' else 'v'}({table.label(line)})"


@narrate.register
def priced(step: Priced) -> Frame:
    table, potentials = step.tableau.table, potentials_of(step.priced)
    derived = []
    for line, cell in walk(step.tableau.basis, step.anchor).items():
        if cell is not None:
            cost = table.signs.price(table[cell])
            known = cost - potentials[line]
            derived.append(
                f"{table.cell_name(cell)} gives {_potential(table, line)} = "
                f"{cost.rank_text} − {term(known)} = {potentials[line].rank_text}"
            )
    first, *rest = derived
    then = "Then, by rank," if has_fuzzy_costs(table) else "Then"
    sentence = (
        f"{back_to_profits(table)}Find potentials with u + v equal to the {unit_word(table)} in "
        "every basic cell. One is free, so set "
        f"{_potential(table, step.anchor)} = 0. {then} {first}."
    )
    notes = price_notes(step.tableau, step.priced, evaluations=False)
    picture = tableau_grid(step.tableau, (Mark.CHOSEN, step.tableau.basis, "basic"), notes=notes)
    working = (Notes((f"In turn, {'; '.join(rest)}.",)),) if rest else ()
    return Frame("Potentials", sentence, (picture, *working))


@narrate.register
def evaluated(step: Evaluated) -> Frame:
    tableau, table, priced = step.tableau, step.tableau.table, step.priced
    improving, empty, sign = step.improving, tableau.empty_cells, table.signs.improving

    def working(cell: Cell) -> str:
        if priced.taken:
            terms = evaluation_working(table, priced, cell)
        else:
            terms = loop_working(table, closed_loop(tableau.basis, cell))
        return f"{terms} = {table.signs.evaluation(priced[cell]).rank_text}"

    if not empty:
        sentence = "Every cell is basic, so there is nothing to evaluate and no other plan."
    else:
        cell = priced.cheapest(empty)[0]
        which = f"In all, {len(improving)} cells are" if len(improving) > 1 else "That one is"
        unproved = f"{which} {sign}, so the plan is not yet proved best."
        how = f"Δ = {table.signs.formula}" if priced.taken else "the sum Δ round its loop"
        sentence = f"Evaluate each empty cell as {how}. " + by_rank(
            f"the {'lowest' if sign == 'negative' else 'highest'} is at {table.cell_name(cell)}: "
            f"{working(cell)}. {unproved if improving else f'None is {sign}.'}",
            has_fuzzy_costs(table),
        )
    notes = price_notes(tableau, priced, evaluations=True)
    # No cell is outlined: a class is asked which one enters while this picture stands.
    picture = tableau_grid(tableau, notes=notes, caption=_caption(priced))
    return Frame("Evaluate the empty cells", sentence, (picture,))


@narrate.register
def cycled(step: Cycled) -> Frame:
    sentence = (
        "This basis has come up before, and the cost has not fallen since: the pivots are going "
        "round in a circle. Until it falls, follow Bland's rule, which cannot cycle: the first "
        f"{step.tableau.table.signs.improving} cell in reading order enters, and the first emptied "
        "cell leaves."
    )
    picture = tableau_grid(step.tableau, (Mark.CHOSEN, step.tableau.basis, "basic"))
    return Frame("A cycle", sentence, (picture,))


def looped_grid(
    tableau: Tableau, loop: tuple[Cell, ...], *highlights: Highlight, **options: Any
) -> Grid:
    return tableau_grid(tableau, *highlights, badges=signs(loop), path=(*loop, loop[0]), **options)


@narrate.register
def loop_found(step: LoopFound) -> Frame:
    table, entering = step.tableau.table, step.loop[0]
    lowest = step.priced.cheapest(table.cells)
    sign, value = table.signs.improving, table.signs.evaluation(step.priced[entering])
    if value.is_zero:
        why = "leads to another plan that is just as good"
    elif step.by_bland:
        why = f"is the first {sign} cell"
    elif entering in lowest:
        why = f"is the most {sign}" if len(lowest) == 1 else f"is one of the most {sign}"
    else:
        why = f"is a {sign} cell"
    sentence = (
        f"{table.cell_name(entering)} enters: at Δ = {value.rank_text} it {why}. To keep every "
        "row and column total, add and subtract in turn round its loop of basic cells: "
        f"{table.path_name(step.loop)}."
    )
    notes = price_notes(step.tableau, step.priced, evaluations=True)
    highlight = (Mark.FOCUS, [entering], "enters")
    picture = looped_grid(
        step.tableau, step.loop, highlight, notes=notes, caption=_caption(step.priced)
    )
    return Frame("The entering cell and its loop", sentence, (picture,))


@narrate.register
def theta_found(step: ThetaFound) -> Frame:
    table, amounts = step.tableau.table, step.tableau.amounts
    theta, losing = amounts[step.leaving], step.loop[1::2]
    how = ", by rank" if any(len(amounts[cell].value) > 1 for cell in losing) else ""
    sentence = (
        f"The − cells hold {listing(amounts[cell].rank_text for cell in losing)}{how}. None "
        f"may go below zero, so θ is the least: {theta}. {table.cell_name(step.leaving)} leaves."
    )
    if tied := [c for c in losing if c != step.leaving and amounts[c].rank == theta.rank]:
        names = listing(map(table.cell_name, tied))
        also = f"That empties {names} too" if theta.rank else f"There is nothing in {names} either"
        sentence += f" {also}, but only one cell may leave: ε keeps the basis whole."
    picture = looped_grid(step.tableau, step.loop, (Mark.FOCUS, [step.leaving], "leaves"))
    return Frame("θ and the leaving cell", sentence, (picture,))


@narrate.register
def shifted(step: Shifted) -> Frame:
    before, after, table = step.before, step.tableau, step.tableau.table
    theta = before.amounts[step.leaving]
    if not theta.rank:
        sentence = (
            f"θ {'has rank' if any(theta.value) else 'is'} 0, so this is a degenerate pivot: "
            "ε moves from "
            f"{table.cell_name(step.leaving)} to {table.cell_name(step.loop[0])}. "
            f"{cost_text(after)}, as before, but the new basis gives new evaluations."
        )
    else:
        if after.on_forbidden < before.on_forbidden:
            freed = show(before.on_forbidden - after.on_forbidden)
            gain = f"That takes {freed} off the forbidden cells, which comes before any saving"
        elif after.cost == before.cost:
            gain = "Since Δ is 0, that changes the plan and not its total"
        else:
            saving = abs(before.objective - after.objective)
            verb = "gains" if table.problem.maximize else "saves"
            gain = f"That {verb} {theta.rank_text} × {show(saving / theta.rank)} = {show(saving)}"
        sentence = (
            f"Add {aside(theta)} at each + and subtract it at each −. {gain}. {cost_text(after)}."
        )
    picture = looped_grid(after, step.loop, (Mark.CHANGED, step.loop, "changed"))
    return Frame("Shift round the loop", sentence, (picture,))


@narrate.register
def optimal(step: Optimal) -> Frame:
    tableau, solution, table = step.tableau, step.solution, step.tableau.table
    is_negated = table.problem.maximize and not table.signs.as_profits
    senses = ["with the signs changed"] * is_negated + ["by rank"] * (not is_crisp(table))
    proof = (
        f"any other plan {'earns' if table.signs.as_profits else 'costs'} what this one does, "
        f"{'minus' if table.signs.reversed else 'plus'} Δ for each unit that it sends through a "
        f"cell that is empty here. No Δ is {table.signs.improving}, so no plan is better."
    )
    sentences = [
        capitalised(", ".join(filter(None, [listing(senses), proof]))),
        f"{cost_text(tableau)}.",
        f"The fuzzy total is {total_text(solution)}." if len(solution.plan.total) > 1 else "",
        leftover_sentence(solution),
    ]
    if step.alternative:
        name = table.cell_name(step.alternative)
        sentences.append(f"There are other optima: {name} has Δ = 0 and can be brought into use.")
    elif len(tableau.basis) < len(table.cells):
        sentences.append(f"No other plan is as good{'' if is_crisp(table) else ' by rank'}.")
    if moved := sorted(tableau.basis - step.priced.zeros):
        sentences.append(
            f"To keep its components off a forbidden cell, ε has moved to "
            f"{listing(map(table.cell_name, moved))}. No rank changes, so the proof stands."
        )
    notes = price_notes(tableau, step.priced, evaluations=True)
    highlight = (Mark.CHOSEN, tableau.basis, "basic")
    picture = tableau_grid(tableau, highlight, notes=notes, caption=_caption(step.priced))
    return Frame(
        "The best plan", " ".join(filter(None, sentences)), (picture, *warnings_of(solution))
    )


@narrate.register
def epsilons_moved(step: EpsilonsMoved) -> Frame:
    table, old, new = step.tableau.table, step.before.basis, step.tableau.basis
    was, now = (listing(map(table.cell_name, sorted(x))) for x in (old - new, new - old))
    sentence = (
        "To reach another best plan, bring in a cell whose Δ is 0. As the ε cells stand, no such "
        f"loop can move anything. So first move ε from {was} to {now}, where Δ is 0: the plan "
        "and every Δ stay as they are."
    )
    picture = tableau_grid(step.tableau, (Mark.CHANGED, new - old, "new in the basis"))
    return Frame("Move ε", sentence, (picture,))
