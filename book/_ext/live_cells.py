"""Give each visible code cell its Run button, and each notebook's page the code to run."""

import json
import shutil
import subprocess
import sys
from concurrent.futures import Future, ThreadPoolExecutor
from html import escape
from pathlib import Path
from typing import Any

import notebook_cells
from docutils import nodes
from downloads import WHEEL
from npm_assets import BOOK, installed
from python_archives import SCRIPTS, digest, libraries
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

TRIALS: dict[str, Future[dict[str, str]]] = {}
EDITOR = "python/editor.js"
NO_ANSWER = "YOUR ANSWER HERE"


def trial(path: Path) -> dict[str, str]:
    command = [sys.executable, notebook_cells.__file__, path, *libraries()]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def start_trials(app: Sphinx, env: BuildEnvironment, pages: list[str]) -> None:
    """Sphinx runs the notebooks on one core, so the trials take another meanwhile."""
    if app.builder.name != "html":
        return
    pool = ThreadPoolExecutor(1)
    for page in sorted(env.found_docs):
        if (path := Path(env.doc2path(page))).suffix == ".ipynb":
            TRIALS[page] = pool.submit(trial, path)
    pool.shutdown(wait=False)


def add_buttons(app: Sphinx, doctree: nodes.document, page: str) -> None:
    if page not in TRIALS:
        return
    cells = notebook_cells.code_cells(Path(app.env.doc2path(page)))
    places = {cell["index"]: place for place, cell in enumerate(cells)}
    top = "../" * page.count("/")
    link = f'<a class="fo-notebook" href="{top}_sources/{escape(page)}.ipynb" download>'
    for code in doctree.findall(nodes.container):
        if code.get("nb_element") != "cell_code_source":
            continue
        holder = code.parent if "cell_index" in code.parent else code.parent.parent  # if folded
        place = places[holder["cell_index"]]
        label = {"starter": "Run and check", "checks": "Run the tests"}.get(
            cells[place]["role"], "Run"
        )
        note = ""
        if library := TRIALS[page].result().get(str(place)):
            note = (
                f'<p class="fo-needs">This cell needs {library}, which the page does not have. '
                f"Run it in {link}the notebook</a>.</p>"
            )
        bar = f'<div class="fo-run" data-cell="{place}"><button>{label}</button>{note}</div>'
        code += nodes.raw("", bar, format="html")
    offer = f"{link}Download this notebook</a>, with your changes."
    if not app.config.html_baseurl:
        offer += f' Keep <a href="{top}{WHEEL}" download>the package</a> beside it.'
    status = '<span role="status"></span>'
    doctree += nodes.raw("", f'<p class="fo-download">{offer}{status}</p>', format="html")


def add_fields_for_words(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """nbgrader leaves a cell of Markdown for each answer in words."""
    if page not in TRIALS:
        return
    cells = json.loads(Path(app.env.doc2path(page)).read_text("utf-8"))["cells"]
    asked = [cell for cell in cells if "".join(cell["source"]) == NO_ANSWER]
    blanks = [x for x in doctree.findall(nodes.paragraph) if x.astext() == NO_ANSWER]
    for cell, blank in zip(asked, blanks, strict=True):
        name = escape(cell["metadata"]["nbgrader"]["grade_id"])
        field = (
            '<label class="fo-words">Your answer, which goes into the notebook that you download'
            f'<textarea data-words="{name}" autocomplete="off"></textarea></label>'
        )
        blank.replace_self(nodes.raw("", field, format="html"))


def add_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    if page not in TRIALS:
        return
    cells = json.dumps(notebook_cells.code_cells(Path(app.env.doc2path(page)))).encode()
    folder, name = Path(app.outdir, "_static/python/cells"), page.rpartition("/")[2]
    folder.mkdir(exist_ok=True)
    for old in folder.glob(f"{name}.*.json"):
        old.unlink()
    file = f"{name}.{digest(cells)}.json"
    (folder / file).write_bytes(cells)
    editor = Path(app.outdir, "_static", EDITOR)
    data = {"data-cells": f"cells/{file}"}
    if editor.exists():
        data["data-editor"] = f"{editor.name}?v={digest(editor.read_bytes())}"
    app.add_js_file("python/cells.js", loading_method="defer", **data)
    app.add_js_file("python/notebook.js", loading_method="defer")
    app.add_css_file("python/cells.css", priority=903)
    if "data-genetic" in context["body"]:
        app.add_js_file("python/sliders.js", loading_method="defer")


def bundle_editor(app: Sphinx, env: BuildEnvironment) -> None:
    """CodeMirror comes as many modules. Without npm, a cell is edited as plain text."""
    if TRIALS and (node := shutil.which("node")) and installed("esbuild"):
        options = {
            "bundle": True,
            "minify": True,
            "globalName": "fuzzyorEditor",
            "target": "es2020",
        }
        options |= {"entryPoints": [str(SCRIPTS / "editor.mjs")], "logLevel": "error"}
        options["outfile"] = str(Path(app.outdir, "_static", EDITOR))
        script = f"require('esbuild').buildSync({json.dumps(options)})"
        subprocess.run([node, "-e", script], cwd=BOOK, check=True)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("env-before-read-docs", start_trials)
    app.connect("env-updated", bundle_editor)
    app.connect("doctree-resolved", add_buttons)
    app.connect("doctree-resolved", add_fields_for_words)
    app.connect("html-page-context", add_scripts)
    return {"parallel_read_safe": True}
