PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# Some shells set HOST to the machine's own name, which must not open Headway to the network unasked.
ifeq ($(origin HOST)$(HOST),environment$(shell uname -n))
HOST := 127.0.0.1
endif
HOST ?= 127.0.0.1
PORT ?= 8000

# The tests already run side by side; numpy's own threads would only fight them for the cores.
PYTEST_IN_PARALLEL := env OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal --ignore tests/system

.PHONY: run test test-postgresql test-system bench lint schema lock

run: $(VENV)/.has-run
	@exec $(BIN)/headway serve --demo --host "$(HOST)" --port "$(PORT)"

test: $(VENV)/.has-test
	@$(BIN)/python -m reports.libraries
	$(PYTEST_IN_PARALLEL) -m "not slow"

test-postgresql: $(VENV)/.has-system
	$(BIN)/python -m tests.system.stack $(PYTEST_IN_PARALLEL) --ignore tests/analysis

test-system: $(VENV)/.has-system
	$(PYTEST_IN_PARALLEL) -m slow
	$(BIN)/pytest tests/system

bench: $(VENV)/.has-bench
	$(BIN)/python -m benchmarks

lint: $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/codespell $$(git ls-files)
	$(BIN)/headway makemigrations --check --dry-run

schema: $(VENV)/.has-run
	$(BIN)/headway spectacular --validate --fail-on-warn --file docs/openapi.yaml

# Pins the newest versions that pyproject.toml allows.
lock:
	rm -rf $(VENV)
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable ".[server,test,test-system,lint,bench]"
	$(BIN)/pip freeze --exclude-editable > requirements.lock

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "Headway needs Python 3.11 or later. Name one with: make PYTHON=python3.11"; exit 1; }
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || \
		{ echo "Python's venv module is missing. On Debian or Ubuntu: sudo apt-get install python3-venv"; exit 1; }
	$(PYTHON) -m venv $(VENV)

EXTRAS_test := [test]
EXTRAS_system := [server,test,test-system]
EXTRAS_lint := [lint]
EXTRAS_bench := [server,test,bench]
$(VENV)/.has-%: pyproject.toml requirements.lock | $(BIN)/pip
	@echo "Installing into $(VENV); the first time takes a minute or two."
	@$(BIN)/pip install --quiet --disable-pip-version-check --constraint requirements.lock --editable ".$(EXTRAS_$*)"
	@touch $@
