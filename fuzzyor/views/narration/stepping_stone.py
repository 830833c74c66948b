"""Telling the stepping-stone method. Its pivots are told as MODI's are."""

from fuzzyor.methods.stepping_stone import LoopSummed
from fuzzyor.views.frames import Frame, Mark
from fuzzyor.views.grids import by_rank, has_fuzzy_costs
from fuzzyor.views.narration import narrate
from fuzzyor.views.narration.modi import (
    back_to_profits,
    loop_working,
    looped_grid,
    meaning,
    unit_word,
)

_MOST_DRAWN = 36  # empty cells; past that, a table for each one would bury the pivots


@narrate.register
def loop_summed(step: LoopSummed) -> Frame:
    tableau, table, cell = step.tableau, step.tableau.table, step.loop[0]
    value, empty = table.signs.evaluation(step.total), tableau.empty_cells
    sentence = f"The loop of {table.cell_name(cell)} is {table.path_name(step.loop)}. " + by_rank(
        f"its sum is Δ = {loop_working(table, step.loop)} = {value.rank_text}.",
        has_fuzzy_costs(table),
    )
    if cell == empty[0]:
        sentence = (
            f"{back_to_profits(table)}To find {meaning(table)}, follow its loop, which turns only "
            f"at basic cells, and add and subtract their {unit_word(table)}s in turn"
            f"{', with every sign reversed' * table.signs.reversed}. {sentence}"
        )
    if len(empty) > _MOST_DRAWN:
        return Frame("An empty cell's loop", sentence)
    notes = {cell: (f"Δ = {value.rank_text}",)}
    picture = looped_grid(tableau, step.loop, (Mark.FOCUS, [cell], "empty"), notes=notes)
    return Frame("An empty cell's loop", sentence, (picture,))
