"""A real JupyterLab on localhost, with settings of its own, for the tests to drive."""

import json
import os
import secrets
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import nbformat
from playwright.sync_api import Locator, Page, expect

PATIENCE = 120  # seconds; the first start compiles much of Jupyter


@dataclass(frozen=True)
class Lab:
    url: str
    token: str
    folder: Path

    def run(self, page: Page, *cells: str) -> Locator:
        """Open a new notebook, run its cells, and return their output areas."""
        name = f"n{secrets.token_hex(4)}"
        notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, cells)])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, self.folder / f"{name}.ipynb")
        page.goto(f"{self.url}lab/workspaces/{name}/tree/{name}.ipynb?token={self.token}")
        page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus == 'idle'",
            timeout=PATIENCE * 1000,
        )
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
        prompt = page.locator(".jp-InputPrompt").nth(len(cells) - 1)
        expect(prompt).to_have_text(f"[{len(cells)}]:", timeout=PATIENCE * 1000)
        return page.locator(".jp-Cell-outputArea")


@contextmanager
def jupyterlab(folder: Path) -> Iterator[Lab]:
    token = secrets.token_hex(16)
    homes = ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR")
    environment = os.environ | {name: str(folder / f".{name}") for name in homes}
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    command = [
        *(sys.executable, "-m", "jupyterlab", "--no-browser", "--expose-app-in-browser"),
        *("--ip=127.0.0.1", f"--IdentityProvider.token={token}", *["--allow-root"] * is_root),
        # Each of these would ask another host.
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
        "--LabApp.news_url=None",
    ]
    log = folder / ".log"
    with (
        log.open("w") as output,
        subprocess.Popen(command, cwd=folder, env=environment, stderr=output) as server,
    ):
        try:
            yield Lab(_address(server, folder / ".JUPYTER_RUNTIME_DIR", log), token, folder)
        finally:
            server.terminate()


def _address(server: subprocess.Popen[bytes], runtime: Path, log: Path) -> str:
    """The server picks a free port, and writes it down before it says that it is running."""
    deadline = time.monotonic() + PATIENCE
    while server.poll() is None and time.monotonic() < deadline:
        if "is running at" in log.read_text("utf-8"):
            return json.loads(next(runtime.glob("jpserver-*.json")).read_text("utf-8"))["url"]
        time.sleep(0.2)
    raise RuntimeError(f"JupyterLab did not start:\n{log.read_text('utf-8')}")
