PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt

.PHONY: demo test test-lowest lint format kernels bench clean

demo: .venv/base
	$(BIN)/ninepath route example:cities Amsterdam Munich --availability 99.99%

test: kernels
	$(BIN)/pytest --numprocesses auto
	$(BIN)/pytest --numprocesses auto --interpreted

# From the sdist, so this also shows that the sdist holds all that its tests need.
test-lowest: .venv/dev
	rm -rf build/lowest
	$(BIN)/python setup.py --quiet sdist --dist-dir build/lowest
	tar -xf build/lowest/*.tar.gz -C build/lowest --strip-components 1
	grep -oE '"[][A-Za-z_-]+>=[0-9.]+"' pyproject.toml \
		| sed -E 's/"//g; s/\[.*\]//; s/>=/==/' | sort -u > build/lowest/constraints.txt
	$(MAKE) -C build/lowest test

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
