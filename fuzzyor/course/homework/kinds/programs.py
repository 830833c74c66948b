"""Questions on the fully fuzzy program: writing it as a crisp one, and solving it by layers."""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise, product
from typing import Any, ClassVar

from fuzzyor.checking.following import Credit, Fault
from fuzzyor.checking.plans import check
from fuzzyor.course.generator.own_tables import Variation, rebuilt
from fuzzyor.course.generator.stream import Stream
from fuzzyor.course.homework.forms import Answers, Form, Work, component_names, spread
from fuzzyor.course.homework.kinds.figures import (
    EACH,
    FOLLOWING,
    FiguresQuestion,
    Known,
    rows_of,
)
from fuzzyor.course.homework.kinds.tables import TABLE_KEYS, TableQuestion, formula, line_names
from fuzzyor.course.homework.marking.credit import by_entry, shared
from fuzzyor.course.homework.marking.entries import Figures
from fuzzyor.methods.linear_program.program import LinearProgram, crisp_program
from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import Difference, cost_of, total
from fuzzyor.model.problems import Problem, has_fuzzy_margins
from fuzzyor.solver import solve, steps
from fuzzyor.views.equations import Equations
from fuzzyor.views.frames import Block, Frame
from fuzzyor.views.narration import frames_of


class ProgramQuestion(TableQuestion, FiguresQuestion[Problem]):
    def read_program(self, kind: str | None) -> LinearProgram:
        program = crisp_program(model := self.read_table(kind), self.ranking)
        self.width, self.cells = program.width, list(model.costs.allowed())
        self.routes = [f"{model.rows[i]}–{model.columns[j]}" for i, j in self.cells]
        return program

    def ranking_sentence(self, problem: Problem) -> str:
        widest = total([*problem.costs.allowed().values(), *problem.supply, *problem.demand])
        return f"Rank the total by {formula(self.ranking, [widest])}." * (self.width > 1)

    def working(self, data: Problem) -> list[Frame]:
        return list(frames_of(list(steps(data, "lp", self.ranking))))


class Reformulation(ProgramQuestion):
    KEYS = (*TABLE_KEYS, "problem", "numbers", "margins")
    DEFAULTS: ClassVar[dict[str, Any]] = {"size": "2x2"}

    def read(self) -> Iterable[Form]:
        kind = self.given.get("problem", None if "table" in self.given else "transportation")
        if kind == "transportation":
            self.DEFAULTS = {"size": "2x3", "margins": "triangle"}  # type: ignore[misc]
        self.read_program(kind)
        variables = [f"x{k}" for k in range(1, self.width + 1)]
        asks = "The coefficient of each variable in the objective."
        yield Form("objective", 4, asks, EACH, self.routes, variables)
        asks = "The constraint that the question names: tick each variable in it."
        yield Form("constraint", 2, asks, EACH, self.routes, variables, "ticks", tap="cells")
        asks, components = (
            "The right-hand side of each line's constraint on component k: k = 1 goes with x1.",
            [f"k = {x[1:]}" for x in variables],
        )
        if self.width == 1:
            asks = "The right-hand side of each line's constraint."
        yield Form(
            "sides", 1, asks, EACH, line_names(self.model), components, title="Right-hand sides"
        )
        counted = ("Variables", "Row and column constraints", "Order constraints")
        asks = "How many the program has, with those of any forbidden cell. x ≥ 0 does not count."
        yield Form("counts", 3, asks, EACH, counted, ["count"])
        if self.width == 1:
            asks = "The whole program: its variables, its objective and every constraint."
            rule, cell = "The instructor marks it.", (["text"], ["answer"])
            yield Form("words", 4, asks, rule, *cell, "words", title="Program", optional=True)

    def _named(self, problem: Problem) -> tuple[int, int]:
        """Pick the column and the component whose constraint is to be written out."""
        stream = Stream(*(str(x) for row in problem.costs for x in row))
        return stream.choice(self.cells)[1], stream.below(self.width)

    def ask(self, data: Problem) -> Sequence[str | Block]:
        j, k = self._named(data)
        names = ", ".join(f"x{k}" for k in range(1, self.width + 1))
        is_fuzzy = self.width > 1
        task = [
            f"Give each cell an amount ({names}), and write the problem as a crisp linear program."
            if is_fuzzy
            else "Give each cell an amount, and write the problem as a linear program.",
            self.ranking_sentence(data),
            "The objective is to be maximised." * data.maximize,
            f"Write out the constraint {self._of(k)} column {data.columns[j]}."
            * ("constraint" in self.points),
        ]
        return [*self.stated(data), " ".join(filter(None, task))]

    def _of(self, k: int) -> str:
        return f"on component {k + 1} of" if self.width > 1 else "of"

    def answer(self, data: Problem) -> Answers:
        written = "Let xij be the amount in row i and column j."
        for label, text in Equations(crisp_program(data, self.ranking)).fuzzy_program().lines:
            written += f"\n\n{label}: {text}" if label else f" {text}"
        return {**super().answer(data), "words": [{(0, 0): re.sub(r"_\{(.*?)\}", r"\1", written)}]}

    def judge(self, data: Problem, work: Work) -> Mapping[str, Credit]:
        tables = {part: x for part, x in work.items() if part != "words"}
        awaited = dict.fromkeys(work.keys() - tables, Credit(Fraction(), pending=True))
        return {**(super().judge(data, tables) if tables else {}), **awaited}

    def figures(self, data: Problem, part: str, known: Known) -> Figures:
        program = crisp_program(data, self.ranking)
        if part == "objective":
            return spread([[x for _, x in program.terms_of(cell)] for cell in self.cells])
        if part == "constraint":
            return self._ticks(program, *self._named(data))
        if part == "sides":
            return spread([x.widened(self.width) for x in data.supply + data.demand])
        groups = program.variables, program.equalities + program.capacities, program.orders
        return spread([[Fraction(len(group))] for group in groups])

    def _ticks(self, program: LinearProgram, j: int, k: int) -> Figures:
        terms = program.demand_constraint(j, k).terms
        return spread([[terms.get(x, Fraction()) for x in program.amount(c)] for c in self.cells])

    def misreadings(
        self, data: Problem, part: str, known: Known
    ) -> Iterator[tuple[Fault, Figures]]:
        if part != "constraint":
            return
        program, (j, k) = crisp_program(data, self.ranking), self._named(data)
        for column, component in product(range(data.shape[1]), range(self.width)):
            if (column == j) != (component == k):
                text = (
                    f"This is the constraint {self._of(component)} {data.columns[column]}. "
                    f"The question asks for that {self._of(k)} {data.columns[j]}."
                )
                yield Fault(text, "other-constraint"), self._ticks(program, column, component)


class Layers(ProgramQuestion):
    KEYS = (*TABLE_KEYS, "numbers", "margins")
    DEFAULTS: ClassVar[dict[str, Any]] = {"size": "2x3", "margins": "triangle"}
    answer_parts, working_parts = ("plan", "total"), ("layers",)

    def read(self) -> Iterable[Form]:
        self._statuses: dict[tuple[int, ...], str] = {}
        program = self.read_program("transportation")
        if (
            not has_fuzzy_margins(self.model)
            or solve(self.model, "lp", self.ranking).status != "optimal"
            or any(program.surplus)
        ):
            raise InputError(
                "Layers need fuzzy supply and demand whose totals agree in every component, and a "
                "plan. For other tables choose the kind transportation, lp or compromise."
            )
        layers, parts = [f"Layer {k + 1}" for k in range(self.width)], component_names(self.width)
        asks = "The increments of each supply and demand."
        yield Form("increments", 2, asks, EACH, line_names(self.model), layers)
        yield Form("costs", 2, "The layer costs of each route.", EACH, self.routes, layers)
        asks, rule = (
            "The amounts in a best plan for each layer.",
            "An equal share for each layer whose plan is best for your own figures.",
        )
        yield Form("layers", 3, asks, rule, self.routes, layers, "amounts", by_row=True)
        asks = "The components of each route's fuzzy amount."
        yield Form(
            "plan",
            2,
            asks,
            FOLLOWING,
            self.routes,
            parts,
            "amounts",
            by_row=True,
            needs=("layers",),
        )
        asks, rule = "The fuzzy total of your plan.", f"{FOLLOWING} The plan must earn."
        yield Form("total", 1, asks, rule, ["total"], parts, "components", needs=("layers", "plan"))

    def effort(self, varied: Variation) -> Hashable:
        # Whether there is a plan rests on the margins alone, and most trials move only costs.
        if (moves := tuple(varied.margin_moves)) not in self._statuses:
            self._statuses[moves] = solve(varied.problem, "lp", self.ranking).status
        return self._statuses[moves]

    def ask(self, data: Problem) -> Sequence[str | Block]:
        aim = "greatest" if data.maximize else "least"
        task = (
            "Every amount must be a fuzzy number, with no component below 0. "
            f"Find, layer by layer, the plan whose total has the {aim} rank."
        )
        return [*self.stated(data), f"{task} {self.ranking_sentence(data)}"]

    def _layer(self, problem: Problem, known: Known, k: int) -> Problem:
        costs = {cell: known["costs"][at, k] for at, cell in enumerate(self.cells)}
        margins = [known["increments"][line, k] for line in range(sum(problem.shape))]
        return rebuilt(problem, costs.get, margins)

    def figures(self, data: Problem, part: str, known: Known) -> Figures:
        size = len(self.cells), self.width
        if part == "increments":
            margins = ((Fraction(), *x.widened(self.width)) for x in data.supply + data.demand)
            return spread([[b - a for a, b in pairwise(x)] for x in margins])
        if part == "costs":
            program = crisp_program(data, self.ranking)
            terms = ([x for _, x in program.terms_of(cell)] for cell in self.cells)
            return spread([[sum(x[k:], Fraction()) for k in range(self.width)] for x in terms])
        if part == "layers":
            plans = [solve(self._layer(data, known, k)).plan.cells for k in range(self.width)]
            return spread([[x[c][0] if c in x else Fraction() for x in plans] for c in self.cells])
        if part == "plan":
            return spread([list(accumulate(x)) for x in rows_of(known["layers"], *size)])
        amounts = zip(data.costs.allowed().values(), rows_of(known["plan"], *size), strict=True)
        return spread(
            [total(cost_of(cost, Difference(*x)) for cost, x in amounts).widened(self.width)]
        )

    def check(
        self, data: Problem, form: Form, given: Figures, right: Figures, known: Known
    ) -> Credit:
        if form.part != "layers":
            return by_entry(form, given, right)
        used = sorted({k for amounts in (right, given) for (_, k), x in amounts.items() if x})
        faults = []
        for k in used:
            cells = [(at, k) for at in range(len(self.cells))]
            if all(given.get(cell, 0) == right[cell] for cell in cells):
                continue
            names = ((data.rows[i], data.columns[j]) for i, j in self.cells)
            plan = {name: given.get(cell, 0) for name, cell in zip(names, cells, strict=True)}
            if not (verdict := check(self._layer(data, known, k), plan)).optimal:
                why = verdict.reasons[0]
                faults.append(Fault(f"Layer {k + 1}: {why}", why.slip, cells))
        return shared(faults, len(used))
