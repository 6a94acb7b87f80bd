#!/bin/sh
# rust-std.sh TARGET...: gives Debian's Rust compiler the standard libraries of these targets, as
# `rustup target add` would, and prints the folder to pass as its --sysroot. They are kept in the
# user's cache. Those that Debian does not package take about a minute each.
set -eu

rustc=/usr/bin/rustc
package_version=$(dpkg-query -W -f '${Version}' rustc-web)
sysroot="${XDG_CACHE_HOME:-$HOME/.cache}/revca/std-$package_version"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# unpack TARGET DEBIAN_ARCHITECTURE. Installing the package would upgrade the host's C library.
unpack() {
    apt-get download -qq -o APT::Sandbox::User="$(id -un)" "libstd-rust-web-dev:$2=$package_version"
    dpkg -x ./*"_$2.deb" unpacked
    mv "unpacked/usr/lib/rustlib/$1/lib" lib
}

# build TARGET CRATES FEATURES
build() {
    mkdir -p lib src
    echo '#![no_std]' >src/lib.rs
    printf '[package]\nname = "empty"\nedition = "2024"\n' >Cargo.toml
    export RUSTC=$rustc RUSTC_BOOTSTRAP=1
    # With bitcode, as rustup's have, for optimisation at link time.
    env -u MAKEFLAGS RUSTFLAGS=-Cembed-bitcode=yes /usr/bin/cargo build --quiet --release --target "$1" \
        --target-dir build -Zbuild-std="$2" -Zbuild-std-features="$3"
    rm "build/$1/release/deps"/libempty-*
    mv "build/$1/release/deps"/*.rlib lib
}

mkdir -p "$sysroot/lib/rustlib"
cd "$work"
for target in "$@"; do
    home=$sysroot/lib/rustlib/$target
    exec 9>"$home.lock"
    flock 9
    [ ! -e "$home/ready" ] || continue
    case $target in
    i686-unknown-linux-gnu) unpack "$target" i386 ;;
    armv7-unknown-linux-gnueabihf) unpack "$target" armhf ;;
    *-none-* | wasm32-unknown-unknown) build "$target" core,alloc compiler-builtins-mem ;;
    # Leaves out what puts names to backtraces, which is a quarter of the work.
    *) build "$target" std,panic_abort panic-unwind,backtrace-trace-only ;;
    esac >&2
    rm -rf "$home" && mkdir "$home" && mv lib "$home" && touch "$home/ready"
done
echo "$sysroot"
