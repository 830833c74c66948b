"""What a layout returns: which cells of a grid are the costs, the amounts and the labels."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from operator import eq
from typing import TypeVar

from fuzzyor.formats.asking import Offer
from fuzzyor.formats.grid import Row, Spot, TextGrid
from fuzzyor.formats.names import role_of
from fuzzyor.formats.notation import Notation
from fuzzyor.formats.options import Options
from fuzzyor.model.errors import InputError
from fuzzyor.model.wording import excerpt

_T = TypeVar("_T")
_LABELS = ("none", "columns"), ("rows", "both")


@dataclass(eq=False)
class Fit:
    """One way to account for a file's numbers.

    Attributes
    ----------
    body, columns
        The rows that hold the costs, and which of their cells do.
    left, top
        The labels of the rows and of the columns, if they have any.
    lists : dict
        The cells of any supply, demand, shortage and holding.
    turned : bool
        Whether the sources are the columns.
    layout, labels, words : str
        The values of the two options that ask for this reading, and how to say it.
    objection : str
        What speaks against it, if anything. It is then read only on request.
    strikes : bool
        Whether its header rules out the other layouts.
    fault : InputError, optional
        Why it cannot be read at all. That is told if nothing else fits.
    """

    grid: TextGrid
    body: list[Row]
    columns: list[int]
    left: list[Spot] = field(default_factory=list)
    top: list[Spot] = field(default_factory=list)
    corner: str = ""
    lists: dict[str, list[Spot]] = field(default_factory=dict)
    turned: bool = False
    layout: str = "table"
    labels: str = ""
    words: str = ""
    objection: str = ""
    strikes: bool = False
    fault: InputError | None = None

    def __post_init__(self) -> None:
        self.labels = self.labels or _LABELS[bool(self.left)][bool(self.top)]

    @classmethod
    def of(cls, grid: TextGrid, costs: Sequence[list[Spot]]) -> Fit:
        """Gather costs that do not stand in rows and columns."""
        return cls(grid, [Row.of(row) for row in costs], list(range(len(costs[0]))))

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.body), len(self.columns)

    @property
    def size(self) -> tuple[int, int]:
        """How many sources, and how many destinations."""
        return self.oriented(*self.shape)

    @property
    def kind(self) -> str:
        return "transportation" if self.lists else "assignment"

    @property
    def is_sized(self) -> bool:
        return self.words.endswith("after a size")

    @cached_property
    def roles(self) -> tuple[list[str | None], ...]:
        """What the labels say of each row, and of each column."""
        sides = zip((self.left, self.top), self.shape, strict=True)
        return tuple([role_of(x.text) for x in side] or [None] * length for side, length in sides)

    def oriented(self, down: _T, across: _T) -> tuple[_T, _T]:
        """Put what belongs to the sources first."""
        return (across, down) if self.turned else (down, across)

    def reads_as(self, other: Fit) -> bool:
        """Whether two fits give the same numbers."""
        lists = [{role: texts(spots) for role, spots in x.lists.items()} for x in (self, other)]
        is_alike = (self.shape, self.turned, lists[0]) == (other.shape, other.turned, lists[1])
        return is_alike and all(map(eq, self.texts(), other.texts()))

    def text(self, i: int, j: int) -> str:
        return self.body[i][self.columns[j]]

    def line(self, axis: int, k: int) -> list[Spot]:
        return self.column(k) if axis else self.row(k)

    def row(self, i: int) -> list[Spot]:
        return [self.body[i].spot(j) for j in self.columns]

    def column(self, j: int) -> list[Spot]:
        return [row.spot(self.columns[j]) for row in self.body]

    def texts(self) -> Iterator[str]:
        return (row[j] for row in self.body for j in self.columns)

    def only(self, rows: Sequence[int], columns: Sequence[int]) -> Fit:
        """Keep some of the rows and columns."""
        return replace(
            self,
            body=[self.body[i] for i in rows],
            columns=[self.columns[j] for j in columns],
            left=self.left and [self.left[i] for i in rows],
            top=self.top and [self.top[j] for j in columns],
        )

    def notation(self, options: Options) -> Notation:
        """The amounts come first among the witnesses, since they may be written otherwise."""
        amounts = (spot.text for spots in self.lists.values() for spot in spots)
        ours = self.labels == "both" and self.corner in ("", self.kind.capitalize())
        return Notation(options, chain(amounts, self.texts()), self.grid.separator, ours)

    def blame(
        self,
        spot: Spot,
        cause: str | InputError,
        offers: Iterable[Offer] = (),
        pointing: bool = False,
    ) -> InputError:
        """Blame one cell, by its labels where it has them."""
        row = next((x.text for x in self.left if x.row == spot.row), "")
        column = next((x.text for x in self.top if x.column == spot.column), "")
        row, column = (row, column) if self.layout != "pairs" else ("", "")
        names = (str(row or spot.row), str(column or spot.column + 1))
        place = "row {}, column {}".format(*(excerpt(" ".join(x.split())) for x in names))
        return self.grid.blame(spot, cause, offers, place, pointing)


def texts(spots: Iterable[Spot]) -> list[str]:
    return [spot.text for spot in spots]


def glimpse(spots: Sequence[Spot]) -> str:
    """Quote the first few cells of a line."""
    return ", ".join([excerpt(spot.text, 20) for spot in spots[:4]] + ["…"] * (len(spots) > 4))
