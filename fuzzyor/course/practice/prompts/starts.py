"""Prompts for filling in a starting plan."""

from collections.abc import Iterable
from typing import Any

from fuzzyor.course.practice.prompts.prompt import (
    Prompt,
    asked,
    overwritten,
    prompt_of,
    working_grid,
)
from fuzzyor.course.practice.replay import Position
from fuzzyor.methods.questions import (
    AmountToShip,
    CheapestCell,
    CheapestInLine,
    CornerCell,
    EpsilonCell,
    LargestCost,
    LastCell,
    NextCell,
    Penalty,
    RussellCell,
    RussellDifference,
    VogelCell,
)
from fuzzyor.methods.starts import STARTS
from fuzzyor.methods.table import Line, lines_through
from fuzzyor.methods.tableau import Worksheet, walk
from fuzzyor.model.problems import has_fuzzy_margins
from fuzzyor.model.ranked import Ranked
from fuzzyor.model.wording import listing
from fuzzyor.views.narration.modi import potential_notes, term
from fuzzyor.views.narration.starts import open_differences, sheet_grid

_NEXT = "The next cell"
_OPEN = "A cell is open while its row and its column both have something left."


def _open_ranks(sheet: Worksheet, line: Line | None = None) -> str:
    cells = (cell for cell in sheet.open_cells if line is None or line.holds(cell))
    return ", ".join(sheet.table[cell].rank_text for cell in cells)


def _penalty_notes(penalties: Iterable[tuple[Line, Ranked]]) -> dict[Line, tuple[str, ...]]:
    return {line: (f"penalty {penalty.rank_text}",) for line, penalty in penalties}


def _pick(question: NextCell, position: Position, hint: str, **drawing: Any) -> Prompt:
    sentence = f"Pick the cell that {STARTS[position.exercise.start].title} fills next."
    return Prompt(_NEXT, sentence, hint, sheet_grid(question.sheet, **drawing), _NEXT)


@prompt_of.register
def next_cell(question: NextCell, position: Position) -> Prompt:
    """This serves a rule that has no hint of its own."""
    return _pick(question, position, _OPEN)


@prompt_of.register
def corner_cell(question: CornerCell, position: Position) -> Prompt:
    return _pick(question, position, f"Ignore the costs, and take the top left open cell. {_OPEN}")


@prompt_of.register
def cheapest_cell(question: CheapestCell, position: Position) -> Prompt:
    hint = f"Take the open cell of smallest rank. The open ranks are {_open_ranks(question.sheet)}."
    return _pick(question, position, hint)


@prompt_of.register
def cheapest_in_line(question: CheapestInLine, position: Position) -> Prompt:
    line = question.line
    hint = (
        f"The first open {line.side} is {question.table.label(line)}. Take the smallest of its "
        f"open ranks: {_open_ranks(question.sheet, line)}."
    )
    return _pick(question, position, hint)


@prompt_of.register
def last_cell(question: LastCell, position: Position) -> Prompt:
    return Prompt(
        "The last row or column",
        "The open cells lie in one row or column, so no penalty is needed. Pick any of them.",
        _OPEN,
        sheet_grid(question.sheet),
        _NEXT,
    )


@prompt_of.register
def penalty(question: Penalty, position: Position) -> Prompt:
    sheet, line = question.sheet, question.line
    notes = _penalty_notes((earlier.line, earlier.value) for earlier, _ in position.run)
    return Prompt(
        "Penalties",
        f"What is the penalty of {question.table.line_name(line)}?",
        f"Its open ranks are {_open_ranks(sheet, line)}. Subtract the smallest from the next.",
        sheet_grid(sheet, notes=notes | {line: ("penalty ?",)}, badges={line: "?"}),
        f"The penalty of {question.table.line_name(line)}",
        "Penalty",
    )


@prompt_of.register
def vogel_cell(question: VogelCell, position: Position) -> Prompt:
    urgent = listing(map(question.table.line_name, question.urgent_lines), "or")
    hint = f"Go to where the penalty is largest: {urgent}. Take its cheapest open cell."
    return _pick(question, position, hint, notes=_penalty_notes(question.penalties))


@prompt_of.register
def largest_cost(question: LargestCost, position: Position) -> Prompt:
    sheet, line = question.sheet, question.line
    letter, name = "uv"[line.side == "column"], question.table.line_name(line)
    notes = potential_notes((earlier.line, earlier.value) for earlier, _ in position.run)
    return Prompt(
        "Russell's differences",
        f"What is {letter}, the largest open cost of {name}?",
        f"Its open ranks are {_open_ranks(sheet, line)}.",
        sheet_grid(sheet, notes=notes | {line: (f"{letter} = ?",)}, badges={line: "?"}),
        f"The largest open cost of {name}",
        letter,
    )


@prompt_of.register
def russell_difference(question: RussellDifference, position: Position) -> Prompt:
    table, cell = question.table, question.cell
    done = ((x.cell, x.value) for x, _ in position.run if isinstance(x, RussellDifference))
    notes = potential_notes(question.largest.items(), done) | {cell: ("Δ = ?",)}
    u, v = (term(question.largest[line]) for line in lines_through(cell))
    return Prompt(
        "Russell's differences",
        f"What is Δ = c − u − v for {table.cell_name(cell)}?",
        f"Subtract both largest costs from the cell's own: {table[cell].rank_text} − {u} − {v}.",
        sheet_grid(question.sheet, asked(cell), notes=notes),
        f"The difference of {table.cell_name(cell)}",
        "Δ",
    )


@prompt_of.register
def russell_cell(question: RussellCell, position: Position) -> Prompt:
    notes = open_differences(question.sheet, question.differences)
    return _pick(question, position, "Take the open cell whose Δ is most negative.", notes=notes)


@prompt_of.register
def amount_to_ship(question: AmountToShip, position: Position) -> Prompt:
    table, sheet, cell = question.table, question.sheet, question.cell
    source, destination = lines_through(cell)
    by_rank = ", by rank" if has_fuzzy_margins(table.problem) else ""
    return Prompt(
        "Ship",
        f"How much goes in {table.cell_name(cell)}{by_rank}?",
        f"Ship all that the row and the column allow. {table.label(source)} has "
        f"{sheet.left[source].rank_text} left, and {table.label(destination)} needs "
        f"{sheet.left[destination].rank_text}.",
        overwritten(sheet_grid(sheet, asked(cell)), "amount", {cell: "?"}),
        f"The amount in {table.cell_name(cell)}",
        "Amount",
    )


@prompt_of.register
def epsilon_cell(question: EpsilonCell, position: Position) -> Prompt:
    table = question.table
    place = "an empty zero" if position.exercise.start == "hungarian" else "an empty cell"
    part = walk(question.basis, lines_through(question.default)[0])
    return Prompt(
        "Add an ε cell",
        f"A basis needs {len(table.lines) - 1} cells, and the plan has {len(question.basis)}. "
        f"Pick {place} for ε.",
        "ε must close no loop, so it must join two parts that the basic cells do not link yet. "
        f"One part is {listing(table.line_name(line) for line in table.lines if line in part)}.",
        working_grid(position),
        "The ε cell",
    )
