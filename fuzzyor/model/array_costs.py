"""Costs that stay in a NumPy array: a cell becomes an exact fuzzy number only when asked for."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from decimal import MAX_PREC, Decimal, localcontext
from fractions import Fraction
from functools import cached_property
from itertools import chain, compress, pairwise
from operator import mul
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzyor.model.costs import Cell, Costs, Place, as_cost
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import LARGEST, MAX_DIGITS
from fuzzyor.model.numbers import COMPONENT_AT, Components, Difference, FuzzyNumber, total, widened
from fuzzyor.model.ranking import Shapes
from fuzzyor.model.shapes import BY_SIZE, Shape

_NUMBERS_IN_A_BLOCK = 60_000


class ArrayCosts(Costs):
    """An array of shape (m, n, width) that is known to be valid, infinite where forbidden.

    `typed` returns any cell that the array does not give back as it was written, such as 2/3,
    or a plain number among triangles. For the others it returns None.
    """

    def __init__(
        self, array: NDArray[Any], typed: Callable[[Cell], FuzzyNumber | None] | None = None
    ):
        self._array = array
        self._typed = typed
        self.shape = array.shape[0], array.shape[1]

    @classmethod
    def checked(cls, array: NDArray[Any], place: Place, maximize: bool) -> ArrayCosts:
        """Wrap a user's array, naming the first cell that is no cost."""
        if array.ndim == 2:
            array = array[:, :, np.newaxis]
        if array.ndim != 3 or array.shape[2] not in (1, 3, 4):
            raise InputError(
                f"An array of costs has shape (m, n), (m, n, 3) or (m, n, 4), not {array.shape}. "
                "Give intervals, pentagons or hexagons as nested lists."
            )
        for top, block in blocks(array):
            for i, j in _faults(block, maximize)[:1]:
                try:
                    as_cost(block[i, j], maximize)
                    raise InputError(f"A cost must lie between -1e{MAX_DIGITS} and 1e{MAX_DIGITS}.")
                except InputError as error:
                    raise InputError(f"{place((top + i, j))}: {error}") from None
        if array.dtype == np.float16:  # so coarse that it ranks unlike the decimal it prints as
            values, places = np.unique(array, return_inverse=True)
            array = values.astype(str).astype(np.float64)[places].reshape(array.shape)
        return cls(array)

    def __getitem__(self, cell: Cell) -> FuzzyNumber | None:
        if self._typed and (typed := self._typed(cell)):
            return typed
        parts = self._array[cell]
        return None if np.isinf(parts[0]) else FuzzyNumber(*parts)

    def is_forbidden(self, cell: Cell) -> bool:
        return math.isinf(self._array.item(*cell, 0))

    def total(self, amounts: Mapping[Cell, Components]) -> Components:
        # Most amounts are whole, and decimals add those up exactly and far faster.
        whole = {
            cell: times
            for cell, amount in amounts.items()
            if (times := _whole_parts(amount)) and not (self._typed and self._typed(cell))
        }
        rest = super().total({cell: x for cell, x in amounts.items() if cell not in whole})
        costs = self._array[tuple(np.array(list(whole), dtype=np.intp).reshape(-1, 2).T)]
        is_allowed = np.isfinite(costs[:, 0])
        if not (shipped := list(compress(whole.values(), is_allowed.tolist()))):
            return rest
        width = max(self.width, *map(len, shipped))
        costs = costs[is_allowed][:, widened(range(self.width), width)]
        ends = np.array([widened(times, width) for times in shipped], dtype=object)
        ends = np.where(costs >= 0, ends, ends[:, ::-1])  # a negative end meets the other end
        return total([rest, Difference(*map(_exact_dot, costs.T, ends.T))])

    @cached_property
    def forms(self) -> Mapping[Shape, list[Cell]]:
        """An array is all of one shape, and lists only its first cell."""
        return {BY_SIZE[self._array.shape[2]]: [(0, 0)]}

    @cached_property
    def shapes(self) -> Shapes:
        if self.width == 1:
            return Shapes(triangles=True, symmetric=True)
        triangles = symmetric = True
        for _, block in blocks(self._array):
            a, b, c, d = block[np.isfinite(block[..., 0])][:, COMPONENT_AT[self.width]].T
            triangles &= bool((b == c).all())
            # 0.3 − 0.2 is not 0.2 − 0.1 in floats, though the numbers that they stand for agree.
            symmetric &= bool((abs((b - a) - (d - c)) <= 4 * np.spacing(abs(a) + abs(d))).all())
        return Shapes(triangles, symmetric)

    def to_array(self) -> NDArray[np.float64]:
        return np.asarray(self._array, dtype=np.float64)


def _whole_parts(amount: Components) -> list[int] | None:
    """Return the parts of a plain number, a triangle or a trapezoid, if all are whole."""
    parts = [part.numerator for part in amount.parts if part.denominator == 1]
    return parts if amount.form.is_usual and len(parts) == amount.form.size else None


def _exact_dot(costs: NDArray[Any], times: Iterable[int]) -> Fraction:
    """Add up whole multiples of the decimals that some costs print as."""
    printed = map(str, costs.tolist() if costs.itemsize == 8 else costs)
    with localcontext(prec=MAX_PREC):
        return Fraction(sum(map(mul, map(Decimal, printed), times)))


def blocks(array: NDArray[Any]) -> Iterator[tuple[int, NDArray[Any]]]:
    """Yield bands of rows that fit in the processor's cache, each with its first row's number."""
    height = max(1, _NUMBERS_IN_A_BLOCK // max(1, array[0].size))
    return ((top, array[top : top + height]) for top in range(0, len(array), height))


def _faults(block: NDArray[Any], maximize: bool) -> list[list[int]]:
    """List the cells that are out of order, or not finite and yet not forbidden."""
    parts = [block[..., k] for k in range(block.shape[2])]
    ordered = [low <= high for low, high in pairwise(parts)]
    if (
        all(x.all() for x in ordered)
        and -LARGEST <= float(block.min()) <= float(block.max()) <= LARGEST
    ):
        return []
    lowest, highest = (parts[k].astype(np.float64) for k in (0, -1))
    sound = (lowest >= -LARGEST) & (highest <= LARGEST) | (lowest == np.inf)
    if maximize:
        sound |= highest == -np.inf
    faults: list[list[int]] = np.argwhere(~np.logical_and.reduce([sound, *ordered])).tolist()
    return faults


def numeric_array(costs: Any) -> NDArray[Any] | None:
    """Return rows of ints and floats as an array, or None if they hold anything else."""
    if getattr(getattr(costs, "dtype", None), "kind", "O") in "fiu":
        return np.where(costs.mask, np.inf, costs.data) if np.ma.isMA(costs) else np.asarray(costs)
    first = next((cost for row in costs for cost in row if cost is not None), None)
    try:
        forbidden = np.full(np.shape(first), np.inf)  # type: ignore[arg-type]
        array = np.array([[forbidden if cost is None else cost for cost in row] for row in costs])
    except ValueError:  # a mix of triangles, trapezoids and plain numbers
        return None
    if array.dtype.kind not in "fiu" or array.ndim > 3:
        return None
    # NumPy has read True as 1, rounded long whole numbers, and added digits to narrow floats.
    numbers = (cost for row in costs for cost in row if cost is not None)
    kinds = set(map(type, chain.from_iterable(numbers) if array.ndim == 3 else numbers))
    if not kinds <= {int, float, np.int32, np.int64, np.float64}:
        return None
    may_round = array.dtype.kind == "f" and not kinds <= {float, np.float64}
    return None if may_round and (abs(array[np.isfinite(array)]) >= 2**53).any() else array
