#!/bin/sh
# Targets with no operating system: a Cortex-M4 under qemu, and WebAssembly with no imports.
. tests/platforms/common.sh
cortex_m=thumbv7em-none-eabi wasm=wasm32-unknown-unknown
use_rust_for $cortex_m $wasm
export CARGO_TARGET_THUMBV7EM_NONE_EABI_LINKER=$llvm/ld.lld CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$llvm/wasm-ld
board=$checkout/tests/firmware/board.ld
on_cortex_m() { qemu-system-arm -machine mps2-an386 -nodefaults -display none -semihosting -kernel "$1"; }
on_wasm() { "$python_tools/bin/python" tests/platforms/run_wasm.py "$@"; }

# firmware TARGET CARGO_FLAG...
firmware() {
    script=
    [ "$1" != $cortex_m ] || script=-Clink-arg=-T$board
    cargo rustc --locked --release --manifest-path tests/bare/Cargo.toml --target "$@" -- ${script:+"$script"}
}
built=release/firmware

firmware $wasm
on_wasm "$CARGO_TARGET_DIR/$wasm/$built.wasm"
firmware $wasm --features planted-fault
must_fail unreachable on_wasm "$CARGO_TARGET_DIR/$wasm/$built.wasm"
report "WebAssembly with no system: the derivation vectors and their round trips pass"

install_for $cortex_m
$llvm/clang --target=$cortex_m -mfloat-abi=soft $strict -ffreestanding -nostdlib -fuse-ld=lld -Wl,--gc-sections \
    -T "$board" tests/bare/firmware.c $(flags) -o "$work/firmware"
on_cortex_m "$work/firmware"
uninstalls
report "Cortex-M: a C program with no C library undoes a step, in $(($($llvm/llvm-size "$work/firmware" | awk 'END { print $1 }') / 1024)) KiB of code"

firmware $cortex_m
on_cortex_m "$CARGO_TARGET_DIR/$cortex_m/$built"
firmware $cortex_m --features planted-fault
must_fail planted on_cortex_m "$CARGO_TARGET_DIR/$cortex_m/$built"
report "Cortex-M: the derivation vectors and their round trips pass"
