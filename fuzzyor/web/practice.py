"""Practice in a chapter's page. The page keeps the state, and sends it with each action."""

from typing import Any

from fuzzyor.course.practice.exercise import Exercise
from fuzzyor.course.practice.page import board_html
from fuzzyor.course.practice.screen import screen_of
from fuzzyor.course.practice.session import Session


def respond(request: dict[str, Any]) -> dict[str, Any]:
    """Take an exercise, its state and an action, and return what the page should hold and show.

    >>> import fuzzyor as fo
    >>> from fuzzyor.course.practice.exercise import exercise_of
    >>> exercise = exercise_of(fo.Assignment([[1, 5], [4, 2]])).as_json()
    >>> respond({"exercise": exercise, "action": "pick", "value": "r0c1"})["state"]
    {'moves': [], 'picked': [], 'slips': ['not-smallest']}
    """
    session = Session(Exercise.from_json(request["exercise"]), **request.get("state", {}))
    session.act(request["action"], request.get("value", ""))
    screen = screen_of(session)
    return {
        "exercise": session.exercise.as_json(),
        "state": session.state,
        "actions": sorted(session.actions),
        "board": board_html(screen),
        "feedback": screen.feedback,
        "question": screen.question,
        "label": screen.label,
        "digitsOnly": screen.digits_only,
    }
