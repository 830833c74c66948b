"""The solution that the solved layers come to."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial

from fuzzyor.methods.linear_program.layers import Rise, Stack, components, layered
from fuzzyor.methods.linear_program.program import LinearProgram
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import Components, classified, total
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import weighted
from fuzzyor.model.solutions import Duals, Leftover, Solution, infeasible
from fuzzyor.model.wording import named


def reported(
    program: LinearProgram, amounts: Mapping[Cell, Components], solved: Mapping[Stack, Solution]
) -> Solution:
    """Give the amounts with their objective, what they leave over, and the stacks' prices."""
    problem, surplus = program.problem, next(iter(solved)).surplus
    plan = Plan(problem, amounts)
    doubts = dict.fromkeys(warning for best in solved.values() for warning in best.warnings)
    is_proved = all(best.status == "optimal" for best in solved.values())
    return Solution(
        problem,
        "lp",
        program.ranking,
        "optimal" if is_proved else "feasible",
        plan,
        weighted(plan.total, program.weights),
        (*doubts, *_cautions(program, surplus)),
        _leftover(plan, len(surplus)) if any(surplus) else Leftover({}, {}),
        tied=any(stack.ships_otherwise(best) for stack, best in solved.items()),
        _find_duals=partial(_duals, problem, solved) if is_proved else None,
    )


def no_plan(stack: Stack, failed: Solution) -> Solution:
    """Report the layers that have no plan, and the lines that are to blame."""
    layers = named("layer", (str(layer + 1) for layer in stack.layers))
    cause = (
        f"{failed.warnings[0]} That is in {layers}: layer 1 holds the lowest components of supply "
        "and demand, and each later layer the rise to the next component."
    )
    return infeasible(stack.program.problem, "lp", stack.program.ranking, cause)


def _cautions(program: LinearProgram, surplus: Sequence[Rise]) -> Iterator[str]:
    if min(surplus) < 0 < max(surplus):
        supply, demand = total(program.problem.supply), total(program.problem.demand)
        yield (
            f"Total supply {supply} is above total demand {demand} in one component and below it "
            f"in another. The plan ships the lesser of each, {program.grand_total}, so both "
            "sides have something left over, which is counted component by component."
        )


def _leftover(plan: Plan, width: int) -> Leftover:
    left = {cell: classified(components(x, width)) for cell, x in plan.leftovers.items()}
    return Leftover.of(plan.problem, left)


def _duals(problem: Problem, solved: Mapping[Stack, Solution]) -> Duals:
    """Price each line in each layer. The prices times the increments add up to the objective."""
    rows: dict[str, Fraction] = {}
    columns: dict[str, Fraction] = {}
    best = min if problem.maximize else max
    for stack, solution in solved.items():
        duals = solution.duals
        assert duals is not None
        u, v = list(duals.rows.values()), list(duals.columns.values())
        move = v[-1] if stack.spare > 0 else -u[-1] if stack.spare < 0 else 0  # a dummy is free
        sides = (
            (rows, problem.rows, stack.rows, u, 1),
            (columns, problem.columns, stack.columns, v, -1),
        )
        for prices, labels, lines, found, sign in sides:
            for (at, layer), price in zip(lines, found, strict=True):
                if layer == stack.width:
                    continue
                price += sign * move
                # An empty line's price is not pinned down. What is carried up to it pins it.
                if layer and sign * stack.surplus[layer - 1] > 0:
                    step = (layer - 1, layer)[::sign]
                    if (wait := stack.waiting_cost((at, at), *step)) is not None:
                        price = best(price, prices[layered(labels[at], layer - 1)] - wait)
                prices[layered(labels[at], layer)] = price
    return Duals(rows, columns)
