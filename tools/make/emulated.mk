# The suites that depend on the back end, on CPUs that qemu emulates.

ARM := aarch64-unknown-linux-gnu
ARM_TOOL := aarch64-linux-gnu-
ARM_DIR := $(CARGO_TARGET_DIR)/aarch64
ARM_PREFIX := $(abspath $(ARM_DIR))/prefix
# No -L: the cross compiler's loader hangs in threads when it meets the libc of libc6:arm64.
ARM_QEMU := qemu-aarch64 -cpu cortex-a72
# Debian's compiler has the aarch64 standard library.
ARM_CARGO = RUSTC=$(OTHER_RUSTC) CARGO_TARGET_DIR=$(ARM_DIR) CARGO_BUILD_TARGET=$(ARM) \
	CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=$(ARM_TOOL)gcc \
	CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER='$(ARM_QEMU)'
EMULATED_SUITES := --test api --test arithmetic
ARM_SUITES := --package revca --package revca-core --lib $(EMULATED_SUITES)

# The whole suites take minutes under qemu; `make release-check` runs them.
ifndef WHOLE
# Left out: what hardly uses the back end, or only as other tests do.
ARM_FILTER := $(addprefix --skip ,branch:: reference:: text:: from_period_edges:: fuzz:: \
	mixing:: long_cycles:: largest_ longest_row vectors::steps published_trinomials the_search_ control:: limits:: \
	groups_of_generations_on_long at_every_length_of_their_last hybrids_make the_widest_rule divisors_of_x an_unknown_period)
# These back ends run in full on the real CPU. Emulation shows that they use no newer instruction.
X86_FILTER := backend:: operations_match the_features_ lanes_at_ polynomials::products_match ciphers:: scans::every_ steps::every_ steps::short_
endif

# $(call vectors_on,QEMU,PROGRAM,BACKEND) checks that the library picks the back end unasked.
vectors_on = env -u REVCA_BACKEND $(1) $(2) $(PACE) | grep -x 'vectors: ok on $(3)'

# $(call on_x86,BACKEND)
define on_x86
	$(call vectors_on,qemu-x86_64 -cpu $(CPU_$(1)),$(C_DIR)/tests/c/vectors,$(1))
	REVCA_BACKEND=$(1) CARGO_TARGET_X86_64_UNKNOWN_LINUX_GNU_RUNNER='qemu-x86_64 -cpu $(CPU_$(1))' \
		$(CARGO) test --locked --quiet --lib $(EMULATED_SUITES) -- $(X86_FILTER)
endef

.PHONY: test-emulated lib-aarch64 test-aarch64 test-without-clmul test-without-avx test-without-vpclmul lint-aarch64
test-all long-runs: test-emulated
test-emulated: test-aarch64 test-without-clmul test-without-avx test-without-vpclmul
lint: lint-aarch64

lib-aarch64:
	env -u MAKEFLAGS $(ARM_CARGO) make install CARGO='$(CARGO)' CC=$(ARM_TOOL)gcc WITH_COMMAND=no \
		DESTDIR= PREFIX=$(ARM_PREFIX)

test-aarch64: lib-aarch64
	REVCA_BACKEND=pmull $(ARM_CARGO) $(CARGO) test --locked --quiet --release $(ARM_SUITES) -- $(ARM_FILTER)
	$(ARM_TOOL)objdump --disassemble --demangle $(ARM_PREFIX)/lib/librevca.so | awk -f tests/inline_pmull.awk
	$(ARM_TOOL)gcc -std=c99 $(WARNINGS) -Iinclude tests/c/vectors.c $(ARM_PREFIX)/lib/librevca.a \
		$(STATIC_LIB_NEEDS) -o $(ARM_DIR)/vectors
	$(call vectors_on,$(ARM_QEMU),$(ARM_DIR)/vectors,pmull)

# Each CPU model loses what its back end may not use. qemu has neither VPCLMULQDQ nor GFNI, so the trace
# test holds the wider back ends to their features.
CPU_portable := Opteron_G1,-pni
CPU_pclmul := Westmere,-sse4.2,-aes
CPU_avx2-pclmul := Haswell-noTSX,-aes,-fma,-f16c,-movbe,-abm,-pcid,-x2apic,-tsc-deadline,-invpcid

test-without-clmul: $(C_DIR)/tests/c/vectors
	$(call on_x86,portable)

test-without-avx: $(C_DIR)/tests/c/vectors
	$(call on_x86,pclmul)

test-without-vpclmul: $(C_DIR)/tests/c/vectors
	$(call on_x86,avx2-pclmul)

lint-aarch64:
	$(ARM_CARGO) CARGO=$$(command -v $(CARGO)) $(dir $(OTHER_RUSTC))cargo-clippy clippy --locked -- -D warnings
