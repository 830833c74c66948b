"""Make the {eval} role give ordinary text, as prose.as_prose words it."""

from docutils import nodes
from prose import printing, typeset
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxRole

logger = logging.getLogger(__name__)


class QuotedValue(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        notebook = self.inliner.document.get("nb_renderer")
        if notebook is None:
            return self.refuse("only a notebook has a kernel to evaluate it")
        client = notebook.renderer.nb_client
        # myst-nb runs a cell when it draws it, so a removed cell above would not have run yet.
        for index, cell in enumerate(client.notebook.cells):
            if cell.cell_type == "code" and client.cell_line(index) < self.lineno:
                client.code_cell_outputs(index)
        outputs = client.eval_variable(printing(self.text))
        for output in outputs:
            if output.output_type == "error":
                return self.refuse(f"{output.ename}: {output.evalue}")
        text = "".join(output.text for output in outputs if output.get("name") == "stdout")
        return [nodes.Text(typeset(text))], []

    def refuse(self, cause: str) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        logger.warning(f"{{eval}}`{self.text}`: {cause}", location=self.get_location())
        return [nodes.literal(text=self.text)], []


def replace_role(app: Sphinx) -> None:
    app.add_role("eval", QuotedValue(), override=True)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", replace_role)  # after myst-nb has added its own
    return {"parallel_read_safe": True}
