# make bench          runs the criterion suite; BENCH_ARGS=verdict picks benchmarks
# make bench-peers    times the C interface beside NTL, BIKE, ISA-L and the hardware (Debian, x86-64);
#                     PEERS_ARGS="--quick verdict" picks rows, and PEERS_ARGS=--help says more
# make bench-report   draws speed.svg and sweep.svg in docs/images from the last full run, and prints its tables
# make bench-compare  races this tree against the commit BASE (HEAD) on the same rows, and compares their
#                     answers; COMPARE_ARGS="--backends avx2 verdict" picks, and --help says more
# make lint-peers     checks the C++ of both against Debian's libntl-dev, without building

NTL_PREFIX ?= $(CARGO_TARGET_DIR)/ntl
BIKE_PREFIX ?= $(CARGO_TARGET_DIR)/bike
PEERS_DIR := $(CARGO_TARGET_DIR)/peers
PEERS_TSV ?= $(PEERS_DIR)/results.tsv
PEERS_ARGS ?= --backends all --tsv $(PEERS_TSV)
COMPARE_ARGS ?= --backends all --tsv $(PEERS_DIR)/compare.tsv

PEERS_SOURCES := $(wildcard benches/peers/*.cpp benches/peers/*/*.cpp benches/compare/*.cpp)
PEERS_HEADERS := $(wildcard benches/peers/*.hpp benches/peers/*/*.hpp benches/compare/*.hpp) include/revca.h
PEERS_OBJECTS := $(PEERS_SOURCES:benches/%.cpp=$(PEERS_DIR)/objects/%.o)
COMPARE_OBJECTS := $(filter $(PEERS_DIR)/objects/compare/%,$(PEERS_OBJECTS))
PEERS_OWN_OBJECTS := $(patsubst %,$(PEERS_DIR)/objects/peers/%.o,main measure report)
ROW_OBJECTS := $(filter-out $(COMPARE_OBJECTS) $(PEERS_OWN_OBJECTS),$(PEERS_OBJECTS))
PEERS_FLAGS := -std=c++17 $(WARNINGS) -Iinclude \
	-DPRIME_TABLE_PATH='"$(abspath crates/no-secrets/integer/prime_table.txt)"'
PEERS_NTL := $(NTL_PREFIX)/lib/libntl.a
PEERS_BIKE := $(BIKE_PREFIX)/lib/libbike.a

.PHONY: bench bench-peers bench-report bench-compare lint-peers
lint: lint-peers

bench:
	$(CARGO) bench --locked --package revca-speed -- $(BENCH_ARGS)

bench-peers: lib $(PEERS_DIR)/peers
	$(PEERS_DIR)/peers $(RELEASE_DIR)/librevca.so $(PEERS_ARGS)

bench-report:
	@python3 tools/speed_report.py $(PEERS_TSV) --chart docs/images/speed.svg \
		--sweep docs/images/sweep.svg

lint-peers:
	$(CXX) $(PEERS_FLAGS) -fsyntax-only $(PEERS_SOURCES)

BASE ?= HEAD
COMPARE_DIR := $(abspath $(CARGO_TARGET_DIR))/compare

bench-compare: lib $(PEERS_DIR)/compare
	rm -rf $(COMPARE_DIR)/source && mkdir -p $(COMPARE_DIR)/source
	git archive $(BASE) | tar -xm -C $(COMPARE_DIR)/source
	cd $(COMPARE_DIR)/source && $(CARGO) build --locked --release --target-dir $(COMPARE_DIR)
	$(PEERS_DIR)/compare $(COMPARE_DIR)/release/librevca.so $(RELEASE_DIR)/librevca.so $(COMPARE_ARGS)

$(PEERS_NTL):
	benches/peers/build-ntl.sh $(NTL_PREFIX)

$(PEERS_BIKE):
	benches/peers/build-bike.sh $(BIKE_PREFIX)

# Only the peers are compiled for this CPU. The library is the one that ships.
$(PEERS_DIR)/objects/%.o: benches/%.cpp $(PEERS_HEADERS) $(PEERS_NTL)
	@mkdir -p $(@D)
	$(CXX) $(PEERS_FLAGS) -O3 -march=native -isystem $(NTL_PREFIX)/include -c $< -o $@

$(PEERS_DIR)/peers: $(PEERS_OWN_OBJECTS)
$(PEERS_DIR)/compare: $(COMPARE_OBJECTS)
$(PEERS_DIR)/peers $(PEERS_DIR)/compare: $(ROW_OBJECTS) $(PEERS_BIKE)
	$(CXX) $(filter %.o,$^) $(PEERS_BIKE) $(PEERS_NTL) $(NTL_PREFIX)/lib/libgf2x.a -lisal -lm4ri -lgmp -ldl -pthread \
		$(LDFLAGS) -o $@
