"""The one link that serves a class. Version 1 must open in every later release.

After ``#1.`` comes compressed JSON: the questions without their answers, the key that makes each
student's numbers, and a short check for each id. The checks are so short that one made-up id in a
thousand passes, so they catch a slip of the finger and do not list the class.
"""

import json
import re
from collections.abc import Mapping, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any, NamedTuple

from fuzzyor.course.homework.course_file import Course, class_key, course_of, parse_course
from fuzzyor.course.homework.files import packed, unpacked
from fuzzyor.course.homework.kinds.question import CourseQuestion
from fuzzyor.course.homework.kinds.tables import TableQuestion
from fuzzyor.model.errors import InputError

PAGE = "book/homework.html"
CONFIG = Path(__file__).parents[3] / "_config.yml"
NO_ADDRESS = (
    "There is no link for the class yet, as the book's address is not known. Put a line such as "
    'book = "https://example.edu/book" under the name in the course file, and set it again.'
)

_VERSION, _ODDS, _MOST_BYTES = "1", 1000, 1_000_000
_PUBLIC_SECRET = "anyone-may-know-this"


class Invitation(NamedTuple):
    """What a link holds. `id_name` is what the roster calls the ids.

    A link that is `in_lms` stands in a SCORM package, whose page marks the work.
    """

    course: Course
    checks: Sequence[int]
    id_name: str
    in_lms: bool

    def knows(self, student: str) -> bool:
        return not self.checks or _check(self.course, student, len(self.checks)) in self.checks


def is_for_practice(course: Course) -> bool:
    """Whether it is one of the book's own, which anyone may have marked at once."""
    return course.key == class_key(_PUBLIC_SECRET, course.name)


def for_practice(text: str, name: str) -> Course:
    """Read a course file that has no secret."""
    return parse_course(f'secret = "{_PUBLIC_SECRET}"\n{text}', name)


def book_address(course: Course) -> str:
    """Take the course file's address, or else that of the book beside this package."""
    text = CONFIG.read_text("utf-8") if CONFIG.is_file() else ""
    own = re.search(
        r"""(?m)^html:.*\n(?:[ #].*\n|\n)*? +baseurl *: *["']?(https?://[^\s"']+)""", text
    )
    return course.book or (own[1] if own else "")


def class_link(course: Course, book: str, ids: Sequence[str], id_name: str = "") -> str:
    home = re.sub(r"(/book)?/[^/]*\.html$|/+$", "", book)  # the address of any of its pages will do
    return f"{home}/{PAGE}#{fragment(course, ids, id_name)}"


def fragment(
    course: Course, ids: Sequence[str] = (), id_name: str = "", in_lms: bool = False
) -> str:
    checks = sorted(_check(course, student, len(ids)) for student in ids)
    content = {
        **{
            key: getattr(course, key)
            for key in ("format", "generator", "name", "title", "instructions", "key", "facts")
        },
        "question": [_keys(x, is_for_practice(course), in_lms) for x in course.questions],
        "ids": [b - a for a, b in pairwise([0, *checks])],
        "id": id_name,
        "lms": in_lms,
    }
    text = json.dumps(content, separators=(",", ":"), ensure_ascii=False, default=str)
    return f"{_VERSION}.{packed(text)}.z"  # a mail program may drop a last - or _


def _keys(question: CourseQuestion[Any], is_practice: bool, in_lms: bool) -> Mapping[str, Any]:
    if is_practice:
        return question.given
    if in_lms and isinstance(question, TableQuestion):
        return TableQuestion.public(question)  # to be marked there, a withheld table must come too
    return question.public()


def read_link(text: str) -> Invitation:
    version, letters, *_ = (*"".join(text.split()).split("."), "")
    if version.isdecimal() and version != _VERSION:
        raise InputError("This link is for a later edition of the book. Tell your instructor.")
    try:
        given = json.loads(unpacked(letters, _MOST_BYTES))
        course = course_of(given, given["key"], given["facts"])
        checks = list(accumulate(given["ids"]))
        return Invitation(course, checks, str(given["id"]), bool(given.get("lms")))
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(
            "This link is cut short or changed. Copy all of it again from where it was posted."
        ) from None


def _check(course: Course, student: str, students: int) -> int:
    return int(course.signed("roster", who=student), 16) % (_ODDS * students)
