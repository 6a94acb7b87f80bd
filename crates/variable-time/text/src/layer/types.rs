//! The names of integer types. Only the word's own type is accepted, since any other would change
//! what a shift means.

use alloc::format;

use revca_base::error::{Result, refuse};

use super::source::Quoted;
use super::tokens::{Kind, Tokens};

/// The words that C's basic types are made of.
const BASIC_WORDS: [&str; 7] = [
    "unsigned", "signed", "char", "short", "int", "long", "__int128",
];

#[derive(Clone, Copy)]
pub(super) enum Type {
    Unsigned(usize),
    /// Of 32 or 64 bits, by the platform. The cell count says which.
    UnsignedLong,
    Signed,
    Unknown,
}

impl Type {
    /// The type that one word names, if it is known.
    pub(super) fn named(name: &str) -> Option<Self> {
        let name = name.strip_prefix("core::").unwrap_or(name);
        let name = name.strip_prefix("np.").unwrap_or(name);
        let name = name.strip_prefix("numpy.").unwrap_or(name);
        let name = name.strip_prefix("__").unwrap_or(name);
        if matches!(name, "usize" | "size_t" | "uint" | "uintptr" | "uintptr_t") {
            return Some(Self::UnsignedLong);
        }
        let (stem, rest) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
        let digits = rest.strip_suffix("_t").or(rest.strip_suffix("_C"));
        let bits = digits.unwrap_or(rest).parse().ok()?;
        match stem {
            // `u1` and `i2` are more likely variables.
            "u" | "i" if ![8, 16, 32, 64, 128].contains(&bits) => None,
            "u" | "uint" | "UINT" => Some(Self::Unsigned(bits)),
            "i" | "int" | "INT" => Some(Self::Signed),
            _ => None,
        }
    }

    /// Refuses all but the type of a word of `cells` bits. `name` is how the text writes it.
    pub(super) fn check(self, name: &str, cells: usize) -> Result<()> {
        let name = Quoted(name);
        match self {
            Self::Unsigned(bits) if bits == cells => Ok(()),
            Self::UnsignedLong if matches!(cells, 32 | 64) => Ok(()),
            Self::Unsigned(bits) => refuse!(
                Syntax,
                "{name} has {bits} bits, but the layer has {cells} cells; pass {bits} cells, or \
                 leave the type out"
            ),
            Self::UnsignedLong => refuse!(
                Syntax,
                "{name} has 32 or 64 bits, but the layer has {cells} cells; pass that many, or \
                 leave the type out"
            ),
            Self::Signed => refuse!(
                Syntax,
                "{name} may be signed, and `>>` would then copy the sign; write `uint{cells}_t`, or \
                 leave the type out"
            ),
            Self::Unknown => refuse!(
                Syntax,
                "{name} is not a known type; write `uint{cells}_t`, or leave the type out"
            ),
        }
    }
}

/// Whether `name` is a type, or the first word of one.
pub(super) fn starts_type(name: &str) -> bool {
    BASIC_WORDS.contains(&name) || Type::named(name).is_some()
}

/// Whether only C and C++ spell a type so.
pub(super) fn is_spelt_as_in_c(name: &str) -> bool {
    BASIC_WORDS.contains(&name) || name.ends_with("_t") || name.starts_with(['U', '_'])
}

/// Passes a type, which must come next and be that of a word of `cells` bits.
pub(super) fn read_type(tokens: &mut Tokens, cells: usize) -> Result<()> {
    let first = tokens.next;
    if first.kind != Kind::Name {
        return Err(tokens.unexpected(&format!("write a type here, such as `uint{cells}_t`")));
    }
    let found = if BASIC_WORDS.contains(&first.text) {
        basic_type(tokens)?
    } else {
        Type::named(tokens.take()?.text).unwrap_or(Type::Unknown)
    };
    tokens.at(first.text, found.check(first.text, cells))
}

/// Passes one of C's basic types, whose words may come in any order.
fn basic_type(tokens: &mut Tokens) -> Result<Type> {
    let mut counts = [0u32; BASIC_WORDS.len()];
    while let Some(at) = BASIC_WORDS.iter().position(|&it| it == tokens.next.text) {
        counts[at] += 1;
        tokens.take()?;
    }
    Ok(match counts {
        [0, ..] => Type::Signed,
        [1, 0, 1, 0, 0, 0, 0] => Type::Unsigned(8),
        [1, 0, 0, 1, 0 | 1, 0, 0] => Type::Unsigned(16),
        [1, 0, 0, 0, 0 | 1, 0, 0] => Type::Unsigned(32),
        [1, 0, 0, 0, 0 | 1, 1, 0] => Type::UnsignedLong,
        [1, 0, 0, 0, 0 | 1, 2, 0] => Type::Unsigned(64),
        [1, 0, 0, 0, 0, 0, 1] => Type::Unsigned(128),
        _ => Type::Unknown,
    })
}
