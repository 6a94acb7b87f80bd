#!/bin/sh
# Holds the constant-time crates to docs/audit.md: what they import, and that the core and the mixers
# cannot panic or allocate. $1 is the folder of a release build.
set -eu
fail() { echo "trust: $*" >&2; exit 1; }

# imports CRATE NAME...: on any target, the crate imports just these.
imports() {
    crate=$1 && shift
    found=$($CARGO tree --locked --package "$crate" --edges normal --depth 1 --target all --prefix none |
        sed '1d; s/ .*//' | LC_ALL=C sort -u | xargs)
    [ "$found" = "$*" ] || fail "$crate imports $found"
}
imports revca-core libc zeroize
imports revca-mixer revca-core zeroize
imports revca-base
imports revca-kernels revca-base revca-core zeroize
imports revca-plan num-bigint revca-base revca-core revca-kernels zeroize

panics_or_allocates() {
    readelf --syms --wide "$(ls -t "$1"/deps/lib"$2"-*.rlib | head -n 1)" | awk '$7 == "UND" { print $8 }' |
        grep -E 'panic|_fail|alloc'
}
panics_or_allocates "$1" revca_kernels >/dev/null || fail 'the search for panics finds none where there are some'
! panics_or_allocates "$1" revca_core || fail 'the core refers to these'
! panics_or_allocates "$1" revca_mixer || fail 'the mixers refer to these'
echo 'trust: ok'
