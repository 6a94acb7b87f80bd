#!/bin/sh
# WebAssembly with WASI, under Wasmtime.
. tests/platforms/common.sh
triple=wasm32-wasip1
# Debian 12 keeps the C library under the target's older name.
compiler="$llvm/clang --target=wasm32-wasi -Wno-deprecated"
use_rust_for $triple

install_for $triple
for program in c/vectors platforms/largest; do
    $compiler $strict -O2 tests/$program.c tests/platforms/stack_gauge.c $(flags) -o "$work/test.wasm"
    passes portable "$python_tools/bin/python" tests/platforms/run_wasm.py "$work/test.wasm"
done
uninstalls
report "WASI: the vectors and the largest steps pass, well within the default stack"
