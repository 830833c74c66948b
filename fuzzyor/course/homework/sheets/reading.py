"""Reading a sheet as data. A cell that cannot be read is a fault, and the rest still counts."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product
from pathlib import Path

from fuzzyor.course.generator.request import KINDS, NUMBERS
from fuzzyor.course.homework.files import grid_in, word
from fuzzyor.course.homework.roster import as_text
from fuzzyor.course.homework.sheets import FORMAT, SIGNATURE, Answers, Block, Form
from fuzzyor.formats.grid import Row
from fuzzyor.formats.notation import parse_components, parse_number
from fuzzyor.formats.numerals import plain
from fuzzyor.formats.options import Options
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import exact
from fuzzyor.model.numbers import ZERO
from fuzzyor.model.ranked import NOTHING, Ranked
from fuzzyor.model.wording import excerpt, listing

_HEADING = re.compile(
    r"q([0-9]{1,4})(?:(ranks|start|plan|prices|total)|(table|pivot)([0-9]{1,2}))?"
)
_WITH_M = re.compile(r"([+-]?)([0-9]{0,3})M([+-].+)?", re.I)
_NO_AMOUNT = ("-", "e", "eps", "epsilon", "ε", "ϵ", "m")
_TICKS = ("x", "×", "✓", "✔", "*")
_MOST_ROWS, _PLACES = 20_000, 6


@dataclass
class Sheet:
    """What a sheet holds. `faults` are of its form, and `blank` lists the parts not filled in."""

    homework: str = ""
    student: str = ""
    code: str = ""
    answers: dict[int, Answers] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    blank: list[str] = field(default_factory=list)


def read_sheet(path: Path, name: str, forms: Mapping[int, Form] | None = None) -> Sheet:
    """Read a sheet by the given forms, or else by those that it states."""
    try:
        grid = grid_in(path, name, _is_signature, Options())
    except InputError:  # answers are digits, which every code page writes alike
        grid = grid_in(path, name, _is_signature, Options(encoding="latin-1"))
    first = next(filter(_is_signature, grid.rows), None)
    if first is None or len(grid.rows) > _MOST_ROWS:
        raise InputError(f"{name} is not an answer sheet, which starts with '{SIGNATURE}'.")
    left = _signature_column(first)
    if not re.fullmatch(rf"{FORMAT}([.,]0+)?", plain(version := first[left + 1])):
        raise InputError(
            f"{name} has format '{excerpt(version)}', and this release reads format {FORMAT}. "
            "If that cell was not changed, upgrade fuzzyor."
        )
    rows = [Row(row.number, row.cells[left:]) for row in grid.rows if row.number > first.number]
    top, *sections = _sections([row for row in rows if row.cells and not _is_remark(row)])
    facts = {word(row[0]): as_text(row[1]) for row in top}
    sheet = Sheet(facts.get("homework", ""), facts.get("student", ""), facts.get("code", ""))
    if not re.fullmatch(r"[a-z]{12}", word(sheet.code)):
        sheet.faults.append("The code at the top is missing or changed. Copy it from the handout.")
    _read_blocks(sheet, sections, _stated_forms(sections) if forms is None else forms)
    return sheet


def _signature_column(row: Row) -> int:
    return next((j for j, x in enumerate(row.cells[:9]) if word(x) == word(SIGNATURE)), -1)


def _is_signature(row: Row) -> bool:
    return _signature_column(row) >= 0


def _is_remark(row: Row) -> bool:
    return row[0].startswith("#")


def _sections(rows: list[Row]) -> list[list[Row]]:
    sections: list[list[Row]] = [[]]
    for row in rows:
        if re.match(r"q[0-9]", word(row[0])):
            sections.append([])
        sections[-1].append(row)
    return sections


def _stated_forms(sections: list[list[Row]]) -> dict[int, Form]:
    forms = {}
    for head, *_ in sections:
        number = re.fullmatch(r"q([0-9]{1,4})", word(head[0]))
        size = re.fullmatch(r"([2-9]|10)x([2-9]|10)", word(head[2]))
        if number and size and word(head[1]) in KINDS and word(head[3]) in NUMBERS:
            forms[int(number[1])] = Form(word(head[1]), int(size[1]), int(size[2]), word(head[3]))
    return forms


def _read_blocks(sheet: Sheet, sections: list[list[Row]], forms: Mapping[int, Form]) -> None:
    found: dict[tuple[int, str], dict[int, Block]] = {}
    for head, *body in sections:
        match = _HEADING.fullmatch(word(head[0]))
        place = f"Row {head.number}, {excerpt(head[0])}"
        if not match or int(match[1]) not in forms:
            sheet.faults.append(f"{place}: this heading, or its question's own row, was changed.")
        elif part := match[2] or (match[3] and f"{match[3]}s"):
            number, k = int(match[1]), int(match[4] or 0)
            blocks = found.setdefault((number, part), {})
            block = _block(forms[number], part, head, body, sheet.faults)
            if block and blocks.setdefault(k, block) != block:
                sheet.faults.append(f"{place}: this block is given twice, and the first counts.")
        elif body:
            sheet.faults.append(f"Row {body[0].number}: this block has lost its heading.")
    for (number, part), blocks in found.items():
        if blocks:
            ordered = [blocks[k] for k in sorted(blocks)]
            sheet.answers[number] = {**sheet.answers.get(number, {}), part: ordered}
        else:
            sheet.blank.append(f"Q{number} {part}")
    if not found:
        sheet.faults.append("The sheet has no blocks of answers.")


def _block(form: Form, part: str, head: Row, body: list[Row], faults: list[str]) -> Block:
    rows, columns = form.labels(part)
    block: dict[Cell, Ranked] = {}
    written = set()
    for cell, place, text in _cells(rows, columns, head, body, faults):
        written.add(cell)
        try:
            block |= _values(form, part, cell, text)
        except InputError as error:
            # The table reader's own advice is of fuzzy costs, and of flags that a student lacks.
            cause = re.split(r"(?<=\.) (?=[A-Z])", str(error))[0]
            faults.append(f"{place}: {cause} Write one number in each cell, as 12 or 2.5.")
    if part in ("ranks", "tables") and all(x.m for x in block.values()):
        return {}  # only the M that was printed
    if block and part not in ("start", "pivots", "plan"):
        needed = product(range(len(rows) - (part == "prices")), range(len(columns)))
        if empty := [c for c in needed if c not in block and c not in written]:
            names = listing(f"{rows[i]}–{columns[j]}" for i, j in empty)
            faults.append(f"Row {head.number}, {excerpt(head[0])}: nothing is written at {names}.")
    return block


def _cells(
    rows: list[str], columns: list[str], head: Row, body: list[Row], faults: list[str]
) -> Iterator[tuple[Cell, str, str]]:
    """Yield each written cell by its labels, with its place for a message."""
    row_at, column_at = ({word(x): k for k, x in enumerate(side)} for side in (rows, columns))
    seen = set()
    for row in body:
        start = f"Row {row.number}, {excerpt(head[0])}"
        for k, text in enumerate(row.cells[1:], 1):
            cell = row_at.get(word(row[0]), -1), column_at.get(word(head[k]), -1)
            if not plain(text):
                continue
            if cell[0] < 0 or cell in seen:
                faults.append(f"{start}: its rows must be {listing(rows)}, once each.")
                break
            if cell[1] < 0:
                faults.append(f"{start}: '{excerpt(text)}' is not under {listing(columns, 'or')}.")
                break
            seen.add(cell)
            yield cell, f"{start}, {rows[cell[0]]}–{columns[cell[1]]}", text


def _values(form: Form, part: str, cell: Cell, text: str) -> Block:
    text = text[1:] if text.startswith("'") else text  # how -M is kept from being a formula
    short = plain(text).casefold()
    if part == "total" and cell == (0, 0):  # the whole fuzzy number may be in the first cell
        return {(0, k): Ranked(ZERO, _settled(x)) for k, x in enumerate(parse_components(text))}
    if part in ("start", "pivots", "plan"):
        if short in _NO_AMOUNT:
            return {cell: NOTHING}
        if short in _TICKS and form.kind == "assignment":
            return {cell: Ranked(ZERO, Fraction(1))}
    elif part in ("ranks", "tables", "prices") and (
        big := _WITH_M.fullmatch(short.replace(" ", ""))
    ):
        return {cell: Ranked(ZERO, parse_number(big[3] or "0"), exact(big[1] + (big[2] or "1")))}
    return {cell: Ranked(ZERO, _settled(parse_number(text)))}


def _settled(value: Fraction) -> Fraction:
    """Drop the noise that a spreadsheet's formula leaves, as in 24.999999999999996."""
    return round(value, _PLACES) if value.denominator > 10**_PLACES else value
