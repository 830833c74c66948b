"""Other plans than the one that a method returns: those that tie, and the runners-up."""

import itertools
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import replace
from heapq import heappop, heappush
from numbers import Integral

from fuzzyor.analysis.baseline import baseline, counted
from fuzzyor.analysis.forest import Move
from fuzzyor.analysis.residual import Residual, network_of
from fuzzyor.methods.progress import telling
from fuzzyor.model.display import Displayed
from fuzzyor.model.errors import InputError
from fuzzyor.model.problems import Problem, Transportation
from fuzzyor.model.ranking import RankingLike
from fuzzyor.model.solutions import Solution
from fuzzyor.model.wording import count, excerpt


class OptimalPlans(Displayed):
    """Every optimal plan, as solutions. Each is found only when a loop over this reaches it.

    Attributes
    ----------
    warnings : tuple of str
        What to know before using them.
    """

    def __init__(self, base: Solution) -> None:
        self._base, self._ties = base, ties_only(network_of(base))
        self.warnings = self._ties.solution(base).warnings

    def __iter__(self) -> Iterator[Solution]:
        if self._base.problem.kind == "assignment":
            networks = (network for _, network in assignments_in_order(self._ties))
            return (network.solution(self._base) for network in networks)
        return (network.solution(self._base) for network in basic_plans(self._ties))

    def __repr__(self) -> str:
        return f"<{counted(self, 'optimal plan')}>"


def optimal_plans(problem: Problem, ranking: RankingLike = "yager") -> OptimalPlans:
    """Find every plan that ties for the best objective, one at a time.

    For transportation these are the basic plans. The other optimal plans are their weighted
    averages. Fuzzy supply and demand are fixed at their Yager ranks.

    Parameters
    ----------
    problem : Assignment or Transportation
        With a plan, and of up to 250,000 cells.
    ranking : str, Ranking or callable
        As for `fuzzyor.solve`.

    Returns
    -------
    OptimalPlans
        An iterable of solutions. There may be too many to list: use `itertools.islice`.

    Examples
    --------
    >>> for solution in analysis.optimal_plans(fo.Assignment([[1, 2], [(2, 3, 4), 4]])):
    ...     print(solution.plan, "costs", solution.total)
    R1 → C1, R2 → C2 costs 5
    R1 → C2, R2 → C1 costs (4, 5, 6)
    """
    return OptimalPlans(baseline(problem, ranking))


class BestAssignments(tuple[Solution, ...], Displayed):
    """Solutions, best first. Those that fall short of the first have the status "feasible"."""

    @property
    def warnings(self) -> tuple[str, ...]:
        """What to know before using them."""
        return self[0].warnings

    def __repr__(self) -> str:
        return f"<{count(len(self), 'best assignment')}>"


def best_assignments(problem: Problem, k: int, ranking: RankingLike = "yager") -> BestAssignments:
    """Find the `k` assignments with the best sums of ranks, in order.

    Parameters
    ----------
    problem : Assignment
        With a plan, and of up to 250,000 cells.
    k : int
        How many to find. If fewer exist, all are returned.
    ranking : str, Ranking or callable
        As for `fuzzyor.solve`.

    Returns
    -------
    BestAssignments
        A sequence of solutions.

    Examples
    --------
    >>> [float(found.rank) for found in analysis.best_assignments(fo.example("dhanasekar-1"), 2)]
    [31.25, 32.75]
    """
    if isinstance(k, bool) or not isinstance(k, Integral) or k < 1:
        raise InputError(f"k must be a whole number, at least 1, not {excerpt(repr(k))}.")
    if isinstance(problem, Transportation):
        raise InputError(
            "A transportation problem has no second-best plan, since ever smaller amounts can be "
            "moved. Use optimal_plans for its ties, or cost_ranges for how firm its plan is."
        )
    base = baseline(problem, ranking)
    best = network_of(base)
    found: list[Solution] = []
    with telling() as tell:
        plans = assignments_in_order(
            best, lambda: tell(f"Found {len(found)} of {k} assignments", len(found) / k)
        )
        for _, (extra, plan) in zip(range(k), plans, strict=False):
            found.append(plan.solution(base, is_best=not extra))
    return BestAssignments(found)


def assignments_in_order(
    best: Residual, tick: Callable[[], object] = lambda: None
) -> Iterator[tuple[int, Residual]]:
    """Yield each assignment once, cheapest first, with its extra cost, by Murty's method.

    Every other assignment has a first cell of this one that it drops. That splits them into
    groups, and the best of a group is one loop away. `tick` is called before each group.
    """
    n, order = len(best.prices) - len(best.costs) - 1, itertools.count()
    # A group waits under a bound on its cost, with the cell to drop, until it comes to the top.
    waiting: list[tuple[int, bool, int, int, Residual, frozenset[Move], Move | None]]
    waiting = [(0, False, 0, 0, best, frozenset(), None)]
    while waiting:
        tick()
        *_, extra, network, barred, dropped = heappop(waiting)
        if dropped is not None:
            if route := network.cheapest_route(*dropped, barred):
                extra += route.cost - network.cost(dropped)
                found = network.after([*route.moves, dropped[::-1]], route)
                heappush(waiting, (extra, False, next(order), extra, found, barred, None))
            continue
        yield extra, network
        for i, column in sorted(network.amounts):
            if i == len(best.costs) - 1 or column == ~n or (column, i) in barred:
                continue
            group = barred | {(i, column)}
            others = [(i, other) for other in network.costs[i] if (i, other) not in group]
            if others:
                bound = extra + min(map(network.evaluation, others))
                heappush(waiting, (bound, True, next(order), extra, network, group, (i, column)))
            barred |= {(column, i)}


def ties_only(network: Residual) -> Residual:
    """Keep the cells whose evaluation is zero. The optimal plans are the plans on those."""
    costs = [
        {column: cost for column, cost in row.items() if not network.evaluation((i, column))}
        for i, row in enumerate(network.costs)
    ]
    return replace(network, costs=costs)


def basic_plans(first: Residual) -> Iterator[Residual]:
    """Yield each plan that holds no loop, going from every one to its neighbours."""
    seen, waiting = {frozenset(first.amounts)}, deque([first])  # its cells fix such a plan
    yield first
    while waiting:
        for network in waiting.popleft().neighbours():
            if (cells := frozenset(network.amounts)) not in seen:
                seen.add(cells)
                waiting.append(network)
                yield network
