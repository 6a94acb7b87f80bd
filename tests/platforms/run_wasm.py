"""Runs a WebAssembly program with its arguments, and exits with its status.
One that imports WASI sees the current folder."""

import sys

import wasmtime

system = wasmtime.WasiConfig()
system.argv = sys.argv[1:]
system.inherit_stdout()
system.inherit_stderr()
system.preopen_dir(".", ".")

# The library is large, and takes longer to optimise again than to run.
settings = wasmtime.Config()
settings.cranelift_opt_level = "none"
engine = wasmtime.Engine(settings)
store = wasmtime.Store(engine)
store.set_wasi(system)
linker = wasmtime.Linker(engine)
linker.define_wasi()
program = linker.instantiate(store, wasmtime.Module.from_file(engine, sys.argv[1]))
try:
    program.exports(store)["_start"](store)
except wasmtime.ExitTrap as stop:
    sys.exit(stop.code)
