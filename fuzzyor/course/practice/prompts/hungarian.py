"""Prompts for the ranks and the Hungarian moves, in assignment and in transportation."""

from dataclasses import replace

from fuzzyor.course.practice.prompts.prompt import (
    Prompt,
    asked,
    overwritten,
    prompt_of,
    working_grid,
)
from fuzzyor.course.practice.replay import Position
from fuzzyor.methods.questions import (
    AdjustedRank,
    AugmentingPath,
    FewestLines,
    LineMinimum,
    NextZero,
    RankOf,
    SmallestUncovered,
)
from fuzzyor.methods.table import Line
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import Components
from fuzzyor.model.ranking import Ranking
from fuzzyor.model.wording import weighted_sum
from fuzzyor.views.frames import Mark
from fuzzyor.views.grids import changes, grid, zeros


@prompt_of.register
def rank_of(question: RankOf, position: Position) -> Prompt:
    table, place, number = question.table, question.place, question.value.value
    if isinstance(place, Line):
        name = f"the {'supply' if place.side == 'row' else 'demand'} of {table.label(place)}"
    else:
        name = table.cell_name(place)
    done = {earlier.place for earlier, _ in position.run}
    inputs = (*table.cells.items(), *table.margins.items())
    hidden = {at: "" for at, x in inputs if not x.value.is_crisp and at not in done}
    picture = grid(table, asked(place))
    by = "Yager's index" if table.ranking.name == "yager" else f"the ranking {table.ranking.name}"
    return Prompt(
        "Rank",
        f"What is the rank of {name}, {number}, by {by}?",
        _how_to_rank(number, table.ranking),
        overwritten(picture, "rank", hidden | {place: "?"}),
        f"The rank of {name}",
        "Rank",
    )


def _how_to_rank(number: Components, ranking: Ranking) -> str:
    weights = ranking.part_weights(number)
    if weights is None:
        if ranking.name == "centroid":
            return (
                "The centroid of (a, b, c, d) is (c² + cd + d² − a² − ab − b²) / 3(c + d − a − b)."
            )
        return f"Apply {ranking.name} to {number}."
    return f"Weigh the components: {weighted_sum(weights, map(show, number))}."


@prompt_of.register
def line_minimum(question: LineMinimum, position: Position) -> Prompt:
    table, line = question.table, question.line
    found = [cell for _, cell in position.run]
    ranks = ", ".join(table[cell].rank_text for cell in table.cells_of(line))
    return Prompt(
        f"{line.side.capitalize()} minima",
        f"Pick the smallest cost in {table.line_name(line)}.",
        f"Only the ranks count, and they are {ranks}. Of two that tie, either will do.",
        grid(table, (Mark.CHOSEN, found, f"smallest in its {line.side}"), badges={line: "?"}),
        f"The minimum of {table.line_name(line)}",
    )


@prompt_of.register
def next_zero(question: NextZero, position: Position) -> Prompt:
    if question.table.problem.kind == "assignment":
        title, task = "Mark a zero", "Pick a zero to mark. No row or column may hold two marks."
    else:
        title, task = "Ship on a zero", "Pick a zero whose row and column both have something left."
    hint = (
        "A zero is a cell of rank 0, whatever its components. It is safest to take one that is "
        "the only zero still free in its row or column."
    )
    return Prompt(title, task, hint, working_grid(position), "The zero taken")


@prompt_of.register
def augmenting_path(question: AugmentingPath, position: Position) -> Prompt:
    table = question.table
    if table.problem.kind == "assignment":
        gain, used, ends = (
            "mark one more",
            "marked zero",
            "a row with no mark to a column with none",
        )
    else:
        gain, used, ends = "ship more", "zero in use", "an open row to an open column"
    badges = {cell: str(number) for number, cell in enumerate(position.picked, 1)}
    return Prompt(
        "An augmenting path",
        f"No free zero is left, yet a path of zeros can {gain}. Pick its cells in order, from "
        f"{ends}. Then check it.",
        f"Start at a zero in row {table.row_labels[question.default[0][0]]}. Go along its column "
        f"to a {used}, then along that row to another zero, and so on in turn.",
        working_grid(position, zeros(table), badges=badges, path=position.picked),
        "The path",
    )


@prompt_of.register
def fewest_lines(question: FewestLines, position: Position) -> Prompt:
    if question.table.problem.kind == "assignment":
        aim, lack, use = "as few lines as you can", "no mark", "a mark"
    else:
        aim = "lines whose supplies and demands add up to as little as you can"
        lack, use = "supply left", "a shipment"
    return Prompt(
        "Cover the zeros",
        f"Cover every zero with {aim}. Pick a heading to draw its line or remove it. Then check.",
        f"Tick each row that has {lack}. Tick each column where a ticked row has a zero, and each "
        f"row with {use} in a ticked column, until nothing changes. Draw through the unticked "
        "rows and the ticked columns.",
        working_grid(position, zeros(question.table), lines=position.picked),
        "The cover",
    )


@prompt_of.register
def smallest_uncovered(question: SmallestUncovered, position: Position) -> Prompt:
    table = question.table
    ranks = ", ".join(table[cell].rank_text for cell in table.uncovered(question.lines))
    return Prompt(
        "The smallest uncovered cost",
        "Pick the smallest cost that is under no line. Call it δ.",
        f"Only the ranks count, and the uncovered ones are {ranks}.",
        working_grid(position, zeros(table), lines=question.lines),
        "The smallest uncovered cost",
    )


@prompt_of.register
def adjusted_rank(question: AdjustedRank, position: Position) -> Prompt:
    table, cell = question.table, question.cell
    done = {earlier.cell: earlier.value for earlier, _ in position.run}
    so_far = replace(table, cells={**table.cells, **done})
    was = changes(table, so_far)
    picture = working_grid(
        position,
        (Mark.CHANGED, was, "changed"),
        asked(cell),
        table=so_far,
        notes=dict.fromkeys(done, ("same",)) | was | {cell: ("now ?",)},
        lines=question.lines,
    )
    return Prompt(
        "Adjust",
        f"Adjust by δ = {question.smallest.rank_text}. {table.cell_name(cell)} has rank "
        f"{table[cell].rank_text}. What is its rank afterwards?",
        "Count the lines through the cell. Under none, subtract δ. Under one, leave it. "
        "Where two cross, add δ.",
        picture,
        f"The new rank of {table.cell_name(cell)}",
        "New rank",
    )
