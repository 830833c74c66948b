"""Telling the Hungarian method: reduce, cover, adjust, mark, and read off the assignment."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from fuzzyor.methods.hungarian import (
    Adjusted,
    Assigned,
    Covered,
    MarksSwapped,
    MinimaFound,
    PathFound,
    Reduced,
    SmallestFound,
    Ticked,
    ZeroMarked,
    free_zeros,
    unmarked_lines,
)
from fuzzyor.methods.table import Table, times_covered
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.problems import has_fuzzy_margins
from fuzzyor.model.solutions import Solution
from fuzzyor.model.wording import count, listing, named
from fuzzyor.views.frames import Frame, Grid, Mark
from fuzzyor.views.grids import (
    Highlight,
    aside,
    by_rank,
    changes,
    grid,
    has_fuzzy_costs,
    potential_text,
    zeros,
)
from fuzzyor.views.narration import narrate
from fuzzyor.views.results import leftover_sentence, plan_grid, total_text, warnings_of


def _working_grid(table: Table, *highlights: Highlight, **options: Any) -> Grid:
    """Draw a table, and note at each heading the rank of what has been taken from that line."""
    how = ", by rank" if has_fuzzy_costs(table) else ""
    caption = f"u and v: how much has been taken from each row and column{how}."
    notes = {line: (potential_text(line, amount),) for line, amount in table.taken.items()}
    notes |= options.pop("notes", {})
    return grid(table, *highlights, notes=notes, caption=options.pop("caption", caption), **options)


def _in_use(table: Table, used: frozenset[Cell]) -> Highlight:
    return Mark.CHOSEN, used, "marked" if table.problem.kind == "assignment" else "in use"


@narrate.register
def minima_found(step: MinimaFound) -> Frame:
    table, side = step.table, step.minima[0][0].side
    cells = [cell for _, cell in step.minima]
    if example := next(((line, c) for line, c in step.minima if not table[c].is_zero), None):
        line, cell = example
        sentence = (
            f"Find the smallest cost in each {side}. "
            f"In {table.line_name(line)} it is {table[cell]}."
        )
        if table[cell].m:
            sentence += f" The whole {side} is forbidden, so M itself is the smallest."
    else:
        sentence = f"Every {side} holds a zero already, so there is nothing to subtract."
    picture = _working_grid(table, (Mark.FOCUS, cells, f"smallest in its {side}"), zeros(table))
    return Frame(f"{side.capitalize()} minima", sentence, (picture,))


@narrate.register
def reduced(step: Reduced) -> Frame:
    table, before = step.table, step.before
    line, smallest = next((line, c) for line, c in step.minima if not before[c].is_zero)
    how = ", component by component" if has_fuzzy_costs(table) else ""
    why = (
        f"Every plan uses each {line.side} once"
        if table.problem.kind == "assignment"
        else f"Every plan ships the same total in each {line.side}"
    )
    sentence = f"Subtract each {line.side}'s minimum from that {line.side}{how}"
    others = [c for c in before.cells_of(line) if c != smallest and not before[c].m]
    if others:
        cell, taken = others[0], before[smallest].value
        minus = f"({taken})" if len(taken) == 1 and taken[0] < 0 else taken
        sentence += (
            f": {table.cell_name(cell)} becomes {before[cell].value} {'⊟' if how else '−'} "
            f"{minus} = {table[cell].value}"
        )
    sentence += f". {why}, so all totals change alike and the best plans stay best."
    was = changes(before, table)
    picture = _working_grid(table, (Mark.CHANGED, was, "changed"), zeros(table), notes=was)
    return Frame(f"Reduce the {line.side}s", sentence, (picture,))


@narrate.register
def ticked(step: Ticked) -> Frame:
    table, assigning = step.table, step.table.problem.kind == "assignment"
    rounds = [[*lines] for _, lines in groupby((x for x, _ in step.ticks), lambda line: line.side)]
    clauses = []
    for number, lines in enumerate(rounds):
        one = len(lines) == 1
        if number == 0:
            lack = "no mark" if assigning else "supply left"
            why = f"which {'has' if one else 'have'} {lack}"
        elif lines[0].side == "column":
            why = "where a ticked row has a zero"
        else:
            use = "a mark" if assigning else "a shipment"
            why = f"which {'has' if one else 'have'} {use} in a ticked column"
        clauses.append(f"{named(lines[0].side, map(table.label, sorted(lines)))}, {why}")
    stuck = "No further zero can be marked" if assigning else "The zeros can carry no more"
    sentence = f"{stuck}. To find where to draw the lines, tick {'; then '.join(clauses)}."
    badges = {line: f"✓{number}" for number, lines in enumerate(rounds, 1) for line in lines}
    caption = "✓1, ✓2, …: the order of ticking."
    highlights = _in_use(table, step.used), zeros(table)
    picture = _working_grid(table, *highlights, badges=badges, caption=caption)
    return Frame("Tick rows and columns", sentence, (picture,))


@narrate.register
def covered(step: Covered) -> Frame:
    table, lines = step.table, step.lines
    sides = [
        named(side, labels)
        for side in ("row", "column")
        if (labels := [table.label(line) for line in sorted(lines) if line.side == side])
    ]
    where = (", and " if len(lines) > 2 else " and ").join(sides)
    rule = "the unticked rows and the ticked columns: " if step.by_ticks else ""
    if table.problem.kind == "assignment":
        verdict = (
            f"Every zero is under a line. No line can cover two marks, so {len(lines)} is the "
            f"fewest lines and the most marks. A whole assignment needs {len(table.rows)} marks"
        )
    else:
        verdict = "They cover every zero. " + by_rank(
            f"their supplies and demands add up to {show(table.weight(lines))}, so the zeros can "
            f"carry no more than that. A whole plan ships {show(table.weight(table.rows))}",
            has_fuzzy_margins(table.problem),
        )
    sentence = f"Draw lines through {rule}{where}. {verdict}, so a new zero must be made."
    picture = _working_grid(table, _in_use(table, step.used), zeros(table), lines=lines)
    return Frame("Cover the zeros", sentence, (picture,))


@narrate.register
def smallest_found(step: SmallestFound) -> Frame:
    table = step.table
    sentence = (
        f"The smallest cost under no line is at {table.cell_name(step.cell)}: {table[step.cell]}. "
        "It is the most that can be taken from all the uncovered cells with no "
        f"{'rank' if has_fuzzy_costs(table) else 'cost'} going below 0."
    )
    smallest = Mark.FOCUS, [step.cell], "smallest uncovered"
    picture = _working_grid(table, smallest, zeros(table), lines=step.lines)
    return Frame("The smallest uncovered cost", sentence, (picture,))


@narrate.register
def adjusted(step: Adjusted) -> Frame:
    table = step.table
    crossings = [cell for cell in table.cells if times_covered(cell, step.lines) == 2]
    addition = ", and add it where two lines cross" if crossings else " (no two lines cross)"
    sentence = (
        f"Subtract {aside(step.before[step.cell])} from every uncovered cell{addition}. That is "
        "the same as taking it from each row with no drawn line and adding it to each column with "
        f"one, so the best plans stay best. {table.cell_name(step.cell)} is now a zero."
    )
    was = changes(step.before, table)
    badges = {cell: "+" if cell in crossings else "−" for cell in was}
    highlights = (Mark.CHANGED, was, "changed"), zeros(table)
    picture = _working_grid(table, *highlights, notes=was, badges=badges, lines=step.lines)
    return Frame("Adjust", sentence, (picture,))


def _marked(
    table: Table, marks: frozenset[Cell], newest: Sequence[Cell] = (), path: Sequence[Cell] = ()
) -> Grid:
    crossed = table.zeros - marks - {*free_zeros(table, unmarked_lines(table, marks)), *path}
    highlights = (
        (Mark.CHOSEN, marks, "marked"),
        (Mark.CHANGED, newest, "just marked"),
        zeros(table),
        (Mark.CROSSED, crossed, "crossed out"),
    )
    if not path:
        return _working_grid(table, *highlights)
    badges = {cell: str(number) for number, cell in enumerate(path, 1)}
    caption = "1, 2, 3, …: the order of the path."
    return _working_grid(table, *highlights, badges=badges, path=path, caption=caption)


def _tally(table: Table, marks: frozenset[Cell]) -> str:
    return f"That makes {count(len(marks), 'mark')} of {len(table.rows)}."


@narrate.register
def zero_marked(step: ZeroMarked) -> Frame:
    table, name = step.table, step.table.cell_name(step.cell)
    free = sorted(free_zeros(table, unmarked_lines(table, step.marks - {step.cell})))
    if step.alone_in:
        sentence = f"{name} is the only free zero in {table.line_name(step.alone_in)}, so mark it."
    else:
        sentence = f"Mark {name}. That is a choice: its row and its column have other free zeros."
    if len(step.marks) == 1:
        sentence = f"A zero is free while its row and its column have no mark. {sentence}"
    rivals = [c for c in free if c != step.cell and (c[0] == step.cell[0] or c[1] == step.cell[1])]
    if rivals:
        names = listing(map(table.cell_name, rivals))
        sentence += f" Cross out {names}, as each row and column is used only once."
    picture = _marked(table, step.marks, newest=[step.cell])
    return Frame("Mark a zero", f"{sentence} {_tally(table, step.marks)}", (picture,))


@narrate.register
def path_found(step: PathFound) -> Frame:
    table, path = step.table, step.path
    sentence = (
        f"No free zero is left, and row {table.row_labels[path[0][0]]} has no mark. But a path "
        f"leads from it to the unmarked column {table.column_labels[path[-1][1]]}, by unmarked and "
        f"marked zeros in turn: {table.path_name(path)}."
    )
    return Frame("An augmenting path", sentence, (_marked(table, step.marks, path=path),))


@narrate.register
def marks_swapped(step: MarksSwapped) -> Frame:
    table, path = step.table, step.path
    gained, lost = (listing(map(table.cell_name, path[k::2])) for k in (0, 1))
    sentence = (
        f"Mark {gained}, and unmark {lost}. Every row and column that had a mark still has one, "
        f"and there is one more. {_tally(table, step.marks)}"
    )
    return Frame("Swap along the path", sentence, (_marked(table, step.marks, path[::2], path),))


@narrate.register
def assigned(step: Assigned) -> Frame:
    solution = step.solution
    assert solution.objective is not None
    bound = "more" if solution.problem.maximize else "less"
    what = "ranks" if solution.problem.costs.width > 1 else f"{solution.problem.money}s"
    sentences = [
        f"Every row has a marked zero. Read them in the first table: {solution.plan!r}, "
        f"for a total of {total_text(solution)}.",
        leftover_sentence(solution),
        f"The prices u and v add up to {show(solution.objective)}, so no plan's {what} can add up "
        f"to {bound}.",
    ]
    if step.alternative:
        sentences.append(
            f"Another plan, which uses {step.table.cell_name(step.alternative)}, ties."
        )
    picture = plan_grid(solution, "assigned", _about_prices(solution), duals=True)
    return Frame(
        "The assignment", " ".join(filter(None, sentences)), (picture, *warnings_of(solution))
    )


def _about_prices(solution: Solution) -> str:
    """Say why the prices prove the plan, and why they differ from those of the step before."""
    problem = solution.problem
    what = "rank" if problem.costs.width > 1 else solution.problem.money
    side = "above" if problem.maximize else "below"
    sentences = [f"No {what} is {side} its u + v, and each assigned {what} equals it."]
    if problem.maximize:
        sentences.append("The signs are changed back.")
    if len(problem.rows) != len(problem.columns):
        sentences.append("A constant is moved between u and v, if need be, to price a dummy at 0.")
    return " ".join(sentences)
