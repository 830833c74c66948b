"""What every kind of file becomes first: rows of text, each knowing where it stood."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import NamedTuple, Self

from fuzzyor.formats.asking import Offer, ReadingQuestion
from fuzzyor.formats.limits import check_table_size
from fuzzyor.model.errors import InputError

GLANCE = 12


class Stored(str):
    """A number that a workbook or a DataFrame held as one, so that its point is a decimal point."""


class Spoilt(str):
    """A cell that a spreadsheet changed or left unfinished. It can be a label, but no value."""

    cause: str

    @classmethod
    def because(cls, text: str, cause: str) -> Self:
        cell = cls(text)
        cell.cause = cause
        return cell


class Spot(NamedTuple):
    """A cell, and where it stood: its row from 1, and its column from 0."""

    text: str
    row: int
    column: int

    @property
    def address(self) -> str:
        """What a spreadsheet calls it.

        >>> Spot("7", 4, 27).address
        'AB4'
        """
        letters, rest = "", self.column + 1
        while rest:
            rest, letter = divmod(rest - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{letters}{self.row}"


def range_of(first: Spot, last: Spot) -> str:
    return first.address if first == last else f"{first.address}:{last.address}"


@dataclass(slots=True)
class Row:
    """The trimmed cells of one line, up to the last that holds anything.

    A row that was put together from several lines has the `origins` of its cells.
    """

    number: int
    cells: list[str]
    origins: list[Spot] | None = None

    def __post_init__(self) -> None:
        while self.cells and not self.cells[-1]:
            self.cells.pop()

    def __getitem__(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @classmethod
    def of(cls, spots: list[Spot]) -> Self:
        return cls(spots[0].row, [spot.text for spot in spots], spots)

    def spot(self, column: int) -> Spot:
        if self.origins and column < len(self.origins):
            return self.origins[column]
        return Spot(self[column], self.number, column)

    def spots(self) -> list[Spot]:
        """The cells that hold anything."""
        return [self.spot(j) for j, cell in enumerate(self.cells) if cell]

    @property
    def filled(self) -> list[str]:
        return list(filter(None, self.cells))

    @property
    def glance(self) -> list[str]:
        """The first few of those, which are enough to tell what a row is."""
        return list(islice(filter(None, self.cells), GLANCE))

    @property
    def start(self) -> int:
        """The first column that holds anything."""
        return next(j for j, cell in enumerate(self.cells) if cell)


@dataclass
class TextGrid:
    """The rows that are not empty, and what their container knows beside.

    `separator` is what stood between the cells of a text. A workbook has `hidden` rows and
    columns, and the first and last cell of each range that is `merged`. A text whose numbers all
    stand among words `is_prose`: each word is a cell, and only pointing reads it.
    """

    name: str
    rows: list[Row]
    separator: str | None = None
    has_header: bool | None = None
    has_row_labels: bool | None = None
    maximize: bool | None = None
    is_prose: bool = False
    hidden: tuple[set[int], set[int]] = field(default_factory=lambda: (set(), set()))
    merged: list[tuple[Spot, Spot]] = field(default_factory=list)

    def error(self, row: Row, column: int, cause: str) -> InputError:
        return self.blame(row.spot(column), cause)

    def blame(
        self,
        spot: Spot,
        cause: str | InputError,
        offers: Iterable[Offer] = (),
        place: str = "",
        pointing: bool = False,
    ) -> InputError:
        """Blame one cell, which is called by its numbers unless `place` names it."""
        if isinstance(cause, ReadingQuestion):
            offers, cause = cause.offers, cause.question
        position = spot.row, spot.column + 1
        message = f"{self.name}, {place or f'row {spot.row}, column {spot.column + 1}'}: {cause}"
        if offers or pointing:
            return ReadingQuestion(message, offers, position, pointing)
        return InputError(message, position)

    def cells(self) -> list[list[str]]:
        """Return the whole rectangle, from A1."""
        found = {row.number: row for row in self.rows}
        height, width = max(found, default=0), max((len(x.cells) for x in self.rows), default=0)
        check_table_size(height, width, self.name)
        rows = (found.get(k) or Row(k, []) for k in range(1, height + 1))
        return [[row[j] for j in range(width)] for row in rows]


def grid_of_blocks(
    name: str, blocks: Iterable[Iterable[list[str]]], separator: str | None = None
) -> TextGrid:
    """Put blocks of rows one below another, with an empty row after each."""
    rows: list[Row] = []
    widest = 0
    for number, cells in enumerate((x for block in blocks for x in chain(block, [[]])), 1):
        if (row := Row(number, cells)).cells:
            rows.append(row)
            check_table_size(len(rows), widest := max(widest, len(row.cells)), name)
    return TextGrid(name, rows, separator)
