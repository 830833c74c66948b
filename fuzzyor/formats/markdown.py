"""Markdown's pipe tables, in and out."""

from __future__ import annotations

import re
from collections.abc import Sequence

_RULE = re.compile(r"[-=:|+_─━═┼ \t]+")
_ESCAPE = re.compile(r"\\([!-/:-@\[-`{-~])|&#([0-9]{1,6});|&(amp|lt|gt|nbsp);")
_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "nbsp": "\xa0"}
_EMPHASIS = re.compile(r"(\*\*|__|\*|_|`|\$)(.*[^\\])\1")


def is_rule(line: str) -> bool:
    """Whether a line only draws a border. A row of single dashes is one of forbidden cells."""
    if not _RULE.fullmatch(line.strip()):
        return False
    return bool(re.search(r"[-=_─━═]{3}|:-|-:|\|-+\|", line))


def markdown_cells(line: str) -> list[str]:
    """Cut one line at its pipes, and drop the emphasis.

    >>> markdown_cells("| **Ada** | (1, 2, 3) |")
    ['Ada', '(1, 2, 3)']
    """
    line = line.strip().removeprefix("|")
    line = line if line.endswith("\\|") else line.removesuffix("|")
    if not re.search(r"[\\&*_`$]", line):
        return list(map(str.strip, line.split("|")))
    return [_unmarked(cell.strip()) for cell in re.findall(r"\|((?:\\.?|[^\\|])*+)", f"|{line}")]


def _unmarked(cell: str) -> str:
    if emphasised := _EMPHASIS.fullmatch(cell):
        cell = emphasised[2].strip()
    return _ESCAPE.sub(lambda m: m[1] or (chr(int(m[2])) if m[2] else _ENTITIES[m[3]]), cell)


def markdown_text(rows: Sequence[Sequence[str]]) -> str:
    """Write a pipe table whose cells show as they are, and never as markup."""
    escaped = [[_escaped(cell) for cell in row] for row in rows]
    widths = [max(3, *map(len, column)) for column in zip(*escaped, strict=True)]
    escaped.insert(1, ["-" * width for width in widths])
    return "".join(f"| {' | '.join(map(str.ljust, row, widths))} |\n" for row in escaped)


def _escaped(cell: str) -> str:
    cell = re.sub(r"[\\|*_`$\[\]~&]", r"\\\g<0>", cell).replace("<", "&lt;")
    return re.sub(r"[\0-\x1f\x85\u2028\u2029]", lambda m: f"&#{ord(m[0])};", cell)
