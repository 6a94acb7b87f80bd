//! Refusals of an operator on the input. The code as a whole may still be linear, as
//! `-(x & 1) & 0x1b` is, so each says only that it cannot be read, and what to write instead.

use alloc::format;

use revca_base::error::{Error, ErrorKind, error_of};

use super::operator::{Binary, Unary};
use super::source::Quoted;

pub(super) fn unary(operator: Unary, sign: &str) -> Error {
    let mend = match operator {
        Unary::Negate => "to spread a bit `b`, XOR its shifts: `-b & 9` is `b ^ b << 3`",
        _ => "it adds a constant, so leave it out, and add that after the layer",
    };
    refusal(sign, "of the input", mend)
}

pub(super) fn binary(operator: Binary, sign: &str) -> Error {
    let (operands, mend) = match operator {
        Binary::Xor | Binary::Or => (
            "with a constant other than 0",
            "leave the constant out, and add it after the layer",
        ),
        Binary::And => (
            "of two values that depend on the input",
            "make one of them a constant mask",
        ),
        Binary::Add | Binary::Subtract => (
            "on the input",
            "write `^` for a sum over GF(2), or of fields that do not overlap",
        ),
        Binary::Multiply => (
            "on the input",
            "where nothing carries, XOR shifts: for a bit `b`, `b * 9` is `b ^ b << 3`",
        ),
        Binary::Divide | Binary::Remainder | Binary::Power => (
            "on the input",
            "write `x / 8` as `x >> 3`, and `x % 8` as `x & 7`",
        ),
        _ => (
            "by a count that depends on the input",
            "write the word first, then a constant count",
        ),
    };
    refusal(sign, operands, mend)
}

/// For an OR whose sides can both set `cell`.
pub(super) fn overlap(sign: &str, cell: usize, cells: usize) -> Error {
    let operands = format!("of values that can both set bit {cell}");
    let mend = format!("check the counts against the {cells} cells, or write `^`");
    refusal(sign, &operands, &mend)
}

fn refusal(sign: &str, operands: &str, mend: &str) -> Error {
    let message = format!(
        "{} {operands} cannot be read; {mend}. Any linear code can be given as a matrix",
        Quoted(sign)
    );
    error_of(ErrorKind::Syntax, message)
}
