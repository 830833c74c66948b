"""Put Python in the pages: Pyodide, our package, and the scripts in book/_python."""

import hashlib
import json
import shutil
import subprocess
import sys
from importlib import metadata
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from npm_assets import BOOK, PINNED, address, installed
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

SCRIPTS = BOOK / "_python"
PACKAGE = BOOK.parent / "fuzzyor"
SOLVER = "book/solver"
STOCK_BYTES = 12_300_000  # what Pyodide fetches, for the progress bar where there is no copy


def zipped(files: dict[str, Path]) -> bytes:
    """The same files give the same bytes, so that a reader's cached copy stays good."""
    with ZipFile(buffer := BytesIO(), "w") as archive:
        folders = {f"{up.as_posix()}/" for name in files for up in Path(name).parents[:-1]}
        for name in sorted({*files, *folders}):
            data = files[name].read_bytes() if name in files else b""
            archive.writestr(ZipInfo(name), data, ZIP_DEFLATED)
    return buffer.getvalue()


def our_package() -> bytes:
    files = {file.relative_to(BOOK.parent).as_posix(): file for file in PACKAGE.rglob("*.*")}
    left_out = ("__pycache__", "fuzzyor/cli/", "__main__", "/.")
    return zipped({name: x for name, x in files.items() if not any(map(name.count, left_out))})


def workbook_reader() -> bytes:
    """openpyxl is pure Python, so the build's own copy serves, with its licence."""
    files = (file for name in ("openpyxl", "et_xmlfile") for file in metadata.files(name))
    wanted = (file for file in files if file.suffix == ".py" or "LICEN" in file.name)
    return zipped({file.as_posix(): file.locate() for file in wanted})


def precompile(source: bytes, target: Path) -> bool:
    """Write fuzzyor.zip and library.zip as bytecode. Without Node.js, readers compile them."""
    node = shutil.which("node")
    if node is None or not installed("pyodide"):
        return False
    with TemporaryDirectory() as folder:
        Path(folder, "source.zip").write_bytes(source)
        command = [node, SCRIPTS / "precompile.mjs", folder]
        run = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        if run.returncode:
            lines = "\n".join(line[:200] for line in run.stderr.splitlines()[-25:])
            print(f"Python will be slower to start in the pages:\n{lines}", file=sys.stderr)
            return False
        for name in ("fuzzyor.zip", "library.zip"):
            shutil.copyfile(Path(folder, name), target / name)
    return True


def write_runtime(target: Path, compiled: bool) -> dict[str, Any]:
    """Fill _static/python, and return the settings that its worker needs."""
    target.mkdir(parents=True, exist_ok=True)
    assets = [PACKAGE / "views/assets" / name for name in ("frames.css", "player.js")]
    for file in (*SCRIPTS.glob("*.js"), *SCRIPTS.glob("*.css"), *assets):
        shutil.copyfile(file, target / file.name)
    (target / "openpyxl.zip").write_bytes(workbook_reader())

    source = our_package()
    recipe = [(SCRIPTS / name).read_bytes() for name in ("worker.js", "precompile.py")]
    version = hashlib.sha256(b"".join([source, *recipe, PINNED["pyodide"].encode()])).hexdigest()
    stamp = target / "compiled.txt"
    if not (stamp.exists() and stamp.read_text("utf-8") == version):
        stamp.unlink(missing_ok=True)
        (target / "fuzzyor.zip").write_bytes(source)
        if compiled and precompile(source, target):
            stamp.write_text(version, "utf-8")

    size = STOCK_BYTES + (target / "fuzzyor.zip").stat().st_size
    if stamp.exists():
        stock = installed("pyodide") / "python_stdlib.zip"
        size += (target / "library.zip").stat().st_size - stock.stat().st_size
    home = address("pyodide")
    return {
        "pyodide": home if "://" in home else f"../{home}",
        "version": version[:12] + "c" * stamp.exists(),
        "precompiled": stamp.exists(),
        "bytes": size,
    }


def add_runtime(app: Sphinx, env: BuildEnvironment) -> None:
    if app.builder.name != "html":
        return
    # Compiling takes seconds, which a preview of some other page need not spend.
    settings = write_runtime(Path(app.outdir, "_static/python"), SOLVER in env.found_docs)
    app.add_js_file("python/python.js", priority=100, **{"data-settings": json.dumps(settings)})
    app.add_js_file("python/boxes.js", loading_method="defer")
    app.add_css_file("python/boxes.css", priority=902)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("env-updated", add_runtime)
    return {"parallel_read_safe": True}
