"""A file that the reader has opened in the solver, and any table as a sheet to point at."""

from base64 import b64decode
from importlib import import_module
from typing import Any

from fuzzyor.formats.options import Options
from fuzzyor.formats.reading import cells_in, parse
from fuzzyor.formats.sources import opened
from fuzzyor.formats.writing import csv_text, table_text
from fuzzyor.model.errors import InputError
from fuzzyor.web.faults import fault_json

_MOST_AT_EACH_END, _MOST_LETTERS = 30, 24


def opened_file(file: dict[str, Any], reading: dict[str, Any]) -> dict[str, Any]:
    """Turn a file into a table's text. A workbook is read here, as its cells know more."""
    data, how = _contents(file)
    content = opened(data, file["name"], Options(**how))
    if isinstance(content, str):
        return {"text": content}
    try:
        problem = parse(data, name=file["name"], **how, **reading)
    except InputError as error:  # as text, the reader can mend it
        text = csv_text(content.cells())
        return {"text": text} | fault_json(error, text, {"separator": "comma"})
    return {"text": table_text(problem), "rewritten": True}


def sheet_of(file: dict[str, Any] | None, text: str, reading: dict[str, Any]) -> dict[str, Any]:
    """Lay out a file, or else a text, with each line's number. A large sheet loses its middle."""
    data, how = _contents(file) if file else (text, {})
    cells = cells_in(data, name=file["name"] if file else "The table", **how, **reading)
    rows, columns = _ends(len(cells)), _ends(len(cells[0]) if cells else 0)
    shown = [[cells[i][j][:_MOST_LETTERS] for j in columns] for i in rows]
    return {"rows": rows, "columns": columns, "cells": shown}


def _contents(file: dict[str, Any]) -> tuple[bytes, dict[str, Any]]:
    data = b64decode(file["data"])
    if data.startswith(b"PK\x03\x04"):
        import_module("openpyxl")  # if this fails, the worker fetches it and asks again
    return data, {key: file.get(key) or None for key in ("encoding", "sheet")}


def _ends(size: int) -> list[int]:
    return [k for k in range(size) if min(k, size - 1 - k) < _MOST_AT_EACH_END]
