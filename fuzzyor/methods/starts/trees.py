"""Making a plan basic: no loop among its cells, and enough of them to link every line."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from fuzzyor.methods.paths import Path
from fuzzyor.methods.questions import CellQuestion, Policy, Reason, ask
from fuzzyor.methods.starts.steps import EpsilonPlaced, LoopEmptied
from fuzzyor.methods.starts.worksheet import Worksheet
from fuzzyor.methods.steps import Steps
from fuzzyor.methods.table import Line, Table, lines_through
from fuzzyor.methods.tableau import closed_loop, walk
from fuzzyor.model.costs import Cell
from fuzzyor.model.ranked import NOTHING


def remove_loops(sheet: Worksheet) -> Steps[Worksheet]:
    """Move goods round each loop, the way that costs no more, until one of its cells empties."""
    while loop := any_loop(sheet.used):
        gained, lost = (sum(map(sheet.table.__getitem__, loop[k::2]), NOTHING) for k in (0, 1))
        if lost < gained:
            loop = (*loop[1:], loop[0])
        amount = min(sheet.amounts[cell] for cell in loop[1::2])
        before, sheet = sheet, sheet.moved(loop, amount)
        yield LoopEmptied(sheet, before, loop, amount)
    return sheet


def any_loop(cells: Iterable[Cell]) -> Path | None:
    """Find a loop among some cells, if they hold one."""
    ordered = sorted(cells)
    return next(filter(None, (closed_loop(ordered[:k], c) for k, c in enumerate(ordered))), None)


def parts(table: Table, basis: Collection[Cell]) -> dict[Line, frozenset[Line]]:
    """Return, for each line, all the lines that the basis links it to."""
    part_of: dict[Line, frozenset[Line]] = {}
    for line in table.lines:
        if line not in part_of:
            part = frozenset(walk(basis, line))
            part_of |= dict.fromkeys(part, part)
    return part_of


def joining_cells(table: Table, basis: Collection[Cell], among: Iterable[Cell]) -> tuple[Cell, ...]:
    """Return those cells that close no loop with the basis, the cheapest first."""
    part_of = parts(table, basis)
    joining = (c for c in sorted(among) if len({part_of[line] for line in lines_through(c)}) == 2)
    return tuple(sorted(joining, key=table.__getitem__))


def add_epsilons(
    sheet: Worksheet, basis: frozenset[Cell], among: Collection[Cell], choose: Policy
) -> Steps[frozenset[Cell]]:
    """Add empty cells from `among` to the basis, for as long as one closes no loop."""
    while joining := joining_cells(sheet.table, basis, among):
        cell = ask(choose, EpsilonCell(sheet.table, sheet, basis, joining))
        basis |= {cell}
        yield EpsilonPlaced(sheet, basis, cell)
    return basis


@dataclass(frozen=True)
class EpsilonCell(CellQuestion):
    """Where does ε go? Any cell that closes no loop will do; the cheapest is the default."""

    sheet: Worksheet
    basis: frozenset[Cell]
    joining: tuple[Cell, ...]

    @property
    def options(self) -> list[Cell]:
        return list(self.joining)

    def _fault(self, cell: Cell) -> Reason:
        name = self.table.cell_name(cell)
        if cell in self.basis:
            return Reason(f"{name} is in the basis already.", "epsilon-closes-loop")
        if loop := closed_loop(self.basis, cell):
            text = f"ε at {name} would close a loop: {self.table.path_name(loop)}."
            return Reason(text, "epsilon-closes-loop")
        return Reason(f"This start keeps to the zeros, and {name} is none.", "not-a-zero")
