.PHONY: lint-rust lint-python
lint: lint-rust lint-python

lint-rust:
	$(CARGO) fmt --check --all
	$(CARGO) fmt --check --manifest-path tests/bare/Cargo.toml
	$(CARGO) clippy --locked --workspace --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --locked --no-deps --document-private-items

lint-python:
	ruff check .
	ruff format --check .
	mypy --strict tools benches/gates.py bindings/python/revca
