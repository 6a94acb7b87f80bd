# Debian's compiler, beside the one on the PATH.
OTHER_RUSTC ?= /usr/bin/rustc
ABI_RECORD := tests/abi/record.txt

.PHONY: test-abi abi-record
test-all: test-abi

test-abi: all
	@CC='$(CC)' CXX='$(CXX)' WARNINGS='$(WARNINGS)' STATIC_LIB_NEEDS='$(STATIC_LIB_NEEDS)' \
		OTHER_RUSTC='$(OTHER_RUSTC)' tests/abi/guards.sh $(LIB_DIR)

# This only adds lines, so it cannot make a change or a removal pass.
abi-record:
	tests/abi/declarations.sh include/revca.h | LC_ALL=C sort -u -o $(ABI_RECORD) - $(ABI_RECORD)
