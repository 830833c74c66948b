"""Telling how a linear program is solved by layers. `linear_program` tells the rest."""

from fuzzyor.methods.linear_program.layers import increments
from fuzzyor.methods.linear_program.method import LayersSolved, Split
from fuzzyor.model.exact import show
from fuzzyor.model.problems import Problem
from fuzzyor.model.wording import capitalised, named
from fuzzyor.views.equations import MOST_LINES
from fuzzyor.views.frames import Frame, Records
from fuzzyor.views.narration import narrate
from fuzzyor.views.results import plan_grid, plan_records

_MOST_LINES_DRAWN = 8
MOST_CELLS_LISTED = 16


def is_small(problem: Problem) -> bool:
    return max(problem.shape) <= _MOST_LINES_DRAWN


@narrate.register
def split(step: Split) -> Frame:
    problem, width = step.program.problem, step.stacks[0].width
    sentence = (
        "Write each amount as its lowest component plus increments, none negative: one in each of "
        f"{width} layers. The order constraints then hold by themselves. "
    )
    if step.program.width > width:
        sentence += "(With triangles to ship, an amount's two middle components are one.) "
    if not any(step.program.surplus):
        sentence += "The totals agree, so each layer is a crisp transportation problem of its own."
    elif len(step.stacks) == width:
        sentence += "Each layer is a crisp transportation problem, and the last needs a dummy."
    else:
        sentence += (
            "Where the totals differ, what a layer leaves unused is carried up to the next, so "
            "those layers are solved together, as one table."
        )

    header = ("Row or column", "Supply or demand", *(f"Layer {k + 1}" for k in range(width)))
    rows: tuple[tuple[str, ...], ...] = ()
    for labels, margins in (problem.rows, problem.supply), (problem.columns, problem.demand):
        first = zip(labels[: MOST_LINES // 2], margins, strict=False)
        side = tuple((label, str(x), *map(show, increments(x, width))) for label, x in first)
        rows += Records(header, side).out_of(len(labels)).rows
    return Frame("Split into layers", sentence, (Records(header, rows),))


@narrate.register
def layers_solved(step: LayersSolved) -> Frame:
    stack, solution = step.stack, step.solution
    title = capitalised(named("layer", (str(layer + 1) for layer in stack.layers)))
    if len(stack.layers) > 1:
        sentence = (
            "Each row and column appears once for each layer. A unit is shipped in the higher of "
            "its two layers, and counts at the coefficients from that component up. M marks a "
            "forbidden cell, or two layers that cannot meet."
        )
    elif stack.layers[0] == 0:
        sentence = (
            "A unit here raises every component of an amount, so it counts at the sum of all their "
            "coefficients, which is the cell's rank."
        )
    elif stack.layers[0] == stack.width - 1:
        sentence = (
            "A unit here raises only an amount's highest component, so it counts at that "
            "coefficient alone."
        )
    else:
        numbers = (str(k + 1) for k in range(stack.layers[0], stack.width))
        triangular = stack.width == 3
        raised = "likeliest and highest components" if triangular else named("component", numbers)
        sentence = (
            f"A unit here raises an amount's {raised}, so it counts at the sum of their "
            "coefficients."
        )
    if solution.objective is None:
        sentence += " No plan avoids the forbidden cells."
    elif not solution.plan:
        sentence += " There is nothing to ship."
    else:
        sentence += f" The best plan adds {show(solution.objective)} to the objective."
    if is_small(solution.problem):
        return Frame(title, sentence, (plan_grid(solution, "in use"),))
    return Frame(title, sentence, (plan_records(solution.plan, MOST_CELLS_LISTED),))
