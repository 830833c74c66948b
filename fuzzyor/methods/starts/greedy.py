"""Three starts that fill one cell at a time, and differ only in the cell that they pick."""

from fuzzyor.methods.questions import Policy, ask
from fuzzyor.methods.starts.questions import (
    AmountToShip,
    CheapestCell,
    CornerCell,
    LastCell,
    Penalty,
    VogelCell,
)
from fuzzyor.methods.starts.steps import PenaltiesFound, Rule, Shipped
from fuzzyor.methods.starts.worksheet import Worksheet
from fuzzyor.methods.steps import Steps
from fuzzyor.methods.table import Table
from fuzzyor.model.costs import Cell


def northwest(table: Table, choose: Policy) -> Steps[Worksheet]:
    """Always fill the top left open cell."""
    sheet = Worksheet(table)
    while sheet.open_cells:
        cell = ask(choose, CornerCell(table, sheet))
        sheet = yield from ship(sheet, cell, "corner", choose)
    return sheet


def least_cost(table: Table, choose: Policy) -> Steps[Worksheet]:
    """Always fill the cheapest open cell."""
    sheet = Worksheet(table)
    while sheet.open_cells:
        cell = ask(choose, CheapestCell(table, sheet))
        sheet = yield from ship(sheet, cell, "cheapest", choose)
    return sheet


def vogel(table: Table, choose: Policy) -> Steps[Worksheet]:
    """Serve first the line that would lose most by missing its cheapest cell."""
    sheet = Worksheet(table)
    while has_a_choice(sheet):
        questions = [Penalty(table, sheet, line) for line in sheet.open_lines]
        for question in questions:
            ask(choose, question)
        penalties = tuple((question.line, question.value) for question in questions)
        cell = ask(choose, VogelCell(table, sheet, penalties))
        yield PenaltiesFound(sheet, penalties, cell)
        sheet = yield from ship(sheet, cell, "penalty", choose)
    while sheet.open_cells:
        cell = ask(choose, LastCell(table, sheet))
        sheet = yield from ship(sheet, cell, "last-line", choose)
    return sheet


def has_a_choice(sheet: Worksheet) -> bool:
    """Whether two rows and two columns are open. With fewer, the rest of the plan is forced."""
    sides = [line.side for line in sheet.open_lines]
    return min(sides.count("row"), sides.count("column")) > 1


def ship(sheet: Worksheet, cell: Cell, rule: Rule, choose: Policy) -> Steps[Worksheet]:
    """Put in a cell all that its row and column allow."""
    ask(choose, AmountToShip(sheet.table, sheet, cell))
    filled = sheet.moved((cell,), sheet.room(cell))
    yield Shipped(filled, sheet, cell, rule)
    return filled
