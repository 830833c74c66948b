"""Drawing a method's table as a grid. The narrations say only what stands out."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import lru_cache
from types import MappingProxyType
from typing import Any, TypeAlias

from fuzzyor.methods.table import Line, Table
from fuzzyor.model.costs import Cell
from fuzzyor.model.problems import has_fuzzy_margins
from fuzzyor.model.ranked import Ranked
from fuzzyor.model.wording import capitalised
from fuzzyor.views.frames import Entry, Grid, Heading, Mark

Place: TypeAlias = Cell | Line
Highlight: TypeAlias = tuple[Mark, Collection[Place], str]
"""A mark, the cells that get it, and what it means. A line stands for its supply or demand."""

_NONE: Mapping[Any, Any] = MappingProxyType({})
_BARE: frozenset[Mark] = frozenset()
_entry = lru_cache(maxsize=4096)(Entry)  # a cell that recurs is one object, and is measured once
_last_drawn: dict[bool, tuple[Table, dict[Cell, Entry]]] = {}


def grid(
    table: Table,
    *highlights: Highlight,
    ranks: bool = True,
    amounts: Mapping[Cell, Ranked] = _NONE,
    notes: Mapping[Any, Sequence[str]] = _NONE,
    left: Mapping[Line, Ranked] = _NONE,
    badges: Mapping[Any, str] = _NONE,
    lines: Collection[Line] = (),
    path: Sequence[Cell] = (),
    caption: str = "",
) -> Grid:
    """Draw a table. `notes` and `badges` are keyed by cell, or by line for its heading."""
    problem = table.problem
    shipping = problem.kind == "transportation"
    fuzzy_amounts = has_fuzzy_margins(problem)
    costs = _cost_entries(table, ranks)
    marks: dict[Place, frozenset[Mark]] = {}
    for mark, places, _ in highlights:
        alone = frozenset({mark})
        marks |= {place: marks[place] | alone if place in marks else alone for place in places}
    noted = {*marks, *amounts, *notes, *badges}

    def cost_entry(cell: Cell) -> Entry:
        cost, amount, said = costs[cell], amounts.get(cell), tuple(notes.get(cell, ()))
        if amount is not None and len(amount.value) > 1 and any(amount.value):
            said = (f"rank {amount.rank_text}" if amount.rank else "ε", *said)
        shipped = "" if amount is None else str(amount.value) if any(amount.value) else "ε"
        return _entry(
            cost.value, cost.rank, shipped, said, badges.get(cell, ""), marks.get(cell, _BARE)
        )

    def margin_entry(line: Line) -> Entry:
        margin = table.margins[line]
        value = str(margin.value) if fuzzy_amounts else ""
        said = (f"{left[line].rank_text} left",) if line in left else ()
        rank = margin.rank_text if ranks or not value else ""
        return Entry(value, rank, notes=said, marks=marks.get(line, _BARE))

    def heading(line: Line) -> Heading:
        said = tuple(notes.get(line, ()))
        return Heading(table.label(line), said, badges.get(line, ""), line in lines)

    return Grid(
        rows=tuple(map(heading, table.rows)),
        columns=tuple(map(heading, table.columns)),
        entries=tuple(
            tuple([cost_entry(x) if x in noted else costs[x] for x in table.cells_of(line)])
            for line in table.rows
        ),
        supply=tuple(map(margin_entry, table.rows)) if shipping else (),
        demand=tuple(map(margin_entry, table.columns)) if shipping else (),
        path=tuple(path),
        room=2 if shipping and (has_fuzzy_costs(table) or fuzzy_amounts) else 1,
        key=tuple((mark, meaning) for mark, places, meaning in highlights if places and meaning),
        caption=caption,
    )


def _cost_entries(table: Table, ranks: bool) -> dict[Cell, Entry]:
    """Write the costs, once for all the steps in a row that share a table."""
    last = _last_drawn.get(ranks)
    if last and last[0] is table:
        return last[1]
    assigning, fuzzy = table.problem.kind == "assignment", has_fuzzy_costs(table)
    entries = {}
    for cell, cost in zip(table.cells, map(table.signs.price, table.cells.values()), strict=True):
        # In an assignment M is never subtracted, so what is taken from it is of no interest.
        rank = "M" if cost.m and assigning else cost.rank_text
        value = "" if table.is_forbidden(cell) or cost.m or not fuzzy else str(cost.value)
        entries[cell] = _entry(value, rank if ranks or not value else "")
    _last_drawn[ranks] = table, entries
    return entries


def has_fuzzy_costs(table: Table) -> bool:
    problem = table.problem
    return problem.costs.width > 1 or any(len(x or ()) > 1 for x in problem.dummy_costs.values())


def zeros(table: Table) -> Highlight:
    """Ring the zeros."""
    return Mark.ZERO, table.zeros, "zero"


def potential_text(line: Line, amount: Ranked) -> str:
    return f"{'u' if line.side == 'row' else 'v'} = {amount.rank_text}"


def changes(before: Table, after: Table) -> dict[Place, tuple[str, ...]]:
    """Note the old rank in each allowed cell whose rank has changed."""
    return {
        cell: (f"was {cost.rank_text}",)
        for cell, cost in before.cells.items()
        if cost.size != after[cell].size and not cost.m
    }


def signs(path: Iterable[Cell]) -> dict[Cell, str]:
    """Badge a path or a loop with + and − in turn."""
    return {cell: "+−"[k % 2] for k, cell in enumerate(path)}


def aside(value: Ranked) -> str:
    """Write a value for the middle of a sentence: '(1, 2, 4) of rank 2.25'."""
    return str(value).replace(", of rank", " of rank")


def by_rank(words: str, fuzzy: bool) -> str:
    """Begin a sentence whose numbers may be ranks."""
    return f"By rank, {words}" if fuzzy else capitalised(words)
