"""A pandas DataFrame as a grid. pandas itself is never imported."""

from __future__ import annotations

import re
from decimal import Decimal
from numbers import Real
from typing import Any

from fuzzyor.formats.grid import Stored, TextGrid, grid_of_blocks
from fuzzyor.formats.limits import check_table_size
from fuzzyor.model.arrays import own_labels
from fuzzyor.model.costs import is_listlike
from fuzzyor.model.spread_parts import with_parts_joined


def grid_from_frame(frame: Any, name: str = "the DataFrame") -> TextGrid:
    """Lay a frame out as it prints, without the 0, 1, 2, … that pandas supplies as labels."""
    check_table_size(len(frame.index), len(frame.columns), name)
    frame = with_parts_joined(frame)
    index, columns = ([] if own_labels(x) is None else list(map(_label, x)) for x in frame.axes)
    lines = [list(map(_text, line)) for line in frame.itertuples(index=False, name=None)]
    if index:
        lines = [[label, *line] for label, line in zip(index, lines, strict=True)]
    if columns:
        lines.insert(0, ["", *columns] if index else columns)
    grid = grid_of_blocks(name, [lines])
    grid.has_header, grid.has_row_labels = bool(columns) or None, bool(index) or None
    if not (index or columns) and all(dtype.kind in "fiu" for dtype in frame.dtypes):
        grid.has_header = grid.has_row_labels = False
    return grid


def _label(value: object) -> str:
    text = " ".join(map(str, value)) if isinstance(value, tuple) else str(value)
    return "" if re.fullmatch(r"Unnamed: \d+|nan", text) else text.strip()


def _text(value: Any) -> str:
    """None forbids a cell, as in `Assignment`. NaN is how pandas reads an empty one."""
    if isinstance(value, str):
        return value.strip()
    if value is None:
        return "M"
    if is_listlike(value):
        parts = list(map(str, value))
        return Stored(parts[0] if len(parts) == 1 else f"({', '.join(parts)})")
    text = str(value)
    if text in ("nan", "<NA>"):
        return ""
    return Stored(text.removesuffix(".0")) if isinstance(value, Real | Decimal) else text
