"""Text that is lined up with spaces, as pasted from a PDF. Here a label may be several words."""

from __future__ import annotations

import re
from collections import Counter
from itertools import pairwise

from fuzzyor.formats.cells import look_of
from fuzzyor.formats.grid import Row
from fuzzyor.formats.names import CAPTION, SIDES, is_corner, role_of
from fuzzyor.formats.numerals import NO_BREAK

_WORD = re.compile(
    r'"[^"]*+"(?!\S)|(?:\([^()]*+\)|\[[^\[\]]*+\]|<[^<>]*+>'
    rf"|(?<=\d)[,;] (?=[-−\d])|,\s(?=\S)|(?<=\d)[{NO_BREAK}](?=\d{{3}}(?!\d))|\S)++"
)
_GAP = re.compile(r"\s{2,}|\t")


def words_of(line: str) -> list[str]:
    """Cut at spaces, bars and arrows, but not inside brackets, quotation marks or a list.

    >>> words_of("Ada (1, 2, 3)(2, 3, 4) 5")
    ['Ada', '(1, 2, 3)', '(2, 3, 4)', '5']
    """
    if " " not in line.strip():  # no-break spaces are all that separates the cells
        line = re.sub(f"[{NO_BREAK}]", " ", line)
    words = _WORD.findall(re.sub(r"(?<=[)\]])(?=[(\[][^)\]]*[,; ])|->|→|\||;\s*$", " ", line))
    return [w[1:-1].strip() if w[0] == w[-1] == '"' else w for w in words] if '"' in line else words


def aligned_rows(rows: list[Row], lines: list[str]) -> list[Row]:
    """Join the words of each label and each sentence, and put names above their columns."""
    sizes = _label_sizes(rows)
    body = [row for row in rows if row.number in sizes]
    _join_labels(body, sizes, lines)
    _indent_beside_heading(body)
    below, numbers = None, {row.number for row in rows}
    step = min((b.number - a.number for a, b in pairwise(rows)), default=1)
    for row in reversed(rows):
        line = lines[row.number - 1].strip()
        if row.number not in sizes:
            in_body = bool(body) and body[0].number < row.number <= body[-1].number + 1
            if not (in_body and _is_faulty_row(row, len((below or body[-1]).cells))):
                row.cells = (_header(row.cells, line, below) if below else []) or [line]
            continue
        if below and not any(sizes[x.number] for x in (row, body[0])) and row in body[:2]:
            _indent(row, below, touches=row.number + step in numbers)
        below = row
    is_unnamed = len(body) > 1 and sizes[body[-2].number] and not sizes[body[-1].number]
    if is_unnamed and len(body[-1].cells) < len(body[-2].cells):
        body[-1].cells.insert(0, "")  # demands with no name, below labelled rows
    return [row for row in rows if row.filled]


def _label_sizes(rows: list[Row]) -> dict[int, int]:
    """Count the words before each row's numbers, but not in a title, a header or a note.

    Words after a number make a sentence, unless other lines have just the same form.
    """
    looks = {row.number: [look_of(word) for word in row.cells[:40]] for row in rows}
    forms = {k: tuple(look == "text" for look in line) for k, line in looks.items()}
    times, sizes = Counter(forms.values()), {}
    for row in rows:
        line, opening = looks[row.number], " ".join(row.cells[:3])
        size = max((j + 1 for j, look in enumerate(line) if look == "text"), default=0)
        is_note = CAPTION.match(opening) or re.match(r"notes?:|page \d+ of|[*#] ", opening, re.I)
        if is_note or size == len(line):
            continue
        if line[:size] == ["number", "text"] and line[size:] != ["mark"]:
            sizes[row.number] = 0  # a serial number or a supply, and then a label
        elif "number" in line[:size] and (times[forms[row.number]] < 2 or size > 4):
            continue
        elif "number" in line[size:] or size <= 1 or times[forms[row.number]] > 1:
            sizes[row.number] = size
    return sizes


def _join_labels(body: list[Row], sizes: dict[int, int], lines: list[str]) -> None:
    """Labels differ, so a number belongs to a word that recurs, as in Plant 1 and Plant 2."""
    stems = Counter(_stem(row, sizes[row.number]) for row in body)
    widths = Counter(len(row.cells) - sizes[row.number] for row in body)
    for row in body:
        size = sizes[row.number]
        numbered = size and len(row.cells) > size + 1 and re.fullmatch(r"\d+|[MX]", row[size])
        if numbered and not role_of(" ".join(row.cells[:size])):
            chunk = _GAP.split(lines[row.number - 1].strip(), maxsplit=1)[0].split()
            set_off = len(chunk) == size + 1 and widths[len(row.cells) - size - 1] >= len(body) / 2
            size += stems[_stem(row, size)] > 1 or set_off
        if size:
            row.cells[:size] = [" ".join(row.cells[:size])]
        elif len(row.cells) > 3 and look_of(row[1]) == "text" and stems[_stem(row, 0)] > 1:
            row.cells[1:3] = [" ".join(row.cells[1:3])]


def _stem(row: Row, size: int) -> tuple[str, int]:
    return row[size - 1 if size else 1], len(row.cells) - size


def _indent_beside_heading(body: list[Row]) -> None:
    """One row may have a side heading, such as Source, before a number that labels it."""
    named = [row for row in body if is_corner(row[0])]
    others = [len(row.cells) for row in body if row not in named[:1] and not role_of(row[0])]
    if len(named) == 1 and max(others, default=0) == len(named[0].cells) - 1 > 1:
        for row in body:
            row.cells[:0] = [""] * (row is not named[0])


def _is_faulty_row(row: Row, width: int) -> bool:
    """Whether a line of words and numbers, among rows of costs, is one of them."""
    looks = [look_of(word) for word in row.cells[:40]]
    is_numeric = "number" in looks[:2] and looks.count("text") < 3
    return is_numeric and abs(len(row.cells) - width) < 2 and row[0].casefold() != "page"


def _indent(row: Row, below: Row, touches: bool) -> None:
    """Put a first line of numbers above the last columns, if it lacks only their corner."""
    lack = len(below.cells) - len(row.cells)
    has_labels = "text" in map(look_of, below.cells[:2])
    if lack in (1, 2) and (has_labels or (touches and len(row.cells) > 1)):
        row.cells[:0] = [""] * lack


def _header(words: list[str], line: str, below: Row) -> list[str]:
    """Cut a line into names for the columns below it, or return none if it is a sentence."""
    width, chunks = len(below.cells), [chunk.strip('"') for chunk in _GAP.split(line)]
    names = _paired(words)
    lacks = (0, 1) if width - len(names) in (0, 1) else (0, 1, 2)
    names = chunks if len(chunks) > 1 and width - len(chunks) in lacks else names
    if len(names) >= max(width, 3) and role_of(" ".join(names[-2:])) in SIDES:
        names[-2:] = [" ".join(names[-2:])]  # "Total supply"
    extra = len(names) - width
    if extra > 0 and is_corner(" ".join(names[: extra + 1])):
        names[: extra + 1] = [" ".join(names[: extra + 1])]
    small = (name.isalpha() and name.islower() and not role_of(name) for name in names[1:])
    is_sentence = line[-1] in ":." or line[0] in "#*" or CAPTION.match(line)
    lack = width - len(names)
    if is_sentence or (line[0].isupper() and names is not chunks and any(small)):
        return []
    if not 0 <= lack <= 2 or (lack and len(names) < 2 < width):
        return []
    has_two_corners = lack == 2 and look_of(below[2]) != "text"
    has_two_corners &= look_of(below[0]) != "text" or is_corner(below[0])
    if not (has_two_corners or below.start == lack):
        lack = 0 if is_corner(names[0]) else min(lack, 1)
    return [""] * lack + names


def _paired(words: list[str]) -> list[str]:
    """Join 'Job 1 Job 2' into two names, and a unit in brackets to its name."""
    times = Counter(words)
    names: list[str] = []
    for word in words:
        stem = names and times[names[-1]] > 1 and look_of(names[-1]) == "text"
        if stem or (names and re.fullmatch(r"[(\[][^\d]+[)\]]", word)):
            names[-1] += f" {word}"
        else:
            names.append(word)
    return names
