# make firmware TARGET=<triple>   builds the mixers alone: an archive and a header, in target/<triple>/mixers

FIRMWARE_DIR := $(BUILD_DIR)/mixers

.PHONY: firmware test-firmware
test-all: test-firmware

firmware:
	$(if $(filter none,$(TARGET_WORDS)),,$(error name a target with no operating system, such as TARGET=thumbv7em-none-eabi))
	$(CARGO) build --locked --package revca-firmware --profile firmware
	@mkdir -p $(FIRMWARE_DIR)
	cp $(BUILD_DIR)/firmware/librevca_firmware.a $(FIRMWARE_DIR)/librevca.a
	awk -f tools/install/mixers-only.awk include/revca.h >$(FIRMWARE_DIR)/revca.h

test-firmware:
	tests/firmware/run.sh
