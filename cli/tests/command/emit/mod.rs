//! The code generator, `revca-emit`. The tests that are marked as ignored need more than a C compiler,
//! and `make test-emit` runs them.

mod c;
mod cases;
mod choices;
mod circuits;
mod comments;
mod lengths;
mod manual;
mod names;
mod verilog;
mod vhdl;
