CPP_DIR := $(CARGO_TARGET_DIR)/cpp
CPP_TESTS := $(patsubst tests/cpp/%.cpp,$(CPP_DIR)/%,$(wildcard tests/cpp/*.cpp))

.PHONY: test-cpp
test-all: test-cpp

$(CPP_DIR)/%: tests/cpp/%.cpp tests/cpp/check.hpp $(wildcard include/*) $(CARGO_TARGET_DIR)/lib/librevca.a
	@mkdir -p $(@D)
	$(CXX) -std=c++17 $(WARNINGS) -g -fsanitize=address,undefined -fno-sanitize-recover=all -Iinclude \
		$< $(LIB_DIR)/librevca.a $(STATIC_LIB_NEEDS) -o $@

test-cpp: $(CPP_TESTS)
	@for name in $(EXPORTS); do \
		grep -qw $$name include/revca.hpp || { echo "revca.hpp lacks $$name"; exit 1; }; done
	$(CPP_DIR)/vectors <tests/vectors/vectors.txt
	$(CPP_DIR)/mixers <tests/vectors/mixers.txt
	$(CPP_DIR)/wrapper
	$(CPP_DIR)/layers
	$(CPP_DIR)/inputs
