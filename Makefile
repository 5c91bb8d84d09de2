PYTHON ?= python3
BIN := .venv/bin
# An environment holds full paths, so a moved clone makes a new one.
READY := .venv/.ready-$(firstword $(shell pwd -P | cksum))

.PHONY: run test test-core test-keras test-torch check lock

run: $(READY)
	@$(BIN)/afiblab run $(if $(STUDY),--study "$$STUDY") $(if $(DATA),--data "$$DATA")

# TensorFlow and PyTorch never share a process. Their tests fill the time that the others wait for servers.
test: $(READY)
	@$(MAKE) --no-print-directory --keep-going --jobs 2 test-core test-keras test-torch

test-core: $(READY)
	$(BIN)/pytest -q -n 2 --dist loadfile --no-loadscope-reorder --ignore tests/models/keras --ignore tests/models/torch

test-keras test-torch: test-%: $(READY)
	$(BIN)/pytest -q tests/models/$*

check: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# pip chooses PyTorch's build, by the user's own pip settings. uv installs the rest, much faster.
$(READY): pyproject.toml constraints.txt
	@echo "Installing into .venv"
	@$(PYTHON) -m venv --clear .venv
	@$(BIN)/pip install --quiet --quiet --constraint constraints.txt uv torch
	@$(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode --constraint constraints.txt --editable ".[train,dev]"
	@touch $@

lock:
	$(BIN)/uv pip compile --quiet --universal --all-extras --python-version 3.11 --no-header --no-annotate pyproject.toml --output-file constraints.txt
