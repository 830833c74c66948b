"""The tables of an HTML page or a LaTeX file, read as data. Nothing in them is run or fetched."""

from __future__ import annotations

import re
from typing import Any

from fuzzyor.formats.grid import TextGrid, grid_of_blocks
from fuzzyor.formats.limits import check_nesting, check_table_size
from fuzzyor.model.errors import InputError

LATEX_TABLES = r"tabular[*xy]?|longtable|array|[bp]?matrix"

_Rows = list[list[str]]

_CELL, _ROW, _TABLE = "\0", "\v", "\f"  # what ends each, in the text that LaTeX shows
_SEAM = "\1"  # where markup parts two pieces of a cell
_BLOCK = re.compile(r"^(p|div|li|h\d)$")
_FLAT = str.maketrans(dict.fromkeys((_CELL, _ROW, _TABLE), f"{_SEAM} "))
_SPELT = {"infty": "∞", "times": "×", "textendash": "-", "textemdash": "-", "backslash": "/"}
_SPELT |= dict.fromkeys((*",;:! ", "quad", "qquad"), " ") | {sign: sign for sign in "&%$#_"}
_SPELT |= dict.fromkeys(("\\", "tabularnewline"), _ROW)
_BETWEEN = {"frac": "/", "dfrac": "/", "tfrac": "/", "diagbox": "\\", "backslashbox": "\\"}
_FORMATS = {  # by the number of arguments that are not shown
    0: r"(text|math)(bf|it|rm|sf|tt|sc)?|emph|underline|boxed|num|mbox|makecell|shortstack|bf|it"
    r"|bfseries|boldsymbol|(wide)?tilde|left|right|small|centering|h(dash)?line|addlinespace"
    r"|(top|mid|bot|bottom|col)rule|end(first)?head",
    1: r"cline|hhline|cmidrule|(row|cell|text)?color|[hv]space|noalign|[hv]?phantom|caption|label",
    2: r"multicolumn|multirow|rule",
}


def _prose(text: str) -> _Rows:
    """The text around the tables has a row for each line, which may be a title or a list."""
    return [[words] for line in text.splitlines() if (words := _tidy(line))]


def _tidy(text: str) -> str:
    """Keep two numbers apart, so that a cost of 7 beside a boxed 20 is not 720."""
    text = re.sub(rf"(?<=\d)\s*+{_SEAM}[\s{_SEAM}]*+(?=\d)", "; ", text)
    return " ".join(text.replace(_SEAM, "").split())


def grid_from_html(text: str, name: str) -> TextGrid:
    from bs4 import BeautifulSoup, Tag

    # The parser nests a cell or a row that is not closed, so close them all.
    text = re.sub(r"(?i)</t[dhr]\s*>", "", text)
    text = re.sub(r"(?i)<(tr|td|th)\b([^<>]*?)/?>", r"<\1\2></\1>", text)
    page = BeautifulSoup(text, "html.parser")
    for tag in page.find_all(_is_unseen):
        tag.extract()
    for tag in page.find_all(_BLOCK):
        tag.append(_SEAM)
    hidden: tuple[set[int], set[int]] = set(), set()
    blocks: list[_Rows] = []
    rows: _Rows = []
    spans: dict[int, int] = {}  # the last row of each column's merged cell
    prose, cell = "", None
    for node in page.descendants:
        words = node.get_text() if not isinstance(node, Tag) else _opening(node)
        if isinstance(node, Tag) and node.name == "table":
            check_nesting(len(node.find_parents("table")) + 1, name)
            rows, spans = [], {}
            blocks, prose, cell = [*blocks, _prose(prose), rows], "", None
        elif isinstance(node, Tag) and node.name in ("tr", "td", "th"):
            rows += [[]] * (node.name == "tr" or not rows)
            cell = None if node.name == "tr" else _add_cell(node, rows, spans, name)
            if _is_hidden(node) and cell is None:
                hidden[0].add(sum(len(block) + 1 for block in blocks if block) - 1)
            elif _is_hidden(node) and cell is not None:
                hidden[1].add(cell)
        elif cell is not None and node.find_parent("table"):
            rows[-1][cell] += words
        else:
            prose += re.sub(r"\s+", " ", words) if not isinstance(node, Tag) else words
    tidy = ([list(map(_tidy, row)) for row in block] for block in blocks)
    grid = grid_of_blocks(name, filter(None, [*tidy, _prose(prose)]))
    grid.hidden = hidden
    return grid


def _is_hidden(tag: Any) -> bool:
    return tag.has_attr("hidden") or bool(re.search(r"display: ?none", tag.get("style", "")))


def _is_unseen(tag: Any) -> bool:
    """Whether a tag holds what a reader skips: a sort key, a footnote's mark, a struck cost."""
    footnote = tag.name == "sup" and "reference" in tag.get("class", ())
    unseen = tag.name in ("script", "style", "title", "s", "del", "strike")
    return unseen or footnote or (tag.name == "span" and _is_hidden(tag))


def _opening(tag: Any) -> str:
    """What a tag adds to the text: a line break, or a sign that keeps its digits from a cost's."""
    after_digit = tag.name == "sub" and str(tag.previous_element)[-1:].isdigit()
    if tag.name == "sup" or after_digit:
        return "_" if after_digit else "^"
    return f"{_SEAM}\n" if _BLOCK.match(tag.name) or tag.name == "br" else ""


def _add_cell(tag: Any, rows: _Rows, spans: dict[int, int], name: str) -> int:
    """A merged cell has its text in its first place, as in a workbook."""
    while spans.get(len(rows[-1]), 0) >= len(rows):
        rows[-1].append("")
    start, (across, down) = len(rows[-1]), (_span(tag.get(x, "")) for x in ("colspan", "rowspan"))
    check_table_size(len(rows), start + across, name)
    rows[-1] += [""] * across
    spans |= dict.fromkeys(range(start, start + across), len(rows) + down - 1)
    return start


def _span(text: str) -> int:
    return max(int(text), 1) if re.fullmatch(r"\d{1,9}", text) else 1


def grid_from_latex(text: str, name: str) -> TextGrid:
    from pylatexenc.latexwalker import LatexWalker
    from pylatexenc.macrospec import LatexContextDb

    text = re.sub(rf"(?<!\\)\$|[{_CELL}{_ROW}{_TABLE}]", "", text)
    text = re.sub(r"(?<=\\\\)\[[\d.-]+[a-z]{2}\]|(?<=rule)\(\w*\)|(?<=color)\[\w*\]", "", text)
    text = re.sub(r"(?<=frac) ?(?:\{(\d+)\}|(\d)) ?(?:\{(\d+)\}|(\d))", r"{\1\2}{\3\4}", text)
    try:  # knowing no command, the parser only finds the groups
        nodes = LatexWalker(text, LatexContextDb()).get_latex_nodes()[0]
    except RecursionError:
        raise InputError(f"{name} is nested too deeply.") from None
    blocks: list[_Rows] = []
    for k, piece in enumerate(_shown(nodes, name, False, 0).split(_TABLE)):
        rows = (list(map(_tidy, line.split(_CELL))) for line in piece.split(_ROW))
        blocks.append(list(filter(any, rows)) if k % 2 else _prose(piece.translate(_FLAT)))
    return grid_of_blocks(name, filter(None, blocks))


def _shown(nodes: list[Any], name: str, in_table: bool, depth: int) -> str:
    """Drop what only formats a cell. Any other command stays, so that it is no number."""
    check_nesting(depth, name)
    text, rest = "", iter(nodes)

    def inside(group: Any) -> str:
        """In a cell, even a table only breaks its lines."""
        words = _shown(group.nodelist, name, in_table, depth + 1) if group else ""
        return words.translate(_FLAT) if in_table else words

    def argument() -> str:
        return inside(next((node for node in rest if hasattr(node, "nodelist")), None))

    for node in rest:
        command, kind = getattr(node, "macroname", ""), getattr(node, "environmentname", "")
        unshown = next((k for k, words in _FORMATS.items() if re.fullmatch(words, command)), None)
        if hasattr(node, "chars"):
            chars = node.chars.replace("~", " ").replace("&", _CELL)
            text += re.sub(r"(?<![\d)])_", "", text[-1:] + chars)[len(text[-1:].strip("_")) :]
        elif re.fullmatch(LATEX_TABLES, kind):
            table = _TABLE + _shown(_body(node), name, True, depth + 1) + _TABLE
            text += table.translate(_FLAT) if in_table else table
        elif hasattr(node, "nodelist"):
            text += _SEAM + inside(node) + _SEAM
        elif command in _BETWEEN:
            text += f" {argument()}{_BETWEEN[command]}{argument()}"
        elif unshown is not None:
            hidden = [argument() for _ in range(unshown)]
            if command == "caption" and not in_table:
                text += f"\n{hidden[0]}\n"
            elif command == "multicolumn":
                check_table_size(1, _span(hidden[0]), name)
                text += argument() + _CELL * (_span(hidden[0]) - 1)
        elif command:
            text += _SPELT.get(command, f"\\{command} ")
    return text


def _body(table: Any) -> list[Any]:
    """Drop a table's width and its columns' formats."""
    groups = [k for k, node in enumerate(table.nodelist) if hasattr(node, "delimiters")]
    kind = table.environmentname
    count = 0 if kind.endswith("matrix") else 2 if re.fullmatch("tabular.", kind) else 1
    return list(table.nodelist[max(groups[:count], default=-1) + 1 :])
