.PHONY: check-vectors
test-all: check-vectors

check-vectors:
	python3 tools/make_vectors.py --check
	python3 -B tools/make_mixer_vectors.py --check
