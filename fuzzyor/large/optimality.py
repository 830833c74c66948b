"""Whether a plan that was found in floating point may be called optimal."""

from collections.abc import Callable

import numpy as np

from fuzzyor.large.flows import Flow
from fuzzyor.large.ranks import Floats, RankedTable
from fuzzyor.model.array_costs import blocks

TOLERANCE = 1e-7
"""No plan beats an optimal one by more than this share of its Σ |rank|·amount."""

# Each is a ratio to the plan's small costs.
_SAFE_RANGE = 1e6  # of the largest rank, below which SciPy's rounding cannot reach the tolerance
_WIDEST_RANGE = 1e12  # of the largest rank, above which small costs are lost in a sum
_WIDEST_CANCELLING = 1e8  # of a negative component, which may cancel a positive one in a rank


def doubt_about(
    table: RankedTable, flow: Flow, proof: Callable[[], bool], *, trusted: bool
) -> str | None:
    """Return a warning, unless the plan is optimal within the tolerance.

    A `trusted` solver has no tolerances of its own, so an ordinary range needs no proof.
    """
    if not flow.amounts.any():  # nothing is shipped, so there is no other plan
        return None
    largest, small = table.largest, _small_cost(table.ranks, flow)
    if small == np.inf:  # every rank is zero, unless by rounding
        small = float(abs(table.costs).min(initial=np.inf, where=table.costs != 0))
    in_range = largest <= _WIDEST_RANGE * small and table.cancelling <= _WIDEST_CANCELLING * small
    if in_range and ((trusted and largest <= _SAFE_RANGE * small) or proof()):
        return None
    return (
        f"Floating point cannot prove this plan best: its costs go down to about {small:.3g}, and "
        f"the table's reach {max(largest, table.cancelling):.3g}. If a huge cost is meant to "
        "forbid a cell, write M or inf there instead."
    )


def _small_cost(ranks: Floats, flow: Flow) -> float:
    """Return the size of the plan's small costs, which rounding must not swamp."""
    sizes = abs(ranks[flow.rows, flow.columns])
    if sizes.any():
        return float(np.quantile(sizes[sizes > 0], 0.1, method="lower"))
    return float(abs(ranks).min(initial=np.inf, where=ranks != 0))


def is_proved(ranks: Floats, flow: Flow, v: Floats, unpaid: float = 0.0) -> bool:
    """Whether the column prices bound every plan's cost to within the tolerance of this one's.

    `unpaid` is how much the columns that the flow leaves idle take off that bound.
    """
    u = _row_prices(ranks, v)
    costs = ranks[flow.rows, flow.columns]
    gap = (costs - u[flow.rows] - v[flow.columns]) @ flow.amounts
    rounding = np.spacing(abs(u[flow.rows]) + abs(v[flow.columns])) @ flow.amounts
    size = abs(costs) @ flow.amounts or _small_cost(ranks, flow) * flow.amounts.sum()
    return bool(gap + unpaid + rounding <= TOLERANCE * size)


def _row_prices(ranks: Floats, v: Floats) -> Floats:
    """Return the highest row prices that, with `v`, exceed no cell."""
    return np.concatenate([(block - v).min(axis=1) for _, block in blocks(ranks)])
