"""Each kind of block as HTML."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from html import escape
from itertools import pairwise

from fuzzyor.views.frames import (
    Block,
    Chart,
    Entry,
    Formulas,
    Frame,
    Grid,
    Heading,
    Mark,
    Notes,
    Records,
)
from fuzzyor.views.html.charts import chart_html

_SCROLL = '<div class="fo-scroll" tabindex="0" role="group" aria-label="Table">'


def prose(text: str) -> str:
    """Escape a sentence, and keep each fuzzy number in it on one line."""
    return re.sub(r"\([−\d./, ]{5,40}\)", r"<span>\g<0></span>", _figure(text))


def _figure(text: str) -> str:
    return re.sub(r"(?<![^\s(\[])-(?=\d|M\b)", "−", escape(text, quote=False))


def blocks_html(blocks: Iterable[Block]) -> str:
    return "".join(map(_block, blocks))


def _block(block: Block) -> str:
    match block:
        case Grid():
            return _grid(block)
        case Chart():
            return chart_html(block)
        case Records():
            head = "".join(
                f'<th scope="col">{escape(x)}</th>' if x else "<td></td>" for x in block.header
            )
            rows = ("".join(f"<td>{prose(x)}</td>" for x in row) for row in block.rows)
            body = "".join(f"<tr>{row}</tr>" for row in rows)
            return f'{_SCROLL}<table class="fo-records"><tr>{head}</tr>{body}</table></div>'
        case Formulas():
            lines = (
                f"<div>{escape(name)}</div><div>{_formula(x)}</div>" for name, x in block.lines
            )
            return f'<div class="fo-formulas">{"".join(lines)}</div>'
        case Notes():
            start = '<p class="fo-warning"><b>Warning.</b> ' if block.warning else "<p>"
            return "".join(f"{start}{prose(paragraph)}</p>" for paragraph in block.paragraphs)


def _formula(text: str) -> str:
    return re.sub(r"_\{([^}]*)\}", r"<sub>\1</sub>", _figure(text))


def sizes(frames: Sequence[Frame]) -> str:
    """Estimate, as CSS variables in ems, the widest cell and the widest row heading."""
    grids = [block for frame in frames for block in frame.blocks if isinstance(block, Grid)]
    rows = [row for grid in grids for row in grid.layout()[1]]
    cell, label = 2.6, 1.5
    for heading, entries in rows:
        notes = (0.72 * _ems(note) for note in heading.notes)
        words = (_ems(word) for word in heading.label.split())
        label = max(label, *notes, min(7, max(words, default=0)) + 1.4 * bool(heading.badge))
        for e in entries:
            notes = (0.78 * _ems(note) + 0.12 * note.count(" ") for note in e.notes)
            cell = max(
                cell, 0.875 * _ems(e.value), _ems(e.rank), 0.9 * _ems(e.amount) + 0.3, *notes
            )
    return f"--fo-cell:{cell:.1f};--fo-label:{label + 0.3:.1f}"


def _ems(text: str) -> float:
    return sum(0 if char == " " else 0.31 if char in "(),./" else 0.57 for char in text)


def _grid(grid: Grid) -> str:
    columns, rows = grid.layout()
    strokes = _strokes(grid.path)
    two_tier = any(entry.value for _, entries in rows for entry in entries)
    m, n = len(grid.rows), len(grid.columns)
    head = "".join(_heading(heading, "col") for heading in columns)
    body = []
    for i, (heading, entries) in enumerate(rows):
        cells = []
        for j, entry in enumerate(entries):
            inside = i < m and j < n
            classes = [
                *sorted(mark.value for mark in entry.marks),
                *["across"] * (inside and heading.ruled),
                *["down"] * (inside and columns[j].ruled),
                *sorted(strokes[i, j]),
                *["rim"] * (not inside),  # "margin" is a class of the book's theme
            ]
            cells.append(_entry(entry, classes, two_tier))
        body.append(f"<tr>{_heading(heading, 'row')}{''.join(cells)}</tr>")
    key = "".join(
        f'<span><i class="{mark.value}"><b>{"0" * (mark in (Mark.ZERO, Mark.CROSSED))}</b></i>'
        f"{escape(meaning)}</span>"
        for mark, meaning in grid.key
    )
    key += f"<span>{escape(grid.caption)}</span>" if grid.caption else ""
    return (
        f'{_SCROLL}<table class="fo-grid" style="--fo-columns:{len(columns)};--fo-room:{grid.room};'
        f'--fo-tiers:{1 + two_tier}"><tr><td></td>{head}</tr>{"".join(body)}</table></div>'
        + (f'<p class="fo-key">{key}</p>' if key else "")
    )


def _heading(heading: Heading, scope: str) -> str:
    badge = f"<mark>{escape(heading.badge)}</mark>" if heading.badge else ""
    notes = "".join(f"<small>{_figure(note)}</small>" for note in heading.notes)
    ruled = '<span class="fo-aloud"> (under a line)</span>' if heading.ruled else ""
    return f'<th scope="{scope}">{escape(heading.label)}{badge}{ruled}{notes}</th>'


def _entry(entry: Entry, classes: list[str], two_tier: bool) -> str:
    spoken = [mark.value for mark in (Mark.CHOSEN, Mark.CROSSED) if mark in entry.marks]
    parts = [
        f"<span>{_figure(entry.value)}</span>"
        if two_tier and entry.value
        else "<span></span>" * two_tier,
        f"<b>{_figure(entry.rank)}</b>" if entry.rank else "",
        f"<em>{_figure(entry.amount)}</em>" if entry.amount else "",
        *(f"<small>{_figure(note)}</small>" for note in entry.notes),
        f"<mark>{escape(entry.badge)}</mark>" if entry.badge else "",
        *(f'<i class="fo-aloud">{word}</i>' for word in spoken),
    ]
    attribute = f' class="{" ".join(classes)}"' if classes else ""
    return f"<td{attribute}>{''.join(parts)}</td>"


def _strokes(path: Sequence[tuple[int, int]]) -> dict[tuple[int, int], set[str]]:
    """Say, for each cell, towards which of its sides the path runs from its centre."""
    strokes: dict[tuple[int, int], set[str]] = defaultdict(set)
    for (top, left), (bottom, right) in map(sorted, pairwise(path)):
        for j in range(left, right):
            strokes[top, j].add("to-e")
            strokes[top, j + 1].add("to-w")
        for i in range(top, bottom):
            strokes[i, left].add("to-s")
            strokes[i + 1, left].add("to-n")
    return strokes
