# docs/book.md gives the plain command behind each target, for Windows.
PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
ENV := .venv/.installed
NPM := book/node_modules/.package-lock.json
SUPPORTED := import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 14))
PYTEST := $(BIN)/python -m pytest -q

.PHONY: book test browsers notebooks check nbval lint refresh serve lab pdf site bench clean

# --all, because Sphinx cannot see that a change to the package changes a chapter's outputs.
# Warnings go to standard error. What is dropped is a file:// address, where Python cannot start.
book: $(ENV) $(NPM)
	$(BIN)/jupyter-book build . --all --warningiserror --keep-going -q >/dev/null
	@echo "The book is in _build/html. To read it, run: make serve"

# The build uses one core, so lint and nbval take the other. A file's tests share a browser tab.
# Files keep their order, or else the few slow browser tests would come last, on one core.
test: $(ENV)
	$(MAKE) --no-print-directory --jobs 2 book lint nbval
	$(PYTEST) -n 2 --dist loadfile --no-loadscope-reorder

check: lint
	$(PYTEST) -n 2 -m "not (browser or site or slow)"

# The short pass in Chromium, Firefox and WebKit.
browsers: book
	$(PYTEST) tests/book/short_pass.py

# A downloaded chapter in clean environments, with today's Notebook and with Colab's versions.
notebooks: book
	$(PYTEST) tests/book/clean_notebooks.py

nbval: $(ENV)
	$(PYTEST) --nbval book

lint: $(ENV) $(NPM)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	@if command -v npm >/dev/null; then book/node_modules/.bin/biome ci --error-on-warnings; \
		else echo "npm was not found, so the JavaScript was not checked."; fi

refresh: $(ENV)
	$(BIN)/python tools/refresh.py $(NOTEBOOKS)

serve: book
	@echo "Open http://127.0.0.1:$(PORT)/"
	$(BIN)/python -m http.server $(PORT) --bind 127.0.0.1 --directory _build/html

# JupyterLab shows the stored step-throughs only of notebooks that it trusts.
lab: $(ENV)
	$(BIN)/jupyter trust book/*.ipynb
	$(BIN)/jupyter lab book

pdf: book
	$(BIN)/python tools/pdf.py

site: book
	$(BIN)/python tools/site_zip.py

bench: $(ENV)
	@for script in benchmarks/[!_]*.py; do echo; echo "## $$script"; $(BIN)/python $$script || exit; done

clean:
	rm -rf _build build dist .mypy_cache .pytest_cache .ruff_cache .import_linter_cache .hypothesis

$(ENV): requirements.txt pyproject.toml
	@$(BIN)/python -c "$(SUPPORTED)" 2>/dev/null || $(PYTHON) -c "$(SUPPORTED)" || { \
		echo "The book needs Python 3.11 to 3.13. Name one, as in: make book PYTHON=python3.12" >&2; \
		exit 1; }
	$(BIN)/python -c "$(SUPPORTED)" 2>/dev/null || $(PYTHON) -m venv --clear .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements.txt -e .
	touch $@

# Without npm the build goes on, and says what is lost.
$(NPM): book/package-lock.json
	! command -v npm >/dev/null || (cd book && npm ci --ignore-scripts --no-audit --no-fund --silent)
