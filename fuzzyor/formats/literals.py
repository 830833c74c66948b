"""JSON, and the lists of Python, NumPy, MATLAB and R, read as data and set out as blocks."""

from __future__ import annotations

import ast
import json
import re
from collections.abc import Iterator
from functools import partial
from itertools import accumulate
from typing import Any

from fuzzyor.formats.aligned import words_of
from fuzzyor.formats.asking import Offer, ReadingQuestion
from fuzzyor.formats.cells import look_of
from fuzzyor.formats.grid import Stored, TextGrid, grid_of_blocks
from fuzzyor.formats.limits import check_nesting
from fuzzyor.formats.names import (
    are_serial,
    end_of,
    guarded,
    hinted_side,
    is_price,
    list_in,
    margin_in,
    speaks_of_amounts,
)
from fuzzyor.formats.slips import LETTER_FOR_ZERO
from fuzzyor.model.errors import InputError
from fuzzyor.model.spread_parts import part_order
from fuzzyor.model.wording import excerpt

_Entry = tuple[str, Any]

_STRING = r""""(?:[^"\\\n]++|\\.)*+"|'(?:[^'\\\n]++|\\.)*+'"""
_NAME = r"""\b(\w++)(?:['"]\]|(?:\[\w*\])*+(?::[\w\[\], .]+?)?)"""  # with any size or type
_OPENING = re.compile(
    rf"(?m)(?:^[ \t]*+|\b(?:array|matrix|tensor)\(\s*+|\((?=\[\[))(?=[\[{{])"
    rf"|{_NAME}(?:(?={{)| *+(?:=|:=?|<-)\s*+(?:[\w.]++\(\s*+|new [\w\[\]]++ *+)?(?=[\[{{]|\([\d(]))"
)
_VALUE = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|[A-Za-z_][\w.]*+(?:\(['\"]-?\w+['\"]\))?"
_TOKEN = re.compile(  # a value stands clear of the next, so 6-1 and 4M are not two each
    rf"{_STRING}|(?:#|//|%).*|\.\.\.\s*\n|(?<![\w.])[-+]?(?>{_VALUE})(?![\w.])|\w[\w.]*|\S|\n"
)
# Code that works on a list, which stands where the null character is: 2 * …, np.array(…).T
_CALLS, _ENDS = r"(?:[\w.]++\(\s*+)*+\0", r"\0(?:(?:,[^()\n]*+)?\s*+\))*+"
_SUM = re.compile(rf"(?<!<)[-+*/@] *+{_CALLS}|{_ENDS} *+\.?(?:[-+*@^]|/(?![/*]))")
_TURN = re.compile(rf"\b(?:t|transpose)\({_CALLS}|{_ENDS}(?:\.?'|\.T\b|\.transp|\.reshape|\[)")
_ROWS = re.compile(r"','[^'\[(]*+',[\])],[\[(]")  # in `_as_python`, several of several values
_COMMENTED = re.compile(  # a list of numbers, with any comment above it and after it
    r"(?m)^ *+(?:(?:#|//|%)(?P<above>[^\d\n]*+)(?P<gap>\n) *+)?(?P<name>\w++)"
    r"(?P<list> *= *(?:[\w.]++\()?\[[\s(]*+\d[^\[\]]*+\][);' \t]*+)(?:(?:#|//|%)(?P<after>.*))?"
)
_SET_CELL = re.compile(r"(?m)^[ \t]*+([\w.]++)(?:[\[(][-\d,: ]++[\])])++ *+(?:<-|=(?!=))")
_SET_MARK = re.compile(r"(?m)^[ \t]*+([xXm]) *+(?:=|<-) *+-?\d{1,2}(?!\d|e)")  # too small for an M
_REWORKED = re.compile(  # c[i][j] = …, c *= 2, c = c.T, c = -c, c = 100 - c
    r"(?m)^[ \t]*+([\w.]++) *+(?:(?:\[[^\]\n]*+\]|\([^=()\n]*+\))++ *+(?:<-|[-+*/]?=(?!=))|[-+*/]="
    r"|(?:=|<-) *+(?:\1(?:\.T\b|\.transpose|'| *+[-+*/])|[^\n=#]*?[-+*/] *+\1\b))"
)
_BARE_ROWS = re.compile(r"(?:\s*+\[(?:[^\[\]\n]|\[[^\[\]\n]*+\])*+\] *+,? *+(?:\r?\n|\Z)){2,}+\s*+")
_R_NAMES = ("nrow", "ncol", "byrow")
_BEYOND = re.compile(r"(-?)(?:\w+\.|float\(['\"](-?))?inf(?:inity)?(?:['\"]\))?", re.I)


def json_data(text: str, name: str) -> Any:
    """Parse JSON. Its numbers stay text, until their size has been checked."""
    brackets = re.sub(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++', "", text)
    check_nesting(max(accumulate(1 if b in "[{" else -1 for b in brackets), default=0), name)
    numbers: dict[str, Any] = dict.fromkeys(("parse_float", "parse_int", "parse_constant"), Stored)
    try:
        return json.loads(text, object_pairs_hook=partial(_object, name), **numbers)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{name}, line {error.lineno}, column {error.colno}: this is not JSON. {error.msg}.",
            (error.lineno, error.colno),
        ) from None


def _object(name: str, pairs: list[_Entry]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if found.setdefault(key, value) != value:
            raise InputError(f'{name} gives "{excerpt(key)}" twice. Give it once.')
    return found


def grid_from_literals(text: str, name: str, as_is: bool) -> TextGrid | None:
    """Set out the lists of a text that has its costs as a list of lists, or else return None."""
    if "c(" in text:  # R
        text = re.sub(r"matrix ?\(\s*c\(([^()]*)\)([^()]*)\)", _r_matrix, text)
        text = re.sub(r"(<-|=) *c\(([^()]*)\)", r"= [\2]", text)
    if "[" not in text and "{" not in text:
        return None
    text = re.sub(r"(?<=:) *+\w+\.array\((\[[^()]*+)\)", r"\1", text)  # as a dictionary's value
    text = _COMMENTED.sub(_named_by_comment, text)
    text = re.sub(r"(?m)^ *(?:```|#|//|%).*", "", text)  # a fence or a comment
    if _BARE_ROWS.fullmatch(text):  # without the brackets around them all
        text = f"[{text}]"
    try:
        found, prose = [("", json_data(text, name))], [""]
    except InputError as error:
        found, prose = _literals(text, name)
        if not error.position or (not found and re.match(r'\s*(?:\{\s*"|\[\s*[\[{])', text)):
            raise
    entries = [entry for key, value in found for entry in _entries(key, value)]
    _require_unchanged(text, name, entries, as_is)
    if not _has_table(entries):
        if re.match(r'\s*\{\s*"', text):
            raise InputError(f'{name} needs a table of costs, as rows under "costs".')
        return None
    kept = [row for x in prose if (row := _kept(x))]
    grid = grid_of_blocks(name, [*_blocks(entries), kept])
    goals = {key.casefold(): x for key, x in entries if isinstance(x, bool)}
    grid.separator, grid.maximize = ",", goals.get("maximize", goals.get("maximise"))
    if {"max", "maximize", "maximise"} & {x.casefold() for _, x in entries if isinstance(x, str)}:
        grid.maximize = True
    return grid


def _named_by_comment(found: re.Match[str]) -> str:
    """A comment such as 'Supply' names a list whose own name says nothing."""
    name, listed = found["name"], found["list"]
    side = margin_in(found["after"] or found["above"] or "")
    is_matrix = re.search(r"\d[ ,]+\d[\d., ]{0,999}+[;\n]\s*\d", listed)
    is_labels = are_serial(re.findall(r"\d+", listed))
    if not side or is_matrix or is_labels or list_in(name) or is_price(name):
        return found[0]
    return f"{found['gap'] or ''}{side}{listed}"


def _kept(line: str) -> list[str]:
    """Of the text between the lists, keep any that gives amounts or is a row of a table."""
    if LETTER_FOR_ZERO.search(line):
        return [line.strip()]
    if not re.search(r"\d[,;|\s]+\d", line):
        return []
    if re.fullmatch(r"[\w#* .|\t,-]*", line.strip()):
        return words_of(line.replace(",", " "))
    return [line.strip()] * speaks_of_amounts(line)


def _r_matrix(found: re.Match[str]) -> str:
    """R fills a matrix by columns, unless it is told otherwise."""
    items, given = found[1].split(","), _r_arguments(found[2])
    m, n = (int(given[x]) if re.fullmatch(r"[1-9]\d{0,5}", given[x]) else 0 for x in _R_NAMES[:2])
    m = m or len(items) // (n or len(items) + 1)
    n, by_row = n or len(items) // (m or 1), given["byrow"] in ("T", "TRUE", "1")
    if not m or m * n != len(items) or not (by_row or given["byrow"] in ("", "F", "FALSE", "0")):
        return "[[?]]"
    rows = (items[i * n : i * n + n] if by_row else items[i::m] for i in range(m))
    return "[" + ", ".join(f"[{','.join(row)}]" for row in rows) + "]"


def _r_arguments(text: str) -> dict[str, str]:
    """R takes a name or its first letters, and gives unnamed values to the rest in order."""
    pairs = re.findall(r",(?:(\w++)=)?([^,]*+)", "".join(text.split()))
    named = {x: value for key, value in pairs for x in _R_NAMES if key and x.startswith(key)}
    unnamed = (value for key, value in pairs if not key)
    return {x: named.get(x) or next(unnamed, "") for x in _R_NAMES}


def _require_unchanged(text: str, name: str, entries: list[_Entry], as_is: bool) -> None:
    """Refuse code that goes on to set a cell, and ask about any other change to its table."""
    tables = [key for key, value in entries if _is_table(value)]
    data = [key for key, _ in entries if is_price(key) or list_in(key) or tables == [key]]
    for found in _SET_CELL.finditer(text):
        key = found[1].rpartition(".")[2]
        if _spaced(key) in data if tables else is_price(key):
            raise InputError(
                f"{_line(text, found.start(), name)}: this sets part of {excerpt(key)}. Code is "
                "read and never run, so write each number in its place, or run the code and give "
                "what it prints."
            )
    for found in _SET_MARK.finditer(text):
        if any(repr(found[1]) in repr(value) for _, value in entries if _is_table(value)):
            raise InputError(
                f"{_line(text, found.start(), name)}: this gives {found[1]} a value, but in a "
                "table it forbids a cell. Write the number in its place, or M to forbid the cell."
            )
    # That may be the script's own method at work, or a change to the problem.
    for found in () if as_is else _REWORKED.finditer(text):
        if (key := _spaced(found[1].rpartition(".")[2])) in tables and key in data:
            raise ReadingQuestion(
                f"{_line(text, found.start(), name)}: this changes {excerpt(found[1])}. Code is "
                "read and never run. If the change is part of the problem, write the changed "
                "numbers instead.",
                [Offer("Read the table as it is first written", {"as_is": True})],
            )


def _literals(text: str, name: str) -> tuple[list[_Entry], list[str]]:
    """Find each list that begins a line or follows a name. Return them, and the other lines."""
    found: list[_Entry] = []
    prose, at, fault, is_fatal = "", 0, None, False
    while opening := _OPENING.search(text, at):
        key = opening[1] or ""
        source, end = _as_python(text, opening.end(), name)
        prose, at = f"{prose}{text[at : opening.start()]}\n", max(end, opening.end() + 1)
        around = f"{text[max(opening.end() - 80, 0) : opening.end()]}\0{text[end : end + 80]}"
        is_a_term = _SUM.search(around)
        if _ROWS.search(source) and (is_a_term or _TURN.search(around)):
            raise InputError(
                f"{_line(text, opening.end(), name)}: this works on a table. Code is read and "
                "never run, so write out the table that it gives."
            )
        try:
            value = ast.literal_eval("" if is_a_term else source)
        except (ValueError, SyntaxError, TypeError):
            is_computed = re.search(r"\bfor\b", source) or re.match(r"\{[a-z]", source)
            is_table = key and re.match(r"\[[\[(]|\{.*:[\[{]", source)
            if is_table or (list_in(key) and not is_computed):
                fault = fault or InputError(
                    f"{_line(text, opening.end(), name)}: {excerpt(key)} is not a plain list. Code "
                    "is read and never run, so close each bracket and write each number out."
                )
                is_fatal |= not is_computed and bool(list_in(key) or is_price(key))
            prose += text[opening.start() : at]
            continue
        if key or _is_table(value) or not re.match(r"[ \t,;]*[^\s,;#%)]", text[end:]):
            found.append((key, value))
    if fault and (is_fatal or not _has_table(found)):
        raise fault
    return found, (prose + text[at:]).splitlines()


def _line(text: str, at: int, name: str) -> str:
    number = text.count("\n", 0, at) + 1
    return f"{name}, line {number}"


def _has_table(entries: list[_Entry]) -> bool:
    return any(_is_table(value) and not list_in(key) for key, value in entries)


def _as_python(text: str, start: int, name: str) -> tuple[str, int]:
    """Respell a list with every value in quotes and a comma after it. Also return its end.

    >>> _as_python("[7 3; 4, Inf]", 0, "")[0]
    "[['7','3',],['4','inf',],]"
    """
    source: list[str] = []
    depth, has_rows, end = 0, False, start
    for found in _TOKEN.finditer(text, start):
        token, end = found[0], found.end()
        depth += (token in "([{") - (token in ")]}")
        check_nesting(depth, name)
        if token in ";\n" and depth == 1:
            has_rows |= token == ";" or source[-1][-2:] == "',"
            source.append("\n")
        elif token == ":":
            source[-1] = f"{source[-1][:-1]}:"
        elif token == ",":
            source.append(",")
        elif not re.match(r"#|//|%|\.\.\.\s*\n|\n", token):
            source.append(_spelt(token))
        if not depth:
            break
    python = "".join(token for token in source if token != ",")
    if has_rows and python[0] == "[" and not any(token == "[" for token in source[1:]):
        python = "[" + "".join(f"[{row}]," for row in python[1:-2].split("\n") if row) + "],"
    elif python[0] == "{" and not any(token[-1] == ":" for token in source):  # as C writes a list
        python = python.replace("{", "[").replace("}", "]")
    return python.replace("\n", "").removesuffix(","), end


def _spelt(token: str) -> str:
    if token in ("(", "[", "{"):
        return token
    if token in ("None", "null", "True", "true", "False", "false"):
        return f"{token.capitalize().replace('Null', 'None')},"
    if beyond := _BEYOND.fullmatch(token):
        return f"'{beyond[1] or beyond[2] or ''}inf',"
    if (word := token.removeprefix("np.")) != "-" and look_of(word) in ("number", "mark"):
        return f"{word!r},"
    return "?" if token[0].isdigit() else f"{token},"  # Python would work out 0x10 or 1j


def _spaced(key: str) -> str:
    """Spell costMatrix as two words."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", key) * (look_of(key) != "mark")  # m is no cost here


def _entries(key: str, value: Any) -> Iterator[_Entry]:
    """Open the objects that only hold other things."""
    key = _spaced(key)
    if isinstance(value, dict) and not _is_labelled(key, value):
        for inner, held in value.items():
            yield from _entries(str(inner), held)
    else:
        yield key, value


def _is_labelled(key: str, value: dict[Any, Any]) -> bool:
    """Whether an object's keys are labels."""
    if any(isinstance(x, dict) and any(map(_is_table, x.values())) for x in value.values()):
        return False
    rows = [x for x in value.values() if isinstance(x, dict)]
    if len(rows) == len(value) and all(row.keys() & rows[0].keys() for row in rows):
        return True
    if any(isinstance(x, str) and (list_in(x) or is_price(x)) for x in value):
        return False
    are_numbers = all(isinstance(x, str) and look_of(x) == "number" for x in value.values())
    by_pair = all(isinstance(x, tuple) for x in value)
    return bool(list_in(key) or is_price(key) or by_pair or (are_numbers and hinted_side(key)))


def _is_table(value: Any) -> bool:
    if isinstance(value, dict):
        return bool(value) and (
            _is_table([*value.values()]) or isinstance(next(iter(value)), tuple)
        )
    rows = value if isinstance(value, list | tuple) else []
    return bool(rows) and all(isinstance(row, list | tuple | dict) for row in rows)


def _blocks(entries: list[_Entry]) -> Iterator[list[list[str]]]:
    """Yield each list under its name. A list of words gives labels, and a lone value is a note."""
    given = [[f"{key} = {x}"] for key, x in entries if isinstance(x, str) and list_in(key)]
    held = [(key, x) for key, x in entries if isinstance(x, list | tuple | dict) and x]
    labels = [(key, list(x)) for key, x in held if _are_labels(key, x)]
    data = [(key, x) for key, x in held if not _are_labels(key, x)]
    tables = [(key, x) for key, x in data if _is_table(x)]
    costs = max(tables, key=lambda x: (not list_in(x[0]), not hinted_side(x[0])), default=("", 0))
    for key, value in data:
        key += ":" * key[-1:].isdigit()  # c2 is a name, and no mistyped number
        rows = list(value.values()) if isinstance(value, dict) else value
        if isinstance(value, dict) and isinstance(next(iter(value)), tuple):
            yield [["from", "to", key or "cost"], *([*map(_cell, (*x, value[x]))] for x in value)]
        elif isinstance(value, list) and all(isinstance(row, dict) for row in rows):
            keys = list({inner: None for row in rows for inner in row})
            keys.sort(key=lambda inner: look_of(_cell(rows[0].get(inner, ""))) != "text")
            yield [[key], [*map(str, keys)], *([_cell(x.get(k, "")) for k in keys] for x in rows)]
        elif value is costs[1] or (_is_table(value) and not (list_in(key) or hinted_side(key))):
            yield [[key], *_table(value, labels, is_price(key) and len(data + given) == 1)]
        elif isinstance(value, dict) and all(isinstance(row, dict) for row in rows):
            yield [[key], *_table(value, [], False)]
        elif isinstance(value, dict):
            yield [[key], *([guarded(str(label)), _cell(x)] for label, x in value.items())]
        elif all(
            isinstance(x, list | tuple) and x and look_of(_cell(x[0])) == "text" for x in rows
        ):
            yield [[key], *([*map(_cell, x)] for x in rows)]  # each amount after its label
        else:
            yield [[key], [*map(_cell, value)]]
    yield given


def _are_labels(key: str, value: Any) -> bool:
    if isinstance(value, dict) or list_in(key) or not all(isinstance(x, str) for x in value):
        return False
    return are_serial(value) or all(look_of(x) != "number" for x in value)


def _table(value: Any, labels: list[_Entry], is_whole: bool) -> list[list[str]]:
    """Set out rows with the labels that fit. Costs that stand alone get R1 and C1 if none do."""
    down = list(value) if isinstance(value, dict) else []
    rows = list(value.values()) if down else value
    across = list({key: None for row in rows if isinstance(row, dict) for key in row})
    cells = [[row.get(key, "") for key in across] if isinstance(row, dict) else row for row in rows]
    lines, m, n = [[*map(_cell, row)] for row in cells], len(cells), max(map(len, cells))
    if not (down or across) and "text" in map(look_of, lines[0][:2]):
        return lines  # a table with its own labels
    for key, names in labels:
        end = end_of(re.split("[_ ]", key)[0].removesuffix("s"))
        if not down and len(names) == m and (end != "to" or m != n):
            down = [*map(guarded, names)]
        elif not across and len(names) == n:
            across = [*map(guarded, names)]
    down = down or [f"R{i}" for i in range(1, m + 1)] * is_whole
    across = across or [f"C{j}" for j in range(1, n + 1)] * is_whole
    lines = [[str(label), *x] for label, x in zip(down, lines, strict=True)] if down else lines
    return [[""] * bool(down) + [*map(str, across)]] * bool(across) + lines


def _cell(value: Any) -> str:
    """None forbids a cell, and a list is a fuzzy number."""
    if isinstance(value, dict):
        keys = [*map(str, value)]
        order = part_order(keys)
        return _cell([[*value.values()][k] for k in order]) if order else f"{{{', '.join(keys)}}}"
    if isinstance(value, list | tuple):
        parts = ", ".join(map(_cell, value))
        return Stored(f"[{parts}]" if len(value) < 3 else f"({parts})")
    is_plain = isinstance(value, str) and re.fullmatch(r"-?[\d.]+", value)
    return "M" if value is None else Stored(value) if is_plain else str(value)
