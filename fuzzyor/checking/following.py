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
_MOST_TRACKS = 12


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
        return self._replace(
            share=max(self.share - QUARTER, Fraction()), reasons=(slip, *self.reasons)
        )


FULL = Credit(Fraction(1))


class Reading(NamedTuple, Generic[State]):
    """One way to take a written step: where it should lead, and where the student's `own` does.

    It may stand for two `steps`; or for none, if it changes nothing.
    """

    credit: Credit
    right: Sequence[State]
    own: Sequence[State] = ()
    steps: int = 1


class Track(NamedTuple, Generic[State]):
    """A state that the student may be in. One that `owes` a slip pays when a step shows it."""

    state: State
    erred: bool = False
    owes: Fault | None = None
    likeliest: bool = True


class Trail(Generic[State]):
    """Every state that the work so far may have reached, the likeliest first."""

    def __init__(self, tracks: Iterable[Track[State]]) -> None:
        self.tracks = list(tracks)

    @property
    def states(self) -> list[State]:
        likeliest = [x.state for x in self.tracks if x.likeliest and not x.owes]
        return likeliest or [self.tracks[0].state]

    def then(self, onward: Callable[[State], Iterable[Other]]) -> Trail[Other]:
        """Carry each state on to a later stage of the work."""
        return Trail(Track(y, *x[1:]) for x in self.tracks for y in onward(x.state))

    def step(
        self, read: Callable[[State], Iterable[Reading[State]]], tells: bool = True
    ) -> Reading[State]:
        """Judge one written step. `read` has some reading from every state.

        A right step `tells` that no slip is owed, unless it would be the same either way.
        """
        found: list[tuple[Track[State], Reading[State]]] = []
        for track in self.tracks:
            if track.owes and tells and any(x.steps and x.credit.share == 1 for _, x in found):
                continue
            for reading in _likely(read(track.state)):
                if track.owes and reading.steps and reading.credit.share:
                    reading = reading._replace(credit=reading.credit.charged(track.owes))
                found.append((track, reading))
        found.sort(key=lambda x: (-x[1].credit.share, bool(x[0].owes), x[0].erred))
        first, best = found[0]
        tracks: list[Track[State]] = []
        for track, (credit, right, own, steps) in found:
            is_best = credit.share == best.credit.share
            if credit.share or is_best:
                paid = bool(track.owes and is_best and steps and credit.share)
                erred, owes = track.erred or paid, None if paid else track.owes
                onward = [Track(x, erred, owes, is_best) for x in right]
                onward += [Track(x, erred or bool(credit.reasons), owes) for x in own if is_best]
                tracks += (x for x in onward if all(x.state != y.state for y in tracks))
        self.tracks = tracks[:_MOST_TRACKS]
        carried = first.erred or best.credit.carried
        return best._replace(credit=best.credit._replace(carried=carried))


def _likely(readings: Iterable[Reading[State]]) -> list[Reading[State]]:
    """Look for no slip in a step that is legal. Else blame as few cells as may be."""
    with_slips = []
    for reading in readings:
        if reading.credit.share == 1:
            return [reading]
        with_slips.append(reading)
    return sorted(with_slips, key=lambda x: sum(len(fault.cells) for fault in x.credit.reasons))


def slips_in(
    errors: Mapping[Cell, Fraction],
    changed: Collection[Cell],
    groups: Iterable[Collection[Cell]],
    explain: Callable[[Cell], Fault],
) -> list[Fault] | None:
    """Count the slips in a move; or return None, if too much is wrong to see that move.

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
    return None
