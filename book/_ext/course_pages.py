"""The directives {homework-form} and {desk}, and the list for a SCORM package."""

import json
from collections.abc import Iterator
from html import escape
from pathlib import Path

from docutils import nodes
from npm_assets import BOOK
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from fuzzyor.course.homework.course_file import Course
from fuzzyor.course.homework.link import for_practice, fragment
from fuzzyor.course.scorm.package import CONTENTS, SCRIPTS, STYLES
from fuzzyor.model.exact import show
from fuzzyor.model.wording import count

# NumPy and the readers of other formats are never wanted in an LMS.
PACKED_ARCHIVES = ("library", "fuzzyor", "more", "rest")


class CoursePage(SphinxDirective):
    """A page that carries the book's ready assignments."""

    def ready(self, *others: Path) -> Iterator[tuple[str, str, Course]]:
        """Give each one's name, its text, and the course that it makes."""
        for file in (*sorted((BOOK / "assignments").glob("*.toml")), *others):
            self.env.note_dependency(str(file))
            text = file.read_text("utf-8")
            yield file.stem, text, for_practice(text, file.name)

    def box(self, name: str, ready: object, html: str) -> list[nodes.Node]:
        data = f'class="tex2jax_ignore mathjax_ignore" data-ready="{escape(json.dumps(ready))}"'
        return [nodes.raw("", f'<div id="{name}" {data}>{html}</div>', format="html")]


class HomeworkForm(CoursePage):
    """Each ready assignment opens at ``#`` and its file's name."""

    def run(self) -> list[nodes.Node]:
        ready, links = {}, ""
        for name, _, course in self.ready(BOOK / "mock-exam.toml"):
            ready[name] = fragment(course)
            links += f'<li><a href="#{name}">{escape(course.title)}</a></li>'
        words = (
            "For a class, open the link that your instructor posted. On your own, choose one of "
            "the book’s:"
        )
        return self.box("homework", ready, f"<p>{words}</p><ul>{links}</ul>")


class Desk(CoursePage):
    """The ready assignments are there to start from."""

    def run(self) -> list[nodes.Node]:
        ready = []
        for name, text, course in self.ready():
            size = f"{count(len(course.questions), 'question')}, {show(course.out_of)} points"
            about = f"The book's assignment {name.partition('-')[0]}: {size}"
            ready.append({"title": course.title, "about": about, "text": text})
        return self.box("desk", ready, "<p>The desk needs a browser.</p>")


def list_for_scorm(app: Sphinx, error: Exception | None) -> None:
    """The desk fetches a package's files one by one, so it needs their names."""
    site = Path(app.outdir)
    home = site / "_static/python"
    for stamp in home.glob("settings-*.json"):
        settings = json.loads(stamp.read_text("utf-8"))
        files = [home / name for name in ("python.js", "worker.js", *SCRIPTS, *STYLES)]
        files += [site / "_static/state.js", home / settings["library"]]
        files += [x for name in PACKED_ARCHIVES for x in home.glob(f"{name}-*.zip.gz")]
        files += (home / settings["pyodide"]).glob("pyodide*")
        paths = sorted({x.resolve().relative_to(site.resolve()).as_posix() for x in files})
        contents = {"settings": settings, "files": [] if "://" in settings["pyodide"] else paths}
        (site / CONTENTS).write_text(json.dumps(contents), "utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("homework-form", HomeworkForm)
    app.add_directive("desk", Desk)
    app.connect("build-finished", list_for_scorm)
    return {"parallel_read_safe": True}
