"""Marks what a reader has typed into an answer box."""

from typing import Any

from fuzzyor.course.answer_boxes.tasks import task_from
from fuzzyor.views.html import still_html


def respond(request: dict[str, Any]) -> dict[str, Any]:
    """Take a box's `task` and the `answers` in its fields, in order."""
    feedback = task_from(request["task"]).mark(request["answers"])
    return {
        "right": feedback.right,
        "html": still_html([feedback.frame]),
        "remarks": [remark._asdict() for remark in feedback.remarks],
        "onward": feedback.onward,
    }
