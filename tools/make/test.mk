C_TEST_DIR := $(C_DIR)/tests/c
C_TESTS_ON_EACH_BACKEND := $(addprefix $(C_TEST_DIR)/,vectors routines guard_pages threads small_stack)
C_TESTS_RUN_ONCE := $(addprefix $(C_TEST_DIR)/,misuse layer_misuse input_misuse mixer_misuse limits)
# These two invert matrices of 4,096 cells, which takes the slower back ends as long as all the rest.
SKIP_LONGEST := $(if $(WHOLE),,--skip the_longest_row_works --skip the_largest_layers_are_inverted)
RUST_SUITES_ON_EACH_BACKEND := --lib --test api --test arithmetic --test memory -- $(SKIP_LONGEST)
VALGRIND := valgrind --quiet --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=definite,indirect

# For C tests under valgrind or an emulator. With WHOLE=1 they leave nothing out.
PACE := $(if $(WHOLE),,quick)

# $(call on_each_backend,COMMANDS[,RUNNER]) runs the commands once on each back end that the CPU has,
# as the runner shows it, fastest first. The tests assert that they got the one in REVCA_BACKEND.
BACKENDS := $(C_TEST_DIR)/backends
on_each_backend = set -e; backends=$$($(2) $(BACKENDS)); for REVCA_BACKEND in $$backends; do \
	export REVCA_BACKEND; echo "== back end: $$REVCA_BACKEND"; $(1); done

.PHONY: test-rust test-other-backends test-c test-examples test-valgrind test-entropy test-huge-row test-prime-table
test: test-rust test-c test-examples
test-all: test-other-backends test-valgrind test-entropy test-prime-table
long-runs: test-rust test-other-backends test-valgrind test-huge-row test-prime-table

test-rust:
	$(CARGO) test --locked --quiet
	REVCA_BACKEND=portable $(CARGO) test --locked --quiet $(RUST_SUITES_ON_EACH_BACKEND)

# Those between the CPU's fastest and the portable one.
test-other-backends: $(BACKENDS)
	@set -e; backends=$$($(BACKENDS)); for backend in $$(echo "$$backends" | sed '1d; $$d'); do \
		echo "== back end: $$backend"; REVCA_BACKEND=$$backend $(CARGO) test --locked --quiet $(RUST_SUITES_ON_EACH_BACKEND); done

test-c: $(BACKENDS) $(C_TESTS_ON_EACH_BACKEND) $(C_TESTS_RUN_ONCE) $(C_TEST_DIR)/huge_row
	@for call in $$(grep -o 'revca_[a-z0-9_]*(' include/revca.h); do \
		grep -qF "$$call" tests/c/*misuse.c || { echo "no misuse test calls $$call)"; exit 1; }; done
	@set -e; for test in $(C_TESTS_RUN_ONCE); do $$test; done
	@$(call on_each_backend,for test in $(C_TESTS_ON_EACH_BACKEND); do $$test; done)

test-examples: examples
	@tests/c/examples.sh $(EXAMPLE_DIR)

test-valgrind: $(BACKENDS) $(addprefix $(C_TEST_DIR)/,misuse layer_misuse input_misuse guard_pages threads)
	@command -v valgrind >/dev/null || { echo 'this test needs valgrind; install it'; exit 1; }
	$(VALGRIND) $(C_TEST_DIR)/misuse
	$(VALGRIND) $(C_TEST_DIR)/layer_misuse
	$(VALGRIND) $(C_TEST_DIR)/input_misuse
	$(VALGRIND) $(C_TEST_DIR)/threads
	@$(call on_each_backend,$(VALGRIND) $(C_TEST_DIR)/guard_pages $(PACE),$(VALGRIND))

test-entropy: all
	$(CC) -static -std=c99 $(WARNINGS) -Iinclude tests/c/entropy.c $(LIB_DIR)/librevca.a $(STATIC_LIB_NEEDS) -o $(CARGO_TARGET_DIR)/entropy
	$(CARGO_TARGET_DIR)/entropy

# Needs 1 GiB of memory.
test-huge-row: $(C_TEST_DIR)/huge_row
	$<

test-prime-table:
	$(CARGO) test --locked --quiet --test prime_table $(if $(WHOLE),-- --include-ignored)
