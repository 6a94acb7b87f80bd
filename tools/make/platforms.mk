# The other platforms of docs/platforms.md, each tried by its script in tests/platforms.
# .ci/install-platform-tools installs what they need. Each builds the library as a release does.

PLATFORM_TESTS := $(addprefix test-,windows apple android musl wasi bare armv7 i686 getrandom)

.PHONY: test-platforms $(PLATFORM_TESTS)
test-all: test-i686
long-runs: test-platforms
test-platforms: $(PLATFORM_TESTS)

$(PLATFORM_TESTS): test-%:
	WHOLE=$(WHOLE) $(BACKENDS_OF_THIS_CPU) tests/platforms/$*.sh

test-windows test-musl: $(C_DIR)/tests/c/backends
test-windows test-musl: BACKENDS_OF_THIS_CPU = BACKENDS="$$($(BACKENDS) | xargs)"

.PHONY: lint-i686 lint-bare
lint: lint-i686 lint-bare

# $(call clippy_for,TARGET,CARGO_FLAGS)
clippy_for = sysroot=$$(tools/rust-std.sh $(1)) && RUSTC=$(OTHER_RUSTC) RUSTFLAGS="--sysroot $$sysroot" \
	CARGO=$$(command -v $(CARGO)) $(dir $(OTHER_RUSTC))cargo-clippy clippy --locked $(2) \
	--target $(1) --target-dir $(CARGO_TARGET_DIR)/platforms -- -D warnings

lint-i686:
	$(call clippy_for,i686-unknown-linux-gnu,)

lint-bare:
	$(call clippy_for,thumbv7em-none-eabi,)
	$(call clippy_for,thumbv7em-none-eabi,--release --manifest-path tests/bare/Cargo.toml)
