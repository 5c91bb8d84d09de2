PYTHON ?= python3
BIN := .venv/bin
# An environment holds full paths, so a moved clone makes a new one.
READY := .venv/.ready-$(firstword $(shell pwd -P | cksum))
# `make gpu` leaves its choice there, so that a later install repeats it.
GPU_CHOICE := .venv/gpu-choice

.PHONY: install run gpu test test-core test-keras test-torch check docs lock plans

run: $(READY)
	@$(BIN)/afiblab run $(if $(STUDY),--study "$$STUDY") $(if $(DATA),--data "$$DATA")

install: $(READY)

# TensorFlow and PyTorch never share a process. Their tests fill the time that the others wait for servers.
test: $(READY)
	@$(MAKE) --no-print-directory --keep-going --jobs 2 test-core test-keras test-torch

test-core: $(READY)
	$(BIN)/pytest -q -n 3 --dist loadfile --no-loadscope-reorder --ignore tests/models/keras --ignore tests/models/torch

test-keras test-torch: test-%: $(READY)
	$(BIN)/pytest -q tests/models/$*

check: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Builds the site into dist/site. A broken link, or a page that is not in mkdocs.yml, fails it.
docs: $(READY)
	NO_MKDOCS_2_WARNING=1 $(BIN)/mkdocs build --strict

define install
@$(PYTHON) install.py --check $(1)
@echo "Installing into .venv"
@$(PYTHON) -m venv --clear .venv
@echo "$(1)" > $(GPU_CHOICE)
@$(BIN)/python install.py $(1) --editable ".[train,dev]"
@touch $(READY)
endef

$(READY): pyproject.toml constraints.txt
	$(call install,$(shell cat $(GPU_CHOICE) 2>/dev/null))

gpu:
	$(call install,--gpu $(if $(TORCH),--torch $(TORCH)))
	@echo "To prove the set-up: $(BIN)/afiblab check-gpu"

lock:
	$(BIN)/python install.py --lock

# A dvc.yaml lists the source files that its study runs, so a new import makes it out of date.
plans: $(READY)
	for study in demo $(patsubst studies/%/dvc.yaml,%,$(wildcard studies/*/dvc.yaml)); do \
		$(BIN)/python -m tasks plan $$study || exit; \
	done
