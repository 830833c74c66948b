"""Python starts on any host, or says why not; and it starts early, on little."""

import gzip
import json
import re
import subprocess
import sys
from importlib import import_module
from urllib.parse import urlsplit

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect

from tools import browser as checks
from tools.pages import ROOT

SOLVER = "book/solver.html"
SOLVE = """link => fuzzyorPython.call("solver", {action: "solve", link}).then(
    reply => reply.summary, error => error.message)"""
TABLE = "table=1,5%0A4,2"
RUNTIME = re.compile(r"/python/(worker\.js|.*\.gz)|/pyodide")


def host_with(page, headers, files=RUNTIME):
    def answer(route):
        response = route.fetch()
        route.fulfill(response=response, headers=response.headers | headers)

    page.context.route(files, answer)


def test_every_file_may_have_the_wrong_type(page, site_url):
    host_with(page, {"content-type": "text/plain", "x-content-type-options": "nosniff"})
    checks.visit(page, site_url + SOLVER)
    assert "Total cost: 3." in page.evaluate(SOLVE, TABLE)
    page.faults[:] = [fault for fault in page.faults if "MIME type" not in fault]


def test_a_policy_that_forbids_webassembly_is_named_and_the_one_advised_works(page, site_url):
    checks.visit(page, site_url + SOLVER)
    host_with(page, {"content-security-policy": "default-src 'self'"})
    assert "must allow 'wasm-unsafe-eval'" in page.evaluate(SOLVE, TABLE)
    page.faults.clear()
    host_with(page, {"content-security-policy": "default-src 'self' 'wasm-unsafe-eval'"})
    assert "Total cost: 3." in page.evaluate(SOLVE, TABLE)


@pytest.mark.parametrize(
    ("files", "answer", "advice"),
    [
        ("**/fuzzyor-*.gz", {"status": 404}, "reload the page. (404 for fuzzyor-"),
        ("**/worker.js*", {"status": 404}, "reload the page. (404 for worker.js"),
        ("**/worker.js*", None, "Check the connection"),
        ("**/pyodide.mjs", None, "Check the connection"),
        ("**/*.wasm", {"body": "<html>Sign in to this network</html>"}, "arrived damaged"),
    ],
)
def test_each_cause_of_a_failed_start_is_named(page, site_url, files, answer, advice):
    page.context.route(files, lambda route: route.fulfill(**answer) if answer else route.abort())
    checks.visit(page, site_url + SOLVER)
    assert advice in page.evaluate(SOLVE, TABLE)
    page.faults.clear()  # the browser logs each failure too


def test_an_old_browser_is_told_which_ones_work(page, site_url):
    page.add_init_script("delete window.DecompressionStream")
    checks.visit(page, site_url + SOLVER)
    assert "Safari 16.4" in page.evaluate(SOLVE, TABLE)


def test_a_touch_starts_python_on_6_mb_and_the_rest_comes_when_it_is_imported(page, site, site_url):
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))
    checks.visit(page, site_url + SOLVER)
    with page.expect_worker():
        page.locator("#solver-grid input").last.click()
    page.locator("#solver-solve").click()
    expect(page.locator("#solver-steps fo-steps")).to_be_attached(timeout=90_000)
    assert [url for url in asked if re.search("/(more|rest)-", url)] == []
    files = {site / urlsplit(url.removeprefix(site_url)).path for url in asked if site_url in url}
    assert sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) <= 6_000_000
    # No cache can mix two releases, since each address tells its version.
    versioned = re.compile(r"-[0-9a-f]{12}\.|\?v=|/pyodide-\d")
    assert [url for url in asked if RUNTIME.search(url) and not versioned.search(url)] == []
    assert not any("numpy" in url for url in asked)

    genetic = "table=,A,Supply%0Ax,4,(4 5 6)%0ADemand,(5 6 7),&method=genetic&epsilon=1"
    page.context.route("**/numpy-*", lambda route: route.abort())
    assert "could not load NumPy" in page.evaluate(SOLVE, genetic)
    page.faults.clear()
    page.context.unroute("**/numpy-*")
    assert "genetic algorithm" in page.evaluate(SOLVE, genetic)


def test_a_reader_who_saves_data_loads_nothing_until_they_ask(page, site_url):
    saving = json.dumps({"value": {"saveData": True}})
    page.add_init_script(f"Object.defineProperty(navigator, 'connection', {saving})")
    page.add_init_script("window.Worker = class { constructor() { document.title = 'started' } }")
    checks.visit(page, site_url + SOLVER)
    page.locator("#solver-grid input").last.click()
    page.keyboard.type("7")
    expect(page).not_to_have_title("started")


def test_without_numpy_the_build_goes_on_and_says_what_is_lost(monkeypatch, tmp_path, capsys):
    monkeypatch.syspath_prepend(ROOT / "book/_ext")
    archives = import_module("python_archives")
    monkeypatch.setattr(archives, "WHEELS", tmp_path)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    assert archives.numpy_wheel.__wrapped__() is None
    assert "a notebook for the genetic algorithm" in capsys.readouterr().err

    cells = ["import fuzzyor as fo", "fo.solve(fo.example('shortage'), 'genetic', epsilon=1)"]
    nbformat.write(new_notebook(cells=[*map(new_code_cell, cells)]), path := tmp_path / "a.ipynb")
    trial = [sys.executable, ROOT / "book/_ext/notebook_cells.py", path]
    assert json.loads(subprocess.check_output(trial)) == {"1": "NumPy"}
