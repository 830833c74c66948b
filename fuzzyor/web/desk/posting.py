"""The desk's second step: the class's link, the handouts and an exam."""

from urllib.parse import urlsplit

from fuzzyor.course.homework.doubts import doubts
from fuzzyor.course.homework.editing import with_ids_recorded
from fuzzyor.course.homework.exams import write_exam
from fuzzyor.course.homework.files import UndecidedError
from fuzzyor.course.homework.roster import about_ids
from fuzzyor.course.homework.setting import EXTRAS, link_for, write_homework
from fuzzyor.course.scorm.package import package
from fuzzyor.web import host
from fuzzyor.web.desk.papers import Folder, Json, course_in, download, roster_in

_ONLY_HERE = (
    "This copy of the book is on your own computer, so students could not open a link to it. Use "
    "the package or the handouts below, or work in a copy that is on the web."
)


def _link(request: Json) -> str:
    course = course_in(request)
    return link_for(course, roster_in(request, to_set=True), course.book or request["address"])


def review(request: Json) -> Json:
    questions = course_in(request).questions
    return {"doubts": [(x.number, doubt) for x in questions for doubt in doubts(x)]}


def post(request: Json) -> Json:
    """The reply's `text` is the course file, with a record of where the ids came from."""
    course, roster, link = course_in(request), roster_in(request, to_set=True), _link(request)
    is_settled = course.id_column or "id-column" in request["answers"]
    if roster.has_hidden_ids and roster.other_names and not is_settled:
        raise UndecidedError(
            f"Which id do students type? Few of them know their {roster.id_name} in Canvas. If "
            "this homework was set before, choose as then.",
            "id-column",
            [*roster.other_names, roster.id_name],
        )
    is_local = urlsplit(link).hostname in ("localhost", "127.0.0.1", "::1")
    return {
        "text": with_ids_recorded(request["text"], course, roster),
        "students": [x.label for x in roster.students],
        "idNames": [roster.id_name, *roster.other_names],
        "notes": list(about_ids(roster, course.id_column)),
        "link": link,
        "warning": _ONLY_HERE * is_local,
        "extras": list(EXTRAS.items()),
    }


def handouts(request: Json) -> Json:
    """Give the page of all the handouts, or with `extras` all that `course set` writes."""
    course, roster, folder = course_in(request), roster_in(request, to_set=True), Folder()
    write_homework(course, roster.students, _link(request), request["extras"], folder.write)
    if request["extras"]:
        return folder.zipped(f"{course.name}.zip")
    return download(f"{course.name}-handouts.html", folder.files["all-handouts.html"])


def scorm(request: Json) -> Json:
    course = course_in(request)
    host.report("Gathering the package…", 0.5)
    return download(f"{course.name}-scorm.zip", package(course, host.site_file))


def exam(request: Json) -> Json:
    course, folder = course_in(request), Folder()
    notes = write_exam(course, request["versions"], folder.write)
    pages = [download(name.partition("/")[2], data) for name, data in folder.files.items()]
    versions = [*zip(pages[::2], pages[1::2], strict=True)]
    return {"versions": versions, "notes": notes, "all": folder.zipped(f"{course.name}-exam.zip")}
