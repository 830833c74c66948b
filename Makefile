# docs/book.md gives the plain command behind each target, for Windows.
PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
ENV := .venv/.installed
# A notebook's cells share one kernel, so a file's tests stay on one worker.
PYTEST := $(BIN)/python -m pytest -q -n 2 --dist loadfile

.PHONY: book test lint refresh serve lab pdf bench clean

# --all, because Sphinx cannot see that a change to the package changes a chapter's outputs.
book: $(ENV)
	$(BIN)/jupyter-book build . --all --warningiserror --keep-going -q

test: lint book
	$(PYTEST)
	$(PYTEST) --nbval book

lint: $(ENV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

refresh: $(ENV)
	$(BIN)/python tools/refresh.py $(NOTEBOOKS)

serve: book
	$(BIN)/python -m http.server $(PORT) --bind 127.0.0.1 --directory _build/html

# JupyterLab shows the stored step-throughs only of notebooks that it trusts.
lab: $(ENV)
	$(BIN)/jupyter trust book/*.ipynb
	$(BIN)/jupyter lab book

pdf: book
	$(BIN)/python tools/pdf.py

bench: $(ENV)
	@for script in benchmarks/[!_]*.py; do echo; echo "## $$script"; $(BIN)/python $$script || exit; done

clean:
	rm -rf _build build dist .mypy_cache .pytest_cache .ruff_cache .import_linter_cache .hypothesis

$(ENV): requirements.txt pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.txt -e .
	touch $@
