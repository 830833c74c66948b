"""Compile our package, and the standard modules that it loads, so that no reader waits for it.

This runs inside Pyodide when the book is built, because bytecode suits one version of Python.
"""

import marshal
import pkgutil
import sys
from contextlib import suppress
from importlib import import_module
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

UNCHECKED = (1).to_bytes(4, "little") + bytes(8)  # PEP 552: there is no source to compare with


def precompile(source: str, target: str, wanted: set[str] | None = None) -> None:
    """Copy a zip, with bytecode in place of the wanted modules, or of all."""
    with ZipFile(source) as old, ZipFile(target, "w") as new:
        for name in old.namelist():
            data = old.read(name)
            if name.endswith(".py") and (wanted is None or f"{source}/{name}" in wanted):
                code = compile(data, name, "exec", dont_inherit=True)
                name, data = f"{name}c", MAGIC_NUMBER + UNCHECKED + marshal.dumps(code)
            new.writestr(ZipInfo(name), data, ZIP_DEFLATED)


precompile("/tmp/source.zip", "/tmp/fuzzyor.zip")
sys.path.append("/tmp/fuzzyor.zip")
for module in pkgutil.walk_packages(import_module("fuzzyor").__path__, "fuzzyor."):
    with suppress(ImportError):  # NumPy and the like
        import_module(module.name)
import_module("fuzzyor").example("workshop")  # reading a data file loads some more

library = next(path for path in sys.path if Path(path).match("python3*.zip"))
loaded = {getattr(module, "__file__", "") for module in list(sys.modules.values())}
precompile(library, "/tmp/library.zip", loaded)
