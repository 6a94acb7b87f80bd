# The libraries that users get, made from Cargo's archive.

EXPORTS = ${shell sed -n 's/^[a-z][a-z0-9_ ]* \**\(revca_[a-z0-9_]*\)(.*/\1/p' include/revca.h}
link_shared_names = $(if $(SHARED_LINK),ln -sf $(SHARED_FILE) "$(1)/$(SONAME)" && ln -sf $(SONAME) "$(1)/$(SHARED_LINK)")

.PHONY: all describe
.DEFAULT_GOAL := all

all: $(addprefix $(LIB_DIR)/,librevca.a $(SHARED_FILE))
	@$(call link_shared_names,$(LIB_DIR))
	@touch $(BUILT)

# For CMakeLists.txt.
describe:
	@$(foreach name,LIB_DIR SHARED_FILE SONAME IMPORT_LIB STATIC_LIB_NEEDS,echo '$(name)=$($(name))';)

ifeq ($(filter unix android,$(SYSTEM)),)
$(LIB_DIR)/librevca.a: $(STATIC_LIB)
	@mkdir -p $(@D)
	cp $< $@
endif

ifeq ($(SYSTEM),macos)
$(LIB_DIR)/$(SHARED_FILE): $(LIB_DIR)/librevca.a
	@$(CC) -dynamiclib -install_name @rpath/$(SONAME) -headerpad_max_install_names \
		-compatibility_version $(basename $(VERSION)) -current_version $(VERSION) -Wl,-dead_strip \
		$(foreach name,$(EXPORTS),-Wl,-u,_$(name),-exported_symbol,_$(name)) \
		$< $(STATIC_LIB_NEEDS) $(LDFLAGS) -o $@

else ifeq ($(SYSTEM),windows)
$(LIB_DIR)/revca.def: include/revca.h
	@mkdir -p $(@D)
	@printf '%s\n' 'LIBRARY $(SHARED_FILE)' EXPORTS $(EXPORTS) >$@

$(LIB_DIR)/$(SHARED_FILE): $(LIB_DIR)/revca.def $(LIB_DIR)/librevca.a
	$(CC) -shared -static-libgcc -Wl,--out-implib,$(@D)/$(IMPORT_LIB),--gc-sections,--strip-debug,--dynamicbase,--nxcompat \
		$^ $(STATIC_LIB_NEEDS) $(LDFLAGS) -o $@

else ifneq ($(filter unix android,$(SYSTEM)),)
# The compiler picks the linker for its target, unless LD is set.
LINK_OBJECT = $(if $(filter default,$(origin LD)),$(CC) -r -nostdlib $(addprefix -Xlinker ,$(1)),$(LD) -r $(1))

# For the backtrace of a panic, Rust's runtime brings readers of ELF, DWARF and zlib: 200 KiB that no cipher
# should link. So the function that writes one gives way to one that writes nothing, and returns 0 for
# success. A panic's message stays. Should a compiler name that function otherwise, only bytes are lost.
BACKTRACE_WRITER := ^_[RZ][^ ]*BacktraceLock[^ ]*DisplayBacktrace[^ ]*3fmt(17h[0-9a-f]*E)?$$
$(LIB_DIR)/no_backtrace.o: $(STATIC_LIB) tools/make/libraries.mk
	@mkdir -p $(@D)
	@LC_ALL=C tr '\0' '\n' <$< | LC_ALL=C grep -aE -m 1 '$(BACKTRACE_WRITER)' | \
		sed 's/.*/int nothing(void) __asm__("&"); int nothing(void) { return 0; }/' | \
		$(CC) -O2 -fPIC -ffunction-sections -x c -c - -o $@

# Cargo's archive exports Rust's whole runtime, which clashes with that of another Rust library.
# So it becomes one object, with no section groups, in which only the header's names are global.
# Sections of one name stay apart, or GNU ld for 32-bit Arm later crashes on their unwind tables.
# gold can neither do that nor drop unused code here, and leaves the dropping to the final link.
# Imports that only dropped code used must go too: ld makes weak ones strong, which breaks links.
$(LIB_DIR)/revca.o: $(STATIC_LIB) $(LIB_DIR)/no_backtrace.o include/revca.h
	@set -- $(addprefix -u ,$(EXPORTS)) $< -o $@; \
		$(call LINK_OBJECT,--strip-debug --gc-sections --unique -z muldefs) $(@D)/no_backtrace.o "$$@" 2>/dev/null || \
		$(call LINK_OBJECT,--strip-debug) "$$@"
	@$(OBJCOPY) --remove-section=.group --remove-section=.llvmbc --remove-section=.llvmcmd $@
	@imports=$$($(NM) -u $@) && $(OBJCOPY) $(addprefix -G ,$(EXPORTS)) \
		$$(echo "$$imports" | awk '{ print "--strip-unneeded-symbol=" $$2 }') $@

$(LIB_DIR)/librevca.a: $(LIB_DIR)/revca.o
	$(AR) crs $@ $<

# Android devices may have pages of 16 KiB, and older NDKs align for 4.
$(LIB_DIR)/$(SHARED_FILE): $(LIB_DIR)/revca.o
	$(CC) -shared -Wl,-soname,$(SONAME),--as-needed,--gc-sections,-z,defs,-z,relro,-z,now,-z,noexecstack \
		$(if $(filter android,$(SYSTEM)),$(ANDROID_PAGES)) $< $(STATIC_LIB_NEEDS) $(LDFLAGS) -o $@
ANDROID_PAGES := -Wl,-z,max-page-size=16384,-z,common-page-size=16384
endif
