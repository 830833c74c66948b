"""Changing a table a little at a time until the book's methods find the features in it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import inf

from fuzzyor.course.generator.drafts import (
    HIGHEST_RANK,
    LOWEST_RANK,
    Draft,
    drawn,
    with_lines_shuffled,
    with_new_costs,
    with_new_margins,
    with_new_spreads,
)
from fuzzyor.course.generator.effort import adjusts_columns_first, may_start_at_best
from fuzzyor.course.generator.rehearsal import rehearsed
from fuzzyor.course.generator.request import Request
from fuzzyor.course.generator.stream import Stream
from fuzzyor.model.costs import Cell
from fuzzyor.model.ranking import Ranking, optimism, yager
from fuzzyor.solver import solve

_GLOOMY, _HALF_GLOOMY = optimism(1), optimism(0.75)  # Yager's index is optimism:0.5
_SHUFFLES = 8


@dataclass(frozen=True)
class Trial:
    """A draft, worked through. It has the features when it `misses` by 0.

    `culprits` are cells that are likely to be at fault, each with whether it is too dear. `work`
    counts cells worked on, so that a search ends at the same point on every computer.
    """

    draft: Draft
    misses: int
    culprits: tuple[tuple[Cell, bool], ...]
    work: int


def tried(draft: Draft, most_misses: float = inf) -> Trial:
    """Solve a draft on its ranks, which decide every move, and compare it with the request.

    One whose moves alone pass `most_misses` is of no use, so it is spared the slower checks.
    """
    request = draft.request
    start = request.start if request.kind == "transportation" else None
    work = rehearsed(draft.ranked(request.ranking), start)
    adjustments, pivots = work.adjustments, work.pivots
    tables = (2 + len(adjustments) + 2 * len(pivots)) * (1 + request.disagree)
    cells_worked = tables * max(len(draft.ranks), 12)

    misses = int(not work.is_feasible)
    culprits: list[tuple[Cell, bool]] = []
    for wanted, cells, too_dear in (
        (request.adjustments, adjustments, True),
        (request.pivots, pivots, False),
    ):
        if wanted is not None:
            misses += abs(len(cells) - wanted)
            if len(cells) > wanted:
                culprits += [(cell, too_dear) for cell in cells if cell in draft.ranks]
    if misses > most_misses:
        return Trial(draft, misses, (), cells_worked)
    if request.version > 1 and request.pivots:
        misses += work.idle_pivots + may_start_at_best(work)
    if request.version > 1 and request.adjustments:
        misses += not adjusts_columns_first(work)
    if request.unique is not None:
        misses += request.unique != work.is_unique
    if request.degenerate is not None:
        misses += not work.degenerate[0] if request.degenerate else any(work.degenerate)
    if request.disagree and not _rankings_disagree(draft):
        misses += 1
        used = sorted(draft.ranks.keys() & work.used)
        if request.margins != "crisp":  # a fuzzy amount of rank zero is in the plan too
            used = list(solve(draft.problem(), ranking=request.ranking, start=start).plan.cells)
        culprits += [(cell, False) for cell in used]
    return Trial(draft, misses, tuple(culprits), cells_worked)


def _rankings_disagree(draft: Draft) -> bool:
    """Whether no plan is best under both Yager's index and optimism:1."""
    start = "vogel" if draft.request.kind == "transportation" else None

    def best(ranking: Ranking) -> Fraction:
        return rehearsed(draft.ranked(ranking, of_margins=yager), start).objective

    # Only a plan that is best under both can reach the mean of the two optima.
    return 2 * best(_HALF_GLOOMY) != best(yager) + best(_GLOOMY)


def changed(trial: Trial, stream: Stream) -> Draft:
    """Make one small change."""
    draft, request = trial.draft, trial.draft.request
    if trial.culprits and stream.below(2):
        cell, too_dear = stream.choice(trial.culprits)
        rank = draft.ranks[cell]
        span = (LOWEST_RANK, rank) if too_dear != request.maximize else (rank, HIGHEST_RANK)
        return draft._replace(ranks=draft.ranks | {cell: stream.between(*span)})
    if (request.kind == "transportation" or request.forbidden) and not stream.below(4):
        return with_new_margins(draft, stream)
    cells = stream.shuffled(draft.ranks)
    if request.disagree and stream.below(2):
        draft = with_new_spreads(draft, cells, stream)
    return with_new_costs(draft, cells[: stream.between(1, 3)], stream)


def climb(trial: Trial, stream: Stream, work: int) -> Iterator[Trial]:
    """Yield each change that misses by no more than the last, until the work is spent."""
    yield trial
    while work > 0:
        other = tried(changed(trial, stream), trial.misses)
        work -= other.work
        if other.misses <= trial.misses:
            trial = other
            yield trial


def search(request: Request, stream: Stream, work: int) -> Trial | None:
    """Look for a table with the features, from a random one."""
    trials = climb(tried(drawn(request, stream)), stream, work)
    return next((trial for trial in trials if not trial.misses), None)


def variation(found: Trial, stream: Stream, work: int) -> Trial:
    """Wander away from a table that has the features, by changes that keep them."""
    # Reordering the lines moves the best plan, so that it cannot be copied from a neighbour.
    reordered = (tried(with_lines_shuffled(found.draft, stream)) for _ in range(_SHUFFLES))
    found = next((trial for trial in reordered if not trial.misses), found)
    respread = tried(with_new_spreads(found.draft, list(found.draft.ranks), stream))
    *_, last = climb(found if respread.misses else respread, stream, work)
    return last
