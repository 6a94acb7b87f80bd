#!/bin/sh
# 32-bit Arm under qemu, and each way to choose a target.
. tests/platforms/common.sh
triple=armv7-unknown-linux-gnueabihf compiler=arm-linux-gnueabihf-gcc
emulated() { qemu-arm -cpu cortex-a7 -L /usr/arm-linux-gnueabihf -E LD_LIBRARY_PATH="$prefix/lib" "$@"; }
use_rust_for $triple

install_for $triple
$compiler $strict tests/c/vectors.c $(flags) -o "$work/vectors"
passes portable emulated "$work/vectors"
report "armv7: the vectors pass"

must_fail 'for pointers of 4 bytes' cmake_project installed 'CMAKE_C_COMPILER cc'
set -- 'CMAKE_SYSTEM_NAME Linux' "CMAKE_C_COMPILER $compiler"
cmake_project installed "$@"
steps emulated "$project/build/app_static"
uninstalls
rm -r "${CARGO_TARGET_DIR:?}/$triple/lib"
cmake_project fetched "$@"
cmake --install "$project/build" --prefix "$prefix"
rm -r "${CARGO_TARGET_DIR:?}/$triple/lib"
steps emulated "$prefix/bin/app_revca"
report "armv7: CMake follows its toolchain file, and the host's rejects the package"

rm -r "$prefix"
CARGO_BUILD_TARGET=$triple make install PREFIX="$prefix"
steps emulated "$project/build/app_revca"
# A choice that make cannot see.
must_fail 'Cargo did not build' make CARGO="cargo --config build.target=\\\"$triple\\\"" \
    CARGO_BUILD='rustc --package revca-capi --crate-type staticlib'
report "armv7: make follows Cargo's target, or fails"
