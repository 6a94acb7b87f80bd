# make test-old-releases   runs the programs of the earlier releases on this one; it needs git's history

OLD_RELEASE_TESTS := $(addprefix test-old-,c cpp rust command go swift)

.PHONY: test-old-releases $(OLD_RELEASE_TESTS)
test-all: test-old-c
long-runs: test-old-releases
test-old-releases: $(OLD_RELEASE_TESTS)

test-old-command: command
test-old-go: WITH_TOOLS = $(WITH_GO)
test-old-swift: WITH_TOOLS = $(WITH_SWIFT)
WITH_TOOLS = $(WITH_LIBRARY)

$(OLD_RELEASE_TESTS): test-old-%: bindings-prefix
	@$(WITH_TOOLS) CC='$(CC)' CXX='$(CXX)' CARGO='$(CARGO)' WARNINGS='$(WARNINGS)' STATIC_LIB_NEEDS='$(STATIC_LIB_NEEDS)' \
		COMMAND='$(abspath $(COMMAND))' BUILD_DIR='$(abspath $(CARGO_TARGET_DIR))/old-releases' tests/abi/old-releases.sh $*
