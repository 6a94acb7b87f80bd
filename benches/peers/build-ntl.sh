#!/bin/sh
# Builds gf2x and NTL from Debian's source packages, with these compiler flags, as static libraries under PREFIX.
# Debian's own binaries have no carry-less multiply, so a ratio against them would flatter us.
# Needs no root, and leaves the system's apt configuration alone.
set -eu

fail() {
    echo "build-ntl.sh: $1" >&2
    exit 1
}

[ $# -eq 2 ] || fail "usage: build-ntl.sh PREFIX FLAGS"
flags="-O3 $2"
for tool in apt-get dpkg-source g++ make objdump perl; do
    command -v "$tool" >/dev/null ||
        fail "$tool is missing: on Debian, install dpkg-dev, g++, make and libgmp-dev"
done
echo '#include <gmp.h>' | g++ -fsyntax-only -x c++ - 2>/dev/null ||
    fail "gmp.h is missing: install libgmp-dev"

mkdir -p "$1"
prefix=$(cd "$1" && pwd)
work=$(mktemp -d "$prefix/build.XXXXXX")
log=$prefix/build.log
trap 'rm -rf "$work"' EXIT
: >"$log"

logged() {
    "$@" >>"$log" 2>&1 || fail "'$*' failed: see $log"
}

private_apt() {
    apt-get -o Dir::Etc::SourceList="$work/sources.list" -o Dir::Etc::SourceParts=/dev/null \
        -o Dir::State::Lists="$work/lists" -o Dir::Cache="$work/cache" "$@"
}

fetch_sources() {
    # shellcheck disable=SC2016 # apt expands these fields, not the shell
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' 'Label: Debian' \
        'Component: main' | sort -u >"$work/sources.list"
    [ -s "$work/sources.list" ] || fail "apt knows no Debian mirror: run apt-get update"
    mkdir -p "$work/lists/partial" "$work/cache/archives/partial"
    logged private_apt update
    logged private_apt source gf2x ntl
}

require_clmul() {
    objdump -d "$1" | grep -q pclmul ||
        fail "$(basename "$1") was built without carry-less multiply: use an x86-64 CPU with PCLMULQDQ"
}

build_gf2x() {
    cd "$work"/gf2x-*/
    logged ./configure --prefix="$prefix" --disable-shared CFLAGS="$flags"
    logged make -j"$(nproc)"
    require_clmul .libs/libgf2x.a
    logged make install
}

# Without threads NTL's scratch registers are plain statics, which is its fastest form.
build_ntl() {
    cd "$work"/ntl-*/src
    # NTL's probe for carry-less multiply asks for AVX too, though its code needs none.
    sed -i s/__AVX__/__PCLMUL__/ CheckPCLMUL.cpp
    logged ./configure PREFIX="$prefix" GF2X_PREFIX="$prefix" CXXFLAGS="$flags" NATIVE=off TUNE=x86 \
        NTL_GF2X_LIB=on NTL_GMP_LIP=on NTL_THREADS=off SHARED=off
    logged make -j"$(nproc)"
    require_clmul ntl.a
    logged make install
}

echo "Building gf2x and NTL in $prefix (a few minutes)" >&2
cd "$work"
fetch_sources
build_gf2x
build_ntl
