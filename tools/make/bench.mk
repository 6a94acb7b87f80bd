# make bench          runs the criterion suite; BENCH_ARGS=verdict picks benchmarks
# make bench-peers    times the C interface beside NTL, BIKE, ISA-L and the hardware (Debian, x86-64);
#                     PEERS_ARGS="--quick verdict" picks rows, and PEERS_ARGS=--help says more
# make bench-report   draws speed.svg and sweep.svg in docs/images from the last full run, and prints its tables
# make bench-compare  races this tree against the commit BASE (HEAD) on the same rows, and compares their
#                     answers; COMPARE_ARGS="--backends avx2 verdict" picks, and --help says more
# make bench-arm      counts the instructions of the pmull back end under qemu, beside plain C
# make lint-peers     checks the C++ of all three against Debian's libntl-dev, without building

NTL_PREFIX ?= $(CARGO_TARGET_DIR)/ntl
BIKE_PREFIX ?= $(CARGO_TARGET_DIR)/bike
PEERS_DIR := $(CARGO_TARGET_DIR)/peers
PEERS_TSV ?= $(PEERS_DIR)/results.tsv
PEERS_ARGS ?= --backends all --tsv $(PEERS_TSV)
COMPARE_ARGS ?= --backends all --tsv $(PEERS_DIR)/compare.tsv

PEERS_SOURCES := $(wildcard benches/peers/*.cpp benches/peers/*/*.cpp benches/compare/*.cpp)
PEERS_HEADERS := $(wildcard benches/peers/*.hpp benches/peers/*/*.hpp benches/compare/*.hpp) include/revca.h
COMPARE_SOURCES := $(filter benches/compare/%,$(PEERS_SOURCES))
PEERS_OWN_SOURCES := $(patsubst %,benches/peers/%.cpp,main measure report)
ROW_SOURCES := $(filter-out $(COMPARE_SOURCES) $(PEERS_OWN_SOURCES),$(PEERS_SOURCES))
PEERS_FLAGS := -std=c++17 $(WARNINGS) -Iinclude \
	-DPRIME_TABLE_PATH='"$(abspath crates/no-secrets/integer/prime_table.txt)"'
PEERS_BIKE := $(BIKE_PREFIX)/lib/libbike.a

# The peers are built for this CPU once for each width of vector that it has. The library is the one that ships.
PEER_WIDTHS := $(foreach flag,avx512f avx2 sse4_1,$(shell grep -sowm1 $(flag) /proc/cpuinfo))
PEER_TARGET_avx512f := -march=native
PEER_TARGET_avx2 := $(PEER_TARGET_avx512f) -mno-avx512f -mno-gfni -mno-vpclmulqdq
PEER_TARGET_sse4_1 := $(PEER_TARGET_avx2) -mno-avx -mno-bmi -mno-bmi2

.PHONY: bench bench-peers bench-report bench-compare bench-arm lint-peers
lint: lint-peers

bench:
	$(CARGO) bench --locked --package revca-speed -- $(BENCH_ARGS)

bench-peers: lib $(PEERS_DIR)/peers $(PEER_WIDTHS:%=$(PEERS_DIR)/%/peers)
	$(PEERS_DIR)/peers $(RELEASE_DIR)/librevca.so $(PEERS_ARGS)

bench-report:
	@python3 tools/speed_report.py $(PEERS_TSV) --chart docs/images/speed.svg \
		--sweep docs/images/sweep.svg

lint-peers:
	$(CXX) $(PEERS_FLAGS) -fsyntax-only $(PEERS_SOURCES) benches/arm/main.cpp
	$(CC) -std=c99 $(WARNINGS) -fsyntax-only benches/arm/counter.c

bench-arm: lib-aarch64 $(C_DIR)/tests/secrecy/trace/qemu_plugin.so
	$(ARM_TOOL)gcc -std=c99 $(WARNINGS) -O2 -c benches/arm/counter.c -o $(ARM_DIR)/counter.o
	$(ARM_TOOL)g++ -std=c++17 $(WARNINGS) -O3 -march=armv8-a+crypto -static -Iinclude benches/arm/main.cpp $(ARM_DIR)/counter.o \
		$(addprefix benches/peers/peer/,by_hand.cpp dense.cpp) $(ARM_PREFIX)/lib/librevca.a -o $(ARM_DIR)/counts
	$(ARM_QEMU) -plugin $(TRACE_DIR)/qemu_plugin.so $(ARM_DIR)/counts

BASE ?= HEAD
COMPARE_DIR := $(abspath $(CARGO_TARGET_DIR))/compare

bench-compare: lib $(PEERS_DIR)/compare
	rm -rf $(COMPARE_DIR)/source && mkdir -p $(COMPARE_DIR)/source
	git archive $(BASE) | tar -xm -C $(COMPARE_DIR)/source
	cd $(COMPARE_DIR)/source && $(CARGO) build --locked --release --target-dir $(COMPARE_DIR)
	$(PEERS_DIR)/compare $(COMPARE_DIR)/release/librevca.so $(RELEASE_DIR)/librevca.so $(COMPARE_ARGS)

.PRECIOUS: $(NTL_PREFIX)/%/lib/libntl.a
$(NTL_PREFIX)/%/lib/libntl.a:
	benches/peers/build-ntl.sh $(NTL_PREFIX)/$* '$(PEER_TARGET_$*)'

$(PEERS_BIKE):
	benches/peers/build-bike.sh $(BIKE_PREFIX)

define peers_for_width
$(PEERS_DIR)/$(1)/objects/%.o: benches/%.cpp $(PEERS_HEADERS) $(NTL_PREFIX)/$(1)/lib/libntl.a
	@mkdir -p $$(@D)
	$(CXX) $(PEERS_FLAGS) -O3 $(PEER_TARGET_$(1)) -isystem $(NTL_PREFIX)/$(1)/include -c $$< -o $$@

$(PEERS_DIR)/$(1)/peers: $(PEERS_OWN_SOURCES:benches/%.cpp=$(PEERS_DIR)/$(1)/objects/%.o)
$(PEERS_DIR)/$(1)/compare: $(COMPARE_SOURCES:benches/%.cpp=$(PEERS_DIR)/$(1)/objects/%.o)
$(PEERS_DIR)/$(1)/peers $(PEERS_DIR)/$(1)/compare: $(ROW_SOURCES:benches/%.cpp=$(PEERS_DIR)/$(1)/objects/%.o) $(PEERS_BIKE)
	$(CXX) $$(filter %.o,$$^) $(PEERS_BIKE) $(addprefix $(NTL_PREFIX)/$(1)/lib/,libntl.a libgf2x.a) -lisal -lm4ri -lgmp -ldl \
		-pthread $(LDFLAGS) -o $$@
endef
$(foreach width,$(PEER_WIDTHS),$(eval $(call peers_for_width,$(width))))

$(PEERS_DIR)/peers $(PEERS_DIR)/compare: $(PEERS_DIR)/%: $(PEERS_DIR)/$(firstword $(PEER_WIDTHS))/%
	ln -sf $(firstword $(PEER_WIDTHS))/$* $@
