"""The built book. To test a preview, set FUZZYOR_SITE to its _build/html folder.

The fixtures `browser`, `page`, `pdflatex` and `require` are in the top-level conftest.py.
"""

from collections.abc import Iterator
from pathlib import Path

import pytest

from tools.browser import serve
from tools.lab import Lab, jupyterlab
from tools.pages import SITE


@pytest.fixture(scope="session")
def site(require) -> Path:
    require((SITE / "index.html").exists(), f"no built book in {SITE}: run `make book`")
    return SITE


@pytest.fixture(scope="session")
def site_url(site) -> Iterator[str]:
    """The site's address on localhost, under a sub-path, with its closing slash."""
    with serve(site) as url:
        yield url


@pytest.fixture(scope="session")
def lab(browser, tmp_path_factory) -> Iterator[Lab]:
    """JupyterLab. `lab.run(page, *cells)` runs a new notebook, and gives its output areas."""
    with jupyterlab(tmp_path_factory.mktemp("lab")) as running:
        yield running
