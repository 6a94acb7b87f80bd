# make sizes   prints what a program pays to link the libraries as they ship, and fails past a limit

.PHONY: sizes test-sizes
test-all: test-sizes
sizes: test-sizes test-firmware

test-sizes: all
	@CC='$(CC)' WARNINGS='$(WARNINGS)' STATIC_LIB_NEEDS='$(STATIC_LIB_NEEDS)' tests/sizes/sizes.sh $(LIB_DIR)
