"""Placing a chart's points and ticks, for any format that draws one."""

import math
from collections.abc import Iterable
from typing import Any, TypeAlias

from fuzzyor.model.numbers import Components
from fuzzyor.views.frames import Chart

Points: TypeAlias = tuple[tuple[float, float], ...]


def ticks(chart: Chart, axis: str) -> list[tuple[float, str]]:
    """Return the given ticks of axis "x" or "y", or else a few at round numbers."""
    given, (low, high) = (
        (chart.x_ticks, chart.x_range) if axis == "x" else (chart.y_ticks, chart.y_range)
    )
    if given is not None:
        return list(given)
    if high <= low:
        return [(low, f"{low:g}")]
    rough = (high - low) / (3 if chart.small else 6 if axis == "x" else 4)
    power = 10 ** math.floor(math.log10(rough))
    step = next(k * power for k in (1, 2, 5, 10) if k * power >= rough)
    numbers = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return [(k * step, f"{k * step:.10g}".replace("-", "−")) for k in numbers]


def share(value: float, bounds: tuple[float, float]) -> float:
    """Say how far along an axis a value lies, from 0 to 1. Values outside stop at the edge."""
    low, high = map(float, bounds)
    return min(1.0, max(0.0, (float(value) - low) / (high - low))) if high > low else 0.5


def padded(values: Iterable[Any]) -> tuple[float, float]:
    """Return an axis that holds some values, with a little room at each end."""
    ordered = sorted(values)
    margin = (ordered[-1] - ordered[0]) / 12 or 1
    return float(ordered[0] - margin), float(ordered[-1] + margin)


def floats(points: Iterable[tuple[Any, Any]]) -> Points:
    return tuple((float(x), float(y)) for x, y in points)


def graph_of(number: Components) -> Points:
    """Return the corners of a membership function."""
    return floats(zip(number.corners, (0, 1, 1, 0), strict=True))
