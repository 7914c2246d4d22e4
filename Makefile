PYTHON ?= python3
BIN := .venv/bin
SOURCES := pyproject.toml setup.py $(wildcard cython_ext/*)

.PHONY: demo test lint docs bench sanitize atlas clean

demo: .venv/built
	$(BIN)/python tools/demo.py

test: .venv/built .venv/extra-test
	$(BIN)/pytest -q

lint: .venv/built .venv/extra-test .venv/extra-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/cython-lint cython_ext
	$(BIN)/lint-imports

docs: .venv/built .venv/extra-docs
	$(BIN)/sphinx-build -q -W --keep-going -b html docs docs/_build/html

bench: .venv/built
	$(BIN)/python benchmarks/run.py $(TOPICS)

sanitize: .venv/built .venv/extra-test
	PYTHON=$(abspath $(BIN)/python) bash benchmarks/sanitize.sh

atlas: .venv/built
	$(BIN)/python tools/build_atlas.py 28

clean:
	rm -rf .venv .venv-* build dist docs/_build docs/_generated z2z4.egg-info z2z4/_kernels/*.so

.venv/built: $(SOURCES)
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install -q -e .
	touch $@

# Install what an extra names without compiling the kernels again.
.venv/extra-%: pyproject.toml | .venv/built
	$(BIN)/python -c "import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb'))['project']['optional-dependencies']['$*'], sep='\n')" > $@.txt
	$(BIN)/pip install -q -r $@.txt
	mv $@.txt $@
