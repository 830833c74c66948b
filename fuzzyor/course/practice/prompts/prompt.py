"""What a prompt is, and the pieces that several share."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import singledispatch
from typing import Any

from fuzzyor.course.practice.replay import Position
from fuzzyor.methods.table import Line
from fuzzyor.model.ranked import NOTHING
from fuzzyor.views.frames import Entry, Grid, Mark
from fuzzyor.views.grids import Highlight, Place, grid


@dataclass(frozen=True)
class Prompt:
    """A question in words, a hint that stops short of the answer, and the table as it stands.

    `subject` names the answer, as in '… is 4'. `label` stands by the field, if a number is typed.
    """

    title: str
    sentence: str
    hint: str
    grid: Grid
    subject: str
    label: str = ""


@singledispatch
def prompt_of(question: Any, position: Position) -> Prompt:
    """Put a question, as it stands at a position."""
    raise NotImplementedError(f"No prompt is registered for {type(question).__name__}.")


def asked(place: Place) -> Highlight:
    """Box the place that a number is wanted for. Its question mark says so, and needs no key."""
    return Mark.FOCUS, [place], ""


def working_grid(position: Position, *highlights: Highlight, **options: Any) -> Grid:
    """Draw the question's table, with the marks or the amounts that have been placed on it."""
    assert position.question is not None
    table = options.pop("table", position.question.table)
    if sheet := position.latest("sheet"):
        in_basis = dict.fromkeys(position.latest("basis", ()), NOTHING)
        options = {"amounts": {**in_basis, **sheet.amounts}, "left": sheet.left, **options}
    return grid(
        table, (Mark.CHOSEN, position.latest("marks", ()), "marked"), *highlights, **options
    )


def overwritten(picture: Grid, field: str, texts: Mapping[Any, str]) -> Grid:
    """Replace one field of some entries. A line stands for its supply or demand."""

    def entry(old: Entry, place: Place) -> Entry:
        change: dict[str, Any] = {field: texts[place]} if place in texts else {}
        return replace(old, **change)

    return replace(
        picture,
        entries=tuple(
            tuple(entry(old, (i, j)) for j, old in enumerate(entries))
            for i, entries in enumerate(picture.entries)
        ),
        supply=tuple(entry(old, Line("row", i)) for i, old in enumerate(picture.supply)),
        demand=tuple(entry(old, Line("column", j)) for j, old in enumerate(picture.demand)),
    )
