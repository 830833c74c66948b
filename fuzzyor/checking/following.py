"""Following written work step by step, so that a slip costs once.

Each step is read as a move from the student's last state, or from that state with its slip
corrected. The best reading gives the credit, and the work goes on from what was written.
Homework follows every kind of question so, and `check` stops at the first fault.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Generic, NamedTuple, Self, TypeVar

from fuzzyor.methods.questions import Reason
from fuzzyor.model.costs import Cell
from fuzzyor.model.wording import count

State = TypeVar("State")
Other = TypeVar("Other")

QUARTER, HALF, ONE_SLIP = Fraction(1, 4), Fraction(1, 2), Fraction(3, 4)
_MOST_STATES = 12


class Fault(Reason):
    """A reason with its place: some `cells` in one `table` of a part, counted from 0."""

    cells: tuple[Cell, ...]
    table: int

    def __new__(
        cls, text: str, slip: str = "other", cells: Iterable[Cell] = (), table: int = 0
    ) -> Self:
        fault = super().__new__(cls, text, slip)
        fault.cells, fault.table = tuple(cells), table
        return fault

    def under(self, heading: str, table: int) -> Fault:
        return Fault(f"{heading}{', ' if self.cells else ': '}{self}", self.slip, self.cells, table)


class Credit(NamedTuple):
    """The share that is earned, and why the rest is not.

    It is `carried` if it rests on a slip that has been paid for, `unexplained` if no slip or two
    account for the work, and `pending` if a person must give it. A `note` costs nothing.
    """

    share: Fraction
    reasons: tuple[Fault, ...] = ()
    carried: bool = False
    unexplained: bool = False
    pending: bool = False
    note: str = ""

    @classmethod
    def after(cls, *slips: Fault) -> Credit:
        return cls(1 - QUARTER * len(slips), slips)

    def charged(self, slip: Fault) -> Credit:
        share = max(self.share - QUARTER, Fraction())
        return self._replace(share=share, reasons=(slip, *self.reasons))


FULL, UNWRITTEN = Credit(Fraction(1)), Credit(Fraction())
AS_COSTS = Fault("These are profits, and this step works to make them least.", "signs-forgotten")


class Reading(NamedTuple, Generic[State]):
    """One way to take a written step: where it should lead, and where the student's `own` does.

    It may stand for two `steps`; or for none, if it changes nothing. `as_costs` are the states of
    one who takes profits for costs, until a step shows whether they do.
    """

    credit: Credit
    right: Sequence[State]
    own: Sequence[State] = ()
    steps: int = 1
    as_costs: Sequence[State] = ()

    @property
    def states(self) -> list[State]:
        return [*self.right, *self.own]

    def then(self, read: Callable[[State], Iterable[Reading[State]]]) -> Reading[State]:
        """Read the next step from each state. The readings that earn most are all followed."""
        found = _likely(read, self.right)
        for x in _likely(read, self.own):
            found.append(Reading(x.credit._replace(carried=True), [], x.states, x.steps))
        most, unshown = max(x.credit.share for x in found), list[State]()
        for x in _likely(read, self.as_costs):
            if x.steps and x.credit.share - QUARTER >= max(most, QUARTER):
                found.append(Reading(x.credit.charged(AS_COSTS), [], x.states, x.steps))
            elif x.credit.share >= most and not x.credit.carried:  # it is the same either way
                unshown += x.states
        found.sort(key=lambda x: -x.credit.share)
        right = _distinct(y for x in found if x.credit.share >= most for y in x.right)
        own = _distinct(y for x in found if x.credit.share >= most for y in x.own if y not in right)
        return Reading(found[0].credit, right, own, found[0].steps, _distinct(unshown))

    def skip(self) -> Reading[State]:
        """Pass over a step that is not written."""
        return self._replace(credit=UNWRITTEN, steps=0)

    def each(self, onward: Callable[[State], Iterable[Other]]) -> Reading[Other]:
        """Carry each state on to a later stage of the work."""
        ways = self.right, self.own, self.as_costs
        right, own, as_costs = ([y for x in states for y in onward(x)] for states in ways)
        return Reading(self.credit, right, own, as_costs=as_costs)


def _distinct(states: Iterable[State]) -> list[State]:
    listed = list(states)
    return [x for k, x in enumerate(listed) if x not in listed[:k]][:_MOST_STATES]


def _likely(
    read: Callable[[State], Iterable[Reading[State]]], states: Iterable[State]
) -> list[Reading[State]]:
    """Look for no slip in a step that is legal. Else blame as few cells as may be."""
    found: list[Reading[State]] = []
    for state in states:
        readings = []
        for x in read(state):
            if x.credit.share == 1:  # what the student wrote is then right too, though rounded
                readings = [x if x.credit.carried else x._replace(right=x.states, own=())]
                break
            readings.append(x)
        found += sorted(readings, key=lambda x: sum(len(y.cells) for y in x.credit.reasons))
    return found


def slips_in(
    errors: Mapping[Cell, Fraction],
    changed: Collection[Cell],
    groups: Iterable[Collection[Cell]],
    explain: Callable[[Cell], Fault],
) -> list[Fault]:
    """Name the slips in a move; or none, if too much is wrong to see that move.

    `errors` says how far out each wrong cell is. One slip may put a group of cells out by the same
    amount, as a wrong θ does to its loop; or by any amounts, if the move is right elsewhere.
    """
    wrong, right = sorted(errors), set(changed) - errors.keys()
    for group in (set(x) for x in groups if len(wrong) > 1 and errors.keys() <= set(x)):
        if right - group or len(set(map(abs, errors.values()))) == 1:
            first, more = explain(wrong[0]), count(len(wrong) - 1, "more cell")
            return [Fault(f"{first} The same slip affects {more}.", first.slip, wrong)]
    if len(wrong) == 2 < len(right) or (len(wrong) < 2 and (right or len(changed) < 2)):
        return [explain(cell) for cell in wrong]
    return []
