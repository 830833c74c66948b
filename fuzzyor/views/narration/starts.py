"""Telling how a starting plan is filled in."""

from collections.abc import Mapping, Sequence
from typing import Any

from fuzzyor.methods.starts import (
    DifferencesFound,
    EpsilonPlaced,
    LoopEmptied,
    MarginsChecked,
    PartCutOff,
    PenaltiesFound,
    PlanGiven,
    Rerouted,
    Shipped,
    Started,
)
from fuzzyor.methods.table import Table, lines_through
from fuzzyor.methods.tableau import Worksheet
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.problems import has_fuzzy_margins
from fuzzyor.model.ranked import NOTHING, Ranked
from fuzzyor.model.wording import count, listing
from fuzzyor.views.frames import Frame, Grid, Mark
from fuzzyor.views.grids import (
    Highlight,
    Place,
    aside,
    by_rank,
    grid,
    has_fuzzy_costs,
    signs,
    zeros,
)
from fuzzyor.views.narration import narrate
from fuzzyor.views.narration.modi import SHIPPED, cost_text, potential_notes, term

START_NAMES = {
    "northwest": "The north-west corner plan",
    "least-cost": "The least-cost plan",
    "row-minima": "The row-minima plan",
    "column-minima": "The column-minima plan",
    "vogel": "Vogel's plan",
    "russell": "Russell's plan",
    "hungarian": "The Hungarian plan",
    "own": "Your plan, as a basis",
}


def sheet_grid(
    sheet: Worksheet, *highlights: Highlight, on_zeros: bool = False, **options: Any
) -> Grid:
    """Draw a plan in the making."""
    table = sheet.table
    options = {"amounts": sheet.amounts, "left": sheet.left, "caption": SHIPPED, **options}
    # Only the Hungarian start reduces the table, and it needs to see the closed cells too.
    if on_zeros or any(not amount.is_zero for amount in table.taken.values()):
        return grid(table, *highlights, zeros(table), **options)
    closed = set(table.cells) - {*sheet.open_cells, *sheet.amounts} if sheet.open_cells else set()
    return grid(table, *highlights, (Mark.CLOSED, closed, "closed"), **options)


@narrate.register
def shipped(step: Shipped) -> Frame:
    table, name = step.sheet.table, step.sheet.table.cell_name(step.cell)
    lines, before = lines_through(step.cell), step.before
    match step.rule:
        case "corner":
            why = f"{name} is the top left open cell."
        case "cheapest":
            tie = _tie(step.cell, table.cheapest(before.open_cells))
            why = f"{name} is the cheapest open cell{tie}."
        case "row" | "column":
            line = lines[step.rule == "column"]
            tie = _tie(step.cell, table.cheapest(before.open_cells_of(line)))
            why = (
                f"The first open {line.side} is {table.label(line)}, and its cheapest open cell "
                f"is {name}{tie}."
            )
        case "last-line":
            why = f"Only one row or column is still open, so the rest is forced. Fill {name}."
        case "zero":
            why = f"{name} is a zero whose row and column are both open."
        case _:  # the step before has said why
            why = f"Fill {name}."
    supply, demand = (step.before.left[line].rank_text for line in lines)
    closing = [table.line_name(line) for line in lines if line not in step.sheet.open_lines]
    if table.is_forbidden(step.cell):
        why += " It is forbidden, but a start must go on: pivots will empty it if any plan can."
    how = "By rank, " * has_fuzzy_margins(table.problem)
    sentence = (
        f"{why} {how}{table.label(lines[0])} has {supply} left and {table.label(lines[1])} "
        f"needs {demand}, so ship {step.before.room(step.cell)}. That closes {listing(closing)}"
    )
    if len(closing) == 2 and step.sheet.open_lines and step.rule != "zero":
        sentence += " at once, so the plan will be degenerate"
    picture = sheet_grid(
        step.sheet, (Mark.FOCUS, [step.cell], "just filled"), on_zeros=step.rule == "zero"
    )
    return Frame("Ship", f"{sentence}.", (picture,))


def _tie(cell: Cell, tied: list[Cell]) -> str:
    if len(tied) == 1:
        return ""
    order = ", and comes first in reading order" if tied[0] == cell else ""
    return f" (it ties with {count(len(tied) - 1, 'other')}{order})"


@narrate.register
def penalties_found(step: PenaltiesFound) -> Frame:
    sheet, table, cell = step.sheet, step.sheet.table, step.cell
    largest = max(penalty for _, penalty in step.penalties)
    urgent = [line for line, penalty in step.penalties if penalty.size == largest.size]
    cheapest = {line: table.cheapest(sheet.open_cells_of(line)) for line in urgent}
    line = next(line for line in urgent if cell in cheapest[line])
    best, second, *_ = sorted(table[c] for c in sheet.open_cells_of(line))
    gap = f"{second.rank_text} − {term(best)} = " if len(urgent) == 1 and not second.m else ""
    sentence = (
        "The penalty of a row or column is the gap between its two cheapest open cells: what it "
        f"loses by missing the cheaper. {by_rank('the largest', has_fuzzy_costs(table))} is "
        f"{gap}{largest.rank_text}, in "
        f"{listing(map(table.line_name, urgent))}. "
    )
    candidates = {c for cells in cheapest.values() for c in cells}
    if len(candidates) == 1:
        sentence += f"The cheapest open cell there is {table.cell_name(cell)}."
    elif cell == table.cheapest(candidates)[0]:
        sentence += (
            "Break the tie by the cheapest open cell in them, and then by reading order: "
            f"{table.cell_name(cell)}."
        )
    else:
        sentence += (
            f"Take {table.cell_name(cell)}, a cheapest open cell of {table.line_name(line)}."
        )
    notes = {line: (f"penalty {penalty.rank_text}",) for line, penalty in step.penalties}
    picture = sheet_grid(sheet, (Mark.FOCUS, [cell], "next"), notes=notes, badges={line: "★"})
    return Frame("Penalties", sentence, (picture,))


def open_differences(sheet: Worksheet, differences: Table) -> dict[Place, tuple[str, ...]]:
    """Note Russell's largest costs at the open headings, and his differences in the open cells."""
    return potential_notes(
        ((line, differences.taken[line]) for line in sheet.open_lines),
        ((cell, differences[cell]) for cell in sheet.open_cells),
    )


@narrate.register
def differences_found(step: DifferencesFound) -> Frame:
    sheet, table, cell, differences = step.sheet, step.sheet.table, step.cell, step.differences
    u, v = (term(differences.taken[line]) for line in lines_through(cell))
    sentence = (
        "Let u be the largest open cost in each row, and v in each column. For each open cell, "
        f"find Δ = c − u − v. {by_rank('the most negative', has_fuzzy_costs(table))} is at "
        f"{table.cell_name(cell)}{_tie(cell, differences.cheapest(sheet.open_cells))}: "
        f"{table[cell].rank_text} − {u} − {v} = {differences[cell].rank_text}."
    )
    notes = open_differences(sheet, differences)
    picture = sheet_grid(sheet, (Mark.FOCUS, [cell], "next"), notes=notes)
    return Frame("Russell's differences", sentence, (picture,))


@narrate.register
def margins_checked(step: MarginsChecked) -> Frame:
    table, capacities = step.sheet.table, dict(step.capacities)
    if step.failing:
        line = step.failing[0]
        own, other = ("supply", "demand") if line.side == "row" else ("demand", "supply")
        sentence = by_rank(
            f"{table.line_name(line)} has a {own} of {table.margins[line].rank_text}, "
            f"but its zeros reach a {other} of only {show(capacities[line])}. So these zeros "
            "cannot carry a whole plan. Ship what they can: that shows where to draw the lines.",
            has_fuzzy_margins(table.problem),
        )
    else:
        sentence = by_rank(
            "the zeros of each row reach enough demand, and those of each column enough supply. "
            "That is necessary but not sufficient, since rows and columns may compete for the same "
            "zeros. Shipping will tell.",
            has_fuzzy_margins(table.problem),
        )
    picture = grid(
        table,
        zeros(table),
        (Mark.FOCUS, step.failing, "more than its zeros reach"),
        amounts=step.sheet.amounts,
        left=step.sheet.left,
        notes={line: (f"reach {show(capacity)}",) for line, capacity in step.capacities},
        caption="Reach: the supply or demand that the zeros of a row or column lead to.",
    )
    return Frame("Check supply and demand", sentence, (picture,))


def _along(sheet: Worksheet, cells: Sequence[Cell], path: Sequence[Cell]) -> Grid:
    return sheet_grid(sheet, (Mark.CHANGED, cells, "changed"), badges=signs(cells), path=path)


@narrate.register
def rerouted(step: Rerouted) -> Frame:
    table, path = step.sheet.table, step.path
    sentence = (
        f"{table.row_labels[path[0][0]]} has supply left, but its zeros lead only to full columns. "
        f"Reroute {aside(step.amount)} along {table.path_name(path)}, adding and subtracting in "
        f"turn. Only the two ends gain, so {table.column_labels[path[-1][1]]} gets that much more."
    )
    return Frame("Reroute", sentence, (_along(step.sheet, path, path),))


@narrate.register
def plan_given(step: PlanGiven) -> Frame:
    table = step.sheet.table
    held = sorted(cell for cell, amount in step.sheet.amounts.items() if amount.is_zero)
    subject = "This plan"
    if any(map(table.is_dummy, table.cells)):
        subject = "With what it leaves over put on the dummy, this plan"
    sentence = (
        f"{subject} meets every supply and demand{' by rank' * has_fuzzy_margins(table.problem)}, "
        f"in {count(len(step.sheet.amounts) - len(held), 'cell')}."
    )
    if held:
        sentence += f" Your ε stays in the basis, at {listing(map(table.cell_name, held))}."
    return Frame("Your plan", sentence, (sheet_grid(step.sheet),))


@narrate.register
def loop_emptied(step: LoopEmptied) -> Frame:
    table = step.sheet.table
    emptied = listing(map(table.cell_name, sorted(step.before.used - step.sheet.used)))
    sentence = (
        f"The used cells {table.path_name(step.loop)} form a loop, and a basis has none. Moving "
        f"{aside(step.amount)} round it, the way that does not raise the cost, empties {emptied}."
    )
    picture = _along(step.sheet, step.loop, (*step.loop, step.loop[0]))
    return Frame("Remove a loop", sentence, (picture,))


def _with_epsilons(sheet: Worksheet, basis: frozenset[Cell]) -> Mapping[Cell, Ranked]:
    return {cell: sheet.amounts.get(cell, NOTHING) for cell in basis}


@narrate.register
def part_cut_off(step: PartCutOff) -> Frame:
    table = step.sheet.table
    sentence = (
        f"A basis needs {len(table.lines) - 1} cells and has {len(step.basis)}, but no zero links "
        "its separate parts. Cover the columns of one part and the rows of all the others: "
        "adjusting will then make a zero that links two parts, and keep the zeros in use."
    )
    amounts = _with_epsilons(step.sheet, step.basis)
    picture = grid(table, zeros(table), amounts=amounts, lines=step.lines, caption=SHIPPED)
    return Frame("Link the parts", sentence, (picture,))


@narrate.register
def epsilon_placed(step: EpsilonPlaced) -> Frame:
    table = step.sheet.table
    m, n = len(table.rows), len(table.columns)
    sentence = (
        f"A basis needs {m} + {n} − 1 = {m + n - 1} cells, and the plan has only "
        f"{len(step.basis) - 1}: it is degenerate. Count an empty cell as basic, and mark it ε. "
        f"It must close no loop with the others, and {table.cell_name(step.cell)} does not."
    )
    for line in lines_through(step.cell):
        if not table.margins[line].rank and sum(map(line.holds, step.basis)) == 1:
            margin = "supply" if line.side == "row" else "demand"
            sentence += f" {table.label(line)} has no {margin}, so only ε can link it to the rest."
    amounts = _with_epsilons(step.sheet, step.basis)
    picture = sheet_grid(step.sheet, (Mark.FOCUS, [step.cell], "new in the basis"), amounts=amounts)
    return Frame("Add an ε cell", sentence, (picture,))


@narrate.register
def started(step: Started) -> Frame:
    tableau, placed = step.tableau, step.placed.amounts
    sentence = (
        f"The basis, of {count(len(tableau.basis), 'cell')}, links every row and column with no "
        f"loop. {cost_text(tableau)}."
    )
    if step.start == "hungarian":
        sentence = f"Go back to the costs before reduction. {sentence}"
    moved = [c for c, x in tableau.amounts.items() if x.value != placed.get(c, NOTHING).value]
    if moved:
        sentence += (
            " The amounts are worked out again from the basis, so that every component adds up; "
            "no rank changes."
        )
    highlights = [(Mark.CHOSEN, tableau.basis, "basic"), (Mark.CHANGED, moved, "changed")]
    picture = grid(tableau.table, *highlights, amounts=tableau.amounts, caption=SHIPPED)
    return Frame(START_NAMES.get(step.start, "The starting plan"), sentence, (picture,))
