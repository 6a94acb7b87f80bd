# Evidence of constant time and of a clean stack, on the release build. docs/security.md says what it shows.

TAINT := $(C_DIR)/tests/secrecy/taint
STACK := $(C_DIR)/tests/secrecy/stack
TIMING := $(C_DIR)/tests/secrecy/timing
TRACE_SOURCE := tests/secrecy/trace
TRACE_DIR := $(C_DIR)/$(TRACE_SOURCE)
TRACE_HEADERS := $(wildcard include/*.h tests/secrecy/*.h $(TRACE_SOURCE)/*.h)
# Valgrind hides VPCLMULQDQ, so it can run only these.
TAINT_BACKENDS := portable pclmul avx2-pclmul
TIMING_BACKENDS ?= avx2 avx2-gfni avx512
LEAK_STATUS := 42
MEMCHECK := valgrind --quiet --error-exitcode=$(LEAK_STATUS)

.PHONY: test-trust test-taint test-trace test-trace-aarch64 test-stack timing
test-all: test-trust test-taint test-trace test-trace-aarch64 test-stack
long-runs: test-trace test-trace-aarch64

test-trust: lib
	@CARGO='$(CARGO)' tests/secrecy/trust.sh $(RELEASE_DIR)

# Bound at load time, or a first call into the C library would save registers deep in the stack.
$(STACK): LDFLAGS += -Wl,-z,now
test-stack: $(STACK) $(C_DIR)/tests/c/backends
	@$(call on_each_backend,$(STACK))

# The timing test is built here, though not run, so that it cannot rot.
test-taint: $(TAINT) $(TIMING)
	@set -e; for backend in $(TAINT_BACKENDS); do \
	    export REVCA_BACKEND=$$backend; \
	    $(MEMCHECK) $(TAINT) $$backend; \
	    status=0; $(MEMCHECK) $(TAINT) $$backend planted 2>/dev/null || status=$$?; \
	    [ $$status = $(LEAK_STATUS) ] || { echo "taint, $$backend: missed the planted leak"; exit 1; }; \
	    echo "taint, $$backend: caught the planted leak"; \
	done

$(TRACE_DIR)/x86_64.o: $(TRACE_SOURCE)/x86_64.c $(TRACE_HEADERS)
	@mkdir -p $(@D)
	$(CC) -std=c99 $(WARNINGS) $(CFLAGS) -Iinclude -mgeneral-regs-only -c $< -o $@

$(TRACE_DIR)/x86_64: $(TRACE_SOURCE)/main.c $(TRACE_DIR)/x86_64.o $(STATIC_LIB)
	$(CC) -std=c99 $(WARNINGS) $(CFLAGS) -Iinclude $^ -lZydis $(STATIC_LIB_NEEDS) $(LDFLAGS) -o $@

# The back ends that the taint test runs in full take far more instructions, so they go at the quick pace.
test-trace: $(TRACE_DIR)/x86_64 $(C_DIR)/tests/c/backends
	@$(call on_each_backend,pace=; for slow in $(TAINT_BACKENDS); do \
	    [ $$REVCA_BACKEND != $$slow ] || pace=$(PACE); done; $< $$REVCA_BACKEND $$pace)

$(TRACE_DIR)/qemu_plugin.so: $(TRACE_SOURCE)/qemu_plugin.c $(TRACE_HEADERS)
	@mkdir -p $(@D)
	$(CC) -std=c99 $(WARNINGS) $(CFLAGS) -shared -fPIC $< -o $@

test-trace-aarch64: lib-aarch64 $(TRACE_DIR)/qemu_plugin.so
	$(ARM_TOOL)gcc -std=c99 $(WARNINGS) -O2 -g -Iinclude $(TRACE_SOURCE)/main.c $(TRACE_SOURCE)/aarch64.c \
		$(ARM_PREFIX)/lib/librevca.a $(STATIC_LIB_NEEDS) -o $(TRACE_DIR)/aarch64
	REVCA_BACKEND=pmull $(ARM_QEMU) -plugin $(TRACE_DIR)/qemu_plugin.so $(TRACE_DIR)/aarch64 pmull $(PACE)

timing: $(TIMING)
	@set -e; for backend in $(TIMING_BACKENDS); do REVCA_BACKEND=$$backend $(TIMING) $$backend; done
