# Installs the libraries, as docs/embedding.md describes.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
BINDIR ?= $(PREFIX)/bin
INSTALL_NAME_TOOL ?= install_name_tool

HEADERS := $(wildcard include/*.h include/*.hpp)
# What only a linker reads. MSVC's lib.exe makes an import library of its own from revca.def.
LINK_FILES := librevca.a $(if $(IMPORT_LIB),$(IMPORT_LIB) revca.def)
# Windows looks for a DLL where it looks for programs.
SHARED_DIR = $(if $(IMPORT_LIB),$(BINDIR),$(LIBDIR))

.PHONY: install uninstall dist

# Dates decide here, not Cargo, which root may not have when it runs `make install` after `make`.
$(BUILT): Cargo.toml Cargo.lock build.rs $(shell find src crates capi -type f)
	$(MAKE) all

# Installed files name each other by relative paths, so that the whole tree can move.
relative = $(shell tools/install/relative-path.sh "$(1)" "$(2)")
# For sed to write. Quotes in revca.pc would double the escapes that --define-prefix makes.
for_pkg_config = $(subst $() ,\\ ,$(subst &,\&,$(1)))
PKG_CONFIG_DIR = $(LIBDIR)/pkgconfig
CMAKE_DIR = $(LIBDIR)/cmake/revca
CMAKE_TEMPLATES := revca-config.cmake revca-config-version.cmake
install_template = sed -e 's|@VERSION@|$(VERSION)|g' -e 's|@MAJOR@|$(MAJOR)|g' \
	-e 's|@SHARED_FILE@|$(SHARED_FILE)|' -e 's|@SONAME@|$(SONAME)|' \
	-e 's|@IMPORT_LIB@|$(IMPORT_LIB)|' -e 's|@POINTER_BYTES@|$(POINTER_BYTES)|g' \
	-e 's|@LIBDIR_TO_SHARED_DIR@|$(call relative,$(LIBDIR),$(SHARED_DIR))|' \
	-e 's|@STATIC_LIB_NEEDS@|$(STATIC_LIB_NEEDS)|' -e 's|@PREFIX@|$(call for_pkg_config,$(PREFIX))|' \
	-e 's|@PREFIX_TO_LIBDIR@|$(call for_pkg_config,$(call relative,$(PREFIX),$(LIBDIR)))|' \
	-e 's|@PREFIX_TO_INCLUDEDIR@|$(call for_pkg_config,$(call relative,$(PREFIX),$(INCLUDEDIR)))|' \
	-e 's|@LIBDIR_TO_INCLUDEDIR@|$(call relative,$(LIBDIR),$(INCLUDEDIR))|' \
	tools/install/$(1).in >"$(DESTDIR)$(2)/$(1)" && chmod 644 "$(DESTDIR)$(2)/$(1)"
require_absolute_paths = for path in "$(PREFIX)/" "$(LIBDIR)" "$(INCLUDEDIR)" "$(BINDIR)"; do case $$path in /*) ;; \
	*) echo "PREFIX, LIBDIR, INCLUDEDIR and BINDIR must be absolute paths, not $$path" >&2; exit 1;; esac; done

install: $(BUILT)
	@$(require_absolute_paths)
	umask 022 && mkdir -p "$(DESTDIR)$(INCLUDEDIR)" "$(DESTDIR)$(PKG_CONFIG_DIR)" "$(DESTDIR)$(CMAKE_DIR)"
	install -m 644 $(HEADERS) "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 $(addprefix $(LIB_DIR)/,$(LINK_FILES)) "$(DESTDIR)$(LIBDIR)"
ifneq ($(SHARED_FILE),)
	umask 022 && mkdir -p "$(DESTDIR)$(SHARED_DIR)"
	install -m 755 $(LIB_DIR)/$(SHARED_FILE) "$(DESTDIR)$(SHARED_DIR)"
endif
ifeq ($(SYSTEM),macos)
	$(INSTALL_NAME_TOOL) -id "$(LIBDIR)/$(SONAME)" "$(DESTDIR)$(LIBDIR)/$(SHARED_FILE)"
endif
	@$(call link_shared_names,$(DESTDIR)$(LIBDIR))
	@$(call install_template,revca.pc,$(PKG_CONFIG_DIR))
	install -m 644 tools/install/revca-targets.cmake "$(DESTDIR)$(CMAKE_DIR)"
	@$(foreach name,$(CMAKE_TEMPLATES),$(call install_template,$(name),$(CMAKE_DIR)) &&) true

uninstall:
	@$(require_absolute_paths)
	rm -f $(foreach name,$(notdir $(HEADERS)),"$(DESTDIR)$(INCLUDEDIR)/$(name)")
	rm -f $(foreach name,$(LINK_FILES) $(SONAME) $(SHARED_LINK),"$(DESTDIR)$(LIBDIR)/$(name)")
	$(if $(SHARED_FILE),rm -f "$(DESTDIR)$(SHARED_DIR)/$(SHARED_FILE)")
	rm -f "$(DESTDIR)$(PKG_CONFIG_DIR)/revca.pc" $(foreach name,$(CMAKE_TEMPLATES) revca-targets.cmake,"$(DESTDIR)$(CMAKE_DIR)/$(name)")
	[ ! -d "$(DESTDIR)$(CMAKE_DIR)" ] || rmdir "$(DESTDIR)$(CMAKE_DIR)"

dist:
	@git diff --quiet HEAD || { echo 'make dist archives HEAD, so it needs a git checkout with every change committed' >&2; exit 1; }
	@mkdir -p $(CARGO_TARGET_DIR)
	git archive --prefix=revca-$(VERSION)/ -o $(CARGO_TARGET_DIR)/revca-$(VERSION).tar.gz HEAD
