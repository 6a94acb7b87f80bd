.PHONY: check-vectors
test-all: check-vectors

check-vectors:
	python3 tools/make_vectors.py --check
