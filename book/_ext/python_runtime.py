"""Put Python in the pages: Pyodide, our package, and the scripts in book/_python."""

import json
import shutil
from pathlib import Path
from typing import Any

import python_archives
from npm_assets import PINNED, address
from python_archives import PACKAGE, SCRIPTS, digest, numpy_wheel, our_package, zipped
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

SOLVER = "book/solver"
# The scripts that one page alone loads. The last starts it, and the desk's steps are in order.
OWN_SCRIPTS = {
    SOLVER: "grid form shelf pointer forks replies solver",
    "book/homework": "homework-tables homework-paper homework",
    "book/desk": "desk-view desk-store desk-set desk-post desk-mark desk-return desk",
}
# What Pyodide's own files weigh, for the progress bar.
INTERPRETER_BYTES, LIBRARY_BYTES = 9_700_000, 2_500_000


def write_runtime(target: Path, compiling: bool) -> dict[str, Any]:
    """Fill _static/python, and return the settings that its worker needs."""
    target.mkdir(parents=True, exist_ok=True)
    assets = [PACKAGE / "views/assets" / name for name in ("frames.css", "player.js")]
    for file in (*SCRIPTS.glob("*.js"), *SCRIPTS.glob("*.css"), *assets):
        shutil.copyfile(file, target / file.name)

    home = address("pyodide")
    home = home if "://" in home else f"../{home}"
    recipe = [SCRIPTS / "worker.js", *SCRIPTS.glob("precompile.*"), Path(python_archives.__file__)]
    choices = f"{home} {compiling} {numpy_wheel()} {PINNED}".encode()
    version = digest(b"".join([zipped(our_package()), *map(Path.read_bytes, recipe), choices]))
    stamp = target / f"settings-{version}.json"
    if not stamp.exists():
        for old in (*target.glob("*.zip*"), *target.glob("settings-*.json")):
            old.unlink()
        first = python_archives.write_archives(target, compiling)
        size = sum((target / file).stat().st_size for file in first.values())
        size += INTERPRETER_BYTES + LIBRARY_BYTES * ("library" not in first)
        stock = {"pyodide": home, "library": f"{home}/python_stdlib.zip"}
        stamp.write_text(json.dumps(stock | first | {"version": version, "bytes": size}), "utf-8")
    return json.loads(stamp.read_text("utf-8"))


def add_runtime(app: Sphinx, env: BuildEnvironment) -> None:
    if app.builder.name != "html":
        return
    # Compiling takes seconds, which a preview of some other page need not spend.
    settings = write_runtime(Path(app.outdir, "_static/python"), SOLVER in env.found_docs)
    app.add_js_file("python/python.js", priority=100, **{"data-settings": json.dumps(settings)})
    app.add_js_file("python/boxes.js", loading_method="defer")
    app.add_css_file("python/boxes.css", priority=902)


def add_own_scripts(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    if page in OWN_SCRIPTS:
        for script in ("player", *OWN_SCRIPTS[page].split()):
            app.add_js_file(f"python/{script}.js", loading_method="defer")
        for sheet in ("frames", Path(page).name):
            app.add_css_file(f"python/{sheet}.css", priority=903)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("env-updated", add_runtime)
    app.connect("html-page-context", add_own_scripts)
    return {"parallel_read_safe": True}
