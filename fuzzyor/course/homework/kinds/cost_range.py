"""A question on how far a cost can move before the best plan changes."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, ClassVar

from fuzzyor.analysis.forest import Move
from fuzzyor.analysis.ranging import cost_ranges
from fuzzyor.analysis.residual import network_of
from fuzzyor.course.generator.own_tables import Variation
from fuzzyor.course.generator.stream import Stream
from fuzzyor.course.homework.forms import DUMMY, Form, spread
from fuzzyor.course.homework.kinds.figures import EACH, FiguresQuestion, Known
from fuzzyor.course.homework.kinds.tables import TABLE_KEYS, TableQuestion
from fuzzyor.course.homework.marking.entries import ENDLESS, Figures
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import show
from fuzzyor.model.problems import Problem
from fuzzyor.model.wording import excerpt, listing
from fuzzyor.solver import solve
from fuzzyor.views.frames import Block, Frame, Notes
from fuzzyor.views.results import plan_records


class Ranging(TableQuestion, FiguresQuestion[Problem]):
    KEYS = (*TABLE_KEYS, "problem", "numbers", "cells")
    DEFAULTS: ClassVar[dict[str, Any]] = {"size": "3x3", "numbers": "crisp", "unique": True}

    def read(self) -> Iterable[Form]:
        kind = self.given.get("problem", None if "table" in self.given else "transportation")
        if kind == "transportation":  # in a degenerate plan, one loop does not give the range
            self.DEFAULTS = {**self.DEFAULTS, "degenerate": False}  # type: ignore[misc]
        allowed = cost_ranges(self.read_table(kind), self.ranking)
        cells = self.given.get("cells", [])
        if not isinstance(cells, list) or not all(isinstance(x, list) for x in cells):
            raise InputError(
                f"Give the cells as a list, as in cells = [{list(next(iter(allowed)))}]."
            )
        self.cells = list(dict.fromkeys(tuple(map(str, cell)) for cell in cells))
        for cell in (cell for cell in self.cells if cell not in list(allowed)):
            raise InputError(f"The table has no allowed cell {excerpt('–'.join(cell))}.")
        rows = ["–".join(cell) for cell in self.cells] or ["Used cell", "Empty cell"]
        asks = "The ends of each range. Write none where there is no limit."
        yield Form(
            "ranges", 2 * len(rows), asks, EACH, rows, ("low", "high"), "limits", by_place=True
        )

    def effort(self, varied: Variation) -> Hashable:
        if not self.cells:
            return super().effort(varied)
        method = "hungarian" if self.model.kind == "assignment" else "modi"
        plan = solve(varied.problem, method, self.ranking).plan
        return super().effort(varied), tuple(cell in plan for cell in self.cells)

    def _cells(self, problem: Problem) -> Sequence[tuple[str, ...]]:
        ranges = cost_ranges(problem, self.ranking)
        stream = Stream(*(str(x) for row in problem.costs for x in row))
        used = [cell for cell in ranges if cell in ranges.solution.plan]
        empty = [cell for cell in ranges if cell not in used]
        return self.cells or [stream.choice(used), stream.choice(empty or used)]

    def forms_for(self, data: Problem) -> Sequence[Form]:
        return [replace(self.forms[0], rows=["–".join(cell) for cell in self._cells(data)])]

    def ask(self, data: Problem) -> Sequence[str | Block]:
        noun, ranges = "profit" if data.maximize else "cost", cost_ranges(data, self.ranking)
        task = self.about_ranks(data, list(data.costs.allowed().values()), noun)
        task.append(
            f"For each of {listing('–'.join(cell) for cell in self._cells(data))}, find the range "
            f"in which {'the rank of ' * (data.costs.width > 1)}its {noun} can lie, with all the "
            "others unchanged, while this plan stays best."
        )
        best = " ".join(["This plan is best.", *ranges.warnings])
        return [*self.stated(data), best, plan_records(ranges.solution.plan), " ".join(task)]

    def working(self, data: Problem) -> list[Frame]:
        """Name the loop that sets each end of a range."""
        network, frames = network_of(cost_ranges(data, self.ranking).solution), []
        rows, columns = (*data.rows, DUMMY), (*data.columns, DUMMY)

        def cells(moves: Iterable[Move]) -> str:
            return listing(f"{rows[max(move)]}–{columns[~min(move)]}" for move in moves)

        for row, column in self._cells(data):
            i, j = rows.index(row), ~columns.index(column)
            rank, lines = network.cost((i, j)) * network.unit, []
            for move, way in ((i, j), "adds to"), ((j, i), "takes from"):
                possible = move[0] == i or (i, j) in network.amounts
                route = possible and network.cheapest_route(*move[::-1], barred={move[::-1]})
                if not route:
                    lines.append(f"No loop {way} it, so that side has no limit.")
                    continue
                loop = move, *route.moves
                more, less = cells(x for x in loop if x[0] >= 0), cells(x for x in loop if x[0] < 0)
                loss = sum(map(network.cost, loop)) * abs(network.unit)
                falls = (move[0] == i) != data.maximize
                lines.append(
                    f"The best loop that {way} it puts more in {more}, and less in {less}. It is "
                    f"worse by {show(loss)} a unit, so it ties at {show(rank)} {'+−'[falls]} "
                    f"{show(loss)} = {show(rank - loss if falls else rank + loss)}."
                )
            now = f"It stands at {show(rank)}, and can move until a loop through it ties."
            frames.append(Frame(f"The range of {row}–{column}", now, (Notes(tuple(lines)),)))
        return frames

    def figures(self, data: Problem, part: str, known: Known) -> Figures:
        ranges = cost_ranges(data, self.ranking)
        ends = (ranges[row, column] for row, column in self._cells(data))
        return spread([[x if isinstance(x, Fraction) else ENDLESS for x in pair] for pair in ends])
