"""Frames: what to show, in terms that know neither an algorithm nor an output format.

Every string is plain text, which each format escapes.
"""

from dataclasses import dataclass
from enum import Enum
from typing import Literal, TypeAlias

from fuzzyor.model.display import Displayed


class Mark(Enum):
    """How a cell stands out. Each has a shape of its own, so that colour is never the only cue."""

    ZERO = "zero"  # a ring round the rank
    CHOSEN = "chosen"  # a solid box
    FOCUS = "focus"  # a dashed box
    CROSSED = "crossed"  # struck out
    CHANGED = "changed"  # shaded, with a flag in the corner
    CLOSED = "closed"  # hatched


@dataclass(frozen=True)
class Entry:
    """A cell. From the top: a fuzzy value, its rank, an amount, and notes; a badge in a corner."""

    value: str = ""
    rank: str = ""
    amount: str = ""
    notes: tuple[str, ...] = ()
    badge: str = ""
    marks: frozenset[Mark] = frozenset()


@dataclass(frozen=True)
class Heading:
    """A row's or a column's label. `ruled` draws a line along it, across the table."""

    label: str
    notes: tuple[str, ...] = ()
    badge: str = ""
    ruled: bool = False


@dataclass(frozen=True)
class Grid:
    """A table of costs, as it is worked by hand.

    `path` turns at each of its cells; a loop names its first cell again at the end. `room` is how
    many lines to keep free for amounts and notes, so that cells keep their size between frames.
    `key` explains marks, and `caption` how to read a cell.
    """

    rows: tuple[Heading, ...]
    columns: tuple[Heading, ...]
    entries: tuple[tuple[Entry, ...], ...]
    supply: tuple[Entry, ...] = ()
    demand: tuple[Entry, ...] = ()
    path: tuple[tuple[int, int], ...] = ()
    room: int = 0
    key: tuple[tuple[Mark, str], ...] = ()
    caption: str = ""

    def layout(self) -> tuple[tuple[Heading, ...], list[tuple[Heading, tuple[Entry, ...]]]]:
        """Return the column headings and the rows, with supply and demand in their places."""
        if not self.supply:
            return self.columns, list(zip(self.rows, self.entries, strict=True))
        body = zip(self.rows, self.entries, self.supply, strict=True)
        rows = [(heading, (*entries, supply)) for heading, entries, supply in body]
        last = (Heading("Demand"), (*self.demand, Entry()))
        return (*self.columns, Heading("Supply")), [*rows, last]


@dataclass(frozen=True)
class Records:
    """A plain table."""

    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]

    def out_of(self, total: int, *, at_least: bool = False) -> "Records":
        """Add a line for the rows that are left out of a `total`, or of `at_least` so many."""
        if total <= len(self.rows):
            return self
        more = "… and more" if at_least else f"… and {total - len(self.rows)} more"
        return Records(self.header, (*self.rows, (more, *[""] * (len(self.header) - 1))))


@dataclass(frozen=True)
class Formulas:
    """Labelled lines of simple mathematics, in Unicode, where ``x_{12}`` makes a subscript.

    Users' text belongs in the label, never in the formula.
    """

    lines: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Notes:
    """Paragraphs. With `warning`, each is flagged as one."""

    paragraphs: tuple[str, ...]
    warning: bool = False


@dataclass(frozen=True)
class Series:
    """Points on a chart. Each `tone`, 0 to 4, has its own colour, dash and marker; 4 is grey.

    An area is a line with the ground under it filled, and a span is a thick line. A labelled
    series is in the legend, and a "text" series prints its label at each point.
    """

    kind: Literal["line", "area", "span", "points", "bars", "text"]
    points: tuple[tuple[float, float], ...]
    label: str = ""
    tone: int = 0


@dataclass(frozen=True)
class Chart:
    """A small chart with fixed axes. `description` says what it shows, for those who cannot see it.

    Small charts stand side by side. Ticks, if given, are (position, label) pairs.
    """

    description: str
    x_label: str
    y_label: str
    x_range: tuple[float, float]
    y_range: tuple[float, float]
    series: tuple[Series, ...]
    small: bool = False
    x_ticks: tuple[tuple[float, str], ...] | None = None
    y_ticks: tuple[tuple[float, str], ...] | None = None


Block: TypeAlias = Grid | Records | Formulas | Notes | Chart


@dataclass(frozen=True)
class Frame(Displayed):
    """One screen: a short title, a sentence that says what happened and why, and the picture."""

    title: str
    sentence: str
    blocks: tuple[Block, ...] = ()

    def __repr__(self) -> str:
        return f"<{self.title}>"
