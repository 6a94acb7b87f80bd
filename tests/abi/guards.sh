#!/bin/sh
# Guards the ABI of the libraries in the folder $1. The guards also get faulty input, to show that
# they can fail. Run it through `make test-abi`.
set -eu
export LC_ALL=C
libs=$1 header=include/revca.h record=tests/abi/record.txt
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() { echo "$*" >&2; exit 1; }

# must_fail REASON COMMAND...: the command fails, and its output matches REASON.
must_fail() {
    reason=$1 && shift
    if ("$@") >"$work/log" 2>&1; then fail "a guard let a fault through: $*"; fi
    grep -q "$reason" "$work/log" || fail "$* failed for another reason: $(cat "$work/log")"
}

# Prints the path of a copy of the header, changed by the sed script $1.
edited() { sed "$1" $header >"$work/edited.h" && echo "$work/edited.h"; }
added_function='s/^void revca_nat_free.*/& void revca_extra(void);/'

exports_match() {
    tests/abi/declarations.sh "$1" | sed -n '/^typedef/!s/.*\(revca_[a-z0-9_]*\)(.*/\1/p' | sort >"$work/declared"
    nm --dynamic --defined-only "$libs/librevca.so" | awk '{ print $3 }' | sort >"$work/shared"
    nm --extern-only --defined-only "$libs/librevca.a" | awk 'NF == 3 { print $3 }' | sort >"$work/static"
    # The two above were cut down to the header's names. This one shows what the source exports.
    nm --dynamic --defined-only "$libs/../release/librevca.so" | awk '{ print $3 }' | sort >"$work/cargo"
    for exported in shared static cargo; do
        diff "$work/declared" "$work/$exported" || fail "the $exported library's symbols differ from the header's"
    done
}
exports_match $header
must_fail '< revca_extra' exports_match "$(edited "$added_function")"
must_fail '> revca_nat_free' exports_match "$(edited '/^void revca_nat_free/d')"
echo "the exported symbols are the header's"

as_c() { $CC -x c -std=c99 $WARNINGS -fsyntax-only "$1"; }
as_cpp() { $CXX -x c++ -std="${2:-c++17}" $WARNINGS -Wconversion -Wshadow -fsyntax-only "$1"; }
as_c $header
as_cpp $header
as_cpp include/revca.hpp
as_cpp include/revca.hpp c++20
must_fail 'pedantic' as_c "$(edited 's/char message\[252\]/char message[0]/')"
must_fail 'new' as_cpp "$(edited 's/uint64_t value/uint64_t new/')"
echo "the headers compile as C99 and C++17"

record_holds() {
    tests/abi/declarations.sh "$1" >"$work/now"
    if comm -23 $record "$work/now" | grep .; then fail "changed or removed, which breaks users: restore the lines above"; fi
    if comm -13 $record "$work/now" | grep .; then fail "not recorded: run 'make abi-record' to keep the lines above for ever"; fi
}
record_holds $header
record_holds "$(edited 's/VERSION_MINOR .*/VERSION_MINOR 99/; s/uint64_t value/uint64_t renamed/')"
for change in 's/uint64_t value/uint32_t value/' '/^void revca_nat_free/d' 's/message\[252\]/message[256]/' \
    's/ERR_LIMIT 3/ERR_LIMIT 4/' 's/int32_t revca_status;/int64_t revca_status;/' 's/(void \*user, /(/'; do
    must_fail 'changed or removed' record_holds "$(edited "$change")"
done
must_fail 'not recorded' record_holds "$(edited "$added_function")"
echo "the ABI is the recorded one"

compile() { $CC -std=c99 $WARNINGS -Iinclude "$@" $STATIC_LIB_NEEDS; }
runs_beside() {
    compile tests/abi/beside.c -Wl,--whole-archive "$1" -Wl,--no-whole-archive "$2" -o "$work/beside" && "$work/beside"
}
[ "$(rustc --version)" != "$($OTHER_RUSTC --version)" ] || fail "set OTHER_RUSTC to a second Rust compiler"
for compiler in rustc "$OTHER_RUSTC"; do
    $compiler --edition 2024 --crate-type staticlib -D warnings tests/abi/neighbour.rs -o "$work/neighbour.a"
    runs_beside "$libs/librevca.a" "$work/neighbour.a"
    runs_beside "$work/neighbour.a" "$libs/librevca.a"
done
must_fail 'multiple definition' runs_beside "$work/neighbour.a" "$libs/../release/librevca.a"
echo "the static library links beside another Rust library"

compile tests/abi/unload.c -o "$work/unload"
unloads() { "$@" || fail "unloading ended with status $?"; }
unloads "$work/unload" "$libs/librevca.so"
unloads valgrind --quiet --error-exitcode=1 --leak-check=full --errors-for-leak-kinds=definite,indirect \
    "$work/unload" "$libs/librevca.so"
compile -shared -fPIC tests/abi/thread_destructor.c -u revca_period "$libs/librevca.a" -o "$work/faulty.so"
ulimit -c 0
must_fail 'status 139' unloads "$work/unload" "$work/faulty.so"
echo "a thread can load, call and unload the library"
