# make firmware TARGET=<triple>   builds the mixers alone: an archive and a header, in target/<triple>/mixers

FIRMWARE_DIR := $(BUILD_DIR)/mixers

.PHONY: firmware test-firmware
test-all: test-firmware

# Cargo's archive also has Rust's copy of the C library's memory and mathematical functions, which would
# take the place of the user's. So all but the mixers' own object goes into a second archive.
firmware:
	$(if $(filter none,$(TARGET_WORDS)),,$(error name a target with no operating system, such as TARGET=thumbv7em-none-eabi))
	REVCA_MAKE_FIRMWARE=1 $(CARGO) build --locked --package revca-firmware --profile firmware
	rm -rf $(FIRMWARE_DIR) && mkdir -p $(FIRMWARE_DIR)
	cp $(BUILD_DIR)/firmware/librevca_firmware.a $(FIRMWARE_DIR)/librevca-helpers.a
	cd $(FIRMWARE_DIR) && own=$$($(AR) t librevca-helpers.a | grep '^revca_firmware') && $(AR) x librevca-helpers.a $$own && \
		$(AR) ds librevca-helpers.a $$own && $(AR) crs librevca.a $$own && rm $$own
	awk -f tools/install/mixers-only.awk include/revca.h >$(FIRMWARE_DIR)/revca.h

test-firmware:
	tests/firmware/run.sh
