#!/bin/sh
# No system takes entropy from a file: build.rs names each one on which the getrandom crate would.
. tests/platforms/common.sh
manifest=$(cargo metadata --locked --format-version 1 | grep -o '"[^"]*/getrandom-0\.4[^"/]*/Cargo.toml"' | tr -d '"')
# The branches of its choice that end in a file.
systems=$(tr -d ' \n' <"${manifest%/*}/src/backends.rs" | sed 's/}elseif/\n/g' | grep 'pubuseuse_file::' |
    grep -o 'target_os="[a-z0-9_]*"' | cut -d= -f2)
[ -n "$systems" ] || fail "getrandom's source has changed its shape"
for system in $systems; do
    grep '^const ENTROPY_IN_A_FILE' build.rs | grep -F "$system" || fail "$system would read a file"
done
report "entropy: no system reads it from a file"
