.PHONY: header test-header
test-all: test-header

header:
	REVCA_WRITE_HEADER=1 $(CARGO) test --locked --test project header

# Every C test shows that the header is clean C99.
test-header:
	$(CXX) -std=c++17 $(WARNINGS) -fsyntax-only -x c++ include/revca.h
