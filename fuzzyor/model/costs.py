"""A problem's table of costs, however it is stored."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from decimal import Decimal
from functools import cached_property
from itertools import chain, product
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias

from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import within_limits
from fuzzyor.model.numbers import Components, FuzzyNumber, Kind, cost_of, total
from fuzzyor.model.ranking import Shapes
from fuzzyor.model.shapes import BY_SIZE, Shape
from fuzzyor.model.wording import count, excerpt

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Cell: TypeAlias = tuple[int, int]
"""A row and a column, counted from 0."""

Place: TypeAlias = Callable[[Cell], str]
"""Names a cell for a message."""

_MOST_CELLS_AS_OBJECTS = 10_000


class Costs(ABC):
    """``costs[i, j]`` is an exact fuzzy number, or None where the cell is forbidden."""

    shape: tuple[int, int]

    @abstractmethod
    def __getitem__(self, cell: Cell) -> FuzzyNumber | None: ...

    @cached_property
    def forms(self) -> Mapping[Shape, list[Cell]]:
        """The allowed cells of each shape."""
        cells = defaultdict(list)
        for cell, cost in self.by_cell():
            if cost is not None:
                cells[cost.form].append(cell)
        return dict(cells)

    @cached_property
    def width(self) -> int:
        """The most components that a cost has."""
        return max((form.size for form in self.forms), default=1)

    @cached_property
    def shapes(self) -> Shapes:
        """What the allowed costs have in common."""
        return Shapes.of(self.allowed().values())

    def to_array(self) -> NDArray[np.float64]:
        """Return floats of shape (m, n, width), infinite where forbidden. Do not write to them."""
        import numpy as np

        array = np.full((*self.shape, self.width), np.inf)
        for cell, cost in self.allowed().items():
            array[cell] = [float(part) for part in cost.widened(self.width)]
        return array

    def is_forbidden(self, cell: Cell) -> bool:
        return self[cell] is None

    def total(self, amounts: Mapping[Cell, Components]) -> Components:
        """Return the sum of cost times amount over some cells, less any that are forbidden."""
        costs = ((self[cell], amount) for cell, amount in amounts.items())
        return total(cost_of(cost, amount) for cost, amount in costs if cost is not None)

    def cells(self) -> Iterator[Cell]:
        """Yield every cell in reading order."""
        return product(range(self.shape[0]), range(self.shape[1]))

    def by_cell(self) -> Iterator[tuple[Cell, FuzzyNumber | None]]:
        """Yield every cell with its cost."""
        return zip(self.cells(), chain.from_iterable(self), strict=True)

    def allowed(self) -> dict[Cell, FuzzyNumber]:
        """Return the cost of each cell that is not forbidden."""
        return {cell: cost for cell, cost in self.by_cell() if cost is not None}

    def __iter__(self) -> Iterator[tuple[FuzzyNumber | None, ...]]:
        """Yield the rows."""
        m, n = self.shape
        return (tuple(self[i, j] for j in range(n)) for i in range(m))

    def __len__(self) -> int:
        return self.shape[0]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Costs):
            return NotImplemented
        return self.shape == other.shape and all(self[c] == other[c] for c in self.cells())

    def __hash__(self) -> int:
        return hash(self.shape)

    def __repr__(self) -> str:
        return f"<{self.shape[0]} × {self.shape[1]} costs>"


class ExactCosts(Costs):
    """Costs kept as one fuzzy number a cell."""

    def __init__(self, rows: Iterable[Iterable[FuzzyNumber | None]]) -> None:
        self._rows = tuple(map(tuple, rows))
        self.shape = len(self._rows), len(self._rows[0])

    def __getitem__(self, cell: Cell) -> FuzzyNumber | None:
        return self._rows[cell[0]][cell[1]]

    def __iter__(self) -> Iterator[tuple[FuzzyNumber | None, ...]]:
        return iter(self._rows)


def is_listlike(value: object) -> bool:
    """Whether `value` holds items in an order of its own."""
    if type(value) in (list, tuple):
        return True
    if not isinstance(value, Iterable) or isinstance(value, str | bytes | Mapping | Set):
        return False
    return getattr(value, "ndim", None) != 0


def is_foreign(value: object) -> bool:
    """Whether `value` comes from NumPy, SciPy or pandas, which `model.arrays` unpacks."""
    return hasattr(value, "shape") and not isinstance(value, Costs)


def as_fuzzy(value: Any) -> FuzzyNumber:
    """Take a number, a sequence of numbers, or either as it prints.

    >>> as_fuzzy([1, 2, 4]), as_fuzzy("(1, 2, 4)"), as_fuzzy(2.5)
    ((1, 2, 4), (1, 2, 4), 2.5)
    """
    return value if isinstance(value, FuzzyNumber) else as_shaped(value, FuzzyNumber)


def as_shaped(value: Any, kind: type[Kind]) -> Kind:
    """The same, as a fuzzy number or as a difference, whose parts may be in any order."""
    if isinstance(value, Components):
        return kind(*value, _form=value.form)
    if isinstance(value, str):
        return kind(value)
    if type(value) in (int, float) or not is_listlike(value):
        return kind(within_limits(value))
    return kind(*map(within_limits, value))


def as_cost(value: Any, maximize: bool) -> FuzzyNumber | None:
    """Take a cost. None, "M" and infinity forbid the cell; so does −infinity in a profit."""
    if isinstance(value, FuzzyNumber):
        return value
    if value is None or (isinstance(value, str) and value.strip() == "M"):
        return None
    parts = list(value) if is_listlike(value) else [value]
    if (usual := FuzzyNumber.of_whole(parts)) is not None:
        return usual
    forbidding = (math.inf, -math.inf) if maximize else (math.inf,)
    if parts and all(isinstance(part, Real | Decimal) and part in forbidding for part in parts):
        return None
    return as_fuzzy(parts if is_listlike(value) else value)


def shape_of(costs: Any) -> tuple[int, int]:
    """Measure a table that is given as rows, and refuse one that is empty or ragged."""
    if isinstance(costs, Costs):
        return costs.shape
    if not is_listlike(costs) or not all(map(is_listlike, costs)):
        raise InputError(f"The costs must be a list of rows, not {excerpt(repr(costs))}.")
    lengths = [len(row) for row in costs]
    if not lengths or not lengths[0]:
        raise InputError("The table has no costs. It needs at least one row and one column.")
    for number, length in enumerate(lengths, 1):
        if length != lengths[0]:
            raise InputError(
                f"Row {number} has {count(length, 'cost')} and row 1 has {lengths[0]}. "
                "Give every row the same number, with None for a forbidden cell."
            )
    return len(lengths), lengths[0]


def as_costs(costs: Any, place: Place, maximize: bool) -> Costs:
    """Check nested lists or an array. An array of plain numbers is kept, not copied."""
    if isinstance(costs, Costs):
        return costs
    is_numeric = hasattr(costs, "dtype") and costs.dtype.kind in "fiu"
    if is_numeric or len(costs) * len(costs[0]) > _MOST_CELLS_AS_OBJECTS:
        from fuzzyor.model.array_costs import ArrayCosts, numeric_array

        if (array := numeric_array(costs)) is not None:
            if not is_numeric and array.ndim == 3 and array.shape[2] in BY_SIZE:
                BY_SIZE[array.shape[2]].require_usual("A large table")
            return ArrayCosts.checked(array, place, maximize)

    rows: list[list[FuzzyNumber | None]] = [[] for _ in costs]
    for i, row in enumerate(costs):
        try:
            for value in row:
                rows[i].append(as_cost(value, maximize))
        except InputError as error:
            raise InputError(f"{place((i, len(rows[i])))}: {error}") from None
    return ExactCosts(rows)
