"""Telling how a fuzzy problem becomes a crisp linear program, and how that is solved."""

from dataclasses import replace

from fuzzyor.methods.linear_program.method import (
    Assembled,
    Collapsed,
    ComponentsMatched,
    FuzzyProgram,
    ObjectiveRanked,
    OrderImposed,
    Posed,
    ProductsExpanded,
    ReadBack,
    Solved,
)
from fuzzyor.methods.preparation import ranked_table
from fuzzyor.model.exact import show
from fuzzyor.model.ranking import yager
from fuzzyor.model.wording import count, listing
from fuzzyor.views.equations import MOST_LINES, Equations
from fuzzyor.views.frames import Formulas, Frame
from fuzzyor.views.grids import grid
from fuzzyor.views.narration import narrate
from fuzzyor.views.narration.layers import MOST_CELLS_LISTED, is_small
from fuzzyor.views.results import plan_grid, solution_frame


@narrate.register
def posed(step: Posed) -> Frame:
    problem = step.program.problem
    aim = "greatest total profit" if problem.maximize else "least total cost"
    sentence = f"Find the plan with the {aim}, by writing the problem as a linear program."
    if not is_small(problem):
        return Frame("The problem", f"{sentence} Of so large a table, the steps show only a part.")
    return Frame("The problem", sentence, (grid(ranked_table(problem, yager), ranks=False),))


@narrate.register
def fuzzy_program(step: FuzzyProgram) -> Frame:
    program, write = step.program, Equations(step.program)
    kind = {1: "number", 3: "triangle", 4: "trapezoid"}[program.width]
    sentence = f"Give each cell an unknown amount x, a non-negative {kind}. "
    if not any(program.surplus):
        goal = "1" if program.problem.kind == "assignment" else "its supply or demand"
        sentence += f"Each row and each column must add up to {goal}."
    elif program.width == 1 or min(program.surplus) * max(program.surplus) > 0:
        full, limited = ("column", "row") if max(program.surplus) > 0 else ("row", "column")
        sentence += f"The totals differ: each {full} is met in full, and no {limited} is exceeded."
    else:
        sentence += (
            "The totals differ. In each component the side with the lesser total is met in full, "
            "and no supply or demand is exceeded."
        )
    title = "The fuzzy program" if program.width > 1 else "The linear program"
    return Frame(title, sentence, (write.fuzzy_program(),))


@narrate.register
def products_expanded(step: ProductsExpanded) -> Frame:
    write = Equations(step.program)
    sentence = (
        f"Write each amount as its {step.program.width} components, numbered by a last subscript. "
        f"No amount is negative, so each component of a {step.program.problem.money} multiplies "
        "the matching component of its amount"
    )
    if any(cost[0] < 0 for _, cost in write.first_costs(MOST_LINES)):
        sentence += ", except that a negative one meets the component at the opposite end"
    return Frame("Expand the products", f"{sentence}.", (write.products(),))


@narrate.register
def objective_ranked(step: ObjectiveRanked) -> Frame:
    program, write = step.program, Equations(step.program)
    name = program.ranking.name
    name = "Yager's index" if name == "yager" else f"The ranking {name}"
    sentence = (
        f"A fuzzy total has no {'greatest' if program.problem.maximize else 'least'} value, so use "
        f"its rank. {name} weighs the "
        f"components by {listing(map(show, write.component_weights()))}. That makes the objective "
        "linear: it is the sum of these terms."
    )
    return Frame("Rank the objective", sentence, (write.objective(),))


@narrate.register
def components_matched(step: ComponentsMatched) -> Frame:
    program = step.program
    lines = sum(program.problem.shape)
    sentence = (
        "Fuzzy numbers are added and compared component by component. So each of the "
        f"{lines} fuzzy constraints gives {program.width} crisp ones, {lines * program.width} in "
        "all."
    )
    if any(program.surplus):
        sentence += (
            " In a component whose totals differ, the larger side has ≤, and the other side's "
            "equalities fix the grand total."
        )
    return Frame("Match the components", sentence, (Equations(program).margins(),))


@narrate.register
def order_imposed(step: OrderImposed) -> Frame:
    program = step.program
    sentence = (
        "An amount is a fuzzy number only if its components never fall, which takes "
        f"{count(program.width - 1, 'order constraint')} a cell. The program is now crisp: "
        f"{program.describe()}."
    )
    return Frame("Keep the order", sentence, (Equations(program).orders(),))


@narrate.register
def assembled(step: Assembled) -> Frame:
    program, write = step.program, Equations(step.program)
    aim = "Maximise" if program.problem.maximize else "Minimise"
    lines = (
        (aim, "the sum of"),
        *write.objective().lines,
        ("Subject to", ""),
        *write.margins().lines,
        *write.orders().lines,
        *write.side_constraints().lines,
    )
    return Frame("Linear program", f"{program.describe()}.", (Formulas(lines),))


@narrate.register
def collapsed(step: Collapsed) -> Frame:
    program = step.program
    problem = program.problem
    shipped = show(min(sum(x[0] for x in side) for side in (problem.supply, problem.demand)))
    sentence = (
        f"The lowest components of all the amounts add up to {shipped}, and so do the highest. "
        "None may fall, so none can rise: every amount is crisp. A cell's coefficients then add "
        f"up to the rank of its {problem.money}, which leaves the ordinary {problem.kind} "
        "problem on the ranks."
    )
    caption = "Under each fuzzy number stands its rank."
    small = is_small(problem)
    blocks = (grid(ranked_table(problem, program.ranking), caption=caption),) if small else ()
    return Frame("The amounts are crisp", sentence, blocks)


@narrate.register
def solved(step: Solved) -> Frame:
    program, solution = step.program, step.solution
    assert solution.objective is not None
    problem = program.problem
    if problem.margins_vary:
        how = "Adding up each cell's increments gives its components."
    elif solution.status != "optimal":
        how = "A compiled solver finds these values."
    else:
        method = "The Hungarian method" if problem.kind == "assignment" else "MODI"
        how = f"{method}, or any solver of linear programs, finds the optimum."
    sentence = f"{how} The objective is {show(solution.objective)}. Every other variable is 0."
    return Frame("Solve the crisp program", sentence, (Equations(program).values(solution.plan),))


@narrate.register
def read_back(step: ReadBack) -> Frame:
    solution, problem = step.solution, step.solution.problem
    frame = solution_frame(solution, MOST_CELLS_LISTED)
    if solution.objective is None:
        return replace(frame, title="No plan exists")
    if problem.margins_vary or not (is_small(problem) and solution.duals):
        return frame
    beyond = "below" if problem.maximize else "above"
    what = "rank" if problem.costs.width > 1 else problem.money
    caption = (
        f"The duals u and v prove the plan best: u + v equals the {what} in each cell in use, and "
        f"is {beyond} it in no allowed cell."
    )
    if step.program.leftovers:
        caption += " What is left over counts as one more row or column, whose dual is 0."
    elif any(step.program.surplus):
        caption += f" On the larger side no dual is {beyond} 0, and what has some left has 0."
    proof = plan_grid(solution, "in the plan", caption, duals=True)
    return replace(frame, blocks=(proof, *frame.blocks[1:]))
