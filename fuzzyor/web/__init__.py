"""What the rendered book asks of the package, through Pyodide: JSON in, and JSON out."""

import json
from importlib import import_module

from fuzzyor.model.errors import InputError

_PAGES = ("solver", "answers", "practice")
_LIBRARIES = {"numpy": "NumPy", "scipy": "SciPy", "openpyxl": "openpyxl"}


def call(name: str, request: str) -> str:
    """Run one module's `respond`. The reply has its `response`, or an `error` for the reader.

    >>> call("answers", '{"task": {"values": [["x", "fuzzy", "1/2"]]}, "answers": ["0.5"]}')[:27]
    '{"response": {"right": true'
    """
    try:
        if name not in _PAGES:
            raise InputError(f"The book has no part called {name}.")
        response = import_module(f"{__name__}.{name}").respond(json.loads(request))
        return json.dumps({"response": response}, allow_nan=False)
    except InputError as error:
        return json.dumps({"error": str(error)})
    except Exception as error:
        if library := missing_library(error):
            return json.dumps({"missing": library, "error": f"{needs(library)} Use a notebook."})
        fault = f"{type(error).__name__}: {error}"
        return json.dumps({"error": f"That failed, and the fault is the book's ({fault})."})


def missing_library(error: Exception) -> str | None:
    """Name the library that an error is for want of, if it is one that the package uses."""
    name = error.name if isinstance(error, ModuleNotFoundError) else None
    return _LIBRARIES.get((name or "").partition(".")[0])


def needs(library: str) -> str:
    return f"This needs {library}, which the Python in this page does not have."
