"""A question on satisfaction, and on the best compromise when demand exceeds supply."""

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, ClassVar

from fuzzyor.checking.following import FULL, ONE_SLIP, QUARTER, Credit
from fuzzyor.course.generator.compromises import cheapest_at
from fuzzyor.course.generator.own_tables import Variation, rebuilt
from fuzzyor.course.generator.stream import Stream
from fuzzyor.course.homework.forms import Form, spread
from fuzzyor.course.homework.kinds.figures import (
    EACH,
    FOLLOWING,
    FiguresQuestion,
    Known,
    rows_of,
)
from fuzzyor.course.homework.kinds.tables import TABLE_KEYS, TableQuestion, line_names
from fuzzyor.course.homework.marking.credit import by_entry, lost
from fuzzyor.course.homework.marking.entries import Figures
from fuzzyor.methods.compromise.judging import judge
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import FuzzyNumber
from fuzzyor.model.problems import Problem, has_fuzzy_margins
from fuzzyor.model.ranking import Ranking
from fuzzyor.model.solutions import Solution
from fuzzyor.solver import solve, steps
from fuzzyor.views.frames import Block, Frame, Records
from fuzzyor.views.narration import frames_of

_ROUNDING = Fraction(1, 100)


class Satisfaction(TableQuestion, FiguresQuestion[Problem]):
    KEYS = (*TABLE_KEYS, "numbers")
    DEFAULTS: ClassVar[dict[str, Any]] = {"size": "2x3"}
    answer_parts, working_parts = ("plan", "total"), ("highest", "cuts")

    def read(self) -> Iterable[Form]:
        model = self.read_table("transportation")
        if not self.request and not has_fuzzy_margins(model):
            raise InputError(
                "Satisfaction needs fuzzy supply or demand, and this table has neither."
            )
        if not self.request and (best := self._best(model)).satisfaction is None:
            raise InputError(best.warnings[0])
        lines = line_names(model)
        asks = "The membership of each line's total in the proposed plan."
        yield Form("memberships", 2, asks, EACH, lines, ["membership"])
        yield Form(
            "satisfaction", 1, "The proposed plan's satisfaction.", FOLLOWING, ["φ"], ["value"]
        )
        yield Form(
            "highest",
            2,
            "The highest satisfaction of any plan.",
            EACH,
            ["φ"],
            ["value"],
            title="Highest satisfaction",
        )
        asks = "The α-cut of each supply and demand at that level."
        yield Form("cuts", 2, asks, FOLLOWING, lines, ("low", "high"))
        rule = (
            "All for a best plan within your own cuts. Three quarters if one amount is off, and "
            "a quarter for any other plan within them. With no working that earns, only a best "
            "plan does."
        )
        yield Form(
            "plan",
            2,
            "The amounts in the best compromise.",
            rule,
            model.rows,
            model.columns,
            "amounts",
            needs=self.working_parts,
        )
        yield Form(
            "total",
            1,
            "Rank times amount, added up over your plan.",
            f"{FOLLOWING} The plan must earn.",
            ["total"],
            ["value"],
            needs=("plan",),
        )

    def _best(self, problem: Problem) -> Solution:
        return _solved(problem, self.ranking)

    def draw(self, seed: str) -> Problem:
        problem, stream = super().draw(seed), Stream(seed, "shortage")
        if not self.request:
            return problem
        # Sides that are multiples of 4, and a level in quarters, keep every cut whole.
        m, n = problem.shape
        sides = [(stream.choice((4, 8)), stream.choice((4, 8))) for _ in range(m + n)]
        peaks = [x[0] for x in problem.supply + problem.demand]
        give = sum(right for _, right in sides[:m]) + sum(left for left, _ in sides[m:])
        for _ in range(give * stream.between(1, 2) // 4):
            peaks[m + stream.below(n)] += 1
        margins = [(x - left, x, x + right) for x, (left, right) in zip(peaks, sides, strict=True)]
        return rebuilt(problem, margins=margins)

    def effort(self, varied: Variation) -> Hashable:
        top = self._best(varied.problem).satisfaction
        return top, len(cheapest_at(top or Fraction(), varied.problem, self.ranking))

    def _within(self, problem: Problem, cuts: Iterable[Sequence[Fraction]]) -> Solution:
        """Find the best plan whose line totals keep to some limits."""
        return self._best(rebuilt(problem, margins=[(a, a, b, b) for a, b in cuts]))

    def _proposed(self, problem: Problem) -> Figures:
        """Make a plan that is admissible, but less satisfying than the best."""
        level = (self._best(problem).satisfaction or Fraction()) / 2
        whole = cheapest_at(level, problem, self.ranking, whole=True)
        return whole or cheapest_at(level, problem, self.ranking)

    def ask(self, data: Problem) -> Sequence[str | Block]:
        noun, aim = ("profit", "greatest") if data.maximize else ("cost", "least")
        asked = self.stated(data)
        asked.append(
            "A supply or demand says how content its line is with each total. Add no dummy."
        )
        if self.points.keys() & {"memberships", "satisfaction"}:
            amounts = zip(data.rows, rows_of(self._proposed(data), *data.shape), strict=True)
            plan = Records(("", *data.columns), tuple((x, *map(show, row)) for x, row in amounts))
            asked += ["This plan is proposed. How satisfying is it?", plan]
        task = ["Find the highest satisfaction that any plan can have."] * (
            "highest" in self.points
        )
        if self.points.keys() & {"plan", "total"}:
            task.append(f"Among the most satisfying plans, find one of {aim} {noun}.")
            task += self.about_ranks(data, list(data.costs.allowed().values()), noun)
        return [*asked, *filter(None, [" ".join(task)])]

    def working(self, data: Problem) -> list[Frame]:
        return list(frames_of(list(steps(data, "compromise", self.ranking))))

    def figures(self, data: Problem, part: str, known: Known) -> Figures:
        margins = data.supply + data.demand
        if part == "memberships":
            return spread(
                [[x.membership] for x in judge(data, _fuzzy(self._proposed(data))).totals]
            )
        if part == "satisfaction":
            return {(0, 0): min(known["memberships"].values())}
        if part == "highest":
            return {(0, 0): self._best(data).satisfaction or Fraction()}
        if part == "cuts":
            return spread([x.cut(known["highest"][0, 0]) for x in margins])
        if part == "plan":
            return _amounts(self._within(data, rows_of(known["cuts"], len(margins), 2)))
        return {(0, 0): judge(data, _fuzzy(known["plan"]), self.ranking).cost}

    def check(
        self, data: Problem, form: Form, given: Figures, right: Figures, known: Known
    ) -> Credit:
        if form.part != "plan":
            return by_entry(form, given, right)
        return self._plan(data, given, rows_of(known["cuts"], sum(data.shape), 2))

    def _plan(self, problem: Problem, given: Figures, cuts: list[list[Fraction]]) -> Credit:
        best, worth = self._within(problem, cuts), judge(problem, _fuzzy(given), self.ranking)
        if best.objective is None:
            return lost("No plan fits your cuts.", "outside-the-cut")
        right = _amounts(best)
        slack = (
            _ROUNDING
            * len(given)
            * any(x % _ROUNDING for x in (*right.values(), *(x for cut in cuts for x in cut)))
        )
        off = [
            c for c in {*given, *right} if abs(given.get(c, Fraction()) - right.get(c, 0)) > slack
        ]
        nearly = ONE_SLIP * (len(off) == 1 < len(right))
        if any(x < 0 or (x and problem.costs.is_forbidden(c)) for c, x in given.items()):
            return lost("An amount is negative, or in a forbidden cell.", "negative-amount", nearly)
        for line, (low, high) in zip(worth.totals, cuts, strict=True):
            if not low - slack <= line.centre <= high + slack:
                text = (
                    f"{line.label} has {line.amount}, which is outside {show(low)} to {show(high)}."
                )
                return lost(text, "outside-the-cut", nearly)
        dearest = max(abs(self.ranking(x)) for x in problem.costs.allowed().values())
        if abs(worth.cost - best.objective) <= slack * dearest:
            return FULL
        text = f"Your plan comes to {show(worth.cost)}, and the best to {show(best.objective)}."
        return lost(text, "not-optimal", max(QUARTER, nearly))


@lru_cache(maxsize=32)  # each part asks again
def _solved(problem: Problem, ranking: Ranking) -> Solution:
    return solve(problem, "compromise", ranking)


def _amounts(solution: Solution) -> Figures:
    return {cell: x[0] for cell, x in solution.plan.cells.items()}


def _fuzzy(amounts: Figures) -> dict[tuple[int, int], FuzzyNumber]:
    return {cell: FuzzyNumber(x) for cell, x in amounts.items()}
