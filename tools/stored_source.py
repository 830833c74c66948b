"""Keep a copy of included source in the notebook, since JupyterLab shows no {literalinclude}.

The copy is stored like an output: refresh.py writes it, a test holds it to the package, and the
site drops it in favour of the real file.
"""

import re
from pathlib import Path
from types import SimpleNamespace

from sphinx.directives.code import LiteralIncludeReader

INCLUDE = re.compile(r"^(```|:::)\{literalinclude\} (\S+)\n((?::[\w-]+:.*\n)*)\1$", re.M)
OPENING = "\n\n~~~{code-block} python\n:class: stored-source\n\n"
COPY = re.compile(re.escape(OPENING) + r".*?^~~~$", re.M | re.S)
SELECTORS = re.compile(r"^:(pyobject|lines|start-at|start-after|end-at|end-before): *(.+)$", re.M)


def with_stored_source(markdown: str, folder: Path) -> str:
    """The text of a cell, with a current copy after each {literalinclude}."""

    def followed_by_copy(include: re.Match[str]) -> str:
        options = dict(SELECTORS.findall(include[3]))
        config = SimpleNamespace(source_encoding="utf-8")
        source, _ = LiteralIncludeReader(str(folder / include[2]), options, config).read()
        return f"{include[0]}{OPENING}{source.rstrip()}\n~~~"

    return INCLUDE.sub(followed_by_copy, COPY.sub("", markdown))
