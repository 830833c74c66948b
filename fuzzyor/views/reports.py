"""A whole worked solution, in any of the three formats."""

from collections.abc import Sequence

from fuzzyor.methods.steps import Step
from fuzzyor.model.solutions import Solution
from fuzzyor.views.frames import Frame
from fuzzyor.views.narration import frames_of
from fuzzyor.views.results import problem_frame, solution_frame


def report(title: str, solution: Solution, steps: Sequence[Step], form: str) -> str:
    """Write the problem, any steps and the answer as "text", "html" or "latex"."""
    worked, answer = frames_of(steps), [solution_frame(solution)]
    described = Frame(title, f"{solution.problem.describe(solution.ranking)}.")
    if form == "text":
        from fuzzyor.views.text import frames_text

        parts = [frames_text([described]), frames_text(worked, True), frames_text(answer)]
        return "\n".join(part for part in parts if part.strip())
    problem = [problem_frame(solution.problem)]
    if form == "html":
        from fuzzyor.views import html

        body = html.player_html(worked) if worked else html.still_html(problem)
        return html.page_html(title, body + html.still_html(answer))
    from fuzzyor.views.latex import document_latex, frames_latex

    body = frames_latex(worked, numbered=True) if worked else frames_latex(problem)
    return document_latex(title, body + frames_latex(answer))
