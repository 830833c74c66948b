"""The Python that the pages import, as archives: docs/browser.md lists them."""

import gzip
import hashlib
import json
import shutil
import subprocess
import sys
from functools import cache
from importlib import metadata
from io import BytesIO
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile, ZipInfo

from npm_assets import BOOK, installed

Files = dict[str, bytes]

SCRIPTS = BOOK / "_python"
PACKAGE = BOOK.parent / "fuzzyor"
NUMPY_PIN, WHEELS = BOOK / "requirements-page.txt", BOOK / ".wheel_cache"
PLATFORM = ("--python-version=3.14", "--platform=pyemscripten_2026_0_wasm32")
LATER = {
    "rest": "the rest of Python's library",
    "more": "more of the book's code",
    "openpyxl": "the reader of workbooks",
    "bs4": "the reader of HTML tables",
    "pylatexenc": "the reader of LaTeX tables",
    "tomlkit": "the editor of course files",
    "numpy": "NumPy",
}
# These are pure Python, so the build's own copies serve. Each archive holds its distributions.
BORROWED = {
    "openpyxl": ("openpyxl", "et_xmlfile"),
    "bs4": ("beautifulsoup4", "soupsieve", "typing_extensions"),
    "pylatexenc": ("pylatexenc",),
    "tomlkit": ("tomlkit",),
}
BESIDE_OURS = ("webencodings",)


def our_package() -> Files:
    files = {file.relative_to(BOOK.parent).as_posix(): file for file in PACKAGE.rglob("*.*")}
    left_out = ("__pycache__", "fuzzyor/cli/", "__main__", "/.")
    return {name: x.read_bytes() for name, x in files.items() if not any(map(name.count, left_out))}


def borrowed(*distributions: str) -> Files:
    """The source of some installed libraries, with their licences."""
    files = (file for name in distributions for file in metadata.files(name))
    wanted = (file for file in files if file.suffix == ".py" or "LICEN" in file.name)
    return {file.as_posix(): file.read_binary() for file in wanted}


@cache
def numpy_wheel() -> Path | None:
    """The pinned wheel, fetched if need be. pip holds it to its hash."""
    folder = WHEELS / digest(NUMPY_PIN.read_bytes())
    if not any(folder.glob("*.whl")):
        options = ["--only-binary=:all:", "--no-deps", "--require-hashes", "--retries=1", *PLATFORM]
        pip = [sys.executable, "-m", "pip", "download", "-r", NUMPY_PIN, "-d", folder, *options]
        if (run := subprocess.run(pip, capture_output=True, text=True)).returncode:
            print(  # not Sphinx's log, which a quiet build hides
                "NumPy for the pages could not be fetched, so they will offer a notebook for the "
                f"genetic algorithm and for cells that use NumPy. pip said: {run.stderr[-300:]}",
                file=sys.stderr,
            )
    return next(folder.glob("*.whl"), None)


@cache
def libraries() -> list[str]:
    """What a page can import, beside our package and Python's own library."""
    files = borrowed(*BESIDE_OURS, *chain(*BORROWED.values()))
    return modules_in(files) + (["numpy"] if numpy_wheel() else [])


def numpy_to_run(wheel: Path) -> Files:
    """Half of the wheel is tests, type stubs and headers."""
    unused = ("/tests/", "/f2py/", "/_examples/", "/include/", ".pyi", ".pxd", "_tests.", "RECORD")
    files = unzipped(wheel)
    return {x: files[x] for x in files if not any(map(x.count, unused)) and not x.endswith(".a")}


def unzipped(path: Path) -> Files:
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name[-1] != "/"}


def zipped(files: Files) -> bytes:
    """The same files give the same bytes, so that a reader's cached copy stays good."""
    with ZipFile(buffer := BytesIO(), "w") as archive:
        folders = {f"{up.as_posix()}/" for name in files for up in Path(name).parents[:-1]}
        for name in sorted({*files, *folders}):
            archive.writestr(ZipInfo(name), files.get(name, b""))
    return buffer.getvalue()


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:12]


def precompiled(sources: dict[str, Files]) -> dict[str, Files]:
    """Run precompile.py. Without Node.js, readers get the source and compile it."""
    node = shutil.which("node")
    if node is None or not installed("pyodide"):
        return sources
    with TemporaryDirectory() as folder:
        for name, files in sources.items():
            Path(folder, f"{name}.zip").write_bytes(zipped(files))
        command = [node, SCRIPTS / "precompile.mjs", folder]
        run = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        if run.returncode:
            lines = "\n".join(line[:200] for line in run.stderr.splitlines()[-25:])
            print(f"Python will be slower to start in the pages:\n{lines}", file=sys.stderr)
            return sources
        return {path.stem: unzipped(path) for path in Path(folder).iterdir()}


def write_archives(target: Path, compiling: bool) -> dict[str, str]:
    """Write every archive under a name that tells its content. Return those that start Python."""

    def write(name: str, files: Files) -> str:
        data = zipped(files)
        file = f"{name}-{digest(data)}.zip.gz"
        (target / file).write_bytes(gzip.compress(data, 6 if name in LATER else 9, mtime=0))
        return file

    archives = {name: borrowed(*distributions) for name, distributions in BORROWED.items()}
    archives["fuzzyor"] = our_package() | borrowed(*BESIDE_OURS)
    if wheel := numpy_wheel():
        archives["numpy"] = numpy_to_run(wheel)
    if compiling:
        archives = precompiled(archives)
    index = [
        {"file": write(name, files), "title": title, "modules": modules_in(files)}
        for name, title in LATER.items()
        if (files := archives.pop(name, None))
    ]
    archives["fuzzyor"]["archives.json"] = json.dumps(index).encode()
    return {name: write(name, files) for name, files in archives.items()}


def modules_in(files: Files) -> list[str]:
    """The modules that Python cannot find through a package of the same archive."""
    code = (name.rpartition(".")[0] for name in files if name.endswith((".py", ".pyc")))
    names = {name.removesuffix("/__init__").replace("/", ".") for name in code}
    return sorted(name for name in names if name.rpartition(".")[0] not in names)
