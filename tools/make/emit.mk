# make test-emit      runs the C that `revca emit` writes under the sanitizers and the taint test, and its circuits in
#                     Icarus Verilog, Yosys and GHDL
# make bench-gates    prints the gates of known layers beside the published counts; EFFORT=10 searches for longer
# make bench-emitted  races three emitted inverses against ones written directly; EMITTED_FLAGS=-O3 sets the flags

EMITTED_DIR := $(CARGO_TARGET_DIR)/emitted
EMITTED_FLAGS ?= -O2
EFFORT ?= 1
# The newer the optimiser, the likelier it is to make a branch of a mask.
CLANG ?= clang-22
EMIT_TESTS = $(CARGO) test $(COMMAND_CRATES) --quiet --test command -- emit::
EMIT_INVERSE = $(COMMAND) emit --inverse --language c
TEMPERING := y ^= y >> 11; y ^= (y << 7) & 0x9d2c5680; y ^= (y << 15) & 0xefc60000; y ^= y >> 18

.PHONY: test-emit-source test-emit test-gates bench-gates bench-emitted
ifeq ($(WITH_COMMAND),yes)
test: test-emit-source
test-all: test-emit test-gates
long-runs: bench-gates
endif

test-emit-source:
	$(EMIT_TESTS)
	$(CARGO) test $(COMMAND_CRATES) --quiet --doc

test-emit: $(EMITTED_DIR)/race
	@for tool in iverilog yosys ghdl; do command -v $$tool >/dev/null || { echo "this test needs $$tool; install it"; exit 1; }; done
	@command -v $(CLANG) >/dev/null && command -v valgrind >/dev/null || \
		{ echo 'this test needs valgrind and $(CLANG); install them, or set CLANG'; exit 1; }
	CLANG=$(CLANG) $(EMIT_TESTS) --ignored
	$(EMITTED_DIR)/race --answers

test-gates: command
	python3 benches/gates.py $(COMMAND) --bounded-only

bench-gates: command
	@python3 benches/gates.py $(COMMAND) --effort $(EFFORT)

bench-emitted: $(EMITTED_DIR)/race
	@$(EMITTED_DIR)/race

$(EMITTED_DIR)/emitted.h: command
	@mkdir -p $(@D)
	$(EMIT_INVERSE) --name undo_ascon --cells 64 --code 'x ^ rotr(x, 19) ^ rotr(x, 28)' >$@
	$(EMIT_INVERSE) --name undo_xorshift64 --cells 64 --code 'x ^= x << 13; x ^= x >> 7; x ^= x << 17' >>$@
	$(EMIT_INVERSE) --name untemper --cells 32 --code '$(TEMPERING)' >>$@

# Loops start on a cache line, so that where each side's code happens to lie does not decide the race.
$(EMITTED_DIR)/race: $(EMITTED_DIR)/emitted.h $(wildcard benches/emitted/* benches/peers/timing.*)
	$(CXX) -std=c++17 $(WARNINGS) $(EMITTED_FLAGS) -falign-loops=64 -I$(@D) \
		benches/emitted/main.cpp benches/peers/timing.cpp -o $@
