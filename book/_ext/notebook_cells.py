"""A notebook's code cells as a page runs them, and a trial of which of them can run there.

python notebook_cells.py NOTEBOOK LIBRARY...      prints {place: the library it lacks}
"""

import json
import sys
from importlib.machinery import PathFinder
from pathlib import Path
from typing import Any

UNSEEN = {"remove-cell", "remove-input"}
IN_THE_PAGE = {*sys.stdlib_module_names, "fuzzyor"}


def role_of(metadata: dict[str, Any]) -> str | None:
    """A chapter marks an exercise by tags, and an assignment in nbgrader's way."""
    tags, grading = metadata.get("tags", []), metadata.get("nbgrader", {})
    if "starter" in tags or grading.get("solution"):
        return "starter"
    return "checks" if "checks" in tags or grading.get("grade") else None


def code_cells(path: Path) -> list[dict[str, Any]]:
    """Each has its `source` and `role`, its `index` among all cells, and whether it is `shown`."""
    return [
        {
            "index": index,
            "source": "".join(cell["source"]),
            "role": role_of(cell["metadata"]),
            "shown": UNSEEN.isdisjoint(cell["metadata"].get("tags", [])),
        }
        for index, cell in enumerate(json.loads(path.read_text("utf-8"))["cells"])
        if cell["cell_type"] == "code"
    ]


class AsInThePage(PathFinder):
    """Finds only the modules that the page's Python has."""

    @classmethod
    def find_spec(cls, name: str, *where: Any) -> Any:
        is_there = name.partition(".")[0] in IN_THE_PAGE or name.startswith("_sysconfigdata")
        return super().find_spec(name, *where) if is_there else None


def lacking(path: Path) -> dict[int, str]:
    """Only running a cell can tell, since the package imports SciPy where it needs it."""
    from fuzzyor.web.cells import respond

    cells = code_cells(path)
    replies = {k: respond({"cells": cells, "run": k}) for k, x in enumerate(cells) if x["shown"]}
    return {place: reply["missing"] for place, reply in replies.items() if "missing" in reply}


if __name__ == "__main__":
    IN_THE_PAGE.update(sys.argv[2:])
    sys.path[0] = str(Path(__file__).resolve().parents[2])
    sys.meta_path[sys.meta_path.index(PathFinder)] = AsInThePage
    print(json.dumps(lacking(Path(sys.argv[1]))))
