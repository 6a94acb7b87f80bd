# make fuzz         runs libFuzzer on the checks in tests/harness; needs a C++ compiler
# make fuzz-run     the same, on the targets as last built
#
# A failing input is saved in $(FUZZ_DIR)/findings. Pass it to the target's program to replay it, and
# copy it to tests/harness/inputs to make it a test. REVCA_BACKEND chooses the back end.

FUZZ_SECONDS ?= 600
FUZZ_TARGETS ?= rule_text layer_text numbers key_text tables c_calls
FUZZ_DIR := $(CARGO_TARGET_DIR)/fuzz
FUZZ_CRATE := --manifest-path tests/fuzz/Cargo.toml
FUZZ_INPUTS := tests/harness/inputs

.PHONY: fuzz fuzz-build fuzz-run lint-fuzz
lint: lint-fuzz

fuzz: fuzz-build
	@$(MAKE) --no-print-directory fuzz-run

fuzz-build:
	RUSTC_WRAPPER="$(CURDIR)/tests/fuzz/instrument.sh" \
	    $(CARGO) build --locked $(FUZZ_CRATE) --target-dir $(FUZZ_DIR)

fuzz-run:
	@set -e; for target in $(FUZZ_TARGETS); do \
	    corpus=$(FUZZ_DIR)/corpus/$$target; log=$(FUZZ_DIR)/$$target.log; \
	    mkdir -p $$corpus $(FUZZ_DIR)/findings; \
	    dictionary=-dict=$(FUZZ_INPUTS)/text.dict; [ $$target != c_calls ] || dictionary=; \
	    $(FUZZ_DIR)/debug/$$target -max_total_time=$(FUZZ_SECONDS) -timeout=120 \
	        -max_len=512 -len_control=10 -artifact_prefix=$(FUZZ_DIR)/findings/$$target- \
	        $$dictionary $$corpus $(FUZZ_INPUTS)/$$target 2>$$log || \
	        { tail -n 40 $$log; exit 1; }; \
	    awk -v target=$$target '$$2 == "DONE" { inputs = substr($$1, 2); edges = $$4 } END { \
	        print target ": " inputs " inputs, " edges " edges of the library, no failure" }' $$log; \
	done

lint-fuzz:
	$(CARGO) fmt --check $(FUZZ_CRATE)
	$(CARGO) clippy --locked $(FUZZ_CRATE) --no-default-features -- -D warnings
