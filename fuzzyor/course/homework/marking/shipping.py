"""Credit for a transportation problem: from its starts, through the pivots, to the plan's proof."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from fuzzyor.checking.following import FULL, HALF, QUARTER, Credit, Fault, Reading, Trail
from fuzzyor.course.homework.marking import pivots, starts
from fuzzyor.course.homework.marking.attempt import Attempt, second_plan
from fuzzyor.course.homework.marking.credit import (
    BLANK,
    NO_PLAN,
    NO_START,
    NO_STEP,
    Figures,
    counting_leaps,
    figure_text,
    lost,
    series,
)
from fuzzyor.course.homework.marking.pivots import OF_A_PIVOT
from fuzzyor.course.homework.marking.positions import Position
from fuzzyor.methods.table import Table

_UNTESTED = lost("No pivot is needed, but your sheet does not show that by a test.", "no-working")


class Method(NamedTuple):
    """The rule of each start that may be asked, by its part; or else the `plan` that is given."""

    starts: Mapping[str, str]
    plan: Figures
    iterations: int


class Shipping:
    """Follows the work, and fills in `credits`, and the `plans` that each total may be for.

    `after[k]` holds the student's positions after k pivots.
    """

    def __init__(self, attempt: Attempt, tables: Trail[Table], method: Method) -> None:
        self.attempt, self.iterations = attempt, method.iterations
        self.credits: dict[str, Credit] = {}
        self.plans: dict[tuple[str, int], Sequence[Figures]] = {}
        self.steps = {part: list[Reading[Position]]() for part in (*OF_A_PIVOT, "pivots")}
        trail = tables.then(lambda table: [Position.of(table, method.plan)])
        first = trail.states
        for row, (part, rule) in enumerate(method.starts.items()):
            trail = self._start(tables, part, rule)
            if part == "start":
                self._follow(trail)
            first = self._stands(part, rule, self.after[0] if part == "start" else trail.states)
            self.plans["cost", row] = [x.amounts for x in first]
        if not method.starts:
            self._follow(trail)
            self.plans["cost", 0] = [x.amounts for x in first]
        if "epsilon" in attempt.forms:
            self.credits["epsilon"] = starts.epsilons(attempt, first)
        goes_on = attempt.forms.keys() & {"pivots", "plan", "prices", *OF_A_PIVOT}
        self.plans["total", 0] = [x.amounts for x in (self._finish(first) if goes_on else first)]

    def _start(self, tables: Trail[Table], part: str, rule: str) -> Trail[Position]:
        """If the start is not asked for, the work may go on from any that the rule gives."""
        written, pointers = self.attempt.amounts(part), starts.Pointers()
        if rule == "vogel" and "penalties" in self.attempt.forms:
            self.credits["penalties"], pointers = starts.penalties(self.attempt, written, tables)
        if part not in self.attempt.forms:
            self.credits[part] = FULL
            return tables.then(lambda x: (Position(x, y) for y, _ in starts.plans_by(rule, x)))
        trail, no_start = (tables.then(lambda table: [Position(table, {})]) for _ in range(2))
        read = partial(starts.read_start, rule, written, pointers)
        self.credits[part] = trail.step(read, rule != "northwest").credit if written else BLANK
        return trail if trail.tracks else no_start

    def _stands(self, part: str, rule: str, positions: list[Position]) -> list[Position]:
        """Return a start's positions if it is more than a guess.

        In a small table, even a guess is likely to be one wrong choice from a rule's plan.
        """
        credit = self.credits[part]
        firsts = [*self.steps["evaluations"][:1], *self.steps["pivots"][:1]]
        went_on = part == "start" and any(x.steps and x.credit.share == 1 for x in firsts)
        has_penalties = rule == "vogel" and self.credits.get("penalties", BLANK).share > QUARTER
        if any(x.slip == starts.WRONG_CHOICE for x in credit.reasons):
            note = "No other working tells this from a guess or a copy, so it earns a quarter."
            guess = credit._replace(share=QUARTER, unexplained=True, note=note)
            credit = self.credits[part] = credit if went_on or has_penalties else guess
        return positions if credit.share > QUARTER or went_on else []

    def _follow(self, trail: Trail[Position]) -> None:
        attempt, moves = self.attempt, self.steps["pivots"]
        tableaus = [attempt.amounts("pivots", k) for k in range(attempt.count("pivots"))]
        plan = attempt.amounts("plan")
        tableaus += [plan] * bool(plan and "pivots" in attempt.forms and [plan] != tableaus[-1:])
        self.after = [trail.states]
        for k in range(max(len(tableaus), attempt.count(*OF_A_PIVOT))):
            declared = {part: self._declared(trail, part, k) for part in OF_A_PIVOT}
            self.after[k] += (x for x in trail.states if x.trusted or x.declared)
            (written,) = tableaus[k : k + 1] or [{}]
            step = trail.step(partial(pivots.read_pivot, written)) if written else NO_STEP
            if k == attempt.count("pivots") and not step.credit.share:  # the plan is no pivot
                step = NO_STEP
            moves.append(step)
            self.after.append([*self.after[k]] if step is NO_STEP else trail.states)
            for part, reading in declared.items():
                self.steps[part].append(reading or NO_STEP._replace(steps=step.steps))

    def _declared(self, trail: Trail[Position], part: str, k: int) -> Reading[Position] | None:
        attempt = self.attempt
        if not (written := attempt.figures(part, k)):
            return None
        if not trail.states[0].amounts:
            return Reading(pivots.ADRIFT, [])
        step = trail.step(partial(pivots.read_declared, attempt, part, written), tells=False)
        here = self.after[k][0].real
        again = (
            self.after[j][0].real == here and attempt.figures(part, j) == written for j in range(k)
        )
        return step._replace(steps=0) if any(again) else step

    def _standing(self, k: int) -> list[Position]:
        """A plan that misses its margins gives way to its correction, unless it is tested."""
        states = [x for x in self.after[k] if x.amounts]
        return [x for x in states if x.trusted or not x.faults] or states

    def _left(self, k: int) -> int:
        """Count the pivots that are still needed after the first k tableaus."""
        asked = self.iterations - sum(x.steps for x in self.steps["pivots"][:k])
        most = asked if self.iterations else len(self.attempt.table.cells)
        return max(min([most, *(x.left for x in self._standing(k))]), 0)

    def _needed(self, part: str, k: int) -> int:
        moves = self.steps["pivots"]
        needed = self._left(k) if self.iterations else counting_leaps(moves, self._left, k)
        if part != "pivots" and k:  # what is declared counts, though its pivot is not written
            needed = min(needed, self._needed("pivots", k - 1) - self.steps[part][k - 1].steps)
        return max(needed + (part == "evaluations" and not self.iterations), 0)

    def _finish(self, first: list[Position]) -> list[Position]:
        """Credit the pivots and all after them. Return the positions that a total may be for."""
        attempt, credits, moves = self.attempt, self.credits, self.steps["pivots"]
        earning = [k for k, x in enumerate(moves, 1) if x.steps and x.credit.share]
        if earning and not self.iterations:
            self.after[-1] = [self._as_proved(x) for x in self.after[-1]]
        by_rule = credits.get("start", FULL).share > QUARTER
        if self.iterations:
            credits["prices"] = self._prices(first, proving=False)
            self._add_up_steps(by_rule)
            if "pivots" in attempt.forms:
                return self.after[-1] if credits["pivots"].share else []
            return [x.after(y) for x in first for y in x.declared or ()]
        # Only what a step that earned has led to is the student's working.
        worked = first * (by_rule and "start" in attempt.forms)
        worked += [x for states in self.after[earning[0] :] for x in states] if earning else []
        credits["plan"], last = self._plan(worked)
        credits["prices"] = self._prices(last and [*last, *worked, *first], proving=True)
        self._add_up_steps(by_rule)
        if second := attempt.amounts("second"):
            is_only_one = not last or last[0].real == second
            credits["second"] = second_plan(self._judged(second)[0], is_only_one)
        return last

    def _add_up_steps(self, by_rule: bool) -> None:
        """A start that is best needs no pivot. A copied one is best too, so it must be tested."""
        forms, credits = self.attempt.forms, self.credits
        tests = forms.keys() & {"evaluations", "prices"}
        for part in (part for part in self.steps if part in forms):
            is_tested = not tests or any(credits.get(x, BLANK).share > QUARTER for x in tests)
            needed = partial(self._needed, part)
            credits[part] = series(forms[part], self.steps[part], needed, by_rule and is_tested)
            if by_rule and part not in tests and not (self._left(0) or credits[part].share):
                credits[part] = _UNTESTED

    def _as_proved(self, now: Position) -> Position:
        """Trust the student's own test, though one slip may hide a cell that should enter."""
        for credit, values in pivots.proofs(self.attempt.figures("prices"), now):
            empty = values.keys() - now.amounts.keys()
            if credit.share and all(values[cell] >= 0 for cell in empty):
                return replace(now, trusted=True)
        return now

    def _judged(self, written: Figures) -> tuple[Credit, list[Position]]:
        """Judge a plan alone, by the true table and by the student's own figures."""
        known = [x for x in self.after[-1] if not x.trusted]  # these have been solved already
        positions = [Position.of(table, written) for table in self.attempt.tables]
        true, *others = (next((y for y in known if y.is_at(x)), x) for x in positions)
        if true.is_best:
            return FULL, positions
        why = true.faults
        why = why or [Fault(self.attempt.shortfall(true.amounts, true.ahead[-1]), "not-optimal")]
        if any(x.is_best for x in others):
            return FULL._replace(carried=True, note=why[0]), positions
        return Credit(Fraction(), tuple(why)), positions

    def _plan(self, worked: list[Position]) -> tuple[Credit, list[Position]]:
        """Return the credit, and the plans that earn. The last tableau counts if it earns more."""
        attempt, reached = self.attempt, [x for x in self.after[-1] if x.amounts]
        last = attempt.amounts("pivots", attempt.count("pivots") - 1) or attempt.amounts("start")
        if not (written := attempt.amounts("plan") or last):
            best = (Position(x.table, [x.amounts, *x.ahead][-1]) for x in reached)
            return BLANK, [] if "plan" in attempt.forms else [*best]
        credit, positions = self._judged(written)
        if credit.share or not worked:
            return credit, positions * bool(credit.share)
        if ends := [x for x in worked if not x.left and (x in self._standing(-1) or not x.faults)]:
            carried, why = any(x.real == written for x in ends), credit.reasons[0]
            note = why if carried else f"Your working ends at another plan, which counts. {why}"
            return FULL._replace(carried=carried, note=note), positions + ends
        note = "Your last tableau serves as the plan." * (not attempt.amounts("plan"))
        return credit._replace(share=QUARTER, note=note), positions + reached

    def _prices(self, positions: Sequence[Position], proving: bool) -> Credit:
        if not (written := self.attempt.figures("prices")):
            return BLANK
        credits = []
        for now in positions:
            for credit, values in pivots.proofs(written, now):
                worst = min(values, key=values.__getitem__)
                if proving and credit.share == 1 and values[worst] < 0:
                    name, gain = now.table.cell_name(worst), figure_text(-values[worst])
                    text = f"These fit your plan, but {name} would improve it by {gain} a unit."
                    credit = lost(text, "stopped-early", HALF)
                elif proving and credit.share < 1 and now.left:
                    credit = credit._replace(share=credit.share * HALF)
                if credit.share == 1:
                    return credit
                credits.append(credit)
        return max(
            credits, key=lambda credit: credit.share, default=NO_PLAN if proving else NO_START
        )
