.PHONY: header

header:
	REVCA_WRITE_HEADER=1 $(CARGO) test --locked --test header
