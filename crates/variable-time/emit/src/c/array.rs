//! C for a row of several words.
//!
//! A stage is a loop from one array to the other. Both have zeros on each side, so that a shift reads
//! past the ends without a branch. Many terms of one kind become a loop over tables, which keeps the
//! code small; the tables are read in an order that does not depend on the cells.

use std::mem::discriminant;

use super::hidden_zero;
use crate::lines::{wrapped, xor_statement};
use crate::mask::{Mask, WORD_CELLS};
use crate::program::Program;
use crate::stage::Stage;
use crate::term::{Motion, Term};

/// More terms of one kind than this go in tables.
const MAX_TERMS_WRITTEN_OUT: usize = 8;

/// The functions that the routine `name` calls, and its statements from the block `in` to `out`.
pub fn helpers_and_body(program: &Program, name: &str) -> (String, String) {
    let cells = program.cells();
    let mut printer = Printer {
        name,
        cells,
        words: cells.div_ceil(WORD_CELLS),
        masks: Vec::new(),
        counts: Vec::new(),
    };
    let (mut from, mut to) = ("x", "y");
    let mut stages = String::new();
    for stage in program.stages() {
        stages += &printer.stage(stage, from, to);
        (from, to) = (to, from);
    }
    let terms = program.stages().iter().flat_map(Stage::terms);
    let motions = Vec::from_iter(terms.map(|term| term.motion));

    let each_byte = format!("    for (int i = 0; i < {}; i++)", cells.div_ceil(8));
    let (helper, zero) = hidden_zero::helper_and_statement(program, name, "uint64_t");
    let mut code = printer.tables() + &zero;
    code += &printer.arrays(&motions, !stages.is_empty());
    code += &format!("{each_byte} x[i / 8] |= (uint64_t)in[i] << (i % 8 * 8);\n");
    if !cells.is_multiple_of(8) {
        code += &printer.cut_to_the_cells("x");
    }
    code += &stages;
    code += &format!("{each_byte} out[i] = (uint8_t)({from}[i / 8] >> (i % 8 * 8));\n");
    (printer.helpers(&motions) + &helper, code)
}

/// Collects the tables as the stages are printed.
struct Printer<'a> {
    name: &'a str,
    cells: usize,
    words: usize,
    masks: Vec<&'a Mask>,
    counts: Vec<usize>,
}

impl<'a> Printer<'a> {
    fn stage(&mut self, stage: &'a Stage, from: &str, to: &str) -> String {
        let kind = |term: &Term| (discriminant(&term.motion), term.mask.is_some());
        let (masked, unmasked): (Vec<_>, Vec<_>) =
            stage.terms().iter().partition(|term| term.mask.is_some());
        let terms = [unmasked, masked].concat();
        let (mut operands, mut loops) = (Vec::new(), String::new());
        for alike in terms.chunk_by(|a, b| kind(a) == kind(b)) {
            if alike.len() > MAX_TERMS_WRITTEN_OUT {
                loops += &self.table_loop(alike, from, to);
            } else {
                operands.extend(alike.iter().map(|term| self.written_out(term, from)));
            }
        }
        let start = format!("    for (int i = 0; i < {}; i++) {to}[i] = ", self.words);
        let mut code = xor_statement(&start, operands, "0", ";") + &loops;
        if !self.cells.is_multiple_of(WORD_CELLS) && stage.terms().iter().any(Term::spills) {
            code += &self.cut_to_the_cells(to);
        }
        code
    }

    fn written_out(&mut self, term: &'a Term, from: &str) -> String {
        let moved = match term.motion {
            Motion::Spread(cell) => {
                let word = format!("{from}[{}]", cell / WORD_CELLS);
                match cell % WORD_CELLS {
                    0 => format!("(zero - ({word} & 1))"),
                    bit => format!("(zero - ({word} >> {bit} & 1))"),
                }
            }
            motion => self.moved(motion, from, &count_of(motion).to_string()),
        };
        let Some(mask) = &term.mask else {
            return moved;
        };
        self.masks.push(mask);
        format!("({moved} & masks[{}][i])", self.masks.len() - 1)
    }

    /// For terms of one kind.
    fn table_loop(&mut self, terms: &[&'a Term], from: &str, to: &str) -> String {
        let plus_k = |first: usize| match first {
            0 => "k".to_owned(),
            _ => format!("{first} + k"),
        };
        let counts = Vec::from_iter(terms.iter().map(|term| count_of(term.motion)));
        let count = if counts.iter().copied().eq(0..counts.len()) {
            "k".to_owned()
        } else {
            self.counts.extend(counts);
            format!("counts[{}]", plus_k(self.counts.len() - terms.len()))
        };
        let mask = match terms[0].mask {
            Some(_) => format!(" & masks[{}][i]", plus_k(self.masks.len())),
            None => String::new(),
        };
        self.masks
            .extend(terms.iter().filter_map(|term| term.mask.as_ref()));

        let mut code = format!("    for (int k = 0; k < {}; k++) {{\n", terms.len());
        if let Motion::Spread(_) = terms[0].motion {
            let cell = format!("{from}[{count} / 64] >> ({count} % 64) & 1");
            code += &format!("        const uint64_t spread = zero - ({cell});\n");
        }
        let (words, moved) = (self.words, self.moved(terms[0].motion, from, &count));
        code + &format!(
            "        for (int i = 0; i < {words}; i++) {to}[i] ^= {moved}{mask};\n    }}\n"
        )
    }

    /// Word `i` of the array `from` after a motion of this kind.
    fn moved(&self, kind: Motion, from: &str, count: &str) -> String {
        let call = |helper| format!("{}_{helper}({from} + i, {count})", self.name);
        match kind {
            Motion::Stay => format!("{from}[i]"),
            Motion::RotateLeft(_) => call("rotl"),
            Motion::ShiftLeft(_) => call("shl"),
            Motion::ShiftRight(_) => call("shr"),
            Motion::Spread(_) => "spread".to_owned(),
        }
    }

    fn cut_to_the_cells(&self, array: &str) -> String {
        let kept = (1_u64 << (self.cells % WORD_CELLS)) - 1;
        format!("    {array}[{}] &= {kept:#x}u;\n", self.words - 1)
    }

    /// Only those that are used, since a compiler may warn of the others.
    fn helpers(&self, motions: &[Motion]) -> String {
        let Self { name, cells, .. } = self;
        let uses = |kind| {
            motions
                .iter()
                .any(|m| discriminant(m) == discriminant(&kind))
        };
        let helper = |suffix, what, value: &str| {
            format!(
                "/* The word at x, once its row is {what} by n cells. */\n\
                 static inline uint64_t {name}_{suffix}(const uint64_t *x, int n) {{\n    \
                     return {value};\n\
                 }}\n\n"
            )
        };
        let (mut code, rotates) = (String::new(), uses(Motion::RotateLeft(1)));
        if rotates || uses(Motion::ShiftLeft(1)) {
            let value = "x[-(n / 64)] << (n % 64) | x[-(n / 64) - 1] >> 1 >> (63 - n % 64)";
            code += &helper("shl", "shifted left", value);
        }
        if rotates || uses(Motion::ShiftRight(1)) {
            let value = "x[n / 64] >> (n % 64) | x[n / 64 + 1] << 1 << (63 - n % 64)";
            code += &helper("shr", "shifted right", value);
        }
        if rotates {
            let value = format!("{name}_shl(x, n) | {name}_shr(x, {cells} - n)");
            code += &helper("rotl", "rotated left", &value);
        }
        code
    }

    fn tables(&self) -> String {
        let mut code = String::new();
        if !self.masks.is_empty() {
            let (count, words) = (self.masks.len(), self.words);
            code += &format!("    static const uint64_t masks[{count}][{words}] = {{\n");
            for mask in &self.masks {
                let words = mask.words().iter().map(|word| match word {
                    0 => "0".to_owned(),
                    _ => format!("{word:#018x}"),
                });
                code += &wrapped("        {", words, ",", "},");
            }
            code += "    };\n";
        }
        if !self.counts.is_empty() {
            let start = format!(
                "    static const int16_t counts[{}] = {{",
                self.counts.len()
            );
            code += &wrapped(&start, self.counts.iter().map(usize::to_string), ",", "};");
        }
        code
    }

    fn arrays(&self, motions: &[Motion], needs_two: bool) -> String {
        let words = self.words;
        if !needs_two {
            return format!("    uint64_t x[{words}] = {{0}};\n");
        }
        let farthest = motions.iter().filter_map(|&motion| match motion {
            Motion::RotateLeft(count) => Some(count.max(self.cells - count)),
            Motion::ShiftLeft(count) | Motion::ShiftRight(count) => Some(count),
            Motion::Stay | Motion::Spread(_) => None,
        });
        let Some(zeros) = farthest.max().map(|count| count / WORD_CELLS + 1) else {
            return format!("    uint64_t x[{words}] = {{0}}, y[{words}];\n");
        };
        let (all, second) = (2 * words + 3 * zeros, words + 2 * zeros);
        format!(
            "    /* Two rows, with zeros on each side for the shifts to read. */\n    \
             uint64_t rows[{all}] = {{0}}, *const x = rows + {zeros}, *const y = rows + {second};\n"
        )
    }
}

fn count_of(motion: Motion) -> usize {
    match motion {
        Motion::Stay => 0,
        Motion::RotateLeft(count)
        | Motion::ShiftLeft(count)
        | Motion::ShiftRight(count)
        | Motion::Spread(count) => count,
    }
}
