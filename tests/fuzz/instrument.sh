#!/bin/sh
# A RUSTC_WRAPPER that adds coverage counters to the library alone. In the oracles they would only
# slow the run, and reward inputs that reach nothing new in the library.
case ${CARGO_CRATE_NAME:-} in
revca_fuzz) ;;
revca | revca_*)
    set -- "$@" -Cpasses=sancov-module \
        -Cllvm-args=-sanitizer-coverage-level=3 \
        -Cllvm-args=-sanitizer-coverage-inline-8bit-counters \
        -Cllvm-args=-sanitizer-coverage-pc-table \
        -Cllvm-args=-sanitizer-coverage-trace-compares
    ;;
esac
exec "$@"
