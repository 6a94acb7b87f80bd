//! Layer text: any bytes are refused cleanly, or read as an interpreter runs them; and valid code is
//! accepted.

mod interpreter;
mod lexer;
mod programs;

use num_bigint::BigUint;
use revca::{ErrorKind, Layer};

use super::input::Input;
use super::typing::check_refusal;
use crate::common::plain::bit;
use crate::common::random::Random;
use interpreter::Program;
use lexer::is_word;
use programs::Writer;

/// The first byte chooses the check, and the second the cells. After `0a` the rest is code on 32
/// cells, and after `0b` on 64.
pub fn layer_text(data: &[u8]) {
    let input = &mut Input(data);
    let check = input.up_to(5);
    let cells = match input.up_to(7) {
        0 => input.pick(&[1, 2, 3, 8, 16, 128]),
        1 => 32,
        2 => 64,
        3..=6 => 1 + input.up_to(69),
        _ if input.one_in(64) => input.size(4096).clamp(1, 4096),
        _ => 1 + input.size(300),
    };
    match check {
        0 | 1 => any_text(input.0, cells),
        2 => valid_text(&Writer::new(input, cells).program(), cells),
        3 => any_or(input, cells.min(70)),
        _ => any_text(
            edited_program(input, cells.min(130)).as_bytes(),
            cells.min(130),
        ),
    }
}

fn any_text(text: &[u8], cells: u64) {
    let (lenient, strict) = (Layer::parse(text, cells), Layer::parse_strict(text, cells));
    match (&lenient, strict) {
        (Ok(layer), Ok(strict)) => assert!(layer.to_matrix() == strict.to_matrix()),
        (Ok(_), Err(doubt)) => check_refusal(text, &doubt),
        (Err(error), strict) => assert_eq!(strict.err().as_ref(), Some(error)),
    }
    match lenient {
        Ok(layer) => check_matrix(&layer, str::from_utf8(text).unwrap(), cells),
        Err(error) => {
            check_refusal(text, &error);
            // Short text can pass no limit but that of nesting, or of memory on many cells.
            let may_pass_a_limit = text.len() > 256 || cells > 1024;
            let is_limit = error.kind() == ErrorKind::Limit && may_pass_a_limit;
            assert!(error.kind() == ErrorKind::Syntax || is_limit, "{error}");
        }
    }
}

fn valid_text(text: &str, cells: u64) {
    if let Err(error) = Layer::parse(text, cells) {
        panic!("{text:?} on {cells} cells: {error}");
    }
    any_text(text.as_bytes(), cells);
}

/// Valid code with a few pieces replaced. Far more of it is accepted than of raw bytes.
fn edited_program(input: &mut Input, cells: u64) -> String {
    let pieces = "|x|t|u8|0|2|7|010|1u|1L|0x80000000|0xffffffffffffffff|(|)|,|;|\n| |:|=|^|&|<<|>>>|\
        -|+|*|/|%|**|~|!|.|#|//|/*|*/|\\| as |let |var |const |int |unsigned |long |return |rotl|{|}";
    let pieces = Vec::from_iter(pieces.split('|').chain(["|"]));
    let edits = Vec::from_iter(
        (0..=input.up_to(2)).map(|_| (input.up_to(999), input.up_to(2), input.pick(&pieces))),
    );
    let text = Writer::new(input, cells).program();
    let mut parts = Vec::from_iter(text.split_inclusive(|c| !is_word(c)).flat_map(|part| {
        let word = part.trim_end_matches(|c| !is_word(c));
        [word, &part[word.len()..]]
    }));
    parts.retain(|part| !part.is_empty());
    for (place, removed, piece) in edits {
        let start = place as usize % parts.len();
        parts.splice(start..parts.len().min(start + removed as usize), [piece]);
    }
    parts.concat()
}

/// An OR is accepted just when no cell can be set on both sides.
fn any_or(input: &mut Input, cells: u64) {
    let sides = [(); 2].map(|()| Writer::new(input, cells).expression_of_x());
    let [left, right] = sides.each_ref().map(|side| {
        let program = Program::new(side, cells);
        (0..cells).fold(BigUint::ZERO, |set, cell| set | program.run(&bit(cell)))
    });
    let text = format!("({}) | ({})", sides[0], sides[1]);
    match (left & right).trailing_zeros() {
        None => valid_text(&text, cells),
        Some(cell) => {
            let error = Layer::parse(&text, cells).expect_err(&text);
            check_refusal(text.as_bytes(), &error);
            assert!(error.message().contains(&format!("bit {cell} ")), "{error}");
        }
    }
}

/// A wrong entry, or code that is not linear, shows in half of all rows or so.
fn check_matrix(layer: &Layer, text: &str, cells: u64) {
    assert_eq!(layer.cells(), cells);
    let (matrix, program) = (layer.to_matrix().unwrap(), Program::new(text, cells));
    let images = Vec::from_iter(
        matrix
            .chunks(layer.block_size())
            .map(BigUint::from_bytes_le),
    );
    let mut random = Random(cells);
    let mut rows = vec![BigUint::ZERO, bit(cells) - 1u8, bit(cells - 1)];
    rows.extend([(); 6].map(|()| random.number(cells)));
    rows.extend((0..cells).step_by(cells.div_ceil(8) as usize).map(bit));
    for row in rows {
        let ones = (0..cells).filter(|&cell| row.bit(cell));
        let image = ones.fold(BigUint::ZERO, |sum, cell| sum ^ &images[cell as usize]);
        assert_eq!(
            image,
            program.run(&row),
            "{text:?} on {cells} cells, at {row:#x}"
        );
    }
}
