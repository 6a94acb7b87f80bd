EXAMPLE_DIR := $(C_DIR)/examples/c
DEMO_RULE := 0x1b27db193333bd939d86bb32f14b91257
DEMO_FILE := $(C_DIR)/demo_file

.PHONY: examples demo

examples: $(patsubst %.c,$(C_DIR)/%,$(wildcard examples/c/*.c))

demo: $(EXAMPLE_DIR)/demo $(EXAMPLE_DIR)/step_file
	@$(EXAMPLE_DIR)/demo
	@printf '\nA round trip of %s under a dense rule of degree 128\n' $(STATIC_LIB)
	@$(EXAMPLE_DIR)/step_file $(DEMO_RULE) forward $(STATIC_LIB) $(DEMO_FILE)
	@! cmp -s $(STATIC_LIB) $(DEMO_FILE)
	@$(EXAMPLE_DIR)/step_file $(DEMO_RULE) back $(DEMO_FILE) $(DEMO_FILE)
	@cmp $(STATIC_LIB) $(DEMO_FILE)
	@rm $(DEMO_FILE)
	@echo 'every byte came back'
