"""Costs that stay in a NumPy array: a cell becomes an exact fuzzy number only when asked for."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fuzzyor.model.costs import Cell, Costs, Place, as_cost
from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import FuzzyNumber
from fuzzyor.model.ranking import Shapes


class ArrayCosts(Costs):
    """An array of shape (m, n, width) that is known to be valid, infinite where forbidden.

    `typed` holds the cells that the array does not give back as they were written, such as 2/3,
    or a plain number among triangles.
    """

    def __init__(self, array: NDArray[Any], typed: Mapping[Cell, FuzzyNumber] | None = None):
        self._array = array
        self._typed = typed or {}
        self.shape = array.shape[0], array.shape[1]

    @classmethod
    def checked(cls, array: NDArray[Any], place: Place, maximize: bool) -> ArrayCosts:
        """Wrap a user's array, naming the first cell that is no cost."""
        array = np.asarray(array)
        if array.ndim == 2:
            array = array[:, :, np.newaxis]
        if array.ndim != 3 or array.shape[2] not in (1, 3, 4):
            raise InputError(
                f"An array of costs has shape (m, n), (m, n, 3) or (m, n, 4), not {array.shape}."
            )
        forbidden = (array == np.inf).all(axis=2)
        if maximize:
            forbidden |= (array == -np.inf).all(axis=2)
        sound = np.isfinite(array).all(axis=2) & (array[..., :-1] <= array[..., 1:]).all(axis=2)
        for i, j in np.argwhere(~(sound | forbidden))[:1]:
            try:
                as_cost(array[i, j], maximize)
            except InputError as error:
                raise InputError(f"{place((i, j))}: {error}") from None
        return cls(array)

    def __getitem__(self, cell: Cell) -> FuzzyNumber | None:
        if cell in self._typed:
            return self._typed[cell]
        parts = self._array[cell]
        return None if np.isinf(parts[0]) else FuzzyNumber(*parts)

    @property
    def width(self) -> int:
        return int(self._array.shape[2])

    @cached_property
    def shapes(self) -> Shapes:
        if self.width == 1:
            return Shapes(triangles=True, symmetric=True)
        allowed = self._array[np.isfinite(self._array[..., 0])]
        a, b, c, d = (allowed[:, k] for k in (0, 1, -2, -1))
        return Shapes(triangles=bool((b == c).all()), symmetric=bool((b - a == d - c).all()))

    def to_array(self) -> NDArray[np.float64]:
        return np.asarray(self._array, dtype=np.float64)
