"""The Hungarian method, and a start with MODI or stepping stones, worked by hand."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import product, takewhile
from typing import Any

from fuzzyor.checking.following import Credit
from fuzzyor.course.generator.own_tables import Variation, rebuilt
from fuzzyor.course.generator.request import FEATURES
from fuzzyor.course.homework.forms import DUMMY, Answers, Block, Form, Work, written
from fuzzyor.course.homework.kinds.by_hand_forms import fitted, forms_of
from fuzzyor.course.homework.kinds.question import choice_in, paragraphs
from fuzzyor.course.homework.kinds.tables import TABLE_KEYS, TableQuestion
from fuzzyor.course.homework.marking.attempt import listed_lines, total_of, total_width
from fuzzyor.course.homework.marking.by_hand import dummy_of, judge_by_hand
from fuzzyor.course.homework.marking.entries import figures_of
from fuzzyor.course.homework.marking.pivots import OF_A_PIVOT
from fuzzyor.course.homework.marking.shipping import Shipping
from fuzzyor.course.homework.marking.tables import follow_tables
from fuzzyor.course.homework.stories import entries_of, filled, in_words, untold
from fuzzyor.formats.writing import table_text
from fuzzyor.methods.hungarian import Adjusted, Assigned, Covered, Reduced
from fuzzyor.methods.modi import Evaluated, Optimal, Shifted
from fuzzyor.methods.preparation import Balanced, Negated, RanksTaken, Stated, ranked_table
from fuzzyor.methods.questions import Policy, textbook
from fuzzyor.methods.signs import signs_of
from fuzzyor.methods.starts import RULE_NAMES, STARTS, PenaltiesFound, Started, starting_plan
from fuzzyor.methods.steps import Step
from fuzzyor.methods.table import Line, Table
from fuzzyor.methods.tableau import Tableau
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import FuzzyNumber
from fuzzyor.model.problems import Problem, has_fuzzy_margins
from fuzzyor.model.ranked import Ranked
from fuzzyor.model.wording import count, listing
from fuzzyor.solver import solve_ranks, steps
from fuzzyor.views import frames
from fuzzyor.views.narration import frames_of

_OF_TRANSPORTATION = ("start", "only", "iterations", "method", "evaluation")
_OF_THE_TABLE = {"setup", "ranks", "margins", "dummy"}
_OF_NO_METHOD = {"setup", "ranks", "margins", "plan", "total"}
_FUZZY_AMOUNTS = (
    "These steps carry each amount as a fuzzy number, and make every choice by its rank. "
    "Subtraction can leave components that are negative or out of order. You need only the "
    "ranks, which the answers give. Amounts and a total written as they are here count too."
)


class ByHand(TableQuestion):
    """The kinds assignment and transportation.

    Pivots go on from the last of the `rules`, or else from the `plan` that the question gives.
    """

    KEYS = tuple(dict.fromkeys((*TABLE_KEYS, "withhold", *_OF_TRANSPORTATION, *FEATURES)))

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        asked = self.points.keys()
        for form in self.forms:
            if form.beside and form.beside not in asked and self.iterations != 1:
                raise InputError(f"The part {form.part} needs the part {form.beside} too.")
        if "second" in asked and "plan" not in asked:
            raise InputError("The part second needs the part plan too.")
        if "second" in asked and not self._has_two_optima():
            raise InputError(
                "The part second needs a table with several best plans."
                + " Write unique = false." * bool(self.request)
            )
        if "dummy" in asked and not (
            self.request.unbalanced if self.request else self.surplus(self.model)
        ):
            raise InputError(
                "The part dummy needs a table whose supply and demand differ."
                + " Write unbalanced = true." * bool(self.request)
            )
        self.answer_parts = (
            () if self.only_start or self.iterations else ("plan", "second", "prices", "total")
        )
        self.working_parts = ("tables", "pivots", *OF_A_PIVOT)
        if not asked & set(self.working_parts):
            self.working_parts = ("start",)

    def read(self) -> Iterable[Form]:
        self._read_method()
        model = self.read_table(self.kind)
        parts = self._parts() or ["total", *["cost"] * (len(self.rules) > 1)]
        of_a_start = "cost" in parts or (self.only_start and "total" in parts)
        if of_a_start and self.rules and any(map(model.costs.is_forbidden, model.costs.cells())):
            raise InputError(
                "A start may use a forbidden cell, and then has no total. Forbid none, or leave "
                "that total out of the parts."
            )
        if not self.request and (best := solve_ranks(model, self.ranking)).objective is None:
            raise InputError(best.warnings[0])
        self.withheld, missing = self.flag("withhold"), untold(self.story, model)
        varies = bool(self.request or self.flag("vary"))
        self.tells = self.withheld and (not self.text or missing == untold("", model))
        self.tells &= varies or not self.text
        if self.withheld and not self.tells and missing and varies:
            raise InputError(
                f"The numbers vary, so the text needs a place for each: {listing(missing)}."
            )
        self.plan = self._given_plan(varies) if self.kind != "assignment" and not self.rules else {}
        self.may_idle = self.must_move and self._may_need_epsilon()
        return forms_of(self)

    def asks(self, part: str) -> bool:
        """Whether a usual part is asked. This is known before the forms are."""
        return not self._parts() or part in self._parts()

    def _parts(self) -> list[object]:
        return parts if isinstance(parts := self.given.get("parts"), list) else []

    def _read_method(self) -> None:
        given, start = self.given, self.given.get("start", "vogel")
        for key in (x for x in _OF_TRANSPORTATION if x in given and self.kind == "assignment"):
            raise InputError(
                f"{key} goes with transportation, and this table has no supply or demand."
            )
        named = start if isinstance(start, list) and start else [start]
        if self.kind == "assignment" or all(isinstance(x, list) for x in named):
            named = []
        self.rules = list(dict.fromkeys(choice_in({"start": x}, "start", STARTS) for x in named))
        self.start = self.rules[-1] if self.rules else None
        self.starts = {"start" if x == self.start else x: x for x in self.rules}
        self.method = choice_in(given, "method", ("modi", "stepping-stone"))
        signs_of(given.get("evaluation"), maximize=False)
        self.iterations = given.get("iterations", 0)
        if "iterations" in given and not (
            type(self.iterations) is int and 0 < self.iterations < 10
        ):
            raise InputError("iterations is a whole number from 1 to 9, as in iterations = 1.")
        # If no new plan is asked for, the first pivot is the answer even when it moves nothing.
        self.must_move = bool(self.iterations) and self.asks("pivots")
        later = ("pivots", "plan", "prices", *OF_A_PIVOT)
        goes_on = any(map(self.asks, later))
        self.only_start = bool(self.start) and ("only" in given or not goes_on)
        if "only" in given and (choice_in(given, "only", ["start"]) and not self.start):
            raise InputError('only = "start" goes with a rule, as in start = "vogel".')

    def features(self) -> dict[str, Any]:
        features = {key: x for key, x in super().features().items() if key != "start"}
        return features | ({"start": self.start} if self.start and "start" in self.given else {})

    def _given_plan(self, varies: bool) -> Block:
        rows, (m, n) = self.given["start"], self.model.shape
        if varies or self.withheld:
            raise InputError("A given start needs a table of your own, shown as it is.")
        form, surplus = self._plan_form(), self.surplus(self.model)
        if [len(row) for row in rows] != [n] * m:
            down, across = (
                [*form.rows, *[DUMMY] * (surplus < 0)],
                [*form.columns, *[DUMMY] * (surplus > 0)],
            )
            form = replace(form, rows=down, columns=across)
        if [len(row) for row in rows] != [len(form.columns)] * len(form.rows):
            dummy = ", with or without the dummy's" * bool(surplus)
            raise InputError(f"Give the start as {m} rows of {n} amounts{dummy}.")
        cells = ((i, j, x) for i, row in enumerate(rows) for j, x in enumerate(row))
        plan = {(i, j): str(x) for i, j, x in cells if x not in (0, "", "0", "-")}
        for cell, cause in form.unreadable(plan).items():
            raise InputError(f"The start, {form.name(cell)}: {cause}")
        self.shown, given = form.records(plan), form.read(plan)
        self.amounts = {(form.rows[i], form.columns[j]): x.value for (i, j), x in given.items()}
        taken = self.steps(self.model)
        if any(step.kind == "loop-emptied" for step in taken):
            raise InputError("The cells of the start hold a loop, so it is no basic plan.")
        start = _ranks(next(x.tableau for x in taken if isinstance(x, Started)))
        figures = figures_of(given, self.ranking)
        for cell in product(range(len(form.rows)), range(len(form.columns))):
            if figures.get(cell, 0) != (left := start.get(cell, 0)):
                raise InputError(f"The start, {form.name(cell)}: the rest leave {show(left)} here.")
        return {(i, j): x for (i, j), x in plan.items() if i < m and j < n}

    def _may_need_epsilon(self) -> bool:
        if self.request:
            return self.request.degenerate is not False
        plans = (x.tableau for x in self.steps(self.model) if isinstance(x, Evaluated))
        return any(plan.used != plan.basis for plan in plans)

    def _has_two_optima(self) -> bool:
        if self.request:
            return self.request.unique is False
        optima = (x for x in self.steps(self.model) if isinstance(x, Assigned | Optimal))
        return any(x.alternative for x in optima)

    def surplus(self, problem: Problem) -> Fraction:
        supply, demand = (map(self.ranking.of_margin, x) for x in (problem.supply, problem.demand))
        return sum(supply, Fraction()) - sum(demand)

    def forms_for(self, data: Problem) -> Sequence[Form]:
        if self.withheld:  # the forms must not give the table away
            return self.forms
        return list(fitted(self.forms, data, self.surplus(data)))

    def effort(self, varied: Variation) -> Hashable:
        return varied.effort(self.start)

    def facts(self) -> object:
        if self.place.format > 1 or not (request := self.request):
            return super().facts()
        plain = type(request)(request.kind, request.m, request.n)
        own = {x: getattr(request, x) for x in FEATURES if getattr(request, x) != getattr(plain, x)}
        return request.kind, request.m, request.n, own, self.ranking.name, sorted(self.points)

    def public(self) -> Mapping[str, Any]:
        if not self.withheld or self.request or self.flag("vary"):
            return super().public()
        # The table is the first answer, so the page gets only its shape and names.
        model, (m, n) = self.model, self.model.shape
        cost, margin = (
            max(numbers, key=len)
            for numbers in (model.costs.allowed().values(), model.supply + model.demand)
        )
        cost, margin = (FuzzyNumber(*[1] * len(x)) for x in (cost, margin))
        blank = rebuilt(model, lambda _: cost, [margin] * (m + n))
        if model.dummy_costs:
            prices = [FuzzyNumber(*[1] * total_width(model))] * max(m, n)
            sides = {"shortage": len(model.shortage), "holding": len(model.holding)}
            blank = blank.replaced(**{side: prices[:k] or None for side, k in sides.items()})
        text = "\n\n".join(self._told(model))
        return {**super().public(), "table": table_text(blank), "text": text}

    def _told(self, problem: Problem) -> list[str]:
        story = paragraphs(filled(self.story, problem))
        return [*story, *in_words(problem)] if self.tells else story

    def ask(self, data: Problem) -> Sequence[str | frames.Block]:
        noun = "profit" if data.maximize else "cost"
        numbers = [*data.costs.allowed().values(), *data.supply, *data.demand]
        what = f"{noun}, supply and demand" if has_fuzzy_margins(data) else noun
        task = self.about_ranks(data, numbers, what)
        if self.withheld:
            ranks = [x for x in task if x.startswith("Rank") and len(self.forms) > 1]
            task = ["Set up the table.", *ranks]
        if self.points.keys() - _OF_THE_TABLE:
            task += self._task(data)
        elif "dummy" in self.points:
            task += ["Balance the table."]
        asked = self._told(data) if self.withheld else self.stated(data)
        if self.plan:
            asked = [*asked, "This plan is given.", self.shown]
        return [*asked, " ".join(task)]

    def _task(self, data: Problem) -> Iterator[str]:
        aim = "greatest total profit" if data.maximize else "least total cost"
        rules = listing((RULE_NAMES[x] for x in self.rules), "and")
        named = self.given.keys() & {"start", "method", "only", "iterations"}
        if self.points.keys() <= _OF_NO_METHOD and not named:
            yield f"Find {'an assignment' if self.kind == 'assignment' else 'a plan'} of {aim}."
            return
        if data.maximize and "evaluation" not in self.given:
            yield "Change every sign, to make costs."
        if self.kind == "assignment":
            yield f"Find an assignment of {aim} by the Hungarian method."
        elif self.only_start:
            yield f"Find a starting plan by {rules}."
        else:
            method = "MODI" if self.method == "modi" else "the stepping-stone method"
            far = f"for {count(self.iterations, 'pivot')}" if self.iterations else ""
            start = f"Start by {rules}, and go on" if self.rules else "Go on from it"
            last = " from the last" * (len(self.rules) > 1)
            yield f"{start}{last} by {method} {far or f'to a plan of {aim}'}."
        if self.may_idle:
            yield "A pivot in which θ is 0 does not count."
        if self.withheld or self.surplus(data):
            when = "If it needs a dummy, add one" if self.withheld else "Balance the table"
            costs = (
                "The dummy takes any shortage or holding costs."
                if data.dummy_costs
                else "A dummy's costs of 0 count like any others."
            )
            yield f"{when} first. {costs}"
        if "second" in self.points:
            yield "Then find a second best plan."

    def steps(self, problem: Problem, choose: Policy = textbook) -> list[Step]:
        """Work the problem as far as it is asked, from the last start."""
        if self.kind == "assignment":
            return list(steps(problem, "hungarian", self.ranking, choose=choose))
        if self.start and self.only_start:
            return list(starting_plan(problem, self.start, self.ranking, choose))
        options: dict[str, Any] = {
            "start": self.start or self.amounts,
            "evaluation": self.given.get("evaluation"),
            "another": "second" in self._parts(),
        }
        taken, moved = [], 0
        for step in steps(problem, self.method, self.ranking, choose=choose, **options):
            taken.append(step)
            if isinstance(step, Shifted) and self.iterations:
                moved += step.tableau.cost < step.before.cost or not self.must_move
                if moved == self.iterations:
                    break
        return taken

    def _other_starts(self, problem: Problem, choose: Policy) -> Iterator[list[Step]]:
        return (list(starting_plan(problem, x, self.ranking, choose)) for x in self.rules[:-1])

    def working(self, data: Problem) -> list[frames.Frame]:
        runs = [*self._other_starts(data, textbook), self.steps(data)]
        if self.points.keys() <= _OF_THE_TABLE:
            preparing = Stated | RanksTaken | Negated | Balanced
            runs = [[*takewhile(lambda step: isinstance(step, preparing), runs[-1])]]
        working = [frame for run in runs for frame in frames_of(run)]
        if has_fuzzy_margins(data):
            working.insert(0, frames.Frame("Amounts and their ranks", _FUZZY_AMOUNTS))
        return working

    def answer(self, data: Problem, choose: Policy = textbook) -> Answers:
        key: dict[str, list[Block]] = {}
        for run in [*self._other_starts(data, choose), self.steps(data, choose)]:
            for part, block, k in self._read_off(data, run):
                blocks = key.setdefault(part, [])
                blocks += [{}] * (k + 1 - len(blocks))
                blocks[k] = {**blocks[k], **block}
        setup = {cell: str(x or "M") for cell, x in entries_of(data).items()}
        return key | {"setup": [setup]}

    def _read_off(self, data: Problem, run: Sequence[Step]) -> Iterator[tuple[str, Block, int]]:
        """Yield what the steps put in each part, and in which of its tables."""
        k = rounds = 0
        for step in run:
            match step:
                case Stated(table):
                    yield "ranks", written(table.cells), 0
                    yield "margins", written(_by_line(table, table.margins)), 0
                case Balanced(table) if self.kind != "assignment":
                    yield "dummy", written(dummy_of(table)), 0
                case Reduced(table) | Adjusted(table):
                    yield "tables", written(table.cells), k
                    k += 1
                case Covered(table, lines=lines) if self.kind == "assignment":
                    if not k:  # the table that is given has its zeros already
                        yield "tables", written(table.cells), 0
                    k = k or 1
                    yield "lines", {(table.lines.index(x), 0): "1" for x in lines}, k - 1
                case Assigned():
                    yield from [("tables", written(step.table.cells), 0)] * (not k)
                    yield from self._assigned(data, step)
                case PenaltiesFound(sheet, penalties):
                    yield "penalties", written(_by_line(sheet.table, dict(penalties), rounds)), 0
                    rounds += 1
                case Started(tableau, name):
                    plan = tableau
                    last = name not in self.rules[:-1]
                    yield "start" if last else name, _amounts(plan), 0
                    yield "epsilon", dict.fromkeys((plan.basis - plan.used) if last else (), "1"), 0
                    at = self.rules.index(name) if self.rules else 0
                    yield "cost", _total(plan.table, _ranks(plan), at), 0
                case Evaluated(tableau, priced):
                    signs = priced.signs
                    empty = {cell: signs.evaluation(priced[cell]) for cell in tableau.empty_cells}
                    yield "evaluations", written(empty), k
                    if not (self.iterations and k):
                        prices = {line: signs.price(x) for line, x in priced.taken.items()}
                        yield "prices", written(_by_line(priced, prices)), 0
                case Shifted(tableau, before, loop, leaving):
                    plan = tableau
                    yield "entering", {loop[0]: "1"}, k
                    yield "loop", {cell: "+-"[at % 2] for at, cell in enumerate(loop)}, k
                    yield "theta", written({(0, 0): before.amounts[leaving]}), k
                    yield "leaving", {leaving: "1"}, k
                    yield "pivots", _amounts(plan), k
                    k += 1
                case Optimal():
                    others = [x.tableau for x in run if isinstance(x, Optimal)][1:]
                    yield from (("second", _amounts(x), 0) for x in others[-1:])
                    break
        if self.kind != "assignment" and last:
            yield "plan", _amounts(plan), 0
            yield "total", _total(plan.table, _ranks(plan)), 0

    def _assigned(self, data: Problem, step: Assigned) -> Iterator[tuple[str, Block, int]]:
        cells = step.solution.plan.cells
        yield "plan", dict.fromkeys(cells, "1"), 0
        yield "total", _total(step.table, dict.fromkeys(cells, Fraction(1))), 0
        if "second" in self.points and (cell := step.alternative):
            axis = data.shape[0] > data.shape[1]  # each line of the shorter side is in every plan
            costs = data.costs.allowed().items()
            forced = rebuilt(
                data, {c: x for c, x in costs if c == cell or c[axis] != cell[axis]}.get
            )
            yield "second", dict.fromkeys(solve_ranks(forced, self.ranking).plan.cells, "1"), 0

    def judge(self, data: Problem, work: Work) -> Mapping[str, Credit]:
        plan = figures_of(self._plan_form().read(self.plan), self.ranking)
        shipping = Shipping(self.starts, plan, self.iterations)
        method = follow_tables if self.kind == "assignment" else shipping.follow
        return judge_by_hand(ranked_table(data, self.ranking), method, self.forms, work)

    def _plan_form(self) -> Form:
        return Form("start", 0, "", "", self.model.rows, self.model.columns, "amounts")


def _total(table: Table, amounts: Mapping[Cell, Fraction], row: int = 0) -> Block:
    return {(row, k): show(x) for k, x in enumerate(total_of(table, amounts))}


def _by_line(table: Table, values: Mapping[Line, Ranked], column: int = 0) -> dict[Cell, Ranked]:
    return {(k, column): values[x] for k, x in enumerate(listed_lines(table)) if x in values}


def _ranks(plan: Tableau) -> dict[Cell, Fraction]:
    return {cell: plan.amounts[cell].rank for cell in sorted(plan.used)}


def _amounts(plan: Tableau) -> Block:
    return {cell: show(x) for cell, x in _ranks(plan).items() if not plan.table.is_dummy(cell)}
