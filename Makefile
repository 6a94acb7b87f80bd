# make            builds the libraries, in target/lib
#                 TARGET=<triple> builds them for another platform, in target/<triple>/lib
# make install    installs them under PREFIX; also: make uninstall, make dist
# make firmware   builds the mixers alone, for a TARGET with no operating system
# make demo       runs the main job from C
# make test       runs the tests that need only Rust, make and a C compiler
# make test-all   also runs those that need more; .ci/run installs what they need
# make release-check
#                 tries every platform, and runs in full what test-all shortens
# make sizes      prints what a program pays to link the library
# make lint       runs the linters
# make header     rewrites include/revca.h from the source
# make fuzz       fuzzes the parsers and the C interface
#
# Each job has a file in tools/make, and joins test, test-all, long-runs or lint as a prerequisite.
# Everything here must work in GNU make 3.81, which macOS ships.

CARGO ?= cargo
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR
include tools/install/target.mk
STATIC_LIB := $(RELEASE_DIR)/librevca.a

# `$(C_DIR)/examples/c/demo` is built from examples/c/demo.c, and so on for any C file.
C_DIR := $(BUILD_DIR)/c
CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -pedantic -Werror

.PHONY: lib test test-all release-check long-runs lint clean
.DELETE_ON_ERROR:

# If Cargo built for another target after all, an older archive must not pass for the new one.
lib:
	$(if $(and $(TARGET),$(SHARED_FILE)),@tools/install/compiler-target.sh --is $(TARGET) $(CC))
	@echo '$(CARGO) $(CARGO_BUILD) --locked --release'
	@artifacts=$$($(CARGO) $(CARGO_BUILD) --locked --release --message-format=json-render-diagnostics) || exit; \
		printf '%s\n' "$$artifacts" | tr -s '\\' / | grep -F '/$(notdir $(abspath $(BUILD_DIR)))/release/librevca.a"' >/dev/null || \
		{ echo "Cargo did not build $(STATIC_LIB); name the target of its configuration with TARGET=" >&2; exit 1; }

# Cargo decides whether the library is stale; make then looks at its date.
$(STATIC_LIB): lib
	@:

$(C_DIR)/%: %.c $(wildcard include/*.h examples/c/*.h tests/c/*.h tests/secrecy/*.h) $(STATIC_LIB)
	@mkdir -p $(@D)
	$(CC) -std=c99 $(WARNINGS) $(CFLAGS) -Iinclude $< $(STATIC_LIB) $(STATIC_LIB_NEEDS) $(LDFLAGS) -o $@

test-all: test

release-check:
	$(MAKE) long-runs WHOLE=1

clean:
	$(CARGO) clean

-include tools/make/*.mk
