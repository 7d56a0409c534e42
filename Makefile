ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif
HOST ?= 127.0.0.1
PORT ?= 8000

.PHONY: run test lint format test-latex bench fuzz

run: .venv/run-installed
	$(BIN)/nerode serve --host $(HOST) --port $(PORT)

test: lint
	$(BIN)/python tests/programs.py
	$(BIN)/pytest -q -n 2 --dist worksteal

# Needs pdflatex with TikZ, which is too large to install for `make test`.
test-latex: .venv/dev-installed
	mkdir -p build
	$(BIN)/pytest -q tests/latex_check.py --basetemp build/latex

# automata-lib has the same import name as our package, so it lives apart.
bench: .venv/dev-installed build/peer/installed
	$(BIN)/python tests/programs.py
	$(BIN)/python -m benchmarks.run

build/peer/installed:
	$(PYTHON) -m venv build/peer
	build/peer/bin/python -m pip install --quiet automata-lib==9.2.0
	touch $@

SECONDS_EACH ?= 20
fuzz: .venv/dev-installed
	$(BIN)/python -m pip install --quiet atheris==3.0.0
	for target in files expressions links words; do \
		$(BIN)/python -m tests.fuzz $$target -max_total_time=$(SECONDS_EACH) || exit 1; \
	done

lint: .venv/dev-installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy --strict
	$(BIN)/lint-imports --no-cache
	$(BIN)/deno fmt --check
	$(BIN)/deno lint
	$(BIN)/deno check static/js

format: .venv/dev-installed
	$(BIN)/ruff check --fix-only
	$(BIN)/ruff format
	$(BIN)/deno fmt

.venv/run-installed: requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt -e .
	touch $@

.venv/dev-installed: .venv/run-installed requirements-dev.txt
	$(BIN)/python -m pip install --quiet -r requirements-dev.txt
	touch $@
