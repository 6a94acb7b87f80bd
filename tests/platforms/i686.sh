#!/bin/sh
# 32-bit x86, where a cell's place no longer fits a usize. It runs natively, so the Rust suites run too.
. tests/platforms/common.sh
triple=i686-unknown-linux-gnu compiler=i686-linux-gnu-gcc
use_rust_for $triple

# One build serves the Rust suites and the C programs. Overflow checks are what find 32-bit faults.
# It takes long, so it has a folder of its own, whose lock holds up no other platform.
[ -n "${WHOLE:-}" ] || export CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS=true
CARGO_TARGET_DIR=$CARGO_TARGET_DIR/i686
export RUSTFLAGS="$RUSTFLAGS -C target-feature=+crt-static" CARGO_TARGET_I686_UNKNOWN_LINUX_GNU_LINKER=$compiler

install_for $triple
for test in vectors misuse layer_misuse input_misuse mixer_misuse limits ${WHOLE:+huge_row}; do
    $compiler $strict -O2 -static "tests/c/$test.c" $(flags --static) -o "$work/$test"
    passes portable "$work/$test"
done
report "i686: the C vectors, misuse and limits pass${WHOLE:+, and a step on more than 2^32 cells}"

# The suite `prime_table` only reads the source.
suites=$(ls tests/*.rs tests/*/main.rs | sed 's|tests/\([a-z_]*\).*|--test=\1|' | grep -vx -- --test=prime_table)
# These take as long as all the rest.
slowest='the_longest_row the_largest_layers vectors::steps small_layers_match medium_layers_match published_trinomials
    progress_moves the_search_completes'
[ -n "${WHOLE:-}" ] || set -- $(printf ' --skip %s' $slowest)
cargo test --locked --quiet --release --no-fail-fast --target $triple --lib $suites -- "$@" >"$work/printed" ||
    fail "$(cat "$work/printed")"
grep '^test result' "$work/printed" >&3
