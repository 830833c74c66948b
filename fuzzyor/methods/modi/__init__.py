"""Fuzzy MODI, the modified distribution method, which decides by rank."""

from fuzzyor.methods.modi.questions import (
    Anchor,
    EnteringCell,
    Evaluation,
    LeavingCell,
    Loop,
    Potential,
    Theta,
    improving_cells,
)
from fuzzyor.methods.modi.result import conclude
from fuzzyor.methods.modi.steps import Cycled, Evaluated, LoopFound, Priced, Shifted, ThetaFound
from fuzzyor.methods.questions import Policy, ask, textbook
from fuzzyor.methods.steps import Steps
from fuzzyor.methods.table import Table
from fuzzyor.methods.tableau import Tableau, walk
from fuzzyor.model.costs import Cell
from fuzzyor.model.ranked import NOTHING


def modi(tableau: Tableau, choose: Policy = textbook) -> Steps[None]:
    """Improve a basic plan until no empty cell would lower its cost."""
    seen: set[frozenset[Cell]] = set()  # the bases met since the cost last fell
    by_bland = False
    while improving_cells(priced := (yield from price(tableau, choose))):
        if tableau.basis in seen and not by_bland:
            by_bland = True
            yield Cycled(tableau)
        seen.add(tableau.basis)
        before = tableau
        tableau = yield from pivot(tableau, priced, by_bland, choose)
        if tableau.cost < before.cost:
            seen, by_bland = set(), False
    yield conclude(tableau, priced)


def price(tableau: Tableau, choose: Policy) -> Steps[Table]:
    """Find potentials with u + v = c on the basis, and evaluate every cell as c − u − v."""
    table = tableau.table
    anchor = ask(choose, Anchor(table, tableau))
    potentials = {anchor: NOTHING}
    for line, cell in walk(tableau.basis, anchor).items():
        if cell is not None:
            question = Potential(table, tableau, tuple(potentials.items()), line, cell)
            ask(choose, question)
            potentials[line] = question.value
    priced = table.subtract(potentials)
    yield Priced(tableau, priced, anchor)
    for cell in table.cells:
        if cell not in tableau.basis:
            ask(choose, Evaluation(table, tableau, priced, cell))
    yield Evaluated(tableau, priced)
    return priced


def pivot(tableau: Tableau, priced: Table, by_bland: bool, choose: Policy) -> Steps[Tableau]:
    """Bring an improving cell into the basis, and drop the cell that its loop empties."""
    table = tableau.table
    entering = ask(choose, EnteringCell(table, tableau, priced, by_bland))
    loop = tuple(ask(choose, Loop(table, tableau, entering)))
    yield LoopFound(tableau, priced, loop, by_bland)
    ask(choose, Theta(table, tableau, loop))
    leaving = ask(choose, LeavingCell(table, tableau, loop, by_bland))
    yield ThetaFound(tableau, loop, leaving)
    shifted = Tableau(table, tableau.basis - {leaving} | {entering})
    yield Shifted(shifted, tableau, loop, leaving)
    return shifted
