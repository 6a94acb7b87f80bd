//! C for a row that fits one integer.

use super::hidden_zero;
use crate::lines::xor_statement;
use crate::mask::Mask;
use crate::program::Program;
use crate::stage::Stage;
use crate::term::{Motion, Term};

pub fn is_exact_width(cells: usize) -> bool {
    matches!(cells, 8 | 16 | 32 | 64)
}

pub fn on_an_integer(program: &Program, name: &str) -> String {
    let bits = program.cells();
    let word = Word { cells: bits, bits };
    let (helper, zero) = hidden_zero::helper_and_statement(program, name, word.arithmetic_type());
    let body = zero + &word.statements(program);
    format!(
        "{helper}static inline uint{bits}_t {name}(uint{bits}_t x) {{\n{body}    return x;\n}}\n"
    )
}

/// Any function that the routine `name` calls, and its statements from the block `in` to `out`.
pub fn helper_and_body(program: &Program, name: &str) -> (String, String) {
    let cells = program.cells();
    let bits = if cells <= 32 { 32 } else { 64 };
    let (word, bytes) = (Word { cells, bits }, cells.div_ceil(8));
    let each_byte = format!("    for (int i = 0; i < {bytes}; i++)");
    let (helper, mut code) =
        hidden_zero::helper_and_statement(program, name, word.arithmetic_type());
    code += &format!("    uint{bits}_t x = 0;\n");
    code += &format!("{each_byte} x |= (uint{bits}_t)in[i] << (8 * i);\n");
    if !cells.is_multiple_of(8) {
        code += &word.cut_to_the_cells();
    }
    code += &word.statements(program);
    code += &format!("{each_byte} out[i] = (uint8_t)(x >> (8 * i));\n");
    (helper, code)
}

/// The variable `x`, of `bits` bits, with 0s past the cells.
#[derive(Clone, Copy)]
struct Word {
    cells: usize,
    bits: usize,
}

impl Word {
    fn statements(self, program: &Program) -> String {
        let stages = program.stages().iter();
        stages.map(|stage| self.statement(stage)).collect()
    }

    fn statement(self, stage: &Stage) -> String {
        let operands = |terms: &[Term]| terms.iter().map(|term| self.operand(term)).collect();
        let mut code = if self.is_promoted() {
            let start = format!("    x = (uint{}_t)(", self.bits);
            xor_statement(&start, operands(stage.terms()), "0", ");")
        } else if let Some(added) = stage.added_terms() {
            xor_statement("    x ^= ", operands(added), "0", ";")
        } else {
            xor_statement("    x = ", operands(stage.terms()), "0", ";")
        };
        if self.cells < self.bits && stage.terms().iter().any(Term::spills) {
            code += &self.cut_to_the_cells();
        }
        code
    }

    /// C does the arithmetic of a narrow type in `int`, which holds any of its shifts.
    fn is_promoted(self) -> bool {
        self.bits < 32
    }

    fn arithmetic_type(self) -> &'static str {
        match self.bits {
            64 => "uint64_t",
            32 => "uint32_t",
            _ => "int",
        }
    }

    fn cut_to_the_cells(self) -> String {
        let all = Mask::of(self.cells, 0..self.cells);
        format!("    x &= {};\n", self.constant(&all))
    }

    fn operand(self, term: &Term) -> String {
        let cells = self.cells;
        let moved = match term.motion {
            Motion::Stay => "x".to_owned(),
            Motion::ShiftLeft(count) => format!("(x << {count})"),
            Motion::ShiftRight(count) => format!("(x >> {count})"),
            Motion::RotateLeft(left) if 2 * left <= cells => {
                format!("(x << {left} | x >> {})", cells - left)
            }
            Motion::RotateLeft(left) => format!("(x >> {} | x << {left})", cells - left),
            Motion::Spread(0) => "(zero - (x & 1))".to_owned(),
            Motion::Spread(cell) if cell == cells - 1 => format!("(zero - (x >> {cell}))"),
            Motion::Spread(cell) => format!("(zero - (x >> {cell} & 1))"),
        };
        match &term.mask {
            Some(mask) => format!("({moved} & {})", self.constant(mask)),
            None => moved,
        }
    }

    fn constant(self, mask: &Mask) -> String {
        let suffix = if self.is_promoted() { "" } else { "u" };
        format!("0x{}{suffix}", mask.hex(self.cells))
    }
}
