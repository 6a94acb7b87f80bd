# make test-python   builds the Python package's wheel, and tests it in a new environment
# make bench-python  times it beside galois

INSTALL_PYTHON := CARGO_TARGET_DIR=$(abspath $(CARGO_TARGET_DIR)) bindings/python/tests/install.sh

.PHONY: test-python test-python-routes bench-python
test-all: test-python
long-runs: test-python-routes

test-python:
	$(INSTALL_PYTHON) wheel test

test-python-routes:
	$(INSTALL_PYTHON) sdist
	$(INSTALL_PYTHON) git

bench-python:
	@$(INSTALL_PYTHON) wheel bench
