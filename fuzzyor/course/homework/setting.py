"""Setting homework: a link and handouts for the students, and solutions for the instructor."""

from collections.abc import Collection, Iterator, Sequence

from fuzzyor.course.homework import handouts
from fuzzyor.course.homework.course_file import Course
from fuzzyor.course.homework.feedback import key_frame
from fuzzyor.course.homework.files import Write, csv_of
from fuzzyor.course.homework.forms import Answers
from fuzzyor.course.homework.kinds.question import Variant
from fuzzyor.course.homework.link import class_link
from fuzzyor.course.homework.roster import Roster, Student, with_progress
from fuzzyor.course.homework.sheets.writing import sheet_csv, sheet_rows
from fuzzyor.formats.workbooks import workbook_bytes
from fuzzyor.formats.writing import for_excel
from fuzzyor.views.html import page_html, player_html, still_html
from fuzzyor.views.latex import document_latex, frames_latex

EXTRAS = {
    "handouts": "A handout and a blank answer sheet, as CSV",
    "workbooks": "A handout and a blank answer sheet, for Excel",
    "notebooks": "A Jupyter notebook with their problems",
    "solutions": "A worked solution, and a sheet with the right answers",
    "latex": "The worked solution in LaTeX",
}
"""What can be written for each student."""


def link_for(course: Course, roster: Roster, book: str) -> str:
    if not book or course.format == 1:
        return ""
    return class_link(course, book, [x.id for x in roster.students], roster.id_name)


def write_homework(
    course: Course, students: Sequence[Student], link: str, extras: Collection[str], write: Write
) -> None:
    """Write the link, all the handouts on one page, a list of the class, and any `EXTRAS`."""
    if not (link or "workbooks" in extras):  # students need some way to answer
        extras = {*extras, "handouts"}
    endings = [".xlsx"] * ("workbooks" in extras) + [".csv"] * ("handouts" in extras)
    top, between, bottom = handouts.around_all(course)
    write("all-handouts.html", top)
    index = [["id", "name", "code"]]
    for student in with_progress(students, "Making each student's problems"):
        stem, variants = handouts.stem(course, student), course.variants(student.id)
        start = f"handouts/{stem}/{stem}"
        directions = handouts.directions(course, student, bool(link), endings)
        heading, questions = handouts.heading(student, directions), handouts.questions(variants)
        write("all-handouts.html", between * (len(index) > 1) + heading + questions)
        index.append([student.id, student.name, course.code(student.id)])
        if endings:
            write(f"{start}.html", handouts.page(course, heading, link, questions))
            sheet = sheet_rows(course, student.id, variants)
            if ".csv" in endings:
                write(f"{start}-answers.csv", sheet_csv(sheet))
            if ".xlsx" in endings:
                write(
                    f"{start}-answers.xlsx", workbook_bytes(sheet, "Answers", blanks_as_text=True)
                )
        if "notebooks" in extras:
            write(f"{start}.ipynb", handouts.notebook(course, student, variants, directions))
        for ending, text in _solutions(course, student, variants, extras):
            write(f"solutions/{stem}-solution{ending}", text)
    write("all-handouts.html", bottom)
    write("students.csv", for_excel(csv_of(index)))
    if link:
        write("link.txt", f"{link}\n")


def solution_html(variant: Variant, key: Answers) -> str:
    working = variant.working()
    return (player_html(working) if working else "") + still_html([key_frame(variant, key)])


def _solutions(
    course: Course, student: Student, variants: Sequence[Variant], extras: Collection[str]
) -> Iterator[tuple[str, str]]:
    if not {"solutions", "latex"} & {*extras}:
        return
    keys = [variant.key() for variant in variants]
    title = f"{course.title}: a worked solution for {student.label}"
    if "solutions" in extras:
        html = (
            still_html([x.ask()]) + solution_html(x, y) for x, y in zip(variants, keys, strict=True)
        )
        yield ".html", page_html(title, "".join(html))
        yield ".csv", sheet_csv(sheet_rows(course, student.id, variants, keys))
    if "latex" in extras:
        latex = (
            frames_latex([x.ask()])
            + frames_latex(x.working(), True)
            + frames_latex([key_frame(x, y)])
            for x, y in zip(variants, keys, strict=True)
        )
        yield ".tex", document_latex(title, "".join(latex))
