# Every target sets up its own virtual environment when it needs one.
PYTHON ?= python3
VENV ?= .venv
# Further options for coverbench or pytest, as in: make reproduce ARGS=--dry-run
ARGS ?=

BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt
PYTEST = -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)
LOWEST := $(VENV)-lowest/$(notdir $(BIN))/python
COVERBENCH := $(BIN)/coverbench

# pip refuses to install for the user inside a virtual environment, even if its settings ask.
export PIP_USER := 0

ifeq ($(COVERBENCH_PYTHON_2020),)
unexport COVERBENCH_PYTHON_2020
endif

# An environment is made again if the clone has moved, or if PYTHON names another interpreter.
ifneq ($(wildcard $(VENV)/packages),)
ASKED_PYTHON := $(if $(filter file,$(origin PYTHON)),,$(PYTHON))
OUTDATED := $(shell $(BIN)/python -I scripts/why_set_up_again.py $(ASKED_PYTHON) 2>/dev/null \
	|| echo "its Python no longer starts")
endif
ifneq ($(OUTDATED),)
.PHONY: $(VENV)/packages
# One that the user has named may hold more than we put there, so only ours is emptied.
ifneq ($(VENV),.venv)
$(error $(VENV) cannot be used: $(OUTDATED). Delete it, or name another with VENV=)
endif
endif

.PHONY: help python-2020 quick brief reproduce run figures test test-quick test-lowest lint

help:
	@echo "make quick              every experiment, scaled down"
	@echo "make brief              the paper's graphs up to 1.1 million edges, at their real size"
	@echo "make reproduce          the whole paper; it goes on from what is saved"
	@echo "make run CONFIG=er-c2   measure one config again, from the start"
	@echo "make figures            redraw every run under results/ from its CSVs"
	@echo "make python-2020        set up the paper's own tools, which later runs then use too"
	@echo "make test               run the tests"
	@echo "make test-quick         run all but the slow ones"
	@echo "make test-lowest        run them at the lowest versions that are allowed"
	@echo "make lint               run ruff and mypy"

quick: $(VENV)/installed
	@$(COVERBENCH) reproduce --quick $(ARGS)

brief: $(VENV)/installed
	@$(COVERBENCH) reproduce --brief $(ARGS)

reproduce: $(VENV)/installed
	@$(COVERBENCH) reproduce $(ARGS)

python-2020: $(VENV)/packages
	@$(BIN)/python -m coverbench.tools_2020.install $(VENV)/python-2020

run: $(if $(CONFIG),$(VENV)/installed)
	$(if $(CONFIG),,$(error Name a shipped config or a YAML file, as in: make run CONFIG=er-c2))
	@$(COVERBENCH) run "$(CONFIG)" --force $(ARGS)

figures: $(VENV)/installed
	@$(COVERBENCH) figures $(ARGS)

test: $(VENV)/installed-dev
	$(BIN)/python $(PYTEST)

test-quick: $(VENV)/installed-dev
	$(BIN)/python $(PYTEST) -m "not slow"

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
	@$(if $(OUTDATED),echo "Emptying $(VENV): $(OUTDATED)." >&2)
	@echo "Setting up $(VENV); this takes a few minutes, once." >&2
	@$(if $(OUTDATED),$(PYTHON) -m venv --clear $(VENV),test -f $@ || $(PYTHON) -m venv $(VENV))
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
