//! The names of functions that shift or rotate a word.

use revca_base::error::{Result, refuse};

use super::operator::Binary;
use super::source::Quoted;
use super::types::Type;

/// In any case, and with or without a width after them.
const STEMS: [(&str, Binary); 10] = [
    ("rotl", Binary::RotateLeft),
    ("rotr", Binary::RotateRight),
    ("rol", Binary::RotateLeft),
    ("ror", Binary::RotateRight),
    ("rotate_left", Binary::RotateLeft),
    ("rotate_right", Binary::RotateRight),
    ("rotateleft", Binary::RotateLeft),
    ("rotateright", Binary::RotateRight),
    ("shl", Binary::ShiftLeft),
    ("shr", Binary::ShiftRight),
];

#[derive(Clone, Copy)]
pub(super) struct Function {
    operator: Binary,
    /// The type that the name gives the word, if it gives one.
    word: Option<Type>,
}

impl Function {
    pub(super) fn named(path: &str) -> Option<Self> {
        let (scope, name) = path.split_once("::").unwrap_or(("std", path));
        let prefixes = ["bits.", "__builtin_", "_"];
        let bare = prefixes.iter().find_map(|it| name.strip_prefix(it));
        let bare = bare.unwrap_or(name);
        let stem = bare.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = &bare[stem.len()..];
        let stem = stem.strip_suffix('_').unwrap_or(stem);
        let &(_, operator) = STEMS.iter().find(|(it, _)| it.eq_ignore_ascii_case(stem))?;
        let is_go = name.starts_with("bits.RotateLeft");
        let word = match (scope, digits) {
            // Microsoft's and Intel's intrinsics.
            ("std", "") if matches!(name, "_rotl" | "_rotr") => Some(Type::Unsigned(32)),
            ("std", "") => is_go.then_some(Type::UnsignedLong),
            ("std", _) => Some(Type::Unsigned(digits.parse().ok()?)),
            (_, "") => Some(Type::named(scope)?),
            _ => return None,
        };
        let operator = if is_go {
            Binary::RotateEitherWay
        } else {
            operator
        };
        Some(Self { operator, word })
    }
}

/// What the function `name` does to a word of `cells` bits and a count.
pub(super) fn operator_of(name: &str, cells: usize) -> Result<Binary> {
    let quoted = Quoted(name);
    match Function::named(name) {
        None => refuse!(
            Syntax,
            "{quoted} is not a known function; write it out, or use `rotl(x, 7)`, `rotr(x, 7)` or \
             `x.rotate_left(7)`"
        ),
        Some(Function {
            word: Some(Type::Unsigned(bits)),
            ..
        }) if bits != cells => refuse!(
            Syntax,
            "{quoted} is for {bits} bits, but the layer has {cells} cells; pass {bits} cells, or \
             name no width, as in `rotr(x, 7)`"
        ),
        Some(Function { operator, word }) => {
            word.map_or(Ok(()), |word| word.check(name, cells))?;
            Ok(operator)
        }
    }
}
