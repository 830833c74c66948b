"""The desk's first step. The course file is all that is stored, and may be at fault meanwhile."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
from typing import Any

from fuzzyor.course.generator.request import FEATURES
from fuzzyor.course.homework import editing
from fuzzyor.course.homework.course_file import FORMATS, KINDS, question_of
from fuzzyor.course.homework.doubts import as_read, doubts
from fuzzyor.course.homework.handouts import rubric
from fuzzyor.course.homework.kinds.keys import FILE_KEYS, Key, keys_of
from fuzzyor.course.homework.kinds.question import MARKING, CourseQuestion, Placing
from fuzzyor.course.homework.kinds.tables import READING, TableQuestion
from fuzzyor.course.homework.new_course import new_text
from fuzzyor.course.homework.setting import solution_html
from fuzzyor.formats.asking import ReadingQuestion
from fuzzyor.formats.reading import cells_in, parse
from fuzzyor.formats.writing import table_text
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import show
from fuzzyor.model.wording import excerpt
from fuzzyor.views.frames import Frame
from fuzzyor.views.html import still_html
from fuzzyor.web.desk.fields import field, meant
from fuzzyor.web.desk.papers import Json, course_in, fingerprint, identity

Keys = Mapping[str, Any]

_KINDS = {
    "assignment": ("Assignment", "The Hungarian method, on your table or a made-up one"),
    "transportation": (
        "Transportation",
        "A starting plan and MODI, on your table or a made-up one",
    ),
    "words": ("An answer in words", "You mark it yourself, here"),
    "number": ("A number", "Your own question, with one right answer"),
    "arithmetic": ("Fuzzy arithmetic", "Sums, products, cuts and memberships"),
    "ranking": ("Ranking", "The ranks of fuzzy numbers, and their order"),
    "lp": ("The linear program", "The crisp program of a table"),
    "layers": ("Fully fuzzy plans", "A plan in fuzzy amounts, layer by layer"),
    "compromise": ("A compromise", "A plan's satisfaction when demand exceeds supply"),
    "range": ("Ranges of costs", "How far a cost can move while a plan stays best"),
}
# With no count of the steps, one student's table may need none and another's three.
_MADE_UP: dict[str, Keys] = {
    "assignment": {"size": "4x4", "adjustments": 1},
    "transportation": {"size": "3x4", "pivots": 1},
}
_EMPTY = f"# Keep this file from students. Marking needs it.\nformat = {FORMATS[-1]}\n"
_FIRST = ("title", "instructions", "text", "answer", "values")
_EVERYDAY = ("vary", "size", "numbers", "start", "maximize", "adjustments", "pivots", "problem")
_GENERATED = {"size", "problem", *FEATURES} - {"start", "maximize"}
_OWN = ("vary", "fixed", *READING)
_USUAL = {"ranking": "yager", "start": "vogel", "method": "modi", "working": "optional"}
_VARIED = "These numbers are varied from yours, as each student's will be."
_POINTS = Key("Points", "number")
_MOST_POINTED = 26


def begin(request: Json) -> Json:
    name = re.sub(r"[^a-z0-9]+", "-", request["title"].lower())[:40].strip("-") or "homework"
    text = new_text(name, request["model"] or _EMPTY)
    return {"text": editing.with_keys(text, {"name": name, "title": request["title"]})}


def draft(request: Json) -> Json:
    """Describe the file's fields, its questions, and the one that is open."""
    try:
        given = editing.keys_in(request["text"])
    except InputError as error:
        return {"fault": str(error), "questions": []}
    listed, number, course = given["question"], request["question"], None
    reply: Json = {"title": str(given.get("title") or given.get("name", "")), "fault": ""}
    try:
        course = course_in(request)
        reply |= {"identity": identity(course), "fingerprint": fingerprint(course)}
        reply["points"] = f"{show(course.out_of)} points in all."
    except InputError as error:
        reply["fault"] = (
            str(error).removeprefix(f"{editing.COURSE_FILE}: ") if listed else "Add a question."
        )
    fields = [field(name, key, given, _USUAL.get(name, "")) for name, key in FILE_KEYS.items()]
    reply |= {
        "name": str(given.get("name", "")),
        "fields": [x for x in fields if x["key"] in _FIRST],
        "more": [x for x in fields if x["key"] not in _FIRST],
        "kinds": [(kind, *words) for kind, words in _KINDS.items()],
        "questions": [
            {
                "title": _title(keys),
                "points": f"{show(course.questions[k].out_of)} points" if course else "",
            }
            for k, keys in enumerate(listed)
        ],
    }
    if 1 <= number <= len(listed):
        reply["open"] = {
            "number": number,
            **_form(_Open(request["text"], number)),
            "fault": reply["fault"],
        }
        if course:
            reply["open"] |= _preview(request, number)
    return reply


def _title(keys: Keys) -> str:
    name = _KINDS.get(str(keys.get("kind")), ["Your own table"])[0]
    return f"{name}: {excerpt(' '.join(str(keys['text']).split()), 60)}" if "text" in keys else name


class _Open:
    """The question that is being edited, in the `text` of its file."""

    def __init__(self, text: str, number: int) -> None:
        self.text, self.number, self.given = text, number, editing.keys_in(text)
        self.keys: Keys = self.given["question"][number - 1]

    def with_keys(self, changes: Keys) -> "_Open":
        return _Open(editing.with_keys(self.text, changes, self.number), self.number)

    @cached_property
    def usual(self) -> CourseQuestion[Any] | None:
        """The question with its usual parts and points, as its own may be what is at fault."""
        keys = {x: y for x, y in self.keys.items() if x not in ("parts", "points")}
        with suppress(InputError, KeyError, ValueError):
            version = int(self.given["format"])
            name, generator = str(self.given["name"]), int(self.given.get("generator", version))
            return question_of(Placing(self.number, name, version, generator), keys)
        return None

    @property
    def kind(self) -> str:
        if (kind := str(self.keys.get("kind", "")).lower()) in KINDS:
            return kind
        return self.usual.kind if self.usual else "transportation"

    @cached_property
    def points(self) -> dict[str, Any]:
        """The points of each part that is asked, as the file would state them."""
        assert self.usual
        parts, points = self.keys.get("parts"), self.keys.get("points", {})
        asked = parts if isinstance(parts, list) else self.usual.points
        if not isinstance(points, dict):  # it is shared among the parts
            try:
                marking = {key: self.given[key] for key in MARKING if key in self.given}
                shares = question_of(self.usual.place, {**marking, **self.keys}).points
                points = {part: meant(_POINTS, show(x)) for part, x in shares.items()}
            except InputError:
                points = {}
        return {
            x.part: points.get(x.part, x.points) for x in self.usual.all_forms if x.part in asked
        }


def _form(question: _Open) -> Json:
    keys, known = question.keys, keys_of(question.kind)
    hidden = {"table", "points", *(_GENERATED if {"table", "values"} & {*keys} else _OWN)} - {*keys}
    fields = [
        field(name, key, keys, _USUAL.get(name, "") * (name not in MARKING))
        for name, key in known.items()
        if name not in (*hidden, "table", "points")
    ]
    parts = [
        {
            "part": x.part,
            "title": x.title,
            "asked": x.part in question.points,
            "points": str(question.points.get(x.part, "")),
        }
        for x in (question.usual.all_forms if question.usual else ())
    ]
    return {
        "first": [x for x in fields if x["key"] in _FIRST],
        "table": str(keys.get("table", "")).strip("\n") if "table" in known else None,
        "fields": [x for x in fields if x["key"] in _EVERYDAY],
        "more": [x for x in fields if x["key"] not in (*_FIRST, *_EVERYDAY)],
        "parts": parts,
    }


def _preview(request: Json, number: int) -> Json:
    course = course_in(request)
    try:
        variant = course.variant(course.questions[number - 1], request["who"] or "a student")
        return {
            "notes": [*as_read(variant.question), *[_VARIED] * variant.question.flag("vary")],
            "doubts": list(doubts(variant.question)),
            "asked": still_html([variant.ask()]),
            "rubric": still_html([Frame("", "", (rubric(variant),))]),
            "solution": solution_html(variant, variant.key()),
        }
    except InputError as error:
        return {"fault": str(error)}


def edit(request: Json) -> Json:
    """Set one `key` from its field. For `parts` and `points`, the field is that of one `part`."""
    text, number, name, typed = (request[x] for x in ("text", "question", "key", "value"))
    if not number:
        return {"text": editing.with_keys(text, {name: meant(FILE_KEYS[name], typed)})}
    question = _Open(text, number)
    if "part" not in request:
        changes = {name: meant(keys_of(question.kind)[name], typed)}
        if name == "size" and typed.strip().isdecimal():
            changes[name] = int(typed)
        if changes.get("start") == "hungarian":  # it ends at an optimum
            changes["pivots"] = None
        if name == "values":
            changes |= dict.fromkeys(_GENERATED if changes[name] else _OWN)
        return _changed(question, changes)
    if not (usual := question.usual):
        raise InputError("Mend the question first.")
    points, part = question.points, request["part"]
    if name == "points":
        worth = meant(_POINTS, typed)
        return _changed(question, {"points": points | {part: 0 if worth is None else worth}})
    asked = {*points, part} if typed else {*points} - {part}
    if not asked:
        raise InputError("Ask for at least one part.")
    parts = [x.part for x in usual.all_forms if x.part in asked]
    return _changed(question, {"parts": None if parts == [*usual.points] else parts})


def _changed(before: _Open, changes: Keys) -> Json:
    """Make a change, and then drop the parts and points that it leaves without a place."""
    now = before.with_keys(changes)
    if not (usual := now.usual):
        return {"text": now.text}
    asked = [*usual.points]
    if isinstance(parts := now.keys.get("parts"), list):
        new = usual.points.keys() - before.usual.points.keys() if before.usual else set()
        asked = [x.part for x in usual.all_forms if x.part in (*parts, *new)] or asked
        if {*asked} != {*map(str, parts)}:
            now = now.with_keys({"parts": asked})
    if isinstance(points := now.keys.get("points"), dict):
        now = now.with_keys(
            {"points": {part: x for part, x in points.items() if part in asked} or None}
        )
    return {"text": now.text}


def paste(request: Json) -> Json:
    """Ask about a table, or store it: as it was read, if as it was pasted it would ask again."""
    question, table = _Open(request["text"], request["question"]), request["table"]
    kind, keys = question.kind, question.keys
    if not table.strip():
        made_up = {} if "size" in keys else _MADE_UP.get(kind, {})
        return _changed(question, {**dict.fromkeys(("table", *_OWN)), "kind": kind, **made_up})
    options = {name: x for name, x in request["options"].items() if x}
    if keys.get("maximize") is True and "minimize" not in options:
        options["maximize"] = True
    try:
        problem = parse(table, name="The table", **options)
    except InputError as error:
        return _doubt(error, table, options)
    kind = problem.kind if kind in _MADE_UP else kind
    strange = keys_of(question.kind).keys() - keys_of(kind).keys()
    changes = dict.fromkeys((*_GENERATED, *READING, *strange, "rows", "columns"))
    changes |= {"kind": kind, "table": table, "maximize": problem.maximize or None}
    changes |= {} if "table" in keys else {"vary": True}
    as_pasted = question.with_keys(changes).usual
    if not (isinstance(as_pasted, TableQuestion) and as_pasted.model == problem):
        changes["table"] = table_text(problem)
    return _changed(question, changes)


def _doubt(error: InputError, table: str, options: Keys) -> Json:
    cells = None
    with suppress(InputError):
        cells = [row[:_MOST_POINTED] for row in cells_in(table, **options)[:_MOST_POINTED]] or None
    if isinstance(error, ReadingQuestion):
        return {"doubt": error.question, "offers": error.offers, "cells": cells}
    return {"doubt": str(error), "offers": [], "cells": cells}


def add(request: Json) -> Json:
    kind = request["kind"]
    keys = {"kind": kind, **_MADE_UP.get(kind, {})}
    return {"text": editing.with_question(request["text"], keys)}


def order(request: Json) -> Json:
    return {"text": editing.in_order(request["text"], request["numbers"])}
