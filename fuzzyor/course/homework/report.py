"""The class's report: its marks, its common slips, and all that the instructor should look at."""

from collections import Counter
from collections.abc import Iterator, Sequence

from fuzzyor.course.homework.course_file import Course
from fuzzyor.course.homework.marking.slips import NO_SLIPS, SLIPS
from fuzzyor.course.homework.results import Result
from fuzzyor.model.exact import show
from fuzzyor.model.wording import count
from fuzzyor.views.frames import Block, Frame, Notes, Records

_MOST_SLIPS = 10


def summary(course: Course, results: Sequence[Result]) -> Iterator[Frame]:
    statuses = Counter(result.status for result in results)
    text = f"{'; '.join(f'{number} {status}' for status, number in statuses.most_common())}."
    marked = [result for result in results if result.is_begun and result.status != "empty"]
    if totals := [float(total) for x in marked if (total := x.total) is not None]:
        mean = sum(totals) / len(totals)
        text += f" The mean of those marked is {mean:.1f} of {show(course.out_of)}."
    rows = tuple(_means(course, marked))
    means: tuple[Block, ...] = (Records(("Part", "Mean", "Out of"), rows),) if rows else ()
    yield Frame(count(len(results), "student"), text, means)
    if slips := tuple(_slips(marked)):
        records = Records(("Slip", "Students", "For example"), slips)
        yield Frame("The most common slips", "Each counts once for a student.", (records,))
    if lines := tuple(x.correction for x in results if x.correction):
        sentence = "Each is out of 100. Correct them in the LMS's gradebook."
        yield Frame("Scores that differ", sentence, (Notes(lines),))


def report(course: Course, results: Sequence[Result], strays: Sequence[str]) -> Iterator[Frame]:
    yield from summary(course, results)
    labelled = [(x.submission.student.label, x) for x in results]
    attention = [
        f"{who}, {x.status}. {' '.join(x.submission.remarks)}".strip()
        for who, x in labelled
        if x.submission.remarks or "marked" not in x.submission.status
    ]
    doubts = [f"{who}. {doubt}" for who, x in labelled for _, doubt in x.doubts]
    applied = [f"{who}. {line}" for who, x in labelled for line in x.account]
    for title, sentence, lines in (
        ("To look at", "The gradebook has these notes too.", attention),
        ("Worth a second look", "These have their grades. You may wish to change them.", doubts),
        ("Your own marks", "Each is given as it was applied.", applied),
        ("Files that are nobody's", "These are not marked.", strays),
    ):
        if lines:
            yield Frame(title, sentence, (Notes(tuple(lines)),))


def _means(course: Course, marked: Sequence[Result]) -> Iterator[tuple[str, ...]]:
    for k, question in enumerate(course.questions):
        titles = {form.part: form.title for form in question.forms}
        for column in zip(*(result.marks[k] for result in marked), strict=True):
            if points := [float(x.earned) for x in column if not x.pending]:
                name = f"Q{question.number} {titles[column[0].part]}"
                yield name, f"{sum(points) / len(points):.2f}", show(column[0].out_of)


def _slips(marked: Sequence[Result]) -> Iterator[tuple[str, ...]]:
    students, examples = Counter[str](), dict[str, str]()
    for result in marked:
        reasons = [reason for part in result.parts for reason in part.reasons]
        own = {x.slip: x for x in reversed(reasons) if x.slip not in NO_SLIPS}
        students.update(sorted(own))
        examples = {**own, **examples}
    for slip, number in students.most_common(_MOST_SLIPS):
        yield SLIPS[slip], str(number), examples[slip]
