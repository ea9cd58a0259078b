PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# Some shells set HOST to the machine's own name, which must not open Headway to the network unasked.
ifeq ($(origin HOST)$(HOST),environment$(shell uname -n))
HOST := 127.0.0.1
endif
HOST ?= 127.0.0.1
PORT ?= 8000

.PHONY: run test test-system lint lock

run: $(VENV)/.has-run
	@exec $(BIN)/headway serve --demo --host "$(HOST)" --port "$(PORT)"

test: $(VENV)/.has-test
	@$(BIN)/python -m reports.libraries
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --ignore tests/system

test-system: $(VENV)/.has-test
	$(BIN)/pytest tests/system

lint: $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/headway makemigrations --check --dry-run

# Pins the newest versions that pyproject.toml allows.
lock:
	rm -rf $(VENV)
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable ".[test,lint]"
	$(BIN)/pip freeze --exclude-editable > requirements.lock

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "Headway needs Python 3.11 or later. Name one with: make PYTHON=python3.11"; exit 1; }
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || \
		{ echo "Python's venv module is missing. On Debian or Ubuntu: sudo apt-get install python3-venv"; exit 1; }
	$(PYTHON) -m venv $(VENV)

$(VENV)/.has-run: EXTRAS :=
$(VENV)/.has-test: EXTRAS := [test]
$(VENV)/.has-lint: EXTRAS := [lint]
$(VENV)/.has-run $(VENV)/.has-test $(VENV)/.has-lint: pyproject.toml requirements.lock | $(BIN)/pip
	@echo "Installing into $(VENV); the first time takes a minute or two."
	@$(BIN)/pip install --quiet --disable-pip-version-check --constraint requirements.lock --editable ".$(EXTRAS)"
	@touch $@
