# The revca command, as docs/command.md describes. WITH_COMMAND=no leaves it out of all, install,
# uninstall and test, for those who want the library alone.

DATADIR ?= $(PREFIX)/share
WITH_COMMAND ?= $(if $(filter unix macos windows,$(SYSTEM)),yes,no)
ifeq ($(filter yes no,$(WITH_COMMAND)),)
$(error WITH_COMMAND is yes or no, not "$(WITH_COMMAND)")
endif

COMMAND_CRATE := --locked --package revca-cli
# In one call, so that both use one build of the library.
COMMAND_CRATES := $(COMMAND_CRATE) --package revca-emit
COMMAND_FILE := revca$(if $(filter windows,$(SYSTEM)),.exe)
COMMAND := $(RELEASE_DIR)/$(COMMAND_FILE)
COMMAND_DIR := $(RELEASE_DIR)/command
COMMAND_BUILT := $(COMMAND_DIR)/built
# The command writes these itself, so one built for another target has none.
COMPLETED_SHELLS := $(if $(TARGET),,bash fish zsh)
bash_COMPLETIONS = $(DATADIR)/bash-completion/completions/revca
fish_COMPLETIONS = $(DATADIR)/fish/vendor_completions.d/revca.fish
zsh_COMPLETIONS = $(DATADIR)/zsh/site-functions/_revca

.PHONY: command install-command uninstall-command test-command test-call-cpp test-command-install lint-command
lint: lint-command
ifeq ($(WITH_COMMAND),yes)
all: command
install: install-command
uninstall: uninstall-command
test: test-command
test-all: test-command-install test-call-cpp
endif

command: lib
	$(CARGO) build $(COMMAND_CRATE) --release
	@mkdir -p $(COMMAND_DIR)
	@$(foreach name,$(COMPLETED_SHELLS),$(COMMAND) completions $(name) >$(COMMAND_DIR)/$(name) &&) true
	@touch $(COMMAND_BUILT)

# Dates decide here, not Cargo, which root may not have when it runs `make install` after `make`.
$(COMMAND_BUILT): Cargo.toml Cargo.lock build.rs cli/Cargo.toml $(shell find src crates cli/src -type f)
	$(MAKE) command

require_absolute_command_paths = $(require_absolute_paths); case "$(DATADIR)" in /*) ;; \
	*) echo "DATADIR must be an absolute path, not $(DATADIR)" >&2; exit 1;; esac
# $(call install_file,MODE,FILE,PLACE)
install_file = umask 022 && mkdir -p "$$(dirname "$(DESTDIR)$(3)")" && install -m $(1) $(2) "$(DESTDIR)$(3)"

install-command: $(COMMAND_BUILT)
	@$(require_absolute_command_paths)
	$(call install_file,755,$(COMMAND),$(BINDIR)/$(COMMAND_FILE))
	@$(foreach name,$(COMPLETED_SHELLS),$(call install_file,644,$(COMMAND_DIR)/$(name),$($(name)_COMPLETIONS)) &&) true

uninstall-command:
	@$(require_absolute_command_paths)
	rm -f "$(DESTDIR)$(BINDIR)/$(COMMAND_FILE)" $(foreach name,$(COMPLETED_SHELLS),"$(DESTDIR)$($(name)_COMPLETIONS)")

test-command:
	$(CARGO) test $(COMMAND_CRATES) --quiet --lib --test command -- --skip emit:: --skip needs_cpp

test-call-cpp:
	$(CARGO) test $(COMMAND_CRATES) --quiet --lib --test command -- needs_cpp

test-command-install: all
	cli/tests/install.sh

# $(call features_under,PACKAGE) lists what a build of the package compiles, with the features of each.
features_under = $(CARGO) tree --locked --package $(1) --edges normal --prefix none --no-dedupe --format '{p} {f}'

lint-command:
	$(CC) -std=c99 $(WARNINGS) -fsyntax-only examples/layers/*.c
	@library=$$($(call features_under,revca)) && command=$$($(call features_under,revca-cli)) && \
	if echo "$$library" | grep -vxF "$$command"; then \
		echo 'the command changes the features of these, so the library would be built twice' >&2; exit 1; fi
