"""Transportation by POT's network simplex if it is installed, else by sparse HiGHS."""

import warnings
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fuzzyor.large.exact_flow import ExactFlow
from fuzzyor.large.flows import Flow
from fuzzyor.large.margins import WholeMargins
from fuzzyor.large.optimality import is_proved
from fuzzyor.large.ranks import Floats, Indices
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.solutions import Bottleneck

_MOST_PIVOTS = 2**40  # POT's own cap, 100,000, stops it short of the optimum on a large table
_POT_OPTIMAL = 1
_CELLS_ADDED_A_LINE = 8
_HIGHS_TOLERANCE = 1e-10


class Shipping(NamedTuple):
    """Exact amounts in the margins' small unit, prices, and whether these prove them best."""

    counts: dict[Cell, int]
    flow: Flow
    u: Floats
    v: Floats
    is_proved: bool


class _Rough(NamedTuple):
    """What a solver found in floating point: the cells in use, and the prices."""

    rows: Indices
    columns: Indices
    u: Floats
    v: Floats


def best_flow(ranks: Floats, margins: WholeMargins) -> Shipping | Bottleneck:
    """Solve a balanced problem, or say why it has no plan."""
    supply, demand = margins.shares()
    if not supply.any():
        return Shipping({}, Flow.of({}), ranks.min(axis=1, initial=0), np.zeros(len(demand)), True)
    if quick := _by_pot(ranks, supply, demand):
        result = _made_exact(quick, ranks, margins)
        if isinstance(result, Bottleneck) or result.is_proved:
            return result
    return _made_exact(_by_highs(ranks, supply, demand), ranks, margins)


def _made_exact(rough: _Rough, ranks: Floats, margins: WholeMargins) -> Shipping | Bottleneck:
    allowed = ranks[rough.rows, rough.columns] < np.inf
    cells = zip(rough.rows[allowed].tolist(), rough.columns[allowed].tolist(), strict=True)
    exact = ExactFlow(margins, cells, ranks, np.concatenate([rough.u, rough.v]))
    if bottleneck := exact.complete():
        return bottleneck
    # No other plan can take more out of a dummy cell than is shipped in all.
    movable = (min(x, margins.shipped) / margins.parts_in_one for x in exact.counts.values())
    flow = Flow.of(dict(zip(exact.counts, movable, strict=True)))
    u, v = np.split(exact.prices, [margins.height])
    return Shipping(exact.counts, flow, u, v, not margins.shipped or is_proved(ranks, flow, v))


def _finite(ranks: Floats) -> Floats:
    """Give forbidden cells a cost that no loop of allowed cells can make up for."""
    if ranks.max() < np.inf:
        return ranks
    low, high = ranks.min(initial=0), ranks.max(initial=0, where=ranks < np.inf)
    finite: Floats = np.minimum(ranks, high + (high - low or 1) * min(ranks.shape))
    return finite


def _by_pot(ranks: Floats, supply: Floats, demand: Floats) -> _Rough | None:
    try:
        from ot.lp import emd
    except ImportError:  # also where "ot" is only a folder of the user's
        return None

    # POT's tolerances suppose costs from 0 to about 1, and totals of about 1.
    costs = _finite(ranks)
    low = costs.min()
    span = costs.max() - low or 1.0
    costs = costs - low
    costs /= span
    with warnings.catch_warnings(action="ignore"):  # it warns of what its result code also says
        plan, log = emd(supply, demand, costs, _MOST_PIVOTS, log=True, check_marginals=False)
    if log["result_code"] != _POT_OPTIMAL:
        return None
    rows, columns = np.divmod(np.flatnonzero(plan > 0), len(demand))
    return _Rough(rows, columns, log["u"] * span + low, log["v"] * span)


def _corner_cells(supply: Floats, demand: Floats) -> tuple[Indices, Indices]:
    """Return the staircase of the north-west corner start."""
    ends = np.concatenate([np.cumsum(supply)[:-1], np.cumsum(demand)[:-1]])
    goes_down = np.argsort(ends, kind="stable") < len(supply) - 1
    return np.cumsum([0, *goes_down]), np.cumsum([0, *~goes_down])


def _by_highs(ranks: Floats, supply: Floats, demand: Floats) -> _Rough:
    """Solve on a few cells that hold a plan, and add cells while some would lower the cost."""
    chosen = _lowest(ranks, below=np.inf)
    scale, ranks = _scale(ranks[chosen]), _finite(ranks)
    chosen[_corner_cells(supply, demand)] = True
    while True:
        best = _highs_on(chosen, ranks, supply, demand, scale)
        evaluations = ranks - best.u[:, np.newaxis] - best.v
        evaluations[chosen] = 0
        entering = _lowest(evaluations, below=-_HIGHS_TOLERANCE * scale)
        if not entering.any():
            return best
        chosen |= entering


def _scale(ranks: Floats) -> float:
    """Pick a unit in which ordinary costs are near 1, as HiGHS's tolerances suppose."""
    sizes = abs(ranks[ranks != 0])
    ordinary = np.quantile(sizes, 0.25, method="lower") if sizes.size else 1.0
    return float(2 ** np.round(np.log2(ordinary)))


def _lowest(values: Floats, below: float) -> NDArray[np.bool_]:
    """Mark the few lowest cells of each row and column, of those under a bound."""
    marked = np.zeros(values.shape, dtype=bool)
    for axis, length in enumerate(values.shape):
        few = min(_CELLS_ADDED_A_LINE, length)
        places = np.argpartition(values, few - 1, axis=axis).take(range(few), axis=axis)
        np.put_along_axis(marked, places, True, axis=axis)
    return marked & (values < below)


def _highs_on(
    chosen: NDArray[np.bool_], ranks: Floats, supply: Floats, demand: Floats, scale: float
) -> _Rough:
    from scipy.optimize import linprog
    from scipy.sparse import csc_array

    m, n = ranks.shape
    rows, columns = np.nonzero(chosen)
    lines = np.column_stack([rows, m + columns]).ravel()
    matrix = csc_array(
        (np.ones(len(lines)), lines, np.arange(0, len(lines) + 1, 2)), (m + n, len(rows))
    )
    unit = float(2 ** np.round(np.log2(supply.mean())))
    result = linprog(  # type: ignore[call-overload]  # the stubs lack sparse matrices
        np.clip(ranks[rows, columns] / scale, -1e15, 1e15),  # HiGHS takes 1e20 for infinity
        A_eq=matrix,
        b_eq=np.concatenate([supply, demand]) / unit,
        method="highs-ds",
        options={"dual_feasibility_tolerance": _HIGHS_TOLERANCE, "presolve": False},
    )
    if result.status != 0:
        raise InputError(
            "The costs or the amounts span too wide a range for floating point, and the solver "
            "gave up. Forbid a route with M or inf, not with a huge cost."
        )
    prices, used = result.eqlin.marginals * scale, result.x > 0
    return _Rough(rows[used], columns[used], prices[:m], prices[m:])
