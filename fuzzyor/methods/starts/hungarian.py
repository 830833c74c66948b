"""The Hungarian start of Patil and Chandgude, mended so that it always ends at an optimum."""

from fuzzyor.methods.hungarian.marking import NextZero, free_zeros
from fuzzyor.methods.paths import AugmentingPath, augmenting_path, other_end
from fuzzyor.methods.questions import Policy, ask
from fuzzyor.methods.reduction import adjust, cover_zeros, reduce
from fuzzyor.methods.reduction.questions import weight
from fuzzyor.methods.starts.greedy import ship
from fuzzyor.methods.starts.steps import MarginsChecked, PartCutOff, Rerouted
from fuzzyor.methods.starts.trees import add_epsilons, parts
from fuzzyor.methods.starts.worksheet import Worksheet
from fuzzyor.methods.steps import Steps
from fuzzyor.methods.table import Table, column, row
from fuzzyor.model.costs import Cell


def hungarian_start(table: Table, choose: Policy) -> Steps[Worksheet]:
    """Make zeros until they can carry the whole supply, and ship on them alone."""
    table = yield from reduce(table, table.rows, choose)
    table = yield from reduce(table, table.columns, choose)
    sheet = Worksheet(table)
    while True:
        yield check_margins(sheet)
        sheet = yield from ship_on_zeros(sheet, choose)
        if not sheet.open_lines:
            return sheet
        lines = yield from cover_zeros(table, sheet.used, sheet.open_lines, choose)
        table = yield from adjust(table, lines, choose)
        sheet = Worksheet(table, sheet.amounts)


def check_margins(sheet: Worksheet) -> MarginsChecked:
    """Weigh each line against the lines that its zeros meet. Passing is necessary, not enough."""
    table = sheet.table
    capacities = (
        (line, weight(table, (other_end(cell, line) for cell in table.zeros if line.holds(cell))))
        for line in table.lines
    )
    return MarginsChecked(sheet, tuple(capacities))


def ship_on_zeros(sheet: Worksheet, choose: Policy) -> Steps[Worksheet]:
    """Fill the free zeros; then reroute along augmenting paths while that ships more."""
    table = sheet.table
    while free := free_zeros(table, sheet.open_lines):
        sheet = yield from ship(sheet, ask(choose, NextZero(table, free)), "zero", choose)
    while augmenting_path(sheet.open_lines, table.zeros, sheet.used):
        path = tuple(ask(choose, AugmentingPath(table, sheet.open_lines, sheet.used)))
        ends = sheet.left[row(path[0][0])], sheet.left[column(path[-1][1])]
        amount = min(*ends, *(sheet.amounts[cell] for cell in path[1::2]))
        before, sheet = sheet, sheet.moved(path, amount)
        yield Rerouted(sheet, before, path, amount)
    return sheet


def tree_of_zeros(sheet: Worksheet, choose: Policy) -> Steps[frozenset[Cell]]:
    """Complete the basis with zeros alone, so that MODI finds nothing to improve."""
    table = sheet.table
    basis = yield from add_epsilons(sheet, sheet.used, table.zeros, choose)
    while len(basis) < len(table.lines) - 1:
        # Uncover just the cells from one part's rows to the other parts' columns.
        part_of = parts(table, basis)
        part = next(part_of[line] for line in table.rows if not part_of[line] >= {*table.columns})
        lines = part.symmetric_difference(table.rows)
        yield PartCutOff(sheet, basis, lines)
        table = yield from adjust(table, lines, choose)
        sheet = Worksheet(table, sheet.amounts)
        basis = yield from add_epsilons(sheet, basis, table.zeros, choose)
    return basis
