"""The directive {solver-form}."""

import json
from typing import Any

from docutils import nodes
from jinja2 import Template
from python_archives import SCRIPTS
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

import fuzzyor as fo
from fuzzyor.methods.starts import RULE_NAMES
from fuzzyor.model.ranking import RANKINGS
from fuzzyor.model.wording import capitalised
from fuzzyor.solver import METHODS
from fuzzyor.views.limits import MAX_DRAWN
from fuzzyor.web.faults import OPTION_WORDS
from fuzzyor.web.solver import cells_of

# Each example's name, what the menu calls it, and the method that the book solves it by.
EXAMPLES = {
    "The furniture maker": [
        ("workshop", "Workshop (assignment)", ""),
        ("deliveries", "Deliveries", ""),
        ("fuzzy-deliveries", "Deliveries, all fuzzy", ""),
        ("shortage", "Shortage", "compromise"),
    ],
    "From the papers": [
        ("dhanasekar-1", "Dhanasekar 1", ""),
        ("dhanasekar-2", "Dhanasekar 2", ""),
        ("kumar", "Kumar", "lp"),
        ("patil", "Patil", "modi"),
        ("allahverdiev", "Allahverdiev", "compromise"),
    ],
}


def menus() -> dict[str, Any]:
    """The package's own tables fill the menus. The default ranking has the empty name."""

    def entry(title: str) -> str:
        return capitalised(title.removeprefix("the ").removesuffix(" method").removesuffix("'s"))

    methods = {
        name: {"title": entry(method.title), "kinds": method.kinds, "takes": method.options}
        for name, method in METHODS.items()
    }
    rankings = {
        name if k else "": {"title": entry(x.title), "asks": x.parameter, "example": x.example}
        for k, (name, x) in enumerate(RANKINGS.items())
    }
    starts = {name: entry(title.removesuffix(" rule")) for name, title in RULE_NAMES.items()}
    return {"methods": methods, "starts": starts, "rankings": rankings}


class SolverForm(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        examples = {
            name: {"cells": cells_of(fo.example(name)), "method": method}
            for group in EXAMPLES.values()
            for name, _, method in group
        }
        template = Template((SCRIPTS / "solver.html").read_text("utf-8"), autoescape=True)
        form = template.render(
            groups=EXAMPLES,
            examples=json.dumps(examples),
            words=OPTION_WORDS,
            most=MAX_DRAWN,
            **menus(),
        )
        return [nodes.raw("", form, format="html")]


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("solver-form", SolverForm)
    return {"parallel_read_safe": True}
