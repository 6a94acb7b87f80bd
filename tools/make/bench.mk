# make bench          runs the criterion suite; BENCH_ARGS=verdict picks benchmarks
# make bench-peers    times the C interface beside NTL, BIKE and the hardware (Debian, x86-64);
#                     PEERS_ARGS="--quick verdict" picks rows, and PEERS_ARGS=--help says more
# make bench-report   draws speed.svg and sweep.svg in docs/images from the last full run, and prints its tables
# make bench-compare  races this tree against the commit BASE (HEAD), and compares their answers;
#                     COMPARE_ARGS=verdict picks rows
# make lint-peers     checks the C++ of bench-peers against Debian's libntl-dev, without building

NTL_PREFIX ?= $(CARGO_TARGET_DIR)/ntl
BIKE_PREFIX ?= $(CARGO_TARGET_DIR)/bike
PEERS_DIR := $(CARGO_TARGET_DIR)/peers
PEERS_TSV ?= $(PEERS_DIR)/results.tsv
PEERS_ARGS ?= --all-backends --tsv $(PEERS_TSV)

PEERS_SOURCES := $(wildcard benches/peers/*.cpp benches/peers/*/*.cpp)
PEERS_HEADERS := $(wildcard benches/peers/*.hpp benches/peers/*/*.hpp) include/revca.h
PEERS_OBJECTS := $(PEERS_SOURCES:benches/peers/%.cpp=$(PEERS_DIR)/%.o)
PEERS_FLAGS := -std=c++17 $(WARNINGS) -Iinclude \
	-DPRIME_TABLE_PATH='"$(abspath crates/no-secrets/integer/prime_table.txt)"'
PEERS_NTL := $(NTL_PREFIX)/lib/libntl.a
PEERS_BIKE := $(BIKE_PREFIX)/lib/libbike.a

.PHONY: bench bench-peers bench-report bench-compare lint-peers
lint: lint-peers

bench:
	$(CARGO) bench --locked --bench speed -- $(BENCH_ARGS)

bench-peers: lib $(PEERS_DIR)/peers
	$(PEERS_DIR)/peers $(PEERS_ARGS)

bench-report:
	@python3 tools/speed_report.py $(PEERS_TSV) --chart docs/images/speed.svg \
		--sweep docs/images/sweep.svg

lint-peers:
	$(CXX) $(PEERS_FLAGS) -fsyntax-only $(PEERS_SOURCES) benches/compare/main.cpp

BASE ?= HEAD
COMPARE_DIR := $(abspath $(CARGO_TARGET_DIR))/compare

bench-compare: lib
	rm -rf $(COMPARE_DIR)/source && mkdir -p $(COMPARE_DIR)/source
	git archive $(BASE) | tar -xm -C $(COMPARE_DIR)/source
	cd $(COMPARE_DIR)/source && $(CARGO) build --locked --release --target-dir $(COMPARE_DIR)
	$(CXX) $(PEERS_FLAGS) -O2 benches/compare/main.cpp benches/peers/timing.cpp -ldl -o $(COMPARE_DIR)/compare
	$(COMPARE_DIR)/compare $(COMPARE_DIR)/release/librevca.so $(abspath $(RELEASE_DIR))/librevca.so $(COMPARE_ARGS)

$(PEERS_NTL):
	benches/peers/build-ntl.sh $(NTL_PREFIX)

$(PEERS_BIKE):
	benches/peers/build-bike.sh $(BIKE_PREFIX)

# Only the peers are compiled for this CPU. The library is the one that ships.
$(PEERS_DIR)/%.o: benches/peers/%.cpp $(PEERS_HEADERS) $(PEERS_NTL)
	@mkdir -p $(@D)
	$(CXX) $(PEERS_FLAGS) -O3 -march=native -isystem $(NTL_PREFIX)/include -c $< -o $@

$(PEERS_DIR)/peers: $(PEERS_OBJECTS) $(PEERS_BIKE) | lib
	$(CXX) $^ $(PEERS_NTL) $(NTL_PREFIX)/lib/libgf2x.a -lm4ri -lgmp -ldl -pthread $(LDFLAGS) \
		-L$(RELEASE_DIR) -lrevca -Wl,-rpath,$(abspath $(RELEASE_DIR)) -o $@
