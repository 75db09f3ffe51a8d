# Every target sets up its own virtual environment when it needs one.
PYTHON ?= python3
VENV ?= .venv
# Further options for coverbench or pytest, as in: make reproduce ARGS=--dry-run
ARGS ?=

BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt
PYTEST = -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)
LOWEST := $(VENV)-lowest/$(notdir $(BIN))/python

# The paper's own tools, Python 3.8 with line_profiler 3.0.2, if `make python-2020` has set them up.
TOOLS := $(VENV)/python-2020
COVERBENCH = COVERBENCH_PYTHON_2020="$${COVERBENCH_PYTHON_2020:-$$(cat $(TOOLS)/interpreter 2>/dev/null)}" $(BIN)/coverbench
SET_UP_TOOLS = test -f $(TOOLS)/interpreter || $(BIN)/python -m coverbench.tools_2020.install $(TOOLS)
TRY_TOOLS = test -n "$$COVERBENCH_PYTHON_2020" || $(SET_UP_TOOLS) || true

.PHONY: help python-2020 quick reproduce run figures test test-lowest lint

help:
	@echo "make quick              every experiment, scaled down; about a minute"
	@echo "make reproduce          the whole paper; about half an hour on our two cores, and it can be resumed"
	@echo "make run CONFIG=er-c2   measure one config again, from the start"
	@echo "make figures            redraw every run under results/ from its CSVs"
	@echo "make python-2020        set up the paper's own tools, as make reproduce tries to"
	@echo "make test               run the tests"
	@echo "make test-lowest        run them at the lowest versions that are allowed"
	@echo "make lint               run ruff and mypy"

quick: $(VENV)/installed
	@$(COVERBENCH) reproduce --quick $(ARGS)

reproduce: $(VENV)/installed
	@$(if $(findstring --dry-run,$(ARGS)),,$(TRY_TOOLS))
	@$(COVERBENCH) reproduce $(ARGS)

python-2020: $(VENV)/packages
	@$(SET_UP_TOOLS)

run: $(if $(CONFIG),$(VENV)/installed)
	$(if $(CONFIG),,$(error Name a shipped config or a YAML file, as in: make run CONFIG=er-c2))
	@$(if $(findstring tools-2020,$(CONFIG)),$(TRY_TOOLS))
	@$(COVERBENCH) run "$(CONFIG)" --force $(ARGS)

figures: $(VENV)/installed
	$(BIN)/coverbench figures $(ARGS)

test: $(VENV)/installed-dev
	$(BIN)/python $(PYTEST)

# The old versions have wheels for Python 3.11 and 3.12 only.
test-lowest:
	$(PYTHON) -m venv $(VENV)-lowest
	$(LOWEST) -m pip install --quiet --disable-pip-version-check uv
	$(LOWEST) -m uv pip install --quiet --python $(LOWEST) --resolution lowest-direct --editable ".[cluster,dev]"
	$(LOWEST) $(PYTEST)

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

$(VENV)/packages: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed; name one with PYTHON=")'
	@echo "Setting up $(VENV); this takes a few minutes, once." >&2
	@$(PYTHON) -m venv $(VENV)
	@$(INSTALL) --editable .
	@$(INSTALL) --only-binary :all: networkit || echo "Without NetworKit, the speed config skips one peer." >&2
	@touch $@

$(VENV)/installed: $(VENV)/packages
	@$(BIN)/python -m compileall -q pathcover benchmarks/coverbench
	@$(BIN)/python -m coverbench.timing.warm_up
	@touch $@

$(VENV)/installed-dev: $(VENV)/installed
	@$(INSTALL) --editable ".[cluster,dev]"
	@touch $@
