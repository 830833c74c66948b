"""A new course file, with a secret of its own."""

import re
from pathlib import Path

from fuzzyor.course.homework.course_file import parse_course, secret_line, text_of
from fuzzyor.formats.files import write_atomically
from fuzzyor.model.errors import InputError

_TEMPLATE = """\
# Keep this file from students. Once it is set, change only the title, instructions and points.
format = 1
name = "{name}"
title = "Fuzzy assignment and transportation"
instructions = "Work by hand, and hand in the answer sheet."

[[question]]
kind = "assignment"
size = "4x4"
adjustments = 1
points = {{ ranks = 2, tables = 4, plan = 3, total = 1 }}

[[question]]
kind = "transportation"
size = "3x3"
start = "northwest"  # or least-cost, vogel, hungarian
pivots = 2
points = {{ ranks = 2, start = 2, pivots = 2, plan = 2, prices = 1, total = 1 }}

# A question may also have:
#   numbers = "trapezoid"   maximize = true   forbidden = 1   unique = true   disagree = true
#   and in transportation   unbalanced = true   degenerate = true   only = "start"
"""


def new_course(path: Path, model: Path | None = None) -> None:
    """Write the template, or a copy of `model`."""
    if path.exists() or path.is_symlink():
        raise InputError(f"{path} exists already, and its secret may be in use. Name another file.")
    name = re.sub(r"[^A-Za-z0-9]+", "-", path.stem).strip("-")[:40] or "homework"
    text = _TEMPLATE.format(name=name) if model is None else text_of(model).replace("\r\n", "\n")
    text = re.sub(r"(?m)^[ \t]*secret[ \t]*=.*\n?", "", text)
    text = re.sub(r"(?m)^[ \t]*format[ \t]*=.*", rf"\g<0>\n{secret_line()}", text, count=1)
    parse_course(text, str(model or path))
    write_atomically(path, text)
