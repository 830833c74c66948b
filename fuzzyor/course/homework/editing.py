"""Changing a course file in place, so that its comments and its layout stay."""

import re
from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from fuzzyor.course.homework.course_file import Course, keys_written, with_plain_spaces
from fuzzyor.course.homework.files import word
from fuzzyor.course.homework.roster import Roster
from fuzzyor.model.errors import InputError

COURSE_FILE = "The course file"

_UNHEADED = "Start each question of the course file with a line [[question]]."
_QUESTION = re.compile(r"(?m)^(?:#.*\n)*[ \t]*\[\[ *question *\]\]")


def keys_in(text: str) -> dict[str, Any]:
    """Give a file's keys, right or wrong, with a list of questions even if it has none."""
    with keys_written(text, COURSE_FILE) as given:
        listed = given.setdefault("question", [])
    if not (type(listed) is list and all(type(x) is dict for x in listed)):
        raise InputError(_UNHEADED)
    return given


def as_toml(value: Any) -> str:
    return str(_item(value).as_string())


def with_keys(text: str, keys: Mapping[str, Any], question: int = 0) -> str:
    """Set some keys of a question, or else of the file. None, or empty text, removes a key."""
    pieces = _pieces(text, every=bool(question))
    document = _parsed(piece := pieces[question])
    table = document["question"][0] if question else document
    for key, value in keys.items():
        if value is None or value == "":
            table.pop(key, None)
        elif table.get(key) != value:
            table[key] = _item(value)
    if (changed := tomlkit.dumps(document)) != piece:
        pieces[question] = changed.rstrip() + (piece[len(piece.rstrip()) :] or "\n")
    return "".join(pieces)


def _pieces(text: str, every: bool = True) -> list[str]:
    """Cut a file into its top and its questions. A comment just above a question goes with it."""
    text = with_plain_spaces(text)
    starts = [x.start() for x in _QUESTION.finditer(text)]
    if every and len(starts) != len(keys_in(text)["question"]):
        raise InputError(_UNHEADED)
    return [text[a:b] for a, b in pairwise([0, *starts, len(text)])]


def with_question(text: str, keys: Mapping[str, Any]) -> str:
    """Add a question at the end."""
    lines = "".join(f"{key} = {as_toml(value)}\n" for key, value in keys.items())
    return f"{text.rstrip()}\n\n[[question]]\n{lines}"


def in_order(text: str, numbers: list[int]) -> str:
    """Keep these questions, in this order."""
    pieces = _pieces(text)
    return "\n\n".join(pieces[k].strip() for k in (0, *numbers)) + "\n"


def with_ids_recorded(text: str, course: Course, roster: Roster) -> str:
    """Note whence the ids came, so that a later class list gives everyone the same id."""
    if word(roster.id_name) in ("", "id") and not (roster.other_names or course.id_column):
        return text
    earlier = course.late_ids if word(course.id_column) == word(roster.id_name) else ()
    late = [*dict.fromkeys([*earlier, *roster.late_ids])]
    return with_keys(text, {"id_column": roster.id_name, "late_ids": late or None})


def _parsed(text: str) -> Any:
    try:
        return tomlkit.parse(text)
    except (TOMLKitError, RecursionError) as error:
        raise InputError(f"{COURSE_FILE} is not valid TOML: {error}") from None


def _item(value: Any) -> Any:
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update(value)
        return table
    if isinstance(value, str) and "\n" in value:
        with suppress(TOMLKitError):  # these quotes keep tabs and backslashes as they are
            return tomlkit.value(f"'''\n{value.rstrip()}\n'''")
    return tomlkit.item(value)
