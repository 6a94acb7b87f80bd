#!/bin/sh
# Builds BIKE's ring arithmetic from liboqs, for its three levels, as PREFIX/lib/libbike.a.
# Cargo fetches the source, which the crate oqs-sys carries. liboqs's own build often leaves out the
# code for VPCLMULQDQ, and a ratio against the rest would flatter us, so this compiles the files itself.
set -eu

CRATE_VERSION=0.11.0

fail() {
    echo "build-bike.sh: $1" >&2
    exit 1
}

[ $# -eq 1 ] || fail "usage: build-bike.sh PREFIX"
for tool in ar cargo gcc nm; do
    command -v "$tool" >/dev/null || fail "$tool is missing: install Rust, gcc and binutils"
done

mkdir -p "$1/lib"
prefix=$(cd "$1" && pwd)
work=$(mktemp -d "$prefix/build.XXXXXX")
trap 'rm -rf "$work"' EXIT

# Prints the folder of liboqs's sources.
fetch_sources() {
    cat >Cargo.toml <<END
[workspace]
[package]
name = "fetch"
edition = "2021"
[lib]
path = "/dev/null"
[dependencies]
oqs-sys = { version = "=$CRATE_VERSION", default-features = false }
END
    cargo metadata --quiet --format-version 1 |
        sed -n 's|.*"manifest_path":"\([^"]*/oqs-sys-[^"]*\)/Cargo.toml".*|\1/liboqs/src|p'
}

# As in a build for distribution, which picks its code by the CPU that it runs on.
configure() {
    mkdir oqs
    cp "$sources/common/common.h" oqs/
    printf '#define %s\n' 'OQS_DIST_BUILD 1' 'OQS_DIST_X86_64_BUILD 1' 'ARCH_X86_64 1' \
        'OQS_HAVE_EXPLICIT_BZERO 1' 'OQS_HAVE_POSIX_MEMALIGN 1' 'OQS_VERSION_TEXT ""' >oqs/oqsconfig.h
}

features_of() {
    case $1 in
    *_vpclmul.c) echo -mvpclmulqdq -mavx512f -mavx512bw -mavx512dq ;;
    *_avx512.c) echo -mavx512f -mavx512bw -mavx512dq ;;
    *_avx2.c) echo -mavx2 ;;
    *_pclmul.c) echo -mpclmul ;;
    esac
}

compile_level() {
    for file in "$sources"/kem/bike/additional_r4/gf2x_*.c; do
        # shellcheck disable=SC2046 # each flag is a word
        gcc -O3 -DNDEBUG -I. -DX86_64 -DLEVEL="$1" -DFUNC_PREFIX="OQS_KEM_bike_l$1" \
            -include "$sources/kem/bike/functions_renaming.h" $(features_of "$file") \
            -c "$file" -o "l$1_$(basename "$file" .c).o"
    done
    nm --undefined-only "l$1_gf2x_mul.o" | grep -q mul_base_vpclmul ||
        fail "level $1 was built without VPCLMULQDQ: use gcc 8 or later, on x86-64"
}

echo "Building BIKE's ring arithmetic in $prefix" >&2
cd "$work"
sources=$(fetch_sources)
[ -d "$sources" ] || fail "cargo could not fetch oqs-sys $CRATE_VERSION: check its access to the registry"
configure
# peer/bike.cpp says what the CPU has.
gcc -O3 -I. -DOQS_CPU_has_extension=unused -c "$sources/common/common.c" -o common.o
for level in 1 3 5; do
    compile_level "$level"
done
ar rcs libbike.a ./*.o
mv libbike.a "$prefix/lib/"
