"""The stepping-stone method of Charnes and Cooper: MODI's pivots, found with no potentials."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from fuzzyor.methods.modi import modi
from fuzzyor.methods.paths import Path
from fuzzyor.methods.questions import EmptyCellLoop, LoopSum, Policy, ask
from fuzzyor.methods.steps import Step, Steps
from fuzzyor.methods.table import Table
from fuzzyor.methods.tableau import Tableau, closed_loop
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranked import NOTHING, Ranked


def stepping_stone(problem: Problem, **options: Any) -> Steps[None]:
    """Find a starting plan, and improve it. The `options` are MODI's."""
    return modi(problem, **options, method="stepping-stone", evaluate=trace_loops)


def trace_loops(tableau: Tableau, choose: Policy) -> Steps[Table]:
    """Evaluate each empty cell by sending one unit round its loop of basic cells."""
    table = tableau.table
    sums = dict.fromkeys(table.cells, NOTHING)
    for cell in tableau.empty_cells:
        loop = closed_loop(tableau.basis, cell)
        loop = tuple(ask(choose, EmptyCellLoop(table, loop, tableau, cell)))
        sums[cell] = table.round_trip(loop)
        ask(choose, LoopSum(table, sums[cell], tableau, loop))
        yield LoopSummed(tableau, loop, sums[cell])
    return replace(table, cells=sums, taken={})


@dataclass(frozen=True)
class LoopSummed(Step):
    """One unit sent round `loop`, which begins at an empty cell, adds `total` to the cost."""

    tableau: Tableau
    loop: Path
    total: Ranked
