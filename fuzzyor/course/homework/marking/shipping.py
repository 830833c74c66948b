"""Credit for a transportation problem: from its starts, through the pivots, to the plan's proof."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple, TypeAlias

from fuzzyor.checking.following import FULL, QUARTER, UNWRITTEN, Credit, Fault, Reading
from fuzzyor.course.homework.marking import pivots, starts
from fuzzyor.course.homework.marking.attempt import SAME_PLAN, Attempt, counting_leaps
from fuzzyor.course.homework.marking.credit import BLANK, NO_PLAN, NO_START, averaged, lost
from fuzzyor.course.homework.marking.entries import Figures
from fuzzyor.course.homework.marking.pivots import OF_A_PIVOT
from fuzzyor.course.homework.marking.positions import Position
from fuzzyor.methods.table import Table

Plans: TypeAlias = list[Position]

_ADRIFT = lost(
    "There is no start that meets the supplies and demands for this to follow.", "no-step"
)
_UNTESTED = lost("No pivot is needed, but your sheet does not show that by a test.", "no-working")


class Rounds:
    """The pivots, followed from a start. A round is what is declared, and then the new tableau.

    `steps` has each part's reading in each round, and `after[k]` the positions after k rounds.
    """

    def __init__(self, attempt: Attempt, now: Reading[Position], iterations: int) -> None:
        self.attempt, self.iterations, self.after = attempt, iterations, [now.states]
        self.steps = {part: list[Reading[Position]]() for part in (*OF_A_PIVOT, "pivots")}
        self.moves = self.steps["pivots"]
        for k in range(max(attempt.count("pivots") + 1, attempt.count(*OF_A_PIVOT))):
            for part in OF_A_PIVOT:
                now = self._declared(now, part, k)
                self.steps[part].append(now)
            self._trust(x for x in now.states if x.declared == [])
            now = self._tableau(now, k)
            self.moves.append(now)
            self.after.append(self.after[k] if now.credit == UNWRITTEN else now.states)
        self._trust(x for x in self.after[-1] if pivots.is_proved(x, attempt.figures("prices")))

    def _declared(self, now: Reading[Position], part: str, k: int) -> Reading[Position]:
        if not (written := self.attempt.figures(part, k)):
            return now.skip()
        if not now.states:
            return Reading(_ADRIFT, [])
        step = now.then(partial(pivots.read_declared, self.attempt, part, written))
        same = (j for j in range(k) if any(x in self.after[j] for x in self.after[k]))
        is_repeated = any(self.attempt.figures(part, j) == written for j in same)
        return step._replace(steps=0) if is_repeated else step

    def _tableau(self, now: Reading[Position], k: int) -> Reading[Position]:
        """The plan may serve as the last pivot, and is passed over if it earns nothing as one."""
        attempt = self.attempt
        is_plan = k == attempt.count("pivots") and "pivots" in attempt.forms
        if not (written := attempt.amounts("plan") if is_plan else attempt.amounts("pivots", k)):
            return now.skip()
        if now.states:
            earlier = [x.real for positions in self.after for x in positions]
            step = now.then(partial(pivots.read_pivot, written, earlier))
        else:
            plans = (Position.of(table, written) for table in attempt.tables)
            step = Reading(_ADRIFT, [], [x for x in plans if not x.faults])
        return now.skip() if is_plan and not step.credit.share else step

    def _trust(self, passed: Iterable[Position]) -> None:
        """Once a pivot has earned, the work may end where the student's own test is `passed`."""
        if self.working and not self.iterations:
            self.after[-1] += [replace(x, tested=True) for x in passed]

    @property
    def working(self) -> list[Position]:
        """The positions from the first pivot that earned."""
        earning = [k for k, x in enumerate(self.moves, 1) if x.steps and x.credit.share]
        return [x for positions in self.after[earning[0] :] for x in positions] if earning else []

    def standing(self, k: int) -> list[Position]:
        """A plan that misses its margins gives way to its correction, unless it is tested."""
        return [x for x in self.after[k] if x.tested or not x.faults] or self.after[k]

    def left(self, k: int) -> int:
        """Count the pivots that are still needed after k rounds."""
        left = min((x.left for x in self.standing(k)), default=len(self.attempt.table.cells))
        asked = self.iterations - sum(x.steps for x in self.moves[:k])
        return max(min(left, asked), 0) if self.iterations else left

    def _needed(self, part: str, k: int) -> int:
        needed = self.left(k) if self.iterations else counting_leaps(self.moves, self.left, k)
        if part != "pivots" and k:  # what is declared counts, though its pivot is not written
            needed = min(needed, self._needed("pivots", k - 1) - self._steps(part)[k - 1].steps)
        if part == "evaluations" and not self.iterations:  # the last plan is evaluated too
            needed += 1
        return max(needed, 0)

    def _steps(self, part: str) -> list[Reading[Position]]:
        """A part that is left blank in a round misses as many steps as the tableau makes."""
        rounds = zip(self.steps[part], self.moves, strict=True)
        return [x._replace(steps=move.steps) if x.credit == UNWRITTEN else x for x, move in rounds]

    def credits(self, by_rule: bool, prices: Credit) -> dict[str, Credit]:
        """A start that is best needs no pivot. A copied one is best too, so it must be tested."""
        forms, credits = self.attempt.forms, {"prices": prices}
        tests = forms.keys() & {"evaluations", "prices"}
        for part in (part for part in self.steps if part in forms):
            is_tested = not tests or any(credits.get(x, BLANK).share > QUARTER for x in tests)
            steps, needed = self._steps(part), partial(self._needed, part)
            credits[part] = self.attempt.series(part, steps, needed, idle=by_rule and is_tested)
            if by_rule and part not in tests and not (credits[part].share or self.left(0)):
                credits[part] = _UNTESTED
        return credits


class Shipping(NamedTuple):
    """The rule of each start that may be asked, by its part; or else the plan that is `given`."""

    rules: Mapping[str, str]
    given: Figures
    iterations: int

    def follow(self, attempt: Attempt, tables: Reading[Table]) -> dict[str, Credit]:
        begun, penalties = dict[str, Reading[Position]](), dict[str, Credit]()
        for part, rule in self.rules.items():
            begun[part], penalties[rule] = starts.read_start(attempt, part, rule, tables)
        begun = begun or {"start": tables.each(lambda x: [Position.of(x, self.given)])}
        rounds = Rounds(attempt, begun["start"], self.iterations)
        firsts = rounds.steps["evaluations"][0], rounds.moves[0]
        goes_on = any(x.steps and x.credit.share == 1 for x in firsts)
        for part, rule in self.rules.items():
            is_used = goes_on and part == "start"
            begun[part] = starts.unless_guessed(begun[part], penalties[rule], is_used)
        credits = {part: x.credit for part, x in begun.items()}
        credits["penalties"] = penalties.get("vogel", BLANK)
        start = begun["start"]
        credits["epsilon"] = starts.epsilons(attempt, start.states)
        if "cost" in attempt.work:
            costs = [_total(attempt, x, "cost", row) for row, x in enumerate(begun.values())]
            credits["cost"] = averaged(costs)
        if not attempt.forms.keys() & {"plan", "prices", *rounds.steps}:
            return credits | {"total": _total(attempt, start)}
        return credits | (_iterated if self.iterations else _finished)(attempt, start, rounds)


def _total(attempt: Attempt, plans: Reading[Position], part: str = "total", row: int = 0) -> Credit:
    credit = attempt.total([x.amounts for x in plans.states], plans.credit, part, row)
    return NO_START if credit == NO_PLAN else credit


def _iterated(attempt: Attempt, start: Reading[Position], rounds: Rounds) -> dict[str, Credit]:
    """The potentials are the start's. With no tableau asked for, a total is of any that is due."""
    prices = pivots.prices(attempt, start.states, proving=False)
    credits = rounds.credits(start.credit.share > QUARTER, prices)
    if moved := credits.get("pivots"):
        last = [x.amounts for x in rounds.after[-1] if moved.share]
        return credits | {"total": attempt.total(last, moved)}
    if not start.states:
        return credits | {"total": _total(attempt, start)}
    is_asked = attempt.forms.keys() & set(OF_A_PIVOT)
    shown = [x for x in rounds.steps["leaving"][0].states if x.declared is not None or not is_asked]
    after = [x.after(pivot) for x in shown for pivot in x.options(())] or shown
    ends = [x.ahead[: rounds.iterations][-1] for x in after]
    return credits | {"total": attempt.total(ends, start.credit)}


def _finished(attempt: Attempt, start: Reading[Position], rounds: Rounds) -> dict[str, Credit]:
    """Working is a start by the rule, and whatever follows a pivot that earned."""
    by_rule = start.credit.share > QUARTER
    worked = (start.states if by_rule and "start" in attempt.forms else []) + rounds.working
    plan, last = _plan(attempt, rounds, worked)
    prices = pivots.prices(attempt, last + worked + start.states if last else [], proving=True)
    prices = prices._replace(carried=plan.carried and prices.share > 0)
    credits = {"plan": plan, "total": attempt.total([x.amounts for x in last], plan)}
    if second := attempt.amounts("second"):
        is_other = last and last[0].real != second
        credits["second"] = _judged(attempt, second, [])[0] if is_other else SAME_PLAN
    return credits | rounds.credits(by_rule, prices)


def _judged(attempt: Attempt, written: Figures, solved: Plans) -> tuple[Credit, Plans]:
    """Judge a plan alone, by the true table and by the student's own figures."""
    positions = [Position.of(table, written) for table in attempt.tables]
    true, *others = (solved[solved.index(x)] if x in solved else x for x in positions)  # for speed
    if true.is_best:
        return FULL, positions
    why = true.faults or [Fault(attempt.shortfall(true.amounts, true.ahead[-1]), "not-optimal")]
    if any(x.is_best for x in others):
        return FULL._replace(carried=True, note=why[0]), positions
    return Credit(Fraction(), tuple(why)), positions


def _plan(attempt: Attempt, rounds: Rounds, worked: Plans) -> tuple[Credit, Plans]:
    """Return the credit, and the plans that earn. The last tableau counts if it earns more."""
    plan, reached = attempt.amounts("plan"), rounds.after[-1]
    if not (written := plan or attempt.amounts("pivots", -1) or attempt.amounts("start")):
        best = (Position(x.table, x.ahead[-1]) for x in reached)
        return BLANK, [] if "plan" in attempt.forms else [*best]
    credit, positions = _judged(attempt, written, reached)
    if credit.share or not worked:
        return credit, positions if credit.share else []
    if ends := [x for x in worked if not x.left and (not x.faults or x in rounds.standing(-1))]:
        carried, why = any(x.real == written for x in worked), credit.reasons[0]
        note = why if carried else f"Your working ends at another plan, which counts. {why}"
        return FULL._replace(carried=carried, note=note), positions + ends
    note = "" if plan else "Your last tableau serves as the plan."
    return credit._replace(share=QUARTER, note=note), positions + reached
