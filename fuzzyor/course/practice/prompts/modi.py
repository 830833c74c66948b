"""Prompts for MODI and the stepping-stone method."""

from fuzzyor.course.practice.prompts.prompt import Prompt, asked, prompt_of
from fuzzyor.course.practice.replay import Position
from fuzzyor.methods.questions import (
    Anchor,
    EmptyCellLoop,
    EnteringCell,
    Evaluation,
    LeavingCell,
    Loop,
    LoopSum,
    Potential,
    Theta,
)
from fuzzyor.model.wording import listing
from fuzzyor.views.frames import Mark
from fuzzyor.views.grids import Place, signs
from fuzzyor.views.narration.modi import (
    back_to_profits,
    evaluation_working,
    loop_working,
    looped_grid,
    potential_notes,
    potentials_of,
    tableau_grid,
    unit_word,
)

_BY_BLAND = " Bland's rule holds now."


def _sums_so_far(position: Position) -> dict[Place, tuple[str, ...]]:
    sums = (x for x, _ in position.run if isinstance(x, LoopSum))
    return potential_notes((), ((x.loop[0], x.written) for x in sums))


@prompt_of.register
def anchor(question: Anchor, position: Position) -> Prompt:
    return Prompt(
        "Potentials",
        f"{back_to_profits(question.table)}One potential is free. Pick the heading of any row or "
        "column, to set its potential to 0.",
        "Every choice gives the same evaluations. One with many basic cells saves arithmetic.",
        tableau_grid(question.tableau),
        "The one with potential 0",
    )


@prompt_of.register
def potential(question: Potential, position: Position) -> Prompt:
    table, line, cell = question.table, question.line, question.cell
    letter, other = "uv" if line.side == "row" else "vu"
    known = ((done, table.signs.price(value)) for done, value in question.known)
    notes = potential_notes(known) | {line: (f"{letter} = ?",)}
    return Prompt(
        "Potentials",
        f"What is the potential {letter} of {table.line_name(line)}?",
        f"In a basic cell, u + v equals the {unit_word(table)}. At {table.cell_name(cell)} that "
        f"is {table.signs.price(table[cell]).rank_text}, and you know {other} = "
        f"{question.crossing.rank_text}.",
        tableau_grid(question.tableau, notes=notes, badges={line: "?"}),
        f"The potential of {table.line_name(line)}",
        letter,
    )


@prompt_of.register
def evaluation(question: Evaluation, position: Position) -> Prompt:
    table, cell, potentials = question.table, question.cell, potentials_of(question.priced)
    done = ((earlier.cell, earlier.written) for earlier, _ in position.run)
    notes = potential_notes(potentials.items(), done) | {cell: ("Δ = ?",)}
    return Prompt(
        "Evaluate the empty cells",
        f"What is the evaluation Δ of {table.cell_name(cell)}?",
        f"Δ is {table.signs.formula}: {evaluation_working(table, question.priced, cell)}.",
        tableau_grid(question.tableau, asked(cell), notes=notes),
        f"The evaluation of {table.cell_name(cell)}",
        "Δ",
    )


@prompt_of.register
def loop_sum(question: LoopSum, position: Position) -> Prompt:
    table, cell = question.table, question.loop[0]
    notes = _sums_so_far(position) | {cell: ("Δ = ?",)}
    reverse = ", with every sign reversed" * table.signs.reversed
    return Prompt(
        "An empty cell's loop",
        f"What is Δ for {table.cell_name(cell)}: the sum of the {unit_word(table)}s round its "
        f"loop{reverse}?",
        f"Add and subtract in turn: {loop_working(table, question.loop)}.",
        looped_grid(question.tableau, question.loop, asked(cell), notes=notes),
        f"The evaluation of {table.cell_name(cell)}",
        "Δ",
    )


@prompt_of.register
def entering_cell(question: EnteringCell, position: Position) -> Prompt:
    priced, sign = question.priced, question.table.signs.improving
    evaluations = ((c, priced.signs.evaluation(priced[c])) for c in question.tableau.empty_cells)
    notes = potential_notes(potentials_of(priced).items(), evaluations)
    rule = (
        f"Take the first {sign} one, in reading order."
        if question.by_bland
        else f"The most {sign} is the usual choice. If there is none, the plan is best."
    )
    return Prompt(
        "The entering cell",
        f"Pick a cell to enter the basis, or say that none should.{_BY_BLAND * question.by_bland}",
        f"Only a cell whose Δ is {sign} can improve the plan. {rule}",
        tableau_grid(question.tableau, notes=notes),
        "The entering cell",
    )


@prompt_of.register
def loop(question: Loop, position: Position) -> Prompt:
    name, corners = (
        question.table.cell_name(question.entering),
        (question.entering, *position.picked),
    )
    evaluating = isinstance(question, EmptyCellLoop)
    entering = (Mark.FOCUS, [question.entering], "empty" if evaluating else "enters")
    drawing = {"badges": signs(corners), "path": corners, "notes": _sums_so_far(position)}
    return Prompt(
        "An empty cell's loop" if evaluating else "The loop",
        f"Pick the other corners of the loop from {name}, in order. Then check it.",
        "Go along a row and a column in turn, and turn only at basic cells. You may pass over "
        f"any cell. This loop has {len(question.default)} corners, counting {name}.",
        tableau_grid(question.tableau, entering, **drawing),
        "The loop",
    )


@prompt_of.register
def theta(question: Theta, position: Position) -> Prompt:
    amounts = [question.tableau.amounts[cell] for cell in question.loop[1::2]]
    by_rank = ", by rank" if any(len(amount.value) > 1 for amount in amounts) else ""
    return Prompt(
        "Find θ",
        f"What is θ, the most that can move round the loop{by_rank}?",
        f"The − cells hold {listing(x.rank_text for x in amounts)}, and none may go below zero.",
        looped_grid(question.tableau, question.loop),
        "θ",
        "θ",
    )


@prompt_of.register
def leaving_cell(question: LeavingCell, position: Position) -> Prompt:
    amount = question.tableau.amounts[question.default].rank_text
    tie = "take the first in reading order" if question.by_bland else "any one of them may leave"
    return Prompt(
        "The leaving cell",
        f"θ = {amount}. Pick the cell that leaves the basis.{_BY_BLAND * question.by_bland}",
        f"It is a − cell that θ empties. If θ empties several, {tie}.",
        looped_grid(question.tableau, question.loop),
        "The leaving cell",
    )
