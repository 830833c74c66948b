"""One published answer beside ours, and what it takes for them to agree."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from fuzzyor.model.exact import show


@dataclass(frozen=True)
class Check:
    """A value is a number, a row of numbers, some words, or a mapping of many such values.

    Numbers must be equal, unless the paper shortens them to some `places`. They then agree if
    ours, either rounded or cut short, gives the published one.

    >>> Check("A ton", Fraction("14.23"), Fraction(2335, 164), places=2).agrees
    True
    """

    item: str
    published: Any
    ours: Any
    why: str = ""
    places: int | None = None

    @property
    def agrees(self) -> bool:
        return self._same(self.published, self.ours)

    @property
    def texts(self) -> tuple[str, str]:
        """Write the two values. Many values are counted."""
        if not isinstance(self.published, Mapping):
            return self._text(self.published, 20), self._text(self.ours, self.places)
        same = sum(self._same(x, self.ours.get(key)) for key, x in self.published.items())
        return f"{len(self.published)} values", f"{same or 'none'} the same"

    def _same(self, first: Any, second: Any) -> bool:
        if isinstance(first, Mapping):
            return first.keys() == second.keys() and all(
                self._same(first[key], second[key]) for key in first
            )
        if self.places is None:
            return bool(first == second)
        pairs = zip(_parts(first), _parts(second), strict=True)
        dropped = ((y - x if y >= 0 else x - y) * 10**self.places for x, y in pairs)
        return all(-Fraction(1, 2) <= part < 1 for part in dropped)

    @staticmethod
    def _text(value: Any, places: int | None) -> str:
        if isinstance(value, str):
            return value
        parts = [show(x if places is None else round(x, places + 1)) for x in _parts(value)]
        return parts[0] if len(parts) == 1 else f"({', '.join(parts)})"


def _parts(value: Any) -> list[Fraction]:
    return [Fraction(x) for x in (value if isinstance(value, Iterable) else [value])]


def pairing(cells: Iterable[tuple[str, str]]) -> str:
    """Write an assignment as 'A4 B5'."""
    return " ".join(row + column for row, column in sorted(cells))
