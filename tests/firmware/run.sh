#!/bin/sh
# `make firmware` as a new user would try it, from C, on an emulated Cortex-M4 and Cortex-M0. Prints the
# flash and the stack that the mixers take, and fails past a limit.
. tests/platforms/common.sh
use_rust_for thumbv7em-none-eabi thumbv6m-none-eabi

# Under both, each rule of trace.c is reversible, and each seed's first candidate is.
# One is odd, for the planted leak.
secrets='126 151'

# build PROGRAM ARGUMENT...
build() {
    program=$1 && shift
    $llvm/clang --target="$target" -mfloat-abi=soft $strict -Os -ffreestanding -nostdlib -fuse-ld=lld -Wl,--gc-sections \
        -ffunction-sections -T tests/firmware/board.ld -I"$mixers" tests/firmware/start.c "$@" -L"$mixers" -lrevca -lrevca-helpers \
        -o "$work/$program"
}

run() {
    program=$1 && shift
    qemu-system-arm $board -nodefaults -display none -kernel "$work/$program" \
        -chardev stdio,id=out -semihosting-config enable=on,chardev=out "$@" </dev/null
}

# What trace.c prints, and the addresses of the blocks of instructions that it runs. These CPUs have no
# cache for data.
trace() {
    build trace tests/firmware/trace.c "$@"
    run trace -d exec,nochain -D "$work/trace.log" >"$work/printed"
    cut -d / -f 2 "$work/trace.log" | cat "$work/printed" - | cksum
}

# try CPU TARGET BOARD
try() {
    target=$2 board=$3 mixers=$CARGO_TARGET_DIR/$2/mixers
    make firmware TARGET="$target"
    $llvm/llvm-nm --defined-only --extern-only "$mixers/librevca.a" | awk 'NF == 3 { print $3 }' | LC_ALL=C sort >"$work/exported"
    sed -n 's/^[a-z].* \(revca_[a-z_]*\)(.*/\1/p' "$mixers/revca.h" | LC_ALL=C sort | diff - "$work/exported"

    build mixers tests/sizes/mixers.c
    run mixers
    flash=$($llvm/llvm-size "$work/mixers" | awk 'END { print $1 + $2 }')
    $llvm/llvm-objdump --disassemble "$work/mixers" >"$work/code"
    grep -q '<revca_mixer_wipe>:' "$work/code"
    ! grep -E '\<([su]mull|[su]mlal|umaal|__aeabi_lmul|__multi3|ldrex|strex)' "$work/code" ||
        fail 'the mixers have a long multiply or an atomic'
    ! grep -E '^[0-9a-f]+ <.*(panic|unwind|fmt|alloc)' "$work/code" || fail 'the mixers link these'

    build vectors tests/firmware/vectors.c
    stack=$(run vectors) || fail "$stack"
    report "$(printf '%5s bytes of flash, of at most 16384, and %s of stack, of at most 2048: every mixer function, %s' "$flash" "$stack" "$1")"
    [ "$flash" -le 16384 ] && [ "$stack" -le 2048 ] || fail "the mixers are too large for a $1"

    for secret in $secrets; do trace -DSECRET="$secret"; done >"$work/traces"
    [ "$(sort -u "$work/traces" | wc -l)" = 1 ] || fail "two secrets give two traces on a $1"
    for planted in BRANCH RESIDUE; do
        for secret in $secrets; do trace -DSECRET="$secret" -DPLANTED_$planted; done >"$work/traces"
        [ "$(sort -u "$work/traces" | wc -l)" = 2 ] || fail "the trace misses a planted $planted on a $1"
    done
}

try Cortex-M4 thumbv7em-none-eabi '-machine mps2-an386'
try Cortex-M0 thumbv6m-none-eabi '-machine microbit -global nrf51-soc.sram-size=4194304'
