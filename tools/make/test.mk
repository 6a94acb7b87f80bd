.PHONY: test-rust
test: test-rust

test-rust:
	$(CARGO) test --locked
