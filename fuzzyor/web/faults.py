"""The reader's errors and questions as the page shows them: words, a cell, and buttons."""

from contextlib import suppress
from itertools import chain
from typing import Any

from fuzzyor.formats.asking import ReadingQuestion
from fuzzyor.formats.reading import cells_in
from fuzzyor.model.errors import InputError

_CONTEXT = 60

OPTION_WORDS = {
    "kind": {"assignment": "Assignment", "transportation": "Last lines are supply and demand"},
    "labels": {
        "both": "Rows and columns have labels",
        "rows": "Only rows have labels",
        "columns": "Only columns have labels",
        "none": "No labels",
    },
    "empty": {"forbidden": "Empty means forbidden", "zero": "Empty means zero"},
    "decimal": {"point": "Decimal point", "comma": "Decimal comma"},
    "spreads": {"true": "Centres and spreads"},
}
"""What the page's menus call each value of the reader's options."""


def fault_json(error: InputError, text: str, reading: dict[str, Any]) -> dict[str, Any]:
    """Each of a fault's `mends` is a button: its label, and the options that it sets."""
    fault: dict[str, Any] = {"message": str(error), "mends": []}
    if isinstance(error, ReadingQuestion):
        mends = [{"label": offer.words, "options": offer.options} for offer in error.offers]
        fault = {"message": error.question, "mends": mends, "pointing": error.pointing}
    if error.position and text:
        fault["position"] = error.position
        with suppress(InputError, IndexError):
            fault |= _place(text, cells_in(text, **reading), *error.position)
    return {"fault": fault}


def _place(text: str, cells: list[list[str]], row: int, column: int) -> dict[str, Any]:
    """Find a cell in the text: `span` to select it, and `excerpt`, its line in three pieces."""
    start = 0
    for earlier in chain(*cells[: row - 1], cells[row - 1][: column - 1]):
        if (found := text.find(earlier, start)) >= 0:
            start = found + len(earlier)
    cell = cells[row - 1][column - 1]
    if (start := text.find(cell, start)) < 0:
        return {}
    end = start + len(cell)
    before, after = text[:start].rpartition("\n")[2], text[end:].partition("\n")[0].rstrip("\r")
    return {
        "span": [_units(text[:start]), _units(text[:end])],
        "excerpt": [before[-_CONTEXT:], cell[:200], after[:_CONTEXT]],
    }


def _units(text: str) -> int:
    """A text box counts in UTF-16, and a line break as one."""
    return len(text.replace("\r\n", "\n").encode("utf-16-le", "surrogatepass")) // 2
