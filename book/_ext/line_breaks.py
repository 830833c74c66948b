"""Keep together what a browser would part at the end of a line."""

import re

from docutils import nodes
from sphinx.application import Sphinx


def tie_numbers_to_names(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Keep a link such as "Theorem 3.1" on one line."""
    for link in doctree.findall(nodes.reference):
        for text in list(link.findall(nodes.Text)):
            if re.fullmatch(r"\w+ [\d.]+", text):
                text.parent.replace(text, nodes.Text(text.replace(" ", "\u00a0")))


def tie_punctuation_to_formulas(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """A typeset formula is a box, and a browser may start a line with the comma after a box."""
    for formula in list(doctree.findall(nodes.math)):
        parent = formula.parent
        at = parent.index(formula)
        text = parent[at + 1] if at + 1 < len(parent) else None
        if isinstance(text, nodes.Text) and (marks := re.match(r"[-.,;:?!)’”]+", text)):
            tied = nodes.inline("", "", formula, nodes.Text(marks[0]), classes=["tied"])
            parent[at : at + 2] = [tied, nodes.Text(text[marks.end() :])]


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-resolved", tie_numbers_to_names, priority=900)
    app.connect("doctree-resolved", tie_punctuation_to_formulas, priority=900)
    return {"parallel_read_safe": True}
