#!/bin/sh
# Prints what programs pay to link the libraries in the directory $1, and fails past a limit.
# A size is code and data, in KiB, of a program that is linked with --gc-sections and stripped.
set -eu
libraries=$1
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
status=0

# report FILE LIMIT WHAT
report() {
    size=$(size "$1" | awk 'NR == 2 { print int(($1 + $2 + 1023) / 1024) }')
    printf '%5s KiB, of at most %4s: %s\n' "$size" "$2" "$3"
    [ "$size" -le "$2" ] || { echo "sizes: $3 is too large" >&2; status=1; }
}

# Each program runs, so that none is small by doing nothing.
for program in mixers forward key_setup; do
    $CC -std=c99 $WARNINGS -O2 -I"$here/../../include" "$here/$program.c" "$libraries/librevca.a" \
        $STATIC_LIB_NEEDS -Wl,--gc-sections -o "$work/$program.named"
    strip -o "$work/$program" "$work/$program.named"
    "$work/$program"
done
report "$work/mixers" 128 'every mixer function'
report "$work/forward" 700 'a rule from bits, and its forward step'
report "$work/key_setup" 1500 'a rule from a seed, and both its steps'
report "$libraries/librevca.so" 2600 'the shared library'

# links_none PROGRAM PATTERN... The shared library has them all, so a pattern cannot go stale unseen.
links_none() {
    program=$1 && shift
    for pattern in "$@"; do
        nm -C "$libraries/librevca.so" | grep -q "$pattern" || { echo "sizes: nothing is named $pattern" >&2; status=1; }
        if nm -C "$work/$program.named" | grep -m 3 "$pattern"; then
            echo "sizes: $program.c links these, which it cannot call" >&2
            status=1
        fi
    done
}
links_none forward step::division:: nonzero_diagonals divsteps:: matrix::inverse:: revca_integer:: num_bigint::
links_none key_setup nonzero_diagonals revca_algebra:: revca_analysis:: revca_text::
links_none mixers revca_base:: revca_kernels:: revca_plan:: __rust_alloc core::panicking:: core::fmt:: ' U malloc'
! nm -C "$libraries/librevca.so" | grep -m 3 miniz_oxide::inflate::core::decompress || { echo "sizes: the writer of backtraces is linked" >&2; status=1; }
exit $status
