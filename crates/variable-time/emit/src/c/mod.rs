//! Prints a program as C99 that is also C++.

mod array;
mod hidden_zero;
mod word;

use super::comment::{Comment, counted};
use super::program::Program;
use super::target::Target;

/// The names that a routine declares inside itself. `zero` is one too, but may hide the routine's own:
/// scripts give a routine that name.
pub const LOCAL_NAMES: &str = "in out x y i k n rows masks counts spare spread";

pub fn source(program: &Program, name: &str, comment: &Comment) -> String {
    let cells = program.cells();
    let (layout, code) = if word::is_exact_width(cells) {
        let layout = vec!["Cell i is bit i of x.".to_owned()];
        (layout, word::on_an_integer(program, name))
    } else {
        (block_layout(cells), on_a_block(program, name))
    };
    format!("{}#include <stdint.h>\n\n{code}", comment.in_c(&layout))
}

fn on_a_block(program: &Program, name: &str) -> String {
    let (helpers, mut body) = match program.target() {
        Target::Word => word::helper_and_body(program, name),
        _ => array::helpers_and_body(program, name),
    };
    // The library's steps copy the spare bits through too.
    let (last, used_bits) = (program.cells() / 8, program.cells() % 8);
    if used_bits > 0 {
        let spare = 0xff_u8 << used_bits;
        body = format!("    const int spare = in[{last}] & {spare:#x};\n{body}");
        body += &format!("    out[{last}] = (uint8_t)(out[{last}] | spare);\n");
    }
    format!("{helpers}static inline void {name}(const uint8_t *in, uint8_t *out) {{\n{body}}}\n")
}

fn block_layout(cells: usize) -> Vec<String> {
    let bytes = counted(cells.div_ceil(8), "byte");
    let mut lines = vec![format!(
        "in and out hold {bytes} each, and may overlap. Cell i is bit i % 8 of byte i / 8."
    )];
    if !cells.is_multiple_of(8) {
        lines.push("The spare high bits of the last byte are copied through.".to_owned());
    }
    lines
}
