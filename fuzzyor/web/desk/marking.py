"""The desk's last two steps: the class's marks, the instructor's own, and what goes back."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from fuzzyor.course.homework.course_file import Course
from fuzzyor.course.homework.feedback import comment_on, key_frame
from fuzzyor.course.homework.inbox import files_in, media_type
from fuzzyor.course.homework.kinds.question import Variant
from fuzzyor.course.homework.overrides import Entry, Overrides, entries_text, overrides_of
from fuzzyor.course.homework.platforms import is_typed_in
from fuzzyor.course.homework.report import summary
from fuzzyor.course.homework.results import Result, earned, judged
from fuzzyor.course.homework.returns import write_returns
from fuzzyor.course.homework.roster import Reading, Roster, with_progress
from fuzzyor.course.homework.setting import solution_html
from fuzzyor.course.homework.submissions import collect
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import show
from fuzzyor.model.wording import count
from fuzzyor.views.html import box_attributes, still_html
from fuzzyor.views.html.blocks import blocks_html
from fuzzyor.web import host
from fuzzyor.web.desk.papers import Folder, Json, course_in, download, reading_in, roster_in


class _Class(NamedTuple):
    """A class as the rubric marks it, by id. The overrides are applied afresh to this."""

    course: Course
    roster: Roster
    results: dict[str, Result]
    strays: Sequence[str]


_last: dict[tuple[str, str, Reading, tuple[str, ...]], _Class] = {}


def _class_in(request: Json) -> _Class:
    key = request["text"], request["roster"], reading_in(request), tuple(request["sources"])
    if key not in _last:
        _last.clear()
        course, roster = course_in(request), roster_in(request, to_set=False)
        host.report("Reading what was handed in…", 0)
        submissions, strays = collect(course, roster, [Path(x) for x in request["sources"]])
        results = {x.student.id: judged(course, x) for x in with_progress(submissions, "Marking")}
        _last[key] = _Class(course, roster, results, strays)
    return _last[key]


def _overrides(group: _Class, entries: Sequence[Sequence[str]]) -> Overrides:
    numbered = {k: Entry(*entry) for k, entry in enumerate(entries)}
    return overrides_of(numbered, group.course, group.roster)


def _shown(points: Fraction | None) -> str:
    return "" if points is None else show(points)


def overview(request: Json) -> Json:
    group = _class_in(request)
    overrides = _overrides(group, request["entries"])
    results = [x.overridden(overrides) for x in group.results.values()]
    students = [
        {
            "id": x.submission.student.id,
            "name": x.submission.student.name,
            "status": x.status,
            "total": _shown(x.total),
            "notes": " ".join([*x.submission.remarks, *x.account]),
        }
        for x in results
    ]
    return {
        "students": students,
        "outOf": show(group.course.out_of),
        "summary": still_html(list(summary(group.course, results))),
        "piles": list(_piles(group, results)),
        "strays": group.strays,
        "faults": list(overrides.faults.items()),
    }


def _piles(group: _Class, results: Sequence[Result]) -> Iterator[Json]:
    """Sort what needs a person by question. Work stays in its pile once it is marked."""
    piles = defaultdict[tuple[bool, int], list[tuple[str, bool]]](list)
    for (id_, before), now in zip(group.results.items(), results, strict=True):
        if before.awaited and not (before.is_judged or before.submission.by_hand):
            piles[False, 0].append((id_, not now.awaited))
            continue
        for number in before.awaited:
            piles[False, number].append((id_, number not in now.awaited))
        for number in {number for number, _ in before.doubts} - {*before.awaited}:
            piles[True, number].append((id_, number not in dict(now.doubts)))
    for (is_graded, number), students in sorted(piles.items()):
        title = f"Question {number}" if number else "Files that could not be marked"
        yield {"title": title, "question": number, "graded": is_graded, "students": students}


def work(request: Json) -> Json:
    """Give one student's answers and marks, for one question or for all."""
    group, id_, entries = _class_in(request), request["student"], request["entries"]
    overrides, before = _overrides(group, entries), group.results[id_]
    result, submission = before.overridden(overrides), before.submission

    def entered(question: int, part: str) -> Json:
        row = _row_of(overrides, id_, question, part)
        entry = Entry(*entries[row]) if row is not None else Entry(id_, "", "", "", "")
        return {
            "question": question,
            "part": part,
            "points": entry.points,
            "comment": entry.comment,
        }

    def parts(variant: Variant) -> Iterator[Json]:
        number = variant.question.number
        marks = zip(variant.forms, before.marks[number - 1], result.marks[number - 1], strict=True)
        for form, ours, now in marks:
            written = {form.part: result.answers.get(number, {}).get(form.part, ())}
            blocks = blocks_html(key_frame(variant, written).blocks)
            yield entered(number, form.part) | {
                "title": form.title,
                "work": blocks and f"<div {box_attributes([])}>{blocks}</div>",
                "blank": "Left blank." + " Their other work stands for it." * bool(ours.earned),
                "feedback": "" if ours.pending else comment_on(ours),
                "review": ours.review,
                "earned": _shown(earned([now])),
                "outOf": show(now.out_of),
            }

    who = submission.candidates[0].seed_id if before.is_judged else id_
    is_known = before.is_judged or not group.roster.is_anonymous  # else they typed another id
    questions = []
    for question in group.course.questions:
        if request["question"] in (0, number := question.number):
            variant, pages = _problem(request["text"], who, number)
            about = {
                "parts": list(parts(variant)),
                "earned": _shown(earned(result.marks[number - 1])),
                "outOf": show(question.out_of),
                "inWords": "words" in question.points,
            }
            questions.append(entered(number, "") | about | (pages if is_known else {}))
    rivals = [x.file for x in submission.candidates] * (submission.status == "duplicate")
    return entered(0, "") | {
        "label": submission.student.label,
        "stem": submission.student.stem,
        "status": result.status,
        "remarks": submission.remarks,
        "earned": _shown(result.total),
        "outOf": show(group.course.out_of),
        "judged": result.is_judged,
        "questions": questions,
        "files": [
            {
                "name": name,
                "source": str(source),
                "inView": name in submission.by_hand or not result.is_judged,
                "rival": name in rivals,
            }
            for name, source in submission.files.items()
        ],
    }


@lru_cache(maxsize=40)
def _problem(text: str, who: str, number: int) -> tuple[Variant, Json]:
    course = course_in({"text": text})
    variant = course.variant(course.questions[number - 1], who)
    pages = {"asked": still_html([variant.ask()]), "key": solution_html(variant, variant.key())}
    return variant, pages


def _row_of(overrides: Overrides, student: str, question: int, part: str) -> int | None:
    own = overrides.by_id.get(student, {})
    return next((k for k, x in own.items() if (x.question, x.part) == (question, part)), None)


def enter(request: Json) -> Json:
    """Change the `points` or the `comment` of one row of the overrides, unless it is wrong."""
    group, entries = _class_in(request), [Entry(*x) for x in request["entries"]]
    id_, question, part = request["student"], request["question"], request["part"]
    before = _overrides(group, entries)
    if (row := _row_of(before, id_, question, part)) is None:
        row = len(entries)
        entries.append(Entry(id_, str(question or ""), part, "", ""))
    entries[row] = entries[row]._replace(**{request["column"]: request["value"].strip()})
    for k, fault in _overrides(group, entries).faults.items():
        if k not in before.faults:
            raise InputError(fault)
    return {"entries": [x for x in entries if x.points or x.comment]}


def file(request: Json) -> Json:
    """Give a student's file, with a type only if its own bytes are those of a picture or a PDF."""
    name = request["name"]
    files = (x for x in files_in(Path(request["source"]), lambda _: True, name) if x.name == name)
    if not (found := next(files, None)) or found.fault:
        raise InputError(found.fault if found else f"{name} cannot be opened.")
    is_text = is_typed_in(name) or name.lower().endswith((".txt", ".csv"))
    short = name.rpartition("/")[2] + ".txt" * is_typed_in(name)
    return download(short, found.data) | {"type": media_type(found.data) or "text/plain" * is_text}


def overrides_file(request: Json) -> Json:
    return download(f"{course_in(request).name}-overrides.csv", entries_text(request["entries"]))


def returns(request: Json) -> Json:
    group, folder = _class_in(request), Folder()
    course, overrides = group.course, _overrides(group, request["entries"])
    if overrides.faults:
        raise InputError("Some of your own marks cannot be used. Settle them under Mark.")
    results = [x.overridden(overrides) for x in group.results.values()]
    assignment, each = request["answers"].get("assignment"), with_progress(results, "Feedback")
    returned = write_returns(course, group.roster, each, group.strays, assignment, folder.write)
    files = ("upload.csv", "feedback.zip", "gradebook.xlsx", "report.html")
    is_scorm = any(x.submission.score is not None for x in results)
    waiting = sum(bool(x.awaited) for x in results)
    return {
        "files": {x: download(x, folder.files[x]) for x in files if x in folder.files},
        "all": folder.zipped(f"{course.name}-marks.zip"),
        "advice": returned.advice,
        "corrections": [x.correction for x in results if x.correction] if is_scorm else None,
        "graded": sum(x.total is not None for x in results),
        "waiting": count(waiting, "student") * bool(waiting),
        "missing": sum(x.status == "missing" for x in results),
    }
