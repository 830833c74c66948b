"""Reading a sheet as data. A cell that cannot be read is a fault, and the rest still counts."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from fuzzyor.course.homework.course_file import KINDS
from fuzzyor.course.homework.files import rows_unasked, unguarded, word
from fuzzyor.course.homework.forms import DUMMY, MOST_TABLES, Answers, Block, Form, Style
from fuzzyor.course.homework.kinds.by_hand import ByHand
from fuzzyor.course.homework.kinds.question import Placing
from fuzzyor.course.homework.roster import as_text
from fuzzyor.course.homework.sheets import FORMATS, SIGNATURE
from fuzzyor.formats.grid import Row
from fuzzyor.formats.numerals import plain
from fuzzyor.methods.starts import STARTS
from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.wording import excerpt, listing

Forms = Mapping[int, Sequence[Form]]

_HEADING = re.compile(r"q([0-9]{1,4})(?:([a-z]+)([0-9]{1,3})?)?")
_MOST_ROWS = 20_000
# Without the course file, a part's name must say what its cells may hold.
_STYLES: Mapping[str, Style] = {
    **dict.fromkeys(("start", "pivot", "plan", "second", "layers", *map(word, STARTS)), "amounts"),
    **dict.fromkeys(("results", "cuts", "total", "cost"), "components"),
    **dict.fromkeys(("constraint", "epsilon", "entering", "leaving", "lines"), "ticks"),
    **{"loop": "signs", "ranges": "limits", "words": "words"},
}
_GAPPY = ("dummy", "penalties", "evaluations")


@dataclass
class Sheet:
    """What a sheet holds. `faults` are of its form, and `blank` lists the parts not filled in."""

    homework: str = ""
    student: str = ""
    code: str = ""
    answers: dict[int, Answers] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    blank: list[str] = field(default_factory=list)
    can_be_marked: bool = False
    """Whether any answer can be read. `answers` also keeps those that cannot."""

    forms: Forms = field(default_factory=dict, compare=False)

    @property
    def content(self) -> dict[tuple[int, str, int], object]:
        """The answers as they are read, which is the same however the sheet was saved."""
        content: dict[tuple[int, str, int], object] = {}
        for number, answers in self.answers.items():
            for form in self.forms[number]:
                for k, block in enumerate(answers.get(form.part, ())):
                    read = {} if form.style == "words" else form.read(block)
                    content[number, form.part, k] = {**block, **read}
        return content


def read_sheet(source: Path | bytes, name: str, forms: Forms | None = None) -> Sheet:
    """Read a sheet by the given forms, or else by those that it states."""
    rows = rows_unasked(source, name, is_signature)
    first = next(filter(is_signature, rows), None)
    if first is None or len(rows) > _MOST_ROWS:
        raise InputError(f"{name} is not an answer sheet, which starts with '{SIGNATURE}'.")
    left = _signature_column(first)
    if (version := re.sub(r"[.,]0+$", "", plain(first[left + 1]))) not in map(str, FORMATS):
        raise InputError(
            f"{name} has format '{excerpt(version)}', and this release reads formats "
            f"{listing(map(str, FORMATS))}. If that cell was not changed, upgrade fuzzyor."
        )
    rows = [Row(row.number, row.cells[left:]) for row in rows if row.number > first.number]
    labels = {x for group in (forms or {}).values() for form in group for x in form.rows}
    top, *sections = _sections([row for row in rows if row.cells], labels, free=version != "1")
    facts = {word(row[0]): as_text(row[1]) for row in top}
    sheet = Sheet(facts.get("homework", ""), facts.get("student", ""), facts.get("code", ""))
    if not re.fullmatch(r"[a-z]{12}", word(sheet.code)):
        sheet.faults.append("The code at the top is missing or changed. Copy it from the handout.")
    if forms is None:
        forms = _stated_forms(sections) if version == "1" else _shown_forms(sections)
    sheet.forms = forms
    _read_blocks(sheet, sections)
    return sheet


def _signature_column(row: Row) -> int:
    named = ((j, x) for j, x in enumerate(row.cells[:9]) if "zz" in x.lower())
    return next((j for j, x in named if word(x) == word(SIGNATURE)), -1)


def is_signature(row: Row) -> bool:
    return _signature_column(row) >= 0


def _sections(rows: list[Row], labels: set[str], free: bool) -> list[list[Row]]:
    """Cut at each heading. Where labels are `free`, an instructor may have named a row Q1."""
    sections: list[list[Row]] = [[]]
    for row in rows:
        first = word(row[0]) if "q" in row[0].lower() else ""
        is_label = row[0] in labels or (free and re.fullmatch(r"q\d+", first))
        named = is_label and row[1] not in KINDS
        if re.match(r"q[0-9]", first) and not named:
            sections.append([])
        if named or not row[0].startswith("#"):
            sections[-1].append(row)
    return sections


def _stated_forms(sections: list[list[Row]]) -> Forms:
    forms = {}
    for head, *_ in sections:
        if number := re.fullmatch(r"q([0-9]{1,4})", word(head[0])):
            given = dict(zip(("kind", "size", "numbers"), map(word, head.cells[1:]), strict=False))
            with suppress(InputError, KeyError):
                forms[int(number[1])] = ByHand(Placing(0, "", 1, 1), given).forms
    return forms


def _shown_forms(sections: list[list[Row]]) -> Forms:
    forms: dict[int, dict[str, Form]] = {}
    kind = ""
    for head, *body in sections:
        if not (match := _HEADING.fullmatch(word(head[0]))):
            continue
        group, kind = forms.setdefault(int(match[1]), {}), kind if match[2] else head[1]
        if (name := match[2]) and name not in group:
            rows, columns = [row[0] for row in body], head.cells[1:]
            ticked = kind == "assignment" and name in ("plan", "second")
            style: Style = "ticks" if ticked else _STYLES.get(name, "costs")
            down, across = (sum(x.startswith(DUMMY) for x in side) for side in (rows, columns))
            series = name if match[3] else ""
            below = range(rows.index("Demand") if "Demand" in rows else len(rows), len(rows))
            beside = range(columns.index("Supply"), len(columns)) if "Supply" in columns else ()
            corner = {(i, j): "" for i in below for j in beside}
            part = f"{name}s" if name in ("table", "pivot") else name
            form = Form(part, 0, "", "", rows, columns, style, series, 1, corner, (down, across))
            group[name] = replace(form, gappy=name in _GAPPY)
    return {number: list(group.values()) for number, group in forms.items()}


def _read_blocks(sheet: Sheet, sections: list[list[Row]]) -> None:
    by_name = {k: {word(x.series or x.part): x for x in group} for k, group in sheet.forms.items()}
    found: dict[tuple[int, str], dict[int, Block]] = {}
    for head, *body in sections:
        match = _HEADING.fullmatch(word(head[0]))
        place = excerpt(head[0])
        named = by_name.get(int(match[1])) if match else None
        if not (match and named) or (match[2] and match[2] not in named):
            text = "this heading, or its question's own row, was changed."
            sheet.faults.append(f"Row {head.number}, {place}: {text}")
        elif match[2]:
            form = named[match[2]]
            k = min(int(match[3] or 1) or 1, MOST_TABLES) - 1 if form.series else 0
            blocks = found.setdefault((int(match[1]), form.part), {})
            if not (block := _block(form, head, body, sheet.faults)):
                continue
            if blocks.setdefault(k, block) != block:
                sheet.faults.append(f"{place}: this block is given twice, and the first counts.")
            elif not form.is_blank(block):
                sheet.can_be_marked = True
        elif body:
            sheet.faults.append(f"Row {body[0].number}: this block has lost its heading.")
    for (number, part), blocks in found.items():
        if blocks:
            ordered = [blocks.get(k, {}) for k in range(max(blocks) + 1)]
            sheet.answers[number] = {**sheet.answers.get(number, {}), part: ordered}
        else:
            sheet.blank.append(f"Q{number} {part}")
    if not found:
        sheet.faults.append("The sheet has no blocks of answers.")


def _block(form: Form, head: Row, body: list[Row], faults: list[str]) -> Block:
    if form.style == "words":  # they may have run on into the cells below
        text = "\n".join(" ".join(filter(None, row.cells[not k :])) for k, row in enumerate(body))
        return {(0, 0): unguarded(text.strip())} if text.strip() else {}
    block = {cell: unguarded(text) for cell, text in _cells(form, head, body, faults)}
    # A student who answers on the page never sees the sheet's rows, so these go by labels.
    for cell, cause in (unreadable := form.unreadable(block)).items():
        faults.append(f"{excerpt(head[0])}, {form.name(cell)}: {cause}")
    if form.is_blank(block):
        return block if unreadable else {}
    if gaps := form.gaps(block):
        faults.append(f"{excerpt(head[0])}: nothing is written at {listing(map(form.name, gaps))}.")
    return block


def _place(label: str, labels: Sequence[str], place: int | None) -> int | None:
    """Find a label as it is written; or failing that, whatever its case and punctuation."""
    if labels.count(label) == 1:
        return labels.index(label)
    for spelt in (as_text, word):
        found = [k for k, x in enumerate(labels) if spelt(x) == spelt(label)]
        if len(found) == 1:
            return found[0]
    return place if label and place in range(len(labels)) else None


def _cells(form: Form, head: Row, body: list[Row], faults: list[str]) -> Iterator[tuple[Cell, str]]:
    """Yield each written cell by its labels."""
    seen = set()
    across = cache(lambda k: _place(head[k], form.columns, k - 1 if form.by_place else None))
    for at, row in enumerate(body):
        start = f"Row {row.number}, {excerpt(head[0])}"
        down = _place(row[0], form.rows, at if form.by_place else None) if row.cells[1:] else None
        for k, text in enumerate(row.cells[1:], 1):
            i, j = down, across(k)
            unknown = [x for x, at in ((row[0], i), (head[k], j)) if at is None]
            if not (text and plain(text)) or (
                unknown and all(word(x).startswith("dummy") for x in unknown)
            ):
                continue  # a dummy that was added says nothing new
            if i is None or (i, j) in seen:
                faults.append(f"{start}: its rows must be {listing(form.rows)}, once each.")
                break
            if j is None:
                faults.append(
                    f"{start}: '{excerpt(text)}' is not under {listing(form.columns, 'or')}."
                )
                break
            seen.add((i, j))
            yield (i, j), text
