ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif
HOST ?= 127.0.0.1
PORT ?= 8000

.PHONY: run test lint format test-latex

run: .venv/run-installed
	$(BIN)/nerode serve --host $(HOST) --port $(PORT)

test: lint
	$(BIN)/python tests/chromium.py
	$(BIN)/pytest -q -n 2

# Needs pdflatex with TikZ, which is too large to install for `make test`.
test-latex: .venv/dev-installed
	mkdir -p build
	$(BIN)/pytest -q tests/latex_check.py --basetemp build/latex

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
