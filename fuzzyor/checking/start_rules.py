"""Whether a plan is one that a starting rule can give, and if not, where it leaves the rule."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple

from fuzzyor.formats.given_plans import as_plan
from fuzzyor.methods.own_start.plan import ranked_amounts
from fuzzyor.methods.preparation import prepare
from fuzzyor.methods.questions import LastCell, NextCell, Question, Reason, textbook
from fuzzyor.methods.starts import STARTS, known_start
from fuzzyor.methods.steps import run
from fuzzyor.methods.table import Line, Table, lines_through
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import ZERO
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranked import Ranked
from fuzzyor.model.ranking import Ranking
from fuzzyor.model.wording import count, listing

_MOST_WORK = 400_000  # part-filled tables tried, times the cells in each


class Following(NamedTuple):
    """How far a plan follows a rule. `right` is None if there are too many ties to tell.

    `placed` holds the amounts that the rule places too, in its order.
    """

    right: bool | None
    placed: Mapping[Cell, Fraction]
    reason: Reason | None = None


class Filling(NamedTuple):
    """A start under way. A line that is `kept` has run out, but stays open until it has its 0."""

    left: Mapping[Line, Fraction]
    placed: Mapping[Cell, Fraction]
    kept: frozenset[Line] = frozenset()

    @classmethod
    def of(cls, table: Table) -> "Filling":
        return cls({line: x.rank for line, x in table.margins.items()}, {})

    def when(self, table: Table) -> str:
        """Count no cell of the dummy's, which need not be written."""
        if real := _real(table, self.placed):
            return f"After {count(real, 'right cell')}"
        return "Leaving the dummy aside" if self.placed else "At first"

    def question(self, table: Table, rule: str) -> NextCell | None:
        """Get the question that a rule asks next, or None if the start is complete."""
        lines = {line for line, x in self.left.items() if x > 0} | self.kept
        return next_cell(table, rule, lines) if any(self.left.values()) else None

    def room(self, cell: Cell) -> Fraction:
        return min(self.left[line] for line in lines_through(cell))

    def filled(self, cell: Cell) -> "Filling":
        """Ship all that a cell can take, and close each line that this ends."""
        amount, lines = self.room(cell), lines_through(cell)
        left = {**self.left, **{line: self.left[line] - amount for line in lines}}
        placed = {**self.placed, cell: amount} if amount else self.placed
        return Filling(left, placed, self.kept.difference(lines))

    def ways_to_fill(self, cell: Cell) -> Iterator["Filling"]:
        """If a cell ends two lines, many books close only one."""
        after, lines = self.filled(cell), lines_through(cell)
        if self.room(cell) and not any(after.left[line] for line in lines):
            yield from (after._replace(kept=after.kept | {line}) for line in lines)
        yield after


def check_start(problem: Problem, ranking: Ranking, rule: str, plan: Any) -> Following:
    """Judge a plan, in any of the forms that a user writes one, as the work of a rule.

    >>> from fuzzyor.model.ranking import yager
    >>> problem = fo.Transportation([[4, 2], [1, 5]], [5, 5], [6, 4])
    >>> check_start(problem, yager, "northwest", [[1, 4], [5, 0]]).reason
    'At first, the north-west corner rule puts 5 in S1–D1, where this plan has 1.'
    """
    table = run(prepare(problem, ranking, textbook))
    amounts = ranked_amounts(table, as_plan(problem, plan).amounts)
    return follow_rule(table, known_start(rule), {cell: x.rank for cell, x in amounts.items()})


def follow_rule(table: Table, rule: str, amounts: Mapping[Cell, Fraction]) -> Following:
    """Run a rule every way that agrees with some amounts. A dummy's may be left out."""
    written = _with_dummy(table, amounts)
    if rule == "hungarian":
        return _on_zeros(table, written)
    ways = [_search(way, rule, written) for way in islice(ways_to_write(table), 2)]
    return max(ways, key=lambda x: (x.right is True, x.right is None, _real(table, x.placed)))


def _real(table: Table, cells: Collection[Cell]) -> int:
    return sum(not table.is_dummy(cell) for cell in cells)


def next_cell(table: Table, rule: str, open_lines: Collection[Line]) -> NextCell:
    """Get the question that a rule asks while some rows and columns are open."""

    def listen(question: Question[Any]) -> Any:
        if isinstance(question, NextCell):
            raise _Asked(question)
        return question.default

    margins = {line: Ranked(ZERO, Fraction(line in open_lines)) for line in table.lines}
    try:
        run(STARTS[rule].fill(replace(table, margins=margins), listen))
    except _Asked as asked:
        return asked.question
    raise ValueError("No cell is open.")


class _Asked(Exception):
    def __init__(self, question: NextCell) -> None:
        self.question = question


def _search(table: Table, rule: str, written: Mapping[Cell, Fraction]) -> Following:
    waiting, seen, farthest = [Filling.of(table)], set[object](), None
    while waiting:
        now = waiting.pop()
        if (key := (frozenset(now.placed), now.kept)) in seen:
            continue
        seen.add(key)
        if len(seen) * len(table.cells) > _MOST_WORK:
            text = "The table has too many ties to try every way of breaking them."
            return Following(None, {}, Reason(text, "start-rule"))
        if not (question := now.question(table, rule)):
            if strays := [c for c, x in written.items() if x and c not in now.placed]:
                text = f"The rule leaves {listing(map(table.cell_name, strays))} empty."
                return Following(False, now.placed, Reason(text, "start-rule"))
            return Following(True, now.placed)
        fitting = [cell for cell in question.options if written[cell] == now.room(cell)]
        if not (fitting or now.kept) and (not farthest or len(now.placed) > len(farthest.placed)):
            farthest = Following(False, now.placed, _departure(question, rule, now, written))
        # Only a rule that weighs whole lines is swayed by the order of its ties, or by a kept line.
        if STARTS[rule].weighs_lines and not isinstance(question, LastCell):
            waiting += (after for cell in reversed(fitting) for after in now.ways_to_fill(cell))
        elif fitting:
            waiting.append(now.filled(fitting[0]))
    assert farthest is not None
    return farthest


def _departure(
    question: NextCell, rule: str, now: Filling, written: Mapping[Cell, Fraction]
) -> Reason:
    cell, *tied = question.options
    name, when = question.table.cell_name, now.when(question.table)
    text = (
        f"{when}, {STARTS[rule].title} puts {show(now.room(cell))} in {name(cell)}, where "
        f"this plan has {show(written[cell])}."
    )
    if tied and not isinstance(question, LastCell):
        others = listing((f"{show(now.room(other))} in {name(other)}" for other in tied), "or")
        text += f" By a tie it may put {others} instead, but the plan does not do that either."
    return Reason(text, "start-rule")


def _with_dummy(table: Table, amounts: Mapping[Cell, Fraction]) -> dict[Cell, Fraction]:
    """Give every cell an amount. Unless it is written, a dummy's is what the real cells leave."""
    written = dict.fromkeys(table.cells, Fraction()) | dict(amounts)
    left = {
        line: margin.rank - sum(written[cell] for cell in table.cells_of(line))
        for line, margin in table.margins.items()
    }
    for cell in table.cells:
        if table.is_dummy(cell) and cell not in amounts:
            written[cell] = max(Fraction(), min(left[line] for line in lines_through(cell)))
            left |= {line: left[line] - written[cell] for line in lines_through(cell)}
    return written


def ways_to_write(table: Table) -> Iterator[Table]:
    """Many books take each profit from the largest, before the dummy is added or after."""
    yield table
    real = tuple(cell for cell in table.cells if not table.is_dummy(cell))
    for cells in dict.fromkeys([real, tuple(table.cells)]) if table.problem.maximize else ():
        for least in dict.fromkeys(table[cell] for cell in table.cheapest(cells)):
            yield replace(table, cells={**table.cells, **{c: table[c] - least for c in cells}})


def _on_zeros(table: Table, written: Mapping[Cell, Fraction]) -> Following:
    """The plans that the zeros of the Hungarian start can carry are just the best plans."""
    sheet = run(STARTS["hungarian"].fill(table, textbook))
    used = {cell: amount for cell, amount in written.items() if amount}
    for line, margin in table.margins.items():
        if (sent := sum(written[cell] for cell in table.cells_of(line))) != margin.rank:
            text = f"The plan has {show(sent)} in {table.line_name(line)}, not {margin.rank_text}."
            return Following(False, {}, Reason(text, "start-rule"))
    if strays := [c for c, amount in used.items() if amount < 0 or c not in sheet.table.zeros]:
        text = (
            "The Hungarian start ships on zeros alone, and so ends at a best plan. No best plan "
            f"ships {show(used[strays[0]])} in {table.cell_name(strays[0])}."
        )
        return Following(False, {}, Reason(text, "start-rule"))
    return Following(True, used)
