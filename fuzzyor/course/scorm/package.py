"""The ZIP that is uploaded to the LMS: the homework page's code, Python, and the questions."""

import json
from collections.abc import Callable, Sequence
from html import escape
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from fuzzyor.course.homework.course_file import Course
from fuzzyor.course.homework.files import Zip
from fuzzyor.course.homework.link import fragment
from fuzzyor.course.scorm.report import ITEM
from fuzzyor.model.errors import InputError

CONTENTS = "_static/python/scorm.json"
"""In the built book: the `settings` of its Python, and the `files` that a package needs."""

SCRIPTS = ("player.js", "homework-tables.js", "homework-paper.js", "homework-lms.js")
STYLES = ("frames.css", "homework.css")


def package(course: Course, read: Callable[[str], bytes]) -> bytes:
    """`read` gives a file of the built book by its path there, or raises OSError."""

    def file(path: str) -> bytes:
        try:
            return read(path)
        except OSError:
            raise InputError(
                f"The book has no file {path}. A package is made from the whole built book, of "
                "this release: the folder that holds its index.html."
            ) from None

    contents = json.loads(file(CONTENTS))
    if not contents["files"]:
        raise InputError("This book was built without Node.js, so it holds no Python to pack.")
    archive = Zip()
    archive.write("imsmanifest.xml", _manifest(course, ["index.html", *contents["files"]]))
    archive.write("index.html", _page(course, contents["settings"]))
    for path in contents["files"]:
        archive.write(path, file(path))
    return archive.closed()


def _page(course: Course, settings: object) -> str:
    home = "_static/python"
    lines = (
        '<!doctype html>\n<html lang="en" class="hw-alone">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(course.title)}</title>",
        *(f'<link rel="stylesheet" href="{home}/{name}">' for name in STYLES),
        '<script src="_static/state.js"></script>',
        f'<script src="{home}/python.js" data-settings="{escape(json.dumps(settings))}"></script>',
        *(f'<script src="{home}/{name}" defer></script>' for name in SCRIPTS),
        f'<main id="homework" data-link="{fragment(course, in_lms=True)}"></main>\n</html>\n',
    )
    return "\n".join(lines)


def _manifest(course: Course, paths: Sequence[str]) -> bytes:
    spaces = {
        "xmlns": "http://www.imsproject.org/xsd/imscp_rootv1p1p2",
        "xmlns:adlcp": "http://www.adlnet.org/xsd/adlcp_rootv1p2",
    }
    root = Element("manifest", spaces, identifier=f"fuzzyor-{course.name}", version="1")
    metadata = SubElement(root, "metadata")
    SubElement(metadata, "schema").text = "ADL SCORM"
    SubElement(metadata, "schemaversion").text = "1.2"
    organizations = SubElement(root, "organizations", default="homework")
    organization = SubElement(organizations, "organization", identifier="homework")
    SubElement(organization, "title").text = course.title[:200]
    item = SubElement(organization, "item", identifier="problems", identifierref="page")
    SubElement(item, "title").text = ITEM
    page = {"identifier": "page", "type": "webcontent", "adlcp:scormtype": "sco", "href": paths[0]}
    resource = SubElement(SubElement(root, "resources"), "resource", page)
    for path in paths:
        SubElement(resource, "file", href=path)
    indent(root)
    return bytes(tostring(root, "utf-8", xml_declaration=True))
