"""Plain numbers as exact fractions, and back to the form a student writes."""

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from math import lcm
from numbers import Rational, Real
from typing import TypeAlias

from fuzzyor.model.errors import InputError
from fuzzyor.model.wording import excerpt

Number: TypeAlias = int | float | Fraction | Decimal

MAX_DIGITS = 100
"""The most digits in a number, and its largest power of ten, up or down."""

LARGEST = 10.0**MAX_DIGITS

TOLERANCE = Fraction(1, 10**9)
"""The relative error allowed where floating point has had a hand. Otherwise none is."""

_LIMIT = 10**MAX_DIGITS
_LONGEST_SHOWN = _LIMIT**2
_PLACES_SHOWN = 20
_WRITTEN = re.compile(r"[+-]?(?:\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:[eE](?P<power>[+-]?\d+))?)", re.ASCII)

whole_fraction = lru_cache(maxsize=1024)(Fraction)
"""Turns an int into a fraction. A table's numbers recur, so most are made only once."""


def exact(value: object) -> Fraction:
    """Return a number as a fraction. A float means the decimal that it prints as.

    >>> exact(0.1), exact("2/3")
    (Fraction(1, 10), Fraction(2, 3))
    """
    if type(value) is Fraction:
        return value
    if type(value) is int:
        return whole_fraction(value)
    if isinstance(value, float) and abs(value) <= LARGEST:
        return Fraction(*Decimal(float.__repr__(value)).as_integer_ratio())
    if isinstance(value, bool) or not isinstance(value, str | Real | Decimal):
        raise InputError(f"{excerpt(repr(value))} is not a number.")
    if isinstance(value, Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    return _from_text(str(value).strip())


def within_limits(value: object) -> Fraction:
    """Take a user's number as `exact` does, but hold whole numbers and fractions to the limits."""
    number = exact(value)
    is_usual = type(value) is int and -_LIMIT <= value <= _LIMIT
    if not (is_usual or isinstance(value, float | str)):
        top, bottom = number.as_integer_ratio()
        if abs(top) > bottom * _LIMIT or 0 < abs(top) * _LIMIT < bottom:
            raise InputError(
                f"This is past the limits of a number: powers of ten from -{MAX_DIGITS} to "
                f"{MAX_DIGITS}."
            )
    return number


def sum_of(numbers: Iterable[Fraction]) -> Fraction:
    """Add up over one denominator. Cancelling only at the end makes it several times faster."""
    ratios = list(map(Fraction.as_integer_ratio, numbers))
    common = lcm(*{bottom for _, bottom in ratios})
    return Fraction(sum([top * (common // bottom) for top, bottom in ratios]), common)


def sum_of_products(left: Iterable[Fraction], right: Iterable[Fraction]) -> Fraction:
    """Multiply in pairs and add up, and again cancel only at the end."""
    top, bottom = 0, 1
    for x, y in zip(left, right, strict=True):
        (a, b), (c, d) = x.as_integer_ratio(), y.as_integer_ratio()
        top, bottom = top * b * d + a * c * bottom, bottom * b * d
    return Fraction(top, bottom)


def is_rounded(numbers: Iterable[Fraction]) -> bool:
    """Whether any number has so many digits that floating point must have written it."""
    return any(number.denominator > TOLERANCE.denominator for number in numbers)


def _from_text(text: str) -> Fraction:
    # The limits come first: Fraction("1e999999999") would fill the memory.
    too_long = sum(map(str.isdigit, text)) > MAX_DIGITS
    written = None if too_long else _WRITTEN.fullmatch(text)
    if not (written or too_long):
        raise InputError(f"'{excerpt(text)}' is not a number.")
    if not written or abs(int(written["power"] or 0)) > MAX_DIGITS:
        raise InputError(
            f"{excerpt(text)} is past the limits of a number: "
            f"{MAX_DIGITS} digits, and powers of ten from -{MAX_DIGITS} to {MAX_DIGITS}."
        )
    try:
        return Fraction(text)
    except ZeroDivisionError:
        raise InputError(f"{text} divides by zero.") from None


def show(value: Fraction | int) -> str:
    """Write a number exactly: as a decimal where that ends, else as a fraction.

    Only a fraction longer than any that can be typed, such as a sum of many centroids, is rounded.

    >>> show(Fraction(125, 4)), show(Fraction(-2, 3)), show(7), show(1 + Fraction(1, 7) ** 300)
    ('31.25', '-2/3', '7', '≈1')
    """
    if value.denominator > _LONGEST_SHOWN:
        return f"≈{float(value):.15g}"
    if value.denominator == 1 or 10**_PLACES_SHOWN % value.denominator:
        return str(value)
    whole, rest = divmod(abs(value.numerator), value.denominator)
    decimals = f"{rest * 10**_PLACES_SHOWN // value.denominator:0{_PLACES_SHOWN}d}".rstrip("0")
    return f"{'-' if value < 0 else ''}{whole}.{decimals}"
