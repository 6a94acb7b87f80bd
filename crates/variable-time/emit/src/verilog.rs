//! Prints a program as a combinational module in Verilog-2001.
//!
//! All but the simplest programs go in a function. It makes the same gates as a chain of wires would,
//! but a simulator runs it once, where it would pass each glitch down the chain.

use super::comment::Comment;
use super::lines::xor_statement;
use super::mask::{self, Mask};
use super::program::Program;
use super::stage::Stage;
use super::term::{Motion, Term};

/// A stage with more masks than this, and than half the cells, is dense: it is written cell by cell.
const MAX_MASKS: usize = 4;
/// A cell with up to this many inputs names them.
const MAX_INPUTS_NAMED: usize = 8;
/// A lone stage of up to this many terms needs no function.
const MAX_TERMS_ASSIGNED: usize = 8;

/// Every name that a module declares inside itself.
pub const LOCAL_NAMES: &str = "x y t image";

pub fn source(program: &Program, name: &str, comment: &Comment) -> String {
    let cells = program.cells();
    let range = format!("[{}:0]", cells - 1);
    let body = match program.stages() {
        [] => "    assign y = x;\n".to_owned(),
        [only] if only.terms().len() <= MAX_TERMS_ASSIGNED || is_dense(only, cells) => {
            assignments(only, cells, "    assign y", "x")
        }
        [earlier @ .., last] => {
            let mut code = format!("    function {range} image(input {range} t);\n        begin\n");
            let indent = " ".repeat(12);
            let [to_t, to_image] = ["t", "image"].map(|to| format!("{indent}{to}"));
            for stage in earlier {
                if is_dense(stage, cells) {
                    code += &assignments(stage, cells, &to_image, "t");
                    code += &format!("{to_t} = image;\n");
                } else {
                    code += &assignments(stage, cells, &to_t, "t");
                }
            }
            code += &assignments(last, cells, &to_image, "t");
            code + "        end\n    endfunction\n\n    assign y = image(x);\n"
        }
    };
    let head = comment.in_verilog(&["Cell i is bit i of x and of y.".to_owned()]);
    format!("{head}module {name}(input {range} x, output {range} y);\n{body}endmodule\n")
}

fn is_dense(stage: &Stage, cells: usize) -> bool {
    let masks = stage.terms().iter().filter(|term| term.mask.is_some());
    masks.count() > MAX_MASKS.max(cells / 2)
}

/// Each starts with `to`, which ends in the name of the vector that is written.
fn assignments(stage: &Stage, cells: usize, to: &str, from: &str) -> String {
    if is_dense(stage, cells) {
        return cell_by_cell(stage, to, from);
    }
    let operands = stage.terms().iter().map(|term| operand(term, from, cells));
    xor_statement(
        &format!("{to} = "),
        operands.collect(),
        &format!("{cells}'b0"),
        ";",
    )
}

fn operand(term: &Term, from: &str, cells: usize) -> String {
    let moved = match term.motion {
        Motion::Stay => from.to_owned(),
        Motion::ShiftLeft(count) => format!("({from} << {count})"),
        Motion::ShiftRight(count) => format!("({from} >> {count})"),
        Motion::RotateLeft(count) => {
            let (top, cut) = (cells - 1, cells - count);
            format!("{{{from}[{}:0], {from}[{top}:{cut}]}}", cut - 1)
        }
        Motion::Spread(cell) => format!("{{{cells}{{{from}[{cell}]}}}}"),
    };
    match &term.mask {
        Some(mask) => masked(&moved, mask, cells),
        None => moved,
    }
}

fn masked(value: &str, mask: &Mask, cells: usize) -> String {
    format!("({value} & {cells}'h{})", mask.hex(cells))
}

fn cell_by_cell(stage: &Stage, to: &str, from: &str) -> String {
    let matrix = stage.matrix();
    let assignment = |cell| {
        let line = matrix.line(cell);
        let operands = if mask::weight(line) > MAX_INPUTS_NAMED {
            let inputs = masked(from, &Mask::from_words(line), matrix.cells());
            vec![format!("^{inputs}")]
        } else {
            let inputs = mask::ones(line);
            inputs.map(|input| format!("{from}[{input}]")).collect()
        };
        xor_statement(&format!("{to}[{cell}] = "), operands, "1'b0", ";")
    };
    (0..matrix.cells()).map(assignment).collect()
}
