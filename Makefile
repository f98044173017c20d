PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo quick test lint rules record wheel-test lowest-versions

demo: .venv/installed
	$(BIN)/railnorm check examples/freight-wheelset/dossier.yaml -o build/report.html

quick: .venv/dev-installed
	$(BIN)/pytest -q --numprocesses auto --maxprocesses 4

test: .venv/dev-installed
	$(BIN)/pytest -q -m "" -rsfE --numprocesses auto --maxprocesses 4

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

rules: .venv/installed
	$(BIN)/railnorm rules lint
	$(BIN)/railnorm rules test

record: .venv/dev-installed
	$(BIN)/pytest -q -m "" --record tests/standards/test_revisions.py tests/approval tests/docs \
		-k "test_revisions or scope_of or pages_of_the_standards"

wheel-test: .venv/dev-installed
	bash .ci/wheel-test $(BIN)/python

lowest-versions: .venv/dev-installed
	bash .ci/lowest-versions $(BIN)

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/dev-installed: .venv/installed
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@
