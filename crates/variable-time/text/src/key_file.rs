//! The key file: `docs/command.md`, "The key file". No message quotes one.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

use revca_base::error::{ErrorKind, Result, refuse};
use revca_base::limits::MAX_TEXT_BYTES;
use revca_core::{Depth, Shake256, scrubbed};
use revca_kernels::secret::zeroed_bytes;
use revca_plan::boundary::Boundary;
use revca_plan::rule::Rule;
use zeroize::Zeroizing;

use crate::wiped_text::wiped_text;

/// What comes before the version, in every version.
const MARK: &str = "revca key";
const VERSION: u32 = 1;
const CHECK_BYTES: usize = 8;

/// What a key file holds.
pub struct Key {
    pub rule: Rule,
    pub boundary: Boundary,
    pub cells: u64,
}

/// # Errors
/// `Syntax` for any text but a whole key file of a known version; `Limit`; `Memory`.
pub fn parse(text: &[u8]) -> Result<Key> {
    if text.len() > MAX_TEXT_BYTES as usize {
        refuse!(
            Limit,
            "the text is past the limit of {MAX_TEXT_BYTES} bytes, so it is no key file"
        );
    }
    let text = text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(text);
    scrubbed(Depth::Deep, || read(text))
}

/// # Errors
/// `Memory`.
pub fn to_text(rule: &Rule, boundary: Boundary, cells: u64) -> Result<Zeroizing<String>> {
    scrubbed(Depth::Deep, || write(rule, boundary, cells))
}

/// The version of a key file, whole or damaged, or `None` for any other text. This alone decides
/// what is read as a key, and what no output replaces.
pub fn version(text: &str) -> Option<u32> {
    let text = text.trim_start();
    let unfenced = match text.strip_prefix("```") {
        Some(fenced) => fenced.split_once('\n')?.1,
        None => text,
    };
    let mut found = words(unfenced);
    let has_mark = words(MARK).all(|word| found.next() == Some(word));
    found.next().filter(|_| has_mark)?.parse().ok()
}

fn write(rule: &Rule, boundary: Boundary, cells: u64) -> Result<Zeroizing<String>> {
    let (left, right, bits) = (rule.left(), rule.right(), rule.to_bits()?);
    let boundary = name_of(boundary);
    let checked = wiped_text(|out| {
        writeln!(out, "{MARK} {VERSION}\nleft {left}\nright {right}")?;
        writeln!(out, "boundary {boundary}\ncells {cells}")?;
        write_hex_line(out, "bits", &bits)
    })?;
    let mut hash = Shake256::EMPTY;
    hash.absorb(&[checked.as_bytes()]);
    let check = [0; CHECK_BYTES].map(|_| hash.squeeze());
    wiped_text(|out| {
        out.write_str(&checked)?;
        write_hex_line(out, "check", &check)
    })
}

fn read(text: &[u8]) -> Result<Key> {
    let Ok(text) = str::from_utf8(text) else {
        refuse!(
            Syntax,
            "not a key file, which is ASCII text; restore a copy"
        );
    };
    match version(text) {
        Some(VERSION) => {}
        Some(version) => refuse!(
            Syntax,
            "a key file of version {version}, but this release reads only version {VERSION}; use a \
             later revca"
        ),
        None => refuse!(
            Syntax,
            "not a key file, which starts with \"{MARK} {VERSION}\"; `revca derive` writes one"
        ),
    }
    let lines = &mut filled_lines(text).skip(1);
    let left = field(lines, "left", |value| value.parse().ok())?;
    let right = field(lines, "right", |value| value.parse().ok())?;
    let boundary = field(lines, "boundary", boundary_named)?;
    let cells = field(lines, "cells", |value| value.parse().ok())?;
    let digits = field(lines, "bits", hex_pairs)?;
    field(lines, "check", hex_pairs)?;
    match Rule::from_bits(&bytes_of(digits)?, left, right) {
        Ok(rule) if words(&write(&rule, boundary, cells)?).eq(words(text)) => {
            return Ok(Key {
                rule,
                boundary,
                cells,
            });
        }
        Err(error) if error.kind() == ErrorKind::Memory => return Err(error),
        _ => {}
    }
    refuse!(
        Syntax,
        "the key file is damaged: it does not match its check; restore a copy"
    )
}

fn filled_lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r'])
        .map(str::trim)
        .filter(|line| !line.is_empty())
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split_whitespace()
}

fn field<'a, T>(
    lines: &mut impl Iterator<Item = &'a str>,
    name: &str,
    read_value: fn(&'a str) -> Option<T>,
) -> Result<T> {
    let value = lines.next().and_then(|line| line.strip_prefix(name));
    match value.and_then(|value| read_value(value.trim())) {
        Some(value) => Ok(value),
        None => refuse!(
            Syntax,
            "the key file is damaged: its line \"{name}\" is missing or unreadable; restore a copy"
        ),
    }
}

fn name_of(boundary: Boundary) -> &'static str {
    match boundary {
        Boundary::Null => "null",
        Boundary::Periodic => "periodic",
        Boundary::Reflect => "reflect",
        Boundary::Mirror => "mirror",
    }
}

fn boundary_named(name: &str) -> Option<Boundary> {
    use Boundary::{Mirror, Null, Periodic, Reflect};
    let mut all = [Null, Periodic, Reflect, Mirror].into_iter();
    all.find(|&boundary| name_of(boundary) == name)
}

// These three use arithmetic, where a branch or a table would show which digits are letters.

fn write_hex_line(out: &mut dyn Write, name: &str, bytes: &[u8]) -> fmt::Result {
    write!(out, "{name} ")?;
    for digit in bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]) {
        let is_letter = (digit + 6) >> 4;
        out.write_char((b'0' + digit + is_letter * (b'a' - b'0' - 10)).into())?;
    }
    writeln!(out)
}

/// `None` unless the text is whole bytes in lower-case hex.
fn hex_pairs(text: &str) -> Option<&[[u8; 2]]> {
    let is_digit = |c: u8| (c.wrapping_sub(b'0') < 10) | (c.wrapping_sub(b'a') < 6);
    let is_hex = text.bytes().fold(true, |so_far, c| so_far & is_digit(c));
    let (pairs, rest) = text.as_bytes().as_chunks();
    (is_hex && rest.is_empty()).then_some(pairs)
}

fn bytes_of(pairs: &[[u8; 2]]) -> Result<Zeroizing<Vec<u8>>> {
    let value = |digit: u8| (digit & 15) + 9 * (digit >> 6);
    let mut bytes = zeroed_bytes(pairs.len())?;
    for (byte, &[high, low]) in bytes.iter_mut().zip(pairs) {
        *byte = value(high) << 4 | value(low);
    }
    Ok(bytes)
}
