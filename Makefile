PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt

.PHONY: demo test lint format kernels bench clean

demo: .venv/base
	$(BIN)/ninepath route example:cities Amsterdam Munich --availability 99.99%

test: kernels
	$(BIN)/pytest --numprocesses auto
	$(BIN)/pytest --numprocesses auto --interpreted

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

format: .venv/dev
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .

# A stale extension would hide an edited .py file.
kernels: .venv/dev
	$(BIN)/python setup.py --quiet build_ext --inplace

bench: kernels
	$(INSTALL) --no-build-isolation --editable ".[bench]"
	$(BIN)/python -m benchmarks $(ONLY)

clean:
	rm -rf .venv build src/*.egg-info
	find src -name '*.so' -delete

$(BIN)/pip:
	$(PYTHON) -m venv .venv

# Built in place, without isolation, so that later builds compile only what changed.
.venv/base: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) setuptools Cython
	$(INSTALL) --no-build-isolation --editable .
	touch $@

.venv/dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) setuptools Cython
	$(INSTALL) --no-build-isolation --editable ".[all,dev]"
	touch $@ .venv/base
