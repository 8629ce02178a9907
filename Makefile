PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin

.PHONY: run test lint translations constraints

run: .venv/.run
	@$(BIN)/boas serve --port $(PORT)

test: .venv/.dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

translations: .venv/.run
	$(BIN)/python manage.py makemessages --locale es --no-location --no-obsolete --ignore tests
	$(BIN)/python manage.py compilemessages --ignore .venv

# The versions that the Docker image installs: those that the tests have just run with.
constraints: .venv/.dev
	$(BIN)/python -m tests.support.constraints >constraints.txt

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Boas needs Python 3.11 or later. Name one, as in: make run PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/pip
	@echo "Installing Boas into .venv. The first time takes a few minutes."
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/.dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@ .venv/.run
