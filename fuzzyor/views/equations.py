"""A linear program's parts as formulas, cut short where the table is large."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, islice

from fuzzyor.methods.linear_program.export import signed_terms, subscript
from fuzzyor.methods.linear_program.objective import partner
from fuzzyor.methods.linear_program.program import Constraint, LinearProgram, Variable
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import COMPONENT_AT, FuzzyNumber
from fuzzyor.model.plans import Plan
from fuzzyor.views.frames import Formulas

MOST_LINES = 12
_MOST_TERMS = 4
_MOST_IN_FULL = 10
_SENSES = {"=": "=", "<=": "≤", ">=": "≥"}


def _lines(shown: Iterable[tuple[str, str]], of: int) -> list[tuple[str, str]]:
    lines = list(shown)
    return [*lines, ("…", f"and {of - len(lines)} more")] if of > len(lines) else lines


def _joined(words: Sequence[str], between: str, in_full: bool) -> str:
    """Keep the first words and the last, or all."""
    if len(words) > _MOST_TERMS and not in_full:
        words = [*words[: _MOST_TERMS - 2], "…", words[-1]]
    return between.join(words)


def _factor(value: Fraction) -> str:
    return f"({show(value)})" if "/" in show(value) else show(value)


@dataclass(frozen=True)
class Equations:
    """Writes the parts of one program. Users' labels go beside a formula, never in it."""

    program: LinearProgram

    @property
    def _in_full(self) -> bool:
        """A crisp program of class size is an exam's answer, so none of it is left out."""
        return self.program.width == 1 and max(self.program.problem.shape) <= _MOST_IN_FULL

    def fuzzy_program(self) -> Formulas:
        problem, surplus = self.program.problem, self.program.surplus
        m, n = problem.shape
        plus, times = (" ⊕ ", " ⊗ ") if self.program.width > 1 else (" + ", "·")
        held = max(surplus) > 0 and bool(problem.holding)
        short = min(surplus) < 0 and bool(problem.shortage)

        def summed(label: str, costs: list[tuple[Cell, FuzzyNumber]]) -> Iterator[tuple[str, str]]:
            terms = [f"{cost}{times}{self._x(*cell)}" for cell, cost in costs]
            step = _MOST_TERMS + (not self._in_full)
            if len(terms) > _MOST_TERMS and not self._in_full:
                terms[_MOST_TERMS:] = ["…"]
            for at in range(0, len(terms) or 1, step):
                text = plus * bool(at) + plus.join(terms[at : at + step])
                yield "" if at else label, text.replace("+ -", "− ").strip() or "0"

        def row(i: int) -> list[tuple[str, str]]:
            sent = _joined([self._x(i, j) for j in range(n + held)], plus, self._in_full)
            sense = "≤" if max(surplus) > 0 and not held else "="
            return [(problem.rows[i], f"{sent} {sense} {problem.supply[i]}")]

        def column(j: int) -> list[tuple[str, str]]:
            got = _joined([self._x(i, j) for i in range(m + short)], plus, self._in_full)
            sense = "≤" if min(surplus) < 0 and not short else "="
            return [(problem.columns[j], f"{got} {sense} {problem.demand[j]}")]

        aim = "Maximise" if problem.maximize else "Minimise"
        lines = [*summed(aim, self.first_costs(m * n if self._in_full else _MOST_TERMS + 1))]
        if leftovers := self._leftover_costs():
            lines += summed("plus, for what is left over", leftovers)
        lines += self._each_line(row, column, 1)
        if min(surplus) < 0 < max(surplus):
            everything = plus.join([self._x(0, 0), "…", self._x(m - 1, n - 1)])
            lines.append(("In all", f"{everything} = {self.program.grand_total}"))
        signs = [("Every amount", "x ≥ 0")] * (self.program.width == 1)
        return Formulas((*lines, *self._forbidden(), *signs))

    def products(self) -> Formulas:
        width = self.program.width
        corners = [COMPONENT_AT[width].index(k) for k in range(width)]

        def product(cell: Cell, cost: FuzzyNumber) -> str:
            parts = ((cost.corners[q], partner(cost.corners[q], q, width)) for q in corners)
            expanded = ", ".join(f"{_factor(value)}{self._x(*cell, k)}" for value, k in parts)
            return f"{cost} ⊗ {self._x(*cell)} = ({expanded})"

        return self._each_cell(product, self._leftover_costs())

    def component_weights(self) -> list[Fraction]:
        weights = [Fraction()] * self.program.width
        for k, weight in zip(COMPONENT_AT[self.program.width], self.program.weights, strict=True):
            weights[k] += weight
        return weights

    def objective(self) -> Formulas:
        def terms(cell: Cell, _: FuzzyNumber) -> str:
            return " ".join(self._terms(self.program.terms_of(cell)))

        return self._each_cell(terms, self._leftover_costs())

    def margins(self) -> Formulas:
        program, problem = self.program, self.program.problem

        def written(label: str, each: Callable[[int], Constraint]) -> list[tuple[str, str]]:
            return [("" if k else label, self._constraint(each(k))) for k in range(program.width)]

        lines = self._each_line(
            lambda i: written(problem.rows[i], lambda k: program.supply_constraint(i, k)),
            lambda j: written(problem.columns[j], lambda k: program.demand_constraint(j, k)),
            program.width,
        )
        return Formulas((*lines, *self._forbidden()))

    def orders(self) -> Formulas:
        def rising(cell: Cell, _: FuzzyNumber) -> str:
            return " ≤ ".join(["0", *(self._name(x) for x in self.program.amount(cell))])

        return self._each_cell(rising)

    def side_constraints(self) -> Formulas:
        added = self.program.side_constraints
        shown = (("Added", self._constraint(each)) for each in added[:MOST_LINES])
        return Formulas(tuple(_lines(shown, len(added))))

    def values(self, plan: Plan) -> Formulas:
        width = self.program.width

        amounts = {**plan.cells, **plan.priced_leftovers}

        def values(cell: Cell) -> str:
            parts = amounts[cell].widened(width)
            return ", ".join(
                f"{self._name(x)} = {show(parts[x.component])}" for x in self.program.amount(cell)
            )

        shown = ((self._label(cell), values(cell)) for cell in islice(amounts, MOST_LINES))
        return Formulas(tuple(_lines(shown, len(amounts))))

    def first_costs(self, most: int) -> list[tuple[Cell, FuzzyNumber]]:
        """Return the first few allowed cells with their costs."""
        costs = self.program.problem.costs
        allowed = ((cell, cost) for cell in costs.cells() if (cost := costs[cell]) is not None)
        return list(islice(allowed, most))

    def _leftover_costs(self) -> list[tuple[Cell, FuzzyNumber]]:
        costs = {x.cell: self.program.problem.unit_cost(x.cell) for x in self.program.leftovers}
        return [(cell, cost) for cell, cost in costs.items() if cost is not None]

    def _each_cell(
        self,
        write: Callable[[Cell, FuzzyNumber], str],
        also: Sequence[tuple[Cell, FuzzyNumber]] = (),
    ) -> Formulas:
        first = self.first_costs(MOST_LINES + 1)
        lines = [(self._label(cell), write(cell, cost)) for cell, cost in first[:MOST_LINES]]
        more = [("…", "and so on, for each allowed cell")] * (len(first) > MOST_LINES)
        last = ((self._label(cell), write(cell, cost)) for cell, cost in also[:MOST_LINES])
        return Formulas((*lines, *more, *_lines(last, len(also))))

    def _each_line(
        self,
        row: Callable[[int], list[tuple[str, str]]],
        column: Callable[[int], list[tuple[str, str]]],
        each: int,
    ) -> list[tuple[str, str]]:
        most = _MOST_IN_FULL if self._in_full else MOST_LINES // (2 if each == 1 else 4)
        lines = []
        for write, size in zip((row, column), self.program.problem.shape, strict=True):
            lines += _lines((x for at in range(min(size, most)) for x in write(at)), size * each)
        return lines

    def _forbidden(self) -> list[tuple[str, str]]:
        problem = self.program.problem
        every = chain(problem.costs.cells(), dict.fromkeys(x.cell for x in self.program.leftovers))
        barred = (self._x(*x) for x in every if problem.unit_cost(x) is None)
        names = list(barred if self._in_full else islice(barred, MOST_LINES))
        names += ["…" for _ in islice(barred, 1)]
        step = MOST_LINES + 1
        groups = (names[at : at + step] for at in range(0, len(names), step))
        return [("Forbidden", " = ".join([*group, "0"])) for group in groups]

    def _constraint(self, constraint: Constraint) -> str:
        words = self._terms(constraint.terms.items())
        if len(words) > _MOST_TERMS:
            words = [*words[: _MOST_TERMS - 2], "+ …", words[-1]]
        return f"{' '.join(words)} {_SENSES[constraint.sense]} {show(constraint.bound)}"

    def _terms(self, terms: Iterable[tuple[Variable, Fraction]]) -> list[str]:
        return signed_terms(terms, _factor, self._name, minus="−")

    def _name(self, x: Variable) -> str:
        return self._x(*x) if self.program.width > 1 else self._x(*x.cell)

    def _x(self, *places: int) -> str:
        return f"x_{{{subscript(self.program, *places)}}}"

    def _label(self, cell: Cell) -> str:
        return self.program.problem.cell_name(cell)
