"""The steps that belong to the assignment method alone."""

from dataclasses import dataclass

from fuzzyor.methods.paths import Path
from fuzzyor.methods.steps import Finished, Step
from fuzzyor.methods.table import Line, Table
from fuzzyor.model.costs import Cell


@dataclass(frozen=True)
class ZeroMarked(Step):
    """One more zero is marked. `alone_in` is a line in which it was the only free zero."""

    table: Table
    marks: frozenset[Cell]
    cell: Cell
    alone_in: Line | None


@dataclass(frozen=True)
class PathFound(Step):
    """Marking has dead-ended, and `path` is the way out."""

    table: Table
    marks: frozenset[Cell]
    path: Path


@dataclass(frozen=True)
class MarksSwapped(Step):
    """Marked and unmarked zeros have changed places along `path`."""

    table: Table
    marks: frozenset[Cell]
    path: Path


@dataclass(frozen=True)
class Assigned(Finished):
    """Every line has a mark. `alternative` is an unmarked zero that another best plan uses."""

    table: Table
    marks: frozenset[Cell]
    alternative: Cell | None
