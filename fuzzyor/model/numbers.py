"""Fuzzy numbers and their arithmetic."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from numbers import Real
from operator import add, sub
from typing import Any, Self, TypeAlias, TypeVar

from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import LARGEST, Number, exact, show, sum_of, whole_fraction
from fuzzyor.model.shapes import BY_SIZE, INTERVAL, Shape, as_written, shape_for

Part = TypeVar("Part")
Kind = TypeVar("Kind", bound="Components")

Corners: TypeAlias = tuple[Fraction, Fraction, Fraction, Fraction]

COMPONENT_AT = {1: (0, 0, 0, 0), 3: (0, 1, 1, 2), 4: (0, 1, 2, 3)}
"""Which component stands at each of the four corners, for a number of each width."""


class Components:
    """Some exact numbers and their shape: what a fuzzy number and a difference have in common."""

    __slots__ = ("_parts", "_text", "form")

    def __init__(self, *parts: Number | str, _form: Shape | None = None) -> None:
        if len(parts) == 1 and isinstance(parts[0], str):
            parts, _form = as_written(parts[0])
        self.form = _form or BY_SIZE.get(len(parts)) or shape_for(len(parts))
        self._parts, self._text = tuple(map(exact, parts)), ""

    @property
    def parts(self) -> tuple[Fraction, ...]:
        """The components, as they were typed."""
        return self._parts

    @property
    def corners(self) -> Corners:
        """The four components of a trapezoid, with a triangle's peak written twice."""
        if not self.form.is_usual and self.form != INTERVAL:
            self.form.require_usual("This calculation")
        return self.bands[0]

    @property
    def bands(self) -> list[Corners]:
        """The corners of each trapezoid that it is made of, with any height left out."""
        x = self._parts
        return [(x[a], x[b], x[c], x[d]) for a, b, c, d in self.form.bands]

    @property
    def is_crisp(self) -> bool:
        """Whether all the components are equal."""
        return self._parts.count(self._parts[0]) == len(self._parts)

    @property
    def is_ordered(self) -> bool:
        """Whether the components never fall, as those of a fuzzy number must not."""
        x = self._parts
        for j, k in pairwise(self.form.rising):  # Fraction's own < is several times slower
            (a, b), (c, d) = x[j].as_integer_ratio(), x[k].as_integer_ratio()
            if a * d > c * b:
                return False
        return True

    @property
    def middle(self) -> Fraction:
        """The midpoint of the core."""
        _, b, c, _ = self.bands[-1]
        return (b + c) / 2

    def widened(self, width: int) -> tuple[Fraction, ...]:
        """Return the same value written with `width` components, or more if it has more."""
        return widened(self._parts, width)

    def minus(self, other: Components | Number) -> Difference:
        """Subtract component by component, which undoes an addition.

        >>> print(fo.FuzzyNumber(4, 6, 7, 9).minus(fo.FuzzyNumber(3, 4, 6, 9)))
        (1, 2, 1, 0)
        """
        return self._paired(sub, _lifted(other), Difference)

    def __add__(self, other: Components | Number) -> Components:
        return self._paired(add, _lifted(other), Difference)

    def __radd__(self, other: Number) -> Components:
        return self + other

    def _paired(
        self,
        operation: Callable[[Fraction, Fraction], Fraction],
        other: Components,
        kind: type[Kind],
    ) -> Kind:
        form = self.form.common(other.form)
        return kind(*map(operation, self.widened(form.size), other.widened(form.size)), _form=form)

    def _shortest(self) -> object:
        """The value, however it was written: (1, 2, 2, 4) is (1, 2, 4), and (3, 3, 3) is 3."""
        x = self._parts
        if self.is_crisp:
            return x[0] if self.form.height == 1 else (x[0], self.form.height)
        x = (x[0], x[1], x[3]) if len(x) == 4 and x[1] == x[2] else x
        usual = self.form.height == 1 and self.form == BY_SIZE[len(self)]
        return x if usual else (x, self.form.height)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Components):
            try:
                other = Components(*other) if isinstance(other, tuple) else _lifted(other)
            except (InputError, TypeError):
                return NotImplemented
        return self._shortest() == other._shortest()

    def __hash__(self) -> int:
        return hash(self._shortest())

    def __iter__(self) -> Iterator[Fraction]:
        return iter(self._parts)

    def __len__(self) -> int:
        return len(self._parts)

    def __getitem__(self, index: int) -> Fraction:
        return self._parts[index]

    def __str__(self) -> str:
        self._text = self._text or self.form.written(self._parts)  # steps print it again and again
        return self._text

    def __repr__(self) -> str:
        return str(self)


class Difference(Components):
    """The result of subtracting componentwise. It may be out of order, so it is no fuzzy number.

    >>> fo.Difference(3, 4, 3).is_ordered
    False
    """

    __slots__ = ()


class FuzzyNumber(Components):
    """A trapezoid (a, b, c, d), a triangle (a, b, c) or a plain number.

    ``+``, ``-`` and ``*`` are the standard operations, and `minus` is the componentwise
    difference. There is no ``<``: compare fuzzy numbers through a ranking.

    Parameters
    ----------
    *parts : number or str
        Numbers that never fall. A string may be a fraction, as ``"2/3"``. Two make an interval,
        five a pentagon and six a hexagon. One string may hold a whole number as it prints, with a
        height, ``"(1, 2, 4; 0.8)"``, or as an intuitionistic triangle, ``"(2, 3, 4; 1, 3, 5)"``.

    Examples
    --------
    >>> hours = fo.FuzzyNumber(2, 3, 6)
    >>> hours + fo.FuzzyNumber(1, 1, 2), 2 * hours, hours - hours
    ((3, 4, 8), (4, 6, 12), (-4, 0, 4))
    """

    __slots__ = ()

    def __init__(self, *parts: Number | str, _form: Shape | None = None) -> None:
        super().__init__(*parts, _form=_form)
        if not self.is_ordered:
            raise InputError(f"{self} is out of order. Write it as {self.form.order}.")

    @classmethod
    def of_whole(cls, parts: Sequence[Any]) -> Self | None:
        """Make the usual cost quickly: 1, 3 or 4 whole numbers in order. Else return None."""
        if {*map(type, parts)} != {int} or len(parts) not in COMPONENT_AT:
            return None
        if parts != sorted(parts) or not -LARGEST <= parts[0] <= parts[-1] <= LARGEST:
            return None
        number = cls.__new__(cls)
        number.form, number._text = BY_SIZE[len(parts)], ""
        number._parts = tuple(map(whole_fraction, parts))
        return number

    def membership(self, x: Number) -> Fraction:
        """Say how possible the value `x` is, from 0 to 1.

        >>> fo.FuzzyNumber(2, 3, 6).membership(5)
        Fraction(1, 3)
        """
        a, b, c, d = self.corners
        x = exact(x)
        if b <= x <= c:
            return Fraction(1)
        if a < x < b:
            return (x - a) / (b - a)
        if c < x < d:
            return (d - x) / (d - c)
        return Fraction(0)

    def cut(self, alpha: Number) -> tuple[Fraction, Fraction]:
        """Return the ends of the α-cut: the values whose membership is at least `alpha`.

        At 0 it is the closed support.

        >>> fo.FuzzyNumber(2, 4, 8).cut(0.5)
        (Fraction(3, 1), Fraction(6, 1))
        """
        a, b, c, d = self.corners
        alpha = exact(alpha)
        if not 0 <= alpha <= 1:
            raise InputError(f"α must lie between 0 and 1, not at {show(alpha)}.")
        return a + alpha * (b - a), d - alpha * (d - c)

    def __add__(self, other: Components | Number) -> Components:
        other = _lifted(other)
        kind = FuzzyNumber if isinstance(other, FuzzyNumber) else Difference
        return self._paired(add, other, kind)

    def __neg__(self) -> Self:
        return type(self)(*(-self._parts[k] for k in self.form.mirror), _form=self.form)

    def __sub__(self, other: FuzzyNumber | Number) -> Components:
        return self + -_fuzzy(other)

    def __rsub__(self, other: Number) -> Components:
        return -self + other

    def __mul__(self, other: FuzzyNumber | Number) -> FuzzyNumber:
        """Multiply: exact at the support and the core, with straight sides in between."""
        other = _fuzzy(other)
        form = self.form.common(other.form)
        x, y = self.widened(form.size), other.widened(form.size)
        parts = (
            (min if k < end else max)(x[i] * y[j] for i in (k, end) for j in (k, end))
            for k, end in enumerate(form.mirror)
        )
        return FuzzyNumber(*parts, _form=form)

    __rmul__ = __mul__


ZERO = FuzzyNumber(0)
ONE = FuzzyNumber(1)


def widened(parts: Sequence[Part], width: int) -> tuple[Part, ...]:
    """Write a plain number with more parts, or a triangle as a trapezoid."""
    if len(parts) >= width:
        return tuple(parts)
    return (parts[0],) * width if len(parts) == 1 else (parts[0], parts[1], parts[1], parts[2])


def narrowed(corners: Iterable[Fraction], width: int) -> tuple[Fraction, ...]:
    """Write four corners as `width` components; the inverse of `widened`."""
    a, b, c, d = corners
    return {1: (a,), 3: (a, b, d), 4: (a, b, c, d)}[width]


def classified(parts: Iterable[Fraction], form: Shape | None = None) -> Components:
    """Return a fuzzy number if the parts are in order, else a difference."""
    if isinstance(parts, FuzzyNumber) and form is None:
        return parts
    form = form or (parts.form if isinstance(parts, Components) else None)
    difference = Difference(*parts, _form=form)
    return FuzzyNumber(*difference, _form=form) if difference.is_ordered else difference


def cost_of(unit_cost: FuzzyNumber, amount: Components) -> Components:
    """Multiply a cost by an amount, where a negative end of the cost meets the amount's other end.

    For an amount that is a non-negative fuzzy number this is the standard product. It also
    serves amounts that are out of order.

    >>> cost_of(FuzzyNumber(11, 12, 13), Difference(3, 4, 3))
    (33, 48, 39)
    """
    if amount is ONE:
        return unit_cost
    form = unit_cost.form.common(amount.form)
    costs, ends = unit_cost.widened(form.size), amount.widened(form.size)
    parts = (cost * ends[k if cost >= 0 else form.mirror[k]] for k, cost in enumerate(costs))
    return classified(parts, form)


def total(values: Iterable[Components]) -> Components:
    """Add up fuzzy numbers or differences."""
    terms = [ZERO, *map(_lifted, values)]
    form = reduce(Shape.common, (term.form for term in terms))
    columns = zip(*(term.widened(form.size) for term in terms), strict=True)
    return classified(map(sum_of, columns), form)


def _lifted(value: object) -> Components:
    if isinstance(value, Components):
        return value
    if isinstance(value, Real | Decimal):
        return FuzzyNumber(exact(value))
    raise TypeError(f"Expected a fuzzy or plain number, not {type(value).__name__}.")


def _fuzzy(value: object) -> FuzzyNumber:
    lifted = _lifted(value)
    if isinstance(lifted, FuzzyNumber):
        return lifted
    raise TypeError(f"{lifted} is a componentwise difference, so only + and .minus() apply to it.")
